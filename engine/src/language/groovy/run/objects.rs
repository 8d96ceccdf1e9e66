//! The values of a script, and their conversion from and to those of a message.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{MAX_MEMORY, Outcome, Run};
use crate::convert::{MAX_JSON_DEPTH, class_name, is_field, text_in};
use crate::language::groovy::number::Number;
use crate::language::lookup::Store;
use crate::language::{JavaRegex, illegal_argument, within_limit};
use crate::{Exception, Text, Value};

/// How many bytes of text count as one step.
const BYTES_PER_STEP: usize = 256;

/// A variant with a `usize` names something that the [`Run`] keeps.
#[derive(Clone, Default)]
pub(in crate::language::groovy) enum Object {
    #[default]
    Null,
    Bool(bool),
    Number(Number),
    Text(Text),
    List(usize),
    Map(usize),
    /// A map of which only the keys count.
    Set(usize),
    Range {
        from: i32,
        to: i32,
        is_open: bool,
    },
    /// The headers, properties or variables, as a map.
    Store(Store),
    /// A map, and one of its keys.
    Entry(Arc<(Object, Object)>),
    Closure {
        function: usize,
        scope: usize,
    },
    Pattern(JavaRegex),
    Matcher(usize),
    Builder(usize),
    Helper(Helper),
    /// Bytes, a date, an exception or a class.
    Plain(Value),
}

/// An object that is only there for its methods.
#[derive(Clone, PartialEq)]
pub(in crate::language::groovy) enum Helper {
    Exchange,
    Message,
    Log,
    JsonSlurper,
    /// Its content is the only item of that list.
    JsonBuilder(usize),
    DateFormat(Text),
    Base64,
}

/// What tells the keys of a map apart: the class of one that is not text, and its text.
pub(in crate::language::groovy) type Key = (Text, Text);
pub(super) type Entries = IndexMap<Key, (Object, Object)>;

/// A list or a map. One from the message is converted a level at a time, when the script looks inside.
pub(super) struct Collection<T> {
    unopened: Option<Value>,
    content: T,
}

pub(super) fn null_pointer(what: &str) -> Exception {
    Exception::new("java.lang.NullPointerException", format!("cannot use `{what}` on null"))
}

impl Object {
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn is_map(&self) -> bool {
        matches!(self, Self::Map(_) | Self::Store(_))
    }

    pub fn is_collection(&self) -> bool {
        matches!(self, Self::List(_) | Self::Set(_) | Self::Range { .. })
    }

    pub fn into_exception(self) -> Option<Exception> {
        if let Self::Plain(Value::Exception(exception)) = self { Some(exception) } else { None }
    }

    /// About how much memory it takes to hold this.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Text(text) => text.len(),
                Self::Number(number) => number.cost(),
                Self::Plain(Value::Exception(exception)) => exception.message().map_or(0, |it| it.len()),
                Self::Plain(value) => value.estimated_bytes(),
                _ => 0,
            }
    }

    /// The steps that it takes to go through this once.
    pub fn cost(&self) -> usize {
        if let Self::Number(number) = self { number.cost() } else { self.bytes() / BYTES_PER_STEP }
    }

    pub fn class(&self) -> &str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "java.lang.Boolean",
            Self::Number(number) => number.class(),
            Self::Text(_) => "java.lang.String",
            Self::List(_) => "java.util.ArrayList",
            Self::Map(_) | Self::Store(_) => "java.util.LinkedHashMap",
            Self::Set(_) => "java.util.LinkedHashSet",
            Self::Range { .. } => "groovy.lang.IntRange",
            Self::Entry(_) => "java.util.Map$Entry",
            Self::Closure { .. } => "groovy.lang.Closure",
            Self::Pattern(_) => "java.util.regex.Pattern",
            Self::Matcher(_) => "java.util.regex.Matcher",
            Self::Builder(_) => "java.lang.StringBuilder",
            Self::Helper(Helper::Exchange) => "org.apache.camel.Exchange",
            Self::Helper(Helper::Message) => "org.apache.camel.Message",
            Self::Helper(Helper::Log) => "org.slf4j.Logger",
            Self::Helper(Helper::JsonSlurper) => "groovy.json.JsonSlurper",
            Self::Helper(Helper::JsonBuilder(_)) => "groovy.json.JsonBuilder",
            Self::Helper(Helper::DateFormat(_)) => "java.text.SimpleDateFormat",
            Self::Helper(Helper::Base64) => "java.util.Base64",
            Self::Plain(value) => class_name(value),
        }
    }
}

