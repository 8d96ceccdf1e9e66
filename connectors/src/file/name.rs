//! The name of a file below an endpoint's folder.

use std::fmt::{self, Display};

use sarban_engine::Text;

/// The most folders in a name.
pub(super) const MAX_DEPTH: usize = 64;

/// A relative path that cannot leave the folder: parsing resolves every `..` or fails.
#[derive(Clone)]
pub(super) struct Name {
    folders: Vec<Text>,
    file: Text,
}

/// Why a text is not a [`Name`].
pub(super) enum NameError {
    Outside,
    NoFile,
    TooDeep,
}

impl Name {
    /// As in Camel, `\` also separates folders, and a leading `/` means the endpoint's folder.
    pub(super) fn parse(text: &str) -> Result<Self, NameError> {
        Self::below(Vec::new(), text)
    }

    /// Parses `text` relative to the folder that holds this file.
    pub(super) fn beside(&self, text: &str) -> Result<Self, NameError> {
        Self::below(self.folders.clone(), text)
    }

    fn below(mut folders: Vec<Text>, text: &str) -> Result<Self, NameError> {
        let mut parts = text.split(['/', '\\']);
        let file = parts.next_back().unwrap_or_default();
        for part in parts {
            match part {
                "" | "." => {}
                ".." => drop(folders.pop().ok_or(NameError::Outside)?),
                _ if folders.len() == MAX_DEPTH => return Err(NameError::TooDeep),
                folder => folders.push(folder.into()),
            }
        }
        if matches!(file, "" | "." | "..") {
            Err(NameError::NoFile)
        } else {
            Ok(Self { folders, file: file.into() })
        }
    }

    pub(super) fn folders(&self) -> &[Text] {
        &self.folders
    }

    pub(super) fn file(&self) -> &str {
        &self.file
    }

    /// Whether a listing of dead letters would pass over a file of this name, or take it for a failure record.
    pub(super) fn hides_letter(&self) -> bool {
        super::record::is_record(&self.file)
            || self.folders.iter().any(|it| it == ".camel" || it == "lost+found")
    }

    /// Inserts `-MARK` before the extension: `order.xml` becomes `order-MARK.xml`.
    pub(super) fn with_suffix(&self, mark: &str) -> String {
        let (stem, extension) =
            self.file.split_at(self.file.rfind('.').filter(|at| *at > 0).unwrap_or(self.file.len()));
        Self { folders: self.folders.clone(), file: format!("{stem}-{mark}{extension}").into() }.to_string()
    }
}

impl Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.folders.iter().try_for_each(|folder| write!(out, "{folder}/"))?;
        out.write_str(&self.file)
    }
}
