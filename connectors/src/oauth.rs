//! Fetches OAuth2 access tokens with the client credentials grant, and keeps each until it is about to expire.
//!
//! No type here can be printed, and no exception holds a token or the client's secret.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use bytes::Bytes;
use http::header::{ACCEPT, AUTHORIZATION, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, StatusCode};
use parking_lot::Mutex;
use sarban_engine::{Exception, Problem, Redactor, Text};
use serde_json::Value as Json;
use tokio::time::Instant;

use crate::http_client::post::Poster;
use crate::http_wire::body::Size;
use crate::http_wire::headers::field_value;
use crate::kit::tls::Trust;

/// The largest response of a token endpoint.
pub(crate) const MAX_RESPONSE: Size = Size(1 << 20);

/// The longest time for which a token is kept, whatever its endpoint says.
const MAX_LIFETIME: Duration = Duration::from_secs(24 * 60 * 60);

/// The most characters of a token endpoint's own explanation that an exception quotes.
const MAX_QUOTED: usize = 300;

/// What a client asks of a token endpoint.
#[derive(Clone, PartialEq)]
pub(crate) struct Grant {
    pub(crate) client_id: Text,
    pub(crate) client_secret: Text,
    pub(crate) scope: Option<Text>,
    /// The resource indicator of RFC 8707.
    pub(crate) resource: Option<Text>,
    /// Whether the id and the secret go in the form, and not in the `Authorization` header.
    pub(crate) authenticates_in_body: bool,
    /// The lifetime of a token that comes without `expires_in`.
    pub(crate) default_lifetime: Duration,
    /// How long before its expiry a token is replaced.
    pub(crate) margin: Duration,
}

impl Grant {
    /// A grant with the defaults of Camel's `http` component.
    pub(crate) fn new(client_id: Text, client_secret: Text, scope: Option<Text>) -> Self {
        Self {
            client_id,
            client_secret,
            scope,
            resource: None,
            authenticates_in_body: false,
            default_lifetime: Duration::from_secs(3600),
            margin: Duration::from_secs(5),
        }
    }

    fn basic_credentials(&self) -> String {
        BASE64_STANDARD.encode(format!("{}:{}", self.client_id, self.client_secret))
    }

    fn request(&self) -> (HeaderMap, Bytes) {
        let mut headers = HeaderMap::new();
        headers.insert(ACCEPT, HeaderValue::from_static("application/json"));
        headers.insert(CONTENT_TYPE, HeaderValue::from_static("application/x-www-form-urlencoded"));
        let mut form = form_urlencoded::Serializer::new(String::new());
        form.append_pair("grant_type", "client_credentials");
        form.extend_pairs(self.scope.iter().map(|scope| ("scope", scope.as_str())));
        if self.authenticates_in_body {
            form.append_pair("client_id", &self.client_id).append_pair("client_secret", &self.client_secret);
        } else {
            let login = field_value(&format!("Basic {}", self.basic_credentials()));
            headers.extend(login.map(|login| (AUTHORIZATION, login)));
        }
        form.extend_pairs(self.resource.iter().map(|resource| ("resource", resource.as_str())));
        (headers, form.finish().into())
    }

    /// The `error` and `error_description` of a refusal. An endpoint may quote the request in them, so the
    /// secret is masked in each form in which it was sent.
    fn explanation(&self, refusal: &Json) -> String {
        let in_form = form_urlencoded::byte_serialize(self.client_secret.as_bytes()).collect::<String>();
        let secrets = [self.client_secret.clone(), in_form.into(), self.basic_credentials().into()];
        let parts = ["error", "error_description"].into_iter().filter_map(|name| refusal[name].as_str());
        let whole = String::from_iter(parts.flat_map(|part| [": ", part]));
        let masked = Redactor::new(secrets).redact(&whole).replace(char::is_control, " ");
        masked.chars().take(MAX_QUOTED).collect()
    }
}

/// An access token.
pub(crate) struct Token {
    /// Printable ASCII, so that it fits in a header or a SASL message.
    pub(crate) value: Text,
    pub(crate) expires: SystemTime,
    renew_at: Instant,
}

impl Token {
    /// The clock of the day is asked too, because the other one stands still while a machine is suspended.
    fn is_fresh(&self) -> bool {
        Instant::now() < self.renew_at && SystemTime::now() < self.expires
    }
}

type Fetched = Result<Arc<Token>, Exception>;

/// The tokens of one client at one token endpoint. Making it does no I/O.
pub(crate) struct TokenSource {
    grant: Grant,
    endpoint: Poster,
    /// Held during a fetch for the cache.
    fetching: tokio::sync::Mutex<()>,
    latest: Mutex<Latest>,
}

#[derive(Default)]
struct Latest {
    /// How many fetches have ended. A caller that sees it change while waiting takes that fetch's result.
    count: u64,
    result: Option<Fetched>,
}

