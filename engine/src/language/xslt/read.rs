//! Reads XML into a [`Document`]. A DTD counts as far as it is inside the text; nothing is fetched.

use std::collections::HashMap;

use roxmltree::{NodeType, ParsingOptions};

use super::builder::{Builder, prefix_of};
use super::document::{Document, Kind};
use crate::language::xpath::node::XML_NAMESPACE;
use crate::language::xpath::value::SPACE;
use crate::model::syntax::{MAX_ATTRIBUTES, attribute_names, check_tags};

/// The most bytes of a document, and the most that its entities may add.
pub(super) const MAX_BYTES: usize = 64 << 20;
/// The most elements, texts, comments and processing instructions of a document.
pub(super) const MAX_NODES: u32 = 2_000_000;
/// How deep elements may nest.
pub(super) const MAX_DEPTH: usize = 200;
const MAX_DECLARATIONS: usize = 10_000;
/// How many other references the parser lets one reference to an entity lead to.
const MAX_NESTED_REFERENCES: usize = 255;

pub(super) type Dom<'a> = roxmltree::Node<'a, 'a>;

/// The declarations of the DTD, each as its words, and the text after them. A word that is in quotes or brackets keeps
/// the opening one.
///
/// The limits are checked on what this finds, so it refuses whatever the parser might divide in another way.
fn declarations(text: &str) -> Result<(Vec<Vec<&str>>, &str), String> {
    const MALFORMED: &str = "the DTD is malformed, or has `<` or `>` in a text that is no entity's value";
    let (mut all, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        if let Some((begin, end)) = [("<!--", "-->"), ("<?", "?>")].iter().find(|it| rest.starts_with(it.0)) {
            rest = rest[begin.len()..].split_once(end).unwrap_or_default().1;
            continue;
        }
        let Some(declaration) = rest.strip_prefix("<!") else { break };
        let (mut words, end) = (Vec::new(), if declaration.starts_with("DOCTYPE") { ">[" } else { ">" });
        rest = declaration;
        while let Some(first) = rest.chars().next().filter(|first| !end.contains(*first)) {
            let after_first = &rest[first.len_utf8()..];
            let (length, closing) = match first {
                '"' | '\'' => (after_first.find(first), 1),
                '(' => (after_first.find(')'), 1),
                _ => (after_first.find(|it| SPACE.contains(&it) || "\"'(>[".contains(it)), 0),
            };
            let word = &rest[..first.len_utf8() + length.ok_or(MALFORMED)?];
            if word.contains(['<', '>']) && !(words.first() == Some(&"ENTITY") && unquoted(word).is_some()) {
                return Err(MALFORMED.into());
            }
            words.push(word);
            rest = rest[word.len() + closing..].trim_start_matches(SPACE);
        }
        all.push(words);
        if all.len() > MAX_DECLARATIONS {
            return Err(format!("the DTD is over the limit of {MAX_DECLARATIONS} declarations"));
        }
    }
    Ok((all, rest))
}

fn unquoted(word: &str) -> Option<&str> {
    word.strip_prefix(['"', '\''])
}

/// Fails if the document nests too deep, or if its entities could grow it past the limit, however they are used.
fn check_limits(text: &str) -> Result<(), String> {
    let (declarations, content) = declarations(text)?;
    let entities = declarations.iter().filter(|words| words.first() == Some(&"ENTITY"));
    let values = Vec::from_iter(entities.flatten().filter_map(|word| unquoted(word)));
    // The parser copies all namespaces in scope for each element that declares one.
    let declaring = if content.len() > 1 << 20 { content.matches("xmlns").count() } else { 0 };
    let max_attributes = (MAX_BYTES / declaring.max(1)).min(MAX_ATTRIBUTES);
    for part in values.iter().chain([&content]) {
        check_tags(part, MAX_DEPTH, max_attributes).map_err(|excess| excess.message)?;
    }
    let Some(longest) = values.iter().map(|value| value.len()).max() else { return Ok(()) };
    let is_nested = |value: &&str| value.split('&').skip(1).any(|after| !after.starts_with('#'));
    let references = if values.iter().any(is_nested) { MAX_NESTED_REFERENCES + 1 } else { 1 };
    // The parser also searches the entities for each reference.
    if (longest + values.len()).saturating_mul(references * content.matches('&').count()) > MAX_BYTES {
        return Err(format!("the document's entities could pass the limit of {} MiB", MAX_BYTES >> 20));
    }
    Ok(())
}

pub(super) fn parse(text: &str) -> Result<roxmltree::Document<'_>, String> {
    if text.len() > MAX_BYTES {
        return Err(format!("the document is over the limit of {} MiB", MAX_BYTES >> 20));
    }
    check_limits(text)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    roxmltree::Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => format!("the document is over the limit of {MAX_NODES} nodes"),
        other => other.to_string(),
    })
}

/// An element's name with the prefix that the document uses.
pub(super) fn element_name(element: Dom<'_>) -> &str {
    let source = &element.document().input_text()[element.range().start + 1..];
    let end = source.bytes().position(|byte| byte <= b' ' || byte == b'/' || byte == b'>');
    &source[..end.unwrap_or_default()]
}

pub(super) fn attribute_name<'a>(element: Dom<'a>, attribute: roxmltree::Attribute<'a, 'a>) -> &'a str {
    element.document().input_text().get(attribute.range_qname()).unwrap_or(attribute.name())
}

pub(super) fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'))
}

