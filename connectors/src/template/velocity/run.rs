//! Renders a compiled template.

use std::sync::Arc;

use sarban_engine::{Exception, Exchange, Headers, Message, Text, Value};

use super::syntax::{Access, Compiled, Expr, Macro, Node, Operator, Reference};
use super::values::{is_true, weigh};
use crate::template::budget::Budget;
use crate::template::variables::{Map, Variables, items_of, object, plain};
use crate::template::{Settings, Template};

/// Velocity's own limits on macros that call macros, and on `#parse` inside `#parse`.
const MAX_CALLS: usize = 20;
const MAX_PARSES: usize = 9;
/// What one item of a range costs. It is kept in memory.
const STEPS_PER_ITEM: usize = 2;

impl Template for Compiled {
    fn render(
        &self,
        exchange: &mut Exchange,
        settings: Settings,
        budget: &mut Budget,
    ) -> Result<(), Exception> {
        let (variables, headers) = (Variables::of(exchange, settings), exchange.message.headers.clone());
        let mut run = Run { template: self, exchange, variables, headers, budget, calls: 0, parses: 0 };
        let mut out = String::new();
        run.block(&self.files[0], &mut out)?;
        let headers = run.headers;
        exchange.message = Message { body: out.into(), headers };
        Ok(())
    }
}

pub(super) struct Run<'a> {
    template: &'a Compiled,
    pub exchange: &'a Exchange,
    pub variables: Variables,
    /// The message's headers, with the template's changes.
    pub headers: Headers,
    pub budget: &'a mut Budget,
    calls: usize,
    parses: usize,
}

/// How a block has ended.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Next,
    /// `#break` leaves the innermost loop, macro or file.
    Break,
    Stop,
}

impl Flow {
    fn after_scope(self) -> Self {
        if self == Self::Break { Self::Next } else { self }
    }
}

