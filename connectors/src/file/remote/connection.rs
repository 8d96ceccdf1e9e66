//! What SFTP and FTP each provide.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::Duration;

use sarban_engine::endpoint::{BoxFuture, Endpoint};
use sarban_engine::{Exception, Headers, Problem};
use tokio::net::TcpStream;
use tokio::runtime::Handle;

use super::options::Settings;
use crate::file::folder::Folder;
use crate::file::system::{Entry, Version};

/// The most entries that are read of one folder.
pub(super) const MAX_ENTRIES: usize = 200_000;

/// The settings of one protocol.
pub(super) trait Protocol: Send + Sync + 'static {
    fn default_port() -> u16
    where
        Self: Sized;

    fn read(endpoint: &Endpoint<'_>, settings: &Settings) -> Result<Self, Problem>
    where
        Self: Sized;

    /// Logs in on `stream`.
    fn open<'a>(
        &'a self,
        settings: &'a Settings,
        stream: TcpStream,
    ) -> BoxFuture<'a, io::Result<Box<dyn Connection>>>;

    /// Whether the server refuses a [rename](Connection::rename) to a name that exists.
    fn renames_exclusively(&self) -> bool;

    /// See the methods of these names in [`FileSystem`](crate::file::system::FileSystem).
    fn write_failure(&self, settings: &Settings, path: &str, error: &io::Error) -> Exception;
    fn set_reply(&self, headers: &mut Headers, failure: Option<&Exception>);
}

/// The names in a folder as the server gives them, each with what it is.
pub(super) type Listing = Vec<(Vec<u8>, io::Result<Entry>)>;

/// The requests of one login. Each blocks its thread. After an error that is no [`Refusal`], the connection is dropped.
pub(super) trait Connection: Send {
    /// Checks that the server answers within `limit`.
    fn ping(&mut self, limit: Duration) -> io::Result<()>;

    /// It stops soon after [`MAX_ENTRIES`].
    fn list(&mut self, folder: &Path) -> io::Result<Listing>;

    /// `None` if there is no file at `path`.
    fn version(&mut self, path: &Path) -> io::Result<Option<Version>>;

    fn is_folder(&mut self, path: &Path) -> io::Result<bool>;

    /// Reads a file that has no more than `max_bytes`. One that has more is cut short, or fails.
    fn read(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>>;

    /// Whether a transfer changes line endings, and so the length.
    fn converts_text(&self) -> bool {
        false
    }

    /// `folder` has the permissions, and says whether to sync.
    fn write(&mut self, path: &Path, content: &[u8], mode: WriteMode, folder: &Folder) -> io::Result<()>;

    /// With `replaces`, it replaces `to` in one step if the server can.
    fn rename(&mut self, from: &Path, to: &Path, replaces: bool) -> io::Result<()>;

    fn remove(&mut self, path: &Path) -> io::Result<()>;

    /// It fails if the folder exists.
    fn create_folder(&mut self, path: &Path) -> io::Result<()>;

    fn remove_folder(&mut self, path: &Path) -> io::Result<()>;
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum WriteMode {
    /// Fails if the file exists, where the protocol can say so.
    New,
    Truncate,
    Append,
}

/// The payload of an error that concerns one request, and leaves the connection fit for the next.
#[derive(Debug)]
pub(super) struct Refusal {
    /// The status of SFTP or the reply code of FTP. `None` if the request was not sent.
    pub(super) code: Option<u32>,
    pub(super) text: String,
}

impl Refusal {
    pub(super) fn error(kind: ErrorKind, code: Option<u32>, text: impl Into<String>) -> io::Error {
        io::Error::new(kind, Self { code, text: text.into() })
    }

    pub(super) fn of(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }
}

impl Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_BYTES: usize = 500;
        let text = self.text.trim_end();
        out.write_str(&text[..text.floor_char_boundary(MAX_BYTES)].replace(char::is_control, " "))
    }
}

impl std::error::Error for Refusal {}

/// Sets a refusal apart from the errors that end a connection, which `?` then passes on.
pub(super) fn answered<T>(result: io::Result<T>) -> io::Result<io::Result<T>> {
    match result {
        Err(error) if Refusal::of(&error).is_none() => Err(error),
        answer => Ok(answer),
    }
}

/// Whether a login failed because no server answered, and not for its password, key or certificate.
pub(super) fn is_unreachable(error: &io::Error) -> bool {
    use ErrorKind::*;
    crate::kit::is_cut_off(error)
        || matches!(error.kind(), ConnectionRefused | HostUnreachable | NetworkUnreachable)
        // `io::ErrorKind` has no variant for a failed DNS lookup.
        || error.to_string().starts_with("failed to lookup address")
}

/// Blocks a thread of the runtime's blocking pool until `work` ends, or for `limit` at most.
pub(super) fn wait_for<T>(limit: Duration, work: impl Future<Output = T>) -> io::Result<T> {
    let runtime = Handle::try_current().map_err(io::Error::other)?;
    let ended = runtime.block_on(async { tokio::time::timeout(limit, work).await });
    ended.map_err(|_| io::Error::new(ErrorKind::TimedOut, format!("the server did not answer in {limit:?}")))
}

pub(super) fn set_reply_headers(headers: &mut Headers, code: i32, text: &str) {
    headers.set("CamelFtpReplyCode", code);
    headers.set("CamelFtpReplyString", text);
}
