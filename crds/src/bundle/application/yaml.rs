//! Flattens `application.yaml` to keys with dots.

use sarban_engine::syntax::{Form, Node, decode, parse_yaml};
use sarban_engine::{Code, Diagnostics, Place, Problem, Text};

use super::Pairs;

/// The most bytes of all keys and values of one file. A long key is repeated for each value below it.
const MAX_BYTES: usize = 16 << 20;

/// The properties of each document.
pub(super) fn documents(place: &Place, bytes: &[u8], diagnostics: &mut Diagnostics) -> Vec<Pairs> {
    let text = decode(bytes).map_err(|problem| diagnostics.error(place, problem)).unwrap_or_default();
    let (mut documents, mut budget) = (Vec::new(), MAX_BYTES);
    for document in parse_yaml(&place.source, &text, diagnostics).iter().filter(|it| it.as_map().is_some()) {
        let mut pairs = Vec::new();
        if flatten("", document, &mut pairs, &mut budget).is_none() {
            let message = format!("the properties are over the limit of {} MiB", MAX_BYTES >> 20);
            diagnostics.error(place, Problem::new(Code::Limit, message));
            return Vec::new();
        }
        documents.push(pairs);
    }
    documents
}

/// Returns `None` once the budget is used up.
fn flatten(key: &str, node: &Node, pairs: &mut Pairs, budget: &mut usize) -> Option<()> {
    *budget = budget.checked_sub(key.len() + node.as_text().map_or(0, |text| text.len()))?;
    match &node.form {
        Form::Null => pairs.push((key.into(), Text::default())),
        Form::Scalar { text, .. } => pairs.push((key.into(), text.clone())),
        // Spring numbers the items of a list, and Quarkus also joins them.
        Form::List(items) => {
            let texts =
                Option::<Vec<_>>::from_iter(items.iter().map(|item| item.as_text().map(Text::as_str)));
            pairs.extend(texts.map(|texts| (Text::from(key), Text::from(texts.join(",")))));
            for (index, item) in items.iter().enumerate() {
                flatten(&format!("{key}[{index}]"), item, pairs, budget)?;
            }
        }
        Form::Map(entries) => {
            for (name, value) in entries {
                let inner = match name.as_str() {
                    // Quarkus's way to give a value to a key that also has keys below it.
                    "~" => key.to_owned(),
                    name if key.is_empty() || name.starts_with('[') => format!("{key}{name}"),
                    name => format!("{key}.{name}"),
                };
                flatten(&inner, value, pairs, budget)?;
            }
        }
    }
    Some(())
}
