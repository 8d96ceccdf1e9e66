//! Reads a script. This file has the parser's state, and what it reads below the level of expressions.

mod expressions;
mod literals;
mod names;
mod statements;

use std::collections::HashMap;

use self::names::Receiver;
use super::ast::{Function, Program};
use crate::language::{syntax, with_position};
use crate::{Code, ExceptionTypes, Problem, Text};

/// How deep the tree may be. Each operator or `.` in a row counts as one level, and a bracket or block as several.
const MAX_DEPTH: usize = 250;
const NESTING: usize = 4;

type Parsed<T> = Result<T, Problem>;

struct Parser<'a> {
    whole: &'a str,
    rest: &'a str,
    depth: usize,
    /// Whether the parser is inside round or square brackets, where a line break ends nothing.
    is_in_brackets: bool,
    may_change: bool,
    exceptions: &'a ExceptionTypes,
    /// The imported classes, and packages with their final dot.
    imports: Vec<&'a str>,
    /// Each variable that is declared or assigned anywhere, with what it is known to hold.
    variables: HashMap<&'a str, Option<Receiver>>,
    /// The variables that are read and the methods that are called. They are checked at the end.
    used: Vec<&'a str>,
    functions: Vec<Function>,
    methods: Vec<(Text, usize)>,
}

pub(super) fn program(text: &str, exceptions: &ExceptionTypes, may_change: bool) -> Parsed<Program> {
    let mut parser = Parser {
        whole: text,
        rest: text,
        depth: 0,
        is_in_brackets: false,
        may_change,
        exceptions,
        imports: Vec::new(),
        variables: HashMap::new(),
        used: Vec::new(),
        functions: Vec::new(),
        methods: Vec::new(),
    };
    let body = parser.statements()?;
    if !parser.ahead().is_empty() {
        return Err(parser.expected("a statement"));
    }
    parser.check_used_names()?;
    Ok(Program { body, functions: parser.functions, methods: parser.methods })
}

fn is_word_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The name that `text` begins with, or nothing.
fn word_at(text: &str) -> &str {
    let length = text.find(|it| !is_word_part(it)).unwrap_or(text.len());
    &text[..if text.starts_with(|it: char| it.is_ascii_digit()) { 0 } else { length }]
}

/// Skips white space and comments, and line breaks if `lines` is set.
fn skip(mut text: &str, lines: bool) -> &str {
    loop {
        text = text.trim_start_matches(|it: char| it.is_whitespace() && (lines || it != '\n'));
        text = match text {
            _ if text.starts_with("//") => &text[text.find('\n').unwrap_or(text.len())..],
            _ if let Some((_, rest)) = text.strip_prefix("/*").and_then(|it| it.split_once("*/")) => rest,
            _ if let Some(rest) = text.strip_prefix("\\\n") => rest,
            _ => return text,
        };
    }
}

impl<'a> Parser<'a> {
    /// What comes next, perhaps on a later line.
    fn ahead(&self) -> &'a str {
        skip(self.rest, true)
    }

    /// What comes next in this statement.
    fn in_line(&self) -> &'a str {
        skip(self.rest, self.is_in_brackets)
    }

    fn eat(&mut self, token: &str) -> bool {
        self.ahead().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn eat_in_line(&mut self, token: &str) -> bool {
        self.in_line().starts_with(token) && self.eat(token)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        word_at(self.ahead()) == word && self.eat(word)
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn word(&mut self) -> Parsed<&'a str> {
        let word = word_at(self.ahead());
        if !word.is_empty() && self.eat(word) { Ok(word) } else { Err(self.expected("a name")) }
    }

    fn expected(&self, what: &str) -> Problem {
        self.at(self.ahead(), syntax(format!("expected {what}")))
    }

    /// Adds the place of `part`, which is a slice of the script.
    fn at(&self, part: &str, mut problem: Problem) -> Problem {
        if !self.whole.contains('\n') {
            return with_position(problem, self.whole, part);
        }
        let offset = part.as_ptr().addr().wrapping_sub(self.whole.as_ptr().addr());
        let line = self.whole.get(..offset).unwrap_or_default().matches('\n').count() + 1;
        problem.message += &format!(" in line {line} of the script");
        problem
    }

    /// Refuses something that Groovy has.
    fn unsupported(&self, part: &str, what: &str, name: &str) -> Problem {
        let problem = Problem::unsupported(&format!("Groovy {what}"), name);
        self.at(part, problem.help("write it another way, or in a JavaScript bean"))
    }

    fn deepen(&mut self, levels: usize) -> Parsed<()> {
        self.depth += levels;
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        let problem = Problem::new(Code::Limit, format!("the script passes the limit of {MAX_DEPTH} levels"));
        Err(self.at(self.ahead(), problem.help("split it into statements")))
    }

    /// Reads something that stands inside something else.
    fn nested<T>(&mut self, is_in_brackets: bool, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = (self.depth, self.is_in_brackets);
        self.is_in_brackets = is_in_brackets;
        let result = self.deepen(NESTING).and_then(|()| read(self));
        (self.depth, self.is_in_brackets) = outer;
        result
    }

    /// Reads items with commas between them, and then `end`.
    fn list<T>(&mut self, end: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.nested(true, |parser| {
            let mut items = Vec::new();
            while !parser.eat(end) {
                items.push(item(parser)?);
                if !parser.eat(",") {
                    return parser.expect(end).map(|()| items);
                }
            }
            Ok(items)
        })
    }
}
