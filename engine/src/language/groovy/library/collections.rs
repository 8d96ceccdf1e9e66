//! The methods of lists, sets and maps that take no closure, and the operator `[]`.

use std::ops::Range;

use super::Found;
use crate::language::groovy::run::{Object, Outcome, Run};
use crate::{Exception, Value};

/// The part of `length` items that `take`, `drop`, `takeRight` or `dropRight` keeps.
pub(super) fn kept(method: &str, count: i32, length: usize) -> Range<usize> {
    let count = usize::try_from(count).unwrap_or(0).min(length);
    match method {
        "take" => 0..count,
        "drop" => count..length,
        "takeRight" => length - count..length,
        _ => 0..length - count,
    }
}

fn out_of_bounds(prefix: &str, index: impl std::fmt::Display, length: usize) -> Exception {
    let message = format!("Index {index} out of bounds for length {length}");
    Exception::new(&format!("java.lang.{prefix}IndexOutOfBoundsException"), message)
}

/// The position that `index` stands for. A negative one counts from the end.
fn from_either_end(index: i32, length: usize) -> Outcome<usize> {
    let position =
        if index < 0 { length.checked_sub(index.unsigned_abs() as usize) } else { Some(index as usize) };
    position.ok_or_else(|| out_of_bounds("Array", index, length))
}

fn below(index: i32, end: usize) -> Outcome<usize> {
    usize::try_from(index).ok().filter(|it| *it < end).ok_or_else(|| out_of_bounds("", index, end))
}

/// The positions that a range selects, and whether it runs backwards.
fn selection(from: i32, to: i32, is_open: bool, length: usize) -> Outcome<(Range<usize>, bool)> {
    let (from, to, open) =
        (from_either_end(from, length)?, from_either_end(to, length)?, usize::from(is_open));
    Ok(if from <= to { (from..to + 1 - open, false) } else { (to + open..from + 1, true) })
}

fn no_element() -> Exception {
    Exception::new("java.util.NoSuchElementException", "the collection is empty")
}

