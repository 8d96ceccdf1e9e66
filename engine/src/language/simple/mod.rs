//! The Simple language. This file reads templates, which are text with `${functions}` in it.
//!
//! - `predicate` reads conditions, and `compare` holds the rules of their operators.
//! - `function` reads what stands inside `${...}`. It hands `name(arguments)` to `library`, dates to
//!   `date`, and a path such as `.items[0].trim()` to `path`, whose Java methods are in `methods`.

mod compare;
mod date;
mod function;
mod java_method;
mod library;
mod methods;
mod path;
mod predicate;

use std::cell::Cell;
use std::fmt::Write as _;

pub(super) use date::format_date;
pub use java_method::JavaMethod;
pub(super) use library::random_uuid;
pub(super) use methods::{check_count, java_method};
pub(crate) use path::exception_getters;
pub(super) use predicate::literal;

use super::lookup::unchecked;
use super::{
    BeanCalls, COMMON, Expression, JavaRegex, Language, MAX_DEPTH, Predicate, RESULT_TYPE, Source, syntax,
    too_deep, with_position,
};
use crate::convert::{JavaType, convert, text_in};
use crate::model::{Field, Shape};
use crate::{Exception, ExceptionTypes, Exchange, Problem, Properties, Value};

const OPTIONS: &[Field] = &[
    Field::flag("trimResult", "Drops white space around the result."),
    Field::flag("pretty", "Indents a result that is JSON or XML."),
];

pub(super) static SIMPLE: Language = Language {
    shape: Shape::new("simple", "Text with `${...}` in it, or a condition.", &[COMMON, RESULT_TYPE, OPTIONS])
        .shorthand("expression")
        .lacking("nested"),
    expression: |source| compile(source, None),
    predicate: Some(|source| condition(source, None)),
};

pub(super) fn condition(source: &Source, beans: Option<&dyn BeanCalls>) -> Result<Predicate, Problem> {
    let text = source.text()?;
    Parser::new(text, source.properties, source.exceptions).with_beans(beans).predicate(text)
}

pub(super) fn compile(source: &Source, beans: Option<&dyn BeanCalls>) -> Result<Expression, Problem> {
    let (text, result_type) = (source.text()?, source.result_type()?);
    if let Some(scheme) = ["resource:classpath:", "resource:file:", "resource:http", "$init{"]
        .iter()
        .find(|it| text.starts_with(*it))
    {
        return Err(Problem::unsupported("Simple prefix", scheme));
    }
    // Camel parses the text as a condition only for these two spellings of the type, not for `Boolean`.
    if matches!(source.given("resultType"), Some("java.lang.Boolean" | "boolean")) {
        return condition(source, beans).map(Expression::from);
    }
    let mut expression =
        Parser::new(text, source.properties, source.exceptions).with_beans(beans).template(text)?;
    if source.flag("trimResult")? {
        expression =
            expression.then(|value, exchange| Ok(text_in(&value, exchange).as_deref().map(str::trim).into()));
    }
    if source.flag("pretty")? {
        expression = expression.then(|value, exchange| Ok(library::pretty(&value, exchange)));
    }
    Ok(expression.converted(result_type.filter(|to| *to != JavaType::Boolean)))
}

