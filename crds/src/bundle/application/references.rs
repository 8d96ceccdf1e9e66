//! Rewrites `${NAME:default}` and `${other.key}` as Camel's placeholders. Simple uses the same brackets, and its
//! expressions are left as they are.

use std::collections::BTreeSet;

use sarban_engine::{Code, Problem, Text};

/// How deep defaults may nest.
const MAX_DEPTH: usize = 16;
/// Simple's functions that a dot may follow.
const SIMPLE_WITH_DOT: &str = "body header headers exchangeProperty exchangeProperties property variable variables \
    exception exchange in out env sysenv sys camelContext originalBody routeId exchangeId";
/// Simple's functions that a colon may follow.
const SIMPLE_WITH_COLON: &str = "bean date date-with-timezone env exchangeProperty file header headers properties \
    propertiesExist property ref sys sysenv type variable";

/// Translates the value of `key`. `keys` are those of all properties.
pub(super) fn translate(value: &str, key: &str, keys: &BTreeSet<&str>) -> Result<Text, Problem> {
    Translator { key, keys }.text(value, 0).map(Text::from).ok_or_else(|| {
        let message =
            format!("`{key}` is taken as it is written, since a default in it has braces or nests too deep");
        Problem::new(Code::Unsupported, message).help("move the default into a property of its own")
    })
}

/// The default of a value that is one reference, and otherwise the value.
pub(super) fn default_of(value: &str) -> &str {
    let inside = value.trim().strip_prefix("${").and_then(|rest| rest.strip_suffix('}'));
    inside.map_or(value, |inside| inside.split_once(':').map_or("", |(_, default)| default))
}

struct Translator<'a> {
    key: &'a str,
    keys: &'a BTreeSet<&'a str>,
}

impl Translator<'_> {
    fn text(&self, text: &str, depth: usize) -> Option<String> {
        if depth > MAX_DEPTH {
            return None;
        }
        let (mut result, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once("${") {
            let is_name = |it: char| it.is_alphanumeric() || "._-[]".contains(it);
            let (name, tail) = after.split_at(after.find(|it| !is_name(it)).unwrap_or(after.len()));
            let target = self.target(name, tail.starts_with(':')).filter(|_| tail.starts_with([':', '}']));
            let Some(target) = target else {
                result.extend([before, "${"]);
                rest = after;
                continue;
            };
            let Some(end) = closing(tail) else { break };
            // Quarkus writes `$${name}` or `\${name}` for the text `${name}`.
            if let Some(before) = before.strip_suffix(['$', '\\']) {
                result.extend([before, "${", name, &tail[..=end]]);
            } else {
                let default = self.text(&tail[..end], depth + 1)?;
                if default.replace("{{", "").replace("}}", "").contains(['{', '}']) {
                    return None;
                }
                result.extend([before, "{{", target.as_str(), default.as_str(), "}}"]);
            }
            rest = &tail[end + 1..];
        }
        Some(result + rest)
    }

    /// What a placeholder calls `name`. `None` if it is Simple's, or may be plain text.
    fn target(&self, name: &str, has_default: bool) -> Option<String> {
        let is_listed = |names: &str, name: &str| names.split_whitespace().any(|it| it == name);
        let root = name.split(['.', '[']).next().unwrap_or_default();
        let is_simple = match has_default {
            true => is_listed(SIMPLE_WITH_COLON, name),
            false => is_listed(SIMPLE_WITH_DOT, root),
        };
        let is_variable =
            name.starts_with(|it: char| it.is_ascii_uppercase()) && !name.contains(char::is_lowercase);
        if is_simple && has_default {
            None
        } else if name != self.key && self.keys.contains(name) {
            Some(name.into())
        } else if is_simple || root.is_empty() {
            None
        } else if is_variable || name == self.key && has_default {
            Some(format!("env:{name}"))
        } else {
            (has_default || name.contains('.')).then(|| name.into())
        }
    }
}

/// The offset of the `}` that closes a reference.
fn closing(text: &str) -> Option<usize> {
    let mut open = 1;
    text.find(|character: char| {
        open += i32::from(character == '{') - i32::from(character == '}');
        open == 0
    })
}
