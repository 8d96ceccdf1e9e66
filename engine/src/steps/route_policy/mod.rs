//! `routePolicyRef`, with Camel's two throttling route policies.

mod exception;
mod inflight;

use std::sync::Arc;

use super::PlanContext;
use crate::model::items::{EXCEPTION_POLICY, INFLIGHT_POLICY, without_sigil};
use crate::runtime::{ConsumerPolicy, Route};
use crate::steps::planning::outline::ThrottlingPolicy;
use crate::{Problem, Text};

/// A policy for one route, with its description.
type Planned = (Arc<dyn ConsumerPolicy>, ThrottlingPolicy);

/// The policies that a route names.
pub(crate) fn plan(route: PlanContext<'_>) -> (Vec<Arc<dyn ConsumerPolicy>>, Vec<ThrottlingPolicy>) {
    let written: Text = route.given("routePolicyRef").unwrap_or_default();
    let mut names = Vec::from_iter(written.split(',').map(without_sigil).filter(|name| !name.is_empty()));
    names.sort_unstable();
    names.dedup();
    names.into_iter().filter_map(|name| plan_one(route, &name.into())).unzip()
}

fn plan_one(route: PlanContext<'_>, name: &Text) -> Option<Planned> {
    // Routes share the bean, so it does not see the properties of one of them.
    let outer = route.with_environment(&route.planning.environment);
    if let Some(bean) = outer.shared(name, &EXCEPTION_POLICY) {
        return Some(exception::plan(bean, name));
    } else if let Some(bean) = outer.shared(name, &INFLIGHT_POLICY) {
        return Some(inflight::plan(bean, name, route.route_id));
    }
    let planning = route.planning;
    let declared = planning.definitions.java_beans.iter().find(|(bean, _)| bean == name);
    let class = declared.map(|(_, class)| class.text.as_str()).or_else(|| name.strip_prefix("class:"));
    let simple_name = class.and_then(|class| class.rsplit('.').next());
    let problem = match simple_name.or(planning.endpoints.beans.has(name).then_some(name.as_str())) {
        Some(policy) => Problem::unsupported("route policy", policy).help(
            "declare a bean of `ThrottlingExceptionRoutePolicy` or `ThrottlingInflightRoutePolicy`, or start and stop \
             the route with `controlbus:`",
        ),
        None => {
            let known = planning.all(&EXCEPTION_POLICY).chain(planning.all(&INFLIGHT_POLICY));
            Problem::unknown("route policy", name, known.filter_map(|it| Some(it.text("id")?.text.as_str())))
        }
    };
    route.refuse("routePolicyRef", problem)
}

/// Lets each policy that counts the messages of the whole context see those of every route.
pub(crate) fn share<'a>(routes: impl Iterator<Item = &'a mut Route>) {
    let mut routes = Vec::from_iter(routes);
    let mut counters = Vec::<Arc<dyn ConsumerPolicy>>::new();
    for counter in routes.iter().flat_map(|route| &route.policies).filter_map(|it| it.for_all_routes()) {
        if !counters.iter().any(|known| Arc::ptr_eq(known, &counter)) {
            counters.push(counter);
        }
    }
    routes.iter_mut().for_each(|route| route.policies.extend(counters.iter().cloned()));
}
