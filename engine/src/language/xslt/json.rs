//! JSON as a tree, and a tree as JSON, by the conventions of Camel's `xj` component.

use indexmap::IndexMap;
use serde::de::IgnoredAny;

use super::builder::Builder;
use super::document::{Document, Kind, Node};
use super::limits::{MAX_MEMORY, out_of_memory};
use super::read::{MAX_BYTES, MAX_DEPTH};
use super::{failure, java_order};
use crate::Exception;
use crate::language::xpath::node::XPathNode;

const XJ: &str = "http://camel.apache.org/component/xj";
/// The name of text that stands beside attributes or elements.
const TEXT: &str = "#text";

fn too_deep() -> Exception {
    failure(format!("nesting is over the limit of {MAX_DEPTH} levels"))
}

fn not_json(error: serde_json::Error) -> Exception {
    failure(format!("the input is not JSON: {error}"))
        .caused_by(Exception::new("com.fasterxml.jackson.core.JsonParseException", error.to_string()))
}

/// Makes an element `object` of each value, with its type and its name as attributes.
///
/// A parser's values would lose repeated names and the way in which a number is written. So the parser only checks
/// the text, and this walks its tokens.
pub(super) fn read(text: &str) -> Result<Document, Exception> {
    if text.len() > MAX_BYTES {
        return Err(failure(format!("the document is over the limit of {} MiB", MAX_BYTES >> 20)));
    }
    serde_json::from_str::<IgnoredAny>(text).map_err(not_json)?;
    let (mut out, mut depth, mut name, mut rest) = (Builder::new(0), 0, None, text);
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\r', '\n', ',', ':']);
        let (kind, value, length) = match rest.bytes().next() {
            None => return Ok(out.finish()),
            Some(b'}' | b']') => {
                out.end();
                (depth, rest) = (depth - 1, &rest[1..]);
                continue;
            }
            Some(b'{') => ("object", None, 1),
            Some(b'[') => ("array", None, 1),
            Some(b'"') => {
                let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
                let mut string = strings.next().transpose().map_err(not_json)?.unwrap_or_default();
                string.retain(|it| it >= ' ' || matches!(it, '\t' | '\n' | '\r'));
                ("string", Some(string), strings.byte_offset())
            }
            Some(first) => {
                let word = rest.split([' ', '\t', '\r', '\n', ',', '}', ']']).next().unwrap_or(rest);
                let kind = match first {
                    b't' | b'f' => "boolean",
                    b'n' => "null",
                    _ if word.contains(['.', 'e', 'E']) => "float",
                    _ => "int",
                };
                (kind, Some(word.to_owned()), word.len())
            }
        };
        rest = rest[length..].trim_start();
        if rest.starts_with(':') {
            name = value;
            continue;
        }
        out.start("object", "", [("xj", XJ)]);
        if let Some(name) = name.take().filter(|name: &String| !name.is_empty()) {
            out.attribute("xj:name", XJ, &name);
        }
        out.attribute("xj:type", XJ, kind);
        match value {
            Some(value) => {
                out.text(&value);
                out.end();
            }
            None if depth == MAX_DEPTH => return Err(too_deep()),
            None => depth += 1,
        }
        if out.bytes() > MAX_MEMORY {
            return Err(out_of_memory());
        }
    }
}

pub(super) fn write(result: &Document) -> Result<String, Exception> {
    let mut out = String::new();
    for (index, root) in result.root().children().filter(|it| it.is(Kind::Element)).enumerate() {
        out.push_str(if index > 0 { " " } else { "" });
        element(root, 0, &mut out)?;
    }
    Ok(out)
}

