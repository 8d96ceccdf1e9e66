//! Sarban and a real Camel program share topics.

use std::process::Command;

use serde_json::{Value, json};

use super::SHARED as BROKER;
use crate::routes::{consuming, to};
use crate::runner::Runner;
use crate::store::Store;

const KEYS: &str = "a,ab,abc,abcd,order-17,order-18,größer,21,0123456789abcdef,z";

/// Camel writes a record for each key, and so does Sarban, which also copies Camel's. Camel then reads
/// all three topics, and must see the same partitions, keys, bodies and headers in each.
#[test]
fn records_are_the_same_whichever_of_the_two_writes_or_reads_them() {
    let topics = ["by_camel", "by_sarban", "through_sarban"];
    topics.iter().for_each(|topic| BROKER.create(topic));
    let header = |name, text, kind| json!({"setHeader": {"name": name, "simple": {"expression": text, "resultType": kind}}});
    let write = json!([
        header("CamelKafkaKey", "${body}", "java.lang.String"),
        header("CamelOwn", "dropped", "java.lang.String"),
        header("text", "é ✓", "java.lang.String"),
        header("flag", "true", "java.lang.Boolean"),
        header("int", "-7", "java.lang.Integer"),
        header("long", "7", "java.lang.Long"),
        header("double", "1.5", "java.lang.Double"),
        {"setBody": {"simple": "Grüße, ${body}"}},
        to("kafka:by_sarban"),
    ]);
    let steps = json!([{"setBody": {"constant": KEYS}}, {"split": {"tokenize": ",", "steps": write}}]);
    let routes = json!([
        {"from": {"uri": "timer:once?repeatCount=1&delay=0", "steps": steps}},
        consuming(&*BROKER, "by_camel", &Value::Null, &[to("kafka:through_sarban")]),
    ]);
    let _runner = Runner::start(&routes, &BROKER.properties());

    // Java reads its arguments in the locale, which may be ASCII.
    let keys = KEYS.bytes().fold(String::new(), |text, byte| format!("{text}%{byte:02x}"));
    let camel = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/interop/camel"))
        .args(["kafka", "KafkaPeer.java", &BROKER.service.address(), &keys, topics[0], &topics.join(",")])
        .output()
        .unwrap();
    assert!(camel.status.success(), "{}", String::from_utf8_lossy(&camel.stderr));
    let seen = String::from_utf8(camel.stdout).unwrap();
    let [by_camel, by_sarban, through_sarban] =
        topics.map(|topic| Vec::from_iter(seen.lines().filter_map(|it| it.strip_prefix(topic))));
    assert_eq!(by_camel.len(), KEYS.split(',').count());
    assert!(by_camel.iter().all(|line| line.contains("Grüße") && line.contains("int=fffffff9")), "{seen}");
    assert_eq!(by_sarban, by_camel);
    assert_eq!(through_sarban, by_camel);
}
