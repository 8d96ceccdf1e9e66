//! Reads and writes a URL-encoded form, and remembers the form that a request brought.

use bytes::Bytes;
use percent_encoding::percent_decode;
use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, Text, Value};

use super::body;
use super::headers::each;

/// The most parameters in a query, and the most fields in a form.
pub(crate) const MAX_PARAMETERS: usize = 1000;

/// The internal properties that hold the received form: its map, its bytes and its `Content-Type`.
const FIELDS: &str = "http.form.fields";
const BYTES: &str = "http.form.bytes";
const TYPE: &str = "http.form.type";

/// Remembers that the map `fields` was read from `bytes`.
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

/// The names and values of a query or a form, whose pairs end at any of `separators`.
pub(crate) fn pairs(
    encoded: &[u8],
    separators: &[u8],
    charset: Option<Charset>,
) -> impl Iterator<Item = (Text, Text)> {
    let decode = move |part: &[u8]| {
        let spaced = Vec::from_iter(part.iter().map(|byte| if *byte == b'+' { b' ' } else { *byte }));
        Text::from(charset.unwrap_or_default().decode(&Vec::from_iter(percent_decode(&spaced))))
    };
    encoded.split(|byte| separators.contains(byte)).filter(|pair| !pair.is_empty()).map(move |pair| {
        let mut parts = pair.splitn(2, |byte| *byte == b'=').map(decode);
        (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
    })
}
