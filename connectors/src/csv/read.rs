//! Reads CSV one row at a time.

use sarban_engine::{Exception, Text, Value};

use super::dialect::{Dialect, QuoteMode};

/// The most cells in one row.
const MAX_COLUMNS: usize = 100_000;

pub(super) fn malformed(message: String) -> Exception {
    Exception::new("org.apache.commons.csv.CSVException", message)
}

/// A clone shares the text, and goes on from the same place.
#[derive(Clone)]
pub(super) struct Reader {
    text: Text,
    at: usize,
    /// Where the last row that was read begins.
    row_start: usize,
    dialect: Dialect,
    skips_empty_rows: bool,
}

/// What follows a cell.
#[derive(PartialEq)]
enum End {
    Delimiter,
    Row,
}

impl Reader {
    pub fn new(text: Text, mut dialect: Dialect, skips_empty_rows: bool) -> Self {
        // Excel takes a first line such as `sep=;` for the delimiter.
        let hint = match text.as_bytes() {
            [b's', b'e', b'p', b'=', mark @ (b',' | b';' | b'|' | b'\t'), b'\r' | b'\n', ..] => {
                Some(char::from(*mark))
            }
            _ => None,
        };
        dialect.delimiter = hint.unwrap_or(dialect.delimiter);
        let mut reader = Self { text, at: 0, row_start: 0, dialect, skips_empty_rows };
        if hint.is_some() {
            reader.skip_line();
        }
        reader
    }

    /// Each cell is text or null.
    pub fn next_row(&mut self) -> Result<Option<Vec<Value>>, Exception> {
        while let Some(first) = self.rest().chars().next() {
            if Some(first) == self.dialect.comment || (self.dialect.skips_empty_lines && is_line_break(first))
            {
                self.skip_line();
                continue;
            }
            self.row_start = self.at;
            let cells = self.cells()?;
            // Commons CSV stops at a row with no cell, and would lose those after it.
            if !(cells.is_empty() || (self.skips_empty_rows && cells.iter().all(is_empty))) {
                return Ok(Some(cells));
            }
        }
        Ok(None)
    }

    /// Fails if the first row is one cell with no quotes, and holds what is the delimiter of many files.
    pub fn check_first_delimiter(&mut self) -> Result<(), Exception> {
        // A malformed row is reported when it is read for use.
        let Ok(Some([Value::Text(cell)])) = self.next_row().map(|row| <[Value; 1]>::try_from(row?).ok())
        else {
            return Ok(());
        };
        let is_plain = self.text[self.row_start..].starts_with(cell.as_str());
        match cell.chars().find(|it| is_plain && matches!(it, ';' | '\t' | '|')) {
            Some(mark) => {
                Err(self.failure_in_row(&format!("the row has {mark:?} and no comma; set `delimiter`")))
            }
            None => Ok(()),
        }
    }

    pub fn failure_in_row(&self, reason: &str) -> Exception {
        self.failure(self.row_start, reason)
    }

    fn cells(&mut self) -> Result<Vec<Value>, Exception> {
        let (mut cells, mut text) = (Vec::new(), String::new());
        loop {
            text.clear();
            if self.dialect.skips_spaces {
                self.skip_spaces();
            }
            let is_quoted = self.take_quote();
            let end = if is_quoted { self.quoted(&mut text)? } else { self.plain(&mut text)? };
            let text = self.dialect.trimmed(&text);
            if !(end == End::Row && text.is_empty() && self.dialect.ends_with_delimiter) {
                cells.push(self.value(text, is_quoted));
            }
            if cells.len() > MAX_COLUMNS {
                return Err(
                    self.failure(self.at, &format!("the row is over the limit of {MAX_COLUMNS} cells"))
                );
            }
            if end == End::Row {
                return Ok(cells);
            }
        }
    }

