//! Camel K's modelines: comments such as `# camel-k: property=region=eu trait=container.limit-memory=1Gi`.

use sarban_engine::{Code, Diagnostics, Place, Position, Problem, Text};

use super::properties_file;

/// One `name=value` of a modeline.
#[derive(Clone)]
pub(crate) struct ModelineOption {
    pub name: Text,
    pub value: Text,
    pub place: Place,
}

/// The options of every modeline in a source.
pub(crate) fn options(source: &str, text: &str) -> Vec<ModelineOption> {
    let mut options = Vec::new();
    for (text, line) in text.lines().zip(1..) {
        let comment = ["#", "//", "<!--"].iter().find_map(|start| text.trim_start().strip_prefix(start));
        let Some(list) = comment.and_then(|comment| comment.trim_start().strip_prefix("camel-k:")) else {
            continue;
        };
        let place = Place::new(source).at(Position { line, column: 1 });
        options.extend(words(list.split("-->").next().unwrap_or_default()).iter().map(|word| {
            let (name, value) = word.split_once('=').unwrap_or((word, ""));
            ModelineOption { name: name.into(), value: value.into(), place: place.clone() }
        }));
    }
    options
}

/// Splits at blanks outside quotes, and removes the quotes.
fn words(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), String::new(), None);
    for character in text.chars().chain([' ']) {
        match (character, quote) {
            ('"' | '\'', None) => quote = Some(character),
            (_, Some(open)) if character == open => quote = None,
            (' ' | '\t', None) => words.push(std::mem::take(&mut word)),
            _ => word.push(character),
        }
    }
    words.push(word);
    words.retain(|word| !word.is_empty());
    words
}

impl ModelineOption {
    /// The `key=value` of an option that sets a property.
    pub fn property(&self) -> Option<&str> {
        let assignment = match self.name.as_str() {
            "property" => Some(self.value.as_str()),
            "trait" => self.value.strip_prefix("camel.properties="),
            _ => None,
        };
        assignment.filter(|it| it.contains('=') && !it.starts_with("file:"))
    }

    /// The path of the file of properties that the option names.
    pub fn properties_file(&self) -> Option<&str> {
        let path = match self.name.as_str() {
            "property" | "config" => self.value.strip_prefix("file:"),
            "property-file" => Some(self.value.as_str()),
            _ => None,
        };
        path.filter(|path| path.ends_with(".properties"))
    }

    /// Whether the option only concerns the build, or the way that Camel K reads the file.
    pub fn is_needless(&self) -> bool {
        match self.name.as_str() {
            "dependency" => is_needless_dependency(&self.value),
            name => ["language", "build-property", "maven-repository"].contains(&name),
        }
    }

    /// The properties that the option gives to routes that run without an import. Warns if it has no effect there.
    pub fn properties(&self, diagnostics: &mut Diagnostics) -> Vec<(Text, Text)> {
        if let Some(assignment) = self.property() {
            return properties_file::assignment(&self.place, assignment, diagnostics);
        }
        if !self.is_needless() && self.name != "name" {
            let message = format!("the modeline's `{}` has no effect here", self.name);
            let help = "`sarban import` carries it into a Route, or lists it";
            diagnostics.warn(&self.place, Problem::new(Code::Unsupported, message).help(help));
        }
        Vec::new()
    }
}

/// Whether a dependency is a part of Camel, or a client that is built in. An unsupported component is reported
/// where a route uses it.
pub(crate) fn is_needless_dependency(name: &str) -> bool {
    const PREFIXES: [&str; 6] = [
        "camel",
        "mvn:org.apache.camel",
        "mvn:org.postgresql:",
        "mvn:io.quarkus:quarkus-jdbc-postgresql",
        "mvn:org.apache.qpid:qpid-jms-client",
        "mvn:org.amqphub.quarkus:quarkus-qpid-jms",
    ];
    PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}
