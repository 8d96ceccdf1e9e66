//! Passes messages from a consumer to the `poll` or `pollEnrich` step that runs it, in place of a route.
//!
//! The consumer is admitted only while a step waits. What it submits is offered to the step that has waited longest,
//! and it learns the result when the message that polled has ended.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};
use tokio::time::{Instant, timeout_at};

use super::ConsumerContext;
use crate::Exchange;
use crate::base::receipt::{Acknowledgement, ReceiptLink};

/// How often a source that is scanned looks for messages to acknowledge, if nothing wakes it.
const IDLE_CHECK: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Handover {
    state: Mutex<State>,
    pub changed: Notify,
}

#[derive(Default)]
struct State {
    /// The numbers of the steps' waits, oldest first.
    waiting: VecDeque<u64>,
    last_number: u64,
    offers: VecDeque<Offer>,
    is_closed: bool,
    /// Whether an offered message has ended since the consumer last asked.
    has_result: bool,
    /// Present if the consumer lists its source on demand, and keeps nothing between two scans.
    scans: Option<Scans>,
}

#[derive(Default)]
struct Scans {
    /// The waits up to this number have had a scan that found nothing.
    empty_up_to: u64,
    last: Option<Instant>,
    has_offered: bool,
}

pub(crate) struct Offer {
    pub exchange: Exchange,
    /// Where the result goes, and the link through which the consumer speaks to groups. `None` if it waits for nothing.
    pub source: Option<(oneshot::Sender<Acknowledgement>, ReceiptLink)>,
}

impl Offer {
    /// Whether the consumer has lost the session of the message, which will come again.
    fn is_withdrawn(&self) -> bool {
        self.source.as_ref().is_some_and(|(result, _)| result.is_closed())
    }
}

impl State {
    fn is_wanted(&self) -> bool {
        self.waiting.len() > self.offers.iter().filter(|offer| !offer.is_withdrawn()).count()
    }

    fn drop_unwanted_offers(&mut self) {
        if self.is_closed {
            self.offers.clear();
        } else if self.scans.is_some() {
            self.offers.truncate(self.waiting.len());
        }
    }
}

impl Handover {
    fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let mut state = self.state.lock();
        let result = change(&mut state);
        state.drop_unwanted_offers();
        drop(state);
        self.changed.notify_waiters();
        result
    }

    async fn until(&self, holds: impl Fn(&State) -> bool) {
        loop {
            let changed = self.changed.notified();
            if holds(&self.state.lock()) {
                return;
            }
            changed.await;
        }
    }

    /// A scan is never held up, since its consumer acknowledges earlier messages only between scans.
    pub(super) async fn admit(&self) {
        self.until(|state| state.scans.is_some() || state.is_wanted()).await;
    }

    pub(super) fn offer(&self, offer: Offer) {
        self.change(|state| {
            state.offers.push_back(offer);
            state.scans.iter_mut().for_each(|scans| scans.has_offered = true);
        });
    }

    pub fn note_result(&self) {
        self.change(|state| state.has_result = true);
    }

    /// Gives back what has been offered, and what will be.
    pub fn close(&self) {
        self.change(|state| state.is_closed = true);
    }

    pub fn begin_wait(&self) -> Wait<'_> {
        let number = self.change(|state| {
            state.last_number += 1;
            state.waiting.push_back(state.last_number);
            state.last_number
        });
        Wait { handover: self, number }
    }
}

/// One step's place in the line, until it is dropped.
pub(crate) struct Wait<'a> {
    handover: &'a Handover,
    number: u64,
}

impl Wait<'_> {
    pub fn take(&self) -> Option<Offer> {
        let mut state = self.handover.state.lock();
        state.offers.retain(|offer| !offer.is_withdrawn());
        let position = state.waiting.iter().position(|number| *number == self.number)?;
        let offer = state.offers.remove(position)?;
        state.waiting.remove(position);
        Some(offer)
    }

    /// Whether a scan that began during this wait has found nothing. `None` if the source is not scanned.
    pub fn has_had_scan(&self) -> Option<bool> {
        self.handover.state.lock().scans.as_ref().map(|scans| scans.empty_up_to >= self.number)
    }
}

impl Drop for Wait<'_> {
    fn drop(&mut self) {
        self.handover.change(|state| state.waiting.retain(|number| *number != self.number));
    }
}

/// One look at a source, for the steps that waited when it began. Drop it if the look fails.
#[must_use = "the steps wait until the scan is finished"]
pub struct Scan {
    handover: Arc<Handover>,
    up_to: u64,
}

impl Scan {
    /// Tells the steps that the source has nothing, unless a message was submitted during the scan.
    pub fn finish(self) {
        self.handover.change(|state| {
            if let Some(scans) = state.scans.as_mut().filter(|scans| !scans.has_offered) {
                (scans.empty_up_to, scans.last) = (self.up_to, Some(Instant::now()));
            }
        });
    }
}

/// For a consumer that a `poll` or `pollEnrich` step runs. A consumer that ignores these methods can be polled too, and
/// then holds whatever it prefetches until a step asks for it.
impl ConsumerContext {
    /// Whether the messages go to a step that polls, and not into a route.
    pub fn is_polled(&self) -> bool {
        self.handover().is_some()
    }

    /// Gives a waiting step a message that stays in its source whatever becomes of it, such as a file that is only
    /// looked up. Nothing waits for its result, and no dead letter holds it. Call it only if [`Self::is_polled`].
    pub fn offer_copy(&self, exchange: Exchange) {
        if let Some(handover) = self.handover() {
            handover.offer(Offer { exchange, source: None });
        }
    }

    /// Resolves when a step waits for a message. For a route's own consumer it resolves at once.
    pub async fn wanted(&self) {
        if let Some(handover) = self.handover() {
            handover.until(State::is_wanted).await;
        }
    }

    /// Resolves when no step waits for a message. For a route's own consumer it never resolves.
    pub async fn unwanted(&self) {
        match self.handover() {
            Some(handover) => handover.until(|state| !state.is_wanted()).await,
            None => std::future::pending().await,
        }
    }

    /// For a polled consumer that lists its source, such as a folder. It reports the consumer as connected, and waits
    /// until a step begins to wait, or has waited for `delay` since the last scan.
    ///
    /// `None` asks the consumer to acknowledge the messages that have ended, and to call this again.
    pub async fn next_scan(&self, delay: Duration) -> Option<Scan> {
        let Some(handover) = self.handover() else { return std::future::pending().await };
        handover.state.lock().scans.get_or_insert_default();
        self.connected();
        let idle_at = Instant::now() + IDLE_CHECK;
        loop {
            let (changed, mut wake_at) = (handover.changed.notified(), idle_at);
            {
                let mut state = handover.state.lock();
                if std::mem::take(&mut state.has_result) || Instant::now() >= idle_at {
                    return None;
                }
                let newest = state.waiting.back().copied().filter(|_| state.is_wanted());
                if let Some((up_to, scans)) = newest.zip(state.scans.as_mut()) {
                    match scans.last.map(|last| last + delay).filter(|_| up_to <= scans.empty_up_to) {
                        Some(due) if due > Instant::now() => wake_at = due.min(idle_at),
                        _ => {
                            scans.has_offered = false;
                            return Some(Scan { handover: handover.clone(), up_to });
                        }
                    }
                }
            }
            let _ = timeout_at(wake_at, changed).await;
        }
    }
}
