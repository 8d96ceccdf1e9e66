//! A folder of dead letters. It is listed and claimed as a consumer does it, so the two keep out of each other's way.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use sarban_engine::endpoint::{BoxFuture, Endpoint};
use sarban_engine::letters::{Access, Cursor, Letter, LetterStore};
use sarban_engine::{Exception, FailureRecord, Message, Problem, Text};
use tokio::sync::mpsc;

use super::claim::{Claim, is_in_place};
use super::listing::{Found, Visitor, walk};
use super::{blocking, remove_if_present};
use crate::file::folder::IfTaken;
use crate::file::name::MAX_DEPTH;
use crate::file::{folder_of, record};

/// How many files are put into the order of their age at a time.
const MAX_SORTED: usize = 10_000;
const MAX_BYTES: u64 = 100 << 20;
const MAX_RECORD: u64 = 1 << 20;
/// How long a file may be one that is still being written.
const DRAFTING: Duration = Duration::from_secs(60);

#[derive(Clone)]
struct Folder {
    path: PathBuf,
    ignores_taken: bool,
    /// What `fileName` says of every name: its start, its end, and the depth of its folder.
    names: (String, String, usize),
    has_drafts: bool,
    has_done_files: bool,
}

pub(in crate::file) fn store(endpoint: &Endpoint<'_>) -> Result<Arc<dyn LetterStore>, Problem> {
    let if_taken = endpoint.optional("fileExist")?;
    if if_taken == Some(IfTaken::Append) {
        return Err(Problem::invalid("`fileExist=Append` joins the messages in one file"));
    }
    let template = endpoint.optional::<Text>("fileName")?.unwrap_or_default();
    let template = template.trim_start_matches('/');
    let start = template.split("${").next().unwrap_or_default();
    let end = template.rsplit('}').next().unwrap_or_default();
    Ok(Arc::new(Folder {
        path: folder_of(endpoint)?,
        ignores_taken: if_taken == Some(IfTaken::Ignore),
        names: (start.into(), end.into(), template.matches('/').count() + 1),
        has_drafts: endpoint.given("tempPrefix")?.or(endpoint.given("tempFileName")?).is_some(),
        has_done_files: endpoint.given("doneFileName")?.is_some(),
    }))
}

impl Folder {
    /// The folder may hold other things too. A file with no record counts only if the endpoint could have
    /// written it as it is.
    fn is_letter(&self, file: &Found, depth: usize) -> bool {
        let (start, end, named_depth) = &self.names;
        let is_draft = self.has_drafts && !file.version.modified.elapsed().is_ok_and(|age| age >= DRAFTING);
        let is_marker = self.has_done_files && file.version.length == 0;
        let fits = depth == *named_depth && file.name.starts_with(start) && file.name.ends_with(end);
        fits && !file.only_name().starts_with('.') && !is_draft && !is_marker
            || record::beside(&file.path).exists()
    }
}

impl LetterStore for Folder {
    fn name(&self) -> String {
        format!("file:{}", self.path.display())
    }

    fn location(&self) -> String {
        String::new()
    }

    fn keeps_every_letter(&self) -> bool {
        !self.ignores_taken
    }

    fn open(&self, _: Access) -> BoxFuture<'_, Result<Box<dyn Cursor>, Exception>> {
        let (sender, files) = mpsc::channel(1);
        let mut finder = Finder { folder: self.clone(), unsorted: Vec::new(), sender, trouble: None };
        tokio::task::spawn_blocking(move || {
            let root = finder.folder.path.clone();
            if let Some(error) = walk(&root, &mut finder).err().filter(|it| it.kind() != ErrorKind::NotFound)
            {
                finder.cannot_read(&root, &error);
            }
            finder.hand_on();
            // Nobody listens if the pass has ended.
            finder.trouble.into_iter().for_each(|trouble| drop(finder.sender.blocking_send(Err(trouble))));
        });
        Box::pin(std::future::ready(Ok(
            Box::new(Pass { files, present: None, claim: None }) as Box<dyn Cursor>
        )))
    }
}

struct Finder {
    folder: Folder,
    unsorted: Vec<Found>,
    sender: mpsc::Sender<Result<Found, Exception>>,
    /// It is told last, so that it hides no letter.
    trouble: Option<Exception>,
}

