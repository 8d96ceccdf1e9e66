//! Simple's functions with arguments, such as `${uppercase()}` and `${join(;,id=,${body})}`.

use std::ops::RangeInclusive;

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;
use sha2::Digest as _;

use super::methods::{self, Call, check_count, count, length, list, slice};
use super::{Parser, Pattern, arguments, bracketed, compare, is_empty, unquoted, with_body};
use crate::convert::{JavaType, Layout, convert, exact_order, from_json, json_text, text_in};
use crate::language::lookup::{body, unchecked};
use crate::language::parts::parts_of;
use crate::language::{Expression, Predicate, illegal_argument, within_limit};
use crate::{Exception, ExceptionType, Exchange, FromText, Problem, Text, Value};

/// The most items that `range` may give.
const MAX_RANGE: i64 = 1_000_000;
const ANY: usize = usize::MAX;

type Run = fn(&Call) -> Result<Value, Exception>;

/// Which omitted argument defaults to the message body.
#[derive(Clone, Copy)]
enum BodyDefault {
    Nowhere,
    /// The body becomes the first argument if fewer than this many are given.
    FirstOf(usize),
    /// The body becomes the last argument if fewer than this many are given.
    LastOf(usize),
}
use BodyDefault::{FirstOf, LastOf, Nowhere};

