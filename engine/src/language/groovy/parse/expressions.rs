//! Reads expressions, by Groovy's order of operators.

use super::{Parsed, Parser, is_word_part, skip, word_at};
use crate::Value;
use crate::language::groovy::ast::{Expr, Link};
use crate::language::groovy::number::Number;
use crate::language::groovy::run::Object;
use crate::language::syntax;

/// The operators between two operands, from the one that binds least.
const OPERATORS: [&[&str]; 11] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==~", "=~", "==", "!=", "<=>"],
    &["<=", ">=", "<", ">", "in", "!in", "instanceof", "!instanceof", "as"],
    &["<<", ">>", "..<", ".."],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];
const POWER: usize = OPERATORS.len() - 1;

/// Each assignment, with the operator that it applies.
const ASSIGNMENTS: [(&str, Option<&str>); 7] = [
    ("=", None),
    ("+=", Some("+")),
    ("-=", Some("-")),
    ("*=", Some("*")),
    ("/=", Some("/")),
    ("%=", Some("%")),
    ("?=", Some("?:")),
];

/// Groovy's other operators that begin as a known one does.
const UNSUPPORTED: [&str; 7] = ["===", "!==", ">>>", "<..", "**=", "<<=", ">>="];

impl<'a> Parser<'a> {
    /// An expression, or a call without brackets such as `log.info "text"`.
    pub(super) fn command(&mut self) -> Parsed<Expr> {
        let start = self.ahead();
        let path = &start[..start.find(|it| !is_word_part(it) && it != '.').unwrap_or(start.len())];
        let next = skip(&start[path.len()..], false);
        let has_arguments = next.starts_with(['"', '\'']) || next.starts_with(is_word_part);
        let (owner, name) = path.rsplit_once('.').unwrap_or(("", path));
        let is_operator = matches!(word_at(next), "in" | "as" | "instanceof" | "else");
        if !has_arguments || is_operator || path == "new" || word_at(path).is_empty() || name.is_empty() {
            return self.expression();
        }
        self.rest = next;
        let mut arguments = vec![self.expression()?];
        while self.eat_in_line(",") {
            arguments.push(self.expression()?);
        }
        if owner.is_empty() {
            return self.call(name, arguments);
        }
        // The owner is read by itself, so that the method's name is not taken for a property.
        let rest = std::mem::replace(&mut self.rest, owner);
        let target = self.expression()?;
        self.rest = rest;
        self.check_member(&target, name, Some(&arguments), name)?;
        Ok(Expr::Member {
            target: target.into(),
            link: Link::Plain,
            name: name.into(),
            arguments: Some(arguments),
        })
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(self.is_in_brackets, |parser| {
            let start = parser.ahead();
            let left = parser.binary(0)?;
            if let Some((_, operator)) = ASSIGNMENTS.into_iter().find(|(token, _)| parser.eat_in_line(token))
            {
                let value = parser.expression()?;
                return parser.assignment(start, left, operator, value, false);
            }
            if parser.eat("?:") {
                return Ok(Expr::Binary("?:", left.into(), parser.expression()?.into()));
            }
            if !parser.eat("?") {
                return Ok(left);
            }
            let then = parser.expression()?;
            parser.expect(":")?;
            Ok(Expr::Conditional([left, then, parser.expression()?].into()))
        })
    }

    fn assignment(
        &mut self,
        start: &'a str,
        target: Expr,
        operator: Option<&'static str>,
        value: Expr,
        gives_old: bool,
    ) -> Parsed<Expr> {
        match &target {
            Expr::Name(_) if operator.is_none() => {
                _ = self.variables.insert(word_at(start), self.receiver(&value));
            }
            // The operator may give another type.
            Expr::Name(name) => {
                self.variables.get_mut(name.as_str()).into_iter().for_each(|held| *held = None)
            }
            Expr::Member { link: Link::Plain | Link::Safe, arguments: None, .. } | Expr::Index { .. } => {
                self.check_assignment(&target, start)?;
            }
            _ => return Err(self.at(start, syntax("nothing can be assigned to this"))),
        }
        Ok(Expr::Assign { target: target.into(), operator, value: value.into(), gives_old })
    }

