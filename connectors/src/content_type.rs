//! Reads a `Content-Type`, and records the charset of a received body on its exchange.

use sarban_engine::convert::Charset;
use sarban_engine::{Exchange, FromText, Value};

/// The media type without its parameters, such as `text/plain`.
pub(crate) fn essence(content_type: &str) -> &str {
    content_type.split(';').next().unwrap_or_default().trim()
}

/// The value of the parameter `name`, such as `charset`, without quotes.
pub(crate) fn parameter<'a>(content_type: &'a str, name: &str) -> Option<&'a str> {
    let first = content_type.bytes().position(|byte| byte == b';')?;
    content_type[first + 1..].split(';').find_map(|parameter| value_if_named(parameter, name))
}

fn value_if_named<'a>(parameter: &'a str, name: &str) -> Option<&'a str> {
    let (key, value) = parameter.split_once('=')?;
    key.trim().eq_ignore_ascii_case(name).then(|| value.trim().trim_matches('"'))
}

/// Removes a `charset` parameter that names another charset than UTF-8.
pub(crate) fn without_non_utf8_charset(content_type: &str) -> String {
    let keeps =
        |part: &&str| value_if_named(part, "charset").is_none_or(|name| name.eq_ignore_ascii_case("UTF-8"));
    Vec::from_iter(content_type.split(';').filter(keeps)).join(";")
}

/// Makes later steps decode the body with the charset `name`. An unknown charset is ignored.
pub(crate) fn set_charset(exchange: &mut Exchange, name: Option<&str>) {
    if name.is_some_and(|name| Charset::from_text(name).is_ok()) {
        exchange.set_property("CamelCharsetName", name);
    }
}

/// Calls [`set_charset`] unless the body has already been decoded.
pub(crate) fn set_charset_if_bytes(exchange: &mut Exchange, name: Option<&str>) {
    if matches!(exchange.message.body, Value::Bytes(_)) {
        set_charset(exchange, name);
    }
}
