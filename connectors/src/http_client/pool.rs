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
use super::url::Origin;
use crate::http_wire::MAX_HEAD_BYTES;
use crate::tls::Tls;

/// Shorter than the time after which load balancers and NAT commonly forget a connection unannounced.
const MAX_IDLE: Duration = Duration::from_secs(30);

/// A connection that is not ready by then is still sending a body which the server answered unread.
const MAX_SETTLING: Duration = Duration::from_millis(100);

/// Closes when dropped, so a call that is given up leaves nothing behind.
pub(super) struct Connection {
    pub(super) sender: SendRequest<Full<Bytes>>,
    _driver: AbortOnDropHandle<hyper::Result<()>>,
}

impl Connection {
    pub(super) async fn open(origin: &Origin, tls: &Tls, patience: Duration) -> Result<Self, Failure> {
        let opening = async {
            let stream = dial(origin, patience).await?;
            if origin.secure {
                Self::over(tls.connect(origin.host(), stream).await.map_err(Failure::Handshake)?).await
            } else {
                Self::over(stream).await
            }
        };
        // Boxed, or the state of a TLS handshake would be part of every call's.
        timeout(patience, Box::pin(opening))
            .await
            .unwrap_or_else(|_| Err(Failure::Connect(ErrorKind::TimedOut.into())))
    }

    async fn over(stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static) -> Result<Self, Failure> {
        let mut builder = Builder::new();
        builder.title_case_headers(true).max_header_size(MAX_HEAD_BYTES);
        let (sender, driver) = builder.handshake(TokioIo::new(stream)).await.map_err(Failure::Head)?;
        Ok(Self { sender, _driver: AbortOnDropHandle::new(tokio::spawn(driver)) })
    }
}

/// Tries each address of the host in turn. They share `patience`, so a silent one leaves time for the next.
async fn dial(origin: &Origin, patience: Duration) -> Result<TcpStream, Failure> {
    let addresses =
        Vec::from_iter(lookup_host((origin.host(), origin.port)).await.map_err(Failure::Resolve)?);
    let mut error = ErrorKind::AddrNotAvailable.into();
    for address in &addresses {
        error = match timeout(patience / addresses.len() as u32, TcpStream::connect(address)).await {
            Ok(Ok(stream)) => return stream.set_nodelay(true).map(|()| stream).map_err(Failure::Connect),
            Ok(Err(error)) => error,
            Err(_) => ErrorKind::TimedOut.into(),
        };
    }
    Err(Failure::Connect(error))
}

pub(super) struct Pool {
    /// One for each call under way. A connection is opened only when none is idle, so this bounds them too.
    pub(super) turns: Semaphore,
    idle: Mutex<Idle>,
    /// What the pool is found through. Without it, a producer that is made for one call would leave its
    /// connection open where the next one cannot reach it.
    _client: Arc<dyn Send + Sync>,
}

#[derive(Default)]
struct Idle {
    /// With the time to close each, the soonest first.
    connections: VecDeque<(Instant, Connection)>,
    is_swept: bool,
}

impl Pool {
    pub(super) fn new(size: usize, client: Arc<dyn Send + Sync>) -> Self {
        Self { turns: Semaphore::new(size), idle: Mutex::default(), _client: client }
    }

    /// The open connection that was used last.
    pub(super) async fn take(&self) -> Option<Connection> {
        loop {
            let (_, mut connection) = self.idle.lock().connections.pop_back()?;
            if let Ok(Ok(())) = timeout(MAX_SETTLING, connection.sender.ready()).await {
                return Some(connection);
            }
        }
    }

    pub(super) fn keep(self: &Arc<Self>, connection: Connection) {
        let mut idle = self.idle.lock();
        idle.connections.push_back((Instant::now() + MAX_IDLE, connection));
        if !std::mem::replace(&mut idle.is_swept, true) {
            tokio::spawn(self.clone().sweep());
        }
    }

    /// Closes connections as they fall due. It is what keeps the pool alive between calls.
    async fn sweep(self: Arc<Self>) {
        while let Some(due) = self.close_due() {
            sleep_until(due).await;
        }
    }

    /// Returns when the next one is due.
    fn close_due(&self) -> Option<Instant> {
        let (mut idle, now) = (self.idle.lock(), Instant::now());
        idle.connections.retain(|(due, _)| *due > now);
        let next = idle.connections.front().map(|(due, _)| *due);
        idle.is_swept = next.is_some();
        next
    }
}
