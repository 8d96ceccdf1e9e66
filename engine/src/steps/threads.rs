//! `threads`, which bounds how many messages run the rest of their route at once, and lets some consumers go on.
//!
//! A slot stands for a thread of Camel's pool. The message keeps it until its unit of work ends, or until it comes to
//! another `threads`.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::{COMMON, PlanContext, StepKind};
use crate::base::exchange::next_serial;
use crate::model::{Field, Kind, Shape};
use crate::runtime::outage::is_behind_outage;
use crate::runtime::{Action, Frame, Processed, Processor, StepState, hand_off};
use crate::{Exception, Exchange, FromText, Problem, Text, Value, one_of};

const MAX_SIZE: i64 = 100_000;
/// The internal property that identifies the pool in which the message, or the one that it is a copy of, has a slot.
const POOL: &str = "threads.pool";

pub(super) static THREADS: StepKind = StepKind::new(
    Shape::new(
        "threads",
        "Runs the rest of the route for several messages at once. A folder, a bucket and `seda:` go on to their next message; any other source waits.",
        &[
            &[
                Field::new("poolSize", Kind::Integer, "How many messages run at once.").default("10"),
                Field::new("maxPoolSize", Kind::Integer, "How many run at once when the queue is full.")
                    .default("20"),
                Field::new("maxQueueSize", Kind::Integer, "How many wait, up to 100000; -1 is that many.")
                    .default("1000"),
                Field::new(
                    "rejectedPolicy",
                    Kind::Text,
                    "Beyond that: `CallerRuns` and `Block` hold the source back, and `Abort` fails with `RejectedExecutionException`.",
                ),
                Field::new("callerRunsWhenRejected", Kind::Flag, "If false, the default policy is `Abort`.")
                    .default("true"),
                Field::new(
                    "executorService",
                    Kind::Text,
                    "With a named pool the step has no effect, so order is kept.",
                )
                .aliases(&["executorServiceRef"]),
            ],
            COMMON,
        ],
    ),
    plan,
);

fn plan(cx: PlanContext<'_>, id: &Text) -> Option<Action> {
    if cx.has("executorService") {
        return Some(Action::instant(|_| Ok(())));
    }
    let size = |name| match cx.get::<i64>(name) {
        -1 if name == "maxQueueSize" => Some(MAX_SIZE as usize),
        size @ 0..=MAX_SIZE => Some(size as usize),
        _ => cx.refuse(name, Problem::invalid(format!("`{name}` must be from 0 to {MAX_SIZE}"))),
    };
    let (core, max, queue) = (size("poolSize")?.max(1), size("maxPoolSize")?.max(1), size("maxQueueSize")?);
    if core > max && cx.has("poolSize") && cx.has("maxPoolSize") {
        return cx.refuse("maxPoolSize", Problem::invalid("`maxPoolSize` is less than `poolSize`"));
    }
    let core = if cx.has("poolSize") { core } else { core.min(max) };
    let usual = if cx.get("callerRunsWhenRejected") { Policy::CallerRuns } else { Policy::Abort };
    let pool = cx.state(id, (core, max, queue), |_| Pool {
        id: Value::Long(next_serial() as i64),
        core: Arc::new(Semaphore::new(core)),
        extra: Arc::new(Semaphore::new(max.saturating_sub(core))),
        queue: Semaphore::new(queue),
    });
    cx.planning.has_threads.set(true);
    Some(Action::waiting(Threads { pool, policy: cx.given("rejectedPolicy").unwrap_or(usual) }))
}

#[derive(Clone, Copy)]
enum Policy {
    CallerRuns,
    Block,
    Abort,
}

impl FromText for Policy {
    fn from_text(text: &str) -> Result<Self, Problem> {
        if text.trim().starts_with("Discard") {
            return Err(Problem::unsupported("policy", text).help("use `Abort`, and handle its exception"));
        }
        one_of(text, &[("CallerRuns", Self::CallerRuns), ("Block", Self::Block), ("Abort", Self::Abort)])
    }
}

struct Pool {
    id: Value,
    core: Arc<Semaphore>,
    /// The slots that are used only while the queue is full.
    extra: Arc<Semaphore>,
    queue: Semaphore,
}

impl StepState for Pool {}

struct Threads {
    pool: Arc<Pool>,
    policy: Policy,
}

impl Threads {
    /// `None` if the caller must run the message with no slot.
    async fn take_slot(
        &self,
        exchange: &Exchange,
        at: Frame<'_>,
    ) -> Result<Option<OwnedSemaphorePermit>, Exception> {
        let Pool { core, extra, queue, .. } = &*self.pool;
        let slot = if let Ok(slot) = core.clone().try_acquire_owned() {
            Some(slot)
        } else if let Ok(_queued) = queue.try_acquire() {
            // Both begin at once, so that the messages get their slots in the order in which they came.
            return Ok(tokio::join!(self.wait(exchange, at), hand_off(&exchange.message)).0);
        } else if let Ok(slot) = extra.clone().try_acquire_owned() {
            Some(slot)
        } else {
            match self.policy {
                Policy::CallerRuns => return Ok(None),
                Policy::Block => self.wait(exchange, at).await,
                // The pool is full only because its messages wait for an endpoint.
                Policy::Abort if is_behind_outage(exchange, at) => self.wait(exchange, at).await,
                Policy::Abort => {
                    let kind = "java.util.concurrent.RejectedExecutionException";
                    return Err(Exception::new(kind, "the pool and its queue are full"));
                }
            }
        };
        hand_off(&exchange.message).await;
        Ok(slot)
    }

    /// A reload ends the wait, and sends a durable source's message back.
    async fn wait(&self, exchange: &Exchange, at: Frame<'_>) -> Option<OwnedSemaphorePermit> {
        let recalled = async { exchange.recallable()?.recall_after(at.context.replaced.cancelled()).await };
        tokio::select! {
            biased;
            slot = self.pool.core.clone().acquire_owned() => slot.ok(),
            Some(never) = recalled => never,
        }
    }
}

impl Processor for Threads {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            // A message that waited for a second slot of one pool could wait for itself.
            let is_inside = exchange.internal_property(POOL) == Some(&self.pool.id);
            let Some(unit) = exchange.unit.clone().filter(|_| !is_inside) else { return Ok(()) };
            unit.replace_slot(None);
            unit.replace_slot(self.take_slot(exchange, at).await?);
            exchange.set_internal_property(POOL, self.pool.id.clone());
            Ok(())
        })
    }
}
