//! The part of a failure record that describes the message as it was first received, so that a replay can
//! restore it.
//!
//! Stores lose information: folders and tables keep no headers, brokers drop Camel's headers, and most forget
//! whether a body was text. This record fills those gaps. It never holds a credential, nor a received value
//! that the route removed or changed, since the route may have done so to keep it out of the store.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json, json};

use crate::base::redact::names_credential;
use crate::convert::body_text;
use crate::{Exchange, Headers, Message, Pattern, Redactor, Text, Value};

/// Size limits in bytes of JSON, which keep the record small enough for any broker.
const MAX_HEADER_BYTES: usize = 1000;
const MAX_TOTAL_HEADER_BYTES: usize = 8000;
const MAX_BODY_BYTES: usize = 4000;
const MAX_DEPTH: usize = 8;

const CHARSET: &str = "CamelCharsetName";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Arrival {
    /// The received headers. `None` if they were too large, or if one of their names cannot be recorded.
    #[serde(skip_serializing_if = "Option::is_none")]
    headers: Option<Map<String, Json>>,
    /// The names of headers whose values are secret or cannot be recorded. A replay reads them from the dead
    /// letter.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    withheld: Vec<String>,
    /// The names of headers that the route removed or changed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    changed: Vec<String>,
    /// `None` if the dead letter's body is not the received one.
    #[serde(skip_serializing_if = "Option::is_none")]
    body: Option<Body>,
    #[serde(skip_serializing_if = "Option::is_none")]
    charset: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    in_out: bool,
    /// Whether the message was replayed from a dead letter that had no failure record.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    foreign: bool,
}

/// The type of the received body. The length reveals whether an endpoint has since re-encoded or appended to
/// it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Body {
    Null,
    Text(usize),
    Bytes(usize),
    /// A map, such as an SQL row or a form. It is recorded whole, because its text cannot be parsed back.
    Map(Json),
    Other,
}

impl Arrival {
    pub const FOREIGN: &str = "no record says whether the message was changed";
    pub const NO_HEADERS: &str = "the first headers were not recorded";

    /// Describes the `original` message. `exchange` is the dead letter that is being sent.
    pub fn of(original: &Message, pattern: Pattern, exchange: &Exchange, redactor: &Redactor) -> Self {
        let mut arrival = Self {
            body: (original.body == exchange.message.body).then(|| Body::of(&original.body, redactor)),
            charset: exchange
                .property(CHARSET)
                .map(|name| name.to_string())
                .filter(|name| name.len() <= 40 && name.bytes().all(|byte| byte.is_ascii_graphic())),
            in_out: pattern == Pattern::InOut,
            ..Self::default()
        };
        match exchange.replay().filter(|replay| !replay.is_passed_on).map(|replay| &replay.earlier) {
            Some(Some(earlier)) => {
                let body = arrival.body.filter(|_| earlier.original_body);
                Self { body, ..earlier.arrival.clone().unwrap_or_default() }
            }
            replay => {
                arrival.foreign = replay.is_some();
                arrival.record_headers(&original.headers, &exchange.message.headers, redactor);
                arrival
            }
        }
    }

    fn record_headers(&mut self, original: &Headers, current: &Headers, redactor: &Redactor) {
        let (mut kept, mut size) = (Map::new(), 0);
        let is_changed = |name: &str, value| !name.starts_with("Camel") && current.get(name) != Some(value);
        for (name, value) in original.iter() {
            // A map, such as `CamelKafkaHeaders`, may repeat the other headers.
            let repeats_changed = matches!(value, Value::Map(map) if map.keys().any(|key| {
                original.get(key).is_some_and(|value| is_changed(key, value))
            }));
            let json = encode(value, redactor, 0).map(|json| (json.to_string().len(), json));
            size += name.len() + 4;
            match json.filter(|(length, _)| *length <= MAX_HEADER_BYTES && !names_credential(name)) {
                _ if is_changed(name, value) || repeats_changed => self.changed.push(name.to_string()),
                None => self.withheld.push(name.to_string()),
                Some((length, json)) => {
                    size += length;
                    kept.insert(name.to_string(), json);
                }
            }
            if size > MAX_TOTAL_HEADER_BYTES || !is_recordable(name, redactor) {
                (self.withheld, self.changed) = Default::default();
                return;
            }
        }
        self.headers = Some(kept);
    }

    /// Restores the received body from the `stored` one. `None` if the stored body is not the received one.
    pub fn body(&self, stored: &Value) -> Option<Value> {
        match (self.body.as_ref()?, stored) {
            (Body::Null, _) => Some(Value::Null),
            (Body::Map(json), _) => Some(decode(json)),
            (Body::Other, Value::Map(_) | Value::List(_)) => Some(stored.clone()),
            (Body::Bytes(length), Value::Bytes(bytes)) => (bytes.len() == *length).then(|| stored.clone()),
            (Body::Bytes(length), Value::Text(text)) => {
                (text.len() == *length).then(|| text.as_bytes().to_vec().into())
            }
            (Body::Text(length), Value::Text(text)) => (text.len() == *length).then(|| stored.clone()),
            (Body::Text(length), Value::Bytes(bytes)) => {
                let as_utf8 = str::from_utf8(bytes).ok().filter(|text| text.len() == *length).map(Text::from);
                let text = as_utf8.or_else(|| body_text(&self.exchange(Message::new(stored.clone()))))?;
                (text.len() == *length).then(|| text.into())
            }
            _ => None,
        }
    }

