//! Builds a [`Document`] from start to end, and declares the namespaces that its names need.

use super::document::{Document, Kind, Node, Record, Span};
use crate::language::xpath::node::XPathNode;

pub(super) struct Builder {
    document: Document,
    /// The open element, or the root.
    current: Open,
    outer: Vec<Open>,
    /// The prefixes in scope and their URIs, the innermost last.
    scope: Vec<(Span, Span)>,
    /// The JDK writes no `xmlns=""` on the copy of an element that has none. So the copy falls into the default
    /// namespace of the result, and a stylesheet that wraps a message in an envelope may rely on that.
    pub copies_inherit_namespace: bool,
}

#[derive(Clone, Copy, Default)]
struct Open {
    index: u32,
    last_child: u32,
    /// How much of the scope comes from outside the element.
    inherited: usize,
    /// The id of the element that this is a copy of.
    original: Option<u64>,
}

pub(super) fn prefix_of(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or("", |colon| &name[..colon])
}

pub(super) fn local_part(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

impl Builder {
    pub fn new(number: u32) -> Self {
        let document = Document { number, ..Document::default() };
        let mut builder = Self {
            document,
            current: Open::default(),
            outer: Vec::new(),
            scope: Vec::new(),
            copies_inherit_namespace: false,
        };
        builder.push(Kind::Root, "", Span::default(), "");
        builder
    }

    /// Makes room for a document of about this many nodes and bytes of text.
    pub fn reserve(&mut self, nodes: usize, bytes: usize) {
        self.document.records.reserve(nodes);
        self.document.text.reserve(bytes);
    }

    pub fn bytes(&self) -> usize {
        self.document.bytes()
    }

    pub fn open_index(&self) -> u32 {
        self.current.index
    }

    pub fn finish(mut self) -> Document {
        self.document.records[0].end = self.next_index();
        self.document
    }

    fn next_index(&self) -> u32 {
        self.document.records.len() as u32
    }

    fn open(&self) -> Node<'_> {
        self.document.root().at(self.current.index)
    }

    fn store(&mut self, text: &str) -> Span {
        let start = self.document.text.len() as u32;
        self.document.text.push_str(text);
        Span { start, end: self.document.text.len() as u32 }
    }

    fn push(&mut self, kind: Kind, name: &str, uri: Span, value: &str) {
        let (index, parent, local_length) = (self.next_index(), self.current.index, local_part(name).len());
        let previous = match kind {
            Kind::Root => 0,
            Kind::Namespace | Kind::Attribute => {
                self.document.records[parent as usize].content = index + 1;
                0
            }
            _ => std::mem::replace(&mut self.current.last_child, index),
        };
        let (name, value, end) = (self.store(name), self.store(value), index + 1);
        let local_start = name.end - local_length as u32;
        self.document.records.push(Record {
            kind,
            attributes_first: false,
            parent,
            previous,
            content: end,
            end,
            name,
            local_start,
            uri,
            value,
        });
    }

    fn binding(&self, prefix: &str) -> Span {
        let is_it = |known: Span| {
            (known.end - known.start) as usize == prefix.len() && self.document.at(known) == prefix
        };
        self.scope.iter().rfind(|(known, _)| is_it(*known)).map(|(_, uri)| *uri).unwrap_or_default()
    }

    /// The URI that `prefix` has here. It is empty if there is none.
    pub fn uri_of(&self, prefix: &str) -> &str {
        self.document.at(self.binding(prefix))
    }

    /// Binds `prefix` on the open element, unless it has that URI already, and returns the URI.
    fn bind(&mut self, prefix: &str, uri: &str) -> Span {
        let bound = self.binding(prefix);
        if self.document.at(bound) == uri {
            return bound;
        }
        self.push(Kind::Namespace, prefix, Span::default(), uri);
        let Record { name, value, .. } = self.document.records[self.document.records.len() - 1];
        self.scope.push((name, value));
        value
    }

    /// Whether the open element can still take attributes.
    pub fn is_in_tag(&self) -> bool {
        self.current.index != 0 && self.current.last_child == 0
    }

    /// Whether giving `prefix` this URI would change the meaning of something in the open tag.
    fn conflicts(&self, prefix: &str, uri: &str) -> bool {
        let uses_it = |part: Node| match part.is(Kind::Namespace) {
            true => part.name() == prefix,
            false => !prefix.is_empty() && part.prefix() == prefix,
        };
        self.uri_of(prefix) != uri && (self.open().prefix() == prefix || self.open().tag_parts().any(uses_it))
    }

    /// Opens an element that declares `namespaces`, whose prefixes differ, and then whatever its own name needs.
    pub fn start<'n>(
        &mut self,
        name: &str,
        uri: &str,
        namespaces: impl IntoIterator<Item = (&'n str, &'n str)>,
    ) {
        let (name, index) = (if uri.is_empty() { local_part(name) } else { name }, self.next_index());
        self.push(Kind::Element, name, Span::default(), "");
        let opened = Open { index, last_child: 0, inherited: self.scope.len(), original: None };
        self.outer.push(std::mem::replace(&mut self.current, opened));
        let own = prefix_of(name);
        for (prefix, declared) in namespaces {
            self.bind(prefix, if prefix == own { uri } else { declared });
        }
        self.document.records[index as usize].uri = self.bind(own, uri);
    }

    pub fn put_attributes_first(&mut self) {
        self.document.records[self.current.index as usize].attributes_first = true;
    }

    pub fn end(&mut self) {
        self.document.records[self.current.index as usize].end = self.next_index();
        self.scope.truncate(self.current.inherited);
        self.current = self.outer.pop().unwrap_or_default();
    }

    pub fn declare(&mut self, prefix: &str, uri: &str) {
        if self.is_in_tag() && !self.conflicts(prefix, uri) {
            self.bind(prefix, uri);
        }
    }

    /// Adds or replaces an attribute. As in Java, one that comes after the element's content is left out.
    pub fn attribute(&mut self, name: &str, uri: &str, value: &str) {
        if !self.is_in_tag() {
            return;
        }
        let (prefix, local) = (prefix_of(name), local_part(name));
        let same = self.open().attributes().find(|it| it.local_name() == local && it.namespace() == uri);
        if let Some(index) = same.map(|it| it.index as usize) {
            self.document.records[index].value = self.store(value);
        } else if uri.is_empty() {
            self.push(Kind::Attribute, local, Span::default(), value);
        } else if prefix.is_empty() || self.conflicts(prefix, uri) {
            let is_free = |prefix: &String| ["", uri].contains(&self.uri_of(prefix));
            let free = (0..u32::MAX).map(|number| format!("ns{number}")).find(is_free).unwrap_or_default();
            let uri = self.bind(&free, uri);
            self.push(Kind::Attribute, &format!("{free}:{local}"), uri, value);
        } else {
            let uri = self.bind(prefix, uri);
            self.push(Kind::Attribute, name, uri, value);
        }
    }

    /// Adds text, a comment or a processing instruction. Adjacent texts become one.
    pub fn leaf(&mut self, kind: Kind, name: &str, value: &str) {
        let last = self.current.last_child as usize;
        match kind {
            Kind::Text | Kind::RawText if value.is_empty() => {}
            Kind::Text | Kind::RawText if self.document.records[last].kind == kind => {
                self.document.records[last].value.end = self.store(value).end;
            }
            _ => self.push(kind, name, Span::default(), value),
        }
    }

    pub fn text(&mut self, text: &str) {
        self.leaf(Kind::Text, "", text);
    }

    /// Opens a copy of an element with its namespaces, but without its attributes.
    pub fn start_copy(&mut self, element: Node) {
        // Below a copy of its parent, all but its own declarations are in scope already.
        let is_below_parent = self.current.original == element.parent().map(Node::id);
        let inherits = self.copies_inherit_namespace
            && element.namespace().is_empty()
            && !element.declarations().any(|declaration| declaration.name().is_empty());
        let inherited = if inherits { self.uri_of("").to_owned() } else { String::new() };
        self.start(element.name(), if inherits { &inherited } else { element.namespace() }, []);
        self.current.original = Some(element.id());
        let declare = |declaration: Node| {
            self.bind(declaration.name(), declaration.value());
        };
        match is_below_parent {
            true => element.declarations().for_each(declare),
            false => element.namespaces().into_iter().for_each(declare),
        }
    }

    /// Copies a node with all that it holds.
    pub fn copy(&mut self, node: Node) {
        // Where each of the open copies ends.
        let mut ends = smallvec::SmallVec::<[u32; 8]>::new();
        for part in (node.index..node.record().end).map(|index| node.at(index)) {
            match part.record().kind {
                Kind::Root => {}
                Kind::Element => {
                    self.start_copy(part);
                    ends.push(part.record().end);
                }
                Kind::Namespace if part.index == node.index => self.declare(part.name(), part.value()),
                Kind::Namespace => {}
                Kind::Attribute => self.attribute(part.name(), part.namespace(), part.value()),
                kind => self.leaf(kind, part.name(), part.value()),
            }
            while ends.last() == Some(&(part.index + 1)) {
                ends.pop();
                self.end();
            }
        }
    }
}
