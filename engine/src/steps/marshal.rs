//! `marshal` and `unmarshal`, which write and read the body in a data format.

use super::{COMMON, StepKind};
use crate::Exception;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

static FORMAT: &[Field] =
    &[Field::new("dataFormat", Kind::DataFormat, "The format's name with its options, such as `json: {}`.")
        .required()];

const LACKING: &str = "variableSend variableReceive";

pub(super) static MARSHAL: StepKind = StepKind::new(
    Shape::new("marshal", "Writes the body in a data format, as bytes.", &[FORMAT, COMMON]).lacking(LACKING),
    |cx, _| {
        let format = cx.marshaller()?;
        Some(Action::instant(move |exchange| {
            exchange.message = format.marshal(exchange)?;
            Ok(())
        }))
    },
);

pub(super) static UNMARSHAL: StepKind = StepKind::new(
    Shape::new(
        "unmarshal",
        "Reads the body from a data format.",
        &[
            FORMAT,
            &[Field::flag("allowNullBody", "Lets a null body pass. Otherwise the message fails.")],
            COMMON,
        ],
    )
    .lacking(LACKING),
    |cx, _| {
        let (allows_null, format): (bool, _) = (cx.get("allowNullBody"), cx.marshaller()?);
        Some(Action::instant(move |exchange| {
            if !exchange.message.body.is_null() {
                exchange.message = format.unmarshal(exchange)?;
            } else if !allows_null {
                return Err(Exception::new(
                    "org.apache.camel.NoTypeConversionAvailableException",
                    "the body is null",
                ));
            }
            Ok(())
        }))
    },
);
