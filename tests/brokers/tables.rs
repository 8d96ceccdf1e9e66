//! PostgreSQL's tables as a store.

use sarban_engine::FailureRecord;
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio::runtime::{Builder, Runtime};
use tokio_postgres::types::ToSql;
use tokio_postgres::{Config, NoTls, Row};

use crate::services::{PASSWORD, Service, USER};
use crate::store::{Letter, Outage, Store};

pub struct Tables {
    pub server: Service,
    runtime: Runtime,
}

impl Tables {
    pub fn new() -> Self {
        Self::on(Service::start("postgres"))
    }

    pub fn on(server: Service) -> Self {
        Self { server, runtime: Builder::new_current_thread().enable_all().build().unwrap() }
    }

    pub fn url(&self) -> String {
        format!("jdbc:postgresql://{}/sarban", self.server.address())
    }

    /// Runs a query on a new connection, so that no connection needs repair after an outage.
    pub fn query(&self, sql: &str, values: &[&(dyn ToSql + Sync)]) -> Vec<Row> {
        self.runtime.block_on(async {
            let stream = TcpStream::connect(self.server.address()).await.unwrap();
            let mut login = Config::new();
            let (client, wire) =
                login.user(USER).password(PASSWORD).connect_raw(stream, NoTls).await.unwrap();
            let (rows, _) = tokio::join!(async move { client.query(sql, values).await }, wire);
            rows.unwrap()
        })
    }

    /// The first column of each row, which must be text.
    pub fn texts(&self, sql: &str) -> Vec<String> {
        self.query(sql, &[]).iter().map(|row| row.get(0)).collect()
    }
}

impl Store for Tables {
    fn name(&self) -> &'static str {
        "sql"
    }

    fn properties(&self) -> Vec<(String, String)> {
        let options = [("url", &*self.url()), ("username", USER), ("password", PASSWORD)];
        options.map(|(name, value)| (format!("camel.component.sql.{name}"), value.into())).into()
    }

    fn create(&self, queue: &str) {
        self.query(&format!("create table {queue} (id serial primary key, body bytea, failure jsonb)"), &[]);
    }

    fn source(&self, queue: &str) -> String {
        format!(
            "sql:select * from {queue} order by id?onConsume=delete from {queue} where id = :#id&initialDelay=0&delay=100"
        )
    }

    fn first_steps(&self) -> Vec<Value> {
        vec![json!({"setBody": {"simple": "${body[body]}"}})]
    }

    fn target(&self, queue: &str) -> String {
        format!("sql:insert into {queue} (body, failure) values (:#${{body}}, :#SarbanFailure)")
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        self.query(&format!("insert into {queue} (body) select unnest($1::bytea[])"), &[&bodies]);
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        self.query(
            &format!("insert into {queue} (body, failure) values ($1, $2::text::jsonb)"),
            &[&body, &record],
        );
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let letter = |row: &Row| Letter {
            body: row.get(0),
            record: row.get::<_, Option<&str>>(1).map(|json| FailureRecord::from_json(json).unwrap()),
        };
        self.query(&format!("delete from {queue} returning body, failure::text"), &[])
            .iter()
            .map(letter)
            .collect()
    }
}

impl Outage for Tables {
    fn stop(&self) {
        self.server.stop();
    }

    fn start(&self) {
        self.server.up();
    }

    fn outage_cause(&self) -> String {
        format!("Connection to {} failed", self.server.address())
    }
}
