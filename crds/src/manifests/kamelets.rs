//! Finds the Kamelets that a context uses: among the given files, or in a catalogue.

use std::collections::BTreeSet;
use std::path::PathBuf;

use sarban_engine::syntax::{Node, decode, parse_yaml};
use sarban_engine::{Definitions, Diagnostics, Properties, Text};

use super::object::text;
use super::{CamelFile, Inputs, Manifests};

pub(super) fn is_kamelet(object: &Node) -> bool {
    text(object, "kind").is_some_and(|kind| kind == "Kamelet")
}

pub(super) fn is_pipe(object: &Node) -> bool {
    text(object, "kind").is_some_and(|kind| kind == "Pipe" || kind == "KameletBinding")
}

pub(super) fn name_of(object: &Node) -> Option<&Text> {
    text(object.get("metadata")?, "name")
}

/// The names of the secret parameters of all route templates.
pub(super) fn secret_parameters(definitions: &Definitions) -> Vec<String> {
    let items = definitions.export().items;
    let parameters = items.iter().filter_map(|item| item["routeTemplate"]["parameters"].as_array()).flatten();
    parameters
        .filter(|it| it["secret"] == true)
        .filter_map(|it| it["name"].as_str())
        .map(String::from)
        .collect()
}

impl Manifests {
    /// The Kamelets among the given files.
    pub(super) fn kamelets(&self) -> impl Iterator<Item = &Node> {
        self.objects.camel_k.iter().filter(|object| is_kamelet(object))
    }

    /// Treats each Pipe as a plain Camel file. If nothing else is there, so is each Kamelet, so that it can be checked.
    pub(super) fn take_pipes_as_files(&mut self) {
        let has_pipe = self.objects.camel_k.iter().any(is_pipe);
        let is_alone = !has_pipe && self.camel_files.is_empty();
        let taken = self.objects.camel_k.iter().filter(|it| is_pipe(it) || is_alone && is_kamelet(it));
        let file = |it: &Node| CamelFile { name: it.place.source.clone(), documents: Some(vec![it.clone()]) };
        self.camel_files.extend(taken.map(file));
    }

    /// Reads the files of a catalogue. One is parsed only if it may hold a Kamelet that is needed.
    pub(super) fn add_catalogue(&mut self, folders: &[PathBuf]) {
        let inputs = Inputs { paths: folders.into(), ..Inputs::default() };
        for file in inputs.manifest_files(&mut self.diagnostics) {
            let bytes = file.is_yaml().then(|| file.read(&mut self.diagnostics)).flatten();
            if let Some(text) = bytes.and_then(|bytes| decode(&bytes).ok()) {
                self.catalogue.push(file.place().source);
                self.texts.insert(file.place().source, text);
            }
        }
    }

    /// Adds the Kamelets that `definitions` use, and those that they use in turn. Returns their names.
    ///
    /// One of the given files takes precedence over a built-in one, and that over the catalogue.
    pub(super) fn define_kamelets(
        &self,
        definitions: &mut Definitions,
        properties: &Properties,
        diagnostics: &mut Diagnostics,
    ) -> BTreeSet<Text> {
        let mut sought = BTreeSet::new();
        if self.kamelets().next().is_none() && self.catalogue.is_empty() {
            return sought;
        }
        loop {
            let names =
                Vec::from_iter(definitions.undefined_templates(properties).difference(&sought).cloned());
            if names.is_empty() {
                return sought;
            }
            for name in names {
                let mut found =
                    Vec::from_iter(self.kamelets().filter(|it| name_of(it) == Some(&name)).cloned());
                if found.is_empty() && !Definitions::is_built_in_kamelet(&name) {
                    found.extend(self.in_catalogue(&name, diagnostics));
                }
                found.iter().for_each(|kamelet| definitions.add_items(kamelet, diagnostics));
                sought.insert(name);
            }
        }
    }

    /// The names of the parameters that a Kamelet marks as passwords.
    pub(super) fn secret_parameters(&self, name: &Text) -> Vec<String> {
        let (mut definitions, mut ignored) = (Definitions::default(), Diagnostics::default());
        let given = self.kamelets().find(|it| name_of(it) == Some(name)).cloned();
        if let Some(kamelet) = given.or_else(|| self.in_catalogue(name, &mut ignored)) {
            definitions.add_items(&kamelet, &mut ignored);
        }
        secret_parameters(&definitions)
    }

    fn in_catalogue(&self, name: &Text, diagnostics: &mut Diagnostics) -> Option<Node> {
        let is_its_own = |file: &str| file.rsplit('/').next() == Some(&format!("{name}.kamelet.yaml"));
        let mut files =
            Vec::from_iter(self.catalogue.iter().filter(|it| self.texts[*it].contains(name.as_str())));
        files.sort_by_key(|file| !is_its_own(file));
        files.into_iter().find_map(|file| {
            let mut syntax = Diagnostics::default();
            let documents = parse_yaml(file, &self.texts[file], &mut syntax);
            if is_its_own(file) {
                diagnostics.extend(syntax);
            }
            documents.into_iter().find(|it| is_kamelet(it) && name_of(it) == Some(name))
        })
    }
}
