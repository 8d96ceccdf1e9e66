//! Schemas, queries and certificates that lie beside the routes. They stand in for a Route's `files`.

use std::collections::BTreeMap;

use bytes::Bytes;
use sarban_engine::{Code, Diagnostics, Problem, Text};

use super::Manifests;
use super::inputs::File;

impl Manifests {
    /// The candidates whose name occurs in the routes, the properties or a file so found, by that name.
    /// Taking the others too would reload the routes for each message that they write to a folder.
    pub(super) fn companions(&self, found: &mut Diagnostics) -> BTreeMap<Text, Bytes> {
        let values =
            self.application_properties.iter().chain(&self.given_properties).map(|(_, it)| it.to_string());
        let mut unsearched = Vec::from_iter(self.texts.values().cloned().chain(values));
        let mut candidates = Vec::from_iter(&self.companion_candidates);
        let mut taken = BTreeMap::<Text, (&File, Bytes)>::new();
        while let Some(text) = unsearched.pop() {
            for file in candidates.extract_if(.., |file| text.contains(&*file.name())) {
                let Some(bytes) = file.read(found) else { continue };
                // A schema in UTF-16 names the ones that it includes in ASCII with zeros between.
                unsearched.push(String::from_utf8_lossy(&bytes).replace('\0', ""));
                let (first, content) =
                    taken.entry(file.name().into()).or_insert((file, bytes.clone().into()));
                if *content != bytes {
                    let message =
                        format!("files are known by name, and {} is used for this one", first.place());
                    found.warn(&file.place(), Problem::new(Code::Duplicate, message));
                }
            }
        }
        taken.into_iter().map(|(name, (_, content))| (name, content)).collect()
    }
}
