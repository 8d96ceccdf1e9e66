//! The `sql:` consumer, which polls a query. `onConsume` marks a row only after the route has finished with
//! it, so a crash loses nothing. `onConsumeBatchComplete` runs only when the query has no other rows than finished
//! ones, and in the snapshot that showed this, so it cannot clear a row that the route has not had.

use std::sync::Arc;

use sarban_engine::endpoint::{Acknowledgement, BoxFuture, Consumer, ConsumerContext, Endpoint, Outcome};
use sarban_engine::{Exception, Exchange, Message, Problem, Text, Value};
use tokio_postgres::error::SqlState;

use super::ConsumerOptions;
use super::backlog::Backlog;
use super::connection::{Connection, Connector, QueryResult, Skip};
use super::database::Database;
use super::failure::{cause_of, has_state};
use super::finished::FinishedRows;
use super::limit;
use super::parameters::charset_of;
use super::statement::{Statement, has_word};
use crate::kit::polling::{PollSource, Schedule, Unfinished};
use crate::kit::unless_stopping;

/// How often one poll goes back for rows that came while it ran, so that `onConsumeBatchComplete` can run.
const MAX_ROUNDS: usize = 10;

pub(super) struct SqlConsumer {
    connector: Connector,
    schedule: Schedule,
    query: String,
    /// The query without its final limit, and that limit, if the consumer must apply it itself.
    unlimited: Option<(String, usize)>,
    on_done: Option<Statement>,
    on_failed: Option<Statement>,
    on_batch: Option<String>,
    row_by_row: bool,
    routes_empty: bool,
}

pub(super) struct Session {
    connection: Connection,
    /// Kept only for `onConsumeBatchComplete`.
    finished: FinishedRows,
    /// Whether rows were taken since `onConsumeBatchComplete` last ran.
    is_batch_open: bool,
    backlog: Backlog,
}

impl Session {
    async fn during<T>(
        &mut self,
        context: &ConsumerContext,
        work: impl Future<Output = T>,
    ) -> Result<T, Exception> {
        self.backlog.during(&mut self.connection, context, work).await
    }
}

/// How the rows of one poll have fared so far.
#[derive(Default)]
struct Batch {
    taken: usize,
    any_done: bool,
    any_failed: bool,
    /// The next poll takes such a row again, as after a reload, and the later rows must not pass it.
    any_abandoned: bool,
    first_error: Option<String>,
    /// Whether the query has rows that the route has not finished. `onConsumeBatchComplete` could clear those.
    is_partial: bool,
}

