//! Counts the messages that are under way or queued, so that stopping can wait for them.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::sync::Notify;

#[derive(Default)]
pub(crate) struct Activity {
    count: AtomicUsize,
    became_idle: Notify,
}

/// Counts as one message under way until it is dropped.
pub(crate) struct ActivityGuard(Arc<Activity>);

impl Activity {
    pub fn begin(self: &Arc<Self>) -> ActivityGuard {
        self.count.fetch_add(1, Ordering::SeqCst);
        ActivityGuard(self.clone())
    }

    pub fn count(&self) -> usize {
        self.count.load(Ordering::SeqCst)
    }

    pub async fn idle(&self) {
        loop {
            let became_idle = self.became_idle.notified();
            if self.count() == 0 {
                return;
            }
            became_idle.await;
        }
    }
}

impl Drop for ActivityGuard {
    fn drop(&mut self) {
        if self.0.count.fetch_sub(1, Ordering::SeqCst) == 1 {
            self.0.became_idle.notify_waiters();
        }
    }
}