/// Whether the nearest `xml:space` says `preserve`.
pub(super) fn preserves_space(element: Dom) -> bool {
    element.ancestors().find_map(|it| it.attribute((XML_NAMESPACE, "space"))) == Some("preserve")
}

/// An attribute that a DTD declares as an ID, or with a default.
struct Declared<'a> {
    name: &'a str,
    is_id: bool,
    default: Option<&'a str>,
}

#[derive(Default)]
struct Dtd<'a> {
    /// By the name of their element.
    attributes: HashMap<&'a str, Vec<Declared<'a>>>,
    entities: HashMap<String, String>,
}

impl<'a> Dtd<'a> {
    fn of(text: &'a str) -> Result<Self, String> {
        let mut dtd = Self::default();
        for words in declarations(text)?.0 {
            match words[..] {
                ["ENTITY", name, .., uri, "NDATA", _] => {
                    dtd.entities.insert(name.into(), unquoted(uri).unwrap_or_default().into());
                }
                ["ATTLIST", element, ref rest @ ..] => {
                    let words =
                        Vec::from_iter(rest.iter().filter(|word| !matches!(**word, "#FIXED" | "NOTATION")));
                    let known = dtd.attributes.entry(element).or_default();
                    for [name, kind, default] in words.as_chunks::<3>().0 {
                        known.push(Declared { name, is_id: **kind == "ID", default: unquoted(default) });
                    }
                    known.retain(|declared| declared.is_id || declared.default.is_some());
                    if known.len() > MAX_ATTRIBUTES {
                        return Err(format!("an element is over the limit of {MAX_ATTRIBUTES} attributes"));
                    }
                    let is_plain = |it: &Declared| {
                        it.default.is_none_or(|value| !it.name.starts_with("xmlns") && !value.contains('&'))
                    };
                    if !known.iter().all(is_plain) {
                        return Err(
                            "a default in a DTD can neither declare a namespace nor hold a reference".into(),
                        );
                    }
                }
                _ => {}
            }
        }
        Ok(dtd)
    }

    /// Adds the defaults of the open element, and notes its IDs.
    fn complete(&self, element: Dom, builder: &mut Builder, ids: &mut HashMap<String, u32>) {
        for declared in self.attributes.get(element_name(element)).into_iter().flatten() {
            let given = element.attributes().find(|it| attribute_name(element, *it) == declared.name);
            match (given, declared.default) {
                (Some(given), _) if declared.is_id => {
                    ids.entry(given.value().trim().into()).or_insert(builder.open_index());
                }
                (None, Some(default)) => {
                    let uri = match prefix_of(declared.name) {
                        "" => None,
                        "xml" => Some(XML_NAMESPACE),
                        prefix => element.lookup_namespace_uri(Some(prefix)),
                    };
                    builder.attribute(declared.name, uri.unwrap_or_default(), default);
                }
                _ => {}
            }
        }
    }
}

fn start_element(element: Dom, builder: &mut Builder) {
    let parent = element.parent_element();
    // An element that declares nothing shares the list of its parent.
    let inherits = parent.is_some_and(|parent| {
        element.namespaces().map(std::ptr::from_ref).eq(parent.namespaces().map(std::ptr::from_ref))
    });
    let tag = &element.document().input_text()[element.range().start..];
    let own =
        if inherits { 0 } else { attribute_names(tag).filter(|name| name.starts_with("xmlns")).count() };
    // Its own declarations come first in the list.
    let declared = element.namespaces().take(own).map(|it| (it.name().unwrap_or_default(), it.uri()));
    let namespaces = declared.chain(parent.is_none().then_some(("xml", XML_NAMESPACE)));
    builder.start(element_name(element), element.tag_name().namespace().unwrap_or_default(), namespaces);
    for attribute in element.attributes() {
        let uri = attribute.namespace().unwrap_or_default();
        builder.attribute(attribute_name(element, attribute), uri, attribute.value());
    }
}

/// `strips` tells whether an element loses its children that are only white space.
pub(super) fn read(text: &str, number: u32, strips: impl Fn(Dom) -> bool) -> Result<Document, String> {
    let (dom, dtd) = (parse(text)?, Dtd::of(text)?);
    let (mut builder, mut ids, mut open) = (Builder::new(number), HashMap::new(), Vec::new());
    builder.reserve(dom.descendants().len() * 5 / 4, text.len());
    for node in dom.descendants().skip(1) {
        let parent = node.parent().filter(Dom::is_element);
        while open.pop_if(|element| Some(*element) != parent.map(|it| it.id())).is_some() {
            builder.end();
        }
        let text = || node.text().unwrap_or_default();
        match node.node_type() {
            NodeType::Element => {
                start_element(node, &mut builder);
                if !dtd.attributes.is_empty() {
                    dtd.complete(node, &mut builder, &mut ids);
                }
                open.push(node.id());
                if builder.bytes() > super::MAX_MEMORY {
                    return Err(format!("the document is over the limit of {} MiB", super::MAX_MEMORY >> 20));
                }
            }
            NodeType::Text if is_blank(text()) && parent.is_some_and(&strips) => {}
            NodeType::Text => builder.text(text()),
            NodeType::Comment => builder.leaf(Kind::Comment, "", text()),
            NodeType::PI | NodeType::Root => {
                if let Some(instruction) = node.pi() {
                    builder.leaf(
                        Kind::Instruction,
                        instruction.target,
                        instruction.value.unwrap_or_default(),
                    );
                }
            }
        }
    }
    open.iter().for_each(|_| builder.end());
    Ok(Document { ids, entities: dtd.entities, ..builder.finish() })
}
