//! Imports a Camel K Integration: its routes, its metadata, and the traits that have an equivalent in a Route.
//! A modeline sets the same things from a comment.

use sarban_engine::syntax::Node;
use sarban_engine::{Code, Definitions, Diagnostics, Problem, Text};
use serde_json::{Map, Value as Json, json};

use super::{ImportedContext, append, in_a_programming_language};
use crate::bundle::modeline::{self, ModelineOption, is_needless_dependency};
use crate::bundle::properties_file;
use crate::manifests::application::read_beside;
use crate::manifests::object::text;

/// Traits that are ignored, because they are about building an image or running a JVM.
const IGNORED_TRAITS: [&str; 6] = ["builder", "quarkus", "jvm", "jolokia", "dependencies", "registry"];
/// Traits that only switch on what every Route has.
const BUILT_IN_TRAITS: [&str; 7] =
    ["camel", "container", "deployment", "environment", "health", "mount", "service"];
/// The prefixes of system properties that the JVM itself reads, such as its trust store, proxy and time zone.
const JVM_PROPERTIES: [&str; 10] =
    ["java.", "javax.", "jdk.", "sun.", "com.sun.", "user.", "file.encoding", "http.", "https.", "socks"];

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
        is_pipe: false,
        spec: Map::new(),
        metadata: Map::from_iter([("labels".into(), json!({})), ("annotations".into(), json!({}))]),
    };
    let mut reader = Reader { context, diagnostics, system_properties: Vec::new() };
    // The modelines of the sources come first, so that the Integration's own fields override them.
    let mut fields = Vec::from_iter(entries(object.get("spec").unwrap_or(object)));
    fields.sort_by_key(|(key, _)| !["flows", "sources"].contains(&key.as_str()));
    fields.into_iter().for_each(|(key, value)| reader.field(key, value));
    entries(metadata).iter().for_each(|(key, value)| reader.metadata(key, value));
    Some(reader.finish())
}

/// Adds to a context of plain files what their modelines set, apart from the properties, which it has already.
pub(super) fn with_modelines(
    context: ImportedContext,
    options: &[ModelineOption],
    diagnostics: &mut Diagnostics,
) -> ImportedContext {
    let mut reader = Reader { context, diagnostics, system_properties: Vec::new() };
    for option in options {
        let mut read = Diagnostics::default();
        match option.properties_file() {
            Some(path) => drop(read_beside(&option.place, path, &mut read)),
            None if option.property().is_some() => drop(option.properties(&mut read)),
            None => reader.modeline(option),
        }
        // A file that is not there only gets a warning from a check.
        for it in read.into_iter().filter(|it| it.problem.code != Code::Suspicious) {
            reader.diagnostics.error(&it.place, it.problem);
        }
    }
    reader.finish()
}

fn entries(node: &Node) -> &[(Text, Node)] {
    node.as_map().unwrap_or_default()
}

fn items(node: &Node) -> &[Node] {
    node.as_list().unwrap_or(std::slice::from_ref(node))
}

struct Reader<'a> {
    context: ImportedContext,
    diagnostics: &'a mut Diagnostics,
    /// The JVM's `-D` options, which override all other properties.
    system_properties: Vec<(Text, Text)>,
}

