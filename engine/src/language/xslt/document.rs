//! The tree that XSLT reads and writes: one list of nodes in document order, and one string with all their text.
//!
//! An element is followed by its namespace declarations and attributes, and then by its descendants. So every axis is
//! a walk along the list, and nothing recurses, however deep the tree is.

use std::borrow::Cow;
use std::collections::HashMap;
use std::iter::successors;
use std::rc::Rc;

use roxmltree::NodeType;

use crate::convert::parse_double;
use crate::language::xpath::node::{Axis, XML_NAMESPACE, XPathNode};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Root,
    Element,
    /// A declaration. Its name is the prefix, and its value is the URI.
    Namespace,
    Attribute,
    Text,
    /// Text that is written without escaping.
    RawText,
    Comment,
    Instruction,
}

/// A part of [`Document::text`].
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

pub(super) struct Record {
    pub kind: Kind,
    /// Whether the attributes of a result element are written before its declarations.
    pub attributes_first: bool,
    pub parent: u32,
    /// The previous sibling, or 0.
    pub previous: u32,
    /// The index after the declarations and attributes.
    pub content: u32,
    /// The index after the last descendant.
    pub end: u32,
    pub name: Span,
    /// Where the name goes on after its prefix.
    pub local_start: u32,
    pub uri: Span,
    pub value: Span,
}

#[derive(Default)]
pub(super) struct Document {
    /// Orders the documents of one transformation. The message's is 0.
    pub number: u32,
    pub records: Vec<Record>,
    pub text: String,
    /// The elements by the attributes that a DTD declares as IDs.
    pub ids: HashMap<String, u32>,
    /// The URIs of a DTD's unparsed entities.
    pub entities: HashMap<String, String>,
}

impl Document {
    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }

    pub fn at(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.records[..]) + self.text.len()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub document: &'a Document,
    pub index: u32,
}

impl<'a> Node<'a> {
    pub fn record(self) -> &'a Record {
        &self.document.records[self.index as usize]
    }

    pub fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    /// Tells the node from all others of the transformation, and sorts in document order.
    pub fn id(self) -> u64 {
        u64::from(self.document.number) << 32 | u64::from(self.index)
    }

    pub fn is(self, kind: Kind) -> bool {
        self.record().kind == kind
    }

    /// Whether the node can be a child, which the root, attributes and namespaces cannot.
    pub fn is_content(self) -> bool {
        !matches!(self.record().kind, Kind::Root | Kind::Namespace | Kind::Attribute)
    }

    pub fn is_text(self) -> bool {
        matches!(self.record().kind, Kind::Text | Kind::RawText)
    }

    pub fn prefix(self) -> &'a str {
        let Record { name, local_start, .. } = *self.record();
        self.document.at(Span { start: name.start, end: local_start.saturating_sub(1).max(name.start) })
    }

    /// The text of any node but an element or the root.
    pub fn value(self) -> &'a str {
        self.document.at(self.record().value)
    }

    pub fn parent(self) -> Option<Self> {
        (self.index != 0).then(|| self.at(self.record().parent))
    }

    pub fn ancestors_or_self(self) -> impl Iterator<Item = Self> {
        successors(Some(self), |node| node.parent())
    }

    /// The siblings from the one at `start` on, below a parent whose descendants end at `end`.
    fn siblings(self, start: u32, end: u32) -> impl Iterator<Item = Self> {
        let within = move |index| (index < end).then(|| self.at(index));
        successors(within(start), move |node| within(node.record().end))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.siblings(self.record().content, self.record().end)
    }

    pub fn next_siblings(self) -> impl Iterator<Item = Self> {
        let end = if self.is_content() { self.at(self.record().parent).record().end } else { 0 };
        self.siblings(self.record().end, end)
    }

    pub fn previous_siblings(self) -> impl Iterator<Item = Self> {
        let previous = |node: &Self| Some(node.at(node.record().previous)).filter(|it| it.index != 0);
        successors(previous(&self), previous)
    }

    /// The declarations and attributes of an element, in the order in which they were added.
    pub fn tag_parts(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.record().content).map(move |index| self.at(index))
    }

    pub fn attributes(self) -> impl Iterator<Item = Self> {
        self.tag_parts().filter(|part| part.is(Kind::Attribute))
    }

    pub fn attribute(self, namespace: &str, local: &str) -> Option<&'a str> {
        self.attributes().find(|it| it.local_name() == local && it.namespace() == namespace).map(Self::value)
    }

    pub fn declarations(self) -> impl Iterator<Item = Self> {
        self.tag_parts().filter(|part| part.is(Kind::Namespace))
    }

    /// The declarations in scope, the outermost first. As in Java, they stand for an element's namespace nodes.
    pub fn namespaces(self) -> Vec<Self> {
        let mut found = Vec::<Self>::new();
        for declaration in self.ancestors_or_self().flat_map(Self::declarations) {
            if found.iter().all(|nearer| nearer.name() != declaration.name()) {
                found.push(declaration);
            }
        }
        found.retain(|declaration| self.is(Kind::Element) && !declaration.value().is_empty());
        found.sort_by_key(|declaration| declaration.index);
        found
    }

    fn content_in(self, range: std::ops::Range<u32>) -> impl DoubleEndedIterator<Item = Self> {
        range.map(move |index| self.at(index)).filter(|node| node.is_content())
    }
}

