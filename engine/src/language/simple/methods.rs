//! The Java methods that a path can call on text, numbers, lists, maps, exceptions and classes.

use std::ops::RangeInclusive;

use super::{Pattern, null_argument};
use crate::convert::{Charset, JavaType, class_name, convert, exact_order};
use crate::language::parts::parts_of;
use crate::language::{Expression, JavaRegex, illegal_argument, within_limit};
use crate::{Code, Exception, Exchange, FromText, Problem, Text, Value};

/// A method's name and how many arguments it takes. A getter is listed without its `get` or `is`.
pub(super) struct Method(&'static str, RangeInclusive<usize>);

#[rustfmt::skip]
static METHODS: &[Method] = &[
    Method("toString", 0..=0), Method("class", 0..=0), Method("equals", 1..=1), Method("empty", 0..=0),
    Method("length", 0..=0), Method("blank", 0..=0), Method("trim", 0..=0), Method("strip", 0..=0),
    Method("stripLeading", 0..=0), Method("stripTrailing", 0..=0), Method("toUpperCase", 0..=0),
    Method("toLowerCase", 0..=0), Method("substring", 1..=2), Method("charAt", 1..=1), Method("contains", 1..=1),
    Method("startsWith", 1..=2), Method("endsWith", 1..=1), Method("equalsIgnoreCase", 1..=1),
    Method("compareTo", 1..=1), Method("indexOf", 1..=2), Method("lastIndexOf", 1..=2), Method("concat", 1..=1),
    Method("repeat", 1..=1), Method("replace", 2..=2), Method("replaceAll", 2..=2), Method("replaceFirst", 2..=2),
    Method("matches", 1..=1), Method("split", 1..=2), Method("bytes", 0..=1), Method("subSequence", 2..=2),
    Method("contentEquals", 1..=1), Method("compareToIgnoreCase", 1..=1), Method("codePointAt", 1..=1),
    Method("booleanValue", 0..=0), Method("containsAll", 1..=1), Method("packageName", 0..=0),
    Method("intValue", 0..=0), Method("longValue", 0..=0), Method("doubleValue", 0..=0), Method("time", 0..=0),
    Method("size", 0..=0), Method("get", 1..=1), Method("subList", 2..=2), Method("getOrDefault", 2..=2),
    Method("containsKey", 1..=1), Method("containsValue", 1..=1), Method("keySet", 0..=0), Method("values", 0..=0),
    Method("entrySet", 0..=0), Method("key", 0..=0), Method("value", 0..=0),
    Method("message", 0..=0), Method("localizedMessage", 0..=0), Method("cause", 0..=0),
    Method("name", 0..=0), Method("simpleName", 0..=0), Method("canonicalName", 0..=0), Method("typeName", 0..=0),
];

/// Java methods that are not supported. Many would mutate their receiver, which an expression here cannot do.
const LACKING: &str = "add addAll clear put putAll putIfAbsent remove set sort stream iterator toArray toCharArray \
    chars lines formatted format hashCode printStackTrace intern reversed floatValue shortValue";

pub(super) fn find(name: &str) -> Option<&'static Method> {
    METHODS.iter().find(|method| method.0 == name)
}

/// Calls one of these methods for another language. `None` if `value` has none with that name and so many arguments.
pub(in crate::language) fn java_method(
    value: &Value,
    name: &str,
    arguments: &[Value],
    regex: Option<JavaRegex>,
    exchange: &Exchange,
) -> Result<Option<Value>, Exception> {
    let Some(method) = find(name).filter(|method| method.takes(arguments.len())) else { return Ok(None) };
    let arguments = Vec::from_iter(arguments.iter().cloned().map(Expression::constant));
    method.call(value, &Call { arguments: &arguments, pattern: regex.map(Pattern::Fixed).as_ref(), exchange })
}

pub(super) fn is_lacking(name: &str) -> bool {
    LACKING.split_whitespace().any(|lacking| lacking == name)
}

pub(super) fn unknown(name: &str) -> Problem {
    let known = METHODS.iter().map(|method| method.0).chain(["isEmpty", "isBlank"]);
    if is_lacking(name) {
        Problem::unsupported("call of the Java method", name)
    } else if crate::nearest(name, known.clone()).is_some() {
        Problem::unknown("method", name, known)
    } else {
        Problem::new(Code::UnknownName, format!("unknown method `{name}`")).help(format!(
            "values here are text, numbers, lists and maps; write `[{name}]` for an entry of a map"
        ))
    }
}

