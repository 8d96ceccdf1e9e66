//! `loop`.

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind, expression, steps};
use crate::language::{Expression, Predicate};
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
            false => Iterations::Counted(cx.expression("expression")?),
        };
        Some(Action::waiting(Loop { iterations, steps, copies, breaks_on_stop }))
    },
);

enum Iterations {
    Counted(Expression),
    While(Predicate),
}

struct Loop {
    iterations: Iterations,
    steps: Pipeline,
    copies: bool,
    breaks_on_stop: bool,
}

/// The value of an expression that must be a whole number.
pub(super) fn whole_number(expression: &Expression, exchange: &Exchange) -> Result<i64, Exception> {
    let value = expression.evaluate(exchange)?;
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
                count = whole_number(expression, exchange)?;
                exchange.set_property("CamelLoopSize", Value::integer(count));
            }
            let mut last_copy = None;
            for index in 0..count {
                let last = last_copy.as_ref().unwrap_or(&*exchange);
                if !last.continues()
                    || matches!(&self.iterations, Iterations::While(predicate) if !predicate.matches(last)?)
                    || (self.breaks_on_stop && at.is_stopping())
                {
                    break;
                }
                let current =
                    if self.copies { last_copy.insert(exchange.duplicate()) } else { &mut *exchange };
                current.set_property("CamelLoopIndex", Value::integer(index));
                self.steps.run(current, at).await;
                tokio::task::consume_budget().await;
            }
            last_copy.into_iter().for_each(|copy| exchange.adopt(copy));
            Ok(())
        })
    }
}