impl<'a> XPathNode<'a> for Node<'a> {
    type Fragment = Rc<Document>;

    fn order(self) -> impl Ord {
        self.id()
    }

    fn root(self) -> Self {
        self.at(0)
    }

    fn kind(self) -> Option<NodeType> {
        match self.record().kind {
            Kind::Root => Some(NodeType::Root),
            Kind::Element => Some(NodeType::Element),
            Kind::Text | Kind::RawText => Some(NodeType::Text),
            Kind::Comment => Some(NodeType::Comment),
            Kind::Instruction => Some(NodeType::PI),
            Kind::Namespace | Kind::Attribute => None,
        }
    }

    fn name(self) -> &'a str {
        self.document.at(self.record().name)
    }

    fn local_name(self) -> &'a str {
        self.document.at(Span { start: self.record().local_start, end: self.record().name.end })
    }

    fn namespace(self) -> &'a str {
        self.document.at(self.record().uri)
    }

    fn language(self) -> Option<&'a str> {
        self.ancestors_or_self().find_map(|element| element.attribute(XML_NAMESPACE, "lang"))
    }

    fn text(self) -> Cow<'a, str> {
        let Record { kind: Kind::Root | Kind::Element, content, end, .. } = *self.record() else {
            return self.value().into();
        };
        let mut texts = self.content_in(content..end).filter(|node| node.is_text()).map(Self::value);
        let first = Cow::from(texts.next().unwrap_or_default());
        texts.fold(first, |all, next| all + next)
    }

    fn visit(self, axis: Axis, mut visit: impl FnMut(Self) -> bool) {
        let Record { content, end, .. } = *self.record();
        let _went_to_the_end = match axis {
            Axis::Itself => visit(self),
            Axis::Child => self.children().all(visit),
            Axis::Attribute => self.attributes().all(visit),
            Axis::Namespace => self.namespaces().into_iter().all(visit),
            Axis::Parent => self.parent().is_none_or(visit),
            Axis::Ancestor => self.ancestors_or_self().skip(1).all(visit),
            Axis::AncestorOrSelf => self.ancestors_or_self().all(visit),
            Axis::Descendant => self.content_in(content..end).all(visit),
            Axis::DescendantOrSelf => visit(self) && self.content_in(content..end).all(visit),
            Axis::FollowingSibling => self.next_siblings().all(visit),
            Axis::PrecedingSibling => self.previous_siblings().all(visit),
            Axis::Following => self.content_in(end..self.root().record().end).all(visit),
            Axis::Preceding => {
                self.content_in(0..self.index).rev().filter(|node| node.record().end <= self.index).all(visit)
            }
        };
    }

    fn fragment_text(fragment: &Rc<Document>) -> Cow<'_, str> {
        Document::root(fragment).text()
    }

    /// The JDK's XSLT reads a number as Java does, so `1e3` and `+5` are numbers.
    fn number(text: &str) -> f64 {
        parse_double(text).unwrap_or(f64::NAN)
    }
}
