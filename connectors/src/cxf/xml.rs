//! Parses XML from a peer or a route within limits, and extracts and checks fragments of it.

use std::cell::Cell;
use std::fmt::{self, Display};

use roxmltree::{Document, ParsingOptions};
use sarban_engine::Text;
use sarban_engine::syntax::{attribute_names, check_tags};

use crate::kit::xml::escape_attribute;

pub(super) type Node<'a> = roxmltree::Node<'a, 'a>;

pub(super) const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) const MAX_DEPTH: usize = 100;
const MAX_NODES: u32 = 1_000_000;
const MAX_ATTRIBUTES: usize = 128;

/// A name with its namespace. It prints as Java's `QName` does.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) namespace: Text,
    pub(super) local: Text,
}

impl Name {
    pub(super) fn new(namespace: &str, local: &str) -> Self {
        Self { namespace: namespace.into(), local: local.into() }
    }

    /// Parses `{namespace}local` or `local`.
    pub(super) fn parse(text: &str) -> Self {
        let split = text.trim().strip_prefix('{').and_then(|rest| rest.split_once('}'));
        split.map_or_else(|| Self::new("", text.trim()), |(namespace, local)| Self::new(namespace, local))
    }

    pub(super) fn of(element: Node<'_>) -> Self {
        Self::new(element.tag_name().namespace().unwrap_or_default(), element.tag_name().name())
    }

    /// Resolves `prefix:local` with the namespace declarations that apply at `scope`.
    pub(super) fn resolve(text: &str, scope: Node<'_>) -> Self {
        let (prefix, local) =
            text.trim().split_once(':').map_or((None, text.trim()), |it| (Some(it.0), it.1));
        Self::new(scope.lookup_namespace_uri(prefix).unwrap_or_default(), local)
    }

    pub(super) fn is_name_of(&self, element: Node<'_>) -> bool {
        let name = element.tag_name();
        self.local == name.name() && self.namespace == name.namespace().unwrap_or_default()
    }

    /// Whether this is the name `written`, in which the user may have left out the namespace.
    pub(super) fn matches(&self, written: &Self) -> bool {
        self.local == written.local && (written.namespace.is_empty() || self.namespace == written.namespace)
    }
}

impl Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.namespace.as_str() {
            "" => out.write_str(&self.local),
            namespace => write!(out, "{{{namespace}}}{}", self.local),
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, String> {
    check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES).map_err(|excess| excess.message)?;
    Document::parse_with_options(text, ParsingOptions { nodes_limit: MAX_NODES, ..Default::default() })
        .map_err(|error| match error {
            roxmltree::Error::NodesLimitReached => format!("the XML is over the limit of {MAX_NODES} nodes"),
            roxmltree::Error::DtdDetected => "a DOCTYPE is not allowed".into(),
            other => other.to_string(),
        })
}

pub(super) fn elements(parent: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    parent.children().filter(Node::is_element)
}

/// The first child of that local name, in any namespace.
pub(super) fn child<'a>(parent: Node<'a>, name: &str) -> Option<Node<'a>> {
    elements(parent).find(|child| child.tag_name().name() == name)
}

/// The element's own text. The parts on either side of a comment are joined.
pub(super) fn text_of(element: Node<'_>) -> String {
    element.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// Extracts elements from one document as XML text, each with the inherited namespace declarations that it
/// needs.
pub(super) struct Extractor {
    /// How many more bytes of declarations may be copied. Without a limit, one long namespace copied into
    /// every element could exhaust the memory.
    remaining_bytes: Cell<usize>,
}

impl Extractor {
    pub(super) fn new(document: &Document<'_>) -> Self {
        Self { remaining_bytes: Cell::new(document.input_text().len() * 4 + (1 << 20)) }
    }

    pub(super) fn extract(&self, element: Node<'_>) -> Result<String, String> {
        let source = &element.document().input_text()[element.range()];
        let mut own = Vec::new();
        own.extend(
            attribute_names(source)
                .filter_map(|name| Some(name.strip_prefix("xmlns")?.trim_start_matches(':'))),
        );
        let (start, rest) =
            source.split_at(source.find([' ', '\t', '\r', '\n', '/', '>']).unwrap_or_default());
        let mut extracted = String::from(start);
        for namespace in element.namespaces().filter(|it| !own.contains(&it.name().unwrap_or_default())) {
            // A prefix may also be used in a value, as in `xsi:type`, so the text is searched.
            match namespace.name() {
                None if !namespace.uri().is_empty() => attribute(&mut extracted, "xmlns", namespace.uri()),
                Some(prefix) if source.contains(&format!("{prefix}:")) => {
                    attribute(&mut extracted, &format!("xmlns:{prefix}"), namespace.uri());
                }
                _ => {}
            }
        }
        let left = self.remaining_bytes.get().checked_sub(extracted.len() - start.len());
        self.remaining_bytes
            .set(left.ok_or("the namespace declarations are too long to copy into each element")?);
        Ok(extracted + rest)
    }

    /// Extracts all child elements of `parent`, concatenated.
    pub(super) fn extract_children(&self, parent: Node<'_>) -> Result<String, String> {
        elements(parent).map(|element| self.extract(element)).collect()
    }
}

/// XML elements that a route wrote as text, and that have been checked to be well-formed.
pub(super) struct Fragment<'a> {
    pub(super) text: &'a str,
    pub(super) first: Option<Name>,
}

impl<'a> Fragment<'a> {
    pub(super) fn check(text: &'a str) -> Result<Self, String> {
        let text = without_declaration(text).trim_end();
        let wrapped = format!("<_>{text}</_>");
        let document = parse(&wrapped)?;
        if !text_of(document.root_element()).trim().is_empty() {
            return Err("expected XML, found text".into());
        }
        Ok(Self { text, first: elements(document.root_element()).next().map(Name::of) })
    }
}

pub(super) fn without_declaration(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let declared = text.strip_prefix("<?xml").filter(|rest| rest.starts_with(char::is_whitespace));
    declared.and_then(|rest| rest.split_once("?>")).map_or(text, |(_, rest)| rest.trim_start())
}

pub(super) fn attribute(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    escape_attribute(out, value);
    out.push('"');
}

/// Whether `text` can be written as a name without a prefix.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-.".contains(letter))
}
