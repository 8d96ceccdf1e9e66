//! Converts between Camel's messages and RabbitMQ's, as `spring-rabbitmq` does.

use bytes::Bytes;
use indexmap::IndexMap;
use lapin::BasicProperties;
use lapin::message::Delivery;
use lapin::types::{AMQPValue, DecimalValue, FieldTable, ShortString};
use sarban_engine::{Exception, Exchange, FailureRecord, Headers, Message, Text, Value, convert};

use super::failure::unconvertible;
use super::limits;
use super::wire::odd;
use crate::amqp::text::{decode_text, text_or_bytes};
use crate::amqp::{is_internal, outgoing_headers};
use crate::content_type::{parameter, without_non_utf8_charset};
use crate::odd_text::is_odd;

/// The prefix of the headers that represent a message's properties.
const PREFIX: &str = "CamelSpringRabbitmq";
const PERSISTENT: u8 = 2;
/// The header that a quorum queue adds to a requeued message.
pub(super) const DELIVERY_COUNT: &str = "x-delivery-count";

/// The headers with which the broker's plugins hold a message back or drop it.
const PLUGIN_HEADERS: [&str; 2] = ["x-delay", DUPLICATE_ID];
const DUPLICATE_ID: &str = "x-deduplication-header";

type Setter = fn(BasicProperties, ShortString) -> BasicProperties;

/// The properties that a route can set through headers. As in Camel, a send removes those headers.
const SETTABLE: [&str; 13] = [
    "AppId",
    "ClusterId",
    "ContentEncoding",
    "ContentLength",
    "ContentType",
    "CorrelationId",
    "DeliveryMode",
    "Expiration",
    "MessageId",
    "Priority",
    "ReplyTo",
    "Timestamp",
    "Type",
];

pub(super) fn header<'a>(exchange: &'a Exchange, name: &str) -> Option<&'a Value> {
    exchange.message.headers.get(&format!("{PREFIX}{name}"))
}

/// Removes the headers that apply to one send only.
pub(super) fn remove_property_headers(headers: &mut Headers) {
    let is_spent = |name: &str| {
        SETTABLE.contains(&name) || ["RoutingOverrideKey", "ExchangeOverrideName"].contains(&name)
    };
    headers.retain(|name, _| !name.strip_prefix(PREFIX).is_some_and(is_spent));
}

