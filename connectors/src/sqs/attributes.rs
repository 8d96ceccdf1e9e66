//! A header as an attribute of a message, with Camel's names for the types, and the reverse.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD as BASE64;
use sarban_engine::Value;
use serde_json::{Value as Json, json};

/// Whether a header is Camel's or Sarban's own. Those are neither sent nor received.
pub(super) fn is_internal(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["camel", "org.apache.camel", "sarban", "breadcrumbid"].iter().any(|start| name.starts_with(start))
}

/// `None` for an empty value, and for a type that SQS does not have.
pub(super) fn to_attribute(value: &Value) -> Option<Json> {
    let kind = match value {
        Value::Bytes(bytes) if !bytes.is_empty() => {
            return Some(json!({"DataType": "Binary", "BinaryValue": BASE64.encode(bytes)}));
        }
        Value::Bool(flag) => {
            return Some(json!({"DataType": "Number.Boolean", "StringValue": if *flag { "1" } else { "0" }}));
        }
        Value::Text(text) if !text.is_empty() => "String",
        Value::Date(_) => "String",
        Value::Int(_) => "Number.int",
        Value::Long(_) => "Number.long",
        Value::Double(_) => "Number.double",
        Value::BigNumber(_) => "Number",
        _ => return None,
    };
    Some(json!({"DataType": kind, "StringValue": value.to_string()}))
}

/// A number that does not fit its type stays text.
pub(super) fn to_header(attribute: &Json) -> Value {
    let Some(text) = attribute["StringValue"].as_str() else {
        return attribute["BinaryValue"].as_str().and_then(|encoded| BASE64.decode(encoded).ok()).into();
    };
    let typed = match attribute["DataType"].as_str().unwrap_or_default() {
        "Number.Boolean" => Some(Value::Bool(text == "1")),
        "Number.int" | "Number.short" | "Number.byte" => text.parse().ok().map(Value::Int),
        "Number.long" => text.parse().ok().map(Value::Long),
        "Number.double" | "Number.float" => text.parse().ok().map(Value::Double),
        _ => None,
    };
    typed.unwrap_or_else(|| text.into())
}
