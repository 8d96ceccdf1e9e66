//! Keeps prefetched messages within the broker's `consumer_timeout`.
//!
//! That time runs from a message's delivery, so also while it waits behind others. The broker does not tell its
//! limit, so a consumer learns from the first channel that is closed for it.

use std::collections::BTreeMap;

use tokio::time::Instant;

/// How quickly one channel settles its deliveries.
#[derive(Default)]
pub(super) struct Progress {
    /// By delivery tag: when the message arrived, and how many had been settled by then.
    unsettled: BTreeMap<u64, (Instant, usize)>,
    settled: usize,
    last_settled: Option<Instant>,
}

impl Progress {
    pub(super) fn arrive(&mut self, tag: u64) {
        self.unsettled.insert(tag, (Instant::now(), self.settled));
    }

    pub(super) fn settle(&mut self, tag: u64) {
        self.unsettled.remove(&tag);
        self.settled += 1;
        self.last_settled = Some(Instant::now());
    }

    /// After a timeout, how many messages the channel can settle in half that time. `None` if it has stood still
    /// lately, as in a pause or behind a failing message, because a smaller prefetch would not have helped.
    pub(super) fn capacity(&self) -> Option<usize> {
        let (_, (arrived, settled_before)) = self.unsettled.first_key_value()?;
        let was_moving = self.last_settled?.elapsed() < arrived.elapsed() / 2;
        was_moving.then_some((self.settled - settled_before) / 2)
    }
}
