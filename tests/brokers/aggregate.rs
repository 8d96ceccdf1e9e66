//! `aggregate` behind each kind of source, and with its groups in PostgreSQL.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::contract::await_letters;
use crate::folders::Folders;
use crate::queues::{from, numbers, set_body, texts};
use crate::routes::{consuming, throw, to};
use crate::runner::{Runner, eventually};
use crate::services::{PASSWORD, USER};
use crate::sql::SHARED as TABLES;
use crate::store::{Letter, Store};

/// Joins the bodies with commas, into one group unless `options` has a key. It needs [`beans`].
pub fn aggregate(options: Value, steps: &[Value]) -> Value {
    let mut step = json!({"correlationExpression": {"constant": "all"}, "aggregationStrategy": "commas", "steps": steps});
    step.as_object_mut().unwrap().extend(options.as_object().unwrap().clone());
    json!({"aggregate": step})
}

/// The strategy `commas`, and the repository `groups` if it is given `properties`.
pub fn beans(mut properties: Value) -> Value {
    let class = |name| format!("org.apache.camel.processor.aggregate.{name}");
    let mut beans = vec![
        json!({"name": "commas", "type": class("StringAggregationStrategy"), "properties": {"delimiter": ","}}),
    ];
    if !properties.is_null() {
        properties["dataSource"] = "#database".into();
        properties.as_object_mut().unwrap().entry("recoveryInterval").or_insert("100ms".into());
        let login = json!({"url": TABLES.url(), "user": USER, "password": PASSWORD});
        beans.push(
            json!({"name": "database", "type": "org.postgresql.ds.PGSimpleDataSource", "properties": login}),
        );
        beans.push(json!({"name": "groups", "type": class("jdbc.PostgresAggregationRepository"), "properties": properties}));
    }
    json!({"beans": beans})
}

/// The numbers in these groups, in ascending order.
pub fn members(groups: &[Letter]) -> Vec<usize> {
    let numbers = groups.iter().flat_map(|group| str::from_utf8(&group.body).unwrap().split(','));
    let mut numbers = Vec::from_iter(numbers.map(|number| number.parse().unwrap()));
    numbers.sort_unstable();
    numbers
}

/// The value of the series `name` of one route.
pub fn metric(runner: &Runner, name: &str, route_id: &str) -> usize {
    let (page, label) = (runner.get("/metrics").1, format!("route_id=\"{route_id}\""));
    let line = page.lines().find(|line| line.starts_with(&format!("{name}{{")) && line.contains(&label));
    line.unwrap().rsplit(' ').next().unwrap().parse().unwrap()
}

/// Fails the first message that reaches it, since the throttle lets no other through.
fn fail_once() -> Value {
    let once = json!({"throttle": {"constant": "1", "timePeriodMillis": "1h", "rejectExecution": true}});
    let rejected = json!({"exception": "org.apache.camel.processor.ThrottlerRejectedExecutionException"});
    json!({"doTry": {"steps": [once, throw("the first group fails")], "doCatch": [rejected]}})
}

/// A group is larger than any prefetch, and fails once. Returns the runner, when the group has arrived whole.
fn a_large_group_comes_again_whole(store: &dyn Store) -> Runner {
    const SIZE: usize = 130;
    ["grouped", "grouped_out"].into_iter().for_each(|queue| store.create(queue));
    store.publish("grouped", &numbers(SIZE));
    let step = aggregate(json!({"completionSize": SIZE}), &[fail_once(), to(&store.target("grouped_out"))]);
    let routes = json!([beans(Value::Null), consuming(store, "grouped", &Value::Null, &[step])]);
    let limit = ("sarban.limits.unfinishedMessages".into(), "10".into());
    let runner = Runner::start(&routes, &[store.properties(), vec![limit]].concat());
    assert_eq!(members(&await_letters(store, "grouped_out", 1)), Vec::from_iter(0..SIZE));
    assert_eq!(runner.count("failed"), 1);
    runner
}

