//! Camel's type conversions: between the Java types that routes name, between text and bytes, and
//! to and from JSON.

mod charset;
mod decimal;
mod document;
mod json;
mod xml;
mod zone;

use bytes::Bytes;

pub use charset::Charset;
use decimal::Decimal;
pub(crate) use decimal::{exact_order, is_integer, narrowest_number};
pub use document::document_text;
pub(crate) use json::{Layout, MAX_JSON_DEPTH, from_json_exactly, json_in, json_text};
pub use json::{from_json, to_json};
pub(crate) use zone::{LOCAL_ZONE, named_zone};

use crate::{Exception, Exchange, FromText, Problem, Text, Value, nearest};

/// A Java type that a value can be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JavaType {
    /// `java.lang.Object`. Converting to it leaves a value unchanged.
    Object,
    /// `java.lang.String`, held as [`Value::Text`].
    String,
    /// `byte[]`, which also stands in for `InputStream` and `ByteBuffer`.
    Bytes,
    /// `java.lang.Boolean` or `boolean`.
    Boolean,
    /// `java.lang.Integer` or `int`: 32 bits.
    Integer,
    /// `java.lang.Long` or `long`: 64 bits.
    Long,
    /// `java.lang.Double` or `double`, which also stands in for `float`.
    Double,
    /// `java.math.BigInteger`, held as [`Value::BigNumber`].
    BigInteger,
    /// `java.math.BigDecimal`, held as [`Value::BigNumber`].
    BigDecimal,
    /// `java.util.Date`, which converts to and from milliseconds in a `Long`.
    Date,
    /// `java.util.List`, which also stands in for `Collection`.
    List,
    /// `java.util.Map`, with text keys in insertion order.
    Map,
    /// `org.w3c.dom.Document`, which also stands in for the `Source`s of XML. It is held as [`Value::Nodes`].
    Document,
}

/// The names of each type. The first is the one that Java reports. A route may omit the package.
const NAMES: &[(JavaType, &[&str])] = &[
    (JavaType::Object, &["java.lang.Object"]),
    (JavaType::String, &["java.lang.String", "java.lang.CharSequence"]),
    (JavaType::Bytes, &["byte[]", "java.lang.Byte[]", "[B", "java.io.InputStream", "java.nio.ByteBuffer"]),
    (JavaType::Boolean, &["java.lang.Boolean", "boolean"]),
    (JavaType::Integer, &["java.lang.Integer", "int"]),
    (JavaType::Long, &["java.lang.Long", "long"]),
    (JavaType::Double, &["java.lang.Double", "double", "java.lang.Float", "float"]),
    (JavaType::BigInteger, &["java.math.BigInteger"]),
    (JavaType::BigDecimal, &["java.math.BigDecimal"]),
    (JavaType::Date, &["java.util.Date"]),
    (JavaType::List, &["java.util.List", "java.util.ArrayList", "java.util.Collection"]),
    (JavaType::Map, &["java.util.Map", "java.util.HashMap", "java.util.LinkedHashMap"]),
    (
        JavaType::Document,
        &[
            "org.w3c.dom.Document",
            "javax.xml.transform.Source",
            "javax.xml.transform.dom.DOMSource",
            "javax.xml.transform.stream.StreamSource",
        ],
    ),
];

impl JavaType {
    /// The full Java name, such as `java.lang.String`.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(kind, _)| *kind == self).map_or("", |(_, names)| names[0])
    }

    /// The type that `value` has, if a route can name it.
    pub(crate) fn of(value: &Value) -> Option<Self> {
        Some(match value {
            Value::Bool(_) => Self::Boolean,
            Value::Int(_) => Self::Integer,
            Value::Long(_) => Self::Long,
            Value::Double(_) => Self::Double,
            Value::BigNumber(digits) if is_integer(digits) => Self::BigInteger,
            Value::BigNumber(_) => Self::BigDecimal,
            Value::Text(_) => Self::String,
            Value::Bytes(_) => Self::Bytes,
            Value::Date(_) => Self::Date,
            Value::List(_) => Self::List,
            Value::Map(_) => Self::Map,
            _ => return None,
        })
    }
}

impl FromText for JavaType {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let text = text.trim();
        let is_called = |name: &&str| *name == text || name.rsplit('.').next() == Some(text);
        if let Some((kind, _)) = NAMES.iter().find(|(_, names)| names.iter().any(is_called)) {
            return Ok(*kind);
        }
        let full = NAMES.iter().flat_map(|(_, names)| names.iter().copied());
        let known = full.clone().chain(full.filter_map(|name| name.rsplit('.').next()));
        Err(match nearest(text, known.clone()) {
            Some(near) if strsim::osa_distance(near, text) <= 2 => Problem::unknown("type", text, known),
            _ => Problem::unsupported("conversion to", text)
                .help("there are no Java classes here: use String, byte[], Boolean, Integer, Long, Double, List or Map"),
        })
    }
}

