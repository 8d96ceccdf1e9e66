//! The worker of one partition: a queue of records, and a task that sends them through the route one at a
//! time.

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

/// A record that is in flight for longer, as during endless redeliveries, is reported as blocking its
/// partition.
const SLOW_RECORD: Duration = Duration::from_secs(30);

/// What the partition workers of one consumer share.
#[derive(Clone)]
pub(super) struct WorkerContext {
    pub context: ConsumerContext,
    pub runtime: Handle,
    pub decoder: Decoder,
    pub skips_failures: bool,
    /// Once this is cancelled, no worker starts another record.
    pub stop: CancellationToken,
}

/// The polling thread's handle on one partition's task. Dropping it abandons the record in flight.
pub(super) struct PartitionWorker {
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
    /// The approximate size in bytes of the queued records.
    backlog: AtomicUsize,
}

impl PartitionWorker {
    pub fn open(shared: &WorkerContext, topic: Text, partition: i32, first_offset: i64) -> Self {
        let (records, queue) = mpsc::unbounded_channel();
        let progress = Arc::new(Progress { next: first_offset.into(), backlog: 0.into() });
        let stop = shared.stop.child_token();
        let shared = WorkerContext { stop: stop.clone(), ..shared.clone() };
        let runtime = shared.runtime.clone();
        let task = runtime
            .spawn(WorkerTask { shared, topic, partition, is_blocked: false }.run(queue, progress.clone()));
        Self { records, progress, stop, task, reported: None, paused: false }
    }

    /// Queues a record. The queue is unbounded, so the caller must watch [`Self::backlog`].
    pub fn push(&self, record: Record) {
        self.progress.backlog.fetch_add(record.memory_size(), Relaxed);
        // The send fails if the worker has stopped. The partition's next owner then reads the record.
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

    /// Lets the record in flight finish, and starts no other.
    pub fn stop(&self) {
        self.stop.cancel();
    }

    pub fn has_ended(&self) -> bool {
        self.task.is_finished()
    }
}

impl Drop for PartitionWorker {
    fn drop(&mut self) {
        self.task.abort();
    }
}

struct WorkerTask {
    shared: WorkerContext,
    topic: Text,
    partition: i32,
    is_blocked: bool,
}

impl WorkerTask {
    async fn run(mut self, mut queue: mpsc::UnboundedReceiver<Record>, progress: Arc<Progress>) {
        let stop = self.shared.stop.clone();
        while let Some(Some(record)) = stop.run_until_cancelled(queue.recv()).await {
            progress.backlog.fetch_sub(record.memory_size(), Relaxed);
            if self.deliver(&record).await.is_none() {
                return;
            }
            progress.next.store(record.offset + 1, Relaxed);
            self.report_blocked(None);
        }
    }

    /// Runs the route until the record may be committed. Returns `None` if the worker stops first.
    async fn deliver(&mut self, record: &Record) -> Option<()> {
        let (stop, offset, mut backoff) = (self.shared.stop.clone(), record.offset, Backoff::default());
        loop {
            let (outcome, exchange) = self.attempt(record).await?;
            if outcome == Outcome::Done {
                return Some(());
            }
            // Never skip during a stop, which may have cut the redeliveries short, or when the dead letter
            // endpoint failed, since it may recover.
            if self.shared.skips_failures && !stop.is_cancelled() && !exchange.dead_letter_failed() {
                tracing::warn!(exchange = %exchange.id(), "skipped the failed record at offset {offset}, as `breakOnFirstError=false` asks");
                return Some(());
            }
            let cause = exchange.exception.map_or_else(|| "it was rolled back".into(), |it| it.to_string());
            self.report_blocked(Some(&format!("the record at offset {offset} keeps failing: {cause}")));
            stop.run_until_cancelled(tokio::time::sleep(backoff.next_wait())).await?;
        }
    }

    async fn attempt(&mut self, record: &Record) -> Option<(Outcome, Exchange)> {
        let admission = self.shared.stop.run_until_cancelled(self.shared.context.admit()).await?;
        let mut exchange = self.shared.decoder.exchange(&self.topic, self.partition, record);
        let outcome = {
            let mut processing = pin!(admission.process(&mut exchange, Origin::Durable));
            match timeout(SLOW_RECORD, &mut processing).await {
                Ok(outcome) => outcome,
                Err(_) => {
                    let (offset, seconds) = (record.offset, SLOW_RECORD.as_secs());
                    self.report_blocked(Some(&format!(
                        "the record at offset {offset} is taking over {seconds} s"
                    )));
                    processing.await
                }
            }
        };
        Some((outcome, exchange))
    }

    fn report_blocked(&mut self, reason: Option<&str>) {
        if std::mem::replace(&mut self.is_blocked, reason.is_some()) || reason.is_some() {
            self.shared.context.blocked(format_args!("kafka:{}/{}", self.topic, self.partition), reason);
        }
    }
}

impl Drop for WorkerTask {
    fn drop(&mut self) {
        self.report_blocked(None);
    }
}
