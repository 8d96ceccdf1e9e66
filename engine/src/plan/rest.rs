//! `rest` definitions. Each operation becomes a route from `platform-http`.

use indexmap::IndexMap;

use crate::model::items::{METHODS, REST, REST_CONFIGURATION, ROUTE};
use crate::model::syntax::Node;
use crate::model::{Element, Grammar, SpannedText, matches_name, read};
use crate::steps::{PlanContext, Planning};
use crate::{Diagnostics, Problem, Text};

const ENABLE_CORS: &str = "enableCORS";
const CORS_HEADERS: &str = "corsHeaders";

pub(super) fn routes(planning: &Planning<'_>) -> Vec<Element> {
    let configuration = planning.definitions.all(&REST_CONFIGURATION).last();
    let only = |element: &Element, option, value: &str| {
        let Some(written) = element.text(option) else { return };
        if let Some(other) = planning.resolve(written).filter(|text| !text.eq_ignore_ascii_case(value)) {
            planning.error(
                &written.place,
                Problem::unsupported(&format!("`{option}`"), &other).help(format!("use `{value}`")),
            );
        }
    };
    for configuration in planning.definitions.all(&REST_CONFIGURATION) {
        only(configuration, "component", "platform-http");
        only(configuration, "bindingMode", "off");
    }
    let (no_route, cors) = (Text::default(), cors_options(planning, configuration));
    let is_enabled = |element: &&Element| PlanContext::new(planning, element, &no_route).is_enabled();
    let mut routes = Vec::new();
    for rest in planning.definitions.all(&REST).filter(is_enabled) {
        only(rest, "bindingMode", "off");
        for method in METHODS {
            for operation in rest.children(method.name).filter(is_enabled) {
                only(operation, "bindingMode", "off");
                let prefix = configuration.and_then(|it| it.text("contextPath"));
                routes.push(route(planning.definitions.grammar, prefix, &cors, rest, method.name, operation));
            }
        }
    }
    routes
}

/// The `platform-http` option that a property sets for every operation, if it is `camel.rest.enableCORS` or
/// `camel.rest.corsHeaders[NAME]`.
pub(super) fn cors_option(key: &str) -> Option<Text> {
    let key = key.strip_prefix("camel.rest.")?;
    if matches_name(key, ENABLE_CORS, &["enableCors"]) {
        return Some(ENABLE_CORS.into());
    }
    let (name, header) = key.split_once(['[', '.'])?;
    matches_name(name, CORS_HEADERS, &[])
        .then(|| format!("{CORS_HEADERS}.{}", header.trim_end_matches(']')).into())
}

/// The CORS options of every operation. `restConfiguration` beats the properties.
fn cors_options(planning: &Planning<'_>, configuration: Option<&Element>) -> IndexMap<Text, SpannedText> {
    let from_property = |key: &Text| {
        let option = cors_option(key)?;
        planning.setting(key).map(|(text, place)| (option, SpannedText { text, place }))
    };
    let mut options = IndexMap::from_iter(planning.environment.properties.keys().filter_map(from_property));
    if let Some(configuration) = configuration {
        options.extend(configuration.text(ENABLE_CORS).map(|it| (ENABLE_CORS.into(), it.clone())));
        let headers = configuration.pairs(CORS_HEADERS);
        options.extend(headers.map(|(name, it)| (format!("{CORS_HEADERS}.{name}").into(), it.clone())));
    }
    options
}

fn route(
    grammar: &dyn Grammar,
    prefix: Option<&SpannedText>,
    cors: &IndexMap<Text, SpannedText>,
    rest: &Element,
    method: &str,
    operation: &Element,
) -> Element {
    let place = &operation.place;
    let node = |written: &SpannedText| Node::text(&written.place, written.text.clone());
    let parts = [prefix, rest.text("path"), operation.text("path")].into_iter().flatten();
    let path = Vec::from_iter(parts.map(|part| part.text.trim_matches('/')).filter(|part| !part.is_empty()))
        .join("/");
    let own = ["consumes", "produces", ENABLE_CORS]
        .map(|name| Some((name, node(operation.text(name).or(rest.text(name))?))));
    let mut parameters = IndexMap::<_, _>::from_iter(cors.iter().map(|(name, it)| (name.as_str(), node(it))));
    parameters.extend(own.into_iter().flatten());
    parameters.insert("httpMethodRestrict", Node::text(place, method.to_uppercase()));
    let uri = Node::text(place, format!("platform-http:/{path}"));
    let from = Node::map(place, [("uri", uri), ("parameters", Node::map(place, parameters))]);
    let id = operation.text("id").map(|id| ("id", node(id)));
    let mut route = read(
        grammar,
        &ROUTE,
        &Node::map(place, id.into_iter().chain([("from", from)])),
        &mut Diagnostics::default(),
    );
    operation.children("to").for_each(|to| route.push("steps", to.clone()));
    route
}
