//! JSONPath in the dialect of Jayway, the library that Camel uses. `parse` builds a path, and `select`
//! follows it through a value.
//!
//! Camel pastes the result of a `${...}` into the path's text. Here the result is always a single name, index
//! or value, so message data cannot change the structure of the path.

mod parse;
mod select;

use std::borrow::Cow;

use super::{COMMON, Expression, Language, Predicate, RESULT_TYPE, SOURCE, Source, illegal_argument};
use crate::convert::{Charset, JavaType, Layout, document_text, from_json, json_text};
use crate::model::{Field, Kind, Shape};
use crate::{Exception, Exchange, FromText, Problem, Value, one_of};

const OPTIONS: &[Field] = &[
    Field::flag("suppressExceptions", "Gives null, or an empty list, for a path that matches nothing."),
    Field::new("allowSimple", Kind::Flag, "Reads `${...}` in the path as Simple.").default("true"),
    Field::new("allowEasyPredicate", Kind::Flag, "Reads `order.total > 10` as a filter.").default("true"),
    Field::flag("writeAsString", "Gives the result, or each of its members, as JSON text."),
    Field::flag("unpackArray", "Unwraps a result that is a list with one item."),
    Field::new(
        "option",
        Kind::Text,
        "Any of `SUPPRESS_EXCEPTIONS`, `DEFAULT_PATH_LEAF_TO_NULL` and `ALWAYS_RETURN_LIST`, separated by commas.",
    ),
];

pub(super) static JSONPATH: Language = Language {
    shape: Shape::new("jsonpath", "Selects from JSON.", &[COMMON, RESULT_TYPE, SOURCE, OPTIONS])
        .shorthand("expression"),
    expression: |source| compile(source, source.text()?),
    predicate: Some(|source| {
        let text = source.text()?;
        let filter =
            if source.option("allowEasyPredicate")?.unwrap_or(true) { easy_filter(text) } else { None };
        compile(source, filter.as_deref().unwrap_or(text)).map(Predicate::from)
    }),
};

#[derive(Clone, Copy, Default)]
struct Options {
    suppress: bool,
    leaf_to_null: bool,
    always_list: bool,
}

impl Options {
    fn of(source: &Source) -> Result<Self, Problem> {
        let mut options = Self { suppress: source.flag("suppressExceptions")?, ..Self::default() };
        for name in source.given("option").into_iter().flat_map(|names| names.split(',')) {
            if matches!(name.trim(), "AS_PATH_LIST" | "REQUIRE_PROPERTIES") {
                return Err(Problem::unsupported("JSONPath option", name.trim()));
            }
            type Switch = fn(&mut Options);
            let choices: [(_, Switch); 3] = [
                ("SUPPRESS_EXCEPTIONS", |options| options.suppress = true),
                ("DEFAULT_PATH_LEAF_TO_NULL", |options| options.leaf_to_null = true),
                ("ALWAYS_RETURN_LIST", |options| options.always_list = true),
            ];
            one_of(name, &choices)?(&mut options);
        }
        Ok(options)
    }
}

/// Expands Camel's easy predicate syntax: `a.b > 1` means `$.a[?(@.b > 1)]`, and `b > 1` looks for `b`
/// anywhere below the root.
fn easy_filter(text: &str) -> Option<String> {
    let (left, rest) = text.split_once(' ').filter(|_| !text.starts_with('$') && !text.contains("[?"))?;
    let (parent, name) = left.rsplit_once('.').unwrap_or((".*", left));
    Some(format!("$.{parent}[?(@.{name} {rest})]"))
}

fn compile(source: &Source, text: &str) -> Result<Expression, Problem> {
    let (path, options, result_type) =
        (parse::path(text, source)?, Options::of(source)?, source.result_type()?);
    let wants_list = result_type == Some(JavaType::List);
    let unpack = source.flag("unpackArray")? || result_type.is_some_and(|to| to != JavaType::Object);
    let as_text = source.flag("writeAsString")?;
    let selection = source.input().then(move |input, exchange| {
        let found = match document(input, exchange).map_err(failed)? {
            Some(root) => select::read(&path, &root, options, exchange).map_err(failed)?,
            None if options.suppress => Value::Null,
            None => {
                return Err(failed(Exception::new(
                    "org.apache.camel.CamelExchangeException",
                    "the input is not JSON",
                )));
            }
        };
        Ok(match if as_text { members_as_json(&found)? } else { found } {
            list @ Value::List(_) if wants_list => list,
            Value::List(items) if unpack && items.len() == 1 => items[0].clone(),
            single if wants_list && !single.is_null() => vec![single].into(),
            other => other,
        })
    });
    Ok(selection.converted(result_type))
}

fn failed(cause: Exception) -> Exception {
    Exception::new("org.apache.camel.ExpressionEvaluationException", cause.to_string()).caused_by(cause)
}

/// The input as a JSON tree, parsed if it is text or bytes. `None` for a value of any other type.
fn document(input: Value, exchange: &Exchange) -> Result<Option<Value>, Exception> {
    match input {
        Value::List(_) | Value::Map(_) => Ok(Some(input)),
        Value::Json(tree) => Ok(Some(Value::clone(&tree))),
        Value::Lazy(list) => list.to_list().map(Some),
        Value::Text(text) => parsed(&text).map(Some),
        Value::Bytes(bytes) => parsed(&decoded(&bytes, exchange)?).map(Some),
        _ => Ok(None),
    }
}

/// As in Camel, a header may name the encoding, and bytes that are not UTF-8 do not fail.
fn decoded<'a>(bytes: &'a [u8], exchange: &Exchange) -> Result<Cow<'a, str>, Exception> {
    let Some(name) = exchange.message.headers.get("CamelJsonPathJsonEncoding").and_then(Value::to_text)
    else {
        let text = document_text(bytes, Charset::of(exchange));
        return Ok(text.unwrap_or_else(|_| String::from_utf8_lossy(bytes)));
    };
    let charset = Charset::from_text(&name)
        .map_err(|problem| Exception::new("java.io.UnsupportedEncodingException", problem.message))?;
    Ok(charset.decode(bytes))
}

fn parsed(text: &str) -> Result<Value, Exception> {
    if text.is_empty() {
        return Err(illegal_argument("the JSON is empty"));
    }
    from_json(text.as_bytes()).map_err(|cause| {
        Exception::new("com.jayway.jsonpath.InvalidJsonException", cause.to_string()).caused_by(cause)
    })
}

fn members_as_json(found: &Value) -> Result<Value, Exception> {
    let text = |value: &Value| json_text(value, Layout::Compact).map(Value::from);
    match found {
        Value::List(items) => items.iter().map(text).collect::<Result<Vec<_>, _>>().map(Value::from),
        Value::Map(entries) => {
            let entries = entries.iter().map(|(key, value)| Ok((key.clone(), text(value)?)));
            entries.collect::<Result<indexmap::IndexMap<_, _>, _>>().map(Value::from)
        }
        single => text(single),
    }
}
