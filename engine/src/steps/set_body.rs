//! `setBody` and `transform`.

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind, expression};
use crate::language::{GROOVY, METHOD};
use crate::model::{Field, Shape};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::steps::PlanContext;
use crate::steps::beans::Method;
use crate::{Exchange, Text};

static BODY: &[Field] = &[expression("The new body.")];

pub(super) static SET_BODY: StepKind =
    StepKind::new(Shape::new("setBody", "Replaces the body.", &[BODY, COMMON]), set_body);

pub(super) static TRANSFORM: StepKind = StepKind::new(
    Shape::new("transform", "Replaces the body, as `setBody` does.", &[BODY, COMMON])
        .lacking("fromType toType"),
    set_body,
);

fn set_body(cx: PlanContext<'_>, _: &Text) -> Option<Action> {
    // Call a bean's method as a step and not as an expression, so that it may also set the reply's headers.
    let language = cx.element.child("expression").map(|language| cx.at(language));
    if let Some(call) = language.filter(|it| it.element.is(&METHOD.shape) && !it.has("resultType")) {
        return super::bean::method(call, "evaluate").map(|it| Action::waiting(FromMethod(it)));
    }
    if let Some(script) = language.filter(|it| it.element.is(&GROOVY.shape)) {
        return super::groovy::set_body(script);
    }
    let body = cx.expression("expression")?;
    Some(Action::instant(move |exchange| {
        exchange.message.body = body.evaluate(exchange)?;
        Ok(())
    }))
}

struct FromMethod(Method);

impl Processor for FromMethod {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        if exchange.exception.is_none() {
            return self.0.process(exchange, at);
        }
        // A hook has failed before this step, so its result is not used.
        Box::pin(async move { self.0.call(exchange, at).await.map(drop) })
    }
}
