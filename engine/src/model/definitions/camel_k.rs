//! Camel K's resources as Camel's items: a Kamelet is a route template, and a Pipe or KameletBinding is a route.

use super::{Definitions, ItemScope};
use crate::model::items::POLICY;
use crate::model::syntax::Node;
use crate::{Code, Diagnostics, Problem, Text};

type Entries = Vec<(Text, Node)>;

/// Adds `document` if it is one of these resources, and returns whether it is.
pub(super) fn add(definitions: &mut Definitions, document: &Node, diagnostics: &mut Diagnostics) -> bool {
    let (item, convert): (_, fn(&Node, &mut Diagnostics) -> Entries) = match text(document, "kind") {
        "Kamelet" => ("routeTemplate", template),
        "Pipe" | "KameletBinding" => ("route", route),
        _ => return false,
    };
    let mut entries = convert(document.get("spec").unwrap_or(document), diagnostics);
    let name = document.get("metadata").and_then(|metadata| metadata.get("name"));
    entries.extend(name.map(|name| ("id".into(), name.clone())));
    definitions.add_item(item, &Node::map(&document.place, entries), ItemScope::Context, diagnostics);
    true
}

fn text<'a>(map: &'a Node, key: &str) -> &'a str {
    map.get(key).and_then(Node::as_text).map_or("", Text::as_str)
}

fn entries_at<'a>(map: &'a Node, key: &str) -> &'a [(Text, Node)] {
    map.get(key).and_then(Node::as_map).unwrap_or_default()
}

fn items_at<'a>(map: &'a Node, key: &str) -> &'a [Node] {
    map.get(key).and_then(Node::as_list).unwrap_or_default()
}

/// A list or a map becomes its JSON text.
fn scalar(value: &Node) -> Node {
    match value.as_text() {
        Some(_) => value.clone(),
        None => Node::text(&value.place, value.to_json().to_string()),
    }
}

fn template(spec: &Node, diagnostics: &mut Diagnostics) -> Entries {
    if let Some(sources) = items_at(spec, "sources").first() {
        let problem = Problem::unsupported("Kamelet field", "sources");
        diagnostics.error(&sources.place, problem.help("write the route under `template`"));
    }
    let definition = spec.get("definition").unwrap_or(spec);
    let parameters = entries_at(definition, "properties").iter().map(|(name, property)| {
        let node = |text: &str| Node::text(&property.place, text);
        let is_required = items_at(definition, "required").iter().any(|it| it.as_text() == Some(name));
        let mut descriptors = items_at(property, "x-descriptors").iter().filter_map(Node::as_text);
        let is_secret =
            text(property, "format") == "password" || descriptors.any(|it| it.ends_with(":password"));
        let options = [
            Some(("name", node(name))),
            property.get("default").filter(|it| !it.is_null()).map(|it| ("defaultValue", scalar(it))),
            (!is_required).then(|| ("required", node("false"))),
            is_secret.then(|| ("secret", node("true"))),
        ];
        Node::map(&property.place, options.into_iter().flatten())
    });
    // Older releases call the template `flow`.
    let written = entries_at(spec, "template").iter().chain(entries_at(spec, "flow"));
    let parameters = ("parameters".into(), Node::list(&definition.place, parameters));
    std::iter::once(parameters).chain(written.filter(|(key, _)| key != "id").cloned()).collect()
}

fn route(spec: &Node, diagnostics: &mut Diagnostics) -> Entries {
    for (key, value) in spec.as_map().unwrap_or_default() {
        if !["source", "steps", "sink", "errorHandler"].contains(&key.as_str()) {
            let problem = Problem::new(Code::Unsupported, format!("a Pipe's `{key}` has no effect here"));
            diagnostics
                .warn(&value.place, problem.help("`sarban import` converts what a Route has a field for"));
        }
    }
    let Some(source) = spec.get("source") else {
        diagnostics.error(&spec.place, Problem::new(Code::MissingOption, "a Pipe needs a `source`"));
        return Vec::new();
    };
    let mut steps = Vec::from_iter(data_type(source, "in").into_iter().chain(data_type(source, "out")));
    let middle = items_at(spec, "steps").iter().map(|step| (step, true));
    for (written, is_action) in middle.chain(spec.get("sink").map(|sink| (sink, false))) {
        let Endpoint { uri, parameters } = Endpoint::read(written, diagnostics);
        let (step, option, uri) = match uri.as_deref().and_then(|uri| uri.strip_prefix("kamelet:")) {
            Some(name) if is_action => ("kamelet", "name", Some(name.into())),
            _ => ("to", "uri", uri),
        };
        let options = Node::map(&written.place, endpoint_options(written, option, uri, parameters));
        steps.extend(data_type(written, "in"));
        steps.push(Node::map(&written.place, [(step, options)]));
        steps.extend(data_type(written, "out"));
    }
    let Endpoint { uri, parameters } = Endpoint::read(source, diagnostics);
    let mut from = endpoint_options(source, "uri", uri, parameters);
    from.push(("steps".into(), Node::list(&spec.place, steps)));
    let handler =
        spec.get("errorHandler").filter(|it| !it.is_null()).map(|it| error_handler(it, diagnostics));
    let from = ("from".into(), Node::map(&source.place, from));
    handler.map(|handler| ("errorHandler".into(), handler)).into_iter().chain([from]).collect()
}

