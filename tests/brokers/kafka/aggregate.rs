//! Records in the groups of `aggregate`.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::io::Write;
use std::time::Duration;

use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::component;
use crate::aggregate::{aggregate, beans, groups_hold_the_messages_of, members, metric};
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

const RECORDS: usize = 10_000;
const KILLS: usize = 5;
/// One topic for each place where groups are kept. Their routes share the runners.
const TOPICS: [&str; 2] = ["in_memory", "in_postgres"];

#[test]
fn groups_hold_their_records() {
    groups_hold_the_messages_of(&*BROKER);
}

#[test]
fn five_kills_and_a_rebalance_lose_no_record_of_a_group() {
    let route = |topic: &str| {
        [topic, &format!("{topic}_out")].into_iter().for_each(|topic| BROKER.create(topic));
        // The last digit is the key, so each group has records of several partitions.
        let key = json!({"simple": "${bodyAs(String).substring(3)}"});
        let mut options =
            json!({"correlationExpression": key, "completionSize": 47, "completionTimeout": "1s"});
        if topic == "in_postgres" {
            options["aggregationRepository"] = "groups".into();
        }
        // The delay lets a kill meet groups that are completed and not finished.
        let steps = [json!({"delay": {"constant": "10"}}), to(&format!("kafka:{topic}_out"))];
        consuming(&*BROKER, topic, &Value::Null, &[aggregate(options, &steps)])
    };
    let routes = json!([beans(json!({"repositoryName": "kills"})), route(TOPICS[0]), route(TOPICS[1])]);
    // A runner with the id of a killed one gets its partitions at once.
    let start =
        |id| Runner::start(&routes, &[BROKER.properties(), component(&[("groupInstanceId", id)])].concat());
    let published = Cell::new(0);
    let publish = |count: usize| {
        let first = published.replace(RECORDS.min(published.get() + count));
        let bodies =
            Vec::from_iter((first..published.get()).map(|number| format!("{number:04}").into_bytes()));
        TOPICS.into_iter().for_each(|topic| BROKER.publish(topic, &bodies));
    };
    let has_taken =
        |runner: &Runner, least| TOPICS.iter().all(|it| metric(runner, "sarban_messages_total", it) >= least);

    for kill in 0..KILLS {
        publish(1000);
        let runner = start("first");
        eventually("both routes are at work", || has_taken(&runner, 600 + 37 * kill));
        // The route in memory is the faster one, and may have finished its records by now.
        eventually("both routes have open groups", || {
            publish(30);
            std::thread::sleep(Duration::from_millis(100));
            TOPICS.iter().all(|topic| metric(&runner, "sarban_aggregate_open_groups", topic) > 0)
        });
        runner.kill();
    }
    let first = start("first");
    publish(100);
    eventually("the first runner has the partitions", || has_taken(&first, 1));
    let second = start("second");
    eventually("the second runner has a share of them", || {
        publish(12);
        std::thread::sleep(Duration::from_millis(100));
        has_taken(&second, 1)
    });
    publish(RECORDS);
    second.terminate();

    for topic in TOPICS {
        let mut arrived = Vec::new();
        eventually(&format!("every record of `{topic}` has arrived"), || {
            std::thread::sleep(Duration::from_millis(100));
            arrived.extend(members(&BROKER.take(&format!("{topic}_out"))));
            BTreeSet::from_iter(&arrived).len() == RECORDS
        });
        let report = format!(
            "aggregate, {topic}: {RECORDS} sent, none lost, {} duplicates\n",
            arrived.len() - RECORDS
        );
        std::io::stderr().write_all(report.as_bytes()).unwrap();
    }
    eventually("all is committed", || TOPICS.iter().all(|topic| BROKER.unacknowledged(topic) == 0));
    first.terminate();
}
