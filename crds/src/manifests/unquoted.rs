//! Warns about unquoted values that kubectl would change. kubectl parses YAML 1.1 and sends JSON, while
//! Sarban reads a file's scalars as written, so a route could pass its tests and behave differently in a
//! cluster.

use sarban_engine::syntax::{Form, Node};
use sarban_engine::{Code, Diagnostics, Problem};

const BOOLEANS: &str = "y Y yes Yes YES n N no No NO on On ON off Off OFF";
/// Values under these keys are text, so the trailing zero of `1.10` is significant.
const TEXT_KEYS: [&str; 3] = ["parameters", "constant", "simple"];

pub(super) fn warn_of_changes(spec: &Node, diagnostics: &mut Diagnostics) {
    // The fields of `pod` are typed, and are checked elsewhere.
    for (key, value) in spec.as_map().unwrap_or_default().iter().filter(|(key, _)| key != "pod") {
        visit(value, key == "properties", diagnostics);
    }
}

fn visit(node: &Node, is_text: bool, diagnostics: &mut Diagnostics) {
    match &node.form {
        Form::Scalar { text, quoted: false } => {
            if let Some(sort) = read_as(text, is_text) {
                let message = format!("kubectl reads `{text}` as {sort}, so a cluster gets another value");
                diagnostics
                    .warn(&node.place, Problem::new(Code::Suspicious, message).help("put quotes around it"));
            }
        }
        Form::List(items) => items.iter().for_each(|item| visit(item, is_text, diagnostics)),
        Form::Map(entries) => {
            for (key, value) in entries {
                visit(value, is_text || TEXT_KEYS.contains(&key.as_str()), diagnostics);
            }
        }
        _ => {}
    }
}

fn read_as(text: &str, is_text: bool) -> Option<&'static str> {
    if BOOLEANS.split(' ').any(|word| word == text) {
        return Some("a boolean");
    }
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let loses_a_zero = match text.split_once('.') {
        Some((whole, fraction)) => is_text && is_digits(whole) && is_digits(fraction) && text.ends_with('0'),
        None => text.strip_prefix('0').is_some_and(is_digits),
    };
    loses_a_zero.then_some("a number")
}
