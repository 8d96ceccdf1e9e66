//! The part of a failure record that describes the message as it was first received, so that a replay can
//! restore it.
//!
//! Stores lose information: folders and tables keep no headers, brokers drop Camel's headers, and most forget
//! whether a body was text. This record fills those gaps. It never holds a credential or a secret.
//!
//! What the route removed or changed is only in the fields `receivedBody` and `receivedHeaders`. The other fields
//! describe the letter without them, as the first release reads it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};
use sha2::{Digest, Sha256};

use super::attributes::ReceivedAttributes;
use super::encoding::{Encoder, MAX_PLAIN_BYTES, Place, decode};
use super::polled::RecordedPoll;
use super::received::{Header, ReceivedBody, ReceivedHeaders};
use crate::base::exchange::{Polled, Received};
use crate::base::redact::names_credential;
use crate::convert::{Charset, body_text};
use crate::{Exchange, Failure, Headers, Message, Pattern, Redactor, Text, Value};

/// Size limits in bytes of JSON, which keep the uncompressed headers small enough for any broker.
const MAX_HEADER_BYTES: usize = 1000;
const MAX_TOTAL_HEADER_BYTES: usize = 8000;

/// The most headers whose type alone is recorded.
const MAX_WITHHELD_TYPES: usize = 20;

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
    /// The same in all letters of one message.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message_id: Option<String>,
    /// Whether another failure of the message has made a letter before this one.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub further_letter: bool,
    /// Present if the dead letter's own body does not give the received one.
    #[serde(skip_serializing_if = "Option::is_none")]
    received_body: Option<ReceivedBody>,
    /// Present if `headers` lacks some.
    #[serde(skip_serializing_if = "Option::is_none")]
    received_headers: Option<ReceivedHeaders>,
    /// Whether the message was replayed from a dead letter that had only a changed body.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    changed_earlier: bool,
    /// The types of the headers that a replay reads from the dead letter, since a store may change them.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    withheld_types: BTreeMap<String, String>,
    /// Present if the message was taken from a `seda:` queue with properties or variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    received_attributes: Option<ReceivedAttributes>,
    /// A digest of the receiving route's `from`, if that route has no id of its own. An edit may give its generated id
    /// to another route.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_digest: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    polled: Vec<RecordedPoll>,
    /// If the message is a completed group, the id of the `aggregate` into whose steps it is replayed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aggregate: Option<String>,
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

    /// Describes the `first` message. `exchange` is the dead letter that is being sent.
    pub fn of(first: &Received, failure: &Failure, exchange: &Exchange, is_recoded: bool) -> Self {
        let (original, current, redactor) = (&first.message, &exchange.message, &failure.redactor);
        let mut body = (original.body == current.body).then(|| Body::of(&original.body, redactor));
        let survives_store = match (&body, &current.body) {
            (None | Some(Body::Other), _) => false,
            (Some(Body::Null | Body::Map(_)), _) => true,
            _ if is_recoded => false,
            (_, Value::Text(_)) => Charset::of(exchange).is_none_or(|charset| charset == Charset::default()),
            _ => true,
        };
        let mut arrival = match first.replay.as_ref().filter(|it| !it.is_passed_on).map(|it| &it.earlier) {
            Some(Some(earlier)) => {
                body = body.filter(|_| earlier.original_body);
                let mut arrival = earlier.arrival.clone().unwrap_or_default();
                if (arrival.received_headers.is_some() || arrival.received_attributes.is_some())
                    && !failure.may_record_received()
                {
                    arrival.forget_received();
                }
                arrival
            }
            replay => {
                let mut arrival = Self {
                    charset: exchange
                        .property(CHARSET)
                        .map(|name| name.to_string())
                        .filter(|name| name.len() <= 40 && name.bytes().all(|byte| byte.is_ascii_graphic())),
                    in_out: first.pattern == Pattern::InOut,
                    foreign: replay.is_some(),
                    received_attributes: ReceivedAttributes::of(
                        first,
                        || failure.may_record_received(),
                        redactor,
                    ),
                    ..Self::default()
                };
                arrival.record_headers(&original.headers, &current.headers, redactor);
                arrival.record_withheld_types(&original.headers, redactor);
                let is_incomplete = original.headers.iter().any(|(name, _)| arrival.takes_from_letter(name));
                if is_incomplete && failure.may_record_received() {
                    arrival.received_headers = ReceivedHeaders::of(
                        &original.headers,
                        |name| arrival.takes_from_letter(name),
                        |name, value| is_changed(name, value, &original.headers, &current.headers),
                        redactor,
                    );
                }
                arrival
            }
        };
        let earlier = first.replay.as_ref().and_then(|replay| replay.earlier.as_ref());
        arrival.body = body;
        arrival.polled = RecordedPoll::all_of(first, exchange, redactor);
        arrival.from_digest = failure.unnamed_from.as_ref().map(|uri| Self::digest(uri, redactor));
        arrival.aggregate = first.aggregate.as_ref().map(Text::to_string);
        arrival.message_id = Some(first.id().into());
        arrival.further_letter = !first.is_first_recorded(failure.serial);
        arrival.changed_earlier = earlier.is_some_and(|earlier| !earlier.original_body);
        arrival.received_body = (!survives_store && failure.may_record_received())
            .then(|| ReceivedBody::of(&original.body, &current.body, redactor))
            .flatten();
        arrival
    }

    fn record_headers(&mut self, original: &Headers, current: &Headers, redactor: &Redactor) {
        let (mut kept, mut size, encoder) = (Map::new(), 0, Encoder { redactor, place: Place::Plain });
        for (name, value) in original.iter() {
            let json = encoder.encode(value).map(|json| (json.to_string().len(), json));
            size += name.len() + 4;
            match json.filter(|(length, _)| *length <= MAX_HEADER_BYTES && !names_credential(name)) {
                _ if is_changed(name, value, original, current) => self.changed.push(name.to_string()),
                None => self.withheld.push(name.to_string()),
                Some((length, json)) => {
                    size += length;
                    kept.insert(name.to_string(), json);
                }
            }
            if size > MAX_TOTAL_HEADER_BYTES || !encoder.accepts(name) {
                (self.withheld, self.changed) = Default::default();
                return;
            }
        }
        self.headers = Some(kept);
    }

    fn record_withheld_types(&mut self, original: &Headers, redactor: &Redactor) {
        let encoder = Encoder { redactor, place: Place::Plain };
        let withheld = original.iter().filter(|(name, _)| {
            let is_withheld = names_credential(name) || self.withheld.iter().any(|it| it == name.as_str());
            is_withheld && name.len() <= 100 && encoder.accepts(name)
        });
        self.withheld_types = withheld
            .take(MAX_WITHHELD_TYPES)
            .map(|(name, value)| (name.to_string(), type_name(value).into()))
            .collect();
    }

    /// The dead letter's header `name`, with the type that it was received with. `Err` has it as it is stored.
    fn withheld_value(&self, name: &str, stored: &Headers) -> Result<Value, Option<Value>> {
        let value = stored.get(name).ok_or(None)?;
        let converted = match value {
            Value::Bytes(bytes) => str::from_utf8(bytes).ok().map(Value::from),
            Value::Text(text) => Some(text.as_bytes().to_vec().into()),
            _ => None,
        };
        let fits = |value: &Value| self.withheld_types.get(name).is_none_or(|it| it == type_name(value));
        [value.clone()].into_iter().chain(converted).find(fits).ok_or_else(|| Some(value.clone()))
    }

    /// What [`Self::from_digest`] holds for a route that consumes `uri`.
    pub fn digest(uri: &str, redactor: &Redactor) -> String {
        Sha256::digest(redactor.redact(uri).as_bytes())
            .iter()
            .take(8)
            .map(|byte| format!("{byte:02x}"))
            .collect()
    }

    /// Whether a reader that ignores `received_headers` takes this header from the dead letter.
    pub fn takes_from_letter(&self, name: &str) -> bool {
        self.headers.is_none() || self.withheld.iter().chain(&self.changed).any(|known| known == name)
    }

    /// The messages that `poll` and `pollEnrich` took before the failure.
    pub fn polled(&self) -> impl Iterator<Item = Polled> {
        self.polled.iter().filter_map(RecordedPoll::read)
    }

    pub fn has_received_body(&self) -> bool {
        self.received_body.is_some()
    }

    pub fn forget_received(&mut self) {
        (self.received_body, self.received_headers) = (None, None);
        self.received_attributes.iter_mut().for_each(ReceivedAttributes::forget);
    }

    /// Whether [`Self::restore`] gives the body that first came in. `is_original` is the record's `original_body`.
    pub fn restores_body(&self, stored: &Value, is_original: bool) -> bool {
        match self.received_body.as_ref().and_then(ReceivedBody::read) {
            Some(_) => !self.changed_earlier,
            None => is_original && self.body(stored).is_some(),
        }
    }

    /// Restores the received body from the `stored` one. `None` if the stored body is not the received one.
    fn body(&self, stored: &Value) -> Option<Value> {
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

    /// What is known of each received header. `None` if not even their names are.
    fn all_headers(&self) -> Option<Vec<(String, Header)>> {
        self.received_headers.as_ref().and_then(ReceivedHeaders::read).or_else(|| {
            let kept = self.headers.clone()?.into_iter().map(|(name, json)| (name, Header::Value(json)));
            let changed = self.changed.iter().map(|name| (name.clone(), Header::Changed));
            let withheld = self.withheld.iter().map(|name| (name.clone(), Header::Withheld));
            Some(kept.chain(changed).chain(withheld).collect())
        })
    }

    pub fn difference(&self, stored: &Headers) -> Option<String> {
        if self.foreign {
            return Some(Self::FOREIGN.into());
        }
        let Some(headers) = self.all_headers() else { return Some(Self::NO_HEADERS.into()) };
        let lost = Vec::from_iter(headers.into_iter().filter_map(|(name, header)| match header {
            Header::Changed => Some(name),
            Header::Withheld if self.withheld_value(&name, stored).is_err() => Some(name),
            _ => None,
        }));
        if !lost.is_empty() {
            return Some(format!("these headers were not kept as they came: {}", lost.join(", ")));
        }
        let lacks_attributes = self.received_attributes.as_ref().is_some_and(|it| it.is_incomplete);
        lacks_attributes.then(|| "it was queued with a property or a variable that was not recorded".into())
    }

    pub fn restore(&self, stored: &Message) -> Exchange {
        let body =
            self.received_body.as_ref().and_then(ReceivedBody::read).or_else(|| self.body(&stored.body));
        let mut message = Message::new(body.unwrap_or_else(|| stored.body.clone()));
        let Some(headers) = self.all_headers() else {
            return self.exchange(Message { headers: stored.headers.clone(), ..message });
        };
        for (name, header) in headers {
            let value = match header {
                Header::Value(json) => Some(decode(&json)),
                Header::Withheld => self.withheld_value(&name, &stored.headers).map_or_else(|it| it, Some),
                Header::Changed => stored.headers.get(&name).cloned(),
            };
            if let Some(value) = value {
                message.headers.set(name, value);
            }
        }
        self.exchange(message)
    }

    fn exchange(&self, message: Message) -> Exchange {
        let mut exchange = Exchange::new(message);
        exchange.pattern = if self.in_out { Pattern::InOut } else { Pattern::InOnly };
        exchange.set_property(CHARSET, self.charset.as_deref());
        self.received_attributes.iter().for_each(|attributes| attributes.restore(&mut exchange));
        exchange
    }
}

