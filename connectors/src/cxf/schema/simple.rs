//! Values that are text in XML, with the types that JAXB gives them. Dates and names stay text.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use sarban_engine::Value;

use super::unwrap_json;
use crate::kit::xml::is_xml_char;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Simple {
    /// The name of the built-in type that this type is derived from.
    name: &'static str,
    primitive: Primitive,
    pub(super) is_list: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Primitive {
    String,
    /// Text whose leading and trailing white space is ignored.
    Token,
    /// A token that can also be written from a date, in this `strftime` format.
    Time(&'static str),
    Boolean,
    /// An integer with its minimum and maximum.
    Integer(i128, i128),
    Decimal,
    Double,
    Base64,
    Hex,
}

/// The most digits in a decimal. Arithmetic on a longer one would let one request block a thread.
const MAX_DIGITS: usize = 1000;

const fn signed(bits: u32) -> Primitive {
    Primitive::Integer(-(1 << (bits - 1)), (1 << (bits - 1)) - 1)
}

const fn unsigned(bits: u32) -> Primitive {
    Primitive::Integer(0, (1 << bits) - 1)
}

const BUILT_IN: &[(&str, Primitive)] = &[
    ("string normalizedString anySimpleType", Primitive::String),
    (
        "token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES NOTATION QName anyURI \
         duration gDay gMonth gMonthDay gYear gYearMonth",
        Primitive::Token,
    ),
    ("dateTime", Primitive::Time("%Y-%m-%dT%H:%M:%S%.fZ")),
    ("date", Primitive::Time("%Y-%m-%d")),
    ("time", Primitive::Time("%H:%M:%S%.fZ")),
    ("boolean", Primitive::Boolean),
    ("byte", signed(8)),
    ("short", signed(16)),
    ("int", signed(32)),
    ("long", signed(64)),
    ("unsignedByte", unsigned(8)),
    ("unsignedShort", unsigned(16)),
    ("unsignedInt", unsigned(32)),
    ("unsignedLong", unsigned(64)),
    ("integer", Primitive::Integer(i128::MIN, i128::MAX)),
    ("positiveInteger", Primitive::Integer(1, i128::MAX)),
    ("nonNegativeInteger", Primitive::Integer(0, i128::MAX)),
    ("negativeInteger", Primitive::Integer(i128::MIN, -1)),
    ("nonPositiveInteger", Primitive::Integer(i128::MIN, 0)),
    ("decimal", Primitive::Decimal),
    ("double float", Primitive::Double),
    ("base64Binary", Primitive::Base64),
    ("hexBinary", Primitive::Hex),
];

impl Simple {
    pub(super) const STRING: Self = Self { name: "string", primitive: Primitive::String, is_list: false };

    pub(super) fn built_in(wanted: &str) -> Option<Self> {
        BUILT_IN.iter().find_map(|(names, primitive)| {
            Some(Self {
                name: names.split(' ').find(|name| *name == wanted)?,
                primitive: *primitive,
                is_list: false,
            })
        })
    }

    pub(super) fn list(self) -> Self {
        Self { is_list: true, ..self }
    }

    /// Parses `text`. The error does not quote the text, because it may be logged.
    pub(super) fn read(self, text: &str) -> Result<Value, String> {
        let value = match self.is_list {
            true => Option::<Vec<_>>::from_iter(text.split_whitespace().map(|it| self.primitive.read(it)))
                .map(Value::from),
            false => self.primitive.read(text),
        };
        value.ok_or_else(|| self.type_error())
    }

    pub(super) fn write(self, value: &Value) -> Result<String, String> {
        let text = match unwrap_json(value) {
            Value::List(items) if self.is_list => {
                Option::<Vec<_>>::from_iter(items.iter().map(|it| self.primitive.write(it)))
                    .map(|it| it.join(" "))
            }
            Value::Text(text) if self.is_list => self.read(text).ok().map(|_| text.to_string()),
            one => self.primitive.write(one),
        };
        match text.ok_or_else(|| self.type_error())? {
            text if text.chars().all(is_xml_char) => Ok(text),
            _ => Err("the text has a control character that XML cannot hold".into()),
        }
    }

    fn type_error(self) -> String {
        format!("the value is not {} xs:{}", if self.is_list { "a list of" } else { "a valid" }, self.name)
    }
}

impl Primitive {
    fn read(self, written: &str) -> Option<Value> {
        let text = written.trim_matches([' ', '\t', '\r', '\n']);
        Some(match self {
            Self::String => written.into(),
            Self::Token | Self::Time(_) => text.into(),
            Self::Boolean => match text {
                "true" | "1" => true.into(),
                "false" | "0" => false.into(),
                _ => return None,
            },
            Self::Integer(min, max) => {
                let number = text.parse::<i128>().ok().filter(|number| (min..=max).contains(number))?;
                let is_narrow = min >= i32::MIN.into() && max <= i32::MAX.into();
                match i64::try_from(number) {
                    Ok(number) if is_narrow => Value::integer(number),
                    Ok(number) => Value::Long(number),
                    Err(_) => Value::BigNumber(number.to_string().into()),
                }
            }
            Self::Decimal => Value::BigNumber(decimal(text)?.into()),
            Self::Double => match text {
                "INF" | "+INF" => f64::INFINITY.into(),
                "-INF" => f64::NEG_INFINITY.into(),
                "NaN" => f64::NAN.into(),
                _ => text.parse::<f64>().ok().filter(|number| number.is_finite())?.into(),
            },
            Self::Base64 => BASE64_STANDARD.decode(String::from_iter(text.split_whitespace())).ok()?.into(),
            Self::Hex => {
                let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
                let bytes =
                    text.as_bytes().chunks(2).map(|pair| Some(digit(pair[0])? << 4 | digit(*pair.get(1)?)?));
                Option::<Vec<u8>>::from_iter(bytes)?.into()
            }
        })
    }

    /// Formats `value`. Text must already be in the type's XML form, and is only validated.
    fn write(self, value: &Value) -> Option<String> {
        let text = match (self, value) {
            (_, Value::Null | Value::List(_) | Value::Map(_) | Value::Json(_)) => return None,
            (Self::Base64, Value::Bytes(bytes)) => return Some(BASE64_STANDARD.encode(bytes)),
            (Self::Hex, Value::Bytes(bytes)) => {
                return Some(String::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))));
            }
            (Self::Time(format), Value::Date(millis)) => {
                jiff::Timestamp::from_millisecond(*millis).ok()?.strftime(format).to_string()
            }
            (Self::Double, Value::Double(number)) if number.is_infinite() => {
                if *number > 0.0 { "INF" } else { "-INF" }.into()
            }
            // Java's text for a double may have an exponent, which these types do not allow.
            (Self::Integer(..) | Self::Decimal, Value::Double(number)) => number.to_string(),
            (Self::String, other) => return Some(other.to_string()),
            (_, other) => other.to_string().trim().into(),
        };
        self.read(&text).map(|_| text)
    }
}

