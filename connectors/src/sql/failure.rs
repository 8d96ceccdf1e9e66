//! Maps database errors to the exceptions that Spring and the JDBC driver raise in Camel.

use std::error::Error as _;
use std::io::{self, ErrorKind};
use std::sync::Arc;

use sarban_engine::{Exception, Value};
use tokio_postgres::error::{DbError, Severity, SqlState};

use super::dialect::Dialect;

/// Standard SQLSTATE codes, for failures that do not come from the server.
const CANNOT_CONNECT: &str = "08001";
const CONNECTION_LOST: &str = "08006";
const BAD_DATA: &str = "22000";
/// These two do.
const PROTOCOL_VIOLATION: &str = "08P01";
const READ_ONLY: &str = "25006";

pub(super) enum Failure {
    Client(tokio_postgres::Error),
    /// MySQL or MariaDB has refused.
    #[cfg(feature = "mysql")]
    MySql(mysql_async::ServerError),
    Io(io::Error),
    /// The server did not answer within `queryTimeout`.
    Timeout,
    /// The statement's result, or the server, cannot be used, for the given reason.
    Data(String),
}

impl From<tokio_postgres::Error> for Failure {
    fn from(error: tokio_postgres::Error) -> Self {
        Self::Client(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The exception for a connection that no host gave. It names the failure at each address, and takes its SQLSTATE
/// from the first server that refused.
pub(super) fn connect_exception(dialect: Dialect, failures: &[(String, &Failure)]) -> Exception {
    let refusal = failures.iter().map(|(_, failure)| *failure).find(|failure| failure.state().is_some());
    let causes =
        failures.iter().map(|(address, it)| format!("Connection to {address} failed: {}", it.text()));
    let state = refusal.and_then(Failure::state).unwrap_or(CANNOT_CONNECT);
    let mut driver = driver(dialect, Vec::from_iter(causes).join(". "), state, refusal);
    if let (None, Some((_, Failure::Io(error)))) = (refusal, failures.first()) {
        driver = driver.caused_by(Exception::new(io_type(error), error.to_string()));
    }
    Exception::new(
        "org.springframework.jdbc.CannotGetJdbcConnectionException",
        "Failed to obtain JDBC Connection",
    )
    .caused_by(driver)
    .with_outage(refusal.map_or_else(|| failures.iter().any(|(_, it)| it.is_outage()), Failure::is_outage))
}

/// The exception of the JDBC driver.
fn driver(dialect: Dialect, message: String, state: &str, failure: Option<&Failure>) -> Exception {
    let exception = match dialect {
        Dialect::Postgres => Exception::new("org.postgresql.util.PSQLException", message).with_detail(
            "serverErrorMessage",
            failure.and_then(Failure::of_server).map(server_error_message),
        ),
        #[cfg(feature = "mysql")]
        Dialect::MySql => {
            let code = if let Some(Failure::MySql(error)) = failure { error.code } else { 0 };
            Exception::new(super::mysql::exception_type(state), message)
                .with_detail("errorCode", i32::from(code))
        }
    };
    exception.with_detail("SQLState", state)
}

impl Failure {
    /// Turns a TLS connection that broke during the login into a failed handshake, with the text of `explain`.
    pub(super) fn explaining_break(self, explain: impl FnOnce(String) -> String) -> Self {
        match &self {
            Self::Client(error) if error.source().is_some_and(|it| it.is::<io::Error>()) => {
                Self::Io(io::Error::new(ErrorKind::InvalidData, explain(self.text())))
            }
            _ => self,
        }
    }

    pub(super) fn to_statement_exception(&self, dialect: Dialect, sql: &str) -> Exception {
        let state = match self.state() {
            Some(state) => state,
            None if self.ends_connection() => CONNECTION_LOST,
            None => BAD_DATA,
        };
        let kind = match (state, state.get(..2).unwrap_or_default()) {
            #[cfg(feature = "mysql")]
            _ if let Self::MySql(error) = self
                && let Some(kind) = super::mysql::spring_type(error) =>
            {
                kind
            }
            ("23505", _) => "dao.DuplicateKeyException",
            ("40001", _) => "dao.CannotAcquireLockException",
            ("57014", _) => "dao.QueryTimeoutException",
            (_, "07" | "21" | "2A" | "37" | "42" | "65") => "jdbc.BadSqlGrammarException",
            (_, "01" | "02" | "22" | "23" | "27" | "44") => "dao.DataIntegrityViolationException",
            (_, "08" | "53" | "54" | "57" | "58") => "dao.DataAccessResourceFailureException",
            (_, "40" | "61") => "dao.PessimisticLockingFailureException",
            _ => "jdbc.UncategorizedSQLException",
        };
        let text = self.text();
        Exception::new(&format!("org.springframework.{kind}"), format!("{text}; SQL [{sql}]"))
            .with_detail("sql", sql)
            .caused_by(driver(dialect, text, state, Some(self)))
            .with_outage(kind == "dao.QueryTimeoutException" || self.is_outage())
    }

    /// Whether the server is gone, stops, is out of resources or has become a standby. Spring gives the same exceptions
    /// for a wrong password, and for a statement that is too large.
    fn is_outage(&self) -> bool {
        match (self, self.state()) {
            #[cfg(feature = "mysql")]
            (Self::MySql(error), _) if super::mysql::is_too_large(error) => false,
            (_, Some(PROTOCOL_VIOLATION)) => false,
            (_, Some(state)) => {
                state == READ_ONLY || matches!(state.get(..2), Some("08" | "53" | "57" | "58"))
            }
            (Self::Io(error), _) => error.kind() != ErrorKind::InvalidData,
            (Self::Data(why), _) => why.contains("`targetServerType`"),
            _ => self.ends_connection(),
        }
    }

    pub(super) fn ends_connection(&self) -> bool {
        match (self, self.of_server()) {
            // After a failover, a session may be left on a server that has become a standby.
            (_, Some(error)) => {
                error.parsed_severity() != Some(Severity::Error)
                    || *error.code() == SqlState::READ_ONLY_SQL_TRANSACTION
            }
            // An error without a source means that the connection is closed or out of sync, as after `copy
            // ... from stdin`.
            (Self::Client(error), None) => error.source().is_none_or(|it| it.is::<io::Error>()),
            #[cfg(feature = "mysql")]
            (Self::MySql(error), _) => super::mysql::ends_connection(error),
            (Self::Io(_) | Self::Timeout, _) => true,
            (Self::Data(_), _) => false,
        }
    }

    /// Whether the server refused a prepared query because a table change altered its columns. The query has
    /// not run.
    pub(super) fn is_stale_statement(&self) -> bool {
        self.of_server().is_some_and(|error| error.routine() == Some("RevalidateCachedQuery"))
    }

    /// Whether the statement was refused because an earlier one in the same transaction had failed.
    pub(super) fn is_in_failed_transaction(&self) -> bool {
        self.of_server().is_some_and(|error| *error.code() == SqlState::IN_FAILED_SQL_TRANSACTION)
    }

    /// Whether the server has no rule that admits this kind of connection. A wrong password is another error.
    pub(super) fn is_not_admitted(&self) -> bool {
        self.of_server().is_some_and(|error| *error.code() == SqlState::INVALID_AUTHORIZATION_SPECIFICATION)
    }

    /// The SQLSTATE, if the server has refused.
    fn state(&self) -> Option<&str> {
        match self {
            #[cfg(feature = "mysql")]
            Self::MySql(error) => Some(super::mysql::state_of(error)),
            _ => self.of_server().map(|error| error.code().code()),
        }
    }

    fn of_server(&self) -> Option<&DbError> {
        if let Self::Client(error) = self { error.as_db_error() } else { None }
    }

    fn text(&self) -> String {
        match self {
            Self::Client(error) => match (error.as_db_error(), error.source()) {
                (Some(error), _) => error.to_string(),
                (None, Some(source)) => format!("{error}: {source}"),
                (None, None) => error.to_string(),
            },
            #[cfg(feature = "mysql")]
            Self::MySql(error) => error.message.clone(),
            Self::Io(error) => error.to_string(),
            Self::Timeout => "no answer within `queryTimeout`".into(),
            Self::Data(why) => why.clone(),
        }
    }
}

/// The fields of the server's error, under the names of the driver's getters.
fn server_error_message(error: &DbError) -> Value {
    let fields = [
        ("SQLState", Some(error.code().code())),
        ("severity", Some(error.severity())),
        ("message", Some(error.message())),
        ("detail", error.detail()),
        ("hint", error.hint()),
        ("where", error.where_()),
        ("schema", error.schema()),
        ("table", error.table()),
        ("column", error.column()),
        ("datatype", error.datatype()),
        ("constraint", error.constraint()),
        ("routine", error.routine()),
    ];
    Value::Map(Arc::new(fields.into_iter().map(|(name, text)| (name.into(), text.into())).collect()))
}

fn io_type(error: &io::Error) -> &'static str {
    match error.kind() {
        ErrorKind::ConnectionRefused => "java.net.ConnectException",
        ErrorKind::HostUnreachable | ErrorKind::NetworkUnreachable => "java.net.NoRouteToHostException",
        ErrorKind::TimedOut => "java.net.SocketTimeoutException",
        ErrorKind::InvalidData => "javax.net.ssl.SSLHandshakeException",
        // `io::ErrorKind` has no variant for a failed DNS lookup.
        _ if error.to_string().starts_with("failed to lookup address") => "java.net.UnknownHostException",
        _ => "java.io.IOException",
    }
}

/// Whether the server refused a statement with this SQLSTATE.
pub(super) fn has_state(exception: &Exception, state: &SqlState) -> bool {
    exception.chain().filter_map(|it| it.detail("SQLState")).any(|it| it.to_string() == state.code())
}

/// The driver's message as one line, for the Route's status. It names the server or the error in the
/// statement.
pub(super) fn cause_of(exception: &Exception) -> String {
    let shown = exception.chain().find(|it| it.is_a("java.sql.SQLException")).unwrap_or(exception);
    shown.message().map_or_else(|| shown.to_string(), |message| message.replace('\n', " "))
}
