//! The counts of one route. A meter outlives reloads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::SystemTime;

use parking_lot::{Mutex, MutexGuard};

use crate::status::{Counts, LastFailure};
use crate::{Exception, Redactor, Text};

/// The most characters of an exception's message that status shows.
const MAX_CHARACTERS: usize = 500;
/// The counters are split into this many shards, so that threads seldom contend for a lock.
const SHARES: usize = 8;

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
    shares: [CachePadded<Mutex<Share>>; SHARES],
    in_flight: CachePadded<AtomicUsize>,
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
struct Share {
    total: u64,
    failures: u64,
    redeliveries: u64,
    endings: [u64; 4],
    last_failure: Option<Noted>,
    last_exhausted: Option<SystemTime>,
}

/// A failure that is not redacted yet, because few failures are ever read. It keeps the redactor from the time of the
/// failure, since the secrets may have been rotated before it is read.
#[derive(Clone)]
struct Noted {
    time: SystemTime,
    endpoint: Option<Text>,
    exception: Exception,
    redactor: Redactor,
}

impl Meter {
    fn own(&self) -> MutexGuard<'_, Share> {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static OWN: usize = THREADS.fetch_add(1, Ordering::Relaxed) % SHARES);
        self.shares[OWN.with(|own| *own)].0.lock()
    }

    fn shares(&self) -> impl Iterator<Item = MutexGuard<'_, Share>> {
        self.shares.iter().map(|share| share.0.lock())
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
        self.own().total += 1;
    }

    pub fn failed(&self, exception: &Exception, endpoint: Option<&Text>, redactor: &Redactor) {
        let (time, endpoint, exception) = (SystemTime::now(), endpoint.cloned(), exception.clone());
        let mut share = self.own();
        let kept = share.last_failure.take().map(|earlier| earlier.redactor).filter(|it| it.is(redactor));
        let redactor = kept.unwrap_or_else(|| redactor.clone());
        share.last_failure = Some(Noted { time, endpoint, exception, redactor });
        share.failures += 1;
    }

    pub fn redelivered(&self) {
        self.own().redeliveries += 1;
    }

    pub fn exhausted(&self, ending: Ending) {
        let mut share = self.own();
        share.last_exhausted = Some(SystemTime::now());
        share.endings[ending as usize] += 1;
    }

    pub fn add_to(&self, counts: &mut Counts) {
        for share in self.shares() {
            counts.total += share.total;
            counts.failures += share.failures;
            counts.redeliveries += share.redeliveries;
            counts.handled += share.endings[Ending::Handled as usize];
            counts.dead_lettered += share.endings[Ending::DeadLettered as usize];
            counts.failed += share.endings[Ending::Failed as usize];
            counts.dropped += share.endings[Ending::Dropped as usize];
        }
    }

    pub fn last_exhausted(&self) -> Option<SystemTime> {
        self.shares().filter_map(|share| share.last_exhausted).max()
    }

    pub fn last_failure(&self, route_id: &Text) -> Option<LastFailure> {
        let noted = self.shares().filter_map(|share| share.last_failure.clone());
        let Noted { time, endpoint, exception, redactor } = noted.max_by_key(|it| it.time)?;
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
