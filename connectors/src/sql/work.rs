//! Runs a producer's statements: in the message's transaction if it has one, and otherwise in one of their own.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sarban_engine::convert::Charset;
use sarban_engine::endpoint::{BoxFuture, Transaction, TransactionResource, TransactionScope};
use sarban_engine::{Exception, Exchange, Value};
use tokio::sync::Mutex;
use tokio_postgres::error::SqlState;

use super::connection::{Connection, Pool, PooledConnection, QueryResult};
use super::failure::{Failure, has_state};
use super::parameters::charset_of;

/// SQL with its values.
pub(super) type BoundStatement = (String, Vec<Value>);

pub(super) enum Work {
    /// A statement, and the most rows to keep of it.
    One(BoundStatement, usize),
    /// Statements that take effect together or not at all.
    Batch(Vec<BoundStatement>),
}

/// The transaction of `exchange` that covers the pool's database.
pub(super) fn transaction_of(exchange: &Exchange, pool: &Pool) -> Option<Arc<Transaction>> {
    exchange.transaction(&TransactionScope::Database(Some(pool.database().url.clone())))
}

impl Work {
    pub(super) async fn run_for(
        &self,
        exchange: &Exchange,
        pool: &Arc<Pool>,
    ) -> Result<QueryResult, Exception> {
        let (charset, transaction) = (charset_of(exchange), transaction_of(exchange, pool));
        let result = match &transaction {
            Some(transaction) => Enlisted::in_transaction(transaction, pool)?.run(self, charset).await,
            None => self.run_alone(pool, charset).await,
        };
        if !result.as_ref().is_err_and(|it| has_state(it, &SqlState::READ_ONLY_SQL_TRANSACTION)) {
            return result;
        }
        // The statement has changed nothing, and a new session may reach a server that can write.
        pool.discard_idle();
        if transaction.is_some() { result } else { self.run_alone(pool, charset).await }
    }

    pub(super) async fn run_alone(
        &self,
        pool: &Pool,
        charset: Option<Charset>,
    ) -> Result<QueryResult, Exception> {
        let mut pooled = pool.acquire().await?;
        let connection = &mut pooled.connection;
        let result = match self {
            Self::One(..) => self.run_on(connection, charset).await,
            // After a failure the connection is dropped and not released, which rolls the transaction back.
            Self::Batch(_) => {
                connection.command("begin").await?;
                let changed = self.run_on(connection, charset).await?;
                connection.command("commit").await?;
                Ok(changed)
            }
        };
        pooled.release();
        result
    }

    async fn run_on(
        &self,
        connection: &mut Connection,
        charset: Option<Charset>,
    ) -> Result<QueryResult, Exception> {
        let statements = match self {
            Self::One((sql, values), max_rows) => {
                return connection.run_in(charset, sql, values, *max_rows).await;
            }
            Self::Batch(statements) => statements,
        };
        let mut changed = 0;
        for (sql, values) in statements {
            changed += match connection.run_in(charset, sql, values, usize::MAX).await? {
                QueryResult::Changed(count) => count,
                QueryResult::Rows { rows, .. } => rows.len() as u64,
            };
        }
        Ok(QueryResult::Changed(changed))
    }
}

/// The connection on which one message's transaction runs. It is taken from the pool for the first statement.
pub(super) struct Enlisted {
    pool: Arc<Pool>,
    isolation: Option<&'static str>,
    state: Mutex<State>,
    has_keys: AtomicBool,
}

#[derive(Default)]
enum State {
    Unused,
    Open(Box<PooledConnection>),
    /// The server has ended the transaction, or a statement was cut off.
    #[default]
    Lost,
}

impl Enlisted {
    /// Endpoints with the same URL and login share the connection, whatever their other settings.
    pub(super) fn in_transaction(
        transaction: &Transaction,
        pool: &Arc<Pool>,
    ) -> Result<Arc<Self>, Exception> {
        let wanted = pool.database();
        let is_same =
            |it: &Self| it.pool.database().url == wanted.url && it.pool.database().login == wanted.login;
        transaction.enlist(is_same, || Self {
            pool: pool.clone(),
            isolation: transaction.isolation(),
            state: Mutex::new(State::Unused),
            has_keys: false.into(),
        })
    }

    /// Notes that it holds a key of `idempotentConsumer`.
    pub(super) fn note_key(&self) {
        self.has_keys.store(true, Ordering::Relaxed);
    }

    /// Work that fails is undone alone, by a savepoint, so that the step can be retried or its failure caught.
    /// PostgreSQL would otherwise refuse every later statement, and roll back at the commit.
    pub(super) async fn run(&self, work: &Work, charset: Option<Charset>) -> Result<QueryResult, Exception> {
        let (mut state, dialect) = (self.state.lock().await, self.pool.database().dialect);
        let mut savepoint =
            dialect.pick("release savepoint step; savepoint step", "savepoint step").to_owned();
        if matches!(*state, State::Unused) {
            *state = State::Open(Box::new(self.pool.acquire().await?));
            savepoint = format!("{}; savepoint step", dialect.begin(self.isolation));
        }
        let State::Open(mut pooled) = std::mem::take(&mut *state) else { return Err(self.lost()) };
        pooled.connection.command(&savepoint).await?;
        let result = work.run_on(&mut pooled.connection, charset).await;
        let is_kept = match &result {
            Ok(_) => true,
            Err(exception) if pooled.connection.is_lost() || is_conflict(exception) => false,
            Err(_) => pooled.connection.command("rollback to savepoint step").await.is_ok(),
        };
        if is_kept {
            *state = State::Open(pooled);
        }
        result
    }

    fn lost(&self) -> Exception {
        Failure::Io(std::io::Error::other("the transaction was lost with an earlier statement"))
            .to_statement_exception(self.pool.database().dialect, "commit")
    }

    async fn end(&self, command: &str) -> Result<(), Exception> {
        let state = std::mem::take(&mut *self.state.lock().await);
        match state {
            State::Unused => Ok(()),
            State::Open(mut pooled) => {
                pooled.connection.command(command).await?;
                pooled.release();
                Ok(())
            }
            State::Lost => Err(self.lost()),
        }
    }
}

/// Whether it is a deadlock or a serialization failure, which only a new transaction can get past.
fn is_conflict(exception: &Exception) -> bool {
    [SqlState::T_R_SERIALIZATION_FAILURE, SqlState::T_R_DEADLOCK_DETECTED]
        .iter()
        .any(|it| has_state(exception, it))
}

impl TransactionResource for Enlisted {
    fn commit(&self) -> BoxFuture<'_, Result<(), Exception>> {
        Box::pin(self.end("commit"))
    }

    fn rollback(&self) -> BoxFuture<'_, ()> {
        // A failure closes the connection, which rolls back too.
        Box::pin(async { drop(self.end("rollback").await) })
    }

    fn is_broken(&self) -> bool {
        self.state.try_lock().is_ok_and(|state| match &*state {
            State::Unused => false,
            State::Open(pooled) => pooled.connection.is_lost(),
            State::Lost => true,
        })
    }

    /// With keys it commits last. Otherwise a failure of a later commit would make the redelivery a duplicate.
    fn commit_order(&self) -> u8 {
        if self.has_keys.load(Ordering::Relaxed) { 2 } else { 0 }
    }
}
