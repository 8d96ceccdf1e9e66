//! Warnings about a `pauseOnOutage` that can have no effect.

use crate::steps::planning::outline::{ClausePolicy, RoutePolicy, Source, StepOutline};
use crate::{Code, Place, Problem};

pub(super) fn find(route: &RoutePolicy, routes: &[RoutePolicy]) -> Option<(Place, Problem)> {
    let (handler, pause) = (&route.handler, route.handler.pause_on_outage.as_ref()?);
    // A shared handler may serve other Routes, which this check does not see.
    let holds_for_all_users = |holds: fn(&RoutePolicy) -> bool| {
        !route.shares_handler && routes.iter().filter(|it| it.handler.place == handler.place).all(holds)
    };
    let (reason, help) = if handler.retries.are_endless()
        && route.clauses.iter().all(|it| it.retries.are_endless())
    {
        ("the redeliveries never run out", "limit `maximumRedeliveries`")
    } else if holds_for_all_users(|route| route.source == Source::Transient && !polls(route)) {
        (
            "no source keeps the messages of its routes",
            "remove it, or let the routes consume from a broker, a folder or a table without `sarban.acknowledgeEarly`",
        )
    } else if holds_for_all_users(|route| matches!(&route.clauses[..], [only] if continues_always(only))) {
        ("a clause lets the message go on after every failure", "remove it, or narrow the clause")
    } else {
        return None;
    };
    let message = format!("`pauseOnOutage` has no effect, since {reason}");
    Some((pause.place.clone(), Problem::new(Code::PauseWithoutEffect, message).help(help)))
}

fn polls(route: &RoutePolicy) -> bool {
    StepOutline::all(&route.steps).any(|step| ["poll", "pollEnrich"].contains(&step.kind))
}

fn continues_always(clause: &ClausePolicy) -> bool {
    clause.on_when.is_none()
        && clause.continued.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("true"))
        && clause.exceptions.iter().any(|it| it == "java.lang.Exception" || it == "java.lang.Throwable")
}
