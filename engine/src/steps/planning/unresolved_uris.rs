//! Checks the scheme of a URI that cannot be resolved, since a part of it is in a Secret or the pod's environment.

use super::PlanContext;
use crate::model::SpannedText;
use crate::runtime::endpoint::EndpointUri;
use crate::{Properties, Text};

/// Stands for a value that cannot be seen. No scheme may contain it.
const UNSEEN: char = '\u{fffd}';
/// The most placeholders of one text that are looked at. What follows them counts as unseen.
const MAX_PLACEHOLDERS: usize = 64;

impl PlanContext<'_> {
    /// Refuses each scheme in `written` that is in plain sight and that no component serves.
    pub(super) fn check_visible_schemes(self, written: &SpannedText, delimiter: Option<&str>) {
        let text = visible(self.properties(), &written.text, &mut { MAX_PLACEHOLDERS });
        let uris = match delimiter.filter(|it| !it.is_empty() && !it.eq_ignore_ascii_case("false")) {
            // Simple may compute a part of a list, and a delimiter may stand inside its functions.
            Some(delimiter) if !text.contains('$') => text.split(delimiter).collect(),
            _ => vec![text.as_str()],
        };
        for uri in uris.into_iter().filter_map(|uri| EndpointUri::parse(uri).ok()) {
            if let Err(problem) = self.planning.endpoints.components.find(uri.scheme()) {
                self.planning.error(&written.place, problem);
            }
        }
    }

    /// The same for a step that computes its URIs, if their text cannot be resolved. Any other step passes.
    pub(super) fn check_unresolved_recipients(self) {
        let (element, has) = (self.element, |option: &str| self.element.shape.field(option).is_some());
        if !has("ignoreInvalidEndpoint") {
            return;
        }
        let written = match has("uri") {
            true => element.text("uri"),
            false if has("expression") => (element.child("expression"))
                .filter(|language| ["constant", "simple"].contains(&language.shape.name))
                .and_then(|language| language.text("expression")),
            false => None,
        };
        let is_strict = element.text("ignoreInvalidEndpoint").is_none_or(|flag| {
            self.properties().resolve(&flag.text).is_ok_and(|it| !it.trim().eq_ignore_ascii_case("true"))
        });
        if let Some(written) = written.filter(|it| is_strict && self.properties().resolve(&it.text).is_err())
        {
            let option = ["delimiter", "uriDelimiter"].into_iter().find(|it| has(it));
            self.check_visible_schemes(written, option.and_then(|it| self.optional::<Text>(it)).as_deref());
        }
    }
}

/// `text` with its placeholders replaced as far as that can be done, and [`UNSEEN`] for the rest.
fn visible(properties: &Properties, text: &str, budget: &mut usize) -> String {
    let (mut result, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("{{") {
        result.push_str(before);
        let Some((key, after)) = after.split_once("}}").filter(|(key, _)| *budget > 0 && !key.contains("{{"))
        else {
            result.push(UNSEEN);
            return result;
        };
        *budget -= 1;
        match (
            properties.resolve(&["{{", key, "}}"].concat()),
            properties.get(key.split(':').next().unwrap_or(key)),
        ) {
            (Ok(value), _) => result.push_str(&value),
            (Err(_), Some(value)) if !key.starts_with("env:") => {
                result.push_str(&visible(properties, value, budget))
            }
            (Err(_), _) => result.push(UNSEEN),
        }
        rest = after;
    }
    result + rest
}
