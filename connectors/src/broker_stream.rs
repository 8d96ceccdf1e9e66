//! Opens a TCP or TLS stream to a broker.

use std::fmt::Debug;
use std::io;

use sarban_engine::Exception;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpStream, lookup_host};

use crate::kit::is_cut_off;
use crate::kit::tls::{TlsClient, Trust};
use crate::tls_stores::{self, Stores};

pub(crate) trait Duplex: AsyncRead + AsyncWrite + Debug + Send + Sync + Unpin {}
impl<T: AsyncRead + AsyncWrite + Debug + Send + Sync + Unpin> Duplex for T {}

/// TCP, with or without TLS.
pub(crate) type Stream = Box<dyn Duplex>;

/// Uses TLS if `tls` is given. `failed` makes the connector's exception from the name of a Java type and the error.
pub(crate) async fn open(
    host: &str,
    port: u16,
    tls: Option<(&Trust, &Stores)>,
    failed: impl Fn(&'static str, io::Error) -> Exception,
) -> Result<Stream, Exception> {
    let addresses = lookup_host((host, port)).await;
    let addresses = Vec::from_iter(addresses.map_err(|it| failed("java.net.UnknownHostException", it))?);
    let stream = TcpStream::connect(&*addresses).await.and_then(|it| it.set_nodelay(true).map(|()| it));
    let stream = stream.map_err(|error| failed("java.net.ConnectException", error))?;
    let Some((trust, stores)) = tls else { return Ok(Box::new(stream)) };
    let client = TlsClient::new(trust.clone());
    let stream = async { tls_stores::handshake(stores.verifying(&client).await?, host, stream).await };
    Ok(Box::new(stream.await.map_err(|error| {
        let is_outage = is_cut_off(&error);
        failed("javax.net.ssl.SSLHandshakeException", error).with_outage(is_outage)
    })?))
}
