//! The commands of FTP. Each path is sent from the root, so that no name can be taken for an option, and none
//! depends on an earlier `CWD`.

use std::collections::HashSet;
use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, SystemTime};

use suppaftp::list::ListParser;
use suppaftp::tokio::{AsyncRustlsFtpStream, AsyncRustlsStream, TransferStream};
use suppaftp::types::{FileType, FormatControl};
use suppaftp::{Encoding, FtpError, FtpResult, Status};
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::file::folder::Folder;
use crate::file::remote::connection::{
    Connection, Listing, MAX_ENTRIES, Refusal, WriteMode, answered, wait_for,
};
use crate::file::remote::system::is_safe_name;
use crate::file::system::{Entry, Version};

const MAX_LISTING_BYTES: u64 = 64 << 20;
const CHUNK_BYTES: usize = 64 << 10;
/// The reply for a file that is missing, and for one that may not be used.
const UNAVAILABLE: u32 = 550;

pub(super) struct Session {
    pub(super) ftp: AsyncRustlsFtpStream,
    /// The folder in which the login began, in [`RawBytes`].
    pub(super) home: String,
    pub(super) timeout: Duration,
    pub(super) is_binary: bool,
}

/// Gives the library one character for each byte, so that a name in any charset goes back as it came.
#[derive(Debug)]
pub(super) struct RawBytes;

impl Encoding for RawBytes {
    fn decode(&self, bytes: &[u8]) -> String {
        bytes.iter().copied().map(char::from).collect()
    }

    fn encode(&self, text: &str) -> io::Result<Vec<u8>> {
        text.chars().map(|it| u8::try_from(it).map_err(io::Error::other)).collect()
    }
}

/// The argument of a command, in [`RawBytes`].
pub(super) fn as_sent(bytes: &[u8]) -> io::Result<String> {
    const MAX_BYTES: usize = 4000;
    if bytes.len() > MAX_BYTES || bytes.iter().any(|byte| matches!(byte, b'\r' | b'\n' | 0)) {
        let text = format!("FTP cannot send a name with CR, LF or NUL, or one of over {MAX_BYTES} bytes");
        return Err(Refusal::error(ErrorKind::InvalidInput, None, text));
    }
    Ok(RawBytes.decode(bytes))
}

fn ask<T>(limit: Duration, command: impl Future<Output = FtpResult<T>>) -> io::Result<T> {
    wait_for(limit, command)?.map_err(convert)
}

/// `None` if the server refuses with one of `codes`.
fn unless<T>(codes: &[u32], result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(error) if Refusal::of(&error).and_then(|it| it.code).is_some_and(|it| codes.contains(&it)) => {
            Ok(None)
        }
        result => result.map(Some),
    }
}

impl Session {
    fn absolute(&self, path: &Path) -> io::Result<String> {
        let sent = as_sent(path.as_os_str().as_bytes())?;
        Ok(match &*sent {
            "" => self.home.clone(),
            _ if path.is_absolute() => sent,
            _ => format!("{}/{sent}", self.home.trim_end_matches('/')),
        })
    }

    fn download(&self, mut stream: TransferStream<AsyncRustlsStream>, max_bytes: u64) -> io::Result<Vec<u8>> {
        let (mut content, mut chunk) = (Vec::new(), vec![0; CHUNK_BYTES]);
        loop {
            match wait_for(self.timeout, stream.read(&mut chunk))? {
                Ok(0) => break,
                Ok(length) => content.extend_from_slice(&chunk[..length]),
                // Some servers end TLS without notice. The reply that follows says whether all was sent.
                Err(error) if error.kind() == ErrorKind::UnexpectedEof => break,
                Err(error) => return Err(error),
            }
            if content.len() as u64 > max_bytes {
                return Err(io::Error::other(format!("the server sends more than {max_bytes} bytes")));
            }
        }
        ask(self.timeout, stream.finish()).map(|()| content)
    }

    /// Runs a transfer in the endpoint's mode. All else runs in binary mode, the only one in which `SIZE` is reliable.
    fn transfer<T>(&mut self, work: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        if self.is_binary {
            return work(self);
        }
        ask(self.timeout, self.ftp.transfer_type(FileType::Ascii(FormatControl::Default)))?;
        let result = answered(work(self))?;
        wait_for(self.timeout, self.ftp.transfer_type(FileType::Binary))?.map_err(io::Error::other)?;
        result
    }

