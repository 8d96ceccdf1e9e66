//! The `sql:` producer, which runs a statement and puts the result into the message.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::{Exception, Exchange, Problem, Text, Value, one_of};

use super::ProducerOptions;
use super::connection::{MAX_BYTES, Pool, QueryResult};
use super::failure::Failure;
use super::statement::Statement;
use super::work::Work;

const ROW_COUNT: &str = "CamelSqlRowCount";
const UPDATE_COUNT: &str = "CamelSqlUpdateCount";

pub(super) struct SqlProducer {
    pool: Arc<Pool>,
    statement: Statement,
    selects_one: bool,
    output_header: Option<Text>,
    keeps_body: bool,
    is_batch: bool,
}

impl SqlProducer {
    pub(super) fn new(
        endpoint: &Endpoint<'_>,
        options: ProducerOptions,
        pool: Arc<Pool>,
    ) -> Result<Self, Problem> {
        let output = options.output_type;
        if output.eq_ignore_ascii_case("StreamList") {
            return Err(Problem::unsupported("output type", &output));
        }
        Ok(Self {
            statement: Statement::of(endpoint.required_path("a statement")?, pool.database(), endpoint)?,
            pool,
            selects_one: one_of(&output, &[("SelectList", false), ("SelectOne", true)])?,
            output_header: options.output_header,
            keeps_body: options.noop,
            is_batch: options.batch,
        })
    }

    async fn execute(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        // In Camel these headers change the statement, so ignoring them would run something other than the
        // route intends.
        for header in ["CamelSqlQuery", "CamelSqlRetrieveGeneratedKeys"] {
            if exchange.routing_header(header).is_some() {
                let message = format!("the header {header} is not supported: only the URI says what is run");
                return Err(Exception::new("java.lang.UnsupportedOperationException", message));
            }
        }
        let bind = |data| self.statement.bind(data, exchange);
        let body = match &exchange.message.body {
            Value::Lazy(rows) if self.is_batch => &rows.to_list()?,
            body => body,
        };
        let work = match body {
            Value::List(items) if self.is_batch => {
                Work::Batch(items.iter().map(bind).collect::<Result<_, _>>()?)
            }
            body => Work::One(bind(body)?, usize::MAX),
        };
        let result = work.run_for(exchange, &self.pool).await?;
        match result {
            QueryResult::Changed(count) => {
                exchange.message.headers.set(UPDATE_COUNT, Value::integer(count as i64))
            }
            QueryResult::Rows { rows, is_complete: true } => self.deliver(rows, exchange)?,
            QueryResult::Rows { .. } => {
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
        Failure::Data(why).to_statement_exception(self.pool.database().dialect, &self.statement.outline())
    }
}

/// Whether a value was too long for its column, or passed a limit of the server.
fn is_about_size(refusal: &Exception) -> bool {
    let mut states = refusal.chain().filter_map(|it| it.detail("SQLState")?.to_text());
    states.any(|state| state == "22001" || state == "54000")
}

impl Producer for SqlProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let result = self.execute(exchange).await;
            result.map_err(|refusal| match exchange.dead_letter() {
                Some(_) if is_about_size(&refusal) => refusal.for_oversized_letter(),
                _ => refusal,
            })
        })
    }
}
