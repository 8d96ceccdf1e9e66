//! What Camel calls a route policy: it sees the messages of a route end, and may suspend the route's consumer.
//!
//! A suspension is separate from the route's state, as in Camel. So `controlbus:` neither shows nor ends it.

use std::any::Any;
use std::sync::Arc;

use super::{Controller, Frame, Route};
use crate::status::{Outage, RouteState};
use crate::{Exchange, Text};

/// Tells a unit of work from the others that are under way. A call into another route stays in its unit.
pub(crate) type UnitId = usize;

pub(crate) trait ConsumerPolicy: Any + Send + Sync {
    /// A message enters the route of `at`.
    fn enter(&self, _at: Frame<'_>, _unit: UnitId) {}

    /// The message leaves that route. `exchange` is absent if it was abandoned midway.
    fn leave(&self, at: Frame<'_>, unit: UnitId, exchange: Option<&Exchange>);

    /// Whether the route's consumer must take no messages now.
    fn suspends(&self, route_id: &Text) -> bool;

    /// What status shows while the policy suspends the route. `None` if that is only back-pressure, and no outage.
    fn describe(&self, _route_id: &Text) -> Option<Outage> {
        None
    }

    /// The policy that every route of the context gets, if this one counts the messages of all.
    fn for_all_routes(&self) -> Option<Arc<dyn ConsumerPolicy>> {
        None
    }
}

/// A message in a route that has policies. They are told when it ends or is dropped.
pub(super) struct PolicyGuard<'a> {
    at: Frame<'a>,
    unit: UnitId,
    has_left: bool,
}

impl<'a> PolicyGuard<'a> {
    #[inline]
    pub fn enter(at: Frame<'a>, exchange: &Exchange) -> Option<Box<Self>> {
        (!at.route.policies.is_empty()).then(|| {
            let unit = exchange.unit.as_ref().map_or(0, |unit| Arc::as_ptr(unit).addr());
            at.route.policies.iter().for_each(|policy| policy.enter(at, unit));
            Box::new(Self { at, unit, has_left: false })
        })
    }

    pub fn leave(&mut self, exchange: Option<&Exchange>) {
        if !std::mem::replace(&mut self.has_left, true) {
            self.at.route.policies.iter().for_each(|it| it.leave(self.at, self.unit, exchange));
        }
    }
}

impl Drop for PolicyGuard<'_> {
    fn drop(&mut self) {
        self.leave(None);
    }
}

impl Route {
    #[inline]
    pub fn is_suspended(&self) -> bool {
        self.policies.iter().any(|policy| policy.suspends(&self.id))
    }

    /// One entry for each policy that suspends the route, if that is started.
    pub fn suspensions(&self) -> impl Iterator<Item = Outage> {
        let is_started = self.state.get() == RouteState::Started;
        self.policies.iter().filter(move |_| is_started).filter_map(|policy| policy.describe(&self.id))
    }
}

impl Controller {
    /// Tells the route's consumer and its `direct:` callers that [`ConsumerPolicy::suspends`] may have changed.
    pub fn apply_policies(&self, route_id: &str) {
        self.consumer(route_id).iter().for_each(|consumer| consumer.apply_policies());
        self.shared.route_started.notify_waiters();
    }
}
