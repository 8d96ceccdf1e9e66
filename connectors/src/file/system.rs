//! What the consumer, the producer and the dead letter store need from the place where files are: a disk or a
//! server.

use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use sarban_engine::{Exception, Headers, Text};
use tokio::sync::Semaphore;

use super::folder::{FileExist, Folder, StoreError};
use super::name::Name;

pub(super) const OPERATION_FAILED: &str =
    "org.apache.camel.component.file.GenericFileOperationFailedException";

/// An endpoint's folder, and the file system that it is in.
#[derive(Clone)]
pub(super) struct Location {
    pub(super) system: Arc<dyn FileSystem>,
    pub(super) root: PathBuf,
}

/// The methods that return a `Result` do blocking I/O.
pub(super) trait FileSystem: Send + Sync {
    /// `None` for the local disk.
    fn server(&self) -> Option<&Server> {
        None
    }

    /// Checks that `root` can be read, creating it if `creates` is set.
    fn open_root(&self, root: &Path, creates: bool) -> io::Result<()>;

    /// The entries of `folder`, which is `root` or below it.
    fn list<'a>(&self, root: &'a Path, folder: &Path) -> io::Result<Entries<'a>>;

    /// The version of the file at `path`, if there is one.
    fn version(&self, path: &Path) -> io::Result<Option<Version>>;

    fn exists(&self, path: &Path) -> io::Result<bool> {
        Ok(self.version(path)?.is_some())
    }

    /// Whether a new file at `path` would replace something, be it only a broken link.
    fn is_taken(&self, path: &Path) -> io::Result<bool> {
        self.exists(path)
    }

    /// Opens a file, and locks it if `locks` is set. Returns `None` if another consumer has locked it, or if it no
    /// longer has that `version`.
    fn open(&self, path: &Path, version: Version, locks: bool) -> io::Result<Option<Box<dyn OpenFile>>>;

    /// Reads a file with no lock, and no more than `max_bytes` of it.
    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>>;

    fn remove(&self, path: &Path) -> io::Result<()>;

    /// The path at which to store `name`, or with no name that of `folder` itself.
    fn resolve(&self, folder: &Folder, name: Option<&Name>) -> Result<PathBuf, StoreError>;

    /// Writes one file. Except when appending, it writes a temporary file and renames it, so that no reader sees a
    /// partial file.
    fn write(
        &self,
        folder: &Folder,
        path: &Path,
        temp: Option<&Path>,
        content: &[u8],
        file_exist: FileExist,
    ) -> Result<(), StoreError>;

    /// Moves `file` to `target` in `folder`, replacing what is there.
    fn relocate(&self, folder: &Folder, file: &Path, target: &Path) -> io::Result<()>;

    /// Called after each poll and each send.
    fn rest(&self) {}

    /// The exception that Camel raises when it cannot write `path`.
    fn write_failure(&self, path: &str, error: &io::Error) -> Exception;

    /// Sets the headers that tell how the server answered a transfer.
    fn set_reply(&self, _headers: &mut Headers, _failure: Option<&Exception>) {}
}

/// A file that is being consumed. Its methods do blocking I/O.
pub(super) trait OpenFile: Send + Sync {
    /// Reads the content. Returns `None` if the file was modified meanwhile.
    fn read(&self) -> io::Result<Option<Vec<u8>>>;

    /// Frees the lock before it returns. Dropping the file frees it too, but perhaps only later.
    fn release(self: Box<Self>) {}
}

pub(super) struct Server {
    pub(super) host: Text,
    pub(super) user: Text,
    /// The start of the URI of each file, with no login, such as `sftp://host:22/`.
    pub(super) base_uri: String,
    /// Bounds the sends that hold a blocking thread, since a server may keep each of them waiting.
    pub(super) sends: Arc<Semaphore>,
}

/// An error of the iterator ends the listing. One beside a path concerns that entry alone.
pub(super) type Entries<'a> = Box<dyn Iterator<Item = io::Result<(PathBuf, io::Result<Entry>)>> + 'a>;

pub(super) enum Entry {
    File(Version),
    Folder,
    Other,
}

/// The metadata that changes when a file is replaced or modified.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Version {
    /// It is 0 on a server.
    pub(super) inode: u64,
    pub(super) length: u64,
    pub(super) modified: SystemTime,
}

/// The payload of an error that says nothing about a file, because the server did not answer.
#[derive(Debug)]
pub(super) struct Outage {
    /// Whether no connection could be made. Otherwise one has broken.
    pub(super) at_login: bool,
    pub(super) cause: io::Error,
}

impl Outage {
    pub(super) fn of(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }
}

impl Display for Outage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}: {}",
            if self.at_login { "cannot connect" } else { "the connection broke" },
            self.cause
        )
    }
}

impl std::error::Error for Outage {}

impl Location {
    /// `path` as a URI, such as `file:in/a.xml`.
    pub(super) fn uri_of(&self, path: impl Display) -> String {
        format!("{}{path}", self.system.server().map_or("file:", |server| &server.base_uri))
    }

    /// The folder's name in the Route's status.
    pub(super) fn shown(&self) -> String {
        format!("{}{}", self.system.server().map_or("", |server| &server.base_uri), self.root.display())
    }

    pub(super) fn remove_if_present(&self, path: &Path) -> io::Result<()> {
        match self.system.remove(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            removed => removed,
        }
    }
}
