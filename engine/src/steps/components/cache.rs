//! `caffeine-cache:`, which keeps values by key in the memory of one replica.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;
use parking_lot::Mutex;
use tokio::time::Instant;

use crate::convert::{Charset, JavaType, convert_or_null, text_in};
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, NoEffect, Producer, Scheme};
use crate::{Exception, Exchange, FromText, Problem, Text, Value, one_of, options};

/// The most bytes in one cache.
const MAX_BYTES: usize = 64 << 20;
/// What an entry takes besides its key and value.
const ENTRY_BYTES: usize = 200;
/// The most caches, since a `toD` may take their names from messages.
const MAX_CACHES: usize = 1000;

options! {
    struct Options {
        action: Option<Action> = Field::new(
            "action",
            Kind::Text,
            "`GET`, `GET_ALL`, `PUT`, `PUT_ALL`, `INVALIDATE`, `INVALIDATE_ALL`, `AS_MAP` or `CLEANUP`, unless the \
             header `CamelCaffeineAction` has one.",
        ),
        key: Option<Text> = Field::new("key", Kind::Text, "The key, unless the header `CamelCaffeineKey` has one."),
        value_type: Option<JavaType> = Field::new("valueType", Kind::Text, "The type that `PUT` converts the body to."),
        eviction: Text = Field::new("evictionType", Kind::Text, "`SIZE_BASED` or `TIME_BASED`.").default("SIZE_BASED"),
        max_size: Option<usize> = Field::new("maximumSize", Kind::Integer, "With `SIZE_BASED`, the most entries."),
        after_access: u64 =
            Field::new("expireAfterAccessTime", Kind::Integer, "With `TIME_BASED`, the seconds that an unused entry lasts.")
                .default("300"),
        after_write: u64 =
            Field::new("expireAfterWriteTime", Kind::Integer, "With `TIME_BASED`, the seconds that any entry lasts.")
                .default("300"),
        _capacity: NoEffect = Field::new("initialCapacity", Kind::Integer, "Has no effect: a cache grows as needed."),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["caffeine-cache"],
    path_options: &["cacheName"],
    producer: Some(&Shape::new(
        "caffeine-cache:NAME",
        "Puts values into a cache in the replica's memory, and gets them from there.",
        &[Options::FIELDS],
    )),
    consumer: None,
    lenient: false,
    listens: false,
};

#[derive(Clone, Copy)]
enum Action {
    Get,
    GetAll,
    Put,
    PutAll,
    Invalidate,
    InvalidateAll,
    AsMap,
    CleanUp,
}

impl FromText for Action {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let actions = [
            ("GET", Self::Get),
            ("GET_ALL", Self::GetAll),
            ("PUT", Self::Put),
            ("PUT_ALL", Self::PutAll),
            ("INVALIDATE", Self::Invalidate),
            ("INVALIDATE_ALL", Self::InvalidateAll),
            ("AS_MAP", Self::AsMap),
            ("CLEANUP", Self::CleanUp),
        ];
        one_of(text, &actions)
    }
}

#[derive(Clone, Copy, Default)]
struct Bounds {
    entries: Option<usize>,
    /// How long an entry lasts after its last use, and after it was written.
    times: Option<(Duration, Duration)>,
}

struct Entry {
    value: Value,
    bytes: usize,
    written: Instant,
    used: Instant,
    /// Its key in [`Cache::by_use`].
    turn: u64,
}

#[derive(Default)]
struct Cache {
    entries: HashMap<Text, Entry>,
    /// The keys, from the one that was used longest ago.
    by_use: BTreeMap<u64, Text>,
    bytes: usize,
    bounds: Bounds,
}

impl Cache {
    fn remove(&mut self, key: &str) -> Option<Entry> {
        let entry = self.entries.remove(key)?;
        self.by_use.remove(&entry.turn);
        self.bytes -= entry.bytes;
        Some(entry)
    }

    fn insert(&mut self, key: Text, mut entry: Entry) {
        entry.turn = self.by_use.last_key_value().map_or(0, |(last, _)| last + 1);
        self.bytes += entry.bytes;
        self.by_use.insert(entry.turn, key.clone());
        self.entries.insert(key, entry);
    }

    fn is_fresh(&self, entry: &Entry) -> bool {
        self.bounds
            .times
            .is_none_or(|(unused, any)| entry.used.elapsed() < unused && entry.written.elapsed() < any)
    }

    fn get(&mut self, key: &Text) -> Option<Value> {
        let entry = self.remove(key).filter(|entry| self.is_fresh(entry))?;
        let value = entry.value.clone();
        self.insert(key.clone(), Entry { used: Instant::now(), ..entry });
        Some(value)
    }

    fn put(&mut self, key: Text, value: Value) {
        self.remove(&key);
        let (bytes, now) = (ENTRY_BYTES + key.len() + value.estimated_bytes(), Instant::now());
        if bytes <= MAX_BYTES {
            self.insert(key, Entry { value, bytes, written: now, used: now, turn: 0 });
        }
        while let Some(oldest) = self.by_use.values().next().cloned() {
            let is_full =
                self.bytes > MAX_BYTES || self.bounds.entries.is_some_and(|most| self.entries.len() > most);
            if !is_full && self.is_fresh(&self.entries[&oldest]) {
                return;
            }
            self.remove(&oldest);
        }
    }

