//! Properties and routing keys that are not UTF-8, or hold a NUL.
//!
//! lapin sees a text in place of each, its stand-in. The header [`ORIGINALS`] maps the stand-ins to their bytes. That
//! header exists only between this connector and its [`Wire`](super::Wire), and never reaches or leaves the broker.

use lapin::BasicProperties;
use lapin::types::{AMQPValue, FieldTable, ShortString};
use sarban_engine::Value;

use crate::odd_text::{escaped, shortened};

pub(super) const ORIGINALS: &str = "SarbanOriginalBytes";

/// The escaped text of `bytes`. If that is too long for a short string, its end is replaced by a hash.
pub(super) fn stand_in(bytes: &[u8]) -> ShortString {
    let mut text = escaped(bytes);
    if text.len() > usize::from(u8::MAX) {
        text = shortened(&text, bytes, usize::from(u8::MAX) - 16, 0);
    }
    ShortString::truncated(text)
}

fn originals(properties: &BasicProperties) -> Option<&FieldTable> {
    properties.headers().as_ref()?.inner().get(ORIGINALS)?.as_field_table()
}

/// The bytes for which `text`, a property or the routing key of a received message, stands in.
pub(in crate::rabbitmq) fn original<'a>(properties: &'a BasicProperties, text: &str) -> Option<&'a [u8]> {
    Some(originals(properties)?.inner().get(text)?.as_byte_array()?.as_slice())
}

/// A property or the routing key of a received message: its bytes if it is odd, or else its text.
pub(in crate::rabbitmq) fn value(properties: &BasicProperties, text: &ShortString) -> Value {
    original(properties, text.as_str()).map_or_else(|| text.as_str().into(), |bytes| bytes.to_vec().into())
}

/// Sets a property, so that the broker receives `bytes` for it. They must not be more than 255.
pub(in crate::rabbitmq) fn set(
    properties: BasicProperties,
    setter: fn(BasicProperties, ShortString) -> BasicProperties,
    bytes: &[u8],
) -> BasicProperties {
    let (text, mut table) = (stand_in(bytes), originals(&properties).cloned().unwrap_or_default());
    table.insert(text.clone(), AMQPValue::ByteArray(bytes.into()));
    let mut headers = properties.headers().clone().unwrap_or_default();
    headers.insert(ORIGINALS.into(), AMQPValue::FieldTable(table));
    setter(properties.with_headers(headers), text)
}
