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
use super::request::Request;
use super::response::Response;
use super::url::Origin;
use crate::http_wire::body::{ReadError, Reader, Size};
use crate::http_wire::compression;
use crate::kit::tls::{TlsClient, Trust};

/// Each time that a response's body has grown by this much, it may take one second longer.
const MIN_BYTES_PER_SECOND: usize = 16 << 10;

/// The timeouts and the size limit of one call.
pub(super) struct Limits {
    permit: Duration,
    connect: Duration,
    response: Duration,
    /// The limit on the whole call. Without one, the body must keep up a least rate.
    call: Option<Duration>,
    connection_age: Duration,
    body: Size,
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
        }
    }
}

/// Endpoints that agree on these settings share a client.
#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    max_calls_per_server: usize,
    max_calls: usize,
    trust: Trust,
}

impl Settings {
    pub(super) fn new(options: &ConnectionOptions, trust: Trust) -> Self {
        let permits = |count: NonZeroU32| (count.get() as usize).min(Semaphore::MAX_PERMITS);
        Self {
            max_calls_per_server: permits(options.connections_per_route),
            max_calls: permits(options.max_total_connections),
            trust,
        }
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

    /// Makes one call. It never retries a request that may have reached the server.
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
        let (connection, response) = self.send(&pool, origin, request, limits).await?;
        let (mut head, body) = response.into_parts();
        let mut reader = Reader::new(body, limits.body);
        let failure = |error| match error {
            ReadError::TooLarge => Failure::TooLarge(limits.body),
            ReadError::TooSlow => Failure::ReadTimeout,
            ReadError::Broken(error) => Failure::Body(error),
        };
        let started = Instant::now();
        while reader.advance(limits.response).await.map_err(failure)? && !reader.is_at_end() {
            let earned = Duration::from_secs_f64(reader.received() as f64 / MIN_BYTES_PER_SECOND as f64);
            if limits.call.is_none() && started.elapsed().saturating_sub(earned) > limits.response {
                return Err(Failure::SlowBody);
            }
        }
        pool.keep(connection);
        let has_body = !is_head && !matches!(head.status, StatusCode::NO_CONTENT | StatusCode::NOT_MODIFIED);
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
        loop {
            let (mut connection, was_idle) = match pool.take(limits.connection_age).await {
                Some(connection) => (connection, true),
                None => (Connection::open(origin, &self.tls, limits.connect).await?, false),
            };
            let sent = timeout(limits.response, connection.sender.try_send_request(request)).await;
            request = match sent.map_err(|_| Failure::ReadTimeout)? {
                Ok(response) => return Ok((connection, response)),
                // hyper returns the request only if none of it was written, so sending it again is safe.
                Err(mut error) => match error.take_message() {
                    Some(unsent) if was_idle => unsent,
                    _ => return Err(Failure::Head(error.into_error())),
                },
            };
        }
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
