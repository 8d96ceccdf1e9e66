//! A folder as a source.
//!
//! Each poll makes a [`listing`] of the files that pass the [`filter`]. One at a time, once it has
//! stopped changing, a file is [`claim`]ed and goes through the route. It stays where it is until
//! then, so a crash loses nothing, and only afterwards meets its [`fate`].

mod claim;
mod fate;
mod filter;
pub(super) mod letters;
mod listing;
mod memory;
mod options;

use std::collections::HashMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fs, io};

pub(super) use options::SHAPE;
use parking_lot::Mutex;
use sarban_engine::convert::Charset;
use sarban_engine::endpoint::{BoxFuture, Consumer, ConsumerContext, Endpoint, Origin, Outcome};
use sarban_engine::language::{Expression, simple_template};
use sarban_engine::{Exception, Problem, Text, one_of};

use self::claim::Claim;
use self::fate::{Fate, Fates};
use self::filter::{Filter, Order};
use self::listing::{Found, Visitor};
use self::memory::{MAX_FILES, Memory};
use crate::polling::{Schedule, Source, unless_stopping};

pub(super) struct Inbox {
    root: PathBuf,
    creates: bool,
    schedule: Schedule,
    filter: Filter,
    order: Order,
    fates: Fates,
    /// Files that stay where they are are read by every replica, and may be on a read-only volume.
    locks: bool,
    idempotent: bool,
    key: Option<Expression>,
    quiet_time: Duration,
    most_bytes: u64,
    charset: Option<Text>,
    memory: Mutex<Memory>,
    /// What status says is held up.
    trouble: Mutex<Option<String>>,
}

/// The files that a poll may take, in order.
#[derive(Default)]
struct Batch {
    files: Vec<(Arc<Found>, Option<Text>)>,
    /// Each done file with the files that it stands for.
    done_files: HashMap<PathBuf, Vec<Arc<Found>>>,
    trouble: Option<String>,
}

impl Inbox {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let strategies =
            "none changed markerFile fileLock rename idempotent idempotent-changed idempotent-rename";
        let strategies = Vec::from_iter(strategies.split(' ').map(|name| (name, name != "none")));
        let waits = one_of(&endpoint.get::<Text>("readLock")?, &strategies)?;
        let (stays, key): (bool, Option<Text>) = (endpoint.get("noop")?, endpoint.optional("idempotentKey")?);
        endpoint.optional::<Charset>("charset")?;
        Ok(Self {
            root: super::folder_of(endpoint)?,
            creates: endpoint.get("autoCreate")?,
            schedule: Schedule::of(endpoint)?,
            filter: Filter::of(endpoint)?,
            order: endpoint.get("sortBy")?,
            fates: Fates::of(endpoint)?,
            locks: !stays,
            idempotent: match endpoint.given("idempotent")? {
                Some(_) => endpoint.get("idempotent")?,
                None => stays || key.is_some(),
            },
            key: key.map(|key| simple_template(&key, &endpoint.environment().properties)).transpose()?,
            quiet_time: if waits { endpoint.get("readLockCheckInterval")? } else { Duration::ZERO },
            most_bytes: endpoint.get("maxFileSize")?,
            charset: endpoint.optional("charset")?,
            memory: Mutex::default(),
            trouble: Mutex::default(),
        })
    }

    /// Blocks.
    fn list(&self) -> io::Result<Batch> {
        let mut search = Search { inbox: self, batch: Batch::default() };
        listing::walk(&self.root, &mut search)?;
        let (mut batch, mut memory) = (search.batch, self.memory.lock());
        memory.update(batch.files.iter().map(|(file, _)| &**file));
        batch.files.sort_by(|(one, _), (other, _)| self.order.compare(one, other));
        // Files that keep failing must not use up `maxMessagesPerPoll`.
        batch.files.sort_by_cached_key(|(file, _)| memory.of(file).tries);
        if let Some(done_file) = &self.filter.done_file {
            for (file, _) in &batch.files {
                batch.done_files.entry(done_file.of(file)).or_default().push(file.clone());
            }
        }
        Ok(batch)
    }

    fn key_of(&self, file: &Found) -> Result<Option<Text>, Exception> {
        let key = || match &self.key {
            Some(key) => {
                key.evaluate_text(&file.exchange()).map(|key| key.unwrap_or(file.name.as_str().into()))
            }
            None => Ok(file.name.as_str().into()),
        };
        self.idempotent.then(key).transpose()
    }

    /// `None` if the file did not go to the route.
    async fn take(
        &self,
        file: &Arc<Found>,
        key: Option<&Text>,
        inlet: &ConsumerContext,
    ) -> io::Result<Option<Outcome>> {
        let (known, locks, found) = (self.memory.lock().of(file).clone(), self.locks, file.clone());
        if let Some(fate) = known.owed {
            if let Some(claim) = blocking(move || Claim::of(&found, locks)).await? {
                self.finish(file, claim, fate).await?;
            }
            return Ok(None);
        }
        if key.is_some_and(|key| self.memory.lock().has_key(key)) {
            return Ok(None);
        }
        if file.version.length > self.most_bytes {
            return Err(io::Error::other(format!("it is over `maxFileSize`, {} bytes", self.most_bytes)));
        }
        let turn = async {
            let quiet = known.since + self.quiet_time;
            // Even a sleep that is over takes a tick of the timer.
            if quiet > tokio::time::Instant::now() {
                tokio::time::sleep_until(quiet).await;
            }
            inlet.admit().await
        };
        let Some(admission) = unless_stopping(inlet, turn).await else { return Ok(None) };
        let read = blocking(move || match Claim::of(&found, locks)? {
            Some(claim) => Ok(claim.read(&found)?.map(|content| (claim, content))),
            None => Ok(None),
        });
        let Some((claim, content)) = read.await? else { return Ok(None) };

        let mut exchange = file.exchange();
        exchange.message.body = content.into();
        exchange.set_source(format!("file:{}", file.path.display()));
        exchange.set_property("CamelCharsetName", self.charset.clone());
        let outcome = admission.process(&mut exchange, Origin::Durable).await;
        match (outcome, key) {
            (Outcome::Done, Some(key)) => self.memory.lock().add_key(key.clone()),
            (Outcome::Done, None) => {}
            (Outcome::Failed, _) => self.memory.lock().of(file).tries += 1,
        }
        if let Some(fate) = self.fates.after(outcome, &self.root, file, &mut exchange) {
            self.finish(file, claim, fate).await?;
        }
        Ok(Some(outcome))
    }

    /// If this fails, later polls try it again, and do not send the file through the route again.
    async fn finish(&self, file: &Arc<Found>, claim: Claim, fate: Fate) -> io::Result<()> {
        let (found, owed) = (file.clone(), fate.clone());
        let finished = blocking(move || {
            // A file that was written to or replaced meanwhile holds what the route has not seen.
            let finished = if claim::is_in_place(&found)? { fate.befall(&found.path) } else { Ok(()) };
            drop(claim);
            finished
        });
        finished.await.map_err(|error| {
            self.memory.lock().of(file).owed = Some(owed);
            io::Error::other(format!(
                "the route has finished with it, but it cannot be moved or deleted: {error}"
            ))
        })
    }

    /// A done file goes with the last of its files.
    async fn release_done_file(&self, file: &Found, batch: &mut Batch) -> io::Result<()> {
        let Some(path) = self.filter.done_file.as_ref().map(|done_file| done_file.of(file)) else {
            return Ok(());
        };
        let Some(files) = batch.done_files.remove(&path) else { return Ok(()) };
        let kept = blocking(move || {
            if files.iter().rev().any(|file| file.path.exists()) {
                return Ok(Some((path, files)));
            }
            remove_if_present(&path).map(|()| None)
        });
        batch.done_files.extend(kept.await?);
        Ok(())
    }

    fn report(&self, trouble: Option<String>, inlet: &ConsumerContext) {
        let before = std::mem::replace(&mut *self.trouble.lock(), trouble.clone());
        if let Some(trouble) = trouble.as_ref().filter(|_| before != trouble) {
            tracing::warn!("a file stays in {:?}: {trouble}", self.root);
        }
        inlet.blocked(self.root.display(), trouble.as_deref());
    }

    fn unreadable(&self, error: io::Error) -> String {
        format!("cannot read the folder {}: {error}", self.root.display())
    }
}

