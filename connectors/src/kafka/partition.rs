//! The worker of one partition: a queue of records, and a task that sends them through the route one at a
//! time. A record whose copies outlive the route stays unfinished while the next ones go through, and the
//! offset to commit stays before it.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::Text;
use sarban_engine::endpoint::{
    Acknowledgement, Admission, Backoff, ConsumerContext, OffsetTracker, PendingAcknowledgement,
};
use tokio::runtime::Handle;
use tokio::sync::mpsc;
use tokio::task::{JoinHandle, JoinSet};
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
    /// One past the last record that was queued.
    end: i64,
    /// Whether the client has been told to fetch no more of the partition.
    pub paused: bool,
}

struct Progress {
    offsets: Mutex<OffsetTracker>,
    /// The approximate size in bytes of the queued records.
    backlog: AtomicUsize,
}

impl PartitionWorker {
    pub fn open(shared: &WorkerContext, topic: Text, partition: i32, first_offset: i64) -> Self {
        let (records, queue) = mpsc::unbounded_channel();
        let progress =
            Arc::new(Progress { offsets: Mutex::new(OffsetTracker::new(first_offset)), backlog: 0.into() });
        let stop = shared.stop.child_token();
        let shared = WorkerContext { stop: stop.clone(), ..shared.clone() };
        let runtime = shared.runtime.clone();
        let task = runtime.spawn(
            WorkerTask {
                shared,
                topic,
                partition,
                is_blocked: false,
                group_retries: GroupRetries::default(),
            }
            .run(queue, progress.clone()),
        );
        Self { records, progress, stop, task, end: first_offset, paused: false }
    }

    /// Queues a record. The queue is unbounded, so the caller must watch [`Self::backlog`].
    pub fn push(&mut self, record: Record) {
        self.end = record.offset + 1;
        self.progress.backlog.fetch_add(record.memory_size(), Relaxed);
        // The send fails if the worker has stopped. The partition's next owner then reads the record.
        let _ = self.records.send(record);
    }

    pub fn backlog(&self) -> usize {
        self.progress.backlog.load(Relaxed)
    }

    pub fn end(&self) -> i64 {
        self.end
    }

    /// The offset that a commit must not pass. `None` if every queued record has finished.
    pub fn first_unfinished(&self) -> Option<i64> {
        Some(self.progress.offsets.lock().position()).filter(|position| *position < self.end)
    }

    /// Lets the unfinished records finish, and starts no other.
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
    group_retries: GroupRetries,
}

/// Makes the records of a failed group of `aggregate` share one wait, which grows while the partition stands still.
#[derive(Default)]
struct GroupRetries {
    /// How many waits there have been after which a record joined an open group.
    waits: u64,
    backoff: Backoff,
    /// The offset to commit at the last of them.
    position: i64,
}

impl WorkerTask {
    async fn run(mut self, mut queue: mpsc::UnboundedReceiver<Record>, progress: Arc<Progress>) {
        let stop = self.shared.stop.clone();
        // Each waits for the copies of one record, and gives the record back if one of them failed.
        let mut unfinished = JoinSet::new();
        loop {
            let (record, result, waits_before) = tokio::select! {
                biased;
                () = stop.cancelled() => break,
                Some(ended) = unfinished.join_next() => match ended {
                    Ok(Some(failed)) => failed,
                    _ => continue,
                },
                Some(record) = queue.recv() => {
                    progress.backlog.fetch_sub(record.memory_size(), Relaxed);
                    progress.offsets.lock().begin(record.offset);
                    let Some(admission) = self.admit().await else { break };
                    match self.submit(&record, admission).await.now() {
                        Ok(result) => (record, result, self.group_retries.waits),
                        Err(pending) => {
                            unfinished.spawn(self.finish_later(record, pending, progress.clone()));
                            self.report_blocked(None);
                            continue;
                        }
                    }
                }
            };
            match self.retry_until_finished(&record, result, waits_before, &progress).await {
                None => break,
                Some(Ok(())) => progress.offsets.lock().finish(record.offset),
                Some(Err(grouped)) => {
                    drop(unfinished.spawn(self.finish_later(record, grouped, progress.clone())))
                }
            }
            self.report_blocked(None);
        }
        while unfinished.join_next().await.is_some() {}
    }

