//! Connections to a database, and the pools that producers share.

use std::io;
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::convert::Charset;
use sarban_engine::{Exception, LONGEST_WAIT, Text, Value};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout};

use super::database::Database;
use super::dialect::Dialect;
use super::failure::{Failure, connect_exception};
use super::hosts::{Host, HostOrder, Role, Target};
use super::postgres;
use crate::kit::tls::TlsClient;

/// The approximate memory overhead of one map entry.
const COLUMN_BYTES: usize = 80;
/// The most bytes of rows that one statement brings into memory.
pub(super) const MAX_BYTES: usize = 64 << 20;
/// The server enforces the statement timeout. The client waits this much longer, in case the server is
/// unreachable.
const GRACE: Duration = Duration::from_secs(2);
/// A connection that has been idle this long is tested before it is used, and must answer within the timeout.
const TEST_AFTER: Duration = Duration::from_millis(400);
const TEST_TIMEOUT: Duration = Duration::from_secs(5);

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
                let mut connection = self.open(host).await?;
                let (Target::Only(role) | Target::Prefer(role)) = hosts.target else {
                    return Ok((connection, None));
                };
                let lacking = (connection.role().await? != role).then_some(role);
                Ok((connection, lacking))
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
        second_choice.ok_or_else(|| connect_exception(self.database.dialect, &failures))
    }

    async fn open(&self, host: &Host) -> Result<Connection, Failure> {
        let database = &self.database;
        let session = match database.dialect {
            Dialect::Postgres => {
                Session::Postgres(postgres::Login { database, tls: &self.tls }.open(host).await?)
            }
            #[cfg(feature = "mysql")]
            Dialect::MySql => Session::MySql(Box::pin(super::mysql::Session::open(database, host)).await?),
        };
        let (limit, now) = (database.query_timeout, Instant::now());
        Ok(Connection {
            host: host.clone(),
            dialect: database.dialect,
            session,
            time_limit: if limit.is_zero() { LONGEST_WAIT } else { limit + GRACE },
            expires_at: now + database.time_to_live,
            used_at: now,
            is_lost: false,
        })
    }
}

/// A database connection. Dropping it closes the socket, and the server rolls back any open transaction.
pub(super) struct Connection {
    pub(super) host: Host,
    pub(super) dialect: Dialect,
    session: Session,
    time_limit: Duration,
    expires_at: Instant,
    used_at: Instant,
    is_lost: bool,
}

enum Session {
    Postgres(postgres::Session),
    #[cfg(feature = "mysql")]
    MySql(super::mysql::Session),
}

/// Evaluates `$call` on the session, whichever driver it is of.
macro_rules! with_driver {
    ($session:expr, $name:ident => $call:expr) => {
        match $session {
            Session::Postgres($name) => $call,
            #[cfg(feature = "mysql")]
            Session::MySql($name) => $call,
        }
    };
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

/// Gathers the rows of a query, up to the limits.
pub(super) struct RowCollector<'a> {
    max_rows: usize,
    skip: Option<Skip<'a>>,
    rows: Vec<Value>,
    bytes: usize,
    is_complete: bool,
}

impl RowCollector<'_> {
    /// Takes a row of that size, which `to_map` converts.
    pub(super) fn add(
        &mut self,
        bytes: usize,
        columns: usize,
        to_map: impl Fn() -> Result<Value, Failure>,
    ) -> Result<(), Failure> {
        if let Some(skip) = &mut self.skip
            && skip(&to_map()?)
        {
            return Ok(());
        }
        self.bytes += bytes + columns * COLUMN_BYTES;
        self.is_complete &=
            self.rows.len() < self.max_rows && (self.bytes <= MAX_BYTES || self.rows.is_empty());
        if self.is_complete {
            self.rows.push(to_map()?);
        }
        Ok(())
    }

    pub(super) fn finish(&mut self) -> QueryResult {
        QueryResult::Rows { rows: std::mem::take(&mut self.rows), is_complete: self.is_complete }
    }
}

impl QueryResult {
    pub(super) fn has_rows(&self) -> bool {
        matches!(self, Self::Rows { rows, .. } if !rows.is_empty())
    }
}

impl Connection {
    async fn role(&mut self) -> Result<Role, Failure> {
        let is_read_only = self.execute(None, self.dialect.is_read_only(), &[], 1, None).await?.has_rows();
        Ok(if is_read_only { Role::Secondary } else { Role::Primary })
    }

    pub(super) fn is_lost(&self) -> bool {
        self.is_lost || with_driver!(&self.session, it => it.is_closed())
    }

    pub(super) fn is_expired(&self) -> bool {
        self.expires_at <= Instant::now()
    }

