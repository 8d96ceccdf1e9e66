//! Writes YAML in SnakeYAML's layout, which no crate has: a list or map of one-line scalars stands between brackets,
//! and any other is a block.

use std::fmt::Write as _;

use base64::Engine as _;

use super::FAILURE;
use super::scalar::Type;
use crate::convert::MAX_JSON_DEPTH;
use crate::{Exception, Value};

/// A line is folded at the first space beyond this column.
const WIDTH: usize = 80;
/// A longer key needs the form `? key`.
const MAX_SIMPLE_KEY: usize = 127;

pub(super) fn document(value: &Value, is_pretty: bool) -> Result<String, Exception> {
    let mut writer = Writer { out: String::new(), is_pretty, column: 0, is_fresh: true, is_spaced: true };
    writer.value(value, None, false)?;
    writer.indent(0);
    Ok(writer.out)
}

/// Where a scalar stands.
#[derive(Clone, Copy)]
struct Position {
    /// The indentation of its further lines.
    indent: usize,
    in_brackets: bool,
    is_key: bool,
}

struct Writer {
    out: String,
    is_pretty: bool,
    column: usize,
    /// Whether the line holds only indentation and dashes so far.
    is_fresh: bool,
    /// Whether the next word needs no space before it.
    is_spaced: bool,
}

impl Writer {
    fn push(&mut self, text: &str) {
        self.out.push_str(text);
        self.column += text.encode_utf16().count();
        (self.is_fresh, self.is_spaced) = (false, false);
    }

    fn word(&mut self, text: &str) {
        if !self.is_spaced {
            self.push(" ");
        }
        self.push(text);
    }

    /// Writes `-`, `?` or `:` at `indent`. A block may follow on the same line.
    fn marker(&mut self, marker: &str, indent: usize) {
        self.indent(indent);
        self.word(marker);
        self.is_fresh = true;
    }

    fn line_break(&mut self) {
        self.out.push('\n');
        (self.column, self.is_fresh, self.is_spaced) = (0, true, true);
    }

    /// Moves to the column `indent`, on a new line if this one is in use.
    fn indent(&mut self, indent: usize) {
        if !self.is_fresh || self.column > indent || (self.column == indent && !self.is_spaced) {
            self.line_break();
        }
        self.out.extend(std::iter::repeat_n(' ', indent - self.column));
        (self.column, self.is_spaced) = (indent, true);
    }

    /// `outer` is the indentation of the list or map that holds the value.
    fn value(&mut self, value: &Value, outer: Option<usize>, in_map: bool) -> Result<(), Exception> {
        let (block, inner) = (outer.map_or(0, |it| it + 2), outer.unwrap_or(0) + 2);
        match value {
            _ if block > 2 * MAX_JSON_DEPTH => {
                let message = format!("the value nests deeper than the limit of {MAX_JSON_DEPTH}");
                return Err(Exception::new(FAILURE, message));
            }
            Value::Json(tree) => self.value(tree, outer, in_map)?,
            Value::List(items) if items.iter().all(is_one_line) => {
                self.brackets(["[", "]"], items.iter().map(|item| (None, item)), inner);
                if self.is_pretty && !items.is_empty() {
                    self.indent(inner - 2);
                }
            }
            Value::Map(entries) if entries.iter().all(|(key, it)| is_simple_key(key) && is_one_line(it)) => {
                self.brackets(["{", "}"], entries.iter().map(|(key, it)| (Some(key.as_str()), it)), inner);
            }
            Value::List(items) => {
                // The dashes of a list stand below its key.
                let indent = if in_map && !self.is_fresh { inner - 2 } else { block };
                for item in items.iter() {
                    self.marker("-", indent);
                    self.value(item, Some(indent), false)?;
                }
            }
            Value::Map(entries) => {
                for (key, value) in entries.iter() {
                    let position =
                        Position { indent: block + 2, in_brackets: false, is_key: is_simple_key(key) };
                    if position.is_key {
                        self.indent(block);
                        self.text(key, position);
                        self.push(":");
                    } else {
                        self.marker("?", block);
                        self.text(key, position);
                        self.marker(":", block);
                    }
                    self.value(value, Some(block), true)?;
                }
            }
            scalar => self.scalar(scalar, Position { indent: inner, in_brackets: false, is_key: false }),
        }
        Ok(())
    }

