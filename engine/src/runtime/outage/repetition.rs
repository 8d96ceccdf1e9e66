//! An outage inside a transaction. A message must not wait there, since it would keep locks and a connection.
//!
//! The step that would wait interrupts the outermost transaction instead. That drops its steps and rolls back, waits
//! for the message's turn at the endpoint, and begins anew. The turn and the message's failures are kept here meanwhile.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::{Call, Endpoint, FailingMessage};
use crate::Exchange;
use crate::base::exchange::Transaction;
use crate::runtime::Frame;

/// Where a message would wait for an outage.
pub(crate) enum WaitingPlace {
    AtStep,
    BeforeTransaction(Arc<Repetition>),
}

impl WaitingPlace {
    /// `None` if it cannot wait.
    pub fn of(exchange: &Exchange) -> Option<Self> {
        if !exchange.can_wait_at_source() {
            return None;
        }
        // A consumer's own transaction holds nothing until a send has joined it.
        let is_open = exchange.is_transacted() || exchange.open_transactions().any(|it| it.has_resources());
        let Some(outermost) = exchange.open_transactions().last().filter(|_| is_open) else {
            return Some(Self::AtStep);
        };
        let repetition = outermost.repetition.get()?.clone().downcast::<Repetition>().ok()?;
        // Each repetition would give up on the same part again, and write its letter again.
        let is_final = outermost.has_dead_letter() || repetition.state.lock().has_given_up;
        (!is_final).then_some(Self::BeforeTransaction(repetition))
    }
}

/// What outlives the transactions of one message at one `transacted` step.
#[derive(Default)]
pub(crate) struct Repetition {
    state: Mutex<State>,
    interrupted: Notify,
}

#[derive(Default)]
struct State {
    interruption: Option<Interruption>,
    /// Cancelled when the steps of the present transaction have ended or were dropped.
    steps_ended: CancellationToken,
    failing: Vec<FailingMessage>,
    turn: Option<Call>,
    has_given_up: bool,
}

/// What a message must wait for before its transaction begins anew.
pub(crate) struct Interruption {
    endpoint: Arc<Endpoint>,
    delay: Duration,
}

impl Repetition {
    /// `None` unless the message is about to begin its outermost transaction, and may have to wait in it.
    pub fn of(exchange: &Exchange, at: Frame<'_>) -> Option<Arc<Self>> {
        let is_outermost = exchange.open_transactions().next().is_none();
        (is_outermost && at.context.pauses_on_outage() && exchange.can_wait_at_source()).then(Arc::default)
    }

    /// Runs the steps of `transaction`, and drops them if one must wait.
    pub async fn run(
        self: &Arc<Self>,
        transaction: &Transaction,
        steps: impl Future<Output = ()>,
    ) -> Option<Interruption> {
        let _ = transaction.repetition.set(self.clone());
        let steps_ended = CancellationToken::new();
        self.state.lock().steps_ended = steps_ended.clone();
        let _on_end = steps_ended.drop_guard();
        let interrupted = async {
            loop {
                self.interrupted.notified().await;
                let interruption = self.state.lock().interruption.take();
                if interruption.is_some() {
                    return interruption;
                }
            }
        };
        let interruption = tokio::select! {
            biased;
            () = steps => None,
            interruption = interrupted => interruption,
        };
        self.state.lock().turn = None;
        interruption
    }

    /// Waits after the rollback, until the message may call the endpoint.
    pub async fn wait(
        &self,
        Interruption { endpoint, delay }: Interruption,
        exchange: &Exchange,
        at: Frame<'_>,
    ) {
        let mut failing = self.take_failing(&endpoint);
        if let Some(failing) = &mut failing {
            failing.wait(delay, exchange, at).await;
            failing.begin_attempt();
        }
        let is_probe = endpoint.wait_for_turn(exchange, at).await;
        if failing.is_some() {
            at.route.meter.redelivered();
        }
        let mut state = self.state.lock();
        state.failing.extend(failing);
        state.turn = Some(endpoint.call(is_probe));
    }

    /// Has the transaction repeated after `delay`. It never returns.
    pub async fn retry_after(&self, mut failing: FailingMessage, delay: Duration, exchange: &Exchange) {
        let endpoint = failing.endpoint.clone();
        failing.is_repeated = true;
        self.state.lock().failing.push(failing);
        self.interrupt(Interruption { endpoint, delay }, exchange).await
    }

    pub fn give_up(&self) {
        self.state.lock().has_given_up = true;
    }

    pub(super) fn take_failing(&self, endpoint: &Arc<Endpoint>) -> Option<FailingMessage> {
        let mut state = self.state.lock();
        let position = state.failing.iter().position(|it| Arc::ptr_eq(&it.endpoint, endpoint))?;
        Some(state.failing.swap_remove(position))
    }

    /// Begins a call inside the transaction. Only the short waits of a ramp-up happen here.
    pub(super) async fn begin_call(&self, endpoint: Arc<Endpoint>, exchange: &Exchange) -> Call {
        let turn = self.state.lock().turn.take_if(|it| it.endpoint.as_ptr() == Arc::as_ptr(&endpoint));
        if let Some(turn) = turn {
            return turn;
        }
        loop {
            let begun = {
                let mut health = endpoint.health.lock();
                (!health.is_paused()).then(|| health.begin_call(Instant::now()))
            };
            match begun {
                Some(Ok(is_probe)) => return endpoint.call(is_probe),
                Some(Err(next_turn)) => tokio::time::sleep_until(next_turn).await,
                None => {
                    return self.interrupt(Interruption { endpoint, delay: Duration::ZERO }, exchange).await;
                }
            }
        }
    }

    async fn interrupt<T>(&self, interruption: Interruption, exchange: &Exchange) -> T {
        let steps_ended = {
            let mut state = self.state.lock();
            state.interruption.get_or_insert(interruption);
            state.steps_ended.clone()
        };
        self.interrupted.notify_one();
        // A parallel part that the steps have left behind is not dropped with them, and must not wait for ever.
        match &exchange.receipt {
            Some(source) => source.recall_after(steps_ended.cancelled()).await,
            None => std::future::pending().await,
        }
    }
}
