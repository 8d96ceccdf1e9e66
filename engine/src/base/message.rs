//! A message, and the tables of named values that it and its exchange carry.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Text, Value};

/// A body with its headers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    /// The payload. It is null if the message has none.
    pub body: Value,
    /// The headers, whose names match in any letter case.
    pub headers: Headers,
}

impl Message {
    /// A message with that body and no headers.
    pub fn new(body: impl Into<Value>) -> Self {
        Self { body: body.into(), headers: Headers::default() }
    }

    /// About how many bytes the body and the headers hold.
    pub(crate) fn estimated_bytes(&self) -> usize {
        let headers = self.headers.iter().map(|(name, value)| name.len() + value.estimated_bytes());
        self.body.estimated_bytes() + headers.sum::<usize>()
    }
}

/// Headers match in any letter case, and keep the spelling that they were first given.
pub type Headers = Table<true>;

/// Exchange properties and variables match exactly.
pub type Attributes = Table<false>;

/// Named values in insertion order. Clones share their storage until one of them changes.
///
/// Names are compared without regard to ASCII case if `ANY_CASE` is true.
#[derive(Clone, Default)]
pub struct Table<const ANY_CASE: bool>(Option<Arc<Layer>>);

type Entry = (Text, Value);

/// The storage of a table. A clone usually adds a few names and changes none, so it puts a new layer on top
/// of the shared one instead of copying it.
#[derive(Clone, Default)]
struct Layer {
    /// The shared layer with the earlier entries. It has no base of its own, and none of the names in `own`.
    base: Option<Arc<Layer>>,
    own: SmallVec<[Entry; 1]>,
    /// A Bloom filter with the [`name_bit`] of every name ever set in either layer. It ends most lookups of
    /// absent names early.
    bloom: u64,
}

/// The bit for `name` in a layer's Bloom filter. It does not depend on letter case.
#[inline]
fn name_bit(name: &str) -> u64 {
    1 << ((name.len() * 7 + name.bytes().last().map_or(0, |last| usize::from(last & 31))) % 64)
}

impl Layer {
    /// Replaces the value at `position`, or appends the entry. `position` is an index across both layers, and
    /// must not point into the base.
    #[inline]
    fn put(&mut self, position: Option<usize>, entry: Entry) {
        match position.map(|position| position - self.base_entries().len()) {
            Some(index) => self.own[index].1 = entry.1,
            None => self.own.push(entry),
        }
    }

    fn base_entries(&self) -> &[Entry] {
        self.base.as_ref().map_or(&[], |base| &base.own)
    }
}

impl<const ANY_CASE: bool> Table<ANY_CASE> {
    /// An empty table with room for this many entries.
    pub fn with_capacity(entries: usize) -> Self {
        Self(Some(Arc::new(Layer { base: None, own: SmallVec::with_capacity(entries), bloom: 0 })))
    }