static FUNCTIONS: &[(&str, RangeInclusive<usize>, BodyDefault, Run)] = &[
    ("val", 1..=1, Nowhere, |call| call.value(0)),
    ("uppercase", 0..=1, FirstOf(1), |call| on_text(call, str::to_uppercase)),
    ("lowercase", 0..=1, FirstOf(1), |call| on_text(call, str::to_lowercase)),
    ("trim", 0..=1, FirstOf(1), |call| on_text(call, |text| Text::from(text.trim()))),
    ("capitalize", 0..=1, FirstOf(1), |call| on_text(call, capitalize)),
    ("normalizeWhitespace", 0..=1, FirstOf(1), |call| {
        on_text(call, |it| Vec::from_iter(it.split_whitespace()).join(" "))
    }),
    ("quote", 0..=1, FirstOf(1), |call| on_text(call, quote)),
    ("unquote", 0..=1, FirstOf(1), |call| on_text(call, |text| Text::from(unquoted(text).unwrap_or(text)))),
    ("safeQuote", 0..=1, FirstOf(1), |call| match call.value(0)? {
        bare if matches!(bare, Value::Bool(_)) || compare::is_number(&bare) => Ok(bare),
        other => Ok(text_in(&other, call.exchange).as_deref().map(quote).into()),
    }),
    ("length", 0..=1, FirstOf(1), |call| match call.value(0)? {
        Value::Bytes(bytes) => Ok(count(bytes.len())),
        other => Ok(other.to_text().map(|text| count(length(&text))).into()),
    }),
    ("size", 0..=1, FirstOf(1), |call| match call.value(0)? {
        Value::Text(_) => Ok(count(1)),
        Value::Bytes(bytes) => Ok(count(bytes.len())),
        other => Ok(count(parts_of(other).count())),
    }),
    ("concat", 1..=3, FirstOf(2), |call| {
        let texts = Vec::from_iter([call.text_or_null(0)?, call.text_or_null(1)?].into_iter().flatten());
        let separator = call.text_or_null(2)?.unwrap_or_default();
        Ok((!texts.is_empty()).then(|| texts.join(&separator)).into())
    }),
    ("contains", 1..=2, FirstOf(2), |call| {
        let whole = compare::decoded(call.value(0)?, call.exchange);
        Ok(compare::contains_in_any_case(&whole, &call.value(1)?).into())
    }),
    ("replace", 2..=3, LastOf(3), |call| {
        let plain = |text: Text| text.replace("&quot;", "\"").replace("&apos;", "'").replace("&empty;", "");
        let Some(text) = call.text_or_null(2)? else { return Ok(Value::Null) };
        methods::replace(&text, &plain(call.text(0)?), &plain(call.text(1)?))
    }),
    ("substring", 1..=3, Nowhere, substring),
    ("substringBefore", 1..=2, FirstOf(2), |call| between(call, None, Some(1))),
    ("substringAfter", 1..=2, FirstOf(2), |call| between(call, Some(1), None)),
    ("substringBetween", 2..=3, FirstOf(3), |call| between(call, Some(1), Some(2))),
    ("pad", 2..=3, Nowhere, pad),
    ("split", 0..=2, FirstOf(2), |call| match call.text_or_null(0)? {
        Some(text) => call.regex()?.split(&text, 0).map(list),
        None => Ok(Value::Null),
    }),
    ("isEmpty", 0..=1, FirstOf(1), |call| Ok(is_empty(&call.value(0)?).into())),
    ("isAlpha", 0..=1, FirstOf(1), |call| consists_of(call, char::is_alphabetic)),
    ("isAlphaNumeric", 0..=1, FirstOf(1), |call| consists_of(call, char::is_alphanumeric)),
    ("isNumeric", 0..=1, FirstOf(1), |call| consists_of(call, char::is_numeric)),
    ("kindOfType", 0..=1, FirstOf(1), |call| Ok(kind_of(&call.value(0)?).into())),
    ("abs", 0..=1, FirstOf(1), |call| {
        Ok(convert(&call.value(0)?, JavaType::Long, None)?.to_integer().map(i64::wrapping_abs).into())
    }),
    ("ceil", 0..=1, FirstOf(1), |call| rounded(call, f64::ceil)),
    ("floor", 0..=1, FirstOf(1), |call| rounded(call, f64::floor)),
    ("sum", 0..=ANY, FirstOf(1), |call| Ok(numbers(call)?.into_iter().reduce(i64::wrapping_add).into())),
    ("min", 0..=ANY, FirstOf(1), |call| Ok(numbers(call)?.into_iter().min().into())),
    ("max", 0..=ANY, FirstOf(1), |call| Ok(numbers(call)?.into_iter().max().into())),
    ("average", 0..=ANY, FirstOf(1), |call| {
        let numbers = numbers(call)?;
        Ok(numbers.iter().copied().reduce(i64::wrapping_add).map(|sum| sum / numbers.len() as i64).into())
    }),
    ("random", 1..=2, Nowhere, |call| match bounds(call, 0)? {
        (from, to) if from < to => Ok(Value::integer(fastrand::i64(from..to))),
        _ => Err(illegal_argument("the upper bound of `random` must be above the lower")),
    }),
    ("range", 1..=2, Nowhere, |call| match bounds(call, 1)? {
        (from, to) if to.saturating_sub(from) > MAX_RANGE => {
            Err(illegal_argument(format!("`range` would pass its limit of {MAX_RANGE} items")))
        }
        (from, to) => Ok((from < to).then(|| list((from..to).map(Value::integer))).into()),
    }),
    ("list", 0..=ANY, Nowhere, |call| values(call).map(list)),
    ("map", 0..=ANY, Nowhere, |call| {
        let entries =
            (0..call.arguments.len()).step_by(2).map(|at| Ok((call.text(at)?, call.value(at + 1)?)));
        entries.collect::<Result<IndexMap<_, _>, _>>().map(Value::from)
    }),
    ("distinct", 0..=ANY, FirstOf(1), |call| {
        let mut seen = std::collections::HashSet::new();
        Ok(list(
            items(call)?
                .into_iter()
                .filter(|item| seen.insert((std::mem::discriminant(item), item.to_text()))),
        ))
    }),
    ("reverse", 0..=ANY, FirstOf(1), |call| Ok(list(items(call)?.into_iter().rev()))),
    ("shuffle", 0..=ANY, FirstOf(1), |call| {
        let mut items = items(call)?;
        fastrand::shuffle(&mut items);
        Ok(items.into())
    }),
    ("sort", 0..=2, FirstOf(1), sort),
    ("join", 0..=3, Nowhere, |call| {
        let (separator, prefix) = (call.text_or_null(0)?, call.text_or_null(1)?.unwrap_or_default());
        let items = if call.has(2) { call.value(2)? } else { call.exchange.message.body.clone() };
        let texts = parts_of(items).filter_map(|item| Some([prefix.clone(), item.to_text()?].concat()));
        Ok(Vec::from_iter(texts).join(separator.as_deref().unwrap_or(",")).into())
    }),
    ("skip", 1..=1, FirstOf(2), |call| {
        Ok(list(parts_of(call.value(0)?).skip(call.integer(1)?.max(0) as usize)))
    }),
    ("collate", 1..=1, FirstOf(2), |call| match call.integer(1)? {
        size @ 1.. => {
            Ok(list(Vec::from_iter(parts_of(call.value(0)?)).chunks(size as usize).map(<[_]>::to_vec)))
        }
        _ => Err(illegal_argument("`collate` needs a size of 1 or more")),
    }),
    ("forEach", 2..=2, Nowhere, |call| {
        let results =
            parts_of(call.value(0)?).map(|item| call.arguments[1].evaluate(&with_body(call.exchange, item)));
        results.collect::<Result<Vec<_>, _>>().map(Value::from)
    }),
    ("base64Encode", 0..=1, FirstOf(1), |call| {
        Ok(bytes(call)?.map(|bytes| BASE64_STANDARD.encode(bytes)).into())
    }),
    ("base64Decode", 0..=1, FirstOf(1), |call| {
        let decoded = bytes(call)?.map(|text| BASE64_STANDARD.decode(text.trim_ascii())).transpose();
        decoded.map(Value::from).map_err(|error| illegal_argument(format!("invalid Base64: {error}")))
    }),
    ("pretty", 0..=1, FirstOf(1), |call| Ok(pretty(&call.value(0)?, call.exchange))),
    ("toJson", 0..=1, FirstOf(1), |call| json(call, Layout::Compact)),
    ("toJsonBody", 0..=0, FirstOf(1), |call| json(call, Layout::Compact)),
    ("toPrettyJson", 0..=1, FirstOf(1), |call| json(call, Layout::Tabs)),
    ("toPrettyJsonBody", 0..=0, FirstOf(1), |call| json(call, Layout::Tabs)),
];

