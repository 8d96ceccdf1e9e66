//! Constants, constructors and static methods.

use std::time::SystemTime;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use super::text::charset;
use super::{Found, known};
use crate::Value;
use crate::base::logging::Level;
use crate::language::groovy::number::Number;
use crate::language::groovy::run::{Helper, Object, Outcome, Run};
use crate::language::simple::random_uuid;

const ROUNDING_MODES: &str = "UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY";
/// The constants of `Exchange`, each with the header or property that it names.
const EXCHANGE: &str = "CHARSET_NAME=CamelCharsetName CONTENT_ENCODING=Content-Encoding CONTENT_LENGTH=Content-Length \
    CONTENT_TYPE=Content-Type CORRELATION_ID=CamelCorrelationId EXCEPTION_CAUGHT=CamelExceptionCaught \
    FAILURE_ENDPOINT=CamelFailureEndpoint FAILURE_ROUTE_ID=CamelFailureRouteId FILE_LENGTH=CamelFileLength \
    FILE_NAME=CamelFileName FILE_NAME_ONLY=CamelFileNameOnly FILE_PARENT=CamelFileParent FILE_PATH=CamelFilePath \
    HTTP_METHOD=CamelHttpMethod HTTP_PATH=CamelHttpPath HTTP_QUERY=CamelHttpQuery \
    HTTP_RESPONSE_CODE=CamelHttpResponseCode HTTP_RESPONSE_TEXT=CamelHttpResponseText HTTP_URI=CamelHttpUri \
    HTTP_URL=CamelHttpUrl LOOP_INDEX=CamelLoopIndex LOOP_SIZE=CamelLoopSize REDELIVERED=CamelRedelivered \
    REDELIVERY_COUNTER=CamelRedeliveryCounter SPLIT_COMPLETE=CamelSplitComplete SPLIT_INDEX=CamelSplitIndex \
    SPLIT_SIZE=CamelSplitSize TO_ENDPOINT=CamelToEndpoint";
/// What `URLEncoder` escapes. It writes a space as `+`.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'*').remove(b'_').remove(b' ');

/// A rounding mode or a charset is kept as its name.
pub(in crate::language::groovy) fn constant(class: &str, name: &str) -> Option<Object> {
    let decimal = |number| Object::Number(Number::Int(number).to_decimal());
    Some(match (class, name) {
        ("Exchange", _) => {
            EXCHANGE.split_whitespace().find_map(|it| it.strip_prefix(name)?.strip_prefix('='))?.into()
        }
        ("RoundingMode", _) if known::has(ROUNDING_MODES, name) => name.into(),
        ("BigDecimal", "ZERO") => decimal(0),
        ("BigDecimal", "ONE") => decimal(1),
        ("BigDecimal", "TEN") => decimal(10),
        ("BigDecimal", _) => constant("RoundingMode", name.strip_prefix("ROUND_")?)?,
        ("StandardCharsets", "UTF_8" | "UTF_16" | "ISO_8859_1" | "US_ASCII") => name.replace('_', "-").into(),
        ("Base64", "encoder" | "decoder") => Object::Helper(Helper::Base64),
        ("Boolean", "TRUE" | "FALSE") => (name == "TRUE").into(),
        ("Integer", "MAX_VALUE") => i32::MAX.into(),
        ("Integer", "MIN_VALUE") => i32::MIN.into(),
        ("Long", "MAX_VALUE") => i64::MAX.into(),
        ("Long", "MIN_VALUE") => i64::MIN.into(),
        ("Math", "PI") => std::f64::consts::PI.into(),
        _ => return None,
    })
}

fn now() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as i64
}

fn of_math(name: &str, numbers: &[Number]) -> Option<Object> {
    let are_small = numbers.iter().all(|it| matches!(it, Number::Int(_) | Number::Long(_)));
    let are_ints = numbers.iter().all(|it| matches!(it, Number::Int(_)));
    let widened = |number: &Number| match are_small {
        true if are_ints => Object::from(number.to_int()),
        true => number.to_long().into(),
        false => number.to_double().into(),
    };
    Some(match (name, numbers) {
        ("random", []) => fastrand::f64().into(),
        ("abs", [a]) => widened(&if a.sign().is_lt() { a.negated() } else { a.clone() }),
        ("min" | "max", [a, b]) => widened(if a.compare(b).is_lt() == (name == "min") { a } else { b }),
        ("round", [a]) => ((a.to_double() + 0.5).floor() as i64).into(),
        ("floor", [a]) => a.to_double().floor().into(),
        ("ceil", [a]) => a.to_double().ceil().into(),
        ("sqrt", [a]) => a.to_double().sqrt().into(),
        ("pow", [a, b]) => a.to_double().powf(b.to_double()).into(),
        _ => return None,
    })
}

