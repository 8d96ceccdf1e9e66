//! Parses an XPath into a [`Term`]. Namespace prefixes and function names are resolved here.

use roxmltree::NodeType;

use super::functions::{FUNCTIONS, Function, NODE_SET_FUNCTIONS};
use super::tree::{Axis, XML_NAMESPACE};
use crate::language::cursor::Cursor;
use crate::language::lookup::{Store, body};
use crate::language::simple::check_count;
use crate::language::{Expression, Source};
use crate::{Problem, Text};

pub(super) enum Term {
    /// A literal, or a value that is read from the exchange.
    Value(Expression),
    /// The first operand, then each operator with its right operand. They apply from left to right.
    Chain(Box<Term>, Vec<(Operator, Term)>),
    Negated(Box<Term>),
    Call(Function, Vec<Term>),
    Root,
    Context,
    /// A path: its starting term, the predicates on that term, and its steps.
    Path(Box<Term>, Vec<Term>, Vec<Step>),
}

pub(super) struct Step {
    pub(super) axis: Axis,
    pub(super) test: Test,
    pub(super) predicates: Vec<Term>,
}

pub(super) enum Test {
    AnyNode,
    Kind(NodeType),
    Instruction(Text),
    /// A name test. `None` stands for the wildcard `*`.
    Name {
        namespace: Option<Text>,
        local: Option<Text>,
    },
}

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub(super) enum Operator {
    Or, And, Equal, Unequal, Less, AtMost, Greater, AtLeast, Plus, Minus, Times, Divide, Modulo, Union,
}

/// The binary operators, from the lowest precedence to the highest. Unary minus comes just before the last
/// level.
const PRECEDENCE: &[&[(&str, Operator)]] = &[
    &[("or", Operator::Or)],
    &[("and", Operator::And)],
    &[("=", Operator::Equal), ("!=", Operator::Unequal)],
    &[("<=", Operator::AtMost), ("<", Operator::Less), (">=", Operator::AtLeast), (">", Operator::Greater)],
    &[("+", Operator::Plus), ("-", Operator::Minus)],
    &[("*", Operator::Times), ("div", Operator::Divide), ("mod", Operator::Modulo)],
    &[("|", Operator::Union)],
];

#[rustfmt::skip]
const AXES: &[(&str, Axis)] = &[
    ("ancestor", Axis::Ancestor), ("ancestor-or-self", Axis::AncestorOrSelf), ("attribute", Axis::Attribute),
    ("child", Axis::Child), ("descendant", Axis::Descendant), ("descendant-or-self", Axis::DescendantOrSelf),
    ("following", Axis::Following), ("following-sibling", Axis::FollowingSibling), ("namespace", Axis::Namespace),
    ("parent", Axis::Parent), ("preceding", Axis::Preceding), ("preceding-sibling", Axis::PrecedingSibling),
    ("self", Axis::Itself),
];

const NODE_TESTS: &[&str] = &["node", "text", "comment", "processing-instruction"];

pub(super) fn term(text: &str, source: &Source) -> Result<Term, Problem> {
    let mut parser = Parser { cursor: Cursor::new(text), source };
    let term = parser.term()?;
    if parser.cursor.lookahead().is_empty() {
        Ok(term)
    } else {
        Err(parser.cursor.expected("an operator or the end"))
    }
}

