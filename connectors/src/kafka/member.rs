//! A member of a consumer group, on a thread of its own.
//!
//! It keeps polling however long a record takes, so the group does not evict it. For backpressure, it pauses
//! a partition whose worker's queue is full. It stores the workers' progress in the client, which commits the
//! offsets at intervals, before it gives up a partition, and when it closes.

use std::collections::BTreeMap;
use std::thread;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use rdkafka::consumer::{BaseConsumer, CommitMode, Consumer as _, ConsumerContext, Rebalance};
use rdkafka::error::{KafkaError, KafkaResult};
use rdkafka::message::BorrowedMessage;
use rdkafka::{ClientContext, Message as _, Offset, TopicPartitionList};
use sarban_engine::Text;
use tokio::sync::oneshot;

use super::certificates::Certificates;
use super::consumer::Subscription;
use super::health::{Health, needs_new_client};
use super::partition::{PartitionWorker, WorkerContext};
use super::record::Record;

/// The bytes of records that may be queued for all workers together, and the bounds of one worker's share.
const READ_AHEAD: usize = 8 << 20;
const MIN_SHARE: usize = 32 << 10;
const MAX_SHARE: usize = 2 << 20;

/// How often the workers' progress is stored, and paused partitions are checked for resuming.
const TICK: Duration = Duration::from_millis(50);
/// The longest wait for a broker's answer.
const REQUEST_TIMEOUT: Duration = Duration::from_secs(5);

type Client = BaseConsumer<Member>;
type Workers = BTreeMap<(Text, i32), PartitionWorker>;

struct Member {
    shared: WorkerContext,
    health: Health,
    subscription: Subscription,
    certificates: Mutex<Certificates>,
    /// The partition workers. Only the polling thread uses them, but also from inside the client's callbacks.
    workers: Mutex<Workers>,
    /// An error from a rebalance callback, for the polling loop to return.
    fault: Mutex<Option<String>>,
}

/// Consumes until the consumer is stopped and its workers have ended, or until an error requires a new
/// client. It sends the result to `ended`, and then leaves the group. Dropping the receiver of `ended`
/// abandons the records in flight.
pub(super) fn run(
    subscription: Subscription,
    shared: WorkerContext,
    ended: oneshot::Sender<Result<(), String>>,
) {
    let config = subscription.settings.config();
    let certificates = Mutex::new(Certificates::of(&subscription.settings));
    let health = Health::new(shared.context.clone(), subscription.redactor.clone(), &subscription.settings);
    let member = Member {
        shared,
        health,
        subscription,
        certificates,
        workers: Mutex::default(),
        fault: Mutex::default(),
    };
    let client: Client = match config.create_with_context(member) {
        Ok(client) => client,
        Err(error) => return drop(ended.send(Err(error.to_string()))),
    };
    let member = client.context();
    thread::scope(|scope| {
        scope.spawn(|| member.health.probe(|| member.subscription.metadata(&client, REQUEST_TIMEOUT)));
        let _closing = CloseGuard(&member.health);
        let result = member.consume(&client, || ended.is_closed());
        let time_limit = if result.is_ok() { Duration::ZERO } else { member.subscription.drain_timeout };
        member.release(&client, std::mem::take(&mut member.workers.lock()), time_limit);
        member.health.close();
        // The receiver may have been dropped.
        let _ = ended.send(result);
    });
}

/// Ends the probe's thread even after a panic. `thread::scope` would otherwise wait for it for ever.
struct CloseGuard<'a>(&'a Health);

