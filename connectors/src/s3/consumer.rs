//! The consumer, which polls a bucket. It deletes an object only after the route has finished with it, and only if
//! the key still names the version that was read.

use std::sync::Arc;

use sarban_engine::endpoint::{Acknowledgement, BoxFuture, Consumer, ConsumerContext, Endpoint};
use sarban_engine::status::IncidentKind;
use sarban_engine::{Code, Exchange, Message, Problem, Text, Value};
use tokio::time::Instant;

use super::bucket::{Bucket, Entry, Selection, Version, check_late_error, header, if_present};
use super::dialect::Dialect;
use super::letters::{is_own, record_id, record_key};
use super::options::{AwsConsumerOptions, ConsumerOptions, ListOptions, MinioConsumerOptions};
use crate::aws::Failure;
use crate::kit::polling::{PollSource, Schedule, Unfinished, set_batch_properties};
use crate::kit::{BacklogMeter, unless_stopping};

/// A count of the backlog lists this many pages of 1,000 objects at most.
const MAX_COUNTED_PAGES: usize = 10;

pub(super) struct S3Consumer {
    bucket: Bucket,
    schedule: Schedule,
    max_per_poll: usize,
    selection: Selection,
    only_key: Option<Text>,
    done_key: Option<Text>,
    reads_body: bool,
    takes_folders: bool,
    deletes: bool,
    destination: Option<Destination>,
    backlog: BacklogMeter,
}

/// Where `moveAfterRead` copies to.
struct Destination {
    bucket: Bucket,
    fixed_key: Option<Text>,
    removed_prefix: Text,
    prefix: Text,
    suffix: Text,
}

impl Destination {
    fn key_for(&self, key: &str) -> String {
        let rest = key.strip_prefix(&*self.removed_prefix).unwrap_or(key);
        [&self.prefix, self.fixed_key.as_deref().unwrap_or(rest), &self.suffix].concat()
    }
}

/// An object that has been read.
struct Object {
    key: String,
    version: Version,
    /// Present for a dead letter whose failure record is in an object beside it.
    record_id: Option<String>,
}

#[derive(Default)]
pub(super) struct Session {
    /// Where the next poll goes on in the listing, so that objects which stay do not hide those after them.
    next_page: Option<String>,
    unfinished: Unfinished<Object>,
    /// Whether this poll has found a message.
    has_found: bool,
    /// Why an object could not be read, in this pass through the listing.
    unreadable: Option<String>,
}

impl S3Consumer {
    pub fn of(endpoint: &Endpoint<'_>, bucket: Bucket) -> Result<Self, Problem> {
        let (options, list) = (ConsumerOptions::read(endpoint)?, ListOptions::read(endpoint)?);
        let destination = |name: Option<Text>, option: &str| match name {
            _ if !options.move_after_read => Ok(None),
            Some(name) => Ok(Some(Destination {
                bucket: bucket.named(&name).map_err(Problem::invalid)?,
                fixed_key: None,
                removed_prefix: Text::default(),
                prefix: Text::default(),
                suffix: Text::default(),
            })),
            None if endpoint.may_hide() => Ok(None),
            None => {
                Err(Problem::new(Code::MissingOption, format!("`moveAfterRead` needs the option `{option}`")))
            }
        };
        let (prefix, delimiter) = (list.prefix.unwrap_or_default(), list.delimiter.unwrap_or_default());
        let mut this = Self {
            bucket: bucket.clone(),
            schedule: Schedule::read(endpoint)?,
            max_per_poll: usize::try_from(options.max_messages_per_poll)
                .ok()
                .filter(|it| *it > 0)
                .unwrap_or(usize::MAX),
            selection: Selection { prefix: prefix.clone(), delimiter, start_after: Text::default() },
            only_key: None,
            done_key: None,
            reads_body: true,
            takes_folders: true,
            deletes: options.delete_after_read,
            destination: None,
            backlog: BacklogMeter::default(),
        };
        if bucket.dialect == Dialect::Aws {
            let own = AwsConsumerOptions::read(endpoint)?;
            (this.only_key, this.done_key) = (own.file_name, own.done_file_name);
            (this.reads_body, this.takes_folders) = (!own.ignore_body, own.include_folders);
            this.destination =
                destination(own.destination_bucket, "destinationBucket")?.map(|it| Destination {
                    removed_prefix: if own.remove_prefix_on_move { prefix } else { Text::default() },
                    prefix: own.destination_bucket_prefix.unwrap_or_default(),
                    suffix: own.destination_bucket_suffix.unwrap_or_default(),
                    ..it
                });
        } else {
            let own = MinioConsumerOptions::read(endpoint)?;
            (this.only_key, this.reads_body) = (own.object_name, own.include_body);
            this.deletes |= options.move_after_read;
            this.selection.start_after = own.start_after.unwrap_or_default();
            if own.recursive || this.selection.delimiter.is_empty() {
                this.selection.delimiter = if own.recursive { "" } else { "/" }.into();
            }
            this.destination = destination(own.destination_bucket_name, "destinationBucketName")?
                .map(|it| Destination { fixed_key: own.destination_object_name, ..it });
        }
        if this.takes_its_copies() && !endpoint.may_hide() {
            return Err(Problem::invalid("`moveAfterRead` copies to where this consumer reads")
                .help("name another bucket, or keep `prefix` and the destination's prefix apart"));
        }
        Ok(this)
    }

