//! Camel's unit of work. It keeps the original message, for `useOriginalMessage`, and `onCompletion` runs
//! when it ends.

use std::any::Any;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use tokio::sync::OwnedSemaphorePermit;

use super::Received;
use crate::base::receipt::{Acknowledgement, Receipt};
use crate::{Message, Pattern};

pub(crate) struct UnitOfWork {
    pub original: Message,
    pub pattern: Pattern,
    /// What to do when the unit ends. It is allocated on first use, so most units never take a lock.
    cleanup: OnceLock<Box<Mutex<Cleanup>>>,
    received: OnceLock<Arc<Received>>,
    has_failed: AtomicBool,
}

#[derive(Default)]
struct Cleanup {
    /// The positions of the routes with `onCompletion` clauses, in the order in which they were entered.
    completing: Vec<usize>,
    guards: Vec<Box<dyn Any + Send>>,
    /// See [`Exchange::ensure_receipt`](crate::Exchange::ensure_receipt).
    receipt: Option<Receipt>,
    /// The slot that a `threads` step has given the message.
    slot: Option<OwnedSemaphorePermit>,
    receipts: Vec<Receipt>,
}

impl UnitOfWork {
    pub fn begin(original: &Message, pattern: Pattern) -> Arc<Self> {
        Arc::new(Self {
            original: original.clone(),
            pattern,
            cleanup: OnceLock::new(),
            received: OnceLock::new(),
            has_failed: AtomicBool::new(false),
        })
    }

    /// The original message as all dead letters of this unit record it, if its consumer gave it no source.
    pub fn received(&self) -> Arc<Received> {
        self.received
            .get_or_init(|| Arc::new(Received::new(None, self.original.clone(), self.pattern, None)))
            .clone()
    }

    /// Notes a failed attempt, and returns whether it is the first.
    pub fn claim_first_failure(&self) -> bool {
        !self.has_failed.swap(true, Ordering::Relaxed)
    }

    pub fn has_cleanup(&self) -> bool {
        self.cleanup.get().is_some()
    }

    pub fn complete_later(&self, route: usize) {
        self.cleanup.get_or_init(Box::default).lock().completing.push(route);
    }

    pub fn take_completing(&self) -> Vec<usize> {
        self.cleanup.get().map(|cleanup| std::mem::take(&mut cleanup.lock().completing)).unwrap_or_default()
    }

    /// Keeps a guard alive until the unit ends, such as a throttle's permit.
    pub fn hold(&self, guard: Box<dyn Any + Send>) {
        self.cleanup.get_or_init(Box::default).lock().guards.push(guard);
    }

    pub fn hold_receipt(&self, receipt: Receipt) {
        self.cleanup.get_or_init(Box::default).lock().receipt = Some(receipt);
    }

    pub fn take_receipt(&self) -> Option<Receipt> {
        self.cleanup.get()?.lock().receipt.take()
    }

    pub fn replace_slot(&self, slot: Option<OwnedSemaphorePermit>) {
        self.cleanup.get_or_init(Box::default).lock().slot = slot;
    }

    /// Keeps a receipt until the unit ends, and settles it with the outcome.
    pub fn settle_at_end(&self, receipt: Receipt) {
        self.cleanup.get_or_init(Box::default).lock().receipts.push(receipt);
    }

    pub fn release(&self, outcome: &Acknowledgement) {
        let Some(mut cleanup) = self.cleanup.get().map(|cleanup| cleanup.lock()) else { return };
        cleanup.guards.clear();
        cleanup.slot = None;
        cleanup.receipts.drain(..).for_each(|receipt| receipt.settle(outcome.clone()));
    }
}

impl fmt::Debug for UnitOfWork {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("UnitOfWork").field("original", &self.original).finish_non_exhaustive()
    }
}
