//! Stores files below one folder. Everything here blocks.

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

/// How the name of a file that is being written starts, unless the endpoint gives it another.
pub(super) const DRAFT_PREFIX: &str = ".sarban-";

#[derive(Clone, Default)]
pub(super) struct Content {
    pub(super) body: Bytes,
    /// The failure record, if this is a dead letter.
    pub(super) record: Option<Bytes>,
}

/// Camel's `fileExist`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IfTaken {
    Override,
    Append,
    Fail,
    Ignore,
    /// As `Fail`, for a dead letter that can take another name. A record alone also takes a name.
    Yield,
}

impl FromText for IfTaken {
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
pub(super) enum Unstored {
    Taken,
    /// A symbolic link on its way leads out of the folder.
    Outside,
    Io(io::Error),
}

impl From<io::Error> for Unstored {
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
    /// A record is written before its body, so that whoever finds a dead letter finds it explained.
    pub(super) fn store(
        &self,
        name: &Name,
        draft: Option<&Name>,
        content: &Content,
        if_taken: IfTaken,
    ) -> Result<(), Unstored> {
        let path = self.place_for(name)?;
        if !matches!(if_taken, IfTaken::Override | IfTaken::Append) && path.symlink_metadata().is_ok() {
            return Err(Unstored::Taken);
        }
        let draft = draft.map(|draft| self.place_for(draft)).transpose()?;
        let store_body = || self.write(&path, draft.as_deref(), &content.body, if_taken);
        let Some(record) = &content.record else { return store_body() };

        let record_path = record::beside(&path);
        // A crash may have left a record with no body, and that must not keep the name taken.
        let replaces = matches!(if_taken, IfTaken::Fail | IfTaken::Ignore);
        self.write(&record_path, None, record, if replaces { IfTaken::Override } else { if_taken })?;
        store_body().inspect_err(|_| {
            if if_taken == IfTaken::Yield || !path.exists() {
                let _ = fs::remove_file(record_path);
            }
        })
    }

    /// The real path for `name`, with its folders made.
    pub(super) fn place_for(&self, name: &Name) -> Result<PathBuf, Unstored> {
        Ok(self.parent(&self.root()?, name)?.join(name.file()))
    }

    /// Unless it appends, the file is written under another name first, so no reader sees a part of it.
    pub(super) fn write(
        &self,
        path: &Path,
        draft: Option<&Path>,
        content: &[u8],
        if_taken: IfTaken,
    ) -> Result<(), Unstored> {
        let parent = path.parent().unwrap_or(path);
        if if_taken == IfTaken::Append {
            if path.is_symlink() {
                inside(&self.root()?, path)?;
            }
            self.append(path, content)?;
        } else {
            let wanted = draft.filter(|draft| *draft != path).and_then(Path::file_name);
            let mut file = create_draft(draft.and_then(Path::parent).unwrap_or(parent), wanted)?;
            self.fill(file.as_file_mut(), content)?;
            match if if_taken == IfTaken::Override {
                file.persist(path)
            } else {
                file.persist_noclobber(path)
            } {
                Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => {
                    return Err(Unstored::Taken);
                }
                renamed => drop(renamed.map_err(io::Error::from)?),
            }
        }
        Ok(self.sync_folder(parent)?)
    }

    fn append(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        // Under the lock no other message is added, so a failed write can be cut off again.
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

    /// The folder's real path.
    pub(super) fn root(&self) -> io::Result<PathBuf> {
        match self.path.canonicalize() {
            Err(error) if error.kind() == ErrorKind::NotFound && self.creates => {
                let path = std::path::absolute(&self.path)?;
                let missing = Vec::from_iter(path.ancestors().take_while(|folder| !folder.exists()));
                missing.into_iter().rev().try_for_each(|folder| self.create_folder(folder))?;
                path.canonicalize()
            }
            found => found,
        }
    }

    /// The real path of the folder that `name` is in. Each level is checked before the next is made.
    fn parent(&self, root: &Path, name: &Name) -> Result<PathBuf, Unstored> {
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

    /// A new name survives a power cut only once its folder is synced.
    fn sync_folder(&self, path: &Path) -> io::Result<()> {
        if !self.syncs {
            return Ok(());
        }
        match File::open(path)?.sync_all() {
            // Some network file systems have no such call.
            Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
            synced => synced,
        }
    }
}

/// A consumer holds the same lock until it has moved or deleted the file, and never sees what is added
/// to that one afterwards.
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

fn inside(root: &Path, path: &Path) -> Result<PathBuf, Unstored> {
    Some(path.canonicalize()?).filter(|real| real.starts_with(root)).ok_or(Unstored::Outside)
}

/// A new file that is removed unless it is renamed.
///
/// A `wanted` name that is taken may belong to another writer. A hidden one then stands in for it,
/// which Camel's file consumers pass over.
fn create_draft(folder: &Path, wanted: Option<&OsStr>) -> io::Result<NamedTempFile> {
    let create = |prefix, suffix, random| {
        let open = |path: &Path| File::create_new(path);
        Builder::new().prefix(prefix).suffix(suffix).rand_bytes(random).make_in(folder, open)
    };
    match wanted.map(|name| create(name, "", 0)) {
        Some(Err(error)) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Some(Ok(file)) => Ok(file),
        _ => create(DRAFT_PREFIX.as_ref(), ".tmp", 12),
    }
}
