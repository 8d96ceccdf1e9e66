//! `restConfiguration`, together with the `camel.rest.*` properties.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{Scope, text_or_written};
use crate::model::items::REST_CONFIGURATION;
use crate::model::syntax::Node;
use crate::model::{Content, Element, Field, Kind, SpannedText, is_listed, matches_name};
use crate::steps::{PlanContext, Planning};
use crate::{Place, Problem, Text, Unresolved};

/// The components that open a port of their own in Camel, and whose URIs name it.
pub(super) const WITH_OWN_PORT: &str = "jetty undertow netty-http netty4-http";
const CLIENTS: &str = "http http4 https https4 vertx-http jetty undertow netty-http netty4-http restlet";

pub(super) struct Configuration<'a> {
    pub cx: PlanContext<'a>,
    pub component: Text,
    pub context_path: Text,
}

/// The option that a `camel.rest.*` property sets and, if the option is a map, the key in it.
fn option_of(property: &str) -> Option<(&'static Field, Option<&str>)> {
    let name = property.strip_prefix("camel.rest.")?;
    let (name, key) = name.split_once(['[', '.']).map_or((name, None), |(name, key)| (name, Some(key)));
    let field = REST_CONFIGURATION.field(name)?;
    (matches!(field.kind, Kind::Pairs) == key.is_some())
        .then(|| (field, key.map(|it| it.trim_end_matches(']'))))
}

pub(in crate::plan) fn is_setting(property: &str) -> bool {
    option_of(property).is_some()
}

/// Every `restConfiguration` as one, in which a later option wins, with the properties for what none sets.
pub(super) fn merged(planning: &Planning<'_>) -> Element {
    let mut merged = Element::empty(&REST_CONFIGURATION);
    for written in planning.all(&REST_CONFIGURATION) {
        merged.entries.retain(|(field, _)| matches!(field.kind, Kind::Pairs) || !written.has(field.name));
        merged.entries.extend(written.entries.iter().cloned());
        merged.place = written.place.clone();
    }
    let mut from_properties = Vec::new();
    for property in planning.environment.properties.keys() {
        let Some((field, key)) = option_of(property) else { continue };
        let place = Place::new("properties").key(property.clone());
        let value = SpannedText { text: format!("{{{{{property}}}}}").into(), place };
        match key {
            Some(key) => from_properties.push((field, Content::Pair(key.into(), value))),
            None if !merged.has(field.name) => from_properties.push((field, Content::Text(value))),
            None => {}
        }
    }
    // Of two pairs with one key, the later counts.
    merged.entries.splice(..0, from_properties);
    merged
}

/// Gives `rest:` endpoints their defaults, as the properties `camel.component.rest.*`.
pub(super) fn share_with_endpoints(planning: &mut Planning<'_>, settings: &Element) {
    let no_route = Text::default();
    let cx = PlanContext::new(planning, settings, &no_route);
    let host = cx.given::<Text>("host").map(|host| {
        let scheme =
            if host.contains("://") { String::new() } else { format!("{}://", cx.get::<Text>("scheme")) };
        let port = cx.given::<i64>("port").filter(|port| *port > 0).map(|port| format!(":{port}"));
        Text::from(format!("{scheme}{host}{}", port.unwrap_or_default()))
    });
    // A check must know that there is a host, even if it cannot read it.
    let is_hidden = |written: &Text| matches!(cx.properties().resolve(written), Err(Unresolved::Hidden));
    let host = host.or_else(|| settings.text("host").map(|it| it.text.clone()).filter(is_hidden));
    let others =
        ["contextPath", "bindingMode", "skipBindingOnErrorCode"].map(|it| (it, cx.given::<Text>(it)));
    if planning.endpoints.components.scheme("rest").is_none() {
        return;
    }
    for (option, value) in others.into_iter().chain([("host", host)]) {
        let sets_it = |key: &Text| {
            key.strip_prefix("camel.component.rest.").is_some_and(|name| matches_name(name, option, &[]))
        };
        if let Some(value) = value.filter(|_| !planning.environment.properties.keys().any(sets_it)) {
            Arc::make_mut(&mut planning.environment)
                .properties
                .set(format!("camel.component.rest.{option}"), value);
        }
    }
}

impl<'a> Configuration<'a> {
    pub fn read(cx: PlanContext<'a>) -> Self {
        let one_of = |option: &str, known: &str, instead: &str| {
            let name = cx.given::<Text>(option)?.to_lowercase();
            if is_listed(&name, known) {
                return Some(Text::from(name));
            }
            cx.refuse(
                option,
                Problem::unsupported(&format!("`{option}`"), &name).help(format!("use `{instead}`")),
            )
        };
        one_of("producerComponent", CLIENTS, "http");
        let servers = format!("platform-http servlet restlet spark-rest {WITH_OWN_PORT}");
        let component = one_of("component", &servers, "platform-http").unwrap_or_default();
        Self { cx, component, context_path: text_or_written(cx, "contextPath") }
    }

    /// The `from` of a route that takes `method` on `path`. `own` are further options of its endpoint.
    pub fn endpoint(
        &self,
        scope: Scope<'_>,
        place: &Place,
        method: &str,
        path: &str,
        own: impl IntoIterator<Item = (&'static str, Node)>,
    ) -> Node {
        let node = |written: &SpannedText| Node::text(&written.place, written.text.clone());
        let mut options = IndexMap::<Text, Node>::new();
        for list in ["componentProperty", "endpointProperty", "consumerProperty"] {
            options.extend(self.cx.element.pairs(list).map(|(name, value)| (name.clone(), node(value))));
        }
        let headers = self.cx.element.pairs("corsHeaders");
        options.extend(headers.map(|(name, value)| (format!("corsHeaders.{name}").into(), node(value))));
        let cors = scope.at("enableCORS").and_then(|cx| cx.element.text("enableCORS"));
        options.extend(cors.map(|written| ("enableCORS".into(), node(written))));
        options.extend(own.into_iter().map(|(name, value)| (name.into(), value)));
        options.insert("httpMethodRestrict".into(), Node::text(place, method.to_uppercase()));
        let uri = match self.component.as_str() {
            "servlet" => {
                // `contextPath` stands for the servlet's mapping, which must not be added a second time.
                options.extend(
                    (!self.context_path.is_empty())
                        .then(|| ("mapping.contextPath".into(), Node::text(place, "/"))),
                );
                format!("servlet:{path}")
            }
            scheme if is_listed(scheme, WITH_OWN_PORT) => format!("{scheme}:http://0.0.0.0{path}"),
            _ => format!("platform-http:{path}"),
        };
        Node::map(place, [("uri", Node::text(place, uri)), ("parameters", Node::map(place, options))])
    }
}
