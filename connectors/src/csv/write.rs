//! Writes the rows of CSV.

use sarban_engine::Value;

use super::dialect::{Dialect, QuoteMode};

impl Dialect {
    pub fn write_row(&self, out: &mut String, cells: &[Value], guards_formulas: bool) {
        for (index, cell) in cells.iter().enumerate() {
            if index > 0 {
                out.push(self.delimiter);
            }
            let Some(text) = cell.to_text() else {
                self.write_null(out);
                continue;
            };
            let text = self.trimmed(&text);
            let guarded = (guards_formulas && is_formula(text)).then(|| format!("'{text}"));
            let text = guarded.as_deref().unwrap_or(text);
            let is_number =
                matches!(cell, Value::Int(_) | Value::Long(_) | Value::Double(_) | Value::BigNumber(_));
            match (self.quote, self.quote_mode) {
                (None, _) | (_, QuoteMode::None) => self.write_escaped(out, text),
                (_, QuoteMode::NonNumeric) if is_number => out.push_str(text),
                (_, QuoteMode::Minimal) if !self.needs_quotes(text, index == 0) => out.push_str(text),
                (Some(quote), _) => self.write_quoted(out, text, quote),
            }
        }
        if self.ends_with_delimiter {
            out.push(self.delimiter);
        }
        out.push_str(&self.line_end);
    }

    fn write_null(&self, out: &mut String) {
        let Some(null) = &self.null else { return };
        let quote = self.quote.filter(|_| self.quote_mode == QuoteMode::All);
        out.extend(quote.into_iter().chain(self.trimmed(null).chars()).chain(quote));
    }

    fn needs_quotes(&self, text: &str, is_first: bool) -> bool {
        let is_special =
            |it: char| matches!(it, '\r' | '\n') || [self.quote, self.escape].contains(&Some(it));
        // With no quotes, a row of one empty cell would be an empty line, and one that starts with the marker a comment.
        (is_first && (text.is_empty() || self.comment.is_some_and(|marker| text.starts_with(marker))))
            || text.starts_with(|first| first <= '#')
            || text.ends_with(|last| last <= ' ')
            || text.contains(is_special)
            || text.contains(self.delimiter)
    }

    fn write_quoted(&self, out: &mut String, text: &str, quote: char) {
        let escape = self.escape.unwrap_or(quote);
        out.push(quote);
        for character in text.chars() {
            out.extend([quote, escape].contains(&character).then_some(escape));
            out.push(character);
        }
        out.push(quote);
    }

    fn write_escaped(&self, out: &mut String, text: &str) {
        let Some(escape) = self.escape else { return out.push_str(text) };
        for character in text.chars() {
            match character {
                '\n' => out.extend([escape, 'n']),
                '\r' => out.extend([escape, 'r']),
                _ if character == escape || character == self.delimiter => out.extend([escape, character]),
                _ => out.push(character),
            }
        }
    }
}

/// Whether a spreadsheet may run the cell. A plain number with a sign is safe, and stays a number.
fn is_formula(text: &str) -> bool {
    let is_number = text.ends_with(|last: char| last.is_ascii_digit()) && text.parse::<f64>().is_ok();
    text.starts_with(['\t', '\r', '\n'])
        || (text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number)
}
