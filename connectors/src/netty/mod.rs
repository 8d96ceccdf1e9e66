//! `netty:tcp://`, a TCP server and client that exchange lines or plain text.

mod connection;
mod consumer;
mod producer;

use std::sync::Arc;

use sarban_engine::endpoint::{Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Problem, Text, one_of, options};

use self::connection::Settings;
use self::consumer::{Listeners, Server, ServerOptions};
use self::producer::{Client, ClientOptions};

options! {
    struct AddressOptions {
        protocol: Text = Field::new("protocol", Kind::Text, "Only `tcp`.").default("tcp"),
        host: Option<Text> = Field::new("host", Kind::Text, "The host, if the URI has none."),
        port: Option<usize> = Field::new("port", Kind::Integer, "The port, if the URI has none."),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["netty", "netty4"],
    path_options: &[],
    producer: Some(&Shape::new(
        "netty:tcp://HOST:PORT",
        "Writes the body to a TCP connection, and reads the reply.",
        &[AddressOptions::FIELDS, Settings::FIELDS, ClientOptions::FIELDS],
    )),
    consumer: Some(&Shape::new(
        "netty:tcp://HOST:PORT",
        "Listens on a TCP port, takes each line or each read as a message, and replies with the body.",
        &[AddressOptions::FIELDS, Settings::FIELDS, ServerOptions::FIELDS],
    )),
    lenient: false,
    listens: false,
};

#[derive(Default)]
pub(crate) struct Netty {
    listeners: Arc<Listeners>,
}

/// The endpoint's `HOST:PORT`.
fn address(endpoint: &Endpoint<'_>) -> Result<String, Problem> {
    let (options, path) = (AddressOptions::read(endpoint)?, endpoint.uri().path().as_str());
    let (protocol, written) = path.split_once("://").unwrap_or((&options.protocol, path));
    if one_of(protocol, &[("tcp", false), ("udp", true)])? {
        return Err(Problem::unsupported("`netty` protocol", protocol));
    }
    let address = match (written.trim_end_matches('/'), options.host, options.port) {
        ("", Some(host), Some(port)) => format!("{host}:{port}"),
        (written, None, None) => written.into(),
        _ => String::new(),
    };
    let is_host = |host: &str| !host.is_empty() && !host.contains(['/', '@', ' ']);
    match address.rsplit_once(':') {
        Some((host, port)) if is_host(host) && port.parse::<u16>().is_ok() => Ok(address),
        _ => Err(Problem::invalid("`netty:` needs an address, as in netty:tcp://HOST:PORT")),
    }
}

impl Component for Netty {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(Client::new(
            address(endpoint)?,
            Settings::read(endpoint)?,
            ClientOptions::read(endpoint)?,
        )))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(Server {
            address: address(endpoint)?,
            settings: Settings::read(endpoint)?,
            options: ServerOptions::read(endpoint)?,
            listeners: self.listeners.clone(),
        }))
    }
}
