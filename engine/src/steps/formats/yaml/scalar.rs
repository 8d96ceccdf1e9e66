//! The types that YAML 1.1 gives to scalars with no quotes.

use std::sync::LazyLock;

use fancy_regex::Regex;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::Value;

/// A longer scalar is always text.
const MAX_TYPED_LENGTH: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Null,
    Bool,
    Int,
    Float,
    Timestamp,
    Text,
}

static PATTERNS: LazyLock<Vec<(Type, Regex)>> = LazyLock::new(|| {
    let sixties = "(:[0-5]?[0-9])+";
    let int = format!(
        "[-+]?(0b_*[01][01_]*|0x_*[0-9a-fA-F][0-9a-fA-F_]*|0|0_*[0-7][0-7_]*|[1-9][0-9_]*({sixties})?)"
    );
    let exponent = "([eE][-+]?[0-9]+)";
    let float = format!(
        r"[-+]?([0-9][0-9_]*(\.[0-9_]*{exponent}?|{exponent}|{sixties}\.[0-9_]*)|\.[0-9_]+{exponent}?|\.(inf|Inf|INF))|\.(nan|NaN|NAN)"
    );
    let time = r"([Tt]|[ \t]+)[0-9]{1,2}:[0-9]{2}:[0-9]{2}(\.[0-9]*)?([ \t]*(Z|[-+][0-9]{1,2}(:[0-9]{2})?))?";
    let timestamp = format!("[0-9]{{4}}-([0-9]{{2}}-[0-9]{{2}}|[0-9]{{1,2}}-[0-9]{{1,2}}{time})");
    let all = [(Type::Int, int), (Type::Float, float), (Type::Timestamp, timestamp)];
    all.into_iter().filter_map(|(kind, it)| Some((kind, Regex::new(&format!("^({it})$")).ok()?))).collect()
});

impl Type {
    pub fn of(text: &str) -> Self {
        match text {
            "" | "~" | "null" | "Null" | "NULL" => Self::Null,
            _ if flag(text).is_some() => Self::Bool,
            _ if text.len() <= MAX_TYPED_LENGTH
                && text.starts_with(|it| matches!(it, '0'..='9' | '+' | '-' | '.')) =>
            {
                let found = PATTERNS.iter().find(|(_, pattern)| pattern.is_match(text).unwrap_or(false));
                found.map_or(Self::Text, |(kind, _)| *kind)
            }
            _ => Self::Text,
        }
    }

    /// `None` if `text` is no value of this type.
    pub fn value(self, text: &str) -> Option<Value> {
        match self {
            Self::Null => Some(Value::Null),
            Self::Bool => flag(text).map(Value::Bool),
            Self::Int => integer(&text.replace('_', "")),
            Self::Float => float(&text.replace('_', "")).map(Value::Double),
            Self::Timestamp => timestamp(text).map(Value::Date),
            Self::Text => Some(text.into()),
        }
    }
}

fn flag(text: &str) -> Option<bool> {
    match text {
        "yes" | "Yes" | "YES" | "true" | "True" | "TRUE" | "on" | "On" | "ON" => Some(true),
        "no" | "No" | "NO" | "false" | "False" | "FALSE" | "off" | "Off" | "OFF" => Some(false),
        _ => None,
    }
}

/// Whether the number is negative, and the rest of it.
fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn integer(text: &str) -> Option<Value> {
    let (is_negative, digits) = split_sign(text);
    let size = match digits.as_bytes() {
        [b'0', b'b', ..] => i128::from_str_radix(&digits[2..], 2).ok()?,
        [b'0', b'x', ..] => i128::from_str_radix(&digits[2..], 16).ok()?,
        [b'0', ..] => i128::from_str_radix(digits, 8).ok()?,
        all if all.len() > 30 && all.iter().all(u8::is_ascii_digit) => {
            return Some(Value::BigNumber(text.trim_start_matches('+').into()));
        }
        _ => digits
            .split(':')
            .try_fold(0_i128, |sum, it| sum.checked_mul(60)?.checked_add(it.parse().ok()?))?,
    };
    let number = if is_negative { size.checked_neg()? } else { size };
    Some(i64::try_from(number).map_or_else(|_| Value::BigNumber(number.to_string().into()), Value::integer))
}

fn float(text: &str) -> Option<f64> {
    let (is_negative, digits) = split_sign(text);
    let size = match digits.to_ascii_lowercase().as_str() {
        ".inf" => f64::INFINITY,
        ".nan" => f64::NAN,
        _ => digits.split(':').try_fold(0.0, |sum, it| Some(sum * 60.0 + it.parse::<f64>().ok()?))?,
    };
    Some(if is_negative { -size } else { size })
}

/// The milliseconds since 1970. A time with no zone is in UTC.
fn timestamp(text: &str) -> Option<i64> {
    let (date, time) = text.split_once(['T', 't', ' ', '\t']).unwrap_or((text, "0:0:0"));
    let (time, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let (time, fraction) = time.trim().split_once('.').unwrap_or((time.trim(), ""));
    let (year, rest) = date.split_once('-')?;
    let numbers =
        Option::<Vec<i8>>::from_iter(rest.split('-').chain(time.split(':')).map(|it| it.parse().ok()))?;
    let [month, day, hour, minute, second] = numbers[..] else { return None };
    let (is_west, zone) = split_sign(zone.trim_start_matches('Z'));
    let (hours, minutes) = zone.split_once(':').unwrap_or((zone, ""));
    let [hours, minutes] = [hours, minutes].map(|it| i32::from(it.parse::<u8>().unwrap_or(0)));
    let offset = Offset::from_seconds((hours * 60 + minutes) * if is_west { -60 } else { 60 }).ok()?;
    let local = DateTime::new(year.parse().ok()?, month, day, hour, minute, second, 0).ok()?;
    let millis = format!("0.{fraction}").parse::<f64>().ok().filter(|it| *it < 1.0)? * 1000.0;
    Some(offset.to_timestamp(local).ok()?.as_millisecond() + millis.round() as i64)
}
