//! A member of a consumer group, on a thread of its own.
//!
//! It never stops polling, however long a record takes, so the group does not evict it. Instead it pauses
//! the partitions whose lanes are full. It hands the lanes' progress to the client, which commits that at
//! intervals, before it gives up a partition, and when it closes.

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

use super::consumer::Subscription;
use super::health::{Health, needs_new_client};
use super::lane::{Course, Lane};
use super::record::Record;

/// The bytes of records that wait in all lanes together, and the least and most that one lane gets.
const READ_AHEAD: usize = 8 << 20;
const LEAST_SHARE: usize = 32 << 10;
const MAX_SHARE: usize = 2 << 20;

/// How often progress is handed on, and paused partitions are looked at.
const TURN: Duration = Duration::from_millis(50);
/// The longest wait for a broker's answer.
const ANSWER: Duration = Duration::from_secs(5);

type Client = BaseConsumer<Member>;
type Lanes = BTreeMap<(Text, i32), Lane>;

struct Member {
    course: Course,
    health: Health,
    subscription: Subscription,
    /// Only the polling thread uses it, also from inside the client's callbacks.
    lanes: Mutex<Lanes>,
    /// What went wrong in a callback.
    fault: Mutex<Option<String>>,
}

/// Consumes until the course stops and its lanes have ended, or until a fault needs a new client.
/// Says which through `ended`, and then leaves the group. Closing `ended` abandons the records under way.
pub(super) fn run(subscription: Subscription, course: Course, ended: oneshot::Sender<Result<(), String>>) {
    let config = subscription.settings.config();
    let health = Health::new(course.inlet.clone(), subscription.redactor.clone(), &subscription.settings);
    let member = Member { course, health, subscription, lanes: Mutex::default(), fault: Mutex::default() };
    let client: Client = match config.create_with_context(member) {
        Ok(client) => client,
        Err(error) => return drop(ended.send(Err(error.to_string()))),
    };
    let member = client.context();
    thread::scope(|scope| {
        scope.spawn(|| member.health.probe(|| member.subscription.metadata(&client, ANSWER)));
        let _closing = Closing(&member.health);
        let result = member.consume(&client, || ended.is_closed());
        let patience = if result.is_ok() { Duration::ZERO } else { member.subscription.handover };
        member.release(&client, std::mem::take(&mut member.lanes.lock()), patience);
        member.health.close();
        // It may be that nobody waits any more.
        let _ = ended.send(result);
    });
}

/// Ends the probe's thread even after a panic, which the scope would otherwise wait for without end.
struct Closing<'a>(&'a Health);

