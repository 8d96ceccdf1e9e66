//! The kinds of database, and the statements that each spells in its own way.

/// The databases that this build connects to, for messages.
pub(super) const KNOWN: &str =
    if cfg!(feature = "mysql") { "PostgreSQL, MySQL and MariaDB" } else { "PostgreSQL" };

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Dialect {
    #[default]
    Postgres,
    /// MariaDB too.
    #[cfg(feature = "mysql")]
    MySql,
}

impl Dialect {
    /// The dialect of the word after `jdbc:`.
    pub(super) fn of_vendor(vendor: &str) -> Option<Self> {
        match vendor {
            "postgresql" | "postgres" => Some(Self::Postgres),
            #[cfg(feature = "mysql")]
            "mysql" | "mariadb" => Some(Self::MySql),
            _ => None,
        }
    }

    pub(super) fn is_postgres(self) -> bool {
        self == Self::Postgres
    }

    pub(super) fn pick<T>(self, postgres: T, mysql: T) -> T {
        if self.is_postgres() { postgres } else { mysql }
    }

    pub(super) fn usual_port(self) -> u16 {
        self.pick(5432, 3306)
    }

    pub(super) fn begin(self, isolation: Option<&str>) -> String {
        match isolation {
            None => "begin".into(),
            Some(level) if self.is_postgres() => format!("begin isolation level {level}"),
            Some(level) => format!("set transaction isolation level {level}; begin"),
        }
    }

    /// Gives a row if the session cannot write.
    pub(super) fn is_read_only(self) -> &'static str {
        self.pick(
            "select 1 where current_setting('transaction_read_only')::bool",
            "select 1 from dual where @@global.read_only",
        )
    }

    /// Takes the lock that its value names, without waiting, and gives a row if it got it. The server frees the lock
    /// when the connection ends. MySQL's names are short and hold for the whole server.
    pub(super) fn lock(self) -> &'static str {
        self.pick(
            "select 1 where pg_try_advisory_lock(hashtextextended($1, 0))",
            "select 1 from dual where get_lock(sha2(concat_ws('/', database(), ?), 256), 0) = 1",
        )
    }

    pub(super) fn unlock(self) -> &'static str {
        self.pick(
            "select pg_advisory_unlock(hashtextextended($1, 0))",
            "select release_lock(sha2(concat_ws('/', database(), ?), 256))",
        )
    }

    pub(super) fn unlock_all(self) -> &'static str {
        self.pick("select pg_advisory_unlock_all()", "select release_all_locks()")
    }
}