/// Functions that read an argument as a condition, a name or a type. [`Parser::special`] compiles them.
const SPECIAL: &[(&str, RangeInclusive<usize>)] = &[
    ("iif", 3..=3),
    ("not", 0..=1),
    ("filter", 2..=2),
    ("assert", 2..=2),
    ("throwException", 1..=2),
    ("convertTo", 1..=2),
    ("empty", 1..=1),
    ("newEmpty", 1..=1),
    ("hash", 1..=2),
    ("uuid", 0..=1),
];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().map(|function| function.0).chain(SPECIAL.iter().map(|function| function.0))
}

impl Parser<'_> {
    /// Compiles `name` with the arguments and the path in `text`. `None` if there is no such function.
    pub(super) fn call(&self, name: &str, text: &str) -> Result<Option<Expression>, Problem> {
        let (inside, rest) = if text.starts_with('(') { bracketed(text)? } else { ("", text) };
        let written = arguments(inside);
        let result = if let Some((_, arity)) = SPECIAL.iter().find(|function| function.0 == name) {
            check_count(name, arity, written.len())?;
            self.special(name, &written)?
        } else if let Some((_, arity, body_default, run)) =
            FUNCTIONS.iter().find(|function| function.0 == name)
        {
            check_count(name, arity, written.len())?;
            if name == "map" && written.len() % 2 == 1 {
                return Err(Problem::invalid("`map` takes keys and values in pairs"));
            }
            let mut arguments =
                written.iter().map(|text| self.argument(text)).collect::<Result<Vec<_>, _>>()?;
            match *body_default {
                FirstOf(all) if arguments.len() < all => arguments.insert(0, body()),
                LastOf(all) if arguments.len() < all => arguments.push(body()),
                _ => {}
            }
            let separator = || arguments.get(1).cloned().unwrap_or_else(|| Expression::constant(",".into()));
            let pattern = (name == "split").then(|| Pattern::new(separator())).transpose()?;
            Expression::from_fn(move |exchange| {
                run(&Call { arguments: &arguments, pattern: pattern.as_ref(), exchange })
            })
        } else {
            return Ok(None);
        };
        Ok(Some(self.path(rest)?.of_plain_value()?.from(result)))
    }

    fn argument(&self, text: &str) -> Result<Expression, Problem> {
        if text == "$param" { Ok(body()) } else { self.template(unquoted(text).unwrap_or(text)) }
    }

    fn special(&self, name: &str, written: &[&str]) -> Result<Expression, Problem> {
        let word = |index: usize| written.get(index).map(|text| unquoted(text).unwrap_or(text));
        Ok(match (name, written) {
            // Camel keeps the quotes around these two branches.
            ("iif", [condition, yes, no]) => {
                let (condition, yes, no) =
                    (self.predicate(condition)?, self.template(yes)?, self.template(no)?);
                Expression::from_fn(move |it| if condition.matches(it)? { &yes } else { &no }.evaluate(it))
            }
            ("not", _) => {
                let condition =
                    written.first().map_or(Ok(Predicate::from(body())), |text| self.predicate(text))?;
                Expression::from_fn(move |exchange| Ok((!condition.matches(exchange)?).into()))
            }
            ("filter", [items, condition]) => {
                let condition = self.predicate(condition)?;
                self.argument(items)?.then(move |items, exchange| {
                    let keep = |item: Value| {
                        Ok(condition.matches(&with_body(exchange, item.clone()))?.then_some(item))
                    };
                    parts_of(items)
                        .map(keep)
                        .filter_map(Result::transpose)
                        .collect::<Result<Vec<_>, _>>()
                        .map(list)
                })
            }
            ("assert", [condition, message]) => {
                let (condition, message) = (self.predicate(condition)?, self.argument(message)?);
                let kind = ExceptionType::named("org.apache.camel.language.simple.SimpleAssertionException");
                Expression::from_fn(move |exchange| match condition.matches(exchange)? {
                    true => Ok(Value::Null),
                    false => Err(Exception::of(kind.clone(), message.evaluate_text(exchange)?)),
                })
            }
            ("throwException", [message, ..]) => {
                let kind = self.exceptions.resolve(word(1).unwrap_or("java.lang.IllegalArgumentException"));
                let checked = !kind.is_a(&ExceptionType::named("java.lang.RuntimeException"));
                self.argument(message)?.then(move |message, _| {
                    let exception = Exception::of(kind.clone(), message.to_text());
                    Err(if checked { unchecked(exception) } else { exception })
                })
            }
            ("convertTo", [input @ .., _]) => {
                let kind = JavaType::from_text(word(input.len()).unwrap_or_default())?;
                input.first().map_or(Ok(body()), |text| self.argument(text))?.converted(Some(kind))
            }
            ("hash", [input, ..]) => {
                let digest: fn(&[u8]) -> Vec<u8> = match word(1).unwrap_or("SHA-256").to_uppercase().as_str()
                {
                    "MD5" => |bytes| <md5::Md5 as md5::Digest>::digest(bytes).to_vec(),
                    "SHA-1" => |bytes| <sha1::Sha1 as sha1::Digest>::digest(bytes).to_vec(),
                    "SHA-224" => |bytes| sha2::Sha224::digest(bytes).to_vec(),
                    "SHA-256" => |bytes| sha2::Sha256::digest(bytes).to_vec(),
                    "SHA-384" => |bytes| sha2::Sha384::digest(bytes).to_vec(),
                    "SHA-512" => |bytes| sha2::Sha512::digest(bytes).to_vec(),
                    other => {
                        return Err(Problem::unsupported("hash", other)
                            .help("use MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512"));
                    }
                };
                let arguments = [self.argument(input)?];
                Expression::from_fn(move |exchange| {
                    let digest = bytes(&Call { arguments: &arguments, pattern: None, exchange })?
                        .map(|it| digest(&it));
                    Ok(digest
                        .map(|bytes| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))))
                        .into())
                })
            }
            ("uuid", _) => match word(0).unwrap_or("default") {
                "random" => Expression::infallible(|_| random_uuid()),
                "default" | "classic" | "short" => Expression::infallible(|_| {
                    format!("{:015X}-{:016X}", fastrand::u64(..) >> 4, fastrand::u64(..))
                }),
                "simple" => {
                    let last = std::sync::atomic::AtomicU64::new(1);
                    Expression::infallible(move |_| {
                        last.fetch_add(1, std::sync::atomic::Ordering::Relaxed).to_string()
                    })
                }
                other => {
                    return Err(Problem::unknown(
                        "kind of uuid",
                        other,
                        ["default", "classic", "short", "simple", "random"],
                    ));
                }
            },
            _ => {
                let list = || Value::from(Vec::<Value>::new());
                let kinds = [
                    ("string", "".into()),
                    ("list", list()),
                    ("set", list()),
                    ("map", IndexMap::new().into()),
                ];
                Expression::constant(crate::one_of(word(0).unwrap_or_default(), &kinds)?)
            }
        })
    }
}

