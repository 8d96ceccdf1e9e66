//! Stores files below one folder. All functions here do blocking I/O.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use bytes::Bytes;
use sarban_engine::{FromText, Problem, one_of};
use tempfile::{Builder, NamedTempFile};

use super::name::Name;
use super::record;

/// The prefix of a temporary file's name, unless the endpoint chooses another name.
pub(super) const TEMP_PREFIX: &str = ".sarban-";

#[derive(Clone, Default)]
pub(super) struct Content {
    pub(super) body: Bytes,
    /// The failure record, if this is a dead letter.
    pub(super) record: Option<Bytes>,
}

/// Camel's `fileExist`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FileExist {
    Override,
    Append,
    Fail,
    Ignore,
    /// Like `Fail`, but an existing failure record also counts as a conflict. It is for a dead letter, which
    /// then tries another name.
    Reserve,
}

impl FromText for FileExist {
    fn from_text(text: &str) -> Result<Self, Problem> {
        if ["Move", "TryRename"].iter().any(|lacking| lacking.eq_ignore_ascii_case(text)) {
            return Err(Problem::unsupported("strategy", text));
        }
        one_of(
            text,
            &[
                ("Override", Self::Override),
                ("Append", Self::Append),
                ("Fail", Self::Fail),
                ("Ignore", Self::Ignore),
            ],
        )
    }
}

/// Why a file was not stored.
pub(super) enum StoreError {
    Exists,
    /// A symbolic link in the path points outside the folder.
    Outside,
    Io(io::Error),
}

impl From<io::Error> for StoreError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(super) struct Folder {
    pub(super) path: PathBuf,
    pub(super) creates: bool,
    pub(super) syncs: bool,
    pub(super) mode: Option<u32>,
}

impl Folder {
    /// Stores `content` as `name`. A failure record is written before its body, so that no reader finds a
    /// dead letter without its record.
    pub(super) fn store(
        &self,
        name: &Name,
        temp: Option<&Name>,
        content: &Content,
        file_exist: FileExist,
    ) -> Result<(), StoreError> {
        let path = self.resolve(name)?;
        if !matches!(file_exist, FileExist::Override | FileExist::Append) && path.symlink_metadata().is_ok() {
            return Err(StoreError::Exists);
        }
        let temp = temp.map(|temp| self.resolve(temp)).transpose()?;
        let store_body = || self.write(&path, temp.as_deref(), &content.body, file_exist);
        let Some(record) = &content.record else { return store_body() };

        let record_path = record::beside(&path);
        // A crash may have left a record without a body. Overwrite it, or it would block the name for ever.
        let replaces = matches!(file_exist, FileExist::Fail | FileExist::Ignore);
        self.write(&record_path, None, record, if replaces { FileExist::Override } else { file_exist })?;
        store_body().inspect_err(|_| {
            if file_exist == FileExist::Reserve || !path.exists() {
                let _ = fs::remove_file(record_path);
            }
        })
    }

    /// Returns the canonical path for `name`, creating its folders if that is allowed.
    pub(super) fn resolve(&self, name: &Name) -> Result<PathBuf, StoreError> {
        Ok(self.parent(&self.root()?, name)?.join(name.file()))
    }

    /// Writes one file. Except when appending, it writes a temporary file and renames it, so that no reader
    /// sees a partial file.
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
        if let Some(mode) = self.mode {
            file.set_permissions(Permissions::from_mode(mode))?;
        }
        file.write_all(content)?;
        if self.syncs { file.sync_all() } else { Ok(()) }
    }

    /// Returns the folder's canonical path, creating the folder if that is allowed.
    pub(super) fn root(&self) -> io::Result<PathBuf> {
        match self.path.canonicalize() {
            Err(error) if error.kind() == ErrorKind::NotFound && self.creates => {
                let path = std::path::absolute(&self.path)?;
                let missing = Vec::from_iter(path.ancestors().take_while(|folder| !folder.exists()));
                missing.into_iter().rev().try_for_each(|folder| self.create_folder(folder))?;
                path.canonicalize()
            }
            result => result,
        }
    }

    /// Returns the canonical path of the folder that holds `name`. Each level is checked to be inside `root`
    /// before the next is created.
    fn parent(&self, root: &Path, name: &Name) -> Result<PathBuf, StoreError> {
        name.folders().iter().try_fold(root.to_owned(), |parent, folder| {
            let path = parent.join(folder.as_str());
            if self.creates {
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
        if !self.syncs {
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
