//! Connections to a database, and the pools that producers share.

use std::collections::HashMap;
use std::io;
use std::num::NonZeroU32;
use std::pin::pin;
use std::sync::{Arc, Weak};
use std::time::Duration;

use futures_util::TryStreamExt;
use parking_lot::Mutex;
use sarban_engine::convert::Charset;
use sarban_engine::{Exception, LONGEST_WAIT, Value};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::timeout;
use tokio_postgres::{Client, NoTls};
use tokio_util::task::AbortOnDropHandle;

use super::database::{Database, Encryption};
use super::failure::Failure;
use super::parameters::Bound;
use super::rows;
use crate::tls::Tls;

/// The most bytes of rows that one statement brings into memory.
pub(super) const MAX_BYTES: usize = 64 << 20;
const MAX_PREPARED: usize = 100;
/// The server ends a statement at its timeout. The client waits this much longer, for a server that is gone.
const GRACE: Duration = Duration::from_secs(2);
/// Has the server drop the session of a node that is gone, with its locks, after a minute. The system's
/// default is over two hours. The probes also keep a firewall from forgetting an idle connection.
const KEEP_ALIVE: &str =
    "set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count = 3";
/// The first message of the protocol, if the client wants TLS.
const TLS_REQUEST: [u8; 8] = [0, 0, 0, 8, 4, 210, 22, 47];

pub(super) struct Connector {
    pub(super) database: Database,
    tls: Tls,
}

impl Connector {
    pub(super) fn new(database: Database) -> Self {
        Self { tls: Tls::new(database.trust.clone()), database }
    }

    pub(super) async fn connect(&self) -> Result<Connection, Exception> {
        let late =
            || Failure::Io(io::Error::new(io::ErrorKind::TimedOut, "no answer within `connectTimeout`"));
        let opened =
            timeout(self.database.connect_timeout, self.open()).await.unwrap_or_else(|_| Err(late()));
        opened.map_err(|failure| failure.in_connecting(&self.database.address()))
    }

    async fn open(&self) -> Result<Connection, Failure> {
        let Database { host, port, encryption, .. } = &self.database;
        let dial = || async {
            let stream = TcpStream::connect((host.as_str(), *port)).await?;
            stream.set_nodelay(true).map(|()| stream)
        };
        if *encryption != Encryption::Off {
            let mut stream = dial().await?;
            stream.write_all(&TLS_REQUEST).await?;
            match (stream.read_u8().await?, encryption) {
                (b'S', Encryption::Required) => {
                    return self.log_in(self.tls.connect(host, stream).await?).await;
                }
                (b'S', _) => match self.tls.connect(host, stream).await {
                    Ok(stream) => return self.log_in(stream).await,
                    Err(error) => tracing::debug!("connecting to {host} without TLS, which failed: {error}"),
                },
                (_, Encryption::Required) => {
                    return Err(io::Error::other("the server does not offer TLS").into());
                }
                _ => return self.log_in(stream).await,
            }
        }
        self.log_in(dial().await?).await
    }

    async fn log_in(
        &self,
        stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static,
    ) -> Result<Connection, Failure> {
        let (client, wire) = self.database.login.connect_raw(stream, NoTls).await?;
        // What goes wrong on the wire also fails the statement that was using it.
        let wire = AbortOnDropHandle::new(tokio::spawn(async { drop(wire.await) }));
        let limit = self.database.query_timeout;
        let millis = limit.as_millis().min(i32::MAX as u128);
        client
            .batch_execute(&format!("{KEEP_ALIVE}; set timezone = 'UTC'; set statement_timeout = {millis}"))
            .await?;
        let patience = if limit.is_zero() { LONGEST_WAIT } else { limit + GRACE };
        Ok(Connection { client, prepared: HashMap::new(), patience, is_lost: false, _wire: wire })
    }
}

/// Dropping it closes the socket, and the server then rolls back what was not committed.
pub(super) struct Connection {
    client: Client,
    prepared: HashMap<String, tokio_postgres::Statement>,
    patience: Duration,
    is_lost: bool,
    _wire: AbortOnDropHandle<()>,
}

/// What a statement gave.
pub(super) enum Answer {
    /// Maps. `whole` is false if there were more than was asked for, or than fit [`MAX_BYTES`].
    Rows {
        rows: Vec<Value>,
        whole: bool,
    },
    Changed(u64),
}

impl Connection {
    pub(super) fn is_lost(&self) -> bool {
        self.is_lost || self.client.is_closed()
    }

    /// Has the server check the statement, without running it.
    pub(super) async fn check(&mut self, sql: &str) -> Result<(), Exception> {
        let prepared = timeout(self.patience, self.prepare(sql)).await;
        self.judge(sql, prepared.ok()).map(drop)
    }

    pub(super) async fn run(
        &mut self,
        sql: &str,
        values: &[Value],
        most_rows: usize,
    ) -> Result<Answer, Exception> {
        self.run_in(None, sql, values, most_rows).await
    }

