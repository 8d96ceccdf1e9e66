//! Writes the text of a schema.

use std::fmt::Write as _;

/// Its elements have the prefix `xs`, the only one that uppsala knows everywhere.
#[derive(Default)]
pub(super) struct Writer(pub(super) String);

impl Writer {
    pub(super) fn open<N: AsRef<str>, V: AsRef<str>>(&mut self, name: &str, attributes: &[(N, V)]) {
        let _ = write!(self.0, "<xs:{name}");
        for (name, value) in attributes {
            let _ = write!(self.0, " {}=\"{}\"", name.as_ref(), escaped(value.as_ref()));
        }
        self.0.push('>');
    }

    pub(super) fn close(&mut self, name: &str) {
        let _ = write!(self.0, "</xs:{name}>");
    }

    pub(super) fn empty<N: AsRef<str>, V: AsRef<str>>(&mut self, name: &str, attributes: &[(N, V)]) {
        self.open(name, attributes);
        self.close(name);
    }
}

pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '"' | '&' | '<' | '>' | '\t' | '\n' | '\r' => drop(write!(escaped, "&#{};", u32::from(letter))),
            _ => escaped.push(letter),
        }
    }
    escaped
}
