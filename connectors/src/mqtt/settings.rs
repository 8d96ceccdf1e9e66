//! The broker's addresses, the login and the client id, and how to open a stream to the broker.

use std::fmt::{self, Display};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use percent_encoding::percent_decode_str;
use rumqttc_v5::{LastWill, QoS};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, FromText, LONGEST_WAIT, Problem, Text, one_of, options};
use tokio::sync::Mutex;

use super::{CANNOT_CONNECT, Version};
use crate::broker_stream::{self, Stream};
use crate::kit::ClientCache;
use crate::kit::tls::Trust;
use crate::option_types::Bounded;
use crate::tls_stores::Stores;

options! {
    pub(super) struct ConnectionOptions {
        broker_url: Text = Field::new("brokerUrl", Kind::Text, "`tcp://HOST:PORT`, or `ssl://HOST:PORT` for TLS.")
            .default("tcp://localhost:1883"),
        server_uris: Option<Text> =
            Field::new("serverURIs", Kind::Text, "In place of `brokerUrl`: several, apart by commas, tried in order."),
        client_id: Option<Text> =
            Field::new("clientId", Kind::Text, "The client's name at the broker, which also names its session."),
        user_name: Option<Text> = Field::new("userName", Kind::Text, "The login.").aliases(&["username"]),
        password: Option<Text> = Field::new("password", Kind::Text, "Its password."),
        connection_timeout: u32 =
            Field::new("connectionTimeout", Kind::Integer, "The seconds that connecting may take; 0 is no limit.")
                .default("30"),
        keep_alive_interval: Bounded<u16, 0, 65535> =
            Field::new("keepAliveInterval", Kind::Integer, "The seconds between two pings; 0 sends none.")
                .default("60"),
        will_topic: Option<Text> =
            Field::new("willTopic", Kind::Text, "Where the broker publishes `willPayload` if the connection breaks."),
        will_payload: Option<Text> = Field::new("willPayload", Kind::Text, "The body of that message."),
        will_qos: Option<Quality> = Field::new("willQos", Kind::Integer, "Its QoS: by default 0, and 1 in MQTT 5."),
        will_retained: bool = Field::flag("willRetained", "Has the broker retain it."),
    }
}

/// A quality of service, as the value of an option or a header.
pub(super) struct Quality(pub QoS);

impl FromText for Quality {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("0", QoS::AtMostOnce), ("1", QoS::AtLeastOnce), ("2", QoS::ExactlyOnce)]).map(Self)
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Server {
    host: Text,
    port: u16,
    is_secure: bool,
}

impl Server {
    /// The problem does not quote `url`, which may hold a password.
    fn parse(url: &str) -> Result<Self, Problem> {
        let invalid = || Problem::invalid("the broker's address is not valid").help("write tcp://HOST:PORT");
        let (scheme, rest) = url.trim().split_once("://").ok_or_else(invalid)?;
        let is_secure = match scheme {
            "tcp" | "mqtt" => false,
            "ssl" | "mqtts" => true,
            "ws" | "wss" => {
                return Err(Problem::unsupported("MQTT transport", scheme).help("use tcp:// or ssl://"));
            }
            _ => return Err(invalid()),
        };
        let rest = rest.trim_end_matches('/');
        let (host, port) = match rest.rsplit_once(':').filter(|_| !rest.ends_with(']')) {
            Some((host, port)) => (host, port.parse().map_err(|_| invalid())?),
            None => (rest, if is_secure { 8883 } else { 1883 }),
        };
        let host = host.trim_matches(['[', ']']);
        if host.is_empty() || !host.chars().all(|it| it.is_ascii_alphanumeric() || "-._:".contains(it)) {
            return Err(invalid());
        }
        Ok(Self { host: host.into(), port, is_secure })
    }
}

impl Display for Server {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { host, port, .. } = self;
        if host.contains(':') { write!(out, "[{host}]:{port}") } else { write!(out, "{host}:{port}") }
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    pub version: Version,
    pub servers: Vec<Server>,
    trust: Trust,
    stores: Stores,
    pub client_id: Option<Text>,
    pub user_name: Option<Text>,
    pub password: Option<Text>,
    pub connection_timeout: Duration,
    pub keep_alive_seconds: u16,
    pub will: Option<LastWill>,
}

