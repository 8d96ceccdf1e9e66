//! The producer, which publishes each message once and waits for the broker's answer.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use bytes::Bytes;
use rumqttc_v5::{Connect, Publish, QoS};
use sarban_engine::convert::body_bytes;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Exchange, FailureRecord, FromText, Problem, Text, Value, options};
use tokio::time::timeout;

use super::connection::Connection;
use super::settings::{NamedClient, Quality, Settings, check_topic, client_id_from, topic_of};
use super::{Version, illegal, properties};
use crate::kit::queue::{Broker, SharedConnection};
use crate::option_types::{Bounded, NonZeroDuration};

/// How many sends may await their confirmation in MQTT 5, unless the broker allows fewer.
const MAX_UNCONFIRMED: u16 = 1000;
const PACKET_TOO_LARGE: u8 = 149;

options! {
    pub(super) struct ProducerOptions {
        qos: Quality = Field::new("qos", Kind::Integer, "The QoS. At 0 the broker confirms nothing.").default("2"),
        retained: bool = Field::flag("retained", "Has the broker keep the message for later subscribers."),
        confirm_timeout: NonZeroDuration =
            Field::new("confirmTimeout", Kind::Duration, "How long the broker may take to confirm a message.")
                .default("30s"),
    }
}

options! {
    pub(super) struct WindowOptions {
        max_inflight: Bounded<u16, 1, 65535> =
            Field::new("maxInflight", Kind::Integer, "How many sends may await their confirmation. Others wait.")
                .default("10"),
    }
}

/// The settings of a connection that producers share.
#[derive(Clone)]
pub(super) struct Publisher {
    settings: Settings,
    max_unconfirmed: u16,
    client: Option<Arc<NamedClient>>,
}

impl PartialEq for Publisher {
    fn eq(&self, other: &Self) -> bool {
        self.settings == other.settings && self.max_unconfirmed == other.max_unconfirmed
    }
}

impl Publisher {
    pub fn of(endpoint: &Endpoint<'_>, version: Version) -> Result<Self, Problem> {
        let settings = Settings::of(endpoint, version)?;
        let max_unconfirmed = match version {
            Version::Three => WindowOptions::read(endpoint)?.max_inflight.0.unwrap_or(1),
            Version::Five => MAX_UNCONFIRMED,
        };
        let client = settings.client_id.as_ref().map(|id| settings.client_named(id));
        Ok(Self { settings, max_unconfirmed, client })
    }
}

impl Broker for Publisher {
    type Connection = Connection;

    async fn connect(&self) -> Result<Connection, Exception> {
        let settings = &self.settings;
        let (client_id, lock) = match &self.client {
            None => (client_id_from(fastrand::u64(..)).into(), None),
            // Under a consumer's id, this clean session would delete the consumer's, with all its messages.
            Some(client) if client.is_consumer.load(Ordering::Relaxed) => {
                (format!("{}-{:08x}", client.id, fastrand::u32(..)), None)
            }
            Some(client) => {
                let lock = timeout(settings.connection_timeout, client.lock.clone().lock_owned()).await;
                let in_use =
                    |_| illegal(format!("a producer with other options has the clientId {}", client.id));
                (client.id.to_string(), Some(lock.map_err(in_use)?))
            }
        };
        let connect = Connect {
            keep_alive: settings.keep_alive_seconds,
            client_id,
            clean_start: true,
            properties: None,
        };
        Ok(Connection::open(settings, connect, self.max_unconfirmed, lock).await?.0)
    }
}

pub(super) struct MqttProducer {
    connection: Arc<SharedConnection<Publisher>>,
    version: Version,
    topic: Text,
    qos: QoS,
    is_retained: bool,
    confirm_timeout: Duration,
    /// For all servers together, and including the wait behind other messages that are trying to connect.
    connect_timeout: Duration,
}

