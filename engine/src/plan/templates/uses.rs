//! Finds where templates are used, without expanding them.

use std::collections::BTreeSet;

use super::built_in;
use crate::model::items::{INTERCEPT_FROM, INTERCEPT_SEND, ROUTE_TEMPLATE, TEMPLATED_ROUTE};
use crate::model::{Content, Element, SpannedText};
use crate::runtime::endpoint::KAMELET;
use crate::{Definitions, Properties, Text};

/// The properties that declare templated routes: `camel.routeTemplate[N].KEY`.
pub(super) const TEMPLATED_PREFIXES: [&str; 2] = ["camel.routeTemplate[", "camel.route-template["];
pub(super) const TEMPLATE_PREFIXES: [&str; 2] =
    ["camel.component.kamelet.templateProperties[", "camel.component.kamelet.template-properties["];
pub(super) const ROUTE_PREFIXES: [&str; 2] =
    ["camel.component.kamelet.routeProperties[", "camel.component.kamelet.route-properties["];

/// Whether the property gives a parameter to a template.
pub(in crate::plan) fn is_template_property(key: &str) -> bool {
    let prefixes = TEMPLATED_PREFIXES.iter().chain(&TEMPLATE_PREFIXES).chain(&ROUTE_PREFIXES);
    prefixes.chain(&["camel.kamelet."]).any(|prefix| key.starts_with(prefix))
}

pub(super) fn has_templates(definitions: &Definitions, properties: &Properties) -> bool {
    let is_template = |it: &Element| it.is(&ROUTE_TEMPLATE) || it.is(&TEMPLATED_ROUTE);
    definitions.elements().any(|it| is_template(it) || uses_kamelet(it, properties))
        || properties.keys().any(|key| TEMPLATED_PREFIXES.iter().any(|prefix| key.starts_with(prefix)))
}

pub(super) fn uses_kamelet(element: &Element, properties: &Properties) -> bool {
    kamelet_uri(element, properties).is_some() || children(element).any(|it| uses_kamelet(it, properties))
}

pub(super) fn children(element: &Element) -> impl Iterator<Item = &Element> {
    element.entries.iter().filter_map(|(_, content)| match content {
        Content::Element(child) => Some(child),
        _ => None,
    })
}

/// If `element` names a Kamelet: the option that does, and what follows `kamelet:` in it, unresolved if it can be.
pub(super) fn kamelet_uri(element: &Element, properties: &Properties) -> Option<(&'static str, SpannedText)> {
    if element.shape.name == KAMELET {
        return Some(("name", element.text("name")?.clone()));
    }
    if element.is(&INTERCEPT_FROM) || element.is(&INTERCEPT_SEND) {
        return None;
    }
    let (option, written) =
        element.entries.iter().find_map(|(field, content)| match (field.name, content) {
            ("uri" | "deadLetterUri", Content::Text(written)) => Some((field.name, written)),
            _ => None,
        })?;
    let text = match written.text.trim() {
        text if text.starts_with("{{") => properties.resolve(text).ok()?,
        text if text.starts_with(KAMELET) => text.into(),
        _ => return None,
    };
    // With no path, `templateId` among the parameters names the Kamelet.
    let rest = if text == KAMELET { "" } else { text.strip_prefix("kamelet:")? };
    Some((option, SpannedText { text: rest.trim_start_matches("//").into(), place: written.place.clone() }))
}

impl Definitions {
    /// The names of the Kamelets and route templates that these definitions use and do not define. That includes the
    /// built-in Kamelets. A name is skipped if `properties` cannot resolve its placeholders.
    pub fn undefined_templates(&self, properties: &Properties) -> BTreeSet<Text> {
        let (mut pending, mut names) = (Vec::from_iter(self.elements()), BTreeSet::new());
        while let Some(element) = pending.pop() {
            pending.extend(children(element));
            if element.is(&TEMPLATED_ROUTE) {
                names.extend(
                    element.text("routeTemplateRef").and_then(|it| properties.resolve(&it.text).ok()),
                );
            } else if let Some((_, uri)) = kamelet_uri(element, properties) {
                let call = super::call::Call::parse(element, &uri, properties);
                names.extend(call.ok().filter(|call| !call.is_marker()).map(|call| call.template));
            }
        }
        for id in self.all(&ROUTE_TEMPLATE).filter_map(|template| template.text("id")) {
            names.remove(&id.text);
        }
        names
    }

    /// Whether Sarban has a Kamelet of this name built in.
    pub fn is_built_in_kamelet(name: &str) -> bool {
        built_in::names().any(|known| known == name)
    }
}
