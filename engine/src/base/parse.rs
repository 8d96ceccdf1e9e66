//! Parsing of option values, for steps and endpoints alike.

use std::time::Duration;

use crate::{Pattern, Problem, Text};

/// A type that an option can have.
pub trait FromText: Sized {
    /// Parses an option's value, after its placeholders are resolved. The error says what was expected.
    fn from_text(text: &str) -> Result<Self, Problem>;
}

fn expected(what: &str, text: &str) -> Problem {
    Problem::invalid(format!("expected {what}, found `{text}`"))
}

/// Looks `text` up among `choices` in any letter case.
pub fn one_of<T: Clone>(text: &str, choices: &[(&str, T)]) -> Result<T, Problem> {
    let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    choice
        .map(|(_, value)| value.clone())
        .ok_or_else(|| expected(&Vec::from_iter(choices.iter().map(|(name, _)| *name)).join(" or "), text))
}

impl FromText for Text {
    fn from_text(text: &str) -> Result<Self, Problem> {
        Ok(text.into())
    }
}

impl FromText for bool {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("true", true), ("false", false)])
    }
}

impl FromText for Pattern {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("InOnly", Self::InOnly), ("InOut", Self::InOut)])
    }
}

macro_rules! numbers {
    ($($number:ty: $what:literal),*) => {$(
        impl FromText for $number {
            fn from_text(text: &str) -> Result<Self, Problem> {
                text.trim().parse().map_err(|_| expected($what, text))
            }
        }
    )*};
}

numbers!(
    i64: "a whole number",
    u32: "a whole number from 0 to 4294967295",
    u64: "a whole number of 0 or more",
    usize: "a whole number of 0 or more",
    std::num::NonZeroU32: "a whole number from 1 to 4294967295"
);

impl FromText for f64 {
    fn from_text(text: &str) -> Result<Self, Problem> {
        text.trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .ok_or_else(|| expected("a number", text))
    }
}

/// The longest duration, about ten years. Longer ones are capped to it, so that adding one to the clock
/// cannot overflow.
pub const LONGEST_WAIT: Duration = Duration::from_secs(10 * 365 * 24 * 3600);

/// Milliseconds, or units as in `1m30s`, or ISO 8601 as in `PT1M30S`.
impl FromText for Duration {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let lower = text.trim().to_ascii_lowercase();
        let millis = match lower.strip_prefix('p') {
            Some(iso) => sum_of_units(&iso.replacen('t', "", 1)),
            None => lower.parse::<u64>().ok().map(|millis| millis as f64).or_else(|| sum_of_units(&lower)),
        };
        let millis = millis.ok_or_else(|| expected("a duration such as 500, 500ms, 2s or 1m30s", text))?;
        Ok(Duration::from_millis(millis.round() as u64).min(LONGEST_WAIT))
    }
}

fn sum_of_units(text: &str) -> Option<f64> {
    let (mut total, mut rest) = (None, text);
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|it: char| !it.is_ascii_digit() && it != '.')?);
        let (unit, after) = after.split_at(after.find(|it: char| it.is_ascii_digit()).unwrap_or(after.len()));
        let millis = match unit.trim() {
            "ms" | "millis" => 1.0,
            "s" | "sec" | "second" | "seconds" => 1e3,
            "m" | "min" | "minute" | "minutes" => 60e3,
            "h" | "hour" | "hours" => 3600e3,
            "d" | "day" | "days" => 86400e3,
            _ => return None,
        };
        *total.get_or_insert(0.0) += number.parse::<f64>().ok()? * millis;
        rest = after;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_take_each_of_camels_forms() {
        let millis = |text| Duration::from_text(text).ok().map(|it| it.as_millis());
        assert_eq!(
            ["250", "1s500ms", "2m", "PT0.5S", "P1DT1H"].map(millis),
            [250, 1500, 120_000, 500, 90_000_000].map(Some)
        );
        assert_eq!(["", "-1", "5x", "1s5", "s", "P"].map(millis), [None; 6]);
        assert_eq!(Duration::from_text("3649d"), Ok(Duration::from_hours(3649 * 24)));
        for text in ["3651d", "99999999999999999999999d"] {
            assert_eq!(Duration::from_text(text), Ok(LONGEST_WAIT));
        }
    }
}
