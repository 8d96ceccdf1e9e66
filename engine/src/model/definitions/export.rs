//! Exports definitions as Camel's YAML, with shared configurations, error handlers and beans separated from
//! the routes.

use serde_json::{Map, Value as Json, json};

use super::Definitions;
use crate::Text;
use crate::model::{Content, Element, items};

/// One context as JSON data, whichever dialect it was read from.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Exported {
    /// The routes, clauses and other top-level items that belong in none of the fields below.
    pub items: Vec<Json>,
    /// The options of each `routeConfiguration`.
    pub configurations: Vec<Map<String, Json>>,
    /// The id, if any, and the contents of each top-level `errorHandler`.
    pub handlers: Vec<(Option<Text>, Json)>,
    /// The index in `handlers` of the context's error handler, which applies to routes that have none of
    /// their own.
    pub context_handler: Option<usize>,
    /// Entries of `beans`. Shared policies and settings are among them, as beans of Camel's classes.
    pub beans: Vec<Json>,
}

impl Definitions {
    /// Converts the definitions to JSON in the form of Camel's YAML. Whatever the loader rejected is kept as
    /// written.
    pub fn export(&self) -> Exported {
        let mut exported = Exported::default();
        for element in self.elements() {
            if element.is(&items::CONFIGURATION) {
                exported.configurations.push(element.options());
            } else if element.is(&items::ERROR_HANDLER) {
                let id = items::handler_id(element);
                let is_contexts = match &self.context_handler_ref {
                    Some(reference) => id == Some(&reference.text),
                    None => self.context_handlers().next().is_some_and(|it| std::ptr::eq(it, element)),
                };
                exported.context_handler =
                    exported.context_handler.or(is_contexts.then_some(exported.handlers.len()));
                exported.handlers.push((id.cloned(), without_id(element)));
            } else if let Some(bean) = as_bean(element) {
                exported.beans.push(bean);
            } else if element.is(&items::ROUTE) {
                exported.items.push(with_steps_in_from(element).to_item());
            } else {
                exported.items.push(element.to_item());
            }
        }
        self.export_wiring(&mut exported);
        exported.items.extend(self.unread.iter().map(|item| item.to_json()));
        // A reference to an undefined handler is kept, so that a later check reports it.
        if let Some(absent) = self.context_handler_ref.as_ref().filter(|_| exported.context_handler.is_none())
        {
            exported.items.push(json!({"errorHandler": {"refErrorHandler": absent.text.as_str()}}));
        }
        exported
    }
}

/// The options of an `errorHandler` without the id, which may be on the `errorHandler` or on the handler
/// inside it.
fn without_id(holder: &Element) -> Json {
    let mut options = holder.options();
    options.shift_remove("id");
    for (_, content) in &holder.entries {
        if let Content::Element(inner) = content {
            let mut own = inner.options();
            own.shift_remove("id");
            options.insert(inner.shape.name.into(), own.into());
        }
    }
    options.into()
}

fn as_bean(element: &Element) -> Option<Json> {
    let mut options = element.options();
    let class = if element.is(&items::BEAN) {
        return Some(options.into());
    } else if element.is(&items::DECLARED_ENDPOINT) {
        let key = format!("{}Endpoint", options.shift_remove("scheme")?.as_str()?);
        let declared = options.shift_remove("options").unwrap_or_else(|| json!({}));
        options.insert(key, declared);
        return Some(options.into());
    } else if element.is(&items::POLICY_PROFILE) {
        "model.RedeliveryPolicyDefinition".into()
    } else if element.is(&items::RESILIENCE4J) {
        "model.Resilience4jConfigurationDefinition".into()
    } else if element.is(&items::FAULT_TOLERANCE) {
        "model.FaultToleranceConfigurationDefinition".into()
    } else if element.is(&items::EXCEPTION_POLICY) || element.is(&items::INFLIGHT_POLICY) {
        format!("throttling.{}", element.shape.name)
    } else if element.is(&items::STRATEGY_BEAN) {
        match options.shift_remove("class")?.as_str()? {
            class @ "ZipAggregationStrategy" => format!("processor.aggregate.zipfile.{class}"),
            class => format!("processor.aggregate.{class}"),
        }
    } else {
        return None;
    };
    let name = options.shift_remove("id")?;
    Some(json!({"name": name, "type": format!("org.apache.camel.{class}"), "properties": options}))
}

/// Moves a route's steps into its `from`. XML has them beside the `from`, and YAML inside it.
fn with_steps_in_from(route: &Element) -> Element {
    let mut route = route.clone();
    let mut steps = Vec::from_iter(route.entries.extract_if(.., |(field, _)| field.name == "steps"));
    for (field, content) in &mut route.entries {
        if let ("from", Content::Element(from)) = (field.name, content) {
            from.entries.append(&mut steps);
        }
    }
    route.entries.append(&mut steps);
    route
}