/// The arguments of one call, evaluated as the method asks for them.
pub(super) struct Call<'a> {
    pub(super) arguments: &'a [Expression],
    /// The first argument, where that is a regular expression.
    pub(super) pattern: Option<&'a Pattern>,
    pub(super) exchange: &'a Exchange,
}

impl Call<'_> {
    pub(super) fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    pub(super) fn value(&self, index: usize) -> Result<Value, Exception> {
        self.arguments.get(index).map_or(Ok(Value::Null), |argument| argument.evaluate(self.exchange))
    }

    pub(super) fn text_or_null(&self, index: usize) -> Result<Option<Text>, Exception> {
        self.arguments.get(index).map_or(Ok(None), |argument| argument.evaluate_text(self.exchange))
    }

    pub(super) fn text(&self, index: usize) -> Result<Text, Exception> {
        self.text_or_null(index)?.ok_or_else(null_argument)
    }

    pub(super) fn integer(&self, index: usize) -> Result<i64, Exception> {
        convert(&self.value(index)?, JavaType::Long, None)?.to_integer().ok_or_else(null_argument)
    }

    pub(super) fn integer_or(&self, index: usize, default: i64) -> Result<i64, Exception> {
        if self.has(index) { self.integer(index) } else { Ok(default) }
    }

    pub(super) fn regex(&self) -> Result<JavaRegex, Exception> {
        self.pattern.ok_or_else(null_argument)?.regex(self.exchange)
    }
}

/// Fails if `found` is not an allowed number of arguments for `name`.
pub(in crate::language) fn check_count(
    name: &str,
    arity: &RangeInclusive<usize>,
    found: usize,
) -> Result<(), Problem> {
    let expected = match (*arity.start(), *arity.end()) {
        _ if arity.contains(&found) => return Ok(()),
        (1, 1) => "1 argument".into(),
        (min, usize::MAX) => format!("{min} or more arguments"),
        (min, max) if min == max => format!("{min} arguments"),
        (min, max) => format!("{min} to {max} arguments"),
    };
    Err(Problem::invalid(format!("`{name}` takes {expected}, found {found}")))
}

impl Method {
    pub(super) fn takes(&self, arguments: usize) -> bool {
        self.1.contains(&arguments)
    }

    pub(super) fn check(&self, arguments: usize) -> Result<(), Problem> {
        check_count(self.0, &self.1, arguments)
    }

    pub(super) fn takes_pattern(&self) -> bool {
        matches!(self.0, "replaceAll" | "replaceFirst" | "matches" | "split")
    }

