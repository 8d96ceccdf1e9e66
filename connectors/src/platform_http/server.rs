//! Accepts connections, and takes each request through its route.

use std::convert::Infallible;

use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};
use std::time::Duration;

use http::header::{CONNECTION, HeaderValue};
use http::request::Parts;
use http::{Method, Request, StatusCode};
use hyper::body::{Body, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use sarban_engine::endpoint::BoxFuture;
use sarban_engine::{FromText, Problem};
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Handle;

use tokio_util::sync::CancellationToken;

use super::path::normalized;
use super::request::{self, BodyMemory};
use super::response::{self, RequestError, Response};
use super::router::{Match, Mismatch, Router};
use super::socket::Socket;
use super::{Binding, cors, upload};
use crate::HttpServer;
use crate::http_wire::MAX_HEAD_BYTES;
use crate::http_wire::body::Size;
use crate::kit::accept_connections;

/// The limits that an [`HttpServer`] places on its clients.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HttpLimits {
    /// The most open connections on one listener. Further clients wait in the kernel's backlog.
    pub connections: usize,
    /// How long a client may take to send a request's line and headers. It also closes idle connections.
    pub head_timeout: Duration,
    /// How long a caller may stop sending a body, or stop reading a reply.
    pub stall_timeout: Duration,
    /// The most bytes of all request bodies in flight. A request that would exceed it gets 503, unless it is
    /// the only one.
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

/// The state that all clones of an [`HttpServer`] share.
#[derive(Default)]
pub(crate) struct ServerState {
    pub(super) router: Router,
    pub(super) limits: HttpLimits,
    pub(super) memory: BodyMemory,
    closes_connections: AtomicBool,
}

impl HttpServer {
    /// Creates a server with other limits than the default ones. It opens no port.
    pub fn with_limits(limits: HttpLimits) -> Self {
        Self { shared: Arc::new(ServerState { limits, ..ServerState::default() }) }
    }

    /// Makes every later response carry `Connection: close`. Call it some time before stopping: a connection
    /// that is closed without notice may already be carrying the client's next request.
    pub fn stop_keeping_alive(&self) {
        self.shared.closes_connections.store(true, Ordering::Relaxed);
    }

    /// Serves until `stop` is cancelled. It then closes the port, answers the requests in flight, and
    /// returns.
    ///
    /// Dropping the future closes the connections. Their messages still finish their routes.
    pub async fn serve(&self, listener: TcpListener, stop: CancellationToken) {
        let handle = |stream| serve_connection(self.shared.clone(), stream, stop.child_token());
        let max_connections = self.shared.limits.connections;
        accept_connections(listener, "an HTTP connection", max_connections, stop.cancelled(), handle).await;
    }
}

/// The state of one connection. Requests clone this `Arc` and not the server's, which avoids contention on
/// one reference count.
struct ConnectionState {
    server: Arc<ServerState>,
    stop: CancellationToken,
}

async fn serve_connection(server: Arc<ServerState>, stream: TcpStream, stop: CancellationToken) {
    let mut socket = Socket::new(stream, server.limits.stall_timeout);
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(server.limits.head_timeout);
    // Allow half-closed connections, so that a complete request is processed even if the client hangs up at
    // once.
    builder.max_header_size(MAX_HEAD_BYTES).half_close(true);
    let state = Arc::new(ConnectionState { server, stop });
    {
        let service = service_fn(|request| DetachOnDrop(Some(Box::pin(answer(state.clone(), request)))));
        let mut connection = pin!(builder.serve_connection(TokioIo::new(&mut socket), service));
        let ended = tokio::select! {
            biased;
            ended = connection.as_mut() => ended,
            () = state.stop.cancelled() => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        };
        if let Err(error) = ended {
            tracing::debug!("an HTTP connection ended badly: {error}");
        }
    }
    state.stop.run_until_cancelled(socket.close()).await;
}

async fn answer(state: Arc<ConnectionState>, request: Request<Incoming>) -> Response {
    let (mut head, body) = request.into_parts();
    let uri = head.uri.clone();
    let (path, router) = (normalized(uri.path()), &state.server.router);
    let (found, asked) = (router.find(&path, &head, !body.is_end_stream()), cors::preflight_method(&head));
    let own_cors = found.as_ref().ok().and_then(|matched| matched.running.service.cors.clone());
    let has_own_cors = own_cors.is_some();
    let cors = match &asked {
        None if found.is_ok() => own_cors,
        _ => router.cors(&path, asked.as_ref().unwrap_or(&head.method)),
    };
    // No route runs for a preflight, and a plain OPTIONS that no route takes is answered like one.
    let is_options = asked.is_some() || (head.method == Method::OPTIONS && found.is_err());
    let mut response = if is_options && (cors.is_some() || has_own_cors) {
        let mut response = Response::default();
        *response.status_mut() = StatusCode::NO_CONTENT;
        response
    } else {
        process(&state, found, &mut head, &path, body).await.unwrap_or_else(RequestError::into_response)
    };
    if let Some(cors) = cors {
        cors.apply(&head, response.headers_mut());
    }
    if state.server.closes_connections.load(Ordering::Relaxed) {
        response.headers_mut().insert(CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

async fn process(
    state: &ConnectionState,
    found: Result<Match, Mismatch>,
    head: &mut Parts,
    path: &str,
    body: Incoming,
) -> Result<Response, RequestError> {
    let matched = found.map_err(|mismatch| match mismatch {
        // During a stop the path's route may have just been removed, so answer 503 and not 404.
        Mismatch::Path if state.stop.is_cancelled() => RequestError::Stopping,
        mismatch => RequestError::NoMatch(mismatch),
    })?;
    let service = &*matched.running.service;
    let admission = tokio::select! {
        biased;
        admission = matched.running.context.admit() => admission,
        () = matched.running.context.paused() => return Err(RequestError::Paused),
    };
    let read = request::read_body(body, &mut head.headers, service.max_body_size, &state.server).await;
    match &service.binding {
        Binding::Http(binding) => {
            let (body, _reservation) = read?;
            let (mut exchange, mut unsafe_parameters) =
                request::exchange(service, binding, head, path, body)?;
            upload::split_form(&mut exchange, &head.headers, binding, &mut unsafe_parameters)?;
            let outcome = admission.process_request(&mut exchange).await;
            Ok(response::reply(&matched, binding, &head.method, &exchange, outcome, &unsafe_parameters))
        }
        #[cfg(feature = "cxf")]
        Binding::Protocol(protocol) => match read {
            Ok((body, _reservation)) => Ok(protocol
                .answer(super::Call { head, path, body: body.content, admission: &admission })
                .await),
            Err(RequestError::BodyTooLarge(max)) => Ok(protocol.too_large(head, max)),
            Err(to_error) => Err(to_error),
        },
    }
}

/// A request's future, which is never abandoned midway. It runs in its connection's task, which is cheapest,
/// and is spawned as a task of its own if the connection drops it.
struct DetachOnDrop(Option<BoxFuture<'static, Response>>);

impl Future for DetachOnDrop {
    type Output = Result<Response, Infallible>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        // Take the future out while polling it, so that `drop` does not spawn one that has finished or
        // panicked.
        let Some(mut answering) = self.0.take() else { return Poll::Pending };
        let answer = answering.as_mut().poll(context);
        self.0 = answer.is_pending().then_some(answering);
        answer.map(Ok)
    }
}

impl Drop for DetachOnDrop {
    fn drop(&mut self) {
        if let Some(answering) = self.0.take()
            && let Ok(runtime) = Handle::try_current()
        {
            runtime.spawn(answering);
        }
    }
}
