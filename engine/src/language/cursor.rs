//! Reading an expression from left to right, for the JSONPath and XPath parsers.

use super::{MAX_DEPTH, syntax, too_deep, with_position};
use crate::Problem;

pub(super) struct Cursor<'a> {
    whole: &'a str,
    pub(super) rest: &'a str,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { whole: text, rest: text, depth: 0 }
    }

    /// The remaining text, without leading white space.
    pub(super) fn lookahead(&self) -> &'a str {
        self.rest.trim_start()
    }

    /// If `token` comes next, after any white space, consumes it and returns true.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.lookahead().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Problem> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    /// Skips white space, then consumes characters while they satisfy `test`.
    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.rest = self.lookahead();
        self.take(self.rest.find(|it| !test(it)).unwrap_or(self.rest.len()))
    }

    pub(super) fn expected(&self, what: &str) -> Problem {
        self.at(self.lookahead(), syntax(format!("expected {what}")))
    }

    pub(super) fn at(&self, part: &str, problem: Problem) -> Problem {
        with_position(problem, self.whole, part)
    }

    /// Enters one level of nesting, and fails beyond the limit. Pair it with [`Self::leave`].
    pub(super) fn enter(&mut self) -> Result<(), Problem> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { Err(self.at(self.lookahead(), too_deep())) } else { Ok(()) }
    }

    pub(super) fn leave<T>(&mut self, result: T) -> T {
        self.depth -= 1;
        result
    }
}
