//! Parses a JSONPath into its segments, filters and function.

use crate::convert::from_json;
use crate::language::cursor::Cursor;
use crate::language::simple::{self, function_length};
use crate::language::{Expression, JavaRegex, MAX_DEPTH, Source, syntax, too_deep};
use crate::{Problem, Value};

pub(super) struct Path {
    /// Whether the path starts at `@`, the value that a filter is testing.
    pub(super) relative: bool,
    pub(super) segments: Vec<Segment>,
    pub(super) function: Option<(Function, Vec<Operand>)>,
}

pub(super) enum Segment {
    Names(Vec<Expression>),
    Indexes(Vec<Expression>),
    Slice(Option<Expression>, Option<Expression>),
    Wildcard,
    Filter(Condition),
    /// `..`: the next segment applies at every depth.
    Scan,
}

pub(super) enum Condition {
    Any(Vec<Condition>),
    All(Vec<Condition>),
    Not(Box<Condition>),
    Exists(Path),
    Matches(Operand, JavaRegex),
    Compare(Operand, Operator, Operand),
}

pub(super) enum Operand {
    Path(Path),
    Value(Expression),
    List(Vec<Operand>),
}

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(super) enum Operator {
    Equal, Unequal, Same, NotSame, Less, AtMost, Greater, AtLeast, In, NotIn, Contains, Size, Empty, SubsetOf, AnyOf, NoneOf,
}

#[rustfmt::skip]
const OPERATORS: &[(&str, Operator)] = &[
    ("==", Operator::Equal), ("!=", Operator::Unequal), ("===", Operator::Same), ("!==", Operator::NotSame),
    ("<", Operator::Less), ("<=", Operator::AtMost), (">", Operator::Greater), (">=", Operator::AtLeast),
    ("in", Operator::In), ("nin", Operator::NotIn), ("contains", Operator::Contains), ("size", Operator::Size),
    ("empty", Operator::Empty), ("subsetof", Operator::SubsetOf), ("anyof", Operator::AnyOf), ("noneof", Operator::NoneOf),
];

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(super) enum Function {
    Length, Keys, First, Last, Index, Sum, Min, Max, Average, Deviation, Concat, Append,
}

#[rustfmt::skip]
const FUNCTIONS: &[(&str, Function)] = &[
    ("length", Function::Length), ("size", Function::Length), ("keys", Function::Keys), ("first", Function::First),
    ("last", Function::Last), ("index", Function::Index), ("sum", Function::Sum), ("min", Function::Min),
    ("max", Function::Max), ("avg", Function::Average), ("stddev", Function::Deviation),
    ("concat", Function::Concat), ("append", Function::Append),
];

fn look_up<T: Copy>(what: &str, name: &str, known: &[(&str, T)]) -> Result<T, Problem> {
    let found = known.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found
        .map(|(_, found)| *found)
        .ok_or_else(|| Problem::unknown(what, name, known.iter().map(|(name, _)| *name)))
}

