//! The `file:` consumer.
//!
//! Each poll makes a [`listing`] of the files that pass the [`filter`]. When a file has stopped changing, the
//! consumer locks it and sends it through the route, one file at a time. Only when its copies have ended too
//! does a [`post_action`] move or delete it, so a crash loses nothing.

mod backlog;
mod filter;
mod history;
pub(super) mod letters;
mod listing;
pub(super) mod options;
mod post_action;

use std::collections::HashMap;
use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub(super) use options::SHAPE;
use parking_lot::Mutex;

use sarban_engine::endpoint::{
    Acknowledgement, BoxFuture, Consumer, ConsumerContext, Endpoint, Outcome, PendingAcknowledgement,
};
use sarban_engine::language::{Expression, simple_template};
use sarban_engine::{Exception, Exchange, Problem, Text, one_of};

use self::filter::{Filter, Order};
use self::history::{History, MAX_FILES};
use self::listing::{ListedFile, Visitor};
use self::options::{PostActionOptions, ReadOptions, SelectionOptions};
use self::post_action::{PostAction, PostActions};
use super::system::{Location, OpenFile};
use crate::kit::polling::{PollSource, Schedule, Unfinished};
use crate::kit::{BacklogMeter, unless_stopping};

pub(super) struct FileConsumer {
    location: Location,
    creates: bool,
    schedule: Schedule,
    filter: Filter,
    order: Order,
    post_actions: PostActions,
    /// Whether files are locked. With `noop` they are not: every replica reads them, and the volume may be
    /// read-only.
    locks: bool,
    idempotent: bool,
    /// Whether `fileName` is given.
    takes_one_name: bool,
    key: Option<Expression>,
    stable_time: Duration,
    max_bytes: u64,
    charset: Option<Text>,
    history: Mutex<History>,
    backlog: BacklogMeter,
    /// The error that the Route's status currently shows for this folder.
    first_error: Mutex<Option<String>>,
}

/// The files that a poll may take, in order.
#[derive(Default)]
struct Batch {
    files: Vec<(Arc<ListedFile>, Option<Text>)>,
    /// Maps each done file to the files that it marks as ready.
    done_files: HashMap<PathBuf, Vec<Arc<ListedFile>>>,
    first_error: Option<String>,
    any_done: bool,
}

/// What is kept from one poll to the next.
#[derive(Default)]
pub struct Session {
    unfinished: Unfinished<Routed>,
    /// What the last poll listed.
    batch: Batch,
}

/// A file that has been through the route, and is still locked.
struct Routed {
    file: Arc<ListedFile>,
    key: Option<Text>,
    lock: Box<dyn OpenFile>,
    exchange: Exchange,
}

impl FileConsumer {
    pub(super) fn of(endpoint: &Endpoint<'_>, location: Location) -> Result<Self, Problem> {
        let strategies =
            "none changed markerFile fileLock rename idempotent idempotent-changed idempotent-rename";
        let strategies = Vec::from_iter(strategies.split(' ').map(|name| (name, name != "none")));
        let (selection, reading) = (SelectionOptions::read(endpoint)?, ReadOptions::read(endpoint)?);
        let (post_actions, properties) =
            (PostActionOptions::read(endpoint)?, &endpoint.environment().properties);
        let (waits, stays) = (one_of(&reading.read_lock, &strategies)?, post_actions.noop);
        let locks = !stays || post_actions.delete;
        Ok(Self {
            creates: selection.auto_create,
            takes_one_name: selection.file_name.is_some(),
            schedule: Schedule::read(endpoint)?,
            filter: Filter::new(&selection, &reading, properties)?,
            order: selection.sort_by,
            post_actions: PostActions::new(post_actions, location.system.server().is_none(), properties)?,
            locks,
            idempotent: selection.idempotent.0.unwrap_or(stays || selection.idempotent_key.is_some()),
            key: selection.idempotent_key.map(|key| simple_template(&key, properties)).transpose()?,
            stable_time: if waits { *reading.read_lock_check_interval.get()? } else { Duration::ZERO },
            max_bytes: reading.max_file_size,
            charset: reading.charset.given,
            history: Mutex::default(),
            backlog: BacklogMeter::default(),
            first_error: Mutex::default(),
            location,
        })
    }

