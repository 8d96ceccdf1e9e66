//! A Kafka Route, against a broker that runs beside the cluster.

use std::collections::BTreeSet;
use std::time::Duration;

use rdkafka::consumer::{BaseConsumer, Consumer};
use rdkafka::message::Headers;
use rdkafka::producer::{BaseProducer, BaseRecord, Producer};
use rdkafka::{ClientConfig, Message};
use serde_json::json;

use crate::namespace::{Namespace, eventually};
use crate::resources::resource;
use crate::services::{PASSWORD, Service, USER};

/// The number of partitions in a topic that the test broker creates automatically.
const PARTITIONS: i32 = 4;

#[test]
fn two_replicas_log_in_with_a_secret_share_a_topic_and_leave_dead_letters() {
    let host = std::env::var("SARBAN_NODE_IP")
        .expect("SARBAN_NODE_IP, the address at which pods reach this machine");
    let kafka = Service::start_on(&host, "kafka");
    let namespace = Namespace::new("kafka");
    let login = json!({"username": USER, "password": PASSWORD});
    namespace.apply(
        &json!({"apiVersion": "v1", "kind": "Secret", "metadata": {"name": "login"}, "stringData": login}),
    );
    let policy = json!({"maximumRedeliveries": 2, "redeliveryDelay": "10ms"});
    let channel = json!({"deadLetterUri": "kafka:orders.dead", "redeliveryPolicy": policy});
    namespace.apply(&resource("ErrorHandler", "dead-letters", json!({"deadLetterChannel": channel})));
    let refuse = json!({"throwException": {"exceptionType": "java.io.IOException", "message": "refused"}});
    let steps =
        json!([{"filter": {"simple": "${body} endsWith '0'", "steps": [refuse]}}, {"log": "took an order"}]);
    let spec = json!({
        "replicas": 2,
        "errorHandlerRef": "dead-letters",
        "from": {"uri": "kafka:orders?groupId=orders&autoOffsetReset=earliest&heartbeatIntervalMs=500", "steps": steps},
        "properties": {
            "camel.component.kafka.brokers": format!("{host}:{}", kafka.port_of("kafka_sasl")),
            "camel.component.kafka.securityProtocol": "SASL_PLAINTEXT",
            "camel.component.kafka.saslMechanism": "SCRAM-SHA-512",
            "camel.component.kafka.saslUsername": "{{username}}",
            "camel.component.kafka.saslPassword": "{{password}}",
        },
        "propertiesFrom": [{"secretRef": {"name": "login"}}],
    });
    namespace.apply(&resource("Route", "orders", spec));
    namespace.await_running("orders");

    let mut config = ClientConfig::new();
    config.set("bootstrap.servers", kafka.address());
    let producer: BaseProducer = config.create().unwrap();
    for number in 0..100 {
        let body = number.to_string();
        producer
            .send(BaseRecord::<(), _>::to("orders").partition(number % PARTITIONS).payload(&body))
            .unwrap();
    }
    producer.flush(Duration::from_secs(60)).unwrap();

    let counts = json!({
        "total": 100, "failures": 30, "redeliveries": 20, "exhausted": 10,
        "handled": 0, "deadLettered": 10, "failed": 0, "dropped": 0,
    });
    eventually(counts, || namespace.get("sroute/orders")["status"]["messages"].clone());
    let logs =
        Vec::from_iter(namespace.pods("orders").iter().map(|pod| namespace.kubectl(&format!("logs {pod}"))));
    assert_eq!(Vec::from_iter(logs.iter().map(|log| log.contains("took an order"))), [true, true]);
    assert!(
        !(logs.concat() + &namespace.kubectl("get sroute,configmaps,events --output=json"))
            .contains(PASSWORD)
    );

    let reader: BaseConsumer =
        config.set("group.id", "reader").set("auto.offset.reset", "earliest").create().unwrap();
    reader.subscribe(&["orders.dead"]).unwrap();
    let mut dead = BTreeSet::new();
    eventually(BTreeSet::from_iter((0..100).step_by(10).map(|number| number.to_string())), || {
        while let Some(Ok(letter)) = reader.poll(Duration::from_millis(100)) {
            let record =
                letter.headers().unwrap().iter().find(|header| header.key == "SarbanFailure").unwrap();
            let record: serde_json::Value = serde_json::from_slice(record.value.unwrap()).unwrap();
            assert_eq!((&record["route"], &record["attempts"]), (&json!("orders"), &json!(3)));
            dead.insert(letter.payload_view::<str>().unwrap().unwrap().to_owned());
        }
        dead.clone()
    });
}
