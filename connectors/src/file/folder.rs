//! Stores files below one folder. All functions here do blocking I/O.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use bytes::Bytes;
use sarban_engine::{FromText, Problem, one_of};

use super::name::Name;
use super::record;
use super::system::{FileSystem, Outage};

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
    pub(super) system: Arc<dyn FileSystem>,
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
        let system = &*self.system;
        let path = system.resolve(self, Some(name))?;
        if !matches!(file_exist, FileExist::Override | FileExist::Append) && system.is_taken(&path)? {
            return Err(StoreError::Exists);
        }
        let temp = temp.map(|temp| system.resolve(self, Some(temp))).transpose()?;
        let store_body = || system.write(self, &path, temp.as_deref(), &content.body, file_exist);
        let Some(record) = &content.record else { return store_body() };

        let record_path = record::beside(&path);
        // A crash may have left a record without a body. Overwrite it, or it would block the name for ever.
        let replaces = matches!(file_exist, FileExist::Fail | FileExist::Ignore);
        system.write(
            self,
            &record_path,
            None,
            record,
            if replaces { FileExist::Override } else { file_exist },
        )?;
        store_body().inspect_err(|error| {
            // A server that did not answer may have stored the body all the same.
            let is_in_doubt = matches!(error, StoreError::Io(error) if Outage::of(error).is_some());
            if !is_in_doubt && (file_exist == FileExist::Reserve || matches!(system.exists(&path), Ok(false)))
            {
                let _ = system.remove(&record_path);
            }
        })
    }
}
