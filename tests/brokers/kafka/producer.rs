//! What a record holds, and what a failed send throws.

use rdkafka::Message;
use rdkafka::message::{Header, OwnedHeaders};
use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::{Record, failure_of, headers_of, text_of};
use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::Runner;
use crate::services::{HOST, free_port};
use crate::store::Store;

fn set_header(name: &str, value: &str) -> Value {
    json!({"setHeader": {"name": name, "constant": value}})
}

#[test]
fn a_dead_tombstone_keeps_its_key_and_headers_and_cannot_steer_the_route() {
    ["tombs", "tombs_dead"].iter().for_each(|topic| BROKER.create(topic));
    let headers = [
        ("trace", "first"),
        ("trace", "last"),
        ("camelKafkaOverrideTopic", "elsewhere"),
        ("kafka.KEY", "other"),
        ("SarbanFailure", "forged"),
    ];
    let headers = headers
        .iter()
        .fold(OwnedHeaders::new(), |all, (key, value)| all.insert(Header { key, value: Some(*value) }));
    BROKER.write([Record::to("tombs").partition(3).key(b"\xffkey").timestamp(1234).headers(headers)]);

    let seen = "${header.CamelKafkaTopic} ${header.CamelKafkaPartition} ${header.CamelKafkaOffset} ${header.CamelKafkaTimestamp}";
    let steps = [json!({"setHeader": {"name": "seen", "simple": seen}}), throw("no")];
    let routes =
        json!([consuming(&*BROKER, "tombs", &dead_letter_channel("kafka:tombs_dead", 0, "0"), &steps)]);
    let _runner = Runner::start(&routes, &BROKER.properties());

    let letter = &BROKER.await_records("tombs_dead", 1)[0];
    assert_eq!((letter.payload(), letter.key()), (None, Some(&b"\xffkey"[..])));
    let mut headers = headers_of(letter);
    headers.retain(|(name, _)| !name.starts_with("Sarban"));
    assert_eq!(headers, [("trace", &b"first"[..]), ("trace", b"last"), ("seen", b"tombs 3 0 1234")]);
    assert_eq!(failure_of(letter).unwrap().source.as_deref(), Some("kafka:tombs/3/0"));
}

#[test]
fn a_record_has_limits_on_its_headers_and_its_size() {
    ["wide", "wide_copy", "wide_dead"].iter().for_each(|topic| BROKER.create(topic));
    let headers = (1..=10_001)
        .fold(OwnedHeaders::new(), |all, at| all.insert(Header { key: &format!("h{at}"), value: Some("v") }));
    BROKER.write([Record::to("wide").headers(headers)]);
    let send = |bytes: usize| {
        let body = format!("${{header.h10000}}${{header.h10001}}{}", "x".repeat(bytes - 1));
        [
            json!({"setBody": {"simple": body}}),
            json!({"removeHeaders": "*"}),
            to("kafka:wide_copy?maxRequestSize=2000"),
        ]
    };
    let keep = [set_header("h10000", "v")];
    let steps = [&send(1900)[..], &keep, &send(2001)].concat();
    let routes =
        json!([consuming(&*BROKER, "wide", &dead_letter_channel("kafka:wide_dead", 0, "0"), &steps)]);
    let _runner = Runner::start(&routes, &BROKER.properties());

    let failure = failure_of(&BROKER.await_records("wide_dead", 1)[0]).unwrap();
    assert_eq!(failure.exceptions[0].kind, "org.apache.kafka.common.errors.RecordTooLargeException");
    let copies = BROKER.read("wide_copy");
    assert_eq!(Vec::from_iter(copies.iter().map(text_of)), [format!("v{}", "x".repeat(1899))]);
}

