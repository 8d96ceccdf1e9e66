//! The keys of `idempotentConsumer`, in the table of Camel's `JdbcMessageIdRepository`.
//!
//! A row says that a message has finished. While the message is under way, its key is claimed by a lock of the session,
//! which the server frees when the process dies. In a transaction the row itself is the claim, since the table's
//! unique key makes another transaction wait for it.

use std::sync::{Arc, OnceLock};

use sarban_engine::endpoint::{BoxFuture, Claim, IdempotentRepository, KeyTable, Transaction};
use sarban_engine::{Exception, Exchange, Problem, Value};
use tokio::sync::{Mutex, OnceCell};
use tokio_util::task::AbortOnDropHandle;

use super::backlog::PING_INTERVAL;
use super::connection::{Connection, Connector, Pool, QueryResult};
use super::work::{self, Enlisted, Work};

/// The most characters in a key, unless the table's column is shorter.
const MAX_KEY_LENGTH: usize = 255;

pub(super) struct Keys {
    pool: Arc<Pool>,
    table: KeyTable,
    connector: Connector,
    /// The connection that holds the locks. It is taken out while in use, so a call that is cut off closes it.
    session: Arc<Mutex<Option<Session>>>,
    pinging: OnceLock<AbortOnDropHandle<()>>,
    /// Set when the table has been checked.
    max_key_length: OnceCell<usize>,
}

struct Session {
    connection: Connection,
    locks: usize,
}

/// The name of the table is the one part of the statements that cannot be bound.
pub(super) fn check(table: &KeyTable) -> Result<(), Problem> {
    let is_name =
        |part: &str| !part.is_empty() && part.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    match table.table.split('.').all(is_name) {
        true => Ok(()),
        false => {
            Err(Problem::invalid("option `tableName`: expected letters, digits and `_`, after any `SCHEMA.`"))
        }
    }
}

impl Keys {
    pub(super) fn new(pool: Arc<Pool>, table: KeyTable) -> Self {
        let connector = Connector::new(pool.database().clone());
        Self {
            pool,
            table,
            connector,
            session: Arc::default(),
            pinging: OnceLock::new(),
            max_key_length: OnceCell::new(),
        }
    }

    /// Creates the table if need be, and returns how long a key may be. It has a connection of its own, since the
    /// transactions that wait for it may hold all of the pool's.
    async fn prepare_table(&self) -> Result<usize, Exception> {
        let (mut connection, name) = (self.connector.connect().await?, self.table.table.as_str());
        let (dialect, probe) = (connection.dialect, format!("select processorName, messageId from {name}"));
        if self.table.creates_table && connection.check(&probe).await.is_err() {
            // MySQL's text would compare without regard to case.
            let (text, time) =
                dialect.pick(("varchar(255)", "timestamp"), ("varbinary(1020)", "datetime(3)"));
            let columns = format!("processorName {text}, messageId {text}, createdAt {time}");
            let create = format!("create table {name} ({columns}, primary key (processorName, messageId))");
            // Another replica may have been faster.
            if let Err(refusal) = connection.command(&create).await {
                connection.check(&probe).await.map_err(|_| refusal)?;
            }
        }
        connection.check(&probe).await?;
        let describe = dialect.pick(
            "select atttypmod - 4 as length from pg_attribute join pg_index on indrelid = attrelid \
             where attrelid = $1::text::regclass and attname = 'messageid' and indisunique and attnum = any(indkey)",
            "select c.character_maximum_length from information_schema.columns c \
             join information_schema.statistics s using (table_schema, table_name, column_name) \
             where ? in (concat(c.table_schema, '.', c.table_name), if(c.table_schema = database(), c.table_name, null)) \
             and c.column_name = 'messageId' and s.non_unique = 0",
        );
        let Some(column) = connection.rows(describe, &[name.into()]).await?.pop() else {
            let message = format!("the table {name} needs a primary key on (processorName, messageId)");
            return Err(Exception::new(
                "org.springframework.dao.InvalidDataAccessResourceUsageException",
                message,
            ));
        };
        let length = column.first().and_then(Value::to_integer).and_then(|it| usize::try_from(it).ok());
        Ok(length.unwrap_or(MAX_KEY_LENGTH).min(MAX_KEY_LENGTH))
    }

    /// The values that name the key's row. A key that cannot be stored fails now, before its message does any work.
    async fn row(&self, key: &str) -> Result<Vec<Value>, Exception> {
        let max = *self.max_key_length.get_or_try_init(|| self.prepare_table()).await?;
        if key.chars().count() > max || key.contains('\0') {
            let message = format!("the key is over the limit of {max} characters, or holds U+0000");
            return Err(Exception::new("org.springframework.dao.DataIntegrityViolationException", message));
        }
        Ok(vec![self.table.processor.clone().into(), key.into()])
    }

