//! `throwException`.

use super::{COMMON, StepKind};
use crate::Exception;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

pub(super) static THROW_EXCEPTION: StepKind = StepKind::new(
    Shape::new(
        "throwException",
        "Fails the message.",
        &[
            &[
                Field::new("exceptionType", Kind::Text, "The full name of the type.").required(),
                Field::new("message", Kind::Text, "Its message, with Simple."),
                Field::new(
                    "details",
                    Kind::Pairs,
                    "Named values, with Simple, for `${exception.NAME}` and for the detail of a SOAP fault.",
                ),
            ],
            COMMON,
        ],
    )
    .lacking("ref"),
    |cx, _| {
        let message = cx.template("message");
        let details = Vec::from_iter(cx.element.pairs("details").filter_map(|(name, written)| {
            Some((name.clone(), cx.template_of("details", &cx.resolve(written)?)?))
        }));
        let kind = cx.exception_types("exceptionType").pop()?;
        Some(Action::instant(move |exchange| {
            let message = message.as_ref().map(|message| message.evaluate_text(exchange)).transpose()?;
            let mut exception = Exception::of(kind.clone(), message.flatten());
            for (name, value) in &details {
                exception = exception.with_detail(name, value.evaluate(exchange)?);
            }
            Err(exception)
        }))
    },
);
