//! Sends requests exactly as another connector has built them, and returns the responses as they were sent.

use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use http_body_util::Full;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Problem, options};

use super::Http;
use super::client::{Client, Limits, Settings};
use super::options::ConnectionOptions;
use super::proxy::Proxy;
use super::request::illegal;
use super::url::Url;
use crate::http_wire::body::Size;
use crate::kit::tls::Trust;
use crate::option_types::NonZeroDuration;

/// For each time that a request's body has this many bytes, its response may begin one second later.
const MIN_BYTES_PER_SECOND: usize = 64 << 10;
const MAX_CALLS: NonZeroU32 = NonZeroU32::new(50).expect("it is not 0");

options! {
    pub(crate) struct TimeoutOptions {
        connect_timeout: NonZeroDuration =
            Field::new("connectTimeout", Kind::Duration, "The longest wait for a new connection, with TLS.")
                .default("10s"),
        response_timeout: NonZeroDuration = Field::new(
            "responseTimeout",
            Kind::Duration,
            "The longest wait for a response to begin, and then for each part of it. An upload gets 1 s more for each \
             64 KiB.",
        )
        .default("30s"),
    }
}

pub(crate) struct RawClient {
    client: Arc<Client>,
    timeouts: TimeoutOptions,
}

impl Http {
    /// `endpoint` must have the [`TimeoutOptions`] and `trustedCertificates`, and the proxy's options if `has_proxy`.
    pub(crate) fn raw(&self, endpoint: &Endpoint<'_>, has_proxy: bool) -> Result<RawClient, Problem> {
        let timeouts = TimeoutOptions::read(endpoint)?;
        let proxy = if has_proxy { Proxy::read(endpoint)? } else { None };
        let settings =
            Settings::new(&timeouts.with(Duration::ZERO), Trust::read(endpoint)?).with_proxy(proxy);
        Ok(RawClient { client: self.clients.get_or_create(settings, Client::new), timeouts })
    }
}

impl TimeoutOptions {
    fn with(&self, extra_time: Duration) -> ConnectionOptions {
        ConnectionOptions {
            connect_timeout: self.connect_timeout.0,
            response_timeout: self.response_timeout.0 + extra_time,
            call_timeout: None,
            connection_time_to_live: Duration::from_secs(60),
            connection_request_timeout: Duration::from_secs(180),
            connections_per_route: MAX_CALLS,
            max_total_connections: MAX_CALLS.saturating_mul(MAX_CALLS),
            connection_close: false,
        }
    }
}

impl RawClient {
    /// Makes one call to `origin`, which is a URL without a path. The server may take `wait` longer than usual.
    pub(crate) async fn call(
        &self,
        origin: &str,
        request: http::Request<Bytes>,
        wait: Duration,
        max_response_size: Size,
    ) -> Result<http::Response<Bytes>, Exception> {
        let origin = Url::parse(origin).map_err(|why| illegal(format!("Invalid url: {why}")))?.origin;
        let upload = Duration::from_secs((request.body().len() / MIN_BYTES_PER_SECOND) as u64);
        let mut limits = Limits::new(&self.timeouts.with(wait + upload), max_response_size);
        limits.unpacks = false;
        let response = self.client.call(&origin, request.map(Full::new), &limits).await;
        Ok(response.map_err(|failure| failure.into_exception(&origin))?.map(Option::unwrap_or_default))
    }
}
