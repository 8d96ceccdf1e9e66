//! Turns templated routes and the uses of Kamelets into ordinary routes, before anything is planned.
//!
//! As in Camel, each use of a Kamelet is a route of its own, whose parameters are its local properties. It is linked to
//! its caller by a synchronous call, so a source's message ends only when the caller's steps have.

mod built_in;
mod call;
mod expander;
mod fields;
mod instantiate;
mod templated;
mod uses;

use std::sync::Arc;

use self::expander::Expander;
use self::instantiate::{MAX_BYTES, MAX_ROUTES};
use super::configuration::Configurations;
use super::draft::{self, Draft};
use super::{Engine, planner};
use crate::model::definitions::{Instance, LocalProperties};
use crate::model::items::{FROM, REST, ROUTE, ROUTE_TEMPLATE, TEMPLATED_ROUTE};
use crate::model::{Element, matches_name};
use crate::runtime::endpoint::{Components, EndpointUri};
use crate::steps::Planning;
use crate::steps::planning::Purpose;
use crate::{Code, Definitions, Diagnostics, Environment, Place, Redactor, Text};

pub(super) use self::uses::is_template_property;

/// Definitions in which every use of a template is a route.
pub(super) struct Expanded {
    pub definitions: Definitions,
    /// The environment, in which the values of secret parameters are masked.
    pub environment: Environment,
    /// The ids of the templates that were used.
    used: Vec<Text>,
}

/// `None` if the definitions have no template and use no Kamelet.
pub(super) fn expand(
    engine: &Engine,
    definitions: &Definitions,
    environment: &Environment,
    diagnostics: &mut Diagnostics,
) -> Option<Expanded> {
    if !uses::has_templates(definitions, &environment.properties) {
        return None;
    }
    let mut expander = Expander::new(definitions, &environment.properties, diagnostics);
    let mut all = definitions.clone();
    expander.replace_templated_routes(&mut all);
    let callers = callers(engine, &all, environment);
    let unusable = unusable_routes(engine, definitions, &all, environment, &callers, expander.diagnostics);
    all.retain_elements(|element| !unusable.contains(&element.place));
    expander.expand_all(&mut all, &callers);
    Some(expander.finish(all, environment))
}

/// A route that may use Kamelets, as it will be drafted.
struct Caller {
    place: Place,
    id: Text,
    local: LocalProperties,
    auto_startup: bool,
    /// Whether it has `autoStartup: false`, and its deployed version runs all the same.
    is_running: bool,
}

/// The routes whose precondition holds. Their mistakes are left for the planner to report.
fn callers(engine: &Engine, definitions: &Definitions, environment: &Environment) -> Vec<Caller> {
    let planning = Planning::new(definitions, environment, engine.endpoints(), Purpose::Check);
    let configurations = Configurations::read_all(&planning);
    let caller = |draft: Draft<'_>| {
        let written = draft.route.into_iter().flat_map(|route| route.pairs("properties"));
        let mut local = Vec::from_iter(draft.instance(&planning).into_iter().flat_map(|it| it.local.clone()));
        local.extend(
            written.map(|(key, _)| (key.clone(), draft.environment.properties.lookup(key).ok().flatten())),
        );
        let place = draft.route.unwrap_or(draft.from).place.clone();
        let is_running = draft.was_started_by_command(&engine.controller);
        Caller { place, id: draft.id, local, auto_startup: draft.auto_startup, is_running }
    };
    draft::drafts(&planning, &[], &configurations, &engine.controller).into_iter().map(caller).collect()
}

fn is_route(element: &Element) -> bool {
    [&ROUTE, &FROM, &REST, &TEMPLATED_ROUTE].iter().any(|shape| element.is(shape))
}

/// The places of the routes with `autoStartup: false` that have a mistake in a Kamelet. Each is planned alone first,
/// because such a mistake is only a warning and must not stop the other routes.
fn unusable_routes(
    engine: &Engine,
    definitions: &Definitions,
    all: &Definitions,
    environment: &Environment,
    callers: &[Caller],
    diagnostics: &mut Diagnostics,
) -> Vec<Place> {
    let (mut unusable, mut made, mut shared) = (Vec::new(), (0, 0), None);
    for caller in callers.iter().filter(|caller| !caller.auto_startup && !caller.is_running) {
        let properties = environment.properties.with_local(caller.local.clone());
        let route = all.elements().find(|it| it.place == caller.place && uses::uses_kamelet(it, &properties));
        // Past the limit, the expansion of all routes reports it.
        let Some(route) = route.filter(|_| made.0 <= MAX_ROUTES && made.1 <= MAX_BYTES) else { continue };
        let without_routes = || {
            let mut shared = all.clone();
            shared.retain_elements(|element| !is_route(element));
            shared
        };
        let (mut alone, mut found) =
            (shared.get_or_insert_with(without_routes).clone(), Diagnostics::default());
        alone.push_element(route.clone());
        let mut expander = Expander::new(definitions, &environment.properties, &mut found);
        expander.made = made;
        expander.expand_all(&mut alone, std::slice::from_ref(caller));
        made = (expander.made.0.max(made.0 + 1), expander.made.1);
        let trial = expander.finish(alone, environment);
        planner::run(engine, &trial.definitions, &trial.environment, Purpose::Describe, &mut found);
        for error in found.errors() {
            let mut problem = error.problem.clone();
            problem.message += ", so this route cannot be started";
            diagnostics.warn(&error.place, problem);
        }
        unusable.extend(found.has_errors().then(|| caller.place.clone()));
    }
    unusable
}

