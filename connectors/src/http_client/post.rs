//! Sends POST requests for another connector, which builds the bodies and interprets the responses itself.

use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use http::header::{AUTHORIZATION, CONNECTION, CONTENT_LENGTH, HOST, USER_AGENT};
use http::{HeaderMap, HeaderValue, Method};
use http_body_util::Full;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Exception, Problem};

use super::Http;
use super::client::{Client, Limits, Settings};
use super::options::ConnectionOptions;
use super::request::{NEVER_SENT, Request, basic, illegal};
use super::url::Url;
use crate::http_wire::body::Size;
use crate::http_wire::headers::field_value;
use crate::kit::tls::Trust;

pub(crate) struct Poster {
    url: Url,
    authorization: Option<HeaderValue>,
    closes: bool,
    limits: Limits,
    client: Arc<Client>,
}

impl Http {
    /// `endpoint` must have the connection, proxy and TLS options. `login` is a user name and a password.
    pub(crate) fn poster(
        &self,
        endpoint: &Endpoint<'_>,
        url: &str,
        login: Option<(&str, &str)>,
        max_response_size: Size,
    ) -> Result<Poster, Problem> {
        let options = ConnectionOptions::read(endpoint)?;
        Ok(Poster {
            url: Url::parse(url)
                .map_err(|why| Problem::invalid(format!("the address is not valid: {why}")))?,
            authorization: login.and_then(|(user, password)| field_value(&basic(user, password))),
            closes: options.connection_close,
            limits: Limits::new(&options, max_response_size),
            client: self.client(endpoint, &options)?,
        })
    }
}

impl Poster {
    /// The error says what is wrong with `url`.
    pub(super) fn new(url: &str, client: Arc<Client>, limits: Limits) -> Result<Self, &'static str> {
        Ok(Self { url: Url::parse(url)?, authorization: None, closes: true, limits, client })
    }

    /// A poster with a client of its own, which makes one call at a time. `time_limit` is for a whole call.
    pub(crate) fn direct(
        url: &str,
        trust: Trust,
        time_limit: Duration,
        max_response_size: Size,
    ) -> Result<Self, &'static str> {
        let options = ConnectionOptions {
            connect_timeout: Duration::ZERO,
            response_timeout: Duration::ZERO,
            call_timeout: Some(time_limit),
            connection_time_to_live: Duration::ZERO,
            connection_request_timeout: Duration::ZERO,
            connections_per_route: NonZeroU32::MIN,
            max_total_connections: NonZeroU32::MIN,
            connection_close: true,
        };
        let client = Arc::new(Client::new(&Settings::new(&options, trust)));
        Self::new(url, client, Limits::new(&options, max_response_size))
    }

    /// The host and port that it calls.
    pub(crate) fn server(&self) -> String {
        self.url.origin.host_and_port()
    }

    /// Makes one call, to `other_url` if it is given. A response is returned whatever its status.
    pub(crate) async fn post(
        &self,
        other_url: Option<&str>,
        mut headers: HeaderMap,
        body: Bytes,
    ) -> Result<http::Response<Bytes>, Exception> {
        let other =
            other_url.map(Url::parse).transpose().map_err(|why| illegal(format!("Invalid url: {why}")))?;
        let url = other.as_ref().unwrap_or(&self.url);
        for name in NEVER_SENT {
            headers.remove(*name);
        }
        headers.extend(field_value(url.origin.authority.as_str()).map(|host| (HOST, host)));
        headers.entry(USER_AGENT).or_insert(HeaderValue::from_static("Sarban"));
        headers.insert(CONTENT_LENGTH, body.len().into());
        // Send the credentials only to the endpoint's own server.
        if let Some(authorization) = self.authorization.as_ref().filter(|_| url.origin == self.url.origin) {
            headers.insert(AUTHORIZATION, authorization.clone());
        }
        if self.closes {
            headers.insert(CONNECTION, HeaderValue::from_static("close"));
        }
        let mut request = Request::new(Full::new(body));
        *request.uri_mut() =
            url.target().try_into().map_err(|error| illegal(format!("Invalid url: {error}")))?;
        *request.method_mut() = Method::POST;
        *request.headers_mut() = headers;
        let response = self.client.call(&url.origin, request, &self.limits).await;
        Ok(response.map_err(|failure| failure.into_exception(&url.origin))?.map(Option::unwrap_or_default))
    }
}
