//! A connection to RabbitMQ, and the channels on which it publishes.

use std::fmt::Display;
use std::time::Duration;

use bytes::Bytes;
use futures_util::StreamExt;
use lapin::message::Delivery;
use lapin::options::{BasicConsumeOptions, BasicPublishOptions, ConfirmSelectOptions};
use lapin::protocol::constants::REPLY_SUCCESS;
use lapin::types::{FieldTable, ShortString};
use lapin::uri::{AMQPUri, SASLMechanism};
use lapin::{BasicProperties, Channel, Confirmation, Consumer};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Problem, Text, options};
use tokio::sync::{Semaphore, SemaphorePermit};

use super::failure::{exception, unconvertible};
use super::{limits, reactor, wire};
use crate::amqp::access::{Access, Server};
use crate::broker_stream::Stream;
use crate::kit::queue::{self, Broker};
use crate::option_types::Named;

options! {
    pub(super) struct ConnectionOptions {
        addresses: Named<Option<Text>> = Field::new(
            "addresses",
            Kind::Text,
            "In place of `host` and `port`: `HOST:PORT,HOST:PORT`, tried in order.",
        ),
        vhost: Text = Field::new("vhost", Kind::Text, "The virtual host.").aliases(&["virtualHost"]).default("/"),
    }
}

/// The most messages that wait for a confirmation or a reply on one connection.
const MAX_PUBLISH_CHANNELS: usize = 256;
const HEARTBEAT_SECONDS: u16 = 30;
/// RabbitMQ's pseudo-queue for direct reply-to, which delivers a reply straight to the requester's channel.
pub(super) const DIRECT_REPLY: &str = "amq.rabbitmq.reply-to";

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    access: Access,
    vhost: ShortString,
}

impl Settings {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = ConnectionOptions::read(endpoint)?;
        let servers = |list: &str, tls| {
            let servers =
                list.split(',').map(|address| Server::parse(address.trim(), tls)).collect::<Option<_>>();
            servers.ok_or_else(|| Problem::invalid("option `addresses` must be like HOST:PORT,HOST:PORT"))
        };
        let vhost = limits::short("option `vhost`", &options.vhost).map_err(Problem::invalid)?;
        Ok(Self { access: Access::of(endpoint, &options.addresses, servers)?, vhost })
    }

    pub(super) fn location(&self) -> String {
        format!("{} {}", self.access.location(), self.vhost)
    }

    async fn handshake(&self, server: Server, stream: Stream) -> Result<Connection, Exception> {
        let mut uri = AMQPUri { vhost: self.vhost.to_string(), ..AMQPUri::default() };
        uri.query.heartbeat = Some(HEARTBEAT_SECONDS);
        uri.query.frame_max = Some((wire::MAX_FRAME + wire::HEADROOM) as u32);
        if let Some(username) = &self.access.username {
            uri.authority.userinfo.username = username.to_string();
            uri.authority.userinfo.password = self.access.password.to_string();
        }
        uri.query.auth_mechanism = self.access.is_external().then_some(SASLMechanism::External);
        match reactor::connect(uri, Box::new(wire::Wire::new(stream))).await {
            Ok(inner) => Ok(Connection {
                server,
                inner,
                idle: Default::default(),
                permits: Semaphore::new(MAX_PUBLISH_CHANNELS),
            }),
            Err(error) if error.to_string().contains("ACCESS_REFUSED") => {
                Err(exception("AmqpAuthenticationException", self.access.explain_refusal(&server)))
            }
            Err(error) if matches!(error.kind(), lapin::ErrorKind::IOError(_)) => {
                let message = self.access.explain_break(&server, &error);
                Err(exception("AmqpIOException", message).with_outage(is_lost(&error)))
            }
            Err(error) => {
                let message = format!("cannot connect to {server}: {error}");
                Err(exception("AmqpIOException", message).with_outage(is_lost(&error)))
            }
        }
    }
}

/// Whether the connection broke, or the broker closed it because it stops.
fn is_lost(error: &lapin::Error) -> bool {
    use lapin::ErrorKind::*;
    match error.kind() {
        IOError(error) => crate::kit::is_cut_off(error),
        InvalidConnectionState(_) | MissingHeartbeatError => true,
        _ => error.to_string().contains("CONNECTION_FORCED"),
    }
}

impl Broker for Settings {
    type Connection = Connection;

    async fn connect(&self) -> Result<Connection, Exception> {
        let network_failure = |cause: Exception| {
            let kind = if cause.is_a("java.net.ConnectException") {
                "AmqpConnectException"
            } else {
                "AmqpIOException"
            };
            exception(kind, cause.message().cloned().unwrap_or_default()).caused_by(cause)
        };
        self.access.connect(|server, stream| self.handshake(server, stream), network_failure).await
    }
}

pub(super) struct Connection {
    server: Server,
    inner: lapin::Connection,
    idle: parking_lot::Mutex<Vec<(Channel, Option<Consumer>)>>,
    permits: Semaphore,
}

