//! Camel's endpoint URIs: `scheme:path?option=value`.

use std::fmt::{self, Display};

use fancy_regex::Regex;
use percent_encoding::percent_decode_str;

use crate::base::redact::{escape_option_value, mask_credentials};
use crate::{Code, Problem, Text};

/// The schemes that lead to another route of the same context.
pub(crate) const DIRECT: &str = "direct";
pub(crate) const SEDA: &str = "seda";
/// Their twins of Camel 2 and 3. They work alike, and have names of their own: `vm:a` is not `seda:a`.
pub(crate) const DIRECT_VM: &str = "direct-vm";
pub(crate) const VM: &str = "vm";
pub(crate) const KAMELET: &str = "kamelet";

/// The most bytes in a URI.
const MAX_BYTES: usize = 64 << 10;

/// A parsed URI. It prints in Camel's normal form, `scheme://path?options`, with credentials masked.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct EndpointUri {
    scheme: Text,
    path: Text,
    options: Vec<(Text, Text)>,
    from_message: bool,
    is_polled: bool,
    /// Present for a dynamic send: the options again, with each `%` in a value taken literally.
    dynamic_options: Option<Vec<(Text, Text)>>,
}

impl EndpointUri {
    /// Parses `scheme:path?option=value`. It fails if there is no valid scheme, or if the text is over 64 KiB.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        if text.len() > MAX_BYTES {
            return Err(Problem::new(Code::Limit, "the URI is over the limit of 64 KiB"));
        }
        let text = text.trim();
        let (address, query) = text.split_once('?').unwrap_or((text, ""));
        let (scheme, path) = address.split_once(':').unwrap_or((address, ""));
        if scheme.is_empty() || !scheme.chars().all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it)) {
            let message = format!("`{}` is not an endpoint URI", mask_credentials(text));
            return Err(Problem::invalid(message).help("write scheme:path, such as direct:orders"));
        }
        let path = path.strip_prefix("//").unwrap_or(path);
        let options = options(query, decode);
        Ok(Self {
            scheme: scheme.into(),
            path: path.into(),
            options,
            from_message: false,
            is_polled: false,
            dynamic_options: None,
        })
    }

    /// Marks the URI, which was parsed from `text`, as that of a dynamic send. The step itself has escaped the last
    /// `escaped` options.
    pub(crate) fn sent_dynamically(self, text: &str, escaped: usize) -> Self {
        let query = text.trim().split_once('?').unwrap_or_default().1;
        let mut literal = options(query, |value| value.replace('+', " ").into());
        literal.truncate(literal.len().saturating_sub(escaped));
        literal.extend(self.options.iter().skip(literal.len()).cloned());
        Self { dynamic_options: Some(literal), ..self }
    }

    pub(super) fn dynamic_options(&self) -> Option<&[(Text, Text)]> {
        self.dynamic_options.as_deref()
    }

    /// Marks the URI as built from message data.
    pub(crate) fn made_from_message(self) -> Self {
        Self { from_message: true, ..self }
    }

    /// Whether the URI is built from message data. Its options are then plain text, and never expressions.
    pub fn is_from_message(&self) -> bool {
        self.from_message
    }

    /// Marks the URI as that of a `poll` or a `pollEnrich`.
    pub(crate) fn polled(self) -> Self {
        Self { is_polled: true, ..self }
    }

    /// Whether a step polls the endpoint. Its consumer should then fetch a message only when one is
    /// [wanted](super::ConsumerContext::wanted).
    pub fn is_polled(&self) -> bool {
        self.is_polled
    }

    /// The text before the first colon, such as `kafka`.
    pub fn scheme(&self) -> &Text {
        &self.scheme
    }

    /// What follows `scheme:` or `scheme://`, as written.
    pub fn path(&self) -> &Text {
        &self.path
    }

    /// The decoded options, in the order written. A name may repeat.
    pub fn options(&self) -> &[(Text, Text)] {
        &self.options
    }

    /// Replaces the text between the scheme and the options.
    pub fn set_path(&mut self, path: impl Into<Text>) {
        self.path = path.into();
    }

    /// Adds an option whose value is taken literally.
    pub fn push_option(&mut self, name: impl Into<Text>, value: impl Into<Text>) {
        self.options.push((name.into(), value.into()));
    }

    /// Removes the options whose names are `unwanted`.
    pub fn remove_options(&mut self, unwanted: impl Fn(&str) -> bool) {
        for options in std::iter::once(&mut self.options).chain(&mut self.dynamic_options) {
            options.retain(|(name, _)| !unwanted(name));
        }
    }

    pub(crate) fn retain_options(&mut self, mut keep: impl FnMut(&str, &str) -> bool) {
        self.options.retain(|(name, value)| keep(name, value));
    }

    /// Whether the endpoint is another route of the same context.
    pub(crate) fn leads_to_route(&self) -> bool {
        self.is_call() || self.is_queue()
    }

    /// Whether the endpoint is another route that runs as part of the sender's unit of work.
    pub(crate) fn is_call(&self) -> bool {
        [DIRECT, DIRECT_VM, KAMELET].contains(&self.scheme.as_str())
    }

    pub(crate) fn is_queue(&self) -> bool {
        [SEDA, VM].contains(&self.scheme.as_str())
    }

    /// Takes `prefix` off the names of the options that have it.
    pub(crate) fn without_option_prefix(mut self, prefix: &str) -> Self {
        for (name, _) in &mut self.options {
            if let Some(rest) = name.strip_prefix(prefix) {
                *name = rest.into();
            }
        }
        self
    }

    /// Whether a message sent to `other` arrives at a consumer of this URI, judging by the two URIs alone.
    ///
    /// A `pattern` takes the place of this URI's path.
    pub(crate) fn shares_destination(&self, other: &Self, pattern: Option<&Regex>) -> bool {
        let names =
            |uri: &Self| Vec::from_iter(uri.path.trim_start_matches("queue:").split(',').map(Text::from));
        let agrees =
            |(name, value): &(Text, Text)| other.options.iter().all(|it| it.0 != *name || it.1 == *value);
        let has_name = match pattern {
            Some(pattern) => pattern.is_match(other.path.as_str()).unwrap_or(false),
            None => names(self).iter().any(|name| names(other).contains(name)),
        };
        self.scheme == other.scheme && has_name && (self.leads_to_route() || self.options.iter().all(agrees))
    }

    /// The address with credentials masked.
    pub(crate) fn shown_address(&self) -> String {
        let slashes = if self.scheme.starts_with("http") { "//" } else { "" };
        mask_credentials(&format!("{}://{}", self.scheme, self.path)).replacen("//", slashes, 1)
    }

    /// `scheme:path`, with no options.
    pub fn address(&self) -> String {
        format!("{}:{}", self.scheme, self.path)
    }
}

