//! The address and the options that SFTP and FTP have in common.

use std::net::Ipv6Addr;
use std::path::PathBuf;
use std::time::Duration;

use percent_encoding::percent_decode_str;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Problem, Text, options};

use crate::file::fixed_folder;
use crate::option_types::{Bounded, NonZeroDuration};

options! {
    pub(super) struct ServerOptions {
        host: Option<Text> = Field::new("host", Kind::Text, "The server, unless the URI names it."),
        port: Bounded<u16, 1, 65535> = Field::new(
            "port",
            Kind::Integer,
            "Its port, unless the URI has one. If absent, 22 for SFTP and otherwise 21.",
        ),
        directory_name: Option<Text> = Field::new(
            "directoryName",
            Kind::Text,
            "The folder, unless the URI names one. It is relative to the folder in which the login begins.",
        ),
        username: Option<Text> = Field::new("username", Kind::Text, "The user, in place of one in the URI."),
        password: Option<Text> = Field::new("password", Kind::Text, "The user's password."),
        connect_timeout: NonZeroDuration =
            Field::new("connectTimeout", Kind::Duration, "The longest wait to connect and log in.").default("10s"),
        timeout: NonZeroDuration = Field::new(
            "timeout",
            Kind::Duration,
            "The longest wait for an answer, or for the next part of a transfer.",
        )
        .default("30s"),
        so_timeout: Option<Duration> =
            Field::new("soTimeout", Kind::Duration, "Takes the place of `timeout`, unless it is 0."),
        maximum_reconnect_attempts: Bounded<u32, 0, 100> = Field::new(
            "maximumReconnectAttempts",
            Kind::Integer,
            "How often to try to connect, and at least once. An error handler sees all of them as one attempt.",
        )
        .default("1"),
        reconnect_delay: Duration =
            Field::new("reconnectDelay", Kind::Duration, "The wait between them.").default("1s"),
        disconnect: bool = Field::flag("disconnect", "Closes the connection after each poll or send."),
    }
}

options! {
    pub(super) struct LeaseOptions {
        read_lock_timeout: Duration = Field::new(
            "readLockTimeout",
            Kind::Duration,
            "With a `readLock` that locks: how long a lock holds once its consumer has stopped renewing it.",
        )
        .default("20s"),
    }
}

impl LeaseOptions {
    pub(super) fn duration(endpoint: &Endpoint<'_>) -> Result<Duration, Problem> {
        let duration = Self::read(endpoint)?.read_lock_timeout;
        if duration < Duration::from_secs(1) {
            return Err(Problem::invalid("option `readLockTimeout` must be at least 1s"));
        }
        Ok(duration)
    }
}

/// Endpoints share their connections if these and their protocol's settings are equal.
#[derive(Clone, PartialEq)]
pub(super) struct Settings {
    pub(super) scheme: Text,
    /// An IPv6 address has no brackets here.
    pub(super) host: Text,
    pub(super) port: u16,
    pub(super) user: Option<Text>,
    pub(super) password: Option<Text>,
    pub(super) connect_timeout: Duration,
    pub(super) timeout: Duration,
    pub(super) connect_attempts: u32,
    pub(super) reconnect_delay: Duration,
    pub(super) disconnects: bool,
}

impl Settings {
    /// Reads `USER:PASSWORD@HOST:PORT/FOLDER` and the options. It also returns the folder.
    pub(super) fn read(endpoint: &Endpoint<'_>, default_port: u16) -> Result<(Self, PathBuf), Problem> {
        let (options, uri) = (ServerOptions::read(endpoint)?, endpoint.uri());
        let (authority, folder) = uri.path().split_once('/').unwrap_or((uri.path(), ""));
        let (login, address) = authority.rsplit_once('@').unwrap_or(("", authority));
        let (user, password) = login.split_once(':').unwrap_or((login, ""));
        // The text is not quoted, since it may be a part of a password.
        let (host, port) = split_address(address).ok_or_else(|| {
            Problem::invalid(format!("`{}:` needs HOST or HOST:PORT before the folder", uri.scheme()))
                .help("give a password with special characters as the option `password`")
        })?;
        let host = match decoded(host).or(options.host) {
            Some(host) => host,
            None if endpoint.may_hide() => Text::default(),
            None => {
                let message = format!("`{}:` needs a host after the colon", uri.scheme());
                return Err(Problem::new(Code::MissingOption, message));
            }
        };
        let folder = decoded(folder).or(options.directory_name).unwrap_or_default();
        let settings = Self {
            scheme: uri.scheme().clone(),
            host,
            port: port.or(options.port.0).unwrap_or(default_port),
            user: options.username.or(decoded(user)),
            password: options.password.or(decoded(password)),
            connect_timeout: options.connect_timeout.0,
            timeout: options.so_timeout.filter(|it| !it.is_zero()).unwrap_or(options.timeout.0),
            connect_attempts: options.maximum_reconnect_attempts.0.unwrap_or_default(),
            reconnect_delay: options.reconnect_delay,
            disconnects: options.disconnect,
        };
        // As in Camel, the folder is relative however many slashes lead it.
        Ok((settings, fixed_folder(&folder)?.trim_matches('/').into()))
    }

    /// `HOST:PORT`
    pub(super) fn address(&self) -> String {
        match self.host.contains(':') {
            true => format!("[{}]:{}", self.host, self.port),
            false => format!("{}:{}", self.host, self.port),
        }
    }
}

fn decoded(text: &str) -> Option<Text> {
    (!text.is_empty()).then(|| percent_decode_str(text).decode_utf8_lossy().into())
}

fn split_address(address: &str) -> Option<(&str, Option<u16>)> {
    let (host, port) = match address.strip_prefix('[') {
        Some(rest) => rest.split_once(']').filter(|(host, _)| host.parse::<Ipv6Addr>().is_ok())?,
        None => Some(address.split_at(address.find(':').unwrap_or(address.len())))
            .filter(|(host, _)| host.chars().all(|it| it.is_alphanumeric() || "-._".contains(it)))?,
    };
    match port {
        "" => Some((host, None)),
        _ => Some((host, Some(port.strip_prefix(':')?.parse().ok().filter(|port| *port > 0)?))),
    }
}
