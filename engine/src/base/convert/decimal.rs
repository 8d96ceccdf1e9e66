//! Numbers of any length, which are compared digit by digit. The work is linear in the length of their text, and
//! does not depend on the exponent.

use std::cmp::Ordering;

use crate::{Text, Value};

/// The largest exponent that a number may be written with. It bounds the zeros that a conversion writes out.
const MAX_EXPONENT: u32 = 9999;

/// A number in decimal digits, borrowed from its text.
#[derive(Clone, Copy)]
pub(crate) struct Decimal<'a> {
    is_negative: bool,
    /// The digits before the point, without leading zeros.
    whole: &'a str,
    fraction: &'a str,
    exponent: i32,
}

impl<'a> Decimal<'a> {
    /// Reads what Java's `BigDecimal` reads, such as `-1.50`, `.5` and `1E+3`.
    pub fn parse(text: &'a str) -> Option<Self> {
        let (digits, exponent) = match text.split_once(['e', 'E']) {
            Some((digits, exponent)) => (digits, exponent.parse::<i32>().ok()?),
            None => (text, 0),
        };
        let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let is_valid = whole.len() + fraction.len() > 0
            && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
            && exponent.unsigned_abs() <= MAX_EXPONENT;
        let (is_negative, whole) = (text.starts_with('-'), whole.trim_start_matches('0'));
        is_valid.then_some(Self { is_negative, whole, fraction, exponent })
    }

    fn digits(self) -> impl Iterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes())
    }

    /// The power of ten just above the first digit that is not 0. `None` for zero.
    fn magnitude(self) -> Option<i64> {
        let zeros = self.digits().position(|digit| digit != b'0')?;
        Some(self.whole.len() as i64 - zeros as i64 + i64::from(self.exponent))
    }

    fn compare(self, other: Self) -> Ordering {
        let sign = |it: Self| it.magnitude().map_or(0, |_| if it.is_negative { -1 } else { 1 });
        let [mut own, mut others] = [self, other].map(|it| it.digits().skip_while(|digit| *digit == b'0'));
        let mut by_size = self.magnitude().cmp(&other.magnitude());
        while by_size.is_eq() {
            by_size = match (own.next(), others.next()) {
                (None, None) => break,
                (a, b) => a.unwrap_or(b'0').cmp(&b.unwrap_or(b'0')),
            };
        }
        sign(self).cmp(&sign(other)).then(if self.is_negative { by_size.reverse() } else { by_size })
    }

    /// The digits of the number without its fraction. There are none for zero.
    fn whole_digits(self) -> impl Iterator<Item = u8> {
        let count = usize::try_from(self.magnitude().unwrap_or(0)).unwrap_or(0);
        self.digits().skip_while(|digit| *digit == b'0').chain(std::iter::repeat(b'0')).take(count)
    }

    /// The number without its fraction, as a `BigInteger`.
    pub fn to_big_integer(self) -> Value {
        let whole = String::from_iter(self.whole_digits().map(char::from));
        Decimal { whole: &whole, fraction: "", exponent: 0, ..self }.to_big_decimal()
    }

    /// The number with the scale that it was written with, in a form that is valid JSON.
    pub fn to_big_decimal(self) -> Value {
        let sign = if self.is_negative && self.magnitude().is_some() { "-" } else { "" };
        let whole = if self.whole.is_empty() { "0" } else { self.whole };
        let point = if self.fraction.is_empty() { "" } else { "." };
        let exponent = if self.exponent == 0 { String::new() } else { format!("E{:+}", self.exponent) };
        Value::BigNumber([sign, whole, point, self.fraction, &exponent].concat().into())
    }

    /// The low 64 bits of the number without its fraction, like Java's `longValue`.
    pub fn to_long(self) -> i64 {
        let append = |number: i64, digit: u8| number.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
        let number = self.whole_digits().fold(0, append);
        if self.is_negative { number.wrapping_neg() } else { number }
    }
}

/// Whether `text` is digits, with perhaps a `-` before them.
pub(crate) fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The value for a number in an expression: the narrowest type that loses no digit of it.
pub(crate) fn narrowest_number(text: &str) -> Option<Value> {
    if let Ok(whole) = text.parse() {
        return Some(Value::integer(whole));
    }
    let exact = Decimal::parse(text)?.to_big_decimal();
    let double = text.parse().ok().filter(|_| text.contains(['.', 'e', 'E'])).map(Value::Double);
    Some(double.filter(|double| exact_order(double, &exact) == Some(Ordering::Equal)).unwrap_or(exact))
}

/// Compares numbers, and text that Camel takes for a number, without rounding. A `Double` counts as the number
/// that it prints as. `None` if either value is something else, or is not finite.
pub(crate) fn exact_order(left: &Value, right: &Value) -> Option<Ordering> {
    let long = |value: &Value| match value {
        Value::Int(_) | Value::Long(_) => value.to_integer(),
        Value::Text(text) if !text.starts_with('+') => text.parse().ok(),
        _ => None,
    };
    match (left, right, long(left).zip(long(right))) {
        (.., Some((a, b))) => Some(a.cmp(&b)),
        (Value::Double(a), Value::Double(b), _) if a.is_finite() && b.is_finite() => a.partial_cmp(b),
        _ => Some(Decimal::parse(&digits_of(left)?)?.compare(Decimal::parse(&digits_of(right)?)?)),
    }
}

fn digits_of(value: &Value) -> Option<Text> {
    match value {
        Value::Text(text) => {
            let is_plain = match text.split_once('.') {
                Some((whole, fraction)) => is_integer(whole) && is_integer(fraction),
                None => is_integer(text),
            };
            is_plain.then(|| text.clone())
        }
        Value::Int(_) | Value::Long(_) | Value::Double(_) | Value::BigNumber(_) => value.to_text(),
        _ => None,
    }
}
