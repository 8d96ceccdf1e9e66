//! A cluster of three brokers, where each record is on two before it is confirmed.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;
use std::time::Duration;

use rdkafka::admin::{AdminClient, AdminOptions, NewTopic, TopicReplication};
use rdkafka::consumer::{BaseConsumer, Consumer};
use rdkafka::producer::{BaseProducer, BaseRecord, Producer};
use rdkafka::{ClientConfig, Message, Offset, TopicPartitionList};
use serde_json::json;

use super::broker::{component, wait_for};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::services::Service;

const REQUEST_TIMEOUT: Duration = Duration::from_secs(5);

#[test]
fn killing_the_leader_under_load_loses_nothing() {
    let nodes = Service::start_kafka_cluster();
    let brokers = nodes.each_ref().map(Service::address).join(",");
    let config = || ClientConfig::new().set("bootstrap.servers", &brokers).clone();
    let admin: AdminClient<_> = config().create().unwrap();
    let leader_of = |topic| {
        let metadata = admin.inner().fetch_metadata(Some(topic), REQUEST_TIMEOUT).ok()?;
        metadata.topics()[0].partitions().first().map(|it| it.leader()).filter(|leader| *leader > 0)
    };
    // One broker leads both topics, so its end hits the consumer and the producer.
    for topic in ["in", "out"] {
        let new = NewTopic::new(topic, 1, TopicReplication::Variable(&[&[2, 3, 1]]));
        eventually("the topic is created", || {
            wait_for(admin.create_topics([&new], &AdminOptions::new())).is_ok_and(|it| it[0].is_ok())
        });
        eventually("the topic has a leader", || leader_of(topic).is_some());
    }
    let source = "kafka:in?groupId=in&autoOffsetReset=earliest";
    let routes = json!([{"from": {"uri": source, "steps": [to("kafka:out")]}}]);
    let runner = Runner::start(&routes, &component(&[("brokers", &brokers)]));
    runner.await_ready();

    let writer: BaseProducer = config().set("enable.idempotence", "true").create().unwrap();
    let mut sent = 0;
    let mut feed_until = |what: &str, holds: &dyn Fn() -> bool| {
        eventually(what, || {
            writer.send(BaseRecord::<str, str>::to("in").payload(&sent.to_string())).unwrap();
            writer.poll(Duration::ZERO);
            sent += 1;
            holds()
        });
    };
    feed_until("records flow", &|| runner.count("total") >= 100);
    let leader = leader_of("in").unwrap();
    let pid = fs::read_to_string(nodes[leader as usize - 1].file("pid")).unwrap();
    let kill = format!("kill -KILL {}", pid.split(' ').next().unwrap());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let before = runner.count("total");
    feed_until("records flow again", &|| runner.count("total") >= before + 200);
    eventually("another broker leads", || leader_of("in").is_some_and(|it| it != leader));
    eventually("all records are written", || writer.flush(REQUEST_TIMEOUT).is_ok());

    let reader: BaseConsumer =
        config().set("group.id", "reader").set("enable.auto.commit", "false").create().unwrap();
    let mut out = TopicPartitionList::new();
    out.add_partition_offset("out", 0, Offset::Beginning).unwrap();
    reader.assign(&out).unwrap();
    let (mut missing, mut first_arrivals) = (BTreeSet::from_iter(0..sent), Vec::new());
    eventually("every record has arrived", || {
        while let Some(Ok(record)) = reader.poll(Duration::ZERO) {
            let number: i64 = record.payload_view::<str>().unwrap().unwrap().parse().unwrap();
            first_arrivals.extend(missing.take(&number));
        }
        missing.is_empty()
    });
    assert!(first_arrivals.is_sorted());

    let group: BaseConsumer = config().set("group.id", "in").create().unwrap();
    let mut source = TopicPartitionList::new();
    source.add_partition("in", 0);
    eventually("all is committed", || {
        let committed = group.committed_offsets(source.clone(), REQUEST_TIMEOUT);
        committed.is_ok_and(|it| it.elements()[0].offset() == Offset::Offset(sent))
    });
    assert!(!runner.log().contains("went back") && !runner.log().contains("deleted"), "{}", runner.log());
    runner.terminate();
}
