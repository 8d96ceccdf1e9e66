//! Conditions: comparisons joined by `&&` and `||`, and the ternary operator `a ? b : c`.

use super::compare::{self, Test};
use super::{Parser, Pattern, opening, outside_quotes, top_level};
use crate::convert::{JavaType, narrowest_number};
use crate::language::{Expression, Predicate, syntax};
use crate::{FromText, Problem, Value};

/// Each operator, under its name without negation.
const OPERATORS: &[(&str, Operator)] = &[
    ("==", Operator::Values(|left, right| Ok(compare::equal(left, right)))),
    ("=~", Operator::Values(|left, right| Ok(compare::equal_in_any_case(left, right)))),
    (">", Operator::Values(|left, right| Ok(compare::order(left, right).is_some_and(|it| it.is_gt())))),
    (">=", Operator::Values(|left, right| Ok(compare::order(left, right).is_some_and(|it| it.is_ge())))),
    ("<", Operator::Values(|left, right| Ok(compare::order(left, right).is_some_and(|it| it.is_lt())))),
    ("<=", Operator::Values(|left, right| Ok(compare::order(left, right).is_some_and(|it| it.is_le())))),
    ("contains", Operator::Values(|left, right| Ok(compare::contains(left, right)))),
    ("~~", Operator::Values(|left, right| Ok(compare::contains_in_any_case(left, right)))),
    ("startsWith", Operator::Values(|left, right| Ok(compare::texts(left, right, |a, b| a.starts_with(b))))),
    ("endsWith", Operator::Values(|left, right| Ok(compare::texts(left, right, |a, b| a.ends_with(b))))),
    ("in", Operator::Values(compare::is_in)),
    ("range", Operator::Range),
    ("regex", Operator::Regex),
    ("is", Operator::Is),
];

/// What joins two conditions. The words are those of Camel 2.
const JOINS: [&str; 4] = ["&&", "||", "and", "or"];

type TypeTest = Box<dyn Fn(&Value) -> bool + Send + Sync>;

#[derive(Clone, Copy)]
enum Operator {
    Values(Test),
    Range,
    Regex,
    Is,
}

/// The first word of `text`, and the rest without the space before it.
fn word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// The condition and the two branches of `a ? b : c`.
fn ternary(text: &str) -> Option<[&str; 3]> {
    let spaced = |at: &usize| {
        text[..*at].ends_with(char::is_whitespace) && text[at + 1..].starts_with(char::is_whitespace)
    };
    let mut symbols = top_level(text).filter(|(at, symbol)| matches!(symbol, '?' | ':') && spaced(at));
    let (question, _) = symbols.find(|(_, symbol)| *symbol == '?')?;
    let mut open = 1;
    let (colon, _) = symbols.find(|(_, symbol)| {
        open += if *symbol == '?' { 1 } else { -1 };
        open == 0
    })?;
    Some([&text[..question], &text[question + 1..colon], &text[colon + 1..]].map(str::trim))
}

