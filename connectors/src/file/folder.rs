//! Stores files below one folder. Everything here blocks.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use sarban_engine::{FromText, Problem, one_of};
use tempfile::{Builder, NamedTempFile};

use super::name::Name;

/// Camel's `fileExist`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IfTaken {
    Override,
    Append,
    Fail,
    Ignore,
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
    /// Unless it appends, the file is written under another name first, so no reader sees a part of it.
    pub(super) fn store(
        &self,
        name: &Name,
        draft: Option<&Name>,
        content: &[u8],
        if_taken: IfTaken,
    ) -> Result<(), Unstored> {
        let root = self.root()?;
        let parent = self.parent(&root, name)?;
        let path = parent.join(name.file());
        if if_taken == IfTaken::Append {
            if path.is_symlink() {
                inside(&root, &path)?;
            }
            self.append(&path, content)?;
        } else {
            if if_taken != IfTaken::Override && path.symlink_metadata().is_ok() {
                return Err(Unstored::Taken);
            }
            let mut file = match draft {
                Some(draft) => {
                    let folder = self.parent(&root, draft)?;
                    let is_apart = folder.join(draft.file()) != path;
                    create_draft(&folder, is_apart.then(|| draft.file()))?
                }
                None => create_draft(&parent, None)?,
            };
            self.fill(file.as_file_mut(), content)?;
            match if if_taken == IfTaken::Override {
                file.persist(&path)
            } else {
                file.persist_noclobber(&path)
            } {
                Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => {
                    return Err(Unstored::Taken);
                }
                renamed => drop(renamed.map_err(io::Error::from)?),
            }
        }
        Ok(self.sync_folder(&parent)?)
    }

    fn append(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        let mut file = File::options().create(true).append(true).open(path)?;
        // Under the lock no other message is added, so a failed write can be cut off again.
        file.lock()?;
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
    fn root(&self) -> io::Result<PathBuf> {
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

fn inside(root: &Path, path: &Path) -> Result<PathBuf, Unstored> {
    Some(path.canonicalize()?).filter(|real| real.starts_with(root)).ok_or(Unstored::Outside)
}

/// A new file that is removed unless it is renamed.
///
/// A `wanted` name that is taken may belong to another writer. A hidden one then stands in for it,
/// which Camel's file consumers pass over.
fn create_draft(folder: &Path, wanted: Option<&str>) -> io::Result<NamedTempFile> {
    let create = |prefix, suffix, random| {
        let open = |path: &Path| File::create_new(path);
        Builder::new().prefix(prefix).suffix(suffix).rand_bytes(random).make_in(folder, open)
    };
    match wanted.map(|name| create(name, "", 0)) {
        Some(Err(error)) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        Some(Ok(file)) => Ok(file),
        _ => create(".sarban-", ".tmp", 12),
    }
}
