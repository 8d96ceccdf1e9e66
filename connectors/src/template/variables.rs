//! What a template sees of the exchange.

use std::sync::Arc;

use indexmap::IndexMap;
use sarban_engine::convert::{body_text, is_field};
use sarban_engine::{Exception, Exchange, Headers, LazyList, Table, Text, Value};

use super::Settings;
use super::budget::Budget;

pub(super) type Map = IndexMap<Text, Value>;

pub(super) struct Variables {
    pub all: Map,
    /// The map that stands for the headers. Its keys match in any letter case.
    headers: Arc<Map>,
    maps_are_objects: bool,
}

fn map_of<const ANY_CASE: bool>(table: &Table<ANY_CASE>) -> Map {
    table.iter().map(|(name, value)| (name.clone(), plain(value))).collect()
}

pub(super) fn object<const N: usize>(entries: [(&str, Value); N]) -> Map {
    entries.into_iter().map(|(name, value)| (name.into(), value)).collect()
}

/// Bytes as text, and what jq has made as a list or a map.
pub(super) fn plain(value: &Value) -> Value {
    match value {
        Value::Bytes(_) => value.to_text().into(),
        Value::Json(tree) => (**tree).clone(),
        other => other.clone(),
    }
}

/// The rows or entries for a loop. Each value in them is a step.
pub(super) fn items_of(list: &LazyList, budget: &mut Budget) -> Result<Arc<Vec<Value>>, Exception> {
    let mut items = Vec::new();
    for item in list.items() {
        budget.spend(match &item.body {
            Value::List(cells) => 1 + cells.len(),
            Value::Map(cells) => 1 + cells.len(),
            _ => 1,
        })?;
        items.push(item.body);
    }
    Ok(Arc::new(items))
}

impl Variables {
    pub fn of(exchange: &Exchange, Settings { allows_all, maps_are_objects }: Settings) -> Self {
        let body = match &exchange.message.body {
            Value::Bytes(_) => body_text(exchange).into(),
            body => plain(body),
        };
        let variables = Value::from(map_of(&exchange.variables));
        let mut this = Self {
            all: object([("body", body.clone()), ("variables", variables.clone())]),
            headers: Arc::default(),
            maps_are_objects,
        };
        this.set_headers(&exchange.message.headers);
        if allows_all {
            let properties = Value::from(map_of(&exchange.properties()));
            let message =
                Value::from(object([("body", body), ("headers", Value::Map(this.headers.clone()))]));
            let whole = object([
                ("in", message.clone()),
                ("message", message.clone()),
                ("properties", properties.clone()),
                ("allProperties", properties.clone()),
                ("variables", variables),
                ("exchangeId", exchange.id().into()),
                ("fromRouteId", exchange.from_route_id().cloned().into()),
                ("exception", exchange.exception.clone().into()),
            ]);
            this.all.extend(object([
                ("in", message.clone()),
                ("request", message),
                ("exchangeProperties", properties),
                ("exchange", whole.into()),
            ]));
        }
        this
    }

    /// Camel keeps headers in the order of their names.
    pub fn set_headers(&mut self, headers: &Headers) {
        let mut map = map_of(headers);
        map.sort_by_cached_key(|name, _| name.to_lowercase());
        self.headers = Arc::new(map);
        self.all.insert("headers".into(), Value::Map(self.headers.clone()));
    }

    /// The entry that `.name` reads. In a map that stands for an object, its key may be spelled otherwise.
    pub fn field<'a>(
        &self,
        map: &'a Arc<Map>,
        name: &str,
        budget: &mut Budget,
    ) -> Result<Option<&'a Value>, Exception> {
        match self.entry(map, name) {
            None if self.maps_are_objects => {
                budget.spend(map.len() / 16)?;
                Ok(map.iter().find(|(key, _)| is_field(key, name)).map(|(_, value)| value))
            }
            found => Ok(found),
        }
    }

    /// The entry of `map` with that key.
    pub fn entry<'a>(&self, map: &'a Arc<Map>, key: &str) -> Option<&'a Value> {
        map.get(key).or_else(|| {
            let mut headers = map.iter().take_while(|_| Arc::ptr_eq(map, &self.headers));
            headers.find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
        })
    }
}
