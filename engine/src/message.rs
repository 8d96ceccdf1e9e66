//! A message, and the tables of named values that it and its exchange carry.

use std::sync::Arc;

use crate::{Text, Value};

/// A body with its headers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    pub body: Value,
    pub headers: Headers,
}

impl Message {
    pub fn new(body: impl Into<Value>) -> Self {
        Self { body: body.into(), headers: Headers::default() }
    }
}

/// Headers match in any letter case, and keep the spelling that they were first given.
pub type Headers = Table<true>;

/// Exchange properties and variables match exactly.
pub type Attributes = Table<false>;

/// Named values in the order of their first setting. Clones share them until one changes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table<const ANY_CASE: bool>(Option<Arc<Vec<(Text, Value)>>>);

impl<const ANY_CASE: bool> Table<ANY_CASE> {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.position(name).map(|index| &self.entries()[index].1)
    }

    pub fn set(&mut self, name: impl Into<Text>, value: impl Into<Value>) {
        let (name, value) = (name.into(), value.into());
        match self.position(&name) {
            Some(index) => self.entries_mut()[index].1 = value,
            None => self.entries_mut().push((name, value)),
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<Value> {
        let index = self.position(name)?;
        Some(self.entries_mut().remove(index).1)
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&str, &Value) -> bool) {
        if !self.is_empty() {
            self.entries_mut().retain(|(name, value)| keep(name, value));
        }
    }

    /// Sets each entry of `other`, and keeps the entries that `other` lacks.
    pub fn merge(&mut self, other: &Self) {
        for (name, value) in other.iter() {
            self.set(name.clone(), value.clone());
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Text, &Value)> {
        self.entries().iter().map(|(name, value)| (name, value))
    }

    pub fn is_empty(&self) -> bool {
        self.entries().is_empty()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.entries()
            .iter()
            .position(|(known, _)| if ANY_CASE { known.eq_ignore_ascii_case(name) } else { known == name })
    }

    fn entries(&self) -> &[(Text, Value)] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }

    fn entries_mut(&mut self) -> &mut Vec<(Text, Value)> {
        Arc::make_mut(self.0.get_or_insert_default())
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
}
