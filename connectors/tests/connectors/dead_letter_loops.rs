//! When `check` says that a broker's dead letters lead back into their route, or may be lost.

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment};

fn warnings(source: &str, dead: &str) -> String {
    let yaml = format!(
        "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: '{dead}'}}}}
- from: {{uri: '{source}', steps: [to: 'log:a']}}"
    );
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes.yaml", &yaml, &mut diagnostics);
    Engine::new(components(&HttpServer::new())).check(
        &definitions,
        &Environment::default(),
        &mut diagnostics,
    );
    diagnostics.to_string()
}

fn assert_loop(source: &str, dead: &str, is_loop: bool) {
    let found = warnings(source, dead);
    assert!(
        if is_loop { found.contains("lead back into it") } else { found.is_empty() },
        "{source}: {found}"
    );
}

#[test]
fn a_pattern_that_matches_the_dead_letter_topic_is_a_loop() {
    for (source, is_loop) in [
        ("pat.*?topicIsPattern=true&brokers=one:9092", true),
        ("pat[.](eu|dead)?topicIsPattern=true&brokers=one:9092", true),
        ("pat[.][a-z]{2}?topicIsPattern=true&brokers=one:9092", false),
        ("pat.*?topicIsPattern=true&brokers=two:9092", false),
        ("pat?brokers=one:9092", false),
    ] {
        assert_loop(&format!("kafka:{source}"), "kafka:pat.dead?brokers=one:9092", is_loop);
    }
}

#[test]
fn the_default_exchange_leads_only_to_the_queue_of_the_routing_key() {
    let uri = |option: &str| format!("spring-rabbitmq:default?addresses=one:5672&{option}");
    for (queues, is_loop) in [("queues=orders", false), ("queues=orders,dead", true)] {
        assert_loop(&uri(queues), &uri("routingKey=dead"), is_loop);
    }
}

#[test]
fn a_channel_that_cannot_tell_whether_its_letter_arrives_is_suspicious() {
    assert!(warnings("direct:in", "paho:dead").contains("if nobody subscribes"));
    assert_eq!(
        ["paho:dead?retained=false", "paho-mqtt5:dead"].map(|dead| warnings("direct:in", dead)),
        ["", ""]
    );
}
