//! What routes are given besides their own text.

use std::collections::BTreeMap;

use bytes::Bytes;

use crate::{Properties, Text};

/// The properties and files that routes may refer to.
#[derive(Clone, Default)]
pub struct Environment {
    /// The name of the Route resource, for failure records.
    pub name: Option<Text>,
    pub properties: Properties,
    /// Schemas, contracts and certificates, by file name.
    pub files: BTreeMap<Text, Bytes>,
}

impl Environment {
    /// Whether an endpoint of that scheme would be set up the same from both.
    pub(crate) fn agrees_on(&self, scheme: &str, other: &Self) -> bool {
        let prefix = format!("camel.component.{scheme}.");
        let settings = |properties: &Properties| {
            let keys = properties.keys().filter(|key| key.starts_with(&prefix));
            Vec::from_iter(keys.map(|key| (key.clone(), properties.lookup(key))))
        };
        self.files == other.files && settings(&self.properties) == settings(&other.properties)
    }
}
