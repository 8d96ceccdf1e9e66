//! The properties and methods of objects. This file finds them, and has those that no other file here covers.
//!
//! A function that gives `None` has no method of that name for those arguments.

mod classes;
mod collections;
mod exchange;
mod format;
mod iteration;
pub(super) mod known;
mod patterns;
mod text;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

pub(super) use self::classes::constant;
pub(super) use self::exchange::Slots;
pub(super) use self::format::check_format;
pub(super) use self::patterns::{Matcher, Patterns};
use super::number::Number;
use super::run::{Helper, Object, Outcome, Run, unchecked};
use crate::base::logging::Level;
use crate::language::simple::{format_date, java_method};
use crate::{Exception, FromText, Text, Value};

type Found = Outcome<Option<Object>>;

/// The property that an accessor stands for: `name` for `getName`, and `URL` for `getURL`.
pub(super) fn property_of(method: &str, prefix: &str) -> Option<Text> {
    let name =
        method.strip_prefix(prefix).filter(|name| name.starts_with(|it: char| it.is_ascii_uppercase()))?;
    let is_acronym = name[1..].starts_with(char::is_uppercase);
    Some(if is_acronym { name.into() } else { [&name[..1].to_ascii_lowercase(), &name[1..]].concat().into() })
}

fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl Run<'_> {
    pub fn property(&mut self, receiver: &Object, name: &str) -> Outcome {
        if receiver.is_map() {
            return self.field(receiver, name).and_then(|key| self.get(receiver, &key)).map(Object::from);
        }
        match self.getter(receiver, name)? {
            Some(value) => Ok(value),
            None if receiver.is_null() => Err(self.missing_method(receiver, name, &[])),
            // A collection gives that property of each of its items.
            None if receiver.is_collection() => {
                let items = self.items(receiver)?.into_iter().filter(|item| !item.is_null());
                let values = items.map(|item| self.property(&item, name)).collect::<Outcome<_>>()?;
                self.new_list(values)
            }
            None => Err(missing_property(receiver, name)),
        }
    }

    fn getter(&mut self, receiver: &Object, name: &str) -> Found {
        Ok(Some(match (receiver, name) {
            (Object::Null, _) => return Ok(None),
            (_, "class") => Object::Plain(Value::Class(receiver.class().into())),
            (Object::Entry(_), "key") => self.pair(receiver)?.0,
            (Object::Entry(_), "value") => self.pair(receiver)?.1,
            (Object::Matcher(_), "count") => self.size(receiver)?.into(),
            // `split` gives an array in Java, and a list here.
            (Object::List(at), "length") if !self.list(*at).first().is_some_and(Object::is_map) => {
                self.size(receiver)?.into()
            }
            (_, "empty") if receiver.is_collection() || receiver.is_map() => {
                (self.size(receiver)? == 0).into()
            }
            (Object::Helper(Helper::Exchange | Helper::Message), _) => {
                let method = format!("{}{}", if name == "failed" { "is" } else { "get" }, capitalized(name));
                return self.of_exchange(&method, &[]);
            }
            (Object::Helper(Helper::Log), _)
                if let Some(Ok(level)) = name.strip_suffix("Enabled").map(Level::from_text) =>
            {
                level.is_enabled().into()
            }
            (Object::Text(_) | Object::Plain(Value::Bytes(_)), "text") => self.show(receiver)?.into(),
            (Object::Plain(Value::Bytes(_)), "bytes") => receiver.clone(),
            (Object::Text(text), "bytes") => text.as_bytes().to_vec().into(),
            (Object::Text(text), "empty") => text.is_empty().into(),
            (Object::Text(text), "blank" | "allWhitespace") => text.trim().is_empty().into(),
            (Object::Text(text), "integer" | "long" | "double" | "number" | "bigDecimal" | "bigInteger") => {
                Self::parse_number(text.trim(), &capitalized(name)).is_ok().into()
            }
            (Object::Plain(Value::Exception(exception)), _)
                if let Some(value) = exception.detail(name).cloned().or_else(|| exception.derived(name)) =>
            {
                self.import(value)
            }
            (Object::Plain(value), _) => {
                return Ok(java_method(value, name, &[], None, self.exchange())?.map(|it| self.import(it)));
            }
            _ => return Ok(None),
        }))
    }

    /// `receiver[key] = value`, and `receiver.key = value`.
    pub fn put_at(&mut self, receiver: &Object, key: Object, value: Object) -> Outcome<()> {
        match (receiver, &key) {
            _ if receiver.is_map() => self.put(receiver, key, value).map(drop),
            (Object::List(at), Object::Number(index)) => self.set_item(*at, index.to_int(), value),
            (Object::Entry(entry), Object::Text(name)) if name == "value" => {
                self.put(&entry.0, entry.1.clone(), value).map(drop)
            }
            (Object::Helper(Helper::Exchange | Helper::Message), Object::Text(name)) => {
                let found = self.of_exchange(&format!("set{}", capitalized(name)), &[value])?;
                found.map(drop).ok_or_else(|| missing_property(receiver, name))
            }
            (Object::Null, _) | (_, Object::Number(_)) => {
                Err(self.missing_method(receiver, "putAt", &[key, value]))
            }
            _ => Err(missing_property(receiver, &self.show(&key)?)),
        }
    }

    pub fn call_method(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Outcome {
        self.spend(receiver.cost())?;
        let mut found = match receiver {
            Object::Closure { .. } if name == "call" => return self.call_closure(receiver, arguments),
            Object::Number(number) => self.of_number(number, name, arguments)?,
            Object::Text(text) => self.of_text(text, name, arguments)?,
            Object::Plain(Value::Bytes(bytes)) => self.of_bytes(bytes, name, arguments)?,
            Object::Matcher(at) => self.of_matcher(*at, name, arguments)?,
            Object::Helper(Helper::Exchange | Helper::Message) => self.of_exchange(name, arguments)?,
            _ if receiver.is_map() => self.of_map(receiver, name, arguments)?,
            _ if receiver.is_collection() => self.of_collection(receiver, name, arguments)?,
            _ => self.of_other(receiver, name, arguments)?,
        };
        if found.is_none() {
            found = self.iterate(receiver, name, arguments)?;
        }
        if found.is_none() {
            found = self.of_any(receiver, name, arguments)?;
        }
        found.ok_or_else(|| self.missing_method(receiver, name, arguments))
    }

    fn of_any(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Found {
        Ok(Some(match (name, arguments) {
            ("toString", []) => self.show(receiver)?.into(),
            ("equals", [other]) => self.are_same(receiver, other)?.into(),
            ("compareTo", [other]) if !receiver.is_null() => self.binary("<=>", receiver, other)?,
            ("plus", [other]) => self.binary("+", receiver, other)?,
            ("minus", [other]) => self.binary("-", receiver, other)?,
            ("multiply", [other]) => self.binary("*", receiver, other)?,
            // A map stands for an object of the user's class.
            (_, []) if let Some(property) = property_of(name, "get").or(property_of(name, "is")) => {
                match self.getter(receiver, &property)? {
                    None if receiver.is_map() => self.property(receiver, &property)?,
                    found => return Ok(found),
                }
            }
            (_, [value]) if let Some(property) = property_of(name, "set") => {
                let key = self.field(receiver, &property)?;
                self.put_at(receiver, key, value.clone()).map(|()| Object::Null)?
            }
            _ => return Ok(None),
        }))
    }

    fn of_number(&mut self, number: &Number, name: &str, arguments: &[Object]) -> Found {
        let receiver = Object::Number(number.clone());
        Ok(Some(match (name, arguments) {
            ("intValue" | "toInteger", []) => number.to_int().into(),
            ("longValue" | "toLong", []) => number.to_long().into(),
            ("doubleValue" | "toDouble", []) => number.to_double().into(),
            ("toBigDecimal", []) => number.to_decimal().into(),
            ("toBigInteger", []) => Number::Big(number.whole()).into(),
            ("toPlainString", []) => number.plain_text().into(),
            ("scale", []) => number.parts().1.into(),
            ("stripTrailingZeros", []) => number.without_trailing_zeros().into(),
            ("abs", []) if number.sign().is_ge() => receiver,
            ("abs" | "negate", []) => number.negated().into(),
            ("round", _) if number.is_whole() => receiver,
            ("round", []) if let Number::Double(number) = number => ((number + 0.5).floor() as i64).into(),
            ("round", [Object::Number(places)]) if let Number::Double(number) = number => {
                let factor = 10_f64.powi(places.to_int());
                ((number * factor + 0.5).floor() / factor).into()
            }
            ("round", []) => number.with_scale(0, "HALF_UP")?.into(),
            ("round", [Object::Number(places)]) => number.with_scale(places.to_int(), "HALF_UP")?.into(),
            ("setScale", [Object::Number(scale)]) => number.with_scale(scale.to_int(), "UNNECESSARY")?.into(),
            ("setScale", [Object::Number(scale), Object::Text(mode)]) => {
                number.with_scale(scale.to_int(), mode)?.into()
            }
            ("divide", [Object::Number(other)]) => {
                self.spend(other.cost()).and_then(|()| number.exact_quotient(other))?.into()
            }
            ("divide", [Object::Number(other), Object::Number(scale), Object::Text(mode)]) => {
                number.divided(other, scale.to_int(), mode)?.into()
            }
            ("add", [other]) => self.binary("+", &receiver, other)?,
            ("subtract", [other]) => self.binary("-", &receiver, other)?,
            ("intdiv", [other]) => self.binary("intdiv", &receiver, other)?,
            ("times", [closure]) => {
                (0..number.to_int())
                    .try_for_each(|round| self.call_closure(closure, &[round.into()]).map(drop))?;
                Object::Null
            }
            _ => return Ok(None),
        }))
    }

    fn of_other(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Found {
        use Object::Plain;
        Ok(Some(match (receiver, name, arguments) {
            (Object::Builder(_), "append", [item]) => self.binary("<<", receiver, item)?,
            (
                Object::Builder(_),
                "length" | "size" | "isEmpty" | "substring" | "indexOf" | "lastIndexOf" | "charAt"
                | "contains",
                _,
            ) => {
                return self
                    .show(receiver)
                    .and_then(|text| self.call_method(&text.into(), name, arguments))
                    .map(Some);
            }
            (Object::Pattern(_), "matcher", [text]) => self.new_matcher(receiver, text)?,
            (Plain(Value::Date(a)), "before", [Plain(Value::Date(b))]) => (a < b).into(),
            (Plain(Value::Date(a)), "after", [Plain(Value::Date(b))]) => (a > b).into(),
            (Plain(Value::Date(millis)), "format", [Object::Text(pattern)])
            | (Object::Helper(Helper::DateFormat(pattern)), "format", [Plain(Value::Date(millis))]) => {
                self.spend(pattern.len()).and_then(|()| format_date(pattern, *millis))?.into()
            }
            (Object::Helper(Helper::JsonSlurper), "parse" | "parseText", [text]) => self.parse_json(text)?,
            (Object::Helper(Helper::JsonBuilder(at)), "toPrettyString", []) => {
                self.built_json(*at, true)?.into()
            }
            (Object::Helper(Helper::Base64), "encodeToString", [Plain(Value::Bytes(bytes))]) => {
                self.keep(bytes.len()).map(|()| STANDARD.encode(bytes))?.into()
            }
            (Object::Helper(Helper::Base64), "decode", [text]) => {
                self.call_method(text, "decodeBase64", &[])?
            }
            (Object::Helper(Helper::Log), _, [line, values @ ..])
                if let Ok(level) = Level::from_text(name) =>
            {
                self.log(level, line, values)?
            }
            _ => return Ok(None),
        }))
    }

    /// Writes a line as the step `log` does. Each `{}` in it takes one of `values`.
    fn log(&mut self, level: Level, line: &Object, values: &[Object]) -> Outcome {
        if level.is_enabled() {
            let (line, mut parts) = (self.show(line)?, Vec::new());
            for (position, piece) in line.splitn(values.len() + 1, "{}").enumerate() {
                parts.extend(position.checked_sub(1).map(|before| values[before].clone()));
                parts.push(piece.into());
            }
            // As in SLF4J, an exception needs no `{}`.
            if let [.., last @ Object::Plain(Value::Exception(_))] = &values[parts.len() / 2..] {
                parts.extend([": ".into(), last.clone()]);
            }
            let line = self.join(&parts, "").and_then(|line| self.show(&line))?;
            level.log(self.exchange().route_id().map(Text::as_str), None, &line);
        }
        // A line costs far more than a step.
        self.spend(100).map(|()| Object::Null)
    }
}

fn missing_property(receiver: &Object, name: &str) -> Exception {
    unchecked(
        "groovy.lang.MissingPropertyException",
        format!("{} has no property `{name}`", receiver.class()),
    )
}
