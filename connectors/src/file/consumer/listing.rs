//! Lists the files of a folder. All functions here do blocking I/O.

use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sarban_engine::{Exchange, Headers, Message, Text};

use crate::file::system::{Entry, Location, OpenFile, Outage, Version};
use crate::odd_text::{escaped, shortened};

/// The text of a path. Paths that differ only in bytes that are not UTF-8 get different texts.
pub(super) fn shown(path: &Path) -> String {
    Vec::from_iter(path.as_os_str().as_bytes().split(|byte| *byte == b'/').map(shown_name)).join("/")
}

/// The escapes may make a name too long for a file. Its middle is then replaced by a hash.
fn shown_name(name: &[u8]) -> String {
    const MAX_BYTES: usize = 200;
    let text = escaped(name);
    if text.len() <= MAX_BYTES || text.len() == name.len() {
        return text;
    }
    shortened(&text, name, MAX_BYTES - 60, 40)
}

/// A file as it was when a poll listed it.
pub(super) struct ListedFile {
    /// The full path, starting with the endpoint's folder as the URI spells it.
    pub(super) path: PathBuf,
    /// The path relative to the endpoint's folder, for headers and filters. Bytes that are not UTF-8 are
    /// escaped.
    pub(super) name: String,
    pub(super) version: Version,
    /// The server that has the file, if it is not local.
    host: Option<Text>,
}

impl ListedFile {
    pub(super) fn only_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn parent(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The modification time, in milliseconds since the Unix epoch.
    pub(super) fn modified_millis(&self) -> Option<i64> {
        self.version.modified.duration_since(SystemTime::UNIX_EPOCH).ok().map(|it| it.as_millis() as i64)
    }

    pub(super) fn headers(&self) -> Headers {
        let absolute = self.host.is_none().then(|| std::path::absolute(&self.path).ok()).flatten();
        let mut headers = Headers::default();
        for header in ["CamelFileName", "CamelFileNameConsumed", "CamelFileRelativePath"] {
            headers.set(header, self.name.as_str());
        }
        headers.set("CamelFileNameOnly", self.only_name());
        headers.set("CamelFilePath", shown(&self.path));
        headers.set("CamelFileParent", shown(self.parent()));
        headers.set("CamelFileAbsolute", self.path.is_absolute());
        headers.set("CamelFileAbsolutePath", shown(absolute.as_ref().unwrap_or(&self.path)));
        headers.set("CamelFileLength", self.version.length as i64);
        match &self.host {
            Some(host) => headers.set("CamelFileHost", host.as_str()),
            None => headers.set("CamelFileInitialOffset", 0_i64),
        };
        for header in ["CamelFileLastModified", "CamelMessageTimestamp"] {
            headers.set(header, self.modified_millis().unwrap_or_default());
        }
        headers
    }

    pub(super) fn open(&self, location: &Location, locks: bool) -> io::Result<Option<Box<dyn OpenFile>>> {
        location.system.open(&self.path, self.version, locks)
    }

    /// Whether the file at the listed path is still the version that was listed.
    pub(super) fn is_unchanged(&self, location: &Location) -> io::Result<bool> {
        Ok(location.system.version(&self.path)? == Some(self.version))
    }

    /// An exchange with the file's headers and no body.
    pub(super) fn exchange(&self) -> Exchange {
        Exchange::new(Message { headers: self.headers(), ..Message::default() })
    }
}

/// The callbacks of [`walk`].
pub(super) trait Visitor {
    /// Whether to descend into `folder`. `depth` is the depth of the files in it.
    fn should_enter(&self, folder: &Path, depth: usize) -> bool;
    /// Called for each file. Returning false ends the walk.
    fn visit_file(&mut self, file: ListedFile, depth: usize) -> bool;
    fn on_error(&mut self, path: &Path, error: &io::Error);
}

/// Visits the files below the folder. An unreadable subfolder goes to [`Visitor::on_error`], and is skipped.
pub(super) fn walk(location: &Location, visitor: &mut impl Visitor) -> io::Result<()> {
    let (root, host) = (&*location.root, location.system.server().map(|server| &server.host));
    let mut folders = vec![(root.to_owned(), 1)];
    while let Some((folder, depth)) = folders.pop() {
        let entries = match location.system.list(root, &folder) {
            Ok(entries) => entries,
            Err(error) if folder == root || Outage::of(&error).is_some() => return Err(error),
            Err(error) if error.kind() == ErrorKind::NotFound => continue,
            Err(error) => {
                visitor.on_error(&folder, &error);
                continue;
            }
        };
        for entry in entries {
            let (path, entry) = entry?;
            match entry {
                Ok(Entry::Folder) if visitor.should_enter(&path, depth + 1) => {
                    folders.push((path, depth + 1))
                }
                Ok(Entry::File(version)) => {
                    let name = shown(path.strip_prefix(root).unwrap_or(&path));
                    if !visitor.visit_file(ListedFile { path, name, version, host: host.cloned() }, depth) {
                        return Ok(());
                    }
                }
                Err(error) if error.kind() != ErrorKind::NotFound => visitor.on_error(&path, &error),
                _ => {}
            }
        }
    }
    Ok(())
}
