//! Finds the schemas, queries, scripts and certificates next to the routes on disk. Outside a cluster they
//! replace a Route's `files`.

use std::collections::BTreeMap;

use bytes::Bytes;
use sarban_engine::syntax::decode;
use sarban_engine::{Code, Diagnostics, Problem, Text};

use super::Manifests;
use super::inputs::File;

impl Manifests {
    /// The files, by name, that are mentioned in the routes, in the properties or in another such file. Other
    /// files are left out, or a route that writes messages to the folder would trigger a reload with each
    /// one.
    pub(super) fn resource_files(&self, diagnostics: &mut Diagnostics) -> BTreeMap<Text, Bytes> {
        let values =
            self.application_properties.iter().chain(&self.given_properties).map(|(_, it)| it.to_string());
        self.files_mentioned_in(Vec::from_iter(self.texts.values().cloned().chain(values)), diagnostics)
    }

    /// The files, by name, that these texts mention, and those that the files mention in turn.
    pub(super) fn files_mentioned_in(
        &self,
        mut unsearched: Vec<String>,
        diagnostics: &mut Diagnostics,
    ) -> BTreeMap<Text, Bytes> {
        let mut candidates = Vec::from_iter(&self.resource_file_candidates);
        let mut taken = BTreeMap::<Text, (&File, Bytes)>::new();
        // The files that a Mustache template names without their extension.
        let mut unsought = Vec::new();
        while let Some(text) = unsearched.pop() {
            let partials = std::mem::take(&mut unsought);
            let is_meant = |file: &File| {
                partials.iter().any(|name| *name == file.name())
                    || text.contains(&*file.name())
                        && (!file.is_yaml() || is_contract(file, &text))
                        && (!file.is_xml() || is_for_xslt(file, &text) || is_template(file, &text))
            };
            for file in candidates.extract_if(.., |file| is_meant(file)) {
                let Some(bytes) = file.read(diagnostics) else { continue };
                // Drop the zero bytes of UTF-16, so that the names in such a schema's includes still match.
                let content = String::from_utf8_lossy(&bytes).replace('\0', "");
                unsought.extend(partials_in(&content, &file.name()));
                unsearched.push(content);
                let (first, content) =
                    taken.entry(file.name().into()).or_insert((file, bytes.clone().into()));
                if *content != bytes {
                    let message =
                        format!("files are known by name, and {} is used for this one", first.place());
                    diagnostics.warn(&file.place(), Problem::new(Code::Duplicate, message));
                }
            }
        }
        taken.into_iter().map(|(name, (_, content))| (name, content)).collect()
    }
}

/// Whether a YAML file is an OpenAPI contract, or a part of one that `mention` refers to. Other YAML, such as a
/// Secret that a comment names, must not become one of a Route's files.
fn is_contract(file: &File, mention: &str) -> bool {
    let bytes = file.read(&mut Diagnostics::default()).unwrap_or_default();
    let (text, name) =
        (decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into()), file.name());
    let has_key = |key| text.split(['\n', '\r']).any(|line| line.trim_start_matches('"').starts_with(key));
    let is_referred_to = || mention.lines().any(|line| line.contains("$ref") && line.contains(&*name));
    has_key("openapi") || has_key("swagger") || is_referred_to()
}

/// Whether an XML file is a stylesheet, or a document that the stylesheet `mention` may read. Other XML, such as a
/// Spring file that another imports, must not become one of a Route's files.
fn is_for_xslt(file: &File, mention: &str) -> bool {
    let is_stylesheet = |text: &str| text.contains("http://www.w3.org/1999/XSL/Transform");
    (is_stylesheet(mention) && mention.contains("document("))
        || is_stylesheet(&String::from_utf8_lossy(
            &file.read(&mut Diagnostics::default()).unwrap_or_default(),
        ))
}

/// Whether a line of `mention` uses the file as a template, or as a part of one.
fn is_template(file: &File, mention: &str) -> bool {
    const USES: [&str; 6] = ["velocity", "mustache", "resourceUri", "template", "#parse", "#include"];
    let name = file.name();
    let mut lines = mention.lines().filter_map(|line| line.split_once(&*name));
    lines.any(|(before, _)| USES.iter().any(|it| before.contains(it)) || before.contains("{{>"))
}

/// The files that tags such as `{{> footer}}` stand for in the Mustache template `name`, whose extension they have.
fn partials_in(template: &str, name: &str) -> Vec<String> {
    let extension = name.rsplit('.').next().unwrap_or_default();
    let paths = template.split("{{>").skip(1).filter_map(|rest| Some(rest.split_once("}}")?.0.trim()));
    Vec::from_iter(paths.filter_map(|path| path.rsplit('/').next()).map(|stem| format!("{stem}.{extension}")))
}