    /// `None` if the type of `value` has no such method.
    pub(super) fn call(&self, value: &Value, call: &Call) -> Result<Option<Value>, Exception> {
        let is_number = super::compare::is_number(value);
        Ok(Some(match (value, self.0) {
            (_, "toString") => value.to_text().into(),
            (_, "class") => Value::Class(class_name(value).into()),
            (_, "equals") => (*value == call.value(0)?).into(),
            (Value::Text(text), name) => return of_text(text, name, call),
            (Value::List(items), name) => return of_list(items, name, call),
            (Value::Bytes(bytes), "length") => count(bytes.len()),
            (Value::Nodes(nodes), "length") => count(nodes.len()),
            (_, "intValue") if is_number => convert(value, JavaType::Integer, None)?,
            (_, "longValue") if is_number => convert(value, JavaType::Long, None)?,
            (_, "doubleValue") if is_number => convert(value, JavaType::Double, None)?,
            (_, "compareTo") if is_number => match exact_order(value, &call.value(0)?) {
                Some(order) => Value::Int(order as i32),
                None => return Err(illegal_argument("`compareTo` needs a number")),
            },
            (Value::Bool(_), "booleanValue") => value.clone(),
            (Value::Date(millis), "time") => Value::Long(*millis),
            (Value::Map(entries), "size") => count(entries.len()),
            (Value::Map(entries), "empty") => entries.is_empty().into(),
            (Value::Map(entries), "get" | "getOrDefault") => match entries.get(&call.text(0)?) {
                Some(found) => found.clone(),
                None => call.value(1)?,
            },
            (Value::Map(entries), "containsKey") => entries.contains_key(&call.text(0)?).into(),
            (Value::Map(entries), "containsValue") => {
                let wanted = call.value(0)?;
                entries.values().any(|it| *it == wanted).into()
            }
            (Value::Map(entries), "keySet") => list(entries.keys().cloned()),
            (Value::Map(entries), "values") => list(entries.values().cloned()),
            (Value::Map(_), "entrySet") => list(parts_of(value.clone())),
            (Value::Entry(entry), "key") => entry.0.clone().into(),
            (Value::Entry(entry), "value") => entry.1.clone(),
            (Value::Exception(exception), "message" | "localizedMessage") => {
                exception.message().cloned().into()
            }
            (Value::Exception(exception), "cause") => exception.cause().cloned().into(),
            (Value::Class(name), "simpleName" | "canonicalName" | "typeName") if name == "[B" => {
                "byte[]".into()
            }
            (Value::Class(name), "name" | "typeName") => name.clone().into(),
            (Value::Class(name), "packageName") => name.rsplit_once('.').map_or("", |it| it.0).into(),
            (Value::Class(name), "canonicalName") => name.replace('$', ".").into(),
            (Value::Class(name), "simpleName") => name.rsplit(['.', '$']).next().into(),
            _ => return Ok(None),
        }))
    }
}

pub(super) fn count(number: usize) -> Value {
    Value::integer(number as i64)
}

pub(super) fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
    Vec::from_iter(items.into_iter().map(Into::into)).into()
}

/// The length in UTF-16 code units, as Java counts it.
pub(super) fn length(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.encode_utf16().count() }
}

/// The UTF-16 code units from `start` up to `end`. `None` if the range is out of bounds.
pub(super) fn slice(text: &str, start: i64, end: i64) -> Option<Text> {
    let range = usize::try_from(start).ok()?..usize::try_from(end).ok()?;
    if text.is_ascii() {
        return text.get(range).map(Text::from);
    }
    Some(String::from_utf16_lossy(Vec::from_iter(text.encode_utf16()).get(range)?).into())
}

pub(super) fn replace(text: &str, from: &str, to: &str) -> Result<Value, Exception> {
    if to.len() > from.len() {
        within_limit(text.matches(from).count().saturating_mul(to.len()))?;
    }
    Ok(text.replace(from, to).into())
}

/// Java's `compareTo`: the difference of the first UTF-16 code units that differ, or else of the lengths.
fn difference(text: &str, other: &str) -> Value {
    let differences = text.encode_utf16().zip(other.encode_utf16()).map(|(a, b)| i64::from(a) - i64::from(b));
    let by_length = [length(text) as i64 - length(other) as i64];
    Value::integer(differences.chain(by_length).find(|it| *it != 0).unwrap_or(0))
}

