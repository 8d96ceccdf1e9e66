//! Beans that a program writes in Rust.

use std::fmt;
use std::sync::Arc;

use futures_util::future::{BoxFuture, TryFutureExt};

use crate::{Exception, Exchange, Text, Value};

type MethodResult = Result<Option<Value>, Exception>;
type SyncFn = dyn Fn(&mut Exchange) -> MethodResult + Send + Sync;
type AsyncFn = dyn for<'a> Fn(&'a mut Exchange) -> BoxFuture<'a, MethodResult> + Send + Sync;
type AggregationFn = dyn Fn(Option<Exchange>, Exchange) -> Result<Exchange, Exception> + Send + Sync;

type ExpressionFn = dyn Fn(&Exchange) -> Result<Value, Exception> + Send + Sync;

/// One method of a [`Bean`].
#[derive(Clone)]
pub(crate) enum RustMethod {
    Sync(Arc<SyncFn>),
    Async(Arc<AsyncFn>),
    /// A method that does not change the message, so it can be used as an expression.
    Expression(Arc<ExpressionFn>),
    /// An aggregation strategy.
    Aggregation(Arc<AggregationFn>),
}

/// What a method gives back: `()` leaves the body as it is, and a value replaces it.
pub trait Reply: Send + 'static {
    /// The new body, or `None` to leave the body unchanged.
    fn into_body(self) -> Option<Value>;
}

impl Reply for () {
    fn into_body(self) -> Option<Value> {
        None
    }
}

impl<T: Into<Value> + Send + 'static> Reply for T {
    fn into_body(self) -> Option<Value> {
        Some(self.into())
    }
}

/// Named closures that routes call as they would the methods of a Java bean. `?` turns Rust's usual
/// errors into the [`Exception`]s that Java would throw.
///
/// ```
/// use sarban_engine::{Bean, Exception, convert};
///
/// let prices = Bean::new()
///     .method("withTax", |exchange| {
///         let cents: i64 = convert::body_text(exchange).unwrap_or_default().parse()?;
///         if cents < 0 {
///             return Err(Exception::new("com.acme.NegativePrice", "a price is below zero"));
///         }
///         Ok(cents + cents / 5)
///     })
///     .expression("isUrgent", |exchange| Ok(exchange.message.headers.get("urgent").is_some()));
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Bean(Vec<(Text, RustMethod)>);

impl Bean {
    /// A bean with no methods.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a method that may change the message. It must not block, since messages share its thread.
    pub fn method<R: Reply>(
        self,
        name: &str,
        method: impl Fn(&mut Exchange) -> Result<R, Exception> + Send + Sync + 'static,
    ) -> Self {
        self.with(name, RustMethod::Sync(Arc::new(move |exchange| method(exchange).map(R::into_body))))
    }

    /// Adds an async method: `|exchange| Box::pin(async move { ... })`. A timeout drops its future.
    pub fn async_method<R: Reply>(
        self,
        name: &str,
        method: impl for<'a> Fn(&'a mut Exchange) -> BoxFuture<'a, Result<R, Exception>> + Send + Sync + 'static,
    ) -> Self {
        self.with(
            name,
            RustMethod::Async(Arc::new(move |exchange| Box::pin(method(exchange).map_ok(R::into_body)))),
        )
    }

    /// Adds a method that only reads the exchange, so that it can also be used as an expression.
    pub fn expression<V: Into<Value>>(
        self,
        name: &str,
        method: impl Fn(&Exchange) -> Result<V, Exception> + Send + Sync + 'static,
    ) -> Self {
        self.with(name, RustMethod::Expression(Arc::new(move |exchange| method(exchange).map(V::into))))
    }

    /// Adds the method `aggregate`, which joins the result so far with the next part.
    pub fn aggregation(
        self,
        join: impl Fn(Option<Exchange>, Exchange) -> Result<Exchange, Exception> + Send + Sync + 'static,
    ) -> Self {
        self.with("aggregate", RustMethod::Aggregation(Arc::new(join)))
    }

    fn with(mut self, name: &str, method: RustMethod) -> Self {
        self.0.retain(|(known, _)| known != name);
        self.0.push((name.into(), method));
        self
    }

    pub(crate) fn method_names(&self) -> Vec<Text> {
        self.0.iter().map(|(name, _)| name.clone()).collect()
    }

    pub(crate) fn find(&self, name: &str) -> Option<RustMethod> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, method)| method.clone())
    }
}

impl fmt::Debug for Bean {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Bean").field(&self.method_names()).finish()
    }
}