    /// Lists and sorts the files for one poll. It does blocking I/O.
    fn list(&self) -> io::Result<Batch> {
        let mut collector = BatchCollector { consumer: self, batch: Batch::default() };
        listing::walk(&self.location, &mut collector)?;
        let (mut batch, mut history) = (collector.batch, self.history.lock());
        history.update(batch.files.iter().map(|(file, _)| &**file));
        batch.files.sort_by(|(one, _), (other, _)| self.order.compare(one, other));
        // Files that have failed go last, so that they do not use up `maxMessagesPerPoll`.
        batch.files.sort_by_cached_key(|(file, _)| history.of(file).failures);
        if let Some(done_file) = &self.filter.done_file {
            for (file, _) in &batch.files {
                batch.done_files.entry(done_file.of(file)).or_default().push(file.clone());
            }
        }
        Ok(batch)
    }

    fn key_of(&self, file: &ListedFile) -> Result<Option<Text>, Exception> {
        let key = || match &self.key {
            Some(key) => {
                key.evaluate_text(&file.exchange()).map(|key| key.unwrap_or(file.name.as_str().into()))
            }
            None => Ok(file.name.as_str().into()),
        };
        self.idempotent.then(key).transpose()
    }

    /// Sends one file through the route. Returns `None` if the file was skipped.
    async fn take(
        &self,
        file: &Arc<ListedFile>,
        key: Option<&Text>,
        (index, size): (usize, usize),
        context: &ConsumerContext,
    ) -> io::Result<Option<(Routed, PendingAcknowledgement)>> {
        let (state, locks, listed) = (self.history.lock().of(file).clone(), self.locks, file.clone());
        let location = self.location.clone();
        if let Some(post_action) = state.pending_action {
            if let Some(lock) = blocking(move || listed.open(&location, locks)).await? {
                self.finish(file, lock, post_action).await?;
            }
            return Ok(None);
        }
        if key.is_some_and(|key| self.history.lock().has_key(key)) {
            return Ok(None);
        }
        if file.version.length > self.max_bytes {
            return Err(io::Error::other(format!("it is over `maxFileSize`, {} bytes", self.max_bytes)));
        }
        let admit = async {
            let stable_at = state.since + self.stable_time;
            // Skip a sleep that is already over, because it would still cost one timer tick.
            if stable_at > tokio::time::Instant::now() {
                tokio::time::sleep_until(stable_at).await;
            }
            context.admit().await
        };
        let Some(admission) = unless_stopping(context, admit).await else { return Ok(None) };
        let read = blocking(move || match listed.open(&location, locks)? {
            Some(lock) => Ok(lock.read()?.map(|content| (lock, content))),
            None => Ok(None),
        });
        let Some((lock, content)) = read.await? else { return Ok(None) };

        let mut exchange = file.exchange();
        exchange.message.body = content.into();
        exchange.set_source(self.location.uri_of(listing::shown(&file.path)));
        self.location.system.set_reply(&mut exchange.message.headers, None);
        exchange.set_property("CamelCharsetName", self.charset.clone());
        crate::kit::polling::set_batch_properties(&mut exchange, index, size);
        // Any number of messages may look such a file up at once.
        let is_unchanged =
            self.post_actions.are_none() && !self.idempotent && self.filter.done_file.is_none();
        if context.is_polled() && self.takes_one_name && is_unchanged {
            release(lock).await;
            context.offer_copy(exchange);
            return Ok(None);
        }
        let pending = admission.submit(&mut exchange).await;
        Ok(Some((Routed { file: file.clone(), key: key.cloned(), lock, exchange }, pending)))
    }

    /// Records how a file has ended, and applies its post action. An abandoned file stays for the next poll.
    async fn acknowledge(
        &self,
        routed: Routed,
        result: Acknowledgement,
        batch: &mut Batch,
    ) -> Result<(), String> {
        let Routed { file, key, lock, mut exchange } = routed;
        if result == Acknowledgement::Abandoned {
            release(lock).await;
            return Ok(());
        }
        let outcome = result.apply_to(&mut exchange);
        match (outcome, key) {
            (Outcome::Done, Some(key)) => self.history.lock().add_key(key),
            (Outcome::Done, None) => {}
            (Outcome::Failed, _) => self.history.lock().of(&file).failures += 1,
        }
        batch.any_done |= outcome == Outcome::Done;
        let applied = match self.post_actions.after(outcome, &self.location.root, &file, &mut exchange) {
            Some(post_action) => self.finish(&file, lock, post_action).await,
            None => {
                release(lock).await;
                // Without `noop`, only a server's file stays when it is done. As in Camel, its done file goes.
                if outcome == Outcome::Done
                    && self.locks
                    && let Some(done_file) = &self.filter.done_file
                    && let Some(files) = batch.done_files.get_mut(&done_file.of(&file))
                {
                    files.retain(|it| it.path != file.path);
                }
                Ok(())
            }
        };
        self.clean_up(&file, applied, batch).await
    }

