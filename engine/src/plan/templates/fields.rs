//! What the built-in Kamelets do to the fields of a JSON body and to headers, where no step does it.

use std::sync::Arc;

use indexmap::IndexMap;

use super::built_in::value;
use crate::model::definitions::LocalProperties;
use crate::{Bean, Exception, Exchange, Text, Value, convert};

type Fields = IndexMap<Text, Value>;

const CONTENT_TYPE: &str = "Content-Type";
const JSON: &str = "application/json";
const KAFKA_KEY: &str = "CamelKafkaKey";
/// The property in which `insert-field-action` has evaluated its value.
const FIELD_VALUE: &str = "SarbanFieldValue";

/// The bean of the built-in Kamelet `name`, if it has one.
pub(super) fn bean(name: &str, local: &LocalProperties) -> Option<Bean> {
    let text = |parameter| value(local, parameter).cloned().unwrap_or_default();
    let is_on = |parameter| text(parameter).eq_ignore_ascii_case("true");
    let list = |parameter| Vec::from_iter(text(parameter).split(',').map(|it| Text::from(it.trim())));
    let field = text("field");
    Some(match name {
        "aws-s3-sink" | "minio-sink" => {
            let key_header = if name == "minio-sink" { "CamelMinioObjectName" } else { "CamelAwsS3Key" };
            let has_key_name = local.iter().any(|(parameter, _)| parameter == "keyName");
            processor(move |exchange| {
                if !has_key_name {
                    let named =
                        ["file", "ce-file"].iter().find_map(|it| exchange.routing_header(it)?.to_text());
                    let key = named.filter(|key| !key.is_empty()).unwrap_or_else(|| exchange.id());
                    exchange.message.headers.set(key_header, key);
                }
                Ok(())
            })
        }
        "json-deserialize-action" => processor(|exchange| {
            exchange.message.body = document(exchange)?.into_json();
            exchange.message.headers.remove(CONTENT_TYPE);
            Ok(())
        }),
        "insert-field-action" => processor(move |exchange| {
            let inserted = exchange.property(FIELD_VALUE).and_then(|it| convert::text_in(&it, exchange));
            let (inserted, mut document) = (inserted.map_or(Value::Null, Value::Text), document(exchange)?);
            match &mut document {
                Value::List(items) => Arc::make_mut(items).push(inserted),
                Value::Map(fields) => _ = Arc::make_mut(fields).insert(field.clone(), inserted),
                _ => return Err(not_an_object()),
            }
            set_document(exchange, document)?;
            exchange.set_property(FIELD_VALUE, Value::Null);
            Ok(())
        }),
        "drop-field-action" => processor(move |exchange| {
            let mut document = document(exchange)?;
            if let Value::Map(fields) = &mut document {
                Arc::make_mut(fields).shift_remove(&field);
            }
            set_document(exchange, document)
        }),
        "hoist-field-action" => processor(move |exchange| {
            let inner = match &exchange.message.body {
                _ if is_json_text(exchange) => document(exchange)?,
                Value::Bytes(_) => convert::body_text(exchange).map_or(Value::Null, Value::Text),
                other => other.clone(),
            };
            let outer = Value::Map(Arc::new(Fields::from([(field.clone(), inner)])));
            exchange.message.body = convert::to_json(&outer, false)?.into();
            exchange.message.headers.set(CONTENT_TYPE, JSON);
            Ok(())
        }),
        "extract-field-action" => {
            let header = Some(text("headerOutputName"))
                .filter(|it| !it.is_empty() && !it.eq_ignore_ascii_case("none"));
            let header = header.unwrap_or("CamelKameletsExtractFieldName".into());
            let (to_header, keeps_header, trims) =
                (is_on("headerOutput"), is_on("strictHeaderCheck"), is_on("trimField"));
            processor(move |exchange| {
                let extracted = object(exchange)?.shift_remove(&field).unwrap_or_default();
                if to_header && !(keeps_header && exchange.message.headers.get(&header).is_some()) {
                    exchange.message.headers.set(header.clone(), extracted);
                } else if trims {
                    exchange.message.body = extracted;
                } else {
                    set_document(exchange, extracted)?;
                }
                Ok(())
            })
        }
        "mask-field-action" => {
            let (names, replacement) = (list("fields"), text("replacement"));
            processor(move |exchange| {
                let mut fields = object(exchange)?;
                for (name, value) in fields.iter_mut().filter(|(name, _)| names.contains(name)) {
                    *value = masked(name, value, &replacement)?;
                }
                set_document(exchange, Value::Map(Arc::new(fields)))
            })
        }
        "replace-field-action" => {
            let kept = Some(list("enabled")).filter(|_| !text("enabled").eq_ignore_ascii_case("all"));
            let dropped = Some(list("disabled")).filter(|_| !text("disabled").eq_ignore_ascii_case("none"));
            let renames = list("renames");
            processor(move |exchange| {
                let is_kept = |name: &Text| {
                    kept.as_ref().is_none_or(|it| it.contains(name))
                        && !dropped.iter().any(|it| it.contains(name))
                };
                let renamed = |name: Text| {
                    let pair =
                        renames.iter().filter_map(|it| it.split_once(':')).find(|(from, _)| name == *from);
                    pair.map_or(name, |(_, to)| to.into())
                };
                let fields = object(exchange)?.into_iter().filter(|(name, _)| is_kept(name));
                let fields = Fields::from_iter(fields.map(|(name, value)| (renamed(name), value)));
                set_document(exchange, Value::Map(Arc::new(fields)))
            })
        }
        "set-kafka-key-action" => {
            let (header, removes) = (text("headerName"), is_on("forceHeaderDeletion"));
            processor(move |exchange| {
                let headers = &mut exchange.message.headers;
                let key = if removes { headers.remove(&header) } else { headers.get(&header).cloned() };
                headers.set(KAFKA_KEY, key.unwrap_or_default());
                Ok(())
            })
        }
        "kafka-sink" | "kafka-not-secured-sink" | "kafka-scram-sink" => processor(|exchange| {
            let headers = &mut exchange.message.headers;
            for (target, sources) in [
                (KAFKA_KEY, ["key", "ce-key"]),
                ("CamelKafkaPartitionKey", ["partition-key", "ce-partitionkey"]),
            ] {
                if let Some(value) =
                    sources.iter().find_map(|name| headers.get(name).filter(|it| !it.is_null())).cloned()
                {
                    headers.set(target, value);
                }
            }
            Ok(())
        }),
        // The next two tell whether the message is to be stopped.
        "has-header-filter-action" => {
            let (header, wanted) = (text("name"), text("value"));
            Bean::new().expression("evaluate", move |exchange| {
                let found =
                    exchange.message.headers.get(&header).and_then(|it| convert::text_in(it, exchange));
                Ok(!found.is_some_and(|found| wanted.is_empty() || found == wanted))
            })
        }
        "is-tombstone-filter-action" => Bean::new().expression("evaluate", |exchange| {
            Ok(convert::body_text(exchange).is_none_or(|text| text.is_empty()))
        }),
        _ => return None,
    })
}

