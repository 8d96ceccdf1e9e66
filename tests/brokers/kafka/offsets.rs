//! A consumer skips no record that is still there, and reports those that are gone.

use std::collections::BTreeSet;
use std::time::Duration;

use rdkafka::admin::{AdminClient, AdminOptions, AlterConfig, NewPartitions, ResourceSpecifier};
use rdkafka::client::DefaultClientContext;
use rdkafka::consumer::{BaseConsumer, CommitMode, Consumer};
use rdkafka::producer::{BaseProducer, BaseRecord, Producer};
use rdkafka::{Offset, TopicPartitionList};
use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::{Broker, PARTITIONS, component, config, wait_for};
use crate::runner::{Runner, eventually};
use crate::store::Store;

const REQUEST_TIMEOUT: Duration = Duration::from_secs(60);

/// A runner that logs each body of `source`, once it is ready.
fn logging(broker: &Broker, source: &str) -> Runner {
    let runner = start(broker, source);
    runner.await_ready();
    runner
}

fn start(broker: &Broker, source: &str) -> Runner {
    let routes = json!([{"from": {"uri": source, "steps": [{"log": "got <${body}>"}]}}]);
    let options = component(&[("metadataMaxAgeMs", "500"), ("sessionTimeoutMs", "60000")]);
    Runner::start(&routes, &[broker.properties(), options].concat())
}

/// Waits for the `expected` bodies, and checks that no other has come.
#[track_caller]
fn assert_gets(runner: &Runner, expected: &[&str]) {
    let got = || {
        let log = runner.log();
        BTreeSet::from_iter(
            log.split("got <").skip(1).filter_map(|it| Some(it.split_once('>')?.0.to_owned())),
        )
    };
    let expected = BTreeSet::from_iter(expected.iter().map(ToString::to_string));
    eventually("the records are routed", || got().is_superset(&expected));
    assert_eq!(got(), expected);
}

fn degradation(runner: &Runner) -> Option<Value> {
    runner.status()["conditions"]
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["type"] == "SourceDegraded")
        .cloned()
}

/// Checks that an incident is in the status, the log and the metrics, and that the runner is ready.
#[track_caller]
fn assert_reported(runner: &Runner, reason: &str, kind: &str, message: &str) {
    eventually("the status shows the incident", || {
        degradation(runner).is_some_and(|it| it["reason"] == reason)
    });
    eventually("the incident is logged", || runner.log().contains(message));
    let (metrics, label) = (runner.get("/metrics").1, format!("kind=\"{kind}\""));
    let mut counts = metrics.lines().filter(|it| it.starts_with("sarban_source_incidents_total"));
    assert!(counts.any(|it| it.contains(&label) && !it.ends_with(" 0")), "{metrics}");
    runner.await_ready();
}

fn admin(broker: &Broker) -> AdminClient<DefaultClientContext> {
    config(&broker.service).create().unwrap()
}

/// Does to partition 0 what retention does.
fn delete_before(topic: &str, offset: Offset) {
    let mut ends = TopicPartitionList::new();
    ends.add_partition_offset(topic, 0, offset).unwrap();
    let admin = admin(&BROKER);
    wait_for(admin.delete_records(&ends, &AdminOptions::new())).unwrap().elements()[0].error().unwrap();
}

/// Writes with a new client, which has no outdated metadata.
fn write_anew(topic: &str, partition: i32, bodies: &[&str]) {
    let producer: BaseProducer = config(&BROKER.service).set("enable.idempotence", "true").create().unwrap();
    send(&producer, topic, partition, bodies);
}

fn send(producer: &BaseProducer, topic: &str, partition: i32, bodies: &[&str]) {
    for body in bodies {
        producer.send(BaseRecord::<str, str>::to(topic).partition(partition).payload(body)).unwrap();
    }
    producer.flush(REQUEST_TIMEOUT).unwrap();
}

