//! Steps that run apart from the message that reached their step, as those of `aggregate` do.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use futures_util::FutureExt;

use super::{Context, Frame, Pipeline, Route, end_unit};
use crate::base::exchange::UnitOfWork;
use crate::{Exception, Exchange, Text};

/// A step whose own steps are also begun by a timer, or by the replay of a dead letter.
pub(crate) trait Continuation: Send + Sync {
    /// The id of its route, and its own.
    fn ids(&self) -> (&Text, &Text);

    fn steps(&self) -> &Pipeline;

    /// Its plan is being deployed. This comes before the [start](super::StepState::start) of its state.
    fn attach(self: Arc<Self>, context: &Arc<Context>, route: &Arc<Route>);
}

pub(super) fn attach_all(context: &Arc<Context>) {
    for step in &context.continuations {
        // A step in a bean has no route.
        let route = context.routes.iter().find(|route| route.id == *step.ids().0);
        step.clone().attach(context, route.unwrap_or(&context.caller));
    }
}

/// Runs `steps` in a unit of work of their own. A panic fails that exchange alone.
pub(crate) async fn run_continuation(steps: &Pipeline, exchange: &mut Exchange, at: Frame<'_>) {
    let _in_flight = at.route.meter.enter();
    exchange.unit = Some(UnitOfWork::begin(&exchange.message, exchange.pattern));
    exchange.route_id = Some(at.route.id.clone());
    exchange.from_route_id.get_or_insert_with(|| at.route.id.clone());
    exchange.omits_received |= at.route.omits_received;
    let run = async {
        steps.run(exchange, at).await;
        end_unit(exchange, at).await;
    };
    if AssertUnwindSafe(run).catch_unwind().await.is_err() {
        exchange.exception = Some(Exception::defect());
    }
}

/// Replays the dead letter of a group into the steps of the `aggregate` that has this id.
pub(super) async fn replay_group(step_id: Text, exchange: &mut Exchange, at: Frame<'_>) {
    at.route.meter.received();
    match at.context.continuations.iter().find(|step| step.ids() == (&at.route.id, &step_id)) {
        Some(step) => run_continuation(step.steps(), exchange, at).await,
        None => {
            let message = format!("the route `{}` no longer has the step `{step_id}`", at.route.id);
            exchange.exception = Some(Exception::new("java.lang.IllegalStateException", message));
        }
    }
}
