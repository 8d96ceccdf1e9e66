//! Accepts connections, and takes each request through its route.

use std::convert::Infallible;
use std::io::ErrorKind;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};
use std::time::Duration;

use http::Request;
use http::header::{CONNECTION, HeaderValue};
use hyper::body::{Body, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use sarban_engine::endpoint::{BoxFuture, Origin};
use sarban_engine::{FromText, Problem};
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Handle;
use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;

use super::Speech;
use super::path::normalized;
use super::request::{self, Memory};
use super::response::{self, Refusal, Response};
use super::router::{Miss, Router};
use super::socket::Socket;
use crate::HttpServer;
use crate::http_wire::MAX_HEAD_BYTES;
use crate::http_wire::body::Size;

/// The wait after a failed accept, such as for lack of file descriptors.
const ACCEPT_PAUSE: Duration = Duration::from_millis(250);

/// What an [`HttpServer`] allows its callers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HttpLimits {
    /// Open at once on one listener. Further callers wait in the kernel's backlog.
    pub connections: usize,
    /// For the first line and the headers of a request, and so for an idle connection.
    pub head_timeout: Duration,
    /// How long a caller may stop sending a body, or stop reading a reply.
    pub stall_timeout: Duration,
    /// The bytes of all request bodies under way. A body that would pass it, and is not alone, gets 503.
    pub body_memory: usize,
}

impl Default for HttpLimits {
    fn default() -> Self {
        Self {
            connections: 10_000,
            // Proxies commonly keep an idle connection for 60 s, and should be the ones to close it.
            head_timeout: Duration::from_secs(75),
            stall_timeout: Duration::from_secs(30),
            body_memory: 64 << 20,
        }
    }
}

impl HttpLimits {
    /// Reads a number of bytes, such as `4096` or `64MiB`.
    pub fn bytes(text: &str) -> Result<usize, Problem> {
        Size::from_text(text).map(|size| size.0)
    }
}

/// What the clones of a server have in common.
#[derive(Default)]
pub(crate) struct Shared {
    pub(super) router: Router,
    pub(super) limits: HttpLimits,
    pub(super) memory: Memory,
    leaving: AtomicBool,
}

impl HttpServer {
    pub fn with_limits(limits: HttpLimits) -> Self {
        Self { shared: Arc::new(Shared { limits, ..Shared::default() }) }
    }

    /// From now on each reply closes its connection, and says so. Call it a while before the stop:
    /// a connection that is closed unannounced may be carrying its caller's next request.
    pub fn stop_keeping_alive(&self) {
        self.shared.leaving.store(true, Ordering::Relaxed);
    }

    /// Serves until `stop`. Then it closes the port, answers the requests under way, and returns.
    ///
    /// Dropping the future cuts the connections. Their messages still go on to their ends.
    pub async fn serve(&self, listener: TcpListener, stop: CancellationToken) {
        let mut connections = JoinSet::new();
        loop {
            let accepted = tokio::select! {
                biased;
                () = stop.cancelled() => break,
                Some(_) = connections.join_next() => continue,
                accepted = listener.accept(), if connections.len() < self.shared.limits.connections => accepted,
            };
            match accepted {
                Ok((stream, _)) => {
                    drop(connections.spawn(converse(self.shared.clone(), stream, stop.child_token())))
                }
                Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
                Err(error) => {
                    tracing::warn!("cannot accept an HTTP connection: {error}");
                    tokio::time::sleep(ACCEPT_PAUSE).await;
                }
            }
        }
        drop(listener);
        while connections.join_next().await.is_some() {}
    }
}

/// What the requests of one connection need. Each clones it without touching a count that all share.
struct Caller {
    server: Arc<Shared>,
    stop: CancellationToken,
}

async fn converse(server: Arc<Shared>, stream: TcpStream, stop: CancellationToken) {
    let mut socket = Socket::new(stream, server.limits.stall_timeout);
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(server.limits.head_timeout);
    // With half-closing, a whole request is taken in however soon its caller hangs up.
    builder.max_header_size(MAX_HEAD_BYTES).half_close(true);
    let caller = Arc::new(Caller { server, stop });
    {
        let service = service_fn(|request| Unstoppable(Some(Box::pin(answer(caller.clone(), request)))));
        let mut connection = pin!(builder.serve_connection(TokioIo::new(&mut socket), service));
        let ended = tokio::select! {
            biased;
            ended = connection.as_mut() => ended,
            () = caller.stop.cancelled() => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        };
        if let Err(error) = ended {
            tracing::debug!("an HTTP connection ended badly: {error}");
        }
    }
    caller.stop.run_until_cancelled(socket.close()).await;
}

async fn answer(caller: Arc<Caller>, request: Request<Incoming>) -> Response {
    let mut response = take_in(&caller, request).await.unwrap_or_else(Refusal::into_response);
    if caller.server.leaving.load(Ordering::Relaxed) {
        response.headers_mut().insert(CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

async fn take_in(caller: &Caller, request: Request<Incoming>) -> Result<Response, Refusal> {
    let (head, body) = request.into_parts();
    let path = normalized(head.uri.path());
    let found =
        caller.server.router.find(&path, &head, !body.is_end_stream()).map_err(|miss| match miss {
            // The path may well have had a route until a moment ago.
            Miss::Path if caller.stop.is_cancelled() => Refusal::Stopping,
            miss => Refusal::Missed(miss),
        })?;
    let service = &*found.running.service;
    let admission = found.running.inlet.admit().await;
    let read = request::read_body(body, service.most_body, &caller.server).await;
    match &service.speech {
        Speech::Plain(plain) => {
            let (body, _held) = read?;
            let (mut exchange, unechoed) = request::exchange(service, plain, &head, &path, body)?;
            let outcome = admission.process(&mut exchange, Origin::Transient).await;
            Ok(response::reply(&found, plain, &exchange, outcome, &unechoed))
        }
        #[cfg(feature = "cxf")]
        Speech::Protocol(protocol) => match read {
            Ok((body, _held)) => Ok(protocol
                .answer(super::Call { head: &head, path: &path, body, admission: &admission })
                .await),
            Err(Refusal::BodyTooLarge(most)) => Ok(protocol.too_large(&head, most)),
            Err(refusal) => Err(refusal),
        },
    }
}

/// Runs in its connection's task, which is cheapest, and moves to a task of its own only if the
/// connection goes first: a message is never abandoned midway.
struct Unstoppable(Option<BoxFuture<'static, Response>>);

impl Future for Unstoppable {
    type Output = Result<Response, Infallible>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        // Taken out meanwhile, so that one which has ended or panicked is not run again.
        let Some(mut answering) = self.0.take() else { return Poll::Pending };
        let answer = answering.as_mut().poll(context);
        self.0 = answer.is_pending().then_some(answering);
        answer.map(Ok)
    }
}

impl Drop for Unstoppable {
    fn drop(&mut self) {
        if let Some(answering) = self.0.take()
            && let Ok(runtime) = Handle::try_current()
        {
            runtime.spawn(answering);
        }
    }
}
