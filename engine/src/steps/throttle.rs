//! `throttle`. Its counts outlive a reload as long as its options stay the same.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::beans::{Operand, for_null};
use super::delay::THREADS;
use super::r#loop::whole_number;
use super::{COMMON, StepKind, expression};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor, StepState};
use crate::{Exception, Exchange, FromText, LONGEST_WAIT, Problem, Text, Value, one_of};

/// How many correlation keys one throttle tracks at once.
const MAX_KEYS: usize = 100_000;

pub(super) static THROTTLE: StepKind = StepKind::new(
    Shape::new(
        "throttle",
        "Limits how many messages pass, in each replica.",
        &[
            &[
                expression("The maximum number of messages. If it is null, the last one stays."),
                Field::new(
                    "mode",
                    Kind::Text,
                    "`TotalRequests` counts the messages within a period; `ConcurrentRequests` counts those in progress.",
                )
                .default("TotalRequests"),
                Field::new("timePeriodMillis", Kind::Duration, "The period.").default("1s"),
                Field::new("correlationExpression", Kind::SubExpression, "Keeps a limit for each of its values, up to 100000 of them."),
                Field::flag("rejectExecution", "A message over the limit fails with `ThrottlerRejectedExecutionException`, and does not wait."),
            ],
            THREADS,
            COMMON,
        ],
    )
    .lacking("executorService"),
    |cx, id| {
        let period = matches!(cx.get("mode"), Mode::Total).then_some(cx.get("timePeriodMillis"));
        let (key, rejects) = (Operand::plan(cx, "correlationExpression"), cx.get("rejectExecution"));
        let state = cx.state(id, cx.resolved_options(), |_| State::default());
        Some(Action::waiting(Throttle { limit: Operand::plan(cx, "expression")?, period, key, rejects, state }))
    },
);

#[derive(Clone, Copy, Default)]
enum Mode {
    #[default]
    Total,
    Concurrent,
}

impl FromText for Mode {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("TotalRequests", Self::Total), ("ConcurrentRequests", Self::Concurrent)])
    }
}

struct Throttle {
    limit: Operand,
    /// `None` under `ConcurrentRequests`, where a message keeps its slot until it ends.
    period: Option<Duration>,
    key: Option<Operand>,
    rejects: bool,
    state: Arc<State>,
}

#[derive(Default)]
struct State {
    by_key: Mutex<HashMap<Option<Text>, Arc<Slots>>>,
    draining: Mutex<CancellationToken>,
    /// Cancelled and replaced at each stop, to wake the messages that are waiting.
    stopped: Mutex<CancellationToken>,
}

impl StepState for State {
    fn start(&self) {
        *self.draining.lock() = CancellationToken::new();
    }

    fn drain(&self) {
        self.draining.lock().cancel();
    }

    fn stop(&self) {
        std::mem::take(&mut *self.stopped.lock()).cancel();
    }
}

impl State {
    /// Resolves with an exception when the throttle stops, so that a waiting message fails.
    ///
    /// A message from a durable source is returned to its source instead. That also happens as soon as a reload
    /// changes the throttle, since the new limit may let the message pass.
    async fn interruption(&self, exchange: &Exchange, at: Frame<'_>) -> Exception {
        let (draining, stopped) = (self.draining.lock().clone(), self.stopped.lock().clone());
        let Some(source) = exchange.recallable() else {
            stopped.cancelled().await;
            return Exception::new(
                "java.util.concurrent.RejectedExecutionException",
                "the throttle has stopped",
            );
        };
        let changed = async { tokio::join!(draining.cancelled(), at.context.replaced.cancelled()) };
        source.recall_after(stopped.run_until_cancelled(changed)).await
    }
}

/// The slots of one correlation key.
#[derive(Default)]
struct Slots {
    /// A fair lock, so that waiting messages pass in the order of their arrival.
    line: tokio::sync::Mutex<()>,
    /// When each slot in use becomes free.
    taken: Mutex<VecDeque<Instant>>,
    freed: Notify,
    /// The limit that the last message gave, or 0 before the first.
    limit: AtomicUsize,
}

