//! Runs the parts of a split, multicast or recipient list, in sequence or in parallel.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use tokio::task::JoinSet;
use tokio::time::Instant;

use super::aggregation::{Aggregator, Strategy, must_stay_with_source};
use crate::base::exchange::UnitOfWork;
use crate::base::receipt::{Acknowledgement, holding};
use crate::model::items::EXECUTOR;
use crate::model::{Field, Kind};
use crate::runtime::{Frame, Route, Step, end_unit};
use crate::steps::PlanContext;
use crate::steps::beans::Method;
use crate::{Exception, Exchange, LONGEST_WAIT, Problem, Text};

/// How many parts of one message run in parallel.
const MAX_RUNNING: usize = 10;
/// How many finished parts may wait for an earlier one.
const MAX_WAITING: usize = 1000;

pub(super) static OPTIONS: &[Field] = &[
    Field::flag("stopOnException", "Starts no more parts once one has failed, even if that was handled."),
    Field::flag(
        "shareUnitOfWork",
        "The parts share the unit of work: the whole message is their original, and fails if one fails.",
    ),
    Field::flag("parallelProcessing", "Runs up to 10 parts at the same time."),
    Field::flag(
        "streaming",
        "Makes parts one at a time, and aggregates them in the order in which they end.",
    ),
    Field::new(
        "timeout",
        Kind::Duration,
        "With `parallelProcessing`, goes on without the parts that have not ended by then.",
    )
    .default("0"),
    Field::new("onPrepare", Kind::Text, "A bean that runs on each part first.").aliases(&["onPrepareRef"]),
    Field::new("synchronous", Kind::Flag, "Has no effect: no step is tied to a thread.")
        .aliases(&["parallelAggregate"]),
    EXECUTOR,
];

/// The step to run, and the copy of the message to run it on.
pub(super) type Part<'a> = (Cow<'a, Arc<Step>>, Box<Exchange>);

pub(super) struct FanOut {
    strategy: Strategy,
    stops_on_failure: bool,
    parallel: bool,
    pub streaming: bool,
    timeout: Duration,
    preparation: Preparation,
}

#[derive(Clone)]
struct Preparation {
    shares_unit: bool,
    bean: Option<Method>,
    /// Whether the bean gets each part only when its turn comes.
    is_lazy: bool,
}

/// What ends a step before all its parts are aggregated.
enum Cause {
    Part,
    Strategy,
}

impl FanOut {
    pub fn plan(cx: PlanContext<'_>, strategy: Strategy) -> Self {
        let parallel = cx.get::<bool>("parallelProcessing") || cx.given::<Text>("executorService").is_some();
        let timeout: Duration = cx.get("timeout");
        if !parallel && !timeout.is_zero() {
            cx.error("timeout", Problem::invalid("`timeout` needs `parallelProcessing`"));
        }
        Self {
            strategy,
            stops_on_failure: cx.get("stopOnException"),
            parallel,
            streaming: cx.get("streaming"),
            timeout: if timeout.is_zero() { LONGEST_WAIT } else { timeout },
            preparation: Preparation {
                shares_unit: cx.get("shareUnitOfWork"),
                bean: cx.hook("onPrepare"),
                is_lazy: false,
            },
        }
    }

    /// For a split, which under `streaming` makes its parts one at a time.
    pub fn lazy_if_streaming(mut self) -> Self {
        self.preparation.is_lazy = self.streaming;
        self
    }

    /// Returns a factory for parts. Each part is a child of `whole` as it is now, before any part has changed it.
    pub fn template(&self, whole: &Exchange) -> impl FnMut() -> Box<Exchange> + Send + use<> {
        let (mut new_child, unit) =
            (whole.child_factory(), whole.unit.clone().filter(|_| self.preparation.shares_unit));
        move || {
            let mut part = new_child();
            if unit.is_some() {
                part.unit.clone_from(&unit);
            }
            part
        }
    }

