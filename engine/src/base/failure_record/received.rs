//! The received body and headers, for a dead letter that does not hold them itself. Each is stored as zlib data in
//! Base64.

use std::collections::HashSet;

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::credential_fields::credential_fields;
use super::encoding::{Encoder, Place, decode};
use super::packed::{compress, decompress};
use crate::base::message::Table;
use crate::base::redact::names_credential;
use crate::{Redactor, Value, convert};

fn to_base64(bytes: &[u8]) -> String {
    BASE64_STANDARD.encode(compress(bytes))
}

fn from_base64(text: &str) -> Option<Vec<u8>> {
    decompress(&BASE64_STANDARD.decode(text).ok()?)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum ReceivedBody {
    Text(String),
    Bytes(String),
    /// Any other type, as JSON.
    Value(String),
}

impl ReceivedBody {
    /// `None` if `received` holds a secret, or a credential field that the dead letter's body `sent` lacks.
    pub fn of(received: &Value, sent: &Value, redactor: &Redactor) -> Option<Self> {
        let text = searchable(received);
        let credentials = Vec::from_iter(credential_fields(&text));
        if !credentials.is_empty() {
            let sent = searchable(sent);
            let in_letter = HashSet::<_>::from_iter(credential_fields(&sent).flatten());
            if !credentials.iter().all(|value| value.is_some_and(|value| in_letter.contains(value))) {
                return None;
            }
        }
        let encoder = Encoder { redactor, place: Place::CompressedBody };
        encoder.accepts(&text).then_some(())?;
        Some(match received {
            Value::Text(text) => Self::Text(to_base64(text.as_bytes())),
            Value::Bytes(bytes) => Self::Bytes(to_base64(bytes)),
            other => Self::Value(to_base64(encoder.encode(other)?.to_string().as_bytes())),
        })
    }

    /// `None` if it is damaged.
    pub fn read(&self) -> Option<Value> {
        Some(match self {
            Self::Text(data) => String::from_utf8(from_base64(data)?).ok()?.into(),
            Self::Bytes(data) => from_base64(data)?.into(),
            Self::Value(data) => decode(&serde_json::from_slice(&from_base64(data)?).ok()?),
        })
    }
}

/// A body as text in which to look for credentials. Zero bytes are left out, for the sake of UTF-16.
fn searchable(body: &Value) -> String {
    let json = matches!(body, Value::Map(_) | Value::List(_)).then(|| convert::to_json(body, false).ok());
    json.flatten().map_or_else(|| body.clone(), Value::from).to_string().replace('\0', "")
}

/// All the received headers, in their order. It also serves for properties and variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ReceivedHeaders(String);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Header {
    Value(Json),
    /// The value must not be recorded. A replay reads it from the dead letter.
    Withheld,
    /// As `Withheld`, and the route has removed or changed it.
    Changed,
}

impl ReceivedHeaders {
    /// `None` if no header for which `is_wanted` holds can be recorded, or if a name holds a secret.
    pub fn of<const ANY_CASE: bool>(
        received: &Table<ANY_CASE>,
        is_wanted: impl Fn(&str) -> bool,
        is_changed: impl Fn(&str, &Value) -> bool,
        redactor: &Redactor,
    ) -> Option<Self> {
        let encoder = Encoder { redactor, place: Place::CompressedHeader };
        let (mut all, mut is_useful) = (Vec::new(), false);
        for (name, value) in received.iter() {
            encoder.accepts(name).then_some(())?;
            let header = match encoder.encode(value).filter(|_| !names_credential(name)) {
                Some(json) => Header::Value(json),
                None if is_changed(name, value) => Header::Changed,
                None => Header::Withheld,
            };
            is_useful = is_useful || matches!(header, Header::Value(_)) && is_wanted(name);
            all.push((name.as_str(), header));
        }
        is_useful.then_some(())?;
        Some(Self(to_base64(&serde_json::to_vec(&all).ok()?)))
    }

    /// `None` if they are damaged.
    pub fn read(&self) -> Option<Vec<(String, Header)>> {
        serde_json::from_slice(&from_base64(&self.0)?).ok()
    }
}
