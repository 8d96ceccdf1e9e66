//! `loop`.

use futures_util::future::BoxFuture;

use super::beans::{Operand, for_null};
use super::{COMMON, StepKind, expression, steps};
use crate::language::Predicate;
use crate::model::{Field, Shape};
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor};
use crate::{Exception, Exchange, Value};

pub(super) static LOOP: StepKind = StepKind::new(
    Shape::new(
        "loop",
        "Repeats its steps. The properties `CamelLoopIndex` and `CamelLoopSize` count the iterations.",
        &[
            &[
                expression("The number of iterations; or with `doWhile`, a predicate."),
                steps("The steps of one iteration."),
                Field::flag("doWhile", "Repeats as long as the predicate holds."),
                Field::flag("copy", "Each iteration starts from the message as it was before the loop."),
                Field::flag("breakOnShutdown", "Starts no new iteration once the runner is stopping."),
            ],
            COMMON,
        ],
    )
    .lacking("onPrepare"),
    |cx, _| {
        let (steps, copies, breaks_on_stop) =
            (cx.required_steps(), cx.get("copy"), cx.get("breakOnShutdown"));
        let iterations = match cx.get("doWhile") {
            true => Iterations::While(cx.predicate("expression")?),
            false => Iterations::Counted(Operand::plan(cx, "expression")?),
        };
        Some(Action::waiting(Loop { iterations, steps, copies, breaks_on_stop }))
    },
);

enum Iterations {
    Counted(Operand),
    While(Predicate),
}

struct Loop {
    iterations: Iterations,
    steps: Pipeline,
    copies: bool,
    breaks_on_stop: bool,
}

/// The value of an expression that must be a whole number.
pub(super) fn whole_number(value: &Value) -> Result<i64, Exception> {
    value.to_integer().ok_or_else(|| {
        let cause =
            Exception::new("java.lang.NumberFormatException", format!("For input string: \"{value}\""));
        Exception::new("org.apache.camel.TypeConversionException", "expected a whole number").caused_by(cause)
    })
}

impl Processor for Loop {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let mut count = i64::MAX;
            if let Iterations::Counted(expression) = &self.iterations {
                count = match expression.evaluate(exchange)? {
                    (Value::Null, failure) => {
                        let kind = "org.apache.camel.NoTypeConversionAvailableException";
                        return Err(for_null(kind, "the count of the loop is null", failure));
                    }
                    (value, _) => whole_number(&value)?,
                };
                exchange.set_property("CamelLoopSize", Value::integer(count));
            }
            let (mut last_copy, mut holds) = (None, Ok(true));
            for index in 0..count {
                let last = last_copy.as_ref().unwrap_or(&*exchange);
                // As in Camel, the predicate is asked even after an iteration that has failed.
                if let Iterations::While(predicate) = &self.iterations
                    && !last.handling.is_aborted()
                {
                    holds = predicate.matches(last);
                }
                if !last.continues() || holds != Ok(true) || (self.breaks_on_stop && at.is_stopping()) {
                    break;
                }
                let current =
                    if self.copies { last_copy.insert(exchange.duplicate()) } else { &mut *exchange };
                current.set_property("CamelLoopIndex", Value::integer(index));
                self.steps.run(current, at).await;
                tokio::task::consume_budget().await;
            }
            last_copy.into_iter().for_each(|copy| exchange.adopt(copy));
            holds.map(drop)
        })
    }
}
