//! Writes files to a disk, so that they survive a power cut. All functions here do blocking I/O.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

use crate::file::folder::{FileExist, Folder, StoreError, TEMP_PREFIX};
use crate::file::name::Name;

pub(super) struct Writer<'a>(pub(super) &'a Folder);

impl Writer<'_> {
    pub(super) fn write(
        &self,
        path: &Path,
        temp: Option<&Path>,
        content: &[u8],
        file_exist: FileExist,
    ) -> Result<(), StoreError> {
        let parent = path.parent().unwrap_or(path);
        if file_exist == FileExist::Append {
            if path.is_symlink() {
                inside(&self.root()?, path)?;
            }
            self.append(path, content)?;
        } else {
            let wanted = temp.filter(|temp| *temp != path).and_then(Path::file_name);
            let mut file = create_temp_file(temp.and_then(Path::parent).unwrap_or(parent), wanted)?;
            self.fill(file.as_file_mut(), content)?;
            match if file_exist == FileExist::Override {
                file.persist(path)
            } else {
                file.persist_noclobber(path)
            } {
                Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => {
                    return Err(StoreError::Exists);
                }
                renamed => drop(renamed.map_err(io::Error::from)?),
            }
        }
        Ok(self.sync_folder(parent)?)
    }

    fn append(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        // The lock keeps other writers out, so a failed write can be undone by truncating.
        let mut file = lock_for_appending(path)?;
        let length = file.metadata()?.len();
        self.fill(&mut file, content).inspect_err(|_| drop(file.set_len(length)))
    }

    fn fill(&self, file: &mut File, content: &[u8]) -> io::Result<()> {
        if let Some(mode) = self.0.mode {
            file.set_permissions(Permissions::from_mode(mode))?;
        }
        file.write_all(content)?;
        if self.0.syncs { file.sync_all() } else { Ok(()) }
    }

    /// Returns the folder's canonical path, creating the folder if that is allowed.
    pub(super) fn root(&self) -> io::Result<PathBuf> {
        match self.0.path.canonicalize() {
            Err(error) if error.kind() == ErrorKind::NotFound && self.0.creates => {
                let path = std::path::absolute(&self.0.path)?;
                let missing = Vec::from_iter(path.ancestors().take_while(|folder| !folder.exists()));
                missing.into_iter().rev().try_for_each(|folder| self.create_folder(folder))?;
                path.canonicalize()
            }
            result => result,
        }
    }

    /// Returns the canonical path of the folder that holds `name`. Each level is checked to be inside `root`
    /// before the next is created.
    pub(super) fn parent(&self, root: &Path, name: &Name) -> Result<PathBuf, StoreError> {
        name.folders().iter().try_fold(root.to_owned(), |parent, folder| {
            let path = parent.join(folder.as_str());
            if self.0.creates {
                self.create_folder(&path)?;
            }
            inside(root, &path)
        })
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        match fs::create_dir(path) {
            Ok(()) => path.parent().map_or(Ok(()), |parent| self.sync_folder(parent)),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// Syncs a folder, without which a new name in it may not survive a power cut.
    fn sync_folder(&self, path: &Path) -> io::Result<()> {
        if !self.0.syncs {
            return Ok(());
        }
        match File::open(path)?.sync_all() {
            // Some network file systems cannot sync a folder.
            Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
            synced => synced,
        }
    }
}

/// Opens and locks `path` for appending. A consumer holds the same lock until it has moved or deleted the
/// file. Data appended to that file would be lost, so `path` is opened again if the file is gone.
fn lock_for_appending(path: &Path) -> io::Result<File> {
    const MAX_TRIES: usize = 100;
    for _ in 0..MAX_TRIES {
        let file = File::options().create(true).append(true).open(path)?;
        file.lock()?;
        let locked = file.metadata()?.ino();
        if path.metadata().is_ok_and(|named| named.ino() == locked) {
            return Ok(file);
        }
    }
    Err(io::Error::other("the file is taken away whenever it is opened"))
}

fn inside(root: &Path, path: &Path) -> Result<PathBuf, StoreError> {
    Some(path.canonicalize()?).filter(|real| real.starts_with(root)).ok_or(StoreError::Outside)
}

/// Creates a temporary file, which is deleted unless it is renamed.
///
/// If the name `wanted` exists, it may belong to another writer. A hidden name is then used, which Camel's
/// file consumers ignore.
fn create_temp_file(folder: &Path, wanted: Option<&OsStr>) -> io::Result<NamedTempFile> {
    let create = |prefix, suffix, random| {
        let open = |path: &Path| File::create_new(path);
        Builder::new().prefix(prefix).suffix(suffix).rand_bytes(random).make_in(folder, open)
    };
    match wanted.map(|name| create(name, "", 0)) {
        Some(Err(error)) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Some(Ok(file)) => Ok(file),
        _ => create(TEMP_PREFIX.as_ref(), ".tmp", 12),
    }
}
