//! `convertHeaderTo` and `convertVariableTo`.

use super::set::own_variable;
use super::{COMMON, PlanContext, StepKind};
use crate::convert::{self, Charset, JavaType};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::{Exception, Exchange, Text, Value};

static OPTIONS: &[Field] = &[
    Field::new("name", Kind::Text, "Its name, which may hold Simple.").required(),
    Field::new("type", Kind::Text, "A Java type such as `String` or `java.lang.Integer`.").required(),
    Field::new("toName", Kind::Text, "Keeps the result under this name, and leaves the original."),
    Field::new("charset", Kind::Text, "For a conversion between text and bytes."),
    Field::new(
        "mandatory",
        Kind::Flag,
        "If false, a value of a type that has no such conversion becomes null.",
    )
    .default("true"),
];

pub(super) static CONVERT_HEADER_TO: StepKind = StepKind::new(
    Shape::new("convertHeaderTo", "Converts a header, if the message has it.", &[OPTIONS, COMMON]),
    |cx, _| {
        let read: Read = |exchange, name| Ok(exchange.header_for_route(name).cloned());
        conversion(cx, read, Exchange::set_header_for_route)
    },
);

pub(super) static CONVERT_VARIABLE_TO: StepKind = StepKind::new(
    Shape::new(
        "convertVariableTo",
        "Converts a variable. If a mandatory one is not set, it fails with `NoSuchVariableException`.",
        &[OPTIONS, COMMON],
    ),
    |cx, _| {
        let cx = own_variable(own_variable(cx, "name"), "toName");
        conversion(cx, variable, |exchange, name, value| exchange.variables.set(name, value))
    },
);

/// Gives the value of that name. Its error counts only if the conversion is mandatory.
type Read = fn(&Exchange, &Text) -> Result<Option<Value>, Exception>;

fn variable(exchange: &Exchange, name: &Text) -> Result<Option<Value>, Exception> {
    let missing = || {
        Exception::new(
            "org.apache.camel.NoSuchVariableException",
            format!("the variable `{name}` is not set"),
        )
        .with_detail("variableName", name.clone())
    };
    exchange.variables.get(name).filter(|value| !value.is_null()).cloned().map(Some).ok_or_else(missing)
}

fn conversion(cx: PlanContext<'_>, read: Read, write: fn(&mut Exchange, Text, Value)) -> Option<Action> {
    let (charset, is_mandatory): (Option<Charset>, bool) = (cx.given("charset"), cx.get("mandatory"));
    let (name, to_name, wanted) = (cx.template("name"), cx.template("toName"), cx.given::<JavaType>("type"));
    let (name, wanted) = name.zip(wanted)?;
    Some(Action::instant(move |exchange| {
        let name = name.evaluate_text(exchange)?.unwrap_or_default();
        let value =
            read(exchange, &name).or_else(|missing| if is_mandatory { Err(missing) } else { Ok(None) })?;
        let Some(value) = value.filter(|value| !value.is_null()) else { return Ok(()) };
        let converted = match convert::convert(&value, wanted, charset.or_else(|| Charset::of(exchange))) {
            Err(none)
                if !is_mandatory && none.is_a("org.apache.camel.NoTypeConversionAvailableException") =>
            {
                Value::Null
            }
            converted => converted?,
        };
        let to_name = to_name.as_ref().map(|it| it.evaluate_text(exchange)).transpose()?.flatten();
        write(exchange, to_name.unwrap_or(name), converted);
        Ok(())
    }))
}
