//! How Simple's operators compare values of different types. The rules follow Camel, even the surprising
//! ones, except that no number is rounded to 64 bits.

use std::cmp::Ordering;

use crate::convert::{
    JavaType, convert_or_null, exact_order, is_integer, narrowest_number, text_in, try_convert,
};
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
        (Value::Nodes(_), Value::BigNumber(_)) => equal(&left.to_text().into(), right),
        (Value::BigNumber(_), Value::Nodes(_)) => equal(right, left),
        (Value::Text(a), Value::Text(b)) => {
            a == b
                || (is_integer(a) && is_integer(b) && exact_order(left, right).is_some_and(Ordering::is_eq))
        }
        (Value::Bool(flag), Value::Text(text)) | (Value::Text(text), Value::Bool(flag)) => {
            *flag == text.eq_ignore_ascii_case("true")
        }
        (Value::Class(name), Value::Text(text)) | (Value::Text(text), Value::Class(name)) if name == text => {
            true
        }
        // Text with a fraction, even `5.0`, does not convert to these.
        (Value::Int(_) | Value::Long(_), Value::Text(_))
        | (Value::Text(_), Value::Int(_) | Value::Long(_)) => left.to_integer() == right.to_integer(),
        _ => match numeric_order(left, right) {
            Some(order) => order.is_eq(),
            None => left == right || converts_to(right, left) || converts_to(left, right),
        },
    }
}

/// The order of two numbers, or of text that is a number. A `Double` that meets an `Integer` or a `Long` loses its
/// fraction.
fn numeric_order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Double(fraction), Value::Int(_) | Value::Long(_)) => {
            exact_order(&fraction.trunc().into(), right)
        }
        (Value::Int(_) | Value::Long(_), Value::Double(fraction)) => {
            exact_order(left, &fraction.trunc().into())
        }
        _ => exact_order(left, right),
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

/// Compares numbers by value, and two texts that are not both numbers as text. Other values are compared as
/// integers if both convert to one, else as doubles, or failing that as text.
pub(super) fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Null, Value::Null) => return Some(Ordering::Equal),
        (Value::Null, _) | (_, Value::Null) => return None,
        (Value::Double(a), Value::Double(b)) => return Some(a.total_cmp(b)),
        // Such as the number in a file that ends in a line break.
        (Value::Text(text), _) if is_padded_number(text) => return order(&text.trim().into(), right),
        (_, Value::Text(text)) if is_padded_number(text) => return order(left, &text.trim().into()),
        (Value::Text(a), Value::Text(b)) => {
            return Some(exact_order(left, right).unwrap_or_else(|| a.cmp(b)));
        }
        // In this order only, Camel drops the fraction for text too.
        (Value::Double(fraction), Value::Text(text)) if fraction.is_finite() && is_integer(text) => {
            return exact_order(&fraction.trunc().into(), right);
        }
        // What an XPath selects is compared as its text.
        (Value::Nodes(_), _) => return order(&left.to_text().into(), right),
        (_, Value::Nodes(_)) => return order(left, &right.to_text().into()),
        _ => {}
    }
    if let Some(order) = numeric_order(left, right) {
        return Some(order);
    }
    if let (Some(a), Some(b)) = (left.to_integer(), right.to_integer()) {
        return Some(a.cmp(&b));
    }
    match [left, right].map(|value| try_convert(value, JavaType::Double, None)) {
        [Some(Value::Double(a)), Some(Value::Double(b))] => Some(a.total_cmp(&b)),
        _ => Some(left.to_text().cmp(&right.to_text())),
    }
}

fn is_padded_number(text: &str) -> bool {
    text.trim().len() < text.len() && narrowest_number(text.trim()).is_some()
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

/// The operator `in`. A candidate is first converted to the type of `left`, so `7 in 'a,7'` fails with an
/// exception. A number that is too long for that type is compared as it is.
pub(super) fn is_in(left: &Value, right: &Value) -> Result<bool, Exception> {
    let kind = JavaType::of(left).unwrap_or(JavaType::Object);
    for candidate in parts_of(right.clone()) {
        let are_numbers = is_number(left)
            && match &candidate {
                Value::Text(text) => is_integer(text) || !matches!(left, Value::Int(_) | Value::Long(_)),
                other => is_number(other),
            };
        let found = match numeric_order(left, &candidate).filter(|_| are_numbers) {
            Some(order) => order.is_eq(),
            None => equal(left, &convert_or_null(&candidate, kind, None)?),
        };
        if found {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) const BAD_RANGE: &str = "`range` needs two whole numbers, as in '1..10'";

pub(super) fn bounds(range: &Value) -> Option<(Value, Value)> {
    let range = range.to_text()?;
    let (from, to) = range.split_once("..")?;
    let whole = |text: &str| narrowest_number(text).filter(|_| !text.contains(['.', 'e', 'E']));
    Some((whole(from)?, whole(to)?))
}

pub(super) fn is_in_range(left: &Value, range: &Value) -> Result<bool, Exception> {
    let (from, to) = bounds(range).ok_or_else(|| {
        Exception::new("org.apache.camel.language.simple.types.SimpleIllegalSyntaxException", BAD_RANGE)
    })?;
    // A `Double` loses its fraction whatever the length of the bounds.
    let left = &if let Value::Double(fraction) = left { fraction.trunc().into() } else { left.clone() };
    Ok(order(left, &from).is_some_and(Ordering::is_ge) && order(left, &to).is_some_and(Ordering::is_le))
}
