//! Imports a Camel K Integration: its routes, and the traits that have an equivalent in a Route.

use sarban_engine::syntax::Node;
use sarban_engine::{Code, Definitions, Diagnostics, Problem};
use serde_json::{Map, Value as Json, json};

use super::{ImportedContext, append, in_a_programming_language};
use crate::bundle::properties_file;
use crate::manifests::object::text;

/// Traits that are ignored, because they are about building an image or running a JVM.
const IGNORED_TRAITS: [&str; 6] = ["builder", "quarkus", "jvm", "jolokia", "dependencies", "registry"];

pub(super) fn context(object: &Node, diagnostics: &mut Diagnostics) -> Option<ImportedContext> {
    let kind = text(object, "kind").map_or("", |kind| kind);
    if kind != "Integration" {
        diagnostics
            .error(&object.place, Problem::unsupported("Kubernetes kind", kind).help("write it as a Route"));
        return None;
    }
    let metadata = object.get("metadata").unwrap_or(object);
    let context = ImportedContext {
        name: text(metadata, "name").map(ToString::to_string).unwrap_or_default(),
        namespace: text(metadata, "namespace").cloned(),
        place: object.place.clone(),
        definitions: Definitions::default(),
        properties: Vec::new(),
        files: Default::default(),
        spec: Map::new(),
    };
    let mut reader = Reader { context, diagnostics };
    entries(object.get("spec").unwrap_or(object)).iter().for_each(|(key, value)| reader.field(key, value));
    let annotations = metadata.get("annotations").map(entries).unwrap_or_default();
    annotations.iter().for_each(|(key, value)| reader.annotation(key, value));
    Some(reader.context)
}

fn entries(node: &Node) -> &[(sarban_engine::Text, Node)] {
    node.as_map().unwrap_or_default()
}

fn items(node: &Node) -> &[Node] {
    node.as_list().unwrap_or(std::slice::from_ref(node))
}

struct Reader<'a> {
    context: ImportedContext,
    diagnostics: &'a mut Diagnostics,
}

