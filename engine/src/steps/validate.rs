//! `validate`.

use super::beans::for_null;
use super::{COMMON, StepKind, expression};
use crate::model::Shape;
use crate::runtime::Action;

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
        let message = format!("Validation failed for Predicate[{}]", written.map_or(id, |it| &it.text));
        let calls_bean = cx.calls_bean("expression");
        Some(Action::instant(move |exchange| {
            let bean_failure = match predicate.matches(exchange) {
                Ok(true) => return Ok(()),
                Err(failure) if !calls_bean => return Err(failure),
                invalid => invalid.err(),
            };
            Err(for_null(
                "org.apache.camel.support.processor.PredicateValidationException",
                &message,
                bean_failure,
            ))
        }))
    },
);
