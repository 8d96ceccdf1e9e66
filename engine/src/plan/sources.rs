//! Finds out which routes get messages that a source keeps until they are acknowledged.

use crate::model::is_listed;
use crate::runtime::endpoint::{EndpointUri, Scheme};
use crate::steps::planning::outline::{RoutePolicy, Source, StepOutline};

/// The schemes whose consumers keep no message, besides those that serve HTTP.
const TRANSIENT: &str = "timer scheduler cron quartz stream netty";

pub(super) fn of(uri: Option<&EndpointUri>, scheme: Option<&Scheme>, acknowledges_early: bool) -> Source {
    match uri.zip(scheme) {
        Some((uri, _)) if uri.leads_to_route() => Source::Unknown,
        Some((_, scheme)) => {
            let is_transient = scheme.listens || scheme.names.iter().any(|name| is_listed(name, TRANSIENT));
            if is_transient || acknowledges_early { Source::Transient } else { Source::Durable }
        }
        None => Source::Unknown,
    }
}

/// Gives each route that others call the source of their messages. Of several, a durable one counts.
pub(super) fn pass_on(routes: &mut [RoutePolicy]) {
    for source in [Source::Durable, Source::Transient] {
        let mut callers = Vec::from_iter((0..routes.len()).filter(|it| routes[*it].source == source));
        while let Some(caller) = callers.pop() {
            let sends = StepOutline::all(&routes[caller].steps).flat_map(|step| &step.sends);
            for uri in Vec::from_iter(sends.filter(|uri| uri.leads_to_route()).cloned()) {
                for (position, route) in routes.iter_mut().enumerate() {
                    if route.source == Source::Unknown && route.is_fed_by(&uri) {
                        route.source = source;
                        callers.push(position);
                    }
                }
            }
        }
    }
}
