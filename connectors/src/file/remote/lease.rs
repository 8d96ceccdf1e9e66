//! Locks a file on a server for one consumer. The functions here block.
//!
//! The lock is a hidden folder beside the file, because making a folder is the one request that both protocols grant
//! to only one client. Its holder renews it by putting a folder with a new name into it. Whoever sees it stay the same
//! for the whole duration may remove it, so no two clocks are ever compared.
//!
//! The file itself stays in place. So a lock that is lost too early causes a duplicate, and never a loss.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tokio::runtime::Handle;
use tokio::task::{AbortHandle, spawn_blocking};

use super::connection::{Connection, answered};
use super::pool::Pool;
use super::system::is_safe_name;
use crate::file::folder::TEMP_PREFIX;
use crate::file::system::Version;

const ENDING: &str = ".lock";

/// The lock of `file`. Long names that begin alike share one.
pub(super) fn lock_of(file: &Path) -> PathBuf {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    file.with_file_name(format!("{TEMP_PREFIX}{}{ENDING}", &name[..name.floor_char_boundary(200)]))
}

pub(super) fn is_lock(name: &[u8]) -> bool {
    name.starts_with(TEMP_PREFIX.as_bytes()) && name.ends_with(ENDING.as_bytes())
}

pub(super) struct Leases {
    pool: Arc<Pool>,
    duration: Duration,
    /// Whether to wait until it is clear that a lock's holder lives. A consumer need not, since it polls again.
    waits: bool,
    /// The locks of others, each with the time since which it has looked the same.
    seen: Mutex<HashMap<PathBuf, (Look, Instant)>>,
}

/// The version of the locked file, and the names in its lock.
type Look = (Option<Version>, Vec<Vec<u8>>);

enum Holder {
    Gone,
    Alive,
    Unknown,
}

impl Leases {
    pub(super) fn new(pool: Arc<Pool>, duration: Duration, waits: bool) -> Self {
        Self { pool, duration, waits, seen: Mutex::default() }
    }

    /// Returns `None` if another consumer has the lock.
    pub(super) fn take(&self, file: &Path, version: Version) -> io::Result<Option<Lease>> {
        const MAX_TRIES: usize = 5;
        let (lock, mut tries) = (lock_of(file), 0);
        loop {
            let Err(refusal) = answered(self.pool.with(|it| it.create_folder(&lock)))? else {
                self.seen.lock().remove(&lock);
                return Ok(Some(Lease::hold(self.pool.clone(), lock, self.duration)));
            };
            match self.pool.with(|it| self.remove_if_expired(it, &lock, Some(version)))? {
                Holder::Gone if tries == MAX_TRIES => {
                    return Err(io::Error::other(format!("no folder can be made to lock it: {refusal}")));
                }
                Holder::Gone => tries += 1,
                Holder::Unknown if self.waits => std::thread::sleep(Duration::from_millis(50)),
                Holder::Unknown | Holder::Alive => return Ok(None),
            }
        }
    }

    /// Takes note of the `locks` in `folder`, and removes the expired ones whose file is not among `files`. A crash
    /// leaves such a lock if it comes just after the file was moved.
    pub(super) fn tidy<'a>(
        &self,
        folder: &Path,
        mut locks: HashSet<PathBuf>,
        files: impl Iterator<Item = &'a PathBuf>,
    ) {
        self.seen.lock().retain(|lock, _| lock.parent() != Some(folder) || locks.contains(lock));
        if locks.is_empty() {
            return;
        }
        for file in files {
            locks.remove(&lock_of(file));
        }
        // The next listing tries again.
        let _ = self
            .pool
            .with(|it| locks.iter().try_for_each(|lock| self.remove_if_expired(it, lock, None).map(drop)));
    }

    fn remove_if_expired(
        &self,
        connection: &mut dyn Connection,
        lock: &Path,
        version: Option<Version>,
    ) -> io::Result<Holder> {
        let names = match connection.list(lock) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Holder::Gone),
            listing => listing?.into_iter().map(|(name, _)| name).filter(|name| is_safe_name(name)),
        };
        let mut look = (version, Vec::from_iter(names));
        look.1.sort();
        let before = self.seen.lock().remove(lock);
        let (since, holder) = match before {
            Some((before, since)) if before == look => (since, Holder::Unknown),
            Some(_) => (Instant::now(), Holder::Alive),
            None => (Instant::now(), Holder::Unknown),
        };
        if since.elapsed() < self.duration {
            self.seen.lock().insert(lock.into(), (look, since));
            return Ok(holder);
        }
        let renewals = look.1.iter().map(|name| lock.join(OsStr::from_bytes(name)));
        for folder in renewals.chain([lock.into()]) {
            // Another consumer may have been quicker.
            if let Err(refusal) = answered(connection.remove_folder(&folder))?
                && connection.is_folder(&folder)?
                && folder != lock
            {
                return Err(refusal);
            }
        }
        Ok(Holder::Gone)
    }
}

/// A lock that this process holds, and renews until it is released or dropped.
pub(super) struct Lease {
    held: Arc<Held>,
    renewing: AbortHandle,
    is_released: bool,
}

struct Held {
    pool: Arc<Pool>,
    /// The lock, and then the folders inside it. It is empty once the lock is released.
    folders: Mutex<Vec<PathBuf>>,
}

impl Lease {
    fn hold(pool: Arc<Pool>, lock: PathBuf, duration: Duration) -> Self {
        let held = Arc::new(Held { pool, folders: Mutex::new(vec![lock]) });
        let renewed = held.clone();
        let renewing = tokio::spawn(async move {
            loop {
                tokio::time::sleep(duration / 4).await;
                let held = renewed.clone();
                // After a failure, the next renewal may still be in time.
                let _ = spawn_blocking(move || held.renew()).await;
            }
        });
        Self { held, renewing: renewing.abort_handle(), is_released: false }
    }

    pub(super) fn release(mut self) {
        self.held.release();
        self.is_released = true;
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.renewing.abort();
        if !self.is_released
            && let Ok(runtime) = Handle::try_current()
        {
            let held = self.held.clone();
            runtime.spawn_blocking(move || held.release());
        }
    }
}

impl Held {
    fn renew(&self) -> io::Result<()> {
        let mut folders = self.folders.lock();
        let Some(lock) = folders.first() else { return Ok(()) };
        let renewal = lock.join(format!("{:016X}", fastrand::u64(..)));
        self.pool.with(|connection| {
            connection.create_folder(&renewal)?;
            let older = folders.split_off(1);
            folders.push(renewal);
            older.iter().try_for_each(|folder| connection.remove_folder(folder))
        })
    }

    /// A lock that cannot be removed expires.
    fn release(&self) {
        let folders = std::mem::take(&mut *self.folders.lock());
        let _ = self.pool.with(|it| folders.iter().rev().try_for_each(|folder| it.remove_folder(folder)));
    }
}
