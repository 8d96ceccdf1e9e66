//! `redrive` as it is written.

use std::time::Duration;

use crate::steps::PlanContext;
use crate::steps::planning::{RedrivePolicy, WrittenRedrive};
use crate::{FromText, LONGEST_WAIT, Problem};

const DEFAULT_WAITS: [Duration; 3] =
    [Duration::from_mins(1), Duration::from_mins(10), Duration::from_hours(1)];
const MAX_WAITS: usize = 100;

/// Notes the `redrive` of a dead letter channel, if it has one. Its store is found when all routes are known.
pub(super) fn plan(channel: PlanContext<'_>) {
    let Some(cx) = channel.child("redrive") else { return };
    let rate: f64 = cx.get("rate");
    if rate <= 0.0 && cx.given::<f64>("rate").is_some() {
        cx.error("rate", Problem::invalid("expected a number above 0"));
    }
    let policy = RedrivePolicy {
        waits: if cx.has("after") { waits(cx) } else { DEFAULT_WAITS.into() },
        exceptions: cx.exception_types("exceptions"),
        interval: Duration::try_from_secs_f64(1.0 / rate).unwrap_or(LONGEST_WAIT).min(LONGEST_WAIT),
    };
    let written = channel.uri("deadLetterUri").map(|uri| WrittenRedrive {
        route_id: cx.route_id.clone(),
        uri,
        environment: cx.environment.clone(),
        place: cx.element.place.clone(),
        policy,
    });
    cx.planning.redrives.borrow_mut().extend(written);
}

fn waits(cx: PlanContext<'_>) -> Vec<Duration> {
    let mut waits = Vec::new();
    for written in cx.element.texts("after") {
        for text in cx.resolve(written).iter().flat_map(|texts| texts.split(',')) {
            match Duration::from_text(text.trim()) {
                Ok(wait) if !wait.is_zero() => waits.push(wait.min(LONGEST_WAIT)),
                Ok(_) => cx.planning.error(&written.place, Problem::invalid("expected a duration above 0")),
                Err(problem) => cx.planning.error(&written.place, problem.of_option("after")),
            }
        }
    }
    if waits.len() > MAX_WAITS {
        cx.error("after", Problem::invalid(format!("expected at most {MAX_WAITS} waits")));
    }
    waits
}
