//! The [`FileSystem`] of a server, built from the requests of a [`Connection`].

use std::collections::HashSet;
use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sarban_engine::{Exception, Headers};

use super::connection::{Connection, MAX_ENTRIES, Refusal, WriteMode, answered, is_unreachable};
use super::lease::{Lease, Leases, is_lock, lock_of};
use super::pool::Pool;
use crate::file::folder::{FileExist, Folder, StoreError, TEMP_PREFIX};
use crate::file::name::Name;
use crate::file::system::{Entries, FileSystem, OpenFile, Outage, Server, Version};
use crate::odd_text::escaped;

const MAX_LEFTOVERS: usize = 100;

pub(super) struct Remote {
    pub(super) pool: Arc<Pool>,
    /// If `None`, no file is locked.
    pub(super) leases: Option<Leases>,
}

/// Whether a name in a listing stays inside its folder, also on a server for which `\` separates folders.
pub(super) fn is_safe_name(name: &[u8]) -> bool {
    !matches!(name, b"" | b".")
        && !name.iter().any(|byte| matches!(byte, b'/' | 0))
        && !name.split(|byte| *byte == b'\\').any(|part| part == b"..")
}

impl FileSystem for Remote {
    fn server(&self) -> Option<&Server> {
        Some(&self.pool.server)
    }

    fn open_root(&self, root: &Path, creates: bool) -> io::Result<()> {
        self.pool.with(|connection| match creates {
            true => create_folders(connection, root),
            false if connection.is_folder(root)? => Ok(()),
            false => Err(Refusal::error(ErrorKind::NotFound, None, "there is no such folder")),
        })
    }

