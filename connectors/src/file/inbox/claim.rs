//! One consumer's hold on a file. Everything here blocks.
//!
//! The hold is a lock that the kernel keeps, and frees when the process ends in any way. So there is
//! no marker file that a crash could leave behind, and no lease that could run out too early.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::listing::{Found, Version};

pub(super) struct Claim(File);

impl Claim {
    /// `None` if another consumer has the file, or if it is no longer as it was found.
    pub(super) fn of(found: &Found, locks: bool) -> io::Result<Option<Self>> {
        let file = match if locks { open_locked(&found.path) } else { File::open(&found.path) } {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::WouldBlock) => {
                return Ok(None);
            }
            file => file?,
        };
        // Whoever had the lock before may have moved the file since it was opened here.
        let is_as_found = Version::of(&file.metadata()?) == found.version && is_in_place(found)?;
        Ok(is_as_found.then_some(Self(file)))
    }

    /// `None` if the file was written to meanwhile.
    pub(super) fn read(&self, found: &Found) -> io::Result<Option<Vec<u8>>> {
        let mut content = Vec::with_capacity(found.version.length as usize);
        (&self.0).take(found.version.length).read_to_end(&mut content)?;
        Ok((Version::of(&self.0.metadata()?) == found.version).then_some(content))
    }
}

/// Whether the path still leads to that version of the file.
pub(super) fn is_in_place(found: &Found) -> io::Result<bool> {
    match found.path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        metadata => Ok(Version::of(&metadata?) == found.version),
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    let file = File::open(path)?;
    match file.try_lock() {
        // NFS gives this lock only on a file that is open for writing.
        Err(TryLockError::Error(_)) => {
            let file = File::options().read(true).write(true).open(path)?;
            Ok(file.try_lock().map(|()| file)?)
        }
        locked => Ok(locked.map(|()| file)?),
    }
}
