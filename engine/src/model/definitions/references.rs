//! The names that definitions refer to, so that a host can add only the shared configurations and handlers
//! that are used.

use std::collections::BTreeSet;

use super::Definitions;
use crate::model::regex::NamePattern;
use crate::model::{Content, Element, SpannedText, items};
use crate::{Properties, Text};

/// The route configurations and error handlers that a set of definitions refers to.
///
/// Preconditions are not evaluated, since the properties that they depend on may not be known yet.
#[derive(Default)]
pub struct References {
    patterns: Vec<NamePattern>,
    uses_default: bool,
    handlers: BTreeSet<Text>,
}

impl References {
    /// Whether any route selects a configuration with this id. `None` stands for a configuration with no id.
    pub fn picks_configuration(&self, id: Option<&str>) -> bool {
        let by_pattern = id.is_some_and(|id| self.patterns.iter().any(|pattern| pattern.matches(id)));
        by_pattern || self.uses_default && id.is_none_or(|id| id == "*")
    }

    /// Whether a handler with this id is referred to and not defined.
    pub fn lacks_handler(&self, id: &str) -> bool {
        self.handlers.contains(id)
    }
}

impl Definitions {
    /// Collects the configurations and handlers that these definitions refer to. A name is skipped if
    /// `properties` cannot resolve its placeholders.
    pub fn references(&self, properties: &Properties) -> References {
        let resolve = |written: &SpannedText| properties.resolve(&written.text).ok();
        let mut references = References::default();
        let routes = self.all(&items::ROUTE).map(|route| route.text("routeConfigurationId"));
        let templates =
            self.all(&items::ROUTE_TEMPLATE).filter(|_| self.all(&items::TEMPLATED_ROUTE).count() > 0);
        let routes = routes.chain(templates.map(|it| it.child("route")?.text("routeConfigurationId")));
        for requested in routes.chain(self.all(&items::FROM).chain(self.all(&items::REST)).map(|_| None)) {
            let requested = requested.or(self.route_configuration_id.as_ref());
            references.uses_default |= requested.is_none();
            let list = requested.and_then(resolve).unwrap_or_default();
            references.patterns.extend(list.split_terminator(',').map(|it| NamePattern::new(it.trim())));
        }
        let mut named = Vec::from_iter(self.error_handler_ref.iter().chain(&self.context_handler_ref));
        self.elements().for_each(|element| handler_names(element, &mut named));
        references.handlers.extend(named.into_iter().filter_map(resolve));
        for defined in self.all(&items::ERROR_HANDLER).filter_map(items::handler_id) {
            references.handlers.remove(defined);
        }
        references
    }
}

fn handler_names<'a>(element: &'a Element, named: &mut Vec<&'a SpannedText>) {
    for (field, content) in &element.entries {
        match content {
            Content::Element(child) => handler_names(child, named),
            Content::Text(name)
                if field.name == "errorHandlerRef" || element.shape.name == "refErrorHandler" =>
            {
                named.push(name);
            }
            _ => {}
        }
    }
}
