//! XML as JSON. Attributes are `@name`, text beside them is `#text`, and children of one name alone are an array.

use std::sync::Arc;

use indexmap::IndexMap;
use indexmap::map::Entry;
use roxmltree::Node;

use super::{Hints, Options, failure};
use crate::base::text_limit::within_limit;
use crate::convert::parse_double;
use crate::model::syntax::attribute_names;
use crate::{Exception, Text, Value};

type Element<'a> = Node<'a, 'a>;
type Object = IndexMap<Text, Value>;

const TEXT: &str = "#text";

impl Options {
    pub(super) fn json_of(&self, root: Element<'_>) -> Result<Value, Exception> {
        // Each element that uses a namespace repeats its URI.
        let uris = root.descendants().filter(Node::is_element).flat_map(|it| namespaces(it).into_values());
        within_limit(uris.map(str::len).sum())?;
        let json = match self.is_array(root, true) {
            _ if self.is_null(root) => return Ok(Value::Null),
            true => self.array(root)?,
            false => self.object(root)?.into(),
        };
        Ok(if self.keeps_root { Object::from([(self.key(name(root)).into(), json)]).into() } else { json })
    }

    /// The value of a child element. `parent` is absent for an item of an array.
    fn value(&self, element: Element<'_>, parent: Option<&Object>) -> Result<Value, Exception> {
        let is_untyped = (!self.skips_namespaces && !namespaces(element).is_empty())
            || (parent.is_none() && element.attributes().len() > 0);
        let hint = |name| self.hint(element, name).filter(|_| !is_untyped).map(str::to_ascii_lowercase);
        let (class, kind) = (hint("json_class"), hint("json_type"));
        Ok(match (class.as_deref(), kind.as_deref()) {
            _ if is_untyped && self.is_null(element) => Value::Null,
            (Some("array"), _) => self.array(element)?,
            (Some("object"), _) => self.member_object(element, parent)?,
            (_, Some("boolean")) => text(element).eq_ignore_ascii_case("true").into(),
            (_, Some("number" | "integer" | "float")) => {
                let digits = text(element);
                let number = digits
                    .parse()
                    .map(Value::integer)
                    .ok()
                    .or_else(|| parse_double(&digits).map(Value::from));
                number.ok_or_else(|| {
                    failure(format!("the element `{}` does not hold a number", name(element)))
                })?
            }
            _ if self.is_array(element, false) => self.array(element)?,
            _ if self.is_object(element) => self.member_object(element, parent)?,
            _ => self.trimmed(&text(element)),
        })
    }

    fn array(&self, element: Element<'_>) -> Result<Value, Exception> {
        let mut items = Vec::new();
        for child in element.children() {
            match child.is_element() {
                true => items.push(self.value(child, None)?),
                false => items.extend(words(child).map(Value::from)),
            }
        }
        Ok(items.into())
    }

    fn object(&self, element: Element<'_>) -> Result<Object, Exception> {
        let mut object = Object::new();
        for (prefix, uri) in namespaces(element).into_iter().filter(|_| !self.skips_namespaces) {
            let key = prefix.map_or("@xmlns".into(), |prefix| format!("@xmlns:{prefix}"));
            object.insert(key.into(), uri.into());
        }
        let hints = ["json_class", "json_type"].map(|name| self.hints.attribute(name));
        for attribute in element.attributes() {
            let name = qualified_name(element, attribute);
            if self.hints == Hints::No || !hints.contains(&name) {
                accumulate(&mut object, &format!("@{}", self.key(name)), self.trimmed(attribute.value()));
            }
        }
        for child in element.children() {
            if child.is_element() {
                let value = self.value(child, Some(&object))?;
                accumulate(&mut object, self.key(name(child)), value);
            } else if let Some(text) = words(child) {
                accumulate(&mut object, TEXT, self.trimmed(text));
            }
        }
        Ok(object)
    }

    /// An object without the namespaces that `parent` has too. If only its text is left, it is that text.
    fn member_object(&self, element: Element<'_>, parent: Option<&Object>) -> Result<Value, Exception> {
        if self.is_null(element) {
            return Ok(Value::Null);
        }
        let mut object = self.object(element)?;
        object.retain(|key, value| {
            !key.starts_with("@xmlns") || parent.and_then(|it| it.get(key)) != Some(value)
        });
        let text = object.get(TEXT).filter(|_| object.len() == 1).cloned();
        Ok(text.unwrap_or_else(|| object.into()))
    }

