//! The address of a call, and how it is shown without its secrets.

use std::fmt::{self, Display};

use http::uri::Authority;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use sarban_engine::{Redactor, Text};

/// The characters to percent-encode in a query. `%` is not among them, so that encoded text is not encoded
/// twice.
const NOT_IN_QUERY: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'<').add(b'>').add(b'\\').add(b'`');
const NOT_IN_PATH: &AsciiSet = &NOT_IN_QUERY.add(b'?').add(b'^').add(b'{').add(b'|').add(b'}');

/// A scheme, host and port. Each has its own connection pool.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Origin {
    pub(super) secure: bool,
    /// The host with its port if one was written, as the `Host` header has it.
    pub(super) authority: Authority,
    pub(super) port: u16,
}

impl Origin {
    /// The host, without the brackets of an IPv6 address.
    pub(super) fn host(&self) -> &str {
        self.authority.host().trim_matches(['[', ']'])
    }

    pub(super) fn host_and_port(&self) -> String {
        format!("{}:{}", self.authority.host(), self.port)
    }

    pub(super) fn scheme(&self) -> &'static str {
        if self.secure { "https" } else { "http" }
    }
}

#[derive(Clone)]
pub(super) struct Url {
    pub(super) origin: Origin,
    path: Text,
    query: Option<Text>,
}

impl Url {
    /// The error says what is wrong without quoting `text`, which may hold a password.
    pub(super) fn parse(text: &str) -> Result<Self, &'static str> {
        let (secure, rest) = match text.split_once("://") {
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case("http") => (false, rest),
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case("https") => (true, rest),
            _ => return Err("it does not begin with http:// or https://"),
        };
        let (address, query) =
            rest.split_once('?').map_or((rest, None), |(address, query)| (address, Some(query)));
        let (authority, path) = address.split_at(address.find('/').unwrap_or(address.len()));
        if authority.contains('@') {
            return Err(
                "credentials belong in the options authUsername and authPassword, not before the host",
            );
        }
        let authority = authority.parse::<Authority>().ok().filter(|authority| !authority.host().is_empty());
        let authority = authority.ok_or("its host is missing or malformed")?;
        let port = match &authority.as_str()[authority.host().len()..] {
            "" if secure => 443,
            "" => 80,
            _ => authority.port_u16().ok_or("its port is not a number up to 65535")?,
        };
        let mut url = Self { origin: Origin { secure, authority, port }, path: Text::default(), query: None };
        url.push_path(path);
        query.into_iter().for_each(|query| url.set_query(query));
        Ok(url)
    }

    /// Appends `more` to the path, with exactly one slash in between.
    pub(super) fn push_path(&mut self, more: &str) {
        if !more.is_empty() {
            let (path, more) = (self.path.trim_end_matches('/'), more.strip_prefix('/').unwrap_or(more));
            self.path = format!("{path}/{}", utf8_percent_encode(more, NOT_IN_PATH)).into();
        }
    }

    pub(super) fn query(&self) -> Option<&Text> {
        self.query.as_ref()
    }

    /// Replaces the query, unless `query` is empty.
    pub(super) fn set_query(&mut self, query: &str) {
        if !query.is_empty() {
            self.query = Some(utf8_percent_encode(query, NOT_IN_QUERY).collect());
        }
    }

    /// The request target: the path and the query.
    pub(super) fn target(&self) -> String {
        let path = if self.path.is_empty() { "/" } else { &self.path };
        self.query.as_ref().map_or_else(|| path.to_owned(), |query| [path, "?", query].concat())
    }
}

/// Prints the whole URL, including secrets. Pass it through [`masked`] before showing it.
impl Display for Url {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}://{}{}", self.origin.scheme(), self.origin.authority, self.path)?;
        self.query.iter().try_for_each(|query| write!(out, "?{query}"))
    }
}

/// Masks the secrets in `url`, including percent-encoded ones.
pub(super) fn masked(url: &str, redactor: &Redactor) -> String {
    let url = redactor.redact(url);
    // `+` is a literal plus in a path and a space in a query, so try both readings.
    for spelling in [&url, &url.replace('+', " ").into()] {
        let decoded = percent_decode_str(spelling).decode_utf8_lossy();
        let redacted = redactor.redact(&decoded);
        if redacted != decoded {
            return utf8_percent_encode(&redacted, NOT_IN_QUERY).to_string();
        }
    }
    url.into_owned()
}