pub(super) fn path(text: &str, source: &Source) -> Result<Path, Problem> {
    let allowed = source.option("allowSimple")?.unwrap_or(true);
    let simple = allowed.then(|| simple::Parser::new(text, source.properties, source.exceptions));
    if function_length(text) == Some(text.len()) {
        return Err(Problem::unsupported("JSONPath taken from the message,", text)
            .help("write `$.${...}` for one name"));
    }
    let mut parser = Parser { cursor: Cursor::new(text), simple };
    let path = parser.path()?;
    if parser.cursor.lookahead().is_empty() {
        Ok(path)
    } else {
        Err(parser.cursor.expected("`.`, `[` or the end"))
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    simple: Option<simple::Parser<'a>>,
}

impl<'a> Parser<'a> {
    fn path(&mut self) -> Result<Path, Problem> {
        self.cursor.enter()?;
        let relative = self.cursor.eat("@");
        let mut expects_name = !relative && !self.cursor.eat("$");
        let mut path = Path { relative, segments: Vec::new(), function: None };
        while path.function.is_none() {
            if self.cursor.rest.starts_with('.') {
                expects_name = true;
                self.cursor.take(1);
                if self.cursor.rest.starts_with('.') {
                    self.cursor.take(1);
                    path.segments.push(Segment::Scan);
                }
            }
            if self.cursor.rest.starts_with('[') {
                self.cursor.take(1);
                path.segments.push(self.bracket()?);
                self.cursor.expect("]")?;
            } else if expects_name {
                self.name(&mut path)?;
            } else {
                break;
            }
            expects_name = false;
            if path.segments.len() > MAX_DEPTH {
                return Err(self.cursor.at(self.cursor.rest, too_deep()));
            }
        }
        self.cursor.leave(Ok(path))
    }

    /// Reads what follows a dot: `*`, a name or a function.
    fn name(&mut self, path: &mut Path) -> Result<(), Problem> {
        let name = self.up_to(|it| it.is_whitespace() || ".[](),=<>!&|".contains(it));
        if name.is_empty() {
            return Err(self.cursor.expected("a name"));
        } else if self.cursor.rest.starts_with('(') {
            let function =
                look_up("JSONPath function", name, FUNCTIONS).map_err(|it| self.cursor.at(name, it))?;
            self.cursor.take(1);
            let arguments = self.list(")", Self::operand)?;
            let arity = match function {
                Function::Length | Function::Keys | Function::First | Function::Last => 0..=0,
                Function::Index => 1..=1,
                _ => 0..=usize::MAX,
            };
            simple::check_count(name, &arity, arguments.len()).map_err(|it| self.cursor.at(name, it))?;
            path.function = Some((function, arguments));
        } else {
            path.segments.push(if name == "*" {
                Segment::Wildcard
            } else {
                Segment::Names(vec![self.text(name)?])
            });
        }
        Ok(())
    }

    /// Consumes text up to the first character that satisfies `ends`. It skips `${...}` and characters
    /// escaped with `\`.
    fn up_to(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let (text, mut at) = (self.cursor.rest, 0);
        while let Some(character) = text[at..].chars().next().filter(|it| !ends(*it)) {
            at += match character {
                '$' if self.simple.is_some() => function_length(&text[at..]).unwrap_or(1),
                '\\' => 1 + text[at + 1..].chars().next().map_or(0, char::len_utf8),
                _ => character.len_utf8(),
            };
        }
        self.cursor.take(at)
    }

    fn text(&self, text: &str) -> Result<Expression, Problem> {
        if let Some(simple) = self.simple.as_ref().filter(|_| simple::has_function(text)) {
            let template = simple.template(text)?;
            return Ok(Expression::from_fn(move |it| {
                Ok(template.evaluate_text(it)?.unwrap_or_default().into())
            }));
        }
        let json = format!("\"{}\"", text.replace("\\'", "'").replace("\\\"", "\"").replace('"', "\\\""));
        Ok(Expression::constant(from_json(json.as_bytes()).unwrap_or_else(|_| text.into())))
    }

    fn is_at_quote(&self) -> bool {
        self.cursor.lookahead().starts_with(['\'', '"'])
    }

    /// Consumes text between a pair of delimiters, such as quotes or slashes. The next character is the
    /// delimiter.
    fn enclosed(&mut self) -> Result<&'a str, Problem> {
        self.cursor.rest = self.cursor.lookahead();
        let delimiter = self.cursor.take(1);
        let inside = self.up_to(|it| delimiter.starts_with(it));
        self.cursor.expect(delimiter).map(|()| inside)
    }

    fn quoted(&mut self) -> Result<Expression, Problem> {
        let text = if self.is_at_quote() {
            self.enclosed()?
        } else {
            return Err(self.cursor.expected("a name in quotes"));
        };
        self.text(text)
    }

    /// Parses comma-separated items and the closing `end`.
    fn list<T>(&mut self, end: &str, item: fn(&mut Self) -> Result<T, Problem>) -> Result<Vec<T>, Problem> {
        self.cursor.enter()?;
        let items =
            if self.cursor.lookahead().starts_with(end) { Vec::new() } else { self.separated(",", item)? };
        self.cursor.expect(end)?;
        self.cursor.leave(Ok(items))
    }

    fn separated<T>(
        &mut self,
        token: &str,
        item: fn(&mut Self) -> Result<T, Problem>,
    ) -> Result<Vec<T>, Problem> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(token) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn bracket(&mut self) -> Result<Segment, Problem> {
        if self.cursor.eat("*") {
            return Ok(Segment::Wildcard);
        } else if self.cursor.eat("?") {
            self.cursor.expect("(")?;
            return self.group().map(Segment::Filter);
        } else if self.is_at_quote() {
            return self.separated(",", Self::quoted).map(Segment::Names);
        }
        let mut first = if self.cursor.lookahead().starts_with(':') {
            Vec::new()
        } else {
            self.separated(",", Self::index)?
        };
        if first.len() > 1 || !self.cursor.eat(":") {
            return Ok(Segment::Indexes(first));
        }
        let end = if self.cursor.lookahead().starts_with(']') { None } else { Some(self.index()?) };
        Ok(Segment::Slice(first.pop(), end))
    }

    fn index(&mut self) -> Result<Expression, Problem> {
        let expected = self.cursor.expected("an index, a name in quotes, `*` or `?(...)`");
        let index = self.scalar().filter(
            |it| !matches!(it, Ok(it) if it.as_constant().is_some_and(|it| it.to_integer().is_none())),
        );
        index.unwrap_or(Err(expected))
    }

    /// Parses a number, a boolean, null or a `${...}`. Text that the `${...}` returns is converted to one of
    /// those if possible.
    fn scalar(&mut self) -> Option<Result<Expression, Problem>> {
        self.cursor.rest = self.cursor.lookahead();
        if let Some((simple, length)) = self.simple.as_ref().zip(function_length(self.cursor.rest)) {
            return Some(simple.template(self.cursor.take(length)).map(|function| {
                function.then(|value, _| match &value {
                    Value::Text(text) => Ok(simple::literal(text).unwrap_or(value)),
                    _ => Ok(value),
                })
            }));
        }
        let word = self.cursor.take_while(|it| it.is_ascii_alphanumeric() || "+-.".contains(it));
        let value = simple::literal(word).or_else(|| from_json(word.as_bytes()).ok())?;
        Some(Ok(Expression::constant(value)))
    }

    /// A condition, and the `)` that ends it.
    fn group(&mut self) -> Result<Condition, Problem> {
        let condition = Condition::Any(
            self.separated("||", |parser| parser.separated("&&", Self::condition).map(Condition::All))?,
        );
        self.cursor.expect(")").map(|()| condition)
    }

    fn condition(&mut self) -> Result<Condition, Problem> {
        self.cursor.enter()?;
        let condition = if self.cursor.eat("!") {
            self.condition().map(|inner| Condition::Not(Box::new(inner)))
        } else if self.cursor.eat("(") {
            self.group()
        } else {
            self.comparison()
        };
        self.cursor.leave(condition)
    }

    fn comparison(&mut self) -> Result<Condition, Problem> {
        let left = self.operand()?;
        let name = match self.cursor.take_while(|it| "=!<>~".contains(it)) {
            "" => self.cursor.take_while(char::is_alphabetic),
            token => token,
        };
        match (name, left) {
            ("", Operand::Path(path)) => Ok(Condition::Exists(path)),
            ("", _) => Err(self.cursor.expected("an operator")),
            ("=~", left) if self.cursor.lookahead().starts_with('/') => {
                let (pattern, flags) = (self.enclosed()?, self.cursor.take_while(|it| "imsxuU".contains(it)));
                if simple::has_function(pattern) {
                    return Err(self
                        .cursor
                        .at(pattern, syntax("a regular expression here cannot hold `${...}`")));
                }
                // `u` and `U` ask Java for Unicode letter cases, which are always used here.
                let flags = flags.replace(['u', 'U'], "");
                let regex = JavaRegex::new(&if flags.is_empty() {
                    pattern.into()
                } else {
                    format!("(?{flags}){pattern}")
                });
                Ok(Condition::Matches(left, regex.map_err(|problem| self.cursor.at(pattern, problem))?))
            }
            ("=~", _) => Err(self.cursor.expected("a regular expression between slashes")),
            ("all" | "exists" | "type" | "matches", _) => {
                Err(self.cursor.at(name, Problem::unsupported("JSONPath operator", name)))
            }
            (_, left) => {
                let operator =
                    look_up("JSONPath operator", name, OPERATORS).map_err(|it| self.cursor.at(name, it))?;
                Ok(Condition::Compare(left, operator, self.operand()?))
            }
        }
    }

    fn operand(&mut self) -> Result<Operand, Problem> {
        let lookahead = self.cursor.lookahead();
        if self.is_at_quote() {
            self.quoted().map(Operand::Value)
        } else if self.cursor.eat("[") {
            self.list("]", Self::operand).map(Operand::List)
        } else if lookahead.starts_with(['@', '$']) && function_length(lookahead).is_none() {
            self.path().map(Operand::Path)
        } else {
            let scalar = self
                .scalar()
                .ok_or_else(|| self.cursor.at(lookahead, syntax("expected a path or a value")))?;
            scalar.map(Operand::Value)
        }
    }
}
