//! JSON as XML. Keys are written in sorted order. Each error is the reason for a failure.

use super::super::xml::{checked_name, push_escaped};
use super::{Hints, Options};
use crate::{Value, convert};

impl Options {
    pub(super) fn xml_of(&self, json: &Value) -> Result<String, String> {
        let usual = if matches!(json, Value::List(_)) { self.array_name.as_str() } else { "o" };
        let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\r\n");
        self.element(&mut out, self.root_name.as_deref().unwrap_or(usual), json, false)?;
        Ok(out + "\r\n")
    }

    fn element(&self, out: &mut String, name: &str, value: &Value, is_inner: bool) -> Result<(), String> {
        out.extend(["<", checked_name(name)?]);
        let mut entries =
            if let Value::Map(entries) = value { Vec::from_iter(&**entries) } else { Vec::new() };
        entries.sort_by_key(|(key, _)| *key);
        let (hint, kind) = match value {
            Value::Map(_) | Value::Null => ("json_class", "object"),
            Value::List(_) => ("json_class", "array"),
            Value::Bool(_) => ("json_type", "boolean"),
            Value::Text(_) => ("json_type", "string"),
            _ => ("json_type", "number"),
        };
        let hint = self.hints.attribute(hint);
        let is_own_attribute = entries.iter().any(|(key, _)| key.strip_prefix('@') == Some(hint));
        if is_inner && self.hints != Hints::No && !is_own_attribute {
            attribute(out, hint, kind)?;
        }
        if value.is_null() {
            attribute(out, self.hints.attribute("json_null"), "true")?;
        }
        let (mut attributes, children): (Vec<_>, Vec<_>) =
            entries.into_iter().partition(|it| it.0.starts_with('@'));
        attributes.sort_by_key(|(key, _)| key.starts_with("@xmlns"));
        attributes.into_iter().try_for_each(|(key, value)| attribute(out, &key[1..], &text_of(value)))?;
        out.push('>');

        let start = out.len();
        match value {
            Value::Map(_) => {
                children.into_iter().try_for_each(|(key, value)| self.member(out, key, value))?
            }
            Value::List(items) => {
                items.iter().try_for_each(|it| self.element(out, &self.item_name, it, true))?
            }
            Value::Null => {}
            scalar => text(out, scalar)?,
        }
        match out.len() == start {
            true => out.insert(start - 1, '/'),
            false => out.extend(["</", name, ">"]),
        }
        Ok(())
    }

    fn member(&self, out: &mut String, key: &str, value: &Value) -> Result<(), String> {
        let is_expanded = || self.expanded.iter().flat_map(|it| it.split([' ', ','])).any(|it| it == key);
        match value {
            Value::List(items) if key == "#text" => items.iter().try_for_each(|item| text(out, item)),
            _ if key == "#text" => text(out, value),
            Value::List(items) if is_expanded() => {
                items.iter().try_for_each(|it| self.element(out, key, it, true))
            }
            _ => self.element(out, key, value, true),
        }
    }
}

fn text_of(value: &Value) -> String {
    let json = matches!(value, Value::Map(_) | Value::List(_)).then(|| convert::to_json(value, false).ok());
    json.flatten().map_or_else(|| value.to_string(), |json| Value::from(json).to_string())
}

fn text(out: &mut String, value: &Value) -> Result<(), String> {
    push_escaped(out, &text_of(value), |_, character| match character {
        '>' => Some("&gt;"),
        '\r' => Some("&#x0D;"),
        _ => None,
    })
}

fn attribute(out: &mut String, name: &str, value: &str) -> Result<(), String> {
    out.extend([" ", checked_name(name)?, "=\""]);
    push_escaped(out, value, |_, character| match character {
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\t' => Some("&#x09;"),
        '\n' => Some("&#x0A;"),
        '\r' => Some("&#x0D;"),
        _ => None,
    })?;
    out.push('"');
    Ok(())
}