    /// Releases the done file of `file`, or records why `file` stays.
    async fn clean_up(
        &self,
        file: &ListedFile,
        result: io::Result<()>,
        batch: &mut Batch,
    ) -> Result<(), String> {
        if let Err(error) = async {
            result?;
            self.release_done_file(file, batch).await
        }
        .await
        {
            // If the whole volume is gone, fail the poll and do not blame this file.
            self.open_root().await?;
            batch.record_error(&file.name, error);
        }
        Ok(())
    }

    async fn open_root(&self) -> Result<(), String> {
        let (Location { system, root }, creates) = (self.location.clone(), self.creates);
        let opened = blocking(move || system.open_root(&root, creates));
        opened.await.map_err(|error| self.unreadable(error))
    }

    /// Applies the post action. If that fails, later polls retry the action without running the route again.
    async fn finish(
        &self,
        file: &Arc<ListedFile>,
        lock: Box<dyn OpenFile>,
        post_action: PostAction,
    ) -> io::Result<()> {
        let (listed, pending_action, location) = (file.clone(), post_action.clone(), self.location.clone());
        let finished = blocking(move || {
            // Leave a file that changed meanwhile: it holds data that the route has not seen.
            let finished = listed.is_unchanged(&location).and_then(|is_unchanged| match is_unchanged {
                true => post_action.apply(&location.system, &listed.path),
                false => Ok(()),
            });
            lock.release();
            finished
        });
        finished.await.map_err(|error| {
            self.history.lock().of(file).pending_action = Some(pending_action);
            io::Error::other(format!(
                "the route has finished with it, but it cannot be moved or deleted: {error}"
            ))
        })
    }

    /// Deletes the done file of `file`, once all files that it marks are gone.
    async fn release_done_file(&self, file: &ListedFile, batch: &mut Batch) -> io::Result<()> {
        let Some(path) = self.filter.done_file.as_ref().map(|done_file| done_file.of(file)) else {
            return Ok(());
        };
        let Some(files) = batch.done_files.remove(&path) else { return Ok(()) };
        let location = self.location.clone();
        let kept = blocking(move || {
            if files.iter().rev().any(|file| location.system.exists(&file.path).unwrap_or(true)) {
                return Ok(Some((path, files)));
            }
            location.remove_if_present(&path).map(|()| None)
        });
        batch.done_files.extend(kept.await?);
        Ok(())
    }

    fn report(&self, first_error: Option<String>, context: &ConsumerContext) {
        let before = std::mem::replace(&mut *self.first_error.lock(), first_error.clone());
        if let Some(first_error) = first_error.as_ref().filter(|_| before != first_error) {
            tracing::warn!("a file stays in {:?}: {first_error}", self.location.shown());
        }
        context.blocked(self.location.shown(), first_error.as_deref());
    }

    fn unreadable(&self, error: io::Error) -> String {
        format!("cannot read the folder {}: {error}", self.location.shown())
    }
}

impl PollSource for Arc<FileConsumer> {
    type Session = Session;

