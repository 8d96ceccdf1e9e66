//! Lets lapin use a stream that is already open, so that TLS is set up as for every other connector.
//!
//! lapin takes the type of its stream from its reactor. This reactor delegates timers to Tokio, and differs
//! only in that type.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use async_compat::Compat;
use async_rs::traits::Reactor;
use async_rs::util::RuntimeParts;
use async_rs::{Runtime, Tokio};
use futures_io::{AsyncRead, AsyncWrite};
use lapin::uri::AMQPUri;
use lapin::{AsyncTcpStream, Connection, ConnectionProperties};

use crate::broker_stream::Stream;

pub(super) async fn connect(uri: AMQPUri, stream: Stream) -> lapin::Result<Connection> {
    let runtime = Runtime::new(RuntimeParts::new(Tokio::current(), Timers(Tokio::current())));
    let stream = parking_lot::Mutex::new(Some(stream));
    let take_stream = async move |_, _| match stream.lock().take() {
        Some(stream) => Ok(AsyncTcpStream::Plain(Compat::new(stream))),
        None => Err(io::Error::from(ErrorKind::NotConnected).into()),
    };
    let properties = ConnectionProperties::default().with_connection_name("sarban".into());
    Connection::connector(uri, runtime, take_stream, properties).await
}

#[derive(Clone, Debug)]
struct Timers(Tokio);

impl Reactor for Timers {
    type TcpStream = Compat<Stream>;
    type Sleep = <Tokio as Reactor>::Sleep;

    fn sleep(&self, wait: Duration) -> Self::Sleep {
        self.0.sleep(wait)
    }

    fn interval(&self, period: Duration) -> impl futures_util::Stream<Item = Instant> + Send + 'static {
        self.0.interval(period)
    }

    fn register<H>(&self, _: H) -> io::Result<impl AsyncRead + AsyncWrite + Send + Unpin + 'static> {
        Err::<Compat<Stream>, _>(ErrorKind::Unsupported.into())
    }

    fn tcp_connect_addr(
        &self,
        _: SocketAddr,
    ) -> impl Future<Output = io::Result<Compat<Stream>>> + Send + 'static {
        std::future::ready(Err(ErrorKind::Unsupported.into()))
    }
}
