//! `onCompletion`: steps for when a message has ended, well or badly.

use std::sync::Arc;

use futures_util::FutureExt;
use futures_util::future::{BoxFuture, OptionFuture};
use tokio::sync::Semaphore;

use super::{COMMON, steps};
use crate::endpoint::Origin;
use crate::exchange::UnitOfWork;
use crate::language::Predicate;
use crate::model::{Field, Kind, Shape};
use crate::plan::Site;
use crate::run::{Frame, Pipeline, Route};
use crate::{Exchange, FromText, Problem, one_of};

/// How many of one clause's runs may be in the background. Beyond that they run in the foreground.
const MAX_IN_BACKGROUND: usize = 1000;

pub(crate) static ON_COMPLETION: Shape = Shape::new(
    "onCompletion",
    "Runs when a message has ended. A handled or dead-lettered failure counts as success. It runs once for each route that the message entered and that has it. A route's own replace the shared ones.",
    &[
        &[
            steps("What to do."),
            Field::new("onWhen", Kind::SubExpression, "Runs only if this holds."),
            Field::flag("onCompleteOnly", "Runs only after success."),
            Field::flag("onFailureOnly", "Runs only after a failure."),
            Field::new(
                "mode",
                Kind::Text,
                "`AfterConsumer` runs on a copy when the unit of work ends. `BeforeConsumer` runs as the route ends, and can change the reply.",
            )
            .default("AfterConsumer"),
            Field::flag("parallelProcessing", "Runs on a copy in the background, so that the reply does not wait."),
            Field::flag("useOriginalMessage", "Runs on the message that the unit of work began with."),
        ],
        COMMON,
    ],
)
.lacking("executorService");

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    AfterConsumer,
    BeforeConsumer,
}

impl FromText for Mode {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("AfterConsumer", Self::AfterConsumer), ("BeforeConsumer", Self::BeforeConsumer)])
    }
}

pub(crate) struct Completion {
    steps: Pipeline,
    when: Option<Predicate>,
    after_success: bool,
    after_failure: bool,
    mode: Mode,
    background: Option<Arc<Semaphore>>,
    uses_original: bool,
}

impl Completion {
    pub fn plan(site: Site<'_>) -> Self {
        let (after_success, after_failure) =
            (!site.get::<bool>("onFailureOnly"), !site.get::<bool>("onCompleteOnly"));
        if !after_success && !after_failure {
            site.error(
                "onFailureOnly",
                Problem::invalid("give `onCompleteOnly` or `onFailureOnly`, not both"),
            );
        }
        Self {
            steps: site.required_steps(),
            when: site.predicate("onWhen"),
            after_success,
            after_failure,
            mode: site.get("mode"),
            background: site
                .get::<bool>("parallelProcessing")
                .then(|| Arc::new(Semaphore::new(MAX_IN_BACKGROUND))),
            uses_original: site.get("useOriginalMessage"),
        }
    }

    fn is_due(&self, exchange: &Exchange, at: Frame<'_>) -> bool {
        let fits = if exchange.exception.is_some() { self.after_failure } else { self.after_success };
        fits && self.when.as_ref().is_none_or(|when| {
            when.matches(exchange).inspect_err(|failure| at.note_failure(failure, exchange)).unwrap_or(false)
        })
    }

    fn run<'a>(self: Arc<Self>, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()> {
        Box::pin(async move {
            if !self.is_due(exchange, at) {
                return;
            }
            let original =
                exchange.unit.as_ref().filter(|_| self.uses_original).map(|unit| unit.original.clone());
            if self.mode == Mode::BeforeConsumer && self.background.is_none() {
                original.into_iter().for_each(|original| exchange.message = original);
                return self.run_in_place(exchange, at).await;
            }
            let mut copy = exchange.one_way();
            original.into_iter().for_each(|original| copy.message = original);
            match self.background.clone().and_then(|room| room.try_acquire_owned().ok()) {
                Some(room) => {
                    let at = at.owned();
                    tokio::spawn(async move {
                        self.run_on_copy(copy, at.frame()).await;
                        drop(room);
                    });
                }
                None => self.run_on_copy(copy, at).await,
            }
        })
    }

    async fn run_on_copy(&self, mut copy: Exchange, at: Frame<'_>) {
        (copy.exception, copy.handling, copy.origin) = (None, Default::default(), Origin::Transient);
        copy.unit = Some(UnitOfWork::begin(&copy.message, copy.pattern));
        self.run_in_place(&mut copy, at).await;
        end_unit(&mut copy, at).await;
        let _ = Route::settle(at, &copy);
    }

    /// How the message ended is set aside meanwhile, and then beats whatever happens here.
    async fn run_in_place(&self, exchange: &mut Exchange, at: Frame<'_>) {
        let (exception, before) = (exchange.exception.take(), exchange.handling.clone());
        let handling = &mut exchange.handling;
        (handling.verdict, handling.stopped, handling.rollback, handling.spent) = (None, false, false, false);
        exchange.set_property("CamelOnCompletion", true);
        self.steps.run(exchange, at).await;
        let handling = &mut exchange.handling;
        (handling.stopped, handling.rollback, handling.spent) =
            (before.stopped, before.rollback, before.spent);
        handling.verdict = before.verdict.or(handling.verdict);
        handling.concluded |= before.concluded;
        exchange.exception = exception.or(exchange.exception.take());
    }
}

/// Runs the clauses of the route of `at` that have that mode, the last first.
async fn complete(mode: Mode, exchange: &mut Exchange, at: Frame<'_>) {
    for completion in at.route.completions.iter().rev().filter(|completion| completion.mode == mode) {
        completion.clone().run(exchange, at).await;
    }
}

/// Runs the `BeforeConsumer` clauses of the route that is ending.
pub(crate) async fn complete_route(exchange: &mut Exchange, at: Frame<'_>) {
    complete(Mode::BeforeConsumer, exchange, at).await;
}

/// Ends the exchange's unit of work, with the `AfterConsumer` clauses of each route that it entered.
pub(crate) fn end_unit<'a>(exchange: &'a mut Exchange, at: Frame<'a>) -> OptionFuture<BoxFuture<'a, ()>> {
    if exchange.unit.take_if(|unit| !unit.has_duties()).is_some() {
        return None.into();
    }
    let duties = async move {
        let routes = exchange.unit.as_ref().map(|unit| unit.take_completing()).unwrap_or_default();
        for route in routes.iter().rev() {
            complete(Mode::AfterConsumer, exchange, at.in_route(route)).await;
        }
        exchange.unit.take().into_iter().for_each(|unit| unit.release());
    };
    Some(duties.boxed()).into()
}
