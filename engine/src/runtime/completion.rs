//! When the `onCompletion` clauses of a route run.

use std::sync::Arc;

use futures_util::FutureExt;
use futures_util::future::{BoxFuture, OptionFuture};

use super::Frame;
use crate::Exchange;
use crate::base::receipt::Acknowledgement;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum CompletionMode {
    /// When the unit of work ends.
    #[default]
    AfterConsumer,
    /// When the route ends, before its caller has the reply.
    BeforeConsumer,
}

/// An `onCompletion` clause.
pub(crate) trait Completion: Send + Sync {
    fn mode(&self) -> CompletionMode;

    fn run<'a>(self: Arc<Self>, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()>;
}

/// Runs the current route's clauses that have `mode`, in reverse order.
pub(super) async fn complete(mode: CompletionMode, exchange: &mut Exchange, at: Frame<'_>) {
    for completion in at.route.completions.iter().rev().filter(|completion| completion.mode() == mode) {
        completion.clone().run(exchange, at).await;
    }
}

/// Ends the exchange's unit of work, with the `AfterConsumer` clauses of each route that it entered.
pub(crate) fn end_unit<'a>(exchange: &'a mut Exchange, at: Frame<'a>) -> OptionFuture<BoxFuture<'a, ()>> {
    if exchange.unit.take_if(|unit| !unit.has_cleanup()).is_some() {
        return None.into();
    }
    let duties = async move {
        let positions = exchange.unit.as_ref().map(|unit| unit.take_completing()).unwrap_or_default();
        for route in positions.iter().rev().filter_map(|position| at.context.routes.get(*position)) {
            complete(CompletionMode::AfterConsumer, exchange, at.in_route(route)).await;
        }
        if let Some(receipt) = exchange.unit.as_ref().and_then(|unit| unit.take_receipt()) {
            exchange.receipt = None;
            receipt.settle(match exchange.exception.is_some() || exchange.handling.is_rollback_only() {
                true => Acknowledgement::Failed(exchange.exception.clone()),
                false => Acknowledgement::Done,
            });
        }
        exchange.unit.take().into_iter().for_each(|unit| unit.release(&exchange.outcome()));
    };
    Some(duties.boxed()).into()
}
