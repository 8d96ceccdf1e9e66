//! Writes text so that a parser reads it back, with references for what the encoding lacks.

use std::collections::HashMap;
use std::fmt::Write as _;

use super::html;
use crate::Exception;
use crate::convert::Charset;
use crate::language::xslt::failure;
use crate::language::xslt::limits::{MAX_MEMORY, out_of_memory};

type Written = Result<(), Exception>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    XmlText,
    XmlAttribute,
    HtmlText,
    HtmlAttribute,
    HtmlAddress,
}

pub(super) struct Escaper {
    pub out: String,
    charset: Charset,
    is_encodable: HashMap<char, bool>,
}

fn check_allowed(character: char) -> Written {
    if matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..) {
        return Ok(());
    }
    Err(failure(format!("XML cannot hold the character U+{:04X}", u32::from(character))))
}

impl Escaper {
    pub fn new(charset: Charset, capacity: usize) -> Self {
        Self { out: String::with_capacity(capacity + 64), charset, is_encodable: HashMap::new() }
    }

    pub fn check_size(&self) -> Written {
        if self.out.len() > MAX_MEMORY { Err(out_of_memory()) } else { Ok(()) }
    }

    fn fits(&mut self, character: char) -> bool {
        let charset = self.charset;
        let try_it = || charset.try_encode(character.encode_utf8(&mut [0; 4])).is_ok();
        character.is_ascii()
            || charset == Charset::default()
            || *self.is_encodable.entry(character).or_insert_with(try_it)
    }

    fn reference(&mut self, character: char) {
        let _ = write!(self.out, "&#{};", u32::from(character));
    }

    fn character(&mut self, character: char) {
        if self.fits(character) { self.out.push(character) } else { self.reference(character) }
    }

    /// Escapes nothing but what the encoding lacks.
    pub fn plain(&mut self, text: &str) -> Written {
        if self.charset == Charset::default() {
            self.out.push_str(text);
            return Ok(());
        }
        text.chars().try_for_each(|character| {
            self.character(character);
            self.check_size()
        })
    }

    pub fn escaped(&mut self, text: &str, place: Place) -> Written {
        let mut rest = text;
        while let Some(at) = rest
            .bytes()
            .position(|byte| !matches!(byte, b' '..=b'~') || matches!(byte, b'<' | b'>' | b'&' | b'"'))
        {
            self.out.push_str(&rest[..at]);
            let mut characters = rest[at..].chars();
            let character = characters.next().unwrap_or_default();
            rest = characters.as_str();
            self.special(character, rest, place)?;
            self.check_size()?;
        }
        self.out.push_str(rest);
        Ok(())
    }

    fn special(&mut self, character: char, after: &str, place: Place) -> Written {
        use Place::{HtmlAddress, HtmlAttribute, HtmlText, XmlAttribute, XmlText};
        match (character, place) {
            ('<' | '>', HtmlAttribute | HtmlAddress) | ('"' | '\n' | '\t', XmlText | HtmlText) => {
                self.out.push(character)
            }
            ('&', HtmlAttribute) if after.starts_with('{') => self.out.push('&'),
            ('&', _) => self.out.push_str("&amp;"),
            ('<', _) => self.out.push_str("&lt;"),
            ('>', _) => self.out.push_str("&gt;"),
            ('"', XmlAttribute | HtmlAttribute) => self.out.push_str("&quot;"),
            (_, HtmlAddress) => {
                for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                    let _ = write!(self.out, "%{byte:02X}");
                }
            }
            (_, HtmlText | HtmlAttribute) if let Some(name) = html::entity(character) => {
                self.out.extend(["&", name, ";"])
            }
            (_, HtmlAttribute) => self.character(character),
            (_, XmlText | XmlAttribute) if check_allowed(character).is_err() => {
                return check_allowed(character);
            }
            ('\0'..' ' | '\u{10000}'.., _) | ('\u{7f}'..='\u{9f}', XmlText | HtmlText) => {
                self.reference(character)
            }
            _ => self.character(character),
        }
        Ok(())
    }

    /// Writes CDATA sections, with a reference between two for a character that the encoding lacks.
    pub fn cdata(&mut self, text: &str) -> Written {
        let mut is_open = false;
        for character in text.chars() {
            check_allowed(character)?;
            let fits = self.fits(character);
            if is_open && (!fits || (character == '>' && self.out.ends_with("]]"))) {
                self.out.push_str("]]>");
                is_open = false;
            }
            if fits && !std::mem::replace(&mut is_open, true) {
                self.out.push_str("<![CDATA[");
            }
            self.character(character);
            self.check_size()?;
        }
        self.out.push_str(if is_open { "]]>" } else { "" });
        Ok(())
    }
}