/// Builds the properties and the body to publish. A dead letter must be stored safely, so it omits what is
/// too long, and what would make it expire, go to further queues, or get a reply.
pub(super) fn write(exchange: &Exchange) -> Result<(BasicProperties, Bytes), Exception> {
    let is_dead = exchange.dead_letter().is_some();
    let fitting = |what: &str, text: &str| {
        limits::short(what, text)
            .map(Some)
            .or_else(|why| if is_dead { Ok(None) } else { Err(unconvertible(why)) })
    };
    let (body, is_text) = match &exchange.message.body {
        Value::Bytes(bytes) => (bytes.clone(), false),
        Value::Null => (Bytes::new(), false),
        _ => {
            let text = FailureRecord::json_body(exchange).or_else(|| convert::body_text(exchange));
            (text.unwrap_or_default().to_string().into(), true)
        }
    };
    let mut headers = FieldTable::default();
    let diverts = |name: &str| {
        ["CC", "BCC"].contains(&name)
            || PLUGIN_HEADERS.contains(&name) && exchange.routing_header(name).is_none()
    };
    let is_left_out = |name: &str| {
        (is_dead && diverts(name)) || (name == DUPLICATE_ID && exchange.repeats_received_header(name))
    };
    for (name, value) in outgoing_headers(exchange).filter(|(name, _)| !is_left_out(name)) {
        if let Some(name) = fitting("a header's name", &name)? {
            headers.insert(name, to_amqp(&value));
        }
    }
    let mode = header(exchange, "DeliveryMode").and_then(Value::to_text);
    let is_transient = mode.is_some_and(|mode| mode == "1" || mode == "NON_PERSISTENT") && !is_dead;
    let mut properties = BasicProperties::default()
        .with_headers(headers)
        .with_delivery_mode(if is_transient { 1 } else { PERSISTENT })
        .with_content_type(if is_text { "text/plain" } else { "application/octet-stream" }.into());

    let texts: [(&str, Setter); 9] = [
        ("AppId", BasicProperties::with_app_id),
        ("ClusterId", BasicProperties::with_cluster_id),
        ("ContentEncoding", BasicProperties::with_content_encoding),
        ("ContentType", BasicProperties::with_content_type),
        ("CorrelationId", BasicProperties::with_correlation_id),
        ("Expiration", BasicProperties::with_expiration),
        ("MessageId", BasicProperties::with_message_id),
        ("ReplyTo", BasicProperties::with_reply_to),
        ("Type", BasicProperties::with_type),
    ];
    for (name, set) in
        texts.into_iter().filter(|(name, _)| !(is_dead && ["Expiration", "ReplyTo"].contains(name)))
    {
        if let Some(Value::Bytes(bytes)) = header(exchange, name)
            && is_odd(bytes)
            && bytes.len() <= usize::from(u8::MAX)
        {
            properties = odd::set(properties, set, bytes);
        } else if let Some(text) = header(exchange, name).and_then(Value::to_text)
            && let Some(text) = fitting(&format!("{PREFIX}{name}"), &text)?
        {
            properties = set(properties, text);
        }
    }
    if let Some(priority) = header(exchange, "Priority").and_then(Value::to_integer) {
        properties = properties.with_priority(priority.clamp(0, 255) as u8);
    }
    if let Some(millis) = header(exchange, "Timestamp").and_then(Value::to_integer) {
        properties = properties.with_timestamp(millis.max(0) as u64 / 1000);
    }
    if is_text {
        let given = properties.content_type().as_ref().map_or("", ShortString::as_str);
        let content_type = without_non_utf8_charset(given);
        properties = properties.with_content_type(content_type.into()).with_content_encoding("UTF-8".into());
    }
    Ok((properties, body))
}

/// The body's charset. Spring puts it in `content_encoding`, which other clients use for compression.
pub(super) fn charset_of(properties: &BasicProperties) -> Option<&str> {
    let encoding = properties.content_encoding().as_ref().map(ShortString::as_str);
    encoding.or_else(|| parameter(properties.content_type().as_ref()?.as_str(), "charset"))
}

/// Converts `delivery` to a message, moving its body out.
pub(super) fn read(delivery: &mut Delivery) -> Message {
    let (bytes, properties) = (std::mem::take(&mut delivery.data), &delivery.properties);
    let mut headers = Headers::default();
    for (name, value) in properties.headers().iter().flatten().filter(|(name, _)| !is_internal(name.as_str()))
    {
        headers.set(name.as_str(), from_amqp(value));
    }
    let text =
        |text: &Option<ShortString>| text.as_ref().map_or(Value::Null, |it| odd::value(properties, it));
    let mode = |mode| if mode == PERSISTENT { "PERSISTENT" } else { "NON_PERSISTENT" };
    let known: [(&str, Value); 18] = [
        ("AppId", text(properties.app_id())),
        ("ClusterId", text(properties.cluster_id())),
        ("ContentEncoding", text(properties.content_encoding())),
        ("ContentLength", (!bytes.is_empty()).then_some(bytes.len() as i64).into()),
        ("ContentType", text(properties.content_type())),
        ("CorrelationId", text(properties.correlation_id())),
        ("DeliveryMode", properties.delivery_mode().map(mode).into()),
        ("DeliveryTag", (delivery.delivery_tag as i64).into()),
        ("ExchangeName", odd::value(properties, &delivery.exchange)),
        ("Expiration", text(properties.expiration())),
        ("MessageId", text(properties.message_id())),
        ("Priority", properties.priority().map(i32::from).into()),
        ("Redelivered", delivery.redelivered.into()),
        ("ReplyTo", text(properties.reply_to())),
        ("RoutingKey", odd::value(properties, &delivery.routing_key)),
        ("Timestamp", properties.timestamp().map(millis).into()),
        ("Type", text(properties.kind())),
        ("UserId", text(properties.user_id())),
    ];
    for (name, value) in known.into_iter().filter(|(_, value)| !value.is_null()) {
        headers.set(format!("{PREFIX}{name}"), value);
    }
    let is_text = properties.content_type().as_ref().is_some_and(|it| it.as_str().starts_with("text"));
    Message { body: if is_text { decode_text(bytes, charset_of(properties)) } else { bytes.into() }, headers }
}

