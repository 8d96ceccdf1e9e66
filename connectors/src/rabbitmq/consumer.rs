//! Consumes queues, and answers requests.

use std::sync::Arc;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::{BoxStream, select_all};
use lapin::options::{BasicAckOptions, BasicConsumeOptions, BasicQosOptions, BasicRejectOptions};
use lapin::protocol::constants::REPLY_SUCCESS;
use lapin::types::ShortString;
use lapin::{Channel, message::Delivery as Received};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Exception, Exchange, Problem, Text, one_of, options};

use super::connection::{Connection, Publication, Settings};
use super::message::{self, DELIVERY_COUNT};
use super::topology::Topology;
use crate::kit::queue::{
    BROKER_TIMEOUT, Broker, ConsumerOptions, Delivery, FailurePolicy, QueueConsumer, QueueSource, Settlement,
    Subscription,
};
use crate::option_types::Bounded;

options! {
    pub(super) struct RabbitMqConsumerOptions {
        auto_declare: bool =
            Field::new("autoDeclare", Kind::Flag, "Declares the exchange, the queues and their bindings.")
                .default("true"),
        exclusive: bool = Field::flag(
            "exclusive",
            "No other consumer may read the queues. Further replicas wait, and are not ready.",
        ),
        acknowledge_mode: Text =
            Field::new("acknowledgeMode", Kind::Text, "`AUTO`, or `NONE`, which drops a message that fails.")
                .default("AUTO"),
        maximum_retry_attempts: Bounded<u32, 0, { u32::MAX as u64 }> = Field::new(
            "maximumRetryAttempts",
            Kind::Integer,
            "How often the route is run for a delivery that fails.",
        )
        .default("5"),
        retry_delay: Duration =
            Field::new("retryDelay", Kind::Duration, "The wait between those attempts.").default("1s"),
        reject_and_dont_requeue: Option<bool> = Field::new(
            "rejectAndDontRequeue",
            Kind::Flag,
            "After them, true rejects the message, so the broker dead-letters or drops it, and false puts it back. \
             By default it is rejected only if the endpoint names a dead letter exchange.",
        ),
    }
}

pub(super) struct RabbitMqSource {
    settings: Settings,
    topology: Topology,
    limits: ConsumerOptions,
    declares: bool,
    exclusive: bool,
}

pub(super) fn create(
    endpoint: &Endpoint<'_>,
    topology: Topology,
) -> Result<QueueConsumer<RabbitMqSource>, Problem> {
    let (limits, options) = (ConsumerOptions::read(endpoint)?, RabbitMqConsumerOptions::read(endpoint)?);
    let (consumers, declares, exclusive) = (limits.consumers(), options.auto_declare, options.exclusive);
    if exclusive && consumers > 1 {
        return Err(Problem::invalid("an `exclusive` consumer cannot have `concurrentConsumers`"));
    }
    let is_hidden = endpoint.environment().properties.may_hide();
    if topology.queues().is_empty() && topology.exchange().as_str().is_empty() && !is_hidden {
        return Err(Problem::new(Code::MissingOption, "the default exchange needs the option `queues`"));
    }
    let drops = one_of(&options.acknowledge_mode, &[("AUTO", false), ("NONE", true)])?;
    let asked = options.reject_and_dont_requeue;
    // By default, reject only if this endpoint declares the dead letter exchange. If that did not exist, a
    // rejected message would be lost.
    let rejects = asked.unwrap_or(declares && topology.keeps_rejected());
    let on_failure = FailurePolicy {
        attempts: options.maximum_retry_attempts.0.unwrap_or(1),
        delay: options.retry_delay,
        settlement: match (drops, rejects) {
            (true, _) => Settlement::Accept,
            (false, true) => Settlement::Fail,
            (false, false) => Settlement::Release,
        },
        may_use_up_deliveries: asked.is_some(),
    };
    let names = Vec::from_iter(topology.queues().iter().map(ShortString::as_str));
    let name = if names.is_empty() { topology.exchange().to_string() } else { names.join(",") };
    let source = RabbitMqSource { settings: Settings::of(endpoint)?, topology, limits, declares, exclusive };
    Ok(QueueConsumer::new(name, source, consumers, on_failure))
}

impl RabbitMqSource {
    async fn prepare(&self, connection: &Connection) -> Result<Vec<ShortString>, Exception> {
        if self.declares {
            self.topology.declare(connection).await?;
        }
        match self.topology.queues() {
            [] => Ok(vec![self.topology.private_queue(connection).await?]),
            named => Ok(named.to_vec()),
        }
    }