    fn hint<'a>(&self, element: Element<'a>, name: &'static str) -> Option<&'a str> {
        let name = self.hints.attribute(name);
        element
            .attributes()
            .find(|it| it.namespace().is_none() && it.name() == name)
            .map(|it| it.value().trim())
    }

    fn has_only(&self, element: Element<'_>, hints: &[&'static str]) -> bool {
        element.attributes().len() == hints.iter().filter(|name| self.hint(element, name).is_some()).count()
    }

    /// Under `skipWhitespace`, json-lib also takes for null an element whose text is not blank, which loses that text.
    fn is_null(&self, element: Element<'_>) -> bool {
        let is_bare = self.has_only(element, &["json_class", "json_type"]);
        match element.has_children() {
            false => is_bare || self.hint(element, "json_null").is_some(),
            true => {
                self.skips_white_space && is_bare && only_text(element).is_some_and(|it| words(it).is_none())
            }
        }
    }

    fn is_array(&self, element: Element<'_>, is_root: bool) -> bool {
        let is_marked = self.hint(element, "json_class").is_some_and(|it| it.eq_ignore_ascii_case("array"));
        let is_bare = self.has_only(element, &["json_class", "json_type"]);
        (is_marked || (is_bare && self.has_items(element, is_root))) && namespaces(element).is_empty()
    }

    /// Whether the children look like the items of an array.
    fn has_items(&self, element: Element<'_>, is_root: bool) -> bool {
        let mut names = element.children().filter(Node::is_element).map(name);
        match (element.children().take(2).count(), names.next()) {
            _ if only_text(element).is_some() => is_root,
            (0, _) => true,
            (1, Some(_)) => self.skips_white_space,
            (_, None) => false,
            (_, Some(first)) => {
                (self.skips_white_space || element.children().all(|child| words(child).is_none()))
                    && names.all(|name| name == first)
            }
        }
    }

    fn is_object(&self, element: Element<'_>) -> bool {
        only_text(element).is_none()
            || !namespaces(element).is_empty()
            || !self.has_only(element, &["json_class", "json_type", "json_null"])
    }

    fn key<'a>(&self, name: &'a str) -> &'a str {
        name.split_once(':').filter(|_| self.removes_prefixes).map_or(name, |(_, local)| local)
    }

    fn trimmed(&self, text: &str) -> Value {
        if self.trims { text.trim_matches(|it| it <= ' ') } else { text }.into()
    }
}

/// A repeated key gets an array. As in json-lib, a first value that is an array takes the later ones in.
fn accumulate(object: &mut Object, key: &str, value: Value) {
    match object.entry(key.into()) {
        Entry::Vacant(entry) => _ = entry.insert(value),
        Entry::Occupied(entry) => match entry.into_mut() {
            Value::List(items) => Arc::make_mut(items).push(value),
            first => *first = vec![std::mem::take(first), value].into(),
        },
    }
}

/// The text of a text node, unless it is blank.
fn words(node: Element<'_>) -> Option<&str> {
    node.text().filter(|text| node.is_text() && !text.trim().is_empty())
}

fn only_text(element: Element<'_>) -> Option<Element<'_>> {
    element.first_child().filter(|child| child.is_text() && !child.has_siblings())
}

fn text(element: Element<'_>) -> String {
    element.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect()
}

/// The source from the element's start tag on.
fn source(element: Element<'_>) -> &str {
    &element.document().input_text()[element.range()]
}

/// The name with its prefix.
fn name(element: Element<'_>) -> &str {
    source(element)[1..].split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default()
}

fn qualified_name<'a>(element: Element<'a>, attribute: roxmltree::Attribute<'a, 'a>) -> &'a str {
    element.document().input_text().get(attribute.range_qname()).unwrap_or(attribute.name())
}

/// The prefixes that the element uses or declares, with their URIs.
fn namespaces(element: Element<'_>) -> IndexMap<Option<&str>, &str> {
    let own = name(element).split_once(':').map(|(prefix, _)| prefix);
    let others = attribute_names(source(element)).filter_map(|name| match name.split_once(':') {
        Some(("xmlns", prefix) | (prefix, _)) => Some(Some(prefix)).filter(|_| prefix != "xml"),
        None => (name == "xmlns").then_some(None),
    });
    let with_uri =
        |prefix| Some((prefix, element.lookup_namespace_uri(prefix).filter(|uri| !uri.is_empty())?));
    std::iter::once(own).chain(others).filter_map(with_uri).collect()
}