impl Drop for Closing<'_> {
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
        let mut turned = Instant::now();
        loop {
            match client.poll(TURN) {
                Some(Ok(record)) => self.take(client, &record).map_err(explain)?,
                Some(Err(error)) if needs_new_client(&error) => return Err(explain(error)),
                // The client tries again by itself, and `health` has heard its complaint.
                Some(Err(_)) | None => {}
            }
            if let Some(fault) = self.fault.lock().take() {
                return Err(fault);
            }
            if turned.elapsed() < TURN {
                continue;
            }
            turned = Instant::now();
            let mut lanes = self.lanes.lock();
            if is_abandoned() || (self.course.stop.is_cancelled() && lanes.values().all(Lane::has_ended)) {
                return Ok(());
            }
            store_progress(client, &mut lanes);
            let refill_below = share(&lanes) / 2;
            resume(client, &mut lanes, |lane| lane.backlog() < refill_below).map_err(explain)?;
        }
    }

    fn take(&self, client: &Client, record: &BorrowedMessage<'_>) -> KafkaResult<()> {
        let (mut lanes, topic, partition) = (self.lanes.lock(), record.topic(), record.partition());
        let share = share(&lanes);
        let open = || Lane::open(&self.course, topic.into(), partition, record.offset());
        let lane = lanes.entry((topic.into(), partition)).or_insert_with(open);
        lane.push(Record::copy_of(record));
        if lane.backlog() >= share && !lane.paused {
            // The client drops what it has fetched beyond this record, and fetches it again on resuming.
            let mut full = TopicPartitionList::new();
            full.add_partition(topic, partition);
            client.pause(&full)?;
            lane.paused = true;
        }
        Ok(())
    }

    /// Gives the records under way some time to finish, so that the next owner does not repeat them.
    fn release(&self, client: &Client, mut lanes: Lanes, patience: Duration) {
        lanes.values().for_each(Lane::stop);
        let deadline = Instant::now() + patience;
        while !lanes.values().all(Lane::has_ended) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(5));
        }
        store_progress(client, &mut lanes);
        // A pause outlasts the assignment, and would hold the partition if it came back.
        if let Err(error) = resume(client, &mut lanes, |_| true) {
            *self.fault.lock() = Some(self.health.explain(&error));
        }
    }

    /// Commits the end of each partition that has no offset yet. Otherwise the next owner would start
    /// from a later end, and skip what came in between.
    fn pin_start(&self, client: &Client, assigned: &TopicPartitionList) -> KafkaResult<()> {
        if !self.subscription.starts_at_end || assigned.count() == 0 {
            return Ok(());
        }
        let mut new = TopicPartitionList::new();
        for partition in client.committed_offsets(assigned.clone(), ANSWER)?.elements() {
            partition.error()?;
            if partition.offset() == Offset::Invalid {
                new.add_partition_offset(partition.topic(), partition.partition(), Offset::End)?;
            }
        }
        if new.count() == 0 {
            return Ok(());
        }
        let ends = client.offsets_for_times(new, ANSWER)?;
        ends.elements().iter().try_for_each(|end| end.error())?;
        client.commit(&ends, CommitMode::Sync)
    }
}

impl ClientContext for Member {
    fn error(&self, error: KafkaError, reason: &str) {
        self.health.complain(&error, reason);
    }
}

impl ConsumerContext for Member {
    fn pre_rebalance(&self, client: &Client, rebalance: &Rebalance<'_>) {
        match rebalance {
            Rebalance::Assign(_) if self.course.stop.is_cancelled() => {}
            Rebalance::Assign(assigned) => match self.pin_start(client, assigned) {
                Ok(()) => self.health.set_joined(true),
                Err(error) => {
                    *self.fault.lock() = Some(format!("cannot commit the group's first offsets: {error}"))
                }
            },
            Rebalance::Revoke(revoked) => {
                let mut lanes = self.lanes.lock();
                let keys = revoked.elements().into_iter().map(|it| (Text::from(it.topic()), it.partition()));
                let leaving = keys.filter_map(|key| lanes.remove_entry(&key)).collect();
                // Partitions that were lost may have another owner already.
                if client.assignment_lost() {
                    self.health.set_joined(false);
                    self.release(client, leaving, Duration::ZERO);
                } else {
                    self.release(client, leaving, self.subscription.handover);
                }
            }
            Rebalance::Error(error) => *self.fault.lock() = Some(self.health.explain(error)),
        }
    }
}

fn share(lanes: &Lanes) -> usize {
    (READ_AHEAD / lanes.len().max(1)).clamp(LEAST_SHARE, MAX_SHARE)
}

fn store_progress(client: &Client, lanes: &mut Lanes) {
    let mut offsets = TopicPartitionList::new();
    for ((topic, partition), lane) in lanes {
        if let Some(next) = lane.advance() {
            // Only a negative offset is refused.
            let _ = offsets.add_partition_offset(topic, *partition, Offset::Offset(next));
        }
    }
    // It fails for a partition that was lost, whose next owner then repeats some records.
    if offsets.count() > 0 {
        let _ = client.store_offsets(&offsets);
    }
}

fn resume(client: &Client, lanes: &mut Lanes, is_due: impl Fn(&Lane) -> bool) -> KafkaResult<()> {
    let mut due = TopicPartitionList::new();
    for ((topic, partition), lane) in lanes.iter_mut().filter(|(_, lane)| lane.paused && is_due(lane)) {
        due.add_partition(topic, *partition);
        lane.paused = false;
    }
    if due.count() == 0 { Ok(()) } else { client.resume(&due) }
}
