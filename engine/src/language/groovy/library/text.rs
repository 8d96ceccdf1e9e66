//! The methods of text and of bytes. Those that Java itself has are shared with Simple.

use base64::Engine as _;
use base64::alphabet;
use base64::engine::DecodePaddingMode;
use base64::engine::general_purpose::{GeneralPurpose, GeneralPurposeConfig, STANDARD};
use bytes::Bytes;
use sha2::Digest as _;

use super::{Found, capitalized, known};
use crate::convert::Charset;
use crate::language::groovy::run::{Object, Outcome, Run};
use crate::language::simple::java_method;
use crate::language::{illegal_argument, within_limit};
use crate::{Exception, FromText, Text, Value};

const ANY_PADDING: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// Java's methods whose first argument is text.
const TAKING_TEXT: &str = "compareTo compareToIgnoreCase concat contains endsWith indexOf lastIndexOf matches replace \
    replaceAll replaceFirst split startsWith";
const OTHERS_OF_JAVA: &str = "charAt equalsIgnoreCase length repeat strip stripLeading stripTrailing substring toLowerCase \
    toUpperCase trim";

pub(super) fn charset(name: &str) -> Outcome<Charset> {
    Charset::from_text(name).map_err(|_| Exception::new("java.io.UnsupportedEncodingException", name))
}

fn hex(bytes: &[u8]) -> Object {
    String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).into()
}

fn padded(text: &str, name: &str, width: i32, padding: &str) -> Outcome {
    let missing = usize::try_from(width).unwrap_or(0).saturating_sub(text.encode_utf16().count());
    within_limit(missing.saturating_mul(4))?;
    let before = match name {
        "padLeft" => missing,
        "center" => missing / 2,
        _ => 0,
    };
    let fill = |count| padding.chars().cycle().take(count);
    Ok(String::from_iter(fill(before).chain(text.chars()).chain(fill(missing - before))).into())
}

fn without_indent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let least = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    text.split_inclusive('\n').map(|line| &line[least.min(indent(line))..]).collect()
}

