//! Finds the schemas, queries, scripts and certificates next to the routes on disk. Outside a cluster they
//! replace a Route's `files`.

use std::collections::BTreeMap;

use bytes::Bytes;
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
        let mut unsearched = Vec::from_iter(self.texts.values().cloned().chain(values));
        let mut candidates = Vec::from_iter(&self.resource_file_candidates);
        let mut taken = BTreeMap::<Text, (&File, Bytes)>::new();
        while let Some(text) = unsearched.pop() {
            for file in candidates.extract_if(.., |file| text.contains(&*file.name())) {
                let Some(bytes) = file.read(diagnostics) else { continue };
                // Drop the zero bytes of UTF-16, so that the names in such a schema's includes still match.
                unsearched.push(String::from_utf8_lossy(&bytes).replace('\0', ""));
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
