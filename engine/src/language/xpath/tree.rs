//! An XML document as XPath sees it, in which attributes and namespaces are nodes too.

use std::borrow::Cow;
use std::convert::Infallible;

use roxmltree::{Document, NodeType};

use super::node::{Axis, XML_NAMESPACE, XPathNode};
use super::value::SPACE;
use crate::convert::{Charset, document_text};
use crate::model::syntax::{MAX_ATTRIBUTES, check_tags, tag_length};
use crate::{Exception, Exchange, Text};

/// How deep elements may nest.
const MAX_DEPTH: usize = 200;
const PARSE_FAILURE: &str = "org.xml.sax.SAXParseException";

/// Reads bytes in the encoding that they show or declare. A failure has the causes that Java's parser gives.
pub(super) fn decode(bytes: &[u8], exchange: &Exchange) -> Result<Text, Exception> {
    const MALFORMED: &str = "com.sun.org.apache.xerces.internal.impl.io.MalformedByteSequenceException";
    document_text(bytes, Charset::of(exchange)).map(Text::from).map_err(|failure| {
        let reason = failure.message().cloned().unwrap_or_default();
        if !failure.is_a("java.io.CharConversionException") {
            return not_xml(&failure.to_string()).caused_by(failure);
        }
        let malformed = Exception::of(failure.kind().subtype(MALFORMED), Some(reason.clone()));
        not_xml(&reason).caused_by(Exception::new(PARSE_FAILURE, reason).caused_by(malformed))
    })
}

fn not_xml(reason: &str) -> Exception {
    Exception::new("org.apache.camel.TypeConversionException", format!("the input is not XML: {reason}"))
}

/// As in Camel, a document with a DTD is refused.
pub(super) fn parse(text: &str) -> Result<Document<'_>, Exception> {
    let refuse = |reason: String| not_xml(&reason).caused_by(Exception::new(PARSE_FAILURE, reason));
    check_tags(text, MAX_DEPTH, MAX_ATTRIBUTES).map_err(|excess| refuse(excess.message))?;
    Document::parse(text).map_err(|error| refuse(error.to_string()))
}

type DomNode<'a> = roxmltree::Node<'a, 'a>;

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    /// The parser's node. For an attribute or a namespace, it is the element that has it.
    dom: DomNode<'a>,
    part: Part<'a>,
}

#[derive(Clone, Copy)]
enum Part<'a> {
    Whole,
    Namespace { prefix: &'a str, uri: &'a str },
    Attribute(roxmltree::Attribute<'a, 'a>),
}

impl<'a> From<DomNode<'a>> for Node<'a> {
    fn from(dom: DomNode<'a>) -> Self {
        Self { dom, part: Part::Whole }
    }
}

impl<'a> XPathNode<'a> for Node<'a> {
    type Fragment = Infallible;

    fn root(self) -> Self {
        self.dom.document().root().into()
    }

    /// As in Java, attributes are ordered by name.
    fn order(self) -> impl Ord {
        let (rank, name) = match self.part {
            Part::Whole => (0, ""),
            Part::Namespace { .. } => (1, self.name()),
            Part::Attribute(_) => (2, self.name()),
        };
        (self.dom.id().get(), rank, name)
    }

    fn kind(self) -> Option<NodeType> {
        matches!(self.part, Part::Whole).then(|| self.dom.node_type())
    }

    fn name(self) -> &'a str {
        let source = self.dom.document().input_text();
        match self.part {
            Part::Attribute(attribute) => source.get(attribute.range_qname()).unwrap_or(attribute.name()),
            Part::Whole if self.dom.is_element() => source[self.dom.range().start + 1..]
                .split([' ', '\t', '\r', '\n', '/', '>'])
                .next()
                .unwrap_or_default(),
            _ => self.local_name(),
        }
    }

    fn local_name(self) -> &'a str {
        match self.part {
            Part::Whole => self.dom.pi().map_or(self.dom.tag_name().name(), |instruction| instruction.target),
            Part::Namespace { prefix, .. } => prefix,
            Part::Attribute(attribute) => attribute.name(),
        }
    }

    fn namespace(self) -> &'a str {
        match self.part {
            Part::Whole => self.dom.tag_name().namespace(),
            Part::Namespace { .. } => None,
            Part::Attribute(attribute) => attribute.namespace(),
        }
        .unwrap_or_default()
    }

    fn language(self) -> Option<&'a str> {
        self.dom.ancestors().find_map(|element| element.attribute((XML_NAMESPACE, "lang")))
    }

    fn text(self) -> Cow<'a, str> {
        match (self.part, self.dom.node_type()) {
            (Part::Namespace { uri, .. }, _) => uri.into(),
            (Part::Attribute(attribute), _) => attribute.value().into(),
            (_, NodeType::PI) => self.dom.pi().and_then(|it| it.value).unwrap_or_default().into(),
            (_, NodeType::Text) => self.dom.text().unwrap_or_default().into(),
            _ => {
                let mut texts = self.dom.descendants().filter(DomNode::is_text).filter_map(|it| it.text());
                let first = Cow::from(texts.next().unwrap_or_default());
                texts.fold(first, |all, next| all + next)
            }
        }
    }

    fn visit(self, axis: Axis, visit: impl FnMut(Self) -> bool) {
        self.on_axis(axis).all(visit);
    }

    fn fragment_text(fragment: &Infallible) -> Cow<'_, str> {
        match *fragment {}
    }

    fn number(text: &str) -> f64 {
        let text = text.trim_matches(SPACE);
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte));
        text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
    }
}

