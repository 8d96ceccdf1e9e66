//! Connections to a database, and the pools that producers share.

use std::collections::HashMap;
use std::io;
use std::num::NonZeroU32;
use std::pin::pin;
use std::time::Duration;

use futures_util::TryStreamExt;
use parking_lot::Mutex;
use sarban_engine::convert::Charset;
use sarban_engine::{Exception, LONGEST_WAIT, Text, Value};
use socket2::{SockRef, TcpKeepalive};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::{Instant, timeout};
use tokio_postgres::{Client, NoTls, SimpleQueryMessage};
use tokio_util::task::AbortOnDropHandle;

use super::database::{Database, Encryption};
use super::failure::{Failure, connect_exception};
use super::hosts::{Host, HostOrder, Role, Target};
use super::parameters::Bound;
use super::rows;
use crate::kit::tls::{TlsClient, unverified_config};
use crate::tls_stores::handshake;

/// The most bytes of rows that one statement brings into memory.
pub(super) const MAX_BYTES: usize = 64 << 20;
const MAX_PREPARED: usize = 100;
/// The server enforces the statement timeout. The client waits this much longer, in case the server is
/// unreachable.
const GRACE: Duration = Duration::from_secs(2);
/// Makes the server notice a dead client within a minute and release its locks. The system's default is over
/// two hours. The probes also keep a firewall from dropping an idle connection.
const KEEP_ALIVE: &str =
    "set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count = 3";
/// A connection that has been idle this long is tested before it is used, and must answer within the timeout.
const TEST_AFTER: Duration = Duration::from_millis(400);
const TEST_TIMEOUT: Duration = Duration::from_secs(5);
/// PostgreSQL's `SSLRequest` message.
const TLS_REQUEST: [u8; 8] = [0, 0, 0, 8, 4, 210, 22, 47];

pub(super) struct Connector {
    pub(super) database: Database,
    tls: TlsClient,
    order: HostOrder,
}

impl Connector {
    pub(super) fn new(database: Database) -> Self {
        Self { tls: TlsClient::new(database.trust.clone()), order: HostOrder::new(&database.hosts), database }
    }

    /// Connects to the first host that answers and has the role that `targetServerType` asks for.
    pub(super) async fn connect(&self) -> Result<Connection, Exception> {
        let hosts = &self.database.hosts;
        let late =
            || Failure::Io(io::Error::new(io::ErrorKind::TimedOut, "no answer within `connectTimeout`"));
        let (mut second_choice, mut failures) = (None, Vec::new());
        for index in self.order.next(hosts) {
            let host = &hosts.all[index];
            let attempt = async {
                let connection = self.open(host).await?;
                match hosts.target {
                    Target::Only(role) | Target::Prefer(role) if connection.role().await? != role => {
                        Ok((connection, Some(role)))
                    }
                    _ => Ok((connection, None)),
                }
            };
            let opened =
                timeout(self.database.connect_timeout, attempt).await.unwrap_or_else(|_| Err(late()));
            self.order.note(index, opened.is_err());
            match opened {
                Ok((connection, None)) => return Ok(connection),
                Ok((connection, Some(lacking))) if hosts.target == Target::Prefer(lacking) => {
                    second_choice.get_or_insert(connection);
                }
                Ok((_, Some(lacking))) => {
                    let cause = format!("it is not a {lacking}, which `targetServerType` asks for");
                    failures.push((index, Failure::Data(cause)));
                }
                Err(failure) => failures.push((index, failure)),
            }
        }
        // In the URL's order, so that the message stays the same from one attempt to the next.
        failures.sort_by_key(|(index, _)| *index);
        let failures = Vec::from_iter(failures.iter().map(|(index, it)| (hosts.all[*index].to_string(), it)));
        second_choice.ok_or_else(|| connect_exception(&failures))
    }

    async fn open(&self, host: &Host) -> Result<Connection, Failure> {
        let Database { encryption, stores, .. } = &self.database;
        let dial = || async {
            let stream = TcpStream::connect((host.name.as_str(), host.port)).await?;
            configure(&stream).map(|()| stream)
        };
        let explain = |failure: Failure| failure.explaining_break(|cause| stores.explain_break(cause));
        if *encryption != Encryption::Off {
            let mut stream = dial().await?;
            stream.write_all(&TLS_REQUEST).await?;
            match (stream.read_u8().await?, encryption) {
                (b'S', Encryption::Required) => {
                    let stream = handshake(stores.verifying(&self.tls).await?, &host.name, stream).await?;
                    return self.log_in(host, stream).await.map_err(explain);
                }
                // Like libpq, try without TLS if the handshake fails or the server admits only plain connections.
                (b'S', _) => {
                    let config = stores.with_certificate(unverified_config()?).await?;
                    match handshake(config, &host.name, stream).await {
                        Ok(stream) => match self.log_in(host, stream).await {
                            Err(refusal) if refusal.is_not_admitted() => {
                                return self.log_in(host, dial().await?).await.map_err(|_| refusal);
                            }
                            result => return result.map_err(explain),
                        },
                        Err(error) => {
                            tracing::warn!("connecting to {} without TLS, which failed: {error}", host.name)
                        }
                    }
                }
                (_, Encryption::Required) => {
                    return Err(io::Error::other("the server does not offer TLS").into());
                }
                _ => return self.log_in(host, stream).await,
            }
        }
        self.log_in(host, dial().await?).await
    }

