//! Records as messages and back, in the forms that Camel's default serializers give them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::Bytes;
use indexmap::IndexMap;
use rdkafka::Message as _;
use rdkafka::message::{BorrowedMessage, Header, Headers as _, OwnedHeaders};
use sarban_engine::convert::Charset;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Exception, Exchange, FailureRecord, FromText, Message, Problem, Text, Value, one_of};

pub(super) const KEY: &str = "CamelKafkaKey";

/// The most headers that are read from a record. A message finds its headers by going through them all.
const MAX_HEADERS: usize = 10_000;

/// How a key or a value is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    String,
    ByteArray,
    Integer,
    Long,
}

impl FromText for Format {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let class = text.trim().trim_start_matches("org.apache.kafka.common.serialization.");
        let name = class.strip_suffix("Serializer").or(class.strip_suffix("Deserializer")).unwrap_or(class);
        let known = [
            ("String", Self::String),
            ("ByteArray", Self::ByteArray),
            ("Integer", Self::Integer),
            ("Long", Self::Long),
        ];
        one_of(name, &known).map_err(|_| {
            Problem::unsupported("serializer", text)
                .help("use Kafka's own for String, ByteArray, Integer or Long")
        })
    }
}

impl Format {
    /// Bytes that do not fit the format stay bytes, so that they can reach a dead letter endpoint whole.
    pub fn read(self, bytes: Option<&Bytes>) -> Value {
        let Some(bytes) = bytes else { return Value::Null };
        let value = match self {
            Self::String => str::from_utf8(bytes).ok().map(Value::from),
            Self::Integer => bytes[..].try_into().ok().map(i32::from_be_bytes).map(Value::from),
            Self::Long => bytes[..].try_into().ok().map(i64::from_be_bytes).map(Value::from),
            Self::ByteArray => None,
        };
        value.unwrap_or_else(|| bytes.clone().into())
    }

    /// As in Camel, the charset of a message turns its bytes into a string, or its text into bytes.
    pub fn write_in(self, charset: Option<Charset>, value: &Value) -> Result<Option<Bytes>, Exception> {
        match (self, value, charset.filter(|charset| *charset != Charset::default())) {
            (Self::String, Value::Bytes(bytes), Some(charset)) => {
                Ok(Some(charset.decode(bytes).into_owned().into()))
            }
            (Self::ByteArray, Value::Text(text), Some(charset)) => Ok(Some(charset.encode(text))),
            _ => self.write(value),
        }
    }

    pub fn write(self, value: &Value) -> Result<Option<Bytes>, Exception> {
        let bytes = match (self, value) {
            (_, Value::Null) => return Ok(None),
            (_, Value::Bytes(bytes)) => Some(bytes.clone()),
            (Self::String | Self::ByteArray, _) => Some(value.to_string().into()),
            (Self::Long, _) => value.to_integer().map(|number| Bytes::copy_from_slice(&number.to_be_bytes())),
            (Self::Integer, _) => {
                let number = value.to_integer().and_then(|number| i32::try_from(number).ok());
                number.map(|number| Bytes::copy_from_slice(&number.to_be_bytes()))
            }
        };
        let refusal = "the serializer needs a whole number within its range";
        bytes
            .map(Some)
            .ok_or_else(|| Exception::new("org.apache.kafka.common.errors.SerializationException", refusal))
    }
}

/// A record that waits for its turn. It is a copy: the client's own would keep a whole fetch in memory.
pub(super) struct Record {
    pub offset: i64,
    pub timestamp: Option<i64>,
    pub key: Option<Bytes>,
    value: Option<Bytes>,
    headers: Box<[(Text, Option<Bytes>)]>,
}

impl Record {
    pub fn copy_of(record: &BorrowedMessage<'_>) -> Self {
        let headers = record.headers().into_iter().flat_map(|headers| {
            // The client panics on a name that is not UTF-8. Such a header is left out.
            let read = |index| catch_unwind(AssertUnwindSafe(|| headers.try_get(index))).ok().flatten();
            (0..headers.count().min(MAX_HEADERS)).filter_map(read)
        });
        Self {
            offset: record.offset(),
            timestamp: record.timestamp().to_millis(),
            key: record.key().map(Bytes::copy_from_slice),
            value: record.payload().map(Bytes::copy_from_slice),
            headers: headers
                .map(|header| (header.key.into(), header.value.map(Bytes::copy_from_slice)))
                .collect(),
        }
    }