pub(in crate::language) fn random_uuid() -> String {
    const VERSION_AND_VARIANT: u128 = 0xF << 76 | 0x3 << 62;
    let digits = format!("{:032x}", fastrand::u128(..) & !VERSION_AND_VARIANT | 0x4 << 76 | 0x2 << 62);
    [0..8, 8..12, 12..16, 16..20, 20..32].map(|part| &digits[part]).join("-")
}

fn on_text<T: Into<Value>>(call: &Call, change: impl Fn(&str) -> T) -> Result<Value, Exception> {
    Ok(call.text_or_null(0)?.as_deref().map(change).into())
}

fn consists_of(call: &Call, test: fn(char) -> bool) -> Result<Value, Exception> {
    Ok(call.text_or_null(0)?.is_some_and(|text| !text.is_empty() && text.chars().all(test)).into())
}

fn quote(text: &str) -> String {
    format!("\"{}\"", unquoted(text).unwrap_or(text))
}

fn capitalize(text: &str) -> String {
    let words = text.split_inclusive(char::is_whitespace).map(str::chars);
    words.flat_map(|mut word| word.next().into_iter().flat_map(char::to_uppercase).chain(word)).collect()
}

/// `substring(head, tail)`, whose arguments are the numbers of characters to drop from the start and from the
/// end.
fn substring(call: &Call) -> Result<Value, Exception> {
    let text =
        if call.has(2) { call.text_or_null(2)? } else { text_in(&call.exchange.message.body, call.exchange) };
    let (head, tail) = match (call.integer(0)?, call.integer_or(1, 0)?) {
        (tail @ ..0, 0) => (0, tail),
        both => both,
    };
    let rest = |text: Text| slice(&text, head.saturating_abs(), length(&text) as i64 - tail.saturating_abs());
    Ok(text.map(|text| rest(text).unwrap_or_default()).into())
}

