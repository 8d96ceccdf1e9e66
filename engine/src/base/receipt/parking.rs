//! Receipts that are parked in an open group of `aggregate`.
//!
//! Such a receipt may wait for messages that its source has yet to deliver. So the source must know of it, and must be
//! able to ask for it back.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use tokio::sync::Notify;

use super::{Receipt, ReceiptLink, State};

/// What a source asks of the open groups that hold its message. A later variant overrides an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Request {
    #[default]
    None,
    /// The source can deliver no more until this message has ended.
    Flush,
    /// The consumer stops, or gives up the message's partition.
    Leave,
    /// The message has failed outside the group, and its source waits to be told so.
    Release,
    /// The source will deliver the message again, whatever becomes of the group.
    Withdraw,
}

/// Tells the holder of parked receipts that one of them has a [`Request`].
#[derive(Default)]
pub(crate) struct RequestSignal {
    is_raised: AtomicBool,
    notify: Notify,
}

impl RequestSignal {
    fn raise(&self) {
        self.is_raised.store(true, SeqCst);
        self.notify.notify_one();
    }

    /// Whether there was a request since the last call.
    pub fn take(&self) -> bool {
        self.is_raised.swap(false, SeqCst)
    }

    pub async fn raised(&self) {
        self.notify.notified().await;
    }
}

/// Is told whether the message is parked, each time that changes. It answers whether its source is now full.
type Listener = Box<dyn Fn(bool) -> bool + Send>;

#[derive(Default)]
pub(super) struct Parking {
    receipts: usize,
    request: Request,
    signals: Vec<Arc<RequestSignal>>,
    listener: Option<Listener>,
}

impl Parking {
    pub(super) fn request(&mut self, request: Request) {
        if request > self.request {
            self.request = request;
            self.signals.iter().filter(|_| self.receipts > 0).for_each(|signal| signal.raise());
        }
    }

    fn tell_listener(&mut self) {
        if self.listener.as_ref().is_some_and(|listener| listener(self.receipts > 0)) {
            self.request(Request::Flush);
        }
    }
}

impl State {
    pub(super) fn unpark(&mut self, is_parked: &mut bool) {
        if std::mem::take(is_parked) {
            self.parking.receipts -= 1;
            if self.parking.receipts == 0 {
                self.parking.tell_listener();
            }
        }
    }
}

impl Receipt {
    /// Marks the receipt as one that waits for other messages. `signal` is raised if its source has a request.
    pub fn park(&mut self, signal: &Arc<RequestSignal>) {
        let parking = &mut self.link.0.state.lock().parking;
        if !parking.signals.iter().any(|known| Arc::ptr_eq(known, signal)) {
            parking.signals.push(signal.clone());
        }
        if !std::mem::replace(&mut self.is_parked, true) {
            parking.receipts += 1;
            if parking.receipts == 1 {
                parking.tell_listener();
                self.link.0.parked.notify_waiters();
            }
        }
        if parking.request != Request::None {
            signal.raise();
        }
    }

    pub fn unpark(&mut self) {
        self.link.0.state.lock().unpark(&mut self.is_parked);
    }

    pub fn requested(&self) -> Request {
        self.link.requested()
    }

    /// Calls `listener` now if the message is parked, and whenever that changes. If it answers true, the source asks
    /// for a [flush](Request::Flush).
    pub fn listen_for_parking(&self, listener: impl Fn(bool) -> bool + Send + 'static) {
        let parking = &mut self.link.0.state.lock().parking;
        parking.listener = Some(Box::new(listener));
        if parking.receipts > 0 {
            parking.tell_listener();
        }
    }
}

impl ReceiptLink {
    pub fn request(&self, request: Request) {
        self.0.state.lock().parking.request(request);
        if matches!(request, Request::Leave | Request::Withdraw) {
            self.leave();
        }
    }

    pub fn requested(&self) -> Request {
        self.0.state.lock().parking.request
    }

    pub fn is_parked(&self) -> bool {
        self.0.state.lock().parking.receipts > 0
    }

    /// Resolves when a receipt of the message is parked.
    pub async fn parked(&self) {
        loop {
            let parked = self.0.parked.notified();
            if self.is_parked() {
                return;
            }
            parked.await;
        }
    }
}