    /// `charset` is that of the bytes among `values`.
    pub(super) async fn run_in(
        &mut self,
        charset: Option<Charset>,
        sql: &str,
        values: &[Value],
        most_rows: usize,
    ) -> Result<Answer, Exception> {
        let (patience, values) = (self.patience, Vec::from_iter(values.iter().map(|it| Bound(it, charset))));
        let asking = async {
            let stale = match self.ask(sql, &values, most_rows).await {
                Err(failure) if failure.is_stale_statement() => failure,
                answer => return answer,
            };
            // As the JDBC driver does, or a migration would fail one message on each connection.
            self.prepared.remove(sql);
            let answer = self.ask(sql, &values, most_rows).await;
            answer.map_err(|failure| if failure.is_aftermath() { stale } else { failure })
        };
        let answer = timeout(patience, asking).await;
        self.judge(sql, answer.ok())
    }

    fn judge<T>(&mut self, sql: &str, result: Option<Result<T, Failure>>) -> Result<T, Exception> {
        result.unwrap_or(Err(Failure::Silence)).map_err(|failure| {
            self.is_lost |= failure.ends_connection();
            // It may have failed because its table has changed since it was prepared.
            self.prepared.remove(sql);
            failure.in_running(sql)
        })
    }

    async fn prepare(&mut self, sql: &str) -> Result<tokio_postgres::Statement, Failure> {
        if let Some(statement) = self.prepared.get(sql) {
            return Ok(statement.clone());
        }
        if self.prepared.len() == MAX_PREPARED {
            self.prepared.clear();
        }
        let statement = self.client.prepare(sql).await?;
        // Refused now, since running the statement might change something.
        statement.columns().iter().try_for_each(rows::check).map_err(Failure::Data)?;
        self.prepared.insert(sql.into(), statement.clone());
        Ok(statement)
    }

    async fn ask(&mut self, sql: &str, values: &[Bound<'_>], most_rows: usize) -> Result<Answer, Failure> {
        let statement = self.prepare(sql).await?;
        let values = values.to_vec();
        if statement.columns().is_empty() {
            return Ok(Answer::Changed(self.client.execute_raw(&statement, values).await?));
        }
        let mut stream = pin!(self.client.query_raw(&statement, values).await?);
        let (mut rows, mut bytes, mut whole) = (Vec::new(), 0, true);
        // Read to the end either way: only there does the server say that the statement has succeeded.
        while let Some(row) = stream.try_next().await? {
            bytes += row.raw_size_bytes() + row.len() * rows::COLUMN_BYTES;
            whole &= rows.len() < most_rows && (bytes <= MAX_BYTES || rows.is_empty());
            if whole {
                rows.push(rows::to_map(&row)?);
            }
        }
        Ok(Answer::Rows { rows, whole })
    }
}

/// The pools of one engine. A pool lives as long as an endpoint uses it, so a reload keeps it.
#[derive(Default)]
pub(super) struct Pools(Mutex<Vec<Weak<Pool>>>);

impl Pools {
    pub(super) fn get(&self, database: Database, size: NonZeroU32) -> Arc<Pool> {
        let mut pools = self.0.lock();
        pools.retain(|pool| pool.strong_count() > 0);
        let fits = |pool: &Arc<Pool>| pool.connector.database == database && pool.size == size;
        pools.iter().filter_map(Weak::upgrade).find(fits).unwrap_or_else(|| {
            let room = Semaphore::new(size.get() as usize);
            let pool =
                Arc::new(Pool { connector: Connector::new(database), size, room, idle: Mutex::default() });
            pools.push(Arc::downgrade(&pool));
            pool
        })
    }
}

pub(super) struct Pool {
    connector: Connector,
    size: NonZeroU32,
    room: Semaphore,
    idle: Mutex<Vec<Connection>>,
}

/// A connection that is closed unless it is given back, so one dropped in mid-statement is never reused.
pub(super) struct Loan<'a> {
    pub(super) connection: Connection,
    pool: &'a Pool,
    _room: SemaphorePermit<'a>,
}

impl Pool {
    pub(super) async fn lend(&self) -> Result<Loan<'_>, Exception> {
        let database = &self.connector.database;
        let Ok(Ok(room)) = timeout(database.connect_timeout, self.room.acquire()).await else {
            let busy = io::Error::other(format!("all {} connections of the pool stayed busy", self.size));
            return Err(Failure::Io(busy).in_connecting(&database.address()));
        };
        let idle = std::iter::from_fn(|| self.idle.lock().pop()).find(|connection| !connection.is_lost());
        let connection = match idle {
            Some(connection) => connection,
            None => self.connector.connect().await?,
        };
        Ok(Loan { connection, pool: self, _room: room })
    }
}

impl Loan<'_> {
    pub(super) fn give_back(self) {
        if !self.connection.is_lost() {
            self.pool.idle.lock().push(self.connection);
        }
    }
}
