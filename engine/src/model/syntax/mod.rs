//! A document as a tree that remembers where each part was written. YAML files, XML files and the
//! JSON of a resource all become this, and one reader then turns it into the model.

mod decode;
mod yaml;

pub(crate) use crate::base::tags::tag_length;
pub use crate::base::tags::{Excess, MAX_ATTRIBUTES, attribute_names, check_tags};
pub use decode::decode;
pub use yaml::parse_yaml;

use crate::{Place, Text};

/// The most bytes in one file.
pub const MAX_BYTES: usize = 16 << 20;
/// The deepest nesting of lists, maps or XML elements.
pub const MAX_DEPTH: usize = 120;

/// A part of a document. The place of a map's value is that of its key.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// Where the node was written, for diagnostics.
    pub place: Place,
    /// The node's content.
    pub form: Form,
}

/// The content of a [`Node`].
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// No value, such as YAML's `null` or a key with nothing after it.
    Null,
    /// A single value.
    Scalar {
        /// The value as it was written, so `010` stays `010`.
        text: Text,
        /// Whether it is certainly text. Only an unquoted value may be a number or a boolean.
        quoted: bool,
    },
    /// A sequence of nodes.
    List(Vec<Node>),
    /// Keys with their values, in the order written.
    Map(Vec<(Text, Node)>),
}

impl Node {
    /// A quoted scalar, which is never taken for a number or a boolean.
    pub fn text(place: &Place, text: impl Into<Text>) -> Self {
        Self { place: place.clone(), form: Form::Scalar { text: text.into(), quoted: true } }
    }

    /// A list of `items`, which keep their own places.
    pub fn list(place: &Place, items: impl IntoIterator<Item = Node>) -> Self {
        Self { place: place.clone(), form: Form::List(items.into_iter().collect()) }
    }

    /// A map of `entries`, whose values keep their own places.
    pub fn map<K: Into<Text>>(place: &Place, entries: impl IntoIterator<Item = (K, Node)>) -> Self {
        let entries = entries.into_iter().map(|(key, node)| (key.into(), node)).collect();
        Self { place: place.clone(), form: Form::Map(entries) }
    }

    /// Converts JSON, such as the spec of a resource. Each node's place is its field path below `place`.
    pub fn from_json(place: &Place, json: &serde_json::Value) -> Self {
        use serde_json::Value as Json;
        let form = match json {
            Json::Null => Form::Null,
            Json::String(text) => Form::Scalar { text: text.into(), quoted: true },
            Json::Bool(_) | Json::Number(_) => Form::Scalar { text: json.to_string().into(), quoted: false },
            Json::Array(items) => Form::List(
                items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| Self::from_json(&place.index(index), item))
                    .collect(),
            ),
            Json::Object(entries) => Form::Map(
                entries
                    .iter()
                    .map(|(key, value)| (key.into(), Self::from_json(&place.key(key), value)))
                    .collect(),
            ),
        };
        Self { place: place.clone(), form }
    }

    /// Converts the node to JSON. An unquoted scalar becomes a boolean or a number if it reads as one.
    pub fn to_json(&self) -> serde_json::Value {
        use serde_json::Value as Json;
        match &self.form {
            Form::Null => Json::Null,
            Form::Scalar { text, quoted: true } => text.as_str().into(),
            Form::Scalar { text, quoted: false } => match text.as_str() {
                "true" | "True" | "TRUE" => true.into(),
                "false" | "False" | "FALSE" => false.into(),
                other => other.parse().map_or_else(|_| other.into(), Json::Number),
            },
            Form::List(items) => items.iter().map(Self::to_json).collect(),
            Form::Map(entries) => entries.iter().map(|(key, node)| (key.as_str(), node.to_json())).collect(),
        }
    }

    /// Whether the node has no value.
    pub fn is_null(&self) -> bool {
        matches!(self.form, Form::Null)
    }

    /// The text of a scalar, quoted or not. `None` for any other node.
    pub fn as_text(&self) -> Option<&Text> {
        match &self.form {
            Form::Scalar { text, .. } => Some(text),
            _ => None,
        }
    }

    /// The items of a list. `None` for any other node.
    pub fn as_list(&self) -> Option<&[Node]> {
        match &self.form {
            Form::List(items) => Some(items),
            _ => None,
        }
    }

    /// The entries of a map. `None` for any other node.
    pub fn as_map(&self) -> Option<&[(Text, Node)]> {
        match &self.form {
            Form::Map(entries) => Some(entries),
            _ => None,
        }
    }

    /// The value of the first entry with exactly that key, if this is a map.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.as_map()?.iter().find(|(known, _)| known == key).map(|(_, node)| node)
    }

    /// The kind of node in words, for a message such as "expected a list, found a map".
    pub fn describe(&self) -> &'static str {
        match self.form {
            Form::Null => "nothing",
            Form::Scalar { .. } => "a single value",
            Form::List(_) => "a list",
            Form::Map(_) => "a map",
        }
    }
}