/// After that, a stop leaves the messages of an open group with their source.
pub fn groups_hold_the_messages_of(store: &dyn Store) {
    let runner = a_large_group_comes_again_whole(store);
    let total = runner.count("total");
    store.publish("grouped", &numbers(30));
    runner.await_count("total", total + 30);
    assert_eq!(metric(&runner, "sarban_aggregate_open_groups", "grouped"), 1);
    runner.terminate();
    assert_eq!((store.unacknowledged("grouped"), store.take("grouped_out").len()), (30, 0));
}

#[test]
fn groups_hold_the_messages_of_jms() {
    groups_hold_the_messages_of(&*crate::jms::SHARED);
}

#[test]
fn groups_hold_the_messages_of_rabbitmq() {
    groups_hold_the_messages_of(&*crate::rabbitmq::SHARED);
}

#[test]
fn groups_hold_the_files_of_a_folder() {
    groups_hold_the_messages_of(&Folders::new());
}

#[test]
fn a_polled_row_does_not_wait_in_its_group_for_the_next() {
    ["polled_rows", "polled_rows_out"].into_iter().for_each(|queue| TABLES.create(queue));
    TABLES.publish("polled_rows", &numbers(2));
    let poll = json!({"pollEnrich": {"constant": TABLES.source("polled_rows")}});
    let step = aggregate(json!({"completionSize": 2}), &[to(&TABLES.target("polled_rows_out"))]);
    let steps = [vec![poll], TABLES.first_steps(), vec![step]].concat();
    let routes = json!([beans(Value::Null), from("timer:tick?delay=0&period=10", &steps)]);
    let runner = Runner::start(&routes, &TABLES.properties());
    assert_eq!(members(&await_letters(&*TABLES, "polled_rows_out", 2)), [0, 1]);
    runner.terminate();
    assert_eq!(TABLES.unacknowledged("polled_rows"), 0);
}

#[test]
fn a_group_of_rows_ends_with_its_poll() {
    let runner = a_large_group_comes_again_whole(&*TABLES);
    TABLES.publish("grouped", &numbers(3));
    assert_eq!(texts(&*TABLES, "grouped_out", 1), ["0,1,2"]);
    assert_eq!(metric(&runner, "sarban_aggregate_completed_early_total", "grouped"), 1);
    runner.terminate();
    assert_eq!(TABLES.unacknowledged("grouped"), 0);
}

#[test]
fn the_files_or_rows_of_a_poll_are_a_batch() {
    for store in [&Folders::new() as &dyn Store, &*TABLES] {
        ["batch", "batch_out"].into_iter().for_each(|queue| store.create(queue));
        store.publish("batch", &numbers(5));
        let reason = set_body(
            "${exchangeProperty.CamelAggregatedCompletedBy} ${exchangeProperty.CamelAggregatedSize}",
        );
        let step = aggregate(
            json!({"completionFromBatchConsumer": true}),
            &[reason, to(&store.target("batch_out"))],
        );
        let routes = json!([beans(Value::Null), consuming(store, "batch", &Value::Null, &[step])]);
        let _runner = Runner::start(&routes, &store.properties());
        assert_eq!(texts(store, "batch_out", 1), ["consumer 5"]);
    }
}

fn stored_groups(repository: &str) -> usize {
    TABLES.texts(&format!("select id from {repository}_groups")).len()
}

#[test]
fn a_stored_group_times_out_after_a_restart_and_an_unfinished_one_is_recovered() {
    ["kept", "kept_out"].into_iter().for_each(|queue| TABLES.create(queue));
    let start = |steps: &[Value]| {
        let options =
            json!({"aggregationRepository": "groups", "completionSize": 3, "completionTimeout": "1h"});
        let route = consuming(&*TABLES, "kept", &Value::Null, &[aggregate(options, steps)]);
        Runner::start(&json!([beans(json!({"repositoryName": "kept"})), route]), &TABLES.properties())
    };
    TABLES.publish("kept", &numbers(5));
    let hanging = start(&[json!({"delay": {"constant": "3600000"}})]);
    eventually("the rows are acknowledged", || TABLES.texts("select id::text from kept").is_empty());
    eventually("one group is open", || metric(&hanging, "sarban_aggregate_open_groups", "kept") == 1);
    hanging.kill();
    assert_eq!(stored_groups("kept"), 2);

    TABLES.query("update kept_groups set due_at = due_at - interval '1 hour' where open_key = 'all'", &[]);
    let describe =
        set_body("${body} ${exchangeProperty.CamelAggregatedCompletedBy} ${header.CamelRedeliveryCounter}");
    let runner = start(&[describe, to(&TABLES.target("kept_out"))]);
    assert_eq!(texts(&*TABLES, "kept_out", 2), ["0,1,2 size 1", "3,4 timeout "]);
    runner.terminate();
    assert_eq!(stored_groups("kept"), 0);
}

