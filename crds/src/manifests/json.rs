//! JSON files are read with the YAML parser, because that reports lines and columns.

use std::borrow::Cow;

use serde::de::IgnoredAny;

/// Decodes escaped UTF-16 surrogate pairs, the only JSON syntax that YAML lacks. Text that is not JSON is
/// returned unchanged.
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
            Some(character) => yaml.push(character),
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