impl<'a> Node<'a> {
    /// The nodes on `axis`, the nearest first.
    fn on_axis(self, axis: Axis) -> Box<dyn Iterator<Item = Self> + 'a> {
        fn whole<'a>(
            dom_nodes: impl Iterator<Item = DomNode<'a>> + 'a,
        ) -> Box<dyn Iterator<Item = Node<'a>> + 'a> {
            // Camel's parser drops comments.
            Box::new(dom_nodes.filter(|dom| !dom.is_comment()).map(Node::from))
        }
        let (dom, is_whole) = (self.dom, self.kind().is_some());
        match axis {
            Axis::Itself => Box::new(std::iter::once(self)),
            Axis::Parent => whole(dom.ancestors().skip(is_whole.into()).take(1)),
            Axis::Ancestor => whole(dom.ancestors().skip(is_whole.into())),
            Axis::AncestorOrSelf => Box::new(std::iter::once(self).chain(self.on_axis(Axis::Ancestor))),
            Axis::DescendantOrSelf => Box::new(std::iter::once(self).chain(self.on_axis(Axis::Descendant))),
            Axis::Following => {
                let inside = (!is_whole).then(|| dom.descendants().skip(1)).into_iter().flatten();
                let later = dom.ancestors().flat_map(|it| it.next_siblings().skip(1));
                whole(inside.chain(later.flat_map(|it| it.descendants())))
            }
            Axis::Preceding => whole(
                dom.ancestors()
                    .flat_map(|it| it.prev_siblings().skip(1))
                    .flat_map(|it| it.descendants().rev()),
            ),
            _ if !is_whole => Box::new(std::iter::empty()),
            Axis::Child => whole(dom.children()),
            Axis::Descendant => whole(dom.descendants().skip(1)),
            Axis::FollowingSibling => whole(dom.next_siblings().skip(1)),
            Axis::PrecedingSibling => whole(dom.prev_siblings().skip(1)),
            Axis::Attribute => self.parts(dom.attributes().map(Part::Attribute)),
            Axis::Namespace => {
                let declared = dom.namespaces().map(|it| (it.name().unwrap_or_default(), it.uri()));
                let all = declared.chain(dom.is_element().then_some(("xml", XML_NAMESPACE)));
                self.parts(
                    all.filter(|(_, uri)| !uri.is_empty())
                        .map(|(prefix, uri)| Part::Namespace { prefix, uri }),
                )
            }
        }
    }

    fn parts(self, parts: impl Iterator<Item = Part<'a>>) -> Box<dyn Iterator<Item = Self> + 'a> {
        let mut nodes = Vec::from_iter(parts.map(|part| Self { part, ..self }));
        nodes.sort_by_key(|node| node.order());
        Box::new(nodes.into_iter())
    }

    /// Camel's text for the node: an element as XML that stands alone, anything else as its value.
    pub(super) fn markup(self) -> String {
        let mut out = String::new();
        match self.kind() {
            Some(NodeType::Root) => {
                Self::from(self.dom.document().root_element()).write(&mut out, &mut Vec::new())
            }
            Some(NodeType::Element) => self.write(&mut out, &mut Vec::new()),
            _ => out.push_str(&self.text()),
        }
        out
    }

    /// Writes the node as XML. `scope` holds the namespace prefixes that enclosing output has already
    /// declared.
    fn write(self, out: &mut String, scope: &mut Vec<(&'a str, &'a str)>) {
        match self.dom.node_type() {
            NodeType::Text => escape(&self.text(), false, out),
            NodeType::Comment => {}
            NodeType::PI => out.extend(["<?", self.name(), " ", &self.text(), "?>"]),
            NodeType::Root | NodeType::Element => {
                let outer = scope.len();
                self.write_start(out, scope);
                if self.dom.has_children() {
                    out.push('>');
                    match self.content_with_cdata() {
                        Some(content) => out.push_str(content),
                        None => self.on_axis(Axis::Child).for_each(|child| child.write(out, scope)),
                    }
                    out.extend(["</", self.name(), ">"]);
                } else {
                    out.push_str("/>");
                }
                scope.truncate(outer);
            }
        }
    }

    /// Writes the start tag without its `>`. It declares the namespaces that the source declares here, and
    /// any others that its names need.
    fn write_start(self, out: &mut String, scope: &mut Vec<(&'a str, &'a str)>) {
        let binding =
            |node: Self| (node.name().split_once(':').map_or("", |(prefix, _)| prefix), node.namespace());
        let inherited = |prefix| self.dom.parent().and_then(|parent| parent.lookup_namespace_uri(prefix));
        let own = self.dom.namespaces().filter(|it| inherited(it.name()) != Some(it.uri()));
        let own = own.map(|it| (it.name().unwrap_or_default(), it.uri()));
        let of_attributes =
            self.on_axis(Axis::Attribute).map(binding).filter(|(prefix, _)| !matches!(*prefix, "" | "xml"));
        out.extend(["<", self.name()]);
        for (prefix, uri) in [binding(self)].into_iter().chain(own).chain(of_attributes) {
            if scope.iter().rfind(|(known, _)| *known == prefix).map_or("", |(_, uri)| *uri) != uri {
                scope.push((prefix, uri));
                out.extend([if prefix.is_empty() { " xmlns" } else { " xmlns:" }, prefix]);
                write_value(uri, out);
            }
        }
        for attribute in self.on_axis(Axis::Attribute) {
            out.extend([" ", attribute.name()]);
            write_value(&attribute.text(), out);
        }
    }

    /// The source text of an element that holds only text and CDATA. The parser merges the two, so this is
    /// the only way to keep CDATA sections.
    fn content_with_cdata(self) -> Option<&'a str> {
        let source = &self.dom.document().input_text()[self.dom.range()];
        let (cdata, end) = self
            .dom
            .children()
            .all(|it| it.is_text())
            .then(|| source.find("<![CDATA[").zip(source.rfind("</")))??;
        source.get(tag_length(&source[..cdata])?..end)
    }

    fn write_indented(self, depth: usize, out: &mut String, scope: &mut Vec<(&'a str, &'a str)>) {
        let line = |out: &mut String| out.extend(["\n"].into_iter().chain(std::iter::repeat_n("  ", depth)));
        if self.dom.is_element() {
            let outer = scope.len();
            line(out);
            self.write_start(out, scope);
            out.push('>');
            self.on_axis(Axis::Child).for_each(|child| child.write_indented(depth + 1, out, scope));
            line(out);
            out.extend(["</", self.name(), ">"]);
            scope.truncate(outer);
        } else if self.dom.is_text() && !self.text().trim().is_empty() {
            line(out);
            escape(self.text().trim(), false, out);
        }
    }
}

/// The XML in `text` with each tag and each text on a line of its own. `None` if it is not XML.
pub(in crate::language) fn indented(text: &str) -> Option<String> {
    let mut out = String::new();
    Node::from(parse(text).ok()?.root_element()).write_indented(0, &mut out, &mut Vec::new());
    Some(out.split_off(1))
}

fn write_value(value: &str, out: &mut String) {
    out.push_str("=\"");
    escape(value, true, out);
    out.push('"');
}

fn escape(text: &str, in_attribute: bool, out: &mut String) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\n' if in_attribute => out.push_str("&#10;"),
            '\t' if in_attribute => out.push_str("&#9;"),
            _ => out.push(character),
        }
    }
}
