//! Options that steps share with top-level items.

use crate::model::{Field, Kind, Shape};

/// The options of every step.
pub(crate) static COMMON: &[Field] = &[
    Field::new("id", Kind::Text, "Its name in logs and status."),
    Field::new("description", Kind::Text, "Documentation only."),
    Field::new("note", Kind::Text, "Documentation only."),
    Field::flag("disabled", "Skips it, as if it were not written."),
];

pub(crate) const fn steps(doc: &'static str) -> Field {
    Field::new("steps", Kind::Steps, doc)
}

pub(crate) static URI: &[Field] = &[
    Field::new("uri", Kind::Text, "The endpoint.").required(),
    Field::new("parameters", Kind::Pairs, "Options of the endpoint, besides those in `uri`."),
];

pub(crate) static SEND_OPTIONS: &[Field] = &[
    Field::new("pattern", Kind::Text, "`InOnly` or `InOut`, for this send alone."),
    Field::new("variableSend", Kind::Text, "Sends this variable as the body."),
    Field::new(
        "variableReceive",
        Kind::Text,
        "Keeps the reply in this variable, and leaves the message as it was.",
    ),
];

/// The step `to`, which an operation of `rest` holds too.
pub(crate) const TO: Shape =
    Shape::new("to", "Sends the message to an endpoint.", &TO_OPTIONS).shorthand("uri");
static TO_OPTIONS: [&[Field]; 3] = [URI, SEND_OPTIONS, COMMON];
