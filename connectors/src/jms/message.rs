//! Converts between Camel's messages and AMQP 1.0 messages, in the way that JMS clients do.

use std::time::{Duration, SystemTime};

use fe2o3_amqp::types::messaging::annotations::OwnedKey;
use fe2o3_amqp::types::messaging::{
    AmqpValue, ApplicationProperties, Batch, Body, Data, Header, MessageAnnotations, MessageId, Priority,
    Properties,
};
use fe2o3_amqp::types::primitives::{Timestamp, Value as Amqp};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{
    Exception, Exchange, FailureRecord, FromText, Headers, Message, Problem, Text, Value, convert, one_of,
    options,
};

use super::body;
use super::destination::{Destination, DestinationKind};
use super::values::{from_amqp, id_text, to_amqp, to_property};
use crate::amqp::{is_internal, outgoing_headers, unique_id};
use crate::content_type::parameter;
use crate::option_types::Bounded;

pub(super) type AmqpMessage<T> = fe2o3_amqp::types::messaging::Message<Body<T>>;

options! {
    /// How messages are written. A consumer has these options too, for its replies.
    pub(super) struct MessageOptions {
        jms_message_type: Option<BodyType> =
            Field::new("jmsMessageType", Kind::Text, "Sends every body as `Text`, `Bytes` or `Map`."),
        jms_key_format_strategy: Text = Field::new(
            "jmsKeyFormatStrategy",
            Kind::Text,
            "`default` writes `-` and `.` in a header's name as `_HYPHEN_` and `_DOT_`; `passthrough` does not.",
        )
        .default("default"),
        delivery_persistent: bool =
            Field::new("deliveryPersistent", Kind::Flag, "Has the broker keep the message on disk.")
                .default("true"),
        priority: Bounded<u8, 0, 9> = Field::new("priority", Kind::Integer, "From 0 to 9.").default("4"),
        time_to_live: Option<Duration> =
            Field::new("timeToLive", Kind::Duration, "How long the broker keeps the message; 0 is without end."),
        use_message_id_as_correlation_id: bool = Field::flag(
            "useMessageIDAsCorrelationID",
            "A reply is matched to its request by the request's message id, not its correlation id.",
        )
        .aliases(&["useMessageIdAsCorrelationId"]),
    }
}

const TYPE: &str = "x-opt-jms-msg-type";
const DESTINATION: &str = "x-opt-jms-dest";
const REPLY_TO: &str = "x-opt-jms-reply-to";

/// Headers that are not sent as application properties, because they map to fields of the AMQP message or are
/// set by the broker.
const NOT_PROPERTIES: [&str; 16] = [
    "JMSCorrelationID",
    "JMSCorrelationIDAsBytes",
    "JMSDeliveryMode",
    "JMSDeliveryTime",
    "JMSDestination",
    "JMSExpiration",
    "JMSMessageID",
    "JMSPriority",
    "JMSRedelivered",
    "JMSReplyTo",
    "JMSTimestamp",
    "JMSType",
    "JMSXDeliveryCount",
    "JMSXGroupID",
    "JMSXGroupSeq",
    "JMSXUserID",
];

/// The prefixes of the properties with which ActiveMQ routes a message, holds it back, or drops it as a duplicate. A
/// dead letter does not inherit them.
const BROKER_PREFIXES: [&str; 2] = ["_AMQ_", "AMQ_SCHEDULED_"];
/// Artemis confirms and discards a message that has the same value here as an earlier one.
const DUPLICATE_ID: &str = "_AMQ_DUPL_ID";

/// The JMS message type. Each discriminant is its code in the annotation [`TYPE`].
#[derive(Clone, Copy, PartialEq)]
enum BodyType {
    Empty = 0,
    Map = 2,
    Bytes = 3,
    Text = 5,
}

impl FromText for BodyType {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("Text", Self::Text), ("Bytes", Self::Bytes), ("Map", Self::Map)])
    }
}

/// The delivery settings of a message.
#[derive(Clone, Copy)]
pub(super) struct QualityOfService {
    pub persistent: bool,
    pub priority: u8,
    pub time_to_live: Option<Duration>,
}

/// The addressing, ids and delivery settings of one outgoing message.
pub(super) struct Envelope<'a> {
    pub to: &'a Destination,
    pub reply_to: Option<&'a Destination>,
    pub id: &'a str,
    pub correlation_id: Option<MessageId>,
    pub quality: QualityOfService,
}

#[derive(Clone, Copy)]
pub(super) struct Mapping {
    body_type: Option<BodyType>,
    escapes_names: bool,
    pub quality: QualityOfService,
    pub correlates_by_message_id: bool,
}

pub(super) fn now_millis() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as i64
}

pub(super) fn new_id() -> String {
    format!("ID:{}", unique_id())
}

