//! Locks a file for one consumer. All functions here do blocking I/O.
//!
//! The kernel keeps the lock, and releases it however the process ends. So a crash leaves no marker file
//! behind, and no lease can expire too early.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::listing::{ListedFile, Version};

pub(super) struct FileLock(File);

impl FileLock {
    /// Opens the file, and locks it if `locks` is set. Returns `None` if another consumer has locked it, or
    /// if it has changed since it was listed.
    pub(super) fn of(listed: &ListedFile, locks: bool) -> io::Result<Option<Self>> {
        let file = match if locks { open_locked(&listed.path) } else { File::open(&listed.path) } {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::WouldBlock) => {
                return Ok(None);
            }
            file => file?,
        };
        // The previous holder of the lock may have moved the file after it was opened here.
        let is_unchanged = Version::of(&file.metadata()?) == listed.version && is_unchanged_on_disk(listed)?;
        Ok(is_unchanged.then_some(Self(file)))
    }

    /// Reads the content. Returns `None` if the file was modified meanwhile.
    pub(super) fn read(&self, listed: &ListedFile) -> io::Result<Option<Vec<u8>>> {
        let mut content = Vec::with_capacity(listed.version.length as usize);
        (&self.0).take(listed.version.length).read_to_end(&mut content)?;
        Ok((Version::of(&self.0.metadata()?) == listed.version).then_some(content))
    }
}

/// Whether the file at the listed path is still the version that was listed.
pub(super) fn is_unchanged_on_disk(listed: &ListedFile) -> io::Result<bool> {
    match listed.path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        metadata => Ok(Version::of(&metadata?) == listed.version),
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
