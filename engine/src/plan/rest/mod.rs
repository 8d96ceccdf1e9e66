//! `rest` definitions. Each operation becomes a route from an HTTP endpoint.
//!
//! [`routes`] makes the routes as elements, from the operations that are written out or from a [`contract`], with
//! one more for the served [`document`]. They are planned like any others. [`RestRoutes::finish`] then adds what no
//! step can express: the [`binding`] around a route, and the answers that need no route of the user's.

mod binding;
mod configuration;
mod contract;
mod document;
mod operation;
mod ports;

use std::ops::Deref;
use std::sync::Arc;

use self::binding::Binding;
use self::configuration::Configuration;
pub(super) use self::configuration::is_setting;
use self::contract::Implementation;
use self::operation::Operation;
use super::draft::Draft;
use super::route::PlannedRoute;
use crate::model::items::{METHODS, REST, ROUTE};
use crate::model::syntax::Node;
use crate::model::{Element, read};
use crate::runtime::{Action, Step};
use crate::steps::{PlanContext, Planning};
use crate::{Diagnostics, FromText, Place, Problem, Text};

const CONTENT_TYPE: &str = "Content-Type";
const RESPONSE_CODE: &str = "CamelHttpResponseCode";

/// The routes of all `rest` definitions.
#[derive(Default)]
pub(super) struct RestRoutes {
    elements: Vec<Element>,
    /// In the order of `elements`.
    additions: Vec<Additions>,
}

/// What a route gets once it is planned.
#[derive(Default)]
struct Additions {
    binding: Option<Arc<Binding>>,
    /// Takes the place of the route's last step.
    answer: Option<Answer>,
    implementation: Option<Implementation>,
}

/// A fixed reply.
#[derive(Clone, Default)]
struct Answer {
    content_type: Text,
    body: Text,
}

/// An operation, its `rest` and the configuration, or the outer ones of these.
#[derive(Clone, Copy)]
struct Scope<'a>(&'a [PlanContext<'a>]);

impl<'a> Scope<'a> {
    /// The innermost level that sets the option, or else the outermost that could.
    fn at(self, name: &str) -> Option<PlanContext<'a>> {
        let mut levels = self.0.iter().copied().filter(|level| level.element.shape.field(name).is_some());
        levels.clone().find(|level| level.has(name)).or_else(|| levels.next_back())
    }

    fn get<T: FromText>(self, name: &str) -> Option<T> {
        self.at(name)?.optional(name)
    }

    fn is_on(self, name: &str) -> bool {
        self.get(name).unwrap_or_default()
    }
}

pub(super) fn routes(planning: &mut Planning<'_>) -> RestRoutes {
    let settings = configuration::merged(planning);
    configuration::share_with_endpoints(planning, &settings);
    let (planning, no_route) = (&*planning, Text::default());
    let configuration = Configuration::read(PlanContext::new(planning, &settings, &no_route));
    let (mut routes, mut operations) = (RestRoutes::default(), Vec::new());
    let rests = planning.all(&REST).map(|rest| configuration.cx.at(rest)).filter(|rest| rest.is_enabled());
    for rest in rests {
        let before = operations.len();
        for method in METHODS {
            operations.extend(rest.children(method.name).map(|cx| Operation::read(cx, rest, method.name)));
        }
        match rest.child("openApi") {
            Some(_) if operations.len() > before => {
                rest.error("openApi", Problem::invalid("a `rest` holds either operations or `openApi`"));
            }
            Some(open_api) => contract::add(&mut routes, &configuration, rest, open_api),
            None => {}
        }
        operations[before..].iter().for_each(|operation| operation.add(&mut routes, &configuration));
    }
    if !operations.is_empty() {
        document::add(&mut routes, &configuration, &operations);
    }
    if !routes.is_empty() {
        ports::check_configuration(&configuration);
    }
    routes
}

impl Deref for RestRoutes {
    type Target = [Element];

    fn deref(&self) -> &[Element] {
        &self.elements
    }
}

impl RestRoutes {
    fn push(&mut self, route: Element, additions: Additions) {
        self.elements.push(route);
        self.additions.push(additions);
    }

    /// Adds a route from `from` that always gives `answer`.
    fn push_answer(&mut self, planning: &Planning<'_>, id: Option<Text>, from: Node, answer: Answer) {
        let stop = Node::text(&from.place, "stop");
        let route = route_element(planning, id, from, Some(stop));
        self.push(route, Additions { answer: Some(answer), ..Additions::default() });
    }

    pub fn finish(&self, planning: &Planning<'_>, drafts: &[Draft<'_>], planned: &mut [PlannedRoute]) {
        planned.iter().for_each(|route| ports::check_endpoint(planning, route));
        for (element, additions) in self.elements.iter().zip(&self.additions) {
            let is_its = |draft: &&Draft<'_>| draft.route.is_some_and(|route| std::ptr::eq(route, element));
            let Some(draft) = drafts.iter().find(is_its) else { continue };
            let stand_in = additions.implementation.as_ref().and_then(|it| it.stand_in(planning, planned));
            let Some(PlannedRoute { route, .. }) = planned.iter_mut().find(|it| it.route.id == draft.id)
            else {
                continue;
            };
            let is_stood_in_for = stand_in.is_some();
            if let Some(action) = stand_in.or_else(|| additions.answer.clone().map(Answer::into_action)) {
                route.steps.0.pop();
                route.steps.0.push(Step::inner("restAnswer".into(), action));
            }
            // `explain` leads a message of its own to a step, and validation must not turn it away.
            match additions.binding.clone().filter(|_| planning.overrides.is_none()) {
                Some(binding) if is_stood_in_for => binding.without_json().attach(route),
                Some(binding) => binding.attach(route),
                None => {}
            }
        }
    }
}

impl Answer {
    fn into_action(self) -> Action {
        Action::instant(move |exchange| {
            exchange.message.headers.set(CONTENT_TYPE, self.content_type.clone());
            exchange.message.body = self.body.clone().into();
            Ok(())
        })
    }
}

fn route_element(planning: &Planning<'_>, id: Option<Text>, from: Node, step: Option<Node>) -> Element {
    let place: Place = from.place.clone();
    let id = id.map(|id| ("id", Node::text(&place, id)));
    let steps = step.map(|step| ("steps", Node::list(&place, [step])));
    let route = Node::map(&place, id.into_iter().chain([("from", from)]).chain(steps));
    read(planning.definitions.grammar, &ROUTE, &route, &mut Diagnostics::default())
}

/// Joins the parts of a path, with one slash before each.
fn joined<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let parts = parts.into_iter().map(|part| part.trim_matches('/')).filter(|part| !part.is_empty());
    format!("/{}", Vec::from_iter(parts).join("/"))
}

/// The option with its placeholders resolved. One that cannot be resolved stays as it is written.
fn text_or_written(cx: PlanContext<'_>, name: &str) -> Text {
    let written = cx.element.text(name);
    written.map(|it| cx.resolve(it).unwrap_or_else(|| it.text.clone())).unwrap_or_default()
}
