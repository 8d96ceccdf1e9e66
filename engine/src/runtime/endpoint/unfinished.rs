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
    /// Those of `messages` that wait in open groups. The step `aggregate` bounds their number.
    grouped: AtomicUsize,
    grouped_bytes: AtomicUsize,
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

    /// Counts a message as one that waits in an open group, or no longer does. Returns whether such messages alone
    /// now keep the consumer from taking more.
    pub fn set_grouped(&self, is_grouped: bool, bytes: usize, limits: Limits) -> bool {
        if !is_grouped {
            *self.last_progress.lock() = Some(Instant::now());
            self.grouped.fetch_sub(1, SeqCst);
            self.grouped_bytes.fetch_sub(bytes, SeqCst);
            return false;
        }
        self.grouped.fetch_add(1, SeqCst);
        self.changed.notify_waiters();
        self.grouped_bytes.fetch_add(bytes, SeqCst) + bytes >= limits.unfinished_bytes
    }

    fn ungrouped(&self) -> usize {
        self.count().saturating_sub(self.grouped.load(SeqCst))
    }

    /// What status says while the copies make no progress.
    pub fn stall(&self) -> Option<String> {
        let (count, seconds) = (self.ungrouped(), STALLED.as_secs());
        let is_stalled = count > 0 && self.last_progress.lock().is_some_and(|last| last.elapsed() >= STALLED);
        is_stalled.then(|| {
            format!(
                "{count} wait for copies in `seda:` queues or wire taps, and none has ended for {seconds} s"
            )
        })
    }

    pub fn is_below(&self, limits: Limits) -> bool {
        self.ungrouped() < limits.unfinished_messages && self.bytes.load(SeqCst) < limits.unfinished_bytes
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