    fn list<'a>(&self, _: &'a Path, folder: &Path) -> io::Result<Entries<'a>> {
        let listing = self.pool.with(|connection| connection.list(folder))?;
        let (mut entries, mut locks) = (Vec::new(), HashSet::new());
        let mut fault =
            (listing.len() > MAX_ENTRIES).then(|| format!("only {MAX_ENTRIES} entries are listed"));
        for (name, entry) in listing {
            let path = folder.join(OsStr::from_bytes(&name));
            match &name[..] {
                b"." | b".." => {}
                _ if !is_safe_name(&name) => {
                    fault = Some(format!("the server lists {:?}, which is no name in it", escaped(&name)));
                }
                _ if is_lock(&name) => drop(locks.insert(path)),
                _ => entries.push((path, entry)),
            }
        }
        if let Some(leases) = &self.leases {
            leases.tidy(folder, locks, entries.iter().map(|(path, _)| path));
        }
        entries.extend(fault.map(|fault| (folder.into(), Err(io::Error::other(fault)))));
        Ok(Box::new(entries.into_iter().map(Ok)))
    }

    fn version(&self, path: &Path) -> io::Result<Option<Version>> {
        self.pool.with(|connection| connection.version(path))
    }

    fn open(&self, path: &Path, version: Version, locks: bool) -> io::Result<Option<Box<dyn OpenFile>>> {
        let lease =
            match self.leases.as_ref().filter(|_| locks).map(|it| it.take(path, version)).transpose()? {
                Some(None) => return Ok(None),
                lease => lease.flatten(),
            };
        let file = Box::new(RemoteFile { pool: self.pool.clone(), path: path.into(), version, lease });
        if self.version(path)? != Some(version) {
            file.release();
            return Ok(None);
        }
        Ok(Some(file))
    }

    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        self.pool.with(|connection| match connection.version(path)? {
            Some(version) if version.length <= max_bytes => connection.read(path, version.length),
            Some(_) => {
                Err(Refusal::error(ErrorKind::FileTooLarge, None, format!("it is over {max_bytes} bytes")))
            }
            None => Err(Refusal::error(ErrorKind::NotFound, None, "there is no such file")),
        })
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.pool.with(|connection| unless_gone(connection, path, |it| it.remove(path)))
    }

    /// A name has no `..`. Where a link on the server leads is for the server to confine.
    fn resolve(&self, folder: &Folder, name: Option<&Name>) -> Result<PathBuf, StoreError> {
        Ok(name.map_or_else(|| folder.path.clone(), |name| folder.path.join(name.to_string())))
    }

    fn write(
        &self,
        folder: &Folder,
        path: &Path,
        temp: Option<&Path>,
        content: &[u8],
        file_exist: FileExist,
    ) -> Result<(), StoreError> {
        let upload = |connection: &mut dyn Connection, path: &Path, mode| {
            in_its_folder(connection, folder, path, |it| it.write(path, content, mode, folder))
        };
        if file_exist == FileExist::Append {
            let _turn = self.pool.appending.lock();
            return Ok(self.pool.with(|connection| upload(connection, path, WriteMode::Append))?);
        }
        // A temporary name that is the file's own asks for no rename, which some servers forbid.
        if temp == Some(path) {
            let mode = if file_exist == FileExist::Override { WriteMode::Truncate } else { WriteMode::New };
            return Ok(self.pool.with(|connection| upload(connection, path, mode))?);
        }
        let is_stored = self.pool.with(|connection| {
            self.remove_leftovers(connection)?;
            // If the wanted name exists, it may belong to another writer.
            let temp = match temp {
                Some(temp) if connection.version(temp)?.is_none() => temp.into(),
                _ => hidden_beside(temp.unwrap_or(path)),
            };
            let stored = upload(connection, &temp, WriteMode::New)
                .and_then(|()| self.publish(connection, folder, &temp, path, file_exist));
            if !matches!(stored, Ok(true)) {
                let is_connected = stored.as_ref().err().is_none_or(|error| Refusal::of(error).is_some());
                if !is_connected || answered(connection.remove(&temp)).is_err() {
                    let mut leftovers = self.pool.leftovers.lock();
                    let has_room = leftovers.len() < MAX_LEFTOVERS;
                    leftovers.extend(has_room.then_some(temp));
                }
            }
            stored
        });
        if is_stored? { Ok(()) } else { Err(StoreError::Exists) }
    }

    fn relocate(&self, folder: &Folder, file: &Path, target: &Path) -> io::Result<()> {
        self.pool.with(|connection| {
            unless_gone(connection, file, |it| {
                in_its_folder(it, folder, target, |it| replace(it, file, target))
            })
        })
    }

    fn rest(&self) {
        if self.pool.settings.disconnects {
            self.pool.close_idle();
        }
    }

    fn write_failure(&self, path: &str, error: &io::Error) -> Exception {
        let is_outage = Outage::of(error).is_some_and(|it| !it.at_login || is_unreachable(&it.cause));
        self.pool.protocol.write_failure(&self.pool.settings, path, error).with_outage(is_outage)
    }

    fn set_reply(&self, headers: &mut Headers, failure: Option<&Exception>) {
        self.pool.protocol.set_reply(headers, failure);
    }
}

impl Remote {
    fn remove_leftovers(&self, connection: &mut dyn Connection) -> io::Result<()> {
        let leftovers = std::mem::take(&mut *self.pool.leftovers.lock());
        leftovers.iter().try_for_each(|path| answered(connection.remove(path)).map(drop))
    }

    /// Gives the complete file `temp` its final name. Returns false if that is taken and must not be replaced.
    fn publish(
        &self,
        connection: &mut dyn Connection,
        folder: &Folder,
        temp: &Path,
        path: &Path,
        file_exist: FileExist,
    ) -> io::Result<bool> {
        if file_exist == FileExist::Override {
            return in_its_folder(connection, folder, path, |it| replace(it, temp, path)).map(|()| true);
        }
        let rename = |connection: &mut dyn Connection| {
            if connection.version(path)?.is_some() {
                return Ok(false);
            }
            match answered(in_its_folder(connection, folder, path, |it| it.rename(temp, path, false)))? {
                Err(_) if connection.version(path)?.is_some() => Ok(false),
                renamed => renamed.map(|()| true),
            }
        };
        if file_exist != FileExist::Reserve || self.pool.protocol.renames_exclusively() {
            return rename(connection);
        }
        // Two dead letters of one name must not both find it free. An account that may make no folder goes without.
        let lock = lock_of(path);
        if answered(connection.create_folder(&lock))?.is_err() {
            return if connection.is_folder(&lock)? { Ok(false) } else { rename(connection) };
        }
        let renamed = answered(rename(connection))?;
        let _ = answered(connection.remove_folder(&lock))?;
        renamed
    }
}

