//! Reads numbers, and text in Groovy's five kinds of quotes.

use num_bigint::BigInt;

use super::{Parsed, Parser, is_word_part, word_at};
use crate::language::groovy::ast::{Expr, Link};
use crate::language::groovy::number::Number;
use crate::language::groovy::run::Object;
use crate::language::syntax;

impl Parser<'_> {
    pub(super) fn number(&mut self) -> Parsed<Expr> {
        let start = self.ahead();
        let bytes = start.as_bytes();
        let is_hex = start.starts_with("0x");
        let is_part = |at: usize| match bytes[at] {
            b'.' => bytes.get(at + 1).is_some_and(u8::is_ascii_digit),
            b'+' | b'-' => !is_hex && matches!(bytes[at - 1], b'e' | b'E'),
            byte => byte.is_ascii() && is_word_part(byte.into()),
        };
        let (written, rest) =
            start.split_at((0..bytes.len()).find(|at| !is_part(*at)).unwrap_or(bytes.len()));
        self.rest = rest;
        let text = written.replace('_', "").to_ascii_lowercase();
        let suffixes: &[char] = if is_hex { &['g', 'i', 'l'] } else { &['d', 'f', 'g', 'i', 'l'] };
        let (digits, suffix) = text.split_at(text.strip_suffix(suffixes).unwrap_or(&text).len());
        let whole = || match digits.as_bytes() {
            _ if digits.len() > 100 => Number::parse_big(digits).map(|it| it.whole()),
            [b'0', b'x', rest @ ..] => BigInt::parse_bytes(rest, 16),
            [b'0', b'b', rest @ ..] => BigInt::parse_bytes(rest, 2),
            all @ [b'0', ..] => BigInt::parse_bytes(all, 8),
            all => BigInt::parse_bytes(all, 10),
        };
        let number = match suffix {
            "f" => return Err(self.unsupported(start, "class", "Float")),
            "d" => digits.parse().ok().map(Number::Double),
            "" | "g" if !is_hex && digits.contains(['.', 'e']) => Number::parse_decimal(digits),
            "g" => whole().map(Number::Big),
            "l" => whole().and_then(|it| it.try_into().ok()).map(Number::Long),
            _ => whole().map(Number::narrowest),
        };
        let number = number.ok_or_else(|| self.at(start, syntax(format!("`{written}` is not a number"))))?;
        Ok(Expr::Constant(Object::Number(number)))
    }

    /// Reads text, if its opening quote comes next.
    pub(super) fn quoted(&mut self) -> Parsed<Option<Expr>> {
        let start = self.ahead();
        let Some(quote) = ["'''", "\"\"\"", "'", "\"", "/"].into_iter().find(|quote| self.eat(quote)) else {
            return Ok(None);
        };
        let (mut parts, mut text) = (Vec::new(), String::new());
        while !self.rest.starts_with(quote) {
            let is_open = |letter: &char| *letter != '\n' || !["'", "\""].contains(&quote);
            let letter = self.next_letter().filter(is_open);
            match letter.ok_or_else(|| self.at(start, syntax("the text is not closed")))? {
                '\\' if quote == "/" && self.rest.starts_with('/') => text.extend(self.next_letter()),
                '\\' if quote != "/" => self.escape(&mut text)?,
                '$' if !quote.starts_with('\'') => match self.interpolation()? {
                    Some(value) => parts.extend([Expr::text(std::mem::take(&mut text)), value]),
                    None if quote == "/" => text.push('$'),
                    None => return Err(self.at(self.rest, syntax("expected a name or `{` after `$`"))),
                },
                letter => text.push(letter),
            }
        }
        self.rest = &self.rest[quote.len()..];
        if parts.is_empty() {
            return Ok(Some(Expr::text(text)));
        }
        parts.push(Expr::text(text));
        Ok(Some(Expr::Template(parts)))
    }

    fn next_letter(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?;
        self.rest = &self.rest[letter.len_utf8()..];
        Some(letter)
    }

    fn escape(&mut self, text: &mut String) -> Parsed<()> {
        let start = self.rest;
        let letter = match self.next_letter() {
            Some('\n') => return Ok(()),
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('r') => Some('\r'),
            Some('b') => Some('\u{8}'),
            Some('f') => Some('\u{c}'),
            Some('u') => self.unicode_escape(),
            other => other.filter(|it| "\\'\"$".contains(*it)),
        };
        text.push(letter.ok_or_else(|| self.at(start, syntax("this escape is not valid")))?);
        Ok(())
    }

    /// Reads what follows `\u`, together with the second half of a surrogate pair.
    fn unicode_escape(&mut self) -> Option<char> {
        let unit = |text: &str| u16::from_str_radix(text.get(..4)?, 16).ok();
        let units = [unit(self.rest), self.rest.get(4..)?.strip_prefix("\\u").and_then(unit)];
        let letter = char::decode_utf16(units.into_iter().map_while(|it| it)).next()?.ok()?;
        self.rest = self.rest.get(if letter.len_utf16() == 1 { 4 } else { 10 }..)?;
        Some(letter)
    }

    /// Reads the `{expression}` or `name.name` that follows a `$`.
    fn interpolation(&mut self) -> Parsed<Option<Expr>> {
        if let Some(rest) = self.rest.strip_prefix('{') {
            self.rest = rest;
            let value = self.nested(true, Self::expression)?;
            return self.expect("}").map(|()| Some(value));
        }
        if word_at(self.rest).is_empty() {
            return Ok(None);
        }
        self.nested(false, |parser| {
            let name = parser.word()?;
            parser.used.push(name);
            let mut value = Expr::Name(name.into());
            while parser.rest.strip_prefix('.').is_some_and(|rest| !word_at(rest).is_empty()) {
                parser.expect(".")?;
                parser.deepen(1)?;
                let name = parser.word()?;
                parser.check_member(&value, name, None, name)?;
                value = Expr::Member {
                    target: value.into(),
                    link: Link::Plain,
                    name: name.into(),
                    arguments: None,
                };
            }
            Ok(Some(value))
        })
    }
}
