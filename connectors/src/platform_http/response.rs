//! Builds responses: the route's reply, or the error for a request that did not reach the route.

use bytes::Bytes;
use http::header::{ALLOW, CONNECTION, CONTENT_LENGTH, CONTENT_TYPE, RETRY_AFTER};
use http::{HeaderValue, Method, StatusCode};
use http_body_util::Full;
use sarban_engine::endpoint::Outcome;
use sarban_engine::{Exchange, Headers, Text, Value};

use super::HttpBinding;
use super::router::{Match, Mismatch};
use crate::form_fields::FormFields;
use crate::http_wire::RESPONSE_CODE;
use crate::http_wire::body::{self, Size};
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::headers::{self, each, field_value, is_one_of, starts_with};
use crate::multipart::received;

pub(crate) type Response = http::Response<Full<Bytes>>;

const PLAIN_TEXT: HeaderValue = HeaderValue::from_static("text/plain; charset=utf-8");

/// The most bytes of a form's fields that come back as headers. Proxies commonly take 4 KiB for all headers.
const MAX_ECHOED_FORM_BYTES: usize = 2 << 10;

/// What a header counts beyond its name and value, so that many short fields reach the limit too.
const HEADER_OVERHEAD: usize = 32;

/// Headers that belong only in requests. As in Camel, a request's other headers are echoed in the response.
const REQUEST_HEADERS: &[&str] = &[
    "a-im",
    "accept",
    "accept-charset",
    "accept-datetime",
    "accept-encoding",
    "accept-language",
    "access-control-request-headers",
    "access-control-request-method",
    "authorization",
    "cookie",
    "forwarded",
    "from",
    "if-match",
    "if-modified-since",
    "if-none-match",
    "if-range",
    "if-unmodified-since",
    "max-forwards",
    "origin",
    "prefer",
    "proxy-authorization",
    "range",
    "referer",
    "user-agent",
];

pub(crate) fn is_request_header(name: &str) -> bool {
    is_one_of(name, REQUEST_HEADERS)
}

/// The prefixes of response headers that instruct a browser or a proxy.
const SENSITIVE_PREFIXES: &[&str] = &[
    "access-control-",
    "alt-svc",
    "cdn-cache-control",
    "clear-site-data",
    "content-",
    "cross-origin-",
    "expires",
    "link",
    "location",
    "nel",
    "permissions-policy",
    "proxy-authenticate",
    "referrer-policy",
    "refresh",
    "report-to",
    "reporting-endpoints",
    "set-cookie",
    "strict-transport-security",
    "surrogate-control",
    "www-authenticate",
    "x-accel-",
    "x-content-type-options",
    "x-frame-options",
    "x-sendfile",
];

/// Request parameters that must not be echoed as response headers. Otherwise a link with `?Set-Cookie=` would
/// set a cookie.
#[derive(Default)]
pub(super) struct UnsafeParameters(Headers);

impl UnsafeParameters {
    pub(super) fn note(&mut self, name: &Text, value: &Value) {
        if SENSITIVE_PREFIXES.iter().any(|start| starts_with(name, start)) {
            self.0.set(name.clone(), value.clone());
        }
    }

    /// Whether the header still has the value that the request gave it. One that the route has changed may be
    /// sent.
    fn holds(&self, name: &str, value: &Value) -> bool {
        self.0.get(name) == Some(value)
    }
}

pub(super) fn reply(
    matched: &Match,
    binding: &HttpBinding,
    method: &Method,
    exchange: &Exchange,
    outcome: Outcome,
    unsafe_parameters: &UnsafeParameters,
) -> Response {
    let service = &*matched.running.service;
    let (usual_status, content_type, body) = match outcome {
        Outcome::Done => {
            let content_type = body::content_type(exchange).or_else(|| matched.reply_type.clone());
            let (content_type, body) =
                match content_type.as_ref().and_then(|it| received::map_as_form(&exchange.message, it)) {
                    Some((content_type, form)) => (Some(content_type), form),
                    None => (content_type.clone(), body::encode(exchange, content_type.as_deref())),
                };
            let is_blank =
                matches!(&exchange.message.body, Value::Text(text) if text.trim_ascii().is_empty());
            let status = if is_blank || body.is_empty() { StatusCode::NO_CONTENT } else { StatusCode::OK };
            (
                status,
                content_type.and_then(|it| headers::value_of(exchange, CONTENT_TYPE.as_str(), &it)),
                body,
            )
        }
        Outcome::Failed => {
            let shown = exchange.exception.as_ref().filter(|_| !binding.mutes_exception);
            let trace = shown.map(|exception| binding.redactor.redact(&exception.trace()).into_owned());
            (StatusCode::INTERNAL_SERVER_ERROR, Some(PLAIN_TEXT), trace.unwrap_or_default().into())
        }
    };
    // The answer to a bridged HEAD has no body to measure, so it keeps the length that the server gave.
    let length = (method == Method::HEAD && outcome == Outcome::Done && body.is_empty())
        .then(|| exchange.message.headers.get(CONTENT_LENGTH.as_str()))
        .flatten()
        .filter(|length| !unsafe_parameters.holds(CONTENT_LENGTH.as_str(), length))
        .and_then(|length| u64::try_from(length.to_integer()?).ok());
    let mut response = Response::new(Full::new(body));
    // An earlier call leaves its status in the header too. So a failure takes only an error status from there, or
    // the 3xx that is itself the failure, such as the 304 to a conditional request. It takes none if the dead
    // letter endpoint failed: a backend's 400 would tell the caller not to try again.
    let is_the_failure = |status: &StatusCode| {
        let failed_with = exchange.exception.as_ref().and_then(|it| it.detail("statusCode")?.to_integer());
        status.is_redirection() && failed_with == Some(status.as_u16().into())
    };
    let chosen = chosen_status(&exchange.message.headers).filter(|status| {
        outcome == Outcome::Done
            || ((status.as_u16() >= 400 || is_the_failure(status)) && !exchange.dead_letter_failed())
    });
    *response.status_mut() = chosen.unwrap_or(usual_status);
    let (fields, mut room) = (FormFields::of(exchange), MAX_ECHOED_FORM_BYTES);
    *response.headers_mut() = headers::write(exchange, |name, value| {
        if (!binding.returns_request_headers && is_request_header(name))
            || service.path.has_parameter(name)
            || unsafe_parameters.holds(name, value)
            || cache_control::stays(exchange, name, Some(Sender::BridgedServer))
        {
            return &[];
        }
        let (all, own) = (each(value), fields.without(name, value));
        let size = |field: &Value| name.len() + field.to_text().map_or(0, |it| it.len()) + HEADER_OVERHEAD;
        let Some(left) = room.checked_sub(all[own.len()..].iter().map(size).sum()) else { return own };
        room = left;
        all
    });
    response.headers_mut().extend(length.map(|length| (CONTENT_LENGTH, HeaderValue::from(length))));
    if let Some(content_type) = content_type {
        response.headers_mut().insert(CONTENT_TYPE, content_type);
    }
    response
}

