//! Builds values from the events of the YAML parser.

use std::collections::{HashMap, HashSet};

use base64::Engine as _;
use indexmap::IndexMap;
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput, Tag};

use super::scalar::Type;
use super::{CANNOT_CONSTRUCT, Class, FAILURE, Options};
use crate::runtime::data_format::MAX_VALUES;
use crate::{Exception, Text, Value};

/// How deep lists and maps may nest, as in SnakeYAML.
const MAX_DEPTH: usize = 50;
/// How much the aliases of a document may repeat, by [`Node::size`].
const MAX_REPEATED_BYTES: usize = 16 << 20;
const CANNOT_COMPOSE: &str = "org.yaml.snakeyaml.composer.ComposerException";

/// SnakeYAML takes a closing bracket that stands no deeper than its key, and writes it so under `prettyFlow`. The parser
/// does not, so such a document is read again with those brackets moved in.
pub(super) fn document(text: &str, options: &Options) -> Result<Value, Exception> {
    read(text, options).or_else(|failure| {
        if !failure.message().is_some_and(|it| it.ends_with("invalid indentation")) {
            return Err(failure);
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let kept = block_scalar_lines(&indent_brackets(&text, &HashSet::new())).ok_or(failure)?;
        read(&indent_brackets(&text, &kept), options)
    })
}

/// Indents the lines that start with a closing bracket, except those whose numbers are `kept`.
fn indent_brackets(text: &str, kept: &HashSet<usize>) -> String {
    let lines = text.split_inclusive('\n').zip(1..).flat_map(|(line, number)| {
        let is_moved = line.trim_start().starts_with([']', '}']) && !kept.contains(&number);
        [if is_moved { "  " } else { "" }, line]
    });
    lines.collect()
}

/// The numbers of the lines in which indentation is part of a text. `None` if the document is malformed.
fn block_scalar_lines(text: &str) -> Option<HashSet<usize>> {
    let (mut parser, mut lines) = (Parser::new_from_str(text), HashSet::new());
    while let Some(next) = parser.next_event() {
        match next.ok()? {
            (Event::StreamEnd, _) => break,
            (Event::Scalar(_, ScalarStyle::Literal | ScalarStyle::Folded, ..), span) => {
                lines.extend(span.start.line()..=span.end.line());
            }
            _ => {}
        }
    }
    Some(lines)
}

fn read(text: &str, options: &Options) -> Result<Value, Exception> {
    let mut reader = Reader {
        parser: Parser::new_from_str(text),
        options,
        has_own_class: options.class.as_ref().is_some_and(Class::is_own),
        anchors: HashMap::new(),
        line: 1,
        values: 0,
        aliases: 0,
        repeated_bytes: 0,
    };
    let mut document = None;
    loop {
        match reader.next()? {
            Event::StreamEnd => return Ok(document.unwrap_or_default()),
            Event::DocumentStart(_) if document.is_some() => {
                return Err(reader.failure(CANNOT_COMPOSE, "a second document begins"));
            }
            Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
            event => document = Some(reader.node(event, 0)?.value),
        }
    }
}

/// A value, with what it would cost a later step. An alias shares its anchor's memory, but is written out in full.
#[derive(Clone, Default)]
struct Node {
    value: Value,
    /// The length of its text, and 16 bytes for each value.
    size: usize,
    height: usize,
}

impl Node {
    /// Counts `part` in, and returns its value.
    fn take(&mut self, part: Self) -> Value {
        self.size += part.size;
        self.height = self.height.max(part.height + 1);
        part.value
    }
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    options: &'a Options,
    has_own_class: bool,
    anchors: HashMap<usize, Node>,
    line: usize,
    values: usize,
    aliases: usize,
    repeated_bytes: usize,
}

impl<'a> Reader<'a> {
    fn failure(&self, kind: &str, reason: &str) -> Exception {
        Exception::new(kind, format!("line {} of the YAML: {reason}", self.line))
    }

    fn next(&mut self) -> Result<Event<'a>, Exception> {
        let Some(next) = self.parser.next_event() else { return Ok(Event::StreamEnd) };
        self.line = next.as_ref().map_or_else(|error| error.marker().line(), |(_, span)| span.start.line());
        next.map(|(event, _)| event).map_err(|error| {
            let kind = match error.info() {
                reason if reason.contains("unknown anchor") => CANNOT_COMPOSE,
                reason if reason.starts_with("while parsing") => "org.yaml.snakeyaml.parser.ParserException",
                _ => "org.yaml.snakeyaml.scanner.ScannerException",
            };
            self.failure(kind, error.info())
        })
    }

    fn within(&self, count: usize, limit: usize, what: &str) -> Result<(), Exception> {
        if count > limit {
            return Err(self.failure(FAILURE, &format!("it is over the limit of {limit} {what}")));
        }
        Ok(())
    }

    fn node(&mut self, event: Event<'a>, depth: usize) -> Result<Node, Exception> {
        self.values += 1;
        self.within(self.values, MAX_VALUES, "values")?;
        self.within(depth, MAX_DEPTH, "levels")?;
        let mut node = Node { size: 16, ..Node::default() };
        let anchor = match event {
            Event::Alias(anchor) => return self.alias(anchor, depth),
            Event::Scalar(text, style, anchor, tag) => {
                node.size += text.len();
                node.value = self.scalar(&text, style == ScalarStyle::Plain, tag.as_deref())?;
                anchor
            }
            Event::SequenceStart(anchor, tag) => {
                self.check_tag(tag.as_deref(), "seq")?;
                let mut items = Vec::new();
                while let Some(event) = Some(self.next()?).filter(|it| *it != Event::SequenceEnd) {
                    items.push(node.take(self.node(event, depth + 1)?));
                }
                node.value = items.into();
                anchor
            }
            Event::MappingStart(anchor, tag) => {
                self.check_tag(tag.as_deref(), "map")?;
                node.value = self.entries(&mut node, depth)?.into();
                anchor
            }
            _ => return Err(self.failure(FAILURE, "a value is missing")),
        };
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    fn alias(&mut self, anchor: usize, depth: usize) -> Result<Node, Exception> {
        let node = self.anchors.get(&anchor).cloned();
        let node = node.ok_or_else(|| self.failure(FAILURE, "an alias stands inside its own anchor"))?;
        self.aliases += usize::from(matches!(node.value, Value::List(_) | Value::Map(_)));
        self.repeated_bytes += node.size;
        self.within(self.aliases, self.options.max_aliases, "aliases of lists and maps")?;
        self.within(self.repeated_bytes, MAX_REPEATED_BYTES, "bytes that aliases repeat")?;
        self.within(depth + node.height, MAX_DEPTH, "levels")?;
        Ok(node)
    }

    fn entries(&mut self, map: &mut Node, depth: usize) -> Result<IndexMap<Text, Value>, Exception> {
        let mut entries = IndexMap::new();
        while let Some(event) = Some(self.next()?).filter(|it| *it != Event::MappingEnd) {
            let written = match &event {
                Event::Scalar(text, ScalarStyle::Plain, ..) => Some(Text::from(&**text)),
                _ => None,
            };
            let key = map.take(self.node(event, depth + 1)?);
            if matches!(key, Value::List(_) | Value::Map(_)) {
                return Err(self.failure(CANNOT_CONSTRUCT, "a key is a list or a map"));
            }
            let event = self.next()?;
            let value = map.take(self.node(event, depth + 1)?);
            match written {
                Some(key) if key == "<<" => self.merge(&value, &mut entries)?,
                // A key is always text, so `on` and `010` stay as they are written.
                written => _ = entries.insert(written.unwrap_or_else(|| key.to_string().into()), value),
            }
        }
        Ok(entries)
    }

    fn merge(&self, source: &Value, entries: &mut IndexMap<Text, Value>) -> Result<(), Exception> {
        let maps = if let Value::List(maps) = source { maps } else { std::slice::from_ref(source) };
        for map in maps {
            let Value::Map(map) = map else {
                return Err(self.failure(CANNOT_CONSTRUCT, "`<<` takes a map or a list of maps"));
            };
            for (key, value) in map.iter() {
                entries.entry(key.clone()).or_insert_with(|| value.clone());
            }
        }
        Ok(())
    }

    fn check_tag(&self, tag: Option<&Tag>, usual: &str) -> Result<(), Exception> {
        match tag.filter(|tag| !(tag.is_yaml_core_schema() && tag.suffix == usual)) {
            Some(_) if !self.has_own_class && !self.options.allows_any_tag => Err(self.unknown_tag()),
            _ => Ok(()),
        }
    }

    fn unknown_tag(&self) -> Exception {
        self.failure(CANNOT_CONSTRUCT, "a tag names a type that cannot be made here")
    }

    fn scalar(&self, text: &str, is_plain: bool, tag: Option<&Tag>) -> Result<Value, Exception> {
        let Some(tag) = tag else {
            let typed = if is_plain { Type::of(text).value(text) } else { None };
            // The types of a class's fields are unknown. So `01234` and `no`, which a type would change, stay text.
            let is_safe = |value: &Value| !self.has_own_class || value.is_null() || value.to_string() == text;
            return Ok(typed.filter(is_safe).unwrap_or_else(|| text.into()));
        };
        let value = match if tag.is_yaml_core_schema() { tag.suffix.as_str() } else { "" } {
            "str" => Type::Text.value(text),
            "null" => Type::Null.value(text),
            "bool" => Type::Bool.value(text),
            "int" => Type::Int.value(text),
            "float" => Type::Float.value(text),
            "timestamp" => Type::Timestamp.value(text),
            "binary" => base64::prelude::BASE64_STANDARD
                .decode(String::from_iter(text.split_whitespace()))
                .ok()
                .map(Value::from),
            _ => return Err(self.unknown_tag()),
        };
        value.ok_or_else(|| self.failure(CANNOT_CONSTRUCT, "a value is not of the type that its tag names"))
    }
}
