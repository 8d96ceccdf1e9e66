//! The counts of one route. A meter outlives reloads.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::SystemTime;

use parking_lot::Mutex;

use crate::status::{Counts, LastFailure};
use crate::{Exception, Redactor, Text};

/// The most characters of an exception's message that status shows.
const MOST_CHARACTERS: usize = 500;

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
    total: AtomicU64,
    failures: AtomicU64,
    redeliveries: AtomicU64,
    endings: [AtomicU64; 4],
    last_failure: Mutex<Option<Noted>>,
    last_exhausted: Mutex<Option<SystemTime>>,
}

/// Kept raw, because few failures are ever read. It keeps the secrets of its own time, which a
/// rotation may have replaced by then.
#[derive(Clone)]
struct Noted {
    time: SystemTime,
    endpoint: Option<Text>,
    exception: Exception,
    redactor: Redactor,
}

impl Meter {
    pub fn taken_in(&self) {
        self.total.fetch_add(1, Relaxed);
    }

    pub fn failed(&self, exception: &Exception, endpoint: Option<&Text>, redactor: &Redactor) {
        let noted = Noted {
            time: SystemTime::now(),
            endpoint: endpoint.cloned(),
            exception: exception.clone(),
            redactor: redactor.clone(),
        };
        *self.last_failure.lock() = Some(noted);
        self.failures.fetch_add(1, Relaxed);
    }

    pub fn redelivered(&self) {
        self.redeliveries.fetch_add(1, Relaxed);
    }

    pub fn exhausted(&self, ending: Ending) {
        *self.last_exhausted.lock() = Some(SystemTime::now());
        self.endings[ending as usize].fetch_add(1, Relaxed);
    }

    pub fn add_to(&self, counts: &mut Counts) {
        let ended = |ending: Ending| self.endings[ending as usize].load(Relaxed);
        counts.total += self.total.load(Relaxed);
        counts.failures += self.failures.load(Relaxed);
        counts.redeliveries += self.redeliveries.load(Relaxed);
        counts.handled += ended(Ending::Handled);
        counts.dead_lettered += ended(Ending::DeadLettered);
        counts.failed += ended(Ending::Failed);
        counts.dropped += ended(Ending::Dropped);
    }

    pub fn last_exhausted(&self) -> Option<SystemTime> {
        *self.last_exhausted.lock()
    }

    pub fn last_failure(&self, route_id: &Text) -> Option<LastFailure> {
        let Noted { time, endpoint, exception, redactor } = self.last_failure.lock().clone()?;
        let shown = |text: &Text| redactor.redact(text).chars().take(MOST_CHARACTERS).collect();
        Some(LastFailure {
            time,
            route_id: route_id.clone(),
            endpoint: endpoint.as_ref().map(shown),
            exception: exception.kind().name().clone(),
            message: exception.message().map(shown),
        })
    }
}
