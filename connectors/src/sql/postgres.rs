//! A session with PostgreSQL.

use std::collections::HashMap;
use std::io;
use std::pin::pin;
use std::time::Duration;

use futures_util::TryStreamExt;
use sarban_engine::convert::Charset;
use sarban_engine::{Text, Value};
use socket2::{SockRef, TcpKeepalive};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio_postgres::{Client, NoTls};
use tokio_util::task::AbortOnDropHandle;

use super::connection::{QueryResult, RowCollector};
use super::database::{Database, Encryption};
use super::failure::Failure;
use super::hosts::Host;
use super::parameters::Bound;
use super::rows;
use crate::kit::tls::{TlsClient, unverified_config};
use crate::tls_stores::handshake;

const MAX_PREPARED: usize = 100;
/// Makes the server notice a dead client within a minute and release its locks. The system's default is over
/// two hours. The probes also keep a firewall from dropping an idle connection.
const KEEP_ALIVE: &str =
    "set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count = 3";
/// PostgreSQL's `SSLRequest` message.
const TLS_REQUEST: [u8; 8] = [0, 0, 0, 8, 4, 210, 22, 47];

pub(super) struct Login<'a> {
    pub(super) database: &'a Database,
    pub(super) tls: &'a TlsClient,
}

impl Login<'_> {
    pub(super) async fn open(&self, host: &Host) -> Result<Session, Failure> {
        let Database { encryption, stores, .. } = self.database;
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
                    let stream = handshake(stores.verifying(self.tls).await?, &host.name, stream).await?;
                    return self.log_in(stream).await.map_err(explain);
                }
                // Like libpq, try without TLS if the handshake fails or the server admits only plain connections.
                (b'S', _) => {
                    let config = stores.with_certificate(unverified_config()?).await?;
                    match handshake(config, &host.name, stream).await {
                        Ok(stream) => match self.log_in(stream).await {
                            Err(refusal) if refusal.is_not_admitted() => {
                                return self.log_in(dial().await?).await.map_err(|_| refusal);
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
                _ => return self.log_in(stream).await,
            }
        }
        self.log_in(dial().await?).await
    }

    async fn log_in(
        &self,
        stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static,
    ) -> Result<Session, Failure> {
        let (client, wire) = self.database.login.connect_raw(stream, NoTls).await?;
        // The task's error is ignored, because it also fails the statement that is running.
        let wire = AbortOnDropHandle::new(tokio::spawn(async { drop(wire.await) }));
        let millis = self.database.query_timeout.as_millis().min(i32::MAX as u128);
        client
            .batch_execute(&format!("{KEEP_ALIVE}; set timezone = 'UTC'; set statement_timeout = {millis}"))
            .await?;
        Ok(Session { client, prepared: HashMap::new(), _wire: wire })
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

pub(super) struct Session {
    client: Client,
    prepared: HashMap<String, tokio_postgres::Statement>,
    _wire: AbortOnDropHandle<()>,
}

impl Session {
    pub(super) fn is_closed(&self) -> bool {
        self.client.is_closed()
    }

    pub(super) async fn ping(&mut self) -> Result<(), Failure> {
        self.command("").await
    }

    pub(super) async fn command(&mut self, sql: &str) -> Result<(), Failure> {
        Ok(self.client.batch_execute(sql).await?)
    }

    pub(super) async fn check(&mut self, sql: &str) -> Result<(), Failure> {
        self.prepare(sql).await.map(drop)
    }

    pub(super) async fn stable_columns(&mut self, sql: &str) -> Result<Vec<Text>, Failure> {
        let statement = self.prepare(sql).await?;
        let columns = statement.columns().iter().filter(|column| !rows::shows_clock(column, sql));
        Ok(columns.map(|column| column.name().into()).collect())
    }

    pub(super) async fn run(
        &mut self,
        charset: Option<Charset>,
        sql: &str,
        values: &[Value],
        rows: &mut RowCollector<'_>,
    ) -> Result<QueryResult, Failure> {
        let values = Vec::from_iter(values.iter().map(|it| Bound(it, charset)));
        let failure = match self.execute(sql, &values, rows).await {
            Err(failure) => failure,
            result => return result,
        };
        // Forget the prepared statement, in case it failed because its table has changed.
        self.prepared.remove(sql);
        if !failure.is_stale_statement() {
            return Err(failure);
        }
        // Prepare it again and retry, as the JDBC driver does. Otherwise a schema migration would fail one message on
        // each connection.
        let result = self.execute(sql, &values, rows).await;
        result.map_err(|second| if second.is_in_failed_transaction() { failure } else { second })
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
        collector: &mut RowCollector<'_>,
    ) -> Result<QueryResult, Failure> {
        let statement = self.prepare(sql).await?;
        let values = values.to_vec();
        if statement.columns().is_empty() {
            return Ok(QueryResult::Changed(self.client.execute_raw(&statement, values).await?));
        }
        let mut stream = pin!(self.client.query_raw(&statement, values).await?);
        // Read all rows even beyond the limit, because the server reports success or failure only after the last.
        while let Some(row) = stream.try_next().await? {
            collector.add(row.raw_size_bytes(), row.len(), || Ok(rows::to_map(&row)?))?;
        }
        Ok(collector.finish())
    }
}