impl Run<'_> {
    fn block(&mut self, nodes: &[Node], out: &mut String) -> Result<Flow, Exception> {
        self.budget.enter()?;
        let mut flow = Flow::Next;
        for node in nodes {
            flow = self.node(node, out)?;
            if flow != Flow::Next {
                break;
            }
        }
        self.budget.leave();
        Ok(flow)
    }

    fn node(&mut self, node: &Node, out: &mut String) -> Result<Flow, Exception> {
        let template = self.template;
        match node {
            Node::Text(text) => self.budget.write(out, text)?,
            Node::Reference(reference, backslashes) => self.print(reference, *backslashes, out)?,
            Node::Set(variable, value) => _ = self.evaluate(value).map(|value| self.set(variable, value))?,
            Node::Evaluate(expression) => _ = self.evaluate(expression)?,
            Node::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if is_true(&self.evaluate(condition)?) {
                        return self.block(body, out);
                    }
                }
                return self.block(otherwise, out);
            }
            Node::Foreach { variable, items, body, if_empty } => {
                let items = match self.evaluate(items)? {
                    Value::List(items) => items,
                    Value::Lazy(list) => items_of(&list, self.budget)?,
                    Value::Map(entries) => {
                        self.budget.spend(entries.len())?;
                        Arc::new(entries.values().cloned().collect())
                    }
                    _ => Arc::default(),
                };
                return if items.is_empty() {
                    self.block(if_empty, out)
                } else {
                    self.foreach(variable, &items, body, out)
                };
            }
            Node::Call { name, arguments, written } => match template.macros.get(name) {
                Some(called) => return self.call(called, arguments, out),
                None => self.budget.write(out, written)?,
            },
            Node::Parse(_) if self.parses == MAX_PARSES => {
                let message = "`#parse` nests over the limit of 10 files";
                return Err(Exception::new("org.apache.velocity.exception.VelocityException", message));
            }
            Node::Parse(position) => {
                self.parses += 1;
                let flow = self.block(&template.files[*position], out)?;
                self.parses -= 1;
                return Ok(flow.after_scope());
            }
            Node::Break => return Ok(Flow::Break),
            Node::Stop => return Ok(Flow::Stop),
        }
        Ok(Flow::Next)
    }

    /// Returns the value that the variable had.
    fn set(&mut self, variable: &str, value: Value) -> Value {
        self.variables.all.insert(variable.into(), value).into()
    }

    /// A null reference prints as it was written. Two backslashes before another stand for one, and a single one
    /// keeps it from being replaced.
    fn print(
        &mut self,
        reference: &Reference,
        backslashes: usize,
        out: &mut String,
    ) -> Result<(), Exception> {
        let (value, is_escaped) = (self.resolve(reference)?, backslashes % 2 == 1);
        let kept = match (value.is_null(), is_escaped) {
            (true, true) => backslashes / 2 + 1,
            (true, false) => backslashes,
            (false, _) => backslashes / 2,
        };
        if kept > 0 {
            self.budget.write(out, "\\".repeat(kept))?;
        }
        match value {
            _ if is_escaped => self.budget.write(out, &reference.written),
            Value::Null if reference.is_quiet => Ok(()),
            Value::Null => self.budget.write(out, &reference.written),
            value => self.budget.write(out, value),
        }
    }

    fn foreach(
        &mut self,
        variable: &str,
        items: &[Value],
        body: &[Node],
        out: &mut String,
    ) -> Result<Flow, Exception> {
        let (outer, earlier) = (self.set("foreach", Value::Null), self.set(variable, Value::Null));
        let mut flow = Flow::Next;
        for (index, item) in items.iter().enumerate() {
            self.budget.spend(4)?;
            let is_last = index + 1 == items.len();
            let scope = object([
                ("index", Value::integer(index as i64)),
                ("count", Value::integer(index as i64 + 1)),
                ("first", (index == 0).into()),
                ("last", is_last.into()),
                ("hasNext", (!is_last).into()),
                ("parent", outer.clone()),
            ]);
            self.set("foreach", scope.into());
            self.set(variable, plain(item));
            flow = self.block(body, out)?;
            if flow != Flow::Next {
                break;
            }
        }
        self.set(variable, earlier);
        self.set("foreach", outer);
        Ok(flow.after_scope())
    }

    fn call(&mut self, called: &Macro, arguments: &[Expr], out: &mut String) -> Result<Flow, Exception> {
        if self.calls == MAX_CALLS {
            let message = format!("macros call each other over the limit of {MAX_CALLS} deep");
            return Err(Exception::new("org.apache.velocity.exception.MacroOverflowException", message));
        }
        let (mut given, mut saved) = (self.evaluate_all(arguments)?.into_iter(), Vec::new());
        for (name, default) in &called.parameters {
            self.budget.spend(1)?;
            let value = match (given.next(), default) {
                (None, Some(default)) => self.evaluate(default)?,
                (value, _) => value.into(),
            };
            saved.push((name, value.clone(), self.set(name, value)));
        }
        self.calls += 1;
        let flow = self.block(&called.body, out)?;
        self.calls -= 1;
        // As in Velocity, a parameter that the macro has set keeps its new value.
        for (name, given, earlier) in saved {
            if self.variables.all.get(name).is_some_and(|now| is_same(now, &given)) {
                self.set(name, earlier);
            }
        }
        Ok(flow.after_scope())
    }

    fn resolve(&mut self, reference: &Reference) -> Result<Value, Exception> {
        self.budget.spend(1 + reference.path.len())?;
        // A clone of the variable would make each change copy it.
        let is_change = matches!(reference.path.first(), Some(Access::Change(..)));
        let mut value =
            self.variables.all.get(&reference.variable).filter(|_| !is_change).cloned().unwrap_or_default();
        for access in &reference.path {
            value = match access {
                Access::Change(change, arguments) => {
                    let arguments = self.evaluate_all(arguments)?;
                    self.change(&reference.variable, *change, &arguments)?
                }
                _ if value.is_null() => break,
                Access::Property(name) => self.property(&value, name)?,
                Access::Index(index) => self.evaluate(index).and_then(|index| self.index(&value, &index))?,
                Access::Method { name, java, arguments } => {
                    let arguments = self.evaluate_all(arguments)?;
                    self.method(&value, name, *java, &arguments)?
                }
            };
        }
        match &reference.alternative {
            Some(alternative) if !is_true(&value) => self.evaluate(alternative),
            _ => Ok(value),
        }
    }

    fn evaluate_all(&mut self, expressions: &[Expr]) -> Result<Vec<Value>, Exception> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn evaluate(&mut self, expression: &Expr) -> Result<Value, Exception> {
        self.budget.enter()?;
        let value = match expression {
            Expr::Constant(value) => value.clone(),
            Expr::Text(nodes) => {
                let mut text = String::new();
                self.block(nodes, &mut text)?;
                text.into()
            }
            Expr::Reference(reference) => self.resolve(reference)?,
            Expr::List(items) => self.evaluate_all(items)?.into(),
            Expr::Range(ends) => self.range(ends)?,
            Expr::Map(entries) => {
                let mut map = Map::new();
                for [key, value] in entries {
                    let key = self.evaluate(key).and_then(|key| self.text(&key))?;
                    map.insert(Text::from(key), self.evaluate(value)?);
                }
                map.into()
            }
            Expr::Not(inner) => (!is_true(&self.evaluate(inner)?)).into(),
            Expr::Binary(operator, sides) => self.binary(*operator, sides)?,
        };
        if matches!(expression, Expr::List(_) | Expr::Map(_)) {
            weigh(&value, self.budget, 0)?;
        }
        self.budget.leave();
        Ok(value)
    }

    fn range(&mut self, ends: &[Expr; 2]) -> Result<Value, Exception> {
        let (first, last) = (self.evaluate(&ends[0])?.to_integer(), self.evaluate(&ends[1])?.to_integer());
        let Some((first, last)) = first.zip(last) else { return Ok(Value::Null) };
        let length = usize::try_from(first.abs_diff(last)).unwrap_or(usize::MAX);
        self.budget.spend(length.saturating_mul(STEPS_PER_ITEM))?;
        let step = if first <= last { 1 } else { -1 };
        Ok(Vec::from_iter((0..=length as i64).map(|offset| Value::integer(first + step * offset))).into())
    }

    fn binary(&mut self, operator: Operator, sides: &[Expr; 2]) -> Result<Value, Exception> {
        let left = self.evaluate(&sides[0])?;
        if matches!(operator, Operator::And | Operator::Or) {
            let is_decided = is_true(&left) == (operator == Operator::Or);
            return Ok(if is_decided { is_true(&left) } else { is_true(&self.evaluate(&sides[1])?) }.into());
        }
        let mut values = [left, self.evaluate(&sides[1])?];
        // When text is joined, a null reference counts as it was written.
        if operator == Operator::Add && values.iter().any(|it| matches!(it, Value::Text(_))) {
            for (value, side) in values.iter_mut().zip(sides) {
                if let (Value::Null, Expr::Reference(reference)) = (&*value, side) {
                    *value = reference.written.clone().into();
                }
            }
        }
        self.apply(operator, &values[0], &values[1])
    }
}

/// Java's `==`, which does not look into a list or a map.
fn is_same(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::List(one), Value::List(other)) => Arc::ptr_eq(one, other),
        (Value::Map(one), Value::Map(other)) => Arc::ptr_eq(one, other),
        _ => one == other,
    }
}