fn endpoint_options(written: &Node, option: &str, uri: Option<String>, parameters: Entries) -> Entries {
    let place = &written.place;
    // As a list, so that two parameters called `key` and `value` are not taken for one pair.
    let pairs = parameters
        .into_iter()
        .map(|(key, value)| Node::map(place, [("key", Node::text(&value.place, key)), ("value", value)]));
    let uri = uri.map(|uri| (option.into(), Node::text(place, uri)));
    uri.into_iter().chain([("parameters".into(), Node::list(place, pairs))]).collect()
}

/// The step that converts a message to the data type of an endpoint's input or output.
fn data_type(endpoint: &Node, side: &str) -> Option<Node> {
    let written = endpoint.get("dataTypes").or(endpoint.get("data-types"))?.get(side)?;
    let name = format!("{}:{}", text(written, "scheme"), text(written, "format"));
    let options = [("toType", Node::text(&written.place, name.trim_start_matches(':')))];
    Some(Node::map(&written.place, [("transformDataType", Node::map(&written.place, options))]))
}

/// A Pipe's source, step, sink or dead letter endpoint.
struct Endpoint {
    /// `None` after a mistake.
    uri: Option<String>,
    parameters: Entries,
}

impl Endpoint {
    fn read(written: &Node, diagnostics: &mut Diagnostics) -> Self {
        // `types` only describes the messages.
        const FIELDS: [&str; 6] = ["ref", "uri", "properties", "dataTypes", "data-types", "types"];
        for (key, value) in written.as_map().unwrap_or_default() {
            if !FIELDS.contains(&key.as_str()) {
                diagnostics.error(&value.place, Problem::unknown("field of a Pipe's endpoint", key, FIELDS));
            }
        }
        let reference = written.get("ref");
        // Camel K's own examples have `properties` inside `ref` as well as beside it.
        let given = reference.into_iter().chain([written]).flat_map(|it| entries_at(it, "properties"));
        let given = given.filter(|(_, value)| !value.is_null());
        let mut parameters = Vec::from_iter(given.map(|(key, value)| (key.clone(), scalar(value))));
        let Some(reference) = reference else {
            return Self { uri: written.get("uri").and_then(Node::as_text).map(Text::to_string), parameters };
        };
        let (name, kind) = (text(reference, "name"), text(reference, "kind"));
        let uri = match (kind, text(reference, "apiVersion")) {
            ("Kamelet", _) => {
                let id = parameters.extract_if(.., |(key, _)| key == "id").last();
                let id = id.and_then(|(_, id)| Some(format!("/{}", id.as_text()?)));
                Some(format!("kamelet:{name}{}", id.unwrap_or_default()))
            }
            ("KafkaTopic", _) => Some(format!("kafka:{name}")),
            (_, group) if group.contains("knative.dev") => {
                Some(format!("knative:{}/{name}", kind.to_lowercase()))
            }
            _ => {
                let problem = Problem::unsupported("Pipe reference to the kind", kind);
                diagnostics.error(&reference.place, problem.help("give its address as `uri`"));
                None
            }
        };
        Self { uri, parameters }
    }

    /// The URI with the parameters as its options.
    fn into_uri(self) -> Option<String> {
        let mut uri = self.uri?;
        for (name, value) in &self.parameters {
            let (joint, value) = (if uri.contains('?') { '&' } else { '?' }, value.as_text()?);
            let is_plain = value.chars().all(|it| it.is_ascii_alphanumeric() || "-_.:/".contains(it));
            uri += &match is_plain || value.starts_with("RAW(") {
                true => format!("{joint}{name}={value}"),
                false if value.contains(")&") => format!("{joint}{name}=RAW{{{value}}}"),
                false => format!("{joint}{name}=RAW({value})"),
            };
        }
        Some(uri)
    }
}

fn error_handler(written: &Node, diagnostics: &mut Diagnostics) -> Node {
    let Some([(kind, settings)]) = written.as_map() else {
        let problem = Problem::invalid("give exactly one of `none`, `log` and `sink`");
        diagnostics.error(&written.place, problem);
        return written.clone();
    };
    let (policy, mut options): (Entries, Entries) =
        entries_at(settings, "parameters").iter().cloned().partition(|(key, _)| POLICY.field(key).is_some());
    options.extend(
        (!policy.is_empty()).then(|| ("redeliveryPolicy".into(), Node::map(&settings.place, policy))),
    );
    let handler = match kind.as_str() {
        "none" => "noErrorHandler",
        "log" => "defaultErrorHandler",
        "sink" | "dead-letter-channel" => {
            let endpoint = settings.get("endpoint").unwrap_or(settings);
            let uri = Endpoint::read(endpoint, diagnostics).into_uri();
            options.extend(uri.map(|uri| ("deadLetterUri".into(), Node::text(&endpoint.place, uri))));
            "deadLetterChannel"
        }
        other => {
            let problem = Problem::unsupported("Pipe error handler", other);
            diagnostics.error(&settings.place, problem.help("use `none`, `log` or `sink`"));
            return written.clone();
        }
    };
    Node::map(&written.place, [(handler, Node::map(&settings.place, options))])
}
