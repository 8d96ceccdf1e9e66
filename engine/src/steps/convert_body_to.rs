//! `convertBodyTo`.

use super::{COMMON, StepKind};
use crate::convert::{self, Charset, JavaType};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::{Exception, Value};

pub(super) static CONVERT_BODY_TO: StepKind = StepKind::new(
    Shape::new(
        "convertBodyTo",
        "Converts the body, or fails with `InvalidPayloadException`.",
        &[
            &[
                Field::new(
                    "type",
                    Kind::Text,
                    "A Java type such as `String`, `byte[]` or `java.lang.Integer`.",
                )
                .required(),
                Field::new("charset", Kind::Text, "For a conversion between text and bytes."),
                Field::new(
                    "mandatory",
                    Kind::Flag,
                    "If false, a body of a type that has no such conversion becomes null.",
                )
                .default("true"),
            ],
            COMMON,
        ],
    )
    .shorthand("type"),
    |cx, _| {
        let (charset, mandatory): (Option<Charset>, bool) = (cx.given("charset"), cx.get("mandatory"));
        let wanted: JavaType = cx.given("type")?;
        Some(Action::instant(move |exchange| {
            if exchange.message.body.is_null() {
                return Ok(());
            }
            let converted =
                convert::convert(&exchange.message.body, wanted, charset.or_else(|| Charset::of(exchange)));
            exchange.message.body = match converted {
                Ok(body) => body,
                Err(cause) if mandatory => {
                    let invalid =
                        Exception::new("org.apache.camel.InvalidPayloadException", cause.to_string());
                    return Err(invalid.caused_by(cause));
                }
                Err(none) if none.is_a("org.apache.camel.NoTypeConversionAvailableException") => Value::Null,
                Err(failure) => return Err(failure),
            };
            Ok(())
        }))
    },
);
