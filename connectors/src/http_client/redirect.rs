//! Follows redirects, and leaves credentials behind when one leads to another server.

use http::header::{CONTENT_LENGTH, HOST, LOCATION};
use http::{Method, StatusCode};
use http_body_util::Full;
use percent_encoding::{CONTROLS, percent_encode};
use sarban_engine::{Exception, Redactor, names_credential};

use super::request::Request;
use super::response::Response;
use super::url::{Origin, Url, masked};
use crate::http_wire::headers::{self, field_value};

const MAX_REDIRECTS: usize = 50;

/// The redirects of one call.
pub(super) struct Redirects<'a> {
    redactor: &'a Redactor,
    visited: Vec<url::Url>,
}

impl<'a> Redirects<'a> {
    pub(super) fn new(redactor: &'a Redactor) -> Self {
        Self { redactor, visited: Vec::new() }
    }

    /// If `response` is a redirect, turns `request`, which `server` answered, into the next request. Returns the
    /// server that this is for.
    pub(super) fn follow(
        &mut self,
        server: &Origin,
        request: &mut Request,
        response: &Response,
    ) -> Result<Option<Origin>, Exception> {
        let status = response.status();
        let location =
            response.headers().get(LOCATION).filter(|_| matches!(status.as_u16(), 301..=303 | 307 | 308));
        let Some(location) = location else { return Ok(None) };
        // Bytes that are not ASCII are escaped as they are, since only the server knows their charset.
        let location = percent_encode(location.as_bytes(), CONTROLS).to_string();
        let current =
            url::Url::parse(&format!("{}://{}{}", server.scheme(), server.authority, request.uri()));
        let invalid = |why: &dyn std::fmt::Display| {
            let shown = masked(&location, self.redactor);
            failure(
                "org.apache.hc.core5.http.ProtocolException",
                format!("Invalid redirect to '{shown}': {why}"),
            )
        };
        let mut next = current.and_then(|current| current.join(&location)).map_err(|why| invalid(&why))?;
        next.set_fragment(None);
        let next_server = Url::parse(&next[..url::Position::BeforePath]).map_err(|why| invalid(&why))?.origin;
        *request.uri_mut() = next[url::Position::BeforePath..].parse().map_err(|why| invalid(&why))?;
        self.visit(next)?;

        let becomes_get = match status {
            StatusCode::SEE_OTHER => request.method() != Method::HEAD,
            StatusCode::MOVED_PERMANENTLY | StatusCode::FOUND => request.method() == Method::POST,
            _ => false,
        };
        if becomes_get {
            (*request.method_mut(), *request.body_mut()) = (Method::GET, Full::default());
            remove_headers(request, |name, _| name.starts_with("content-"));
        }
        if !is_same_server(server, &next_server) {
            remove_headers(request, |name, value| {
                let has_secret = name != CONTENT_LENGTH && self.redactor.redact(value) != value;
                name == HOST || is_credential(name) || has_secret
            });
            request
                .headers_mut()
                .extend(field_value(next_server.authority.as_str()).map(|host| (HOST, host)));
        }
        Ok(Some(next_server))
    }

    fn visit(&mut self, next: url::Url) -> Result<(), Exception> {
        if self.visited.contains(&next) {
            let message = format!("Circular redirect to '{}'", masked(next.as_str(), self.redactor));
            return Err(failure("org.apache.hc.client5.http.CircularRedirectException", message));
        } else if self.visited.len() == MAX_REDIRECTS {
            let message = format!("Maximum redirects ({MAX_REDIRECTS}) exceeded");
            return Err(failure("org.apache.hc.client5.http.RedirectException", message));
        }
        self.visited.push(next);
        Ok(())
    }
}

/// Whether the scheme, the host and the port are the same, however they are spelt.
pub(super) fn is_same_server(one: &Origin, other: &Origin) -> bool {
    (one.secure, one.port) == (other.secure, other.port) && one.host().eq_ignore_ascii_case(other.host())
}

/// Wider than what logs mask, since a header that is withheld here is one that the other server did not ask for.
fn is_credential(name: &str) -> bool {
    names_credential(name)
        || name.split(['-', '_']).any(|word| matches!(word, "key" | "auth" | "jwt" | "session"))
}

fn remove_headers(request: &mut Request, is_unwanted: impl Fn(&str, &str) -> bool) {
    let unwanted =
        request.headers().iter().filter(|(name, value)| is_unwanted(name.as_str(), &headers::text(value)));
    for name in Vec::from_iter(unwanted.map(|(name, _)| name.clone())) {
        request.headers_mut().remove(name);
    }
}

fn failure(cause: &str, message: String) -> Exception {
    Exception::new("org.apache.hc.client5.http.ClientProtocolException", message.as_str())
        .caused_by(Exception::new(cause, message))
}
