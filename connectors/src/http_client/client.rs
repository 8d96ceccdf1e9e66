//! The HTTP client. Endpoints with equal settings share one client and its connections.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::sync::{Arc, Weak};
use std::time::Duration;

use http::{Method, StatusCode};
use hyper::body::Incoming;
use parking_lot::Mutex;
use sarban_engine::LONGEST_WAIT;
use tokio::sync::Semaphore;
use tokio::time::{Instant, timeout};

use super::failure::Failure;

use super::options::ConnectionOptions;
use super::pool::{Connection, Pool};
use super::proxy::Proxy;
use super::request::Request;
use super::response::Response;
use super::url::Origin;
use crate::http_wire::body::{ReadError, Reader, Size};
use crate::http_wire::compression;
use crate::kit::tls::{TlsClient, Trust};
use crate::tls_stores::Stores;

/// Each time that a response's body has grown by this much, it may take one second longer.
const MIN_BYTES_PER_SECOND: usize = 16 << 10;

/// The timeouts and the size limit of one call.
#[derive(Clone, PartialEq)]
pub(super) struct Limits {
    permit: Duration,
    connect: Duration,
    response: Duration,
    /// The limit on the whole call. Without one, the body must keep up a least rate.
    pub(super) call: Option<Duration>,
    connection_age: Duration,
    body: Size,
    /// Whether a request may be sent a second time where that is safe.
    pub(super) repeats: bool,
    /// Whether a response's `Content-Encoding` is undone.
    pub(super) unpacks: bool,
}

impl Limits {
    pub(super) fn new(options: &ConnectionOptions, max_response_size: Size) -> Self {
        let wait = |wait: Duration| if wait.is_zero() { LONGEST_WAIT } else { wait };
        Self {
            permit: wait(options.connection_request_timeout),
            connect: wait(options.connect_timeout),
            response: wait(options.response_timeout),
            call: options.call_timeout.map(wait),
            connection_age: wait(options.connection_time_to_live),
            body: max_response_size,
            repeats: true,
            unpacks: true,
        }
    }

    pub(super) fn with_body(&self, max: Size) -> Self {
        Self { body: max, ..self.clone() }
    }
}

/// Endpoints that agree on these settings share a client.
#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    max_calls_per_server: usize,
    max_calls: usize,
    trust: Trust,
    proxy: Option<Proxy>,
    stores: Stores,
}

impl Settings {
    pub(super) fn new(options: &ConnectionOptions, trust: Trust) -> Self {
        let permits = |count: NonZeroU32| (count.get() as usize).min(Semaphore::MAX_PERMITS);
        Self {
            max_calls_per_server: permits(options.connections_per_route),
            max_calls: permits(options.max_total_connections),
            trust,
            proxy: None,
            stores: Stores::default(),
        }
    }

    pub(super) fn with_proxy(self, proxy: Option<Proxy>) -> Self {
        Self { proxy, ..self }
    }

    pub(super) fn with_stores(self, stores: Stores) -> Self {
        Self { stores, ..self }
    }

    pub(super) fn without_certificate(&self) -> Self {
        self.clone().with_stores(Stores { authorities: self.stores.authorities.clone(), ..Stores::default() })
    }
}

pub(super) struct Client {
    settings: Settings,
    tls: TlsClient,
    permits: Semaphore,
    pools: Mutex<HashMap<Origin, Weak<Pool>>>,
}

impl Client {
    pub(super) fn new(settings: &Settings) -> Self {
        let (tls, permits) = (TlsClient::new(settings.trust.clone()), Semaphore::new(settings.max_calls));
        Self { settings: settings.clone(), tls, permits, pools: Mutex::default() }
    }

    pub(super) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Makes one call. A request that may have reached the server is repeated only if it is idempotent, and a
    /// kept connection closed without an answer to it.
    pub(super) async fn call(
        self: &Arc<Self>,
        origin: &Origin,
        request: Request,
        limits: &Limits,
    ) -> Result<Response, Failure> {
        let call = self.call_in_steps(origin, request, limits);
        match limits.call {
            // Boxed, so that this timer does not enlarge the future of every call.
            Some(time_limit) => {
                Box::pin(timeout(time_limit, call)).await.map_err(|_| Failure::CallTimeout)?
            }
            None => call.await,
        }
    }

