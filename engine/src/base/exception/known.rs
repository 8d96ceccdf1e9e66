//! The exception types of the JDK, of Camel's components and of their libraries.
//!
//! `scripts/exceptions/generate` writes `known.txt`. Its lines are sorted. Each has a type's name, its parent's, and
//! the getters that it adds, as `name:result`. A type is built from its line when it is first asked for.

use std::sync::{LazyLock, OnceLock};

use super::types::Class;

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entry = |line: &'static str| {
        let (name, rest) = line.split_once(' ').unwrap_or((line, ""));
        Entry { name, rest, class: OnceLock::new() }
    };
    include_str!("known.txt").lines().map(entry).collect()
});

pub(super) struct Entry {
    pub name: &'static str,
    rest: &'static str,
    pub class: OnceLock<Box<Class>>,
}

impl Entry {
    pub fn parent(&self) -> Option<&'static str> {
        self.rest.split_whitespace().next()
    }

    /// The name of each getter, and its result: `text`, `number`, `flag`, `exception` or `object`.
    pub fn getters(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        self.rest.split(' ').filter_map(|word| word.split_once(':'))
    }
}

pub(super) fn all() -> &'static [Entry] {
    &ENTRIES
}

pub(super) fn find(name: &str) -> Option<&'static Entry> {
    all().get(all().binary_search_by(|entry| entry.name.cmp(name)).ok()?)
}