    fn brackets<'a>(
        &mut self,
        [open, close]: [&str; 2],
        members: impl ExactSizeIterator<Item = (Option<&'a str>, &'a Value)>,
        indent: usize,
    ) {
        let closing_indent = if members.len() == 0 { indent } else { indent - 2 };
        self.word(open);
        self.is_spaced = true;
        for (index, (key, value)) in members.enumerate() {
            if index > 0 {
                self.push(",");
            }
            if self.is_pretty || self.column > WIDTH {
                self.indent(indent);
            }
            let position = Position { indent: indent + 2, in_brackets: true, is_key: false };
            if let Some(key) = key {
                self.text(key, Position { is_key: true, ..position });
                self.push(":");
            }
            self.scalar(value, position);
        }
        if self.is_pretty {
            self.indent(closing_indent);
        }
        self.push(close);
    }

    fn scalar(&mut self, value: &Value, position: Position) {
        match value {
            Value::Double(number) if number.is_nan() => self.word(".NaN"),
            Value::Double(number) if number.is_infinite() => {
                self.word(if *number > 0.0 { ".inf" } else { "-.inf" })
            }
            Value::Null
            | Value::Bool(_)
            | Value::Int(_)
            | Value::Long(_)
            | Value::Double(_)
            | Value::BigNumber(_) => {
                self.word(&value.to_string());
            }
            Value::Date(millis) if let Ok(time) = jiff::Timestamp::from_millisecond(*millis) => {
                let text = if millis % 1000 == 0 { format!("{time:.0}") } else { format!("{time:.3}") };
                self.word(&if position.in_brackets { format!("!!timestamp '{text}'") } else { text });
            }
            Value::Bytes(bytes) if bytes.is_empty() => self.word("!!binary \"\""),
            Value::Bytes(bytes) => {
                self.word("!!binary");
                self.literal(&base64::prelude::BASE64_STANDARD.encode(bytes), position.indent);
            }
            other => self.text(&other.to_text().unwrap_or_default(), position),
        }
    }

    fn text(&mut self, text: &str, position: Position) {
        let has_lines = text.contains('\n');
        if text.chars().any(needs_escape) || (has_lines && (text.contains(" \n") || text.ends_with(' '))) {
            self.double_quoted(text);
        } else if has_lines {
            self.literal(text, position.indent);
        } else if may_be_plain(text, position.in_brackets) {
            self.word("");
            self.folded(text, position);
        } else {
            self.word("'");
            self.folded(&text.replace('\'', "''"), position);
            self.push("'");
        }
    }

    /// A line break stands for a single space between two words.
    fn folded(&mut self, text: &str, position: Position) {
        let mut previous: Option<&str> = None;
        for word in text.split(' ') {
            match previous.replace(word) {
                Some(before)
                    if self.column > WIDTH && !position.is_key && !before.is_empty() && !word.is_empty() =>
                {
                    self.indent(position.indent);
                }
                Some(_) => self.push(" "),
                None => {}
            }
            self.push(word);
        }
    }

    fn literal(&mut self, text: &str, indent: usize) {
        let (lines, ending) = match text.strip_suffix('\n') {
            Some(lines) if lines.is_empty() || lines.ends_with('\n') => (lines, "+"),
            Some(lines) => (lines, ""),
            None => (text, "-"),
        };
        self.word(&format!("|{}{ending}", if text.starts_with([' ', '\n']) { "2" } else { "" }));
        self.line_break();
        for line in lines.split('\n') {
            if !line.is_empty() {
                self.indent(indent);
                self.push(line);
            }
            self.line_break();
        }
    }

    fn double_quoted(&mut self, text: &str) {
        let mut quoted = String::from('"');
        for character in text.chars() {
            match character {
                '"' | '\\' => quoted.extend(['\\', character]),
                '\n' => quoted.push_str("\\n"),
                '\r' => quoted.push_str("\\r"),
                '\t' => quoted.push_str("\\t"),
                _ if needs_escape(character) => _ = write!(quoted, "\\u{:04x}", u32::from(character)),
                _ => quoted.push(character),
            }
        }
        self.word(&(quoted + "\""));
    }
}

fn is_one_line(value: &Value) -> bool {
    match value {
        Value::List(_) | Value::Map(_) | Value::Json(_) | Value::Bytes(_) => false,
        other => !other.to_text().is_some_and(|text| text.contains('\n')),
    }
}

fn is_simple_key(key: &str) -> bool {
    !key.is_empty() && key.len() <= MAX_SIMPLE_KEY && !key.contains('\n')
}

fn needs_escape(character: char) -> bool {
    (character.is_control() && character != '\n')
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Whether one line of printable text reads back as itself with no quotes.
fn may_be_plain(text: &str, in_brackets: bool) -> bool {
    let is_indicator = |first: char| "#,[]{}&*!|>'\"%@` ".contains(first);
    let is_special = text.starts_with(is_indicator)
        || ["-", "?", "<<"].contains(&text)
        || ["- ", "? ", "---", "..."].iter().any(|start| text.starts_with(start))
        || text.ends_with([' ', ':'])
        || text.contains(": ")
        || text.contains(" #")
        || (in_brackets && text.contains([',', '?', ':', '[', ']', '{', '}']));
    !is_special && Type::of(text) == Type::Text
}
