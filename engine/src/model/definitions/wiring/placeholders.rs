//! Spring's and Blueprint's property placeholders: `${key:default}`, and the elements that say where values come from.

use roxmltree::Node as Xml;

use super::imports::names;
use crate::model::definitions::Definitions;
use crate::model::definitions::xml::{Loader, children, name};
use crate::model::syntax::{Form, Node};
use crate::model::{SpannedText, is_listed};
use crate::{Code, Diagnostics, Place, Problem, Text};

const CONFIGURERS: &str = "PropertyPlaceholderConfigurer PropertySourcesPlaceholderConfigurer \
    BridgePropertyPlaceholderConfigurer PropertiesComponent";

/// Options that cannot change a value here: a missing property is always an error, and a Route's own always wins.
const NO_EFFECT: &str = "id class cache encoding fileEncoding order ignoreUnresolvable ignoreUnresolvablePlaceholders \
    systemPropertiesMode systemPropertiesModeName systemProperties environmentVariableMode searchSystemEnvironment \
    updateStrategy propertiesRef description";

/// The first words of Simple's functions. Inside a URI these are left to the endpoint.
const SIMPLE_BEFORE_DOT: &str =
    "body header headers in exchange exchangeProperty property exception variable sys sysenv env";
const SIMPLE_WORDS: &str =
    "date file bean properties ref type id exchangeId routeId camelId threadName hostname uuid null";

#[derive(Clone, Debug, Default)]
pub(super) struct Placeholders {
    /// The values that are written in the XML.
    defaults: Vec<(Text, Text)>,
    files: Vec<PropertyFile>,
}

#[derive(Clone, Debug)]
struct PropertyFile {
    location: SpannedText,
    is_optional: bool,
    /// `None` until a host has read the file.
    values: Option<Vec<(Text, Text)>>,
}

impl Placeholders {
    /// All values. A later one overrides an earlier one.
    pub fn values(&self) -> Vec<(Text, Text)> {
        self.defaults
            .iter()
            .chain(self.files.iter().flat_map(|file| file.values.iter().flatten()))
            .cloned()
            .collect()
    }

    pub fn warn_of_unread_files(&self, diagnostics: &mut Diagnostics) {
        for PropertyFile { location, .. } in
            self.files.iter().filter(|it| it.values.is_none() && !it.is_optional)
        {
            let message = format!(
                "the property file `{}` is not among the given files, so it is not read",
                location.text
            );
            let help = "name its folder too, or give its values under the Route's `properties`";
            diagnostics.warn(&location.place, Problem::new(Code::Suspicious, message).help(help));
        }
    }
}

impl Definitions {
    /// Supplies the property files that the XML names. `paths` are those that could be read, and `read` gives the
    /// contents of the one at a position.
    pub fn add_property_files(&mut self, paths: &[Text], mut read: impl FnMut(usize) -> Vec<(Text, Text)>) {
        let file_name = |path: &str| path.rsplit(['/', '\\', ':']).next().map(String::from);
        for PropertyFile { location, values, .. } in &mut self.wiring.placeholders.files {
            let by_name = || paths.iter().position(|path| file_name(path) == file_name(&location.text));
            if let Some(position) = paths.iter().position(|path| names(location, path)).or_else(by_name) {
                let converted = read(position).into_iter().map(|(key, value)| (key, convert(&value, true)));
                *values = Some(converted.collect());
            }
        }
    }
}

/// Whether the element says where the values of placeholders come from.
pub(super) fn is_source(xml: Xml<'_, '_>) -> bool {
    let is_configurer = |class: &str| {
        (class.starts_with("org.springframework.") || class.starts_with("org.apache.camel."))
            && class.rsplit('.').next().is_some_and(|it| is_listed(it, CONFIGURERS))
    };
    match name(xml) {
        "bean" => xml.attribute("class").is_some_and(is_configurer),
        "properties" => xml.tag_name().namespace().is_some_and(|it| it.ends_with("/schema/util")),
        other => is_listed(other, "propertyPlaceholder"),
    }
}