    fn all(&self) -> IndexMap<Text, Value> {
        let entries = self.by_use.values().map(|key| (key, &self.entries[key]));
        entries.filter(|(_, it)| self.is_fresh(it)).map(|(key, it)| (key.clone(), it.value.clone())).collect()
    }
}

/// The caches of an engine, by name. They outlive a reload.
#[derive(Clone, Default)]
pub(super) struct Caches(Arc<Mutex<HashMap<Text, Cache>>>);

impl Component for Caches {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (name, options) = (endpoint.required_path("a name")?.clone(), Options::read(endpoint)?);
        let times = (Duration::from_secs(options.after_access), Duration::from_secs(options.after_write));
        let bounds = match one_of(&options.eviction, &[("SIZE_BASED", false), ("TIME_BASED", true)])? {
            true => Some(Bounds { entries: None, times: Some(times) }),
            false => options.max_size.map(|most| Bounds { entries: Some(most), times: None }),
        };
        Ok(Arc::new(Access { caches: self.clone(), name, bounds, options }))
    }
}

struct Access {
    caches: Caches,
    name: Text,
    /// `None` if this endpoint leaves them to another that names the cache.
    bounds: Option<Bounds>,
    options: Options,
}

fn header<'a>(exchange: &'a Exchange, name: &str) -> Option<&'a Value> {
    exchange.message.headers.get(name).filter(|value| !value.is_null())
}

fn absent(what: &str) -> Exception {
    Exception::new("org.apache.camel.CamelExchangeException", format!("the cache was given no {what}"))
}

impl Access {
    fn action(&self, exchange: &Exchange) -> Result<Action, Exception> {
        const NAME: &str = "CamelCaffeineAction";
        let Some(written) = header(exchange, NAME) else {
            let missing =
                || Exception::new("org.apache.camel.NoSuchHeaderException", format!("{NAME} is not set"));
            return self.options.action.ok_or_else(|| missing().with_detail("headerName", NAME));
        };
        Action::from_text(&written.to_string()).map_err(|problem| {
            Exception::new("java.lang.IllegalArgumentException", format!("{NAME}: {problem}"))
        })
    }

    fn value(&self, exchange: &Exchange, class: Option<JavaType>) -> Result<Value, Exception> {
        let body = || {
            convert_or_null(&exchange.message.body, class.unwrap_or(JavaType::Object), Charset::of(exchange))
        };
        let value = header(exchange, "CamelCaffeineValue").cloned().map_or_else(body, Ok)?;
        if value.is_null() { Err(absent("value")) } else { Ok(value) }
    }

    /// Does the action, and gives its result if it has one.
    fn apply(&self, cache: &mut Cache, exchange: &mut Exchange) -> Result<Option<Value>, Exception> {
        let key = header(exchange, "CamelCaffeineKey").and_then(|key| text_in(key, exchange));
        let key = key.or_else(|| self.options.key.clone()).ok_or_else(|| absent("key"));
        let keys = header(exchange, "CamelCaffeineKeys").map(|keys| match keys {
            Value::List(keys) => Vec::from_iter(keys.iter().filter_map(Value::to_text)),
            one => Vec::from_iter(text_in(one, exchange)),
        });
        match self.action(exchange)? {
            Action::Get => return Ok(cache.get(&key?)),
            Action::GetAll => {
                let found =
                    keys.into_iter().flatten().filter_map(|key| cache.get(&key).map(|value| (key, value)));
                return Ok(Some(IndexMap::from_iter(found).into()));
            }
            Action::AsMap => {
                let all = cache.all();
                exchange
                    .message
                    .headers
                    .set("CamelCaffeineKeys", Vec::from_iter(all.keys().cloned().map(Value::Text)));
                return Ok(Some(all.into()));
            }
            Action::Put => cache.put(key?, self.value(exchange, self.options.value_type)?),
            Action::PutAll => {
                let Value::Map(entries) = self.value(exchange, Some(JavaType::Map))? else {
                    return Err(absent("map"));
                };
                entries.iter().for_each(|(key, value)| cache.put(key.clone(), value.clone()));
            }
            Action::Invalidate => drop(cache.remove(&key?)),
            Action::InvalidateAll => match keys {
                Some(keys) => keys.iter().for_each(|key| drop(cache.remove(key))),
                None => *cache = Cache { bounds: cache.bounds, ..Cache::default() },
            },
            // An entry that has expired is never returned, and each `PUT` removes such entries.
            Action::CleanUp => {}
        }
        Ok(None)
    }
}

impl Producer for Access {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let mut caches = self.caches.0.lock();
            if caches.len() == MAX_CACHES && !caches.contains_key(&self.name) {
                let message = format!("there would be more caches than the limit of {MAX_CACHES}");
                return Err(Exception::new("java.lang.IllegalStateException", message));
            }
            let cache = caches.entry(self.name.clone()).or_default();
            cache.bounds = self.bounds.unwrap_or(cache.bounds);
            let result = self.apply(cache, exchange)?;
            exchange.message.headers.set("CamelCaffeineActionSucceeded", true);
            exchange.message.headers.set("CamelCaffeineActionHasResult", result.is_some());
            if let Some(result) = result {
                exchange.message.body = result;
            }
            Ok(())
        })
    }
}
