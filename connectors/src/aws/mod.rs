//! What the connectors for the services of AWS share.
//!
//! A [`Service`] finds its [`address`], gets its [`credentials`], puts a [`signature`] on each request, and turns what
//! is not a success into a [`failure`].

mod address;
mod credentials;
mod failure;
mod signature;
mod web_identity;
pub(crate) mod xml;

use std::time::Duration;

use bytes::Bytes;
use http::header::{CONTENT_LENGTH, HOST, USER_AGENT};
use http::{HeaderMap, HeaderValue, Method, Response};
use jiff::Timestamp;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Exception, Problem, Text};

pub(crate) use self::address::{Address, AddressOptions, Location};
pub(crate) use self::credentials::CredentialOptions;
use self::credentials::{Credentials, Provider};
pub(crate) use self::failure::{Failure, Refusal, client_exception};
#[cfg(feature = "s3")]
pub(crate) use self::signature::encode_path;
use self::signature::{Scope, encode_query};
use self::web_identity::WebIdentity;
use crate::http_client::Http;
use crate::http_client::raw::RawClient;
use crate::http_wire::body::Size;
use crate::http_wire::headers::field_value;
use crate::kit::ClientCache;

/// The limit on an answer that is not an object.
const MAX_ANSWER: Size = Size(32 << 20);

/// The connections and temporary keys that the endpoints of a component share.
#[derive(Default)]
pub(crate) struct Shared {
    http: Http,
    identities: ClientCache<web_identity::Settings, WebIdentity>,
}

/// A request before it is signed.
#[derive(Clone)]
pub(crate) struct Request {
    pub method: Method,
    pub address: Address,
    /// What follows the address's own path, percent-encoded. It is sent as it is, even with `..` or `//`.
    pub path: String,
    pub query: Vec<(&'static str, String)>,
    pub headers: HeaderMap,
    pub body: Bytes,
    /// How long the server was asked to wait before it answers.
    pub wait: Duration,
    pub max_response_size: Size,
}

impl Request {
    pub(crate) fn new(method: Method, address: Address, path: String) -> Self {
        let (query, headers, body, wait) = Default::default();
        Self { method, address, path, query, headers, body, wait, max_response_size: MAX_ANSWER }
    }

    #[must_use]
    pub(crate) fn query(mut self, name: &'static str, value: impl ToString) -> Self {
        self.query.push((name, value.to_string()));
        self
    }

    /// A control character in `value` becomes a space.
    #[must_use]
    pub(crate) fn header(mut self, name: &'static str, value: &str) -> Self {
        if let Some(value) = field_value(value) {
            self.headers.insert(name, value);
        }
        self
    }

    #[must_use]
    pub(crate) fn body(self, body: impl Into<Bytes>) -> Self {
        Self { body: body.into(), ..self }
    }

    fn whole_path(&self) -> String {
        [&self.address.path, &*self.path].concat()
    }

    fn target(&self) -> String {
        match self.query.is_empty() {
            true => self.whole_path(),
            false => format!("{}?{}", self.whole_path(), encode_query(&self.query)),
        }
    }

    /// Sends the request, signed if there are `keys`. A response is returned whatever its status.
    async fn send(
        mut self,
        http: &RawClient,
        keys: Option<(&Credentials, Scope<'_>)>,
    ) -> Result<Response<Bytes>, Failure> {
        self.headers.extend(field_value(&self.address.authority).map(|host| (HOST, host)));
        if let Some((credentials, scope)) = keys {
            signature::sign(&mut self, credentials, &scope);
        }
        self.headers.insert(USER_AGENT, HeaderValue::from_static("Sarban"));
        if matches!(self.method, Method::PUT | Method::POST) {
            self.headers.insert(CONTENT_LENGTH, self.body.len().into());
        }
        let target = self.target().try_into().map_err(|_| illegal("The key is too long for a request"))?;
        let mut request = http::Request::new(self.body);
        (*request.method_mut(), *request.uri_mut(), *request.headers_mut()) =
            (self.method, target, self.headers);
        let origin = self.address.origin();
        http.call(&origin, request, self.wait, self.max_response_size).await.map_err(Failure::Network)
    }
}

/// One service in one region, with the keys for it.
pub(crate) struct Service {
    /// Its name in signatures, such as `s3`.
    name: &'static str,
    /// The error says what is missing. That is found only when a route runs, since a check does not see the runner's
    /// environment.
    location: Result<Location, &'static str>,
    credentials: Provider,
    http: RawClient,
}

impl Service {
    /// A service of AWS, or a server that stands in for it. `region` replaces the option, and `domain` replaces `amazonaws.com`.
    pub(crate) fn of(
        shared: &Shared,
        endpoint: &Endpoint<'_>,
        name: &'static str,
        region: Option<&str>,
        domain: Option<&str>,
    ) -> Result<Self, Problem> {
        let location = Location::of(endpoint, name, region, domain)?;
        let credentials = Provider::of(shared, endpoint, location.as_ref().ok(), false)?;
        Ok(Self { name, location, credentials, http: shared.http.raw(endpoint, true)? })
    }

    /// A MinIO server. Its endpoints have no proxy, and sign nothing if they have no keys.
    pub(crate) fn minio(
        shared: &Shared,
        endpoint: &Endpoint<'_>,
        location: Result<Location, &'static str>,
    ) -> Result<Self, Problem> {
        let credentials = Provider::of(shared, endpoint, location.as_ref().ok(), true)?;
        Ok(Self { name: "s3", location, credentials, http: shared.http.raw(endpoint, false)? })
    }

    pub(crate) fn location(&self) -> Result<&Location, Failure> {
        self.location.as_ref().map_err(|why| client_exception(*why).into())
    }

    /// The host and port, for a message. It is empty if they are not known.
    pub(crate) fn server(&self) -> &str {
        self.location.as_ref().map_or("", |location| &location.address.authority)
    }

    fn scope(&self) -> Result<Scope<'_>, Failure> {
        Ok(Scope { service: self.name, region: &self.location()?.region, time: Timestamp::now() })
    }

    /// Makes one call. Any status but 2xx is a failure.
    pub(crate) async fn call(&self, request: Request) -> Result<Response<Bytes>, Failure> {
        let credentials = self.credentials.get(&self.http).await?;
        let keys = credentials.as_deref().zip(Some(self.scope()?));
        let response = request.send(&self.http, keys).await?;
        if response.status().is_success() {
            return Ok(response);
        }
        let token = credentials.as_ref().and_then(|it| it.session_token.as_deref());
        Err(Failure::Refused(Refusal::of(&response, token)))
    }

    /// A URL with which anybody can make `request` for that many seconds.
    pub(crate) async fn link(&self, mut request: Request, seconds: u64) -> Result<String, Failure> {
        if let Some(credentials) = self.credentials.get(&self.http).await? {
            signature::presign(&mut request, &credentials, &self.scope()?, seconds);
        }
        Ok(request.address.origin() + &request.target())
    }
}

pub(crate) fn illegal(message: impl Into<Text>) -> Exception {
    Exception::new("java.lang.IllegalArgumentException", message)
}

/// The value of an environment variable, unless it is blank.
fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().map(|value| value.trim().to_owned()).filter(|value| !value.is_empty())
}