    fn open(&self) -> BoxFuture<'_, Result<Session, String>> {
        Box::pin(async { self.open_root().await.map(|()| Session::default()) })
    }

    fn poll<'a>(
        &'a self,
        Session { unfinished, batch }: &'a mut Session,
        context: &'a ConsumerContext,
        max: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        self.counting(context, async move {
            let consumer = self.clone();
            *batch = blocking(move || consumer.list()).await.map_err(|error| self.unreadable(error))?;
            context.connected();
            let (mut taken, mut any_under_way, mut is_interrupted) = (0, false, false);
            let is_new = |(file, key): &&(Arc<ListedFile>, Option<Text>)| {
                let mut history = self.history.lock();
                history.of(file).pending_action.is_none()
                    && key.as_ref().is_none_or(|key| !history.has_key(key))
                    && unfinished.messages().all(|it| it.file.path != file.path)
            };
            let waiting = batch.files.iter().filter(is_new).count();
            let size = waiting.min(max);
            self.backlog.set(context, waiting + unfinished.messages().count());
            for (file, key) in std::mem::take(&mut batch.files) {
                if taken == max || is_interrupted || unless_stopping(context, async {}).await.is_none() {
                    break;
                }
                // A file with the key of an unfinished one is taken by a later poll, if that one fails.
                if unfinished
                    .messages()
                    .any(|it| it.file.path == file.path || (key.is_some() && it.key == key))
                {
                    continue;
                }
                match self.take(&file, key.as_ref(), (taken, size.max(taken + 1)), context).await {
                    Ok(Some((routed, pending))) => {
                        taken += 1;
                        unfinished.push(routed, pending);
                    }
                    skipped => self.clean_up(&file, skipped.map(drop), batch).await?,
                }
                while let Some((routed, result)) = unfinished.next_ready().await {
                    // The next poll takes it again, as after a reload, and the later files must not pass it.
                    is_interrupted |= result == Acknowledgement::Abandoned;
                    self.acknowledge(routed, result, batch).await?;
                }
                // For `greedy`, a file whose copies are under way has gone through, unless it has failed before.
                any_under_way |= unfinished.messages().any(|it| it.file.path == file.path)
                    && self.history.lock().of(&file).failures == 0;
            }
            self.backlog.set(context, waiting.saturating_sub(taken) + unfinished.messages().count());
            self.report(batch.first_error.take(), context);
            self.location.system.rest();
            Ok(batch.any_done || any_under_way)
        })
    }

    fn acknowledge_until<'a>(
        &'a self,
        Session { unfinished, batch }: &'a mut Session,
        context: &'a ConsumerContext,
        deadline: Option<tokio::time::Instant>,
    ) -> BoxFuture<'a, Result<(), String>> {
        Box::pin(async move {
            while let Some((routed, result)) = unfinished.next(deadline).await {
                self.acknowledge(routed, result, batch).await?;
                if batch.first_error.is_some() {
                    self.report(batch.first_error.take(), context);
                }
            }
            Ok(())
        })
    }
}

impl Consumer for FileConsumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&self, &context).await })
    }
}

impl Batch {
    fn record_error(&mut self, name: &str, why: impl Display) {
        self.first_error.get_or_insert_with(|| format!("{name:?}: {why}"));
    }
}

struct BatchCollector<'a> {
    consumer: &'a FileConsumer,
    batch: Batch,
}

impl Visitor for BatchCollector<'_> {
    fn should_enter(&self, folder: &Path, depth: usize) -> bool {
        self.consumer.filter.should_enter(folder, depth)
            && !self.consumer.post_actions.is_destination(&self.consumer.location.root, folder)
    }

    fn visit_file(&mut self, file: ListedFile, depth: usize) -> bool {
        let consumer = self.consumer;
        let wanted = consumer.filter.accepts(&*consumer.location.system, &file, depth);
        match wanted.and_then(|wanted| wanted.then(|| consumer.key_of(&file)).transpose()) {
            Ok(Some(key)) => self.batch.files.push((Arc::new(file), key)),
            Ok(None) => {}
            Err(exception) => self.batch.record_error(&file.name, exception),
        }
        let is_full = self.batch.files.len() == MAX_FILES;
        if is_full && consumer.idempotent {
            self.batch.record_error(
                "*",
                format!("a poll lists {MAX_FILES} files at most, those already read included"),
            );
        }
        !is_full
    }

    fn on_error(&mut self, path: &Path, error: &io::Error) {
        self.batch.record_error(
            &listing::shown(path.strip_prefix(&self.consumer.location.root).unwrap_or(path)),
            error,
        );
    }
}

async fn release(lock: Box<dyn OpenFile>) {
    // It fails only when the runtime is ending.
    let _ = tokio::task::spawn_blocking(move || lock.release()).await;
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> io::Result<T> {
    tokio::task::spawn_blocking(work).await?
}
