//! The properties of an MQTT 5 message, as a map with the names of Paho's `MqttProperties`.

use indexmap::IndexMap;
use rumqttc_v5::PublishProperties;
use sarban_engine::{Exception, FailureRecord, Text, Value};

use super::illegal;
use super::settings::{check_text, check_topic};

pub(super) const HEADER: &str = "CamelPahoMqtt5MsgProperties";

fn map<const N: usize>(entries: [(&str, Value); N]) -> Value {
    let present = entries.into_iter().filter(|(_, value)| !value.is_null());
    IndexMap::<Text, Value>::from_iter(present.map(|(name, value)| (name.into(), value))).into()
}

pub(super) fn to_header(properties: PublishProperties) -> Value {
    // A sender must not be able to forge a failure record.
    let user = properties.user_properties.into_iter().filter(|(key, _)| !key.starts_with("Sarban"));
    let user = Vec::from_iter(user.map(|(key, value)| map([("key", key.into()), ("value", value.into())])));
    map([
        ("contentType", properties.content_type.into()),
        ("responseTopic", properties.response_topic.into()),
        ("correlationData", properties.correlation_data.into()),
        ("messageExpiryInterval", properties.message_expiry_interval.map(i64::from).into()),
        ("payloadFormat", (properties.payload_format_indicator == Some(1)).into()),
        ("userProperties", user.into()),
    ])
}

/// `is_utf8` says whether the body that is sent is. A broker may refuse one that is wrongly declared so.
pub(super) fn from_header(header: &Value, is_utf8: bool) -> Result<PublishProperties, Exception> {
    let invalid = |why: &str| illegal(format!("Invalid header {HEADER}: {why}"));
    let text = |value: &Value| {
        let text = value.to_text().unwrap_or_default();
        check_text(&text).map(|()| text.to_string()).map_err(invalid)
    };
    let Value::Map(entries) = plain(header) else { return Err(invalid("it is not a map")) };
    let mut properties = PublishProperties::default();
    for (name, value) in entries.iter().filter(|(_, value)| !value.is_null()) {
        match (name.as_str(), plain(value)) {
            ("contentType", _) => properties.content_type = Some(text(value)?),
            ("responseTopic", _) => {
                check_topic(properties.response_topic.insert(text(value)?)).map_err(invalid)?;
            }
            ("correlationData", Value::Bytes(bytes)) => properties.correlation_data = Some(bytes.clone()),
            ("correlationData", _) => properties.correlation_data = Some(value.to_string().into()),
            ("messageExpiryInterval", _) => {
                let seconds = value.to_integer().and_then(|seconds| u32::try_from(seconds).ok());
                properties.message_expiry_interval =
                    Some(seconds.ok_or_else(|| invalid("messageExpiryInterval is not a number of seconds"))?);
            }
            ("payloadFormat", _) => {
                properties.payload_format_indicator = (is_utf8 && value.to_string() == "true").then_some(1);
            }
            ("userProperties", Value::Map(pairs)) => {
                for (key, value) in pairs.iter() {
                    properties.user_properties.push((text(&key.clone().into())?, text(value)?));
                }
            }
            ("userProperties", Value::List(pairs)) => {
                for pair in pairs.iter() {
                    let part = |name: &str| match plain(pair) {
                        Value::Map(parts) if parts.contains_key(name) => text(&parts[name]),
                        _ => Err(invalid("a user property has no key or no value")),
                    };
                    properties.user_properties.push((part("key")?, part("value")?));
                }
            }
            _ => return Err(invalid(&format!("`{name}` is not a property, or has the wrong type"))),
        }
    }
    Ok(properties)
}

fn plain(value: &Value) -> &Value {
    if let Value::Json(inner) = value { inner } else { value }
}

/// Adds the headers of a dead letter as user properties. One that is too long for a property goes on in further ones of
/// the same name.
pub(super) fn add_record(properties: &mut PublishProperties, record: &FailureRecord) {
    for (name, ascii) in record.headers() {
        let pieces = ascii.as_bytes().chunks(u16::MAX.into());
        properties.user_properties.extend(pieces.map(|it| (name.into(), String::from_utf8_lossy(it).into())));
    }
}
