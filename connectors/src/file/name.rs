//! The name of a file below an endpoint's folder.

use std::fmt::{self, Display};

use sarban_engine::Text;

/// The most folders in a name.
pub(super) const MAX_DEPTH: usize = 64;

/// A relative path with no `..` in it. Only [`Name::parse`] and [`Name::beside`] make one of text.
#[derive(Clone)]
pub(super) struct Name {
    folders: Vec<Text>,
    file: Text,
}

/// Why a text is not a [`Name`].
pub(super) enum BadName {
    Outside,
    NoFile,
    TooDeep,
}

impl Name {
    /// As in Camel, `\` also parts folders, and a leading `/` means the endpoint's folder.
    pub(super) fn parse(text: &str) -> Result<Self, BadName> {
        Self::below(Vec::new(), text)
    }

    /// `text`, read from this file's own folder.
    pub(super) fn beside(&self, text: &str) -> Result<Self, BadName> {
        Self::below(self.folders.clone(), text)
    }

    fn below(mut folders: Vec<Text>, text: &str) -> Result<Self, BadName> {
        let mut parts = text.split(['/', '\\']);
        let file = parts.next_back().unwrap_or_default();
        for part in parts {
            match part {
                "" | "." => {}
                ".." => drop(folders.pop().ok_or(BadName::Outside)?),
                _ if folders.len() == MAX_DEPTH => return Err(BadName::TooDeep),
                folder => folders.push(folder.into()),
            }
        }
        if matches!(file, "" | "." | "..") {
            Err(BadName::NoFile)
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

    /// `order.xml` becomes `order-MARK.xml`.
    pub(super) fn marked(&self, mark: &str) -> String {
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
