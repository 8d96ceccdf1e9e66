//! `delay`.

use std::time::Duration;

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::{Exception, Exchange, FromText, Problem, Text};

pub(super) static THREADS: &[Field] = &[
    Field::new("asyncDelayed", Kind::Flag, "Has no effect: waiting never blocks a thread."),
    Field::new("callerRunsWhenRejected", Kind::Flag, "Has no effect, as `asyncDelayed`."),
];

pub(super) static DELAY: StepKind = StepKind::new(
    Shape::new(
        "delay",
        "Waits.",
        &[&[expression("How long: milliseconds, or a text such as `2s`.")], THREADS, COMMON],
    )
    .lacking("executorService"),
    |cx, _| {
        let length = cx.expression("expression")?;
        if let Some(Err(problem)) = length.as_constant().map(|constant| length_of(constant.to_text())) {
            cx.error("expression", problem);
        }
        Some(Action::waiting(Delay(length)))
    },
);

/// Parses a delay. A null or negative value means no delay.
fn length_of(text: Option<Text>) -> Result<Duration, Problem> {
    match text {
        Some(text) if !text.starts_with('-') => Duration::from_text(text.strip_suffix(".0").unwrap_or(&text)),
        _ => Ok(Duration::ZERO),
    }
}

struct Delay(Expression);

impl Processor for Delay {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, _: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let length = length_of(self.0.evaluate_text(exchange)?).map_err(|problem| {
                Exception::new("org.apache.camel.TypeConversionException", problem.message)
            })?;
            if !length.is_zero() {
                tokio::time::sleep(length).await;
            }
            Ok(())
        })
    }
}
