//! The connections to one server. They are made when they are needed, and all functions here block.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex};
use tokio::net::TcpStream;
use tokio::sync::Semaphore;

use super::connection::{Connection, Protocol, Refusal, wait_for};
use super::options::Settings;
use crate::file::system::{Outage, Server};

const MAX_CONNECTIONS: usize = 8;
/// Sends leave some connections to the consumers.
const MAX_SENDS: usize = 6;
/// A connection that has been idle for longer is tested before it is used.
const MAX_UNTESTED: Duration = Duration::from_secs(1);

/// An unused connection, and when it was returned.
type Idle = (Box<dyn Connection>, Instant);

pub(super) struct Pool {
    pub(super) settings: Settings,
    pub(super) protocol: Box<dyn Protocol>,
    pub(super) server: Server,
    /// The temporary files of uploads that broke off. A later upload removes them.
    pub(super) leftovers: Mutex<Vec<PathBuf>>,
    /// It is held during an append, so that the parts of two messages do not mix.
    pub(super) appending: Mutex<()>,
    connections: Mutex<Connections>,
    returned: Condvar,
}

#[derive(Default)]
struct Connections {
    idle: Vec<Idle>,
    lent: usize,
}

/// The right to one connection.
struct Loan<'a>(&'a Pool);

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.0.connections.lock().lent -= 1;
        self.0.returned.notify_one();
    }
}

impl Pool {
    pub(super) fn new(settings: Settings, protocol: Box<dyn Protocol>) -> Self {
        let server = Server {
            host: settings.host.clone(),
            user: settings.user.clone().unwrap_or_default(),
            base_uri: format!("{}://{}/", settings.scheme, settings.address()),
            sends: Arc::new(Semaphore::new(MAX_SENDS)),
        };
        Self {
            settings,
            protocol,
            server,
            leftovers: Mutex::default(),
            appending: Mutex::default(),
            connections: Mutex::default(),
            returned: Condvar::new(),
        }
    }

    /// Does `work` on a connection. An error is a [`Refusal`] or an [`Outage`].
    pub(super) fn with<T>(&self, work: impl FnOnce(&mut dyn Connection) -> io::Result<T>) -> io::Result<T> {
        let (_loan, idle) = self.lend();
        let mut connection = match idle.and_then(|(connection, since)| self.tested(connection, since)) {
            Some(connection) => connection,
            None => self.connect().map_err(|cause| io::Error::other(Outage { at_login: true, cause }))?,
        };
        match work(&mut *connection) {
            Err(cause) if Refusal::of(&cause).is_none() => {
                self.close_idle();
                Err(io::Error::other(Outage { at_login: false, cause }))
            }
            result => {
                self.connections.lock().idle.push((connection, Instant::now()));
                result
            }
        }
    }

    /// It does not block.
    pub(super) fn close_idle(&self) {
        self.connections.lock().idle.clear();
    }

    fn lend(&self) -> (Loan<'_>, Option<Idle>) {
        let mut connections = self.connections.lock();
        self.returned.wait_while(&mut connections, |it| it.lent == MAX_CONNECTIONS);
        connections.lent += 1;
        (Loan(self), connections.idle.pop())
    }

    /// Servers and firewalls close idle connections. If this one is gone, so are those that have been idle for longer.
    fn tested(&self, mut connection: Box<dyn Connection>, since: Instant) -> Option<Box<dyn Connection>> {
        let limit = self.settings.connect_timeout.min(self.settings.timeout);
        if since.elapsed() < MAX_UNTESTED || connection.ping(limit).is_ok() {
            return Some(connection);
        }
        self.close_idle();
        None
    }

    fn connect(&self) -> io::Result<Box<dyn Connection>> {
        let settings = &self.settings;
        let attempt = || {
            wait_for(settings.connect_timeout, async {
                let stream = TcpStream::connect((settings.host.as_str(), settings.port)).await?;
                stream.set_nodelay(true)?;
                self.protocol.open(settings, stream).await
            })?
        };
        (1..settings.connect_attempts).fold(attempt(), |connection, _| {
            connection.or_else(|_| {
                std::thread::sleep(settings.reconnect_delay);
                attempt()
            })
        })
    }
}
