//! `onCompletion`: steps that run when a message has ended, in success or failure.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::PlanContext;
use super::background::{Background, CopyTask, run_copy};
use crate::language::Predicate;
use crate::runtime::{Completion, CompletionMode, Frame, Pipeline};
use crate::{Exchange, FromText, Problem, one_of};

impl FromText for CompletionMode {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("AfterConsumer", Self::AfterConsumer), ("BeforeConsumer", Self::BeforeConsumer)])
    }
}

pub(crate) struct OnCompletion {
    steps: Pipeline,
    when: Option<Predicate>,
    when_calls_bean: bool,
    after_success: bool,
    after_failure: bool,
    mode: CompletionMode,
    background: Option<Background>,
    uses_original: bool,
}

impl OnCompletion {
    pub fn plan(cx: PlanContext<'_>) -> Self {
        let (after_success, after_failure) =
            (!cx.get::<bool>("onFailureOnly"), !cx.get::<bool>("onCompleteOnly"));
        if !after_success && !after_failure {
            cx.error("onFailureOnly", Problem::invalid("give `onCompleteOnly` or `onFailureOnly`, not both"));
        }
        Self {
            steps: cx.required_steps(),
            when: cx.predicate("onWhen"),
            when_calls_bean: cx.calls_bean("onWhen"),
            after_success,
            after_failure,
            mode: cx.get("mode"),
            background: (cx.get("parallelProcessing") || cx.has("executorService")).then(Background::new),
            uses_original: cx.get("useOriginalMessage"),
        }
    }

    /// An `onWhen` that fails counts as false. As in Camel, a bean's failure there also fails the message.
    fn is_due(&self, exchange: &mut Exchange, at: Frame<'_>) -> bool {
        let fits = if exchange.exception.is_some() { self.after_failure } else { self.after_success };
        if !fits || exchange.handling.is_aborted() {
            return false;
        }
        self.when.as_ref().map_or(Ok(true), |when| when.matches(exchange)).unwrap_or_else(|failure| {
            at.note_failure(&failure, exchange);
            if self.when_calls_bean {
                if exchange.dead_letter_failed() {
                    failure.mark_as_dead_letter_failure();
                }
                exchange.exception = Some(failure);
            }
            false
        })
    }

    /// Runs the steps on the exchange itself. Its failure is put aside while they run, and afterwards takes
    /// precedence over theirs.
    async fn run_in_place(&self, exchange: &mut Exchange, at: Frame<'_>) {
        let (exception, before) = (exchange.exception.take(), exchange.handling.begin_completion());
        exchange.set_property("CamelOnCompletion", true);
        self.steps.run(exchange, at).await;
        exchange.handling.end_completion(before);
        if !exchange.handling.is_aborted() {
            exchange.exception = exception.or(exchange.exception.take());
        }
    }
}

impl Completion for OnCompletion {
    fn mode(&self) -> CompletionMode {
        self.mode
    }

    fn run<'a>(self: Arc<Self>, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()> {
        Box::pin(async move {
            if !self.is_due(exchange, at) {
                return;
            }
            let original =
                exchange.unit.as_ref().filter(|_| self.uses_original).map(|unit| unit.original.clone());
            if self.mode == CompletionMode::BeforeConsumer && self.background.is_none() {
                original.into_iter().for_each(|original| exchange.message = original);
                return self.run_in_place(exchange, at).await;
            }
            let mut copy = exchange.one_way();
            (copy.exception, copy.handling) = Default::default();
            original.into_iter().for_each(|original| copy.message = original);
            match &self.background {
                Some(background) => background.run(self.clone(), copy, at).await,
                None => run_copy(&*self, copy, at).await,
            }
        })
    }
}

impl CopyTask for OnCompletion {
    fn run_copy<'a>(&'a self, copy: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()> {
        Box::pin(self.run_in_place(copy, at))
    }
}
