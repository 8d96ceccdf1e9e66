//! Splits one context into a Route, RouteConfigurations and ErrorHandlers, without changing its behaviour.

use std::collections::{HashMap, HashSet};

use sarban_engine::{Exported, Properties, Text};
use serde_json::{Map, Value as Json, json};

use super::append;
use super::names::{Names, slug};

type Spec = Map<String, Json>;

pub(super) struct Split {
    pub route: Spec,
    /// The kind, name and spec of each RouteConfiguration and ErrorHandler.
    pub resources: Vec<(&'static str, String, Spec)>,
    pub has_default: bool,
}

pub(super) fn split(
    exported: Exported,
    route_name: &str,
    properties: &Properties,
    names: &mut Names,
) -> Split {
    let Exported { mut items, configurations, handlers, context_handler, mut beans, .. } = exported;
    let (mut resources, mut renamed, mut route) = (Vec::new(), HashMap::new(), Spec::new());
    let has_handler = |it: &Spec| it.contains_key("errorHandler") || it.contains_key("errorHandlerRef");
    for (position, (id, handler)) in handlers.into_iter().enumerate() {
        let is_context_handler = context_handler == Some(position);
        // Two kinds of handler stay inline: one that only refers to another, and an extra one without an id.
        if handler.get("refErrorHandler").is_some() || id.is_none() && !is_context_handler {
            let mut handler = handler;
            id.into_iter().for_each(|id| handler["id"] = id.as_str().into());
            items.insert(if is_context_handler { 0 } else { items.len() }, json!({"errorHandler": handler}));
            continue;
        }
        let name =
            names.take("ErrorHandler", &id.as_ref().map_or(format!("{route_name}-errors"), Text::to_string));
        renamed.extend(id.map(|id| (id, name.clone())));
        // A Route's `errorHandlerRef` overrides the handlers of its configurations, but a context's handler
        // must not. In that case the reference is written as a context-level item.
        if is_context_handler && configurations.iter().any(has_handler) {
            items.insert(0, json!({"errorHandler": {"refErrorHandler": name}}));
        } else if is_context_handler {
            route.insert("errorHandlerRef".into(), name.as_str().into());
        }
        resources.push(("ErrorHandler", name, handler.as_object().cloned().unwrap_or_default()));
    }
    let has_default = configurations.iter().any(|it| !it.contains_key("id"));
    resources.extend(name_configurations(configurations, &items, route_name, names));

    let rename = |reference: &mut Json| {
        let id = reference.as_str().and_then(|text| properties.resolve(text).ok());
        id.and_then(|id| renamed.get(&id)).into_iter().for_each(|name| *reference = name.as_str().into());
    };
    let mut moved = HashSet::new();
    for (_, _, spec) in &mut resources {
        handler_references(spec, &rename);
        // A resource is also validated without its Route, so it needs its own copy of each typed bean that it
        // names.
        let is_named = |bean: &&Json| bean.get("type").is_some() && mentions(spec.values(), &bean["name"]);
        let own = Vec::from_iter(beans.iter().filter(is_named).cloned());
        moved.extend(own.iter().map(|bean| bean["name"].clone()));
        own.into_iter().for_each(|bean| append(spec, "beans", bean));
    }
    items.iter_mut().filter_map(Json::as_object_mut).for_each(|item| handler_references(item, &rename));
    let is_component = |bean: &Json| bean["type"].as_str().is_some_and(|class| class.ends_with("Component"));
    beans.retain(|bean| {
        is_component(bean) || !moved.contains(&bean["name"]) || mentions(&items, &bean["name"])
    });

    let is_own = |item: &Json| {
        let route = item["route"].as_object();
        route.is_some_and(|it| {
            it.len() == 2 && it.contains_key("from") && it.get("id") == Some(&json!(route_name))
        })
    };
    if let Some(own) = items.iter().position(is_own) {
        route.insert("from".into(), items.remove(own)["route"]["from"].take());
    }
    items.into_iter().for_each(|item| append(&mut route, "routes", item));
    beans.into_iter().for_each(|bean| append(&mut route, "beans", bean));
    Split { route, resources, has_default }
}

/// Names the configurations. Those that apply to the same route do so in name order, so the names get number
/// prefixes where needed to keep the original order.
fn name_configurations(
    configurations: Vec<Spec>,
    items: &[Json],
    route_name: &str,
    names: &mut Names,
) -> Vec<(&'static str, String, Spec)> {
    let id = |spec: &Spec| spec.get("id").and_then(Json::as_str).filter(|id| *id != "*").map(String::from);
    let wanted = Vec::from_iter(
        configurations.iter().map(|it| slug(&id(it).unwrap_or(format!("{route_name}-default")))),
    );
    let is_pattern = |picks: &str| picks.contains(|it: char| !it.is_alphanumeric() && !"-_, ".contains(it));
    let apply_together = configurations.iter().filter(|it| id(it).is_none()).count() > 1
        || items.iter().filter_map(|item| item["route"]["routeConfigurationId"].as_str()).any(is_pattern);
    let needs_numbers = apply_together && !wanted.is_sorted_by(|one, next| one < next);
    let width = wanted.len().to_string().len();
    let named =
        configurations.into_iter().zip(wanted).zip(1..).map(|((mut spec, wanted), number): (_, usize)| {
            let wanted = if needs_numbers { format!("c{number:0width$}-{wanted}") } else { wanted };
            let name = names.take("RouteConfiguration", &wanted);
            spec.shift_remove("name");
            match spec.get("id") {
                Some(id) if *id == *name => drop(spec.shift_remove("id")),
                Some(_) => {}
                None => drop(spec.shift_insert(0, "default".into(), true.into())),
            }
            ("RouteConfiguration", name, spec)
        });
    named.collect()
}

/// Calls `change` on each reference to an error handler.
fn handler_references(options: &mut Spec, change: &impl Fn(&mut Json)) {
    for (key, value) in options {
        match (key.as_str(), value) {
            ("refErrorHandler", Json::Object(inner)) => inner.values_mut().for_each(change),
            ("refErrorHandler" | "errorHandlerRef", reference) => change(reference),
            ("route" | "errorHandler", Json::Object(inner)) => handler_references(inner, change),
            _ => {}
        }
    }
}

fn mentions<'a>(values: impl IntoIterator<Item = &'a Json>, name: &Json) -> bool {
    fn within(value: &Json, name: &Json) -> bool {
        match value {
            Json::Array(items) => items.iter().any(|item| within(item, name)),
            Json::Object(fields) => fields.values().any(|field| within(field, name)),
            Json::String(text) => {
                // A component bean is named by the scheme of a URI.
                *name == text.trim_start_matches("#bean:").trim_start_matches('#')
                    || text.split_once(':').is_some_and(|(scheme, _)| *name == scheme)
            }
            _ => false,
        }
    }
    values.into_iter().any(|value| within(value, name))
}