fn chosen_status(headers: &Headers) -> Option<StatusCode> {
    let chosen = headers.get(RESPONSE_CODE).filter(|code| !code.is_null())?;
    let code = chosen.to_integer().and_then(|code| u16::try_from(code).ok()).filter(|code| *code >= 200);
    Some(code.and_then(|code| StatusCode::from_u16(code).ok()).unwrap_or_else(|| {
        tracing::warn!("the header {RESPONSE_CODE} is not a status from 200 to 999, so the reply is 500");
        StatusCode::INTERNAL_SERVER_ERROR
    }))
}

/// Why a request is rejected before it reaches the route.
pub(super) enum RequestError {
    NoMatch(Mismatch),
    BadMultipart(String),
    Stopping,
    Paused,
    NoMemory(Size),
    BodyTooLarge(Size),
    BodyTooSlow,
    BodyBroken(hyper::Error),
    BodyCorrupt(std::io::Error),
    TooManyParameters(usize),
}

impl RequestError {
    pub(super) fn into_response(self) -> Response {
        let (status, reason) = match self {
            Self::NoMatch(mismatch) => return no_match(mismatch),
            Self::BadMultipart(why) => (StatusCode::BAD_REQUEST, format!("the multipart body {why}")),
            Self::Stopping => (StatusCode::SERVICE_UNAVAILABLE, "the server is stopping".into()),
            Self::Paused => (StatusCode::SERVICE_UNAVAILABLE, "the route is suspended".into()),
            Self::NoMemory(max) => {
                (StatusCode::SERVICE_UNAVAILABLE, format!("the bodies under way are at the limit of {max}"))
            }
            Self::BodyTooLarge(max) => (
                StatusCode::PAYLOAD_TOO_LARGE,
                format!("the body is over the limit of {max} (maxRequestSize)"),
            ),
            Self::BodyTooSlow => (StatusCode::REQUEST_TIMEOUT, "the body came too slowly".into()),
            Self::BodyBroken(error) => (StatusCode::BAD_REQUEST, error.to_string()),
            Self::BodyCorrupt(error) => {
                (StatusCode::BAD_REQUEST, format!("the body cannot be unpacked: {error}"))
            }
            Self::TooManyParameters(max) => {
                (StatusCode::BAD_REQUEST, format!("the query or form is over the limit of {max} parameters"))
            }
        };
        let mut response = Response::new(Full::from(reason + "\n"));
        *response.status_mut() = status;
        response.headers_mut().insert(CONTENT_TYPE, PLAIN_TEXT);
        response.headers_mut().insert(CONNECTION, HeaderValue::from_static("close"));
        if status == StatusCode::SERVICE_UNAVAILABLE {
            response.headers_mut().insert(RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response
    }
}

fn no_match(mismatch: Mismatch) -> Response {
    let mut response = Response::default();
    *response.status_mut() = match mismatch {
        Mismatch::Path => {
            *response.body_mut() = Full::from("<html><body><h1>Resource not found</h1></body></html>");
            response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static("text/html; charset=utf-8"));
            StatusCode::NOT_FOUND
        }
        Mismatch::Method { mut allowed } => {
            allowed.sort_unstable();
            allowed.dedup();
            response.headers_mut().extend(field_value(&allowed.join(", ")).map(|methods| (ALLOW, methods)));
            StatusCode::METHOD_NOT_ALLOWED
        }
        Mismatch::ContentType => StatusCode::UNSUPPORTED_MEDIA_TYPE,
        Mismatch::Accept => StatusCode::NOT_ACCEPTABLE,
    };
    response
}
