//! `onConsumeBatchComplete`, and PostgreSQL sessions that have become useless.

use serde_json::{Value, json};

use crate::proxy::Proxy;
use crate::routes::{throw, to};
use crate::runner::eventually;
use crate::sql::{Routes, SHARED};

fn consuming(table: &str, parameters: Value, first_steps: &[Value]) -> Routes {
    querying(table, &format!("select * from {table} order by id"), parameters, first_steps)
}

fn querying(table: &str, query: &str, mut parameters: Value, first_steps: &[Value]) -> Routes {
    SHARED.query(&format!("create table {table}_seen (id int)"), &[]);
    (parameters["initialDelay"], parameters["delay"]) = (0.into(), 10.into());
    let steps = [first_steps, &[to(&format!("sql:insert into {table}_seen values (:#id)"))]].concat();
    let uri = format!("sql:{query}");
    Routes::start(json!([{"from": {"uri": uri, "parameters": parameters, "steps": steps}}]))
}

fn ids(table: &str) -> Vec<i32> {
    SHARED.query(&format!("select id from {table} order by id"), &[]).iter().map(|row| row.get(0)).collect()
}

fn when(id: i32, step: Value) -> Value {
    json!({"filter": {"simple": format!("${{body[id]}} == {id}"), "steps": [step]}})
}

#[test]
fn a_batch_clears_no_row_beyond_a_poll_nor_one_that_came_during_it() {
    SHARED.query("create table outbox as select generate_series(1, 100) id union all select 7", &[]);
    let parameters = json!({"maxMessagesPerPoll": 10, "onConsumeBatchComplete": "delete from outbox"});
    let routes = consuming("outbox", parameters, &[when(100, to("sql:insert into outbox values (101)"))]);
    eventually("the table is empty", || ids("outbox").is_empty());
    routes.stop();
    assert_eq!(ids("outbox_seen"), Vec::from_iter((1..=7).chain(7..=101)));
}

#[test]
fn a_batch_clears_no_row_that_the_querys_limit_left_out() {
    for (table, limit) in
        [("limited", "limit 10"), ("fetched", "fetch first 10 rows only for update skip locked")]
    {
        SHARED.query(&format!("create table {table} as select generate_series(1, 30) id"), &[]);
        let parameters = json!({"onConsumeBatchComplete": format!("delete from {table}")});
        let routes = querying(table, &format!("select id from {table} order by id {limit}"), parameters, &[]);
        eventually("the table is empty", || ids(table).is_empty());
        routes.stop();
        assert_eq!(ids(&format!("{table}_seen")), Vec::from_iter(1..=30));
    }
}

#[test]
fn a_batch_repeats_no_row_that_shows_the_clock() {
    SHARED.query("create table clocked as select generate_series(1, 3) id", &[]);
    let parameters = json!({"onConsumeBatchComplete": "delete from clocked"});
    let routes = querying("clocked", "select id, now() as read_at from clocked", parameters, &[]);
    eventually("the table is empty", || ids("clocked").is_empty());
    routes.stop();
    assert_eq!(ids("clocked_seen"), [1, 2, 3]);
}

#[test]
fn a_batch_repeats_no_row_that_its_mark_has_changed() {
    SHARED.query("create table stamped as select generate_series(1, 3) id, null::timestamptz sent", &[]);
    let parameters = json!({
        "onConsume": "update stamped set sent = now() where id = :#id",
        "onConsumeBatchComplete": "delete from stamped where sent is not null",
    });
    let routes = consuming("stamped", parameters, &[]);
    eventually("the table is empty", || ids("stamped").is_empty());
    routes.stop();
    assert_eq!(ids("stamped_seen"), [1, 2, 3]);
}

#[test]
fn a_batch_does_not_see_a_row_that_comes_just_before_its_statement() {
    SHARED.query("create table raced as select 1 id", &[]);
    // The procedure waits until the second row is there, and only then deletes.
    let body = "begin perform nextval('raced_calls'); \
                while (select last_value from raced_go) = 1 loop perform pg_sleep(0.02); end loop; delete from raced; end";
    for name in ["raced_calls", "raced_go"] {
        SHARED.query(&format!("create sequence {name}"), &[]);
    }
    SHARED.query(&format!("create procedure clear_raced() language plpgsql as $${body}$$"), &[]);
    let routes = consuming("raced", json!({"onConsumeBatchComplete": "call clear_raced()"}), &[]);
    eventually("the statement runs", || SHARED.texts("select is_called::text from raced_calls") == ["true"]);
    SHARED.query("insert into raced values (2)", &[]);
    SHARED.query("select setval('raced_go', 2)", &[]);
    eventually("the table is empty", || ids("raced").is_empty());
    routes.stop();
    assert_eq!(ids("raced_seen"), [1, 2]);
}