pub(super) fn annotate(message: &mut AmqpMessage<Amqp>, name: &str, value: Amqp) {
    let annotations = message.message_annotations.get_or_insert_with(MessageAnnotations::default);
    annotations.0.insert(OwnedKey::Symbol(name.into()), value);
}

fn annotation<T>(message: &AmqpMessage<T>, name: &str) -> Option<i64> {
    let value = message.message_annotations.as_ref()?.0.get(&OwnedKey::Symbol(name.into()))?;
    from_amqp(value.clone()).to_integer()
}

pub(super) fn reply_to<T>(message: &AmqpMessage<T>) -> Option<Destination> {
    let address = message.properties.as_ref()?.reply_to.as_ref().filter(|address| !address.is_empty())?;
    let kind =
        annotation(message, REPLY_TO).and_then(DestinationKind::of_code).unwrap_or(DestinationKind::Queue);
    Some(Destination { kind, name: address.into() })
}

pub(super) fn charset_of<T>(message: &AmqpMessage<T>) -> Option<Text> {
    parameter(&message.properties.as_ref()?.content_type.as_ref()?.0, "charset").map(Text::from)
}

impl Mapping {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = MessageOptions::read(endpoint)?;
        Ok(Self {
            body_type: options.jms_message_type,
            escapes_names: one_of(
                &options.jms_key_format_strategy,
                &[("default", true), ("passthrough", false)],
            )?,
            quality: QualityOfService {
                persistent: options.delivery_persistent,
                priority: options.priority.0.unwrap_or_default(),
                time_to_live: options.time_to_live,
            },
            correlates_by_message_id: options.use_message_id_as_correlation_id,
        })
    }

    pub(super) fn write(
        &self,
        exchange: &Exchange,
        envelope: Envelope<'_>,
    ) -> Result<AmqpMessage<Amqp>, Exception> {
        let Envelope { to, reply_to, id, correlation_id, quality } = envelope;
        let header = |name| exchange.message.headers.get(name);
        let text = |name| header(name).and_then(Value::to_text).map(String::from);
        let lifetime = quality.time_to_live.filter(|it| !it.is_zero()).map(|it| it.as_millis() as i64);
        let (now, (body_type, body)) = (now_millis(), self.body(exchange)?);
        let mut message = AmqpMessage {
            header: Some(Header {
                durable: quality.persistent,
                priority: Priority(quality.priority),
                ttl: lifetime.and_then(|millis| millis.try_into().ok()),
                ..Header::default()
            }),
            delivery_annotations: None,
            message_annotations: None,
            properties: Some(Properties {
                message_id: Some(MessageId::String(id.into())),
                to: Some(to.name.to_string()),
                subject: text("JMSType"),
                reply_to: reply_to.map(|it| it.name.to_string()),
                correlation_id,
                absolute_expiry_time: lifetime.map(|millis| Timestamp::from_milliseconds(now + millis)),
                creation_time: Some(Timestamp::from_milliseconds(now)),
                group_id: text("JMSXGroupID"),
                group_sequence: header("JMSXGroupSeq")
                    .and_then(Value::to_integer)
                    .map(|number| number as u32),
                ..Properties::default()
            }),
            application_properties: Some(self.properties(exchange)),
            body,
            footer: None,
        };
        annotate(&mut message, TYPE, Amqp::Byte(body_type as i8));
        annotate(&mut message, DESTINATION, Amqp::Byte(to.kind as i8));
        if let Some(reply_to) = reply_to {
            annotate(&mut message, REPLY_TO, Amqp::Byte(reply_to.kind as i8));
        }
        Ok(message)
    }

    fn properties(&self, exchange: &Exchange) -> ApplicationProperties {
        let diverts = |name: &str| {
            (BROKER_PREFIXES.iter().any(|it| name.starts_with(it)) && exchange.routing_header(name).is_none())
                || (name == DUPLICATE_ID && exchange.repeats_received_header(name))
        };
        let headers = outgoing_headers(exchange).filter(|(name, _)| {
            !name.is_empty()
                && !diverts(name)
                && !NOT_PROPERTIES.iter().any(|it| it.eq_ignore_ascii_case(name))
        });
        let name = |name: Text| match self.escapes_names {
            true => name.replace('.', "_DOT_").replace('-', "_HYPHEN_"),
            false => name.into(),
        };
        ApplicationProperties(
            headers.filter_map(|(key, value)| Some((name(key), to_property(&value)?))).collect(),
        )
    }

    fn body(&self, exchange: &Exchange) -> Result<(BodyType, Body<Amqp>), Exception> {
        let illegal = |message: String| Exception::new("java.lang.IllegalArgumentException", message);
        let asked = exchange.routing_header("CamelJmsMessageType").and_then(Value::to_text);
        let asked = asked.map(|text| BodyType::from_text(&text)).transpose();
        let body = &exchange.message.body;
        let natural = match body {
            Value::Null => BodyType::Empty,
            Value::Bytes(_) => BodyType::Bytes,
            Value::Map(_) => BodyType::Map,
            _ => BodyType::Text,
        };
        let body_type = match asked.map(|asked| asked.or(self.body_type).unwrap_or(natural)) {
            Ok(BodyType::Map) if !matches!(body, Value::Map(_) | Value::Null) => {
                Err(illegal("the message type is Map, but the body is not a map".into()))
            }
            other => other.map_err(|problem| illegal(format!("CamelJmsMessageType: {problem}"))),
        };
        // A dead letter falls back to its body's own type. The invalid type may be why the message failed,
        // and the letter must still be sent.
        let body_type = match (exchange.dead_letter(), body_type, body) {
            (None, body_type, _) => body_type?,
            // Nor are its bytes made text, if that would change them.
            (Some(_), Ok(BodyType::Text), Value::Bytes(bytes))
                if convert::body_text(exchange).is_none_or(|text| text.as_bytes() != &bytes[..]) =>
            {
                natural
            }
            (Some(_), body_type, _) => body_type.unwrap_or(natural),
        };
        let json = FailureRecord::json_body(exchange).filter(|_| body_type != BodyType::Map);
        let data = |bytes: Vec<u8>| Body::Data(Batch::new(vec![Data(bytes.into())]));
        let text = || convert::body_text(exchange).unwrap_or_default().to_string();
        let body = match (body_type, body, json) {
            (_, Value::Null, _) => Body::Empty,
            (BodyType::Bytes, _, Some(json)) => data(json.as_bytes().into()),
            (_, _, Some(json)) => Body::Value(AmqpValue(Amqp::String(json.into()))),
            (BodyType::Bytes, ..) => data(convert::body_bytes(exchange).unwrap_or_default().into()),
            (BodyType::Map, ..) => Body::Value(AmqpValue(to_amqp(body))),
            _ => Body::Value(AmqpValue(Amqp::String(text()))),
        };
        Ok((body_type, body))
    }

    pub(super) fn read(&self, mut wire: AmqpMessage<body::Encoded>, from: &Destination) -> Message {
        let mut headers = Headers::default();
        for (name, value) in wire.application_properties.take().into_iter().flat_map(|all| all.0) {
            let name =
                if self.escapes_names { name.replace("_DOT_", ".").replace("_HYPHEN_", "-") } else { name };
            if !is_internal(&name) && !name.eq_ignore_ascii_case("JMSReplyTo") {
                headers.set(name, from_amqp(value.into()));
            }
        }
        let (reply_to, body_type, charset) = (reply_to(&wire), annotation(&wire, TYPE), charset_of(&wire));
        let (header, properties) = (wire.header.unwrap_or_default(), wire.properties.unwrap_or_default());
        let millis = |time: Option<Timestamp>| time.map_or(0, |time| time.milliseconds());
        let created = millis(properties.creation_time);
        let user = properties.user_id.map(|id| String::from_utf8_lossy(&id).into_owned());
        let standard: [(&str, Value); 15] = [
            ("JMSCorrelationID", properties.correlation_id.as_ref().map(id_text).into()),
            ("JMSDeliveryMode", Value::Int(if header.durable { 2 } else { 1 })),
            ("JMSDestination", from.to_string().into()),
            ("JMSExpiration", millis(properties.absolute_expiry_time).into()),
            ("JMSMessageID", properties.message_id.as_ref().map(id_text).into()),
            ("JMSPriority", Value::Int(header.priority.0.min(9).into())),
            ("JMSRedelivered", (header.delivery_count > 0).into()),
            ("JMSReplyTo", reply_to.map(|it| it.to_string()).into()),
            ("JMSTimestamp", created.into()),
            ("JMSType", properties.subject.into()),
            ("JMSXDeliveryCount", Value::integer(i64::from(header.delivery_count) + 1)),
            ("JMSXGroupID", properties.group_id.into()),
            ("JMSXGroupSeq", properties.group_sequence.filter(|it| *it != 0).map(|it| it as i32).into()),
            ("JMSXUserID", user.filter(|it| !it.is_empty()).into()),
            ("CamelMessageTimestamp", created.into()),
        ];
        standard
            .into_iter()
            .filter(|(_, value)| !value.is_null())
            .for_each(|(name, value)| headers.set(name, value));
        let is_text = body_type == Some(BodyType::Text as i64)
            || body_type.is_none() && properties.content_type.is_some_and(|it| body::is_text(&it.0));
        let body = body::read(wire.body, is_text, charset.as_deref());
        let is_empty_bytes = body.is_null() && body_type == Some(BodyType::Bytes as i64);
        Message { body: if is_empty_bytes { Vec::<u8>::new().into() } else { body }, headers }
    }
}