/// Normalizes a decimal to the form of `BigDecimal` and JSON: no plus sign, and at least one digit on each
/// side of a point.
fn decimal(text: &str) -> Option<String> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if !(1..=MAX_DIGITS).contains(&(whole.len() + fraction.len()))
        || !whole.bytes().chain(fraction.bytes()).all(|it| it.is_ascii_digit())
    {
        return None;
    }
    let sign = if text.starts_with('-') { "-" } else { "" };
    let point = if fraction.is_empty() { "" } else { "." };
    Some(format!("{sign}{:0>1}{point}{fraction}", whole.trim_start_matches('0')))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(name: &str) -> Simple {
        Simple::built_in(name).unwrap()
    }

    #[test]
    fn text_is_read_as_its_type_and_written_back() {
        for (name, text, value, written) in [
            ("int", " +7\n", Value::Int(7), "7"),
            ("long", "7", Value::Long(7), "7"),
            (
                "unsignedLong",
                "18446744073709551615",
                Value::BigNumber("18446744073709551615".into()),
                "18446744073709551615",
            ),
            ("decimal", "-.50", Value::BigNumber("-0.50".into()), "-0.50"),
            ("decimal", "+007.", Value::BigNumber("7".into()), "7"),
            ("double", "-INF", Value::Double(f64::NEG_INFINITY), "-INF"),
            ("boolean", "1", Value::Bool(true), "true"),
            ("base64Binary", "AP\n8=", vec![0u8, 255].into(), "AP8="),
            ("hexBinary", "00ff", vec![0u8, 255].into(), "00FF"),
            ("string", " a ", " a ".into(), " a "),
        ] {
            assert_eq!(of(name).read(text), Ok(value.clone()), "{name}");
            assert_eq!(of(name).write(&value).unwrap(), written);
        }
        assert_eq!(of("decimal").write(&Value::Double(1e10)).unwrap(), "10000000000");
        assert_eq!(of("dateTime").write(&Value::Date(1500)).unwrap(), "1970-01-01T00:00:01.5Z");
    }

    #[test]
    fn what_does_not_fit_is_refused_both_ways() {
        for (name, text) in [
            ("byte", "128"),
            ("int", "1.5"),
            ("positiveInteger", "0"),
            ("decimal", "1e3"),
            ("decimal", "."),
            ("decimal", &"9".repeat(MAX_DIGITS + 1)),
            ("double", "infinity"),
            ("boolean", "yes"),
            ("hexBinary", "abc"),
            ("hexBinary", "é"),
        ] {
            assert!(of(name).read(text).is_err() && of(name).write(&text.into()).is_err(), "{name} {text}");
        }
        assert!(of("string").write(&"a\0".into()).is_err());
    }
}