    /// Whether the server still answers. It asks only after the connection has been idle.
    pub(super) async fn is_alive(&mut self) -> bool {
        !self.is_lost()
            && (self.used_at.elapsed() < TEST_AFTER
                || matches!(
                    with_driver!(&mut self.session, it => timeout(TEST_TIMEOUT, it.ping()).await),
                    Ok(Ok(()))
                ))
    }

    /// Prepares the statement, so that the server validates it without running it.
    pub(super) async fn check(&mut self, sql: &str) -> Result<(), Exception> {
        let checked = with_driver!(&mut self.session, it => timeout(self.time_limit, it.check(sql)).await);
        self.record_result(sql, checked.ok())
    }

    /// The names of the columns of `sql`, without those that show the clock.
    pub(super) async fn stable_columns(&mut self, sql: &str) -> Result<Vec<Text>, Exception> {
        let columns =
            with_driver!(&mut self.session, it => timeout(self.time_limit, it.stable_columns(sql)).await);
        self.record_result(sql, columns.ok())
    }

    /// Runs statements that are parted by `;` and have no values, such as those that begin a transaction.
    pub(super) async fn command(&mut self, sql: &str) -> Result<(), Exception> {
        let result = with_driver!(&mut self.session, it => timeout(self.time_limit, it.command(sql)).await);
        self.record_result(sql, result.ok())
    }

    /// Runs a query, and returns each row as a list of values.
    pub(super) async fn rows(&mut self, sql: &str, values: &[Value]) -> Result<Vec<Vec<Value>>, Exception> {
        let QueryResult::Rows { rows, .. } = self.run(sql, values, usize::MAX).await? else {
            return Ok(Vec::new());
        };
        let values =
            |row| if let Value::Map(row) = row { row.values().cloned().collect() } else { Vec::new() };
        Ok(rows.into_iter().map(values).collect())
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
        skip: Option<Skip<'_>>,
    ) -> Result<QueryResult, Exception> {
        let result = timeout(self.time_limit, self.execute(charset, sql, values, max_rows, skip)).await;
        self.record_result(sql, result.ok())
    }

    async fn execute(
        &mut self,
        charset: Option<Charset>,
        sql: &str,
        values: &[Value],
        max_rows: usize,
        skip: Option<Skip<'_>>,
    ) -> Result<QueryResult, Failure> {
        let mut rows = RowCollector { max_rows, skip, rows: Vec::new(), bytes: 0, is_complete: true };
        with_driver!(&mut self.session, it => it.run(charset, sql, values, &mut rows).await)
    }

    fn record_result<T>(&mut self, sql: &str, result: Option<Result<T, Failure>>) -> Result<T, Exception> {
        self.used_at = Instant::now();
        result.unwrap_or(Err(Failure::Timeout)).map_err(|failure| {
            self.is_lost |= failure.ends_connection();
            failure.to_statement_exception(self.dialect, sql)
        })
    }
}

pub(super) struct Pool {
    connector: Connector,
    size: NonZeroU32,
    permits: Arc<Semaphore>,
    idle: Arc<Mutex<Vec<Connection>>>,
}

/// A connection from the pool. It is closed unless it is released, so one that is dropped during a statement
/// is never reused.
pub(super) struct PooledConnection {
    pub(super) connection: Connection,
    idle: Arc<Mutex<Vec<Connection>>>,
    _permit: OwnedSemaphorePermit,
}

impl Pool {
    pub(super) fn new(database: Database, size: NonZeroU32) -> Self {
        let permits = Arc::new(Semaphore::new(size.get() as usize));
        Self { connector: Connector::new(database), size, permits, idle: Arc::default() }
    }

    pub(super) fn database(&self) -> &Database {
        &self.connector.database
    }

    pub(super) async fn acquire(&self) -> Result<PooledConnection, Exception> {
        let database = &self.connector.database;
        let Ok(Ok(permit)) = timeout(database.connect_timeout, self.permits.clone().acquire_owned()).await
        else {
            let busy = io::Error::other(format!("all {} connections of the pool stayed busy", self.size));
            return Err(connect_exception(database.dialect, &[(database.address(), &Failure::Io(busy))]));
        };
        let mut idle = {
            let mut idle = self.idle.lock();
            idle.retain(|connection| !connection.is_lost() && !connection.is_expired());
            idle.pop()
        };
        let is_alive = match &mut idle {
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
        Ok(PooledConnection { connection, idle: self.idle.clone(), _permit: permit })
    }

    /// Closes the idle connections. They lead to the same server as one that has turned out to be useless.
    pub(super) fn discard_idle(&self) {
        self.idle.lock().clear();
    }
}

impl PooledConnection {
    pub(super) fn release(self) {
        if !self.connection.is_lost() {
            self.idle.lock().push(self.connection);
        }
    }
}
