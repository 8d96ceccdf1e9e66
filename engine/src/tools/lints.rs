//! Warnings about error handling that is valid and behaves as in Camel, but is probably not what the user meant.
//!
//! The user can silence each by stating the intention explicitly, so that a strict check can pass.

use std::collections::HashSet;

use crate::runtime::endpoint::EndpointUri;
use crate::tools::explain::{Retries, RoutePolicy, StepOutline};
use crate::{Code, Place, Problem, Text};

/// `default_channels` names the default configurations that have a dead letter channel.
pub(crate) fn find(routes: &[RoutePolicy], default_channels: &[Text]) -> Vec<(Place, Problem)> {
    let mut lints = Lints { routes, warnings: Vec::new() };
    for route in routes {
        lints.lost_default(route, default_channels);
        lints.retries(&route.handler.retries, &route.handler.place);
        lints.clauses(route);
        lints.steps(route, &route.steps, false);
        lints.dead_letter_loop(route);
        lints.warnings.extend(super::pause_lints::find(route, routes));
    }
    lints.warnings
}

struct Lints<'a> {
    routes: &'a [RoutePolicy],
    warnings: Vec<(Place, Problem)>,
}

impl<'a> Lints<'a> {
    fn warn(&mut self, place: &Place, code: Code, message: impl Into<String>, help: &str) {
        self.warnings.push((place.clone(), Problem::new(code, message).help(help)));
    }

    fn lost_default(&mut self, route: &RoutePolicy, default_channels: &[Text]) {
        let picks = route.picks_without_handler.as_ref().filter(|_| !has_channel(route));
        if let Some((place, default)) = picks.zip(default_channels.first()) {
            self.warn(
                place,
                Code::DefaultConfigurationLost,
                format!("naming a configuration loses the dead letter channel of the default configuration `{default}`"),
                "give the route or the configuration an error handler",
            );
        }
    }

    fn retries(&mut self, retries: &Retries, owner: &Place) {
        if let Some(place) = &retries.unused_multiplier {
            let message = "`backOffMultiplier` has no effect without `useExponentialBackOff`";
            self.warn(place, Code::MultiplierWithoutBackOff, message, "add `useExponentialBackOff: true`");
        }
        if retries.is_stated
            && retries.limit.is_none()
            && retries.retry_while.is_none()
            && retries.never_waits
        {
            let message = "with no limit and no delay, one bad message is retried at full speed for ever";
            self.warn(
                owner,
                Code::EndlessRetries,
                message,
                "give a `redeliveryDelay`, or limit `maximumRedeliveries`",
            );
        }
    }

    fn clauses(&mut self, route: &RoutePolicy) {
        for clause in &route.clauses {
            if route.handler.kind == "noErrorHandler" {
                if clause.is_routes_own {
                    let message = "no clause applies under `noErrorHandler`";
                    self.warn(
                        &clause.place,
                        Code::UnreachableClause,
                        message,
                        "move it to the calling route",
                    );
                }
                continue;
            }
            self.retries(&clause.retries, &clause.place);
            if clause.steps.is_some() && !clause.retries.is_stated && !route.handler.retries.are_none() {
                self.warn(
                    &clause.place,
                    Code::ClauseDoesNotRetry,
                    "a clause with steps does not retry, although the error handler does",
                    "give it a `redeliveryPolicy`; `maximumRedeliveries: 0` says that this is meant",
                );
            }
            if clause.steps.is_some()
                && clause.handled.is_none()
                && clause.continued.is_none()
                && has_channel(route)
            {
                self.warn(
                    &clause.place,
                    Code::ClauseBypassesDeadLetters,
                    "after this clause's steps the message fails, and the dead letter channel does not get it",
                    "send it somewhere in the steps and add `handled: true`; `handled: false` says that this is meant",
                );
            }
        }
    }

