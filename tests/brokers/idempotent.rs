//! `idempotentConsumer` with its keys in a database, across replicas and crashes.

use serde_json::{Value, json};

use crate::dead_letters::fixture::Fixture;
use crate::queues::numbers;
use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;
use crate::transactions::{DATABASES, Database, route, transacted};
use crate::{kafka, sql};

fn repository(database: Database, processor: &str) -> Value {
    let source = if database == Database::Postgres { "#dataSource" } else { "#maria" };
    let class = "org.apache.camel.processor.idempotent.jdbc.JdbcMessageIdRepository";
    json!({"beans": [{"name": "keys", "type": class, "constructors": {"0": source, "1": processor}}]})
}

fn once(steps: &[Value]) -> Value {
    json!({"idempotentConsumer": {"simple": "${body}", "idempotentRepository": "keys", "steps": steps}})
}

#[test]
fn kafkas_records_are_written_exactly_once_under_kills_and_a_rebalance() {
    const RECORDS: usize = 10_000;
    let (broker, tables) = (&*kafka::SHARED, &*sql::SHARED);
    broker.create("exactly_once");
    tables.texts("create table exactly_once (v text)");
    // The producer repeats one record in ten.
    broker.publish("exactly_once", &[numbers(RECORDS), numbers(RECORDS / 10)].concat());
    let steps = [transacted(), once(&[to("sql:insert into exactly_once values (:#${body})")])];
    let routes = json!([
        repository(Database::Postgres, "orders"),
        consuming(broker, "exactly_once", &Value::Null, &steps)
    ]);
    let properties = [broker.properties(), tables.properties()].concat();
    let start = || Runner::start(&routes, &properties);
    let written = || tables.texts("select count(*)::text from exactly_once")[0].parse::<usize>().unwrap();

    // Each replica that joins takes partitions from one that is at work.
    let mut replicas = vec![start(), start()];
    for kill in 0..5 {
        replicas[0].await_count("total", replicas[0].count("total") + 50 + 37 * kill);
        assert!(written() < RECORDS, "the work was done before kill {kill}");
        replicas.remove(0).kill();
        replicas.push(start());
    }
    eventually("all offsets are committed", || {
        broker.committed("exactly_once").iter().sum::<i64>() as usize == RECORDS + RECORDS / 10
    });
    replicas.into_iter().for_each(Runner::terminate);
    let counts = tables.texts("select count(*) || ' ' || count(distinct v) from exactly_once");
    assert_eq!(counts, [format!("{RECORDS} {RECORDS}")]);
}

#[test]
fn a_duplicate_on_another_replica_is_not_lost_when_the_first_is_killed() {
    for database in DATABASES {
        let (store, insert) = (database.store(), database.table("claimed"));
        let start = |queue: &str, steps: &[Value]| {
            store.create(queue);
            store.publish(queue, &["a".into()]);
            let steps = [once(steps), json!({"log": "passed"})];
            let routes =
                json!([repository(database, "claimed"), consuming(store, queue, &Value::Null, &steps)]);
            Runner::start(&routes, &store.properties())
        };
        let first = start(
            "claimed_first",
            &[json!({"log": "has the key"}), json!({"delay": {"constant": "3600000"}})],
        );
        eventually("the first has the key", || first.log().contains("has the key"));
        let second = start("claimed_second", &[insert(":#${body}")]);
        eventually("the second has gone on as a duplicate", || second.log().contains("passed"));
        assert!(database.rows("claimed").is_empty());
        first.kill();
        eventually("the second is acknowledged", || {
            database.texts("select 'x' from claimed_second").is_empty()
        });
        assert_eq!(database.rows("claimed"), ["a"], "{database:?}");
    }
}

#[test]
fn keys_are_exact_and_outlast_the_process_and_a_failure_stores_none() {
    for database in DATABASES {
        for (name, first) in [("plain", to("log:plain")), ("committed", transacted())] {
            let fails = json!({"filter": {"simple": "${header.fails}", "steps": [throw("no")]}});
            let steps = [first, once(&[fails, json!({"setBody": {"constant": "new"}})])];
            let start = || database.start(json!([repository(database, name), route("in", &steps)]));
            let routes = start();
            assert!(routes.send("direct:in", "a", &[("fails", "true")]).exception.is_some());
            let outcomes = ["a", "a", "A", "a ", "'"].map(|key| routes.outcome("direct:in", json!(key)));
            assert_eq!(outcomes, ["new", "a", "new", "new", "new"], "{database:?} {name}");
            assert!(routes.outcome("direct:in", json!("k".repeat(256))).contains("over the limit of 255"));
            routes.stop();
            assert_eq!(start().outcome("direct:in", json!("'")), "'", "{database:?} {name}");
        }
    }
}

#[test]
fn a_table_without_a_unique_key_is_refused() {
    for database in DATABASES {
        database.texts(
            "create table loose (processorName varchar(9), messageId varchar(9), createdAt timestamp)",
        );
        let mut bean = repository(database, "loose");
        bean["beans"][0]["properties"] = json!({"tableName": "loose"});
        let routes = database.start(json!([bean, route("in", &[once(&[to("log:new")])])]));
        assert!(routes.outcome("direct:in", json!("a")).contains("needs a primary key"), "{database:?}");
    }
}

#[test]
fn a_dead_letter_replays_through_it() {
    let store = &*sql::SHARED;
    let fixture = Fixture::new(store.properties());
    let part = json!({"split": {"tokenize": ",", "steps": [fixture.to_backend()]}});
    let mut keeps_failed = once(&[fixture.to_backend()]);
    keeps_failed["idempotentConsumer"]["removeOnFailure"] = false.into();
    let copy = json!({"from": {"uri": "seda:copy", "steps": [fixture.to_backend()]}});
    let cases = [
        ("replay_whole", vec![once(&[fixture.to_backend()])]),
        ("replay_part", vec![transacted(), once(&[part])]),
        ("replay_kept", vec![keeps_failed]),
        ("replay_copy", vec![transacted(), once(&[to("seda:copy?waitForTaskToComplete=Always")])]),
    ];
    store.create("replay_dead");
    let channel = json!({"errorHandler": dead_letter_channel(&store.target("replay_dead"), 0, "0")});
    let mut items = vec![repository(Database::Postgres, "replay"), channel, copy];
    for (queue, steps) in &cases {
        store.create(queue);
        store.publish(queue, &[queue.as_bytes().to_vec()]);
        items.push(consuming(store, queue, &Value::Null, steps));
    }
    fixture.write(&items.into());
    fixture.fail(4);
    fixture.start_backend();
    assert_eq!(fixture.json("replay --all", 0)["removed"], 4);
    assert_eq!(fixture.arrived(), ["replay_copy", "replay_kept", "replay_part", "replay_whole"]);
}