impl Parser<'_> {
    pub(in crate::language) fn predicate(&self, text: &str) -> Result<Predicate, Problem> {
        match self.ternary(text, false)? {
            Some(ternary) => Ok(ternary.into()),
            None => self.conditions(text.trim(), false),
        }
    }

    /// Compiles `a ? b : c`, or returns `None` if `text` has another form. If `bare` is set, as inside
    /// `${...}`, functions may be written without `${}`.
    pub(super) fn ternary(&self, text: &str, bare: bool) -> Result<Option<Expression>, Problem> {
        let Some([condition, yes, no]) = ternary(text) else { return Ok(None) };
        let branch = |text| {
            self.inside(text, || match self.ternary(text, bare)? {
                Some(nested) => Ok(nested),
                None => match self.operand(text, bare)? {
                    (value, "") => Ok(value),
                    (_, rest) => Err(self.at(rest, syntax("expected the end of the branch"))),
                },
            })
        };
        let (condition, yes, no) = (self.conditions(condition, bare)?, branch(yes)?, branch(no)?);
        Ok(Some(Expression::from_fn(move |exchange| {
            if condition.matches(exchange)? { &yes } else { &no }.evaluate(exchange)
        })))
    }

    /// As in Camel, `&&` binds no tighter than `||`: they apply from left to right.
    fn conditions(&self, text: &str, bare: bool) -> Result<Predicate, Problem> {
        let (first, mut rest) = self.comparison(text, bare)?;
        let mut others = Vec::new();
        while !rest.is_empty() {
            let (symbol, after) = word(rest);
            if !JOINS.contains(&symbol) {
                return Err(self.at(rest, syntax(format!("expected `&&` or `||`, found `{symbol}`"))));
            }
            let (next, after) = self.comparison(after, bare)?;
            others.push((matches!(symbol, "&&" | "and"), next));
            rest = after;
        }
        if others.is_empty() {
            return Ok(first);
        }
        Ok(Predicate::from_fn(move |exchange| {
            others.iter().try_fold(first.matches(exchange)?, |so_far, (is_and, next)| {
                if so_far == *is_and { next.matches(exchange) } else { Ok(so_far) }
            })
        }))
    }

    fn comparison<'t>(&self, text: &'t str, bare: bool) -> Result<(Predicate, &'t str), Problem> {
        let (left, rest) = self.operand(text, bare)?;
        if word(rest).0.is_empty() || JOINS.contains(&word(rest).0) {
            return Ok((left.into(), rest));
        }
        let (negated, name, after) = match word(rest) {
            ("not", after) => (true, word(after).0, word(after).1),
            ("!=", after) => (true, "==", after),
            (name, after) => (name.starts_with('!'), name.strip_prefix('!').unwrap_or(name), after),
        };
        let (name, after) = match (name, word(after)) {
            ("starts", ("with", after)) => ("startsWith", after),
            ("ends", ("with", after)) => ("endsWith", after),
            _ => (name, after),
        };
        let Some((_, operator)) = OPERATORS.iter().find(|(known, _)| *known == name) else {
            let known = OPERATORS.iter().map(|(name, _)| *name).chain(["!=", "&&", "||"]);
            let mut problem = Problem::unknown("operator", word(rest).0, known);
            if name.contains(['\'', '"', '$']) || name.ends_with(|last: char| last.is_ascii_digit()) {
                problem = problem.help("put a space on each side of the operator");
            }
            return Err(self.at(rest, problem));
        };
        let (right, rest) = self.operand(after, bare)?;
        let test = self.test(*operator, left, right).map_err(|problem| self.at(after, problem))?;
        Ok((
            if negated { Predicate::from_fn(move |exchange| Ok(!test.matches(exchange)?)) } else { test },
            rest,
        ))
    }

    fn test(&self, operator: Operator, left: Expression, right: Expression) -> Result<Predicate, Problem> {
        let test = match operator {
            Operator::Values(test) => test,
            Operator::Range if right.as_constant().is_some_and(|range| compare::bounds(range).is_none()) => {
                return Err(syntax(compare::BAD_RANGE));
            }
            Operator::Range => compare::is_in_range,
            Operator::Regex => {
                let pattern = Pattern::new(right)?;
                return Ok(Predicate::from_fn(move |exchange| match left.evaluate_text(exchange)? {
                    Some(text) => pattern.regex(exchange)?.matches(&text),
                    None => Ok(false),
                }));
            }
            Operator::Is => {
                let name =
                    right.as_constant().ok_or_else(|| syntax("`is` needs the name of a type in quotes"))?;
                let is_instance = self.instance_test(&name.to_string())?;
                return Ok(Predicate::from_fn(move |exchange| Ok(is_instance(&left.evaluate(exchange)?))));
            }
        };
        Ok(Predicate::from_fn(move |exchange| {
            if let Some((left, right)) = left.peek(exchange).zip(right.peek(exchange)) {
                return test(left, right);
            }
            test(
                &compare::decoded(left.evaluate(exchange)?, exchange),
                &compare::decoded(right.evaluate(exchange)?, exchange),
            )
        }))
    }

    fn instance_test(&self, name: &str) -> Result<TypeTest, Problem> {
        if name == "java.lang.Number" {
            return Ok(Box::new(compare::is_number));
        }
        let declared = self.exceptions.find(name);
        Ok(match JavaType::from_text(name) {
            Ok(JavaType::Object) => Box::new(|value| !value.is_null()),
            Ok(kind) => Box::new(move |value| JavaType::of(value) == Some(kind)),
            Err(problem) if declared.is_none() && !name.ends_with("Exception") => return Err(problem),
            Err(_) => {
                let kind = self.exceptions.resolve(name);
                Box::new(move |value| matches!(value, Value::Exception(it) if it.kind().is_a(&kind)))
            }
        })
    }

    /// Compiles the operand that `text` begins with, and returns the rest without the space before it.
    fn operand<'t>(&self, text: &'t str, bare: bool) -> Result<(Expression, &'t str), Problem> {
        let (operand, rest) =
            if bare && text.starts_with(char::is_alphabetic) && literal(word(text).0).is_none() {
                let end = top_level(text).find(|(_, it)| it.is_whitespace()).map_or(text.len(), |(at, _)| at);
                (self.inside(text, || self.function(&text[..end]))?, &text[end..])
            } else {
                self.plain_operand(text)?
            };
        let (operand, rest) = self.postfixes(operand, rest)?;
        Ok((operand, rest.trim_start()))
    }

    /// Compiles the function, quoted text, number, boolean or null that `text` begins with.
    pub(super) fn plain_operand<'t>(&self, text: &'t str) -> Result<(Expression, &'t str), Problem> {
        if opening(text).is_some() {
            return self.embedded(text);
        }
        if let Some(quote) = text.chars().next().filter(|first| matches!(first, '\'' | '"')) {
            let end = outside_quotes(text).next().map_or(text.len(), |(at, _)| at);
            let inside = text[1..end]
                .strip_suffix(quote)
                .ok_or_else(|| self.at(text, syntax("the quote is not closed")))?;
            return Ok((self.quoted(inside)?, &text[end..]));
        }
        let (found, _) = word(text);
        let value = literal(found).ok_or_else(|| {
            let problem = syntax("expected `${...}`, text in quotes, a number, `true`, `false` or `null`");
            let help = match found.chars().next() {
                None => return self.at(text, problem),
                Some('(') => "Simple has no parentheses: `&&` and `||` apply from left to right".into(),
                Some('!') => "write `${...} == false`".into(),
                Some(_) => format!("write '{found}'"),
            };
            self.at(text, problem.help(help))
        })?;
        Ok((Expression::constant(value), &text[found.len()..]))
    }
}

pub(in crate::language) fn literal(word: &str) -> Option<Value> {
    match word {
        "null" => Some(Value::Null),
        "true" => Some(Value::Bool(true)),
        "false" => Some(Value::Bool(false)),
        _ if !word.bytes().all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte)) => None,
        _ => narrowest_number(word),
    }
}
