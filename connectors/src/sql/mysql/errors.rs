//! What the JDBC drivers and Spring make of the errors of MySQL and MariaDB.

use mysql_async::ServerError;

const DUPLICATE_KEY: [u16; 2] = [1062, 1586];
const LOCK_WAIT_TIMEOUT: u16 = 1205;
const NO_DEFAULT_VALUE: u16 = 1364;
const DATA_TRUNCATED: u16 = 1265;
const INCORRECT_VALUE: u16 = 1366;
/// MariaDB's and MySQL's.
const STATEMENT_TIMEOUT: [u16; 2] = [1969, 3024];
const READ_ONLY: [u16; 3] = [1290, 1792, 1836];
const PACKET_TOO_LARGE: u16 = 1153;
/// A killed connection in MariaDB, and an idle one in MySQL.
const CONNECTION_ENDED: [u16; 2] = [1927, 4031];

/// The client refuses such a statement before the server can.
pub(super) fn packet_too_large() -> ServerError {
    let message = "the statement or a row is larger than the server's max_allowed_packet".into();
    ServerError { code: PACKET_TOO_LARGE, message, state: "08S01".into() }
}

pub(in crate::sql) fn is_too_large(error: &ServerError) -> bool {
    error.code == PACKET_TOO_LARGE
}

/// The SQLSTATE. Where the server has only a general one, it is the standard's for that case.
pub(in crate::sql) fn state_of(error: &ServerError) -> &str {
    match error.code {
        code if READ_ONLY.contains(&code) => "25006",
        code if CONNECTION_ENDED.contains(&code) => "08S01",
        _ => &error.state,
    }
}

pub(in crate::sql) fn ends_connection(error: &ServerError) -> bool {
    // After a failover, a session may be left on a server that has become a replica.
    state_of(error).starts_with("08") || READ_ONLY.contains(&error.code)
}

/// Spring's exception, where the SQLSTATE does not tell it.
pub(in crate::sql) fn spring_type(error: &ServerError) -> Option<&'static str> {
    Some(match error.code {
        code if DUPLICATE_KEY.contains(&code) => "dao.DuplicateKeyException",
        code if STATEMENT_TIMEOUT.contains(&code) => "dao.QueryTimeoutException",
        LOCK_WAIT_TIMEOUT => "dao.CannotAcquireLockException",
        NO_DEFAULT_VALUE | DATA_TRUNCATED | INCORRECT_VALUE => "dao.DataIntegrityViolationException",
        _ => return None,
    })
}

/// JDBC's exception for that SQLSTATE.
pub(in crate::sql) fn exception_type(state: &str) -> &'static str {
    match state.get(..2).unwrap_or_default() {
        "08" => "java.sql.SQLNonTransientConnectionException",
        "22" => "java.sql.SQLDataException",
        "23" => "java.sql.SQLIntegrityConstraintViolationException",
        "28" => "java.sql.SQLInvalidAuthorizationSpecException",
        "40" => "java.sql.SQLTransactionRollbackException",
        "42" => "java.sql.SQLSyntaxErrorException",
        "70" => "java.sql.SQLTimeoutException",
        _ => "java.sql.SQLException",
    }
}