impl SqlConsumer {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = ConsumerOptions::read(endpoint)?;
        let database = Database::of(endpoint)?;
        let statement =
            |text: Option<Text>| text.map(|it| Statement::of(&it, &database, endpoint)).transpose();
        let fixed = |what: &str, statement: Statement| match statement.has_parameters() {
            true => Err(Problem::invalid(format!("{what} has no message to take parameters from"))
                .help("use a {{property}}")),
            false => Ok(statement.outline()),
        };
        let (connector, schedule) = (Connector::new(database.clone()), Schedule::read(endpoint)?);
        let query = fixed(
            "a consumer's query",
            Statement::of(endpoint.required_path("a query")?, &database, endpoint)?,
        )?;
        let (on_done, on_failed) = (statement(options.on_consume)?, statement(options.on_consume_failed)?);
        let on_batch = statement(options.on_consume_batch_complete)?
            .map(|it| fixed("`onConsumeBatchComplete`", it))
            .transpose()?;
        // A limit would hide rows that `onConsumeBatchComplete` then clears. That cannot happen if `onConsume` makes
        // room for further rows, or if the statement has a limit too.
        let clears_all = on_done.is_none()
            && on_batch.as_ref().is_some_and(|sql| !has_word(sql, "limit") && !has_word(sql, "fetch"));
        Ok(Self {
            connector,
            schedule,
            unlimited: limit::split(&query).filter(|_| clears_all),
            query,
            on_done,
            on_failed,
            on_batch,
            row_by_row: options.use_iterator,
            routes_empty: options.route_empty_result_set,
        })
    }

    /// Connects and validates all statements, so that a mistake in `onConsume` shows before any row goes
    /// through the route.
    async fn connect(&self) -> Result<Connection, Exception> {
        let mut connection = self.connector.connect().await?;
        let marks = self.on_done.iter().chain(&self.on_failed).map(Statement::outline);
        let marks = Vec::from_iter(marks.chain(self.on_batch.clone()));
        for sql in marks.iter().chain([&self.query]) {
            connection.check(sql).await?;
        }
        let writes = marks.iter().any(|sql| !sql.trim_start().to_ascii_lowercase().starts_with("select"));
        if writes && connection.run(connection.dialect.is_read_only(), &[], 1).await?.has_rows() {
            let message = format!("{} is read-only, so no row could be marked", connection.host);
            return Err(Exception::new(
                "org.springframework.dao.DataAccessResourceFailureException",
                message,
            ));
        }
        Ok(connection)
    }

    /// Replaces a connection that is dead or old. An old one stays while it holds the lock for finished rows.
    async fn renew(&self, session: &mut Session) -> Result<(), Exception> {
        if (session.connection.is_expired() && session.finished.is_empty())
            || !session.connection.is_alive().await
        {
            session.connection = self.connect().await?;
            session.finished.clear();
        }
        Ok(())
    }

    async fn poll_under_lock(
        &self,
        session: &mut Session,
        context: &ConsumerContext,
        max: usize,
    ) -> Result<bool, Exception> {
        if unless_stopping(context, self.renew(session)).await.transpose()?.is_none() {
            return Ok(false);
        }
        let locks = self.on_done.is_some() || self.on_batch.is_some();
        let dialect = session.connection.dialect;
        // A lock lets one replica at a time run the query, so that they do not take the same rows.
        // It is kept while finished rows are still in the query, because another replica would take them again.
        if locks
            && session.finished.is_empty()
            && !session.connection.run(dialect.lock(), &[self.query.as_str().into()], 1).await?.has_rows()
        {
            context.connected();
            // The replica that has the lock counts the rows.
            context.set_backlog(None);
            return Ok(false);
        }
        let (mut batch, max) =
            (Batch::default(), self.unlimited.as_ref().map_or(max, |(_, limit)| max.min(*limit)));
        self.take_rows(session, context, max, &mut batch).await?;
        if let Some(sql) = &self.on_batch {
            let mut rounds = 1;
            while session.is_batch_open && !batch.is_partial && !self.complete(session, sql).await? {
                if rounds == MAX_ROUNDS || batch.taken >= max {
                    break;
                }
                rounds += 1;
                self.take_rows(session, context, max - batch.taken, &mut batch).await?;
            }
            let reason = match batch.any_failed {
                true => Some("it waits for a row that has failed"),
                false => (rounds == MAX_ROUNDS).then_some("it waits, since the query keeps giving new rows"),
            };
            context.blocked("onConsumeBatchComplete", reason.filter(|_| session.is_batch_open));
        }
        context.blocked("a row", batch.first_error.as_deref());
        if locks && session.finished.is_empty() && unless_stopping(context, async {}).await.is_some() {
            session.connection.run(dialect.unlock_all(), &[], 1).await?;
        }
        Ok(batch.any_done)
    }

    /// Runs the query, and gives up to `max` of the rows that are not finished.
    async fn unfinished_rows(&self, session: &mut Session, max: usize) -> Result<QueryResult, Exception> {
        let has_finished = !session.finished.is_empty();
        let mut is_finished = session.finished.recognize();
        let skip = has_finished.then_some(&mut is_finished as Skip<'_>);
        let query = self.unlimited.as_ref().map_or(&self.query, |(query, _)| query);
        session.connection.run_skipping(None, query, &[], max, skip).await
    }

    /// Runs `sql`, which is `onConsumeBatchComplete`, unless the query has an unfinished row. Returns whether it ran.
    async fn complete(&self, session: &mut Session, sql: &str) -> Result<bool, Exception> {
        // MySQL's `delete` sees rows that came after the snapshot, so there the query's locks must keep them out.
        let dialect = session.connection.dialect;
        let isolation = if dialect.is_postgres() { "repeatable read" } else { "serializable" };
        session.connection.command(&dialect.begin(Some(isolation))).await?;
        let ran = match self.unfinished_rows(session, 1).await {
            Ok(result) if result.has_rows() => Ok(false),
            Ok(_) => session.connection.run(sql, &[], 0).await.map(|_| true),
            Err(exception) => Err(exception),
        };
        if session.connection.is_lost() {
            return ran;
        }
        session.connection.command(if matches!(ran, Ok(true)) { "commit" } else { "rollback" }).await?;
        let no_transaction = [SqlState::ACTIVE_SQL_TRANSACTION, SqlState::INVALID_TRANSACTION_TERMINATION];
        match ran {
            Ok(true) => {}
            // Another session has changed one of the rows meanwhile.
            Err(exception) if has_state(&exception, &SqlState::T_R_SERIALIZATION_FAILURE) => {
                return Ok(false);
            }
            // `vacuum`, or a procedure that commits.
            Err(exception) if no_transaction.iter().any(|state| has_state(&exception, state)) => {
                session.connection.run(sql, &[], 0).await?;
            }
            other => return other,
        }
        session.finished.clear();
        session.is_batch_open = false;
        Ok(true)
    }

    async fn take_rows(
        &self,
        session: &mut Session,
        context: &ConsumerContext,
        max: usize,
        batch: &mut Batch,
    ) -> Result<(), Exception> {
        let Some(result) = unless_stopping(context, self.unfinished_rows(session, max)).await else {
            batch.is_partial = true;
            return Ok(());
        };
        let rows = match result? {
            QueryResult::Rows { rows, is_complete } => {
                batch.is_partial |= !is_complete;
                rows
            }
            QueryResult::Changed(_) => Vec::new(),
        };
        context.connected();
        if rows.is_empty() {
            session.backlog.set_empty(context);
        }
        let routes_empty = self.routes_empty && batch.taken == 0 && session.finished.is_empty();
        batch.taken += rows.len();
        session.is_batch_open |= !rows.is_empty();
        let messages = match &rows[..] {
            [] => Vec::from_iter(routes_empty.then_some(&rows[..])),
            _ => rows.chunks(if self.row_by_row { 1 } else { rows.len() }).collect(),
        };
        let mut unfinished = Unfinished::default();
        let size = messages.len();
        for (index, rows) in messages.into_iter().enumerate() {
            if batch.any_abandoned {
                break;
            }
            let Some(admission) = session.during(context, unless_stopping(context, context.admit())).await?
            else {
                batch.is_partial = true;
                break;
            };
            let mut exchange = self.message(rows);
            crate::kit::polling::set_batch_properties(&mut exchange, index, size);
            let pending = session.during(context, admission.submit(&mut exchange)).await?;
            unfinished.push((rows, exchange), pending);
            drop(admission);
            while let Some((routed, result)) = session.during(context, unfinished.next_ready()).await? {
                self.acknowledge(session, routed, result, batch).await?;
            }
        }
        while let Some((routed, result)) = session.during(context, unfinished.next(None)).await? {
            self.acknowledge(session, routed, result, batch).await?;
        }
        Ok(())
    }

    /// Marks the rows of one message as consumed or as failed. An abandoned message stays as it is.
    async fn acknowledge(
        &self,
        session: &mut Session,
        (rows, mut exchange): (&[Value], Exchange),
        result: Acknowledgement,
        batch: &mut Batch,
    ) -> Result<(), Exception> {
        if result == Acknowledgement::Abandoned {
            (batch.any_abandoned, batch.is_partial) = (true, true);
            return Ok(());
        }
        let is_done = result.apply_to(&mut exchange) == Outcome::Done;
        let mark = if is_done { &self.on_done } else { &self.on_failed };
        if !is_done && mark.is_none() {
            (batch.any_failed, batch.is_partial) = (true, true);
            return Ok(());
        }
        for row in rows {
            match self.mark(&mut session.connection, mark.as_ref(), row, &exchange).await {
                Ok(()) => {
                    batch.any_done |= is_done;
                    if self.on_batch.is_some() {
                        session.finished.add(row);
                    }
                }
                Err(exception) if session.connection.is_lost() => return Err(exception),
                // One row that cannot be marked does not hold up the others.
                Err(exception) => {
                    batch.is_partial = true;
                    batch
                        .first_error
                        .get_or_insert_with(|| format!("it cannot be marked: {}", cause_of(&exception)));
                }
            }
        }
        Ok(())
    }

    fn message(&self, rows: &[Value]) -> Exchange {
        let body = match rows {
            [row] if self.row_by_row => row.clone(),
            _ => rows.to_vec().into(),
        };
        let mut exchange = Exchange::new(Message::new(body));
        exchange.set_source(format!("sql:{}", self.query));
        exchange
    }

    /// Runs `onConsume` or `onConsumeFailed` for one row. `:#name` refers to the row's column, even if the
    /// route has changed the body.
    async fn mark(
        &self,
        connection: &mut Connection,
        statement: Option<&Statement>,
        row: &Value,
        exchange: &Exchange,
    ) -> Result<(), Exception> {
        let Some(statement) = statement else { return Ok(()) };
        let (sql, values) = statement.bind(row, exchange)?;
        connection.run_in(charset_of(exchange), &sql, &values, 0).await.map(drop)
    }
}

