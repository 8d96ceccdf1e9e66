//! `transacted` on PostgreSQL, MariaDB and Artemis.

use serde_json::{Value, json};

use crate::routes::{dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::sql::Routes;
use crate::store::Store;
use crate::{contract, jms, mysql, mysql_tables, sql};

/// One of the two shared database servers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Database {
    Postgres,
    MariaDb,
}

pub const DATABASES: [Database; 2] = [Database::Postgres, Database::MariaDb];

impl Database {
    pub fn store(self) -> &'static dyn Store {
        if self == Self::Postgres { &*sql::SHARED } else { &*mysql::SHARED }
    }

    pub fn texts(self, query: &str) -> Vec<String> {
        if self == Self::Postgres { sql::SHARED.texts(query) } else { mysql::SHARED.texts(query) }
    }

    pub fn uri(self, statement: &str) -> String {
        format!("sql:{statement}?{}", if self == Self::Postgres { "" } else { mysql_tables::DATA_SOURCE })
    }

    /// Makes a table of distinct texts, and returns a function for the step that adds one.
    pub fn table(self, table: &str) -> impl Fn(&str) -> Value {
        self.texts(&format!("create table {table} (v varchar(20) primary key)"));
        move |value| to(&self.uri(&format!("insert into {table} values ({value})")))
    }

    pub fn rows(self, table: &str) -> Vec<String> {
        self.texts(&format!("select v from {table} order by v"))
    }

    pub fn start(self, routes: Value) -> Routes {
        Routes::start_with(routes, &self.store().properties())
    }
}

pub fn route(name: &str, steps: &[Value]) -> Value {
    json!({"from": {"uri": format!("direct:{name}"), "steps": steps}})
}

pub fn transacted() -> Value {
    json!({"transacted": {}})
}

fn fails_on(word: &str) -> Value {
    json!({"filter": {"simple": format!("${{body}} contains '{word}'"), "steps": [throw("refused")]}})
}

#[test]
fn statements_commit_or_roll_back_together_across_calls_and_parts() {
    for database in DATABASES {
        let insert = database.table("together");
        let split =
            json!({"split": {"tokenize": ",", "parallelProcessing": true, "steps": [to("direct:part")]}});
        let seen = json!({"setHeader": {"name": "seen", "simple": "seen ${body}"}});
        let audit = [json!({"transacted": "PROPAGATION_REQUIRES_NEW"}), seen, insert(":#seen")];
        let routes = database.start(json!([
            route("in", &[insert(":#${body}"), transacted(), to("direct:audit"), split]),
            route("audit", &audit),
            route("part", &[insert(":#${body}"), fails_on("bad")]),
        ]));
        assert!(routes.outcome("direct:in", json!("a,bad")).contains("refused"));
        assert!(routes.outcome("direct:in", json!("a,a")).contains("DuplicateKey"));
        assert!(routes.outcome("direct:in", json!("a,b")).starts_with("a,b"));
        assert_eq!(
            database.rows("together"),
            ["a", "a,b", "b", "seen a,a", "seen a,b", "seen a,bad"],
            "{database:?}"
        );
    }
}

#[test]
fn a_failed_statement_can_be_caught_and_the_rest_commits() {
    for database in DATABASES {
        let insert = database.table("caught");
        let catch = json!({"exception": ["org.springframework.dao.DuplicateKeyException"], "steps": [insert("'twice'")]});
        let guarded = json!({"doTry": {"steps": [insert("'a'")], "doCatch": [catch]}});
        let routes = database.start(json!([route("in", &[transacted(), insert("'a'"), guarded])]));
        assert_eq!(routes.send("direct:in", "", &[]).exception, None);
        assert_eq!(database.rows("caught"), ["a", "twice"], "{database:?}");
    }
}

#[test]
fn a_dead_letter_outlives_the_rollback_and_needs_no_second_connection() {
    for database in DATABASES {
        let insert = database.table("rolled_back");
        database.store().create("rolled_back_dead");
        let (dead, steps) =
            (database.store().target("rolled_back_dead"), [transacted(), insert("'a'"), throw("no")]);
        let channel = json!({"errorHandler": dead_letter_channel(&dead, 1, "0")});
        let clause = |handled: bool, last: Value| json!({"onException": {"exception": ["java.io.IOException"], "handled": handled, "steps": [to(&dead), last]}});
        let marked = clause(true, json!({"rollback": {"markRollbackOnlyLast": true}}));
        for policy in [channel, marked, clause(false, to("log:failed"))] {
            let one = [("camel.component.sql.maxPoolSize".into(), "1".into())];
            let properties = [&database.store().properties()[..], &one].concat();
            Routes::start_with(json!([policy, route("in", &steps)]), &properties).send("direct:in", "x", &[]);
            assert_eq!(
                (database.store().take("rolled_back_dead").len(), database.rows("rolled_back").len()),
                (1, 0),
                "{policy}"
            );
        }
    }
}