impl Run<'_> {
    /// `receiver[index]`.
    pub fn get_at(&mut self, receiver: &Object, index: &Object) -> Outcome {
        match (receiver, index) {
            _ if receiver.is_map() => self.get(receiver, index).map(Object::from),
            (_, Object::Text(name)) => self.property(receiver, name),
            (Object::List(at), Object::Number(index)) => {
                let list = self.list(*at);
                Ok(list.get(from_either_end(index.to_int(), list.len())?).cloned().into())
            }
            (Object::Text(text), Object::Number(_) | Object::Range { .. }) => {
                self.spend(receiver.cost())?;
                let length = text.encode_utf16().count();
                let (range, is_reversed) = match index {
                    // Groovy reports this as an index outside the text.
                    Object::Range { to: ..0, .. } if length == 0 => (0..1, false),
                    Object::Range { from, to, is_open } => selection(*from, *to, *is_open, length)?,
                    Object::Number(index) => selection(index.to_int(), index.to_int(), false, length)?,
                    _ => (0..0, false),
                };
                let part =
                    self.call_method(receiver, "substring", &[range.start.into(), range.end.into()])?;
                if is_reversed { self.call_method(&part, "reverse", &[]) } else { Ok(part) }
            }
            (Object::Plain(Value::Bytes(_)), Object::Range { .. }) => {
                self.show(receiver).and_then(|text| self.get_at(&text.into(), index))
            }
            (Object::Plain(Value::Bytes(bytes)), Object::Number(index)) => {
                let byte = bytes.get(from_either_end(index.to_int(), bytes.len())?);
                byte.map(|it| i32::from(*it as i8).into())
                    .ok_or_else(|| out_of_bounds("Array", index, bytes.len()))
            }
            (Object::Matcher(_), Object::Number(index)) => {
                let mut all = self.items(receiver)?;
                let position = from_either_end(index.to_int(), all.len())?;
                Ok(all.swap_remove(below(position as i32, all.len())?))
            }
            (_, Object::Range { from, to, is_open }) if receiver.is_collection() => {
                let items = self.items(receiver)?;
                let (range, is_reversed) = selection(*from, *to, *is_open, items.len())?;
                let mut part = items
                    .get(range.clone())
                    .ok_or_else(|| out_of_bounds("", range.end - 1, items.len()))?
                    .to_vec();
                if is_reversed {
                    part.reverse();
                }
                self.new_list(part)
            }
            (_, Object::List(_)) if receiver.is_collection() => {
                let items =
                    self.items(index)?.iter().map(|it| self.get_at(receiver, it)).collect::<Outcome<_>>()?;
                self.new_list(items)
            }
            (_, Object::Number(index)) if receiver.is_collection() => {
                let items = self.items(receiver)?;
                Ok(items.get(from_either_end(index.to_int(), items.len())?).cloned().into())
            }
            _ => Err(self.missing_method(receiver, "getAt", std::slice::from_ref(index))),
        }
    }

    /// A list that is about to be changed, at the cost of moving `moved` of its items.
    fn changed_list(&mut self, at: usize, moved: usize) -> Outcome<&mut Vec<Object>> {
        self.has_changed = true;
        self.spend(moved / 16)?;
        Ok(self.list(at))
    }

    pub(super) fn set_item(&mut self, at: usize, index: i32, value: Object) -> Outcome<()> {
        let length = self.list(at).len();
        let position = from_either_end(index, length)?;
        self.keep(position.saturating_sub(length) * size_of::<Object>() + value.bytes())?;
        let list = self.changed_list(at, 0)?;
        list.resize(length.max(position + 1), Object::Null);
        list[position] = value;
        Ok(())
    }

    /// Adds to a list or a set, and returns whether that has changed it.
    pub fn add(&mut self, collection: &Object, item: Object) -> Outcome<bool> {
        let Object::List(at) = collection else {
            return Ok(self.put(collection, item, true.into())?.is_none());
        };
        self.keep(item.bytes())?;
        self.changed_list(*at, 0)?.push(item);
        Ok(true)
    }

    pub fn add_all(&mut self, collection: &Object, source: &Object) -> Outcome<bool> {
        self.items(source)?.into_iter().try_fold(false, |any, item| Ok(self.add(collection, item)? || any))
    }

    /// Leaves only `items` in a collection, or only those entries in a map.
    pub(super) fn replace_items(&mut self, collection: &Object, items: Vec<Object>) -> Outcome<()> {
        if let Object::List(at) = collection {
            *self.changed_list(*at, 0)? = items;
            return Ok(());
        }
        let kept = self.of_same_kind(collection, items)?;
        for item in self.items(collection)?.iter().rev() {
            let key = if collection.is_map() { self.pair(item)?.0 } else { item.clone() };
            if self.get(&kept, &key)?.is_none() {
                self.remove(collection, &key)?;
            }
        }
        Ok(())
    }

    /// A new map, set or list, as `model` is one.
    pub fn of_same_kind(&mut self, model: &Object, items: Vec<Object>) -> Outcome {
        match model {
            Object::Set(_) => self.new_set(items),
            _ if model.is_map() => {
                let entries = items.iter().map(|entry| self.pair(entry)).collect::<Outcome<Vec<_>>>()?;
                self.new_map(entries)
            }
            _ => self.new_list(items),
        }
    }

    fn flatten(&mut self, source: &Object, into: &Object) -> Outcome<()> {
        match source.is_collection() {
            true => self.items(source)?.iter().try_for_each(|item| self.flatten(item, into)),
            false => self.add(into, source.clone()).map(drop),
        }
    }

    fn of_list(&mut self, at: usize, name: &str, arguments: &[Object]) -> Found {
        let length = self.list(at).len();
        Ok(Some(match (name, arguments) {
            ("get", [Object::Number(index)]) => self.list(at)[below(index.to_int(), length)?].clone(),
            ("first" | "head", []) => self.list(at).first().cloned().ok_or_else(no_element)?,
            ("last", []) => self.list(at).last().cloned().ok_or_else(no_element)?,
            ("add", [Object::Number(index), item]) => {
                let position = below(index.to_int(), length + 1)?;
                self.keep(item.bytes())?;
                self.changed_list(at, length - position)?.insert(position, item.clone());
                Object::Null
            }
            ("push", [item]) => self.of_list(at, "add", &[0.into(), item.clone()]).map(|_| true.into())?,
            ("set", [Object::Number(index), item]) => {
                let old = self.list(at)[below(index.to_int(), length)?].clone();
                self.set_item(at, index.to_int(), item.clone()).map(|()| old)?
            }
            ("remove", [Object::Number(index)]) => {
                self.changed_list(at, length)?.remove(below(index.to_int(), length)?)
            }
            ("remove", [item]) => match self.position(&Object::List(at), item)? {
                Some(position) => self.of_list(at, name, &[position.into()]).map(|_| true.into())?,
                None => false.into(),
            },
            ("pop", []) if length > 0 => self.changed_list(at, length)?.remove(0),
            ("pop" | "removeLast", []) => self.changed_list(at, 0)?.pop().ok_or_else(no_element)?,
            _ => return Ok(None),
        }))
    }

    pub(super) fn of_collection(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Found {
        if let Object::List(at) = receiver
            && let Some(result) = self.of_list(*at, name, arguments)?
        {
            return Ok(Some(result));
        }
        let can_change = !matches!(receiver, Object::Range { .. });
        Ok(Some(match (name, arguments) {
            ("contains", [item]) => self.contains(receiver, item)?.into(),
            ("containsAll", [items]) => self.contains_all(receiver, items)?.into(),
            ("indexOf", [item]) => self.position(receiver, item)?.map_or(Object::from(-1), Object::from),
            ("add", [item]) if can_change => self.add(receiver, item.clone())?.into(),
            ("addAll", [items]) if can_change => self.add_all(receiver, items)?.into(),
            ("remove", [item]) if can_change => self.remove(receiver, item)?.is_some().into(),
            ("first" | "head", []) => self.items(receiver)?.into_iter().next().ok_or_else(no_element)?,
            ("last", []) => self.items(receiver)?.pop().ok_or_else(no_element)?,
            ("tail", []) if self.size(receiver)? == 0 => return Err(no_element()),
            ("tail", []) => return self.of_collection(receiver, "drop", &[1.into()]),
            ("subList", [Object::Number(from), Object::Number(to)]) => {
                let items = self.items(receiver)?;
                let to = below(to.to_int(), items.len() + 1)?;
                self.new_list(items[below(from.to_int(), to + 1)?..to].to_vec())?
            }
            ("join", []) => self.items(receiver).and_then(|items| self.join(&items, ""))?,
            ("join", [Object::Text(separator)]) => {
                self.items(receiver).and_then(|items| self.join(&items, separator))?
            }
            ("toList", []) => self.items(receiver).and_then(|items| self.new_list(items))?,
            ("toSet", []) => self.items(receiver).and_then(|items| self.new_set(items))?,
            ("reverse", []) => {
                self.items(receiver).and_then(|items| self.new_list(items.into_iter().rev().collect()))?
            }
            ("flatten", []) => {
                let flat = self.of_same_kind(receiver, Vec::new())?;
                self.flatten(receiver, &flat).map(|()| flat)?
            }
            ("intersect", [other]) => {
                let rest = self.binary("-", receiver, other)?;
                self.binary("-", receiver, &rest)?
            }
            ("collate", [Object::Number(size)]) => {
                let size = usize::try_from(size.to_int()).ok().filter(|size| *size > 0).unwrap_or(usize::MAX);
                let chunks = self
                    .items(receiver)?
                    .chunks(size)
                    .map(|it| self.new_list(it.to_vec()))
                    .collect::<Outcome<_>>()?;
                self.new_list(chunks)?
            }
            ("withIndex", []) => {
                let items = self.items(receiver)?.into_iter().enumerate();
                let pairs =
                    items.map(|(at, item)| self.new_list(vec![item, at.into()])).collect::<Outcome<_>>()?;
                self.new_list(pairs)?
            }
            _ => return self.of_collection_or_map(receiver, name, arguments),
        }))
    }

    fn of_collection_or_map(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Found {
        Ok(Some(match (name, arguments) {
            ("size", []) => self.size(receiver)?.into(),
            ("clone", []) => self.items(receiver).and_then(|items| self.of_same_kind(receiver, items))?,
            ("clear", []) => self.replace_items(receiver, Vec::new()).map(|()| Object::Null)?,
            ("take" | "drop" | "takeRight" | "dropRight", [Object::Number(count)]) => {
                let items = self.items(receiver)?;
                self.of_same_kind(receiver, items[kept(name, count.to_int(), items.len())].to_vec())?
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn of_map(&mut self, map: &Object, name: &str, arguments: &[Object]) -> Found {
        Ok(Some(match (name, arguments) {
            ("get", [key]) => self.get(map, key)?.into(),
            ("getOrDefault", [key, default]) => self.get(map, key)?.unwrap_or_else(|| default.clone()),
            ("get" | "putIfAbsent" | "computeIfAbsent", [key, default]) => match self.get(map, key)? {
                Some(found) if name == "get" || !found.is_null() => found,
                _ => {
                    let value = match name {
                        "computeIfAbsent" => self.call_closure(default, std::slice::from_ref(key))?,
                        _ => default.clone(),
                    };
                    self.put(map, key.clone(), value.clone())?;
                    if name == "putIfAbsent" { Object::Null } else { value }
                }
            },
            ("put", [key, value]) => self.put(map, key.clone(), value.clone())?.into(),
            ("putAll", [source]) if source.is_map() => self.put_all(map, source).map(|()| Object::Null)?,
            ("remove", [key]) => self.remove(map, key)?.into(),
            ("containsKey", [key]) => self.get(map, key)?.is_some().into(),
            ("containsValue", [value]) => {
                let values = self.call_method(map, "values", &[])?;
                self.contains(&values, value)?.into()
            }
            ("entrySet", []) => self.items(map).and_then(|entries| self.new_list(entries))?,
            ("keySet" | "values", []) => {
                let pairs =
                    self.items(map)?.iter().map(|entry| self.pair(entry)).collect::<Outcome<Vec<_>>>()?;
                let (keys, values) = pairs.into_iter().unzip();
                if name == "keySet" { self.new_set(keys)? } else { self.new_list(values)? }
            }
            ("subMap", [keys]) => {
                let part = self.new_map([])?;
                for key in if keys.is_collection() { self.items(keys)? } else { vec![keys.clone()] } {
                    self.get(map, &key)?.map(|value| self.put(&part, key, value)).transpose()?;
                }
                part
            }
            _ => return self.of_collection_or_map(map, name, arguments),
        }))
    }
}
