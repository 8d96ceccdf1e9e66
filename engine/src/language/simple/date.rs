//! `${date:command:pattern}`, with the patterns of Java's `SimpleDateFormat` in English.

use std::fmt::Write as _;
use std::time::{Duration, SystemTime};

use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, Zoned};

use super::Parser;
use crate::convert::{LOCAL_ZONE, named_zone};
use crate::language::lookup::Store;
use crate::language::{Expression, illegal_argument, syntax};
use crate::{Exchange, FromText, Problem, Text, Value};

impl Parser<'_> {
    /// Compiles `command`, `command:pattern` or, with a zone, `command:zone:pattern`.
    pub(super) fn date(&self, text: &str, zoned: bool) -> Result<Expression, Problem> {
        if text == "millis" {
            return Ok(Expression::infallible(|_| millis(SystemTime::now())));
        }
        let (command, pattern) =
            text.split_once(':').map_or((text, None), |(command, rest)| (command, Some(rest)));
        let (zone, pattern) = match pattern {
            _ if !zoned => (None, pattern),
            Some(rest) if let Some((zone, pattern)) = split_zone(rest) => {
                (Some(time_zone(zone).map_err(|problem| self.at(zone, problem))?), Some(pattern))
            }
            _ => return Err(syntax("expected `date-with-timezone:command:zone:pattern`")),
        };
        let date = date_of(command.trim())?;
        let Some(pattern) = pattern else { return Ok(date) };
        let pieces = pieces(pattern).map_err(|problem| self.at(pattern, problem))?;
        Ok(date.then(move |date, _| {
            let time = date.to_integer().and_then(|millis| Timestamp::from_millisecond(millis).ok());
            let time =
                time.ok_or_else(|| illegal_argument("the date lies outside the years -9999 to 9999"))?;
            Ok(format(&pieces, &time.to_zoned(zone.as_ref().unwrap_or(&LOCAL_ZONE).clone())).into())
        }))
    }
}

/// Formats a date in the local zone, with a pattern that is known only at run time.
pub(in crate::language) fn format_date(pattern: &str, millis: i64) -> Result<String, crate::Exception> {
    let pieces = pieces(pattern).map_err(|problem| illegal_argument(problem.message))?;
    let time = Timestamp::from_millisecond(millis).map_err(|error| illegal_argument(error.to_string()))?;
    Ok(format(&pieces, &time.to_zoned(LOCAL_ZONE.clone())))
}

fn millis(time: SystemTime) -> i64 {
    Timestamp::try_from(time).map_or(0, Timestamp::as_millisecond)
}

/// Compiles a date command such as `now` or `header.NAME`, followed by any offsets such as `+1h30m` or
/// `-24h`.
fn date_of(mut command: &str) -> Result<Expression, Problem> {
    let mut offset = 0_i64;
    while let Some(sign) = command.rfind(['+', '-'])
        && let Ok(length) = Duration::from_text(&command[sign + 1..])
    {
        offset += length.as_millis() as i64 * if command[sign..].starts_with('-') { -1 } else { 1 };
        command = command[..sign].trim_end();
    }
    let stored = |store: Store, name: &str| store.named(Expression::constant(name.into()));
    let source = match command.strip_prefix("in.").unwrap_or(command).split_once('.') {
        None if command == "now" => Expression::infallible(|_| millis(SystemTime::now())),
        None if command == "exchangeCreated" => {
            Expression::infallible(|exchange: &Exchange| millis(exchange.created()))
        }
        None if command == "file" => stored(Store::Header, "CamelFileLastModified")?,
        Some(("header", name)) => stored(Store::Header, name)?,
        Some(("exchangeProperty" | "property", name)) => stored(Store::Property, name)?,
        Some(("variable", name)) => stored(Store::Variable, name)?,
        _ => {
            let known = [
                "now",
                "millis",
                "exchangeCreated",
                "file",
                "header.NAME",
                "exchangeProperty.NAME",
                "variable.NAME",
            ];
            return Err(Problem::unknown("date command", command, known));
        }
    };
    let command = Text::from(command);
    Ok(source.then(move |value, _| match value {
        Value::Date(millis) | Value::Long(millis) => Ok(Value::Date(millis.saturating_add(offset))),
        _ => Err(illegal_argument(format!("`{command}` holds neither a date nor a Long"))),
    }))
}

/// Splits `zone:pattern`. The zone may itself contain a colon, as in `GMT+05:30`.
fn split_zone(text: &str) -> Option<(&str, &str)> {
    let (end, _) = text
        .match_indices(':')
        .find(|(at, _)| !text[at + 1..].starts_with(|it: char| it.is_ascii_digit()))?;
    Some((&text[..end], &text[end + 1..]))
}

