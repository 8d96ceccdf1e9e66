//! The data format `jacksonXml`: XML to and from maps, as Jackson maps it for a class with no annotations.
//!
//! The mapping is handwritten because no crate has Jackson's conventions.

use std::collections::HashSet;
use std::sync::Arc;

use base64::Engine as _;
use indexmap::IndexMap;
use indexmap::map::Entry;
use roxmltree::Node;

use super::class::Class;
use super::jackson::{self, Jackson, MISMATCH};
use super::xml::{self, MAX_DEPTH, checked_name};
use crate::base::text_limit::MAX_TEXT;
use crate::convert::class_name;
use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller, text_of, with_body};
use crate::runtime::endpoint::OptionSource;
use crate::{Exception, Exchange, Message, Problem, Text, Value, options};

pub(crate) const CONTENT_TYPE: &str = "application/xml";
const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

options! {
    struct Options {
        root: Option<Text> = Field::new(
            "rootName",
            Kind::Text,
            "The root element to write, in place of the name of `unmarshalType` or of the body's class. Camel lacks it.",
        ),
    }
}

static SHAPE: Shape = Shape::new(
    "jacksonXml",
    "XML as maps. Attributes and children are entries, and repeated children are a list.",
    &[jackson::Options::FIELDS, Options::FIELDS],
)
.aliases(&["jacksonxml"])
.lacking(jackson::LACKING);

pub(super) struct JacksonXml;

impl DataFormat for JacksonXml {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        let (root, settings) = (Options::read(source)?.root, Jackson::read(source)?);
        root.as_deref().map(checked_name).transpose().map_err(Problem::invalid)?;
        Ok(Box::new(Mapper { root, settings }))
    }
}

struct Mapper {
    root: Option<Text>,
    settings: Jackson,
}

impl Marshaller for Mapper {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let body = self.settings.prepared(&exchange.message.body);
        let of_class = match (&self.settings.class, &body) {
            (Some(Class::Own(name)), Value::Map(_)) => Some(name.as_str()),
            _ => None,
        };
        let xml = write(&body, self.root.as_deref().or(of_class), self.settings.is_pretty)?;
        Ok(self.settings.written(exchange, xml, CONTENT_TYPE))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let as_list = matches!(self.settings.class, Some(Class::Array(_) | Class::List));
        Ok(with_body(exchange, self.settings.fitted(read(exchange, as_list)?, MISMATCH)?))
    }
}

/// The content of the body's root element, as a map or as the list of its children.
pub(crate) fn read(exchange: &Exchange, as_list: bool) -> Result<Value, Exception> {
    let malformed = |reason: String| Exception::new("com.fasterxml.jackson.core.JsonParseException", reason);
    let text = text_of(exchange).map_err(|it| malformed(it.to_string()))?;
    let document = xml::parse(&text).map_err(malformed)?;
    let root = document.root_element();
    Ok(match as_list {
        _ if is_nil(root) => Value::Null,
        true => Vec::from_iter(members(root).into_iter().map(|(_, value)| value)).into(),
        false => map_of(members(root)),
    })
}

fn is_nil(element: Node<'_, '_>) -> bool {
    matches!(element.attribute((SCHEMA_INSTANCE, "nil")), Some("true" | "1"))
}

fn value_of(element: Node<'_, '_>) -> Value {
    if is_nil(element) {
        Value::Null
    } else if attributes(element).next().is_some() || element.children().any(|it| it.is_element()) {
        map_of(members(element))
    } else {
        String::from_iter(element.children().filter(Node::is_text).filter_map(|it| it.text())).into()
    }
}

fn attributes<'a>(element: Node<'a, '_>) -> impl Iterator<Item = (&'a str, Value)> {
    let plain =
        element.attributes().filter(|it| (it.namespace(), it.name()) != (Some(SCHEMA_INSTANCE), "nil"));
    plain.map(|attribute| (attribute.name(), attribute.value().into()))
}

