//! XPath's values and their conversions. Those of variables are shared, so that reading one copies nothing.

// Only XSLT has variables of its own and fragments.
#![cfg_attr(not(feature = "xslt"), allow(dead_code))]

use std::borrow::Cow;
use std::ops::{Deref, Range};
use std::rc::Rc;

use smallvec::SmallVec;

use super::node::XPathNode;
use crate::Value;

pub(in crate::language) const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

#[derive(Clone)]
pub(in crate::language) enum XPathValue<'a, N: XPathNode<'a>> {
    Nodes(NodeSet<N>),
    Text(Chars<'a>),
    Number(f64),
    Boolean(bool),
    Fragment(N::Fragment),
}

impl<'a, N: XPathNode<'a>> XPathValue<'a, N> {
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Nodes(nodes) => nodes.first().map(|node| node.text()).unwrap_or_default(),
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(number) if number.is_infinite() => Value::Double(*number).to_string().into(),
            // Adding zero turns -0 into 0.
            Self::Number(number) => (number + 0.0).to_string().into(),
            Self::Boolean(flag) => if *flag { "true" } else { "false" }.into(),
            Self::Fragment(fragment) => N::fragment_text(fragment),
        }
    }

    pub fn into_text(self) -> Chars<'a> {
        match self {
            Self::Nodes(nodes) => nodes.first().map(|node| node.text()).unwrap_or_default().into(),
            Self::Text(text) => text,
            other => Chars::Owned(other.text().into_owned()),
        }
    }

    pub fn number(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Boolean(flag) => f64::from(*flag),
            _ => N::number(&self.text()),
        }
    }

    pub fn boolean(&self) -> bool {
        match self {
            Self::Nodes(nodes) => !nodes.is_empty(),
            Self::Text(text) => !text.is_empty(),
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Boolean(flag) => *flag,
            Self::Fragment(_) => true,
        }
    }

    /// The value in a form that is cheap to clone, and the bytes that it took to make it.
    pub fn shared(self) -> (Self, usize) {
        match self {
            Self::Nodes(NodeSet::Owned(nodes)) if nodes.spilled() => {
                (Self::Nodes(NodeSet::Shared(nodes[..].into())), size_of_val(&nodes[..]))
            }
            Self::Text(Chars::Owned(text)) => {
                let (length, bytes) = (text.len(), text.capacity());
                (Self::Text(Chars::Shared(Rc::new(text), 0..length)), bytes)
            }
            other => (other, 0),
        }
    }
}

#[derive(Clone)]
pub(in crate::language) enum Chars<'a> {
    Borrowed(&'a str),
    Owned(String),
    Shared(Rc<String>, Range<usize>),
}

impl Chars<'_> {
    /// A part of the text. A template that walks along a string by recursion thus never copies its rest.
    pub fn slice(self, part: Range<usize>) -> Self {
        match self {
            Self::Borrowed(text) => Self::Borrowed(&text[part]),
            Self::Owned(text) => Self::Owned(text[part].to_owned()),
            Self::Shared(text, range) => Self::Shared(text, range.start + part.start..range.start + part.end),
        }
    }
}

impl Deref for Chars<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Owned(text) => text,
            Self::Shared(text, range) => &text[range.clone()],
        }
    }
}

impl<'a> From<Cow<'a, str>> for Chars<'a> {
    fn from(text: Cow<'a, str>) -> Self {
        match text {
            Cow::Borrowed(text) => Self::Borrowed(text),
            Cow::Owned(text) => Self::Owned(text),
        }
    }
}

pub(in crate::language) type Nodes<N> = SmallVec<[N; 2]>;

/// Nodes in document order, without duplicates.
#[derive(Clone)]
pub(in crate::language) enum NodeSet<N> {
    Owned(Nodes<N>),
    Shared(Rc<[N]>),
}

impl<N> NodeSet<N> {
    pub fn of(node: Option<N>) -> Self {
        let mut nodes = Nodes::new();
        if let Some(node) = node {
            nodes.push(node);
        }
        Self::Owned(nodes)
    }
}

impl<N> Deref for NodeSet<N> {
    type Target = [N];

    fn deref(&self) -> &[N] {
        match self {
            Self::Owned(nodes) => nodes,
            Self::Shared(nodes) => nodes,
        }
    }
}

/// Sorts nodes into document order, and removes duplicates.
pub(in crate::language) fn put_in_order<'a, N: XPathNode<'a>>(nodes: &mut Nodes<N>) {
    if !nodes.is_sorted_by(|a, b| a.order() < b.order()) {
        nodes.sort_by_key(|node| node.order());
        nodes.dedup_by_key(|node| node.order());
    }
}