impl Reader<'_> {
    fn finish(mut self) -> ImportedContext {
        self.context.properties.append(&mut self.system_properties);
        self.context
    }

    /// The fields that are not named here are the name, the namespace and those that the API server sets.
    fn metadata(&mut self, field: &str, node: &Node) {
        match field {
            "labels" | "annotations" => {
                entries(node).iter().for_each(|(key, value)| self.tag(field, key, value))
            }
            "finalizers" | "ownerReferences" => self.report_unsupported(&format!("`metadata.{field}`"), node),
            _ => {}
        }
    }

    /// Carries over a label or an annotation, unless it speaks to Camel K's operator or is kubectl's own.
    fn tag(&mut self, field: &str, key: &str, value: &Node) {
        let domain = key.split_once('/').map_or("", |(domain, _)| domain);
        if domain == "trait.camel.apache.org" {
            self.annotation(key, value);
        } else if domain != "camel.apache.org" && key != "kubectl.kubernetes.io/last-applied-configuration" {
            let tags = self.context.metadata.entry(field).or_insert_with(|| json!({}));
            tags[key] = value.as_text().map_or("", Text::as_str).into();
        }
    }

    fn modeline(&mut self, option: &ModelineOption) {
        let (name, node) = (option.name.as_str(), Node::text(&option.place, option.value.clone()));
        let assigned =
            option.value.split_once('=').map(|(key, value)| (key, Node::text(&option.place, value)));
        match (name, assigned) {
            _ if option.is_needless() || name == "name" => {}
            ("property" | "env" | "config" | "resource" | "secret" | "configmap", _) => {
                self.setting(name, &node)
            }
            ("volume", _) => self.volume(&node),
            ("service-account", _) => self.field("serviceAccountName", &node),
            ("profile", _) => self.field(name, &node),
            ("dependency", _) => self.field("dependencies", &node),
            ("label" | "annotation", Some((key, value))) => self.tag(&format!("{name}s"), key, &value),
            ("trait", Some((key, value))) => {
                let (name, option) = key.split_once('.').unwrap_or((key, ""));
                self.trait_option(name, option, &value);
            }
            _ => self.report_unsupported(&format!("the modeline's `{name}`"), &node),
        }
    }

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
            "dependencies" => {
                let is_needed = |it: &&Node| !it.as_text().is_some_and(|name| is_needless_dependency(name));
                items(value)
                    .iter()
                    .filter(is_needed)
                    .for_each(|it| self.report_unsupported("this dependency", it));
            }
            // They only concern the build.
            "repositories" => {}
            "profile" if value.as_text().is_some_and(|name| name.eq_ignore_ascii_case("kubernetes")) => {}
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
                let label = format!("{} ({name})", source.place);
                self.context.definitions.add_source(&label, content, self.diagnostics);
                modeline::options(&label, content).iter().for_each(|option| self.modeline(option));
                for (key, value) in entries(source) {
                    if !["name", "language", "content", "compression"].contains(&key.as_str()) {
                        self.report_unsupported(&format!("a source's `{key}`"), value);
                    }
                }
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
        if options.as_map().is_none() && !options.is_null() {
            self.report_unsupported(&format!("the trait `{name}`"), options);
        }
        for (option, value) in entries(options) {
            match option.as_str() {
                // Older releases of Camel K nest the options.
                "configuration" => self.read_trait(name, value),
                _ => self.trait_option(name, option, value),
            }
        }
    }

    /// Reads a trait option from an annotation, where a list is written as JSON.
    fn annotation(&mut self, key: &str, value: &Node) {
        let setting = key.strip_prefix("trait.camel.apache.org/").and_then(|it| it.split_once('.'));
        let Some((name, option)) = setting else {
            return self.report_unsupported(&format!("the annotation `{key}`"), value);
        };
        let list =
            value.as_text().and_then(|it| serde_json::from_str::<Json>(it).ok()).filter(Json::is_array);
        let list = list.map(|list| Node::from_json(&value.place, &list));
        self.trait_option(name, option, list.as_ref().unwrap_or(value));
    }

    fn trait_option(&mut self, name: &str, option: &str, value: &Node) {
        let setting = value.as_text().map_or("", Text::as_str);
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
            ("mount", "volumes") => items(value).iter().for_each(|it| self.volume(it)),
            ("jvm", "options") => items(value).iter().for_each(|it| self.jvm_option(it)),
            ("jvm", "classpath" | "jar" | "agents" | "cacert" | "cacertificates") => {
                self.report_unsupported(&format!("the trait option `{name}.{option}`"), value);
            }
            _ if IGNORED_TRAITS.contains(&name) => {}
            (_, "enabled") if setting == BUILT_IN_TRAITS.contains(&name).to_string() => {}
            ("prometheus", "enabled" | "podmonitor" | "podmonitorlabels") => {
                let message = format!(
                    "`{name}.{option}` is left out: every runner serves metrics, and has no PodMonitor of its own"
                );
                let help = "turn on `monitoring.podMonitor` in the chart, which covers all Routes";
                self.diagnostics.warn(&value.place, Problem::new(Code::Suspicious, message).help(help));
            }
            ("camel", "runtimeversion" | "runtimeprovider") => {}
            ("mount", "hotreload")
            | ("health", "livenessprobeenabled" | "readinessprobeenabled" | "startupprobeenabled")
                if setting == "true" => {}
            _ => self.report_unsupported(&format!("the trait option `{name}.{option}`"), value),
        }
    }

    /// `-D` sets a property. The options that tune the JVM need no equivalent.
    fn jvm_option(&mut self, node: &Node) {
        let option = node.as_text().map_or("", |text| text.trim());
        match option.strip_prefix("-D").map(|it| it.split_once('=').unwrap_or((it, ""))) {
            Some((key, _)) if JVM_PROPERTIES.iter().any(|prefix| key.starts_with(prefix)) => {
                self.report_unsupported(&format!("the JVM's property `{key}`"), node);
            }
            Some((key, value)) => self.system_properties.push((key.into(), value.into())),
            None if ["-X", "-server", "-verbose", "--add-"].iter().any(|it| option.starts_with(it)) => {}
            None => self.report_unsupported("this option of the JVM", node),
        }
    }

    /// Mounts `CLAIM:/PATH`. With further parts, Camel K would also create the claim.
    fn volume(&mut self, node: &Node) {
        let parts = node.as_text().and_then(|text| text.split_once(':'));
        let Some((claim, path)) = parts.filter(|(_, path)| path.starts_with('/') && !path.contains(':'))
        else {
            return self.report_unsupported("this volume", node);
        };
        if let Some(pod) = self.pod().as_object_mut() {
            add_once(pod, "volumes", json!({"name": claim, "persistentVolumeClaim": {"claimName": claim}}));
            add_once(pod, "volumeMounts", json!({"name": claim, "mountPath": path}));
        }
    }

    fn setting(&mut self, kind: &str, node: &Node) {
        let value = node.as_text().map_or("", |text| text);
        let assigned = value.split_once('=').map(|(key, value)| (key.trim(), value.trim()));
        // A reference to a single key (`/`) or with a mount path (`@`) has no equivalent in a Route.
        let object = value.split_once(':').filter(|_| !value.contains(['/', '@'])).unwrap_or((kind, value));
        let spec = &mut self.context.spec;
        match (kind, assigned, object) {
            ("property", Some(_), _) => {
                self.context.properties.extend(properties_file::assignment(
                    &node.place,
                    value,
                    self.diagnostics,
                ));
            }
            ("env", Some((name, _)), _) if name.starts_with("CAMEL_") || name.starts_with("QUARKUS_") => {
                let problem =
                    Problem::new(Code::Unsupported, format!("the variable `{name}` sets nothing here"));
                self.diagnostics.error(&node.place, problem.help("write the setting under `properties`"));
            }
            ("env", Some((name, value)), _) if let Some(variable) = variable(name, value) => {
                self.pod().as_object_mut().into_iter().for_each(|pod| add_once(pod, "env", variable.clone()));
            }
            ("config" | "secret", _, ("secret", name)) => {
                add_once(spec, "propertiesFrom", json!({"secretRef": {"name": name}}))
            }
            ("config" | "configmap", _, ("configmap", name)) => {
                add_once(spec, "propertiesFrom", json!({"configMapRef": {"name": name}}));
            }
            ("resource", _, ("configmap", name)) => {
                add_once(spec, "files", json!({"configMapRef": {"name": name}}))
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

/// An entry of `pod.env`. `None` for a credential, because the output is meant for Git.
fn variable(name: &str, value: &str) -> Option<Json> {
    let reference = value.split_once(':').and_then(|(kind, entry)| Some((kind, entry.split_once('/')?)));
    let (field, (object, key)) = match reference {
        Some(("secret", entry)) => ("secretKeyRef", entry),
        Some(("configmap", entry)) => ("configMapKeyRef", entry),
        _ => return (!sarban_engine::names_credential(name)).then(|| json!({"name": name, "value": value})),
    };
    Some(json!({"name": name, "valueFrom": {field: {"name": object, "key": key}}}))
}

/// A modeline and the Integration that was made from it say the same things.
fn add_once(fields: &mut Map<String, Json>, list: &str, item: Json) {
    if !fields.get(list).and_then(Json::as_array).is_some_and(|items| items.contains(&item)) {
        append(fields, list, item);
    }
}