fn time_zone(name: &str) -> Result<TimeZone, Problem> {
    let fixed = || {
        let offset = name.strip_prefix("GMT")?;
        let digits = offset.strip_prefix(['+', '-'])?.replace(':', "");
        let number = i32::from(digits.parse::<u16>().ok()?);
        let minutes = if digits.len() <= 2 { number * 60 } else { number / 100 * 60 + number % 100 };
        Offset::from_seconds(minutes * if offset.starts_with('-') { -60 } else { 60 })
            .ok()
            .map(TimeZone::fixed)
    };
    fixed().or_else(|| named_zone(name)).ok_or_else(|| {
        Problem::invalid(format!("unknown time zone `{name}`"))
            .help("write it as Europe/Paris, UTC or GMT+02:00")
    })
}

enum Piece {
    Literal(char),
    /// A pattern letter, and how often it is repeated.
    Field(char, usize),
}

fn pieces(pattern: &str) -> Result<Vec<Piece>, Problem> {
    let (mut pieces, mut quoted, mut characters) = (Vec::new(), false, pattern.chars().peekable());
    while let Some(character) = characters.next() {
        match character {
            '\'' if characters.next_if_eq(&'\'').is_none() => quoted = !quoted,
            _ if quoted || !character.is_ascii_alphabetic() => pieces.push(Piece::Literal(character)),
            _ if "GyYMLwWDdFEuaHkKhmsSzZX".contains(character) => {
                pieces.push(Piece::Field(
                    character,
                    1 + std::iter::from_fn(|| characters.next_if_eq(&character)).count(),
                ));
            }
            _ => {
                let problem = syntax(format!("`{character}` is no letter of a date pattern"));
                return Err(problem.help(format!("put text in quotes: '{character}'")));
            }
        }
    }
    if quoted { Err(syntax("a quote in the date pattern is not closed")) } else { Ok(pieces) }
}

fn format(pieces: &[Piece], time: &Zoned) -> String {
    let mut out = String::new();
    for piece in pieces {
        _ = match *piece {
            Piece::Literal(character) => out.write_char(character),
            Piece::Field('M' | 'L', 3) => write!(out, "{}", time.strftime("%b")),
            Piece::Field('M' | 'L', 4..) => write!(out, "{}", time.strftime("%B")),
            Piece::Field('E', width) => write!(out, "{}", time.strftime(if width < 4 { "%a" } else { "%A" })),
            Piece::Field('a', _) => write!(out, "{}", time.strftime("%p")),
            Piece::Field('G', _) => out.write_str(if time.year() > 0 { "AD" } else { "BC" }),
            Piece::Field('z', _) => match time.strftime("%Z").to_string() {
                name if name.starts_with(['+', '-']) => write!(out, "GMT{}", time.strftime("%:z")),
                name => out.write_str(&name),
            },
            Piece::Field('X', _) if time.offset().is_zero() => out.write_char('Z'),
            Piece::Field('X', 1) => write!(out, "{:.3}", time.strftime("%z").to_string()),
            Piece::Field('X', 3..) => write!(out, "{}", time.strftime("%:z")),
            Piece::Field('X' | 'Z', _) => write!(out, "{}", time.strftime("%z")),
            Piece::Field(letter @ ('y' | 'Y'), 2) => write!(out, "{:02}", number(letter, time) % 100),
            Piece::Field(letter, width) => {
                write!(out, "{:0width$}", number(letter, time), width = width.min(100))
            }
        };
    }
    out
}

fn number(letter: char, time: &Zoned) -> i32 {
    // Weeks follow the US convention: they begin on Sunday, and belong to the year in which they end.
    let weekday = i32::from(time.weekday().to_sunday_zero_offset());
    let saturday = || time.date().saturating_add(jiff::Span::new().days(6 - weekday));
    let (day, hour) = (i32::from(time.day()), i32::from(time.hour()));
    match letter {
        'y' => time.year().into(),
        'Y' => saturday().year().into(),
        'M' | 'L' => time.month().into(),
        'w' => (i32::from(saturday().day_of_year()) + 6) / 7,
        'W' => (day + 12 - weekday) / 7,
        'D' => time.day_of_year().into(),
        'd' => day,
        'F' => (day + 6) / 7,
        'u' => time.weekday().to_monday_one_offset().into(),
        'H' => hour,
        'k' => (hour + 23) % 24 + 1,
        'K' => hour % 12,
        'h' => (hour + 11) % 12 + 1,
        'm' => time.minute().into(),
        's' => time.second().into(),
        _ => time.millisecond().into(),
    }
}