    /// The lines of the current folder's listing. Not every server knows `-a`, which adds the hidden files.
    fn lines(&mut self) -> io::Result<Vec<String>> {
        let mut list = |command: &str| {
            let opening = self.ftp.custom_data_command(command, &[Status::AboutToSend, Status::AlreadyOpen]);
            let (_, stream) = ask(self.timeout, opening)?;
            self.download(stream, MAX_LISTING_BYTES)
        };
        let listing = match answered(list("LIST -a"))? {
            Ok(listing) if !listing.is_empty() => listing,
            // Some servers refuse to list an empty folder.
            _ => unless(&[450], list("LIST"))?.unwrap_or_default(),
        };
        let text = RawBytes.decode(&listing);
        let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("total "));
        Ok(lines.take(MAX_ENTRIES + 1).map(String::from).collect())
    }

    /// `None` if there is no such file. A listing has only the minute, and that in the server's time zone.
    fn modified(&mut self, sent: &str) -> io::Result<Option<SystemTime>> {
        let time = unless(&[500, 502], ask(self.timeout, self.ftp.mdtm(sent)));
        let Some(time) = unless(&[UNAVAILABLE], time)? else { return Ok(None) };
        let since_epoch = time.map(|it| it.duration_since(jiff1::civil::date(1970, 1, 1).into()).as_secs());
        let seconds = since_epoch.and_then(|it| u64::try_from(it).ok()).unwrap_or_default();
        Ok(Some(SystemTime::UNIX_EPOCH + Duration::from_secs(seconds)))
    }

    /// `None` for a file that the server does not find under its listed name.
    fn entry(&mut self, folder: &str, line: &str) -> io::Result<(Vec<u8>, Option<io::Result<Entry>>)> {
        let Some(file) = parse(line) else {
            // Devices, pipes and sockets.
            let entry = match line.starts_with(['b', 'c', 'p', 's'])
                && line.get(1..2).is_some_and(|it| "r-".contains(it))
            {
                true => Ok(Entry::Other),
                false => Err(io::Error::other("this line of the listing cannot be read")),
            };
            return Ok((RawBytes.encode(&line.replace('/', " "))?, Some(entry)));
        };
        let name = RawBytes.encode(file.name())?;
        if !file.is_file() || !is_safe_name(&name) {
            return Ok((name, Some(Ok(if file.is_directory() { Entry::Folder } else { Entry::Other }))));
        }
        let path = as_sent(&name).map(|name| format!("{}/{name}", folder.trim_end_matches('/')));
        let modified = answered(path.and_then(|path| self.modified(&path)))?.transpose();
        let entry = |modified| Entry::File(Version { inode: 0, length: file.size() as u64, modified });
        Ok((name, modified.map(|it| it.map(entry))))
    }
}

/// Reads `bytes` as what an FTP server lists.
#[cfg(feature = "fuzz")]
pub fn fuzz_listing(bytes: &[u8]) {
    for file in RawBytes.decode(bytes).lines().filter_map(parse) {
        drop(RawBytes.encode(file.name()).map(|name| as_sent(&name)));
    }
}

/// Reads a line in the format of `ls -l` or of Windows.
fn parse(line: &str) -> Option<suppaftp::list::File> {
    // The library does not know the mark for an access control list, which follows the permissions.
    let plain = match line.split_at_checked(10) {
        Some((permissions, rest)) if rest.starts_with(['+', '.', '@']) => {
            format!("{permissions}{}", &rest[1..])
        }
        _ => line.into(),
    };
    ListParser::parse_posix(&plain).or_else(|_| ListParser::parse_dos(line)).ok()
}

impl Connection for Session {
    fn ping(&mut self, limit: Duration) -> io::Result<()> {
        ask(limit, self.ftp.noop())
    }

    fn list(&mut self, folder: &Path) -> io::Result<Listing> {
        let folder = self.absolute(folder)?;
        ask(self.timeout, self.ftp.cwd(&folder))?;
        let (mut listing, mut unfound) = (Listing::new(), Vec::new());
        for line in self.lines()? {
            match self.entry(&folder, &line)? {
                (name, Some(entry)) => listing.push((name, entry)),
                (name, None) => unfound.push((name, line)),
            }
        }
        if !unfound.is_empty() {
            // Most have just been taken by someone else. One that is listed again would stay unseen for ever.
            let lines: HashSet<_> = self.lines()?.into_iter().collect();
            let fault = || Err(io::Error::other("the server lists it, but does not find it by that name"));
            listing.extend(
                unfound.into_iter().filter(|(_, line)| lines.contains(line)).map(|(name, _)| (name, fault())),
            );
        }
        Ok(listing)
    }

    fn version(&mut self, path: &Path) -> io::Result<Option<Version>> {
        let path = self.absolute(path)?;
        let Some(length) = unless(&[UNAVAILABLE], ask(self.timeout, self.ftp.size(&path)))? else {
            return Ok(None);
        };
        Ok(self.modified(&path)?.map(|modified| Version { inode: 0, length: length as u64, modified }))
    }

