//! The exchange and its message, as a script sees them.

use std::collections::HashMap;

use super::Found;
use crate::convert::{Charset, JavaType, convert_or_null};
use crate::language::NamePattern;
use crate::language::groovy::run::{Access, Helper, Object, Outcome, Run};
use crate::language::lookup::Store;
use crate::{Exception, Exchange, FromText, Text, Value};

/// A list or map with its store, which the body lacks, and its name.
type Collection = (Option<Store>, Text, Object);

/// What is written to the exchange when the script ends.
#[derive(Default)]
pub(in crate::language::groovy) struct Slots {
    /// The lists and maps that the script has read from the exchange or put there, since it may yet change them.
    collections: HashMap<(Option<u8>, Text), Collection>,
    exception: Option<Exception>,
}

fn slot(store: Option<Store>, name: &str) -> (Option<u8>, Text) {
    let name = if let Some(Store::Header) = store { name.to_lowercase().into() } else { name.into() };
    (store.map(|store| store as u8), name)
}

impl Run<'_> {
    pub fn exchange(&self) -> &Exchange {
        match &self.access {
            Access::Read(exchange) => exchange,
            Access::Write(exchange) => exchange,
        }
    }

    fn exchange_mut(&mut self) -> Outcome<&mut Exchange> {
        match &mut self.access {
            Access::Write(exchange) => Ok(exchange),
            Access::Read(_) => Err(Exception::new(
                "java.lang.UnsupportedOperationException",
                "Groovy can change the message only in `script`, `setBody` and `transform`",
            )),
        }
    }

    fn stored(&self, store: Option<Store>, name: &str) -> Option<Value> {
        let exchange = self.exchange();
        match store {
            None => Some(exchange.message.body.clone()),
            Some(Store::Header) => exchange.header_for_route(name).cloned(),
            Some(Store::Property) => exchange.property(name),
            Some(Store::Variable) => exchange.variables.get(name).cloned(),
        }
    }

    /// A header, a property or a variable, or without a store the body.
    pub fn read(&mut self, store: Option<Store>, name: &str) -> Option<Object> {
        if let Some((.., collection)) = self.slots.collections.get(&slot(store, name)) {
            return Some(collection.clone());
        }
        let value = self.stored(store, name)?;
        // An iterator cannot be changed, and its items would lose their headers if they were written back.
        let (is_iterator, object) = (matches!(value, Value::Lazy(_)), self.import(value));
        if !is_iterator {
            self.remember(store, name, &object);
        }
        Some(object)
    }

    fn remember(&mut self, store: Option<Store>, name: &str, object: &Object) {
        if matches!(object, Object::List(_) | Object::Map(_) | Object::Set(_)) {
            self.slots.collections.insert(slot(store, name), (store, name.into(), object.clone()));
        }
    }

    /// Sets what [`Self::read`] reads, or with `None` removes it.
    pub fn write(&mut self, store: Option<Store>, name: &str, object: Option<Object>) -> Outcome<()> {
        let value = object.as_ref().map(|object| self.export(object)).transpose()?;
        self.store(store, name, value)?;
        self.slots.collections.remove(&slot(store, name));
        self.remember(store, name, &object.unwrap_or_default());
        Ok(())
    }

    fn store(&mut self, store: Option<Store>, name: &str, value: Option<Value>) -> Outcome<()> {
        self.keep(name.len() + size_of::<Value>())?;
        let exchange = self.exchange_mut()?;
        match (store, value) {
            (None, value) => exchange.message.body = value.unwrap_or_default(),
            (Some(Store::Property), value) => exchange.set_property(name, value),
            (Some(Store::Header), Some(value)) => exchange.message.headers.set(name, value),
            (Some(Store::Header), None) => drop(exchange.message.headers.remove(name)),
            (Some(Store::Variable), _)
                if ["global:", "route:", "group:"].iter().any(|it| name.starts_with(it)) =>
            {
                let message = "a variable cannot outlive its message, since each replica would have its own";
                return Err(Exception::new("java.lang.UnsupportedOperationException", message));
            }
            (Some(Store::Variable), Some(value)) => exchange.variables.set(name, value),
            (Some(Store::Variable), None) => drop(exchange.variables.remove(name)),
        }
        Ok(())
    }

    /// The names in a store. Camel keeps those of headers in order.
    pub fn names(&self, store: Store) -> Vec<Text> {
        let Value::Map(entries) = store.all(self.exchange()) else { return Vec::new() };
        let mut names = Vec::from_iter(entries.keys().cloned());
        names.sort_by_cached_key(|name| name.to_lowercase());
        names
    }

    /// Writes back the lists and maps that have changed, and gives the exception that the script has set.
    pub fn finish(&mut self) -> Outcome<()> {
        let Slots { collections, exception } = std::mem::take(&mut self.slots);
        if self.has_changed && matches!(self.access, Access::Write(_)) {
            for (store, name, collection) in collections.into_values() {
                let value = self.export(&collection)?;
                if self.stored(store, &name).is_none_or(|old| old != value.clone().into_json()) {
                    self.store(store, &name, Some(value))?;
                }
            }
        }
        exception.map_or(Ok(()), Err)
    }

    /// Converts as Camel's getters do.
    fn converted(&mut self, object: Object, class: &str) -> Outcome {
        let to = match (JavaType::from_text(class), &object) {
            (Ok(JavaType::List), Object::List(_)) | (Ok(JavaType::Map), Object::Map(_)) => return Ok(object),
            (Ok(to), _) => to,
            (Err(_), _) => return Ok(self.cast(object, class, false).unwrap_or_default()),
        };
        let value = self.export(&object)?;
        let converted = convert_or_null(&value, to, Charset::of(self.exchange()))?;
        let converted = self.import(converted);
        if to == JavaType::BigDecimal { self.cast(converted, class, false) } else { Ok(converted) }
    }

    /// `getHeader` and its like, whose name may be followed by a default, a class or both.
    fn read_as(&mut self, store: Option<Store>, name: &str, options: &[Object]) -> Outcome {
        let (default, class) = match options {
            [default @ .., Object::Plain(Value::Class(class))] => (default.first(), Some(class)),
            default => (default.first(), None),
        };
        let found =
            self.read(store, name).filter(|it| !it.is_null()).or(default.cloned()).unwrap_or_default();
        match class {
            Some(class) => self.converted(found, class),
            None => Ok(found),
        }
    }

    /// The methods of both the exchange and the message. The parser has told them apart.
    pub(super) fn of_exchange(&mut self, name: &str, arguments: &[Object]) -> Found {
        let stores =
            [("Header", Store::Header), ("Property", Store::Property), ("Variable", Store::Variable)];
        let named = stores.into_iter().find_map(|(noun, store)| Some((name.strip_suffix(noun)?, store)));
        if let (Some((verb, store)), [Object::Text(key), rest @ ..]) = (named, arguments) {
            return Ok(Some(match (verb, rest) {
                ("get", _) => self.read_as(Some(store), key, rest)?,
                ("set", [value]) => self
                    .put(&Object::Store(store), key.clone().into(), value.clone())
                    .map(|_| Object::Null)?,
                ("remove", []) => self.remove(&Object::Store(store), &key.clone().into())?.into(),
                _ => return Ok(None),
            }));
        }
        let (exchange, headers) = (self.exchange(), Object::Store(Store::Header));
        Ok(Some(match (name, arguments) {
            ("getExchange", []) => Object::Helper(Helper::Exchange),
            ("getIn" | "getMessage", []) => Object::Helper(Helper::Message),
            ("getHeaders", []) => headers,
            ("getProperties", []) => Object::Store(Store::Property),
            ("getVariables", []) => Object::Store(Store::Variable),
            ("getExchangeId" | "getMessageId", []) => exchange.id().into(),
            ("getFromRouteId", []) => exchange.from_route_id().cloned().into(),
            ("getPattern", []) => format!("{:?}", exchange.pattern).into(),
            ("isFailed", []) => (self.slots.exception.is_some() || exchange.exception.is_some()).into(),
            ("getException", []) => self
                .slots
                .exception
                .as_ref()
                .or(exchange.exception.as_ref())
                .map(|it| Object::Plain(it.clone().into()))
                .into(),
            ("getBody", _) => self.read_as(None, "", arguments)?,
            ("setBody", [body]) => self.write(None, "", Some(body.clone())).map(|()| Object::Null)?,
            ("setBody", [body, Object::Plain(Value::Class(class))]) => {
                return self.converted(body.clone(), class).and_then(|body| self.of_exchange(name, &[body]));
            }
            ("setHeaders", [source]) if source.is_map() => {
                let copy = self.call_method(source, "clone", &[])?;
                self.call_method(&headers, "clear", &[])?;
                self.put_all(&headers, &copy).map(|()| Object::Null)?
            }
            ("removeHeaders", [Object::Text(pattern)]) => {
                let pattern = NamePattern::new(pattern);
                let names =
                    Vec::from_iter(self.names(Store::Header).into_iter().filter(|it| pattern.matches(it)));
                names.iter().try_for_each(|name| self.write(Some(Store::Header), name, None))?;
                (!names.is_empty()).into()
            }
            ("setException", [exception @ (Object::Null | Object::Plain(Value::Exception(_)))]) => {
                self.exchange_mut()?;
                self.slots.exception = exception.clone().into_exception();
                Object::Null
            }
            ("setRouteStop", [Object::Bool(stops)]) => {
                if *stops {
                    self.exchange_mut()?.handling.stop();
                }
                Object::Null
            }
            _ => return Ok(None),
        }))
    }
}
