//! Attaches source lines to diagnostics.

use std::collections::HashMap;

use sarban_engine::{Diagnostic, Diagnostics, Place, Position, Redactor};

use super::Manifests;
use crate::bundle::Suggestions;

/// Longer lines are not quoted. A minified file would otherwise be scanned and printed in full for each
/// error.
const MAX_QUOTED_LINE_BYTES: usize = 2000;

/// A diagnostic that is ready to be shown.
#[derive(Clone, Debug)]
pub struct Finding {
    pub diagnostic: Diagnostic,
    /// The source line, with credentials masked. `None` if it is very long or may hold a Secret's value.
    pub line: Option<String>,
}

impl Manifests {
    /// Attaches its source line to each diagnostic, and sorts them by file and position.
    pub fn findings(&self, diagnostics: Diagnostics) -> Vec<Finding> {
        let mut quotable = HashMap::new();
        let suggestions =
            Suggestions::of(self.objects.resources.iter().map(|object| &object.content.resource));
        let mut findings = Vec::new();
        for mut diagnostic in diagnostics {
            suggestions.add_help(&mut diagnostic.problem);
            let embedded_line = self.move_into_file(&mut diagnostic.place);
            let Place { source, position, .. } = &diagnostic.place;
            let line = embedded_line.or_else(|| {
                let (name, text) = self.texts.get_key_value(source)?;
                let lines = quotable.entry(name).or_insert_with(|| quotable_lines(text));
                *lines.get(position.as_ref()?.line.checked_sub(1)?)?
            });
            let line = line
                .filter(|line| line.len() <= MAX_QUOTED_LINE_BYTES)
                .map(|line| Redactor::default().redact(line).into_owned());
            findings.push(Finding { diagnostic, line });
        }
        findings.sort_by_key(|it| (it.diagnostic.place.source.clone(), it.diagnostic.place.position));
        findings.dedup_by(|one, other| one.diagnostic == other.diagnostic);
        findings
    }

    /// Maps a position in one of a Route's `sources`, which is relative to that text, to a position in the
    /// manifest. This works only for a YAML literal block. For other styles it returns the line to quote.
    fn move_into_file(&self, place: &mut Place) -> Option<&str> {
        if self.texts.contains_key(&place.source) {
            return None;
        }
        let mut sources = self.objects.resources.iter().flat_map(|object| object.content.resource.sources());
        let (_, key, content) = sources.find(|(label, ..)| *label == place.source)?;
        let inner = place.position?;
        let inner_line = content.lines().nth(inner.line.checked_sub(1)?)?;
        let line = key.position?.line + inner.line;
        let outer_line = self.texts.get(&key.source)?.lines().nth(line - 1);
        let Some(indent) = outer_line.and_then(|outer| outer.strip_suffix(inner_line)) else {
            return Some(inner_line);
        };
        place.source = key.source.clone();
        place.position = Some(Position { line, column: indent.len() + inner.column });
        None
    }
}

/// Each line, or `None` if its YAML document holds a Secret. This is a text search, because the YAML may be
/// invalid.
fn quotable_lines(text: &str) -> Vec<Option<&str>> {
    let lines = Vec::from_iter(text.lines());
    let documents = lines.split_inclusive(|line| line.starts_with("---"));
    let quotable = documents.flat_map(|document| {
        let is_secret = document.iter().any(|line| line.contains("kind") && line.contains("Secret"));
        document.iter().map(move |line| (!is_secret).then_some(*line))
    });
    quotable.collect()
}