impl Body {
    fn of(body: &Value, redactor: &Redactor) -> Self {
        match body {
            Value::Null => Self::Null,
            Value::Text(text) => Self::Text(text.len()),
            Value::Bytes(bytes) => Self::Bytes(bytes.len()),
            Value::Map(_) => (Encoder { redactor, place: Place::Plain }.encode(body))
                .filter(|json| json.to_string().len() <= MAX_PLAIN_BYTES)
                .map_or(Self::Other, Self::Map),
            _ => Self::Other,
        }
    }
}

/// The name under which `withheldTypes` has the type of `value`.
fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Text(_) => "text",
        Value::Bytes(_) => "bytes",
        Value::Bool(_) => "boolean",
        Value::Int(_) => "int",
        Value::Long(_) => "long",
        Value::Double(_) => "double",
        _ => "other",
    }
}

/// Whether the route has removed or changed a header. Camel's own do not count, since stores drop them anyway.
fn is_changed(name: &str, value: &Value, original: &Headers, current: &Headers) -> bool {
    let differs = |name: &str, value| !name.starts_with("Camel") && current.get(name) != Some(value);
    // A map, such as `CamelKafkaHeaders`, may repeat the other headers.
    differs(name, value)
        || matches!(value, Value::Map(map) if map.keys().any(|key| {
            original.get(key).is_some_and(|value| differs(key, value))
        }))
}
