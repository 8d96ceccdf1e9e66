//! The requests of SFTP version 3, with OpenSSH's extensions where the server has them.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

use futures_util::future::join_all;
use russh::client::Handle;
use russh_sftp::client::RawSftpSession;
use russh_sftp::client::error::Error;
use russh_sftp::extensions::FSYNC;
use russh_sftp::protocol::{FileAttributes, FileType, OpenFlags, Packet, StatusCode};

use super::host_keys::Verifier;
use super::{Socket, io_error};
use crate::file::folder::Folder;
use crate::file::remote::connection::{
    Connection, Listing, MAX_ENTRIES, Refusal, WriteMode, answered, wait_for,
};
use crate::file::system::{Entry, Version};

const POSIX_RENAME: &str = "posix-rename@openssh.com";
/// Every server takes requests of this size.
const CHUNK_BYTES: usize = 32_000;
/// How many reads or writes are sent before their answers are awaited.
const WINDOW: usize = 16;

pub(super) struct Session {
    sftp: RawSftpSession,
    timeout: Duration,
    can_replace: bool,
    can_sync: bool,
    _ssh: Handle<Verifier>,
    _socket: Socket,
}

impl Session {
    pub(super) async fn start(ssh: Handle<Verifier>, socket: Socket, timeout: Duration) -> io::Result<Self> {
        let channel = ssh.channel_open_session().await.map_err(io_error)?;
        channel.request_subsystem(true, "sftp").await.map_err(io_error)?;
        let sftp = RawSftpSession::new(channel.into_stream());
        // The library counts whole seconds, so the limit that applies is the one in `wait_for`.
        sftp.set_timeout(u32::MAX.into());
        let extensions = sftp.init().await.map_err(convert)?.extensions;
        let (can_replace, can_sync) = (extensions.contains_key(POSIX_RENAME), extensions.contains_key(FSYNC));
        Ok(Self { sftp, timeout, can_replace, can_sync, _ssh: ssh, _socket: socket })
    }

    fn ask<T>(&self, request: impl Future<Output = Result<T, Error>>) -> io::Result<T> {
        wait_for(self.timeout, request)?.map_err(convert)
    }

    /// Sends the requests together. The time limit is for each answer, so a slow link does not run into it.
    fn ask_all<T, R: Future<Output = Result<T, Error>>>(
        &self,
        requests: impl Iterator<Item = R>,
    ) -> io::Result<Vec<Result<T, Error>>> {
        let answers = AtomicUsize::new(0);
        let count = || answers.load(Relaxed);
        let mut all = std::pin::pin!(join_all(requests.map(|request| async {
            let answer = request.await;
            answers.fetch_add(1, Relaxed);
            answer
        })));
        loop {
            let before = count();
            match wait_for(self.timeout, all.as_mut()) {
                Err(_) if count() > before => {}
                ended => return ended,
            }
        }
    }

    /// Does `work` on an open file or folder, and closes it. A server may report a failed write only then.
    fn using<T>(&self, handle: String, work: impl FnOnce(&str) -> io::Result<T>) -> io::Result<T> {
        let result = answered(work(&handle))?;
        let closed = answered(self.ask(self.sftp.close(handle)))?;
        result.and_then(|value| closed.map(|_| value))
    }

    fn attributes(&self, path: &Path) -> io::Result<Option<FileAttributes>> {
        match self.ask(self.sftp.stat(text(path)?)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            answer => Ok(Some(answer?.attrs)),
        }
    }

    fn entry(&self, path: &Path, name: &str, listed: &FileAttributes) -> io::Result<Entry> {
        // The library replaces the bytes that are not UTF-8, so a file that has them cannot be named to the server.
        let is_doubtful = name.contains('\u{fffd}');
        let attributes = match is_doubtful || listed.permissions.is_none() {
            true => self.attributes(path)?,
            false => Some(listed.clone()),
        };
        match attributes {
            Some(it) => Ok(entry_of(&it)),
            None if is_doubtful => Err(Refusal::error(ErrorKind::InvalidData, None, "its name is not UTF-8")),
            None => Ok(Entry::Other),
        }
    }
}

impl Connection for Session {
    fn ping(&mut self, limit: Duration) -> io::Result<()> {
        answered(wait_for(limit, self.sftp.realpath("."))?.map_err(convert)).map(drop)
    }

    fn list(&mut self, folder: &Path) -> io::Result<Listing> {
        self.using(self.ask(self.sftp.opendir(text(folder)?))?.handle, |handle| {
            let mut listing = Listing::new();
            while listing.len() <= MAX_ENTRIES {
                let files = match wait_for(self.timeout, self.sftp.readdir(handle))? {
                    Err(error) if is_end(&error) => break,
                    answer => answer.map_err(convert)?.files,
                };
                if files.is_empty() {
                    break;
                }
                for file in files {
                    let entry =
                        answered(self.entry(&folder.join(&file.filename), &file.filename, &file.attrs))?;
                    listing.push((file.filename.into_bytes(), entry));
                }
            }
            Ok(listing)
        })
    }

    fn version(&mut self, path: &Path) -> io::Result<Option<Version>> {
        Ok(match self.attributes(path)?.as_ref().map(entry_of) {
            Some(Entry::File(version)) => Some(version),
            _ => None,
        })
    }

    fn is_folder(&mut self, path: &Path) -> io::Result<bool> {
        Ok(self.attributes(path)?.is_some_and(|it| it.file_type().is_dir()))
    }