    /// The operator that comes next, with its position in [`OPERATORS`].
    fn operator(&self) -> Parsed<Option<(&'static str, usize)>> {
        let ahead = self.ahead();
        if let Some(token) = UNSUPPORTED.iter().find(|token| ahead.starts_with(**token)) {
            return Err(self.unsupported(ahead, "operator", token));
        }
        // On a new line these begin a statement.
        let is_new_statement = ahead.starts_with(['+', '-', '/']) && ahead.len() != self.in_line().len();
        if is_new_statement
            || ahead.starts_with("->")
            || ASSIGNMENTS[1..].iter().any(|it| ahead.starts_with(it.0))
        {
            return Ok(None);
        }
        let is_next = |token: &str| {
            ahead
                .strip_prefix(token)
                .is_some_and(|it| !(token.ends_with(is_word_part) && it.starts_with(is_word_part)))
        };
        let all =
            OPERATORS.iter().enumerate().flat_map(|(rank, tokens)| tokens.iter().map(move |it| (*it, rank)));
        Ok(all.filter(|(token, _)| is_next(token)).max_by_key(|(token, _)| token.len()))
    }

    fn binary(&mut self, least: usize) -> Parsed<Expr> {
        let depth = self.depth;
        let mut left = self.unary()?;
        while let Some((operator, rank)) = self.operator()?.filter(|(_, rank)| *rank >= least) {
            self.expect(operator)?;
            self.deepen(1)?;
            let start = self.ahead();
            if operator == "as" {
                left = Expr::Cast { value: left.into(), class: self.class_to_convert_to()?, is_as: true };
                continue;
            }
            let right = match operator {
                "instanceof" | "!instanceof" => Expr::Constant(Object::Plain(Value::Class(self.class()?))),
                _ => self.binary(rank + 1)?,
            };
            if operator.ends_with('~') {
                self.check_pattern(&right, start)?;
            }
            left = Expr::Binary(operator, left.into(), right.into());
        }
        self.depth = depth;
        Ok(left)
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let start = self.ahead();
        let Some(operator) = ["++", "--", "+", "-", "!", "~"].into_iter().find(|token| self.eat(token))
        else {
            return self.postfix();
        };
        let operand_start = self.ahead();
        let operand = self.nested(self.is_in_brackets, |parser| match operator {
            "+" | "-" => parser.binary(POWER),
            _ => parser.unary(),
        })?;
        match operator {
            "++" | "--" => {
                return self.assignment(operand_start, operand, Some(&operator[..1]), one(), false);
            }
            "~" => self.check_pattern(&operand, start)?,
            _ => {}
        }
        Ok(Expr::Unary(operator, operand.into()))
    }

    fn postfix(&mut self) -> Parsed<Expr> {
        let (start, depth) = (self.ahead(), self.depth);
        let mut value = self.primary()?;
        loop {
            let links = [(".", Link::Plain), ("?.", Link::Safe), ("*.", Link::Spread)];
            let is_range = self.ahead().starts_with("..");
            value = if let Some((_, link)) = links.into_iter().find(|(token, _)| !is_range && self.eat(token))
            {
                self.member(value, link)?
            } else if self.eat_in_line("[") {
                self.index(value, Link::Plain)?
            } else if self.eat_in_line("?[") {
                self.index(value, Link::Safe)?
            } else if let Some(step) = ["++", "--"].into_iter().find(|token| self.eat_in_line(token)) {
                self.assignment(start, value, Some(&step[..1]), one(), true)?
            } else {
                self.depth = depth;
                return Ok(value);
            };
            self.deepen(1)?;
        }
    }

    fn index(&mut self, target: Expr, link: Link) -> Parsed<Expr> {
        let index = match <[Expr; 1]>::try_from(self.list("]", Self::expression)?) {
            Ok([only]) => only,
            Err(several) => Expr::List(several),
        };
        Ok(Expr::Index { target: target.into(), link, index: index.into() })
    }

    fn member(&mut self, target: Expr, link: Link) -> Parsed<Expr> {
        let start = self.ahead();
        let name = match self.quoted()? {
            Some(Expr::Constant(Object::Text(name))) => name,
            Some(key) if link != Link::Spread && !self.in_line().starts_with('(') => {
                return Ok(Expr::Index { target: target.into(), link, index: key.into() });
            }
            Some(_) => return Err(self.unsupported(start, "operator", ".\"$name\"")),
            None => self.word()?.into(),
        };
        let arguments = self.arguments()?;
        self.check_member(&target, &name, arguments.as_deref(), start)?;
        Ok(Expr::Member { target: target.into(), link, name, arguments })
    }

