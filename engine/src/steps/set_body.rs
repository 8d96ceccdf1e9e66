//! `setBody` and `transform`.

use super::{COMMON, StepKind, expression};
use crate::Text;
use crate::language::METHOD;
use crate::model::{Field, Shape};
use crate::runtime::Action;
use crate::steps::PlanContext;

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
        return super::bean::call(call, "evaluate");
    }
    let body = cx.expression("expression")?;
    Some(Action::instant(move |exchange| {
        exchange.message.body = body.evaluate(exchange)?;
        Ok(())
    }))
}
