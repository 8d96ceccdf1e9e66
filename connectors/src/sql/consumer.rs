//! Polls a query. A row stays as it is until the route has finished with it, and only then does
//! `onConsume` mark it, so a crash loses nothing.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Consumer, ConsumerContext, Endpoint, Origin, Outcome};
use sarban_engine::{Exception, Exchange, Message, Problem, Text, Value};

use super::connection::{Answer, Connection, Connector};
use super::database::Database;
use super::failure::cause_of;
use super::parameters::charset_of;
use super::statement::Statement;
use crate::polling::{Schedule, Source, unless_stopping};

/// Replicas take turns at a query, or each would take the same rows. The server frees the lock of a
/// connection that ends.
const TAKE_TURN: &str = "select 1 where pg_try_advisory_lock(hashtextextended($1, 0))";
const END_TURN: &str = "select pg_advisory_unlock_all()";

pub(super) struct Poller {
    connector: Connector,
    schedule: Schedule,
    query: String,
    on_done: Option<Statement>,
    on_failed: Option<Statement>,
    on_batch: Option<String>,
    row_by_row: bool,
    routes_empty: bool,
}

impl Poller {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let statement =
            |option| endpoint.optional::<Text>(option)?.map(|it| Statement::of(&it, endpoint)).transpose();
        let fixed = |what: &str, statement: Statement| match statement.has_parameters() {
            true => Err(Problem::invalid(format!("{what} has no message to take parameters from"))
                .help("use a {{property}}")),
            false => Ok(statement.outline()),
        };
        Ok(Self {
            connector: Connector::new(Database::of(endpoint)?),
            schedule: Schedule::of(endpoint)?,
            query: fixed("a consumer's query", Statement::of(endpoint.required_path("a query")?, endpoint)?)?,
            on_done: statement("onConsume")?,
            on_failed: statement("onConsumeFailed")?,
            on_batch: statement("onConsumeBatchComplete")?
                .map(|it| fixed("`onConsumeBatchComplete`", it))
                .transpose()?,
            row_by_row: endpoint.get("useIterator")?,
            routes_empty: endpoint.get("routeEmptyResultSet")?,
        })
    }

    /// A mistake in `onConsume` must show before the first row has gone through the route.
    async fn connect(&self) -> Result<Connection, Exception> {
        let mut connection = self.connector.connect().await?;
        let marks = self.on_done.iter().chain(&self.on_failed).map(Statement::outline);
        for sql in Vec::from_iter(marks.chain(self.on_batch.clone()).chain([self.query.clone()])) {
            connection.check(&sql).await?;
        }
        Ok(connection)
    }

    async fn poll_in_turn(
        &self,
        connection: &mut Connection,
        inlet: &ConsumerContext,
        most: usize,
    ) -> Result<bool, Exception> {
        if self.on_done.is_none() && self.on_batch.is_none() {
            return self.take_rows(connection, inlet, most).await;
        }
        let turn = connection.run(TAKE_TURN, &[self.query.as_str().into()], 1).await?;
        if matches!(turn, Answer::Rows { rows, .. } if rows.is_empty()) {
            inlet.connected();
            return Ok(false);
        }
        let any_done = self.take_rows(connection, inlet, most).await?;
        if unless_stopping(inlet, async {}).await.is_some() {
            connection.run(END_TURN, &[], 1).await?;
        }
        Ok(any_done)
    }

    async fn take_rows(
        &self,
        connection: &mut Connection,
        inlet: &ConsumerContext,
        most: usize,
    ) -> Result<bool, Exception> {
        let Some(answer) = unless_stopping(inlet, connection.run(&self.query, &[], most)).await else {
            return Ok(false);
        };
        let (rows, is_over_memory) = match answer? {
            Answer::Rows { rows, whole } => {
                let is_over_memory = !whole && rows.len() < most;
                (rows, is_over_memory)
            }
            Answer::Changed(_) => (Vec::new(), false),
        };
        inlet.connected();
        let messages = match &rows[..] {
            [] => Vec::from_iter(self.routes_empty.then_some(&rows[..])),
            _ => rows.chunks(if self.row_by_row { 1 } else { rows.len() }).collect(),
        };
        let (mut any_done, mut trouble) = (false, None);
        for rows in messages {
            let Some(admission) = unless_stopping(inlet, inlet.admit()).await else { return Ok(any_done) };
            let mut exchange = self.message(rows);
            let outcome = admission.process(&mut exchange, Origin::Durable).await;
            let mark = if outcome == Outcome::Done { &self.on_done } else { &self.on_failed };
            for row in rows {
                match self.mark(connection, mark.as_ref(), row, &exchange).await {
                    Ok(()) => any_done |= outcome == Outcome::Done,
                    Err(exception) if connection.is_lost() => return Err(exception),
                    // One row that cannot be marked does not hold up the others.
                    Err(exception) => drop(
                        trouble
                            .get_or_insert_with(|| format!("it cannot be marked: {}", cause_of(&exception))),
                    ),
                }
            }
        }
        inlet.blocked("a row", trouble.as_deref());
        // It may clear all the rows of the query, also those that the route has not seen.
        if let Some(sql) = self.on_batch.as_ref().filter(|_| !rows.is_empty() && !is_over_memory) {
            connection.run(sql, &[], 0).await?;
        }
        Ok(any_done)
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

    /// `:#name` means the row's column, whatever the route has made of the body.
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

impl Source for Poller {
    type Session = Connection;

    fn open(&self) -> BoxFuture<'_, Result<Connection, String>> {
        Box::pin(async { self.connect().await.map_err(|exception| cause_of(&exception)) })
    }

    fn poll<'a>(
        &'a self,
        connection: &'a mut Connection,
        inlet: &'a ConsumerContext,
        most: usize,
    ) -> BoxFuture<'a, Result<bool, String>> {
        Box::pin(async move {
            self.poll_in_turn(connection, inlet, most).await.map_err(|exception| cause_of(&exception))
        })
    }
}

impl Consumer for Poller {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move { self.schedule.run(&*self, &inlet).await })
    }
}
