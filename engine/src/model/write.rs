//! Converts elements back to Camel's YAML, as JSON data. It uses canonical names and the shortest form of
//! each construct.

use serde_json::{Map, Value as Json, json};

use super::{Content, Element, Field, Kind, SpannedText};
use crate::Text;

impl Element {
    /// The value under the element's name. Rejected options are kept as they were written.
    pub fn to_json(&self) -> Json {
        let options = self.options();
        match self.shape.shorthand.and_then(|name| options.get(name)) {
            Some(only) if options.len() == 1 && only.is_string() => only.clone(),
            _ => options.into(),
        }
    }

    /// The element as a list item: `{name: ...}`.
    pub fn to_item(&self) -> Json {
        json!({self.shape.name: self.to_json()})
    }

    /// The options as a map. The id comes first, and options that hold steps come last.
    pub fn options(&self) -> Map<String, Json> {
        let mut entries = Vec::from_iter(&self.entries);
        entries.sort_by_key(|(field, _)| match field.kind {
            _ if field.name == "id" => 0,
            Kind::Steps => 2,
            Kind::One(shape) | Kind::Many(shape) if shape.field("steps").is_some() => 3,
            _ => 1,
        });
        let mut options = Map::new();
        for (field, content) in entries {
            let value = match (content, field.kind) {
                (Content::Text(written), _) => scalar(field, written),
                (Content::Pair(prefix, _), _) if field.name == "namespace" && !self.may_use(prefix) => {
                    continue;
                }
                (Content::Pair(key, value), _) => json!({"key": key.as_str(), "value": value.text.as_str()}),
                (Content::Element(language), Kind::Expression)
                    if self.shape.field(language.shape.name).is_none() =>
                {
                    options.insert(language.shape.name.into(), language.to_json());
                    continue;
                }
                (Content::Element(inner), Kind::One(_) | Kind::Many(_)) => inner.to_json(),
                (Content::Element(inner), _) => inner.to_item(),
                (Content::DataFormat(name, format), _) => {
                    options.insert(name.to_string(), format.to_json());
                    continue;
                }
                (Content::Unread(node), _) => node.to_json(),
            };
            let is_list = matches!(field.kind, Kind::Texts | Kind::Pairs | Kind::Many(_) | Kind::Steps);
            match options.entry(field.name).or_insert_with(|| json!([])) {
                Json::Array(items) if is_list => items.push(value),
                single => *single = value,
            }
        }
        for field in self.shape.fields().filter(|field| matches!(field.kind, Kind::Pairs)) {
            options.get_mut(field.name).into_iter().for_each(fold_pairs);
        }
        options.extend(self.unread.iter().map(|(key, node)| (key.to_string(), node.to_json())));
        options
    }

    /// Whether the expression may use this namespace prefix. An XPath from XML gets every prefix in scope,
    /// and the unused ones are not exported.
    fn may_use(&self, prefix: &Text) -> bool {
        let is_used = |text: &str| text.contains(&format!("{prefix}:")) || text.contains("{{");
        self.text("expression").is_none_or(|expression| is_used(&expression.text))
    }
}

/// Writes a boolean or a number without quotes, if it reads back as the same text.
fn scalar(field: &Field, written: &SpannedText) -> Json {
    let text = written.text.as_str();
    let bare = match field.kind {
        Kind::Flag => text.parse().ok().map(Json::Bool),
        Kind::Integer | Kind::Number | Kind::Duration => text.parse::<i32>().ok().map(Json::from),
        _ => None,
    };
    bare.filter(|bare| serde_json::to_string(bare).is_ok_and(|it| it == text)).unwrap_or_else(|| text.into())
}

/// Turns a list of `{key, value}` into a map, unless a key repeats or the map would be mistaken for one such
/// pair.
fn fold_pairs(pairs: &mut Json) {
    let listed = pairs.as_array().map_or(&[][..], Vec::as_slice);
    let map = Map::from_iter(
        listed.iter().filter_map(|it| Some((it["key"].as_str()?.into(), it["value"].clone()))),
    );
    if map.len() == listed.len() && !(map.contains_key("key") && map.contains_key("value")) {
        *pairs = map.into();
    }
}
