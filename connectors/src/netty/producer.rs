//! The client. Each message has a connection to itself, which a later one may use again.

use std::io;
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::{BoxFuture, Producer};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, ExceptionType, Exchange, options};
use tokio::net::TcpStream;
use tokio::time::timeout;

use super::connection::{Connection, Settings};

options! {
    pub(super) struct ClientOptions {
        connect_timeout: Duration =
            Field::new("connectTimeout", Kind::Duration, "The longest wait for a connection.").default("10s"),
        request_timeout: Duration = Field::new(
            "requestTimeout",
            Kind::Duration,
            "The longest wait for a reply, unless the header `CamelNettyRequestTimeout` has one; 0 is no limit.",
        )
        .default("60s"),
        max_idle: usize =
            Field::new("producerPoolMaxIdle", Kind::Integer, "The most idle connections that are kept.").default("100"),
    }
}

pub(super) struct Client {
    address: String,
    settings: Settings,
    options: ClientOptions,
    idle: Mutex<Vec<Connection>>,
}

fn unlimited_if_zero(wait: Duration) -> Duration {
    if wait.is_zero() { Duration::MAX } else { wait }
}

fn of_netty(class: &str, message: String) -> Exception {
    Exception::of(ExceptionType::named("java.lang.RuntimeException").subtype(class), Some(message.into()))
}

impl Client {
    pub fn new(address: String, settings: Settings, options: ClientOptions) -> Self {
        Self { address, settings, options, idle: Mutex::default() }
    }

    async fn connection(&self) -> Result<Connection, Exception> {
        if let Some(idle) =
            std::iter::from_fn(|| self.idle.lock().pop()).find(|it| it.is_usable(&self.settings))
        {
            return Ok(idle);
        }
        let connect = async {
            let stream =
                timeout(unlimited_if_zero(self.options.connect_timeout), TcpStream::connect(&self.address))
                    .await??;
            Connection::new(stream, &self.settings)
        };
        let refused = |error: io::Error| {
            Exception::new(
                "java.net.ConnectException",
                format!("cannot connect to {}: {error}", self.address),
            )
        };
        connect.await.map_err(refused)
    }

    fn failure(&self, error: io::Error) -> Exception {
        let message = format!("the connection to {} failed: {error}", self.address);
        match error.kind() {
            io::ErrorKind::InvalidData => of_netty("io.netty.handler.codec.TooLongFrameException", message),
            _ => Exception::new("java.net.SocketException", message),
        }
    }
}

impl Producer for Client {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let Some(request) = self.settings.encode_body(exchange) else {
                tracing::warn!("nothing is sent to {}, since the body is null", self.address);
                return Ok(());
            };
            let mut connection = self.connection().await?;
            connection.write(&request).await.map_err(|error| self.failure(error))?;
            if self.settings.has_replies {
                let asked =
                    exchange.message.headers.get("CamelNettyRequestTimeout").and_then(|it| it.to_integer());
                let wait = asked
                    .and_then(|it| it.try_into().ok())
                    .map_or(self.options.request_timeout, Duration::from_millis);
                let late = |_| {
                    of_netty(
                        "io.netty.handler.timeout.ReadTimeoutException",
                        format!("{} has not replied in {wait:?}", self.address),
                    )
                };
                let reply =
                    timeout(unlimited_if_zero(wait), connection.read(&self.settings, std::future::pending()))
                        .await;
                exchange.message.body =
                    reply.map_err(late)?.map_err(|error| self.failure(error))?.ok_or_else(|| {
                        let message = format!("{} has closed the connection without a reply", self.address);
                        Exception::new("org.apache.camel.CamelExchangeException", message).with_outage(true)
                    })?;
            }
            // A further reply would be taken for that of the next message.
            let may_reply_again = self.settings.has_replies && self.settings.has_several_lines(&request);
            let mut idle = self.idle.lock();
            if idle.len() < self.options.max_idle && !may_reply_again && !self.settings.closes_after(exchange)
            {
                idle.push(connection);
            }
            Ok(())
        })
    }
}
