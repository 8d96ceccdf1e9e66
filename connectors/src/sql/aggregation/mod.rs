//! The aggregation repository: a table with one row for each group, which is created when it is first needed.
//!
//! Each call is one statement. `open_key` is null once a group is completed, so that a new group can have its key.

use std::time::Duration;

use sarban_engine::endpoint::{AggregationStore, BoxFuture, Endpoint, GroupSelection, StoredGroup};
use sarban_engine::{Code, Exception, Problem, Value};
use tokio_postgres::error::SqlState;

use super::connection::{Connection, Pool, QueryResult};
use super::database::Database;
use super::dialect::Dialect;
use super::failure::has_state;

const SUFFIX: &str = "_groups";
/// PostgreSQL cuts longer names.
const MAX_NAME_BYTES: usize = 63;
const COLUMNS: &str = "id, version, completed_by, deliveries, content";

type Reply<'a, T> = BoxFuture<'a, Result<T, Exception>>;

pub(super) struct GroupTable {
    /// Its own, so that the steps of a route cannot keep a lease from being renewed.
    pool: Pool,
    /// Quoted, with the schema if one was given.
    table: String,
}

/// `[SCHEMA.]NAME_groups`, in lower case as PostgreSQL reads a name without quotes.
fn table_of(repository: &str) -> Result<String, Problem> {
    let name = format!("{}{SUFFIX}", repository.trim().to_ascii_lowercase());
    let is_name = |part: &&str| {
        (1..=MAX_NAME_BYTES).contains(&part.len())
            && part.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
    };
    let parts = Vec::from_iter(name.split('.'));
    if parts.len() > 2 || !parts.iter().all(is_name) || parts.last() == Some(&SUFFIX) {
        let longest = MAX_NAME_BYTES - SUFFIX.len();
        return Err(Problem::invalid(format!(
            "`repositoryName`: expected NAME or SCHEMA.NAME, of up to {longest} letters, digits and `_`"
        )));
    }
    Ok(format!("\"{}\"", parts.join("\".\"")))
}

fn millis(time: Duration) -> Value {
    i64::try_from(time.as_millis()).unwrap_or(i64::MAX).into()
}

/// The time that is as many milliseconds ahead as the parameter says.
fn ahead(parameter: u8) -> String {
    format!("now() + ${parameter}::bigint * interval '1 millisecond'")
}

fn column(row: &Value, name: &str) -> Value {
    match row {
        Value::Map(columns) => columns.get(name).cloned().unwrap_or_default(),
        _ => Value::Null,
    }
}

fn rows(result: QueryResult) -> Vec<Value> {
    match result {
        QueryResult::Rows { rows, .. } => rows,
        _ => Vec::new(),
    }
}

fn groups(result: QueryResult) -> Vec<StoredGroup> {
    let group = |row: &Value| {
        let mut group = StoredGroup::default();
        group.id = column(row, "id").to_text().unwrap_or_default();
        group.version = column(row, "version").to_integer().unwrap_or_default();
        group.completed_by = column(row, "completed_by").to_text();
        group.deliveries = column(row, "deliveries").to_integer().unwrap_or_default();
        if let Value::Bytes(content) = column(row, "content") {
            group.data = content.into();
        }
        group
    };
    rows(result).iter().map(group).collect()
}

impl GroupTable {
    pub(super) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let (database, size) = (Database::of(endpoint)?, super::PoolOptions::read(endpoint)?.max_pool_size);
        if !matches!(database.dialect, Dialect::Postgres) {
            return Err(Problem::new(Code::Unsupported, "an aggregation repository needs PostgreSQL"));
        }
        Ok(Self { table: table_of(endpoint.uri().path())?, pool: Pool::new(database, size) })
    }

    async fn run(&self, sql: &str, values: &[Value]) -> Result<QueryResult, Exception> {
        let mut pooled = self.pool.acquire().await?;
        let connection = &mut pooled.connection;
        let mut result = connection.run(sql, values, usize::MAX).await;
        if result.as_ref().is_err_and(|failure| has_state(failure, &SqlState::UNDEFINED_TABLE)) {
            self.create(connection).await?;
            result = connection.run(sql, values, usize::MAX).await;
        }
        // After a failure the server may be a standby, which a new connection would pass over.
        if result.is_ok() {
            pooled.release();
        }
        result
    }

    /// Replicas take turns, since two that create one table at once make one of them fail.
    async fn create(&self, connection: &mut Connection) -> Result<(), Exception> {
        let table = &self.table;
        let sql = format!(
            "do $$ begin perform pg_advisory_xact_lock(hashtext('{table}')); \
             create table if not exists {table} (id text primary key, open_key text unique, version bigint not null, \
             completed_by text, deliveries bigint not null, created_at timestamptz not null default now(), \
             due_at timestamptz, content bytea not null, unique (due_at, id)); end $$"
        );
        connection.run(&sql, &[], 0).await.map(drop)
    }

    async fn changes_a_row(&self, sql: &str, values: &[Value]) -> Result<bool, Exception> {
        Ok(matches!(self.run(sql, values).await?, QueryResult::Changed(1..)))
    }
}

