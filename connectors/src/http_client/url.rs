//! The address of a call, and how it is shown without its secrets.

use std::fmt::{self, Display};

use http::uri::Authority;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use sarban_engine::{Redactor, Text};

/// The characters that Camel percent-encodes in a path or a query, apart from `%`.
const UNSAFE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}')
    .add(b'~');

/// Percent-encodes the unsafe characters of `text`. A `%` that begins an escape stays, so that encoded text is not
/// encoded twice.
fn escaped(text: &str) -> String {
    let mut parts = text.split('%');
    let mut escaped = String::from_iter(utf8_percent_encode(parts.next().unwrap_or_default(), UNSAFE));
    for part in parts {
        let is_escape =
            part.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        escaped.push_str(if is_escape { "%" } else { "%25" });
        escaped.extend(utf8_percent_encode(part, UNSAFE));
    }
    escaped
}

/// Decodes the path of an endpoint, as Camel does. `?` and brackets are escaped again, because a path cannot hold
/// them.
pub(super) fn decoded_path(path: &str) -> String {
    escape_delimiters(&percent_decode_str(path).decode_utf8_lossy())
}

fn escape_delimiters(path: &str) -> String {
    path.replace('?', "%3F").replace('[', "%5B").replace(']', "%5D")
}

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
        let origin = Origin { secure, authority, port };
        let mut url = Self { origin, path: escaped(path).into(), query: None };
        url.set_query(query.unwrap_or_default());
        Ok(url)
    }

    /// The URL without its path and query.
    pub(super) fn root(&self) -> Self {
        Self { origin: self.origin.clone(), path: Text::default(), query: None }
    }

    pub(super) fn path(&self) -> &str {
        &self.path
    }

    /// Gives the path the spelling that Camel gives to that of a `to`: it decodes the path three times on the way
    /// to an endpoint, and encodes it once.
    pub(super) fn normalize_path(&mut self) {
        let decode = |path: String, _| percent_decode_str(&path).decode_utf8_lossy().into_owned();
        let plain = (0..3).fold(self.path.to_string(), decode);
        self.path = escaped(&escape_delimiters(&plain.replace('%', "%25"))).into();
    }

    /// Appends `more` to the path, with one slash in between. What follows a `?` in it is the query, if the URL
    /// has none.
    pub(super) fn push_path(&mut self, more: &str) {
        if more.is_empty() {
            return;
        }
        let (more, query) = more.split_once('?').unwrap_or((more, ""));
        let more = more.strip_prefix("//").or(more.strip_prefix('/')).unwrap_or(more);
        self.path = [self.path.strip_suffix('/').unwrap_or(&self.path), "/", &escaped(more)].concat().into();
        if self.query.is_none() {
            self.set_query(query);
        }
    }

    pub(super) fn query(&self) -> Option<&Text> {
        self.query.as_ref()
    }

    /// Replaces the query. An empty one removes it.
    pub(super) fn set_query(&mut self, query: &str) {
        self.query = (!query.is_empty()).then(|| escaped(query).into());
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
        write!(out, "{}://{}{}", self.origin.scheme(), self.origin.authority, self.target())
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
            return utf8_percent_encode(&redacted, UNSAFE).to_string();
        }
    }
    url.into_owned()
}