/// Compiles the parts of one expression. Every text passed to it is a slice of `whole`, from which error
/// positions are computed.
pub(super) struct Parser<'a> {
    whole: &'a str,
    properties: &'a Properties,
    exceptions: &'a ExceptionTypes,
    beans: Option<&'a dyn BeanCalls>,
    depth: Cell<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(whole: &'a str, properties: &'a Properties, exceptions: &'a ExceptionTypes) -> Self {
        Self { whole, properties, exceptions, beans: None, depth: Cell::new(0) }
    }

    pub(super) fn with_beans(self, beans: Option<&'a dyn BeanCalls>) -> Self {
        Self { beans, ..self }
    }

    fn at(&self, part: &str, problem: Problem) -> Problem {
        with_position(problem, self.whole, part)
    }

    /// Runs `compile` one nesting level deeper. An error without a position gets that of `part`.
    fn inside<T>(&self, part: &str, compile: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let result = if depth < MAX_DEPTH { compile() } else { Err(too_deep()) };
        self.depth.set(depth);
        result.map_err(|problem| self.at(part, problem))
    }

    /// Compiles a template. If it is a single `${...}`, the value keeps its type. Otherwise the result is
    /// text, in which null is empty.
    pub(super) fn template(&self, text: &str) -> Result<Expression, Problem> {
        self.pieces(text, escape)
    }

    /// Compiles quoted text in a condition, where Camel treats a backslash as an ordinary character.
    fn quoted(&self, text: &str) -> Result<Expression, Problem> {
        self.pieces(text, |_| None)
    }

    fn pieces(&self, text: &str, escape: fn(&str) -> Option<char>) -> Result<Expression, Problem> {
        let (mut pieces, mut literal, mut rest) = (Vec::new(), String::new(), text);
        while let Some(character) = rest.chars().next() {
            if opening(rest).is_some() {
                if !literal.is_empty() {
                    pieces.push(Expression::constant(std::mem::take(&mut literal).into()));
                }
                let (function, after) = self.embedded(rest)?;
                let (function, after) = self.postfixes(function, after)?;
                pieces.push(function);
                rest = after;
            } else if let Some(escaped) = escape(rest) {
                literal.push(escaped);
                rest = &rest[2..];
            } else {
                literal.push(character);
                rest = &rest[character.len_utf8()..];
            }
        }
        if !literal.is_empty() || pieces.is_empty() {
            pieces.push(Expression::constant(literal.into()));
        }
        Ok(if pieces.len() == 1 { pieces.remove(0) } else { concatenation(pieces) })
    }

    /// Compiles the `${...}` that `text` begins with, and returns what follows it.
    fn embedded<'t>(&self, text: &'t str) -> Result<(Expression, &'t str), Problem> {
        let end = function_length(text).ok_or_else(|| self.at(text, syntax("no `}` closes the `${`")))?;
        let inside = &text[opening(text).unwrap_or_default()..end - 1];
        Ok((self.inside(inside, || self.function(inside))?, &text[end..]))
    }

    /// Applies the `++`, `--`, `?:`, `~>` and `?~>` that follow a function.
    fn postfixes<'t>(&self, left: Expression, text: &'t str) -> Result<(Expression, &'t str), Problem> {
        for (symbol, step) in [("++", 1), ("--", -1)] {
            let after =
                text.strip_prefix(symbol).filter(|it| it.is_empty() || it.starts_with(char::is_whitespace));
            if let Some(after) = after {
                return self.inside(text, || {
                    self.postfixes(left.then(move |value, _| incremented(&value, step)), after)
                });
            }
        }
        let spaced = |symbol: &'static str| {
            let after = text.strip_prefix(char::is_whitespace)?.trim_start().strip_prefix(symbol)?;
            Some((symbol, after.strip_prefix(char::is_whitespace)?.trim_start()))
        };
        let Some((symbol, after)) = ["?:", "~>", "?~>"].into_iter().find_map(spaced) else {
            return Ok((left, text));
        };
        let (right, after) = self.plain_operand(after)?;
        let joined = left.then(move |value, exchange| match symbol {
            "?:" if matches!(value, Value::Bool(false) | Value::Int(0) | Value::Long(0))
                || is_empty(&value) =>
            {
                right.evaluate(exchange)
            }
            "?:" => Ok(value),
            "?~>" if value.is_null() => Ok(value),
            _ => right.evaluate(&with_body(exchange, value)),
        });
        self.inside(text, || self.postfixes(joined, after))
    }
}

/// The length of the `${` or `$simple{` that `text` begins with.
fn opening(text: &str) -> Option<usize> {
    ["${", "$simple{"].into_iter().find(|start| text.starts_with(start)).map(str::len)
}

pub(super) fn has_function(text: &str) -> bool {
    text.contains("${") || text.contains("$simple{")
}

/// The length of the `${...}` that `text` begins with. As in Camel, quotes do not hide a `}`.
pub(super) fn function_length(text: &str) -> Option<usize> {
    let mut open = 0_usize;
    opening(text)?;
    text.match_indices(['$', '}']).find_map(|(at, symbol)| {
        if symbol == "$" {
            open += usize::from(opening(&text[at..]).is_some());
        } else if !text[..at].ends_with('\\') {
            open -= 1;
        }
        (open == 0).then_some(at + 1)
    })
}

/// The character for the escape sequence that `text` begins with. Any other backslash is an ordinary
/// character.
fn escape(text: &str) -> Option<char> {
    match text.strip_prefix('\\')?.chars().next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        '}' => Some('}'),
        _ => None,
    }
}

/// The characters of `text` that are outside quotes and outside `${...}`, with their offsets.
fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quote, mut resume) = (None, 0);
    text.char_indices().filter(move |&(at, character)| {
        if at >= resume && character == '$' {
            resume = at + function_length(&text[at..]).unwrap_or_default();
        }
        match (quote, character) {
            _ if at < resume => {}
            (None, '\'' | '"') => quote = Some(character),
            (None, _) => return true,
            (Some(open), _) => quote = quote.filter(|_| open != character),
        }
        false
    })
}

