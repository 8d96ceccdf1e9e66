//! A route's `startupOrder`.

use std::collections::HashMap;

use super::draft::Draft;
use crate::steps::{PlanContext, Planning};
use crate::{Code, Problem};

/// As in Camel, the routes that state no order count from here, as they are written.
const FIRST_UNSTATED: i64 = 1000;

/// Puts the routes that start automatically in the order in which their consumers start. The others stay last.
pub(super) fn sort(planning: &Planning<'_>, drafts: &mut [Draft<'_>]) {
    let (mut stated, mut orders) = (HashMap::new(), HashMap::new());
    for (position, draft) in (FIRST_UNSTATED..).zip(drafts.iter().filter(|draft| draft.auto_startup)) {
        let route = draft
            .route
            .map(|it| PlanContext::new(planning, it, &draft.id).with_environment(&draft.environment));
        let order = route.and_then(|route| route.given::<i64>("startupOrder"));
        if let Some((route, order)) = route.zip(order)
            && let Some(other) = stated.insert(order, &draft.id)
        {
            let message = format!("the route `{other}` already has the `startupOrder` {order}");
            route.error("startupOrder", Problem::new(Code::Duplicate, message));
        }
        orders.insert(draft.id.clone(), order.unwrap_or(position));
    }
    drafts.sort_by_key(|draft| orders.get(&draft.id).copied().unwrap_or(i64::MAX));
}