impl Finder {
    /// False if the pass has ended.
    fn hand_on(&mut self) -> bool {
        self.unsorted.sort_by(|one, other| {
            (one.version.modified, &one.name).cmp(&(other.version.modified, &other.name))
        });
        self.unsorted.drain(..).all(|file| self.sender.blocking_send(Ok(file)).is_ok())
    }
}

impl Visitor for Finder {
    /// A consumer moves what it has finished to `.camel`, and a volume has its `lost+found`.
    fn enters(&self, folder: &Path, depth: usize) -> bool {
        let name = folder.file_name().unwrap_or_default();
        depth <= MAX_DEPTH + 1 && name != ".camel" && name != "lost+found"
    }

    fn meets(&mut self, file: Found, depth: usize) -> bool {
        self.unsorted.extend(self.folder.is_letter(&file, depth).then_some(file));
        self.unsorted.len() < MAX_SORTED || self.hand_on()
    }

    fn cannot_read(&mut self, path: &Path, error: &io::Error) {
        self.trouble.get_or_insert_with(|| failure("read", path, error));
    }
}

fn failure(act: &str, path: &Path, error: &io::Error) -> Exception {
    Exception::new("java.io.IOException", format!("cannot {act} {}: {error}", path.display()))
}

/// `None` if the file is gone, or is another by now.
fn read(file: &Found) -> Option<Letter> {
    let record = File::open(record::beside(&file.path)).and_then(|record| {
        let mut json = Vec::new();
        record.take(MAX_RECORD).read_to_end(&mut json).map(|_| json)
    });
    let record = match record {
        Ok(json) => Some(FailureRecord::from_json(&String::from_utf8_lossy(&json))),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => Some(Err(Problem::invalid(format!("the failure record cannot be read: {error}")))),
    };
    let body = match file.version.length {
        ..=MAX_BYTES => Claim::of(file, false).and_then(|open| open.map_or(Ok(None), |open| open.read(file))),
        _ => Err(io::Error::other(format!("it is over the limit of {} MiB", MAX_BYTES >> 20))),
    };
    let message = Message { headers: file.headers(), ..Message::default() };
    let mut letter = Letter::new(file.path.as_os_str().as_encoded_bytes(), message, record);
    match body {
        Ok(body) => letter.message.body = body?.into(),
        Err(error) => letter.unreadable = Some(format!("{}: {error}", file.path.display())),
    }
    letter.stored_at = file.modified_millis();
    Some(letter)
}

/// The body goes first, so that a crash leaves no letter without its record.
fn remove(file: &Found) -> io::Result<()> {
    if !is_in_place(file)? {
        return Ok(());
    }
    fs::remove_file(&file.path)?;
    remove_if_present(&record::beside(&file.path))
}

struct Pass {
    files: mpsc::Receiver<Result<Found, Exception>>,
    present: Option<Arc<Found>>,
    claim: Option<Claim>,
}

impl Pass {
    async fn on_present<T: Default + Send + 'static>(
        &self,
        act: &str,
        work: fn(&Found) -> io::Result<T>,
    ) -> Result<T, Exception> {
        let Some(file) = &self.present else { return Ok(T::default()) };
        let moved = file.clone();
        blocking(move || work(&moved)).await.map_err(|error| failure(act, &file.path, &error))
    }
}

impl Cursor for Pass {
    fn next(&mut self) -> BoxFuture<'_, Result<Option<Letter>, Exception>> {
        Box::pin(async move {
            self.claim = None;
            while let Some(file) = self.files.recv().await {
                self.present = Some(Arc::new(file?));
                if let Some(letter) = self.on_present("read", |file| Ok(read(file))).await? {
                    return Ok(Some(letter));
                }
            }
            Ok(None)
        })
    }

    fn claim(&mut self) -> BoxFuture<'_, Result<bool, Exception>> {
        Box::pin(async move {
            self.claim = self.on_present("lock", |file| Claim::of(file, true)).await?;
            Ok(self.claim.is_some())
        })
    }

    fn remove(&mut self) -> BoxFuture<'_, Result<(), Exception>> {
        Box::pin(self.on_present("remove", remove))
    }
}