/// Like [`outside_quotes`], but also skips the contents of brackets. The outermost brackets themselves are
/// included.
fn top_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut open = 0_usize;
    outside_quotes(text).filter(move |(_, character)| match character {
        '(' | '[' => {
            open += 1;
            open == 1
        }
        ')' | ']' => {
            open = open.saturating_sub(1);
            open == 0
        }
        _ => open == 0,
    })
}

/// Splits `text`, which begins with a bracket, into the contents of that bracket and the text after it.
fn bracketed(text: &str) -> Result<(&str, &str), Problem> {
    let close = if text.starts_with('(') { ')' } else { ']' };
    // An unmatched quote, as in `(it's)`, hides the closing bracket. Then fall back to the last one.
    let end =
        top_level(text).nth(1).filter(|(_, found)| *found == close).map(|(end, _)| end).or(text.rfind(close));
    end.map(|end| (&text[1..end], &text[end + 1..])).ok_or_else(|| syntax(format!("a `{close}` is missing")))
}

/// Splits the arguments of a call at commas and trims them. An argument that is only white space is not
/// trimmed.
fn arguments(text: &str) -> Vec<&str> {
    let commas = top_level(text).filter(|(_, character)| *character == ',').map(|(at, _)| at);
    let mut start = 0;
    let arguments = commas.chain((!text.is_empty()).then_some(text.len())).map(|end| {
        let argument = &text[std::mem::replace(&mut start, end + 1)..end];
        if argument.trim().is_empty() { argument } else { argument.trim() }
    });
    arguments.collect()
}

fn unquoted(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}

fn concatenation(pieces: Vec<Expression>) -> Expression {
    if let Some(constants) = pieces.iter().map(Expression::as_constant).collect::<Option<Vec<_>>>() {
        return Expression::constant(
            Vec::from_iter(constants.iter().filter_map(|it| it.to_text())).concat().into(),
        );
    }
    Expression::from_fn(move |exchange| {
        let mut text = smol_str::SmolStrBuilder::new();
        for piece in &pieces {
            if let Some(Value::Text(piece)) = piece.peek(exchange) {
                text.push_str(piece);
                continue;
            }
            match piece.evaluate(exchange)? {
                Value::Null => {}
                Value::Text(piece) => text.push_str(&piece),
                bytes @ Value::Bytes(_) => text.push_str(&text_in(&bytes, exchange).unwrap_or_default()),
                value => _ = write!(text, "{value}"),
            }
        }
        Ok(text.finish().into())
    })
}

/// The result of `++` or `--` has the type of its operand.
fn incremented(value: &Value, step: i64) -> Result<Value, Exception> {
    let number = convert(value, JavaType::Long, None)?.to_integer().ok_or_else(|| {
        unchecked(Exception::new("org.apache.camel.CamelExchangeException", "cannot count on from null"))
    })?;
    convert(&Value::Long(number.wrapping_add(step)), JavaType::of(value).unwrap_or(JavaType::String), None)
}

fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::Text(text) => text.trim().is_empty(),
        Value::Bytes(bytes) => bytes.is_empty(),
        Value::List(items) => items.is_empty(),
        Value::Map(entries) => entries.is_empty(),
        Value::Nodes(nodes) => nodes.is_empty(),
        _ => false,
    }
}

fn with_body(exchange: &Exchange, body: Value) -> Exchange {
    let mut copy = exchange.clone();
    copy.message.body = body;
    copy
}

/// A regular expression, compiled at load unless it depends on the message.
pub(super) enum Pattern {
    Fixed(JavaRegex),
    Computed(Expression),
}

impl Pattern {
    pub(super) fn new(text: Expression) -> Result<Self, Problem> {
        match text.as_constant() {
            Some(fixed) => JavaRegex::new(&fixed.to_string()).map(Self::Fixed),
            None => Ok(Self::Computed(text)),
        }
    }

    pub(super) fn regex(&self, exchange: &Exchange) -> Result<JavaRegex, Exception> {
        match self {
            Self::Fixed(regex) => Ok(regex.clone()),
            Self::Computed(text) => {
                JavaRegex::at_run_time(&text.evaluate_text(exchange)?.ok_or_else(null_argument)?)
            }
        }
    }
}

fn null_argument() -> Exception {
    Exception::new("java.lang.NullPointerException", "an argument is null")
}