    /// Reads `(a, b)`, a closure, or both.
    pub(super) fn arguments(&mut self) -> Parsed<Option<Vec<Expr>>> {
        let mut arguments = self.eat_in_line("(").then(|| self.list(")", Self::item)).transpose()?;
        if self.eat_in_line("{") {
            arguments.get_or_insert_default().push(self.closure()?);
        }
        Ok(arguments)
    }

    fn item(&mut self) -> Parsed<Expr> {
        if self.eat("*") { self.expression().map(|it| Expr::Spread(it.into())) } else { self.expression() }
    }

    fn primary(&mut self) -> Parsed<Expr> {
        if let Some(text) = self.quoted()? {
            return Ok(text);
        }
        let start = self.ahead();
        match start.chars().next() {
            Some('0'..='9') => return self.number(),
            Some('(') => return self.bracketed(),
            Some('[') => return self.collection(),
            Some('{') => return self.expect("{").and_then(|()| self.closure()),
            _ => {}
        }
        Ok(match word_at(start) {
            "" => return Err(self.expected("a value")),
            word @ ("null" | "true" | "false") => {
                self.expect(word)?;
                Expr::Constant(word.parse().map_or(Object::Null, Object::Bool))
            }
            word @ ("this" | "super" | "switch") => return Err(self.unsupported(start, "expression", word)),
            "new" => self.construction()?,
            word if skip(&start[word.len()..], false).starts_with("->") => {
                let parameters = self.list("->", Self::parameter)?;
                self.lambda(parameters)?
            }
            _ if self.is_at_class() => self.static_member()?,
            _ => {
                let name = self.word()?;
                if let Some(arguments) = self.arguments()? {
                    return self.call(name, arguments);
                }
                self.used.push(name);
                Expr::Name(name.into())
            }
        })
    }

    /// Reads `(expression)`, a cast or `(a, b) -> ...`.
    fn bracketed(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let after_names = self.rest.trim_start_matches(|it| is_word_part(it) || ", ".contains(it));
        if after_names.strip_prefix(')').is_some_and(|rest| skip(rest, false).starts_with("->")) {
            let parameters = self.list(")", Self::parameter)?;
            self.expect("->")?;
            return self.lambda(parameters);
        }
        let is_cast = |rest| skip(rest, false).starts_with(')');
        if self.is_at_class() && self.after_class().is_some_and(is_cast) {
            let class = self.class_to_convert_to()?;
            self.expect(")")?;
            let value = self.nested(self.is_in_brackets, Self::unary)?;
            return Ok(Expr::Cast { value: value.into(), class, is_as: false });
        }
        let value = self.nested(true, Self::expression)?;
        self.expect(")").map(|()| value)
    }

    /// Reads a list or a map.
    fn collection(&mut self) -> Parsed<Expr> {
        let start = self.ahead();
        self.expect("[")?;
        if self.eat(":") {
            return self.expect("]").map(|()| Expr::Map(Vec::new()));
        }
        let (mut items, mut entries) = (Vec::new(), Vec::new());
        self.list("]", |parser| {
            let word = word_at(parser.ahead());
            if parser.eat("*:") {
                entries.push((None, parser.expression()?));
                return Ok(());
            }
            let is_key = !word.is_empty() && skip(&parser.ahead()[word.len()..], true).starts_with(':');
            let first = if is_key { Expr::text(parser.word()?) } else { parser.item()? };
            match parser.eat(":") {
                true => entries.push((Some(first), parser.expression()?)),
                false => items.push(first),
            }
            Ok(())
        })?;
        match (items.is_empty(), entries.is_empty()) {
            (_, true) => Ok(Expr::List(items)),
            (true, false) => Ok(Expr::Map(entries)),
            _ => Err(self.at(start, syntax("only some of these items have a key"))),
        }
    }
}

fn one() -> Expr {
    Expr::Constant(Object::Number(Number::Int(1)))
}
