//! Beans that name a Java class. Those of Camel's own classes become the items that they configure.

use roxmltree::Node as Xml;

use super::xml::{XmlFile, children, name};
use super::{Definitions, ItemScope};
use crate::model::syntax::Node;
use crate::model::{SpannedText, items};
use crate::{Code, Diagnostics, Place, Problem, Text};

/// Setters whose names differ from the options that they set.
const SETTERS: &[(&str, &str)] = &[
    ("onRedelivery", "onRedeliveryRef"),
    ("onPrepareFailure", "onPrepareFailureRef"),
    ("onExceptionOccurred", "onExceptionOccurredRef"),
    ("retryWhile", "retryWhileRef"),
];

/// Folders inside the jars of Java libraries. Importing a file from one only initializes that library, so the
/// import is ignored.
const LIBRARY_FOLDERS: &[&str] = &["classpath:META-INF/cxf/"];

pub(super) fn is_library_import(resource: &str) -> bool {
    LIBRARY_FOLDERS.iter().any(|folder| resource.starts_with(folder))
}

/// Adds `{name, type, properties}`, as Camel's YAML declares a bean.
pub(super) fn add_bean(definitions: &mut Definitions, bean: &Node, diagnostics: &mut Diagnostics) {
    let text = |key| bean.get(key).and_then(SpannedText::of);
    let Some((id, class)) = text("name").zip(text("type")) else {
        return diagnostics
            .error(&bean.place, Problem::new(Code::MissingOption, "a bean needs a name and a class"));
    };
    let properties = bean.get("properties").and_then(Node::as_map).unwrap_or_default().iter().cloned();
    let own_name = class.text.trim_start_matches("#class:").strip_prefix("org.apache.camel.");
    let simple_name = own_name.and_then(|name| name.rsplit('.').next()).unwrap_or_default();
    let as_handler = |kind: &str| {
        let options = Node::map(&bean.place, properties.clone().map(handler_option));
        (&items::ERROR_HANDLER, vec![(kind.into(), options)])
    };
    let (shape, options) = match simple_name {
        "DeadLetterChannelBuilder" | "DeadLetterChannelDefinition" => as_handler("deadLetterChannel"),
        "DefaultErrorHandlerBuilder" | "DefaultErrorHandlerDefinition" => as_handler("defaultErrorHandler"),
        "LoggingErrorHandlerBuilder" => as_handler("loggingErrorHandler"),
        "NoErrorHandlerBuilder" | "NoErrorHandlerDefinition" => as_handler("noErrorHandler"),
        "RedeliveryPolicy" | "RedeliveryPolicyDefinition" => (&items::POLICY_PROFILE, properties.collect()),
        "Resilience4jConfigurationDefinition" => (&items::RESILIENCE4J, properties.collect()),
        "FaultToleranceConfigurationDefinition" => (&items::FAULT_TOLERANCE, properties.collect()),
        endpoint if endpoint.ends_with("Endpoint") => {
            let scheme = endpoint.trim_end_matches("Endpoint").trim_end_matches("Spring").to_lowercase();
            let options = Node::map(&bean.place, properties.flat_map(endpoint_options));
            let scheme = ("scheme".into(), Node::text(&class.place, scheme));
            (&items::DECLARED_ENDPOINT, vec![scheme, ("options".into(), options)])
        }
        strategy if strategy.ends_with("AggregationStrategy") => {
            let class = ("class".into(), Node::text(&class.place, strategy));
            (&items::STRATEGY_BEAN, properties.chain([class]).collect())
        }
        _ => return definitions.java_beans.push((id.text, class)),
    };
    for (key, value) in bean.as_map().unwrap_or_default() {
        if !["name", "type", "properties"].contains(&key.as_str()) {
            diagnostics.error(&value.place, Problem::unsupported("bean option", key));
        }
    }
    let id_key = if shape.field("id").is_some() { "id" } else { "name" };
    let id_entry = (Text::from(id_key), Node::text(&id.place, id.text));
    definitions.add(
        shape,
        &Node::map(&bean.place, options.into_iter().chain([id_entry])),
        ItemScope::Named,
        diagnostics,
    );
}

/// Converts a property of a handler bean to the handler's option. A single value is a reference to another
/// bean, and a map is an inline policy.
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

/// An endpoint may have some options as entries of a map called `properties`.
fn endpoint_options((key, value): (Text, Node)) -> Vec<(Text, Node)> {
    match value.as_map() {
        Some(entries) if key == "properties" => entries.to_vec(),
        _ => vec![(key, value)],
    }
}

/// Adds an element that declares an endpoint of `scheme`. An attribute whose name ends in `Name` may be a QName.
pub(super) fn add_xml_endpoint(
    definitions: &mut Definitions,
    scheme: &str,
    file: &XmlFile<'_>,
    xml: Xml<'_, '_>,
    parent: &Place,
    diagnostics: &mut Diagnostics,
) {
    let place = file.place(xml, parent);
    let (ids, mut options): (Vec<_>, Vec<_>) =
        file.attributes(xml, &place).into_iter().partition(|(key, _)| key == "id");
    for (_, value) in options.iter_mut().filter(|(key, _)| key.ends_with("Name")) {
        if let Some((prefix, local)) = value.as_text().and_then(|text| text.split_once(':'))
            && let Some(namespace) = xml.lookup_namespace_uri(Some(prefix))
        {
            *value = Node::text(&value.place, format!("{{{namespace}}}{local}"));
        }
    }
    for child in children(xml).filter(|child| name(*child) != "description") {
        match name(child) {
            "properties" => options.extend(children(child).map(|entry| property(file, entry, &place))),
            other => options.push((other.into(), file.text(child, &place))),
        }
    }
    let declaration = Node::map(&place, ids.into_iter().map(|(_, id)| ("name", id)));
    definitions.declare_endpoint(scheme, &declaration, Node::map(&place, options), diagnostics);
}

/// Adds Spring's `<bean id class>` or Camel's `<bean name type>`.
pub(super) fn add_xml_bean(
    definitions: &mut Definitions,
    file: &XmlFile<'_>,
    xml: Xml<'_, '_>,
    parent: &Place,
    diagnostics: &mut Diagnostics,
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
    add_bean(definitions, &Node::map(&place, entries), diagnostics);
}

fn properties(file: &XmlFile<'_>, bean: Xml<'_, '_>, place: &Place) -> Node {
    let holder = children(bean).find(|child| name(*child) == "properties").unwrap_or(bean);
    let entries = children(holder).filter(|child| name(*child) == "property");
    Node::map(place, entries.map(|entry| property(file, entry, place)))
}

/// A `<property name>`, or a map's `<entry key>`.
fn property(file: &XmlFile<'_>, property: Xml<'_, '_>, parent: &Place) -> (Text, Node) {
    let place = file.place(property, parent);
    let attribute = |xml: Xml<'_, '_>, names: &[&str]| {
        names.iter().find_map(|name| xml.attribute(*name)).map(|text| Node::text(&place, text))
    };
    let value = attribute(property, &["value", "ref"]).unwrap_or_else(|| match children(property).next() {
        Some(inner) if name(inner) == "bean" => properties(file, inner, &place),
        Some(inner) => {
            attribute(inner, &["bean", "local", "component-id"]).unwrap_or_else(|| file.text(inner, &place))
        }
        None => file.text(property, &place),
    });
    (property.attribute("name").or(property.attribute("key")).unwrap_or_default().into(), value)
}