impl Connection {
    /// The exception for a failed `action`, such as `publish to orders`.
    pub(super) fn failed(&self, action: impl Display, cause: impl Display) -> Exception {
        exception("AmqpIOException", format!("cannot {action} at {}: {cause}", self.server))
            .with_outage(!self.inner.status().connected())
    }

    pub(super) fn frame_max(&self) -> usize {
        (self.inner.configuration().frame_max() as usize).saturating_sub(wire::HEADROOM)
    }

    pub(super) async fn channel(&self) -> Result<Channel, Exception> {
        self.inner.create_channel().await.map_err(|error| self.failed("open a channel", error))
    }

    pub(super) async fn publish_channel(&self) -> Result<PublishChannel<'_>, Exception> {
        let permit = self.permits.acquire().await.ok();
        let idle =
            std::iter::from_fn(|| self.idle.lock().pop()).find(|(channel, _)| channel.status().connected());
        let (channel, replies) = match idle {
            Some(idle) => idle,
            None => {
                let channel = self.channel().await?;
                let confirming = channel.confirm_select(ConfirmSelectOptions::default()).await;
                confirming.map_err(|error| self.failed("ask for confirmations", error))?;
                (channel, None)
            }
        };
        Ok(PublishChannel { connection: self, channel, replies, _permit: permit })
    }
}

impl queue::Connection for Connection {
    fn is_open(&self) -> bool {
        self.inner.status().connected()
    }

    async fn lost(&self) -> Exception {
        while self.is_open() {
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
        exception("AmqpIOException", format!("lost the connection to {}", self.server))
    }

    async fn close(&self) {
        // Closing fails only if the connection is already gone.
        let _ = self.inner.close(REPLY_SUCCESS, "".into()).await;
    }
}

pub(super) struct Publication {
    pub exchange: ShortString,
    pub routing_key: ShortString,
    /// Whether it is a failure if no queue takes the message.
    pub mandatory: bool,
    pub properties: BasicProperties,
    pub body: Bytes,
}

/// A channel that carries one publication at a time. A returned message does not identify its publication, so
/// with several in flight the wrong one could be taken as delivered.
///
/// Dropping it closes the channel, which discards any late confirmation or reply.
pub(super) struct PublishChannel<'a> {
    connection: &'a Connection,
    channel: Channel,
    replies: Option<Consumer>,
    _permit: Option<SemaphorePermit<'a>>,
}

impl PublishChannel<'_> {
    /// Publishes a message, and waits for the broker's confirmation.
    pub(super) async fn publish(&self, publication: Publication) -> Result<(), Exception> {
        let Publication { exchange, routing_key, mandatory, properties, body } = publication;
        limits::check(&properties, self.connection.frame_max()).map_err(unconvertible)?;
        let place = || format!("the exchange `{exchange}` with the routing key `{routing_key}`");
        let failed = |cause: String| self.connection.failed(format!("publish to {}", place()), cause);
        let broke = |error: lapin::Error| match failed(error.to_string()) {
            failure if is_lost(&error) => failure.with_outage(true),
            failure => failure,
        };
        let options = BasicPublishOptions { mandatory, immediate: false };
        let publish =
            self.channel.basic_publish(exchange.clone(), routing_key.clone(), options, &body, properties);
        match async { publish.await?.await }.await.map_err(broke)? {
            Confirmation::Ack(None) => Ok(()),
            Confirmation::Ack(Some(_)) => Err(exception(
                "core.AmqpMessageReturnedException",
                format!("no queue is bound to {}", place()),
            )),
            // The queue is full, or its node is down.
            _ => Err(failed("the broker did not accept the message".into()).with_outage(true)),
        }
    }

    /// Starts consuming direct replies. It must be called before the request is published.
    pub(super) async fn listen(&mut self) -> Result<(), Exception> {
        if self.replies.is_none() {
            let options = BasicConsumeOptions { no_ack: true, ..BasicConsumeOptions::default() };
            let replies =
                self.channel.basic_consume(DIRECT_REPLY.into(), "".into(), options, FieldTable::default());
            self.replies =
                Some(replies.await.map_err(|error| self.connection.failed("await replies", error))?);
        }
        Ok(())
    }

    /// Waits for the reply with `correlation_id`, skipping duplicate replies to earlier requests.
    pub(super) async fn reply(&mut self, correlation_id: &ShortString) -> Result<Delivery, Exception> {
        while let Some(replies) = &mut self.replies
            && let Some(reply) = replies.next().await
        {
            let reply = reply.map_err(|error| self.connection.failed("receive the reply", error))?;
            if reply.properties.correlation_id().as_ref().is_none_or(|id| id == correlation_id) {
                return Ok(reply);
            }
        }
        Err(self.connection.failed("receive the reply", "the channel was closed"))
    }

    /// Returns the channel to the connection's pool.
    pub(super) fn finish(self) {
        self.connection.idle.lock().push((self.channel, self.replies));
    }
}
