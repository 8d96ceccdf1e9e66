//! What `check` says about Kafka routes.

use sarban_connectors::{HttpServer, components};
use sarban_engine::{Definitions, Diagnostics, Engine, Environment};

#[test]
fn a_pattern_that_matches_the_dead_letter_topic_is_a_loop() {
    for (source, is_loop) in [
        ("pat.*?topicIsPattern=true&brokers=one:9092", true),
        ("pat[.](eu|dead)?topicIsPattern=true&brokers=one:9092", true),
        ("pat[.][a-z]{2}?topicIsPattern=true&brokers=one:9092", false),
        ("pat.*?topicIsPattern=true&brokers=two:9092", false),
        ("pat?brokers=one:9092", false),
    ] {
        let yaml = format!(
            "
- errorHandler: {{deadLetterChannel: {{deadLetterUri: 'kafka:pat.dead?brokers=one:9092'}}}}
- from: {{uri: 'kafka:{source}', steps: [to: 'log:a']}}"
        );
        let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
        definitions.add_source("routes.yaml", &yaml, &mut diagnostics);
        Engine::new(components(&HttpServer::new())).check(
            &definitions,
            &Environment::default(),
            &mut diagnostics,
        );
        let found = diagnostics.to_string();
        assert!(
            if is_loop { found.contains("lead back into it") } else { found.is_empty() },
            "{source}: {found}"
        );
    }
}
