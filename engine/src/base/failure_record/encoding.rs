//! Writes values as JSON that keeps Java's types, and refuses those that hold a credential or a secret.

use std::sync::{Arc, LazyLock};

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use crate::base::redact::{names_credential, secret_option};
use crate::{LazyList, Message, Redactor, Text, Value};

/// The longest text or byte array that a record holds uncompressed.
pub(super) const MAX_PLAIN_BYTES: usize = 4000;
const MAX_PLAIN_DEPTH: usize = 8;
/// A map takes three levels of JSON, and the parser reads 128.
const MAX_COMPRESSED_DEPTH: usize = 40;
/// The most JSON that the items of a lazy list may take, since they can be far larger than their document.
const MAX_ITEM_BYTES: usize = 32 << 20;

/// Where in the record the JSON goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// Into the record's own JSON, which must be small enough for any broker.
    Plain,
    CompressedHeader,
    /// The caller checks the body's fields for credentials.
    CompressedBody,
    /// Not in a record: a repository keeps the message itself, so nothing is withheld.
    Repository,
}

#[derive(Clone, Copy)]
pub(super) struct Encoder<'a> {
    pub redactor: &'a Redactor,
    pub place: Place,
}

impl Encoder<'_> {
    /// Whether `text` is free of secrets, and fits its place. PostgreSQL's `jsonb` rejects U+0000, which would
    /// fail the whole dead letter.
    pub fn accepts(self, text: &str) -> bool {
        if self.place == Place::Repository {
            return true;
        }
        let fits = self.place != Place::Plain || text.len() <= MAX_PLAIN_BYTES && !text.contains('\0');
        // The first option of a query, as in `CamelHttpQuery`, has no `?` by which the redactor would find it.
        let is_query = self.place != Place::CompressedBody && secret_option(text).is_some();
        fits && !is_query && self.redactor.redact(text) == text
    }

    /// Zero bytes are skipped, so that a secret is also found in UTF-16.
    pub fn accepts_bytes(self, bytes: &[u8]) -> bool {
        (self.place != Place::Plain || bytes.len() <= MAX_PLAIN_BYTES)
            && self.accepts(&String::from_utf8_lossy(bytes).replace('\0', ""))
    }

    /// `None` if the value must not or cannot be recorded.
    pub fn encode(self, value: &Value) -> Option<Json> {
        self.nested(value, 0)
    }

    fn nested(self, value: &Value, depth: usize) -> Option<Json> {
        let is_plain = self.place == Place::Plain;
        let inner = |value: &Value| self.nested(value, depth + 1);
        let text = |text: &Text| self.accepts(text).then(|| json!(text.as_str()));
        let pair = |key: &Text, value: &Value| {
            let is_safe =
                matches!(self.place, Place::CompressedBody | Place::Repository) || !names_credential(key);
            Some(json!([text(key).filter(|_| is_safe)?, inner(value)?]))
        };
        Some(match value {
            _ if depth > if is_plain { MAX_PLAIN_DEPTH } else { MAX_COMPRESSED_DEPTH } => return None,
            Value::Null => Json::Null,
            Value::Bool(flag) => json!(flag),
            Value::Int(number) => json!(number),
            Value::Text(it) => text(it)?,
            Value::Long(number) => json!({"long": number}),
            Value::Date(millis) => json!({"date": millis}),
            Value::Double(number) => json!({"double": number.to_string()}),
            Value::BigNumber(digits) => json!({"number": digits.as_str()}),
            Value::Bytes(bytes) if self.accepts_bytes(bytes) => {
                json!({"bytes": BASE64_STANDARD.encode(bytes)})
            }
            Value::List(items) => items.iter().map(inner).collect::<Option<_>>()?,
            Value::Map(map) => {
                // `CamelKafkaHeaders` may hold an earlier failure record. Nesting those would make each larger
                // than the last.
                let is_record =
                    |key: &str| self.place == Place::CompressedHeader && key.starts_with("Sarban");
                // As pairs, since `jsonb` would sort the keys of an object.
                let pairs =
                    map.iter().filter(|(key, _)| !is_record(key)).map(|(key, value)| pair(key, value));
                json!({"map": pairs.collect::<Option<Json>>()?})
            }
            // The first release reads the plain part, and does not know the tags below.
            _ if is_plain => return None,
            Value::Json(tree) => json!({"json": inner(tree)?}),
            Value::Entry(entry) => json!({"entry": pair(&entry.0, &entry.1)?}),
            Value::Nodes(nodes) => json!({"nodes": nodes.iter().map(text).collect::<Option<Json>>()?}),
            Value::Class(name) => json!({"class": name.as_str()}),
            // Each item is JSON in a text, which takes less memory than a tree and is read only when it is asked for.
            Value::Lazy(list) => {
                let mut room = MAX_ITEM_BYTES;
                let items = list.items().map(|item| {
                    let headers = item.headers.iter().map(|(name, value)| pair(name, value));
                    let json = json!([inner(&item.body)?, headers.collect::<Option<Json>>()?]).to_string();
                    room = room.checked_sub(json.len() + size_of::<Json>())?;
                    Some(json)
                });
                let items = items.collect::<Option<Json>>()?;
                json!({"lazy": [inner(list.document())?, items]})
            }
            _ => return None,
        })
    }
}

