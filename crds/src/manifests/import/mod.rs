//! Converts Camel files and Camel K Integrations to Sarban's resources.
//!
//! Each Integration ([`camel_k`]) becomes one Route, and so do all the plain files together. [`skeletons`]
//! replace Java beans, and [`split`] moves error handlers and configurations into resources of their own.
//! Anything that the engine does not support is copied unchanged and listed as work to do.

mod camel_k;
mod names;
mod pipes;
mod skeletons;
mod split;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::PathBuf;

use bytes::Bytes;
use k8s_openapi::ByteString;
use sarban_engine::{
    Code, Definitions, Diagnostics, Engine, Environment, Place, Problem, Redactor, Text, names_credential,
};
use serde_json::{Map, Value as Json, json};

use self::names::Names;
use super::kamelets::{is_kamelet, is_pipe};
use super::object::API_VERSION;
use super::{Finding, Inputs, Manifests};

/// The outcome of an import.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    pub resources: Vec<Json>,
    /// What must be finished by hand, each with its location in the input files.
    pub todo: Vec<Finding>,
}

impl Imported {
    /// A file name and the YAML text for each resource.
    pub fn files(&self) -> impl Iterator<Item = (String, String)> {
        self.resources.iter().map(|resource| {
            let [kind, name] = [&resource["kind"], &resource["metadata"]["name"]].map(Json::as_str);
            let name =
                format!("{}.{}.yaml", name.unwrap_or_default(), kind.unwrap_or_default().to_lowercase());
            (name, serde_saphyr::to_string(resource).expect("a resource holds only JSON data"))
        })
    }
}

/// One Camel context that is being converted to a Route.
struct ImportedContext {
    name: String,
    namespace: Option<Text>,
    place: Place,
    definitions: Definitions,
    properties: Vec<(Text, Text)>,
    files: BTreeMap<Text, Bytes>,
    /// Fields of the Route's spec that are already known.
    spec: Map<String, Json>,
}

/// Imports `inputs`. `name` names the Route made from the plain files. By default that is named after its
/// first route or file.
pub fn import(inputs: &Inputs, name: Option<&str>, engine: &Engine) -> Imported {
    import_with_kamelets(inputs, name, &[], engine)
}

/// Like [`import`]. A Kamelet that is neither among `inputs` nor built in is taken from the folders of `catalogue`.
pub fn import_with_kamelets(
    inputs: &Inputs,
    name: Option<&str>,
    catalogue: &[PathBuf],
    engine: &Engine,
) -> Imported {
    let mut manifests = Manifests::gather(inputs);
    manifests.add_catalogue(catalogue);
    let mut diagnostics = manifests.diagnostics.clone();
    let mut contexts = Vec::from_iter(manifests.plain_imported_context(name, &mut diagnostics));
    for object in manifests.objects.camel_k.iter().filter(|object| !is_kamelet(object)) {
        let context = if is_pipe(object) { pipes::context } else { camel_k::context };
        contexts.extend(context(object, &mut diagnostics));
    }
    pipes::add_kamelets(&manifests, &mut contexts, &mut diagnostics);
    for program in inputs.programs() {
        let text = program.read(&mut diagnostics).unwrap_or_default();
        if String::from_utf8_lossy(&text).contains("RouteBuilder") {
            diagnostics.error(&program.place(), in_a_programming_language());
        }
    }
    if contexts.is_empty() && !diagnostics.has_errors() {
        let problem = Problem::new(Code::MissingOption, "there is no Camel file or Integration here");
        diagnostics.error(&inputs.place(), problem);
    }
    let (mut names, mut resources) = (Names::default(), Vec::new());
    for mut context in contexts {
        context.properties.extend(manifests.given_properties.iter().cloned());
        resources.extend(context.into_resources(engine, &mut names, &mut diagnostics));
    }
    let mut todo = manifests.findings(diagnostics);
    todo.retain(|finding| !skeletons::is_fixed(&finding.diagnostic));
    Imported { resources, todo }
}

fn in_a_programming_language() -> Problem {
    Problem::new(Code::Unsupported, "routes in a programming language cannot be imported")
        .help("let Camel write them out with the property `camel.main.dumpRoutes=yaml`, and import that")
}

impl Manifests {
    fn plain_imported_context(
        &self,
        name: Option<&str>,
        diagnostics: &mut Diagnostics,
    ) -> Option<ImportedContext> {
        let first = &self.camel_files.first()?.name;
        let mut definitions = Definitions::default();
        self.define_camel_files(&mut definitions, diagnostics);
        let items = definitions.export().items;
        let route_id = items.iter().find_map(|item| item.get("route")?.get("id")?.as_str());
        let stem = first.rsplit('/').next().and_then(|file| file.split('.').next());
        Some(ImportedContext {
            name: name.or(route_id).or(stem).unwrap_or_default().into(),
            namespace: None,
            place: Place::new(first.clone()),
            definitions,
            properties: self.application_properties.clone(),
            files: self.resource_files(diagnostics),
            spec: Map::new(),
        })
    }
}

