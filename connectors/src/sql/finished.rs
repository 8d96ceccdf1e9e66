//! The rows that a consumer has finished, and that `onConsumeBatchComplete` has not cleared yet.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use sarban_engine::{Text, Value};

/// The most different rows to remember. Further ones are taken again.
const MAX_ROWS: usize = 1_000_000;

/// Counts rows by a hash of their values, since a query need not have a key.
pub(super) struct FinishedRows {
    /// The columns that tell rows apart. All count if a row has none of these.
    key_columns: Vec<Text>,
    hashing: RandomState,
    counts: HashMap<u64, usize>,
}

impl FinishedRows {
    pub(super) fn new(key_columns: Vec<Text>) -> Self {
        Self { key_columns, hashing: RandomState::new(), counts: HashMap::new() }
    }

    pub(super) fn clear(&mut self) {
        self.counts = HashMap::new();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    pub(super) fn add(&mut self, row: &Value) {
        if self.counts.len() < MAX_ROWS {
            *self.counts.entry(self.key(row)).or_default() += 1;
        }
    }

    /// Begins a run of the query, and returns a test for whether each of its rows is finished. The rows that the test
    /// does not meet are forgotten, so an equal row that is inserted later counts as new.
    pub(super) fn recognize(&mut self) -> impl FnMut(&Value) -> bool + Send {
        let mut expected = std::mem::take(&mut self.counts);
        move |row| {
            let key = self.key(row);
            let Some(count) = expected.get_mut(&key).filter(|count| **count > 0) else { return false };
            *count -= 1;
            *self.counts.entry(key).or_default() += 1;
            true
        }
    }

    fn key(&self, row: &Value) -> u64 {
        let mut hasher = self.hashing.build_hasher();
        let is_key =
            |(name, _): &(&Text, &Value)| self.key_columns.iter().any(|key| key.eq_ignore_ascii_case(name));
        match row {
            Value::Map(columns) if columns.iter().any(|column| is_key(&column)) => {
                columns.iter().filter(is_key).for_each(|(_, value)| hash(value, &mut hasher));
            }
            _ => hash(row, &mut hasher),
        }
        hasher.finish()
    }
}

fn hash(value: &Value, hasher: &mut impl Hasher) {
    std::mem::discriminant(value).hash(hasher);
    match value {
        Value::Text(text) => text.hash(hasher),
        Value::Bytes(bytes) => bytes.hash(hasher),
        Value::Map(columns) => columns.values().for_each(|column| hash(column, hasher)),
        Value::List(items) => {
            items.len().hash(hasher);
            items.iter().for_each(|item| hash(item, hasher));
        }
        other => other.to_string().hash(hasher),
    }
}