/// The value with any secrets in it. `None` if it holds an exception, or is nested too deep.
pub(crate) fn encode_whole(value: &Value) -> Option<Json> {
    static NO_SECRETS: LazyLock<Redactor> = LazyLock::new(Redactor::default);
    Encoder { redactor: &NO_SECRETS, place: Place::Repository }.encode(value)
}

fn decode_item(text: &str) -> Message {
    let json: Json = serde_json::from_str(text).unwrap_or_default();
    let mut item = Message::new(decode(&json[0]));
    for header in json[1].as_array().into_iter().flatten() {
        item.headers.set(header[0].as_str().unwrap_or_default(), decode(&header[1]));
    }
    item
}

pub(crate) fn decode(json: &Json) -> Value {
    let text = |json: &Json| json.as_str().map(Text::from);
    let entry = |pair: &Json| Some((text(&pair[0])?, decode(&pair[1])));
    let tagged = |(tag, inner): (&String, &Json)| {
        Some(match tag.as_str() {
            "long" => Value::Long(inner.as_i64()?),
            "date" => Value::Date(inner.as_i64()?),
            "double" => Value::Double(inner.as_str()?.parse().ok()?),
            "number" => Value::BigNumber(text(inner)?),
            "bytes" => BASE64_STANDARD.decode(inner.as_str()?).ok()?.into(),
            "map" => inner.as_array()?.iter().map(entry).collect::<Option<IndexMap<_, _>>>()?.into(),
            "json" => decode(inner).into_json(),
            "entry" => Value::Entry(Arc::new(entry(inner)?)),
            "nodes" => Value::Nodes(Arc::new(inner.as_array()?.iter().map(text).collect::<Option<_>>()?)),
            "class" => Value::Class(text(inner)?),
            "lazy" => {
                let items: Arc<[Text]> = inner[1].as_array()?.iter().map(text).collect::<Option<_>>()?;
                let kept_bytes = items.iter().map(|item| item.len()).sum();
                Value::Lazy(LazyList::new(decode(&inner[0]), kept_bytes, move || {
                    let items = items.clone();
                    (0..items.len()).map(move |index| decode_item(&items[index]))
                }))
            }
            _ => return None,
        })
    };
    match json {
        Json::Null => Value::Null,
        Json::Bool(flag) => (*flag).into(),
        Json::Number(number) => number.as_i64().map(Value::integer).unwrap_or_default(),
        Json::String(text) => text.as_str().into(),
        Json::Array(items) => Vec::from_iter(items.iter().map(decode)).into(),
        Json::Object(fields) => fields.iter().next().and_then(tagged).unwrap_or_default(),
    }
}
