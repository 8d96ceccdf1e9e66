//! An expression whose step fails in its own way if the value is null.

use crate::language::Expression;
use crate::steps::PlanContext;
use crate::{Exception, Exchange, Value};

pub(crate) struct Operand {
    expression: Expression,
    /// See [`PlanContext::calls_bean`].
    pub calls_bean: bool,
}

impl Operand {
    pub fn plan<'a>(cx: PlanContext<'a>, option: &'a str) -> Option<Self> {
        Some(Self { expression: cx.expression(option)?, calls_bean: cx.calls_bean(option) })
    }

    /// The value. If a bean fails, it is null, and comes with that failure.
    pub fn evaluate(&self, exchange: &Exchange) -> Result<(Value, Option<Exception>), Exception> {
        match self.expression.evaluate(exchange) {
            Err(failure) if self.calls_bean => Ok((Value::Null, Some(failure))),
            value => Ok((value?, None)),
        }
    }
}

/// The exception that Camel raises for a null value. It names the bean's failure, if that is why the value is null.
/// That is not made its cause, since a clause would then match it.
pub(crate) fn for_null(kind: &str, message: &str, bean_failure: Option<Exception>) -> Exception {
    match bean_failure {
        Some(failure) => Exception::new(kind, format!("{message}, because its bean failed: {failure}")),
        None => Exception::new(kind, message),
    }
}
