//! The three interceptors: before each step, as a message enters a route, and before a send.

use futures_util::future::BoxFuture;

use super::branch::Filter;
use super::{COMMON, steps};
use crate::endpoint::EndpointUri;
use crate::language::Predicate;
use crate::model::{Element, Field, Kind, Shape};
use crate::plan::{Planner, Site};
use crate::run::{Action, EndpointPattern, Frame, Processed, Processor, Step, Target};
use crate::{Exchange, Text};

const INTERCEPTED_ENDPOINT: &str = "CamelInterceptedEndpoint";

static WHAT: &[Field] = &[
    steps("What to do. A failure in them meets the route's handler."),
    Field::new("onWhen", Kind::SubExpression, "Acts only if this holds.").aliases(&["when"]),
];

pub(crate) static INTERCEPT: Shape =
    Shape::new("intercept", "Runs before each step of a route.", &[WHAT, COMMON]);

pub(crate) static INTERCEPT_FROM: Shape = Shape::new(
    "interceptFrom",
    "Runs as a message enters a route.",
    &[
        &[Field::new("uri", Kind::Text, "Only for routes from this URI, `prefix*` or regular expression.")],
        WHAT,
        COMMON,
    ],
);

pub(crate) static INTERCEPT_SEND: Shape = Shape::new(
    "interceptSendToEndpoint",
    "Runs before a send. As in Camel, it acts on every route once one route has it, and only one acts on an endpoint.",
    &[
        &[
            Field::new("uri", Kind::Text, "A URI, `prefix*` or regular expression.").required(),
            Field::flag("skipSendToOriginalEndpoint", "Runs in place of the send."),
            Field::new("afterUri", Kind::Text, "An endpoint that gets the message after the send."),
        ],
        WHAT,
        COMMON,
    ],
);

fn filter(site: Site<'_>) -> Filter {
    let predicate = site.predicate("onWhen").unwrap_or_else(|| Predicate::constant(true));
    Filter { predicate, status: None, steps: site.not_intercepted().steps("steps") }
}

fn note_route(exchange: &mut Exchange, at: Frame<'_>) {
    exchange.set_property("CamelInterceptedRouteId", at.route.id.clone());
    exchange.set_property("CamelInterceptedParentEndpointUri", at.route.from.clone());
}

pub(crate) struct Interceptor(Filter);

impl Interceptor {
    pub fn plan(site: Site<'_>) -> Self {
        Self(filter(site))
    }
}

/// Runs the route's `intercept` clauses before the step with that id.
pub(crate) fn intercept<'a>(
    step_id: &'a Text,
    exchange: &'a mut Exchange,
    at: Frame<'a>,
) -> BoxFuture<'a, ()> {
    Box::pin(async move {
        note_route(exchange, at);
        exchange.set_property("CamelInterceptedNodeId", step_id.clone());
        for Interceptor(filter) in &at.route.interceptors {
            if exchange.goes_on()
                && let Err(exception) = filter.process(exchange, at).await
            {
                exchange.exception = Some(exception);
            }
        }
    })
}

/// The first step of a route from `from`, if the clause is for it.
pub(crate) fn plan_intercept_from(site: Site<'_>, from: Option<&EndpointUri>) -> Option<Step> {
    let pattern = site.given::<Text>("uri").map(|pattern| EndpointPattern::new(&pattern));
    let step = Step { guarded: true, ..Step::inner(site.step_id(), Action::waiting(Entering(filter(site)))) };
    pattern.is_none_or(|pattern| from.is_some_and(|from| pattern.matches(from))).then_some(step)
}

struct Entering(Filter);

impl Processor for Entering {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        note_route(exchange, at);
        let first = at.context.routes.iter().find(|route| Some(&route.id) == exchange.from_route_id());
        exchange.set_property(INTERCEPTED_ENDPOINT, first.unwrap_or(at.route).from.clone());
        self.0.process(exchange, at)
    }
}

pub(crate) struct SendInterceptor {
    before: Filter,
    skips_send: bool,
    after: Option<Target>,
}

/// Must be known before any send is planned.
pub(crate) fn intercepted_patterns(planner: &Planner<'_>, interceptors: &[&Element]) -> Vec<EndpointPattern> {
    each(planner, interceptors, |site| EndpointPattern::new(&site.given::<Text>("uri").unwrap_or_default()))
}

pub(crate) fn plan_send_interceptors(
    planner: &Planner<'_>,
    interceptors: &[&Element],
) -> Vec<SendInterceptor> {
    each(planner, interceptors, |site| SendInterceptor {
        before: filter(site.sends_not_intercepted()),
        skips_send: site.get("skipSendToOriginalEndpoint"),
        after: site.sends_not_intercepted().target("afterUri"),
    })
}

fn each<T>(planner: &Planner<'_>, interceptors: &[&Element], plan: impl Fn(Site<'_>) -> T) -> Vec<T> {
    let name = Text::new_static(INTERCEPT_SEND.name);
    interceptors
        .iter()
        .map(|it| Site::new(planner, it, &name))
        .filter(|it| it.is_enabled())
        .map(plan)
        .collect()
}

impl SendInterceptor {
    pub async fn around(&self, target: &Target, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        exchange.set_property(INTERCEPTED_ENDPOINT, target.uri.clone());
        if !self.before.predicate.matches(exchange)? {
            return target.deliver(exchange, at).await;
        }
        note_route(exchange, at);
        self.before.steps.run(exchange, at).await;
        if self.skips_send || !exchange.goes_on() {
            return Ok(());
        }
        let Some(after) = &self.after else { return target.deliver(exchange, at).await };
        // As in Camel, it gets the message after a failed send too.
        if let Err(exception) = target.deliver(exchange, at).await {
            at.note_failure(&exception, exchange);
            exchange.exception = Some(exception);
        }
        after.process(exchange, at).await
    }
}
