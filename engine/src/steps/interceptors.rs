//! The three interceptors: before each step, as a message enters a route, and before a send.

use futures_util::future::BoxFuture;

use super::filter::Filter;
use super::planning::EndpointPattern;
use super::{PlanContext, Planning};
use crate::language::Predicate;
use crate::model::Element;
use crate::model::items::INTERCEPT_SEND;
use crate::runtime::endpoint::EndpointUri;
use crate::runtime::{Action, Frame, Interceptor, Processed, Processor, SendInterceptor, Step, Target};
use crate::{Exchange, Text};

const INTERCEPTED_ENDPOINT: &str = "CamelInterceptedEndpoint";

fn filter(cx: PlanContext<'_>) -> Filter {
    let predicate = cx.predicate("onWhen").unwrap_or_else(|| Predicate::constant(true));
    Filter { predicate, status: None, steps: cx.not_intercepted().steps("steps") }
}

fn note_route(exchange: &mut Exchange, at: Frame<'_>) {
    exchange.set_property("CamelInterceptedRouteId", at.route.id.clone());
    exchange.set_property("CamelInterceptedParentEndpointUri", at.route.from.clone());
}

/// The `intercept` clauses of one route.
struct Intercept(Vec<Filter>);

/// `None` if there are no clauses.
pub(crate) fn plan_intercept<'a>(
    clauses: impl IntoIterator<Item = PlanContext<'a>>,
) -> Option<Box<dyn Interceptor>> {
    let filters = Vec::from_iter(clauses.into_iter().map(filter));
    (!filters.is_empty()).then(|| Box::new(Intercept(filters)) as _)
}

impl Interceptor for Intercept {
    fn intercept<'a>(
        &'a self,
        step_id: &'a Text,
        exchange: &'a mut Exchange,
        at: Frame<'a>,
    ) -> BoxFuture<'a, ()> {
        Box::pin(async move {
            note_route(exchange, at);
            exchange.set_property("CamelInterceptedNodeId", step_id.clone());
            for filter in &self.0 {
                if exchange.continues()
                    && let Err(exception) = filter.process(exchange, at).await
                {
                    exchange.exception = Some(exception);
                }
            }
        })
    }
}

/// Plans an `interceptFrom` clause as a step at the start of the route. `None` if its pattern does not match `from`.
pub(crate) fn plan_intercept_from(cx: PlanContext<'_>, from: Option<&EndpointUri>) -> Option<Step> {
    let pattern = cx.given::<Text>("uri").map(|pattern| EndpointPattern::new(&pattern));
    let step =
        Step { uses_handler: true, ..Step::inner(cx.step_id(), Action::waiting(Entering(filter(cx)))) };
    pattern.is_none_or(|pattern| from.is_some_and(|from| pattern.matches(from))).then_some(step)
}

struct Entering(Filter);

impl Processor for Entering {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if self.0.predicate.matches(exchange)? {
                note_route(exchange, at);
                let first =
                    at.context.routes.iter().find(|route| Some(&route.id) == exchange.from_route_id());
                exchange.set_property(INTERCEPTED_ENDPOINT, first.unwrap_or(at.route).from.clone());
                if exchange.continues() {
                    self.0.steps.run(exchange, at).await;
                }
            }
            Ok(())
        })
    }
}

struct InterceptSend {
    before: Filter,
    skips_send: bool,
    after: Option<Target>,
}

/// The URI pattern of each `interceptSendToEndpoint`. The planner needs them before it plans any send.
pub(crate) fn intercepted_patterns(
    planning: &Planning<'_>,
    interceptors: &[&Element],
) -> Vec<EndpointPattern> {
    each(planning, interceptors, |cx| EndpointPattern::new(&cx.given::<Text>("uri").unwrap_or_default()))
}

pub(crate) fn plan_send_interceptors(
    planning: &Planning<'_>,
    interceptors: &[&Element],
) -> Vec<Box<dyn SendInterceptor>> {
    each(planning, interceptors, |cx| {
        Box::new(InterceptSend {
            before: filter(cx.sends_not_intercepted()),
            skips_send: cx.get("skipSendToOriginalEndpoint"),
            after: cx.sends_not_intercepted().target("afterUri"),
        }) as _
    })
}

fn each<T>(
    planning: &Planning<'_>,
    interceptors: &[&Element],
    plan: impl Fn(PlanContext<'_>) -> T,
) -> Vec<T> {
    let name = Text::new_static(INTERCEPT_SEND.name);
    interceptors
        .iter()
        .map(|it| PlanContext::new(planning, it, &name))
        .filter(|it| it.is_enabled())
        .map(plan)
        .collect()
}

impl SendInterceptor for InterceptSend {
    fn around<'a>(
        &'a self,
        target: &'a Target,
        exchange: &'a mut Exchange,
        at: Frame<'a>,
    ) -> BoxFuture<'a, Processed> {
        Box::pin(self.intercept(target, exchange, at))
    }
}

impl InterceptSend {
    async fn intercept(&self, target: &Target, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        exchange.set_property(INTERCEPTED_ENDPOINT, target.uri.clone());
        if !self.before.predicate.matches(exchange)? {
            return target.deliver(exchange, at).await;
        }
        note_route(exchange, at);
        if exchange.continues() {
            self.before.steps.run(exchange, at).await;
        }
        if self.skips_send || !exchange.continues() {
            return Ok(());
        }
        let Some(after) = &self.after else { return target.deliver(exchange, at).await };
        // As in Camel, the `afterUri` endpoint gets the message even if the send failed.
        if let Err(exception) = target.deliver(exchange, at).await {
            at.note_failure(&exception, exchange);
            exchange.exception = Some(exception);
        }
        after.process(exchange, at).await
    }
}
