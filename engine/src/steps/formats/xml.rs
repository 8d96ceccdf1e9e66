//! What the formats that map XML share: parsing within limits, and the checks that keep text from becoming markup.

use roxmltree::Document;

use crate::model::syntax::{MAX_ATTRIBUTES, check_tags};
use crate::runtime::data_format::MAX_VALUES;

/// How deep elements may nest.
pub(super) const MAX_DEPTH: usize = 200;

/// A document with a DTD is refused. The error is the reason.
pub(super) fn parse(text: &str) -> Result<Document<'_>, String> {
    check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES).map_err(|excess| excess.message)?;
    // The parser sets memory aside for each of these before it reads anything.
    if text.bytes().filter(|byte| matches!(byte, b'<' | b'=')).count() > MAX_VALUES {
        return Err(format!("the XML is over the limit of {MAX_VALUES} tags and attributes"));
    }
    Document::parse(text).map_err(|error| error.to_string())
}

/// `name`, if XML allows it for an element or an attribute. The error is the reason.
pub(super) fn checked_name(name: &str) -> Result<&str, String> {
    let may_start = |it: char| {
        matches!(it, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
            | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}' | '\u{2070}'..='\u{218f}'
            | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
            | '\u{10000}'..='\u{effff}')
    };
    let may_follow = |it: char| {
        may_start(it)
            || matches!(it, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}' | '\u{2040}')
    };
    match name.starts_with(may_start) && name.chars().all(may_follow) {
        true => Ok(name),
        false => Err(format!(
            "the key {:?} is not a name that XML allows",
            String::from_iter(name.chars().take(40))
        )),
    }
}

/// Appends `text`, with the reference that `escape` gives for a character, given the one before it. The error is the
/// reason.
pub(super) fn push_escaped(
    out: &mut String,
    text: &str,
    escape: impl Fn(Option<char>, char) -> Option<&'static str>,
) -> Result<(), String> {
    let mut previous = None;
    for character in text.chars() {
        match (character, escape(previous.replace(character), character)) {
            ('<', _) => out.push_str("&lt;"),
            ('&', _) => out.push_str("&amp;"),
            (_, Some(reference)) => out.push_str(reference),
            ('\t' | '\n' | ' '..='\u{fffd}' | '\u{10000}'.., _) => out.push(character),
            _ => return Err(format!("XML cannot hold the character U+{:04X}", u32::from(character))),
        }
    }
    Ok(())
}