#[test]
fn a_partition_that_is_added_is_read_from_its_start() {
    BROKER.create("grow");
    BROKER.write_to("grow", 0, &["too early"]);
    let runner = logging(&BROKER, "kafka:grow?groupId=grow");
    // Frozen, the runner cannot find the partition before it has records.
    runner.signal("STOP");
    let (admin, more) = (admin(&BROKER), NewPartitions::new("grow", PARTITIONS as usize + 1));
    wait_for(admin.create_partitions([&more], &AdminOptions::new())).unwrap().remove(0).unwrap();
    eventually("the partition has its leader", || {
        admin.inner().fetch_watermarks("grow", PARTITIONS, Duration::from_secs(1)).is_ok()
    });
    write_anew("grow", PARTITIONS, &["a", "b"]);
    runner.signal("CONT");
    assert_gets(&runner, &["a", "b"]);
    assert_eq!(degradation(&runner), None);
}

#[test]
fn a_topic_that_comes_to_match_a_pattern_is_read_from_its_start() {
    let source = "kafka:late_.*?groupId=late&topicIsPattern=true";
    let first = start(&BROKER, source);
    eventually("the runner has seen the topics", || first.status().to_string().contains("waiting to join"));
    first.signal("STOP");
    BROKER.create("late_a");
    BROKER.write_to("late_a", 1, &["a"]);
    first.signal("CONT");
    assert_gets(&first, &["a"]);
    first.terminate();

    BROKER.create("late_b");
    BROKER.write_to("late_b", 1, &["b"]);
    assert_gets(&start(&BROKER, source), &["b"]);
}

#[test]
fn a_pattern_does_not_bring_a_deleted_topic_back() {
    ["gone_a", "gone_b"].iter().for_each(|topic| BROKER.create(topic));
    let runner = logging(&BROKER, "kafka:gone_.*?groupId=gone&topicIsPattern=true");
    let admin = admin(&BROKER);
    wait_for(admin.delete_topics(&["gone_a"], &AdminOptions::new())).unwrap().remove(0).unwrap();
    // The consumer reads a new topic only after it has asked for metadata again.
    BROKER.create("gone_c");
    BROKER.write_to("gone_c", 0, &["c"]);
    assert_gets(&runner, &["c"]);
    let metadata = admin.inner().fetch_metadata(None, std::time::Duration::from_secs(30)).unwrap();
    assert!(metadata.topics().iter().all(|topic| topic.name() != "gone_a"));
}

#[test]
fn a_new_group_commits_the_end_of_the_partitions_of_other_members_too() {
    BROKER.create("pair");
    (0..PARTITIONS).for_each(|partition| BROKER.write_to("pair", partition, &["too early"]));
    let runners = [(); 2].map(|()| start(&BROKER, "kafka:pair?groupId=pair"));
    runners.iter().for_each(Runner::await_ready);
    assert_eq!(BROKER.committed("pair"), [1; 4]);
    (0..PARTITIONS).for_each(|partition| BROKER.write_to("pair", partition, &["in time"]));
    eventually("all is committed", || BROKER.committed("pair") == [2; 4]);
    assert!(runners.iter().all(|runner| !runner.log().contains("too early")));
}

#[test]
fn after_retention_the_rest_is_read_and_the_gap_is_reported() {
    BROKER.create("ret");
    logging(&BROKER, "kafka:ret?groupId=ret").terminate();
    BROKER.write_to("ret", 0, &["gone", "a", "b"]);
    delete_before("ret", Offset::Offset(1));

    let runner = logging(&BROKER, "kafka:ret?groupId=ret");
    assert_gets(&runner, &["a", "b"]);
    assert_reported(&runner, "MessagesMissed", "gap", "kafka:ret/0: the offsets 0 to 0 were deleted");

    // The same while it runs. The fetch that is under way may still get the first of these records.
    runner.signal("STOP");
    BROKER.write_to("ret", 0, &["a"]);
    BROKER.write_to("ret", 0, &["a"]);
    BROKER.write_to("ret", 0, &["gone", "c"]);
    delete_before("ret", Offset::Offset(6));
    runner.signal("CONT");
    assert_gets(&runner, &["a", "b", "c"]);
    assert_reported(&runner, "MessagesMissed", "gap", " to 5 were deleted");
}

