//! JSON is read by the YAML parser, for the sake of its lines and columns.

use std::borrow::Cow;

use serde::de::IgnoredAny;

/// Replaces the one thing that JSON has and YAML lacks: a character escaped as two UTF-16 halves.
/// Text that is not JSON stays as it is.
pub(super) fn as_yaml(text: &str) -> Cow<'_, str> {
    if !text.contains("\\u") || serde_json::from_str::<IgnoredAny>(text).is_err() {
        return text.into();
    }
    let (mut yaml, mut rest) = (String::new(), text);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let pair =
            escape.get(..12).and_then(|pair| serde_json::from_str::<char>(&format!("\"{pair}\"")).ok());
        yaml.push_str(before);
        match pair {
            Some(letter) => yaml.push(letter),
            None => yaml.push_str(&escape[..2]),
        }
        rest = &escape[if pair.is_some() { 12 } else { 2 }..];
    }
    (yaml + rest).into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_real_pair_in_real_json_is_joined() {
        let as_yaml = super::as_yaml;
        assert_eq!(
            as_yaml(r#"["\ud83d\udc2a \u00e9\u00e9 \\ud83d\\udc2a"]"#),
            r#"["🐪 \u00e9\u00e9 \\ud83d\\udc2a"]"#
        );
        assert_eq!(as_yaml(r"a: '\ud83d\udc2a'"), r"a: '\ud83d\udc2a'");
    }
}
