//! Groovy's arithmetic. Whole numbers wrap as in Java, and a decimal is exact, as a `BigDecimal` is.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, Sign};

use crate::convert::is_integer;
use crate::{Exception, Value};

const MAX_DIGITS: usize = 4000;
const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;
const MAX_SCALE: u32 = 9999;
/// The digits that a division without an exact result keeps after the point.
const DIVISION_DIGITS: i32 = 10;

/// The variants are in the order in which an operand widens to the other's type.
#[derive(Clone, Debug)]
pub(super) enum Number {
    Int(i32),
    Long(i64),
    Big(BigInt),
    /// The digits, and how many of them follow the point.
    Decimal(BigInt, i32),
    Double(f64),
}

use Number::{Big, Decimal, Double, Int, Long};

type Outcome<T = Number> = Result<T, Exception>;

fn arithmetic(message: &str) -> Exception {
    Exception::new("java.lang.ArithmeticException", message)
}

fn too_large() -> Exception {
    arithmetic(&format!(
        "the number passes the limit of {MAX_DIGITS} digits, or of an exponent of {MAX_SCALE}"
    ))
}

fn shifted(digits: &BigInt, places: i32) -> BigInt {
    digits * BigInt::from(10).pow(places.max(0).unsigned_abs())
}

fn precision(digits: &BigInt) -> i32 {
    digits.magnitude().to_string().len() as i32
}

/// `mode` is the name of one of Java's `RoundingMode`s.
fn rounded_quotient(dividend: &BigInt, divisor: &BigInt, mode: &str) -> Outcome<BigInt> {
    let (quotient, rest) = (dividend / divisor, dividend % divisor);
    let is_positive = dividend.sign() == divisor.sign();
    let half = (rest.magnitude() * 2_u32).cmp(divisor.magnitude());
    let is_away_from_zero = match mode {
        _ if rest.sign() == Sign::NoSign => false,
        "UP" => true,
        "DOWN" => false,
        "CEILING" => is_positive,
        "FLOOR" => !is_positive,
        "HALF_UP" => half.is_ge(),
        "HALF_DOWN" => half.is_gt(),
        "HALF_EVEN" => half.is_gt() || half.is_eq() && quotient.bit(0),
        _ => return Err(arithmetic("Rounding necessary")),
    };
    Ok(if is_away_from_zero { quotient + if is_positive { 1 } else { -1 } } else { quotient })
}

/// Drops zeros from the end of `digits`, as long as the scale stays at or above `least`.
fn without_zeros(digits: BigInt, scale: i32, least: i32) -> Number {
    let zeros = digits.to_string().bytes().rev().take_while(|digit| *digit == b'0').count() as i32;
    let dropped = if digits.sign() == Sign::NoSign { scale - least.max(0) } else { zeros.min(scale - least) };
    Decimal(digits / shifted(&1.into(), dropped), scale - dropped)
}

