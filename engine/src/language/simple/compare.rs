//! How Simple's operators compare values of different types. Every rule follows Camel, even the surprising
//! ones.

use std::cmp::Ordering;

use crate::convert::{JavaType, convert_or_null, text_in, try_convert};
use crate::language::parts::parts_of;
use crate::{Exception, Exchange, Value};

pub(super) type Test = fn(&Value, &Value) -> Result<bool, Exception>;

/// Bytes are compared as the text that they hold.
pub(super) fn decoded(value: Value, exchange: &Exchange) -> Value {
    if matches!(value, Value::Bytes(_)) { text_in(&value, exchange).into() } else { value }
}

pub(super) fn is_number(value: &Value) -> bool {
    matches!(value, Value::Int(_) | Value::Long(_) | Value::Double(_) | Value::BigNumber(_))
}

/// Values are equal if either converts to the other. So `7 == 7.5`, because 7.5 as an integer is 7.
pub(super) fn equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Null, other) | (other, Value::Null) => other.is_null(),
        (Value::Text(a), Value::Text(b)) => a == b || a.parse::<i64>().is_ok_and(|a| b.parse() == Ok(a)),
        (Value::Bool(flag), Value::Text(text)) | (Value::Text(text), Value::Bool(flag)) => {
            *flag == text.eq_ignore_ascii_case("true")
        }
        (Value::Class(name), Value::Text(text)) | (Value::Text(text), Value::Class(name)) if name == text => {
            true
        }
        (Value::Int(_) | Value::Long(_), Value::Int(_) | Value::Long(_)) => {
            left.to_integer() == right.to_integer()
        }
        _ => left == right || converts_to(right, left) || converts_to(left, right),
    }
}

fn converts_to(value: &Value, target: &Value) -> bool {
    JavaType::of(target)
        .and_then(|to| try_convert(value, to, None))
        .is_some_and(|converted| converted == *target)
}

pub(super) fn equal_in_any_case(left: &Value, right: &Value) -> bool {
    equal(left, right) || texts(left, right, |a, b| a.to_lowercase() == b.to_lowercase())
}

/// Compares as integers if both values convert to one, which drops fractions. Otherwise compares as doubles,
/// or failing that as text.
pub(super) fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Null, Value::Null) => return Some(Ordering::Equal),
        (Value::Null, _) | (_, Value::Null) => return None,
        (Value::Double(a), Value::Double(b)) => return Some(a.total_cmp(b)),
        _ => {}
    }
    if let (Some(a), Some(b)) = (left.to_integer(), right.to_integer()) {
        return Some(a.cmp(&b));
    }
    match [left, right].map(|value| try_convert(value, JavaType::Double, None)) {
        [Some(Value::Double(a)), Some(Value::Double(b))] => Some(a.total_cmp(&b)),
        _ => Some(left.to_text().cmp(&right.to_text())),
    }
}

/// Applies `test` to the values as text. It is true if both are null, and false if only one is.
pub(super) fn texts(left: &Value, right: &Value, test: impl Fn(&str, &str) -> bool) -> bool {
    if let (Value::Text(a), Value::Text(b)) = (left, right) {
        return test(a, b);
    }
    match (left.to_text(), right.to_text()) {
        (Some(a), Some(b)) => test(&a, &b),
        (a, b) => a == b,
    }
}

pub(super) fn contains(left: &Value, right: &Value) -> bool {
    match left {
        Value::List(items) => items.contains(right),
        Value::Null | Value::Text(_) => texts(left, right, |a, b| a.contains(b)),
        _ => parts_of(left.clone()).any(|part| equal(&part, right)),
    }
}

pub(super) fn contains_in_any_case(left: &Value, right: &Value) -> bool {
    match left {
        Value::Null | Value::Text(_) => {
            texts(left, right, |a, b| a.to_lowercase().contains(&b.to_lowercase()))
        }
        _ => parts_of(left.clone()).any(|part| equal_in_any_case(&part, right)),
    }
}

/// The operator `in`. Each candidate is first converted to the type of `left`, so `7 in 'a,7'` fails with an
/// exception.
pub(super) fn is_in(left: &Value, right: &Value) -> Result<bool, Exception> {
    let kind = JavaType::of(left).unwrap_or(JavaType::Object);
    for candidate in parts_of(right.clone()) {
        if equal(left, &convert_or_null(&candidate, kind, None)?) {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) const BAD_RANGE: &str = "`range` needs two whole numbers, as in '1..10'";

pub(super) fn bounds(range: &Value) -> Option<(i64, i64)> {
    let range = range.to_text()?;
    let (from, to) = range.split_once("..")?;
    Some((from.parse().ok()?, to.parse().ok()?))
}

pub(super) fn is_in_range(left: &Value, range: &Value) -> Result<bool, Exception> {
    let (from, to) = bounds(range).ok_or_else(|| {
        Exception::new("org.apache.camel.language.simple.types.SimpleIllegalSyntaxException", BAD_RANGE)
    })?;
    Ok(order(left, &from.into()).is_some_and(Ordering::is_ge)
        && order(left, &to.into()).is_some_and(Ordering::is_le))
}