impl Settings {
    pub fn of(endpoint: &Endpoint<'_>, version: Version) -> Result<Self, Problem> {
        let options = ConnectionOptions::read(endpoint)?;
        let urls = options.server_uris.unwrap_or(options.broker_url);
        let servers = urls.split(',').map(Server::parse).collect::<Result<Vec<_>, _>>()?;
        let (trust, stores) = (Trust::read(endpoint)?, crate::store_options::read(endpoint)?);
        // In the operator's check, an option that seems to be missing may be in a Secret.
        if !endpoint.may_hide() {
            stores.check(&trust, "keyStoreLocation")?;
            let has_certificates = !trust.is_system() || stores != Stores::default();
            if has_certificates && servers.iter().any(|server| !server.is_secure) {
                let problem = Problem::invalid("certificates are given, but TLS is off");
                return Err(problem.help("write the broker's address with ssl://"));
            }
            if options.user_name.is_none() && options.password.is_some() && version == Version::Three {
                return Err(Problem::invalid("`password` is given without `userName`"));
            }
            if options.will_topic.is_some() != options.will_payload.is_some() {
                return Err(Problem::invalid("give both `willTopic` and `willPayload`"));
            }
        }
        if let Some(topic) = &options.will_topic {
            check_topic(topic).map_err(|why| Problem::invalid(format!("option `willTopic`: {why}")))?;
        }
        let usual_will_qos = if version == Version::Five { QoS::AtLeastOnce } else { QoS::AtMostOnce };
        let will = options.will_topic.zip(options.will_payload).map(|(topic, payload)| LastWill {
            topic: topic.to_string().into(),
            message: payload.to_string().into(),
            qos: options.will_qos.map_or(usual_will_qos, |it| it.0),
            retain: options.will_retained,
            properties: None,
        });
        Ok(Self {
            version,
            servers,
            trust,
            stores,
            client_id: options.client_id.filter(|id| !id.is_empty()),
            user_name: options.user_name,
            password: options.password,
            connection_timeout: match options.connection_timeout {
                0 => LONGEST_WAIT,
                seconds => Duration::from_secs(seconds.into()),
            },
            keep_alive_seconds: options.keep_alive_interval.0.unwrap_or_default(),
            will,
        })
    }

    pub fn location(&self) -> String {
        Vec::from_iter(self.servers.iter().map(Server::to_string)).join(",")
    }

    /// The shared state of the client id `id` on this broker.
    pub fn client_named(&self, id: &str) -> Arc<NamedClient> {
        static CLIENTS: LazyLock<ClientCache<(String, Text), NamedClient>> =
            LazyLock::new(ClientCache::default);
        CLIENTS.get_or_create((self.location(), id.into()), |(_, id)| NamedClient {
            id: id.clone(),
            lock: Arc::default(),
            is_consumer: AtomicBool::new(false),
        })
    }

    pub async fn open(&self, server: &Server) -> Result<Stream, Exception> {
        let failed = |cause, error: std::io::Error| {
            self.version.network_failure(
                CANNOT_CONNECT,
                cause,
                format!("cannot connect to {server}: {error}"),
            )
        };
        let tls = server.is_secure.then_some((&self.trust, &self.stores));
        broker_stream::open(&server.host, server.port, tls, failed).await
    }

    /// Describes a connection that broke before the broker had answered the login.
    pub fn explain_break(&self, server: &Server, error: impl Display) -> String {
        let cause = if server.is_secure { self.stores.explain_break(error) } else { error.to_string() };
        format!("cannot connect to {server}: {cause}")
    }
}

/// What the endpoints of this process share if they have the same client id on one broker.
pub(super) struct NamedClient {
    pub id: Text,
    /// Held by the open connection, since the broker would end that one for a second. So after a reload the new
    /// consumer waits until the old one has acknowledged its last message.
    pub lock: Arc<Mutex<()>>,
    pub is_consumer: AtomicBool,
}

/// A client id of letters and digits, within the 23 bytes that every broker must take.
pub(super) fn client_id_from(number: u64) -> Text {
    format!("sarban{number:016x}").into()
}

/// The topic or filter in the endpoint's path. As in Camel, `%23` stands for `#`.
pub(super) fn topic_of(endpoint: &Endpoint<'_>) -> Result<Text, Problem> {
    Ok(percent_decode_str(endpoint.required_path("a topic")?).decode_utf8_lossy().into())
}

/// Checks a topic that is published to. A broker would end the connection for a bad one, with all its sends.
pub(super) fn check_topic(topic: &str) -> Result<(), &'static str> {
    match topic.contains(['+', '#']) {
        true => Err("a topic that is published to cannot hold the wildcards + and #"),
        false if topic.is_empty() => Err("a topic cannot be empty"),
        false => check_text(topic),
    }
}

/// Checks any text in a packet.
pub(super) fn check_text(text: &str) -> Result<(), &'static str> {
    let is_noncharacter =
        |it: char| matches!(it, '\u{fdd0}'..='\u{fdef}') || u32::from(it) & 0xfffe == 0xfffe;
    match text.contains(|it: char| it.is_control() || is_noncharacter(it)) {
        true => Err("a topic or a property cannot hold control characters"),
        false if text.len() > usize::from(u16::MAX) => {
            Err("a topic or a property cannot be over 65,535 bytes")
        }
        false => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_has_a_scheme_a_host_and_perhaps_a_port() {
        let read = |url| Server::parse(url).ok().map(|server| server.to_string());
        let good = ["tcp://mq", "ssl://mq/", " tcp://mq.a:7", "tcp://[::1]", "ssl://[::1]:7"].map(read);
        assert_eq!(good.map(Option::unwrap), ["mq:1883", "mq:8883", "mq.a:7", "[::1]:1883", "[::1]:7"]);
        for bad in ["mq:1883", "tcp://", "tcp://mq:70000", "tcp://u:p@mq:1", "tcp://mq/a", "ws://mq"] {
            assert_eq!(read(bad), None, "{bad}");
        }
    }
}
