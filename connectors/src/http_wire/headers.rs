//! Converts between a message's headers and HTTP headers, and filters those that must not cross.

use http::{HeaderMap, HeaderName, HeaderValue};
use sarban_engine::{Exchange, Headers, Text, Value};

/// Headers that apply to one connection or one transfer, and are never copied from a message. `Content-Type`
/// is not listed, because it is written together with the body.
const HOP_BY_HOP: &[&str] = &[
    "connection",
    "content-length",
    "date",
    "expect",
    "host",
    "http2-settings",
    "keep-alive",
    "pragma",
    "proxy-connection",
    "te",
    "trailer",
    "transfer-encoding",
    "upgrade",
    "via",
    "warning",
];

#[inline]
pub(crate) fn is_one_of(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.len() == name.len() && known.eq_ignore_ascii_case(name))
}

#[inline]
pub(crate) fn starts_with(name: &str, prefix: &str) -> bool {
    name.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// Whether `name` is one of Camel's or Sarban's own headers. These control routes and connectors, so they are
/// neither accepted from a peer nor sent to one.
pub(crate) fn is_control(name: &str) -> bool {
    starts_with(name, "camel") || starts_with(name, "sarban")
}

/// Decodes a header value as UTF-8, or else as ISO 8859-1, which can represent any bytes.
pub(crate) fn text(value: &HeaderValue) -> Text {
    let bytes = value.as_bytes();
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Text::from)
}

/// The values of a header: the items of a list, or else the single value.
pub(crate) fn each(value: &Value) -> &[Value] {
    match value {
        Value::List(items) => items,
        one => std::slice::from_ref(one),
    }
}

/// Copies received headers into a message, replacing those of the same name. Control headers are skipped.
pub(crate) fn read(from: &HeaderMap, into: &mut Headers) {
    if from.len() == from.keys_len() {
        let single = from.iter().filter(|(name, _)| !is_control(name.as_str()));
        return single.for_each(|(name, value)| into.set(name.as_str(), text(value)));
    }
    for name in from.keys().filter(|name| !is_control(name.as_str())) {
        let mut values = from.get_all(name).into_iter().map(|value| Value::from(text(value)));
        let value: Value = match (values.next(), values.next()) {
            (Some(first), Some(second)) => Vec::from_iter([first, second].into_iter().chain(values)).into(),
            (only, _) => only.into(),
        };
        into.set(name.as_str(), value);
    }
}

/// Copies received headers into the exchange's message as [`read`] does, and remembers which values were not
/// UTF-8, so that [`write`] gives them the same bytes again.
pub(crate) fn receive(from: &HeaderMap, exchange: &mut Exchange) {
    read(from, &mut exchange.message.headers);
    for (name, _) in from.iter().filter(|(_, value)| !value.as_bytes().is_ascii()) {
        let values = from.get_all(name).into_iter().filter(|value| str::from_utf8(value.as_bytes()).is_err());
        let values = Vec::from_iter(values.map(|value| Value::from(text(value))));
        exchange.set_internal_property(latin1_key(name.as_str()), values);
    }
}

/// The internal property that lists the values of a header which were read as ISO 8859-1.
fn latin1_key(name: &str) -> String {
    format!("http.latin1.{}", name.to_ascii_lowercase())
}

/// Converts a value of the message's header `name`. One that was received keeps its bytes.
pub(crate) fn value_of(exchange: &Exchange, name: &str, text: &str) -> Option<HeaderValue> {
    let is_among = |values: &Value| each(values).contains(&Value::from(text));
    if !text.is_ascii() && exchange.internal_property(&latin1_key(name)).is_some_and(is_among) {
        let bytes = Vec::from_iter(text.chars().filter_map(|it| u8::try_from(it).ok()));
        return HeaderValue::from_bytes(&bytes).ok();
    }
    field_value(text)
}

/// Converts the message's headers that may be sent. `wanted` gives those of a header's values that are to go,
/// and several become a repeated header.
///
/// Names that are invalid in HTTP are skipped, and so are all names after the first 10,000.
pub(crate) fn write<'a>(
    exchange: &'a Exchange,
    mut wanted: impl FnMut(&str, &'a Value) -> &'a [Value],
) -> HeaderMap {
    /// A `HeaderMap` panics when it is full. This limit leaves space for the headers that are added later.
    const MAX_NAMES: usize = 10_000;
    let may_leave = |name: &str| {
        !is_control(name) && !name.eq_ignore_ascii_case(super::CONTENT_TYPE) && !is_one_of(name, HOP_BY_HOP)
    };
    let mut map = HeaderMap::new();
    for (name, value) in exchange.message.headers.iter().filter(|(name, _)| may_leave(name)).take(MAX_NAMES) {
        let values = wanted(name, value);
        if values.is_empty() {
            continue;
        }
        let Ok(name) = HeaderName::from_bytes(name.as_bytes()) else { continue };
        for value in values.iter().filter_map(|value| value_of(exchange, name.as_str(), &value.to_text()?)) {
            map.append(&name, value);
        }
    }
    map
}

/// Converts `text` to a header value. Control characters become spaces, which prevents header injection.
pub(crate) fn field_value(text: &str) -> Option<HeaderValue> {
    // `from_str` would refuse all that is not ASCII.
    let as_one_line =
        |_| HeaderValue::from_bytes(text.replace(|it: char| it.is_ascii_control(), " ").as_bytes());
    HeaderValue::from_bytes(text.as_bytes()).or_else(as_one_line).ok()
}
