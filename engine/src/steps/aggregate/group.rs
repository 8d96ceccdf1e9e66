//! What a group holds, and the form in which a repository keeps it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::base::failure_record::{decode, encode_whole};
use crate::{Exception, Exchange, Message, Pattern, Text, Value};

#[derive(Clone)]
pub(super) struct Group {
    pub key: Text,
    /// What the strategy has made of the messages so far.
    pub exchange: Exchange,
    /// What a built-in strategy has collected. It becomes the body when the group is complete.
    pub items: Arc<Vec<Value>>,
    /// How many messages have joined.
    pub size: i64,
}

/// A stored format: fields may be added, and any other change needs a new `format_version`.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Encoded {
    format_version: u32,
    key: String,
    size: i64,
    body: Json,
    items: Vec<Json>,
    headers: Vec<(String, Json)>,
    properties: Vec<(String, Json)>,
    variables: Vec<(String, Json)>,
    in_out: bool,
    from_route_id: Option<String>,
    omits_received: bool,
}

const FORMAT_VERSION: u32 = 1;

impl Group {
    /// Fails if a body cannot be stored. As in Camel, such a header, property or variable is left out.
    pub fn encode(&self) -> Result<Vec<u8>, Exception> {
        fn entries<'a>(all: impl Iterator<Item = (&'a Text, &'a Value)>) -> Vec<(String, Json)> {
            all.filter_map(|(name, value)| Some((name.to_string(), encode_whole(value)?))).collect()
        }
        let refusal = || {
            let message = "the repository cannot store a body that holds an exception or an iterator, or is nested over 40 deep";
            Exception::new("java.io.NotSerializableException", message)
        };
        let exchange = &self.exchange;
        let encoded = Encoded {
            format_version: FORMAT_VERSION,
            key: self.key.to_string(),
            size: self.size,
            body: encode_whole(&exchange.message.body).ok_or_else(refusal)?,
            items: self.items.iter().map(encode_whole).collect::<Option<_>>().ok_or_else(refusal)?,
            headers: entries(exchange.message.headers.iter()),
            properties: entries(exchange.properties().iter()),
            variables: entries(exchange.variables.iter()),
            in_out: exchange.pattern == Pattern::InOut,
            from_route_id: exchange.from_route_id().map(Text::to_string),
            omits_received: exchange.omits_received,
        };
        serde_json::to_vec(&encoded).map_err(|_| refusal())
    }

    pub fn decode(data: &[u8]) -> Result<Self, Exception> {
        let encoded = serde_json::from_slice::<Encoded>(data).ok();
        let encoded = encoded.filter(|it| it.format_version == FORMAT_VERSION).ok_or_else(|| {
            let message = "a stored group is damaged, or was written by a later release";
            Exception::new("java.io.StreamCorruptedException", message)
        })?;
        let mut exchange = Exchange::new(Message::new(decode(&encoded.body)));
        encoded
            .headers
            .into_iter()
            .for_each(|(name, json)| exchange.message.headers.set(name, decode(&json)));
        encoded.properties.into_iter().for_each(|(name, json)| exchange.set_property(name, decode(&json)));
        encoded.variables.into_iter().for_each(|(name, json)| exchange.variables.set(name, decode(&json)));
        exchange.pattern = if encoded.in_out { Pattern::InOut } else { Pattern::InOnly };
        exchange.from_route_id = encoded.from_route_id.map(Text::from);
        exchange.omits_received = encoded.omits_received;
        let items = Arc::new(encoded.items.iter().map(decode).collect());
        Ok(Self { key: encoded.key.into(), exchange, items, size: encoded.size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A group in format version 1. Every later release must read it.
    const STORED: &str = r#"{"formatVersion":1,"key":"a\u0000","size":2,"body":{"bytes":"AP8="},"items":[{"long":7},{"map":[["password","p"]]}],"headers":[["token","http://u:hush@host"]],"properties":[["p",true]],"variables":[["v",[1]]],"inOut":true,"fromRouteId":"in","omitsReceived":true}"#;

    #[test]
    fn a_stored_group_is_read_and_written_whole() {
        let group = Group::decode(STORED.as_bytes()).unwrap();
        assert_eq!(group.exchange.message.body, vec![0_u8, 255].into());
        assert_eq!(String::from_utf8(group.encode().unwrap()).unwrap(), STORED);
    }

    #[test]
    fn a_damaged_or_newer_group_is_refused() {
        for data in [&STORED[..40], &STORED.replacen(":1,", ":2,", 1)] {
            assert!(Group::decode(data.as_bytes()).is_err());
        }
    }
}
