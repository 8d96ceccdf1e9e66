//! `String.format`, and JSON as `groovy.json` reads and writes it.

use std::fmt::Write as _;

use crate::convert::{Charset, document_text, from_json_exactly};
use crate::language::groovy::number::Number;
use crate::language::groovy::run::{Object, Outcome, Run, unchecked};
use crate::language::{illegal_argument, within_limit};
use crate::{Exception, Text, Value};

/// One `%...` of a format.
struct Conversion<'a> {
    flags: &'a str,
    width: u16,
    precision: Option<u16>,
    letter: char,
}

/// Reads the conversion that follows a `%`, and gives the rest. The error is a conversion that is not supported.
fn conversion(text: &str) -> Result<(Conversion<'_>, &str), &str> {
    let end = text.find(|it: char| it.is_alphabetic() || it == '%').ok_or(text)?;
    let (letter, written) =
        (text[end..].chars().next().ok_or(text)?, &text[..text.ceil_char_boundary(end + 1)]);
    let sizes = text[..end].trim_start_matches(['-', '0', ',', '+']);
    let (width, precision) =
        sizes.split_once('.').map_or((sizes, None), |(width, places)| (width, Some(places)));
    let width = if width.is_empty() { Ok(0) } else { width.parse() };
    match (width, precision.map(str::parse).transpose()) {
        (Ok(width), Ok(precision)) if "sSdfxXbn%".contains(letter) => Ok((
            Conversion { flags: &text[..end - sizes.len()], width, precision, letter },
            &text[written.len()..],
        )),
        _ => Err(written),
    }
}

/// Fails with the first conversion that is not supported.
pub(in crate::language::groovy) fn check_format(mut format: &str) -> Result<(), &str> {
    while let Some((_, rest)) = format.split_once('%') {
        format = conversion(rest)?.1;
    }
    Ok(())
}

fn format_failure(class: &str, message: String) -> Exception {
    let kind = crate::ExceptionType::named("java.lang.IllegalArgumentException")
        .subtype(&format!("java.util.{class}"));
    Exception::of(kind, Some(message.into()))
}

impl Conversion<'_> {
    /// Applies the flags to the text of a number.
    fn number(&self, text: &str) -> String {
        let unsigned = text.trim_start_matches('-');
        let sign = if unsigned.len() < text.len() {
            "-"
        } else if self.flags.contains('+') {
            "+"
        } else {
            ""
        };
        let mut digits = unsigned.to_owned();
        if self.flags.contains(',') {
            let whole = unsigned.find('.').unwrap_or(unsigned.len());
            (1..whole).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
        }
        let width =
            if self.flags.contains('0') { usize::from(self.width).saturating_sub(sign.len()) } else { 0 };
        format!("{sign}{digits:0>width$}")
    }
}

fn write_json_text(text: &str, out: &mut String) {
    for letter in serde_json::Value::from(text).to_string().chars() {
        match letter.is_ascii() {
            true => out.push(letter),
            false => {
                letter.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(out, "\\u{unit:04x}"))
            }
        }
    }
}