fn processor(process: impl Fn(&mut Exchange) -> Result<(), Exception> + Send + Sync + 'static) -> Bean {
    Bean::new().method("process", process)
}

/// Whether the message says that its body is written JSON.
fn is_json_text(exchange: &Exchange) -> bool {
    let media_type = exchange.message.headers.get(CONTENT_TYPE).and_then(|it| convert::text_in(it, exchange));
    media_type.is_some_and(|it| it.split(';').next().is_some_and(|it| it.trim().eq_ignore_ascii_case(JSON)))
}

/// The body as JSON data.
fn document(exchange: &Exchange) -> Result<Value, Exception> {
    match &exchange.message.body {
        Value::Json(data) => Ok((**data).clone()),
        data @ (Value::Map(_) | Value::List(_)) => Ok(data.clone()),
        written => convert::json_in(written, exchange),
    }
}

fn object(exchange: &Exchange) -> Result<Fields, Exception> {
    match document(exchange)? {
        Value::Map(fields) => Ok(Arc::unwrap_or_clone(fields)),
        _ => Err(not_an_object()),
    }
}

/// Writes the body as JSON if the message says that it is, and otherwise leaves it as data.
fn set_document(exchange: &mut Exchange, document: Value) -> Result<(), Exception> {
    exchange.message.body = if is_json_text(exchange) {
        convert::to_json(&document, false)?.into()
    } else {
        document.into_json()
    };
    Ok(())
}

fn not_an_object() -> Exception {
    Exception::new("java.lang.IllegalArgumentException", "the body is not a JSON object")
}

/// The replacement, as a value of the field's type. The failure does not show the field's value.
fn masked(name: &str, value: &Value, replacement: &Text) -> Result<Value, Exception> {
    let masked = match value {
        Value::Null => Some(Value::Null),
        Value::Text(_) => Some(Value::Text(replacement.clone())),
        Value::Int(_) | Value::Long(_) | Value::BigNumber(_) => replacement.parse().ok().map(Value::integer),
        Value::Double(_) => replacement.parse().ok().map(Value::Double),
        _ => None,
    };
    let message = || format!("the field `{name}` is of a type that `{replacement}` cannot replace");
    masked.ok_or_else(|| Exception::new("java.lang.IllegalArgumentException", message()))
}
