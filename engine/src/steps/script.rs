//! `script`, which runs an expression for what it does and not for its value.

use futures_util::future::BoxFuture;

use super::beans::Method;
use super::{COMMON, PlanContext, StepKind, expression};
use crate::Exchange;
use crate::language::{GROOVY, JS, METHOD};
use crate::model::Shape;
use crate::runtime::{Action, Frame, Processed, Processor};

pub(super) static SCRIPT: StepKind = StepKind::new(
    Shape::new(
        "script",
        "Evaluates an expression, and drops its value. Here `js`, `groovy` and `method` may change the message.",
        &[&[expression("What to run.")], COMMON],
    ),
    |cx, _| {
        let language = cx.at(cx.element.child("expression")?);
        let method = if language.element.is(&METHOD.shape) {
            super::bean::method(language, "evaluate")?
        } else if language.element.is(&JS.shape) {
            javascript(language)?
        } else if language.element.is(&GROOVY.shape) {
            return super::groovy::script(language);
        } else {
            let expression = cx.expression("expression")?;
            return Some(Action::instant(move |exchange| expression.evaluate(exchange).map(drop)));
        };
        Some(Action::waiting(Script(method)))
    },
);

fn javascript(language: PlanContext<'_>) -> Option<Method> {
    let (text, _) = language.expression_text()?;
    let method = language.planning.endpoints.beans.script(text.trim());
    method.map_or_else(|problem| language.refuse("expression", problem), Some)
}

struct Script(Method);

impl Processor for Script {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move { self.0.call(exchange, at).await.map(drop) })
    }
}
