//! Runs a statement for a message, and puts the answer into it.

use std::sync::Arc;

use sarban_engine::convert::Charset;
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::{Exception, Exchange, Problem, Text, Value, one_of};

use super::connection::{Answer, Connection, MAX_BYTES, Pool};
use super::failure::Failure;
use super::parameters::charset_of;
use super::statement::Statement;

const ROW_COUNT: &str = "CamelSqlRowCount";
const UPDATE_COUNT: &str = "CamelSqlUpdateCount";

pub(super) struct Executor {
    pool: Arc<Pool>,
    statement: Statement,
    selects_one: bool,
    output_header: Option<Text>,
    keeps_body: bool,
    is_batch: bool,
}

impl Executor {
    pub(super) fn of(endpoint: &Endpoint<'_>, pool: Arc<Pool>) -> Result<Self, Problem> {
        let output: Text = endpoint.get("outputType")?;
        if output.eq_ignore_ascii_case("StreamList") {
            return Err(Problem::unsupported("output type", &output));
        }
        Ok(Self {
            pool,
            statement: Statement::of(endpoint.required_path("a statement")?, endpoint)?,
            selects_one: one_of(&output, &[("SelectList", false), ("SelectOne", true)])?,
            output_header: endpoint.optional("outputHeader")?,
            keeps_body: endpoint.get("noop")?,
            is_batch: endpoint.get("batch")?,
        })
    }

    async fn execute(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        // In Camel these change the statement, so going on without them would do something else.
        for header in ["CamelSqlQuery", "CamelSqlRetrieveGeneratedKeys"] {
            if exchange.message.headers.get(header).is_some() {
                let message = format!("the header {header} is not supported: only the URI says what is run");
                return Err(Exception::new("java.lang.UnsupportedOperationException", message));
            }
        }
        let charset = charset_of(exchange);
        let bind = |data| self.statement.bind(data, exchange);
        let answer = match &exchange.message.body {
            Value::List(items) if self.is_batch => {
                let statements = items.iter().map(bind).collect::<Result<Vec<_>, _>>()?;
                let mut loan = self.pool.lend().await?;
                // After a failure the connection is not given back, and closing it rolls back.
                let changed = in_transaction(&mut loan.connection, charset, &statements).await?;
                loan.give_back();
                Answer::Changed(changed)
            }
            body => {
                let (sql, values) = bind(body)?;
                let mut loan = self.pool.lend().await?;
                let answer = loan.connection.run_in(charset, &sql, &values, usize::MAX).await;
                loan.give_back();
                answer?
            }
        };
        match answer {
            Answer::Changed(count) => {
                exchange.message.headers.set(UPDATE_COUNT, Value::integer(count as i64))
            }
            Answer::Rows { rows, whole: true } => self.deliver(rows, exchange)?,
            Answer::Rows { .. } => {
                return Err(self.unusable(format!("the rows are over the limit of {} MiB", MAX_BYTES >> 20)));
            }
        }
        Ok(())
    }

    fn deliver(&self, rows: Vec<Value>, exchange: &mut Exchange) -> Result<(), Exception> {
        let count = rows.len();
        let result = match &rows[..] {
            _ if !self.selects_one => rows.into(),
            [] => Value::Null,
            [Value::Map(row)] if row.len() == 1 => row[0].clone(),
            [row] => row.clone(),
            _ => {
                return Err(self.unusable(format!(
                    "Query result not unique for outputType=SelectOne. Got {count} rows"
                )));
            }
        };
        exchange.message.headers.set(ROW_COUNT, Value::integer(count as i64));
        match &self.output_header {
            _ if self.keeps_body => {}
            Some(header) if result.is_null() => drop(exchange.message.headers.remove(header)),
            Some(header) => exchange.message.headers.set(header.clone(), result),
            None => exchange.message.body = result,
        }
        Ok(())
    }

    fn unusable(&self, why: String) -> Exception {
        Failure::Data(why).in_running(&self.statement.outline())
    }
}

async fn in_transaction(
    connection: &mut Connection,
    charset: Option<Charset>,
    statements: &[(String, Vec<Value>)],
) -> Result<u64, Exception> {
    let mut changed = 0;
    connection.run("begin", &[], 0).await?;
    for (sql, values) in statements {
        changed += match connection.run_in(charset, sql, values, usize::MAX).await? {
            Answer::Changed(count) => count,
            Answer::Rows { rows, .. } => rows.len() as u64,
        };
    }
    connection.run("commit", &[], 0).await.map(|_| changed)
}

impl Producer for Executor {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.execute(exchange))
    }
}
