//! Masks the values of credentials in free text, for `logMask`.

use super::redact::{MASK, names_credential};

/// Masks the value after each name such as `password`, in `name=value`, in JSON, and in XML's elements and attributes.
pub(crate) fn mask_named_values(text: &str) -> String {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || "_-.".contains(it);
    let (mut masked, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(is_in_name) {
        let end = rest[start..].find(|it| !is_in_name(it)).map_or(rest.len(), |length| start + length);
        let (before, name, after) = (&rest[..start], &rest[start..end], &rest[end..]);
        masked.push_str(&rest[..end]);
        rest = after;
        if names_credential(name)
            && let Some((lead, length)) =
                value_after(after, opens_element(&masked[..masked.len() - name.len()], before))
        {
            masked.extend([&after[..lead], MASK]);
            rest = &after[lead + length..];
        }
    }
    masked + rest
}

/// Whether a name that follows `text` is that of a start tag. `gap` is the end of `text`, since the previous name.
fn opens_element(text: &str, gap: &str) -> bool {
    let without_prefix =
        || text.trim_end_matches(':').trim_end_matches(|it: char| it.is_ascii_alphanumeric());
    gap.ends_with('<') || gap == ":" && without_prefix().ends_with('<')
}

/// The offset and the length of the value in the text that follows a name.
fn value_after(text: &str, is_element: bool) -> Option<(usize, usize)> {
    let until = |value: &str, ends: &[char]| value.find(ends).unwrap_or(value.len());
    if is_element {
        let end = text
            .find(['<', '>'])
            .filter(|end| text[*end..].starts_with('>') && !text[..*end].ends_with('/'))?;
        let content = &text[end + 1..];
        let length = match content.trim_start().starts_with("<![CDATA[") {
            true => content.find("]]>").map_or(content.len(), |end| end + "]]>".len()),
            false => until(content, &['<']),
        };
        return Some((end + 1, length));
    }
    let value = text.trim_start_matches(['"', '\'']).trim_start().strip_prefix(['=', ':'])?.trim_start();
    let lead = text.len() - value.len();
    let Some(quote) = value.chars().next().filter(|it| ['"', '\''].contains(it)) else {
        return Some((lead, until(value, &[',', '&', ';', '}', ']', '\r', '\n'])));
    };
    let mut is_escaped = false;
    let length = value[1..].find(|it| {
        let ends = it == quote && !is_escaped;
        is_escaped = it == '\\' && !is_escaped;
        ends
    });
    Some((lead + 1, length.unwrap_or(value.len() - 1)))
}