impl Run<'_> {
    /// Java's own `toString`, which writes a map as `{a=1}`.
    pub(super) fn java_text(&mut self, value: &Object) -> Outcome<Text> {
        // This finds a text that would pass the limit before it is built.
        let shown = self.show(value)?;
        if value.is_map() || value.is_collection() {
            Ok(self.export(value)?.to_string().into())
        } else {
            Ok(shown)
        }
    }

    pub(super) fn format(&mut self, mut format: &str, values: &[Object]) -> Outcome {
        let (mut text, mut values) = (String::new(), values.iter());
        while let Some((before, rest)) = format.split_once('%') {
            let unknown = |written| format_failure("UnknownFormatConversionException", format!("%{written}"));
            let (conversion, rest) = conversion(rest).map_err(unknown)?;
            let missing =
                || format_failure("MissingFormatArgumentException", format!("%{}", conversion.letter));
            let piece = match conversion.letter {
                '%' => "%".into(),
                'n' => "\n".into(),
                _ => self.convert(&conversion, values.next().ok_or_else(missing)?)?,
            };
            let padding = " ".repeat(usize::from(conversion.width).saturating_sub(piece.chars().count()));
            text.extend(if conversion.flags.contains('-') {
                [before, &piece, &padding]
            } else {
                [before, &padding, &piece]
            });
            self.spend(1 + (piece.len() + padding.len()) / 16)?;
            format = rest;
        }
        Ok((text + format).into())
    }

    fn convert(&mut self, conversion: &Conversion, value: &Object) -> Outcome<String> {
        let text = match (conversion.letter.to_ascii_lowercase(), value) {
            ('b', _) => (!matches!(value, Object::Null | Object::Bool(false))).to_string(),
            ('s', _) | (_, Object::Null) => self
                .java_text(value)?
                .chars()
                .take(conversion.precision.map_or(usize::MAX, usize::from))
                .collect(),
            ('d', Object::Number(number)) if number.is_whole() => conversion.number(&number.to_string()),
            ('x', Object::Number(Number::Int(number))) => conversion.number(&format!("{number:x}")),
            ('x', Object::Number(Number::Long(number))) => conversion.number(&format!("{number:x}")),
            ('f', Object::Number(number @ Number::Double(double))) if !double.is_finite() => {
                number.to_string()
            }
            ('f', Object::Number(number)) if !number.is_whole() => conversion.number(
                &number.with_scale(conversion.precision.map_or(6, i32::from), "HALF_UP")?.plain_text(),
            ),
            (letter, _) => {
                return Err(format_failure(
                    "IllegalFormatConversionException",
                    format!("{letter} != {}", value.class()),
                ));
            }
        };
        Ok(if conversion.letter.is_uppercase() { text.to_uppercase() } else { text })
    }

    pub(super) fn parse_json(&mut self, source: &Object) -> Outcome {
        let text = match source {
            Object::Plain(Value::Bytes(bytes)) => document_text(bytes, Charset::of(self.exchange()))?.into(),
            _ => self.show(source)?,
        };
        let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
        if source.is_null() || text.is_empty() {
            return Err(illegal_argument("Text must not be null or empty"));
        }
        self.spend(text.len() / 16).and_then(|()| self.keep(text.len() * 4))?;
        let malformed = |failure: Exception| {
            unchecked("groovy.json.JsonException", failure.message().cloned().unwrap_or_default())
        };
        Ok(self.import(from_json_exactly(text).map_err(malformed)?))
    }

    /// The text of a `JsonBuilder`.
    pub fn built_json(&mut self, list: usize, is_pretty: bool) -> Outcome<Text> {
        let content = self.list(list)[0].clone();
        self.json(&content, is_pretty)
    }

    pub(super) fn json(&mut self, value: &Object, is_pretty: bool) -> Outcome<Text> {
        let mut out = String::new();
        self.write_json(value, is_pretty.then_some(0), &mut out).map(|()| out.into())
    }

    /// `depth` is `None` for JSON without line breaks.
    fn write_json(&mut self, value: &Object, depth: Option<usize>, out: &mut String) -> Outcome<()> {
        self.spend(1).and_then(|()| within_limit(out.len()))?;
        match value {
            Object::Null | Object::Bool(_) | Object::Number(_) => *out += &self.show(value)?,
            Object::Plain(Value::Date(millis))
                if let Ok(time) = jiff::Timestamp::from_millisecond(*millis) =>
            {
                write_json_text(&time.strftime("%Y-%m-%dT%H:%M:%S+0000").to_string(), out);
            }
            _ if value.is_map() || value.is_collection() => {
                let line = |depth: Option<usize>| {
                    depth.map(|it| format!("\n{}", "    ".repeat(it))).unwrap_or_default()
                };
                let inner = depth.map(|depth| depth + 1);
                *out += if value.is_map() { "{" } else { "[" };
                *out += &line(inner);
                for (position, mut item) in self.items(value)?.into_iter().enumerate() {
                    out.extend((position > 0).then(|| format!(",{}", line(inner))));
                    if value.is_map() {
                        let key;
                        (key, item) = self.pair(&item)?;
                        write_json_text(&self.show(&key)?, out);
                        *out += if depth.is_some() { ": " } else { ":" };
                    }
                    self.write_json(&item, inner, out)?;
                }
                *out += &line(depth);
                *out += if value.is_map() { "}" } else { "]" };
            }
            _ => write_json_text(&self.show(value)?, out),
        }
        Ok(())
    }
}
