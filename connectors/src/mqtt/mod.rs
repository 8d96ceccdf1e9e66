//! `paho:` and `paho-mqtt5:`, over MQTT 3.1.1 and 5.
//!
//! The [`consumer`] and the [`producer`] each have a [`connection`], which is made from their [`settings`] and speaks
//! in [`packet`]s. [`properties`] maps the properties of an MQTT 5 message to a header.
//!
//! rumqttc reads and writes the packets, but its event loop is not used. That loop reconnects and sends again by
//! itself, where a producer must make one attempt, and each version of the protocol has a loop with another interface.

mod connection;
mod consumer;
mod login;
mod packet;
mod producer;
mod properties;
mod settings;

use std::sync::Arc;

use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::model::Shape;
use sarban_engine::{Exception, Problem};

use self::consumer::{ConsumerOptions, SessionOptions3, SessionOptions5};
use self::producer::{ProducerOptions, Publisher, WindowOptions};
use self::settings::ConnectionOptions;
use crate::kit::ClientCache;
use crate::kit::queue::SharedConnection;
use crate::kit::tls::Trust;
use crate::store_options::StoreOptions;

static PAHO: Scheme = Scheme {
    names: &["paho"],
    path_options: &["topic"],
    producer: Some(&Shape::new(
        "paho:TOPIC",
        "Publishes with MQTT 3.1.1, and waits for the broker's confirmation.",
        &[
            ConnectionOptions::FIELDS,
            Trust::FIELDS,
            StoreOptions::FIELDS,
            ProducerOptions::FIELDS,
            WindowOptions::FIELDS,
        ],
    )),
    consumer: Some(&Shape::new(
        "paho:FILTER",
        "Subscribes with MQTT 3.1.1, and acknowledges each message after its route has finished.",
        &[
            ConnectionOptions::FIELDS,
            Trust::FIELDS,
            StoreOptions::FIELDS,
            ConsumerOptions::FIELDS,
            SessionOptions3::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

static PAHO_MQTT5: Scheme = Scheme {
    names: &["paho-mqtt5"],
    path_options: &["topic"],
    producer: Some(&Shape::new(
        "paho-mqtt5:TOPIC",
        "Publishes with MQTT 5, and waits for the broker's confirmation.",
        &[ConnectionOptions::FIELDS, Trust::FIELDS, StoreOptions::FIELDS, ProducerOptions::FIELDS],
    )),
    consumer: Some(&Shape::new(
        "paho-mqtt5:FILTER",
        "Subscribes with MQTT 5, and acknowledges each message after its route has finished.",
        &[
            ConnectionOptions::FIELDS,
            Trust::FIELDS,
            StoreOptions::FIELDS,
            ConsumerOptions::FIELDS,
            SessionOptions5::FIELDS,
        ],
    )),
    lenient: false,
    listens: false,
};

/// Paho's reason codes for the failures that the client itself finds.
const TIMED_OUT: u16 = 32000;
const CANNOT_CONNECT: u16 = 32103;
const CONNECTION_LOST: u16 = 32109;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Version {
    /// MQTT 3.1.1.
    Three,
    Five,
}

impl Version {
    /// Paho's exception. `reason_code` is the broker's, or one of the client's own.
    fn failure(self, reason_code: u16, message: String) -> Exception {
        let kind = match (self, reason_code) {
            (Self::Three, 4 | 5) => "org.eclipse.paho.client.mqttv3.MqttSecurityException",
            (Self::Three, _) => "org.eclipse.paho.client.mqttv3.MqttException",
            (Self::Five, _) => "org.eclipse.paho.mqttv5.common.MqttException",
        };
        Exception::new(kind, message).with_detail("reasonCode", i32::from(reason_code))
    }

    /// A failure of the network, with the exception of Java's sockets as its cause.
    fn network_failure(self, reason_code: u16, cause: &str, message: String) -> Exception {
        self.failure(reason_code, message.clone()).caused_by(Exception::new(cause, message))
    }

    fn timeout(self, message: String) -> Exception {
        self.network_failure(TIMED_OUT, "java.net.SocketTimeoutException", message)
    }
}

/// Whether a broker's reason for a refusal is that it is unavailable, busy, or over a quota or a rate.
fn is_unavailable(reason_code: u8) -> bool {
    matches!(reason_code, 3 | 0x88 | 0x89 | 0x97 | 0x9F)
}

fn illegal(message: impl Into<sarban_engine::Text>) -> Exception {
    Exception::new("java.lang.IllegalArgumentException", message)
}

pub(crate) struct Mqtt {
    version: Version,
    connections: ClientCache<Publisher, SharedConnection<Publisher>>,
}

impl Mqtt {
    pub(crate) fn both() -> [Self; 2] {
        [Version::Three, Version::Five].map(|version| Self { version, connections: ClientCache::default() })
    }
}

impl Component for Mqtt {
    fn scheme(&self) -> &'static Scheme {
        match self.version {
            Version::Three => &PAHO,
            Version::Five => &PAHO_MQTT5,
        }
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let publisher = Publisher::of(endpoint, self.version)?;
        let connection = self.connections.get_or_create(publisher, |it| SharedConnection::new(it.clone()));
        Ok(Arc::new(producer::MqttProducer::new(endpoint, self.version, connection)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(consumer::MqttConsumer::of(endpoint, self.version)?))
    }
}
