//! Bounds the messages of one consumer that have left their route while a copy is still under way.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use crate::runtime::Limits;

/// Status shows the consumer as blocked when none of these messages has finished for this long.
const STALLED: Duration = Duration::from_secs(30);

#[derive(Default)]
pub(super) struct Unfinished {
    messages: AtomicUsize,
    bytes: AtomicUsize,
    /// When one last finished, or the first was added.
    last_progress: Mutex<Option<Instant>>,
    /// Notified when a count falls, and when anything else changes that a waiting consumer checks, such as a pause.
    pub changed: Notify,
}

/// Counts one message until it is dropped.
pub(super) struct Counted(Arc<Unfinished>, usize);

impl Unfinished {
    pub fn add(self: &Arc<Self>, bytes: usize) -> Counted {
        if self.messages.fetch_add(1, SeqCst) == 0 {
            *self.last_progress.lock() = Some(Instant::now());
        }
        self.bytes.fetch_add(bytes, SeqCst);
        Counted(self.clone(), bytes)
    }

    pub fn count(&self) -> usize {
        self.messages.load(SeqCst)
    }

    /// What status says while the copies make no progress.
    pub fn stall(&self) -> Option<String> {
        let (count, seconds) = (self.count(), STALLED.as_secs());
        let is_stalled = count > 0 && self.last_progress.lock().is_some_and(|last| last.elapsed() >= STALLED);
        is_stalled.then(|| {
            format!(
                "{count} wait for copies in `seda:` queues or wire taps, and none has ended for {seconds} s"
            )
        })
    }

    pub fn is_below(&self, limits: Limits) -> bool {
        self.count() < limits.unfinished_messages && self.bytes.load(SeqCst) < limits.unfinished_bytes
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        *self.0.last_progress.lock() = Some(Instant::now());
        self.0.messages.fetch_sub(1, SeqCst);
        self.0.bytes.fetch_sub(self.1, SeqCst);
        self.0.changed.notify_waiters();
    }
}
