//! Makes a [`Handler`] from an error handler as it is written.

use super::policy::Policy;
use super::{Clause, DeadLetter, Handler, Hooks, PauseOnOutage, Restores, RetryWhile, StopSignal, clause};
use crate::model::Element;
use crate::model::items::{DEAD_LETTER_CHANNEL, DEFAULT_HANDLER, ERROR_HANDLER, HANDLER_REF, NO_HANDLER};
use crate::steps::PlanContext;
use crate::{Code, Problem, Text};

impl Handler {
    /// The handler that `errorHandler` holds, or else the default one. `None` is `noErrorHandler`.
    pub fn plan(
        parent: PlanContext<'_>,
        written: Option<&Element>,
        mut clauses: Vec<Clause>,
    ) -> Option<Self> {
        let unwritten = Element::empty(&DEFAULT_HANDLER);
        let cx =
            parent.at(written.and_then(|written| sole_handler(parent.at(written))).unwrap_or(&unwritten));
        if cx.element.is(&NO_HANDLER) {
            return None;
        }
        clause::resolve_duplicates(&mut clauses, cx);
        let policy = Policy::of_owner(cx).unwrap_or_else(|| Policy::standard(cx));
        let retry_while = cx.hook("retryWhileRef").map(RetryWhile::Bean);
        let retries = |policy: &Policy| policy.limit() != 0;
        let pause_on_outage = cx.child("pauseOnOutage").map(PauseOnOutage::plan);
        let may_redeliver = retries(&policy)
            || pause_on_outage.is_some()
            || retry_while.is_some()
            || clauses
                .iter()
                .any(|clause| clause.retry_while.is_some() || clause.policy.as_ref().is_some_and(retries));
        let forbids = |policy: &Policy| !policy.while_stopping;
        let stop_signal = (forbids(&policy)
            || clauses.iter().any(|clause| clause.policy.as_ref().is_some_and(forbids)))
        .then(|| cx.state(&Text::new_static("(error handler)"), (), |()| StopSignal::default()));
        Some(Self {
            stop_signal,
            dead_letter: cx.element.is(&DEAD_LETTER_CHANNEL).then(|| DeadLetter::plan(cx)).flatten(),
            restores: Restores::plan(cx),
            hooks: Hooks::plan(cx),
            on_prepare_failure: cx.hook("onPrepareFailureRef"),
            log_name: cx.given("logName"),
            policy,
            clauses,
            retry_while,
            pause_on_outage,
            may_redeliver,
        })
    }
}

pub(super) fn sole_handler<'a>(holder: PlanContext<'a>) -> Option<&'a Element> {
    let mut handlers = ERROR_HANDLER.fields().flat_map(|field| holder.element.children(field.name));
    let (Some(handler), None) = (handlers.next(), handlers.next()) else {
        let message = "give exactly one of `deadLetterChannel`, `defaultErrorHandler` and `noErrorHandler`";
        return holder.refuse("id", Problem::new(Code::MissingOption, message));
    };
    if !handler.is(&HANDLER_REF) {
        return Some(handler);
    }
    let target = holder.at(holder.planning.handler_called(holder.properties(), handler.text("ref")?)?);
    if target.has("refErrorHandler") {
        return holder.refuse(
            "refErrorHandler",
            Problem::invalid("this refers to a handler that is only a reference itself"),
        );
    }
    sole_handler(target)
}

impl DeadLetter {
    fn plan(cx: PlanContext<'_>) -> Option<Self> {
        super::redrive::plan(cx);
        let swallows_own_failure = cx.given("deadLetterHandleNewException");
        Some(Self { target: cx.on_failure_path().target("deadLetterUri")?, swallows_own_failure })
    }
}

impl Restores {
    pub(super) fn plan(cx: PlanContext<'_>) -> Self {
        match (cx.get("useOriginalMessage"), cx.get("useOriginalBody")) {
            (true, true) => {
                cx.error(
                    "useOriginalBody",
                    Problem::invalid("give `useOriginalMessage` or `useOriginalBody`, not both"),
                );
                Self::Message
            }
            (true, false) => Self::Message,
            (false, true) => Self::Body,
            (false, false) => Self::Nothing,
        }
    }
}

impl Hooks {
    pub(super) fn plan(cx: PlanContext<'_>) -> Self {
        Self {
            after_failure: cx.hook("onExceptionOccurredRef"),
            before_redelivery: cx.hook("onRedeliveryRef"),
        }
    }
}