    /// Whether a copy would be taken again without end, or would be the very object that is then deleted.
    fn takes_its_copies(&self) -> bool {
        let Some(destination) = self.destination.as_ref().filter(|it| it.bucket.name == self.bucket.name)
        else {
            return false;
        };
        let Selection { prefix, delimiter, .. } = &self.selection;
        match &self.only_key {
            Some(key) => destination.key_for(key) == **key,
            None => (destination.key_for(&format!("{prefix}\0")).strip_prefix(&**prefix))
                .is_some_and(|rest| delimiter.is_empty() || !rest.contains(&**delimiter)),
        }
    }

    /// The next objects to take.
    async fn list(&self, session: &mut Session, max: usize) -> Result<Vec<Entry>, Failure> {
        if let Some(key) = &self.done_key
            && if_present(self.bucket.head(key).await)?.is_none()
        {
            session.next_page = None;
            return Ok(Vec::new());
        }
        let mut entries = match &self.only_key {
            Some(key) => Vec::from_iter(if_present(self.bucket.head(key).await)?.map(|answer| {
                Entry {
                    key: key.to_string(),
                    size: header(answer.headers(), "content-length")
                        .and_then(|it| it.parse().ok())
                        .unwrap_or_default(),
                    ..Entry::default()
                }
            })),
            None => {
                let page = self.bucket.list(&self.selection, session.next_page.as_deref(), max).await?;
                session.next_page = page.next;
                page.entries
            }
        };
        let is_unfinished = |key: &str| session.unfinished.messages().any(|other| other.key == key);
        entries.retain(|entry| !is_own(&entry.key) && !is_unfinished(&entry.key));
        Ok(entries)
    }

    /// `None` if the object is gone, or is a folder that stays.
    async fn read(&self, entry: &Entry) -> Result<Option<(Exchange, Object)>, Failure> {
        let Bucket { dialect, name, max_object_size, .. } = &self.bucket;
        let answer = match self.reads_body {
            true if entry.size as u64 > max_object_size.0 as u64 => Err(self.bucket.too_large()),
            true => self.bucket.get(&entry.key).await,
            false => self.bucket.head(&entry.key).await,
        };
        let Some((head, body)) = if_present(answer)?.map(|answer| answer.into_parts()) else {
            return Ok(None);
        };
        let content_type = header(&head.headers, "content-type").unwrap_or_default().to_ascii_lowercase();
        if !self.takes_folders && content_type.starts_with("application/x-directory") {
            return Ok(None);
        }
        let mut message = Message::new(if self.reads_body { body.into() } else { Value::Null });
        message.headers = dialect.consumed(name, &entry.key, &head.headers);
        let mut exchange = Exchange::new(message);
        exchange.set_source(format!("{}:{name}/{}", dialect.scheme(), entry.key));
        let (version, record_id) = (Version::of(&head.headers), record_id(&head.headers).map(String::from));
        Ok(Some((exchange, Object { key: entry.key.clone(), version, record_id })))
    }