#[test]
fn a_batch_waits_for_a_failed_row_and_repeats_no_other() {
    SHARED.query("create table faulty as select generate_series(1, 3) id", &[]);
    let routes =
        consuming("faulty", json!({"onConsumeBatchComplete": "delete from faulty"}), &[when(2, throw("no"))]);
    eventually("it has failed in several polls", || routes.engine.status().messages.failed >= 3);
    assert_eq!(
        routes.engine.status().routes[0].blocked,
        ["onConsumeBatchComplete: it waits for a row that has failed"]
    );
    assert_eq!(ids("faulty"), [1, 2, 3]);

    SHARED.query("update faulty set id = 4 where id = 2", &[]);
    eventually("the table is empty", || ids("faulty").is_empty());
    routes.stop();
    assert_eq!(ids("faulty_seen"), [1, 3, 4]);
}

#[test]
fn a_batch_statement_may_be_one_that_no_transaction_can_hold() {
    SHARED.query("create table swept as select 1 id", &[]);
    let file = || SHARED.texts("select pg_relation_filenode('swept')::text");
    let before = file();
    let parameters = json!({"onConsume": "delete from swept where id = :#id", "onConsumeBatchComplete": "vacuum full swept"});
    let routes = consuming("swept", parameters, &[]);
    eventually("the table is rewritten", || file() != before);
    routes.stop();
}

#[test]
fn read_only_sessions_are_replaced() {
    for sql in [
        "create user failover superuser password 'failover'",
        "alter user failover set default_transaction_read_only = on",
        "create table standby as select generate_series(1, 3) id",
        "create table standby_added (id int)",
    ] {
        SHARED.query(sql, &[]);
    }
    let parameters = json!({"username": "failover", "password": "failover", "onConsume": "delete from standby where id = :#id"});
    let routes = consuming("standby", parameters, &[]);
    let cause = || routes.engine.status().routes[0].disconnected.clone().unwrap_or_default();
    eventually("status gives the cause", || cause().contains("is read-only"));
    let outcome = |sql| routes.outcome(&format!("sql:{sql}?username=failover&password=failover"), json!(""));
    assert!(outcome("insert into standby_added values (1)").contains("read-only transaction"));
    assert!(outcome("show transaction_read_only").contains("=on"));

    SHARED.query("alter user failover reset default_transaction_read_only", &[]);
    assert_eq!(outcome("insert into standby_added values (1)"), " CamelSqlUpdateCount=1");
    eventually("the table is empty", || ids("standby").is_empty());
    routes.stop();
    assert_eq!(ids("standby_seen"), [1, 2, 3]);
}

#[test]
fn half_open_sessions_are_replaced_and_fail_no_message() {
    SHARED.query("create table cut (id int)", &[]);
    let proxy = Proxy::to(SHARED.server.port(), &[]);
    let url = format!("url=jdbc:postgresql://{}/sarban&queryTimeout=0", proxy.address());
    let uri = format!("sql:select id from cut?initialDelay=3s&{url}");
    let routes = Routes::start(json!([{"from": {"uri": uri, "steps": [to("mock:end")]}}]));
    let session =
        || routes.outcome(&format!("sql:select pg_backend_pid()?outputType=SelectOne&{url}"), json!(""));
    eventually("the consumer is connected", || routes.engine.status().routes[0].disconnected.is_none());
    let first = session();
    proxy.silence();
    SHARED.query("insert into cut values (1)", &[]);
    eventually("the consumer takes the row", || routes.engine.status().messages.total > 0);
    let second = session();
    assert!(second != first && second.ends_with("CamelSqlRowCount=1"), "{first} {second}");
}

#[test]
fn sessions_have_a_longest_life() {
    let uri = "sql:select pg_backend_pid() as id?connectionTimeToLive=200&initialDelay=0&delay=10";
    SHARED.query("create table lives (id int, producer int)", &[]);
    let insert = to("sql:insert into lives values (:#id, pg_backend_pid())?connectionTimeToLive=200");
    let routes = Routes::start(json!([{"from": {"uri": uri, "steps": [insert]}}]));
    let renewed = "select (count(distinct id) > 1 and count(distinct producer) > 1)::text from lives";
    eventually("both have a new session", || SHARED.texts(renewed) == ["true"]);
    assert_eq!(routes.engine.status().messages.failed, 0);
    routes.stop();
}
