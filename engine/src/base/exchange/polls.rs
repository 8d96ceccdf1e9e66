//! The messages that `poll` and `pollEnrich` have taken for one received message.
//!
//! Each stays unacknowledged until the received message and its copies have ended. A dead letter records them, so that
//! its replay gets the same ones. One that a letter does not hold goes back to its source.

use std::fmt;

use parking_lot::Mutex;

use super::Exchange;
use crate::base::receipt::{Acknowledgement, Receipt};
use crate::{Exception, Message, Text};

/// Tells the source of a polled message how it has ended.
pub(crate) type Settle = Box<dyn FnOnce(Acknowledgement) + Send>;

/// A polled message, as a dead letter records it.
#[derive(Clone, Debug)]
pub(crate) struct Polled {
    /// A digest of the URI that was polled.
    pub source: Text,
    pub message: Message,
    pub charset: Option<Text>,
}

struct Entry {
    polled: Polled,
    state: State,
    /// Whether a dead letter of the message lacks it.
    is_unrecorded: bool,
}

enum State {
    Taken(Settle),
    /// It comes from the dead letter that is being replayed, and no step has asked for it yet.
    Recorded,
    Replayed,
    Settled,
}

#[derive(Default)]
pub(crate) struct Polls(Mutex<Inner>);

#[derive(Default)]
struct Inner {
    entries: Vec<Entry>,
    has_letter: bool,
}

impl Polls {
    pub fn count(&self) -> usize {
        self.0.lock().entries.len()
    }

    /// Adds a message, and returns its position.
    pub fn add(&self, polled: Polled, settle: Settle) -> usize {
        let mut inner = self.0.lock();
        // Of the letters of one message only one is replayed, and that may be an earlier one.
        let is_unrecorded = inner.has_letter;
        inner.entries.push(Entry { polled, state: State::Taken(settle), is_unrecorded });
        inner.entries.len() - 1
    }

    /// Adds what the dead letter that is being replayed has recorded.
    pub fn restore(&self, recorded: impl IntoIterator<Item = Polled>) {
        let entry = |polled| Entry { polled, state: State::Recorded, is_unrecorded: false };
        self.0.lock().entries.extend(recorded.into_iter().map(entry));
    }

    /// The next recorded message of `source`.
    pub fn replay(&self, source: &str) -> Option<Polled> {
        let mut inner = self.0.lock();
        let is_next = |it: &&mut Entry| matches!(it.state, State::Recorded) && it.polled.source == source;
        let entry = inner.entries.iter_mut().find(is_next)?;
        entry.state = State::Replayed;
        Some(entry.polled.clone())
    }

    pub fn are_all_replayed(&self) -> bool {
        self.0.lock().entries.iter().all(|it| !matches!(it.state, State::Recorded))
    }

    /// Gives back the last message of `source` among the first `count`, since a retry is about to take its place.
    pub fn give_back_last(&self, source: &str, count: usize) {
        let mut inner = self.0.lock();
        let is_in_use = |it: &Entry| matches!(it.state, State::Taken(_) | State::Replayed);
        let mut earlier = inner.entries.iter().take(count);
        let Some(position) = earlier.rposition(|it| is_in_use(it) && it.polled.source == source) else {
            return;
        };
        match &mut inner.entries[position].state {
            state @ State::Replayed => *state = State::Recorded,
            _ => {
                drop(inner);
                self.settle(position, Acknowledgement::Abandoned);
            }
        }
    }

    /// Tells the source of the message at `position`, unless it has been told.
    pub fn settle(&self, position: usize, result: Acknowledgement) {
        let mut inner = self.0.lock();
        let Some(entry) = inner.entries.get_mut(position) else { return };
        let (state, is_unrecorded) =
            (std::mem::replace(&mut entry.state, State::Settled), entry.is_unrecorded);
        drop(inner);
        let State::Taken(settle) = state else { return };
        settle(match result {
            Acknowledgement::Done if is_unrecorded => Acknowledgement::Failed(Some(Exception::new(
                "org.apache.camel.CamelExchangeException",
                "the message that polled it became a dead letter that does not hold it",
            ))),
            result => result,
        });
    }

    /// What a dead letter holds of the messages. `encode` gives `None` for one that it cannot hold.
    pub fn record<T>(&self, mut encode: impl FnMut(&Polled) -> Option<T>) -> Vec<T> {
        let mut inner = self.0.lock();
        inner.has_letter = true;
        let in_use = inner.entries.iter_mut().filter(|it| !matches!(it.state, State::Settled));
        let encoded = in_use.filter_map(|entry| {
            let encoded = encode(&entry.polled);
            entry.is_unrecorded |= encoded.is_none();
            encoded
        });
        encoded.collect()
    }
}

impl fmt::Debug for Polls {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Polls").finish_non_exhaustive()
    }
}

impl Exchange {
    /// Gives a message whose source waits for nothing a receipt, so that it is known when its copies have ended. The
    /// current unit of work holds the first one.
    pub(crate) fn ensure_receipt(&mut self, route_id: &Text, copies_hold: bool) {
        if let Some(unit) =
            self.unit.as_ref().filter(|_| !self.receipt.as_ref().is_some_and(|it| it.is_held()))
        {
            let receipt = Receipt::without_source(route_id.clone(), copies_hold);
            self.receipt = Some(receipt.link());
            unit.hold_receipt(receipt);
        }
    }

    /// Sends what has been polled for this message back to its sources when the message ends, whatever its own source
    /// is told.
    pub(crate) fn fail_polled(&self, result: Acknowledgement) {
        if let Some(link) = &self.receipt {
            link.fail_dependents(result);
        }
    }
}