/// What an element holds: an attribute, a text or another element.
enum Member<'a> {
    Attribute(Node<'a>),
    Text(String),
    Element(Node<'a>),
}

fn members(element: Node<'_>) -> Vec<Member<'_>> {
    let mut members =
        Vec::from_iter(element.attributes().filter(|it| it.namespace() != XJ).map(Member::Attribute));
    for child in element.children() {
        match members.last_mut() {
            Some(Member::Text(text)) if child.is_text() => text.push_str(child.value()),
            _ if child.is_text() => members.push(Member::Text(child.value().into())),
            _ if child.is(Kind::Element) => members.push(Member::Element(child)),
            _ => {}
        }
    }
    members
}

/// Writes `text` as the type that `hint` names. Camel would write any text as a number, and so let it change the JSON.
fn scalar(text: &str, hint: Option<&str>, out: &mut String) -> Result<(), Exception> {
    match hint {
        Some("null") => out.push_str("null"),
        Some("int" | "float" | "boolean") if text.is_empty() => out.push_str("null"),
        Some(hint @ ("int" | "float" | "boolean")) => {
            let word = text.trim();
            if word.starts_with(['"', '{', '[']) || serde_json::from_str::<IgnoredAny>(word).is_err() {
                return Err(failure(format!(
                    "the text of an element with xj:type=\"{hint}\" is not of that type"
                )));
            }
            out.push_str(word);
        }
        _ => out.push_str(&serde_json::Value::from(text).to_string()),
    }
    if out.len() > MAX_MEMORY { Err(out_of_memory()) } else { Ok(()) }
}

fn element(node: Node, depth: usize, out: &mut String) -> Result<(), Exception> {
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    let is_known =
        |hint: &&str| matches!(*hint, "object" | "array" | "string" | "int" | "float" | "boolean" | "null");
    let (hint, mut members) = (node.attribute(XJ, "type").filter(is_known), members(node));
    let is_container = matches!(hint, Some("object" | "array"));
    if !is_container && (depth > 0 || hint.is_some()) {
        match &members[..] {
            [] => return scalar("", hint, out),
            [Member::Text(text)] => return scalar(text, hint, out),
            [Member::Attribute(only)] if hint.is_some() => return scalar(only.value(), hint, out),
            _ => {}
        }
    }
    members.retain(|member| match member {
        Member::Attribute(attribute) => attribute.value().bytes().any(|byte| byte > b' '),
        Member::Text(text) => text.bytes().any(|byte| byte > b' '),
        Member::Element(_) => true,
    });
    let mut groups = IndexMap::<&str, Vec<&Member>>::new();
    for member in &members {
        let name = match member {
            _ if hint == Some("array") => "",
            Member::Attribute(attribute) if !is_container => attribute.local_name(),
            Member::Element(child) => child.attribute(XJ, "name").unwrap_or(child.local_name()),
            _ => TEXT,
        };
        groups.entry(name).or_default().push(member);
    }
    let list = |group: &[&Member], is_array: bool, out: &mut String| {
        out.push_str(if is_array { "[" } else { "" });
        for (index, member) in group.iter().enumerate() {
            out.push_str(if index > 0 { "," } else { "" });
            match member {
                Member::Attribute(attribute) => scalar(attribute.value(), None, out)?,
                Member::Text(text) => scalar(text, hint, out)?,
                Member::Element(child) => element(*child, depth + 1, out)?,
            }
        }
        out.push_str(if is_array { "]" } else { "" });
        Ok::<(), Exception>(())
    };
    // Members that all have one name become an array in place of the object.
    if hint == Some("array") || (groups.len() == 1 && members.len() > 1) {
        return list(groups.first().map_or(&[], |(_, group)| group), true, out);
    }
    // Otherwise the names that repeat come last, each with an array.
    let mut repeated = Vec::from_iter(&groups);
    java_order::as_hash_map(&mut repeated, |(name, _)| name);
    repeated.retain(|(_, group)| group.len() > 1);
    out.push('{');
    for (index, (name, group)) in
        groups.iter().filter(|(_, group)| group.len() == 1).chain(repeated).enumerate()
    {
        out.push_str(if index > 0 { "," } else { "" });
        scalar(name, None, out)?;
        out.push(':');
        list(group, group.len() > 1, out)?;
    }
    out.push('}');
    Ok(())
}
