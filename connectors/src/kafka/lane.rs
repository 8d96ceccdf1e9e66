//! One partition's way through the route: a queue of records, and a task that takes them one at a time.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use sarban_engine::endpoint::{Backoff, ConsumerContext, Origin, Outcome};
use sarban_engine::{Exchange, Text};
use tokio::runtime::Handle;
use tokio::sync::mpsc;
use tokio::task::JoinHandle;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::record::{Decoder, Record};

/// A record that is under way for longer, as in endless redeliveries, is shown as blocking its partition.
const SLOW: Duration = Duration::from_secs(30);

/// What the lanes of a consumer have in common.
#[derive(Clone)]
pub(super) struct Course {
    pub inlet: ConsumerContext,
    pub runtime: Handle,
    pub decoder: Decoder,
    pub skips_failures: bool,
    /// Once it is cancelled, no lane begins another record.
    pub stop: CancellationToken,
}

/// Dropping it abandons the record that is under way.
pub(super) struct Lane {
    records: mpsc::UnboundedSender<Record>,
    progress: Arc<Progress>,
    stop: CancellationToken,
    task: JoinHandle<()>,
    reported: Option<i64>,
    /// Whether the client has been told to fetch no more of the partition.
    pub paused: bool,
}

struct Progress {
    /// The offset of the first record that is not finished.
    next: AtomicI64,
    /// The weight of the records in the queue.
    backlog: AtomicUsize,
}

impl Lane {
    pub fn open(course: &Course, topic: Text, partition: i32, first_offset: i64) -> Self {
        let (records, queue) = mpsc::unbounded_channel();
        let progress = Arc::new(Progress { next: first_offset.into(), backlog: 0.into() });
        let stop = course.stop.child_token();
        let course = Course { stop: stop.clone(), ..course.clone() };
        let runtime = course.runtime.clone();
        let task = runtime
            .spawn(Worker { course, topic, partition, is_blocked: false }.run(queue, progress.clone()));
        Self { records, progress, stop, task, reported: None, paused: false }
    }

    /// The caller keeps the queue short, by watching [`Self::backlog`].
    pub fn push(&self, record: Record) {
        self.progress.backlog.fetch_add(record.weight(), Relaxed);
        // A lane that has stopped leaves the record to the partition's next owner.
        let _ = self.records.send(record);
    }

    pub fn backlog(&self) -> usize {
        self.progress.backlog.load(Relaxed)
    }

    /// The offset to commit, if it has moved since the last call.
    pub fn advance(&mut self) -> Option<i64> {
        let next = self.progress.next.load(Relaxed);
        (self.reported.replace(next) != Some(next)).then_some(next)
    }

    /// Lets the record that is under way finish, and begins no other.
    pub fn stop(&self) {
        self.stop.cancel();
    }

    pub fn has_ended(&self) -> bool {
        self.task.is_finished()
    }
}

impl Drop for Lane {
    fn drop(&mut self) {
        self.task.abort();
    }
}

struct Worker {
    course: Course,
    topic: Text,
    partition: i32,
    is_blocked: bool,
}

impl Worker {
    async fn run(mut self, mut queue: mpsc::UnboundedReceiver<Record>, progress: Arc<Progress>) {
        let stop = self.course.stop.clone();
        while let Some(Some(record)) = stop.run_until_cancelled(queue.recv()).await {
            progress.backlog.fetch_sub(record.weight(), Relaxed);
            if self.deliver(&record).await.is_none() {
                return;
            }
            progress.next.store(record.offset + 1, Relaxed);
            self.show_blockage(None);
        }
    }

    /// Tries until the record may be committed. `None` if the lane stops before that.
    async fn deliver(&mut self, record: &Record) -> Option<()> {
        let (stop, offset, mut backoff) = (self.course.stop.clone(), record.offset, Backoff::default());
        loop {
            let (outcome, exchange) = self.attempt(record).await?;
            if outcome == Outcome::Done {
                return Some(());
            }
            // A stop may have cut the redeliveries short, and a dead letter endpoint may come back.
            if self.course.skips_failures && !stop.is_cancelled() && !exchange.dead_letter_failed() {
                tracing::warn!(exchange = %exchange.id(), "skipped the failed record at offset {offset}, as `breakOnFirstError=false` asks");
                return Some(());
            }
            let cause = exchange.exception.map_or_else(|| "it was rolled back".into(), |it| it.to_string());
            self.show_blockage(Some(&format!("the record at offset {offset} keeps failing: {cause}")));
            stop.run_until_cancelled(tokio::time::sleep(backoff.next_wait())).await?;
        }
    }

    async fn attempt(&mut self, record: &Record) -> Option<(Outcome, Exchange)> {
        let admission = self.course.stop.run_until_cancelled(self.course.inlet.admit()).await?;
        let mut exchange = self.course.decoder.exchange(&self.topic, self.partition, record);
        let outcome = {
            let mut processing = pin!(admission.process(&mut exchange, Origin::Durable));
            match timeout(SLOW, &mut processing).await {
                Ok(outcome) => outcome,
                Err(_) => {
                    let (offset, seconds) = (record.offset, SLOW.as_secs());
                    self.show_blockage(Some(&format!(
                        "the record at offset {offset} is taking over {seconds} s"
                    )));
                    processing.await
                }
            }
        };
        Some((outcome, exchange))
    }

    fn show_blockage(&mut self, reason: Option<&str>) {
        if std::mem::replace(&mut self.is_blocked, reason.is_some()) || reason.is_some() {
            self.course.inlet.blocked(format_args!("kafka:{}/{}", self.topic, self.partition), reason);
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.show_blockage(None);
    }
}
