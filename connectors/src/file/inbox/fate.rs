//! What becomes of a file when the route has finished with it.

use std::ffi::OsStr;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use sarban_engine::endpoint::{Endpoint, Outcome};
use sarban_engine::language::{Expression, simple_template};
use sarban_engine::{Exchange, Problem, Properties, Text};

use super::listing::Found;
use crate::file::folder::{Folder, IfTaken, Unstored};
use crate::file::name::Name;
use crate::file::record;

const DEFAULT_FOLDER: &str = ".camel";

/// The options `move`, `moveFailed`, `delete` and `noop`.
pub(super) struct Fates {
    done: Option<Destination>,
    failed: Option<Destination>,
    deletes: bool,
}

#[derive(Clone)]
pub(super) enum Fate {
    Delete,
    Move {
        folder: PathBuf,
        /// If absent, the file keeps its name.
        name: Option<Name>,
        /// If present, a file that has the name already is kept, and this goes into the new one's name.
        mark: Option<Text>,
    },
}

impl Fates {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let parse = |text: Text| Destination::parse(&text, &endpoint.environment().properties);
        let (moves, deletes, stays) =
            (endpoint.optional("move")?, endpoint.get("delete")?, endpoint.get("noop")?);
        if [moves.is_some(), deletes, stays].into_iter().filter(|it| *it).count() > 1 {
            return Err(Problem::invalid("only one of `move`, `delete` and `noop` can be given"));
        }
        let moves = moves.or_else(|| (!deletes && !stays).then(|| DEFAULT_FOLDER.into()));
        let failed = endpoint.optional("moveFailed")?.map(parse).transpose()?;
        Ok(Self { done: moves.map(parse).transpose()?, failed, deletes })
    }

    /// Whether files are moved to this folder, which must then not be polled.
    pub(super) fn lead_to(&self, root: &Path, folder: &Path) -> bool {
        let leads = |it: &Destination| match it.from_parent {
            true => !it.folder.as_os_str().is_empty() && folder.ends_with(&it.folder),
            false => folder == root.join(&it.folder),
        };
        folder.ends_with(DEFAULT_FOLDER) || self.done.iter().chain(&self.failed).any(leads)
    }

    /// `None` leaves the file where it is.
    pub(super) fn after(
        &self,
        outcome: Outcome,
        root: &Path,
        file: &Found,
        exchange: &mut Exchange,
    ) -> Option<Fate> {
        let (destination, mark) = match outcome {
            Outcome::Done if self.deletes => return Some(Fate::Delete),
            Outcome::Done => (self.done.as_ref()?, None),
            // An earlier failed file may be the only copy of its message.
            Outcome::Failed => (self.failed.as_ref()?, Some(exchange.id())),
        };
        let folder = if destination.from_parent { file.parent() } else { root }.join(&destination.folder);
        let name = destination.name.as_ref().and_then(|name| {
            // `${file:name}` means the file that was consumed, whatever the route made of the header.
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
            // With neither a folder nor a name it would be polled again.
            let folder = file.parent().join(DEFAULT_FOLDER);
            return (outcome == Outcome::Done).then_some(Fate::Move { folder, name, mark });
        }
        Some(Fate::Move { folder, name, mark })
    }
}

/// A fixed folder, which may be anywhere, and a name made from the message, which must stay inside it.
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

impl Fate {
    /// Blocks. A dead letter's failure record goes the way of its body.
    pub(super) fn befall(&self, file: &Path) -> io::Result<()> {
        let record = record::beside(file);
        let Self::Move { folder, name, mark } = self else {
            fs::remove_file(file)?;
            return if record.exists() { fs::remove_file(record) } else { Ok(()) };
        };
        let folder = Folder { path: folder.clone(), creates: true, syncs: true, mode: None };
        let own_name = file.file_name().unwrap_or_default();
        let mut target = match name {
            Some(name) => folder.place_for(name)?,
            None => folder.root()?.join(own_name),
        };
        if let Some(mark) = mark.as_ref().filter(|_| target.symlink_metadata().is_ok()) {
            let taken = target.file_name().map(OsStr::to_string_lossy).unwrap_or_default();
            let marked = Name::parse(&taken).map_or_else(|_| mark.to_string(), |name| name.marked(mark));
            target.set_file_name(marked.replace('/', "_"));
        }
        relocate(&folder, file, &target)?;
        if record.exists() { relocate(&folder, &record, &record::beside(&target)) } else { Ok(()) }
    }
}

fn relocate(folder: &Folder, file: &Path, target: &Path) -> io::Result<()> {
    match fs::rename(file, target) {
        Err(error) if error.kind() == io::ErrorKind::CrossesDevices => {
            folder.write(target, None, &fs::read(file)?, IfTaken::Override)?;
            fs::remove_file(file)
        }
        renamed => renamed,
    }
}

impl From<Unstored> for io::Error {
    fn from(why: Unstored) -> Self {
        match why {
            Unstored::Taken => io::ErrorKind::AlreadyExists.into(),
            Unstored::Outside => Self::other("a link leads out of the folder"),
            Unstored::Io(error) => error,
        }
    }
}