/// The attributes and children by their local names. Text that is not blank has the empty name.
fn members<'a>(element: Node<'a, '_>) -> Vec<(&'a str, Value)> {
    let (mut members, mut text) = (Vec::from_iter(attributes(element)), String::new());
    for child in element.children().map(Some).chain([None]) {
        match child {
            Some(node) if node.is_text() => text += node.text().unwrap_or_default(),
            Some(node) if !node.is_element() => {}
            _ => {
                members.extend(text.chars().any(|it| it > ' ').then(|| ("", text.as_str().into())));
                text.clear();
                members.extend(child.map(|child| (child.tag_name().name(), value_of(child))));
            }
        }
    }
    members
}

/// The values of a repeated name become a list.
fn map_of(members: Vec<(&str, Value)>) -> Value {
    let (mut map, mut repeated) = (IndexMap::<Text, Value>::new(), HashSet::new());
    for (name, value) in members {
        match map.entry(name.into()) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(entry) => match entry.into_mut() {
                first if repeated.insert(name) => *first = vec![std::mem::take(first), value].into(),
                Value::List(items) => Arc::make_mut(items).push(value),
                _ => {}
            },
        }
    }
    map.shrink_to_fit();
    map.into()
}

/// With no `root`, the root element is named after the class that the body has in Java.
pub(crate) fn write(body: &Value, root: Option<&str>, is_pretty: bool) -> Result<String, Exception> {
    let (class, content) = match body {
        Value::Json(tree) if matches!(**tree, Value::Map(_)) => ("ObjectNode", &**tree),
        Value::Json(tree) => ("ArrayNode", &**tree),
        Value::Bytes(_) => ("bytes", body),
        _ => (class_name(body).rsplit(['.', '$']).next().unwrap_or_default(), body),
    };
    let wrapped =
        matches!(content, Value::List(_)).then(|| IndexMap::from([("item".into(), content.clone())]).into());
    let mut writer = Writer { out: String::new(), is_pretty };
    let written = writer.element(root.unwrap_or(class), wrapped.as_ref().unwrap_or(content), 0);
    written
        .map_err(|reason| Exception::new("com.fasterxml.jackson.databind.JsonMappingException", reason))?;
    writer.line_break(0);
    Ok(writer.out)
}

struct Writer {
    out: String,
    is_pretty: bool,
}

impl Writer {
    /// A list is written as one element for each item. The error is the reason.
    fn element(&mut self, name: &str, value: &Value, depth: usize) -> Result<(), String> {
        match value {
            _ if depth > MAX_DEPTH => {
                return Err(format!("the value nests deeper than the limit of {MAX_DEPTH}"));
            }
            Value::List(items) => return items.iter().try_for_each(|item| self.element(name, item, depth)),
            Value::Json(tree) => return self.element(name, tree, depth),
            _ if name.is_empty() && !matches!(value, Value::Map(_)) => return self.text(value),
            _ if depth > 0 => self.line_break(depth),
            _ => {}
        }
        // Each item of a list repeats the name.
        if self.out.len() > MAX_TEXT {
            return Err(format!("the XML is over the limit of {} MiB", MAX_TEXT >> 20));
        }
        self.out.extend(["<", checked_name(name)?, ">"]);
        let start = self.out.len();
        match value {
            Value::Map(entries) => {
                // Indentation would become part of the text.
                let was_pretty = self.is_pretty;
                self.is_pretty &= !entries.contains_key("");
                entries.iter().try_for_each(|(key, value)| self.element(key, value, depth + 1))?;
                if self.out.len() > start {
                    self.line_break(depth);
                }
                self.is_pretty = was_pretty;
            }
            scalar => self.text(scalar)?,
        }
        if self.out.len() == start && matches!(value, Value::Map(_) | Value::Null) {
            self.out.insert(start - 1, '/');
        } else {
            self.out.extend(["</", name, ">"]);
        }
        Ok(())
    }

    fn text(&mut self, value: &Value) -> Result<(), String> {
        let text = match value {
            Value::Bytes(bytes) => base64::prelude::BASE64_STANDARD.encode(bytes).into(),
            Value::Date(millis) => millis.to_string().into(),
            other => other.to_text().unwrap_or_default(),
        };
        xml::push_escaped(&mut self.out, &text, |previous, character| match (previous, character) {
            (None | Some(']'), '>') => Some("&gt;"),
            (_, '\r') => Some("&#xd;"),
            _ => None,
        })
    }

    fn line_break(&mut self, depth: usize) {
        if self.is_pretty {
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n("  ", depth));
        }
    }
}