impl AggregationStore for GroupTable {
    fn open_group<'a>(&'a self, key: &'a str) -> Reply<'a, Option<StoredGroup>> {
        Box::pin(async move {
            let sql = format!("select {COLUMNS} from {} where open_key = $1", self.table);
            Ok(groups(self.run(&sql, &[key.into()]).await?).pop())
        })
    }

    fn save<'a>(&'a self, key: &'a str, group: &'a StoredGroup, due_in: Option<Duration>) -> Reply<'a, bool> {
        Box::pin(async move {
            let (table, due) = (&self.table, ahead(7));
            let open_key = "case when $4::text is null then $2::text end";
            let sql = match group.version {
                0 => format!(
                    "insert into {table} (id, open_key, version, completed_by, deliveries, content, due_at) \
                     select $1::text, {open_key}, $3::bigint + 1, $4::text, $5::bigint, $6::bytea, {due} \
                     where not exists (select from {table} where open_key = $2::text) on conflict do nothing"
                ),
                _ => format!(
                    "update {table} set open_key = {open_key}, version = version + 1, completed_by = $4::text, \
                     deliveries = $5, content = $6, due_at = coalesce({due}, due_at) where id = $1 and version = $3"
                ),
            };
            let values = [
                group.id.clone().into(),
                key.into(),
                group.version.into(),
                group.completed_by.clone().into(),
                group.deliveries.into(),
                group.data.clone().into(),
                due_in.map(millis).into(),
            ];
            self.changes_a_row(&sql, &values).await
        })
    }

    fn claim<'a>(
        &'a self,
        selection: GroupSelection<'a>,
        reason: &'a str,
        lease: Duration,
        limit: usize,
    ) -> Reply<'a, Vec<StoredGroup>> {
        Box::pin(async move {
            let (condition, value) = match selection {
                GroupSelection::Key(key) => ("open_key = $3 for update", Some(key)),
                GroupSelection::OpenExcept(id) => {
                    ("open_key is not null and id <> $3 order by created_at for update", Some(id))
                }
                _ => ("due_at <= now() order by due_at for update skip locked", None),
            };
            let (table, due) = (&self.table, ahead(2));
            let sql = format!(
                "with chosen as (select id from {table} where {condition} limit {limit}), \
                 claimed as (update {table} set open_key = null, version = version + 1, deliveries = deliveries + 1, \
                 completed_by = coalesce(completed_by, $1), due_at = {due} where id in (select id from chosen) returning *) \
                 select {COLUMNS} from claimed order by created_at"
            );
            let values =
                Vec::from_iter([reason.into(), millis(lease)].into_iter().chain(value.map(Value::from)));
            self.run(&sql, &values).await.map(groups)
        })
    }

    fn renew<'a>(&'a self, id: &'a str, version: i64, lease: Duration) -> Reply<'a, ()> {
        Box::pin(async move {
            let sql =
                format!("update {} set due_at = {} where id = $1 and version = $2", self.table, ahead(3));
            self.run(&sql, &[id.into(), version.into(), millis(lease)]).await.map(drop)
        })
    }

    fn remove<'a>(&'a self, id: &'a str, version: i64) -> Reply<'a, bool> {
        Box::pin(async move {
            let sql = format!("delete from {} where id = $1 and version = $2", self.table);
            self.changes_a_row(&sql, &[id.into(), version.into()]).await
        })
    }

    fn count_open(&self) -> Reply<'_, usize> {
        Box::pin(async move {
            let counted = rows(self.run(&format!("select count(open_key) from {}", self.table), &[]).await?);
            Ok(counted.first().and_then(|row| column(row, "count").to_integer()).unwrap_or_default() as usize)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_name_becomes_a_table() {
        assert_eq!(table_of("Shop.orders").unwrap(), r#""shop"."orders_groups""#);
        for name in ["", "a.", "a.b.c", "a\"b", "a'b", "a b", "$$", &"a".repeat(57)] {
            assert!(table_of(name).is_err(), "{name}");
        }
    }
}
