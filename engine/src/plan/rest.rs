//! `rest` definitions. Each operation becomes a route from `platform-http`.

use crate::model::items::{METHODS, REST, REST_CONFIGURATION, ROUTE};
use crate::model::syntax::Node;
use crate::model::{Element, Grammar, SpannedText, read};
use crate::steps::{PlanContext, Planning};
use crate::{Diagnostics, Problem};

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
    let no_route = crate::Text::default();
    let is_enabled = |element: &&Element| PlanContext::new(planning, element, &no_route).is_enabled();
    let mut routes = Vec::new();
    for rest in planning.definitions.all(&REST).filter(is_enabled) {
        only(rest, "bindingMode", "off");
        for method in METHODS {
            for operation in rest.children(method.name).filter(is_enabled) {
                only(operation, "bindingMode", "off");
                let prefix = configuration.and_then(|it| it.text("contextPath"));
                routes.push(route(planning.definitions.grammar, prefix, rest, method.name, operation));
            }
        }
    }
    routes
}

fn route(
    grammar: &dyn Grammar,
    prefix: Option<&SpannedText>,
    rest: &Element,
    method: &str,
    operation: &Element,
) -> Element {
    let place = &operation.place;
    let node = |written: &SpannedText| Node::text(&written.place, written.text.clone());
    let parts = [prefix, rest.text("path"), operation.text("path")].into_iter().flatten();
    let path = Vec::from_iter(parts.map(|part| part.text.trim_matches('/')).filter(|part| !part.is_empty()))
        .join("/");
    let media =
        ["consumes", "produces"].map(|name| Some((name, node(operation.text(name).or(rest.text(name))?))));
    let parameters =
        media.into_iter().flatten().chain([("httpMethodRestrict", Node::text(place, method.to_uppercase()))]);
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