    async fn open(
        &self,
        connection: &Arc<Connection>,
        queues: &[ShortString],
    ) -> Result<RabbitMqSubscription, Exception> {
        let channel = connection.channel().await?;
        let mut streams = Vec::new();
        for queue in queues {
            let failed = |error| connection.failed(format!("consume the queue `{queue}`"), error);
            channel.basic_qos(self.limits.prefetch(), BasicQosOptions::default()).await.map_err(failed)?;
            let options = BasicConsumeOptions { exclusive: self.exclusive, ..BasicConsumeOptions::default() };
            let arguments = self.topology.consumer_arguments.clone();
            let deliveries =
                channel.basic_consume(queue.clone(), "".into(), options, arguments).await.map_err(failed)?;
            // End each queue's stream with `None`, because `select_all` would hide that one of them has
            // ended.
            let deliveries = deliveries.map(Some).chain(futures_util::stream::iter([None]));
            streams.push(futures_util::stream::repeat(queue.clone()).zip(deliveries).boxed());
        }
        let deliveries = select_all(streams).boxed();
        Ok(RabbitMqSubscription {
            connection: connection.clone(),
            channel,
            deliveries,
            replies: self.limits.replies(),
        })
    }
}

impl QueueSource for RabbitMqSource {
    type Connection = Connection;
    type Subscription = RabbitMqSubscription;

    async fn subscribe(&self) -> Result<(Arc<Connection>, Vec<RabbitMqSubscription>), Exception> {
        let connection = Arc::new(self.settings.connect().await?);
        let silent = |_| connection.failed("consume", "the broker does not answer");
        let queues =
            tokio::time::timeout(BROKER_TIMEOUT, self.prepare(&connection)).await.map_err(silent)??;
        let mut subscriptions = Vec::new();
        for _ in 0..self.limits.consumers() {
            subscriptions.push(
                tokio::time::timeout(BROKER_TIMEOUT, self.open(&connection, &queues))
                    .await
                    .map_err(silent)??,
            );
        }
        Ok((connection, subscriptions))
    }
}

/// One channel, with a consumer of each queue.
pub(super) struct RabbitMqSubscription {
    connection: Arc<Connection>,
    channel: Channel,
    deliveries: BoxStream<'static, (ShortString, Option<lapin::Result<Received>>)>,
    replies: bool,
}

impl Subscription for RabbitMqSubscription {
    type Tag = Received;

    async fn next(&mut self) -> Result<(Delivery, Received), Exception> {
        let (queue, received) = self.deliveries.next().await.unwrap_or_default();
        let failed = |cause: String| self.connection.failed(format!("consume the queue `{queue}`"), cause);
        let received = received.ok_or_else(|| failed("the broker has cancelled the consumer".into()))?;
        let mut received = received.map_err(|error| failed(error.to_string()))?;
        let id = received.properties.message_id().as_ref().map(|id| format!("/{id}")).unwrap_or_default();
        let wants_reply =
            self.replies && received.properties.reply_to().as_ref().is_some_and(|it| !it.as_str().is_empty());
        let has_delivery_limit =
            received.properties.headers().as_ref().is_some_and(|all| all.contains_key(DELIVERY_COUNT));
        let delivery = Delivery {
            message: message::read(&mut received),
            charset: message::charset_of(&received.properties).map(Text::from),
            source: format!("rabbitmq:{queue}{id}").into(),
            wants_reply,
            has_delivery_limit,
        };
        Ok((delivery, received))
    }

    async fn reply(&mut self, request: &Received, exchange: &Exchange) -> Result<(), Exception> {
        let address = request.properties.reply_to().as_ref().map_or("", ShortString::as_str);
        // Spring writes the address as `EXCHANGE/KEY`. A direct reply's address starts with `amq.`, and is
        // not split even if it has a slash.
        let (to, key) =
            address.split_once('/').filter(|_| !address.starts_with("amq.")).unwrap_or(("", address));
        let mut answer = exchange.clone();
        answer.message.headers.remove("CamelSpringRabbitmqReplyTo");
        let (mut properties, body) = message::write(&answer)?;
        if let Some(id) =
            request.properties.correlation_id().as_ref().or(request.properties.message_id().as_ref())
        {
            properties = properties.with_correlation_id(id.clone());
        }
        let channel = self.connection.publish_channel().await?;
        // Not mandatory, because the broker reports a direct reply as unroutable even when it was delivered.
        channel
            .publish(Publication {
                exchange: to.into(),
                routing_key: key.into(),
                mandatory: false,
                properties,
                body,
            })
            .await?;
        channel.finish();
        Ok(())
    }

    async fn settle(&mut self, received: Received, settlement: Settlement) -> Result<(), Exception> {
        let sent = match settlement {
            Settlement::Accept => received.ack(BasicAckOptions::default()).await,
            other => received.reject(BasicRejectOptions { requeue: other == Settlement::Release }).await,
        };
        let sent = sent.map_err(|error| self.connection.failed("acknowledge a message", error))?;
        sent.then_some(())
            .ok_or_else(|| self.connection.failed("acknowledge a message", "the channel was closed"))
    }

    async fn close(self) {
        // Closing fails only if the channel is already gone.
        let _ = self.channel.close(REPLY_SUCCESS, "".into()).await;
    }
}
