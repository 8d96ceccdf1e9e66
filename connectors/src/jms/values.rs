//! Converts between AMQP 1.0 values and the engine's.

use fe2o3_amqp::types::messaging::MessageId;
use fe2o3_amqp::types::primitives::{SimpleValue, Value as Amqp};
use indexmap::IndexMap;
use sarban_engine::{Text, Value};

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn uuid(bytes: &[u8; 16]) -> String {
    [&bytes[..4], &bytes[4..6], &bytes[6..8], &bytes[8..10], &bytes[10..]].map(hex).join("-")
}

/// The text of a message id. Ids of other types are written as the JMS mapping of AMQP specifies.
pub(super) fn id_text(id: &MessageId) -> Text {
    match id {
        MessageId::String(text) => text.into(),
        MessageId::Ulong(number) => format!("ID:AMQP_ULONG:{number}").into(),
        MessageId::Uuid(id) => format!("ID:AMQP_UUID:{}", uuid(id.as_inner())).into(),
        MessageId::Binary(bytes) => format!("ID:AMQP_BINARY:{}", hex(bytes).to_uppercase()).into(),
    }
}

pub(super) fn from_amqp(value: Amqp) -> Value {
    let list = |items: Vec<Amqp>| Vec::from_iter(items.into_iter().map(from_amqp)).into();
    match value {
        Amqp::Null => Value::Null,
        Amqp::Described(described) => from_amqp(described.value),
        Amqp::Bool(flag) => flag.into(),
        Amqp::Ubyte(number) => Value::Int(number.into()),
        Amqp::Ushort(number) => Value::Int(number.into()),
        Amqp::Byte(number) => Value::Int(number.into()),
        Amqp::Short(number) => Value::Int(number.into()),
        Amqp::Int(number) => number.into(),
        Amqp::Uint(number) => Value::Long(number.into()),
        Amqp::Long(number) => number.into(),
        Amqp::Ulong(number) => i64::try_from(number).map_or_else(|_| number.to_string().into(), Value::Long),
        // Convert through text, so that 0.1 does not become 0.10000000149.
        Amqp::Float(number) => number.to_string().parse::<f64>().ok().into(),
        Amqp::Double(number) => number.0.into(),
        Amqp::Decimal32(bits) => bits.into_inner().to_vec().into(),
        Amqp::Decimal64(bits) => bits.into_inner().to_vec().into(),
        Amqp::Decimal128(bits) => bits.into_inner().to_vec().into(),
        Amqp::Char(letter) => letter.to_string().into(),
        Amqp::Timestamp(time) => time.milliseconds().into(),
        Amqp::Uuid(id) => uuid(id.as_inner()).into(),
        Amqp::Binary(bytes) => bytes.into_vec().into(),
        Amqp::String(text) => text.into(),
        Amqp::Symbol(text) => text.0.into(),
        Amqp::List(items) => list(items),
        Amqp::Array(items) => list(items.0),
        Amqp::Map(entries) => {
            let entry = |(key, value)| (from_amqp(key).to_text().unwrap_or_default(), from_amqp(value));
            IndexMap::from_iter(entries.into_iter().map(entry)).into()
        }
    }
}

pub(super) fn to_amqp(value: &Value) -> Amqp {
    match value {
        Value::Null => Amqp::Null,
        Value::Bytes(bytes) => Amqp::Binary(bytes.to_vec().into()),
        Value::List(items) => Amqp::List(items.iter().map(to_amqp).collect()),
        Value::Map(entries) => Amqp::Map(
            entries.iter().map(|(key, value)| (Amqp::String(key.to_string()), to_amqp(value))).collect(),
        ),
        other => to_property(other).map_or_else(|| Amqp::String(other.to_string()), Amqp::from),
    }
}

/// JMS properties hold only text, numbers and booleans.
pub(super) fn to_property(value: &Value) -> Option<SimpleValue> {
    Some(match value {
        Value::Bool(flag) => SimpleValue::Bool(*flag),
        Value::Int(number) => SimpleValue::Int(*number),
        Value::Long(number) => SimpleValue::Long(*number),
        Value::Double(number) => (*number).into(),
        Value::Text(text) => text.as_str().into(),
        Value::BigNumber(_) | Value::Date(_) => SimpleValue::String(value.to_string()),
        _ => return None,
    })
}