    /// Sends one page of objects through the route, and returns whether any of them has finished.
    async fn take(
        &self,
        session: &mut Session,
        context: &ConsumerContext,
        entries: &[Entry],
    ) -> Result<bool, Failure> {
        let mut any_done = false;
        for (index, entry) in entries.iter().enumerate() {
            let reading = async { (context.admit().await, self.read(entry).await) };
            let Some((admission, read)) = unless_stopping(context, reading).await else { break };
            match read {
                Ok(Some((mut exchange, object))) => {
                    session.has_found = true;
                    set_batch_properties(&mut exchange, index, entries.len());
                    let stays = !self.deletes && self.destination.is_none();
                    if context.is_polled() && self.only_key.is_some() && stays {
                        context.offer_copy(exchange);
                    } else {
                        session.unfinished.push(object, admission.submit(&mut exchange).await);
                    }
                }
                Ok(None) => {}
                Err(failure) if failure.is_outage() => return Err(failure),
                // One object that cannot be read does not hold up the others.
                Err(failure) => {
                    let why =
                        session.unreadable.get_or_insert_with(|| format!("{:?} stays: {failure}", entry.key));
                    context.blocked("an object", Some(why));
                }
            }
            drop(admission);
            while let Some((object, result)) = session.unfinished.next_ready().await {
                any_done |= result.is_done();
                self.acknowledge(context, object, result).await?;
            }
        }
        Ok(any_done)
    }

    async fn poll_pages(&self, session: &mut Session, context: &ConsumerContext) -> Result<bool, Failure> {
        let (mut room, mut any_done) = (self.max_per_poll, false);
        let mut is_first_page = session.next_page.is_none();
        while let Some(entries) = unless_stopping(context, self.list(session, room)).await.transpose()? {
            context.connected();
            let is_whole = std::mem::take(&mut is_first_page) && session.next_page.is_none();
            if is_whole && self.deletes {
                self.backlog.set(context, entries.len() + session.unfinished.messages().count());
            }
            let taking = self.take(session, context, &entries);
            any_done |= match self.deletes && self.only_key.is_none() {
                true => self.backlog.during(context, || self.count(), taking).await?,
                false => taking.await?,
            };
            room = room.saturating_sub(entries.len());
            if session.next_page.is_none() {
                context.blocked("an object", session.unreadable.take().as_deref());
                break;
            } else if room == 0 {
                break;
            }
        }
        Ok(any_done)
    }

    /// Finds one object for a step that polls. Having begun in the middle of the listing, it also looks at the start.
    async fn find_one(&self, session: &mut Session, context: &ConsumerContext) -> Result<bool, Failure> {
        let mut passes = if session.next_page.is_some() { 2 } else { 1 };
        session.has_found = false;
        while passes > 0 && !session.has_found {
            let Some(entries) = unless_stopping(context, self.list(session, 1)).await.transpose()? else {
                break;
            };
            context.connected();
            self.take(session, context, &entries).await?;
            if session.next_page.is_none() {
                context.blocked("an object", session.unreadable.take().as_deref());
                passes -= 1;
            }
        }
        Ok(session.has_found)
    }

    async fn count(&self) -> Option<u64> {
        let (mut objects, mut next) = (0, None::<String>);
        for _ in 0..MAX_COUNTED_PAGES {
            let page = self.bucket.list(&self.selection, next.as_deref(), usize::MAX).await.ok()?;
            objects += page.entries.iter().filter(|entry| !is_own(&entry.key)).count() as u64;
            next = page.next;
            if next.is_none() {
                break;
            }
        }
        Some(objects)
    }

