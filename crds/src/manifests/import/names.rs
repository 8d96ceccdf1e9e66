//! Makes valid Kubernetes names from Camel ids.

use std::collections::HashSet;

/// A Service's name is limited to 63 characters. This leaves room for a suffix.
const MAX_LENGTH: usize = 50;

/// The names used so far in one import, with their kinds.
#[derive(Default)]
pub(super) struct Names(HashSet<(&'static str, String)>);

impl Names {
    /// Reserves a name based on `wanted` that is unique within `kind`.
    pub fn take(&mut self, kind: &'static str, wanted: &str) -> String {
        let plain = slug(wanted);
        let numbered = (2..).map(|number| format!("{plain}-{number}"));
        let mut candidates = std::iter::once(plain.clone()).chain(numbered);
        candidates.find(|name| self.0.insert((kind, name.clone()))).unwrap_or_default()
    }
}

/// Converts an id to kebab case: `myDeadLetters` becomes `my-dead-letters`.
pub(super) fn slug(id: &str) -> String {
    let mut spaced = String::new();
    for (character, before) in id.chars().zip([' '].into_iter().chain(id.chars())) {
        if character.is_ascii_uppercase() && before.is_ascii_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_ascii_alphanumeric() { character.to_ascii_lowercase() } else { ' ' });
    }
    spaced.truncate(MAX_LENGTH);
    match Vec::from_iter(spaced.split_whitespace()).join("-") {
        name if name.starts_with(|first: char| first.is_ascii_lowercase()) => name,
        other => format!("camel-{other}").trim_end_matches('-').into(),
    }
}