#[test]
fn two_replicas_fill_the_same_groups_and_each_is_completed_once() {
    TABLES.create("shared_out");
    let start = |replica: usize| {
        let number = set_body(&format!("${{exchangeProperty.CamelTimerCounter}}{replica}"));
        // The key is too long for an index, and holds a character that PostgreSQL refuses.
        let key = json!({"constant": format!("a\0{}", "key".repeat(2000))});
        let options =
            json!({"aggregationRepository": "groups", "completionSize": 7, "correlationExpression": key});
        let steps = [number, aggregate(options, &[to(&TABLES.target("shared_out"))])];
        // A short lease could end on a busy machine, and the group would then rightly run again.
        let repository = json!({"repositoryName": "shared", "recoveryInterval": "5m"});
        let route = from("timer:t?delay=0&period=1&repeatCount=350&includeMetadata=true", &steps);
        Runner::start(&json!([beans(repository), route]), &TABLES.properties())
    };
    let replicas = std::thread::scope(|scope| {
        [0, 1].map(|it| scope.spawn(move || start(it))).map(|it| it.join().unwrap())
    });
    let mut groups = await_letters(&*TABLES, "shared_out", 100);
    replicas.into_iter().for_each(Runner::terminate);
    groups.extend(TABLES.take("shared_out"));
    assert_eq!(
        (groups.len(), BTreeSet::from_iter(members(&groups)).len(), stored_groups("shared")),
        (100, 700, 0)
    );
}

#[test]
fn a_stored_group_that_keeps_failing_becomes_a_dead_letter() {
    ["doomed", "doomed_dead"].into_iter().for_each(|queue| TABLES.create(queue));
    TABLES.publish("doomed", &numbers(2));
    let repository = json!({"repositoryName": "doomed", "maximumRedeliveries": 1, "deadLetterUri": TABLES.target("doomed_dead")});
    let step = aggregate(json!({"aggregationRepository": "groups", "completionSize": 2}), &[throw("no")]);
    let routes = json!([beans(repository), consuming(&*TABLES, "doomed", &Value::Null, &[step])]);
    let runner = Runner::start(&routes, &TABLES.properties());
    let letter = await_letters(&*TABLES, "doomed_dead", 1).remove(0);
    let record = letter.record.unwrap();
    assert_eq!((&letter.body[..], record.attempts, runner.count("failed")), (&b"0,1"[..], 2, 2));
    assert!(record.to_json().contains(r#""aggregate":"aggregate1""#));
    runner.terminate();
    assert_eq!(stored_groups("doomed"), 0);
}

#[test]
fn a_header_and_a_new_group_complete_stored_groups() {
    ["forced", "forced_out"].into_iter().for_each(|queue| TABLES.create(queue));
    TABLES.publish("forced", &["a", "a", "b", "b", "b", "!"].map(Vec::from));
    let flag = json!({"setHeader": {"name": "CamelAggregationCompleteAllGroups", "constant": "true"}});
    let flag = json!({"filter": {"simple": "${bodyAs(String)} == '!'", "steps": [flag]}});
    let options = json!({
        "aggregationRepository": "groups",
        "correlationExpression": {"simple": "${bodyAs(String)}"},
        "completionSize": 9,
        "completionOnNewCorrelationGroup": true,
    });
    let route = consuming(
        &*TABLES,
        "forced",
        &Value::Null,
        &[flag, aggregate(options, &[to(&TABLES.target("forced_out"))])],
    );
    let _runner =
        Runner::start(&json!([beans(json!({"repositoryName": "forced"})), route]), &TABLES.properties());
    assert_eq!(texts(&*TABLES, "forced_out", 2), ["a,a", "b,b,b"]);
}
