//! Regular expressions and their matchers.

use std::collections::HashMap;
use std::ops::Range;

use parking_lot::Mutex;

use super::Found;
use crate::language::JavaRegex;
use crate::language::groovy::run::{Object, Outcome, Run};
use crate::{Exception, Text};

/// How many compiled patterns a script keeps from one message to the next.
const MAX_PATTERNS: usize = 64;
/// The steps that compiling a pattern counts as.
const COMPILING: usize = 10_000;

#[derive(Default)]
pub(in crate::language::groovy) struct Patterns(Mutex<HashMap<Text, JavaRegex>>);

/// The place of each group of a match. The first is the whole match.
type Groups = Vec<Option<Range<usize>>>;

pub(in crate::language::groovy) struct Matcher {
    regex: JavaRegex,
    text: Text,
    /// Where the next search begins.
    next: usize,
    /// Empty unless the last search found something.
    groups: Groups,
}

impl Matcher {
    fn find(&mut self) -> Outcome<bool> {
        self.groups = if self.next > self.text.len() {
            Vec::new()
        } else {
            self.regex.groups(&self.text, self.next, false)?
        };
        let Some(Some(found)) = self.groups.first() else { return Ok(false) };
        let skipped = if found.is_empty() {
            self.text[found.end..].chars().next().map_or(1, char::len_utf8)
        } else {
            0
        };
        self.next = found.end + skipped;
        Ok(true)
    }
}

fn group_text(text: &str, group: &Option<Range<usize>>) -> Object {
    group.clone().and_then(|range| text.get(range)).into()
}

impl Run<'_> {
    pub fn regex(&mut self, pattern: &Object) -> Outcome<JavaRegex> {
        if let Object::Pattern(regex) = pattern {
            return Ok(regex.clone());
        }
        let (text, kept) = (self.show(pattern)?, &self.script.patterns.0);
        if let Some(regex) = kept.lock().get(&text) {
            return Ok(regex.clone());
        }
        self.spend(COMPILING)?;
        let (regex, mut kept) = (JavaRegex::at_run_time(&text)?, kept.lock());
        if kept.len() == MAX_PATTERNS {
            kept.clear();
        }
        kept.insert(text, regex.clone());
        Ok(regex)
    }

    pub fn new_matcher(&mut self, pattern: &Object, text: &Object) -> Outcome {
        let matcher =
            Matcher { regex: self.regex(pattern)?, text: self.show(text)?, next: 0, groups: Vec::new() };
        self.keep(size_of::<Matcher>() + matcher.text.len())?;
        self.matchers.push(matcher);
        Ok(Object::Matcher(self.matchers.len() - 1))
    }

    pub fn find_first(&mut self, matcher: usize) -> Outcome<bool> {
        self.matchers[matcher].next = 0;
        self.of_matcher(matcher, "find", &[]).map(|found| matches!(found, Some(Object::Bool(true))))
    }

    /// The first `limit` matches in `text`.
    pub(super) fn search(&mut self, regex: JavaRegex, text: &Text, limit: usize) -> Outcome<Vec<Groups>> {
        let (mut matcher, mut all) =
            (Matcher { regex, text: text.clone(), next: 0, groups: Vec::new() }, Vec::new());
        while all.len() < limit && matcher.find()? {
            self.keep(size_of_val(matcher.groups.as_slice()) * 2)?;
            all.push(matcher.groups.clone());
        }
        self.spend(all.len() + text.len() / 16).map(|()| all)
    }

    /// The text of a match, or a list of that and its groups if the pattern has any.
    fn matched(&mut self, text: &str, groups: &Groups) -> Outcome {
        match groups.as_slice() {
            [whole] => Ok(group_text(text, whole)),
            _ => self.new_list(groups.iter().map(|group| group_text(text, group)).collect()),
        }
    }

    pub fn all_matches(&mut self, matcher: usize) -> Outcome<Vec<Object>> {
        let (regex, text) = (self.matchers[matcher].regex.clone(), self.matchers[matcher].text.clone());
        self.search(regex, &text, usize::MAX)?.iter().map(|groups| self.matched(&text, groups)).collect()
    }

    /// Replaces the first `limit` matches with what `closure` gives for them.
    pub(super) fn replace_with(
        &mut self,
        text: &Text,
        pattern: &Object,
        closure: &Object,
        limit: usize,
    ) -> Outcome {
        let (regex, mut parts, mut end) = (self.regex(pattern)?, Vec::new(), 0);
        for groups in self.search(regex, text, limit)? {
            let (found, matched) = (groups[0].clone().unwrap_or_default(), self.matched(text, &groups)?);
            let replacement = self.call_closure(closure, &[matched])?;
            self.keep(replacement.bytes())?;
            parts.extend([text.get(end..found.start).into(), replacement]);
            end = found.end;
        }
        parts.push(text.get(end..).into());
        self.join(&parts, "")
    }

    pub(super) fn of_matcher(&mut self, at: usize, name: &str, arguments: &[Object]) -> Found {
        let matcher = &mut self.matchers[at];
        let (before, length) = (matcher.next, matcher.text.len());
        let (result, searched) = match (name, arguments) {
            ("find", []) if matcher.find()? => (true.into(), matcher.next - before),
            ("find", []) => (false.into(), length),
            ("matches", []) => {
                matcher.groups = matcher.regex.groups(&matcher.text, 0, true)?;
                ((!matcher.groups.is_empty()).into(), length)
            }
            ("group", _) if matcher.groups.is_empty() => {
                return Err(Exception::new("java.lang.IllegalStateException", "No match found"));
            }
            ("group", []) => (group_text(&matcher.text, &matcher.groups[0]), 0),
            ("group", [Object::Number(number)]) => {
                let group = usize::try_from(number.to_int()).ok().and_then(|it| matcher.groups.get(it));
                let missing =
                    || Exception::new("java.lang.IndexOutOfBoundsException", format!("No group {number}"));
                (group_text(&matcher.text, group.ok_or_else(missing)?), 0)
            }
            ("group", [Object::Text(name)]) => {
                let missing = || crate::language::illegal_argument(format!("No group with name <{name}>"));
                let group = matcher.regex.group_number(name).and_then(|it| matcher.groups.get(it));
                (group_text(&matcher.text, group.ok_or_else(missing)?), 0)
            }
            ("size", []) => (self.all_matches(at)?.len().into(), 0),
            _ => return Ok(None),
        };
        self.spend(searched / 16).map(|()| Some(result))
    }
}