/// The name of the class that `value` has in Java.
pub(crate) fn class_name(value: &Value) -> &str {
    match value {
        Value::Null => "null",
        Value::Bytes(_) => "[B",
        Value::List(_) => "java.util.ArrayList",
        Value::Map(_) => "java.util.LinkedHashMap",
        Value::Exception(exception) => exception.kind().name(),
        Value::Class(_) => "java.lang.Class",
        Value::Entry(_) => "java.util.Map$Entry",
        Value::Json(_) => "com.fasterxml.jackson.databind.JsonNode",
        Value::Lazy(_) => "java.util.Iterator",
        Value::Nodes(_) => "org.w3c.dom.NodeList",
        other => JavaType::of(other).map_or("java.lang.Object", JavaType::name),
    }
}

/// Converts like Camel's `mandatoryConvertTo`: it fails if no conversion exists. Null stays null, and the
/// charset defaults to UTF-8.
pub fn convert(value: &Value, to: JavaType, charset: Option<Charset>) -> Result<Value, Exception> {
    match convert_or_null(value, to, charset)? {
        Value::Null if !value.is_null() => Err(no_conversion(value, to.name())),
        converted => Ok(converted),
    }
}

pub(crate) fn no_conversion(value: &Value, to: &str) -> Exception {
    let message = format!("there is no conversion from {} to {to}", class_name(value));
    Exception::new("org.apache.camel.NoTypeConversionAvailableException", message)
}

/// Converts as Camel does in expressions: where no conversion exists, the result is null.
pub(crate) fn convert_or_null(
    value: &Value,
    to: JavaType,
    charset: Option<Charset>,
) -> Result<Value, Exception> {
    if to == JavaType::Document {
        return xml::to_document(value, charset);
    } else if let (Value::Lazy(list), JavaType::List) = (value, to) {
        return list.to_list();
    }
    try_convert(value, to, charset).ok_or_else(|| {
        let message = format!("cannot convert this {} to {}", class_name(value), to.name());
        let shown = String::from_iter(value.to_string().chars().take(100));
        Exception::new("org.apache.camel.TypeConversionException", message).caused_by(Exception::new(
            "java.lang.NumberFormatException",
            format!("For input string: \"{shown}\""),
        ))
    })
}

/// Converts without raising an exception. Returns `None` for text that does not parse as the requested
/// number, and null if no conversion exists.
pub(crate) fn try_convert(value: &Value, to: JavaType, charset: Option<Charset>) -> Option<Value> {
    use JavaType as To;
    let charset = charset.unwrap_or_default();
    Some(match (value, to) {
        (Value::Null, _) | (_, To::Object) => value.clone(),
        _ if JavaType::of(value) == Some(to) => value.clone(),
        (Value::Lazy(list), To::List) => list.to_list().ok()?,
        (Value::Lazy(list), _) => try_convert(list.document(), to, Some(charset))?,
        (_, To::String) => text_of(value, charset).into(),
        (Value::Text(text), To::Bytes) => charset.encode(text).into(),
        (Value::Json(tree), To::List | To::Map) => try_convert(tree, to, None)?,
        (Value::Nodes(_) | Value::Json(_), To::Bytes) => charset.encode(&value.to_string()).into(),
        (Value::Nodes(nodes), To::List) => Vec::from_iter(nodes.iter().cloned().map(Value::Text)).into(),
        (Value::Text(text), _) => parse(text, to)?,
        (Value::Bytes(_) | Value::Nodes(_), _) => parse(&text_of(value, charset)?, to)?,
        (Value::Date(millis), To::Long) => Value::Long(*millis),
        (Value::Long(millis), To::Date) => Value::Date(*millis),
        (Value::Int(number), _) => from_integer(i64::from(*number), to),
        (Value::Long(number), _) => from_integer(*number, to),
        (Value::Double(number), _) => from_double(*number, to),
        (Value::BigNumber(_), To::BigDecimal) => value.clone(),
        (Value::BigNumber(digits), _) => match Decimal::parse(digits) {
            Some(number) if to == To::BigInteger => number.to_big_integer(),
            Some(number) if to != To::Double => from_integer(number.to_long(), to),
            _ => from_double(digits.parse().ok()?, to),
        },
        _ => Value::Null,
    })
}

/// Like Java, this drops the high bits of a number that is too large for an `int`.
fn from_integer(number: i64, to: JavaType) -> Value {
    match to {
        JavaType::Boolean => Value::Bool(number != 0),
        JavaType::Integer => Value::Int(number as i32),
        JavaType::Long => Value::Long(number),
        JavaType::Double => Value::Double(number as f64),
        JavaType::BigInteger | JavaType::BigDecimal => Value::BigNumber(number.to_string().into()),
        _ => Value::Null,
    }
}

