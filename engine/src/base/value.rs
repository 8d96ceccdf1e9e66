//! What a body, header, property or variable holds. Every variant clones in constant time, so the
//! copy kept for a redelivery shares its content with the message.

use std::fmt::{self, Display, Write as _};
use std::sync::Arc;

use bytes::Bytes;
use indexmap::IndexMap;

use crate::convert::{LOCAL_ZONE, Layout, json_text};
use crate::{Exception, LazyList};

/// Immutable text that is cheap to clone.
pub type Text = smol_str::SmolStr;

/// A value, with the types that Java gives it in Camel. Its `Display` is Camel's text for it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Java's `null`: no value.
    #[default]
    Null,
    /// A `Boolean`.
    Bool(bool),
    /// An `Integer`.
    Int(i32),
    /// A `Long`.
    Long(i64),
    /// A `Double`.
    Double(f64),
    /// A `String`.
    Text(Text),
    /// A `byte[]`, which is how most consumers deliver a body.
    Bytes(Bytes),
    /// A `List`, such as a parsed JSON array.
    List(Arc<Vec<Value>>),
    /// A `Map` in insertion order, such as a parsed JSON object.
    Map(Arc<IndexMap<Text, Value>>),
    /// An exception as a value, such as the property `CamelExceptionCaught`.
    Exception(Exception),
    /// The digits of a `BigInteger` or `BigDecimal`.
    BigNumber(Text),
    /// A `Date`, as milliseconds since 1970.
    Date(i64),
    /// A Java class, by its full name.
    Class(Text),
    /// A `Map.Entry`: one part of a map that was split.
    Entry(Arc<(Text, Value)>),
    /// The nodes that an XPath selected, each as its text.
    Nodes(Arc<Vec<Text>>),
    /// A list or map that jq made. Its text is JSON.
    Json(Arc<Value>),
    /// An `Iterator` over the rows or entries of a document. Its text is the document's.
    Lazy(LazyList),
}

impl Value {
    /// Whether this is [`Value::Null`].
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// About how many bytes the value holds.
    pub(crate) fn estimated_bytes(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::List(items) => items.iter().map(Self::estimated_bytes).sum(),
            Self::Map(entries) => {
                entries.iter().map(|(key, value)| key.len() + value.estimated_bytes()).sum()
            }
            Self::Lazy(list) => list.estimated_bytes(),
            _ => size_of::<Self>(),
        }
    }

    /// The narrowest integer that holds `number`, as Java's JSON and YAML readers choose.
    pub fn integer(number: i64) -> Self {
        i32::try_from(number).map_or(Self::Long(number), Self::Int)
    }

    /// Camel's text for the value, or `None` for null. Bytes are read as UTF-8.
    pub fn to_text(&self) -> Option<Text> {
        match self {
            Self::Null => None,
            Self::Text(text) => Some(text.clone()),
            other => Some(smol_str::format_smolstr!("{other}")),
        }
    }

    /// Marks a list or map as JSON.
    pub(crate) fn into_json(self) -> Self {
        if matches!(self, Self::List(_) | Self::Map(_)) { Self::Json(Arc::new(self)) } else { self }
    }

    /// The value as an integer, if it is a number, a date, or text that parses as an integer. The fraction of
    /// a `Double` is dropped.
    pub fn to_integer(&self) -> Option<i64> {
        match self {
            Self::Int(number) => Some(i64::from(*number)),
            Self::Long(number) | Self::Date(number) => Some(*number),
            Self::Double(number) if number.is_finite() => Some(*number as i64),
            Self::Text(_) | Self::Bytes(_) | Self::BigNumber(_) | Self::Nodes(_) => {
                self.to_text()?.parse().ok()
            }
            _ => None,
        }
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => out.write_str("null"),
            Self::Bool(flag) => flag.fmt(out),
            Self::Int(number) => number.fmt(out),
            Self::Long(number) => number.fmt(out),
            Self::Double(number) => write_double(*number, out),
            Self::Text(text) | Self::BigNumber(text) => out.write_str(text),
            Self::Date(millis) => match jiff::Timestamp::from_millisecond(*millis) {
                Ok(time) => time.to_zoned(LOCAL_ZONE.clone()).strftime("%a %b %d %T %Z %Y").fmt(out),
                Err(_) => millis.fmt(out),
            },
            Self::Json(tree) => out.write_str(&json_text(tree, Layout::Spaces).unwrap_or_default()),
            Self::Lazy(list) => list.document().fmt(out),
            Self::Class(name) => write!(out, "class {name}"),
            Self::Entry(entry) => write!(out, "{}={}", entry.0, entry.1),
            Self::Nodes(nodes) => nodes.iter().try_for_each(|node| out.write_str(node)),
            Self::Bytes(bytes) => out.write_str(&String::from_utf8_lossy(bytes)),
            Self::Exception(exception) => exception.fmt(out),
            Self::List(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", if index == 0 { "" } else { ", " })?;
                }
                out.write_char(']')
            }
            Self::Map(entries) => {
                out.write_char('{')?;
                for (index, (key, value)) in entries.iter().enumerate() {
                    write!(out, "{}{key}={value}", if index == 0 { "" } else { ", " })?;
                }
                out.write_char('}')
            }
        }
    }
}

/// Java always writes a fraction, and switches to an exponent outside 0.001 to 10,000,000.
fn write_double(number: f64, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    if number.is_infinite() {
        return out.write_str(if number > 0.0 { "Infinity" } else { "-Infinity" });
    }
    if number.is_nan() || number == 0.0 || (1e-3..1e7).contains(&number.abs()) {
        return write!(out, "{number:?}");
    }
    let text = format!("{number:E}");
    if text.contains('.') { out.write_str(&text) } else { out.write_str(&text.replace('E', ".0E")) }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        }
    )*};
}

value_from! {
    bool => Bool, i32 => Int, i64 => Long, f64 => Double,
    Text => Text, &str => Text, String => Text,
    Bytes => Bytes, Vec<u8> => Bytes,
    Vec<Value> => List, IndexMap<Text, Value> => Map, Exception => Exception,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(source: Option<T>) -> Self {
        source.map_or(Self::Null, Into::into)
    }
}

impl From<&serde_json::Value> for Value {
    fn from(json: &serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(flag) => Self::Bool(*flag),
            Json::Number(number) => match number.as_i64() {
                Some(whole) => Self::integer(whole),
                None if number.is_u64() => Self::BigNumber(number.to_string().into()),
                None => number.as_f64().into(),
            },
            Json::String(text) => text.as_str().into(),
            Json::Array(items) => items.iter().map(Self::from).collect::<Vec<_>>().into(),
            Json::Object(entries) => {
                Self::Map(Arc::new(entries.iter().map(|(key, value)| (key.into(), value.into())).collect()))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_read_as_in_java() {
        let json = serde_json::json!({"id": 17, "items": ["a", null], "price": 20.0});
        assert_eq!(Value::from(&json).to_string(), "{id=17, items=[a, null], price=20.0}");
        let doubles = [1e7, 1.5e-4, 0.001, -0.0, f64::NAN].map(|it| Value::Double(it).to_string());
        assert_eq!(doubles, ["1.0E7", "1.5E-4", "0.001", "-0.0", "NaN"]);
    }
}
