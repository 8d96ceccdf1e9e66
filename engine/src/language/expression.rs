//! What every language compiles to.

use std::fmt;
use std::sync::Arc;

use super::parts::{Parts, parts_of};
use crate::convert::{Charset, JavaType, convert_or_null, parse_boolean, text_in};
use crate::{Exception, Exchange, Message, Text, Value};

type Function<T> = Arc<dyn Fn(&Exchange) -> Result<T, Exception> + Send + Sync>;

/// Computes a value from an exchange.
#[derive(Clone)]
pub struct Expression(Repr);

#[derive(Clone)]
enum Repr {
    Constant(Value),
    Body,
    /// A header's name, and the fallback that computes the value if the header is absent.
    Header(Text, Function<Value>),
    Computed(Function<Value>),
    /// A list whose items are made only as they are asked for.
    Lazy(Function<Parts>),
}

impl Expression {
    /// An expression that gives the same value for every exchange.
    pub fn constant(value: Value) -> Self {
        Self(Repr::Constant(value))
    }

    /// An expression that calls `evaluate` for each exchange.
    pub fn from_fn(evaluate: impl Fn(&Exchange) -> Result<Value, Exception> + Send + Sync + 'static) -> Self {
        Self(Repr::Computed(Arc::new(evaluate)))
    }

    pub(super) fn lazy(
        parts: impl Fn(&Exchange) -> Result<Parts, Exception> + Send + Sync + 'static,
    ) -> Self {
        Self(Repr::Lazy(Arc::new(parts)))
    }

    pub(super) fn body() -> Self {
        Self(Repr::Body)
    }

    pub(super) fn header(name: Text, otherwise: impl Fn(&Exchange) -> Value + Send + Sync + 'static) -> Self {
        Self(Repr::Header(name, Arc::new(move |exchange| Ok(otherwise(exchange)))))
    }

    /// Borrows the value if it is text in a constant, the body or a header. This fast path avoids a clone in
    /// the most common cases.
    #[inline]
    pub(crate) fn peek<'a>(&'a self, exchange: &'a Exchange) -> Option<&'a Value> {
        let value = match &self.0 {
            Repr::Constant(value) => value,
            Repr::Body => &exchange.message.body,
            Repr::Header(name, _) => exchange.message.headers.get(name)?,
            Repr::Computed(_) | Repr::Lazy(_) => return None,
        };
        matches!(value, Value::Text(_)).then_some(value)
    }

    /// An expression that cannot fail.
    pub(super) fn infallible<T: Into<Value>>(read: impl Fn(&Exchange) -> T + Send + Sync + 'static) -> Self {
        Self::from_fn(move |exchange| Ok(read(exchange).into()))
    }

    /// The value, if it is the same for every exchange.
    pub fn as_constant(&self) -> Option<&Value> {
        match &self.0 {
            Repr::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// Computes the value for `exchange`. The error is the exception that Camel would throw.
    pub fn evaluate(&self, exchange: &Exchange) -> Result<Value, Exception> {
        match &self.0 {
            Repr::Constant(value) => Ok(value.clone()),
            Repr::Body => Ok(exchange.message.body.clone()),
            Repr::Header(name, otherwise) => match exchange.message.headers.get(name) {
                None | Some(Value::Null) => otherwise(exchange),
                Some(value) => Ok(value.clone()),
            },
            Repr::Computed(evaluate) => evaluate(exchange),
            Repr::Lazy(parts) => Ok(Vec::from_iter(parts(exchange)?).into()),
        }
    }

    /// Camel's text for the value, or `None` for null.
    #[inline]
    pub fn evaluate_text(&self, exchange: &Exchange) -> Result<Option<Text>, Exception> {
        if let Some(Value::Text(text)) = self.peek(exchange) {
            return Ok(Some(text.clone()));
        }
        Ok(match self.evaluate(exchange)? {
            Value::Text(text) => Some(text),
            other => text_in(&other, exchange),
        })
    }

    /// The parts that `split` iterates over: list items, map entries, XML nodes, or text split at commas.
    /// Nulls are skipped.
    pub fn parts(&self, exchange: &Exchange) -> Result<Parts, Exception> {
        match &self.0 {
            Repr::Lazy(parts) => parts(exchange),
            _ => Ok(Box::new(parts_of(self.evaluate(exchange)?).filter(|part| !part.is_null()))),
        }
    }

    /// Like [`Self::parts`], but the items of a [`LazyList`](crate::LazyList) keep their headers.
    pub(crate) fn messages(
        &self,
        exchange: &Exchange,
    ) -> Result<Box<dyn Iterator<Item = Message> + Send + Sync>, Exception> {
        let bodies = match &self.0 {
            Repr::Lazy(parts) => parts(exchange)?,
            _ => match self.evaluate(exchange)? {
                Value::Lazy(list) => return Ok(Box::new(list.items())),
                whole => parts_of(whole),
            },
        };
        Ok(Box::new(bodies.map(Message::new)))
    }

    pub(super) fn then(
        self,
        next: impl Fn(Value, &Exchange) -> Result<Value, Exception> + Send + Sync + 'static,
    ) -> Self {
        Self::from_fn(move |exchange| next(self.evaluate(exchange)?, exchange))
    }

    pub(crate) fn converted(self, to: Option<JavaType>) -> Self {
        let Some(to) = to else { return self };
        let constant = self.as_constant().filter(|_| to != JavaType::Bytes);
        match constant.and_then(|value| convert_or_null(value, to, None).ok()) {
            Some(value) => Self::constant(value),
            None => self.then(move |value, exchange| convert_or_null(&value, to, Charset::of(exchange))),
        }
    }
}

/// A condition on an exchange.
#[derive(Clone)]
pub struct Predicate(Function<bool>);

impl Predicate {
    /// A predicate that gives the same answer for every exchange.
    pub fn constant(answer: bool) -> Self {
        Self::from_fn(move |_| Ok(answer))
    }

    /// A predicate that calls `matches` for each exchange.
    pub fn from_fn(matches: impl Fn(&Exchange) -> Result<bool, Exception> + Send + Sync + 'static) -> Self {
        Self(Arc::new(matches))
    }

    /// Whether the condition holds for `exchange`. The error is the exception that Camel would throw.
    pub fn matches(&self, exchange: &Exchange) -> Result<bool, Exception> {
        (self.0)(exchange)
    }
}

impl From<Expression> for Predicate {
    fn from(expression: Expression) -> Self {
        Self::from_fn(move |exchange| Ok(is_true(&expression.evaluate(exchange)?)))
    }
}

impl From<Predicate> for Expression {
    fn from(predicate: Predicate) -> Self {
        Self::from_fn(move |exchange| predicate.matches(exchange).map(Value::Bool))
    }
}

/// Whether a value counts as true in a condition. As in Camel, the number 0 and an empty map are true.
pub(super) fn is_true(value: &Value) -> bool {
    match value {
        Value::Null => false,
        Value::Bool(flag) => *flag,
        Value::Text(text) => parse_boolean(text).unwrap_or_else(|| !text.trim().is_empty()),
        Value::List(items) => !items.is_empty(),
        Value::Nodes(nodes) => !nodes.is_empty(),
        _ => true,
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Expression")
    }
}

impl fmt::Debug for Predicate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Predicate")
    }
}
