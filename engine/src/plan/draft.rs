//! Finds the routes among the definitions, and decides the id, the configurations and the error handler of each.

use std::collections::HashSet;
use std::sync::Arc;

use super::configuration::{Configuration, Configurations, handler_of, precondition_holds};
use super::handling::origin;
use super::settings::check_local;
use crate::model::items::{FROM, INTERCEPT_SEND, ROUTE, handler_id};
use crate::model::{Element, Shape};
use crate::runtime::Controller;
use crate::steps::handler::Owner;
use crate::steps::planning::Purpose;
use crate::steps::{PlanContext, Planning};
use crate::{Code, Diagnostic, Environment, Place, Problem, Severity, Text};

/// A route before its steps are planned.
pub(super) struct Draft<'a> {
    pub id: Text,
    /// Absent for a `from` at the top of a file.
    pub route: Option<&'a Element>,
    pub from: &'a Element,
    /// The environment, including the route's own properties.
    pub environment: Arc<Environment>,
    pub auto_startup: bool,
    pub configurations: Vec<&'a Configuration<'a>>,
    pub handler: Option<&'a Element>,
    /// Where the handler comes from, with the label of its configuration if it comes from one.
    pub handler_owner: (Owner, &'a str),
    /// The place of its `routeConfigurationId`.
    pub picks: Option<Place>,
}

/// Makes a draft of each route. Routes that start automatically come first, so that a route with `autoStartup: false`
/// changes neither their positions nor their generated ids.
pub(super) fn drafts<'a, 'd: 'a>(
    planning: &Planning<'d>,
    rest_routes: &'a [Element],
    configurations: &'a Configurations<'a>,
    controller: &Controller,
) -> Vec<Draft<'a>> {
    let definitions = planning.definitions;
    let (mut ids, mut unnamed, no_route) = (HashSet::new(), 1.., Text::default());
    let context_handler = context_handler(planning);
    let written_ids =
        HashSet::<_>::from_iter(definitions.all(&ROUTE).filter_map(|it| Some(&it.text("id")?.text)));
    let mut draft = |(route, from, environment, auto_startup): (
        Option<&'a Element>,
        &'a Element,
        Arc<Environment>,
        bool,
    )| {
        let cx = PlanContext::new(planning, route.unwrap_or(from), &no_route).with_environment(&environment);
        let id = route.and_then(|_| cx.given("id")).or_else(|| {
            unnamed.by_ref().map(|n| format!("route{n}").into()).find(|id: &Text| !written_ids.contains(id))
        });
        let id = id.unwrap_or_default();
        if !ids.insert(id.clone()) {
            let message = format!("there are two routes with the id `{id}`");
            planning.error(&cx.element.place, Problem::new(Code::Duplicate, message));
        }
        let asked = route.and_then(|route| route.text("routeConfigurationId"));
        let asked = asked.or(definitions.route_configuration_id.as_ref());
        let configurations = configurations.picked(planning, cx.properties(), asked);
        // As in Camel, the last configuration that has a handler gives it.
        let (handler, handler_owner) =
            match (route.filter(|it| has_handler(it)), &definitions.error_handler_ref) {
                (Some(route), _) => (handler_of(planning, cx.properties(), route), (Owner::Route, "")),
                (None, Some(reference)) => {
                    (planning.handler_called(cx.properties(), reference), (Owner::Route, ""))
                }
                (None, None) => match configurations.iter().rfind(|it| has_handler(it.element)) {
                    Some(it) => (
                        handler_of(planning, cx.properties(), it.element),
                        (Owner::Configuration, it.label.as_str()),
                    ),
                    None => (context_handler, (Owner::Context, "")),
                },
            };
        let picks = asked.map(|asked| asked.place.clone());
        Draft { id, route, from, environment, auto_startup, configurations, handler, handler_owner, picks }
    };
    let routes = definitions.elements().chain(rest_routes).filter_map(|element| {
        if !element.is(&ROUTE) {
            return element.is(&FROM).then(|| (None, element, planning.environment.clone(), true));
        }
        let from = element.child("from")?;
        let environment = environment_of(planning, element, from);
        let cx = PlanContext::new(planning, element, &no_route).with_environment(&environment);
        let auto_startup = precondition_holds(cx).then(|| cx.get("autoStartup"))?;
        Some((Some(element), from, environment, auto_startup))
    });
    let (started, others): (Vec<_>, Vec<_>) = routes.partition(|(.., auto_startup)| *auto_startup);
    let mut drafts = Vec::from_iter(started.into_iter().map(&mut draft));
    let is_running = |draft: &Draft<'_>| draft.was_started_by_command(controller);
    drafts
        .extend(others.into_iter().filter_map(|route| unless_invalid(planning, || draft(route), is_running)));
    drafts
}

/// The environment with the route's own `properties` added. Their values may refer to the context's properties, but
/// not to each other.
fn environment_of(planning: &Planning<'_>, route: &Element, from: &Element) -> Arc<Environment> {
    if let Some(environment) = super::templates::environment_of(planning, route) {
        return environment;
    }
    if !route.has("properties") {
        return planning.environment.clone();
    }
    route.pairs("properties").for_each(|(name, value)| check_local(planning, from, name, &value.place));
    let local = route.pairs("properties").map(|(name, value)| (name.clone(), planning.resolve(value)));
    let properties = planning.environment.properties.with_local(local);
    Arc::new(Environment { properties, ..(*planning.environment).clone() })
}

