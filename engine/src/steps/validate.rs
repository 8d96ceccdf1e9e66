//! `validate`.

use super::{COMMON, StepKind, expression};
use crate::model::Shape;
use crate::runtime::Action;
use crate::{Exception, Text};

pub(super) static VALIDATE: StepKind = StepKind::new(
    Shape::new(
        "validate",
        "Fails with a `ValidationException` unless a predicate holds.",
        &[&[expression("The predicate.")], COMMON],
    )
    .lacking("predicateExceptionFactory"),
    |cx, id| {
        let predicate = cx.predicate("expression")?;
        let written =
            cx.element.child("expression").and_then(|language| language.text(language.shape.shorthand?));
        let message =
            Text::from(format!("Validation failed for Predicate[{}]", written.map_or(id, |it| &it.text)));
        Some(Action::instant(move |exchange| match predicate.matches(exchange)? {
            true => Ok(()),
            false => Err(Exception::new(
                "org.apache.camel.support.processor.PredicateValidationException",
                message.clone(),
            )),
        }))
    },
);