    pub fn header(&self, name: &str) -> Option<&Bytes> {
        self.headers.iter().rfind(|(known, _)| known == name)?.1.as_ref()
    }

    /// About how much memory it takes.
    pub fn weight(&self) -> usize {
        const ALLOCATION: usize = 32;
        let weigh = |bytes: &Option<Bytes>| bytes.as_ref().map_or(0, |bytes| bytes.len() + ALLOCATION);
        let headers =
            self.headers.iter().map(|header| size_of_val(header) + header.0.len() + weigh(&header.1));
        size_of::<Self>() + weigh(&self.key) + weigh(&self.value) + headers.sum::<usize>()
    }
}

/// How a consumer reads records.
#[derive(Clone, Copy)]
pub(super) struct Decoder {
    key: Format,
    value: Format,
    headers: Format,
}

impl Decoder {
    pub fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let headers = match endpoint.given("headerDeserializer")? {
            Some(class) if class.ends_with("ToStringKafkaHeaderDeserializer") => Format::String,
            Some(class) if !class.ends_with("DefaultKafkaHeaderDeserializer") => {
                return Err(Problem::unsupported("header deserializer", &class));
            }
            _ => Format::ByteArray,
        };
        Ok(Self { key: endpoint.get("keyDeserializer")?, value: endpoint.get("valueDeserializer")?, headers })
    }

    /// For what the producer of `endpoint` has written.
    pub fn of_written(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let (key, value) = (endpoint.get("keySerializer")?, endpoint.get("valueSerializer")?);
        Ok(Self { key, value, headers: Format::ByteArray })
    }

    pub fn exchange(&self, topic: &Text, partition: i32, record: &Record) -> Exchange {
        let mut message = Message::new(self.value.read(record.value.as_ref()));
        let headers = &mut message.headers;
        let all =
            record.headers.iter().map(|(name, value)| (name.clone(), self.headers.read(value.as_ref())));
        let all = IndexMap::<Text, Value>::from_iter(all);
        for (name, value) in all.iter().filter(|(name, _)| !is_camels(name) && !has_prefix(name, "Sarban")) {
            headers.set(name.clone(), value.clone());
        }
        headers.set("CamelKafkaTopic", topic.clone());
        headers.set("CamelKafkaPartition", partition);
        headers.set("CamelKafkaOffset", record.offset);
        headers.set("CamelKafkaHeaders", all);
        if record.key.is_some() {
            headers.set(KEY, self.key.read(record.key.as_ref()));
        }
        if let Some(timestamp) = record.timestamp {
            headers.set("CamelKafkaTimestamp", timestamp);
            headers.set("CamelMessageTimestamp", timestamp);
        }
        let mut exchange = Exchange::new(message);
        exchange.set_source(format!("kafka:{topic}/{partition}/{}", record.offset));
        exchange
    }
}

/// The headers of the record for a message, with the failure record if it is a dead letter.
pub(super) fn headers_of(exchange: &Exchange) -> OwnedHeaders {
    let failure = FailureRecord::of(exchange).map(|record| record.headers()).unwrap_or_default();
    let is_replaced = |name: &str| failure.iter().any(|(own, _)| own.eq_ignore_ascii_case(name));
    let mut headers = OwnedHeaders::new();
    for (name, value) in
        exchange.message.headers.iter().filter(|(name, _)| !is_camels(name) && !is_replaced(name))
    {
        let bytes: &[u8] = match value {
            Value::Text(text) => text.as_bytes(),
            Value::Bytes(bytes) => bytes,
            Value::Bool(true) => b"true",
            Value::Bool(false) => b"false",
            Value::Int(number) => &number.to_be_bytes(),
            Value::Long(number) => &number.to_be_bytes(),
            Value::Double(number) => &number.to_be_bytes(),
            _ => continue,
        };
        headers = headers.insert(Header { key: name, value: Some(bytes) });
    }
    failure.iter().fold(headers, |headers, (key, value)| headers.insert(Header { key, value: Some(value) }))
}

/// Such headers steer a route, so they neither come in from a record nor go out in one.
fn is_camels(name: &str) -> bool {
    ["Camel", "org.apache.camel.", "kafka."].iter().any(|prefix| has_prefix(name, prefix))
}

fn has_prefix(name: &str, prefix: &str) -> bool {
    name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
