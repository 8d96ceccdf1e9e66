//! The counts of one route. A meter outlives reloads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::SystemTime;

use parking_lot::{Mutex, MutexGuard};

use super::incidents::Incidents;
use crate::status::{Counts, LastFailure};
use crate::{Exception, Redactor, Text};

/// The most characters of an exception's message that status shows.
const MAX_CHARACTERS: usize = 500;
/// The counters are split into this many shards, so that threads seldom contend for a lock.
const SHARDS: usize = 8;

/// Where a message went after the error handler stopped trying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Handled,
    DeadLettered,
    Failed,
    Dropped,
}

#[derive(Default)]
pub(crate) struct Meter {
    shards: [CachePadded<Mutex<Shard>>; SHARDS],
    in_flight: CachePadded<AtomicUsize>,
    pub incidents: Incidents,
}

/// Counts one message as being in the route, until it is dropped.
pub(crate) struct InFlight<'a>(&'a AtomicUsize);

impl Drop for InFlight<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Release);
    }
}

/// Aligns a value to a cache line, to avoid false sharing.
#[derive(Default)]
#[repr(align(64))]
struct CachePadded<T>(T);

#[derive(Default)]
struct Shard {
    total: u64,
    failures: u64,
    failed_messages: u64,
    redeliveries: u64,
    endings: [u64; 4],
    last_failure: Option<RawFailure>,
    last_exhausted: Option<SystemTime>,
}

/// A failure that is not redacted yet, because few failures are ever read. It keeps the redactor from the time of the
/// failure, since the secrets may have been rotated before it is read.
#[derive(Clone)]
struct RawFailure {
    time: SystemTime,
    endpoint: Option<Text>,
    exception: Exception,
    redactor: Redactor,
}

impl Meter {
    fn own_shard(&self) -> MutexGuard<'_, Shard> {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static OWN_SHARD: usize = THREADS.fetch_add(1, Ordering::Relaxed) % SHARDS);
        self.shards[OWN_SHARD.with(|index| *index)].0.lock()
    }

    fn shards(&self) -> impl Iterator<Item = MutexGuard<'_, Shard>> {
        self.shards.iter().map(|shard| shard.0.lock())
    }

    #[inline]
    pub fn enter(&self) -> InFlight<'_> {
        self.in_flight.0.fetch_add(1, Ordering::Relaxed);
        InFlight(&self.in_flight.0)
    }

    /// How many messages are in the route, counting those that still run on a replaced plan.
    pub fn in_flight(&self) -> usize {
        self.in_flight.0.load(Ordering::Acquire)
    }

    pub fn received(&self) {
        self.own_shard().total += 1;
    }

    pub fn failed(&self, exception: &Exception, endpoint: Option<&Text>, redactor: &Redactor) {
        let (time, endpoint, exception) = (SystemTime::now(), endpoint.cloned(), exception.clone());
        let mut shard = self.own_shard();
        let kept = shard.last_failure.take().map(|earlier| earlier.redactor).filter(|it| it.is(redactor));
        let redactor = kept.unwrap_or_else(|| redactor.clone());
        shard.last_failure = Some(RawFailure { time, endpoint, exception, redactor });
        shard.failures += 1;
    }

    /// Counts a message whose first attempt has failed.
    pub fn message_failed(&self) {
        self.own_shard().failed_messages += 1;
    }

    pub fn failed_messages(&self) -> u64 {
        self.shards().map(|shard| shard.failed_messages).sum()
    }

    pub fn redelivered(&self) {
        self.own_shard().redeliveries += 1;
    }

    pub fn exhausted(&self, ending: Ending) {
        let mut shard = self.own_shard();
        shard.last_exhausted = Some(SystemTime::now());
        shard.endings[ending as usize] += 1;
    }

    pub fn add_to(&self, counts: &mut Counts) {
        for shard in self.shards() {
            counts.total += shard.total;
            counts.failures += shard.failures;
            counts.redeliveries += shard.redeliveries;
            counts.handled += shard.endings[Ending::Handled as usize];
            counts.dead_lettered += shard.endings[Ending::DeadLettered as usize];
            counts.failed += shard.endings[Ending::Failed as usize];
            counts.dropped += shard.endings[Ending::Dropped as usize];
        }
    }

    pub fn last_exhausted(&self) -> Option<SystemTime> {
        self.shards().filter_map(|shard| shard.last_exhausted).max()
    }

    pub fn last_failure(&self, route_id: &Text) -> Option<LastFailure> {
        let failures = self.shards().filter_map(|shard| shard.last_failure.clone());
        let RawFailure { time, endpoint, exception, redactor } = failures.max_by_key(|it| it.time)?;
        let shown = |text: &Text| redactor.redact(text).chars().take(MAX_CHARACTERS).collect();
        Some(LastFailure {
            time,
            route_id: route_id.clone(),
            endpoint: endpoint.as_ref().map(shown),
            exception: exception.kind().name().clone(),
            message: exception.message().map(shown),
        })
    }
}
