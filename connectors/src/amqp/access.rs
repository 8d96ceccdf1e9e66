//! A broker's addresses and login, and how to open a TCP or TLS stream to it.

use std::fmt::{self, Display};

use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Problem, Text, options};

use crate::broker_stream::{self, Stream};
use crate::kit::queue::BROKER_TIMEOUT;
use crate::kit::tls::Trust;
use crate::option_types::{Bounded, Named};
use crate::tls_stores::Stores;

options! {
    /// The address of a single server, and the login.
    pub(crate) struct AccessOptions {
        host: Named<Text> =
            Field::new("host", Kind::Text, "The broker's host.").aliases(&["hostname"]).default("localhost"),
        port: Bounded<u16, 1, 65535> =
            Field::new("port", Kind::Integer, "The broker's AMQP port: 5672, or 5671 with TLS.")
                .aliases(&["portNumber"]),
        use_ssl: bool = Field::flag("useSsl", "Connects with TLS.").aliases(&["useSSL"]),
        username: Option<Text> = Field::new("username", Kind::Text, "The login.").aliases(&["userName"]),
        password: Option<Text> = Field::new("password", Kind::Text, "Its password."),
        // The engine reads the bean, and supplies its settings as options.
        _connection_factory: Option<Text> = Field::new(
            "connectionFactory",
            Kind::Text,
            "`#NAME` of a connection factory bean, which gives the broker and the login.",
        ),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Server {
    pub host: Text,
    port: u16,
    pub tls: bool,
}

impl Server {
    fn new(host: &str, port: Option<u16>, tls: bool) -> Option<Self> {
        let is_host =
            !host.is_empty() && host.chars().all(|it| it.is_ascii_alphanumeric() || "-._:".contains(it));
        is_host.then(|| Self { host: host.into(), port: port.unwrap_or(if tls { 5671 } else { 5672 }), tls })
    }

    /// `HOST` or `HOST:PORT`, with an IPv6 address in brackets.
    pub(crate) fn parse(text: &str, tls: bool) -> Option<Self> {
        let (host, port) = match text.strip_prefix('[') {
            Some(rest) => rest.split_once(']')?,
            None => text.split_at(text.find(':').unwrap_or(text.len())),
        };
        let port = match port {
            "" => None,
            _ => Some(port.strip_prefix(':')?.parse().ok().filter(|port| *port > 0)?),
        };
        Self::new(host, port, tls)
    }
}

impl Display for Server {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { host, port, .. } = self;
        if host.contains(':') { write!(out, "[{host}]:{port}") } else { write!(out, "{host}:{port}") }
    }
}

/// The servers of one broker, and the credentials for them.
#[derive(Clone, PartialEq)]
pub(crate) struct Access {
    servers: Vec<Server>,
    trust: Trust,
    stores: Stores,
    pub username: Option<Text>,
    pub password: Text,
}

impl Access {
    /// Reads the options. `list` is the connector's option that names several servers in place of `host` and
    /// `port`. `read` parses its text, and is told whether `useSsl` is set.
    pub(crate) fn of(
        endpoint: &Endpoint<'_>,
        list: &Named<Option<Text>>,
        read: fn(&str, bool) -> Result<Vec<Server>, Problem>,
    ) -> Result<Self, Problem> {
        let AccessOptions { host, port: Bounded(port), use_ssl: tls, username, password, .. } =
            AccessOptions::read(endpoint)?;
        let in_uri =
            |names: &[&str]| endpoint.uri().options().iter().any(|(name, _)| names.contains(&&**name));
        // An endpoint that names its own servers, as a Kamelet does, overrides the component's `host` and `port`.
        let overrides = in_uri(&[list.name]) && !in_uri(&["host", "hostname", "port", "portNumber"]);
        let servers = match &list.value {
            Some(_) if !overrides && (port.is_some() || host.given.is_some()) => {
                return Err(Problem::invalid(format!("give either `{}` or `host` and `port`", list.name)));
            }
            Some(text) => read(text, tls)?,
            None => {
                let server = Server::new(&host.value, port, tls);
                vec![server.ok_or_else(|| Problem::invalid("option `host` is not a host name"))?]
            }
        };

        let (trust, stores) = (Trust::read(endpoint)?, crate::store_options::read(endpoint)?);
        // In the operator's check, an option that seems to be missing may be in a Secret.
        if !endpoint.may_hide() {
            stores.check(&trust, "keyStoreLocation")?;
            let for_tls = [
                ("trustedCertificates", !trust.is_system()),
                ("trustStoreLocation", stores.authorities.is_some()),
                ("keyStoreLocation", stores.key.is_some()),
            ];
            if let Some((option, _)) = for_tls.iter().find(|(_, is_given)| *is_given)
                && servers.iter().any(|server| !server.tls)
            {
                let problem = Problem::invalid(format!("`{option}` is given, but TLS is off"));
                return Err(problem.help("set useSsl=true"));
            }
            if username.is_none() && password.is_some() {
                return Err(Problem::invalid("`password` is given without `username`"));
            }
        }
        Ok(Self { servers, trust, stores, username, password: password.unwrap_or_default() })
    }

    /// Whether the client's certificate is its login, by the SASL mechanism EXTERNAL.
    pub(crate) fn is_external(&self) -> bool {
        self.username.is_none() && self.stores.key.is_some()
    }

    /// The message for a login that `server` has refused.
    pub(crate) fn explain_refusal(&self, server: &Server) -> String {
        format!(
            "{server} refused the login{}",
            if self.is_external() { " by client certificate" } else { "" }
        )
    }

    /// The message for a connection that broke during the login.
    pub(crate) fn explain_break(&self, server: &Server, error: impl Display) -> String {
        let cause = if server.tls { self.stores.explain_break(error) } else { error.to_string() };
        format!("cannot connect to {server}: {cause}")
    }

    pub(crate) fn location(&self) -> String {
        Vec::from_iter(self.servers.iter().map(Server::to_string)).join(",")
    }

    /// Tries the servers in order until `handshake` succeeds with one. `network_failure` wraps a network
    /// error in the connector's own exception.
    pub(crate) async fn connect<C, F: Future<Output = Result<C, Exception>>>(
        &self,
        handshake: impl Fn(Server, Stream) -> F,
        network_failure: fn(Exception) -> Exception,
    ) -> Result<C, Exception> {
        let mut failure = None;
        for server in &self.servers {
            let attempt =
                async { handshake(server.clone(), self.open(server).await.map_err(network_failure)?).await };
            let silent = |_| {
                let message = format!("{server} did not answer in {} s", BROKER_TIMEOUT.as_secs());
                Err(network_failure(Exception::new("java.net.SocketTimeoutException", message)))
            };
            match tokio::time::timeout(BROKER_TIMEOUT, attempt).await.unwrap_or_else(silent) {
                Ok(connection) => return Ok(connection),
                Err(exception) => _ = failure.get_or_insert(exception),
            }
        }
        Err(failure
            .unwrap_or_else(|| Exception::new("java.lang.IllegalStateException", "no server is given")))
    }

    async fn open(&self, server: &Server) -> Result<Stream, Exception> {
        let failed = |kind, error| Exception::new(kind, format!("cannot connect to {server}: {error}"));
        let tls = server.tls.then_some((&self.trust, &self.stores));
        broker_stream::open(&server.host, server.port, tls, failed).await
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_server_is_a_host_with_an_optional_port() {
        let read = |text, tls| Server::parse(text, tls).map(|server| server.to_string());
        let good = [read("mq", false), read("mq", true), read("mq.a:61616", true), read("[::1]:7", false)];
        assert_eq!(good.map(Option::unwrap), ["mq:5672", "mq:5671", "mq.a:61616", "[::1]:7"]);
        for bad in ["", ":1", "mq:", "mq:0", "mq:70000", "u:p@mq", "mq/a", "[::1", "[::1]7", "mq:1?a=b"] {
            assert_eq!(read(bad, false), None, "{bad}");
        }
    }
}
