//! Finds the fields of a body that are named like credentials, without knowing the body's format.

use crate::base::redact::names_credential;

/// How far before and after a name the search looks. It keeps the time linear in the size of the body.
const MAX_DISTANCE: usize = 1000;

/// Gives the first word of each such field's value, in JSON, XML, YAML or a form. It gives `None` for a field whose
/// value it cannot find, such as a column of a CSV file or a part of a multipart body.
pub(super) fn credential_fields(text: &str) -> impl Iterator<Item = Option<&str>> {
    let has_columns = |end: &usize| {
        !text.trim_start().starts_with(['{', '[', '<']) && text[..*end].contains([',', ';', '\t'])
    };
    let columns_end = text.find('\n').filter(has_columns).unwrap_or_default();
    let names = text.split(|it| !is_in_name(it)).filter(|name| !name.is_empty() && names_credential(name));
    names.filter_map(move |name| {
        let start = name.as_ptr().addr() - text.as_ptr().addr();
        let end = start + name.len();
        let before = &text[text.floor_char_boundary(start.saturating_sub(MAX_DISTANCE))..start];
        let after = &text[end..text.floor_char_boundary(end + MAX_DISTANCE)];
        if before.trim_end_matches(|it| is_in_name(it) || it == ':').ends_with('<') {
            return match after.split_once('>') {
                Some((tag, content)) if !tag.ends_with('/') && !content.starts_with("</") => {
                    value_at(content.trim_start().trim_start_matches("<![CDATA["))
                }
                Some(_) => None,
                None => Some(None),
            };
        }
        match after.trim_start_matches(is_padding).strip_prefix([':', '=']) {
            Some(rest) if rest.trim_start().starts_with("\"\"") => None,
            Some(rest) => value_at(rest),
            None => (start < columns_end || before.trim_end_matches(is_padding).ends_with("name="))
                .then_some(None),
        }
    })
}

/// An item of [`credential_fields`] for the value that `text` starts with, unless that value holds no credential.
fn value_at(text: &str) -> Option<Option<&str>> {
    let word = text
        .trim_start_matches(is_padding)
        .split(|it| is_padding(it) || it == '<')
        .next()
        .unwrap_or_default();
    match word.trim_end_matches([',', '}', ']', '>']) {
        "null" | "true" | "false" => None,
        "" => Some(None),
        word => Some(Some(word)),
    }
}

fn is_in_name(it: char) -> bool {
    it.is_ascii_alphanumeric() || it == '-' || it == '_'
}

fn is_padding(it: char) -> bool {
    it.is_whitespace() || ['"', '\'', '\\'].contains(&it)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_is_found_in_each_format_and_a_mere_word_is_not() {
        for (body, expected) in [
            (r#"{"password":"&x1","n":2}"#, &[Some("&x1")][..]),
            ("{\"apiKey\"\n:\n\t\"x1\"}", &[Some("x1")]),
            ("<password><![CDATA[x1]]></password>", &[Some("x1")]),
            ("<a:Password type=\"plain\">\n  x1\n</a:Password>", &[Some("x1")]),
            ("user=ada&token=x1", &[Some("x1")]),
            ("--b\r\nContent-Disposition: form-data; name=\"password\"\r\n\r\nx1", &[None]),
            ("user,password\nada,x1", &[None]),
            (r#"{"item":"cookie","token":null,"secret":"","n":1}"#, &[]),
            ("<password/><token></token>", &[]),
            ("the secretary would like a cookie", &[]),
        ] {
            assert_eq!(Vec::from_iter(credential_fields(body)), expected, "{body}");
        }
    }
}