    fn read(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let opened = self.ask(self.sftp.open(text(path)?, OpenFlags::READ, FileAttributes::empty()))?;
        self.using(opened.handle, |handle| {
            let mut content = Vec::new();
            while (content.len() as u64) < max_bytes {
                let offsets = (content.len() as u64..max_bytes).step_by(CHUNK_BYTES).take(WINDOW);
                let length = |offset: u64| (max_bytes - offset).min(CHUNK_BYTES as u64) as u32;
                let reads = offsets.clone().map(|offset| self.sftp.read(handle, offset, length(offset)));
                for (offset, answer) in offsets.zip(self.ask_all(reads)?) {
                    // After a short answer, the rest is asked for again.
                    if offset != content.len() as u64 {
                        break;
                    }
                    match answer {
                        Ok(chunk) if !chunk.data.is_empty() => content.extend(chunk.data),
                        Err(error) if !is_end(&error) => return Err(convert(error)),
                        _ => return Ok(content),
                    }
                }
            }
            Ok(content)
        })
    }

    fn write(&mut self, path: &Path, content: &[u8], mode: WriteMode, folder: &Folder) -> io::Result<()> {
        let (flag, start) = match mode {
            WriteMode::New => (OpenFlags::EXCLUDE | OpenFlags::TRUNCATE, 0),
            WriteMode::Truncate => (OpenFlags::TRUNCATE, 0),
            WriteMode::Append => (OpenFlags::APPEND, self.version(path)?.map_or(0, |it| it.length)),
        };
        let flags = OpenFlags::WRITE | OpenFlags::CREATE | flag;
        self.using(self.ask(self.sftp.open(text(path)?, flags, FileAttributes::empty()))?.handle, |handle| {
            if folder.mode.is_some() {
                let attributes = FileAttributes { permissions: folder.mode, ..FileAttributes::empty() };
                self.ask(self.sftp.fsetstat(handle, attributes))?;
            }
            let mut chunks = content.chunks(CHUNK_BYTES).zip((start..).step_by(CHUNK_BYTES)).peekable();
            while chunks.peek().is_some() {
                let writes =
                    chunks.by_ref().take(WINDOW).map(|(chunk, at)| self.sftp.write(handle, at, chunk.into()));
                self.ask_all(writes)?.into_iter().try_for_each(|answer| answer.map(drop).map_err(convert))?;
            }
            match (folder.syncs && self.can_sync).then(|| self.ask(self.sftp.fsync(handle))) {
                // A server may offer the request, and yet keep it from this account.
                Some(Err(error))
                    if !matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::PermissionDenied) =>
                {
                    Err(error)
                }
                _ => Ok(()),
            }
        })
    }

    fn rename(&mut self, from: &Path, to: &Path, replaces: bool) -> io::Result<()> {
        let (from, to) = (text(from)?, text(to)?);
        if replaces && self.can_replace {
            let field = |text: &str| [&(text.len() as u32).to_be_bytes(), text.as_bytes()].concat();
            let answer = self.ask(self.sftp.extended(POSIX_RENAME, [field(from), field(to)].concat()))?;
            if matches!(answer, Packet::Status(status) if status.status_code == StatusCode::Ok) {
                return Ok(());
            }
        }
        self.ask(self.sftp.rename(from, to)).map(drop)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        self.ask(self.sftp.remove(text(path)?)).map(drop)
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        self.ask(self.sftp.mkdir(text(path)?, FileAttributes::empty())).map(drop)
    }

    fn remove_folder(&mut self, path: &Path) -> io::Result<()> {
        self.ask(self.sftp.rmdir(text(path)?)).map(drop)
    }
}

/// OpenSSH ends the session over a NUL, and over a request that is too long.
fn text(path: &Path) -> io::Result<&str> {
    const MAX_BYTES: usize = 4096;
    match path.to_str() {
        Some("") => Ok("."),
        Some(text) if !text.contains('\0') && text.len() <= MAX_BYTES => Ok(text),
        _ => Err(Refusal::error(
            ErrorKind::InvalidInput,
            None,
            "a path cannot hold NUL, or have over 4096 bytes",
        )),
    }
}

fn entry_of(attributes: &FileAttributes) -> Entry {
    // Some servers give a file's permissions without its type.
    let has_type = attributes.permissions.is_some_and(|bits| bits & 0o170_000 != 0);
    match attributes.file_type() {
        FileType::Dir => Entry::Folder,
        kind if kind.is_file() || !has_type => {
            let modified = attributes.modified().unwrap_or(SystemTime::UNIX_EPOCH);
            Entry::File(Version { inode: 0, length: attributes.size.unwrap_or(u64::MAX), modified })
        }
        _ => Entry::Other,
    }
}

fn is_end(error: &Error) -> bool {
    matches!(error, Error::Status(status) if status.status_code == StatusCode::Eof)
}

fn convert(error: Error) -> io::Error {
    let Error::Status(status) = error else {
        return io::Error::new(ErrorKind::ConnectionAborted, format!("the SFTP session has ended ({error})"));
    };
    let kind = match status.status_code {
        StatusCode::NoSuchFile => ErrorKind::NotFound,
        StatusCode::PermissionDenied => ErrorKind::PermissionDenied,
        StatusCode::OpUnsupported => ErrorKind::Unsupported,
        _ => ErrorKind::Other,
    };
    let text = Some(status.error_message).filter(|it| !it.is_empty());
    Refusal::error(
        kind,
        Some(status.status_code as u32),
        text.unwrap_or_else(|| status.status_code.to_string()),
    )
}
