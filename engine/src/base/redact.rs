//! Masks secrets in text that leaves the process, such as logs, status and failure records.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use crate::{Text, Value};

pub(crate) const MASK: &str = "xxxxxx";

/// Masks the values of secret properties, and credentials inside URIs.
#[derive(Clone, Default)]
pub struct Redactor {
    secrets: Arc<[Text]>,
}

impl std::fmt::Debug for Redactor {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Redactor").finish_non_exhaustive()
    }
}

impl Redactor {
    /// The length in bytes below which a secret is not masked. Masking every `1`, say, would garble reports
    /// and reveal the secret.
    pub const SHORTEST_SECRET: usize = 4;

    /// A redactor for these secret values, which also masks their URI-encoded and quoted forms.
    pub fn new(secrets: impl IntoIterator<Item = Text>) -> Self {
        let mut secrets: Vec<Text> = secrets
            .into_iter()
            .flat_map(|secret| encoded_forms(secret.trim()))
            .filter(|secret| secret.len() >= Self::SHORTEST_SECRET)
            .collect();
        // Mask the longest first. Otherwise a secret contained in another would leave the rest of the longer
        // one visible.
        secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
        Self { secrets: secrets.into() }
    }

    /// Whether one is a clone of the other.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.secrets, &other.secrets)
    }

    /// Whether the whole of `text` is one of the secrets.
    pub fn is_secret(&self, text: &str) -> bool {
        self.secrets.iter().any(|secret| secret == text.trim())
    }

    /// Replaces each secret, each password in a URI and each credential option in `text` with `xxxxxx`.
    pub fn redact<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut text = Cow::Borrowed(text);
        for secret in self.secrets.iter() {
            if text.contains(secret.as_str()) {
                text = text.replace(secret.as_str(), MASK).into();
            }
        }
        match mask_credentials(&text) {
            Cow::Owned(masked) => masked.into(),
            Cow::Borrowed(_) => text,
        }
    }

    /// A header's value as text, with secrets masked. The whole value is masked if the header's name, or a
    /// key in its map, names a credential.
    pub fn redact_header(&self, name: &str, value: &Value) -> String {
        let has_credential = matches!(value, Value::Map(map) if map.keys().any(|key| names_credential(key)));
        if has_credential || names_credential(name) {
            MASK.into()
        } else {
            self.redact(&header_text(name, value)).into()
        }
    }
}

/// A header's value as text. In a query, which has no `?` before its first option, credentials are masked.
pub(crate) fn header_text(name: &str, value: &Value) -> String {
    match ["CamelHttpQuery", "CamelHttpRawQuery"].iter().any(|query| name.eq_ignore_ascii_case(query)) {
        true => mask_credentials(&format!("?{value}"))[1..].into(),
        false => value.to_string(),
    }
}

/// The forms in which a secret can appear in reports: verbatim, escaped as a URI option, and escaped inside
/// quotes.
fn encoded_forms(secret: &str) -> Vec<Text> {
    if secret.len() < Redactor::SHORTEST_SECRET {
        return Vec::new();
    }
    let quoted = serde_json::Value::from(secret).to_string();
    let all = BTreeSet::from([
        secret.to_owned(),
        escape_option_value(secret),
        escape_option_value(secret).escape_debug().to_string(),
        // Outside `RAW(...)`, an option's value is decoded as it is read.
        escape_option_value(&percent_decode_str(secret).decode_utf8_lossy()),
        quoted[1..quoted.len() - 1].to_owned(),
    ]);
    all.iter().map(|form| Text::from(form.as_str())).collect()
}

/// Escapes an option's value for display in a URI, so that [`secret_option`] sees the whole of it as one
/// value.
pub(crate) fn escape_option_value(value: &str) -> String {
    value.replace('&', "%26").replace(' ', "+").replace('"', "%22").replace('`', "%60")
}

/// Masks the password of `scheme://user:password@host`, and options with names like `password`.
pub(crate) fn mask_credentials(text: &str) -> Cow<'_, str> {
    let (mut masked, mut done) = (String::new(), 0);
    for (at, mark) in text.match_indices([':', '?', '&']) {
        if at < done {
            continue;
        }
        let rest = &text[at + 1..];
        let secret = if mark == ":" { user_password(&text[..at], rest) } else { secret_option(rest) };
        if let Some(secret) = secret {
            masked.extend([&text[done..at + 1 + secret.start], MASK]);
            done = at + 1 + secret.end;
        }
    }
    if done == 0 { text.into() } else { (masked + &text[done..]).into() }
}

/// `before` and `rest` are the texts around a colon. Camel's URIs for FTP may leave out the slashes.
fn user_password(before: &str, rest: &str) -> Option<std::ops::Range<usize>> {
    let is_ftp = before.ends_with("ftp") || before.ends_with("ftps");
    let address = rest.strip_prefix("//").or(is_ftp.then_some(rest))?;
    let (authority, start) = (address.split(['/', '?', ' ']).next()?, rest.len() - address.len());
    let user = &authority[..authority.rfind('@')?];
    Some(start + user.find(':')? + 1..start + user.len())
}

/// Whether an option or header of this name holds a credential.
pub fn names_credential(name: &str) -> bool {
    const WORDS: &str = "password passphrase secret token credential apikey accesskey privatekey jaasconfig authorization cookie";
    let name = name.to_ascii_lowercase().replace(['-', '_'], "");
    WORDS.split(' ').any(|word| name.contains(word))
}

/// The range of the value, if `rest` starts with an option that is named like a credential.
pub(crate) fn secret_option(rest: &str) -> Option<std::ops::Range<usize>> {
    let name = rest.split(|it: char| !it.is_ascii_alphanumeric() && !"._-".contains(it)).next()?;
    let value = rest[name.len()..].strip_prefix('=')?;
    // The signature makes a link of S3 a credential.
    if !names_credential(name) && name != "X-Amz-Signature" {
        return None;
    }
    let length = match value.strip_prefix("RAW(") {
        Some(raw) => raw.find(")&").or(raw.rfind(')')).map(|end| end + "RAW()".len()),
        None => value.find(['&', ' ', '`', '"']),
    };
    Some(name.len() + 1..name.len() + 1 + length.unwrap_or(value.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn secrets_and_credentials_are_masked() {
        let redactor = Redactor::new(["hunter".into(), "hunter22\n".into(), "1".into()]);
        assert_eq!(redactor.redact("1 hunter22 hunter"), "1 xxxxxx xxxxxx");
        assert_eq!(
            redactor.redact("to http://u:p@h:80/a?authPassword=RAW(a&b)&n=1&token=t failed"),
            "to http://u:xxxxxx@h:80/a?authPassword=xxxxxx&n=1&token=xxxxxx failed"
        );
    }

    #[test]
    fn a_secret_is_masked_where_a_report_has_respelt_it() {
        let redactor = Redactor::new(["a b&\"c".into(), "p%40ss".into(), "&&".into()]);
        assert_eq!(
            redactor.redact(r#"?x=a+b%26%22c&y=p@ss&z=%26%26 "a b&\"c""#),
            r#"?x=xxxxxx&y=xxxxxx&z=%26%26 "xxxxxx""#
        );
    }
}