impl TokenSource {
    /// A source that calls `token_url` without a proxy. `time_limit` is for a whole fetch.
    #[allow(dead_code, reason = "it is for connectors that have no HTTP client of their own")]
    pub(crate) fn direct(
        token_url: &str,
        grant: Grant,
        trust: Trust,
        time_limit: Duration,
    ) -> Result<Self, Problem> {
        let endpoint = Poster::direct(token_url, trust, time_limit, MAX_RESPONSE)
            .map_err(|why| Problem::invalid(format!("the token endpoint's URL is not valid: {why}")))?;
        Ok(Self::new(endpoint, grant))
    }

    pub(crate) fn new(endpoint: Poster, grant: Grant) -> Self {
        Self { grant, endpoint, fetching: tokio::sync::Mutex::default(), latest: Mutex::default() }
    }

    /// The cached token, or else a new one. Calls that come during a fetch share its token or its failure, so
    /// that they do not each wait their turn for an endpoint that is down.
    pub(crate) async fn token(&self) -> Fetched {
        let seen = self.latest.lock().count;
        if let Some(token) = self.cached() {
            return Ok(token);
        }
        let _fetching = self.fetching.lock().await;
        if let Some(result) = self.result_after(seen) {
            return result;
        }
        let result = self.fetch().await;
        let mut latest = self.latest.lock();
        *latest = Latest { count: latest.count + 1, result: Some(copy(&result)) };
        result
    }

    /// The cached token, if it is not due for renewal.
    pub(crate) fn cached(&self) -> Option<Arc<Token>> {
        self.latest.lock().result.as_ref()?.as_ref().ok().filter(|token| token.is_fresh()).cloned()
    }

    fn result_after(&self, seen: u64) -> Option<Fetched> {
        let latest = self.latest.lock();
        latest.result.as_ref().filter(|_| latest.count != seen).map(copy)
    }

    /// Forgets a token that a server has refused, unless it has been replaced already.
    pub(crate) fn discard(&self, refused: &Arc<Token>) {
        self.latest.lock().result.take_if(|it| it.as_ref().is_ok_and(|token| Arc::ptr_eq(token, refused)));
    }

    /// Asks for a new token, and leaves the cache alone.
    pub(crate) async fn fetch(&self) -> Fetched {
        let (headers, form) = self.grant.request();
        // A lifetime counts from the request, since the token may have been made at any time after that.
        let (asked, asked_at) = (Instant::now(), SystemTime::now());
        let response = self.endpoint.post(None, headers, form).await.map_err(|failure| {
            let why = failure.message().cloned().unwrap_or_default();
            Exception::of(failure.kind().clone(), Some(self.no_token(&why).into()))
                .with_outage(failure.is_outage())
        })?;
        let body = response.body().strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(response.body());
        let json = serde_json::from_slice::<Json>(body).unwrap_or_default();
        if response.status() != StatusCode::OK {
            let (status, explanation) = (response.status().as_u16(), self.grant.explanation(&json));
            let refusal = self.refused(format!("it answered with status {status}{explanation}"));
            return Err(refusal.with_outage(matches!(status, 429 | 502..=504)));
        }
        let is_usable = |token: &&str| !token.is_empty() && token.bytes().all(|it| matches!(it, b' '..=b'~'));
        let Some(value) = json["access_token"].as_str().filter(is_usable) else {
            let explanation = self.grant.explanation(&json);
            return Err(self.refused(format!("its answer is not JSON with an `access_token`{explanation}")));
        };
        let lifetime = lifetime(&json["expires_in"]).unwrap_or(self.grant.default_lifetime).min(MAX_LIFETIME);
        Ok(Arc::new(Token {
            value: value.into(),
            expires: asked_at + lifetime,
            renew_at: asked + lifetime.saturating_sub(self.grant.margin),
        }))
    }

    fn no_token(&self, why: &str) -> String {
        format!("No OAuth2 token from {}: {why}", self.endpoint.server())
    }

    fn refused(&self, why: String) -> Exception {
        Exception::new("org.apache.hc.client5.http.ClientProtocolException", self.no_token(&why))
            .caused_by(Exception::new("org.apache.hc.core5.http.HttpException", why))
    }
}

/// Reads `expires_in`, which some endpoints give as text.
fn lifetime(seconds: &Json) -> Option<Duration> {
    let seconds = seconds.as_f64().or_else(|| seconds.as_str()?.trim().parse().ok())?;
    Duration::try_from_secs_f64(seconds.clamp(0.0, MAX_LIFETIME.as_secs_f64())).ok()
}

/// Gives each caller an exception of its own, because the engine marks and counts each occurrence.
fn copy(result: &Fetched) -> Fetched {
    fn occurrence(of: &Exception) -> Exception {
        let copy = Exception::of(of.kind().clone(), of.message().cloned()).with_outage(of.is_outage());
        of.cause().map(occurrence).into_iter().fold(copy, Exception::caused_by)
    }
    result.as_ref().map(Arc::clone).map_err(occurrence)
}