impl PollSource for SqlConsumer {
    type Session = Session;

    fn makes_one_message(&self) -> bool {
        !self.row_by_row
    }

    fn open(&self) -> BoxFuture<'_, Result<Session, String>> {
        Box::pin(async {
            let mut connection = self.connect().await.map_err(|exception| cause_of(&exception))?;
            // A mark may change a row, so the row is known by the columns with which the mark finds it.
            let key_columns =
                self.on_done.as_ref().or(self.on_failed.as_ref()).map(Statement::names_in_condition);
            let key_columns = match key_columns.filter(|names| !names.is_empty()) {
                Some(names) => names,
                None => {
                    connection.stable_columns(&self.query).await.map_err(|exception| cause_of(&exception))?
                }
            };
            let backlog = Backlog::of(&self.query, self.on_done.is_some() || self.on_batch.is_some());
            Ok(Session {
                connection,
                finished: FinishedRows::new(key_columns),
                is_batch_open: false,
                backlog,
            })
        })
    }

    fn poll<'a>(
        &'a self,
        session: &'a mut Session,
        context: &'a ConsumerContext,
        max: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async move {
            self.poll_under_lock(session, context, max).await.map_err(|exception| cause_of(&exception))
        })
    }
}

impl Consumer for SqlConsumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&*self, &context).await })
    }
}