    /// `is_tried` says that `steps` are inside a `doTry`, a circuit breaker or a failover.
    fn steps(&mut self, route: &RoutePolicy, steps: &'a [StepOutline], is_tried: bool) {
        for step in steps {
            let recovery = step.steps.iter().find(|inner| inner.is_recovery()).map(|it| it.kind);
            let recovery = recovery.or(step.fails_over().then_some("failover"));
            if let Some(recovery) = recovery {
                self.channel_first(route, step, recovery);
            }
            let has_policy =
                has_channel(route) || !route.handler.retries.are_none() || !route.clauses.is_empty();
            let is_bare = step.kind == "circuitBreaker" && !step.guarded && !step.has("inheritErrorHandler");
            let is_uncaught = is_bare && recovery.is_none() && !is_tried;
            if is_uncaught && route.handler.pause_on_outage.is_some() && !route.has_only_transient_messages()
            {
                self.warn(
                    &step.place,
                    Code::PauseWithoutEffect,
                    "the error handler stays out of a breaker, so `pauseOnOutage` does not see a failure here",
                    "add `inheritErrorHandler: true`; `inheritErrorHandler: false` says that this is meant",
                );
            } else if is_uncaught && has_policy && route.handler.kind != "noErrorHandler" {
                self.warn(
                    &step.place,
                    Code::HandlerOutsideBreaker,
                    "the error handler stays out of a breaker, so a failure here is neither retried nor dead-lettered",
                    "add `inheritErrorHandler: true` or an `onFallback`; `inheritErrorHandler: false` says that this is meant",
                );
            }
            self.catches(step);
            self.steps(route, &step.steps, is_tried || recovery.is_some() || step.kind == "circuitBreaker");
        }
    }

    fn channel_first(&mut self, route: &RoutePolicy, step: &'a StepOutline, recovery: &str) {
        if has_channel(route) && step.fails_over() && step.steps.len() > 1 && step.steps[0].guarded {
            let message = "the dead letter channel takes a failed message before failover can";
            self.warn(&step.place, Code::DeadLetterActsFirst, message, "add `inheritErrorHandler: false`");
        }
        let tried = step.steps.iter().filter(|inner| !inner.is_recovery() && inner.kind != "doFinally");
        // Nothing follows the last target of a failover.
        let tried = tried.take(step.steps.len().saturating_sub(step.fails_over().into()));
        for call in tried.flat_map(|inner| StepOutline::all(std::slice::from_ref(inner))) {
            let called = call.sends.iter().filter(|uri| uri.is_call() && call.kind != "wireTap");
            if let Some(called) = called.flat_map(|uri| self.fed_by(uri)).find(|called| has_channel(called)) {
                self.warn(
                    &call.place,
                    Code::DeadLetterActsFirst,
                    format!("the dead letter channel of the route `{}` takes a failed message before `{recovery}` can", called.id),
                    "give that route `noErrorHandler`",
                );
            }
        }
    }

    fn catches(&mut self, step: &StepOutline) {
        let mut taken = Vec::new();
        for catch in step.steps.iter().filter(|inner| !inner.catches.is_empty()) {
            if catch.catches.iter().all(|kind| taken.iter().any(|earlier| kind.is_a(earlier))) {
                let message =
                    "an earlier `doCatch` takes all that this one would, since the first match wins";
                self.warn(&catch.place, Code::UnreachableClause, message, "put the narrower type first");
            }
            taken.extend(catch.catches.iter().filter(|_| !catch.has("onWhen")).cloned());
        }
    }

    fn fed_by(&self, uri: &'a EndpointUri) -> impl Iterator<Item = &'a RoutePolicy> + use<'a> {
        self.routes.iter().filter(move |route| route.is_fed_by(uri))
    }

    fn dead_letter_loop(&mut self, route: &'a RoutePolicy) {
        let Some(dead) = &route.handler.dead_letter_uri else { return };
        // A dead letter route often shares the handler that sends to it. That is harmless if the loop consists of
        // `direct:` calls, because the engine breaks such a loop.
        let serves_others = || {
            self.routes
                .iter()
                .any(|other| other.id != route.id && other.handler.dead_letter_uri.as_ref() == Some(dead))
        };
        let (mut pending, mut seen) = (vec![(dead, false)], HashSet::new());
        while let Some((uri, has_left)) = pending.pop() {
            let has_left = has_left || !uri.is_call();
            for fed in self.fed_by(uri).filter(|fed| seen.insert((&fed.id, has_left))) {
                if fed.id == route.id && (has_left || !serves_others()) {
                    return self.warn(
                        &route.handler.place,
                        Code::DeadLetterLoop,
                        format!("the dead letters of the route `{}` lead back into it", route.id),
                        "give that route another dead letter endpoint, or another error handler",
                    );
                }
                // Follow only top-level sends. A loop through a conditional send, such as a counted second try, may
                // well end.
                pending.extend(fed.steps.iter().flat_map(|step| &step.sends).map(|uri| (uri, has_left)));
            }
        }
    }
}

fn has_channel(route: &RoutePolicy) -> bool {
    route.handler.kind == "deadLetterChannel"
}
