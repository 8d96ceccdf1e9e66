//! The names in the catalogues of Camel 2, 3 and 4.
//!
//! `scripts/catalogue` writes `names.txt`. Each line has a key, a colon and words. The keys `component`, `step`,
//! `language`, `format` and `item` list names. The keys `element NAME` and `scheme NAME` list options, as a name with
//! these marks after it:
//!
//! | mark | means |
//! | --- | --- |
//! | `.` | the name is a prefix, as in `additionalProperties.KEY` |
//! | `<`, `>` | only a consumer reads it, or only a producer |
//! | `~` | the newest catalogue that has the component does not list it |
//! | `=VALUE` | its default |
//!
//! Nothing is read until a route uses a name that Sarban does not describe.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Role;

static LINES: LazyLock<HashMap<&str, &str>> =
    LazyLock::new(|| include_str!("names.txt").lines().filter_map(|line| line.split_once(": ")).collect());

/// The words of the line with that key, separated by spaces.
pub(super) fn line(key: &str) -> &'static str {
    LINES.get(key).copied().unwrap_or_default()
}

/// One option, as Camel declares it.
#[derive(Clone, Copy)]
pub(super) struct CamelOption {
    pub name: &'static str,
    /// The only role that reads it.
    pub role: Option<Role>,
    pub is_old: bool,
    pub default: Option<&'static str>,
}

impl CamelOption {
    pub fn parse(word: &'static str) -> Self {
        let (head, default) = word.split_once('=').map_or((word, None), |(head, value)| (head, Some(value)));
        let (name, marks) = head.split_at(head.find(['<', '>', '~']).unwrap_or(head.len()));
        let role = match marks.chars().next() {
            Some('<') => Some(Role::Consumer),
            Some('>') => Some(Role::Producer),
            _ => None,
        };
        Self { name, role, is_old: marks.ends_with('~'), default }
    }
}

/// The options in `words`, which have the form of a line's.
pub(super) fn options(words: &'static str) -> impl Iterator<Item = CamelOption> {
    words.split_whitespace().map(CamelOption::parse)
}
