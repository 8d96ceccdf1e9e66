//! Which headers cross between a message and HTTP, and in what form.

use http::{HeaderMap, HeaderName, HeaderValue};
use sarban_engine::{Headers, Text, Value};

/// They describe one connection or one transfer, so they never go from a message onto another.
/// `Content-Type` is not among them, but is written with the body that it describes.
const OF_ONE_HOP: &[&str] = &[
    "cache-control",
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
pub(crate) fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.len() == name.len() && known.eq_ignore_ascii_case(name))
}

#[inline]
pub(crate) fn starts_with(name: &str, prefix: &str) -> bool {
    name.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// Such a header steers routes and connectors, so it neither comes from outside nor goes there.
pub(crate) fn is_control(name: &str) -> bool {
    starts_with(name, "camel") || starts_with(name, "sarban")
}

/// UTF-8 where the bytes are that, and else ISO 8859-1, which loses nothing.
pub(crate) fn text(value: &HeaderValue) -> Text {
    let bytes = value.as_bytes();
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Text::from)
}

/// The values of a name that may repeat.
pub(crate) fn each(value: &Value) -> &[Value] {
    match value {
        Value::List(items) => items,
        one => std::slice::from_ref(one),
    }
}

/// Each header that may come from outside, in place of any of the same name.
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

/// The message's headers that may go outside and that `wanted` accepts. A list is a repeated header.
///
/// A name that HTTP cannot carry is left out, and so is every header past the most that hyper holds.
pub(crate) fn write(from: &Headers, wanted: impl Fn(&str, &Value) -> bool) -> HeaderMap {
    /// Leaves room in a `HeaderMap`, which panics when it is full, for the headers of the transfer.
    const MAX_NAMES: usize = 10_000;
    let may_leave = |name: &str| {
        !is_control(name) && !name.eq_ignore_ascii_case(super::CONTENT_TYPE) && !is_among(name, OF_ONE_HOP)
    };
    let mut map = HeaderMap::new();
    for (name, value) in from.iter().filter(|(name, it)| may_leave(name) && wanted(name, it)).take(MAX_NAMES)
    {
        let Ok(name) = HeaderName::from_bytes(name.as_bytes()) else { continue };
        for value in each(value).iter().filter_map(|value| field_value(&value.to_text()?)) {
            map.append(&name, value);
        }
    }
    map
}

/// Control characters become spaces, so that text cannot end its header and begin another.
pub(crate) fn field_value(text: &str) -> Option<HeaderValue> {
    let as_one_line = |_| HeaderValue::from_str(&text.replace(|it: char| it.is_ascii_control(), " "));
    HeaderValue::from_str(text).or_else(as_one_line).ok()
}