    /// An object that has failed stays, and comes again in the next pass through the listing.
    async fn acknowledge(
        &self,
        context: &ConsumerContext,
        object: Object,
        result: Acknowledgement,
    ) -> Result<(), Failure> {
        match if result.is_done() { self.remove(&object).await } else { Ok(()) } {
            Err(failure) if !failure.is_outage() => {
                let key = &object.key;
                let message = format!("{key:?} cannot be moved or deleted, and will come again: {failure}");
                context.report(IncidentKind::CommitFailed, message);
                Ok(())
            }
            other => other,
        }
    }

    /// The record of a dead letter goes with it.
    async fn remove(&self, Object { key, version, record_id }: &Object) -> Result<(), Failure> {
        let mut record = record_id.as_ref().map(|id| record_key(key, id));
        if let Some(destination) = &self.destination {
            if !self.bucket.holds(key, version).await? {
                return Ok(());
            }
            let moved = record_id.as_ref().map(|id| record_key(&destination.key_for(key), id));
            record.take_if(|from| {
                destination.bucket.name == self.bucket.name && moved.as_ref() == Some(&*from)
            });
            if let Some((from, to)) = record.as_ref().zip(moved) {
                let copy = destination.bucket.copy_request(&to, (&self.bucket, from), None)?;
                match self.bucket.service.call(copy).await.and_then(check_late_error) {
                    Err(failure) if failure.has_code("NoSuchKey") => {}
                    copied => _ = copied?,
                }
            }
            let copy = destination.bucket.copy_request(
                &destination.key_for(key),
                (&self.bucket, key),
                Some(version),
            )?;
            match self.bucket.service.call(copy).await.and_then(check_late_error) {
                Err(failure) if failure.status() == Some(412) || failure.has_code("NoSuchKey") => {
                    return Ok(());
                }
                copied => copied?,
            };
        }
        if !self.deletes {
            return Ok(());
        }
        self.bucket.delete_version(key, version).await?;
        match record {
            Some(record) => self.bucket.delete(&record).await,
            None => Ok(()),
        }
    }
}

impl PollSource for S3Consumer {
    type Session = Session;

    fn open(&self) -> BoxFuture<'_, Result<Session, String>> {
        Box::pin(async {
            self.bucket.prepare().await.map_err(|failure| self.bucket.explain(&failure))?;
            // A first look, so that the route is not ready before the server has answered.
            self.list(&mut Session::default(), 1).await.map_err(|failure| self.bucket.explain(&failure))?;
            if let Some(Destination { bucket, .. }) = &self.destination {
                bucket.prepare().await.map_err(|failure| bucket.explain(&failure))?;
                // Without it, each object would go through the route again and again.
                if matches!(bucket.exists().await, Ok(false)) {
                    return Err(format!("the destination bucket {} does not exist", bucket.name));
                }
            }
            Ok(Session::default())
        })
    }

    fn poll<'a>(
        &'a self,
        session: &'a mut Session,
        context: &'a ConsumerContext,
        _: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async {
            let polled = match context.is_polled() {
                true => self.find_one(session, context).await,
                false => self.poll_pages(session, context).await,
            };
            polled.map_err(|failure| self.bucket.explain(&failure))
        })
    }

    fn acknowledge_until<'a>(
        &'a self,
        session: &'a mut Session,
        context: &'a ConsumerContext,
        deadline: Option<Instant>,
    ) -> BoxFuture<'a, Result<(), String>> {
        Box::pin(async move {
            while let Some((object, result)) = session.unfinished.next(deadline).await {
                self.acknowledge(context, object, result)
                    .await
                    .map_err(|failure| self.bucket.explain(&failure))?;
            }
            Ok(())
        })
    }
}

impl Consumer for S3Consumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&*self, &context).await })
    }
}
