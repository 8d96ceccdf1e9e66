//! The [`FileSystem`] of `file:`.

mod lock;
mod write;

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sarban_engine::Exception;

use self::lock::FileLock;
use self::write::Writer;
use super::folder::{FileExist, Folder, StoreError};
use super::name::Name;
use super::system::{Entries, Entry, FileSystem, OPERATION_FAILED, OpenFile, Version};

pub(super) struct Disk;

impl FileSystem for Disk {
    fn open_root(&self, root: &Path, creates: bool) -> io::Result<()> {
        match fs::read_dir(root) {
            Err(error) if creates && error.kind() == ErrorKind::NotFound => fs::create_dir_all(root),
            entries => entries.map(drop),
        }
    }

    fn list<'a>(&self, root: &'a Path, folder: &Path) -> io::Result<Entries<'a>> {
        Ok(Box::new(fs::read_dir(folder)?.map(move |entry| {
            let path = entry?.path();
            let entry = entry_at(root, &path);
            Ok((path, entry))
        })))
    }

    fn version(&self, path: &Path) -> io::Result<Option<Version>> {
        match path.metadata() {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            metadata => Ok(Some(version_of(&metadata?))),
        }
    }

    fn exists(&self, path: &Path) -> io::Result<bool> {
        Ok(path.exists())
    }

    fn is_taken(&self, path: &Path) -> io::Result<bool> {
        Ok(path.symlink_metadata().is_ok())
    }

    fn open(&self, path: &Path, version: Version, locks: bool) -> io::Result<Option<Box<dyn OpenFile>>> {
        Ok(FileLock::of(path, version, locks)?.map(|file| Box::new(file) as _))
    }

    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let mut content = Vec::new();
        File::open(path)?.take(max_bytes).read_to_end(&mut content).map(|_| content)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn resolve(&self, folder: &Folder, name: Option<&Name>) -> Result<PathBuf, StoreError> {
        let writer = Writer(folder);
        let root = writer.root()?;
        let Some(name) = name else { return Ok(root) };
        Ok(writer.parent(&root, name)?.join(name.file()))
    }

    fn write(
        &self,
        folder: &Folder,
        path: &Path,
        temp: Option<&Path>,
        content: &[u8],
        file_exist: FileExist,
    ) -> Result<(), StoreError> {
        Writer(folder).write(path, temp, content, file_exist)
    }

    fn relocate(&self, folder: &Folder, file: &Path, target: &Path) -> io::Result<()> {
        match fs::rename(file, target) {
            Err(error) if error.kind() == ErrorKind::CrossesDevices => {
                self.write(folder, target, None, &fs::read(file)?, FileExist::Override)?;
                fs::remove_file(file)
            }
            renamed => renamed,
        }
    }

    fn write_failure(&self, path: &str, error: &io::Error) -> Exception {
        Exception::new(OPERATION_FAILED, format!("Cannot store file: {path}")).caused_by(match error.kind() {
            ErrorKind::NotFound => Exception::new("java.nio.file.NoSuchFileException", path),
            ErrorKind::PermissionDenied => Exception::new("java.nio.file.AccessDeniedException", path),
            _ => Exception::new("java.nio.file.FileSystemException", format!("{path}: {error}")),
        })
    }
}

fn version_of(metadata: &Metadata) -> Version {
    let modified = metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH);
    Version { inode: metadata.ino(), length: metadata.len(), modified }
}

/// What is at `path`. A symbolic link is followed only to a file inside `root`, as in a ConfigMap's
/// volume. Otherwise anyone who can write to the folder could make the route read any file of the pod,
/// including its Secrets.
fn entry_at(root: &Path, path: &Path) -> io::Result<Entry> {
    let mut metadata = path.symlink_metadata()?;
    if metadata.is_dir() {
        return Ok(Entry::Folder);
    }
    if metadata.is_symlink() && path.canonicalize()?.starts_with(root.canonicalize()?) {
        metadata = path.metadata()?;
    }
    Ok(if metadata.is_file() { Entry::File(version_of(&metadata)) } else { Entry::Other })
}
