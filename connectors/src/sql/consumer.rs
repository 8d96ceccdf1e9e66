//! The `sql:` consumer, which polls a query. `onConsume` marks a row only after the route has finished with
//! it, so a crash loses nothing.

use std::sync::Arc;

use sarban_engine::endpoint::{Acknowledgement, BoxFuture, Consumer, ConsumerContext, Endpoint, Outcome};
use sarban_engine::{Exception, Exchange, Message, Problem, Text, Value};

use super::ConsumerOptions;
use super::connection::{Connection, Connector, QueryResult};
use super::database::Database;
use super::failure::cause_of;
use super::parameters::charset_of;
use super::statement::Statement;
use crate::kit::polling::{PollSource, Schedule, Unfinished};
use crate::kit::unless_stopping;

/// An advisory lock lets one replica at a time run the query, so that they do not take the same rows. The
/// server releases it when the connection ends.
const LOCK: &str = "select 1 where pg_try_advisory_lock(hashtextextended($1, 0))";
const UNLOCK: &str = "select pg_advisory_unlock_all()";

pub(super) struct SqlConsumer {
    connector: Connector,
    schedule: Schedule,
    query: String,
    on_done: Option<Statement>,
    on_failed: Option<Statement>,
    on_batch: Option<String>,
    row_by_row: bool,
    routes_empty: bool,
}

/// How the rows of one poll have fared so far.
#[derive(Default)]
struct Batch {
    any_done: bool,
    first_error: Option<String>,
    /// Whether the query has rows that the route has not finished. `onConsumeBatchComplete` could clear those.
    is_partial: bool,
}

impl SqlConsumer {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let options = ConsumerOptions::read(endpoint)?;
        let statement = |text: Option<Text>| text.map(|it| Statement::of(&it, endpoint)).transpose();
        let fixed = |what: &str, statement: Statement| match statement.has_parameters() {
            true => Err(Problem::invalid(format!("{what} has no message to take parameters from"))
                .help("use a {{property}}")),
            false => Ok(statement.outline()),
        };
        Ok(Self {
            connector: Connector::new(Database::of(endpoint)?),
            schedule: Schedule::read(endpoint)?,
            query: fixed("a consumer's query", Statement::of(endpoint.required_path("a query")?, endpoint)?)?,
            on_done: statement(options.on_consume)?,
            on_failed: statement(options.on_consume_failed)?,
            on_batch: statement(options.on_consume_batch_complete)?
                .map(|it| fixed("`onConsumeBatchComplete`", it))
                .transpose()?,
            row_by_row: options.use_iterator,
            routes_empty: options.route_empty_result_set,
        })
    }

    /// Connects and validates all statements, so that a mistake in `onConsume` shows before any row goes
    /// through the route.
    async fn connect(&self) -> Result<Connection, Exception> {
        let mut connection = self.connector.connect().await?;
        let marks = self.on_done.iter().chain(&self.on_failed).map(Statement::outline);
        for sql in Vec::from_iter(marks.chain(self.on_batch.clone()).chain([self.query.clone()])) {
            connection.check(&sql).await?;
        }
        Ok(connection)
    }

    async fn poll_under_lock(
        &self,
        connection: &mut Connection,
        context: &ConsumerContext,
        max: usize,
    ) -> Result<bool, Exception> {
        if self.on_done.is_none() && self.on_batch.is_none() {
            return self.take_rows(connection, context, max).await;
        }
        let lock = connection.run(LOCK, &[self.query.as_str().into()], 1).await?;
        if matches!(lock, QueryResult::Rows { rows, .. } if rows.is_empty()) {
            context.connected();
            return Ok(false);
        }
        let any_done = self.take_rows(connection, context, max).await?;
        if unless_stopping(context, async {}).await.is_some() {
            connection.run(UNLOCK, &[], 1).await?;
        }
        Ok(any_done)
    }

    async fn take_rows(
        &self,
        connection: &mut Connection,
        context: &ConsumerContext,
        max: usize,
    ) -> Result<bool, Exception> {
        let Some(result) = unless_stopping(context, connection.run(&self.query, &[], max)).await else {
            return Ok(false);
        };
        let (rows, is_over_memory) = match result? {
            QueryResult::Rows { rows, is_complete } => {
                let is_over_memory = !is_complete && rows.len() < max;
                (rows, is_over_memory)
            }
            QueryResult::Changed(_) => (Vec::new(), false),
        };
        context.connected();
        let messages = match &rows[..] {
            [] => Vec::from_iter(self.routes_empty.then_some(&rows[..])),
            _ => rows.chunks(if self.row_by_row { 1 } else { rows.len() }).collect(),
        };
        let (mut batch, mut unfinished) =
            (Batch { is_partial: is_over_memory, ..Batch::default() }, Unfinished::default());
        for rows in messages {
            let Some(admission) = unless_stopping(context, context.admit()).await else {
                batch.is_partial = true;
                break;
            };
            let mut exchange = self.message(rows);
            let pending = admission.submit(&mut exchange).await;
            unfinished.push((rows, exchange), pending);
            drop(admission);
            while let Some((routed, result)) = unfinished.next_ready().await {
                self.acknowledge(connection, routed, result, &mut batch).await?;
            }
        }
        while let Some((routed, result)) = unfinished.next(None).await {
            self.acknowledge(connection, routed, result, &mut batch).await?;
        }
        context.blocked("a row", batch.first_error.as_deref());
        if let Some(sql) = self.on_batch.as_ref().filter(|_| !rows.is_empty() && !batch.is_partial) {
            connection.run(sql, &[], 0).await?;
        }
        Ok(batch.any_done)
    }

    /// Marks the rows of one message as consumed or as failed. An abandoned message stays as it is.
    async fn acknowledge(
        &self,
        connection: &mut Connection,
        (rows, mut exchange): (&[Value], Exchange),
        result: Acknowledgement,
        batch: &mut Batch,
    ) -> Result<(), Exception> {
        if result == Acknowledgement::Abandoned {
            batch.is_partial = true;
            return Ok(());
        }
        let is_done = result.apply_to(&mut exchange) == Outcome::Done;
        let mark = if is_done { &self.on_done } else { &self.on_failed };
        for row in rows {
            match self.mark(connection, mark.as_ref(), row, &exchange).await {
                Ok(()) => batch.any_done |= is_done,
                Err(exception) if connection.is_lost() => return Err(exception),
                // One row that cannot be marked does not hold up the others.
                Err(exception) => {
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
    type Session = Connection;

    fn open(&self) -> BoxFuture<'_, Result<Connection, String>> {
        Box::pin(async { self.connect().await.map_err(|exception| cause_of(&exception)) })
    }

    fn poll<'a>(
        &'a self,
        connection: &'a mut Connection,
        context: &'a ConsumerContext,
        max: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async move {
            self.poll_under_lock(connection, context, max).await.map_err(|exception| cause_of(&exception))
        })
    }
}

impl Consumer for SqlConsumer {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&*self, &context).await })
    }
}
