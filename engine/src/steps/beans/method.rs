//! Calling a bean: as a step, as an expression, or as an aggregation strategy.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use crate::language::Expression;
use crate::language::script::Function;
use crate::language::script_call::{Call, Returned};
use crate::model::rust_bean::RustMethod;
use crate::runtime::{Frame, Processed, Processor};
use crate::{Exception, ExceptionTypes, Exchange, Problem, Value};

#[derive(Clone)]
pub(crate) struct Method {
    pub(super) code: Code,
    pub(super) arguments: Arc<[Expression]>,
    pub(super) exceptions: Arc<ExceptionTypes>,
}

#[derive(Clone)]
pub(super) enum Code {
    Steps(usize),
    Script(Function),
    Rust(RustMethod),
    /// The method of a bean whose code is not available. It occurs only in a plan that is never run.
    Unavailable,
}

impl Method {
    /// Fails unless the method can be called as a step or a hook.
    pub fn for_step(self) -> Result<Self, Problem> {
        match self.code {
            Code::Rust(RustMethod::Aggregation(_)) => {
                Err(Problem::invalid("this method is an aggregation strategy"))
            }
            _ => Ok(self),
        }
    }

    /// Calls the method, and returns its result if it has one. A bean made of steps leaves its failure on the
    /// exchange.
    pub async fn call(&self, exchange: &mut Exchange, at: Frame<'_>) -> Result<Option<Value>, Exception> {
        let returned = match &self.code {
            Code::Steps(position) => return at.call_bean(*position, exchange).await.map(|()| None),
            Code::Rust(RustMethod::Sync(method)) => method(exchange),
            Code::Rust(RustMethod::Expression(expression)) => expression(exchange).map(Some),
            Code::Rust(RustMethod::Async(method)) => method(exchange).await,
            Code::Script(function) => return Box::pin(self.call_script(function, exchange, at)).await,
            Code::Rust(RustMethod::Aggregation(_)) | Code::Unavailable => Err(Exception::defect()),
        };
        returned.map_err(|exception| exception.with_declared_types(&self.exceptions))
    }

    async fn call_script(
        &self,
        function: &Function,
        exchange: &mut Exchange,
        at: Frame<'_>,
    ) -> Result<Option<Value>, Exception> {
        let call = self.call_with(exchange)?;
        // In a test the call blocks, because the virtual clock would jump ahead while the task awaited another
        // thread.
        let (Call { exchanges: [_, changed], .. }, returned) = match at.context.is_stubbed {
            true => function.call_blocking(call),
            false => function.call(call).await,
        };
        changed.into_iter().for_each(|changed| *exchange = changed);
        returned.map(Returned::into_value)
    }

    fn call_with(&self, exchange: &Exchange) -> Result<Call, Exception> {
        let arguments = self.arguments.iter().map(|it| it.evaluate(exchange)).collect::<Result<_, _>>()?;
        Ok(Call { exchanges: [None, Some(exchange.clone())], arguments, ..Call::default() })
    }

    pub fn into_expression(self) -> Result<Expression, Problem> {
        match self.code.clone() {
            Code::Rust(RustMethod::Expression(expression)) => Ok(Expression::from_fn(move |exchange| {
                expression(exchange).map_err(|it| it.with_declared_types(&self.exceptions).into_catchable())
            })),
            Code::Unavailable => Ok(Expression::from_fn(|_| Err(Exception::defect()))),
            Code::Script(function) => Ok(Expression::from_fn(move |exchange| {
                let (_, returned) =
                    function.call_blocking(Call { read_only: true, ..self.call_with(exchange)? });
                Ok(returned.map_err(Exception::into_catchable)?.into_value().unwrap_or_default())
            })),
            _ => Err(Problem::invalid(
                "this method may change the message, so it cannot be an expression here",
            )
            .help("call it in a `bean` step; or write it in JavaScript, or in Rust with `Bean::expression`")),
        }
    }

    /// Refuses a method that cannot be an aggregation strategy.
    pub fn for_aggregation(self) -> Result<Self, Problem> {
        match self.code {
            Code::Script(_) | Code::Rust(RustMethod::Aggregation(_)) | Code::Unavailable => Ok(self),
            _ => Err(Problem::invalid("this bean cannot join messages")
                .help("write it in JavaScript, or in Rust with `Bean::aggregation`")),
        }
    }

    /// Calls the method as an aggregation strategy, which combines `result` and `newer` into the new `result`.
    ///
    /// If a script throws, `result` is the older exchange as the script left it, or else the newer one.
    pub fn join(&self, result: &mut Option<Exchange>, newer: Exchange, on_null: OnNull) -> Processed {
        let function = match &self.code {
            Code::Rust(RustMethod::Aggregation(join)) => {
                let joined =
                    join(result.take(), newer).map_err(|it| it.with_declared_types(&self.exceptions));
                return joined.map(|joined| *result = Some(joined));
            }
            Code::Script(function) => function,
            _ => return Err(Exception::defect()),
        };
        let mut call = Call { is_aggregation: true, ..self.call_with(&newer)? };
        call.exchanges[0] = result.take();
        let (Call { exchanges: [older, newer], .. }, returned) = function.call_blocking(call);
        *result = match (&returned, on_null) {
            (Ok(Returned::Exchange(1)), _) => newer,
            (Ok(Returned::Value(Value::Null)), OnNull::Discard) => None,
            _ => older.or(newer),
        };
        if let Some((kept, body)) = result.as_mut().zip(returned?.into_value().filter(|it| !it.is_null())) {
            kept.message.body = body;
        }
        Ok(())
    }

    /// As [`Self::join`], when a poll has found no newer exchange. A strategy in Rust needs one, and is not called.
    pub fn join_nothing(&self, result: &mut Option<Exchange>) -> Processed {
        let (Code::Script(function), Some(older)) = (&self.code, result.as_ref()) else { return Ok(()) };
        let mut call = Call { is_aggregation: true, ..self.call_with(older)? };
        call.exchanges.swap(0, 1);
        let (Call { exchanges: [older, _], .. }, returned) = function.call_blocking(call);
        *result = older;
        if let Some((kept, body)) = result.as_mut().zip(returned?.into_value().filter(|it| !it.is_null())) {
            kept.message.body = body;
        }
        Ok(())
    }

    /// Calls the method as a hook or as `onPrepare`, and leaves any failure on the exchange.
    pub async fn call_back(&self, exchange: &mut Exchange, at: Frame<'_>) {
        if let Err(thrown) = self.process(exchange, at).await {
            exchange.fail_in_callback(thrown);
        }
    }
}

/// What becomes of the result so far when an aggregation strategy returns null.
#[derive(Clone, Copy)]
pub(crate) enum OnNull {
    Discard,
    Keep,
}

/// What the method returns becomes the body.
impl Processor for Method {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if let Some(body) = self.call(exchange, at).await? {
                exchange.message.body = body;
            }
            Ok(())
        })
    }
}
