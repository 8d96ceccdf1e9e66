//! The jq language, run by `jaq`. This file compiles a program and converts values in both directions.
//! `guard` stops a program that loops forever or overflows the stack, and `memory` stops one that uses too
//! much memory.

mod guard;
mod limit;
mod memory;

use std::sync::Arc;

use jaq_core::data::JustLut;
use jaq_core::load::{self, Arena, File, Loader, parse::Def};
use jaq_core::{Compiler, Ctx, Filter, Vars};
use jaq_json::{Num, Val};

use self::limit::Limit;
use super::lookup::{Store, unchecked};
use super::{COMMON, Expression, Language, Predicate, RESULT_TYPE, SOURCE, Source, syntax, with_position};
use crate::convert::{MAX_JSON_DEPTH, from_json, json_in, text_in};
use crate::model::Shape;
use crate::{Code, Exception, Exchange, Problem, Value};

pub(super) static JQ: Language = Language {
    shape: Shape::new("jq", "Selects from JSON and reshapes it with jq.", &[COMMON, RESULT_TYPE, SOURCE])
        .shorthand("expression"),
    expression: |source| Ok(compile(source)?.converted(source.result_type()?)),
    predicate: Some(|source| {
        let program = compile(source)?;
        Ok(Predicate::from_fn(move |it| {
            Ok(!matches!(program.evaluate(it)?, Value::Null | Value::Bool(false)))
        }))
    }),
};

type Data = JustLut<Val>;

/// The most bytes in a program.
const MAX_LENGTH: usize = 32 << 10;
/// The most results of one run.
const MAX_RESULTS: usize = 1_000_000;
/// Functions that are removed, because they read the process's environment, write to its output or end it.
const FORBIDDEN: &[&str] = &["env", "halt", "halt_error", "debug", "debug_empty", "stderr", "stderr_empty"];

