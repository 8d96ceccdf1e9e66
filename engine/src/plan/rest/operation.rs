//! An operation that is written out in a `rest`.

use super::binding::Binding;
use super::configuration::Configuration;
use super::{Additions, RestRoutes, Scope, joined, route_element, text_or_written};
use crate::model::Element;
use crate::model::items::ROUTE;
use crate::model::openapi::Parameter;
use crate::model::syntax::Node;
use crate::steps::PlanContext;
use crate::{Code, Problem, Text, one_of};

pub(super) struct Operation<'a> {
    pub cx: PlanContext<'a>,
    pub rest: PlanContext<'a>,
    pub method: Text,
    /// The path below `contextPath`.
    pub path: String,
    /// The `?name=value` pairs of the path that declare no parameter. They are options of the endpoint.
    options: Vec<String>,
    /// Each parameter, with its `param` unless only the path names it.
    pub parameters: Vec<(Parameter, Option<PlanContext<'a>>)>,
}

impl<'a> Operation<'a> {
    /// `listed_under` is the option of `rest` that holds the operation.
    pub fn read(cx: PlanContext<'a>, rest: PlanContext<'a>, listed_under: &str) -> Self {
        let method = if listed_under == "verb" {
            text_or_written(cx, "method").to_lowercase()
        } else {
            listed_under.into()
        };
        let (outer, own) = (text_or_written(rest, "path"), text_or_written(cx, "path"));
        let whole = joined([outer.as_str(), own.as_str()]);
        // A `?` after a brace belongs to a placeholder that has not been resolved.
        let query_start = whole.match_indices('?').map(|(at, _)| at).find(|at| !whole[..*at].ends_with('{'));
        let (path, query) = whole.split_at(query_start.unwrap_or(whole.len()));
        // Karavan writes a `param` that has not been filled in as `{}`.
        let declared = cx.children("param").filter(|it| !it.element.entries.is_empty());
        let mut parameters = Vec::from_iter(declared.map(|it| (parameter(it), Some(it))));
        let mut declare = |name: &str, location: &str| {
            if !parameters.iter().any(|(known, _)| known.name.eq_ignore_ascii_case(name)) {
                let (name, required) = (name.into(), location == "path");
                let implied = Parameter {
                    name,
                    location: location.into(),
                    required,
                    default: None,
                    allowed: Vec::new(),
                };
                parameters.push((implied, None));
            }
        };
        path.split('{')
            .skip(1)
            .filter_map(|it| it.split_once('}'))
            .for_each(|(name, _)| declare(name, "path"));
        let mut options = Vec::new();
        for pair in query.trim_start_matches('?').split('&').filter(|pair| !pair.is_empty()) {
            match pair.split_once('=') {
                Some((name, value)) if value.starts_with('{') && !value.starts_with("{{") => {
                    declare(name, "query")
                }
                _ => options.push(pair.into()),
            }
        }
        Self { cx, rest, method: method.into(), path: joined([path]), options, parameters }
    }

    pub fn add(&self, routes: &mut RestRoutes, configuration: &Configuration<'_>) {
        let (cx, levels) = (self.cx, [self.cx, self.rest, configuration.cx]);
        let scope = Scope(&levels);
        let mut path = joined([configuration.context_path.as_str(), self.path.as_str()]);
        if !self.options.is_empty() {
            path = format!("{path}?{}", self.options.join("&"));
        }
        let media = ["consumes", "produces"].into_iter().filter_map(|name| {
            let written = scope.at(name)?.element.text(name)?;
            Some((name, Node::text(&written.place, written.text.clone())))
        });
        let from = configuration.endpoint(scope, &cx.element.place, &self.method, &path, media);
        let mut route = route_element(cx.planning, self.route_id(), from, None);
        match (cx.element.child("to"), cx.element.child("toD"), cx.element.child("route")) {
            (Some(to), None, None) => route.push("steps", to.clone()),
            (None, Some(written), None) => {
                if let Some(shape) = cx.planning.definitions.grammar.step("toD") {
                    let mut step = Element { place: written.place.clone(), ..Element::empty(shape) };
                    copy_options(written, &mut step);
                    route.push("steps", step);
                }
            }
            (None, None, Some(inline)) => copy_options(inline, &mut route),
            (None, None, None) => {
                return cx.error("to", Problem::new(Code::MissingOption, "`operation` needs `to`"));
            }
            _ => {
                return cx.error("to", Problem::invalid("an operation takes one of `to`, `toD` and `route`"));
            }
        }
        let parameters = self.parameters.iter().map(|(parameter, _)| parameter.clone()).collect();
        let binding = Binding::read(scope, parameters, scope.get("consumes"), scope.get("produces"));
        routes.push(route, Additions { binding, ..Additions::default() });
    }

    fn route_id(&self) -> Option<Text> {
        if self.cx.element.child("route").is_some_and(|inline| inline.has("id")) {
            return None;
        }
        // The `direct:` route behind an operation is often named after it.
        let is_free = |id: &Text| {
            !self.cx.planning.all(&ROUTE).any(|route| route.text("id").is_some_and(|it| it.text == *id))
        };
        self.cx.given("routeId").or_else(|| self.cx.given("id")).filter(is_free)
    }
}

fn copy_options(from: &Element, to: &mut Element) {
    let shape = to.shape;
    let own =
        from.entries.iter().filter_map(|(field, content)| Some((shape.field(field.name)?, content.clone())));
    to.entries.extend(own);
}

fn parameter(cx: PlanContext<'_>) -> Parameter {
    let locations = ["path", "query", "header", "body", "formData"].map(|it| (it, it));
    let location = one_of(&cx.get::<Text>("type"), &locations).map_err(|problem| cx.error("type", problem));
    if location != Ok("body") && !cx.has("name") {
        cx.error("name", Problem::new(Code::MissingOption, "`param` needs `name`"));
    }
    Parameter {
        name: text_or_written(cx, "name"),
        location: location.unwrap_or_default().into(),
        required: cx.get("required"),
        default: cx.given::<Text>("defaultValue").filter(|it| !it.is_empty()),
        allowed: allowable_values(cx),
    }
}

pub(super) fn allowable_values(cx: PlanContext<'_>) -> Vec<Text> {
    let written = cx.element.children("allowableValues").flat_map(|values| values.texts("value"));
    written.filter_map(|value| cx.resolve(value)).collect()
}