#[test]
fn a_failed_commit_fails_the_message() {
    sql::SHARED.texts("create table deferred (v text unique deferrable initially deferred)");
    sql::SHARED.create("deferred_dead");
    let insert = to("sql:insert into deferred values ('a')");
    let steps = [transacted(), insert.clone(), insert, json!({"stop": {}})];
    let failure = Routes::start(json!([route("in", &steps)])).outcome("direct:in", json!("x"));
    assert!(failure.contains("TransactionSystemException") && failure.contains("DuplicateKey"), "{failure}");

    let channel = json!({"errorHandler": dead_letter_channel("direct:dead", 1, "0")});
    let dead = route("dead", &[to(&sql::SHARED.target("deferred_dead"))]);
    Routes::start(json!([channel, dead, route("in", &steps)])).send("direct:in", "x", &[]);
    assert_eq!(sql::SHARED.take("deferred_dead")[0].record.as_ref().unwrap().attempts, 2);
    assert!(Database::Postgres.rows("deferred").is_empty());
}

#[test]
fn after_a_lost_connection_the_whole_transaction_is_retried() {
    for (database, end) in [
        (Database::Postgres, "select pg_terminate_backend(pg_backend_pid())"),
        (Database::MariaDb, "kill connection_id()"),
    ] {
        let insert = database.table("retried");
        let once = json!({"filter": {"simple": "${header.CamelRedeliveryCounter} == null", "steps": [to(&database.uri(end))]}});
        let policy = json!({"redeliveryPolicy": {"maximumRedeliveries": 1, "redeliveryDelay": 0}});
        let routes = database.start(json!([
            {"errorHandler": {"defaultErrorHandler": policy}},
            route("in", &[transacted(), insert("'a'"), once, insert("'b'")]),
        ]));
        assert_eq!(routes.send("direct:in", "", &[]).exception, None, "{database:?}");
        assert_eq!(database.rows("retried"), ["a", "b"], "{database:?}");
    }
}

#[test]
fn a_manager_covers_its_own_data_source_alone() {
    let [postgres, maria] = DATABASES.map(|database| database.table("managed"));
    let spring = |name: &str, class: &str, properties: Value| json!({"name": name, "type": class, "properties": properties});
    let beans = [
        spring(
            "manager",
            "org.springframework.jdbc.datasource.DataSourceTransactionManager",
            json!({"dataSource": "#maria"}),
        ),
        spring(
            "policy",
            "org.apache.camel.spring.spi.SpringTransactionPolicy",
            json!({"transactionManager": "#manager"}),
        ),
    ];
    let steps = [transacted(), postgres("'a'"), maria("'a'"), throw("no")];
    Database::MariaDb.start(json!([{"beans": beans}, route("in", &steps)])).send("direct:in", "", &[]);
    assert_eq!(DATABASES.map(|database| database.rows("managed").len()), [1, 0]);
}

#[test]
fn the_sends_of_a_transacted_jms_consumer_commit_or_roll_back_together() {
    let broker = &*jms::SHARED;
    ["tx_in", "tx_first", "tx_second", "tx_dead"].into_iter().for_each(|queue| broker.create(queue));
    let steps = [to("jms:tx_first"), fails_on("bad"), to("jms:tx_second")];
    let from = json!({"uri": "jms:tx_in?transacted=true", "steps": steps});
    let route = json!({"route": {"errorHandler": dead_letter_channel("jms:tx_dead", 0, "0"), "from": from}});
    let runner = Runner::start(&json!([route]), &broker.properties());
    broker.publish("tx_in", &["bad".into(), "good".into()]);
    assert_eq!(contract::await_letters(broker, "tx_second", 1)[0].body, b"good");
    eventually("both have ended", || runner.count("total") == 2);
    runner.terminate();
    let bodies = |queue| Vec::from_iter(broker.take(queue).into_iter().map(|letter| letter.body));
    assert_eq!((bodies("tx_first"), bodies("tx_dead")), (vec![b"good".to_vec()], vec![b"bad".to_vec()]));
    assert_eq!(broker.unacknowledged("tx_in"), 0);
}

#[test]
fn sends_and_statements_share_a_transaction() {
    let (broker, insert) = (&*jms::SHARED, Database::Postgres.table("announced"));
    broker.create("announced");
    let steps = [transacted(), to("jms:announced"), insert(":#${body}")];
    let routes = Routes::start_with(json!([route("in", &steps)]), &broker.properties());
    let failed = ["a", "a", "b"].map(|body| routes.send("direct:in", body, &[]).exception.is_some());
    assert_eq!(failed, [false, true, false]);
    let sent = contract::await_letters(broker, "announced", 2).into_iter().map(|letter| letter.body);
    assert_eq!(Vec::from_iter(sent), [b"a", b"b"]);
}
