//! The ways in which a call can fail without a complete response, and Camel's exception for each.

use std::error::Error;
use std::io::{self, ErrorKind};

use rustls::CertificateError::{NotValidForName, NotValidForNameContext};
use sarban_engine::Exception;

use super::url::Origin;
use crate::http_wire::body::Size;
use crate::http_wire::compression::UnpackError;

pub(super) enum Failure {
    PoolTimeout,
    Resolve(io::Error),
    Connect(io::Error),
    Handshake(io::Error),
    ReadTimeout,
    CallTimeout,
    SlowBody,
    Head(hyper::Error),
    Body(hyper::Error),
    TooLarge(Size),
    Packed(UnpackError, Size),
    /// A failure to talk to the proxy at that address.
    Proxy(Box<(Failure, Origin)>),
    /// The proxy's answer to CONNECT. As in Camel, the client gives it as the call's response.
    TunnelRefused(Box<http::response::Parts>),
}

impl Failure {
    /// The exception's message names only the host and port, so it reveals no credentials.
    pub(super) fn into_exception(self, origin: &Origin) -> Exception {
        let server = origin.host_and_port();
        let is_cut_off = matches!(&self, Self::Handshake(error) if crate::kit::is_cut_off(error));
        let (kind, message) = match self {
            Self::Proxy(failure) => {
                let exception = failure.0.into_exception(&failure.1);
                let why = exception.message().cloned().unwrap_or_default();
                return Exception::of(
                    exception.kind().clone(),
                    Some(format!("{why} (the proxy for {server})").into()),
                )
                .with_outage(exception.is_outage());
            }
            Self::TunnelRefused(head) => (
                "org.apache.hc.client5.http.ClientProtocolException",
                format!("The proxy refused a tunnel to {server} with status {}", head.status),
            ),
            Self::PoolTimeout => (
                "org.apache.hc.core5.http.ConnectionRequestTimeoutException",
                format!("No connection to {server} became free in time (connectionRequestTimeout)"),
            ),
            Self::Resolve(error) => ("java.net.UnknownHostException", format!("{}: {error}", origin.host())),
            Self::Connect(error) => {
                let (kind, why) = connect_failure(&error);
                (kind, format!("Connect to {}://{server} failed: {why}", origin.scheme()))
            }
            Self::Handshake(error) => {
                let kind = match error.get_ref().and_then(|inner| inner.downcast_ref()) {
                    Some(rustls::Error::InvalidCertificate(
                        NotValidForName | NotValidForNameContext { .. },
                    )) => "javax.net.ssl.SSLPeerUnverifiedException",
                    _ => "javax.net.ssl.SSLHandshakeException",
                };
                (kind, format!("TLS with {server} failed: {error}"))
            }
            Self::ReadTimeout => ("java.net.SocketTimeoutException", "Read timed out".into()),
            Self::CallTimeout => (
                "java.net.SocketTimeoutException",
                format!("The call to {server} did not end in time (callTimeout)"),
            ),
            Self::SlowBody => (
                "java.net.SocketTimeoutException",
                format!("The response of {server} came too slowly; callTimeout can give it more time"),
            ),
            // In TLS 1.3 a server refuses the client's certificate after the client has finished its handshake.
            Self::Head(ref error) if let Some(alert) = tls_alert(error) => {
                ("javax.net.ssl.SSLHandshakeException", format!("TLS with {server} failed: {alert}"))
            }
            Self::Head(error) | Self::Body(error) if is_reset(&error) => {
                ("java.net.SocketException", "Connection reset".into())
            }
            Self::Head(error) if error.is_parse() => (
                "org.apache.hc.client5.http.ClientProtocolException",
                format!("{server} did not answer in HTTP: {error}"),
            ),
            Self::Head(_) => {
                ("org.apache.hc.core5.http.NoHttpResponseException", format!("{server} failed to respond"))
            }
            Self::Body(error) => (
                "org.apache.hc.core5.http.ConnectionClosedException",
                format!("The response of {server} broke off: {}", error.source().unwrap_or(&error)),
            ),
            Self::TooLarge(max) => (
                "org.apache.hc.core5.http.ContentTooLongException",
                format!("The response of {server} is over the limit of {max} (maxResponseSize)"),
            ),
            Self::Packed(UnpackError::TooLarge | UnpackError::NoMemory, max) => (
                "org.apache.hc.core5.http.ContentTooLongException",
                format!("The response of {server} unpacks to over the limit of {max} (maxResponseSize)"),
            ),
            Self::Packed(UnpackError::Unsupported(why), _) => (
                "org.apache.hc.client5.http.ClientProtocolException",
                format!("The response of {server} cannot be unpacked: {why}"),
            ),
            Self::Packed(UnpackError::Corrupt(error), _) => (
                match error.kind() {
                    ErrorKind::UnexpectedEof => "java.io.EOFException",
                    _ => "java.util.zip.ZipException",
                },
                format!("The response of {server} cannot be unpacked: {error}"),
            ),
        };
        let exception = Exception::new(kind, message);
        if is_cut_off { exception.with_outage(true) } else { exception }
    }
}

fn connect_failure(error: &io::Error) -> (&'static str, String) {
    const REFUSED: &str = "org.apache.hc.client5.http.HttpHostConnectException";
    match error.kind() {
        ErrorKind::ConnectionRefused => (REFUSED, "Connection refused".into()),
        ErrorKind::TimedOut => {
            ("org.apache.hc.client5.http.ConnectTimeoutException", "Connect timed out".into())
        }
        ErrorKind::HostUnreachable => ("java.net.NoRouteToHostException", "No route to host".into()),
        _ => (REFUSED, error.to_string()),
    }
}

fn tls_alert(error: &hyper::Error) -> Option<&rustls::Error> {
    let mut causes = std::iter::successors(error.source(), |cause| (*cause).source());
    let cause = causes.find_map(|cause| cause.downcast_ref::<io::Error>())?.get_ref()?.downcast_ref();
    cause.filter(|cause| matches!(cause, rustls::Error::AlertReceived(_)))
}

fn is_reset(error: &hyper::Error) -> bool {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    cause.is_some_and(|cause| matches!(cause.kind(), ErrorKind::ConnectionReset | ErrorKind::BrokenPipe))
}
