//! MariaDB's tables as a store. Its data source is the bean `maria`, so that a runner can use PostgreSQL beside it.

use mysql_async::prelude::{FromRow, Queryable};
use mysql_async::{Conn, OptsBuilder, Params};
use sarban_engine::FailureRecord;
use serde_json::{Value, json};
use tokio::runtime::{Builder, Runtime};

use crate::services::{HOST, PASSWORD, Service, USER};
use crate::store::{Letter, Outage, Store};

pub const DATA_SOURCE: &str = "dataSource=#maria";

pub struct MariaDb {
    pub server: Service,
    runtime: Runtime,
}

impl MariaDb {
    pub fn new() -> Self {
        let runtime = Builder::new_current_thread().enable_all().build().unwrap();
        Self { server: Service::start("mariadb"), runtime }
    }

    pub fn url(&self) -> String {
        format!("jdbc:mysql://{}/sarban", self.server.address())
    }

    /// Runs a statement on a new connection, so that no connection needs repair after an outage.
    pub fn query<R: FromRow + Send + 'static>(&self, sql: &str, values: Vec<Vec<u8>>) -> Vec<R> {
        self.runtime.block_on(async {
            let server =
                OptsBuilder::default().ip_or_hostname(HOST).tcp_port(self.server.port()).prefer_socket(false);
            let login = server.user(Some(USER)).pass(Some(PASSWORD)).db_name(Some("sarban"));
            let mut connection = Conn::new(login).await.unwrap();
            let values = if values.is_empty() { Params::Empty } else { values.into() };
            let rows = connection.exec(sql, values).await.unwrap();
            connection.disconnect().await.unwrap();
            rows
        })
    }

    /// The only column of each row, which must be text.
    pub fn texts(&self, sql: &str) -> Vec<String> {
        self.query(sql, Vec::new())
    }
}

impl Store for MariaDb {
    fn name(&self) -> &'static str {
        "MariaDB"
    }

    fn properties(&self) -> Vec<(String, String)> {
        let options = [("url", &*self.url()), ("username", USER), ("password", PASSWORD)];
        options.map(|(name, value)| (format!("camel.beans.maria.{name}"), value.into())).into()
    }

    fn create(&self, queue: &str) {
        self.texts(&format!("create table {queue} (id serial primary key, body longblob, failure longtext)"));
    }

    fn source(&self, queue: &str) -> String {
        let mark = format!("onConsume=delete from {queue} where id = :#id");
        format!("sql:select * from {queue} order by id?{mark}&initialDelay=0&delay=100&{DATA_SOURCE}")
    }

    fn first_steps(&self) -> Vec<Value> {
        vec![json!({"setBody": {"simple": "${body[body]}"}})]
    }

    fn target(&self, queue: &str) -> String {
        format!("sql:insert into {queue} (body, failure) values (:#${{body}}, :#SarbanFailure)?{DATA_SOURCE}")
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        let rows = vec!["(?)"; bodies.len()].join(",");
        self.query::<String>(&format!("insert into {queue} (body) values {rows}"), bodies.to_vec());
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        let insert = format!("insert into {queue} (body, failure) values (?, ?)");
        self.query::<String>(&insert, vec![body.into(), record.into()]);
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let letter = |(body, record): (Option<Vec<u8>>, Option<String>)| Letter {
            body: body.unwrap_or_default(),
            record: record.map(|json| FailureRecord::from_json(&json).unwrap()),
        };
        let rows = self.query(&format!("delete from {queue} returning body, failure"), Vec::new());
        rows.into_iter().map(letter).collect()
    }
}

impl Outage for MariaDb {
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
