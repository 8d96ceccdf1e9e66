//! Moves or deletes a file after the route has finished with it.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sarban_engine::endpoint::Outcome;
use sarban_engine::language::{Expression, simple_template};
use sarban_engine::{Exchange, Problem, Properties, Text};

use super::listing::{ListedFile, shown};
use super::options::PostActionOptions;
use crate::file::folder::{Folder, StoreError};
use crate::file::name::Name;
use crate::file::record;
use crate::file::system::FileSystem;

const DEFAULT_FOLDER: &str = ".camel";

/// The options `move`, `moveFailed`, `delete` and `noop`.
pub(super) struct PostActions {
    done: Option<Destination>,
    failed: Option<Destination>,
    deletes: bool,
}

#[derive(Clone)]
pub(super) enum PostAction {
    Delete,
    Move {
        folder: PathBuf,
        /// The new name. If `None`, the file keeps its name.
        name: Option<Name>,
        /// If set, an existing target is not overwritten: the moved file gets this suffix in its name.
        mark: Option<Text>,
    },
}

impl PostActions {
    /// As in Camel, a file on a server is moved only if an option says so.
    pub(super) fn new(
        options: PostActionOptions,
        is_local: bool,
        properties: &Properties,
    ) -> Result<Self, Problem> {
        let parse = |text: Text| Destination::parse(&text, properties);
        let (moves, deletes, stays) = (options.move_to, options.delete, options.noop);
        if moves.is_some() && (deletes || stays) {
            return Err(Problem::invalid("`move` cannot be given with `delete` or `noop`"));
        }
        let moves = moves.or_else(|| (is_local && !deletes && !stays).then(|| DEFAULT_FOLDER.into()));
        let failed = options.move_failed.map(parse).transpose()?;
        Ok(Self { done: moves.map(parse).transpose()?, failed, deletes })
    }

    /// Whether every file stays where it is.
    pub(super) fn are_none(&self) -> bool {
        self.done.is_none() && self.failed.is_none() && !self.deletes
    }

    /// Whether finished files are moved to `folder`, which therefore must not be polled.
    pub(super) fn is_destination(&self, root: &Path, folder: &Path) -> bool {
        let leads = |it: &Destination| match it.from_parent {
            true => !it.folder.as_os_str().is_empty() && folder.ends_with(&it.folder),
            false => folder == root.join(&it.folder),
        };
        folder.ends_with(DEFAULT_FOLDER) || self.done.iter().chain(&self.failed).any(leads)
    }

    /// Chooses the action for a file whose route ended with `outcome`. `None` leaves the file where it is.
    pub(super) fn after(
        &self,
        outcome: Outcome,
        root: &Path,
        file: &ListedFile,
        exchange: &mut Exchange,
    ) -> Option<PostAction> {
        let (destination, mark) = match outcome {
            Outcome::Done if self.deletes => return Some(PostAction::Delete),
            Outcome::Done => (self.done.as_ref()?, None),
            // Never overwrite an earlier failed file, which may be the only copy of its message.
            Outcome::Failed => (self.failed.as_ref()?, Some(exchange.id())),
        };
        let folder = if destination.from_parent { file.parent() } else { root }.join(&destination.folder);
        let name = destination.name.as_ref().and_then(|name| {
            // `${file:name}` refers to the consumed file, even if the route has changed the headers.
            exchange.message.headers.merge(&file.headers());
            let made = name.evaluate_text(exchange).ok().flatten().and_then(|text| Name::parse(&text).ok());
            if made.is_none() {
                tracing::warn!(
                    "{:?} keeps its name: the new one is no file name inside {folder:?}",
                    file.path
                );
            }
            made
        });
        if name.is_none() && destination.folder.as_os_str().is_empty() {
            // With neither a new folder nor a new name, a finished file would be polled again.
            let folder = file.parent().join(DEFAULT_FOLDER);
            return (outcome == Outcome::Done).then_some(PostAction::Move { folder, name, mark });
        }
        Some(PostAction::Move { folder, name, mark })
    }
}

/// The target of a move. The folder is fixed, and may be anywhere. The name is built from message data, and
/// must stay inside that folder.
struct Destination {
    from_parent: bool,
    folder: PathBuf,
    name: Option<Expression>,
}

impl Destination {
    fn parse(text: &str, properties: &Properties) -> Result<Self, Problem> {
        let text = text.replace("$simple{", "${");
        if text.trim_matches(['.', '/', ' ']).is_empty() && !text.contains("..") {
            return Err(Problem::invalid("`move` and `moveFailed` need a folder other than the polled one"));
        }
        let (from_parent, rest) = match text.strip_prefix("${file:parent}/") {
            Some(rest) => (true, rest),
            None if !text.contains("${") => {
                return Ok(Self { from_parent: true, folder: text.into(), name: None });
            }
            None => (false, &*text),
        };
        let fixed = rest.split("${").next().unwrap_or_default();
        let (folder, name) = rest.split_at(fixed.rfind('/').map_or(0, |slash| slash + 1));
        Ok(Self { from_parent, folder: folder.into(), name: Some(simple_template(name, properties)?) })
    }
}

impl PostAction {
    /// Moves or deletes `file`, together with its failure record if it has one. It does blocking I/O.
    pub(super) fn apply(&self, system: &Arc<dyn FileSystem>, file: &Path) -> io::Result<()> {
        let record = record::beside(file);
        let Self::Move { folder, name, mark } = self else {
            system.remove(file)?;
            return if system.exists(&record)? { system.remove(&record) } else { Ok(()) };
        };
        let folder =
            Folder { system: system.clone(), path: folder.clone(), creates: true, syncs: true, mode: None };
        let own_name = file.file_name().unwrap_or_default();
        let mut target = system.resolve(&folder, name.as_ref())?;
        if name.is_none() {
            target.push(own_name);
        }
        if let Some(mark) = mark
            && system.is_taken(&target)?
        {
            let taken = shown(target.file_name().unwrap_or_default().as_ref());
            let with_suffix =
                Name::parse(&taken).map_or_else(|_| mark.to_string(), |name| name.with_suffix(mark));
            target.set_file_name(with_suffix.replace('/', "_"));
        }
        system.relocate(&folder, file, &target)?;
        if system.exists(&record)? {
            system.relocate(&folder, &record, &record::beside(&target))
        } else {
            Ok(())
        }
    }
}

impl From<StoreError> for io::Error {
    fn from(why: StoreError) -> Self {
        match why {
            StoreError::Exists => io::ErrorKind::AlreadyExists.into(),
            StoreError::Outside => Self::other("a link leads out of the folder"),
            StoreError::Io(error) => error,
        }
    }
}
