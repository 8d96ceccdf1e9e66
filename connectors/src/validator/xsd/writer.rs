//! Writes the text of a schema.

use std::fmt::Write as _;

use crate::kit::xml::escape_attribute;

/// Writes schema elements with the prefix `xs`, the only one that uppsala recognizes everywhere.
#[derive(Default)]
pub(super) struct Writer(pub(super) String);

impl Writer {
    pub(super) fn open<N: AsRef<str>, V: AsRef<str>>(&mut self, name: &str, attributes: &[(N, V)]) {
        let _ = write!(self.0, "<xs:{name}");
        for (name, value) in attributes {
            self.0.extend([" ", name.as_ref(), "=\""]);
            escape_attribute(&mut self.0, value.as_ref());
            self.0.push('"');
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
