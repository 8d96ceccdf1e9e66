//! `throwException`.

use super::planning::exceptions;
use super::{COMMON, PlanContext, StepKind};
use crate::model::items::without_sigil;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::{Code, Exception, Problem, Text};

pub(super) static THROW_EXCEPTION: StepKind = StepKind::new(
    Shape::new(
        "throwException",
        "Fails the message.",
        &[
            &[
                Field::new("exceptionType", Kind::Text, "The full name of the type."),
                Field::new("ref", Kind::Text, "An exception bean, in place of the other options."),
                Field::new("message", Kind::Text, "Its message, with Simple."),
                Field::new(
                    "details",
                    Kind::Pairs,
                    "Named values, with Simple, for `${exception.NAME}` and for the detail of a SOAP fault.",
                ),
            ],
            COMMON,
        ],
    ),
    |cx, _| {
        if cx.has("ref") {
            return throw_bean(cx);
        } else if !cx.has("exceptionType") && cx.element.unread.is_empty() {
            let problem = Problem::new(Code::MissingOption, "`throwException` needs `exceptionType`");
            return cx.refuse("exceptionType", problem);
        }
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

/// A bean's message and properties are plain text, and not Simple.
fn throw_bean(cx: PlanContext<'_>) -> Option<Action> {
    if let Some(other) = ["exceptionType", "message", "details"].into_iter().find(|option| cx.has(option)) {
        return cx.refuse(other, Problem::invalid(format!("give either `ref` or `{other}`")));
    }
    let bean = cx.planning.definitions.exception_bean(without_sigil(&cx.given::<Text>("ref")?));
    let bean = bean.map_or_else(|problem| cx.refuse("ref", problem), Some)?;
    let kind = exceptions::resolve(cx.planning, &cx.planning.exceptions, &bean.class.text, &bean.class.place);
    let message = bean.message.and_then(|written| cx.resolve(&written));
    let details = bean.details.into_iter().filter_map(|(name, written)| Some((name, cx.resolve(&written)?)));
    let details = Vec::from_iter(details);
    Some(Action::instant(move |_| {
        let exception = Exception::of(kind.clone(), message.clone());
        Err(details
            .iter()
            .fold(exception, |exception, (name, value)| exception.with_detail(name, value.clone())))
    }))
}
