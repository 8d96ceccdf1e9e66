//! `ThrottlingInflightRoutePolicy`: suspends a route's consumer while too many messages are in flight.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;

use super::Planned;
use crate::base::logging::Level;
use crate::runtime::{ConsumerPolicy, Frame, StepState, UnitId};
use crate::steps::PlanContext;
use crate::steps::planning::outline::{Throttling, ThrottlingPolicy};
use crate::{Exchange, FromText, Problem, Text, one_of};

#[derive(Clone, Copy, Default, PartialEq)]
enum Scope {
    #[default]
    Route,
    Context,
}

impl FromText for Scope {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("Route", Self::Route), ("Context", Self::Context)])
    }
}

/// The policy in a route that names it.
struct InflightPolicy(Arc<Counter>);

/// Counts the messages of one route, or of the context. It outlives a reload while the bean's options stay the same.
/// As a policy of its own, it counts the units of work that are in any route, and suspends nothing.
struct Counter {
    name: Text,
    scope: Scope,
    /// `None` for no limit.
    max: Option<u64>,
    resume_at: u64,
    level: Level,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    in_flight: u64,
    /// Under [`Scope::Context`], how many routes each unit is in.
    depths: HashMap<UnitId, u32>,
    is_suspended: bool,
}

pub(super) fn plan(bean: PlanContext<'_>, name: &Text, route_id: &Text) -> Planned {
    let (percent, scope): (u32, Scope) = (bean.get("resumePercentOfMax"), bean.get("scope"));
    if percent > 100 {
        bean.error("resumePercentOfMax", Problem::invalid("expected a percentage from 0 to 100"));
    }
    let max = u64::try_from(bean.get::<i64>("maxInflightExchanges")).ok().filter(|max| *max > 0);
    let resume_at = (max.unwrap_or(0).saturating_mul(percent.into()) / 100).max(1);
    let level = bean.get("loggingLevel");
    let made = Counter { name: name.clone(), scope, max, resume_at, level, state: Mutex::default() };
    let key = if scope == Scope::Route { format!("{name},{route_id}").into() } else { name.clone() };
    let counter = bean.shared_state(&key, bean.resolved_options(), |_| made);
    let throttling = Throttling::InFlight { max, resume_at, counts_context: scope == Scope::Context };
    (Arc::new(InflightPolicy(counter)), ThrottlingPolicy { name: name.to_string(), throttling })
}

impl StepState for Counter {}

impl Counter {
    /// As in Camel, the count is compared only when a message ends, and without that message.
    fn remove(&self, at: Frame<'_>) {
        let mut state = self.state.lock();
        state.in_flight -= 1;
        let count = state.in_flight;
        let change = match state.is_suspended {
            false if self.max.is_some_and(|max| count > max) => "suspends",
            true if count <= self.resume_at => "resumes",
            _ => return,
        };
        state.is_suspended = !state.is_suspended;
        drop(state);
        if self.level.is_enabled() {
            let text =
                format!("the route policy `{}` {change} its routes at {count} messages in flight", self.name);
            self.level.log(Some(&at.route.id), None, &text);
        }
        let Some(controller) = at.context.controller.upgrade() else { return };
        match self.scope {
            Scope::Route => controller.apply_policies(&at.route.id),
            Scope::Context => {
                let context = controller.context();
                context.iter().flat_map(|it| &it.routes).for_each(|it| controller.apply_policies(&it.id));
            }
        }
    }
}

impl ConsumerPolicy for InflightPolicy {
    fn enter(&self, _: Frame<'_>, _: UnitId) {
        if self.0.scope == Scope::Route {
            self.0.state.lock().in_flight += 1;
        }
    }

    fn leave(&self, at: Frame<'_>, _: UnitId, _: Option<&Exchange>) {
        if self.0.scope == Scope::Route {
            self.0.remove(at);
        }
    }

    fn suspends(&self, _: &Text) -> bool {
        self.0.state.lock().is_suspended
    }

    fn for_all_routes(&self) -> Option<Arc<dyn ConsumerPolicy>> {
        (self.0.scope == Scope::Context).then(|| self.0.clone() as _)
    }
}

impl ConsumerPolicy for Counter {
    fn enter(&self, _: Frame<'_>, unit: UnitId) {
        let mut state = self.state.lock();
        let depth = state.depths.entry(unit).or_default();
        *depth += 1;
        if *depth == 1 {
            state.in_flight += 1;
        }
    }

    fn leave(&self, at: Frame<'_>, unit: UnitId, _: Option<&Exchange>) {
        let mut state = self.state.lock();
        let depth = state.depths.remove(&unit).unwrap_or_default();
        if depth > 1 {
            state.depths.insert(unit, depth - 1);
        } else {
            drop(state);
            self.remove(at);
        }
    }

    fn suspends(&self, _: &Text) -> bool {
        false
    }
}