/// Camel's extra functions, and the jq functions that `jaq` lacks.
const EXTRA_DEFINITIONS: &str = r#"
    def header($name; default): $__exchange.header[$name | ascii_downcase] // default;
    def property($name; default): $__exchange.property[$name] // default;
    def variable($name; default): $__exchange.variable[$name] // default;
    def header($name): header($name; null);
    def property($name): property($name; null);
    def variable($name): variable($name; null);
    def body: $__exchange.body;
    def constant(value): value;
    def IN(values): . as $x | any(values; . == $x);
    def INDEX(rows; key): reduce rows as $row ({}; .[$row | key | tostring] = $row);
    def INDEX(key): INDEX(.[]; key);
    def leaf_paths: paths(scalars);
    def from_entries: reduce .[] as $x ({}; .[$x | .key // .name // .k | tostring] = ($x | if has("v") then .v else .value end));
    def with_entries(f): to_entries | map(f) | from_entries;
    def join($sign): (.[] | ., $sign | __spend | empty), __join($sign);
    def @csv: map(if isstring then "\"" + gsub("\""; "\"\"") + "\"" end) | join(",");
    def @tsv: map(if isstring then gsub("\\\\"; "\\\\") | gsub("\t"; "\\t") | gsub("\n"; "\\n") | gsub("\r"; "\\r") end) | join("\t");
"#;

fn compile(source: &Source) -> Result<Expression, Problem> {
    let text = source.text()?;
    if text.len() > MAX_LENGTH {
        let message = format!("the jq program is longer than the limit of {} KiB", MAX_LENGTH >> 10);
        return Err(Problem::new(Code::Limit, message));
    }
    let filter = guard::with_deep_stack(|| filter(text))?;
    let reads_exchange = ["header", "property", "variable", "body"].iter().any(|name| calls(text, name));
    Ok(source.input().then(move |input, exchange| {
        let input = to_jq(&document(input, exchange)?);
        let exchange_data = if reads_exchange { exchange_data(exchange) } else { Val::Null };
        let mut results = Vec::new();
        guard::begin();
        memory::begin(&input).map_err(limit_exceeded)?;
        for result in filter.id.run((Ctx::<Data>::new(&filter.lut, Vars::new([exchange_data])), input)) {
            let result = result.map_err(|stop| match stop.get_err() {
                Ok(error) => failure(&error.to_string()),
                Err(halt) => {
                    Limit::of_halt(halt).map_or_else(|| failure("the program halted"), limit_exceeded)
                }
            })?;
            memory::spend_on(&result, 0).map_err(limit_exceeded)?;
            if results.len() == MAX_RESULTS {
                return Err(failure(&format!("the program passed its limit of {MAX_RESULTS} results")));
            }
            results.push(from_jq(&result, 0)?.into_json());
        }
        Ok(if results.len() > 1 { results.into() } else { results.pop().into() })
    }))
}

/// Whether `text` may call the function `name`. An occurrence after a `.` is a field, and does not count.
fn calls(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| !text[..at].ends_with('.'))
}

fn filter(text: &str) -> Result<Filter<Data>, Problem> {
    let program = load::parse(text, |parser| parser.term()).ok_or_else(|| syntax_error(text))?;
    let standard = jaq_core::defs().chain(jaq_std::defs()).chain(jaq_json::defs());
    let added = load::parse(EXTRA_DEFINITIONS, |parser| parser.defs()).unwrap_or_default();
    let mut definitions = Vec::from_iter(
        guard::definitions().into_iter().chain(standard).chain(added).map(|it| it as Def<&str>),
    );
    definitions.retain(|definition| !FORBIDDEN.contains(&definition.name));
    definitions.push(Def { name: "__program", args: Vec::new(), body: program });
    definitions.iter_mut().try_for_each(guard::instrument)?;

    let natives = jaq_core::funs().chain(jaq_std::funs()).chain(jaq_json::funs());
    let natives = Vec::from_iter(
        guard::natives(natives.filter(|native| !FORBIDDEN.contains(&native.0)))
            .chain(memory::natives())
            .chain([join()]),
    );
    let known = Vec::from_iter(definitions.iter().map(|it| it.name).chain(natives.iter().map(|it| it.0)));
    let arena = Arena::default();
    let modules = Loader::new(definitions)
        .load(&arena, File { code: "__program", path: () })
        .map_err(|_| syntax_error(text))?;
    let compiler = Compiler::default().with_funs(natives).with_global_vars(["$__exchange"]);
    compiler.compile(modules).map_err(|files| {
        let name = files.iter().flat_map(|(_, undefined)| undefined).next().map_or("", |(name, _)| *name);
        let problem = match name {
            _ if known.contains(&name) => {
                Problem::invalid(format!("`{name}` takes another number of arguments"))
            }
            "$ENV" | "input" | "inputs" | "tostream" | "fromstream" => {
                Problem::unsupported("jq function", name)
            }
            _ if FORBIDDEN.contains(&name) => Problem::unsupported("jq function", name),
            _ if crate::nearest(name, known.iter().copied()).is_some() => {
                Problem::unknown("jq function", name, known)
            }
            _ => Problem::unknown("name in jq", name, []),
        };
        with_position(problem, text, name)
    })
}

/// Describes the syntax error in `text`. It uses `jaq`'s loader, which unlike the parser reports what it
/// expected.
fn syntax_error(text: &str) -> Problem {
    let arena = Arena::default();
    let errors = Loader::new([]).load(&arena, File { code: text, path: () }).err().unwrap_or_default();
    let first = errors.first().and_then(|(_, error)| match error {
        load::Error::Lex(errors) => errors.first().map(|(expected, at)| (expected.as_str(), *at)),
        load::Error::Parse(errors) => errors.first().map(|(expected, at)| (expected.as_str(), *at)),
        load::Error::Io(_) => None,
    });
    match first {
        Some((expected, at)) => with_position(syntax(format!("invalid jq: expected {expected}")), text, at),
        None => Problem::unsupported("jq keyword", "import"),
    }
}

/// A `join` that treats null as empty text, as jq does. `jaq`'s own writes `null`.
fn join() -> jaq_core::native::Fun<Data> {
    jaq_core::native::run::<Data>(("__join", jaq_core::native::v(1), |context| {
        jaq_core::native::unary::<Data>(context, |items, separator| {
            let text = |value: &Val| match value {
                Val::Null => String::new(),
                Val::TStr(bytes) => String::from_utf8_lossy(bytes).into(),
                other => other.to_string(),
            };
            let texts = jaq_core::ValT::values(items).map(|item| Ok(text(&item?)));
            Ok(texts.collect::<Result<Vec<_>, jaq_json::Error>>()?.join(&text(&separator)).into())
        })
    }))
}

fn failure(reason: &str) -> Exception {
    let reason = String::from_iter(reason.chars().take(500));
    unchecked(Exception::new("net.thisptr.jackson.jq.exception.JsonQueryException", reason))
}

fn limit_exceeded(limit: Limit) -> Exception {
    failure(&limit.reason())
}

fn document(input: Value, exchange: &Exchange) -> Result<Value, Exception> {
    let unreadable = |reason: String| Exception::new("org.apache.camel.InvalidPayloadException", reason);
    match input {
        Value::Null => Err(unchecked(unreadable("there is no input for jq".into()))),
        Value::Text(_) | Value::Bytes(_) => json_in(&input, exchange)
            .map_err(|cause| unchecked(unreadable(cause.to_string()).caused_by(cause))),
        Value::Lazy(list) => list.to_list(),
        other => Ok(other),
    }
}

/// The data that the functions `header`, `property`, `variable` and `body` read. As in Camel, each value is
/// text.
fn exchange_data(exchange: &Exchange) -> Val {
    let text = |value: &Value| to_jq(&text_in(value, exchange).into());
    let table = |store: Store| {
        let Value::Map(entries) = store.all(exchange) else { return Val::Null };
        let key =
            |name: &str| if matches!(store, Store::Header) { name.to_ascii_lowercase() } else { name.into() };
        Val::obj(entries.iter().map(|(name, value)| (key(name).into(), text(value))).collect())
    };
    let tables = [("header", Store::Header), ("property", Store::Property), ("variable", Store::Variable)];
    let entries = tables
        .map(|(name, store)| (name, table(store)))
        .into_iter()
        .chain([("body", text(&exchange.message.body))]);
    Val::obj(entries.map(|(name, value)| (name.to_owned().into(), value)).collect())
}

fn to_jq(value: &Value) -> Val {
    match value {
        Value::Null => Val::Null,
        Value::Bool(flag) => Val::Bool(*flag),
        Value::Int(number) => Val::Num(Num::from_integral(*number)),
        Value::Long(number) | Value::Date(number) => Val::Num(Num::from_integral(*number)),
        Value::Double(number) => Val::Num(Num::Float(*number)),
        Value::BigNumber(digits) => {
            Val::Num(Num::from_str_radix(digits, 10).unwrap_or_else(|| Num::from_dec_str(digits)))
        }
        Value::List(items) => items.iter().map(to_jq).collect(),
        Value::Map(entries) => {
            Val::obj(entries.iter().map(|(key, value)| (key.to_string().into(), to_jq(value))).collect())
        }
        Value::Json(tree) => to_jq(tree),
        Value::Lazy(list) => list.items().map(|item| to_jq(&item.body)).collect(),
        other => other.to_string().into(),
    }
}

fn from_jq(value: &Val, depth: usize) -> Result<Value, Exception> {
    if depth > MAX_JSON_DEPTH {
        return Err(failure(&format!("the result nests deeper than the limit of {MAX_JSON_DEPTH}")));
    }
    Ok(match value {
        Val::Null => Value::Null,
        Val::Bool(flag) => Value::Bool(*flag),
        Val::Num(Num::Int(number)) => Value::integer(*number as i64),
        // jq has one kind of number, and writes a whole one without a fraction.
        Val::Num(Num::Float(number)) if number.fract() == 0.0 && number.abs() < 1e15 => {
            Value::integer(*number as i64)
        }
        Val::Num(Num::BigInt(number)) => {
            let digits = number.to_string();
            digits.parse().map_or_else(|_| Value::BigNumber(digits.as_str().into()), Value::integer)
        }
        Val::Num(number) => from_json(number.to_string().as_bytes()).unwrap_or_default(),
        Val::TStr(bytes) | Val::BStr(bytes) => Value::Text(String::from_utf8_lossy(bytes).into()),
        Val::Arr(items) => {
            items.iter().map(|item| from_jq(item, depth + 1)).collect::<Result<Vec<_>, _>>()?.into()
        }
        Val::Obj(entries) => {
            let entry =
                |(key, value)| Ok((from_jq(key, depth + 1)?.to_string().into(), from_jq(value, depth + 1)?));
            Value::Map(Arc::new(entries.iter().map(entry).collect::<Result<_, Exception>>()?))
        }
    })
}
