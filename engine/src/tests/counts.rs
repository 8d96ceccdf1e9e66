use proptest::prelude::*;

use super::{Answer, Fixture};
use crate::runtime::endpoint::{Origin, Outcome};
use crate::status::Counts;

const DEAD_LETTERS: &str = "
- errorHandler:
    deadLetterChannel: {deadLetterUri: 'test:dead', redeliveryPolicy: {maximumRedeliveries: 3}}
";

#[tokio::test(start_paused = true)]
async fn each_attempt_counts_once_however_deep_it_fails() {
    let fixture = Fixture::running(&format!(
        "{DEAD_LETTERS}
- from: {{uri: 'direct:in', steps: [{{filter: {{constant: true, steps: [{{to: 'direct:inner'}}]}}}}]}}
- route: {{id: inner, errorHandler: {{noErrorHandler: }}, from: {{uri: 'direct:inner', steps: [{{to: 'test:a'}}]}}}}"
    ))
    .await;
    fixture.answer("a", Answer::Fail);
    for _ in 0..5 {
        assert_eq!(fixture.result_of("order").await, "ok");
    }
    let status = fixture.engine.status();
    assert_eq!(
        status.messages,
        Counts { total: 5, failures: 20, redeliveries: 15, dead_lettered: 5, ..Counts::default() }
    );
    let last = status.last_failure.unwrap();
    assert_eq!(
        (&*last.route_id, last.endpoint.as_deref(), &*last.exception),
        ("inner", Some("test://a"), "java.io.IOException")
    );
}

#[tokio::test(start_paused = true)]
async fn a_failing_dead_letter_endpoint_drops_only_what_cannot_stay_with_its_source() {
    use Origin::{Durable, Transient};
    let cases = [
        ("", Transient, Outcome::Done),
        ("", Durable, Outcome::Failed),
        ("deadLetterHandleNewException: true", Durable, Outcome::Done),
        ("deadLetterHandleNewException: false", Transient, Outcome::Failed),
    ];
    for (option, origin, expected) in cases {
        for dead in ["test:dead", "direct:dead"] {
            let fixture = Fixture::running(&format!(
                "- errorHandler: {{deadLetterChannel: {{deadLetterUri: '{dead}', {option}}}}}
- from: {{uri: 'direct:dead', steps: [{{to: 'test:dead'}}]}}
- from: {{uri: 'test:in', steps: [{{split: {{simple: '${{body}}', steps: [{{to: 'test:a'}}]}}}}]}}"
            ))
            .await;
            fixture.answer("a", Answer::Fail);
            fixture.answer("dead", Answer::Fail);
            assert_eq!(fixture.consume(origin).await, expected, "{option} {origin:?} {dead}");
            let counts = fixture.engine.status().messages;
            let dropped = u64::from(expected == Outcome::Done);
            assert_eq!((counts.dropped, counts.failed, counts.dead_lettered), (dropped, 1 - dropped, 0));
        }
    }
}

#[tokio::test(start_paused = true)]
async fn no_strategy_hides_a_part_that_the_dead_letter_endpoint_refused() {
    for strategy in ["UseLatest", "UseOriginal", "GroupedBody", "String"] {
        let fixture = Fixture::running(&format!(
            "{DEAD_LETTERS}
- from:
    uri: test:in
    steps: [{{multicast: {{aggregationStrategy: {strategy}, steps: [{{to: 'test:b'}}, {{to: 'test:a'}}, {{to: 'test:b'}}]}}}}]"
        ))
        .await;
        fixture.answer("a", Answer::Fail);
        fixture.answer("dead", Answer::Fail);
        assert_eq!(fixture.consume(Origin::Durable).await, Outcome::Failed, "{strategy}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_secret_is_masked_in_the_last_failure() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set_secret("key", "hunter2");
    fixture
        .deploy(
            "- from: {uri: 'direct:in', steps: [{setBody: {constant: '{{key}}'}}, {to: 'test:a?k={{key}}'}]}",
        )
        .await;
    fixture.answer("a", Answer::Fail);
    fixture.send("order").await;
    let last = fixture.engine.status().last_failure.unwrap();
    assert_eq!(
        (last.endpoint.unwrap(), last.message.unwrap()),
        ("test://a?k=xxxxxx".into(), "a refused xxxxxx".into())
    );
}

const HANDLERS: [&str; 3] = [
    "{defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: RETRIES}}}",
    "{deadLetterChannel: {deadLetterUri: 'test:dead', redeliveryPolicy: {maximumRedeliveries: RETRIES}}}",
    "{noErrorHandler: {}}",
];
const CLAUSES: [&str; 4] = [
    "java.sql.SQLException",
    "java.io.IOException",
    "java.io.IOException, handled: true",
    "java.io.IOException, continued: true",
];
const STEPS: [&str; 5] = [
    "{to: 'test:a'}",
    "{to: 'direct:inner'}",
    "{choice: {otherwise: {steps: [{to: 'test:a'}]}}}",
    "{recipientList: {constant: 'test:a'}}",
    "{loop: {constant: 1, steps: [{toD: 'test:a'}]}}",
];

proptest! {
    #![proptest_config(crate::seeded())]

    /// The expected counts come from what the endpoints and the callers saw, not from the engine.
    #[test]
    fn each_exhausted_message_has_exactly_one_ending(
        handler in prop::sample::select(&HANDLERS[..]),
        clause in prop::sample::select(&CLAUSES[..]),
        step in prop::sample::select(&STEPS[..]),
        retries in 0..3u8,
        messages in prop::collection::vec((any::<bool>(), any::<bool>()), 1..6),
    ) {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
        let (seen, counted) = runtime.block_on(async {
            let handler = handler.replace("RETRIES", &retries.to_string());
            let fixture = Fixture::running(&format!(
                "- errorHandler: {handler}
- onException: {{steps: [{{to: 'test:clause'}}], exception: {clause}}}
- from: {{uri: 'direct:in', steps: [{step}]}}
- from: {{uri: 'direct:inner', steps: [{{to: 'test:a'}}]}}"
            ))
            .await;
            let mut seen = Counts::default();
            for (index, (fails, dead_fails)) in messages.iter().enumerate() {
                fixture.answer("a", fails.then_some(Answer::Fail));
                fixture.answer("dead", dead_fails.then_some(Answer::Fail));
                let body = index.to_string();
                let failed = fixture.result_of(&body).await != "ok";
                let calls = |name| fixture.bodies(name).iter().filter(|it| **it == body).count() as u64;
                seen.total += 1;
                seen.failures += if *fails { calls("a") } else { 0 };
                seen.redeliveries += calls("a") - 1;
                seen.failed += u64::from(failed);
                seen.handled += if failed { 0 } else { calls("clause") };
                *(if *dead_fails { &mut seen.dropped } else { &mut seen.dead_lettered }) += calls("dead");
            }
            (seen, fixture.engine.status().messages)
        });
        prop_assert_eq!(counted, seen);
        prop_assert_eq!(counted.exhausted(), messages.iter().filter(|(fails, _)| *fails).count() as u64);
    }
}