pub(super) fn millis(seconds: u64) -> i64 {
    i64::try_from(seconds).unwrap_or(i64::MAX).saturating_mul(1000)
}

pub(super) fn from_amqp(value: &AMQPValue) -> Value {
    match value {
        AMQPValue::Void => Value::Null,
        AMQPValue::Boolean(flag) => (*flag).into(),
        AMQPValue::ShortShortInt(number) => Value::Int((*number).into()),
        AMQPValue::ShortShortUInt(number) => Value::Int((*number).into()),
        AMQPValue::ShortInt(number) => Value::Int((*number).into()),
        AMQPValue::ShortUInt(number) => Value::Int((*number).into()),
        AMQPValue::LongInt(number) => Value::Int(*number),
        AMQPValue::LongUInt(number) => Value::Long((*number).into()),
        AMQPValue::LongLongInt(number) => Value::Long(*number),
        // Convert through text, so that 0.1 does not become 0.10000000149.
        AMQPValue::Float(number) => number.to_string().parse::<f64>().ok().into(),
        AMQPValue::Double(number) => (*number).into(),
        AMQPValue::DecimalValue(decimal) => Value::BigNumber(decimal_text(*decimal).into()),
        AMQPValue::Timestamp(seconds) => Value::Date(millis(*seconds)),
        AMQPValue::ShortString(text) => text.as_str().into(),
        AMQPValue::LongString(text) => text_or_bytes(text.as_bytes().into()),
        AMQPValue::ByteArray(bytes) => bytes.as_slice().to_vec().into(),
        AMQPValue::FieldArray(items) => Vec::from_iter(items.as_slice().iter().map(from_amqp)).into(),
        AMQPValue::FieldTable(entries) => IndexMap::from_iter(
            entries.into_iter().map(|(key, value)| (Text::from(key.as_str()), from_amqp(value))),
        )
        .into(),
    }
}

/// The digits of a decimal, with as many after the point as its scale. Its value is signed, as in Java's client.
fn decimal_text(DecimalValue { scale, value }: DecimalValue) -> String {
    let (value, scale) = (value as i32, usize::from(scale));
    let digits = format!("{:0width$}", value.unsigned_abs(), width = scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    format!("{}{whole}{}{fraction}", if value < 0 { "-" } else { "" }, if scale > 0 { "." } else { "" })
}

/// `None` if the digits do not fit in the 32 bits of a decimal.
fn decimal(digits: &str) -> Option<DecimalValue> {
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let value: i32 = format!("{whole}{fraction}").parse().ok()?;
    Some(DecimalValue { scale: fraction.len().try_into().ok()?, value: value as u32 })
}

fn to_amqp(value: &Value) -> AMQPValue {
    match value {
        Value::Null => AMQPValue::Void,
        Value::Bool(flag) => AMQPValue::Boolean(*flag),
        Value::Int(number) => AMQPValue::LongInt(*number),
        Value::Long(number) => AMQPValue::LongLongInt(*number),
        // RabbitMQ closes the connection at a number that is not finite.
        Value::Double(number) if number.is_finite() => AMQPValue::Double(*number),
        Value::Date(millis) if *millis >= 0 => AMQPValue::Timestamp(millis.unsigned_abs() / 1000),
        Value::BigNumber(digits) => decimal(digits)
            .map_or_else(|| AMQPValue::LongString(digits.as_str().into()), AMQPValue::DecimalValue),
        Value::Bytes(bytes) => AMQPValue::ByteArray(bytes.to_vec().into()),
        Value::List(items) => AMQPValue::FieldArray(Vec::from_iter(items.iter().map(to_amqp)).into()),
        Value::Map(entries) => {
            let entries =
                entries.iter().map(|(key, value)| (ShortString::truncated(key.as_str()), to_amqp(value)));
            AMQPValue::FieldTable(std::collections::BTreeMap::from_iter(entries).into())
        }
        other => AMQPValue::LongString(other.to_string().into()),
    }
}
