//! Reads the XML of an answer, within limits.

use roxmltree::{Document, Node};
use sarban_engine::Exception;
use sarban_engine::syntax::check_tags;

use super::client_exception;

const MAX_DEPTH: usize = 32;
const MAX_ATTRIBUTES: usize = 32;

pub(crate) fn parse(bytes: &[u8]) -> Result<Document<'_>, Exception> {
    let text = str::from_utf8(bytes).ok().filter(|text| check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES).is_ok());
    // S3 keeps a slow call alive with white space before the document.
    let document = text.and_then(|text| Document::parse(text.trim_start()).ok());
    document.ok_or_else(|| client_exception("Unable to unmarshall response: it is not the service's XML"))
}

pub(crate) fn children<'a>(parent: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

/// The text of the first child with that name, unless it is empty.
pub(crate) fn text<'a>(parent: Node<'a, 'a>, name: &'a str) -> Option<&'a str> {
    children(parent, name).next()?.text()
}