fn from_double(number: f64, to: JavaType) -> Value {
    match to {
        JavaType::Double => Value::Double(number),
        _ if number.is_nan() => Value::Null,
        JavaType::Integer => Value::Int(number as i32),
        JavaType::BigDecimal => Value::BigNumber(Value::Double(number).to_string().into()),
        _ => from_integer(number as i64, to),
    }
}

fn parse(text: &str, to: JavaType) -> Option<Value> {
    Some(match to {
        JavaType::Boolean => parse_boolean(text).into(),
        JavaType::Integer => Value::Int(text.parse().ok()?),
        JavaType::Long => Value::Long(text.parse().ok()?),
        JavaType::Double => Value::Double(parse_double(text)?),
        JavaType::BigInteger => {
            Decimal::parse(text).filter(|_| !text.contains(['.', 'e', 'E']))?.to_big_integer()
        }
        JavaType::BigDecimal => Decimal::parse(text.trim())?.to_big_decimal(),
        _ => Value::Null,
    })
}

/// Whether `key`, in a map that stands for an object of the user's class, is its field `name`. `firstName` is also
/// `first_name` and `FirstName`, since the annotations that would say so are unknown.
pub fn is_field(key: &str, name: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|it| !matches!(it, '_' | '-')).map(|it| it.to_ascii_lowercase())
    }
    letters(key).eq(letters(name))
}

pub(crate) fn parse_boolean(text: &str) -> Option<bool> {
    text.eq_ignore_ascii_case("true").then_some(true).or(text.eq_ignore_ascii_case("false").then_some(false))
}

/// Parses like Java's `Double.parseDouble`: surrounding spaces and a `d` or `f` suffix are allowed, `inf` is
/// not.
pub(crate) fn parse_double(text: &str) -> Option<f64> {
    let text = text.trim();
    if matches!(text.trim_start_matches(['+', '-']), "NaN" | "Infinity") {
        return text.parse().ok();
    }
    let text = text.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(text);
    text.ends_with(|last: char| last.is_ascii_digit() || last == '.').then(|| text.parse().ok())?
}

fn text_of(value: &Value, charset: Charset) -> Option<Text> {
    match value {
        Value::Bytes(bytes) => Some(charset.decode(bytes).into()),
        other => other.to_text(),
    }
}

/// The text of `value`, with bytes read in the exchange's charset. `None` for null.
pub(crate) fn text_in(value: &Value, exchange: &Exchange) -> Option<Text> {
    match value {
        Value::Bytes(_) => text_of(value, Charset::of(exchange).unwrap_or_default()),
        Value::Lazy(list) => text_in(list.document(), exchange),
        other => other.to_text(),
    }
}

/// The body as text, with bytes read in the exchange's charset. `None` for null.
pub fn body_text(exchange: &Exchange) -> Option<Text> {
    text_in(&exchange.message.body, exchange)
}

/// The body as bytes, with text written in the exchange's charset. `None` for null.
pub fn body_bytes(exchange: &Exchange) -> Option<Bytes> {
    match &exchange.message.body {
        Value::Bytes(bytes) => Some(bytes.clone()),
        Value::Lazy(list) if let Value::Bytes(bytes) = list.document() => Some(bytes.clone()),
        other => Some(Charset::of(exchange).unwrap_or_default().encode(&other.to_text()?)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Message};

    #[test]
    fn a_type_is_named_with_or_without_its_package() {
        for name in ["int", "Integer", "java.lang.Integer"] {
            assert_eq!(JavaType::from_text(name), Ok(JavaType::Integer));
        }
        assert_eq!(JavaType::from_text("Strng").unwrap_err().help.unwrap(), "did you mean `String`?");
        assert_eq!(JavaType::from_text("com.acme.Order").unwrap_err().code, Code::Unsupported);
    }

    #[test]
    fn a_bad_number_and_a_missing_conversion_are_told_apart() {
        let failure = |to| convert(&"x".into(), to, None).unwrap_err();
        let chain =
            Vec::from_iter(failure(JavaType::Long).chain().map(|it| it.kind().simple_name().to_owned()));
        assert_eq!(chain, ["TypeConversionException", "NumberFormatException"]);
        assert_eq!(failure(JavaType::Map).kind().simple_name(), "NoTypeConversionAvailableException");
        assert_eq!(convert(&" 5 ".into(), JavaType::Double, None), Ok(Value::Double(5.0)));
    }

    #[test]
    fn the_body_follows_the_exchanges_charset() {
        let mut exchange = Exchange::new(Message::new("é\u{80}"));
        exchange.message.headers.set("CamelCharsetName", "ISO-8859-1");
        exchange.message.body = body_bytes(&exchange).into();
        assert_eq!(exchange.message.body, vec![0xE9, 0x80].into());
        assert_eq!(body_text(&exchange).unwrap(), "é\u{80}");
    }
}
