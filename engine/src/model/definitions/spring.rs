//! Beans that name a Java class. Those of Camel's own classes become the items that they configure.

use roxmltree::Node as Xml;

use super::wiring::{holds_settings, in_spring_file, with_camel_placeholders};
use super::xml::{XmlFile, children, name};
use super::{Definitions, ItemScope};
use crate::model::syntax::Node;
use crate::model::{Shape, SpannedText, is_listed, items};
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

/// Rewrites `${key}` in an item that the container makes as a bean, and so fills in. It does not look inside routes.
pub(super) fn with_placeholders(xml: Xml<'_, '_>, item: Node) -> Node {
    let beans = "bean cxfEndpoint endpoint errorHandler redeliveryPolicyProfile";
    if in_spring_file(xml) && is_listed(name(xml), beans) { with_camel_placeholders(&item) } else { item }
}

/// Rewrites the attribute `ref`, by which Camel 2 names an endpoint or a data format, in today's form.
pub(super) fn expand_ref(shape: &Shape, attributes: &mut [(Text, Node)]) {
    let Some((key, value)) =
        attributes.iter_mut().find(|(key, _)| key == "ref" && shape.field("ref").is_none())
    else {
        return;
    };
    if shape.data_format_field().is_some() {
        (*key, *value) = ("custom".into(), Node::map(&value.place, [("ref", value.clone())]));
    } else if let Some(name) = value.as_text().filter(|_| shape.field("uri").is_some()) {
        (*key, *value) = ("uri".into(), Node::text(&value.place, format!("ref:{name}")));
    }
}