impl Number {
    pub fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Int(number) => Some(Int(*number)),
            Value::Long(number) => Some(Long(*number)),
            Value::Double(number) => Some(Double(*number)),
            Value::BigNumber(digits) if is_integer(digits) => Self::parse_big(digits),
            Value::BigNumber(digits) => Self::parse_decimal(digits),
            _ => None,
        }
    }

    pub fn to_value(&self) -> Value {
        match self {
            Int(number) => Value::Int(*number),
            Long(number) => Value::Long(*number),
            Double(number) => Value::Double(*number),
            Big(_) | Decimal(..) => Value::BigNumber(self.to_string().into()),
        }
    }

    pub fn parse_big(text: &str) -> Option<Self> {
        let is_valid = text.len() <= MAX_DIGITS && is_integer(text.strip_prefix('+').unwrap_or(text));
        is_valid.then(|| text.parse().ok().map(Big))?
    }

    pub fn parse_decimal(text: &str) -> Option<Self> {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let scale = i32::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
        let digits =
            Self::parse_big(&[whole, fraction].concat()).filter(|_| !fraction.starts_with(['+', '-']))?;
        Decimal(digits.whole(), scale).checked().ok()
    }

    /// The first of `Integer`, `Long` and `BigInteger` that holds `number`.
    pub fn narrowest(number: BigInt) -> Self {
        i32::try_from(&number).map(Int).or(i64::try_from(&number).map(Long)).unwrap_or(Big(number))
    }

    fn checked(self) -> Outcome {
        match &self {
            Big(digits) | Decimal(digits, _) if digits.bits() > MAX_BITS => Err(too_large()),
            Decimal(_, scale) if scale.unsigned_abs() > MAX_SCALE => Err(too_large()),
            _ => Ok(self),
        }
    }

    /// About how many steps an operation on this number costs.
    pub fn cost(&self) -> usize {
        match self {
            Big(digits) => digits.bits() as usize / 8,
            Decimal(digits, scale) => digits.bits() as usize / 8 + scale.unsigned_abs() as usize,
            _ => 0,
        }
    }

    pub fn class(&self) -> &'static str {
        match self {
            Int(_) => "java.lang.Integer",
            Long(_) => "java.lang.Long",
            Big(_) => "java.math.BigInteger",
            Decimal(..) => "java.math.BigDecimal",
            Double(_) => "java.lang.Double",
        }
    }

    pub fn is_whole(&self) -> bool {
        matches!(self, Int(_) | Long(_) | Big(_))
    }

    pub fn to_double(&self) -> f64 {
        match self {
            Int(number) => f64::from(*number),
            Long(number) => *number as f64,
            Double(number) => *number,
            Big(_) | Decimal(..) => self.to_string().parse().unwrap_or(f64::NAN),
        }
    }

    /// Java's `longValue`: the fraction is dropped, and so are the high bits of an exact number.
    pub fn to_long(&self) -> i64 {
        match self {
            Int(number) => i64::from(*number),
            Long(number) => *number,
            Double(number) => *number as i64,
            Big(_) | Decimal(..) => u64::try_from(self.whole() & BigInt::from(u64::MAX)).unwrap_or(0) as i64,
        }
    }

    pub fn to_int(&self) -> i32 {
        if let Double(number) = self { *number as i32 } else { self.to_long() as i32 }
    }

    pub fn whole(&self) -> BigInt {
        let (digits, scale) = self.parts();
        shifted(&digits, -scale) / shifted(&1.into(), scale)
    }

    /// The digits and the scale. A `Double` counts as the number that it prints as.
    pub fn parts(&self) -> (BigInt, i32) {
        match self {
            Int(_) | Long(_) => (self.to_long().into(), 0),
            Big(digits) => (digits.clone(), 0),
            Decimal(digits, scale) => (digits.clone(), *scale),
            Double(_) => Self::parse_decimal(&self.to_string()).unwrap_or(Int(0)).parts(),
        }
    }

    pub fn to_decimal(&self) -> Self {
        let (digits, scale) = self.parts();
        Decimal(digits, scale)
    }

    fn aligned(&self, other: &Self) -> (BigInt, BigInt, i32) {
        let ((a, a_scale), (b, b_scale)) = (self.parts(), other.parts());
        let scale = a_scale.max(b_scale);
        (shifted(&a, scale - a_scale), shifted(&b, scale - b_scale), scale)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Int(_) | Long(_), Int(_) | Long(_)) => self.to_long().cmp(&other.to_long()),
            (Double(_), _) | (_, Double(_)) => {
                let (a, b) = (self.to_double(), other.to_double());
                a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
            }
            _ => {
                let (a, b, _) = self.aligned(other);
                a.cmp(&b)
            }
        }
    }

    pub fn sign(&self) -> Ordering {
        self.compare(&Int(0))
    }

    pub fn negated(&self) -> Self {
        match self {
            Int(number) => Int(number.wrapping_neg()),
            Long(number) => Long(number.wrapping_neg()),
            Big(digits) => Big(-digits),
            Decimal(digits, scale) => Decimal(-digits, *scale),
            Double(number) => Double(-number),
        }
    }

    /// `None` if the operator does not apply to these types. `intdiv` counts as an operator.
    pub fn apply(&self, operator: &str, other: &Self) -> Outcome<Option<Self>> {
        let is_double = matches!((self, other), (Double(_), _) | (_, Double(_)));
        if matches!(operator, "/" | "%" | "intdiv") && !is_double && other.sign().is_eq() {
            return Err(arithmetic("Division by zero"));
        }
        let result = match (self, other) {
            _ if operator == "**" => Some(self.power(other)?),
            _ if is_double => of_doubles(operator, self.to_double(), other.to_double()),
            _ if operator == "/" => Some(self.quotient(other)?),
            (Int(a), Int(_) | Long(_)) if operator == "<<" => {
                Some(Int(a.wrapping_shl(other.to_int() as u32)))
            }
            (Int(a), Int(_) | Long(_)) if operator == ">>" => {
                Some(Int(a.wrapping_shr(other.to_int() as u32)))
            }
            (Int(a), Int(b)) => of_longs(operator, (*a).into(), (*b).into()).map(|it| Int(it as i32)),
            (Int(_) | Long(_), Int(_) | Long(_)) => {
                of_longs(operator, self.to_long(), other.to_long()).map(Long)
            }
            _ => self.of_exact(operator, other),
        };
        result.map(Self::checked).transpose()
    }

    fn of_exact(&self, operator: &str, other: &Self) -> Option<Self> {
        let ((a, b, scale), are_whole) = (self.aligned(other), self.is_whole() && other.is_whole());
        let (digits, scale) = match operator {
            "+" => (a + b, scale),
            "-" => (a - b, scale),
            "%" => (a % b, scale),
            "intdiv" if are_whole => (a / b, 0),
            "*" => (self.parts().0 * other.parts().0, self.parts().1 + other.parts().1),
            _ => return None,
        };
        Some(if are_whole { Big(digits) } else { Decimal(digits, scale) })
    }

    /// `BigDecimal.divide` with no rounding.
    pub fn exact_quotient(&self, other: &Self) -> Outcome {
        let ((a, a_scale), (b, b_scale)) = (self.parts(), other.parts());
        if b.sign() == Sign::NoSign {
            return Err(arithmetic("Division by zero"));
        }
        // A quotient that ends has no more places than the divisor has bits.
        let (places, scale) = (b.bits() as i32, a_scale - b_scale);
        without_zeros(rounded_quotient(&shifted(&a, places), &b, "UNNECESSARY")?, scale + places, scale)
            .checked()
    }

    fn quotient(&self, other: &Self) -> Outcome {
        self.exact_quotient(other).or_else(|_| {
            let ((a, a_scale), (b, b_scale)) = (self.parts(), other.parts());
            let wanted = precision(&a).max(precision(&b)) + DIVISION_DIGITS;
            let places = wanted + precision(&b) - precision(&a) + 1;
            let long = shifted(&a, places) / b;
            let (excess, scale) = (precision(&long) - wanted, a_scale - b_scale + places);
            let rounded = Decimal(long, scale).with_scale(scale - excess, "HALF_UP")?;
            rounded.with_scale((scale - excess).min(a_scale.max(b_scale).max(DIVISION_DIGITS)), "HALF_UP")
        })
    }

    /// `BigDecimal.divide` with a scale and a rounding mode.
    pub fn divided(&self, other: &Self, scale: i32, mode: &str) -> Outcome {
        let (a, b, _) = self.aligned(other);
        match b.sign() {
            Sign::NoSign => Err(arithmetic("Division by zero")),
            _ if scale.unsigned_abs() > MAX_SCALE => Err(too_large()),
            _ => Decimal(rounded_quotient(&shifted(&a, scale), &shifted(&b, -scale), mode)?, scale).checked(),
        }
    }

    pub fn with_scale(&self, scale: i32, mode: &str) -> Outcome {
        self.divided(&Int(1), scale, mode)
    }

    pub fn without_trailing_zeros(&self) -> Self {
        let (digits, scale) = self.parts();
        without_zeros(digits, scale, -(MAX_SCALE as i32))
    }

    fn power(&self, exponent: &Self) -> Outcome {
        let times = match (self, exponent) {
            (Double(_), _) => None,
            (_, Int(times)) => u32::try_from(*times).ok(),
            _ => None,
        };
        let Some(times) = times else {
            let result = self.to_double().powf(exponent.to_double());
            let is_whole = (result as i64) as f64 == result;
            return Ok(if is_whole { Self::narrowest((result as i64).into()) } else { Double(result) });
        };
        let (digits, scale) = self.parts();
        let scale = scale.checked_mul(times as i32).ok_or_else(too_large)?;
        if digits.bits().saturating_sub(1) * u64::from(times) > MAX_BITS {
            return Err(too_large());
        }
        let result = digits.pow(times);
        Ok(match self {
            Int(_) => i32::try_from(&result).map_or(Big(result), Int),
            Long(_) => i64::try_from(&result).map_or(Big(result), Long),
            Big(_) => Big(result),
            _ => Decimal(result, scale),
        })
    }

    /// The number without an exponent.
    pub fn plain_text(&self) -> String {
        let (digits, scale) = self.parts();
        let places = scale.max(0).unsigned_abs() as usize;
        let text =
            format!("{:0>width$}", shifted(&digits, -scale).magnitude().to_string(), width = places + 1);
        let (whole, fraction) = text.split_at(text.len() - places);
        [
            if digits.sign() == Sign::Minus { "-" } else { "" },
            whole,
            if places > 0 { "." } else { "" },
            fraction,
        ]
        .concat()
    }
}

fn of_doubles(operator: &str, a: f64, b: f64) -> Option<Number> {
    Some(Double(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        _ => return None,
    }))
}

fn of_longs(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "%" => a.wrapping_rem(b),
        "intdiv" => a.wrapping_div(b),
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "<<" => a.wrapping_shl(b as u32),
        ">>" => a.wrapping_shr(b as u32),
        _ => return None,
    })
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, scale) = match self {
            Big(digits) => return write!(out, "{digits}"),
            Decimal(digits, scale) => (digits, *scale),
            _ => return write!(out, "{}", self.to_value()),
        };
        let exponent = precision(digits) - 1 - scale;
        if scale >= 0 && exponent >= -6 {
            return out.write_str(&self.plain_text());
        }
        write!(out, "{}E{exponent:+}", Decimal(digits.clone(), precision(digits) - 1).plain_text())
    }
}
