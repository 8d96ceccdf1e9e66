//! The headers that Camel has renamed, such as `kafka.KEY`. A route may use either name.
//!
//! Connectors know only the current names, and an older name is translated when a step or a script uses it. So a
//! header that merely arrives under an older name, as from an HTTP caller, never steers a send.

use crate::{Exchange, Text, Value};

/// Each older name, with the current one.
pub(crate) const RENAMED_HEADERS: [(&str, &str); 9] = [
    ("kafka.KEY", "CamelKafkaKey"),
    ("kafka.TOPIC", "CamelKafkaTopic"),
    ("kafka.PARTITION", "CamelKafkaPartition"),
    ("kafka.OFFSET", "CamelKafkaOffset"),
    ("kafka.TIMESTAMP", "CamelKafkaTimestamp"),
    ("kafka.HEADERS", "CamelKafkaHeaders"),
    ("kafka.PARTITION_KEY", "CamelKafkaPartitionKey"),
    ("kafka.OVERRIDE_TOPIC", "CamelKafkaOverrideTopic"),
    ("kafka.OVERRIDE_TIMESTAMP", "CamelKafkaOverrideTimestamp"),
];

/// The current name of a header, if `name` is an older one.
#[inline]
pub(crate) fn current_name(name: &str) -> Option<&'static str> {
    // Every step that sets a header asks, so nearly all names are ruled out by one byte.
    if name.as_bytes().get("kafka".len()) != Some(&b'.') {
        return None;
    }
    RENAMED_HEADERS.iter().find(|(older, _)| older.eq_ignore_ascii_case(name)).map(|(_, current)| *current)
}

impl Exchange {
    /// The header that a route means by `name`.
    pub(crate) fn header_for_route(&self, name: &str) -> Option<&Value> {
        let headers = &self.message.headers;
        current_name(name).and_then(|current| headers.get(current)).or_else(|| headers.get(name))
    }

    /// Sets a header. Under an older name, it sets the current one too.
    #[inline]
    pub(crate) fn set_header_for_route(&mut self, name: Text, value: Value) {
        if let Some(current) = current_name(&name) {
            self.handling.note_header_set(current);
            self.message.headers.set(current, value.clone());
        }
        self.message.headers.set(name, value);
    }

    /// Removes a header under both of its names.
    pub(crate) fn remove_header_for_route(&mut self, name: &str) {
        let pairs = RENAMED_HEADERS.into_iter().map(<[&str; 2]>::from);
        let same = pairs.filter(|pair| pair.iter().any(|it| it.eq_ignore_ascii_case(name))).flatten();
        for name in same.chain([name]) {
            self.message.headers.remove(name);
        }
    }
}
