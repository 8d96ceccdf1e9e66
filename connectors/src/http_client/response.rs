//! Puts a response into the message, or makes an exception of its status.

use std::ops::RangeInclusive;
use std::sync::Arc;

use bytes::Bytes;
use http::HeaderMap;
use http::header::{CONTENT_TYPE, LOCATION};
use hyper::ext::ReasonPhrase;
use sarban_engine::convert::Charset;
use sarban_engine::{Exception, Exchange, FromText, Headers, Problem, Redactor, Text, Value};

use super::options::ResponseOptions;
use super::url::{Url, masked};
use crate::content_type::set_charset;
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::{RESPONSE_CODE, body, headers, items};

/// The body is absent where the method or the status allows none.
pub(super) type Response = http::Response<Option<Bytes>>;

/// The internal property that is set once a response has had an empty body.
pub(super) const WAS_EMPTY: &str = "http.emptyResponse";

/// Headers that belong to the request or to an earlier response. As in Camel, a response removes them.
const PROTOCOL_HEADERS: &[&str] = &[
    "connection",
    "content-encoding",
    "content-language",
    "content-length",
    "content-location",
    "content-md5",
    "content-range",
    "content-type",
    "date",
    "dav",
    "depth",
    "destination",
    "etag",
    "expect",
    "expires",
    "from",
    "host",
    "if",
    "if-match",
    "if-modified-since",
    "if-none-match",
    "if-range",
    "if-unmodified-since",
    "last-modified",
    "location",
    "lock-token",
    "max-forwards",
    "overwrite",
    "pragma",
    "proxy-authenticate",
    "proxy-authorization",
    "range",
    "referer",
    "retry-after",
    "server",
    "status-uri",
    "te",
    "timeout",
    "trailer",
    "transfer-encoding",
    "upgrade",
    "user-agent",
    "vary",
    "via",
    "warning",
    "www-authenticate",
];

/// The endpoint's settings for handling responses.
pub(super) struct ResponseRules {
    /// The statuses that count as success. `None` if every status does.
    successes: Option<Statuses>,
    keeps_headers: bool,
    skips_headers: bool,
    ignores_body: bool,
    sender: Sender,
}

impl ResponseRules {
    pub(super) fn new(options: ResponseOptions) -> Self {
        Self {
            successes: options.throw_exception_on_failure.then_some(options.ok_status_code_range),
            keeps_headers: options.copy_headers,
            skips_headers: options.skip_response_headers,
            ignores_body: options.ignore_response_body,
            sender: Sender::Server,
        }
    }

    /// On a bridge the response is meant for the route's caller.
    pub(super) fn bridging(self, bridges: bool) -> Self {
        Self { sender: if bridges { Sender::BridgedServer } else { Sender::Server }, ..self }
    }

    pub(super) fn apply(
        &self,
        response: Response,
        exchange: &mut Exchange,
        url: &Url,
        redactor: &Redactor,
    ) -> Result<(), Exception> {
        let code = response.status().as_u16();
        let has_failed = self.successes.as_ref().is_some_and(|successes| !successes.contains(code));
        let message = &mut exchange.message;
        if !has_failed {
            message
                .headers
                .retain(|name, _| self.keeps_headers && !headers::is_one_of(name, PROTOCOL_HEADERS));
        }
        message.headers.set(RESPONSE_CODE, i32::from(code));
        message.headers.set("CamelHttpResponseText", status_text(&response));
        if has_failed {
            let charset = body::charset(&content_type(&response)).or_else(|| Charset::of(exchange));
            let body = response.body().as_ref().filter(|_| !self.ignores_body);
            let body = body.map(|body| Text::from(charset.unwrap_or_default().decode(body)));
            return Err(failed(&response, url, redactor).with_detail("responseBody", body));
        }
        message.body = response.body().clone().filter(|_| !self.ignores_body).into();
        if response.body().as_ref().is_some_and(Bytes::is_empty) {
            exchange.set_internal_property(WAS_EMPTY, true);
        }
        let none = HeaderMap::new();
        let taken = if self.skips_headers { &none } else { response.headers() };
        cache_control::receive_response(taken, exchange, self.sender);
        // A typed body is not in the charset of the one that it replaces, even if it names none.
        if taken.contains_key(CONTENT_TYPE) {
            set_charset(exchange, Some("UTF-8"));
        }
        body::set_charset_from(exchange, &content_type(&response));
        Ok(())
    }
}

fn status_text(response: &Response) -> Text {
    match response.extensions().get::<ReasonPhrase>() {
        Some(phrase) => String::from_utf8_lossy(phrase.as_bytes()).into(),
        None => response.status().canonical_reason().unwrap_or_default().into(),
    }
}

fn content_type(response: &Response) -> Text {
    response.headers().get(CONTENT_TYPE).map(headers::text).unwrap_or_default()
}

fn failed(response: &Response, url: &Url, redactor: &Redactor) -> Exception {
    let (uri, code) = (masked(&url.to_string(), redactor), response.status().as_u16());
    let location =
        response.headers().get(LOCATION).filter(|_| response.status().is_redirection()).map(headers::text);
    let mut message = format!("HTTP operation failed invoking {uri} with statusCode: {code}");
    if let Some(location) = &location {
        message.extend([", redirectLocation: ", &masked(location, redactor)]);
    }
    let mut received = Headers::default();
    headers::read(response.headers(), &mut received);
    let received = received.iter().map(|(name, value)| (title_case(name), value.clone()));
    Exception::new("org.apache.camel.http.base.HttpOperationFailedException", message)
        .with_detail("uri", uri)
        .with_detail("statusCode", i32::from(code))
        .with_detail("statusText", status_text(response))
        .with_detail("redirectLocation", location)
        .with_detail("responseHeaders", Value::Map(Arc::new(received.collect())))
}

/// Turns `retry-after` into `Retry-After`. hyper gives names in lower case, but routes look them up in a
/// case-sensitive map.
fn title_case(name: &str) -> Text {
    let before = std::iter::once('-').chain(name.chars());
    name.chars()
        .zip(before)
        .map(|(it, before)| if before == '-' { it.to_ascii_uppercase() } else { it })
        .collect()
}

pub(super) struct Statuses(Vec<RangeInclusive<u16>>);

impl Statuses {
    fn contains(&self, code: u16) -> bool {
        self.0.iter().any(|range| range.contains(&code))
    }
}

impl FromText for Statuses {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let range = |item: &str| {
            let (first, last) = item.split_once('-').unwrap_or((item, item));
            Some(first.trim().parse().ok()?..=last.trim().parse().ok()?).filter(|range| !range.is_empty())
        };
        let ranges = items(text).map(range).collect::<Option<Vec<_>>>().filter(|ranges| !ranges.is_empty());
        ranges
            .map(Self)
            .ok_or_else(|| Problem::invalid(format!("expected statuses such as 200-204,209, found `{text}`")))
    }
}