    async fn log_in(
        &self,
        host: &Host,
        stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static,
    ) -> Result<Connection, Failure> {
        let (client, wire) = self.database.login.connect_raw(stream, NoTls).await?;
        // The task's error is ignored, because it also fails the statement that is running.
        let wire = AbortOnDropHandle::new(tokio::spawn(async { drop(wire.await) }));
        let limit = self.database.query_timeout;
        let millis = limit.as_millis().min(i32::MAX as u128);
        client
            .batch_execute(&format!("{KEEP_ALIVE}; set timezone = 'UTC'; set statement_timeout = {millis}"))
            .await?;
        let time_limit = if limit.is_zero() { LONGEST_WAIT } else { limit + GRACE };
        let now = Instant::now();
        Ok(Connection {
            host: host.clone(),
            client,
            prepared: HashMap::new(),
            time_limit,
            expires_at: now + self.database.time_to_live,
            used_at: now,
            is_lost: false,
            _wire: wire,
        })
    }
}

/// Makes the kernel end the connection within a minute if the server vanishes, also during a long statement.
fn configure(stream: &TcpStream) -> io::Result<()> {
    let (socket, seconds) = (SockRef::from(stream), Duration::from_secs);
    socket.set_tcp_keepalive(&TcpKeepalive::new().with_time(seconds(30)).with_interval(seconds(10)))?;
    #[cfg(target_os = "linux")]
    socket.set_tcp_user_timeout(Some(seconds(60)))?;
    stream.set_nodelay(true)
}

/// A database connection. Dropping it closes the socket, and the server rolls back any open transaction.
pub(super) struct Connection {
    pub(super) host: Host,
    client: Client,
    prepared: HashMap<String, tokio_postgres::Statement>,
    time_limit: Duration,
    expires_at: Instant,
    used_at: Instant,
    is_lost: bool,
    _wire: AbortOnDropHandle<()>,
}

/// Says whether a row is to be left out of a query's result.
pub(super) type Skip<'a> = &'a mut (dyn FnMut(&Value) -> bool + Send);

/// The result of a statement.
pub(super) enum QueryResult {
    /// One map for each row. `is_complete` is false if rows were dropped because of the row limit or
    /// [`MAX_BYTES`].
    Rows {
        rows: Vec<Value>,
        is_complete: bool,
    },
    Changed(u64),
}

impl Connection {
    async fn role(&self) -> Result<Role, Failure> {
        let answer = self.client.simple_query("show transaction_read_only").await?;
        let is_on = |it: &SimpleQueryMessage| matches!(it, SimpleQueryMessage::Row(row) if matches!(row.try_get(0), Ok(Some("on"))));
        Ok(if answer.iter().any(is_on) { Role::Secondary } else { Role::Primary })
    }

    pub(super) fn is_lost(&self) -> bool {
        self.is_lost || self.client.is_closed()
    }

    pub(super) fn is_expired(&self) -> bool {
        self.expires_at <= Instant::now()
    }

    /// Whether the server still answers. It asks only after the connection has been idle.
    pub(super) async fn is_alive(&self) -> bool {
        !self.is_lost()
            && (self.used_at.elapsed() < TEST_AFTER
                || matches!(timeout(TEST_TIMEOUT, self.client.batch_execute("")).await, Ok(Ok(()))))
    }

    /// Prepares the statement, so that the server validates it without running it.
    pub(super) async fn check(&mut self, sql: &str) -> Result<(), Exception> {
        let prepared = timeout(self.time_limit, self.prepare(sql)).await;
        self.record_result(sql, prepared.ok()).map(drop)
    }

    /// The names of the columns of `sql`, which has passed [`Self::check`], without those that show the clock.
    pub(super) fn stable_columns(&self, sql: &str) -> Vec<Text> {
        let columns = self.prepared.get(sql).into_iter().flat_map(|statement| statement.columns());
        columns.filter(|column| !rows::shows_clock(column, sql)).map(|column| column.name().into()).collect()
    }

    pub(super) async fn run(
        &mut self,
        sql: &str,
        values: &[Value],
        max_rows: usize,
    ) -> Result<QueryResult, Exception> {
        self.run_in(None, sql, values, max_rows).await
    }

    /// Runs a statement. `charset` is the encoding of any bytes among `values`.
    pub(super) async fn run_in(
        &mut self,
        charset: Option<Charset>,
        sql: &str,
        values: &[Value],
        max_rows: usize,
    ) -> Result<QueryResult, Exception> {
        self.run_skipping(charset, sql, values, max_rows, None).await
    }

