//! Escapes text for XML 1.0, so that a parser reads back exactly that text.

/// Appends `text` as the content of an element. A character that XML cannot hold becomes U+FFFD.
pub fn escape_text(out: &mut String, text: &str) {
    text.chars().for_each(|character| escape(out, character));
}

/// Appends `text` as the value of an attribute, for use between either kind of quotes.
pub fn escape_attribute(out: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&apos;"),
            '\t' => out.push_str("&#9;"),
            '\n' => out.push_str("&#10;"),
            _ => escape(out, character),
        }
    }
}

/// Whether XML 1.0 can hold `character`. Most control characters cannot be written, even as references.
pub(crate) fn is_xml_char(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

fn escape(out: &mut String, character: char) {
    match character {
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '&' => out.push_str("&amp;"),
        '\r' => out.push_str("&#13;"),
        _ => out.push(if is_xml_char(character) { character } else { char::REPLACEMENT_CHARACTER }),
    }
}