fn decode(text: &str) -> Text {
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into()
}

/// Parses a query. A value inside `RAW(...)` is not decoded, and may contain `&`.
fn options(query: &str, decode_value: fn(&str) -> Text) -> Vec<(Text, Text)> {
    let (mut options, mut rest) = (Vec::new(), query);
    while !rest.is_empty() {
        let (name, after) = rest.split_at(rest.find(['=', '&']).unwrap_or(rest.len()));
        let after = after.strip_prefix('=').unwrap_or(after);
        let raw = [("RAW(", ")", ")&"), ("RAW{", "}", "}&")].into_iter().find_map(|(open, last, close)| {
            let inside = after.strip_prefix(open)?;
            inside.split_once(close).or_else(|| Some((inside.strip_suffix(last)?, "")))
        });
        let (value, after) = raw.map(|(value, after)| (value.into(), after)).unwrap_or_else(|| {
            let (value, after) = after.split_once('&').unwrap_or((after, ""));
            (decode_value(value), after)
        });
        options.extend((!name.trim().is_empty()).then(|| (decode(name.trim()), value)));
        rest = after;
    }
    options
}

impl Display for EndpointUri {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&mask_credentials(&format!("{}://{}", self.scheme, self.path)))?;
        let mut options = Vec::from_iter(&self.options);
        options.sort_by_key(|(name, _)| name);
        for (index, (name, value)) in options.into_iter().enumerate() {
            let value = escape_option_value(value);
            let option = format!("{}{name}={value}", if index == 0 { '?' } else { '&' });
            out.write_str(&mask_credentials(&option))?;
        }
        Ok(())
    }
}

impl fmt::Debug for EndpointUri {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_are_decoded_unless_raw_and_print_masked() {
        let uri = EndpointUri::parse("http://u:p@host/a?q=a+b%26c&authPassword=RAW(x&y+z)&flag").unwrap();
        let options = Vec::from_iter(uri.options().iter().map(|(name, value)| format!("{name}:{value}")));
        assert_eq!(options, ["q:a b&c", "authPassword:x&y+z", "flag:"]);
        assert_eq!(uri.to_string(), "http://u:xxxxxx@host/a?authPassword=xxxxxx&flag=&q=a+b%26c");
    }
}