/// The text between two markers, given by their argument indexes. Null if either marker is not found.
fn between(call: &Call, after: Option<usize>, before: Option<usize>) -> Result<Value, Exception> {
    let mark = |index: Option<usize>| index.map(|index| call.text(index)).transpose();
    let (after, before) = (mark(after)?, mark(before)?);
    on_text(call, |text| {
        let text = after.as_ref().map_or(Some(text), |mark| Some(text.split_once(mark.as_str())?.1))?;
        before.as_ref().map_or(Some(text), |mark| Some(text.split_once(mark.as_str())?.0)).map(Text::from)
    })
}

/// A negative width pads on the left.
fn pad(call: &Call) -> Result<Value, Exception> {
    let Some(text) = call.text_or_null(0)? else { return Ok(Value::Null) };
    let (width, filler) =
        (call.integer(1)?, call.text_or_null(2)?.filter(|it| !it.is_empty()).unwrap_or(" ".into()));
    let times = (width.unsigned_abs() as usize).saturating_sub(length(&text)).div_ceil(length(&filler));
    within_limit(times.saturating_mul(filler.len()))?;
    let padding = filler.repeat(times);
    Ok(if width < 0 { padding + &text } else { [text.as_str(), &padding].concat() }.into())
}

fn kind_of(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Text(_) => "string",
        Value::List(_) | Value::Map(_) | Value::Bytes(_) => "array",
        _ if compare::is_number(value) => "number",
        _ => "object",
    }
}

