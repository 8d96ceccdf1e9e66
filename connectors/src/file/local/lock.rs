//! Locks a file for one consumer. All functions here do blocking I/O.
//!
//! The kernel keeps the lock, and releases it however the process ends. So a crash leaves no marker file
//! behind, and no lease can expire too early.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::{Disk, version_of};
use crate::file::system::{FileSystem, OpenFile, Version};

pub(super) struct FileLock(File, Version);

impl FileLock {
    pub(super) fn of(path: &Path, version: Version, locks: bool) -> io::Result<Option<Self>> {
        let file = match if locks { open_locked(path) } else { File::open(path) } {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::WouldBlock) => {
                return Ok(None);
            }
            file => file?,
        };
        // The previous holder of the lock may have moved the file after it was opened here.
        let is_unchanged = version_of(&file.metadata()?) == version && Disk.version(path)? == Some(version);
        Ok(is_unchanged.then_some(Self(file, version)))
    }
}

impl OpenFile for FileLock {
    fn read(&self) -> io::Result<Option<Vec<u8>>> {
        let Self(file, version) = self;
        let mut content = Vec::with_capacity(version.length as usize);
        file.take(version.length).read_to_end(&mut content)?;
        Ok((version_of(&file.metadata()?) == *version).then_some(content))
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    let file = File::open(path)?;
    match file.try_lock() {
        // NFS grants an exclusive lock only on a file that is open for writing.
        Err(TryLockError::Error(_)) => {
            let file = File::options().read(true).write(true).open(path)?;
            Ok(file.try_lock().map(|()| file)?)
        }
        locked => Ok(locked.map(|()| file)?),
    }
}
