//! Writes a map as a form, and remembers the form that a request brought.

use bytes::Bytes;
use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, Text, Value};

use super::body;
use super::headers::each;

/// The internal properties that hold the received form: its map, its bytes and its `Content-Type`.
const FIELDS: &str = "http.form.fields";
const BYTES: &str = "http.form.bytes";
const TYPE: &str = "http.form.type";

/// Remembers that the map `fields` was read from `bytes`, and that its entries have become headers.
pub(crate) fn note_received(exchange: &mut Exchange, fields: Value, bytes: Bytes, content_type: Text) {
    exchange.set_internal_property(FIELDS, fields);
    exchange.set_internal_property(BYTES, bytes);
    exchange.set_internal_property(TYPE, content_type);
}

/// Encodes a body that is a map. The received form keeps its bytes, while neither it nor the charset has changed.
pub(super) fn encode(exchange: &Exchange, charset: Charset) -> Bytes {
    let Value::Map(fields) = &exchange.message.body else { return Bytes::new() };
    if let [Some(Value::Map(received)), Some(Value::Bytes(bytes)), Some(Value::Text(content_type))] =
        [FIELDS, BYTES, TYPE].map(|name| exchange.internal_property(name))
        && received.iter().eq(fields.iter())
        && body::charset(content_type).unwrap_or_default() == charset
    {
        return bytes.clone();
    }
    let escape = |text: &str| String::from_iter(form_urlencoded::byte_serialize(&charset.encode(text)));
    let pair =
        |name: &Text, value: &Value| [escape(name), escape(&value.to_text().unwrap_or_default())].join("=");
    let pairs =
        fields.iter().flat_map(|(name, values)| each(values).iter().map(move |value| pair(name, value)));
    Vec::from_iter(pairs).join("&").into()
}

/// The values of the header `name`, without those that the received form has put at its end.
pub(crate) fn without_field<'a>(exchange: &Exchange, name: &str, value: &'a Value) -> &'a [Value] {
    let Some(Value::Map(fields)) = exchange.internal_property(FIELDS) else { return each(value) };
    // Fields whose names differ only in letter case share one header.
    let named = fields.iter().rev().filter(|(field, _)| field.eq_ignore_ascii_case(name));
    named.fold(each(value), |values, (_, field)| values.strip_suffix(each(field)).unwrap_or(values))
}
