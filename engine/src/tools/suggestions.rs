//! Options that Camel lacks, and that would help imported routes.

use crate::steps::planning::outline::{RoutePolicy, Source};
use crate::{Code, Definitions, Diagnostics, Engine, Environment, Problem};

impl Engine {
    /// Finds the error handlers that `pauseOnOutage` or `redrive` would improve. Each suggestion is a warning.
    pub fn suggestions(&self, definitions: &Definitions, environment: &Environment) -> Diagnostics {
        let (mut suggestions, mut seen) = (Diagnostics::default(), Vec::new());
        for route in self.policies(definitions, environment, &mut Diagnostics::default()) {
            for (message, help) in [pause(&route), redrive(&route)].into_iter().flatten() {
                let place = route.handler.place.clone();
                if !seen.contains(&(place.clone(), message)) {
                    suggestions.warn(&place, Problem::new(Code::Suggestion, message).help(help));
                    seen.push((place, message));
                }
            }
        }
        suggestions
    }
}

fn pause(route: &RoutePolicy) -> Option<(&'static str, &'static str)> {
    let handler = &route.handler;
    if route.source != Source::Durable || handler.pause_on_outage.is_some() || handler.retries.are_endless() {
        return None;
    }
    (handler.kind == "deadLetterChannel").then_some((
        "while a backend is down, every waiting message becomes a dead letter",
        "add `pauseOnOutage: {}` to the error handler, so that they stay with their source",
    ))
}

fn redrive(route: &RoutePolicy) -> Option<(&'static str, &'static str)> {
    route.handler.could_redrive.then_some((
        "these dead letters stay until somebody replays them",
        "add `redrive: {after: [1m, 10m, 1h]}` to the dead letter channel, so that they are tried again",
    ))
}