/// Plans each template that nothing uses, only to report its mistakes. Its required parameters count as hidden.
pub(super) fn check_unused(
    engine: &Engine,
    definitions: &Definitions,
    expanded: &Expanded,
    diagnostics: &mut Diagnostics,
) {
    let is_unused = |it: &&Element| it.text("id").is_some_and(|id| !expanded.used.contains(&id.text));
    let unused = Vec::from_iter(definitions.all(&ROUTE_TEMPLATE).filter(is_unused));
    if unused.is_empty() {
        return;
    }
    let (mut all, mut environment, mut found) =
        (definitions.clone(), expanded.environment.clone(), Diagnostics::default());
    all.retain_elements(|element| !is_route(element));
    environment.properties.allow_hidden();
    let mut expander = Expander::new(definitions, &environment.properties, &mut found);
    unused.into_iter().for_each(|template| expander.add_trial(template));
    expander.expand_all(&mut all, &[]);
    let trial = expander.finish(all, &environment);
    planner::run(engine, &trial.definitions, &trial.environment, Purpose::Check, &mut found);
    let mut components = engine.endpoints().components;
    components.assumed.clone_from(&definitions.assumed.schemes);
    trial.definitions.all(&ROUTE).for_each(|route| check_names(&components, route, &environment, &mut found));
    // Two templates may consume the same endpoint, as long as only one of them is used.
    found
        .errors()
        .filter(|it| it.problem.code != Code::Duplicate)
        .for_each(|it| diagnostics.push(it.clone()));
}

/// Checks the scheme and the names of the options of each `from` and `to`. The planner skips a URI that has a hidden
/// value, as nearly each of an unused template has.
fn check_names(
    components: &Components,
    element: &Element,
    environment: &Environment,
    diagnostics: &mut Diagnostics,
) {
    if element.shape.field("disabled").is_some() && element.has("disabled") {
        return;
    }
    uses::children(element).for_each(|child| check_names(components, child, environment, diagnostics));
    let is_endpoint = element.is(&FROM) || element.shape.name == "to";
    let Some(written) = is_endpoint.then(|| element.text("uri")).flatten() else { return };
    let Ok(mut uri) = EndpointUri::parse(&written.text.replace("{{?", "{{")) else { return };
    let path_options = components.scheme(uri.scheme()).map_or(&[][..], |scheme| scheme.path_options);
    element.pairs("parameters").for_each(|(name, _)| uri.push_option(name.clone(), ""));
    uri.retain_options(|name, _| {
        !name.contains("{{") && !path_options.iter().any(|it| matches_name(name, it, &[]))
    });
    let role = if element.is(&FROM) { Components::for_consumer } else { Components::for_producer };
    if let Err(problem) = role(components, &uri, environment) {
        diagnostics.error(&written.place, problem);
    }
}

impl Definitions {
    /// Masks the secret properties of `environment`, and the secret parameters of Kamelets and templated routes.
    pub fn redactor(&self, environment: &Environment) -> Redactor {
        let expanded =
            expand(&Engine::new(Components::empty()), self, environment, &mut Diagnostics::default());
        expanded.as_ref().map_or(environment, |it| &it.environment).properties.redactor()
    }
}

impl Draft<'_> {
    pub(super) fn instance<'d>(&self, planning: &Planning<'d>) -> Option<&'d Instance> {
        planning.definitions.instance(self.route?)
    }

    /// The environment of what the route inherits. A template's parameters must not change the meaning of a placeholder
    /// in a handler or clause that was written outside it.
    pub(super) fn outer_environment(&self, planning: &Planning<'_>) -> Arc<Environment> {
        match self.instance(planning) {
            Some(instance) => with_local(planning, instance.outer.clone()),
            None => self.environment.clone(),
        }
    }
}

/// The environment of a route that was made from a template. `None` for any other route.
pub(super) fn environment_of(planning: &Planning<'_>, route: &Element) -> Option<Arc<Environment>> {
    let mut local = planning.definitions.instance(route)?.local.clone();
    let parameters = planning.environment.properties.with_local(local.clone());
    local.extend(
        route.pairs("properties").map(|(key, it)| (key.clone(), planning.resolve_in(&parameters, it))),
    );
    Some(with_local(planning, local))
}

fn with_local(planning: &Planning<'_>, local: LocalProperties) -> Arc<Environment> {
    let properties = planning.environment.properties.with_local(local);
    Arc::new(Environment { properties, ..(*planning.environment).clone() })
}
