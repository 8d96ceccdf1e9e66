//! `marshal` and `unmarshal`, which write and read the body in a data format.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind};
use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::Marshaller;
use crate::runtime::{Action, Done, Frame, Processed, Processor};
use crate::{Exception, Exchange, Message, Value};

static FORMAT: &[Field] =
    &[Field::new("dataFormat", Kind::DataFormat, "The format's name with its options, such as `json: {}`.")
        .required()];

const LACKING: &str = "variableSend variableReceive";

pub(super) static MARSHAL: StepKind = StepKind::new(
    Shape::new("marshal", "Writes the body in a data format, as bytes.", &[FORMAT, COMMON]).lacking(LACKING),
    |cx, _| Some(Action::waiting(Conversion::new(cx.marshaller()?, Direction::Marshal))),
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
        let direction = Direction::Unmarshal { allows_null: cx.get("allowNullBody") };
        Some(Action::waiting(Conversion::new(cx.marshaller()?, direction)))
    },
);

/// A body of more bytes than this is converted on another thread, so that it holds up no other message.
const MAX_INLINE_BYTES: usize = 64 << 10;
/// The same for packed data, which may grow a thousandfold.
const MAX_INLINE_PACKED_BYTES: usize = 1 << 10;

/// One direction of a data format.
#[derive(Clone)]
pub(super) struct Conversion {
    format: Arc<dyn Marshaller>,
    direction: Direction,
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Marshal,
    Unmarshal { allows_null: bool },
}

impl Conversion {
    pub fn new(format: Box<dyn Marshaller>, direction: Direction) -> Self {
        Self { format: format.into(), direction }
    }

    /// The converted message.
    pub async fn convert(&self, exchange: &Exchange) -> Result<Message, Exception> {
        if self.is_quick(exchange) {
            return self.convert_now(exchange);
        }
        let (conversion, copy) = (self.clone(), exchange.clone());
        let converted = tokio::task::spawn_blocking(move || conversion.convert_now(&copy)).await;
        converted.unwrap_or_else(|_| Err(Exception::defect()))
    }

    fn is_quick(&self, exchange: &Exchange) -> bool {
        let mut room = match self.direction {
            Direction::Unmarshal { .. } if self.format.unpacks() => MAX_INLINE_PACKED_BYTES,
            _ => MAX_INLINE_BYTES,
        };
        fits(&exchange.message.body, &mut room)
    }

    pub fn convert_now(&self, exchange: &Exchange) -> Result<Message, Exception> {
        match (self.direction, &exchange.message.body) {
            (Direction::Marshal, Value::Lazy(list)) => {
                let mut copy = exchange.clone();
                copy.message.body = list.to_list()?;
                self.format.marshal(&copy)
            }
            (Direction::Marshal, _) => self.format.marshal(exchange),
            (Direction::Unmarshal { allows_null: true }, Value::Null) => Ok(exchange.message.clone()),
            (_, Value::Null) => {
                Err(Exception::new("org.apache.camel.NoTypeConversionAvailableException", "the body is null"))
            }
            _ => self.format.unmarshal(exchange),
        }
    }
}

impl Processor for Conversion {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, _: Frame<'a>) -> BoxFuture<'a, Processed> {
        // If a hook has failed before this step, it changes nothing, but may fail in its own way.
        let take = |message, exchange: &mut Exchange| {
            if exchange.exception.is_none() {
                exchange.message = message;
            }
        };
        if !self.is_quick(exchange) {
            return Box::pin(async move { self.convert(exchange).await.map(|it| take(it, exchange)) });
        }
        match self.convert_now(exchange).map(|message| take(message, exchange)) {
            Ok(()) => Box::pin(Done),
            failed => Box::pin(std::future::ready(failed)),
        }
    }
}

/// Takes the size of `value` from `room`, and stops as soon as that is used up.
fn fits(value: &Value, room: &mut usize) -> bool {
    let length = match value {
        Value::Text(text) => text.len(),
        Value::Bytes(bytes) => bytes.len(),
        _ => 0,
    };
    *room = room.saturating_sub(length + size_of::<Value>());
    *room > 0
        && match value {
            Value::List(items) => items.iter().all(|item| fits(item, room)),
            Value::Map(entries) => entries.values().all(|item| fits(item, room)),
            Value::Json(tree) => fits(tree, room),
            Value::Entry(entry) => fits(&entry.1, room),
            Value::Lazy(_) => false,
            _ => true,
        }
}
