//! Connections to one server, kept between calls.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use http_body_util::Full;
use hyper::client::conn::http1::{Builder, SendRequest};
use hyper_util::rt::TokioIo;
use parking_lot::Mutex;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpStream, lookup_host};
use tokio::sync::Semaphore;
use tokio::time::{Instant, sleep_until, timeout};
use tokio_util::task::AbortOnDropHandle;

use super::failure::Failure;
use super::proxy::Proxy;
use super::url::Origin;
use crate::http_wire::MAX_HEAD_BYTES;
use crate::kit::tls::TlsClient;
use crate::tls_stores::{self, Stores};

/// How long an idle connection is kept. Load balancers and NAT commonly drop one silently after a longer
/// time.
const MAX_IDLE: Duration = Duration::from_secs(30);

/// How long to wait for an idle connection to become ready. One that takes longer is still sending a body
/// that the server answered without reading.
const READY_TIMEOUT: Duration = Duration::from_millis(100);

/// An HTTP/1.1 connection. Dropping it closes it, so a cancelled call leaves nothing behind.
pub(super) struct Connection {
    pub(super) sender: SendRequest<Full<Bytes>>,
    opened: Instant,
    driver: AbortOnDropHandle<hyper::Result<()>>,
}

impl Connection {
    pub(super) async fn open(
        origin: &Origin,
        tls: &TlsClient,
        stores: &Stores,
        proxy: Option<&Proxy>,
        time_limit: Duration,
    ) -> Result<Self, Failure> {
        let opening = async {
            let mut stream = match proxy {
                Some(proxy) => {
                    dial(&proxy.address, time_limit).await.map_err(|failure| proxy.blame(failure))?
                }
                None => dial(origin, time_limit).await?,
            };
            if !origin.secure {
                return Self::handshake(stream).await;
            }
            if let Some(proxy) = proxy {
                proxy.open_tunnel(&mut stream, origin).await?;
            }
            let config = stores.verifying(tls).await.map_err(Failure::Handshake)?;
            let stream =
                tls_stores::handshake(config, origin.host(), stream).await.map_err(Failure::Handshake)?;
            Self::handshake(stream).await
        };
        // Boxed, so that the large TLS handshake future does not enlarge the future of every call.
        timeout(time_limit, Box::pin(opening)).await.unwrap_or_else(|_| {
            let failure = Failure::Connect(ErrorKind::TimedOut.into());
            Err(proxy.into_iter().fold(failure, |failure, proxy| proxy.blame(failure)))
        })
    }

    /// The reason for a request's `error`. If the connection broke before the request was written, as when a server
    /// refuses the client's certificate, only the connection's task has it.
    pub(super) async fn cause_of(self, error: hyper::Error) -> hyper::Error {
        if !error.is_canceled() && !error.is_closed() {
            return error;
        }
        match timeout(READY_TIMEOUT, self.driver).await {
            Ok(Ok(Err(cause))) => cause,
            _ => error,
        }
    }

    async fn handshake(
        stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static,
    ) -> Result<Self, Failure> {
        let (sender, driver) = http1().handshake(TokioIo::new(stream)).await.map_err(Failure::Head)?;
        Ok(Self { sender, opened: Instant::now(), driver: AbortOnDropHandle::new(tokio::spawn(driver)) })
    }
}

pub(super) fn http1() -> Builder {
    let mut builder = Builder::new();
    builder.title_case_headers(true).max_header_size(MAX_HEAD_BYTES);
    builder
}

/// Tries the host's addresses in order. Each gets an equal share of `time_limit`, so one that does not answer
/// leaves time for the next.
async fn dial(origin: &Origin, time_limit: Duration) -> Result<TcpStream, Failure> {
    let addresses =
        Vec::from_iter(lookup_host((origin.host(), origin.port)).await.map_err(Failure::Resolve)?);
    let mut error = ErrorKind::AddrNotAvailable.into();
    for address in &addresses {
        error = match timeout(time_limit / addresses.len() as u32, TcpStream::connect(address)).await {
            Ok(Ok(stream)) => return stream.set_nodelay(true).map(|()| stream).map_err(Failure::Connect),
            Ok(Err(error)) => error,
            Err(_) => ErrorKind::TimedOut.into(),
        };
    }
    Err(Failure::Connect(error))
}

pub(super) struct Pool {
    /// One permit for each call in flight. A connection is opened only when none is idle, so this also limits
    /// the connections.
    pub(super) permits: Semaphore,
    idle: Mutex<Idle>,
    /// Keeps the client in the cache while the pool has idle connections. Otherwise a producer that is
    /// created for one call would leave a connection that the next producer cannot reuse.
    _client: Arc<dyn Send + Sync>,
}

#[derive(Default)]
struct Idle {
    /// Each connection with its expiry time, the earliest first.
    connections: VecDeque<(Instant, Connection)>,
    has_sweeper: bool,
}

impl Pool {
    pub(super) fn new(size: usize, client: Arc<dyn Send + Sync>) -> Self {
        Self { permits: Semaphore::new(size), idle: Mutex::default(), _client: client }
    }

    /// Takes the most recently used connection that is still open, and younger than `time_to_live`.
    pub(super) async fn take(&self, time_to_live: Duration) -> Option<Connection> {
        loop {
            let (_, mut connection) = self.idle.lock().connections.pop_back()?;
            if connection.opened.elapsed() < time_to_live
                && let Ok(Ok(())) = timeout(READY_TIMEOUT, connection.sender.ready()).await
            {
                return Some(connection);
            }
        }
    }

    pub(super) fn keep(self: &Arc<Self>, connection: Connection) {
        let mut idle = self.idle.lock();
        idle.connections.push_back((Instant::now() + MAX_IDLE, connection));
        if !std::mem::replace(&mut idle.has_sweeper, true) {
            tokio::spawn(self.clone().sweep());
        }
    }

    /// Closes idle connections as they expire. This task also keeps the pool alive between calls.
    async fn sweep(self: Arc<Self>) {
        while let Some(due) = self.close_due() {
            sleep_until(due).await;
        }
    }

    /// Closes the expired connections, and returns the next expiry time.
    fn close_due(&self) -> Option<Instant> {
        let (mut idle, now) = (self.idle.lock(), Instant::now());
        idle.connections.retain(|(due, _)| *due > now);
        let next = idle.connections.front().map(|(due, _)| *due);
        idle.has_sweeper = next.is_some();
        next
    }
}