    /// Like [`Self::run_in`]. `skip` sees every row, also those beyond the limits, and skipped rows do not count.
    pub(super) async fn run_skipping(
        &mut self,
        charset: Option<Charset>,
        sql: &str,
        values: &[Value],
        max_rows: usize,
        mut skip: Option<Skip<'_>>,
    ) -> Result<QueryResult, Exception> {
        let (time_limit, values) =
            (self.time_limit, Vec::from_iter(values.iter().map(|it| Bound(it, charset))));
        let executing = async {
            let stale = match self.execute(sql, &values, max_rows, &mut skip).await {
                Err(failure) if failure.is_stale_statement() => failure,
                result => return result,
            };
            // Prepare it again and retry, as the JDBC driver does. Otherwise a schema migration would fail
            // one message on each connection.
            self.prepared.remove(sql);
            let result = self.execute(sql, &values, max_rows, &mut skip).await;
            result.map_err(|failure| if failure.is_in_failed_transaction() { stale } else { failure })
        };
        let result = timeout(time_limit, executing).await;
        self.record_result(sql, result.ok())
    }

    fn record_result<T>(&mut self, sql: &str, result: Option<Result<T, Failure>>) -> Result<T, Exception> {
        self.used_at = Instant::now();
        result.unwrap_or(Err(Failure::Timeout)).map_err(|failure| {
            self.is_lost |= failure.ends_connection();
            // Forget the prepared statement, in case it failed because its table has changed.
            self.prepared.remove(sql);
            failure.to_statement_exception(sql)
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
        // Refuse unreadable column types before the statement runs, because it may modify data.
        statement.columns().iter().try_for_each(rows::check).map_err(Failure::Data)?;
        self.prepared.insert(sql.into(), statement.clone());
        Ok(statement)
    }

    async fn execute(
        &mut self,
        sql: &str,
        values: &[Bound<'_>],
        max_rows: usize,
        skip: &mut Option<Skip<'_>>,
    ) -> Result<QueryResult, Failure> {
        let statement = self.prepare(sql).await?;
        let values = values.to_vec();
        if statement.columns().is_empty() {
            return Ok(QueryResult::Changed(self.client.execute_raw(&statement, values).await?));
        }
        let mut stream = pin!(self.client.query_raw(&statement, values).await?);
        let (mut rows, mut bytes, mut is_complete) = (Vec::new(), 0, true);
        // Read all rows even beyond the limit, because the server reports success or failure only after the
        // last.
        while let Some(row) = stream.try_next().await? {
            if let Some(skip) = skip
                && skip(&rows::to_map(&row)?)
            {
                continue;
            }
            bytes += row.raw_size_bytes() + row.len() * rows::COLUMN_BYTES;
            is_complete &= rows.len() < max_rows && (bytes <= MAX_BYTES || rows.is_empty());
            if is_complete {
                rows.push(rows::to_map(&row)?);
            }
        }
        Ok(QueryResult::Rows { rows, is_complete })
    }
}

pub(super) struct Pool {
    connector: Connector,
    size: NonZeroU32,
    permits: Semaphore,
    idle: Mutex<Vec<Connection>>,
}

/// A connection from the pool. It is closed unless it is released, so one that is dropped during a statement
/// is never reused.
pub(super) struct PooledConnection<'a> {
    pub(super) connection: Connection,
    pool: &'a Pool,
    _permit: SemaphorePermit<'a>,
}

impl Pool {
    pub(super) fn new(database: Database, size: NonZeroU32) -> Self {
        let permits = Semaphore::new(size.get() as usize);
        Self { connector: Connector::new(database), size, permits, idle: Mutex::default() }
    }

    pub(super) async fn acquire(&self) -> Result<PooledConnection<'_>, Exception> {
        let database = &self.connector.database;
        let Ok(Ok(permit)) = timeout(database.connect_timeout, self.permits.acquire()).await else {
            let busy = io::Error::other(format!("all {} connections of the pool stayed busy", self.size));
            return Err(connect_exception(&[(database.address(), &Failure::Io(busy))]));
        };
        let idle = {
            let mut idle = self.idle.lock();
            idle.retain(|connection| !connection.is_lost() && !connection.is_expired());
            idle.pop()
        };
        let is_alive = match &idle {
            Some(connection) => connection.is_alive().await,
            None => false,
        };
        let connection = match idle {
            Some(connection) if is_alive => connection,
            dead => {
                if dead.is_some() {
                    self.discard_idle();
                }
                self.connector.connect().await?
            }
        };
        Ok(PooledConnection { connection, pool: self, _permit: permit })
    }

    /// Closes the idle connections. They lead to the same server as one that has turned out to be useless.
    pub(super) fn discard_idle(&self) {
        self.idle.lock().clear();
    }
}

impl PooledConnection<'_> {
    pub(super) fn release(self) {
        if !self.connection.is_lost() {
            self.pool.idle.lock().push(self.connection);
        }
    }
}