fn rounded(call: &Call, round: fn(f64) -> f64) -> Result<Value, Exception> {
    match convert(&call.value(0)?, JavaType::Double, None)? {
        Value::Double(number) => Ok(Value::Long(round(number) as i64)),
        _ => Ok(Value::Null),
    }
}

fn bounds(call: &Call, default_start: i64) -> Result<(i64, i64), Exception> {
    Ok(if call.has(1) { (call.integer(0)?, call.integer(1)?) } else { (default_start, call.integer(0)?) })
}

fn values(call: &Call) -> Result<Vec<Value>, Exception> {
    (0..call.arguments.len()).map(|index| call.value(index)).collect()
}

/// The parts of all the arguments.
fn items(call: &Call) -> Result<Vec<Value>, Exception> {
    Ok(values(call)?.into_iter().flat_map(parts_of).collect())
}

/// The arguments' items as integers. As in Camel, items that do not convert are skipped.
fn numbers(call: &Call) -> Result<Vec<i64>, Exception> {
    Ok(items(call)?.iter().filter_map(Value::to_integer).collect())
}

/// Sorts numbers by value if all items are numbers, and otherwise all items by their text.
fn sort(call: &Call) -> Result<Value, Exception> {
    let is_true = |value: &Value| compare::equal(value, &true.into());
    // As in Camel, a lone argument says whether to reverse the body.
    let (items, reverse) = match call.has(1) {
        true => (call.value(0)?, is_true(&call.value(1)?)),
        false => (call.exchange.message.body.clone(), is_true(&call.value(0)?)),
    };
    let mut items = Vec::from_iter(parts_of(items));
    let double = |item: &Value| crate::convert::parse_double(&item.to_string()).unwrap_or(f64::NAN);
    if items.iter().all(|item| compare::is_number(item) && exact_order(item, item).is_some()) {
        items.sort_by(|a, b| exact_order(a, b).unwrap_or(std::cmp::Ordering::Equal));
    } else if items.iter().all(compare::is_number) {
        items.sort_by(|a, b| double(a).total_cmp(&double(b)));
    } else {
        items.sort_by_cached_key(Value::to_text);
    }
    if reverse {
        items.reverse();
    }
    Ok(items.into())
}

fn bytes(call: &Call) -> Result<Option<bytes::Bytes>, Exception> {
    Ok(match call.value(0)? {
        Value::Bytes(bytes) => Some(bytes),
        other => other.to_text().map(|text| text.to_string().into()),
    })
}

fn json(call: &Call, layout: Layout) -> Result<Value, Exception> {
    match call.value(0)? {
        value @ (Value::List(_) | Value::Map(_) | Value::Json(_)) => {
            Ok((json_text(&value, layout)? + if layout == Layout::Tabs { "\n" } else { "" }).into())
        }
        other => Ok(text_in(&other, call.exchange).into()),
    }
}

/// Indents text that is JSON or XML, and leaves any other as it is.
pub(super) fn pretty(value: &Value, exchange: &Exchange) -> Value {
    let Some(text) = text_in(value, exchange) else { return Value::Null };
    let indented = match text.trim().as_bytes() {
        json @ ([b'{', .., b'}'] | [b'[', .., b']']) => {
            from_json(json).and_then(|value| json_text(&value, Layout::Tabs)).ok().map(|json| json + "\n")
        }
        [b'<', .., b'>'] => crate::language::xpath::indented(text.trim()),
        _ => None,
    };
    indented.map_or(text.into(), Value::from)
}