    pub async fn run<'p>(&self, parts: impl Iterator<Item = Part<'p>>, whole: &mut Exchange, at: Frame<'_>) {
        match &self.preparation.bean {
            Some(bean) => Box::pin(self.prepare_and_run(bean, parts, whole, at)).await,
            None => self.run_parts(parts, whole, at).await,
        }
    }

    /// As in Camel, every part is prepared before the first one runs. If the parts are made one at a time, each is
    /// prepared in its turn, and those that get no turn are prepared at the end.
    async fn prepare_and_run<'p>(
        &self,
        bean: &Method,
        mut parts: impl Iterator<Item = Part<'p>>,
        whole: &mut Exchange,
        at: Frame<'_>,
    ) {
        let is_lazy = self.preparation.is_lazy;
        if is_lazy {
            self.run_parts(&mut parts, whole, at).await;
            if whole.handling.is_aborted() {
                return;
            }
        }
        let mut prepared = Vec::new();
        for (step, mut part) in parts {
            bean.call_back(&mut part, at).await;
            if part.handling.is_aborted() {
                return whole.adopt(*part);
            }
            if !is_lazy {
                prepared.push((step, part));
            }
            tokio::task::consume_budget().await;
        }
        if !is_lazy {
            self.run_parts(prepared.into_iter(), whole, at).await;
        }
    }

    async fn run_parts<'p>(
        &self,
        parts: impl Iterator<Item = Part<'p>>,
        whole: &mut Exchange,
        at: Frame<'_>,
    ) {
        // A hook has failed before this step.
        if whole.exception.is_some() {
            return whole.handling.forget_exhausted_parts();
        }
        let mut aggregator = Aggregator::new(&self.strategy, self.preparation.shares_unit);
        // As in Camel, the parts of a transaction run in turn.
        let flow = match self.parallel && !whole.is_transacted() {
            true => Box::pin(self.in_parallel(parts, &mut aggregator, whole, at)).await,
            false => self.in_sequence(parts, &mut aggregator, whole, at).await,
        };
        if flow.is_continue() && matches!(self.strategy, Strategy::Zip(_)) {
            Box::pin(aggregator.pack()).await;
        }
        match flow {
            ControlFlow::Continue(()) => aggregator.finish(whole, self.stops_on_failure),
            ControlFlow::Break(Cause::Part) => {}
            // No handler has seen the strategy's failure yet.
            ControlFlow::Break(Cause::Strategy) => return whole.handling.forget_exhausted_parts(),
        }
        // Each part has already been retried, so the whole step must not be retried too.
        if whole.exception.is_some() {
            whole.handling.exhaust_parts();
        }
    }

    async fn in_sequence<'p>(
        &self,
        parts: impl Iterator<Item = Part<'p>>,
        aggregator: &mut Aggregator<'_>,
        whole: &mut Exchange,
        at: Frame<'_>,
    ) -> ControlFlow<Cause> {
        for (index, (step, mut part)) in parts.enumerate() {
            self.preparation.run(&step, &mut part, at).await;
            if whole.transactions.is_some() {
                super::transacted::note_end_of_part(&part, whole);
            }
            let part = self.check(index, part, whole)?;
            aggregator.add(whole, part).map_break(|()| Cause::Strategy)?;
            tokio::task::consume_budget().await;
        }
        ControlFlow::Continue(())
    }

    /// Runs the parts in parallel. If this ends early, the running parts continue in the background, as in Camel, and
    /// a durable source keeps the message until they end. They are cancelled only if this future is dropped, as by a
    /// breaker's timeout.
    async fn in_parallel<'p>(
        &self,
        parts: impl Iterator<Item = Part<'p>>,
        aggregator: &mut Aggregator<'_>,
        whole: &mut Exchange,
        at: Frame<'_>,
    ) -> ControlFlow<Cause> {
        let mut running = JoinSet::new();
        let flow = self.spawn_and_aggregate(parts, &mut running, aggregator, whole, at).await;
        if !running.is_empty() {
            let (at, has_timed_out) = (at.owned(), flow.is_continue());
            let left_over = async move {
                let mut result = Acknowledgement::Done;
                while let Some(ended) = running.join_next().await {
                    match ended {
                        Ok((_, part)) if must_stay_with_source(&part) => {
                            result = Acknowledgement::Failed(part.exception)
                        }
                        // The route has gone on without this part, so its failure is only counted.
                        Ok((_, part)) if has_timed_out => Route::finish_unawaited(at.frame(), &part),
                        _ => {}
                    }
                }
                result
            };
            tokio::spawn(holding(whole.hold_receipt(), Box::pin(left_over)));
        }
        flow
    }

    async fn spawn_and_aggregate<'p>(
        &self,
        parts: impl Iterator<Item = Part<'p>>,
        running: &mut JoinSet<(usize, Box<Exchange>)>,
        aggregator: &mut Aggregator<'_>,
        whole: &mut Exchange,
        at: Frame<'_>,
    ) -> ControlFlow<Cause> {
        let deadline = Instant::now() + self.timeout;
        let mut parts = parts.enumerate();
        let (mut waiting, mut aggregated) = (BTreeMap::new(), 0);
        loop {
            while running.len() < MAX_RUNNING && waiting.len() < MAX_WAITING {
                let Some((index, (step, mut part))) = parts.next() else { break };
                let (preparation, step, at) = (self.preparation.clone(), step.into_owned(), at.owned());
                running.spawn(async move {
                    preparation.run(&step, &mut part, at.frame()).await;
                    (index, part)
                });
            }
            let Ok(Some(ended)) = tokio::time::timeout_at(deadline, running.join_next()).await else { break };
            let checked = match ended {
                Ok((index, part)) => self.check(index, part, whole).map_continue(|part| (index, part)),
                Err(_) => {
                    whole.exception = Some(Exception::defect());
                    ControlFlow::Break(Cause::Part)
                }
            };
            let (index, part) = checked?;
            waiting.insert(if self.streaming { aggregated } else { index }, part);
            while let Some(next) = waiting.remove(&aggregated) {
                aggregator.add(whole, next).map_break(|()| Cause::Strategy)?;
                aggregated += 1;
            }
        }
        waiting.into_values().try_for_each(|part| aggregator.add(whole, part)).map_break(|()| Cause::Strategy)
    }

    /// Under `stopOnException`, a part that has failed or was stopped ends the whole step. An aborted one always
    /// does.
    fn check(
        &self,
        index: usize,
        mut part: Box<Exchange>,
        whole: &mut Exchange,
    ) -> ControlFlow<Cause, Box<Exchange>> {
        if part.handling.is_aborted() {
            whole.adopt(*part);
            return ControlFlow::Break(Cause::Part);
        }
        if !self.stops_on_failure || part.continues() {
            return ControlFlow::Continue(part);
        }
        match part.exception.take() {
            Some(cause) => {
                // Routes copy this text into headers, so it is worded as in Camel.
                let (kind, text) = (cause.kind().name(), cause.message().map_or("null", |text| text));
                let message = format!(
                    "Multicast processing failed for number {index}. Exchange[]. Caused by: [{kind} - {text}]"
                );
                whole.exception =
                    Some(Exception::new("org.apache.camel.CamelExchangeException", message).caused_by(cause));
            }
            None => whole.adopt(*part),
        }
        ControlFlow::Break(Cause::Part)
    }
}

impl Preparation {
    async fn run(&self, step: &Step, part: &mut Exchange, at: Frame<'_>) {
        if let Some(bean) = self.bean.as_ref().filter(|_| self.is_lazy) {
            Box::pin(bean.call_back(part, at)).await;
            if part.handling.is_aborted() {
                return;
            }
        }
        part.unit.get_or_insert_with(|| UnitOfWork::begin(&part.message, part.pattern));
        step.run_as_part(part, at).await;
        if !self.shares_unit {
            end_unit(part, at).await;
        }
    }
}
