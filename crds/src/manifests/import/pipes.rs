//! Imports Camel K's Pipes, and gives each Route the Kamelets that it uses.

use std::collections::BTreeSet;

use sarban_engine::syntax::{Form, Node};
use sarban_engine::{Code, Diagnostics, Problem, Text, names_credential};

use super::{ImportedContext, camel_k};
use crate::manifests::Manifests;
use crate::manifests::kamelets::name_of;
use crate::manifests::object::text;

/// The fields of a Pipe that make its route. The others are those of an Integration.
const ROUTE_FIELDS: [&str; 4] = ["source", "steps", "sink", "errorHandler"];

/// The Integration that holds all of `resource` but its route.
fn as_integration(resource: &Node, fields: Vec<(Text, Node)>) -> Node {
    let place = &resource.place;
    let metadata = resource.get("metadata").map(|it| ("metadata", it.clone()));
    let own = [("kind", Node::text(place, "Integration")), ("spec", Node::map(place, fields))];
    Node::map(place, metadata.into_iter().chain(own))
}

pub(super) fn context(
    manifests: &Manifests,
    pipe: &Node,
    diagnostics: &mut Diagnostics,
) -> Option<ImportedContext> {
    let spec = pipe.get("spec").unwrap_or(pipe);
    let fields = spec.as_map().unwrap_or_default().iter().cloned();
    let (mut route, mut others): (Vec<_>, Vec<_>) =
        fields.partition(|(key, _)| ROUTE_FIELDS.contains(&key.as_str()));
    let nested = Vec::from_iter(others.extract_if(.., |(key, _)| key == "integration"));
    others.extend(nested.iter().flat_map(|(_, it)| it.as_map().unwrap_or_default()).cloned());
    let mut context = camel_k::context(&as_integration(pipe, others), diagnostics)?;
    context.properties.splice(..0, manifests.application_properties.iter().cloned());
    for (key, value) in &mut route {
        move_credentials(manifests, value, key, &[], &mut context.properties);
    }
    context.is_pipe = true;
    let head = pipe.as_map()?.iter().filter(|(key, _)| key != "spec").cloned();
    let pipe = Node::map(&pipe.place, head.chain([("spec".into(), Node::map(&spec.place, route))]));
    context.definitions.add_items(&pipe, diagnostics);
    Some(context)
}

/// Replaces each credential among an endpoint's `properties` with a placeholder such as `{{sink.password}}`. The import
/// then leaves that property out, and asks for a Secret. `secret` has the secret parameters of the enclosing Kamelet.
fn move_credentials(
    manifests: &Manifests,
    node: &mut Node,
    path: &str,
    secret: &[String],
    properties: &mut Vec<(Text, Text)>,
) {
    let own = node.get("ref").and_then(|it| text(it, "name")).map(|name| manifests.secret_parameters(name));
    match &mut node.form {
        Form::List(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                move_credentials(manifests, item, &format!("{path}.{index}"), secret, properties);
            }
        }
        Form::Map(entries) => {
            for (key, value) in entries {
                let is_secret = names_credential(key) && !key.to_ascii_lowercase().contains("endpoint")
                    || secret.iter().any(|it| it == key.as_str());
                let inner = own.as_deref().filter(|_| key == "properties").unwrap_or_default();
                match value
                    .as_text()
                    .filter(|text| is_secret && !text.contains("{{") && text.parse::<bool>().is_err())
                {
                    Some(text) => {
                        properties.push((format!("{path}.{key}").into(), text.clone()));
                        *value = Node::text(&value.place, format!("{{{{{path}.{key}}}}}"));
                    }
                    None => move_credentials(manifests, value, path, inner, properties),
                }
            }
        }
        _ => {}
    }
}

/// Adds to each context the Kamelets that it uses, and to a Pipe's also its files. Reports the given Kamelets
/// that none uses. If there is no context, each of those becomes a Route that holds only its template.
pub(super) fn add_kamelets(
    manifests: &Manifests,
    contexts: &mut Vec<(ImportedContext, Diagnostics)>,
    diagnostics: &mut Diagnostics,
) {
    let is_alone = contexts.is_empty();
    for kamelet in manifests.kamelets().filter(|_| is_alone) {
        let Some(mut context) = camel_k::context(&as_integration(kamelet, Vec::new()), diagnostics) else {
            continue;
        };
        let mut own = Diagnostics::default();
        context.definitions.add_items(kamelet, &mut own);
        let problem =
            Problem::new(Code::Suspicious, "this Kamelet becomes a Route that has a template and no route");
        diagnostics
            .warn(&kamelet.place, problem.help("import it together with the Pipes or routes that use it"));
        contexts.push((context, own));
    }
    let mut used = BTreeSet::new();
    for (context, own) in contexts {
        let mut properties = context.environment().properties;
        manifests.given_properties.iter().for_each(|(key, value)| properties.set(key.clone(), value.clone()));
        used.extend(manifests.define_kamelets(&mut context.definitions, &properties, own));
        if context.is_pipe {
            let items = context.definitions.export().items.into_iter().map(|item| format!("{item:#}"));
            let values = properties.keys().filter_map(|key| properties.get(key)).map(Text::to_string);
            let mut clashes = Diagnostics::default();
            context.files = manifests.files_mentioned_in(items.chain(values).collect(), &mut clashes);
            clashes.into_iter().for_each(|it| own.error(&it.place, it.problem));
        }
    }
    for kamelet in
        manifests.kamelets().filter(|it| !is_alone && name_of(it).is_none_or(|name| !used.contains(name)))
    {
        let problem = Problem::new(Code::Suspicious, "no route uses this Kamelet, so it is not carried over");
        diagnostics.warn(&kamelet.place, problem);
    }
}