/// Frees a slot when the unit of work that holds it ends.
struct Slot(Arc<Slots>);

impl Drop for Slot {
    fn drop(&mut self) {
        self.0.taken.lock().pop_front();
        self.0.freed.notify_one();
    }
}

impl Slots {
    /// Takes a slot, or else returns when the next one may become free.
    fn take(&self, limit: usize, length: Duration) -> Result<(), Instant> {
        let (now, mut taken) = (Instant::now(), self.taken.lock());
        while taken.pop_front_if(|until| *until <= now).is_some() {}
        if taken.len() >= limit {
            return Err(taken.front().copied().unwrap_or(now + length));
        }
        taken.push_back(now + length);
        Ok(())
    }

    fn is_in_use(self: &Arc<Self>) -> bool {
        Arc::strong_count(self) > 1 || self.taken.lock().back().is_some_and(|until| *until > Instant::now())
    }
}

fn rejection(reason: String) -> Exception {
    Exception::new("org.apache.camel.processor.ThrottlerRejectedExecutionException", reason)
}

impl Throttle {
    fn key(&self, exchange: &Exchange) -> Result<Option<Text>, Exception> {
        let Some(key) = &self.key else { return Ok(None) };
        match key.evaluate(exchange)? {
            (Value::Null, failure) if key.calls_bean => {
                Err(for_null("java.lang.NullPointerException", "the key of the throttle is null", failure))
            }
            (value, _) => Ok(crate::convert::text_in(&value, exchange)),
        }
    }

    /// The limit for this message, and the failure of the bean that should have given it.
    fn limit(&self, slots: &Slots, exchange: &Exchange) -> Result<(usize, Option<Exception>), Exception> {
        let (value, failure) = self.limit.evaluate(exchange)?;
        if value.is_null() {
            return match slots.limit.load(Ordering::Relaxed) {
                0 => Err(for_null(
                    "org.apache.camel.RuntimeExchangeException",
                    "the limit of the throttle is null",
                    failure,
                )),
                last => Ok((last, failure)),
            };
        }
        let limit = usize::try_from(whole_number(&value)?).map_err(|_| {
            Exception::new("java.lang.IllegalStateException", format!("the limit of the throttle is {value}"))
        })?;
        slots.limit.store(limit, Ordering::Relaxed);
        Ok((limit, None))
    }

    fn slots(&self, key: Option<Text>) -> Result<Arc<Slots>, Exception> {
        let mut by_key = self.state.by_key.lock();
        if !by_key.contains_key(&key) {
            if by_key.len() >= by_key.capacity().min(MAX_KEYS) {
                by_key.retain(|_, slots| slots.is_in_use());
            }
            if by_key.len() >= MAX_KEYS {
                return Err(rejection(format!(
                    "the throttle is at its limit of {MAX_KEYS} correlation keys"
                )));
            }
        }
        Ok(by_key.entry(key).or_default().clone())
    }

    async fn take_slot(&self, slots: &Slots, limit: usize) -> Processed {
        let _first_in_line = slots.line.lock().await;
        while let Err(next) = slots.take(limit, self.period.unwrap_or(LONGEST_WAIT)) {
            // A limit of 0 would make the message wait without end.
            if self.rejects || limit == 0 {
                return Err(rejection(format!("the throttle is at its limit of {limit} messages")));
            }
            let _ = tokio::time::timeout_at(next, slots.freed.notified()).await;
        }
        Ok(())
    }
}

impl Processor for Throttle {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let slots = self.slots(self.key(exchange)?)?;
            let (limit, bean_failure) = self.limit(&slots, exchange)?;
            tokio::select! {
                biased;
                taken = self.take_slot(&slots, limit) => taken?,
                interruption = self.state.interruption(exchange, at) => return Err(interruption),
            }
            if self.period.is_none() {
                let slot = Slot(slots.clone());
                if let Some(unit) = &exchange.unit {
                    unit.hold(Box::new(slot));
                }
            }
            bean_failure.map_or(Ok(()), Err)
        })
    }
}