impl MqttProducer {
    pub fn new(
        endpoint: &Endpoint<'_>,
        version: Version,
        connection: Arc<SharedConnection<Publisher>>,
    ) -> Result<Self, Problem> {
        let (options, settings) = (ProducerOptions::read(endpoint)?, Settings::of(endpoint, version)?);
        let topic = topic_of(endpoint)?;
        check_topic(&topic).map_err(Problem::invalid)?;
        Ok(Self {
            connection,
            version,
            topic,
            qos: options.qos.0,
            is_retained: options.retained,
            confirm_timeout: options.confirm_timeout.0,
            connect_timeout: settings.connection_timeout * (settings.servers.len() as u32 + 1),
        })
    }

    /// The value of one of Camel's three headers, whose names begin in another way for each version.
    fn header<T: FromText>(&self, exchange: &Exchange, names: [&str; 2]) -> Result<Option<T>, Exception> {
        let name = names[usize::from(self.version == Version::Five)];
        let text = exchange.routing_header(name).and_then(Value::to_text);
        let parsed = text.map(|text| T::from_text(&text)).transpose();
        parsed.map_err(|problem| illegal(format!("Invalid header {name}: {}", problem.message)))
    }

    fn packet(&self, exchange: &Exchange) -> Result<Publish, Exception> {
        let topic = self.header(exchange, ["CamelPahoOverrideTopic", "CamelPahoMqtt5OverrideTopic"])?;
        let topic: Text = topic.unwrap_or_else(|| self.topic.clone());
        check_topic(&topic).map_err(illegal)?;
        let qos =
            self.header(exchange, ["CamelPahoQos", "CamelPahoMqtt5Qos"])?.map_or(self.qos, |Quality(it)| it);
        let json = FailureRecord::json_body(exchange).map(|json| Bytes::from(json.to_string()));
        let payload = match json.or_else(|| body_bytes(exchange)) {
            None if exchange.dead_letter().is_none() => {
                return Err(Exception::new("java.lang.NullPointerException", "the message has no body"));
            }
            payload => payload.unwrap_or_default(),
        };
        let mut publish = Publish::new(topic, qos, payload, None);
        publish.retain = self
            .header(exchange, ["CamelPahoRetained", "CamelPahoMqtt5Retained"])?
            .unwrap_or(self.is_retained);
        if self.version == Version::Five {
            if let Some(header) = exchange.routing_header(properties::HEADER).filter(|it| !it.is_null()) {
                let is_utf8 = str::from_utf8(&publish.payload).is_ok();
                publish.properties = Some(properties::from_header(header, is_utf8)?);
            }
            if let Some(record) = FailureRecord::of(exchange) {
                properties::add_record(publish.properties.get_or_insert_default(), &record);
                // At QoS 2 a broker may answer before it has looked for a subscriber.
                if publish.qos == QoS::ExactlyOnce {
                    publish.qos = QoS::AtLeastOnce;
                }
            }
        }
        Ok(publish)
    }

    async fn publish(&self, exchange: &Exchange) -> Result<(), Exception> {
        let publish = self.packet(exchange)?;
        let is_retained = publish.retain;
        let connection = timeout(self.connect_timeout, self.connection.get()).await;
        let connection =
            connection.map_err(|_| self.version.timeout("the broker did not answer in time".into()))??;
        let reason = connection.publish(publish, self.confirm_timeout).await?;
        let is_letter = exchange.dead_letter().is_some();
        let failure = |message| self.version.failure(reason.code.into(), message);
        if reason.is_refusal() {
            let exception = failure(format!("the broker does not take the message: {}", reason.name))
                .with_outage(super::is_unavailable(reason.code));
            Err(if is_letter && reason.code == PACKET_TOO_LARGE {
                exception.for_oversized_letter()
            } else {
                exception
            })
        } else if is_letter && reason.is_unheard() && !is_retained {
            Err(failure("the topic has no subscriber, so the broker has dropped the dead letter".into()))
        } else {
            Ok(())
        }
    }
}

impl Producer for MqttProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.publish(exchange))
    }
}