/// Adds `{name, type, properties}`, as Camel's YAML declares a bean.
pub(super) fn add_bean(definitions: &mut Definitions, bean: &Node, diagnostics: &mut Diagnostics) {
    if definitions.add_wiring_bean(bean, diagnostics) {
        return;
    }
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
        "TransactionErrorHandlerBuilder" | "SpringTransactionErrorHandlerDefinition" => {
            as_handler("transactionErrorHandler")
        }
        "LoggingErrorHandlerBuilder" => as_handler("loggingErrorHandler"),
        "NoErrorHandlerBuilder" | "NoErrorHandlerDefinition" => as_handler("noErrorHandler"),
        "RedeliveryPolicy" | "RedeliveryPolicyDefinition" => (&items::POLICY_PROFILE, properties.collect()),
        "Resilience4jConfigurationDefinition" => (&items::RESILIENCE4J, properties.collect()),
        "FaultToleranceConfigurationDefinition" => (&items::FAULT_TOLERANCE, properties.collect()),
        "ThrottlingExceptionRoutePolicy" => {
            (&items::EXCEPTION_POLICY, super::route_policies::options(bean, diagnostics))
        }
        "ThrottlingInflightRoutePolicy" => (&items::INFLIGHT_POLICY, properties.collect()),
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
        let is_read = key == "constructors" && std::ptr::eq(shape, &items::EXCEPTION_POLICY);
        if !is_read && !["name", "type", "properties"].contains(&key.as_str()) {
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
    let options = with_placeholders(xml, Node::map(&place, options));
    definitions.declare_endpoint(scheme, &declaration, options, diagnostics);
}

/// Adds Spring's `<bean id class>` or Camel's `<bean name type>`.
pub(super) fn add_xml_bean(
    definitions: &mut Definitions,
    file: &XmlFile<'_>,
    xml: Xml<'_, '_>,
    parent: &Place,
    diagnostics: &mut Diagnostics,
) {
    let bean = with_placeholders(xml, bean_node(file, xml, parent));
    match xml.attribute("class") {
        Some(class) if bean.get("name").is_none() && !holds_settings(class) => {
            let message = format!("the bean of the Java class `{class}` has no id, so it is passed over");
            let help = "no route can call it; if it does something by itself, do that in a route";
            diagnostics.warn(&bean.place, Problem::new(Code::Unsupported, message).help(help));
        }
        _ => add_bean(definitions, &bean, diagnostics),
    }
}

/// The bean as Camel's YAML would declare it.
fn bean_node(file: &XmlFile<'_>, xml: Xml<'_, '_>, parent: &Place) -> Node {
    let place = file.place(xml, parent);
    let attributes = file.attributes(xml, &place).into_iter().filter(|(key, _)| !is_short_property(xml, key));
    let attributes = attributes.map(|(key, value)| match key.as_str() {
        "id" => ("name".into(), value),
        "class" => ("type".into(), value),
        _ => (key, value),
    });
    let known = "property properties description constructorArg argument constructors";
    let others = children(xml).filter(|child| !is_listed(name(*child), known));
    let others = others.map(|child| (name(child).into(), file.text(child, &place)));
    let arguments = constructor_arguments(file, xml, &place);
    let arguments = (!arguments.is_empty()).then(|| ("constructors".into(), Node::map(&place, arguments)));
    let properties = ("properties".into(), properties(file, xml, &place));
    Node::map(&place, attributes.chain(others).chain(arguments).chain([properties]))
}

/// Each argument by its name or position. One that refers to a bean is `#bean:NAME`.
fn constructor_arguments(file: &XmlFile<'_>, bean: Xml<'_, '_>, place: &Place) -> Vec<(Text, Node)> {
    let holder = children(bean).find(|child| name(*child) == "constructors").unwrap_or(bean);
    let arguments = children(holder).filter(|it| is_listed(name(*it), "constructorArg argument constructor"));
    let argument = |(position, xml): (usize, Xml<'_, '_>)| {
        let (key, mut value) = property(file, xml, place);
        if xml.has_attribute("ref") || children(xml).any(|child| name(child) == "ref") {
            value = Node::text(&value.place, format!("#bean:{}", value.as_text().map_or("", Text::as_str)));
        }
        let index = || xml.attribute("index").map_or_else(|| position.to_string().into(), Text::from);
        (if key.is_empty() { index() } else { key }, value)
    };
    arguments.enumerate().map(argument).collect()
}

/// Whether the attribute is in Spring's `p` namespace, and so stands for a `<property>`.
fn is_short_property(bean: Xml<'_, '_>, attribute: &str) -> bool {
    bean.has_attribute(("http://www.springframework.org/schema/p", attribute))
}

fn properties(file: &XmlFile<'_>, bean: Xml<'_, '_>, place: &Place) -> Node {
    let holder = children(bean).find(|child| name(*child) == "properties").unwrap_or(bean);
    let entries = children(holder).filter(|child| name(*child) == "property");
    let short = file.attributes(bean, place).into_iter().filter(|(key, _)| is_short_property(bean, key));
    let short = short.map(|(key, value)| (Text::from(key.trim_end_matches("-ref")), value));
    Node::map(place, short.chain(entries.map(|entry| property(file, entry, place))))
}

/// A `<property name>`, or a map's `<entry key>`.
fn property(file: &XmlFile<'_>, property: Xml<'_, '_>, parent: &Place) -> (Text, Node) {
    let place = file.place(property, parent);
    let attribute = |xml: Xml<'_, '_>, names: &[&str]| {
        names.iter().find_map(|name| xml.attribute(*name)).map(|text| Node::text(&place, text))
    };
    let value = attribute(property, &["value", "ref"]).unwrap_or_else(|| match children(property).next() {
        Some(inner) if name(inner) == "bean" && inner.attribute("class").is_some_and(holds_settings) => {
            bean_node(file, inner, &place)
        }
        Some(inner)
            if property.attribute("name") == Some("halfOpenHandler")
                && let Some(class) = inner.attribute("class") =>
        {
            Node::text(&place, format!("#class:{class}"))
        }
        Some(inner) if name(inner) == "bean" => properties(file, inner, &place),
        Some(inner) if children(inner).count() > 1 && children(inner).all(|it| name(it) == "value") => {
            Node::list(&place, children(inner).map(|item| file.text(item, &place)))
        }
        Some(inner) => {
            let only_item = children(inner).next().filter(|_| children(inner).count() == 1);
            attribute(inner, &["bean", "local", "component-id"]).unwrap_or_else(|| {
                file.text(only_item.filter(|it| name(*it) == "value").unwrap_or(inner), &place)
            })
        }
        None => file.text(property, &place),
    });
    (property.attribute("name").or(property.attribute("key")).unwrap_or_default().into(), value)
}