fn starts_name(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

/// The name that `text` begins with, prefix included, and what follows it past white space.
fn name_in(text: &str) -> (&str, &str) {
    let part = |text: &str| match text.starts_with(starts_name) {
        true => text.find(|it: char| !it.is_alphanumeric() && !"_-.".contains(it)).unwrap_or(text.len()),
        false => usize::from(text.starts_with('*')),
    };
    let first = part(text);
    let second = text[first..].strip_prefix(':').map(part).filter(|length| *length > 0 && first > 0);
    let (name, rest) = text.split_at(first + second.map_or(0, |length| length + 1));
    (name, rest.trim_start())
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    source: &'a Source<'a>,
}

impl<'a> Parser<'a> {
    fn term(&mut self) -> Result<Term, Problem> {
        self.cursor.enter()?;
        let term = self.chain(PRECEDENCE);
        self.cursor.leave(term)
    }

    fn chain(&mut self, levels: &[&[(&str, Operator)]]) -> Result<Term, Problem> {
        let Some((operators, tighter)) = levels.split_first() else { return self.path() };
        if tighter.is_empty() && self.cursor.eat("-") {
            self.cursor.enter()?;
            let negated = self.chain(levels).map(|term| Term::Negated(Box::new(term)));
            return self.cursor.leave(negated);
        }
        let (first, mut others) = (self.chain(tighter)?, Vec::new());
        while let Some((_, operator)) = operators.iter().find(|(token, _)| self.eat_operator(token)) {
            others.push((*operator, self.chain(tighter)?));
        }
        Ok(if others.is_empty() { first } else { Term::Chain(Box::new(first), others) })
    }

    fn eat_operator(&mut self, token: &str) -> bool {
        (!token.starts_with(starts_name) || name_in(self.cursor.lookahead()).0 == token)
            && self.cursor.eat(token)
    }

    fn name(&mut self) -> &'a str {
        self.cursor.rest = self.cursor.lookahead();
        self.cursor.take(name_in(self.cursor.rest).0.len())
    }

    fn path(&mut self) -> Result<Term, Problem> {
        let mut steps = Vec::new();
        let (start, predicates) = match self.primary()? {
            Some(primary) => (primary, self.predicates()?),
            None if self.cursor.lookahead().starts_with('/') => {
                let begins_step = |it| starts_name(it) || "/@.*".contains(it);
                if !self.cursor.lookahead()[1..].trim_start().starts_with(begins_step) {
                    return self.cursor.expect("/").map(|()| Term::Root);
                }
                (Term::Root, Vec::new())
            }
            None => {
                steps.push(self.step()?);
                (Term::Context, Vec::new())
            }
        };
        loop {
            let anywhere = self.cursor.eat("//");
            if !anywhere && !self.cursor.eat("/") {
                break;
            }
            let mut step = self.step()?;
            if anywhere && step.axis == Axis::Child && step.predicates.is_empty() {
                step.axis = Axis::Descendant;
            } else if anywhere {
                steps.push(Step {
                    axis: Axis::DescendantOrSelf,
                    test: Test::AnyNode,
                    predicates: Vec::new(),
                });
            }
            steps.push(step);
        }
        Ok(if steps.is_empty() && predicates.is_empty() {
            start
        } else {
            Term::Path(Box::new(start), predicates, steps)
        })
    }

    fn predicates(&mut self) -> Result<Vec<Term>, Problem> {
        let mut predicates = Vec::new();
        while self.cursor.eat("[") {
            predicates.push(self.term()?);
            self.cursor.expect("]")?;
        }
        Ok(predicates)
    }

    fn step(&mut self) -> Result<Step, Problem> {
        if let Some((_, axis)) =
            [("..", Axis::Parent), (".", Axis::Itself)].into_iter().find(|(token, _)| self.cursor.eat(token))
        {
            return Ok(Step { axis, test: Test::AnyNode, predicates: self.predicates()? });
        }
        let mut axis = if self.cursor.eat("@") { Axis::Attribute } else { Axis::Child };
        let mut name = self.name();
        if self.cursor.eat("::") {
            let unknown =
                || self.cursor.at(name, Problem::unknown("axis", name, AXES.iter().map(|(name, _)| *name)));
            axis = AXES.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?.1;
            name = self.name();
        }
        Ok(Step { axis, test: self.test(name)?, predicates: self.predicates()? })
    }

    fn test(&mut self, name: &str) -> Result<Test, Problem> {
        if name.is_empty() {
            return Err(self.cursor.expected("a name, a path or a value"));
        }
        if self.cursor.eat("(") {
            let test = match name {
                "node" => Test::AnyNode,
                "text" => Test::Kind(NodeType::Text),
                "comment" => Test::Kind(NodeType::Comment),
                "processing-instruction" => {
                    self.literal()?.map_or(Test::Kind(NodeType::PI), |it| Test::Instruction(it.into()))
                }
                _ => {
                    return Err(self
                        .cursor
                        .at(name, Problem::unknown("node test", name, NODE_TESTS.iter().copied())));
                }
            };
            return self.cursor.expect(")").map(|()| test);
        }
        let (namespace, local) = match name.split_once(':') {
            Some((prefix, local)) => (Some(self.namespace(prefix)?), local),
            None => ((name != "*").then(Text::default), name),
        };
        Ok(Test::Name { namespace, local: (local != "*").then(|| local.into()) })
    }

    fn namespace(&self, prefix: &str) -> Result<Text, Problem> {
        let declared =
            self.source.namespaces.iter().find(|(known, _)| known == prefix).map(|(_, uri)| uri.clone());
        declared.or((prefix == "xml").then(|| XML_NAMESPACE.into())).ok_or_else(|| {
            let problem = Problem::unknown(
                "namespace prefix",
                prefix,
                self.source.namespaces.iter().map(|it| it.0.as_str()),
            );
            self.cursor.at(
                prefix,
                if problem.help.is_some() { problem } else { problem.help("declare it under `namespace`") },
            )
        })
    }

    fn literal(&mut self) -> Result<Option<&'a str>, Problem> {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.cursor.eat(quote)) else {
            return Ok(None);
        };
        let text = self.cursor.take(self.cursor.rest.find(quote).unwrap_or(self.cursor.rest.len()));
        self.cursor.expect(quote).map(|()| Some(text))
    }

    /// A literal, variable, function call or term in parentheses. `None` where a location path begins.
    fn primary(&mut self) -> Result<Option<Term>, Problem> {
        let lookahead = self.cursor.lookahead();
        let (name, after) = name_in(lookahead);
        let value = if let Some(text) = self.literal()? {
            Expression::constant(text.into())
        } else if lookahead.strip_prefix('.').unwrap_or(lookahead).starts_with(|it: char| it.is_ascii_digit())
        {
            let number = self.cursor.take_while(|it| it.is_ascii_digit() || it == '.').parse::<f64>();
            Expression::constant(
                number.map_err(|_| self.cursor.at(lookahead, Problem::invalid("invalid number")))?.into(),
            )
        } else if self.cursor.eat("$") {
            self.variable()?
        } else if self.cursor.eat("(") {
            let term = self.term()?;
            return self.cursor.expect(")").map(|()| Some(term));
        } else if name.starts_with(starts_name) && after.starts_with('(') && !NODE_TESTS.contains(&name) {
            self.cursor.rest = &after[1..];
            return self.call(name).map(Some).map_err(|problem| self.cursor.at(name, problem));
        } else {
            return Ok(None);
        };
        Ok(Some(Term::Value(value)))
    }

    /// `$name` and `$in:name` are headers.
    fn variable(&mut self) -> Result<Expression, Problem> {
        let name = self.name();
        match name.strip_prefix("in:").unwrap_or(name) {
            "" => Err(self.cursor.expected("a name")),
            "body" if name != "body" => Ok(body()),
            other if other.contains(':') => {
                Err(self.cursor.at(name, Problem::unsupported("XPath variable", name)))
            }
            header => Store::Header.named(Expression::constant(header.into())),
        }
    }

    fn call(&mut self, name: &str) -> Result<Term, Problem> {
        if name.contains(':') {
            let argument = self.literal()?;
            self.cursor.expect(")")?;
            return self.camel_function(name, argument).map(Term::Value);
        }
        let known = FUNCTIONS.iter().map(|function| function.0);
        let (_, arity, function) = FUNCTIONS
            .iter()
            .find(|function| function.0 == name)
            .ok_or_else(|| Problem::unknown("XPath 1.0 function", name, known))?;
        let mut arguments = Vec::new();
        while !self.cursor.eat(")") {
            if !arguments.is_empty() && !self.cursor.eat(",") {
                return Err(self.cursor.expected("`,` or `)`"));
            }
            arguments.push(self.term()?);
        }
        check_count(name, arity, arguments.len())?;
        if arguments.is_empty() && *arity.end() == 1 {
            arguments.push(Term::Context);
        }
        let gives_nodes = |term: &Term| match term {
            Term::Chain(_, others) => others.iter().all(|(operator, _)| *operator == Operator::Union),
            other => matches!(other, Term::Root | Term::Context | Term::Path(..)),
        };
        if NODE_SET_FUNCTIONS.contains(&name) && !arguments.iter().all(gives_nodes) {
            return Err(Problem::invalid(format!("`{name}` takes a path")));
        }
        Ok(Term::Call(*function, arguments))
    }

    fn camel_function(&self, name: &str, argument: Option<&str>) -> Result<Expression, Problem> {
        match (name, argument) {
            ("in:body", None) => Ok(body()),
            ("in:header", Some(header)) => Store::Header.named(Expression::constant(header.into())),
            ("function:simple", Some(text)) => self.source.simple(text),
            ("function:properties", Some(key)) => self.source.simple(&format!("${{properties:{key}}}")),
            _ => Err(Problem::unsupported("XPath function", name)
                .help("there are in:body(), in:header('name'), function:simple('text') and function:properties('key')")),
        }
    }
}