#[test]
fn the_commit_passes_transaction_markers() {
    BROKER.create("tx");
    let source = "kafka:tx?groupId=tx&isolationLevel=read_committed";
    let producer: BaseProducer = config(&BROKER.service).set("transactional.id", "tx").create().unwrap();
    producer.init_transactions(REQUEST_TIMEOUT).unwrap();
    let transact = |bodies: &[&str], commits: bool| {
        producer.begin_transaction().unwrap();
        send(&producer, "tx", 0, bodies);
        match commits {
            true => producer.commit_transaction(REQUEST_TIMEOUT).unwrap(),
            false => producer.abort_transaction(REQUEST_TIMEOUT).unwrap(),
        }
    };
    let first = logging(&BROKER, source);
    transact(&["a", "b", "c"], true);
    transact(&["aborted"], false);
    eventually("the group is at the end", || BROKER.committed("tx")[0] == 6);
    assert_gets(&first, &["a", "b", "c"]);
    assert_eq!(degradation(&first), None);
    first.terminate();
    delete_before("tx", Offset::End);
    transact(&["d", "e", "f"], true);

    let second = logging(&BROKER, source);
    transact(&["g"], true);
    assert_gets(&second, &["d", "e", "f", "g"]);
    assert_eq!(degradation(&second), None);
}

/// The new topic is longer than the old one, so the consumer's position is valid in it.
#[test]
fn a_re_created_topic_is_read_from_its_start_and_reported() {
    BROKER.create("again");
    let runner = logging(&BROKER, "kafka:again?groupId=again");
    write_anew("again", 0, &["old 1", "old 2"]);
    eventually("both are committed", || BROKER.committed("again")[0] == 2);
    runner.signal("STOP");
    let admin = admin(&BROKER);
    wait_for(admin.delete_topics(&["again"], &AdminOptions::new())).unwrap().remove(0).unwrap();
    eventually("the offsets are deleted", || BROKER.committed("again")[0] == 0);
    // The broker creates the topic for the client that asks for it.
    write_anew("again", 0, &["a", "b", "c"]);
    runner.signal("CONT");
    assert_gets(&runner, &["old 1", "old 2", "a", "b", "c"]);
    assert_reported(&runner, "SourceReset", "reset", "re-created");
    eventually("the new topic is committed", || BROKER.committed("again")[0] == 3);
}

#[test]
fn an_offset_beyond_the_end_goes_back_to_the_start() {
    BROKER.create("ahead");
    BROKER.write_to("ahead", 0, &["a", "b"]);
    let group: BaseConsumer = config(&BROKER.service).set("group.id", "ahead").create().unwrap();
    let mut offsets = TopicPartitionList::new();
    offsets.add_partition_offset("ahead", 0, Offset::Offset(100)).unwrap();
    eventually("the offset is set", || group.commit(&offsets, CommitMode::Sync).is_ok());

    let runner = start(&BROKER, "kafka:ahead?groupId=ahead");
    assert_gets(&runner, &["a", "b"]);
    assert_reported(&runner, "SourceReset", "reset", "kafka:ahead/0 went back from offset 100 to 0");
    eventually("the lower offset is committed", || BROKER.committed("ahead")[0] == 2);
}

#[test]
fn a_failed_commit_is_reported_and_made_later() {
    let broker = Broker::new();
    broker.create("cf");
    let runner = logging(&broker, "kafka:cf?groupId=cf");
    let limit_commits = |bytes| {
        let change =
            AlterConfig::new(ResourceSpecifier::Topic("__consumer_offsets")).set("max.message.bytes", bytes);
        let admin = admin(&broker);
        wait_for(admin.alter_configs([&change], &AdminOptions::new())).unwrap().remove(0).unwrap();
    };
    limit_commits("10");
    // The limit takes a moment to reach the log.
    let mut sent = 0;
    eventually("a commit fails", || {
        broker.write_to("cf", 0, &["a"]);
        sent += 1;
        degradation(&runner).is_some()
    });
    assert_reported(&runner, "CommitFailed", "commit_failed", "cannot commit the group's offsets");
    limit_commits("1000000");
    eventually("all is committed", || broker.committed("cf")[0] == sent);
}