impl Run<'_> {
    /// `name` is one of [`known::STATICS`].
    pub fn call_static(&mut self, name: &str, arguments: &[Object]) -> Outcome {
        self.spend(arguments.iter().map(Object::cost).sum())?;
        let (class, method) = name.split_once('.').unwrap_or(("", name));
        let found = match method {
            "new" => self.construct(class, arguments)?,
            _ => self.of_class(class, method, arguments)?,
        };
        found.ok_or_else(|| self.missing_method(&Object::Plain(Value::Class(class.into())), name, arguments))
    }

    fn construct(&mut self, class: &str, arguments: &[Object]) -> Found {
        let first = arguments.first().cloned().unwrap_or_default();
        // A number only says how much room to make.
        let content = if let Object::Number(_) = first { Object::Null } else { first.clone() };
        Ok(Some(match (class, arguments) {
            ("ArrayList", _) => self.items(&content).and_then(|items| self.new_list(items))?,
            ("HashSet" | "LinkedHashSet", _) => self.items(&content).and_then(|items| self.new_set(items))?,
            ("HashMap" | "LinkedHashMap", _) if content.is_null() => self.new_map([])?,
            ("HashMap" | "LinkedHashMap", _) if content.is_map() => {
                self.call_method(&content, "clone", &[])?
            }
            ("StringBuilder" | "StringBuffer", _) => {
                self.keep(size_of::<String>())?;
                self.builders.push(String::new());
                let builder = Object::Builder(self.builders.len() - 1);
                if content.is_null() { builder } else { self.binary("<<", &builder, &content)? }
            }
            ("BigDecimal" | "BigInteger", [Object::Text(text)]) => Self::parse_number(text, class)?,
            ("BigDecimal" | "BigInteger", [Object::Number(_)]) => self.cast(first, class, false)?,
            ("String", [Object::Plain(Value::Bytes(bytes)), Object::Text(name)]) => {
                charset(name)?.decode(bytes).as_ref().into()
            }
            ("String", [Object::Plain(Value::Bytes(_)) | Object::Text(_) | Object::Builder(_)]) => {
                self.show(&first)?.into()
            }
            ("Date", []) => Object::Plain(Value::Date(now())),
            ("Date", [Object::Number(millis)]) => Object::Plain(Value::Date(millis.to_long())),
            ("SimpleDateFormat", [Object::Text(pattern)]) => {
                Object::Helper(Helper::DateFormat(pattern.clone()))
            }
            ("JsonSlurper", []) => Object::Helper(Helper::JsonSlurper),
            ("JsonBuilder", [_]) if let Object::List(at) = self.new_list(vec![first.clone()])? => {
                Object::Helper(Helper::JsonBuilder(at))
            }
            _ => return Ok(None),
        }))
    }

    fn of_class(&mut self, class: &str, method: &str, arguments: &[Object]) -> Found {
        Ok(Some(match (class, method, arguments) {
            ("", "print" | "println", _) => {
                self.log(Level::Info, arguments.first().unwrap_or(&"".into()), &[])?
            }
            ("", "sprintf", [Object::Text(format), list @ Object::List(_)]) => {
                self.items(list).and_then(|values| self.format(format, &values))?
            }
            (_, "sprintf" | "format", [Object::Text(format), values @ ..]) => self.format(format, values)?,
            ("String", "valueOf", [value]) => self.java_text(value)?.into(),
            ("String", "join", [Object::Text(separator), items]) if items.is_collection() => {
                self.items(items).and_then(|items| self.join(&items, separator))?
            }
            ("String", "join", [Object::Text(separator), items @ ..]) => self.join(items, separator)?,
            ("Boolean", _, [value]) => self.show(value)?.eq_ignore_ascii_case("true").into(),
            ("Integer" | "Long" | "Double" | "BigDecimal", "valueOf", [number @ Object::Number(_)]) => {
                self.cast(number.clone(), class, false)?
            }
            (
                "Integer" | "Long" | "Double",
                _,
                [text @ (Object::Null | Object::Text(_) | Object::Plain(Value::Bytes(_)))],
            ) => Self::parse_number(&self.show(text)?, class)?,
            ("Math", ..) => {
                let numbers = arguments
                    .iter()
                    .map(|it| if let Object::Number(it) = it { Some(it.clone()) } else { None });
                return Ok(numbers.collect::<Option<Vec<_>>>().and_then(|numbers| of_math(method, &numbers)));
            }
            ("System", ..) => now().into(),
            ("UUID", ..) => random_uuid().into(),
            ("Pattern", _, [pattern]) => Object::Pattern(self.regex(pattern)?),
            ("URLEncoder", _, [Object::Text(text), Object::Text(name)]) => {
                self.keep(text.len())?;
                percent_encode(&charset(name)?.encode(text), ESCAPED).to_string().replace(' ', "+").into()
            }
            ("URLDecoder", _, [Object::Text(text), Object::Text(name)]) => charset(name)?
                .decode(&Vec::from_iter(percent_decode_str(&text.replace('+', " "))))
                .as_ref()
                .into(),
            ("JsonOutput", "toJson", [value]) => self.json(value, false)?.into(),
            ("JsonOutput", "prettyPrint", [text]) => {
                self.parse_json(text).and_then(|it| self.json(&it, true))?.into()
            }
            _ => return Ok(None),
        }))
    }
}