impl Loader<'_> {
    pub(super) fn placeholder_source(&mut self, xml: Xml<'_, '_>, place: &Place) {
        let mut options = self.file.attributes(xml, place);
        for child in children(xml) {
            let key = if name(child) == "property" {
                child.attribute("name").unwrap_or_default()
            } else {
                name(child)
            };
            if is_listed(key, "properties initialProperties defaultProperties prop") {
                self.defaults(child);
                continue;
            }
            let mut texts = Vec::from_iter(
                child.attribute("value").or(child.attribute("path")).or(child.attribute("ref")),
            );
            texts.extend(child.descendants().filter(Xml::is_text).filter_map(|it| it.text()));
            let optional = if child.attribute("optional") == Some("true") { ";optional=true" } else { "" };
            let text = Vec::from_iter(texts.into_iter().map(str::trim).filter(|it| !it.is_empty())).join(",");
            options.push((key.into(), Node::text(&self.file.place(child, place), text + optional)));
        }
        let is_lenient = |(key, value): &(Text, Node)| {
            is_listed(key, "ignoreMissingLocation ignoreResourceNotFound")
                && value.as_text().is_some_and(|it| it == "true")
        };
        let first_file = self.definitions.wiring.placeholders.files.len();
        let ignores_missing = options.iter().any(is_lenient);
        for (key, value) in options {
            let text = value.as_text().map_or("", |it| it.trim());
            let mut add_file = |location: &str, is_optional| {
                let location = SpannedText { text: location.into(), place: value.place.clone() };
                self.definitions.wiring.placeholders.files.push(PropertyFile {
                    location,
                    is_optional,
                    values: None,
                });
            };
            if is_listed(&key, "location locations propertiesLocation") {
                // These two name values that are elsewhere in the XML.
                let is_file =
                    |it: &&str| !it.is_empty() && !it.starts_with("ref:") && !it.starts_with("blueprint:");
                for location in text.split(',').map(str::trim).filter(is_file) {
                    let (path, flags) = location.split_once(';').unwrap_or((location, ""));
                    add_file(path, ignores_missing || flags.trim() == "optional=true");
                }
            } else if key == "persistent-id" {
                add_file(&format!("{text}.cfg"), true);
            } else if !is_listed(&key, NO_EFFECT)
                && !is_listed(&key, "ignoreMissingLocation ignoreResourceNotFound")
            {
                self.definitions.refuse_option("propertyPlaceholder", &key, &value, self.diagnostics);
            }
        }
        // Of several files, Spring takes the last that has a key, and Camel the first.
        let is_component = xml.attribute("class").is_some_and(|class| class.ends_with("Component"));
        if name(xml) == "propertyPlaceholder" || is_component {
            self.definitions.wiring.placeholders.files[first_file..].reverse();
        }
    }

    /// Reads the values in `<prop key>`, `<entry key value>`, `<cm:property name value>` and `<value>` of `key=value`
    /// lines.
    fn defaults(&mut self, holder: Xml<'_, '_>) {
        let defaults = &mut self.definitions.wiring.placeholders.defaults;
        for entry in holder.descendants().filter(Xml::is_element) {
            let text = entry.attribute("value").or(entry.text()).unwrap_or_default().trim();
            match entry.attribute("key").or(entry.attribute("name").filter(|_| entry != holder)) {
                Some(key) => defaults.push((key.into(), convert(text, true))),
                None if name(entry) == "value" => {
                    let lines = text.lines().map(str::trim).filter(|line| !line.starts_with('#'));
                    let pairs = lines.filter_map(|line| line.split_once('='));
                    defaults
                        .extend(pairs.map(|(key, value)| (key.trim().into(), convert(value.trim(), true))));
                }
                None => {}
            }
        }
    }
}

/// Whether the element is in a file whose container fills in `${key}`.
pub(in crate::model::definitions) fn in_spring_file(xml: Xml<'_, '_>) -> bool {
    is_listed(name(xml.document().root_element()), "beans blueprint camelContext")
}

/// The node with each `${key:default}` written as `{{key:default}}`.
pub(in crate::model::definitions) fn with_camel_placeholders(node: &Node) -> Node {
    fn rewrite(node: &Node, is_uri: bool) -> Node {
        match &node.form {
            Form::Scalar { text, .. } if text.contains("${") => {
                Node::text(&node.place, convert(text, is_uri))
            }
            Form::List(items) => Node::list(&node.place, items.iter().map(|item| rewrite(item, is_uri))),
            Form::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| {
                    let is_uri = is_uri || is_listed(key, "uri deadLetterUri property");
                    (key.clone(), rewrite(value, is_uri))
                });
                Node::map(&node.place, entries)
            }
            Form::Scalar { .. } | Form::Null => node.clone(),
        }
    }
    rewrite(node, false)
}

/// Rewrites the placeholders of one text. If it `may_hold_simple`, Simple's functions stay as they are.
fn convert(text: &str, may_hold_simple: bool) -> Text {
    // For each open brace, whether it began a placeholder.
    let (mut result, mut open, mut rest) = (String::new(), Vec::new(), text);
    while let Some(at) = rest.find(['{', '}']) {
        let (before, after) = (&rest[..at], &rest[at + 1..]);
        if rest[at..].starts_with('}') {
            result.extend([before, if open.pop() == Some(true) { "}}" } else { "}" }]);
        } else {
            let end =
                after.find(|it: char| !it.is_alphanumeric() && !"._-".contains(it)).unwrap_or(after.len());
            let key = &after[..end];
            let is_simple = is_listed(key, SIMPLE_WORDS)
                || key.split('.').next().is_some_and(|first| is_listed(first, SIMPLE_BEFORE_DOT));
            let is_key = after[end..].starts_with(['}', ':', '$']) && !(may_hold_simple && is_simple);
            let start = before.strip_suffix('$').filter(|_| is_key);
            // Spring also looks among the environment's variables, whose names are in capitals.
            let is_variable = !key.is_empty()
                && key.chars().all(|it| it.is_ascii_uppercase() || it.is_ascii_digit() || it == '_');
            match start {
                Some(before) => result.extend([before, if is_variable { "{{env:" } else { "{{" }]),
                None => result.extend([before, "{"]),
            }
            open.push(start.is_some());
        }
        rest = after;
    }
    if open.contains(&true) { text.into() } else { (result + rest).into() }
}

#[cfg(test)]
mod tests {
    use super::convert;

    #[test]
    fn placeholders_are_rewritten_and_simple_is_left() {
        for (written, expected) in [
            ("${a}/${b.c:x:y}", "{{a}}/{{b.c:x:y}}"),
            ("${a:${b:1}} ${DB_HOST:db} {{own}}", "{{a:{{b:1}}}} {{env:DB_HOST:db}} {{own}}"),
            (
                "${file.dir}?fileName=${file:name}-${header.id}",
                "{{file.dir}}?fileName=${file:name}-${header.id}",
            ),
            ("${open", "${open"),
            ("${a:open", "${a:open"),
        ] {
            assert_eq!(convert(written, true), expected);
        }
    }
}
