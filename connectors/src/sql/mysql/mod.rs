//! A session with MySQL or MariaDB.

mod errors;
mod url;
mod values;

use std::io;
use std::time::Duration;

use mysql_async::prelude::Queryable;
use mysql_async::{ClientIdentity, Conn, DriverError, Error, IoError, OptsBuilder, Params, SslOpts};
use sarban_engine::convert::Charset;
use sarban_engine::{Text, Value};
use tokio::task::spawn_blocking;

pub(super) use self::errors::{ends_connection, exception_type, is_too_large, spring_type, state_of};
pub(super) use self::url::read_parameter;
use super::connection::{QueryResult, RowCollector};
use super::database::{Database, Encryption};
use super::failure::Failure;
use super::hosts::Host;
use crate::tls_stores::trust_of;

/// The server's limit on prepared statements holds for all its clients together.
const MAX_PREPARED: usize = 32;
/// `ER_UNSUPPORTED_PS`
const CANNOT_BE_PREPARED: u16 = 1295;

pub(super) struct Session(Conn);

impl Session {
    pub(super) async fn open(database: &Database, host: &Host) -> Result<Self, Failure> {
        let login = &database.login;
        let options = OptsBuilder::default()
            .ip_or_hostname(host.name.as_str())
            .tcp_port(host.port)
            .user(login.get_user())
            .pass(login.get_password().map(String::from_utf8_lossy))
            .db_name(login.get_dbname())
            // Otherwise the client turns to the Unix socket that the server names.
            .prefer_socket(false)
            // As in JDBC, an update counts the rows that it finds, also those that it leaves as they are.
            .client_found_rows(true)
            .stmt_cache_size(MAX_PREPARED)
            .tcp_keepalive(Some(Duration::from_secs(30)));
        let settings = database.clone();
        let tls = spawn_blocking(move || tls_options(&settings)).await.map_err(io::Error::from)??;
        let connection = match Conn::new(options.clone().ssl_opts(tls)).await {
            Err(Error::Driver(DriverError::NoClientSslFlagFromServer))
                if database.encryption == Encryption::Preferred =>
            {
                Conn::new(options).await?
            }
            connection => connection?,
        };
        let mut session = Self(connection);
        let version: Option<String> = session.0.query_first("select version()").await?;
        let limit = match version.is_some_and(|version| version.contains("MariaDB")) {
            true => format!("max_statement_time = {}", database.query_timeout.as_secs_f64()),
            false => {
                format!("max_execution_time = {}", database.query_timeout.as_millis().min(u32::MAX.into()))
            }
        };
        session.command(&format!("set time_zone = '+00:00', autocommit = 1, {limit}")).await?;
        Ok(session)
    }

    pub(super) fn is_closed(&self) -> bool {
        self.0.is_disconnected()
    }

    pub(super) async fn ping(&mut self) -> Result<(), Failure> {
        Ok(self.0.ping().await?)
    }

    pub(super) async fn command(&mut self, sql: &str) -> Result<(), Failure> {
        Ok(self.0.query_drop(sql).await?)
    }

    pub(super) async fn check(&mut self, sql: &str) -> Result<(), Failure> {
        match self.0.prep(sql).await {
            Err(Error::Server(error)) if error.code == CANNOT_BE_PREPARED => Ok(()),
            prepared => Ok(prepared.map(drop)?),
        }
    }

    pub(super) async fn stable_columns(&mut self, sql: &str) -> Result<Vec<Text>, Failure> {
        let columns = self.0.prep(sql).await?.columns();
        let stable = columns.iter().filter(|column| !values::shows_clock(column, sql));
        Ok(stable.map(|column| column.name_str().into()).collect())
    }

    /// Bytes go to the server as they are, since it does not tell which type it expects.
    pub(super) async fn run(
        &mut self,
        _: Option<Charset>,
        sql: &str,
        bound: &[Value],
        collector: &mut RowCollector<'_>,
    ) -> Result<QueryResult, Failure> {
        let statement = match self.0.prep(sql).await {
            Err(Error::Server(error)) if error.code == CANNOT_BE_PREPARED && bound.is_empty() => {
                self.command(sql).await?;
                return Ok(QueryResult::Changed(self.0.affected_rows()));
            }
            statement => statement?,
        };
        if usize::from(statement.num_params()) != bound.len() {
            return Err(Failure::Data("the statement has a `?` that is no parameter".into()));
        }
        let bound = bound.iter().map(values::to_parameter).collect::<Result<Vec<_>, _>>()?;
        let bound = if bound.is_empty() { Params::Empty } else { Params::Positional(bound) };
        let result = self.0.exec_iter(&statement, bound).await?;
        let (is_query, changed) = (!result.columns_ref().is_empty(), result.affected_rows());
        let mut taken = Ok(());
        let take = |row: mysql_async::Row| {
            if taken.is_ok() {
                taken = collector.add(values::size_of(&row), row.len(), || Ok(values::to_map(&row)));
            }
        };
        // A procedure can have further results. Their rows are dropped, and their failures count.
        result.for_each_and_drop(take).await?;
        taken.map(|()| if is_query { collector.finish() } else { QueryResult::Changed(changed) })
    }
}

/// Reads the certificates for one connection. It does blocking I/O.
fn tls_options(database: &Database) -> io::Result<Option<SslOpts>> {
    let stores = &database.stores;
    let options = match database.encryption {
        Encryption::Off => return Ok(None),
        Encryption::Preferred => SslOpts::default().with_danger_accept_invalid_certs(true),
        Encryption::Required => {
            let trust = stores.authorities.as_ref().map_or_else(|| Ok(database.trust.clone()), trust_of)?;
            let roots = trust.certificates().into_iter().map(|certificate| certificate.to_vec().into());
            SslOpts::default().with_disable_built_in_roots(true).with_root_certs(roots.collect())
        }
    };
    let pem = stores.key.as_ref().map(|key| key.pem()).transpose()?.map(String::into_bytes);
    Ok(Some(options.with_client_identity(pem.map(|pem| ClientIdentity::new(pem.clone().into(), pem.into())))))
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Server(refusal) => Self::MySql(refusal),
            Error::Io(IoError::Io(error)) => Self::Io(error),
            Error::Io(IoError::Tls(error)) => {
                Self::Io(io::Error::new(io::ErrorKind::InvalidData, error.to_string()))
            }
            Error::Driver(DriverError::PacketTooLarge) => Self::MySql(errors::packet_too_large()),
            Error::Driver(error) => Self::Io(io::Error::other(error.to_string())),
            error => Self::Io(io::Error::other(error.to_string())),
        }
    }
}