impl Reader<'_> {
    fn field(&mut self, key: &str, value: &Node) {
        match key {
            "flows" => self.context.definitions.add_items(value, self.diagnostics),
            "sources" => items(value).iter().for_each(|source| self.source(source)),
            "replicas" => drop(self.context.spec.insert(key.into(), value.to_json())),
            "serviceAccountName" => self.pod()[key] = value.to_json(),
            "configuration" => {
                for item in items(value) {
                    let (kind, value) =
                        (text(item, "type").map_or("", |it| it), item.get("value").unwrap_or(item));
                    self.setting(kind, value);
                }
            }
            "traits" => entries(value).iter().for_each(|(name, options)| self.read_trait(name, options)),
            // Camel components need no dependency here. An unsupported one is reported where a route uses it.
            "dependencies" => {
                let is_camel_component =
                    |it: &&Node| it.as_text().is_some_and(|name| name.starts_with("camel"));
                items(value)
                    .iter()
                    .filter(|it| !is_camel_component(it))
                    .for_each(|it| self.report_unsupported("this dependency", it));
            }
            _ => self.report_unsupported(&format!("`{key}`"), value),
        }
    }

    fn source(&mut self, source: &Node) {
        let name = text(source, "name").map_or("source", |name| name);
        let language =
            text(source, "language").map(|it| it.as_str()).or(name.rsplit('.').next()).unwrap_or_default();
        let is_compressed = text(source, "compression").is_some_and(|it| it == "true");
        match text(source, "content").filter(|_| !is_compressed) {
            Some(content) if ["yaml", "yml", "xml"].contains(&language) => {
                self.context.definitions.add_source(
                    &format!("{} ({name})", source.place),
                    content,
                    self.diagnostics,
                );
            }
            Some(_) => self.diagnostics.error(&source.place, in_a_programming_language()),
            None => {
                let problem = Problem::new(
                    Code::Unsupported,
                    format!("the text of `{name}` is packed, or is elsewhere"),
                );
                self.diagnostics.error(&source.place, problem.help("put it under `content`"));
            }
        }
    }

    fn read_trait(&mut self, name: &str, options: &Node) {
        // Older releases of Camel K nest the options under `configuration`.
        for (option, value) in entries(options.get("configuration").unwrap_or(options)) {
            self.trait_option(name, option, value);
        }
    }

    /// Reads a trait option from an annotation, where a list is written as JSON.
    fn annotation(&mut self, key: &str, value: &Node) {
        let setting = key.strip_prefix("trait.camel.apache.org/").and_then(|it| it.split_once('.'));
        let Some((name, option)) = setting else { return };
        let list =
            value.as_text().and_then(|it| serde_json::from_str::<Json>(it).ok()).filter(Json::is_array);
        let list = list.map(|list| Node::from_json(&value.place, &list));
        self.trait_option(name, option, list.as_ref().unwrap_or(value));
    }

    fn trait_option(&mut self, name: &str, option: &str, value: &Node) {
        if IGNORED_TRAITS.contains(&name) {
            return;
        }
        let mut resource = |side: &str, what: &str| self.pod()["resources"][side][what] = value.to_json();
        // The same option is `limitCPU` under `traits` and `limit-cpu` in an annotation.
        match (name, option.replace('-', "").to_ascii_lowercase().as_str()) {
            ("container", "requestcpu") => resource("requests", "cpu"),
            ("container", "requestmemory") => resource("requests", "memory"),
            ("container", "limitcpu") => resource("limits", "cpu"),
            ("container", "limitmemory") => resource("limits", "memory"),
            ("camel", "properties") => items(value).iter().for_each(|it| self.setting("property", it)),
            ("environment", "vars") => items(value).iter().for_each(|it| self.setting("env", it)),
            ("mount", "configs") => items(value).iter().for_each(|it| self.setting("config", it)),
            ("mount", "resources") => items(value).iter().for_each(|it| self.setting("resource", it)),
            _ => self.report_unsupported(&format!("the trait option `{name}.{option}`"), value),
        }
    }

    fn setting(&mut self, kind: &str, node: &Node) {
        let value = node.as_text().map_or("", |text| text);
        let assigned = value.split_once('=').map(|(key, value)| (key.trim(), value.trim()));
        // A reference to a single key (`/`) or with a mount path (`@`) has no equivalent in a Route.
        let object = value.split_once(':').filter(|_| !value.contains(['/', '@'])).unwrap_or((kind, value));
        let spec = &mut self.context.spec;
        match (kind, assigned, object) {
            // Camel K writes each as a line of a properties file, so Java's escapes apply.
            ("property", Some(_), _) => {
                let mut parsed = Diagnostics::default();
                self.context.properties.extend(properties_file::parse(
                    &node.place,
                    value.trim().as_bytes(),
                    &mut parsed,
                ));
                parsed.errors().for_each(|it| self.diagnostics.error(&node.place, it.problem.clone()));
            }
            ("env", Some((name, value)), _) if !sarban_engine::names_credential(name) => {
                let variable = json!({"name": name, "value": value});
                self.pod().as_object_mut().into_iter().for_each(|pod| append(pod, "env", variable.clone()));
            }
            ("config" | "secret", _, ("secret", name)) => {
                append(spec, "propertiesFrom", json!({"secretRef": {"name": name}}))
            }
            ("config" | "configmap", _, ("configmap", name)) => {
                append(spec, "propertiesFrom", json!({"configMapRef": {"name": name}}));
            }
            ("resource", _, ("configmap", name)) => {
                append(spec, "files", json!({"configMapRef": {"name": name}}))
            }
            _ => self.report_unsupported(&format!("this `{kind}` setting"), node),
        }
    }

    fn pod(&mut self) -> &mut Json {
        self.context.spec.entry("pod").or_insert_with(|| json!({}))
    }

    fn report_unsupported(&mut self, what: &str, node: &Node) {
        let problem = Problem::new(Code::Unsupported, format!("{what} is not carried over"));
        self.diagnostics.error(
            &node.place,
            problem.help("see whether the Route needs it, and whether `pod` has a field for it"),
        );
    }
}