    /// Runs the route again until the record may be committed, and starts no other record meanwhile. Returns
    /// `None` if the worker stops first, and `Err` if the record has joined an open group, which needs other records.
    async fn retry_until_finished(
        &mut self,
        record: &Record,
        mut result: Acknowledgement,
        waits_before: u64,
        progress: &Progress,
    ) -> Option<Result<(), PendingAcknowledgement>> {
        if result.is_done() {
            return Some(Ok(()));
        }
        let (offset, position) = (record.offset, progress.offsets.lock().position());
        let mut backoff = if position == self.group_retries.position {
            self.group_retries.backoff
        } else {
            Backoff::default()
        };
        let mut has_waited = waits_before != self.group_retries.waits;
        while !result.is_done() {
            let stop = self.shared.stop.clone();
            // Never skip during a stop, which may have cut the redeliveries short.
            if self.shared.skips_failures && !stop.is_cancelled() && result.is_message_failure() {
                let (topic, partition) = (self.topic.as_str(), self.partition);
                tracing::warn!(
                    topic,
                    partition,
                    "skipped the failed record at offset {offset}, as `breakOnFirstError=false` asks"
                );
                break;
            }
            let waits = !std::mem::take(&mut has_waited) && result != Acknowledgement::Abandoned;
            if waits {
                self.report_blocked(Some(&format!("the record at offset {offset} keeps failing: {result}")));
                stop.run_until_cancelled(tokio::time::sleep(backoff.next_wait())).await?;
            }
            let admission = self.admit().await?;
            result = match self.submit(record, admission).await.unless_grouped().await {
                Ok(result) => result,
                Err(grouped) => {
                    if waits {
                        self.group_retries =
                            GroupRetries { waits: self.group_retries.waits + 1, backoff, position };
                    }
                    return Some(Err(grouped));
                }
            };
        }
        Some(Ok(()))
    }

    /// Finishes the record when its copies are done. Otherwise it gives the record back, with the result and the
    /// present count of [`GroupRetries::waits`].
    fn finish_later(
        &self,
        record: Record,
        mut pending: PendingAcknowledgement,
        progress: Arc<Progress>,
    ) -> impl Future<Output = Option<(Record, Acknowledgement, u64)>> + use<> {
        let (stop, waits) = (self.shared.stop.clone(), self.group_retries.waits);
        async move {
            let result = match stop.run_until_cancelled(&mut pending).await {
                Some(result) => result,
                None => {
                    pending.leave_groups();
                    pending.await
                }
            };
            if !result.is_done() {
                return Some((record, result, waits));
            }
            progress.offsets.lock().finish(record.offset);
            None
        }
    }

    async fn admit(&self) -> Option<Admission> {
        self.shared.stop.run_until_cancelled(self.shared.context.admit()).await
    }

    async fn submit(&mut self, record: &Record, admission: Admission) -> PendingAcknowledgement {
        let mut exchange = self.shared.decoder.exchange(&self.topic, self.partition, record);
        let stop = self.shared.stop.clone();
        let mut routing = pin!(admission.submit_until(&mut exchange, stop.cancelled()));
        loop {
            if let Ok(pending) = timeout(SLOW_RECORD, &mut routing).await {
                return pending;
            }
            // Status shows an outage as such.
            if !self.shared.context.is_in_outage() {
                break;
            }
        }
        let (offset, seconds) = (record.offset, SLOW_RECORD.as_secs());
        self.report_blocked(Some(&format!("the record at offset {offset} is taking over {seconds} s")));
        routing.await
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
