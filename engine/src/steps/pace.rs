//! Steps that make a message wait: `delay` and `throttle`.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use super::branch::whole_number;
use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::run::{Action, Frame, Processed, Processor};
use crate::{Exception, Exchange, FromText, LONGEST_WAIT, Problem, Text, one_of};

/// How many correlation keys one throttle tracks at once.
const MAX_KEYS: usize = 100_000;

static THREADS: &[Field] = &[
    Field::new("asyncDelayed", Kind::Flag, "Has no effect: no wait ever holds a thread."),
    Field::new("callerRunsWhenRejected", Kind::Flag, "Has no effect, as `asyncDelayed`."),
];

pub(super) static DELAY: StepKind = StepKind::new(
    Shape::new(
        "delay",
        "Waits.",
        &[&[expression("How long: milliseconds, or a text such as `2s`.")], THREADS, COMMON],
    )
    .lacking("executorService"),
    |site, _| {
        let length = site.expression("expression")?;
        if let Some(Err(problem)) = length.as_constant().map(|constant| length_of(constant.to_text())) {
            site.error("expression", problem);
        }
        Some(Action::waiting(Delay(length)))
    },
);

/// Nothing, or less than nothing, is no wait.
fn length_of(text: Option<Text>) -> Result<Duration, Problem> {
    match text {
        Some(text) if !text.starts_with('-') => Duration::from_text(text.strip_suffix(".0").unwrap_or(&text)),
        _ => Ok(Duration::ZERO),
    }
}

struct Delay(Expression);

impl Processor for Delay {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, _: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let length = length_of(self.0.evaluate_text(exchange)?).map_err(|problem| {
                Exception::new("org.apache.camel.TypeConversionException", problem.message)
            })?;
            if !length.is_zero() {
                tokio::time::sleep(length).await;
            }
            Ok(())
        })
    }
}

pub(super) static THROTTLE: StepKind = StepKind::new(
    Shape::new(
        "throttle",
        "Limits how many messages pass, in each replica.",
        &[
            &[
                expression("The most messages."),
                Field::new(
                    "mode",
                    Kind::Text,
                    "`TotalRequests` counts those within a period, `ConcurrentRequests` those that have not ended.",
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
    |site, _| {
        let period = matches!(site.get("mode"), Mode::Total).then_some(site.get("timePeriodMillis"));
        let (key, rejects) = (site.expression("correlationExpression"), site.get("rejectExecution"));
        Some(Action::waiting(Throttle { limit: site.expression("expression")?, period, key, rejects, gates: Mutex::default() }))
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
    limit: Expression,
    /// Absent if a message keeps its slot until it ends.
    period: Option<Duration>,
    key: Option<Expression>,
    rejects: bool,
    gates: Mutex<HashMap<Option<Text>, Arc<Gate>>>,
}

/// The slots of one key.
#[derive(Default)]
struct Gate {
    /// Waiting messages line up here, so that they pass in order.
    line: tokio::sync::Mutex<()>,
    /// When each slot in use becomes free.
    taken: Mutex<VecDeque<Instant>>,
    freed: Notify,
}

/// Frees a slot when the unit of work that holds it ends.
struct Slot(Arc<Gate>);

impl Drop for Slot {
    fn drop(&mut self) {
        self.0.taken.lock().pop_front();
        self.0.freed.notify_one();
    }
}

impl Gate {
    /// Takes a slot, or else says when the next may become free.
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
    fn gate(&self, key: Option<Text>) -> Result<Arc<Gate>, Exception> {
        let mut gates = self.gates.lock();
        if !gates.contains_key(&key) {
            if gates.len() >= gates.capacity().min(MAX_KEYS) {
                gates.retain(|_, gate| gate.is_in_use());
            }
            if gates.len() >= MAX_KEYS {
                return Err(rejection(format!(
                    "the throttle is at its limit of {MAX_KEYS} correlation keys"
                )));
            }
        }
        Ok(gates.entry(key).or_default().clone())
    }
}

impl Processor for Throttle {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, _: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let limit = usize::try_from(whole_number(&self.limit, exchange)?).unwrap_or(0);
            let gate =
                self.gate(self.key.as_ref().map(|key| key.evaluate_text(exchange)).transpose()?.flatten())?;
            let _first_in_line = gate.line.lock().await;
            while let Err(next) = gate.take(limit, self.period.unwrap_or(LONGEST_WAIT)) {
                // A limit of 0 would make the message wait without end.
                if self.rejects || limit == 0 {
                    return Err(rejection(format!("the throttle is at its limit of {limit} messages")));
                }
                let _ = tokio::time::timeout_at(next, gate.freed.notified()).await;
            }
            if self.period.is_none() {
                let slot = Slot(gate.clone());
                if let Some(unit) = &exchange.unit {
                    unit.hold(Box::new(slot));
                }
            }
            Ok(())
        })
    }
}