#[test]
fn an_override_holds_for_one_send_and_a_list_makes_a_record_of_each_item() {
    ["usual", "override"].iter().for_each(|topic| BROKER.create(topic));
    let steps = json!([
        {"setBody": {"constant": r#"["a", "b", "c"]"#}},
        {"unmarshal": {"json": {}}},
        set_header("CamelKafkaOverrideTopic", "override"),
        set_header("CamelKafkaOverrideTimestamp", "1700000000000"),
        to("kafka:usual?partitionKey=2&compressionCodec=zstd"),
        to("kafka:usual?useIterator=false&key=fixed"),
    ]);
    let routes = json!([{"from": {"uri": "timer:once?repeatCount=1&delay=0", "steps": steps}}]);
    let _runner = Runner::start(&routes, &BROKER.properties());

    let whole = &BROKER.await_records("usual", 1)[0];
    assert_eq!((text_of(whole), whole.key()), ("[a, b, c]", Some(&b"fixed"[..])));
    let items = BROKER.read("override");
    let items = Vec::from_iter(
        items.iter().map(|it| (text_of(it), it.partition(), it.timestamp().to_millis().unwrap())),
    );
    assert_eq!(items, ["a", "b", "c"].map(|item| (item, 2, 1_700_000_000_000)));
}

#[test]
fn a_route_may_use_the_older_header_names_and_they_cannot_redirect_its_dead_letter() {
    ["older", "older_out", "older_dead"].iter().for_each(|topic| BROKER.create(topic));
    BROKER.write([Record::to("older").partition(3).key(b"in").payload(b"order")]);
    let steps = [
        json!({"setBody": {"simple": "${header.kafka.TOPIC} ${header.kafka.PARTITION} ${header.kafka.KEY}"}}),
        set_header("kafka.KEY", "out"),
        set_header("kafka.PARTITION_KEY", "2"),
        set_header("kafka.OVERRIDE_TOPIC", "older_out"),
        to("kafka:older_unused"),
        set_header("kafka.OVERRIDE_TOPIC", "older_out"),
        throw("no"),
    ];
    let routes =
        json!([consuming(&*BROKER, "older", &dead_letter_channel("kafka:older_dead", 0, "0"), &steps)]);
    let _runner = Runner::start(&routes, &BROKER.properties());

    BROKER.await_records("older_dead", 1);
    let sent = BROKER.read("older_out");
    let sent = Vec::from_iter(sent.iter().map(|it| (text_of(it), it.key(), it.partition())));
    assert_eq!(sent, [("older 3 in", Some(&b"out"[..]), 2)]);
}

#[test]
fn a_failed_send_throws_what_javas_client_throws() {
    ["sent", "unsent"].iter().for_each(|topic| BROKER.create(topic));
    let nobody = format!("{HOST}:{}", free_port());
    let cases = [
        (
            "TimeoutException",
            "Connection refused",
            vec![to(&format!("kafka:sent?brokers={nobody}&maxBlockMs=2s"))],
        ),
        (
            "InvalidTopicException",
            "`a b`",
            vec![set_header("CamelKafkaOverrideTopic", "a b"), to("kafka:sent")],
        ),
        ("UnknownTopicOrPartitionException", "`sent`", vec![to("kafka:sent?partitionKey=99")]),
    ];
    let routes = cases.iter().map(|(name, _, steps)| {
        let from = json!({"uri": format!("timer:{name}?repeatCount=1&delay=0"), "steps": steps});
        json!({"route": {"id": name, "from": from, "errorHandler": dead_letter_channel("kafka:unsent", 0, "0")}})
    });
    let _runner = Runner::start(&routes.collect(), &BROKER.properties());

    let failures = Vec::from_iter(BROKER.await_records("unsent", cases.len()).iter().filter_map(failure_of));
    for (name, words, _) in cases {
        let exception = &failures.iter().find(|failure| failure.route_id == name).unwrap().exceptions[0];
        assert_eq!(exception.kind, format!("org.apache.kafka.common.errors.{name}"));
        assert!(exception.message.as_ref().unwrap().contains(words), "{exception:?}");
    }
    assert!(BROKER.read("sent").is_empty());
}
