use futures_util::future::join_all;
use tokio::time::Instant;

use super::{Answer, Fixture, pause};

#[tokio::test(start_paused = true)]
async fn a_timer_keeps_its_period_and_its_count() {
    let start = Instant::now();
    let fixture = Fixture::running(
        "- from:
    uri: timer
    parameters: {timer-name: tick, period: 2s, delay: 500, repeatCount: 3, includeMetadata: true}
    steps: [{setBody: {simple: '${exchangeProperty.CamelTimerName} ${exchangeProperty.CamelTimerCounter}'}}, {to: 'test:a'}]",
    )
    .await;
    pause(60_000).await;
    assert_eq!(fixture.times("a", start), [500, 2500, 4500]);
    assert_eq!(fixture.bodies("a"), ["tick 1", "tick 2", "tick 3"]);
}

#[tokio::test(start_paused = true)]
async fn a_full_queue_refuses_or_makes_the_sender_wait() {
    for (options, third, delivered) in [
        ("", "IllegalStateException", 2),
        ("?blockWhenFull=true&offerTimeout=100", "IllegalStateException", 2),
        ("?blockWhenFull=true", "ok", 3),
        ("?discardWhenFull=true", "ok", 2),
    ] {
        let fixture = Fixture::running(&format!(
            "- from: {{uri: 'direct:in', steps: [{{to: 'seda:work{options}'}}]}}
- from: {{uri: 'seda:work?size=1', steps: [{{to: 'test:a'}}]}}"
        ))
        .await;
        fixture.answer("a", Answer::Slow(1000));
        fixture.send("1").await;
        pause(1).await;
        assert_eq!([fixture.result_of("2").await, fixture.result_of("3").await], ["ok", third]);
        fixture.engine.idle().await;
        assert_eq!(fixture.bodies("a").len(), delivered, "{options}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_throttle_spaces_messages_by_period_or_by_those_under_way() {
    for (options, expected) in [
        ("timePeriodMillis: 1s", [0, 0, 1000, 1000, 2000]),
        ("mode: ConcurrentRequests", [0, 0, 300, 300, 600]),
    ] {
        let fixture = Fixture::running(&format!("- from: {{uri: 'direct:in', steps: [{{throttle: {{constant: 2, {options}}}}}, {{to: 'test:a'}}]}}")).await;
        fixture.answer("a", Answer::Slow(300));
        let start = Instant::now();
        join_all(["1", "2", "3", "4", "5"].map(|body| fixture.send(body))).await;
        assert_eq!(fixture.times("a", start), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn random_balancers_reach_every_target_and_keep_their_weights() {
    for (balancer, range) in [("random: {}", 1..=299), ("weighted: {distributionRatio: '2,1'}", 200..=200)] {
        let targets = "steps: [{to: 'test:a'}, {to: 'test:b'}]";
        let fixture = Fixture::running(&format!(
            "- from: {{uri: 'direct:in', steps: [{{loadBalance: {{{balancer}, {targets}}}}}]}}"
        ))
        .await;
        join_all((0..300).map(|_| fixture.send("order"))).await;
        assert!(range.contains(&fixture.bodies("a").len()));
        assert_eq!(fixture.bodies("a").len() + fixture.bodies("b").len(), 300);
    }
}

#[tokio::test(start_paused = true)]
async fn a_uri_from_a_message_is_not_searched_for_placeholders() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set_secret("key", "hunter2");
    fixture.deploy("- from: {uri: 'direct:in', steps: [{toD: 'test:${body}'}]}").await;
    fixture.send("{{key}}").await;
    assert_eq!(fixture.bodies("{{key}}").len(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_bean_can_decide_whether_to_retry() {
    let fixture = Fixture::running(
        "- beans: [{name: again, steps: [{filter: {simple: '${header.CamelRedeliveryCounter} < 3', steps: [{setBody: {constant: true}}]}}]}]
- errorHandler: {defaultErrorHandler: {retryWhileRef: again}}
- from: {uri: 'direct:in', steps: [{to: 'test:a'}]}",
    )
    .await;
    fixture.answer("a", Answer::Fail);
    assert_eq!(fixture.result_of("order").await, "IOException");
    assert_eq!(fixture.bodies("a"), ["order"; 3]);
}

#[tokio::test(start_paused = true)]
async fn a_declared_exception_is_caught_by_its_ancestors() {
    let fixture = Fixture::new();
    let (mut definitions, mut diagnostics) = Fixture::load(
        "- onException: {exception: java.io.IOException, handled: true}
- from: {uri: 'direct:in', steps: [{throwException: {exceptionType: com.acme.Late}}]}",
    );
    let declared = "[{name: com.acme.Late, extends: com.acme.Flaky}, {name: com.acme.Flaky, extends: java.io.IOException}]";
    definitions.add_exceptions(
        &crate::model::syntax::parse_yaml("types", declared, &mut diagnostics)[0],
        &mut diagnostics,
    );
    fixture
        .engine
        .deploy(fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).unwrap())
        .await;
    assert_eq!(fixture.result_of("order").await, "ok");
}
