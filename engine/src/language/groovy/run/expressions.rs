//! Evaluates expressions.

use super::{Object, Outcome, Run};
use crate::language::groovy::ast::{Expr, Link};
use crate::{Exception, ExceptionType, Text};

impl<'a> Run<'a> {
    pub(super) fn holds(&mut self, condition: &'a Expr) -> Outcome<bool> {
        let value = self.evaluate(condition)?;
        self.is_true(&value)
    }

    pub(super) fn evaluate_all(&mut self, expressions: &'a [Expr]) -> Outcome<Vec<Object>> {
        let mut values = Vec::with_capacity(expressions.len());
        for expression in expressions {
            let value = self.evaluate(expression)?;
            match expression {
                Expr::Spread(_) => values.extend(self.items(&value)?),
                _ => values.push(value),
            }
        }
        Ok(values)
    }

    pub(super) fn evaluate(&mut self, expression: &'a Expr) -> Outcome {
        self.spend(1)?;
        match expression {
            Expr::Constant(value) => Ok(value.clone()),
            Expr::Name(name) => self.variable(name),
            Expr::Template(parts) => self.evaluate_all(parts).and_then(|parts| self.join(&parts, "")),
            Expr::List(items) => self.evaluate_all(items).and_then(|items| self.new_list(items)),
            Expr::Map(entries) => self.map_literal(entries),
            Expr::Spread(items) => self.evaluate(items),
            Expr::Closure(function) => {
                self.last_captured = self.last_captured.max(self.scope);
                Ok(Object::Closure { function: *function, scope: self.scope })
            }
            Expr::Unary(operator, operand) => self.evaluate(operand).and_then(|it| self.unary(operator, it)),
            Expr::Binary(operator, left, right) => {
                self.evaluate(left).and_then(|it| self.combine(operator, it, right))
            }
            Expr::Conditional(parts) => {
                self.holds(&parts[0]).and_then(|holds| self.evaluate(&parts[if holds { 1 } else { 2 }]))
            }
            Expr::Assign { target, operator, value, gives_old } => {
                self.assignment(target, *operator, value, *gives_old)
            }
            Expr::Member { target, link, name, arguments } => {
                self.evaluate(target).and_then(|it| self.member(it, *link, name, arguments.as_deref()))
            }
            Expr::Index { target, link, index } => self.evaluate(target).and_then(|target| match target {
                Object::Null if *link == Link::Safe => Ok(target),
                _ => self.evaluate(index).and_then(|index| self.get_at(&target, &index)),
            }),
            Expr::Call(name, arguments) => self.call(name, arguments),
            Expr::Static(name, arguments) => {
                self.evaluate_all(arguments).and_then(|it| self.call_static(name, &it))
            }
            Expr::NewException(kind, arguments) => self.new_exception(kind, arguments),
            Expr::Cast { value, class, is_as } => {
                self.evaluate(value).and_then(|it| self.cast(it, class, *is_as))
            }
        }
    }

    /// Applies an operator. `right` is evaluated only if it is needed.
    fn combine(&mut self, operator: &str, left: Object, right: &'a Expr) -> Outcome {
        match operator {
            "&&" => Ok((self.is_true(&left)? && self.holds(right)?).into()),
            "||" => Ok((self.is_true(&left)? || self.holds(right)?).into()),
            "?:" if self.is_true(&left)? => Ok(left),
            "?:" => self.evaluate(right),
            _ => self.evaluate(right).and_then(|right| self.binary(operator, &left, &right)),
        }
    }

    fn map_literal(&mut self, entries: &'a [(Option<Expr>, Expr)]) -> Outcome {
        let map = self.new_map([])?;
        for (key, value) in entries {
            let key = key.as_ref().map(|key| self.evaluate(key)).transpose()?;
            let value = self.evaluate(value)?;
            match key {
                Some(key) => drop(self.put(&map, key, value)?),
                None => self.put_all(&map, &value)?,
            }
        }
        Ok(map)
    }

    fn call(&mut self, name: &str, arguments: &'a [Expr]) -> Outcome {
        let closure = match self.script.program.methods.iter().find(|(method, _)| method == name) {
            Some((_, function)) => Object::Closure { function: *function, scope: 0 },
            None => self.variable(name)?,
        };
        let arguments = self.evaluate_all(arguments)?;
        self.call_closure(&closure, &arguments)
    }

    fn member(&mut self, target: Object, link: Link, name: &str, arguments: Option<&'a [Expr]>) -> Outcome {
        if link != Link::Plain && target.is_null() {
            return Ok(target);
        }
        let arguments = arguments.map(|it| self.evaluate_all(it)).transpose()?;
        let access = |run: &mut Self, target: &Object| match &arguments {
            Some(arguments) => run.call_method(target, name, arguments),
            None => run.property(target, name),
        };
        if link != Link::Spread {
            return access(self, &target);
        }
        let items = self.items(&target)?.into_iter();
        let results = items.map(|item| if item.is_null() { Ok(item) } else { access(self, &item) });
        results.collect::<Outcome<Vec<_>>>().and_then(|results| self.new_list(results))
    }

    fn assignment(
        &mut self,
        target: &'a Expr,
        operator: Option<&str>,
        value: &'a Expr,
        gives_old: bool,
    ) -> Outcome {
        let (owner, key) = match target {
            Expr::Member { target, name, .. } => {
                let owner = self.evaluate(target)?;
                let key = self.field(&owner, name)?;
                (owner, key)
            }
            Expr::Index { target, index, .. } => (self.evaluate(target)?, self.evaluate(index)?),
            _ => (Object::Null, Object::Null),
        };
        let old = match target {
            Expr::Member { link: Link::Safe, .. } | Expr::Index { link: Link::Safe, .. }
                if owner.is_null() =>
            {
                return Ok(owner);
            }
            _ if operator.is_none() => Object::Null,
            Expr::Name(name) => self.variable(name)?,
            _ => self.get_at(&owner, &key)?,
        };
        let new = match operator {
            Some(operator) => self.combine(operator, old.clone(), value)?,
            None => self.evaluate(value)?,
        };
        match target {
            Expr::Name(name) => self.assign(name, new.clone())?,
            _ => self.put_at(&owner, key, new.clone())?,
        }
        Ok(if gives_old { old } else { new })
    }

    fn new_exception(&mut self, kind: &ExceptionType, arguments: &'a [Expr]) -> Outcome {
        let arguments = self.evaluate_all(arguments)?;
        let message: Option<Text> =
            arguments.first().filter(|it| !it.is_null()).map(|it| self.show(it)).transpose()?;
        let exception = Exception::of(kind.clone(), message);
        Ok(Object::Plain(match arguments.last().cloned().and_then(Object::into_exception) {
            Some(cause) => exception.caused_by(cause).into(),
            None => exception.into(),
        }))
    }
}
