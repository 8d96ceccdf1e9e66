//! Parses an XPath into a [`Term`]. Namespace prefixes and function names are resolved here.

use roxmltree::NodeType;

use super::functions::FUNCTIONS;
use super::node::{Axis, XML_NAMESPACE};
use super::term::{Operator, Predicate, Step, Term, Test};
use crate::language::cursor::Cursor;
use crate::language::simple::check_count;
use crate::{Problem, Text};

/// The prefixes, variables and further functions that an XPath may name.
pub(in crate::language) trait Names {
    type Extension;

    fn namespace(&self, prefix: &str) -> Result<Text, Problem>;
    fn variable(&mut self, name: &str) -> Result<Term<Self::Extension>, Problem>;
    /// A call of any function. [`core_call`] makes those of XPath itself.
    fn call(&mut self, name: &str, arguments: Vec<Term<Self::Extension>>) -> Parsed<Self>;
    /// Lets the host refuse a value at the start of a path.
    fn check_start(&self, _start: &Term<Self::Extension>) -> Result<(), Problem> {
        Ok(())
    }
    /// Whether `node()` finds no text on the descendant axes, as in the JDK's XSLT.
    fn descendants_lack_text(&self) -> bool {
        false
    }
    /// Lets the host wrap a path that starts at the root.
    fn absolute_path(&mut self, path: Term<Self::Extension>) -> Term<Self::Extension> {
        path
    }
}

type Parsed<N> = Result<Term<<N as Names>::Extension>, Problem>;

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

pub(in crate::language) fn term<N: Names>(text: &str, names: &mut N) -> Parsed<N> {
    let mut parser = Parser { cursor: Cursor::new(text), names };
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

struct Parser<'a, N> {
    cursor: Cursor<'a>,
    names: &'a mut N,
}

impl<'a, N: Names> Parser<'a, N> {
    fn term(&mut self) -> Parsed<N> {
        self.cursor.enter()?;
        let term = self.chain(PRECEDENCE);
        self.cursor.leave(term)
    }

    fn chain(&mut self, levels: &[&[(&str, Operator)]]) -> Parsed<N> {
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

    fn path(&mut self) -> Parsed<N> {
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
            if anywhere && step.axis == Axis::Child && step.ignores_positions() {
                step.axis = Axis::Descendant;
                // The JDK takes the descendant axis only between two steps, and with no predicate.
                if matches!(step.test, Test::AnyNode) && !steps.is_empty() && step.predicates.is_empty() {
                    step.test = self.any_node(step.axis);
                }
            } else if anywhere {
                steps.push(Step {
                    axis: Axis::DescendantOrSelf,
                    test: self.any_node(Axis::DescendantOrSelf),
                    predicates: Vec::new(),
                });
            }
            steps.push(step);
        }
        let is_context = |step: &Step<_>| {
            step.axis == Axis::Itself && matches!(step.test, Test::AnyNode) && step.predicates.is_empty()
        };
        if matches!(start, Term::Context) {
            steps.retain(|step| !is_context(step));
        }
        Ok(match start {
            _ if steps.is_empty() && predicates.is_empty() => start,
            Term::Root => self.names.absolute_path(Term::Path(Box::new(start), predicates, steps)),
            _ => {
                self.names.check_start(&start)?;
                Term::Path(Box::new(start), predicates, steps)
            }
        })
    }

    fn predicates(&mut self) -> Result<Vec<Predicate<N::Extension>>, Problem> {
        let mut predicates = Vec::new();
        while self.cursor.eat("[") {
            predicates.push(Predicate::new(self.term()?));
            self.cursor.expect("]")?;
        }
        Ok(predicates)
    }

    fn any_node(&self, axis: Axis) -> Test {
        let descends = matches!(axis, Axis::Descendant | Axis::DescendantOrSelf);
        if descends && self.names.descendants_lack_text() { Test::NotText } else { Test::AnyNode }
    }

    fn step(&mut self) -> Result<Step<N::Extension>, Problem> {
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
        let test = match self.test(name)? {
            Test::AnyNode => self.any_node(axis),
            test => test,
        };
        Ok(Step { axis, test, predicates: self.predicates()? })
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
        match prefix {
            "xml" => Ok(XML_NAMESPACE.into()),
            _ => self.names.namespace(prefix).map_err(|problem| self.cursor.at(prefix, problem)),
        }
    }

    fn literal(&mut self) -> Result<Option<&'a str>, Problem> {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.cursor.eat(quote)) else {
            return Ok(None);
        };
        let text = self.cursor.take(self.cursor.rest.find(quote).unwrap_or(self.cursor.rest.len()));
        self.cursor.expect(quote).map(|()| Some(text))
    }

    /// A literal, variable, function call or term in parentheses. `None` where a location path begins.
    fn primary(&mut self) -> Result<Option<Term<N::Extension>>, Problem> {
        let lookahead = self.cursor.lookahead();
        let (name, after) = name_in(lookahead);
        Ok(Some(if let Some(text) = self.literal()? {
            Term::Text(text.into())
        } else if lookahead.strip_prefix('.').unwrap_or(lookahead).starts_with(|it: char| it.is_ascii_digit())
        {
            let number = self.cursor.take_while(|it| it.is_ascii_digit() || it == '.').parse::<f64>();
            Term::Number(number.map_err(|_| self.cursor.at(lookahead, Problem::invalid("invalid number")))?)
        } else if self.cursor.eat("$") {
            match self.name() {
                "" => return Err(self.cursor.expected("a name")),
                name => self.names.variable(name).map_err(|problem| self.cursor.at(name, problem))?,
            }
        } else if self.cursor.eat("(") {
            let term = self.term()?;
            self.cursor.expect(")").map(|()| term)?
        } else if name.starts_with(starts_name) && after.starts_with('(') && !NODE_TESTS.contains(&name) {
            self.cursor.rest = &after[1..];
            self.call(name).map_err(|problem| self.cursor.at(name, problem))?
        } else {
            return Ok(None);
        }))
    }

    fn call(&mut self, name: &str) -> Parsed<N> {
        let mut arguments = Vec::new();
        while !self.cursor.eat(")") {
            if !arguments.is_empty() && !self.cursor.eat(",") {
                return Err(self.cursor.expected("`,` or `)`"));
            }
            arguments.push(self.term()?);
        }
        self.names.call(name, arguments)
    }
}

/// A call of one of XPath's own functions. `may_be_nodes` tells whether a value of the host can be a node set.
pub(in crate::language) fn core_call<X>(
    name: &str,
    mut arguments: Vec<Term<X>>,
    may_be_nodes: bool,
) -> Result<Term<X>, Problem> {
    let known = FUNCTIONS.iter().map(|function| function.0);
    let (_, arity, function) = FUNCTIONS
        .iter()
        .find(|function| function.0 == name)
        .ok_or_else(|| Problem::unknown("XPath 1.0 function", name, known))?;
    check_count(name, arity, arguments.len())?;
    if arguments.is_empty() && *arity.end() == 1 {
        arguments.push(Term::Context);
    }
    let gives_nodes = |term: &Term<X>| match term {
        Term::Chain(_, others) => others.iter().all(|(operator, _)| *operator == Operator::Union),
        Term::Variable(_) | Term::Extension(..) => may_be_nodes,
        other => matches!(other, Term::Root | Term::Context | Term::Path(..)),
    };
    if function.takes_nodes() && !arguments.iter().all(gives_nodes) {
        return Err(Problem::invalid(format!("`{name}` takes a path")));
    }
    Ok(Term::Call(*function, arguments))
}