    /// The value with that name, if there is one.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        let (index, (base_entries, own)) = (self.position(name)?, self.entries());
        Some(&base_entries.get(index).unwrap_or_else(|| &own[index - base_entries.len()]).1)
    }

    /// Sets a value. An existing entry keeps its position and the spelling of its name.
    #[inline]
    pub fn set(&mut self, name: impl Into<Text>, value: impl Into<Value>) {
        let (name, value) = (name.into(), value.into());
        let (position, name_bit) = (self.position(&name), name_bit(&name));
        let layer = self.make_unique_from(position.unwrap_or(usize::MAX));
        layer.bloom |= name_bit;
        layer.put(position, (name, value));
    }

    /// Sets several entries at once. Their names must be distinct.
    #[inline]
    pub(crate) fn set_all<const N: usize>(&mut self, entries: [Entry; N]) {
        let mut positions = [None; N];
        let mut bloom = 0;
        for (position, (name, _)) in positions.iter_mut().zip(&entries) {
            (*position, bloom) = (self.position(name), bloom | name_bit(name));
        }
        let first = positions.iter().flatten().min();
        let layer = self.make_unique_from(first.copied().unwrap_or(usize::MAX));
        layer.bloom |= bloom;
        layer.own.reserve(positions.iter().filter(|position| position.is_none()).count());
        positions.into_iter().zip(entries).for_each(|(position, entry)| layer.put(position, entry));
    }

    /// Removes an entry and returns its value. The other entries keep their order.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        let index = self.position(name)?;
        let layer = self.make_unique_from(index);
        Some(layer.own.remove(index - layer.base_entries().len()).1)
    }

    /// Removes the entries for which `keep` returns false.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &Value) -> bool) {
        if !self.is_empty() {
            self.make_unique_from(0).own.retain(|(name, value)| keep(name, value));
        }
    }

    /// Sets each entry of `other`, and keeps the entries that `other` lacks.
    pub fn merge(&mut self, other: &Self) {
        if self.is_empty() {
            return self.clone_from(other);
        }
        for (name, value) in other.iter() {
            self.set(name.clone(), value.clone());
        }
    }

    /// The names and values, in insertion order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Text, &Value)> {
        let (base_entries, own) = self.entries();
        (0..base_entries.len() + own.len()).map(move |index| {
            let (name, value) = base_entries.get(index).unwrap_or_else(|| &own[index - base_entries.len()]);
            (name, value)
        })
    }

    /// Whether the table has no entries.
    pub fn is_empty(&self) -> bool {
        self.iter().len() == 0
    }

    #[inline]
    fn position(&self, name: &str) -> Option<usize> {
        self.0
            .as_ref()
            .filter(|layer| layer.bloom & name_bit(name) != 0)
            .and_then(|layer| Self::search(layer, name))
    }

    /// Searches from the end, since the entry that was set last is the most likely to be read next.
    fn search(layer: &Layer, name: &str) -> Option<usize> {
        let has_name = |(known, _): &Entry| {
            known.len() == name.len()
                && if ANY_CASE { known.eq_ignore_ascii_case(name) } else { known == name }
        };
        let in_own = layer.own.iter().rposition(has_name).map(|index| layer.base_entries().len() + index);
        in_own.or_else(|| layer.base_entries().iter().rposition(has_name))
    }

    fn entries(&self) -> (&[Entry], &[Entry]) {
        self.0.as_ref().map_or((&[], &[]), |layer| (layer.base_entries(), &layer.own))
    }

    /// Returns a layer that no clone shares, and whose `own` holds at least the entries from `index` on.
    fn make_unique_from(&mut self, index: usize) -> &mut Layer {
        let layer = self.0.get_or_insert_default();
        let bloom = layer.bloom;
        if index < layer.base_entries().len() {
            let own = layer.base_entries().iter().chain(&layer.own).cloned().collect();
            *layer = Arc::new(Layer { base: None, own, bloom });
        } else if index >= layer.own.len() && layer.base.is_none() && Arc::strong_count(layer) > 1 {
            self.0 = Some(Arc::new(Layer { base: self.0.take(), own: SmallVec::new(), bloom }));
        }
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl<const ANY_CASE: bool> PartialEq for Table<ANY_CASE> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<const ANY_CASE: bool> fmt::Debug for Table<ANY_CASE> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_map().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_keeps_its_first_spelling_and_a_clone_keeps_its_value() {
        let mut headers = Headers::default();
        headers.set("Content-Type", "a");
        let saved = headers.clone();
        headers.set("content-type", "b");
        assert_eq!(Vec::from_iter(headers.iter()), [(&"Content-Type".into(), &"b".into())]);
        assert_eq!(saved.get("CONTENT-TYPE"), Some(&"a".into()));
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn clones_behave_as_whole_copies(acts in proptest::collection::vec((0..5_u8, 0..9_usize, 0..6_u8), 0..60)) {
            let mut all = vec![(Attributes::default(), indexmap::IndexMap::<Text, Value>::new())];
            for (value, (act, which, name)) in (0..).zip(acts) {
                let (which, name) = (which % all.len(), Text::from(name.to_string()));
                let (table, copy) = &mut all[which];
                match act {
                    0 => all.extend_from_within(which..=which),
                    1 => assert_eq!(table.remove(&name), copy.shift_remove(&name)),
                    2 => {
                        table.retain(|known, _| known > name.as_str());
                        copy.retain(|known, _| *known > name);
                    }
                    _ => {
                        table.set(name.clone(), Value::Int(value));
                        copy.insert(name, Value::Int(value));
                    }
                }
                for (table, copy) in &all {
                    assert!(table.iter().eq(copy) && copy.iter().all(|(name, it)| table.get(name) == Some(it)));
                }
            }
        }
    }
}