struct RemoteFile {
    pool: Arc<Pool>,
    path: PathBuf,
    version: Version,
    lease: Option<Lease>,
}

impl OpenFile for RemoteFile {
    fn read(&self) -> io::Result<Option<Vec<u8>>> {
        let length = self.version.length;
        self.pool.with(|connection| {
            let content = answered(connection.read(&self.path, length))?;
            if connection.version(&self.path)? != Some(self.version) {
                return Ok(None);
            }
            match content? {
                content if content.len() as u64 == length || connection.converts_text() => Ok(Some(content)),
                content => {
                    let text = format!("the server sent {} of its {length} bytes", content.len());
                    Err(Refusal::error(ErrorKind::UnexpectedEof, None, text))
                }
            }
        })
    }

    fn release(self: Box<Self>) {
        if let Some(lease) = self.lease {
            lease.release();
        }
    }
}

fn hidden_beside(path: &Path) -> PathBuf {
    path.with_file_name(format!("{TEMP_PREFIX}{:016X}.tmp", fastrand::u64(..)))
}

/// Moves or deletes `file` with `work`. It is no failure if another replica has done so first.
fn unless_gone(
    connection: &mut dyn Connection,
    file: &Path,
    work: impl FnOnce(&mut dyn Connection) -> io::Result<()>,
) -> io::Result<()> {
    match answered(work(connection))? {
        Err(_) if connection.version(file)?.is_none() => Ok(()),
        done => done,
    }
}

/// Makes `path` with `work`. Its folders are looked at only after a refusal, which saves requests for each file.
fn in_its_folder(
    connection: &mut dyn Connection,
    folder: &Folder,
    path: &Path,
    work: impl Fn(&mut dyn Connection) -> io::Result<()>,
) -> io::Result<()> {
    match (work(connection), path.parent()) {
        (Err(error), Some(parent)) if folder.creates && Refusal::of(&error).is_some() => {
            // Only a missing folder is worth a second try, be it one that another writer has made since.
            if error.kind() != ErrorKind::NotFound && connection.is_folder(parent)? {
                return Err(error);
            }
            create_folders(connection, parent)?;
            work(connection)
        }
        (done, _) => done,
    }
}

fn create_folders(connection: &mut dyn Connection, path: &Path) -> io::Result<()> {
    let mut missing = Vec::new();
    for folder in path.ancestors() {
        if connection.is_folder(folder)? {
            break;
        }
        missing.push(folder);
    }
    missing.into_iter().rev().try_for_each(|folder| match answered(connection.create_folder(folder))? {
        Err(_) if connection.is_folder(folder)? => Ok(()),
        created => created,
    })
}

/// Renames `from` over `to`. Where the server cannot do that in one step, the old file is kept until the new one has
/// its name.
fn replace(connection: &mut dyn Connection, from: &Path, to: &Path) -> io::Result<()> {
    let Err(refusal) = answered(connection.rename(from, to, true))? else { return Ok(()) };
    if connection.version(to)?.is_none() || connection.version(from)?.is_none() {
        return Err(refusal);
    }
    let old = hidden_beside(to);
    connection.rename(to, &old, false)?;
    let renamed = answered(connection.rename(from, to, false))?;
    let _ =
        answered(if renamed.is_ok() { connection.remove(&old) } else { connection.rename(&old, to, false) })?;
    renamed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_listed_name_cannot_lead_out_of_its_folder() {
        for name in ["", ".", "..", "../a", "/etc/a", "a/b", r"..\a", r"a\..\..\b", "a\0"] {
            assert!(!is_safe_name(name.as_bytes()), "{name:?}");
        }
        for name in ["a..b", "...", r"a\b", "a\r\nb", " a"] {
            assert!(is_safe_name(name.as_bytes()), "{name:?}");
        }
    }
}