    /// It changes no row if the key is there.
    fn insert(&self) -> String {
        let into = format!("into {} (processorName, messageId, createdAt)", self.table.table);
        match self.pool.database().dialect.is_postgres() {
            true => format!("insert {into} values ($1, $2, now()) on conflict do nothing"),
            false => format!("insert ignore {into} values (?, ?, now(3))"),
        }
    }

    /// The `from` and `where` clauses for a key's row.
    fn of_row(&self) -> String {
        let (first, second) = self.pool.database().dialect.pick(("$1", "$2"), ("?", "?"));
        format!("from {} where processorName = {first} and messageId = {second}", self.table.table)
    }

    fn lock_name(&self, key: &str) -> [Value; 1] {
        [format!("{}/{}/{key}", self.table.table, self.table.processor).into()]
    }

    /// The session, or a new one if it is dead, or old and holds no lock.
    async fn revive(&self, kept: Option<Session>) -> Result<Session, Exception> {
        if let Some(mut session) = kept.filter(|it| it.locks > 0 || !it.connection.is_expired())
            && session.connection.is_alive().await
        {
            return Ok(session);
        }
        Ok(Session { connection: self.connector.connect().await?, locks: 0 })
    }

    async fn claim_on(&self, session: &mut Session, key: &str, row: &[Value]) -> Result<Claim, Exception> {
        let (connection, name) = (&mut session.connection, self.lock_name(key));
        if !connection.run(connection.dialect.lock(), &name, 1).await?.has_rows() {
            return Ok(Claim::Busy);
        }
        let stored = connection.run(&format!("select 1 {}", self.of_row()), row, 1).await;
        if stored.as_ref().is_ok_and(|stored| !stored.has_rows()) {
            session.locks += 1;
            return Ok(Claim::New);
        }
        let unlocked = connection.run(connection.dialect.unlock(), &name, 1).await;
        stored.and(unlocked).map(|_| Claim::Duplicate)
    }
}

/// Keeps the server from ending the session as idle while it holds a claim, as through an outage.
async fn keep_alive(session: Arc<Mutex<Option<Session>>>) {
    loop {
        tokio::time::sleep(PING_INTERVAL).await;
        let mut kept = session.lock().await;
        if let Some(session) = kept.as_mut().filter(|it| it.locks > 0)
            && !session.connection.is_alive().await
        {
            *kept = None;
        }
    }
}

impl IdempotentRepository for Keys {
    fn claim<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Result<Claim, Exception>> {
        Box::pin(async move {
            let row = self.row(key).await?;
            self.pinging
                .get_or_init(|| AbortOnDropHandle::new(tokio::spawn(keep_alive(self.session.clone()))));
            let mut kept = self.session.lock().await;
            let mut session = self.revive(kept.take()).await?;
            let claim = self.claim_on(&mut session, key, &row).await;
            *kept = Some(session);
            claim
        })
    }

    fn release<'a>(&'a self, key: &'a str, is_finished: bool) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let stored = match is_finished {
                true => Work::One((self.insert(), self.row(key).await?), 0)
                    .run_alone(&self.pool, None)
                    .await
                    .map(drop),
                false => Ok(()),
            };
            let mut kept = self.session.lock().await;
            // If the lock cannot be freed, closing the connection does it.
            if let Some(mut session) = kept.take()
                && session
                    .connection
                    .run(session.connection.dialect.unlock(), &self.lock_name(key), 1)
                    .await
                    .is_ok()
            {
                session.locks = session.locks.saturating_sub(1);
                *kept = Some(session);
            }
            stored
        })
    }

    fn transaction(&self, exchange: &Exchange) -> Option<Arc<Transaction>> {
        work::transaction_of(exchange, &self.pool)
    }

    fn store_in<'a>(
        &'a self,
        transaction: &'a Transaction,
        key: &'a str,
        is_present: bool,
    ) -> BoxFuture<'a, Result<bool, Exception>> {
        Box::pin(async move {
            let sql = if is_present { self.insert() } else { format!("delete {}", self.of_row()) };
            let work = Work::One((sql, self.row(key).await?), 0);
            let enlisted = Enlisted::in_transaction(transaction, &self.pool)?;
            enlisted.note_key();
            Ok(matches!(enlisted.run(&work, None).await?, QueryResult::Changed(1..)))
        })
    }
}