    pub fn difference(&self, stored: &Headers) -> Option<String> {
        let withheld = self.withheld.iter().filter(|name| stored.get(name).is_none());
        let lost = Vec::from_iter(self.changed.iter().chain(withheld).map(String::as_str));
        match &self.headers {
            _ if self.foreign => Some(Self::FOREIGN.into()),
            None => Some(Self::NO_HEADERS.into()),
            Some(_) if lost.is_empty() => None,
            Some(_) => Some(format!("these headers were not kept as they came: {}", lost.join(", "))),
        }
    }

    pub fn restore(&self, stored: &Message) -> Exchange {
        let mut message = Message::new(self.body(&stored.body).unwrap_or_else(|| stored.body.clone()));
        let Some(headers) = &self.headers else {
            return self.exchange(Message { headers: stored.headers.clone(), ..message });
        };
        headers.iter().for_each(|(name, json)| message.headers.set(name, decode(json)));
        for name in self.withheld.iter().chain(&self.changed) {
            stored.headers.get(name).into_iter().for_each(|value| message.headers.set(name, value.clone()));
        }
        self.exchange(message)
    }

    fn exchange(&self, message: Message) -> Exchange {
        let mut exchange = Exchange::new(message);
        exchange.pattern = if self.in_out { Pattern::InOut } else { Pattern::InOnly };
        exchange.set_property(CHARSET, self.charset.as_deref());
        exchange
    }
}

impl Body {
    fn of(body: &Value, redactor: &Redactor) -> Self {
        match body {
            Value::Null => Self::Null,
            Value::Text(text) => Self::Text(text.len()),
            Value::Bytes(bytes) => Self::Bytes(bytes.len()),
            Value::Map(_) => encode(body, redactor, 0)
                .filter(|json| json.to_string().len() <= MAX_BODY_BYTES)
                .map_or(Self::Other, Self::Map),
            _ => Self::Other,
        }
    }
}

/// Whether `text` is short and free of secrets and of U+0000. PostgreSQL's `jsonb` rejects U+0000, which
/// would fail the whole dead letter.
fn is_recordable(text: &str, redactor: &Redactor) -> bool {
    text.len() <= MAX_BODY_BYTES && !text.contains('\0') && redactor.redact(text) == text
}

/// JSON that keeps Java's types. `None` if the value must not or cannot be recorded.
fn encode(value: &Value, redactor: &Redactor, depth: usize) -> Option<Json> {
    let inner = |value| encode(value, redactor, depth + 1);
    Some(match value {
        _ if depth > MAX_DEPTH => return None,
        Value::Null => Json::Null,
        Value::Bool(flag) => json!(flag),
        Value::Int(number) => json!(number),
        Value::Text(text) if is_recordable(text, redactor) => json!(text.as_str()),
        Value::Long(number) => json!({"long": number}),
        Value::Date(millis) => json!({"date": millis}),
        Value::Double(number) => json!({"double": number.to_string()}),
        Value::BigNumber(digits) => json!({"number": digits.as_str()}),
        Value::Bytes(bytes) if bytes.len() <= MAX_BODY_BYTES => {
            let is_safe = is_recordable(&String::from_utf8_lossy(bytes).replace('\0', ""), redactor);
            is_safe.then(|| json!({"bytes": BASE64_STANDARD.encode(bytes)}))?
        }
        Value::List(items) => items.iter().map(inner).collect::<Option<_>>()?,
        Value::Map(map) => {
            // As pairs, since `jsonb` would sort the keys of an object.
            let pairs = map.iter().map(|(key, value)| {
                let is_safe = is_recordable(key, redactor) && !names_credential(key);
                Some(json!([key.as_str(), inner(value).filter(|_| is_safe)?]))
            });
            json!({"map": pairs.collect::<Option<Json>>()?})
        }
        _ => return None,
    })
}

fn decode(json: &Json) -> Value {
    let tagged = |(tag, inner): (&String, &Json)| {
        Some(match tag.as_str() {
            "long" => Value::Long(inner.as_i64()?),
            "date" => Value::Date(inner.as_i64()?),
            "double" => Value::Double(inner.as_str()?.parse().ok()?),
            "number" => Value::BigNumber(inner.as_str()?.into()),
            "bytes" => BASE64_STANDARD.decode(inner.as_str()?).ok()?.into(),
            "map" => {
                let entry = |pair: &Json| Some((Text::from(pair[0].as_str()?), decode(&pair[1])));
                inner.as_array()?.iter().map(entry).collect::<Option<IndexMap<_, _>>>()?.into()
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
