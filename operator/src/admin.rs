//! The port for probes and Prometheus.

use std::future::ready;

use hyper::StatusCode;
use tokio::net::TcpListener;

use crate::metrics;
use crate::server::{self, Response, plain};
use crate::webhook::ServingCertificate;

/// Serves the admin port. `certificate` is the webhook's, or `None` if the webhook is off.
pub async fn serve(listener: TcpListener, certificate: Option<ServingCertificate>) {
    let open = |stream| ready(Ok(stream));
    server::serve(listener, open, move |request| ready(answer(request.uri().path(), certificate.as_ref())))
        .await;
}

/// A replica that is not the leader is ready too, because it serves the webhook and must not block a rollout.
fn answer(path: &str, certificate: Option<&ServingCertificate>) -> Response {
    match path {
        "/readyz" if certificate.is_some_and(|certificate| certificate.acceptor().is_none()) => {
            plain(StatusCode::SERVICE_UNAVAILABLE, "the webhook has no certificate yet")
        }
        "/healthz" | "/readyz" => plain(StatusCode::OK, "ok"),
        "/metrics" => match metrics::text() {
            Ok(text) => server::reply(StatusCode::OK, metrics::CONTENT_TYPE, text),
            Err(error) => plain(StatusCode::INTERNAL_SERVER_ERROR, &error.to_string()),
        },
        _ => plain(StatusCode::NOT_FOUND, "this port serves /metrics, /healthz and /readyz"),
    }
}