impl Run<'_> {
    fn texts<'t>(&mut self, parts: impl Iterator<Item = &'t str> + Clone) -> Outcome {
        self.spend(parts.clone().count())?;
        self.new_list(parts.map(Object::from).collect())
    }

    pub(super) fn of_text(&mut self, text: &Text, name: &str, arguments: &[Object]) -> Found {
        use Object::{Closure, Number, Pattern};
        let receiver = Object::Text(text.clone());
        Ok(Some(match (name, arguments) {
            ("size", []) => return self.of_text(text, "length", &[]),
            ("capitalize", []) => capitalized(text).into(),
            ("uncapitalize", []) => {
                let mut letters = text.chars();
                String::from_iter(letters.next().into_iter().flat_map(char::to_lowercase).chain(letters))
                    .into()
            }
            ("reverse", []) => String::from_iter(text.chars().rev()).into(),
            ("take" | "drop" | "takeRight" | "dropRight", [Number(count)]) => {
                let kept = super::collections::kept(name, count.to_int(), text.chars().count());
                String::from_iter(text.chars().take(kept.end).skip(kept.start)).into()
            }
            ("takeBefore", [Object::Text(mark)]) => {
                text.split_once(mark.as_str()).map_or("", |it| it.0).into()
            }
            ("takeAfter", [Object::Text(mark)]) => {
                text.split_once(mark.as_str()).map_or("", |it| it.1).into()
            }
            ("padLeft" | "padRight" | "center", [Number(width)]) => padded(text, name, width.to_int(), " ")?,
            ("padLeft" | "padRight" | "center", [Number(width), Object::Text(padding)]) => {
                padded(text, name, width.to_int(), padding)?
            }
            ("stripIndent", []) => without_indent(text).into(),
            ("stripMargin", []) => {
                let lines = text.split_inclusive('\n');
                String::from_iter(
                    lines.map(|it| it.trim_start_matches([' ', '\t']).strip_prefix('|').unwrap_or(it)),
                )
                .into()
            }
            ("split" | "tokenize", []) => self.texts(text.split_ascii_whitespace())?,
            ("tokenize", [Object::Text(marks)]) => {
                self.spend(text.len().saturating_mul(marks.len()) / 256)?;
                self.texts(text.split(|it| marks.contains(it)).filter(|part| !part.is_empty()))?
            }
            ("readLines", []) => self.texts(text.lines())?,
            ("count", [Object::Text(part)]) => {
                self.spend(text.len().saturating_mul(part.len()) / 256)?;
                text.char_indices().filter(|(at, _)| text[*at..].starts_with(part.as_str())).count().into()
            }
            ("toList", []) => self.cast(receiver, "List", true)?,
            ("toInteger" | "toLong" | "toDouble" | "toBigDecimal" | "toBigInteger", []) => {
                Self::parse_number(text.trim(), &name[2..])?
            }
            ("toBoolean", []) => {
                ["true", "y", "1"].iter().any(|it| text.trim().eq_ignore_ascii_case(it)).into()
            }
            ("getBytes", [Object::Text(name)]) => Object::Plain(charset(name)?.encode(text).into()),
            ("decodeBase64", []) => {
                let decoded = ANY_PADDING.decode(text.replace([' ', '\t', '\r', '\n'], ""));
                decoded.map_err(|error| illegal_argument(format!("this is not Base64: {error}")))?.into()
            }
            ("md5" | "sha256", []) => {
                return self.of_bytes(&Bytes::copy_from_slice(text.as_bytes()), name, &[]);
            }
            ("find" | "findAll", [pattern @ (Object::Text(_) | Pattern(_))]) => {
                let regex = self.regex(pattern)?;
                let all = self.search(regex, text, if name == "find" { 1 } else { usize::MAX })?;
                let mut found = all.iter().filter_map(|groups| text.get(groups[0].clone()?));
                if name == "find" { found.next().into() } else { self.texts(found)? }
            }
            ("replaceAll" | "replaceFirst", [pattern, closure @ Closure { .. }]) => {
                self.replace_with(text, pattern, closure, if name == "replaceAll" { usize::MAX } else { 1 })?
            }
            (_, [Object::Text(_) | Pattern(_), ..]) if known::has(TAKING_TEXT, name) => {
                return self.of_java(text, name, arguments);
            }
            ("compareTo" | "contains" | "startsWith" | "endsWith", [Object::Null]) => {
                return Err(self.missing_method(&Object::Null, name, &[]));
            }
            _ if known::has(OTHERS_OF_JAVA, name) => return self.of_java(text, name, arguments),
            _ => return Ok(None),
        }))
    }

    fn of_java(&mut self, text: &Text, name: &str, arguments: &[Object]) -> Found {
        let pattern = arguments.first().filter(|_| known::has(known::TAKING_PATTERNS, name));
        let regex = pattern
            .map(|pattern| self.spend(text.len() / 16).and_then(|()| self.regex(pattern)))
            .transpose()?;
        let arguments = arguments.iter().map(|it| self.export(it)).collect::<Outcome<Vec<_>>>()?;
        let found = java_method(&Value::Text(text.clone()), name, &arguments, regex, self.exchange())?;
        Ok(found.map(|value| self.import(value)))
    }

    /// Most consumers give bytes where Camel's give text or a stream, so bytes also have the methods of text.
    pub(super) fn of_bytes(&mut self, bytes: &Bytes, name: &str, arguments: &[Object]) -> Found {
        Ok(Some(match (name, arguments) {
            ("size", []) => bytes.len().into(),
            ("encodeBase64", []) => self.keep(bytes.len()).map(|()| STANDARD.encode(bytes))?.into(),
            ("encodeHex", []) => self.spend(bytes.len()).map(|()| hex(bytes))?,
            ("md5", []) => hex(&<md5::Md5 as md5::Digest>::digest(bytes)),
            ("sha256", []) => hex(&sha2::Sha256::digest(bytes)),
            ("getText", [Object::Text(name)]) => charset(name)?.decode(bytes).as_ref().into(),
            ("getClass" | "getBytes" | "equals", []) => return Ok(None),
            _ => {
                let text = self.show(&Object::Plain(bytes.clone().into()))?;
                self.call_method(&text.into(), name, arguments)?
            }
        }))
    }
}
