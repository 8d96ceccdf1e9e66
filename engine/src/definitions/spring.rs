//! Beans that name a Java class. Those of Camel's own classes become the items that they configure.

use roxmltree::Node as Xml;

use super::xml::{File, children, name};
use super::{Definitions, Scope};
use crate::model::Written;
use crate::syntax::Node;
use crate::{Code, Diagnostics, Place, Problem, Text, handler, steps};

/// Setters whose names differ from the options that they set.
const SETTERS: &[(&str, &str)] = &[
    ("onRedelivery", "onRedeliveryRef"),
    ("onPrepareFailure", "onPrepareFailureRef"),
    ("onExceptionOccurred", "onExceptionOccurredRef"),
    ("retryWhile", "retryWhileRef"),
];

/// Adds `{name, type, properties}`, as Camel's YAML declares a bean.
pub(super) fn add_bean(definitions: &mut Definitions, bean: &Node, found: &mut Diagnostics) {
    let text = |key| bean.get(key).and_then(Written::of);
    let Some((id, class)) = text("name").zip(text("type")) else {
        return found
            .error(&bean.place, Problem::new(Code::MissingOption, "a bean needs a name and a class"));
    };
    let properties = bean.get("properties").and_then(Node::as_map).unwrap_or_default().iter().cloned();
    let id_entry = (Text::from("id"), Node::text(&id.place, id.text.clone()));
    let own_name = class.text.trim_start_matches("#class:").strip_prefix("org.apache.camel.");
    let simple_name = own_name.and_then(|name| name.rsplit('.').next()).unwrap_or_default();
    let as_handler = |kind: &str| {
        let options = Node::map(&bean.place, properties.clone().map(handler_option));
        (&handler::ERROR_HANDLER, vec![(kind.into(), options)])
    };
    let (shape, options) = match simple_name {
        "DeadLetterChannelBuilder" | "DeadLetterChannelDefinition" => as_handler("deadLetterChannel"),
        "DefaultErrorHandlerBuilder" | "DefaultErrorHandlerDefinition" => as_handler("defaultErrorHandler"),
        "NoErrorHandlerBuilder" | "NoErrorHandlerDefinition" => as_handler("noErrorHandler"),
        "RedeliveryPolicy" | "RedeliveryPolicyDefinition" => (&handler::POLICY_PROFILE, properties.collect()),
        "Resilience4jConfigurationDefinition" => (&steps::RESILIENCE4J, properties.collect()),
        "FaultToleranceConfigurationDefinition" => (&steps::FAULT_TOLERANCE, properties.collect()),
        strategy if strategy.ends_with("AggregationStrategy") => {
            let class = ("class".into(), Node::text(&class.place, strategy));
            (&steps::STRATEGY_BEAN, properties.chain([class]).collect())
        }
        _ => return definitions.java_beans.push((id.text, class)),
    };
    for (key, value) in bean.as_map().unwrap_or_default() {
        if !["name", "type", "properties"].contains(&key.as_str()) {
            found.error(&value.place, Problem::unsupported("bean option", key));
        }
    }
    definitions.add(
        shape,
        &Node::map(&bean.place, options.into_iter().chain([id_entry])),
        Scope::Named,
        found,
    );
}

/// A policy that is one value refers to a bean, and one that is a map stands in place.
fn handler_option((key, value): (Text, Node)) -> (Text, Node) {
    let reference = value.as_text().map(|text| text.trim_start_matches("#bean:").trim_start_matches('#'));
    let option = match key.as_str() {
        "redeliveryPolicy" => Some("redeliveryPolicyRef"),
        _ => SETTERS.iter().find(|(setter, _)| key == *setter).map(|(_, option)| *option),
    };
    match option.zip(reference) {
        Some((option, reference)) => (option.into(), Node::text(&value.place, reference)),
        None => (key, value),
    }
}

/// Adds Spring's `<bean id class>` or Camel's `<bean name type>`.
pub(super) fn add_xml_bean(
    definitions: &mut Definitions,
    file: &File<'_>,
    xml: Xml<'_, '_>,
    parent: &Place,
    found: &mut Diagnostics,
) {
    let place = file.place(xml, parent);
    let attributes = file.attributes(xml, &place).into_iter().map(|(key, value)| match key.as_str() {
        "id" => ("name".into(), value),
        "class" => ("type".into(), value),
        _ => (key, value),
    });
    let others =
        children(xml).filter(|child| !["property", "properties", "description"].contains(&name(*child)));
    let others = others.map(|child| (name(child).into(), file.text(child, &place)));
    let entries = attributes.chain(others).chain([("properties".into(), properties(file, xml, &place))]);
    add_bean(definitions, &Node::map(&place, entries), found);
}

fn properties(file: &File<'_>, bean: Xml<'_, '_>, place: &Place) -> Node {
    let holder = children(bean).find(|child| name(*child) == "properties").unwrap_or(bean);
    let entries = children(holder).filter(|child| name(*child) == "property").map(|property| {
        let place = file.place(property, place);
        let attribute = |xml: Xml<'_, '_>, names: &[&str]| {
            names.iter().find_map(|name| xml.attribute(*name)).map(|text| Node::text(&place, text))
        };
        let value =
            attribute(property, &["value", "ref"]).unwrap_or_else(|| match children(property).next() {
                Some(inner) if name(inner) == "bean" => properties(file, inner, &place),
                Some(inner) => attribute(inner, &["bean", "local", "component-id"])
                    .unwrap_or_else(|| file.text(inner, &place)),
                None => file.text(property, &place),
            });
        (property.attribute("name").or(property.attribute("key")).unwrap_or_default().to_owned(), value)
    });
    Node::map(place, entries)
}
