//! The messages that a consumer has received and that have not ended, and the renewal of their visibility timeouts.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::ConsumerContext;
use serde_json::json;
use tokio::time::{Instant, sleep};

use super::consumer::MAX_BATCH;
use super::queue::Queue;

/// By the ids of the messages.
#[derive(Default)]
pub(super) struct Held(Mutex<HashMap<String, Entry>>);

struct Entry {
    /// Only the handle of the latest receipt deletes the message.
    handle: String,
    /// `None` if the timeout is left to end.
    renewal: Option<Instant>,
}

/// Keeps a message among the [`Held`] until it is dropped.
pub(super) struct Hold(Arc<Held>, String);

impl Held {
    /// `None` if the message is under way already, and has only come again because its timeout has ended.
    pub fn add(self: &Arc<Self>, id: &str, handle: &str) -> Option<Hold> {
        let mut all = self.0.lock();
        if let Some(entry) = all.get_mut(id) {
            entry.handle = handle.into();
            return None;
        }
        all.insert(id.into(), Entry { handle: handle.into(), renewal: None });
        Some(Hold(self.clone(), id.into()))
    }

    /// Hides each message that [asks for it](Hold::renew) for `seconds` more, three times within that time.
    ///
    /// During a pause all are kept hidden, since each further receipt would count towards the queue's own limit.
    pub async fn keep_hidden(&self, queue: &Queue, seconds: u16, context: &ConsumerContext) {
        let interval = Duration::from_secs(seconds.into()) / 3;
        let tick = interval.min(Duration::from_secs(1));
        loop {
            tokio::select! {
                () = sleep(tick) => {}
                () = context.on_hold(), if !context.is_on_hold() => {}
            }
            if context.is_on_hold() {
                self.0
                    .lock()
                    .values_mut()
                    .for_each(|entry| _ = entry.renewal.get_or_insert_with(Instant::now));
            }
            let handles = self.take_due(Instant::now() + (interval - tick));
            for batch in handles.chunks(MAX_BATCH) {
                let entry = |(id, handle): (usize, _)| json!({"Id": id.to_string(), "ReceiptHandle": handle, "VisibilityTimeout": seconds});
                let entries = json!({"Entries": Vec::from_iter(batch.iter().enumerate().map(entry))});
                if let Err(failure) = queue.call("ChangeMessageVisibilityBatch", entries).await {
                    tracing::warn!(
                        "messages that are under way may come twice: {}",
                        queue.explain(&failure).escape_debug()
                    );
                }
            }
        }
    }

    /// The handles whose renewal is due. Their next one is at `next`.
    fn take_due(&self, next: Instant) -> Vec<String> {
        let (mut all, now) = (self.0.lock(), Instant::now());
        let due = all.values_mut().filter(|entry| entry.renewal.is_some_and(|at| at <= now));
        Vec::from_iter(due.map(|entry| {
            entry.renewal = Some(next);
            entry.handle.clone()
        }))
    }
}

impl Hold {
    /// Has the timeout renewed, beginning after `wait`.
    pub fn renew(&self, wait: Duration) {
        if let Some(entry) = self.0.0.lock().get_mut(&self.1) {
            entry.renewal.get_or_insert_with(|| Instant::now() + wait);
        }
    }

    pub fn into_handle(self) -> String {
        self.0.0.lock().get(&self.1).map(|entry| entry.handle.clone()).unwrap_or_default()
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        self.0.0.lock().remove(&self.1);
    }
}