    fn value(&self, text: &str, is_quoted: bool) -> Value {
        // These modes quote every text, so the quotes tell text from null.
        let quotes_text = matches!(self.dialect.quote_mode, QuoteMode::AllNonNull | QuoteMode::NonNumeric);
        let is_null = match &self.dialect.null {
            Some(null) => null == text && !(quotes_text && is_quoted),
            None => quotes_text && !is_quoted && text.is_empty(),
        };
        if is_null { Value::Null } else { text.into() }
    }

    fn plain(&mut self, text: &mut String) -> Result<End, Exception> {
        loop {
            if let Some(end) = self.take_end() {
                if self.dialect.skips_spaces {
                    text.truncate(text.trim_end_matches(is_space).len());
                }
                return Ok(end);
            }
            self.copy_character(text)?;
        }
    }

    fn quoted(&mut self, text: &mut String) -> Result<End, Exception> {
        let start = self.at;
        loop {
            if self.take_quote() {
                if !self.take_quote() {
                    break;
                }
                text.extend(self.dialect.quote);
            } else if !self.rest().is_empty() {
                self.copy_character(text)?;
            } else if self.dialect.is_lenient {
                break;
            } else {
                return Err(self.failure(start, "a quote is never closed"));
            }
        }
        loop {
            if let Some(end) = self.take_end() {
                return Ok(end);
            }
            match self.take_character() {
                next if self.dialect.is_lenient => text.extend(next),
                Some(next) if is_space(next) => {}
                _ => return Err(self.failure(self.at, "text follows a closing quote; is `delimiter` right?")),
            }
        }
    }

    /// Copies one character, or what an escape sequence stands for.
    fn copy_character(&mut self, text: &mut String) -> Result<(), Exception> {
        let first = self.take_character();
        if first != self.dialect.escape {
            text.extend(first);
            return Ok(());
        }
        let marks =
            [Some(self.dialect.delimiter), self.dialect.quote, self.dialect.escape, self.dialect.comment];
        match self.take_character() {
            Some('r') => text.push('\r'),
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some('b') => text.push('\u{8}'),
            Some('f') => text.push('\u{c}'),
            Some(next @ ('\r' | '\n' | '\t' | '\u{8}' | '\u{c}')) => text.push(next),
            Some(next) if marks.contains(&Some(next)) => text.push(next),
            Some(next) => text.extend(first.into_iter().chain([next])),
            None => return Err(self.failure(self.at, "the text ends after an escape character")),
        }
        Ok(())
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn take_character(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn take_quote(&mut self) -> bool {
        let quote = self.dialect.quote.filter(|quote| self.rest().starts_with(*quote));
        self.at += quote.map_or(0, char::len_utf8);
        quote.is_some()
    }

    fn take_end(&mut self) -> Option<End> {
        let (length, end) = match self.rest().as_bytes() {
            [] => (0, End::Row),
            [b'\r', b'\n', ..] => (2, End::Row),
            [b'\r' | b'\n', ..] => (1, End::Row),
            _ if self.rest().starts_with(self.dialect.delimiter) => {
                (self.dialect.delimiter.len_utf8(), End::Delimiter)
            }
            _ => return None,
        };
        self.at += length;
        Some(end)
    }

    fn skip_spaces(&mut self) {
        let is_skipped = |it| is_space(it) && !is_line_break(it) && it != self.dialect.delimiter;
        self.at = self.text.len() - self.rest().trim_start_matches(is_skipped).len();
    }

    fn skip_line(&mut self) {
        self.at += self.rest().find(is_line_break).unwrap_or(self.rest().len());
        self.take_end();
    }

    fn failure(&self, at: usize, reason: &str) -> Exception {
        let before = &self.text[..at];
        let breaks = before.matches(is_line_break).count() - before.matches("\r\n").count();
        malformed(format!("line {} of the CSV: {reason}", breaks + 1))
    }
}

pub(super) fn is_empty(cell: &Value) -> bool {
    cell.to_text().is_none_or(|text| text.trim().is_empty())
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\r' | '\n')
}

/// Java's white space, which leaves out the spaces that do not break.
fn is_space(character: char) -> bool {
    matches!(character, '\u{1c}'..='\u{1f}')
        || (character.is_whitespace() && !matches!(character, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}'))
}