    /// Makes the call, with a time limit on each of its steps.
    async fn call_in_steps(
        self: &Arc<Self>,
        origin: &Origin,
        request: Request,
        limits: &Limits,
    ) -> Result<Response, Failure> {
        let pool = self.pool(origin);
        // Take the per-server permit first, so that calls waiting for a slow server hold none of the shared
        // permits.
        let permits = async { (pool.permits.acquire().await, self.permits.acquire().await) };
        let _permits = timeout(limits.permit, permits).await.map_err(|_| Failure::PoolTimeout)?;
        let is_head = request.method() == Method::HEAD;
        let (connection, response) = match self.send(&pool, origin, request, limits).await {
            Err(Failure::TunnelRefused(head)) => return Ok(Response::from_parts(*head, None)),
            sent => sent?,
        };
        let (mut head, body) = response.into_parts();
        // A proxy may refuse without reading the request, and the reset that follows would hide its status.
        let is_proxied = !origin.secure && self.proxy_for(origin).is_some();
        let is_refusal =
            matches!(head.status, StatusCode::UNAUTHORIZED | StatusCode::PROXY_AUTHENTICATION_REQUIRED);
        let mut reader = Reader::new(body, limits.body);
        let failure = |error| match error {
            ReadError::TooLarge => Failure::TooLarge(limits.body),
            ReadError::TooSlow => Failure::ReadTimeout,
            ReadError::Broken(error) => Failure::Body(error),
        };
        let started = Instant::now();
        loop {
            let has_more = match reader.advance(limits.response).await {
                Err(ReadError::Broken(_)) if is_proxied && is_refusal => {
                    return Ok(Response::from_parts(head, None));
                }
                advanced => advanced.map_err(failure)?,
            };
            if !has_more || reader.is_at_end() {
                break;
            }
            let earned = Duration::from_secs_f64(reader.received() as f64 / MIN_BYTES_PER_SECOND as f64);
            if limits.call.is_none() && started.elapsed().saturating_sub(earned) > limits.response {
                return Err(Failure::SlowBody);
            }
        }
        pool.keep(connection);
        let has_body = !is_head && !matches!(head.status, StatusCode::NO_CONTENT | StatusCode::NOT_MODIFIED);
        if !limits.unpacks {
            return Ok(Response::from_parts(head, has_body.then(|| reader.finish())));
        }
        let body = compression::unpack(&mut head.headers, reader.finish(), limits.body, |_| true).await;
        let body = body.map_err(|error| Failure::Packed(error, limits.body))?;
        Ok(Response::from_parts(head, has_body.then_some(body)))
    }

    async fn send(
        &self,
        pool: &Pool,
        origin: &Origin,
        mut request: Request,
        limits: &Limits,
    ) -> Result<(Connection, http::Response<Incoming>), Failure> {
        let proxy = self.proxy_for(origin);
        if let Some(proxy) = proxy.filter(|_| !origin.secure) {
            proxy.address_to(origin, &mut request);
        }
        while let Some(mut connection) = pool.take(limits.connection_age).await {
            let spare = (limits.repeats && request.method().is_idempotent()).then(|| request.clone());
            let sent = timeout(limits.response, connection.sender.try_send_request(request)).await;
            let mut error = match sent.map_err(|_| Failure::ReadTimeout)? {
                Ok(response) => return Ok((connection, response)),
                Err(error) => error,
            };
            match (error.take_message(), spare, error.into_error()) {
                // hyper returns the request only if none of it was written, so sending it again is safe.
                (Some(unsent), ..) => request = unsent,
                // The other kept connections are no younger, so the one repeat gets a new connection.
                (None, Some(spare), error) if !error.is_parse() => {
                    request = spare;
                    break;
                }
                (.., error) => return Err(Failure::Head(error)),
            }
        }
        let mut connection =
            Connection::open(origin, &self.tls, &self.settings.stores, proxy, limits.connect).await?;
        let sent = timeout(limits.response, connection.sender.send_request(request)).await;
        match sent.map_err(|_| Failure::ReadTimeout)? {
            Ok(response) => Ok((connection, response)),
            Err(error) => Err(Failure::Head(connection.cause_of(error).await)),
        }
    }

    fn proxy_for(&self, origin: &Origin) -> Option<&Proxy> {
        self.settings.proxy.as_ref().filter(|proxy| proxy.serves(origin))
    }

    fn pool(self: &Arc<Self>, origin: &Origin) -> Arc<Pool> {
        let mut pools = self.pools.lock();
        if let Some(pool) = pools.get(origin).and_then(Weak::upgrade) {
            return pool;
        }
        if pools.len() == pools.capacity() {
            pools.retain(|_, pool| pool.strong_count() > 0);
        }
        let pool = Arc::new(Pool::new(self.settings.max_calls_per_server, self.clone()));
        pools.insert(origin.clone(), Arc::downgrade(&pool));
        pool
    }
}