impl Drop for CloseGuard<'_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl Member {
    fn consume(&self, client: &Client, is_abandoned: impl Fn() -> bool) -> Result<(), String> {
        let explain = |error| self.health.explain(&error);
        client
            .subscribe(&Vec::from_iter(self.subscription.topics.iter().map(String::as_str)))
            .map_err(explain)?;
        let mut last_tick = Instant::now();
        loop {
            match client.poll(TICK) {
                Some(Ok(record)) => self.take(client, &record).map_err(explain)?,
                Some(Err(error)) if needs_new_client(&error) => return Err(explain(error)),
                // The client retries by itself, and has already reported the error to `health`.
                Some(Err(_)) | None => {}
            }
            if let Some(fault) = self.fault.lock().take() {
                return Err(fault);
            }
            if self.certificates.lock().have_changed() {
                return Err("its certificates have changed".into());
            }
            if last_tick.elapsed() < TICK {
                continue;
            }
            last_tick = Instant::now();
            let mut workers = self.workers.lock();
            if is_abandoned()
                || (self.shared.stop.is_cancelled() && workers.values().all(PartitionWorker::has_ended))
            {
                return Ok(());
            }
            store_progress(client, &mut workers);
            let refill_below = share(&workers) / 2;
            resume(client, &mut workers, |worker| worker.backlog() < refill_below).map_err(explain)?;
        }
    }

    fn take(&self, client: &Client, record: &BorrowedMessage<'_>) -> KafkaResult<()> {
        let (mut workers, topic, partition) = (self.workers.lock(), record.topic(), record.partition());
        let share = share(&workers);
        let open = || PartitionWorker::open(&self.shared, topic.into(), partition, record.offset());
        let worker = workers.entry((topic.into(), partition)).or_insert_with(open);
        worker.push(Record::copy_of(record));
        if worker.backlog() >= share && !worker.paused {
            // The client drops what it has fetched beyond this record, and fetches it again on resuming.
            let mut full = TopicPartitionList::new();
            full.add_partition(topic, partition);
            client.pause(&full)?;
            worker.paused = true;
        }
        Ok(())
    }

    /// Stops `workers`, and waits up to `time_limit` for their records in flight, so that the next owner does
    /// not repeat them.
    fn release(&self, client: &Client, mut workers: Workers, time_limit: Duration) {
        workers.values().for_each(PartitionWorker::stop);
        let deadline = Instant::now() + time_limit;
        while !workers.values().all(PartitionWorker::has_ended) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(5));
        }
        store_progress(client, &mut workers);
        // Resume the partitions, because a pause survives a rebalance and would stall one that is assigned
        // again.
        if let Err(error) = resume(client, &mut workers, |_| true) {
            *self.fault.lock() = Some(self.health.explain(&error));
        }
    }

    /// With `autoOffsetReset=latest`, commits the end offset of each partition that has no committed offset
    /// yet. Otherwise the next owner would start from a later end, and skip the records in between.
    fn commit_start_offsets(&self, client: &Client, assigned: &TopicPartitionList) -> KafkaResult<()> {
        if !self.subscription.starts_at_end || assigned.count() == 0 {
            return Ok(());
        }
        let mut new = TopicPartitionList::new();
        for partition in client.committed_offsets(assigned.clone(), REQUEST_TIMEOUT)?.elements() {
            partition.error()?;
            if partition.offset() == Offset::Invalid {
                new.add_partition_offset(partition.topic(), partition.partition(), Offset::End)?;
            }
        }
        if new.count() == 0 {
            return Ok(());
        }
        let ends = client.offsets_for_times(new, REQUEST_TIMEOUT)?;
        ends.elements().iter().try_for_each(|end| end.error())?;
        client.commit(&ends, CommitMode::Sync)
    }
}

impl ClientContext for Member {
    fn error(&self, error: KafkaError, reason: &str) {
        self.health.on_error(&error, reason);
    }
}

impl ConsumerContext for Member {
    fn pre_rebalance(&self, client: &Client, rebalance: &Rebalance<'_>) {
        match rebalance {
            Rebalance::Assign(_) if self.shared.stop.is_cancelled() => {}
            Rebalance::Assign(assigned) => match self.commit_start_offsets(client, assigned) {
                Ok(()) => self.health.set_joined(true),
                Err(error) => {
                    *self.fault.lock() = Some(format!("cannot commit the group's first offsets: {error}"))
                }
            },
            Rebalance::Revoke(revoked) => {
                let mut workers = self.workers.lock();
                let keys = revoked.elements().into_iter().map(|it| (Text::from(it.topic()), it.partition()));
                let leaving = keys.filter_map(|key| workers.remove_entry(&key)).collect();
                // Lost partitions may already have another owner, so do not wait for their records.
                if client.assignment_lost() {
                    self.health.set_joined(false);
                    self.release(client, leaving, Duration::ZERO);
                } else {
                    self.release(client, leaving, self.subscription.drain_timeout);
                }
            }
            Rebalance::Error(error) => *self.fault.lock() = Some(self.health.explain(error)),
        }
    }
}

fn share(workers: &Workers) -> usize {
    (READ_AHEAD / workers.len().max(1)).clamp(MIN_SHARE, MAX_SHARE)
}

fn store_progress(client: &Client, workers: &mut Workers) {
    let mut offsets = TopicPartitionList::new();
    for ((topic, partition), worker) in workers {
        if let Some(next) = worker.advance() {
            // This fails only for a negative offset, which cannot occur.
            let _ = offsets.add_partition_offset(topic, *partition, Offset::Offset(next));
        }
    }
    // Storing fails for a lost partition. Its next owner then repeats some records.
    if offsets.count() > 0 {
        let _ = client.store_offsets(&offsets);
    }
}

fn resume(
    client: &Client,
    workers: &mut Workers,
    is_due: impl Fn(&PartitionWorker) -> bool,
) -> KafkaResult<()> {
    let mut due = TopicPartitionList::new();
    for ((topic, partition), worker) in
        workers.iter_mut().filter(|(_, worker)| worker.paused && is_due(worker))
    {
        due.add_partition(topic, *partition);
        worker.paused = false;
    }
    if due.count() == 0 { Ok(()) } else { client.resume(&due) }
}
