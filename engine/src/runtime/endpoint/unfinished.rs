//! Bounds the messages of one consumer that have left their route while a copy is still under way.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use tokio::sync::Notify;

use crate::runtime::Limits;

#[derive(Default)]
pub(super) struct Unfinished {
    messages: AtomicUsize,
    bytes: AtomicUsize,
    /// Notified when a count falls, and when anything else changes that a waiting consumer checks, such as a pause.
    pub changed: Notify,
}

/// Counts one message until it is dropped.
pub(super) struct Counted(Arc<Unfinished>, usize);

impl Unfinished {
    pub fn add(self: &Arc<Self>, bytes: usize) -> Counted {
        self.messages.fetch_add(1, SeqCst);
        self.bytes.fetch_add(bytes, SeqCst);
        Counted(self.clone(), bytes)
    }

    pub fn count(&self) -> usize {
        self.messages.load(SeqCst)
    }

    pub fn is_below(&self, limits: Limits) -> bool {
        self.count() < limits.unfinished_messages && self.bytes.load(SeqCst) < limits.unfinished_bytes
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        self.0.messages.fetch_sub(1, SeqCst);
        self.0.bytes.fetch_sub(self.1, SeqCst);
        self.0.changed.notify_waiters();
    }
}