fn of_text(text: &str, name: &str, call: &Call) -> Result<Option<Value>, Exception> {
    let part = |start, end| {
        slice(text, start, end).ok_or_else(|| {
            let message = format!("begin {start}, end {end}, length {}", length(text));
            Exception::new("java.lang.StringIndexOutOfBoundsException", message)
        })
    };
    let position =
        |offset: Option<usize>| offset.map_or(Value::Int(-1), |offset| count(length(&text[..offset])));
    Ok(Some(match name {
        "length" => count(length(text)),
        "empty" => text.is_empty().into(),
        "blank" => text.trim().is_empty().into(),
        "trim" => text.trim_matches(|it| it <= ' ').into(),
        "strip" => text.trim().into(),
        "stripLeading" => text.trim_start().into(),
        "stripTrailing" => text.trim_end().into(),
        "toUpperCase" => text.to_uppercase().into(),
        "toLowerCase" => text.to_lowercase().into(),
        "substring" | "subSequence" => {
            part(call.integer(0)?, call.integer_or(1, length(text) as i64)?)?.into()
        }
        "charAt" => call.integer(0).and_then(|at| part(at, at.saturating_add(1)))?.into(),
        "contains" => text.contains(call.text(0)?.as_str()).into(),
        "codePointAt" => {
            let at = call.integer(0)?;
            let pair =
                slice(text, at, at.saturating_add(2)).map_or_else(|| part(at, at.saturating_add(1)), Ok)?;
            pair.chars().next().map(|it| it as i32).into()
        }
        "contentEquals" => (call.text(0)? == text).into(),
        "startsWith" if call.has(1) => {
            let prefix = call.text(0)?;
            slice(text, call.integer(1)?, length(text) as i64)
                .is_some_and(|it| it.starts_with(prefix.as_str()))
                .into()
        }
        "startsWith" => text.starts_with(call.text(0)?.as_str()).into(),
        "endsWith" => text.ends_with(call.text(0)?.as_str()).into(),
        "equalsIgnoreCase" => {
            call.text_or_null(0)?.is_some_and(|it| it.to_lowercase() == text.to_lowercase()).into()
        }
        "compareTo" => difference(text, &call.text(0)?),
        "compareToIgnoreCase" => difference(&text.to_lowercase(), &call.text(0)?.to_lowercase()),
        "indexOf" => {
            let skipped = slice(text, 0, call.integer_or(1, 0)?.max(0)).map_or(text.len(), |it| it.len());
            let (skipped, wanted) = (text.ceil_char_boundary(skipped), call.text(0)?);
            position(text[skipped..].find(wanted.as_str()).map(|found| skipped + found))
        }
        "lastIndexOf" => {
            let (wanted, all) = (call.text(0)?, length(text) as i64);
            let end = call.integer_or(1, all)?.saturating_add(length(&wanted) as i64).min(all);
            let searched = slice(text, 0, end).map(|it| &text[..text.floor_char_boundary(it.len())]);
            position(searched.and_then(|it| it.rfind(wanted.as_str())))
        }
        "concat" => [text, &call.text(0)?].concat().into(),
        "repeat" => {
            let times =
                usize::try_from(call.integer(0)?).map_err(|_| illegal_argument("the count is negative"))?;
            within_limit(text.len().saturating_mul(times))?;
            text.repeat(times).into()
        }
        "replace" => replace(text, &call.text(0)?, &call.text(1)?)?,
        "replaceAll" => call.regex()?.replace(text, &call.text(1)?, usize::MAX)?.into(),
        "replaceFirst" => call.regex()?.replace(text, &call.text(1)?, 1)?.into(),
        "matches" => call.regex()?.matches(text)?.into(),
        "split" => list(call.regex()?.split(text, call.integer_or(1, 0)?)?),
        "bytes" => {
            let charset =
                call.text_or_null(0)?.map_or(Ok(Charset::default()), |name| Charset::from_text(&name));
            let charset =
                charset.map_err(|it| Exception::new("java.io.UnsupportedEncodingException", it.message))?;
            charset.encode(text).into()
        }
        _ => return Ok(None),
    }))
}

fn of_list(items: &[Value], name: &str, call: &Call) -> Result<Option<Value>, Exception> {
    let part = |start: i64, end: i64| {
        let range = usize::try_from(start).ok().zip(usize::try_from(end).ok());
        range.and_then(|(start, end)| items.get(start..end)).ok_or_else(|| {
            let message = format!("Index {start} out of bounds for length {}", items.len());
            Exception::new("java.lang.IndexOutOfBoundsException", message)
        })
    };
    Ok(Some(match name {
        // In Java, `split` returns an array, which has `length` instead of `size`.
        "size" | "length" => count(items.len()),
        "empty" => items.is_empty().into(),
        "get" => call.integer(0).and_then(|at| part(at, at.saturating_add(1)))?.first().cloned().into(),
        "subList" => part(call.integer(0)?, call.integer(1)?)?.to_vec().into(),
        "contains" => items.contains(&call.value(0)?).into(),
        "containsAll" => parts_of(call.value(0)?).all(|wanted| items.contains(&wanted)).into(),
        "lastIndexOf" => {
            let wanted = call.value(0)?;
            items.iter().rposition(|item| *item == wanted).map_or(Value::Int(-1), count)
        }
        "indexOf" => {
            let wanted = call.value(0)?;
            items.iter().position(|item| *item == wanted).map_or(Value::Int(-1), count)
        }
        _ => return Ok(None),
    }))
}