impl Source for Arc<Inbox> {
    type Session = ();

    fn open(&self) -> BoxFuture<'_, Result<(), String>> {
        let (root, creates) = (self.root.clone(), self.creates);
        let opened = blocking(move || match fs::read_dir(&root) {
            Err(error) if creates && error.kind() == io::ErrorKind::NotFound => fs::create_dir_all(root),
            entries => entries.map(drop),
        });
        Box::pin(async move { opened.await.map_err(|error| self.unreadable(error)) })
    }

    fn poll<'a>(
        &'a self,
        (): &'a mut (),
        inlet: &'a ConsumerContext,
        most: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async move {
            let inbox = self.clone();
            let mut batch = blocking(move || inbox.list()).await.map_err(|error| self.unreadable(error))?;
            inlet.connected();
            let (mut taken, mut any_done) = (0, false);
            for (file, key) in std::mem::take(&mut batch.files) {
                if taken == most || unless_stopping(inlet, async {}).await.is_none() {
                    break;
                }
                let step = async {
                    let outcome = self.take(&file, key.as_ref(), inlet).await?;
                    taken += usize::from(outcome.is_some());
                    any_done |= outcome == Some(Outcome::Done);
                    self.release_done_file(&file, &mut batch).await
                };
                if let Err(error) = step.await {
                    // The whole volume may be gone, and then no file is to blame.
                    self.open().await?;
                    batch.note(&file.name, error);
                }
            }
            self.report(batch.trouble, inlet);
            Ok(any_done)
        })
    }
}

impl Consumer for Inbox {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&self, &inlet).await })
    }
}

impl Batch {
    fn note(&mut self, name: &str, why: impl Display) {
        self.trouble.get_or_insert_with(|| format!("{name:?}: {why}"));
    }
}

struct Search<'a> {
    inbox: &'a Inbox,
    batch: Batch,
}

impl Visitor for Search<'_> {
    fn enters(&self, folder: &Path, depth: usize) -> bool {
        self.inbox.filter.enters(folder, depth) && !self.inbox.fates.lead_to(&self.inbox.root, folder)
    }

    fn meets(&mut self, file: Found, depth: usize) -> bool {
        let inbox = self.inbox;
        let wanted = inbox.filter.wants(&file, depth);
        match wanted.and_then(|wanted| wanted.then(|| inbox.key_of(&file)).transpose()) {
            Ok(Some(key)) => self.batch.files.push((Arc::new(file), key)),
            Ok(None) => {}
            Err(exception) => self.batch.note(&file.name, exception),
        }
        let is_full = self.batch.files.len() == MAX_FILES;
        if is_full && inbox.idempotent {
            self.batch
                .note("*", format!("a poll lists {MAX_FILES} files at most, those already read included"));
        }
        !is_full
    }

    fn cannot_read(&mut self, path: &Path, error: &io::Error) {
        self.batch.note(&path.strip_prefix(&self.inbox.root).unwrap_or(path).to_string_lossy(), error);
    }
}

fn remove_if_present(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed,
    }
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> io::Result<T> {
    tokio::task::spawn_blocking(work).await?
}
