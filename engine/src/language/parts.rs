//! How Camel iterates over a value, for `split` and for Simple's operators and list functions.

use std::ops::Range;
use std::sync::Arc;

use crate::{Text, Value};

/// The parts of a value, made one at a time.
pub type Parts = Box<dyn Iterator<Item = Value> + Send + Sync>;

pub(super) fn parts_of(value: Value) -> Parts {
    match value {
        Value::Null => Box::new(std::iter::empty()),
        Value::List(items) => Box::new((0..items.len()).map(move |index| items[index].clone())),
        Value::Lazy(list) => Box::new(list.items().map(|item| item.body)),
        Value::Nodes(nodes) => Box::new((0..nodes.len()).map(move |index| nodes[index].clone().into())),
        Value::Map(entries) => Box::new((0..entries.len()).filter_map(move |index| {
            entries.get_index(index).map(|(key, value)| Value::Entry(Arc::new((key.clone(), value.clone()))))
        })),
        Value::Json(tree) => Box::new(parts_of(Value::clone(&tree)).map(|part| match part {
            Value::Entry(entry) => entry.1.clone().into_json(),
            item => item.into_json(),
        })),
        Value::Text(text) if text.trim().is_empty() => Box::new(std::iter::empty()),
        Value::Text(text) => Box::new(scan(text, comma).map(Value::Text)),
        single => Box::new(std::iter::once(single)),
    }
}

/// The next comma outside parentheses, so `f(a,b),c` has two parts.
fn comma(text: &str, from: usize) -> Option<Range<usize>> {
    let mut open = 0_usize;
    let found = text[from..].bytes().position(|byte| {
        open = (open + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        byte == b',' && open == 0
    })?;
    Some(from + found..from + found + 1)
}

/// Splits `text` like Java's `Scanner`: a single delimiter at the very start or end gives no empty part.
/// `find` returns the first delimiter at or after an offset.
pub(super) fn scan(
    text: Text,
    find: impl Fn(&str, usize) -> Option<Range<usize>>,
) -> impl Iterator<Item = Text> {
    let mut at = find(&text, 0).filter(|first| first.start == 0).map_or(0, |first| first.end);
    std::iter::from_fn(move || {
        let first = text[at..].chars().next()?;
        let delimiter = match find(&text, at) {
            Some(empty) if empty.end == at => find(&text, at + first.len_utf8()),
            found => found,
        };
        let delimiter = delimiter.unwrap_or(text.len()..text.len());
        let part = text[at..delimiter.start].into();
        at = delimiter.end;
        Some(part)
    })
}
