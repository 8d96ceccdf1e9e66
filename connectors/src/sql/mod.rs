//! `sql:` and [`jdbc`], which run statements on PostgreSQL, MySQL and MariaDB.
//!
//! At load, a [`statement`] is split into SQL and [`parameters`], so message data is always bound and never
//! becomes SQL. The [`producer`] and the [`consumer`] run it on a [`connection`] and convert its [`rows`] to
//! values. [`failure`] maps errors to Camel's exceptions. [`work`] puts statements into the route's transaction.

mod aggregation;
mod backlog;
mod connection;
mod consumer;
mod database;
mod dialect;
mod failure;
mod finished;
mod hosts;
mod jdbc;
mod keys;
mod letters;
mod limit;
#[cfg(feature = "mysql")]
mod mysql;
mod parameters;
mod postgres;
mod producer;
mod rows;
mod statement;
mod work;

#[cfg(feature = "fuzz")]
pub use self::jdbc::fuzz_body;

use std::num::NonZeroU32;
use std::sync::Arc;

use sarban_engine::endpoint::{
    AggregationStore, Component, Consumer, Endpoint, IdempotentRepository, KeyTable, Producer, Scheme,
};
use sarban_engine::letters::LetterStore;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Problem, Text, options};

use self::connection::Pool;
use self::database::{Database, DatabaseOptions};
use crate::kit::ClientCache;
use crate::kit::polling::Schedule;
use crate::kit::tls::Trust;

options! {
    struct PoolOptions {
        max_pool_size: NonZeroU32 =
            Field::new("maxPoolSize", Kind::Integer, "The most connections of the endpoints with equal settings.")
                .default("10"),
    }
}

options! {
    struct ProducerOptions {
        output_type: Text =
            Field::new("outputType", Kind::Text, "`SelectList`, or `SelectOne` for a single row or value.")
                .default("SelectList"),
        output_header: Option<Text> =
            Field::new("outputHeader", Kind::Text, "The header that gets the result, in place of the body."),
        noop: bool = Field::flag("noop", "Leaves the body as it is."),
        batch: bool = Field::flag("batch", "Runs the statement for each item of the body, all in one transaction."),
    }
}

options! {
    struct ConsumerOptions {
        on_consume: Option<Text> =
            Field::new("onConsume", Kind::Text, "The statement that marks a row when the route has finished."),
        on_consume_failed: Option<Text> =
            Field::new("onConsumeFailed", Kind::Text, "The one for a row that has failed. If absent, it stays."),
        on_consume_batch_complete: Option<Text> =
            Field::new("onConsumeBatchComplete", Kind::Text, "The one that runs when all rows of the query are finished."),
        use_iterator: bool =
            Field::new("useIterator", Kind::Flag, "If false, the rows of a poll are one message, a list.")
                .default("true"),
        route_empty_result_set: bool =
            Field::flag("routeEmptyResultSet", "Sends an empty list when a poll finds no rows."),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["sql"],
    path_options: &["query"],
    producer: Some(
        &Shape::new(
            "sql:STATEMENT",
            "Runs a statement on PostgreSQL, MySQL or MariaDB. The rows of a query become the body, as a list of maps.",
            &[DatabaseOptions::FIELDS, Trust::FIELDS, PoolOptions::FIELDS, ProducerOptions::FIELDS],
        )
        .lacking(
            "allowNamedParameters alwaysPopulateStatement batchAutoCommitDisabled lazyStartProducer \
             outputClass parametersCount placeholder prepareStatementStrategy rowMapperFactory separator \
             templateOptions useMessageBodyForSql usePlaceholder",
        ),
    ),
    consumer: Some(
        &Shape::new(
            "sql:QUERY",
            "Polls a database, and takes each row as a message whose body is a map.",
            &[DatabaseOptions::FIELDS, Trust::FIELDS, Schedule::FIELDS, ConsumerOptions::FIELDS],
        )
        .lacking(
            "allowNamedParameters backoffErrorThreshold backoffIdleThreshold backoffMultiplier \
             breakBatchOnConsumeFail bridgeErrorHandler exceptionHandler exchangePattern \
             expectedUpdateCount outputClass outputHeader outputType placeholder pollStrategy processingStrategy \
             rowMapperFactory runLoggingLevel scheduledExecutorService sendEmptyMessageWhenIdle \
             startScheduler timeUnit transacted useFixedDelay usePlaceholder",
        ),
    ),
    lenient: false,
    listens: false,
};

#[derive(Default)]
pub(crate) struct Sql {
    /// Keyed by the database and the size of the pool.
    pools: Arc<Pools>,
    keys: ClientCache<(Database, KeyTable), keys::Keys>,
}

type Pools = ClientCache<(Database, NonZeroU32), Pool>;

fn pool(pools: &Pools, endpoint: &Endpoint<'_>) -> Result<Arc<Pool>, Problem> {
    let key = (Database::of(endpoint)?, PoolOptions::read(endpoint)?.max_pool_size);
    Ok(pools.get_or_create(key, |(database, size)| Pool::new(database.clone(), *size)))
}

impl Sql {
    /// `jdbc:`, on the same pools.
    pub(crate) fn jdbc(&self) -> impl Component + use<> {
        jdbc::Jdbc(self.pools.clone())
    }
}

impl Component for Sql {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (pool, options) = (pool(&self.pools, endpoint)?, ProducerOptions::read(endpoint)?);
        Ok(Arc::new(producer::SqlProducer::new(endpoint, options, pool)?))
    }

    fn aggregation_store(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn AggregationStore>, Problem> {
        Ok(Arc::new(aggregation::GroupTable::of(endpoint)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(consumer::SqlConsumer::of(endpoint)?))
    }

    fn letter_store(&self, endpoint: &Endpoint<'_>) -> Result<Option<Arc<dyn LetterStore>>, Problem> {
        letters::store(endpoint)
    }

    fn idempotent_repository(
        &self,
        endpoint: &Endpoint<'_>,
        table: &KeyTable,
    ) -> Result<Option<Arc<dyn IdempotentRepository>>, Problem> {
        keys::check(table)?;
        let pool = pool(&self.pools, endpoint)?;
        let settings = (pool.database().clone(), table.clone());
        Ok(Some(self.keys.get_or_create(settings, |_| keys::Keys::new(pool, table.clone()))))
    }
}