/// Runs `work` for a route with `autoStartup: false`. Errors become warnings, and the result is then `None`.
///
/// Teams use that option to switch off a route that cannot run in some environment, so a mistake in it must not stop
/// the other routes. But if the route `is_running`, its errors stay errors, so that its last good version is kept.
pub(super) fn unless_invalid<T>(
    planning: &Planning<'_>,
    work: impl FnOnce() -> T,
    is_running: impl FnOnce(&T) -> bool,
) -> Option<T> {
    let earlier = planning.diagnostics.take();
    let (references, needed_hidden) =
        (planning.references.borrow().len(), planning.needs_hidden_value.replace(false));
    let result = work();
    let own = planning.diagnostics.replace(earlier);
    // A check has nothing to run, so it can describe a route whose values it cannot see.
    let is_hidden = planning.needs_hidden_value.replace(needed_hidden) && planning.purpose != Purpose::Check;
    if own.has_errors() && is_running(&result) {
        own.into_iter().for_each(|diagnostic| planning.diagnostics.borrow_mut().push(diagnostic));
        return Some(result);
    }
    let is_valid = !own.has_errors() && !is_hidden;
    if !is_valid {
        planning.references.borrow_mut().truncate(references);
    }
    for mut diagnostic in own {
        if diagnostic.severity == Severity::Error {
            diagnostic.problem.message += ", so this route cannot be started";
        }
        planning.diagnostics.borrow_mut().push(Diagnostic { severity: Severity::Warning, ..diagnostic });
    }
    is_valid.then_some(result)
}

fn has_handler(holder: &Element) -> bool {
    holder.has("errorHandler") || holder.has("errorHandlerRef")
}

fn context_handler<'d>(planning: &Planning<'d>) -> Option<&'d Element> {
    let referenced = planning
        .definitions
        .context_handler_ref
        .as_ref()
        .and_then(|it| planning.handler_called(&planning.environment.properties, it));
    let mut handlers = referenced.into_iter().chain(planning.definitions.context_handlers());
    let first = handlers.next()?;
    for other in handlers.filter(|other| !std::ptr::eq(*other, first) && handler_id(other).is_none()) {
        let problem = Problem::new(
            Code::Duplicate,
            format!("the context already has the error handler at {}", first.place),
        );
        planning.error(&other.place, problem.help("move this one into a route or a route configuration"));
    }
    Some(first)
}

/// The `interceptSendToEndpoint` clauses of all routes that start automatically. As in Camel, each applies to every
/// route.
pub(super) fn send_interceptors<'a, 'd: 'a>(
    planning: &Planning<'d>,
    drafts: &[Draft<'a>],
) -> Vec<&'a Element> {
    let mut all: Vec<&Element> = Vec::new();
    for draft in drafts.iter().filter(|draft| draft.auto_startup) {
        for (interceptor, ..) in draft.policies(planning, &INTERCEPT_SEND).into_iter().rev() {
            if !all.iter().any(|earlier| std::ptr::eq(*earlier, interceptor)) {
                all.push(interceptor);
            }
        }
    }
    all
}

impl<'a> Draft<'a> {
    /// Whether the deployed version of this route has `autoStartup: false`, and runs all the same.
    pub fn was_started_by_command(&self, controller: &Controller) -> bool {
        controller.route(&self.id).is_some_and(|route| !route.auto_startup && route.state.get().is_running())
    }

    pub fn uses(&self, element: &Element) -> bool {
        self.handler
            .into_iter()
            .chain(self.configurations.iter().map(|it| it.element))
            .any(|it| std::ptr::eq(it, element))
    }

    /// The route's clauses or interceptors of that shape: first the context's, then those of its configurations, then
    /// its own.
    pub fn policies<'d: 'a>(
        &self,
        planning: &Planning<'d>,
        shape: &'static Shape,
    ) -> Vec<(&'a Element, Owner, &'a str)> {
        // As in Camel, what stands at the top of a file does not apply to a route that is made from a template.
        let applies = self.instance(planning).is_none();
        let context = planning.all(shape).filter(|_| applies).map(|element| (element, Owner::Context, ""));
        let shared =
            self.configurations.iter().map(|it| (it.element, Owner::Configuration, it.label.as_str()));
        let holders =
            shared.chain(self.route.into_iter().chain([self.from]).map(|it| (it, Owner::Route, "")));
        let held = holders
            .flat_map(|(holder, owner, label)| holder.children(shape.name).map(move |it| (it, owner, label)));
        context.chain(held).collect()
    }

    pub fn handler_origin(&self) -> String {
        let (owner, label) = self.handler_owner;
        match self.handler.map(handler_id) {
            None => "the default".into(),
            Some(None) => origin(owner, label),
            Some(Some(id)) => format!("ErrorHandler {id}, named by {}", origin(owner, label)),
        }
    }
}
