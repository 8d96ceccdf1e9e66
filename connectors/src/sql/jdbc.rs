//! `jdbc:`, which runs the body of the message as a statement.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Exchange, Problem, Text, Value, convert, one_of, options};

use super::connection::{MAX_BYTES, Pool, QueryResult};
use super::database::DatabaseOptions;
use super::failure::Failure;
use super::statement::Statement;
use super::work::Work;
use super::{PoolOptions, Pools};
use crate::kit::tls::Trust;

options! {
    struct JdbcOptions {
        use_headers_as_parameters: bool =
            Field::flag("useHeadersAsParameters", "Binds the header `name` in the place of each `:?name`."),
        output_type: Text = Field::new(
            "outputType",
            Kind::Text,
            "`SelectList`; `SelectOne` for a single row or value; or `StreamList`, which is a list here too.",
        )
        .default("SelectList"),
        read_size: u32 = Field::new("readSize", Kind::Integer, "The most rows to take; 0 is all.").default("0"),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["jdbc", "spring-jdbc"],
    path_options: &["dataSourceName"],
    producer: Some(&Shape::new(
        "jdbc:DATA_SOURCE",
        "Runs the body as a statement, with the settings of `sql`. The rows of a query become the body.",
        &[DatabaseOptions::FIELDS, Trust::FIELDS, PoolOptions::FIELDS, JdbcOptions::FIELDS],
    )),
    consumer: None,
    lenient: false,
    listens: false,
};

pub(super) struct Jdbc(pub(super) Arc<Pools>);

impl Component for Jdbc {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        endpoint.required_path("the name of a data source")?;
        let options = JdbcOptions::read(endpoint)?;
        let outputs = [("SelectList", false), ("StreamList", false), ("SelectOne", true)];
        Ok(Arc::new(JdbcProducer {
            pool: super::pool(&self.0, endpoint)?,
            binds_headers: options.use_headers_as_parameters,
            selects_one: one_of(&options.output_type, &outputs)?,
            max_rows: if options.read_size == 0 { usize::MAX } else { options.read_size as usize },
        }))
    }
}

struct JdbcProducer {
    pool: Arc<Pool>,
    binds_headers: bool,
    selects_one: bool,
    max_rows: usize,
}

impl JdbcProducer {
    async fn execute(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        if exchange.routing_header("CamelRetrieveGeneratedKeys").is_some_and(|it| it.to_string() != "false") {
            let message =
                "the header CamelRetrieveGeneratedKeys is not supported: write `returning` in the statement";
            return Err(Exception::new("java.lang.UnsupportedOperationException", message));
        }
        let (text, dialect) =
            (convert::body_text(exchange).unwrap_or_default(), self.pool.database().dialect);
        let unusable = |why: String| Failure::Data(why).to_statement_exception(dialect, "");
        if text.trim().is_empty() {
            return Err(unusable("the body holds no statement".into()));
        }
        let statement =
            Statement::of_body(&text, dialect, self.binds_headers).map_err(|it| unusable(it.message))?;
        let work = Work::One(statement.bind(&Value::Null, exchange)?, self.max_rows);
        let rows = match work.run_for(exchange, &self.pool).await? {
            QueryResult::Changed(count) => {
                exchange.message.headers.set("CamelJdbcUpdateCount", Value::integer(count as i64));
                return Ok(());
            }
            QueryResult::Rows { rows, is_complete } if is_complete || rows.len() == self.max_rows => rows,
            QueryResult::Rows { .. } => {
                return Err(unusable(format!("the rows are over the limit of {} MiB", MAX_BYTES >> 20)));
            }
        };
        exchange.message.body = match &rows[..] {
            _ if !self.selects_one => {
                let headers = &mut exchange.message.headers;
                headers.set("CamelJdbcRowCount", Value::integer(rows.len() as i64));
                if let Some(Value::Map(row)) = rows.first() {
                    headers.set("CamelJdbcColumnNames", Vec::from_iter(row.keys().cloned().map(Value::from)));
                }
                rows.into()
            }
            [] => Value::Null,
            [Value::Map(row)] if row.len() == 1 => row[0].clone(),
            [row] => row.clone(),
            _ => return Err(unusable("Query result not unique for outputType=SelectOne.".into())),
        };
        Ok(())
    }
}

impl Producer for JdbcProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            // Camel's `jdbc:` calls the driver itself, so Spring wraps none of its exceptions.
            self.execute(exchange).await.map_err(|failure| {
                let of_driver = failure.cause().filter(|cause| cause.is_a("java.sql.SQLException")).cloned();
                of_driver.unwrap_or(failure)
            })
        })
    }
}

/// Reads `text` as the body of a message for `jdbc:`. With no parameters, it must reach the database unchanged.
#[cfg(feature = "fuzz")]
pub fn fuzz_body(text: &str) {
    let exchange = Exchange::new(sarban_engine::Message::new(text));
    for dialect in [super::dialect::Dialect::Postgres, super::dialect::Dialect::MySql] {
        drop(Statement::of_body(text, dialect, true).map(|it| it.bind(&Value::Null, &exchange)));
        if let Ok(Ok((sql, _))) =
            Statement::of_body(text, dialect, false).map(|it| it.bind(&Value::Null, &exchange))
        {
            assert_eq!(sql, text.trim());
        }
    }
}
