//! Groovy's operators, with its rules of truth, equality, order and conversion.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::objects::{Key, null_pointer};
use super::{Object, Outcome, Run, unchecked};
use crate::convert::parse_double;
use crate::language::groovy::number::Number;
use crate::language::{illegal_argument, within_limit};
use crate::{Exception, Value};

impl Run<'_> {
    pub fn missing_method(&self, receiver: &Object, name: &str, arguments: &[Object]) -> Exception {
        if receiver.is_null() {
            return null_pointer(name);
        }
        let types = Vec::from_iter(arguments.iter().map(Object::class)).join(", ");
        unchecked(
            "groovy.lang.MissingMethodException",
            format!("{} has no method `{name}({types})`", receiver.class()),
        )
    }

    pub fn is_true(&mut self, value: &Object) -> Outcome<bool> {
        Ok(match value {
            Object::Null => false,
            Object::Bool(flag) => *flag,
            Object::Number(number) => number.sign().is_ne(),
            Object::Text(text) => !text.is_empty(),
            Object::Builder(at) => !self.builders[*at].is_empty(),
            Object::Plain(Value::Bytes(bytes)) => !bytes.is_empty(),
            Object::Matcher(at) => self.find_first(*at)?,
            _ if value.is_collection() || value.is_map() => self.size(value)? > 0,
            _ => true,
        })
    }

    /// `==`. Bytes are equal to their text, since most consumers give bytes where Camel's give text.
    pub fn are_equal(&mut self, left: &Object, right: &Object) -> Outcome<bool> {
        self.spend(1 + left.cost())?;
        Ok(match (left, right) {
            (Object::Null, Object::Null) => true,
            (Object::Bool(a), Object::Bool(b)) => a == b,
            (Object::Number(a), Object::Number(b)) => self.spend(b.cost()).map(|()| a.compare(b).is_eq())?,
            (Object::Plain(a), Object::Plain(b)) => a == b,
            (Object::Helper(a), Object::Helper(b)) => a == b,
            (
                Object::Text(_) | Object::Plain(Value::Bytes(_)),
                Object::Text(_) | Object::Plain(Value::Bytes(_)),
            ) => self.show(left)? == self.show(right)?,
            (Object::Set(_), Object::Set(_)) => {
                self.size(left)? == self.size(right)? && self.contains_all(left, right)?
            }
            (Object::Set(_), _) | (_, Object::Set(_)) => false,
            (Object::Entry(_), Object::Entry(_)) => {
                let (a, b) = (self.pair(left)?, self.pair(right)?);
                self.are_equal(&a.0, &b.0)? && self.are_equal(&a.1, &b.1)?
            }
            _ if left.is_map() && right.is_map() => {
                self.size(left)? == self.size(right)? && self.contains_all(left, right)?
            }
            _ if left.is_collection() && right.is_collection() && self.size(left)? == self.size(right)? => {
                for (a, b) in self.items(left)?.iter().zip(&self.items(right)?) {
                    if !self.are_equal(a, b)? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => false,
        })
    }

    /// Java's `equals`, for which numbers of different classes differ.
    pub fn are_same(&mut self, left: &Object, right: &Object) -> Outcome<bool> {
        match (left, right) {
            (Object::Number(_), Object::Number(_)) => Ok(self.key(left)? == self.key(right)?),
            _ => self.are_equal(left, right),
        }
    }

    /// A key that is the same for values that are `==`.
    pub fn equality_key(&mut self, value: &Object) -> Outcome<Key> {
        match value {
            Object::Number(number) if number.to_double().is_finite() => {
                self.key(&number.without_trailing_zeros().into())
            }
            _ => self.key(value),
        }
    }

    /// Whether a collection has an item, or a map an entry.
    pub fn contains(&mut self, collection: &Object, wanted: &Object) -> Outcome<bool> {
        match (collection, wanted) {
            (Object::Set(_), _) => Ok(self.get(collection, wanted)?.is_some()),
            (Object::Range { from, to, is_open }, Object::Number(number)) if number.is_whole() => {
                let (number, ends) = (number.to_long(), i64::from(*from.min(to))..=i64::from(*from.max(to)));
                Ok(ends.contains(&number) && !(*is_open && number == i64::from(*to)))
            }
            (Object::Range { .. }, _) => Ok(false),
            _ if collection.is_map() => {
                let (key, value) = self.pair(wanted)?;
                self.get(collection, &key)?.map_or(Ok(false), |found| self.are_equal(&found, &value))
            }
            _ => self.position(collection, wanted).map(|found| found.is_some()),
        }
    }

    pub fn contains_all(&mut self, collection: &Object, wanted: &Object) -> Outcome<bool> {
        self.items(wanted)?.iter().try_fold(true, |all, item| Ok(all && self.contains(collection, item)?))
    }

    pub fn position(&mut self, collection: &Object, wanted: &Object) -> Outcome<Option<usize>> {
        for (position, item) in self.items(collection)?.iter().enumerate() {
            if self.are_same(item, wanted)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    pub fn compare(&mut self, left: &Object, right: &Object) -> Outcome<Ordering> {
        self.spend(1 + left.cost() + right.cost())?;
        Ok(match (left, right) {
            (Object::Null, _) | (_, Object::Null) => right.is_null().cmp(&left.is_null()),
            (Object::Bool(a), Object::Bool(b)) => a.cmp(b),
            (Object::Number(a), Object::Number(b)) => a.compare(b),
            (Object::Text(a), Object::Text(b)) => a.encode_utf16().cmp(b.encode_utf16()),
            (Object::Plain(Value::Date(a)), Object::Plain(Value::Date(b))) => a.cmp(b),
            _ => {
                let failure =
                    illegal_argument(format!("cannot compare {} with {}", left.class(), right.class()));
                let cause = Exception::new("java.lang.ClassCastException", right.class());
                let is_comparable = matches!(left, Object::Text(_) | Object::Number(_) | Object::Bool(_));
                return Err(if is_comparable { failure.caused_by(cause) } else { failure });
            }
        })
    }

    /// Whether `value` fits a `case`, or is `in` it.
    pub(super) fn is_case(&mut self, case: &Object, value: &Object) -> Outcome<bool> {
        match case {
            Object::Plain(Value::Class(class)) => Ok(is_instance(value, class)),
            Object::Pattern(pattern) => Ok(!value.is_null() && pattern.matches(&self.show(value)?)?),
            Object::Closure { .. } => self.test(case, value),
            Object::Text(text) => Ok(!value.is_null() && self.show(value)? == *text),
            _ if case.is_map() => self.get(case, value)?.map_or(Ok(false), |found| self.is_true(&found)),
            _ if case.is_collection() => self.contains(case, value),
            _ => self.are_equal(case, value),
        }
    }

    /// Whether `closure` gives something true for `item`.
    pub fn test(&mut self, closure: &Object, item: &Object) -> Outcome<bool> {
        let result = self.call_closure(closure, std::slice::from_ref(item))?;
        self.is_true(&result)
    }

    pub(super) fn unary(&mut self, operator: &str, operand: Object) -> Outcome {
        match (operator, &operand) {
            ("!", _) => Ok((!self.is_true(&operand)?).into()),
            ("+", Object::Number(_)) => Ok(operand),
            ("-", Object::Number(number)) => Ok(number.negated().into()),
            ("~", Object::Text(_)) => self.regex(&operand).map(Object::Pattern),
            ("~", Object::Number(_)) => self.binary("^", &operand, &Object::from(-1)),
            _ => Err(self.missing_method(&operand, operator, &[])),
        }
    }

    pub fn binary(&mut self, operator: &str, left: &Object, right: &Object) -> Outcome {
        Ok(match operator {
            "==" | "!=" => (self.are_equal(left, right)? == (operator == "==")).into(),
            "<" => self.compare(left, right)?.is_lt().into(),
            "<=" => self.compare(left, right)?.is_le().into(),
            ">" => self.compare(left, right)?.is_gt().into(),
            ">=" => self.compare(left, right)?.is_ge().into(),
            "<=>" => (self.compare(left, right)? as i32).into(),
            "in" | "instanceof" => self.is_case(right, left)?.into(),
            "!in" | "!instanceof" => (!self.is_case(right, left)?).into(),
            "==~" => self.regex(right).and_then(|it| self.is_case(&Object::Pattern(it), left))?.into(),
            "=~" => self.new_matcher(right, left)?,
            _ => match self.arithmetic(operator, left, right)? {
                Some(result) => result,
                None if right.is_null() && matches!(left, Object::Number(_)) => {
                    return Err(unchecked(
                        "groovy.lang.GroovyRuntimeException",
                        format!("`{operator}` cannot take null"),
                    ));
                }
                None => return Err(self.missing_method(left, operator, std::slice::from_ref(right))),
            },
        })
    }

    fn arithmetic(&mut self, operator: &str, left: &Object, right: &Object) -> Outcome<Option<Object>> {
        use Object::{Bool, Builder, Null, Plain, Text};
        self.spend(left.cost() + right.cost())?;
        Ok(Some(match (left, operator, right) {
            (Object::Number(a), ".." | "..<", Object::Number(b)) => {
                let end = |it: &Number| i32::try_from(it.to_long()).ok().filter(|_| it.is_whole());
                return Ok(end(a).zip(end(b)).map(|(from, to)| Object::Range {
                    from,
                    to,
                    is_open: operator == "..<",
                }));
            }
            (Object::Number(a), _, Object::Number(b)) => {
                return Ok(a.apply(operator, b)?.map(Object::Number));
            }
            (Bool(a), "&", Bool(b)) => (a & b).into(),
            (Bool(a), "|", Bool(b)) => (a | b).into(),
            (Bool(a), "^", Bool(b)) => (a ^ b).into(),
            (Text(_) | Builder(_) | Plain(Value::Bytes(_)), "+", _)
            | (Null | Object::Number(_), "+", Text(_)) => self.join(&[left.clone(), right.clone()], "")?,
            (Text(text), "-", Object::Pattern(pattern)) => pattern.replace(text, "", 1)?.into(),
            (Text(text), "-", _) => text.replacen(self.show(right)?.as_str(), "", 1).into(),
            (Text(text), "*", Object::Number(times)) => {
                let times =
                    usize::try_from(times.to_int()).map_err(|_| illegal_argument("the count is negative"))?;
                within_limit(text.len().saturating_mul(times))?;
                text.repeat(times).into()
            }
            (Text(_), "<<", _) => {
                let builder = self.call_static("StringBuilder.new", std::slice::from_ref(left))?;
                self.binary("<<", &builder, right)?
            }
            (Builder(at), "<<", _) => {
                let text = self.show(right)?;
                self.keep(text.len())?;
                self.builders[*at] += &text;
                left.clone()
            }
            (Object::List(_) | Object::Set(_), "<<", _) => {
                self.add(left, right.clone()).map(|_| left.clone())?
            }
            (_, "<<", _) if left.is_map() => self.put_all(left, right).map(|()| left.clone())?,
            (_, "*", Object::Number(times)) if left.is_collection() => {
                let list = self.new_list(Vec::new())?;
                (0..times.to_int())
                    .try_for_each(|_| self.spend(1).and_then(|()| self.add_all(&list, left)).map(drop))?;
                list
            }
            (_, "+" | "-", _) if left.is_collection() || left.is_map() && right.is_map() => {
                let is_many = right.is_collection() || left.is_map();
                let (mut items, others) =
                    (self.items(left)?, if is_many { self.items(right)? } else { vec![right.clone()] });
                if operator == "+" {
                    items.extend(others);
                } else {
                    let unwanted =
                        others.iter().map(|it| self.equality_key(it)).collect::<Outcome<HashSet<_>>>()?;
                    items =
                        self.filter(items, |run, item| Ok(!unwanted.contains(&run.equality_key(item)?)))?;
                }
                self.of_same_kind(left, items)?
            }
            _ => return Ok(None),
        }))
    }

    /// Converts as an assignment does, or with `is_as` as `as` does.
    pub fn cast(&mut self, value: Object, class: &str, is_as: bool) -> Outcome {
        let name = class.rsplit('.').next().unwrap_or_default();
        let is_text = matches!(value, Object::Text(_) | Object::Plain(Value::Bytes(_)));
        self.spend(value.cost())?;
        Ok(match (name, &value) {
            ("void", _) => Object::Null,
            ("boolean", _) => self.is_true(&value)?.into(),
            (_, Object::Null) if !matches!(name, "int" | "long" | "double") => value,
            _ if is_instance(&value, class) => value,
            ("Boolean", _) => self.is_true(&value)?.into(),
            ("String", _) => self.show(&value)?.into(),
            ("int" | "Integer", Object::Number(number)) => number.to_int().into(),
            ("long" | "Long", Object::Number(number)) => number.to_long().into(),
            ("double" | "Double", Object::Number(number)) => number.to_double().into(),
            ("BigInteger", Object::Number(number)) => Number::Big(number.whole()).into(),
            ("BigDecimal", Object::Number(number)) if !number.to_double().is_nan() => {
                number.to_decimal().into()
            }
            ("int" | "Integer" | "long" | "Long" | "double" | "Double" | "BigInteger" | "BigDecimal", _)
                if is_as && is_text =>
            {
                Self::parse_number(self.show(&value)?.trim(), name)?
            }
            ("List" | "ArrayList" | "Collection", _) if value.is_collection() || is_as && is_text => {
                self.items(&value).and_then(|items| self.new_list(items))?
            }
            ("Set" | "HashSet" | "LinkedHashSet", _) if value.is_collection() => {
                self.items(&value).and_then(|items| self.new_set(items))?
            }
            _ => {
                let message = format!("cannot cast {} to {class}", value.class());
                let kind = crate::ExceptionType::named("java.lang.ClassCastException");
                let kind = kind.subtype("org.codehaus.groovy.runtime.typehandling.GroovyCastException");
                return Err(Exception::of(kind, Some(message.into())));
            }
        })
    }

    /// Parses text as a number of the class with the simple name `class`.
    pub fn parse_number(text: &str, class: &str) -> Outcome {
        let number = match class {
            "int" | "Integer" => text.parse().ok().map(Number::Int),
            "long" | "Long" => text.parse().ok().map(Number::Long),
            "double" | "Double" => parse_double(text).map(Number::Double),
            "BigInteger" => Number::parse_big(text),
            _ => Number::parse_decimal(text),
        };
        number.map(Object::Number).ok_or_else(|| {
            let shown = String::from_iter(text.chars().take(100));
            Exception::new("java.lang.NumberFormatException", format!("For input string: \"{shown}\""))
        })
    }
}

fn is_instance(value: &Object, class: &str) -> bool {
    match (class.rsplit('.').next().unwrap_or_default(), value) {
        (_, Object::Null) => false,
        (_, Object::Plain(Value::Exception(exception))) if exception.is_a(class) => true,
        ("Object", _)
        | ("Number", Object::Number(_))
        | ("CharSequence", Object::Text(_) | Object::Builder(_))
        | ("StringBuffer", Object::Builder(_))
        | ("byte[]", Object::Plain(Value::Bytes(_)))
        | ("List", Object::List(_) | Object::Range { .. })
        | ("Set" | "HashSet", Object::Set(_)) => true,
        ("Collection", _) => value.is_collection(),
        ("Map" | "HashMap", _) => value.is_map(),
        _ => value.class() == class,
    }
}