macro_rules! object_from {
    ($($source:ty => $make:expr),* $(,)?) => {$(
        impl From<$source> for Object {
            fn from(source: $source) -> Self {
                $make(source)
            }
        }
    )*};
}

object_from! {
    bool => Self::Bool,
    Number => Self::Number,
    i32 => |it| Self::Number(Number::Int(it)),
    i64 => |it| Self::Number(Number::Long(it)),
    f64 => |it| Self::Number(Number::Double(it)),
    usize => |it| Self::Number(Number::Int(it as i32)),
    Text => Self::Text,
    &str => |it| Self::Text(Text::from(it)),
    String => |it| Self::Text(Text::from(it)),
    Vec<u8> => |it| Self::Plain(Value::from(it)),
}

impl<T: Into<Object>> From<Option<T>> for Object {
    fn from(source: Option<T>) -> Self {
        source.map_or(Self::Null, Into::into)
    }
}

impl Run<'_> {
    pub fn import(&mut self, value: Value) -> Object {
        let tree = if let Value::Json(tree) = &value { &**tree } else { &value };
        match tree {
            Value::Null => Object::Null,
            Value::Bool(flag) => Object::Bool(*flag),
            Value::Text(text) => Object::Text(text.clone()),
            Value::Nodes(_) => value.to_text().into(),
            Value::List(_) | Value::Lazy(_) => {
                self.memory += size_of::<Collection<Vec<Object>>>();
                self.lists.push(Collection { unopened: Some(value), content: Vec::new() });
                Object::List(self.lists.len() - 1)
            }
            Value::Map(_) => {
                self.memory += size_of::<Collection<Entries>>();
                self.maps.push(Collection { unopened: Some(value), content: Entries::new() });
                Object::Map(self.maps.len() - 1)
            }
            Value::Entry(entry) => {
                let map = self.import(IndexMap::from([(**entry).clone()]).into());
                Object::Entry(Arc::new((map, entry.0.clone().into())))
            }
            _ => Number::of(tree).map_or(Object::Plain(value), Object::Number),
        }
    }

    pub fn export(&mut self, object: &Object) -> Outcome<Value> {
        self.export_at(object, 0)
    }

    fn export_at(&mut self, object: &Object, depth: usize) -> Outcome<Value> {
        self.spend(1)?;
        if depth > MAX_JSON_DEPTH {
            return Err(illegal_argument(format!(
                "the value nests deeper than the limit of {MAX_JSON_DEPTH}"
            )));
        }
        Ok(match object {
            Object::Null => Value::Null,
            Object::Bool(flag) => Value::Bool(*flag),
            Object::Number(number) => self.spend(number.cost()).map(|()| number.to_value())?,
            Object::Plain(value) => value.clone(),
            Object::List(at) if let Some(value) = &self.lists[*at].unopened => value.clone(),
            Object::Map(at) if let Some(value) = &self.maps[*at].unopened => value.clone(),
            Object::Entry(_) => Value::Entry(self.export_entry(object, depth)?.into()),
            _ if object.is_collection() || object.is_map() => {
                let items = self.items(object)?;
                self.keep(items.len() * size_of::<Value>())?;
                match object.is_map() {
                    true => Value::Map(Arc::new(
                        items.iter().map(|it| self.export_entry(it, depth)).collect::<Outcome<_>>()?,
                    )),
                    false => Value::List(Arc::new(
                        items.iter().map(|it| self.export_at(it, depth + 1)).collect::<Outcome<_>>()?,
                    )),
                }
            }
            _ => self.show(object)?.into(),
        })
    }

    fn export_entry(&mut self, entry: &Object, depth: usize) -> Outcome<(Text, Value)> {
        let (key, value) = self.pair(entry)?;
        Ok((self.show(&key)?, self.export_at(&value, depth + 1)?))
    }

    pub fn list(&mut self, at: usize) -> &mut Vec<Object> {
        let opened = match self.lists[at].unopened.take() {
            // Too many values are over the limit on memory, so the next step fails.
            Some(Value::Lazy(list)) => list.to_list().inspect_err(|_| self.memory += MAX_MEMORY + 1).ok(),
            other => other.map(without_json),
        };
        if let Some(Value::List(items)) = opened {
            self.memory += items.len() * size_of::<Object>();
            self.lists[at].content = items.iter().map(|item| self.import(item.clone())).collect();
        }
        &mut self.lists[at].content
    }

    fn map(&mut self, at: usize) -> &mut Entries {
        if let Some(Value::Map(entries)) = self.maps[at].unopened.take().map(without_json) {
            self.memory += entries.len() * size_of::<(Key, Object, Object)>();
            for (key, value) in entries.iter() {
                let entry = (key.clone().into(), self.import(value.clone()));
                self.maps[at].content.insert((Text::default(), key.clone()), entry);
            }
        }
        &mut self.maps[at].content
    }

    pub fn new_list(&mut self, items: Vec<Object>) -> Outcome {
        self.keep(items.iter().map(Object::bytes).sum::<usize>() + size_of::<Collection<Vec<Object>>>())?;
        self.lists.push(Collection { unopened: None, content: items });
        Ok(Object::List(self.lists.len() - 1))
    }

    pub fn new_map(&mut self, entries: impl IntoIterator<Item = (Object, Object)>) -> Outcome {
        self.keep(size_of::<Collection<Entries>>())?;
        self.maps.push(Collection { unopened: None, content: Entries::new() });
        let map = Object::Map(self.maps.len() - 1);
        entries.into_iter().try_for_each(|(key, value)| self.put(&map, key, value).map(drop))?;
        Ok(map)
    }

    pub fn new_set(&mut self, items: Vec<Object>) -> Outcome {
        self.new_map(items.into_iter().map(|item| (item, true.into())))?;
        Ok(Object::Set(self.maps.len() - 1))
    }

    pub fn key(&mut self, key: &Object) -> Outcome<Key> {
        let is_text = matches!(key, Object::Text(_) | Object::Plain(Value::Bytes(_)));
        Ok((if is_text { Text::default() } else { key.class().into() }, self.show(key)?))
    }

    /// The key that `owner.name` means. In a map that stands for an object, it may be spelled otherwise.
    pub fn field(&mut self, owner: &Object, name: &str) -> Outcome {
        if let Object::Map(at) = owner
            && self.script.maps_are_objects
            && !self.map(*at).contains_key(&(Text::default(), Text::from(name)))
        {
            self.spend(self.maps[*at].content.len())?;
            if let Some((_, (key, _))) = self.map(*at).iter().find(|((_, key), _)| is_field(key, name)) {
                return Ok(key.clone());
            }
        }
        Ok(name.into())
    }

    /// The value of a key in a map, a set or a store.
    pub fn get(&mut self, map: &Object, key: &Object) -> Outcome<Option<Object>> {
        let key = self.key(key)?;
        Ok(match map {
            Object::Map(at) | Object::Set(at) => self.map(*at).get(&key).map(|entry| entry.1.clone()),
            Object::Store(store) => self.read(Some(*store), &key.1),
            _ => None,
        })
    }

    /// Sets a key, and gives its former value.
    pub fn put(&mut self, map: &Object, key: Object, value: Object) -> Outcome<Option<Object>> {
        let (old, name) = (self.get(map, &key)?, self.key(&key)?);
        self.keep(if old.is_none() { key.bytes() * 2 + name.1.len() } else { 0 } + value.bytes())?;
        self.has_changed = true;
        match map {
            Object::Map(at) | Object::Set(at) => drop(self.map(*at).insert(name, (key, value))),
            Object::Store(store) => self.write(Some(*store), &name.1, Some(value))?,
            _ => {}
        }
        Ok(old)
    }

    pub fn remove(&mut self, map: &Object, key: &Object) -> Outcome<Option<Object>> {
        let (old, name) = (self.get(map, key)?, self.key(key)?);
        self.has_changed = true;
        match map {
            Object::Map(at) | Object::Set(at) => {
                let removed = self.map(*at).shift_remove_full(&name);
                let moved = removed.map_or(0, |(position, ..)| self.maps[*at].content.len() - position);
                self.spend(moved / 16)?;
            }
            Object::Store(store) => self.write(Some(*store), &name.1, None)?,
            _ => {}
        }
        Ok(old)
    }

    /// Adds the entries of a map, or an entry, or a list of a key and a value.
    pub fn put_all(&mut self, map: &Object, source: &Object) -> Outcome<()> {
        for entry in if source.is_map() { self.items(source)? } else { vec![source.clone()] } {
            let (key, value) = self.pair(&entry)?;
            self.put(map, key, value)?;
        }
        Ok(())
    }

    /// The key and the value of an entry, or the first two items of a list.
    pub fn pair(&mut self, entry: &Object) -> Outcome<(Object, Object)> {
        if let Object::Entry(entry) = entry {
            return Ok((entry.1.clone(), self.get(&entry.0, &entry.1)?.unwrap_or_default()));
        }
        let mut items = self.items(entry)?.into_iter();
        Ok((items.next().unwrap_or_default(), items.next().unwrap_or_default()))
    }

    pub fn size(&mut self, collection: &Object) -> Outcome<usize> {
        Ok(match collection {
            Object::List(at) => self.list(*at).len(),
            Object::Map(at) | Object::Set(at) => self.map(*at).len(),
            Object::Range { from, to, is_open } => from.abs_diff(*to) as usize + usize::from(!is_open),
            _ => self.items(collection)?.len(),
        })
    }

    /// What a loop over `source` goes through.
    pub fn items(&mut self, source: &Object) -> Outcome<Vec<Object>> {
        let entry = |key: Object| Object::Entry(Arc::new((source.clone(), key)));
        let count = match source {
            Object::Text(text) => text.len(),
            Object::List(_) | Object::Map(_) | Object::Set(_) | Object::Range { .. } => self.size(source)?,
            _ => 1,
        };
        // The items are held while the loop runs.
        let bytes = count * size_of::<Object>();
        self.spend(count).and_then(|()| self.keep(bytes))?;
        self.memory -= bytes;
        Ok(match source {
            Object::Null => Vec::new(),
            Object::Text(text) => text.chars().map(|letter| letter.to_string().into()).collect(),
            Object::List(at) => self.list(*at).clone(),
            Object::Set(at) => self.map(*at).values().map(|it| it.0.clone()).collect(),
            Object::Map(at) => self.map(*at).values().map(|it| entry(it.0.clone())).collect(),
            Object::Store(store) => self.names(*store).into_iter().map(|name| entry(name.into())).collect(),
            Object::Range { from, to, .. } if from <= to => {
                (*from..=*to).take(count).map(Object::from).collect()
            }
            Object::Range { from, to, .. } => (*to..=*from).rev().take(count).map(Object::from).collect(),
            Object::Matcher(at) => self.all_matches(*at)?,
            _ => vec![source.clone()],
        })
    }

    /// Groovy's `toString`. Bytes are read as text.
    pub fn show(&mut self, object: &Object) -> Outcome<Text> {
        self.spend(1 + object.cost())?;
        Ok(match object {
            Object::Null => "null".into(),
            Object::Bool(flag) => flag.to_string().into(),
            Object::Number(number) => number.to_string().into(),
            Object::Text(text) => text.clone(),
            Object::Plain(value) => text_in(value, self.exchange()).unwrap_or_default(),
            Object::Builder(at) => self
                .spend(self.builders[*at].len() / BYTES_PER_STEP)
                .map(|()| self.builders[*at].as_str().into())?,
            Object::Range { from, to, is_open } => {
                format!("{from}..{}{to}", if *is_open { "<" } else { "" }).into()
            }
            Object::Entry(_) => self.export(object)?.to_string().into(),
            Object::Helper(Helper::JsonBuilder(at)) => self.built_json(*at, false)?,
            _ if object.is_collection() || object.is_map() => self.show_items(object)?,
            _ => object.class().into(),
        })
    }

    fn show_items(&mut self, collection: &Object) -> Outcome<Text> {
        let mut text = String::from("[");
        for (position, mut item) in self.items(collection)?.into_iter().enumerate() {
            text += if position == 0 { "" } else { ", " };
            if collection.is_map() {
                let key;
                (key, item) = self.pair(&item)?;
                text.extend([self.show(&key)?.as_str(), ":"]);
            }
            text += &self.show(&item)?;
            within_limit(text.len())?;
        }
        text += if collection.is_map() && text.len() == 1 { ":]" } else { "]" };
        Ok(text.into())
    }

    pub fn join(&mut self, items: &[Object], separator: &str) -> Outcome {
        let mut text = String::new();
        for (position, item) in items.iter().enumerate() {
            let item = self.show(item)?;
            within_limit(text.len() + separator.len() + item.len())?;
            text.extend([if position == 0 { "" } else { separator }, &item]);
        }
        self.spend(text.len() / BYTES_PER_STEP).map(|()| text.into())
    }
}

fn without_json(value: Value) -> Value {
    if let Value::Json(tree) = value { Value::clone(&tree) } else { value }
}