    fn is_folder(&mut self, path: &Path) -> io::Result<bool> {
        let path = self.absolute(path)?;
        Ok(unless(&[UNAVAILABLE], ask(self.timeout, self.ftp.cwd(path)))?.is_some())
    }

    fn read(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let path = self.absolute(path)?;
        self.transfer(|session| {
            let stream = ask(session.timeout, session.ftp.retr_as_stream(path))?;
            if session.is_binary {
                return session.download(stream, max_bytes);
            }
            let text = session.download(stream, max_bytes.saturating_mul(2))?;
            let is_kept = |(at, _): &(usize, &u8)| !text[*at..].starts_with(b"\r\n");
            Ok(text.iter().enumerate().filter(is_kept).map(|(_, byte)| *byte).collect())
        })
    }

    fn converts_text(&self) -> bool {
        !self.is_binary
    }

    fn write(&mut self, path: &Path, content: &[u8], mode: WriteMode, folder: &Folder) -> io::Result<()> {
        let (path, limit) = (self.absolute(path)?, self.timeout);
        let text = (!self.is_binary).then(|| with_crlf(content));
        self.transfer(|Self { ftp, .. }| {
            let mut stream = match mode {
                WriteMode::Append => ask(limit, ftp.append_with_stream(&path))?,
                _ => ask(limit, ftp.put_with_stream(&path))?,
            };
            for chunk in text.as_deref().unwrap_or(content).chunks(CHUNK_BYTES) {
                wait_for(limit, stream.write_all(chunk))??;
            }
            ask(limit, stream.finish()).map_err(after_upload)
        })?;
        let Some(mode) = folder.mode else { return Ok(()) };
        ask(limit, self.ftp.site(format!("CHMOD {mode:03o} {path}"))).map(drop).map_err(after_upload)
    }

    fn rename(&mut self, from: &Path, to: &Path, _: bool) -> io::Result<()> {
        let (from, to) = (self.absolute(from)?, self.absolute(to)?);
        ask(self.timeout, self.ftp.rename(from, to))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        let path = self.absolute(path)?;
        ask(self.timeout, self.ftp.rm(path))
    }

    fn create_folder(&mut self, path: &Path) -> io::Result<()> {
        let path = self.absolute(path)?;
        ask(self.timeout, self.ftp.mkdir(path))
    }

    fn remove_folder(&mut self, path: &Path) -> io::Result<()> {
        // A server on Windows cannot remove the current folder.
        let path = self.absolute(path)?;
        ask(self.timeout, self.ftp.cwd(&self.home))?;
        ask(self.timeout, self.ftp.rmdir(path))
    }
}

/// A refusal that comes when the data has been sent is not about a missing folder, and must cause no second upload.
fn after_upload(error: io::Error) -> io::Error {
    match Refusal::of(&error) {
        Some(refusal) => Refusal::error(ErrorKind::Other, refusal.code, &refusal.text),
        None => error,
    }
}

fn with_crlf(text: &[u8]) -> Vec<u8> {
    let mut converted = Vec::with_capacity(text.len());
    for byte in text {
        if *byte == b'\n' && converted.last() != Some(&b'\r') {
            converted.push(b'\r');
        }
        converted.push(*byte);
    }
    converted
}

pub(super) fn convert(error: FtpError) -> io::Error {
    let reply = match error {
        FtpError::UnexpectedResponse(reply) => reply,
        FtpError::ConnectionError(error) => return error,
        error => return io::Error::other(error.to_string()),
    };
    let text = String::from_utf8_lossy(&reply.body);
    match text.get(..3).and_then(|code| code.parse().ok()).unwrap_or_default() {
        // The server is closing the connection, a data connection has failed, or the replies are out of step.
        code @ (..400 | 421 | 425 | 426) => {
            let reply = Refusal { code: Some(code), text: text.into() };
            io::Error::new(ErrorKind::ConnectionAborted, reply.to_string())
        }
        // These also stand for a folder that is missing on the way to the file.
        code @ (UNAVAILABLE | 553) => Refusal::error(ErrorKind::NotFound, Some(code), text),
        code => Refusal::error(ErrorKind::Other, Some(code), text),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn listings_of_unix_and_windows_are_read() {
        for line in [
            "-rw-r--r--    1 1000     1000           12 Jan 05 10:30 a b.txt",
            "-rw-r--r--+ 1 ftp ftp 12 Jan  5  2020 a b.txt",
            "04-08-14  03:09PM                   12 a b.txt",
        ] {
            let file = parse(line).unwrap();
            assert_eq!((file.name(), file.size(), file.is_file()), ("a b.txt", 12, true), "{line}");
        }
    }
}