impl ImportedContext {
    fn into_resources(
        mut self,
        engine: &Engine,
        names: &mut Names,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Json> {
        self.name = names.take("Route", &self.name);
        let environment = self.environment();
        let skeletons = skeletons::write(&mut self.definitions, &environment, engine, diagnostics);
        let mut exported = self.definitions.export();
        exported.beans.extend(skeletons);
        let shared = split::split(exported, &self.name, &environment.properties, names);
        if shared.has_default {
            let problem = Problem::new(
                Code::Suspicious,
                "a nameless configuration becomes a default one, which serves every Route of its namespace",
            );
            diagnostics.warn(
                &self.place,
                problem.help("if that is too wide, remove `default` and let the routes name it"),
            );
        }
        let mut spec = shared.route;
        let files = self.take_files(diagnostics);
        self.take_properties(diagnostics);
        if !files.is_empty() {
            append(
                &mut self.spec,
                "files",
                json!({"configMapRef": {"name": format!("{}-files", self.name)}}),
            );
        }
        spec.append(&mut self.spec);

        let mut resources = Vec::new();
        let mut add = |api_version: &str, kind: &str, name: &str, content: Map<String, Json>| {
            let mut resource = json!({"apiVersion": api_version, "kind": kind, "metadata": {"name": name}});
            if let Some(namespace) = &self.namespace {
                resource["metadata"]["namespace"] = namespace.as_str().into();
            }
            content.into_iter().for_each(|(key, value)| resource[key] = value);
            if let Some(description) =
                resource["spec"].as_object_mut().and_then(|it| it.shift_remove("description"))
            {
                resource["metadata"]["annotations"] = json!({"kubernetes.io/description": description});
            }
            resource.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, it| !it.is_null()));
            resources.push(resource);
        };
        if !files.is_empty() {
            add("v1", "ConfigMap", &format!("{}-files", self.name), files);
        }
        // Files that hold only error handlers and configurations need no Route.
        let route = (spec.contains_key("from") || spec.contains_key("routes"))
            .then(|| ("Route", self.name.clone(), spec));
        for (kind, name, spec) in shared.resources.into_iter().chain(route) {
            add(API_VERSION, kind, &name, Map::from_iter([("spec".into(), spec.into())]));
        }
        resources
    }

    fn environment(&self) -> Environment {
        let mut environment = Environment::default();
        environment.files.clone_from(&self.files);
        self.properties
            .iter()
            .for_each(|(key, value)| environment.properties.set(key.clone(), value.clone()));
        environment.properties.hide_environment();
        if self.spec.contains_key("propertiesFrom") {
            environment.properties.allow_hidden();
        }
        if self.spec.contains_key("files") {
            environment.properties.allow_hidden_files();
        }
        environment
    }

    /// Moves the properties into the spec. Credentials are left out, because the output is meant for Git.
    fn take_properties(&mut self, diagnostics: &mut Diagnostics) {
        let is_credential = |(key, value): &(Text, Text)| {
            !value.starts_with("{{")
                && (names_credential(key) || Redactor::default().redact(value) != value.as_str())
        };
        let latest = BTreeMap::from_iter(self.properties.drain(..));
        let (secret, public): (Vec<_>, Vec<_>) = latest.into_iter().partition(is_credential);
        if !public.is_empty() {
            let properties = public.iter().map(|(key, value)| (key.as_str(), value.as_str()));
            self.spec.insert("properties".into(), properties.collect());
        }
        if !secret.is_empty() {
            let (name, keys) =
                (format!("{}-secrets", self.name), Vec::from_iter(secret.iter().map(|it| it.0.as_str())));
            let message =
                format!("these properties look like credentials, and are left out: {}", keys.join(", "));
            let help = format!("create the Secret `{name}` with those keys");
            diagnostics.error(&self.place, Problem::new(Code::MissingProperty, message).help(help));
            append(&mut self.spec, "propertiesFrom", json!({"secretRef": {"name": name}}));
        }
    }

    /// The fields of a ConfigMap that holds the files. Private keys are left out.
    fn take_files(&mut self, diagnostics: &mut Diagnostics) -> Map<String, Json> {
        let mut fields = Map::new();
        for (name, bytes) in std::mem::take(&mut self.files) {
            let (field, value) = match str::from_utf8(&bytes) {
                Ok(text) if text.contains("PRIVATE KEY-----") => {
                    let problem =
                        Problem::new(Code::MissingOption, format!("the private key `{name}` is left out"));
                    diagnostics.error(
                        &self.place,
                        problem.help("put it into a Secret, and mount that under `pod.volumes`"),
                    );
                    continue;
                }
                Ok(text) => ("data", json!(text)),
                Err(_) => ("binaryData", json!(ByteString(bytes.to_vec()))),
            };
            fields.entry(field).or_insert_with(|| json!({}))[name.as_str()] = value;
        }
        fields
    }
}

fn append(fields: &mut Map<String, Json>, list: &str, item: Json) {
    fields
        .entry(list)
        .or_insert_with(|| json!([]))
        .as_array_mut()
        .into_iter()
        .for_each(|it| it.push(item.clone()));
}
