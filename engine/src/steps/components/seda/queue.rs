//! The queues behind `seda:` endpoints.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Weak};

use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};

use crate::base::receipt::{Acknowledgement, Receipt};
use crate::runtime::endpoint::Endpoint;
use crate::runtime::{ActivityGuard, Shared};
use crate::{Exchange, Problem, Text};

pub(super) const DEFAULT_SIZE: usize = 1000;

/// An engine's queues, by name. One lives as long as a plan uses it.
pub(crate) struct Queues {
    by_name: Mutex<HashMap<Text, Weak<Queue>>>,
    shared: Arc<Shared>,
}

impl Queues {
    pub fn new(shared: &Arc<Shared>) -> Self {
        Self { by_name: Mutex::default(), shared: shared.clone() }
    }

    pub(super) fn of(&self, endpoint: &Endpoint<'_>) -> Result<Arc<Queue>, Problem> {
        endpoint.required_path("a name")?;
        let name = &Text::from(endpoint.uri().address());
        let mut queues = self.by_name.lock();
        Ok(queues.get(name).and_then(Weak::upgrade).unwrap_or_else(|| {
            queues.retain(|_, queue| queue.strong_count() > 0);
            let state = Mutex::new(State { waiting: VecDeque::new(), size: DEFAULT_SIZE, consumers: 0 });
            let queue = Arc::new(Queue {
                name: name.clone(),
                state,
                arrived: Notify::new(),
                left: Notify::new(),
                shared: self.shared.clone(),
            });
            queues.insert(name.clone(), Arc::downgrade(&queue));
            queue
        }))
    }

    /// Sends the messages in queues that have no consumer back to their sources. Call it once the engine has begun to
    /// stop.
    pub fn return_unconsumed(&self) {
        self.all().iter().for_each(|queue| queue.update(&mut queue.state.lock()));
    }

    /// For an engine that has stopped: warns of the messages that are lost with the queues, and returns their number.
    pub fn warn_of_losses(&self) -> usize {
        self.all().iter().map(|queue| queue.warn_of_loss()).sum()
    }

    fn all(&self) -> Vec<Arc<Queue>> {
        self.by_name.lock().values().filter_map(Weak::upgrade).collect()
    }
}

pub(super) struct Queue {
    name: Text,
    state: Mutex<State>,
    arrived: Notify,
    pub left: Notify,
    shared: Arc<Shared>,
}

struct State {
    waiting: VecDeque<Queued>,
    size: usize,
    /// How many consumers take from the queue. Those of a paused route do not count.
    consumers: usize,
}

pub(super) struct Queued {
    pub exchange: Exchange,
    pub reply: Option<oneshot::Sender<Exchange>>,
    pub receipt: Option<Receipt>,
    /// Makes a stopping engine wait for the message. `None` while the queue has no consumer, since that wait would
    /// never end.
    pub busy: Option<ActivityGuard>,
    /// Whether no source keeps the message, so that it is lost if it is never taken from the queue.
    is_only_copy: bool,
}

impl Queued {
    pub fn new(exchange: Exchange, reply: Option<oneshot::Sender<Exchange>>) -> Self {
        Self { exchange, reply, receipt: None, busy: None, is_only_copy: true }
    }
}

/// Counts as one of the queue's consumers until it is dropped.
pub(super) struct Consuming(Arc<Queue>);

impl Queue {
    pub fn set_size(&self, size: usize) {
        self.state.lock().size = size;
    }

    pub fn begin_consuming(self: &Arc<Self>) -> Consuming {
        let mut state = self.state.lock();
        state.consumers += 1;
        self.update(&mut state);
        Consuming(self.clone())
    }

    fn update(&self, state: &mut State) {
        let is_consumed = state.consumers > 0;
        state.waiting.iter_mut().for_each(|message| self.update_message(message, is_consumed));
    }

    fn update_message(&self, message: &mut Queued, is_consumed: bool) {
        message.busy =
            is_consumed.then(|| message.busy.take().unwrap_or_else(|| self.shared.activity.begin()));
        if !is_consumed && self.shared.stopping.is_cancelled() {
            message.receipt = None;
        }
    }

    /// Takes `message` and queues it, or returns false and leaves it if the queue is full.
    ///
    /// The message gets its receipt only once it is queued. Otherwise a sender that gives up would drop the receipt,
    /// and so cause a redelivery.
    pub fn offer(&self, message: &mut Option<Queued>, size: Option<usize>) -> bool {
        let mut state = self.state.lock();
        if state.waiting.len() >= size.unwrap_or(state.size) {
            return false;
        }
        if let Some(mut message) = message.take() {
            message.receipt = message.exchange.hold_receipt();
            message.is_only_copy = !message.receipt.as_ref().is_some_and(|it| it.link().is_awaited())
                || !message.exchange.copies_hold_receipt();
            self.update_message(&mut message, state.consumers > 0);
            state.waiting.push_back(message);
        }
        self.arrived.notify_one();
        true
    }

    /// Removes the messages whose senders no longer wait for a reply, as Camel does. Their receipts are settled as
    /// done, because each sender reports the failure itself.
    pub fn remove_unawaited(&self) {
        let mut state = self.state.lock();
        let is_awaited = |message: &Queued| !message.reply.as_ref().is_some_and(|reply| reply.is_closed());
        let (kept, removed): (VecDeque<_>, VecDeque<_>) = state.waiting.drain(..).partition(is_awaited);
        state.waiting = kept;
        for message in removed {
            self.left.notify_one();
            message.receipt.into_iter().for_each(|receipt| receipt.settle(Acknowledgement::Done));
        }
    }

    /// Warns of the waiting messages that no source would deliver again. Each is reported and counted once.
    fn warn_of_loss(&self) -> usize {
        let mut state = self.state.lock();
        let lost = state
            .waiting
            .iter_mut()
            .map(|it| std::mem::take(&mut it.is_only_copy))
            .filter(|is_lost| *is_lost)
            .count();
        if lost > 0 {
            tracing::warn!("{lost} messages are lost with {}, since no route consumed them", self.name);
        }
        lost
    }

    pub fn len(&self) -> usize {
        self.state.lock().waiting.len()
    }

    pub fn pop(&self) -> Option<Queued> {
        let mut state = self.state.lock();
        let mut message = state.waiting.pop_front()?;
        self.update_message(&mut message, true);
        self.left.notify_one();
        Some(message)
    }

    pub async fn next(&self) -> Queued {
        loop {
            let mut arrived = std::pin::pin!(self.arrived.notified());
            arrived.as_mut().enable();
            match self.pop() {
                Some(message) => return message,
                None => arrived.await,
            }
        }
    }
}

/// A reload may remove the last route that uses the queue.
impl Drop for Queue {
    fn drop(&mut self) {
        self.warn_of_loss();
    }
}

impl Drop for Consuming {
    fn drop(&mut self) {
        let mut state = self.0.state.lock();
        state.consumers -= 1;
        self.0.update(&mut state);
    }
}
