use super::{Answer, Fixture, pause};
use crate::status::BreakerState::{self, Closed, HalfOpen, Open};

fn breaker(settings: &str) -> String {
    format!(
        "- from: {{uri: 'direct:in', steps: [{{circuitBreaker: {{id: billing, {settings}, steps: [{{to: 'test:a'}}, {{to: 'test:late'}}]}}}}]}}"
    )
}

fn state(fixture: &Fixture) -> BreakerState {
    fixture.engine.status().breakers[0].state
}

#[tokio::test(start_paused = true)]
async fn an_open_breaker_with_no_fallback_fails_the_message() {
    let fixture = Fixture::running(&breaker("resilience4jConfiguration: {slidingWindowSize: 1}")).await;
    fixture.answer("a", Answer::Fail);
    assert_eq!(
        [fixture.result_of("1").await, fixture.result_of("2").await],
        ["RuntimeCamelException", "CallNotPermittedException"]
    );
    assert_eq!((state(&fixture), fixture.engine.status().messages.failed), (Open, 2));
}

#[tokio::test(start_paused = true)]
async fn microprofile_needs_a_full_window_and_then_successes_in_a_row() {
    let fixture = Fixture::running(&breaker(
        "faultToleranceConfiguration: {requestVolumeThreshold: 4, successThreshold: 2}",
    ))
    .await;
    let mut states = Vec::new();
    for (wait, fails) in [
        (0, true),
        (0, true),
        (0, false),
        (0, false),
        (4999, false),
        (1, false),
        (0, true),
        (5000, false),
        (0, false),
    ] {
        fixture.answer("a", fails.then_some(Answer::Fail));
        pause(wait).await;
        fixture.send("order").await;
        states.push(state(&fixture));
    }
    assert_eq!(states, [Closed, Closed, Closed, Open, Open, HalfOpen, Open, HalfOpen, Closed]);
}

#[tokio::test(start_paused = true)]
async fn a_timeout_cancels_the_call_in_either_spelling() {
    for spelling in ["resilience4jConfiguration", "faultToleranceConfiguration"] {
        let fixture = Fixture::running(&breaker(&format!("{spelling}: {{timeoutEnabled: true}}"))).await;
        fixture.answer("a", Answer::Slow(1500));
        assert_eq!(fixture.result_of("order").await, "TimeoutException");
        pause(5000).await;
        assert_eq!((fixture.bodies("late").len(), fixture.engine.status().messages.failures), (0, 1));
    }
}

#[tokio::test(start_paused = true)]
async fn a_bulkhead_refuses_a_call_that_finds_no_room_in_time() {
    let limit = "bulkheadEnabled: true, bulkheadMaxConcurrentCalls: 1";
    for (settings, expected) in [
        (
            format!("faultToleranceConfiguration: {{{limit}}}"),
            ["ok", "BulkheadException", "BulkheadException"],
        ),
        (
            format!("resilience4jConfiguration: {{{limit}, bulkheadMaxWaitDuration: 150}}"),
            ["ok", "ok", "BulkheadFullException"],
        ),
    ] {
        let fixture = Fixture::running(&breaker(&settings)).await;
        fixture.answer("a", Answer::Slow(100));
        assert_eq!(
            futures_util::future::join_all(["1", "2", "3"].map(|body| fixture.result_of(body))).await,
            expected
        );
    }
}

#[tokio::test(start_paused = true)]
async fn slow_calls_open_it_and_time_alone_can_half_open_it() {
    let settings = "slidingWindowSize: 2, slowCallDurationThreshold: 1, automaticTransitionFromOpenToHalfOpenEnabled: true";
    let fixture = Fixture::running(&breaker(&format!("resilience4jConfiguration: {{{settings}}}"))).await;
    fixture.answer("a", Answer::Slow(1001));
    assert_eq!([fixture.result_of("1").await, fixture.result_of("2").await], ["ok", "ok"]);
    assert_eq!(state(&fixture), Open);
    pause(60_000).await;
    assert_eq!(state(&fixture), HalfOpen);
}

#[tokio::test(start_paused = true)]
async fn a_time_window_forgets_old_calls() {
    let settings = "slidingWindowType: TIME_BASED, slidingWindowSize: 10, minimumNumberOfCalls: 2";
    let fixture = Fixture::running(&breaker(&format!("resilience4jConfiguration: {{{settings}}}"))).await;
    fixture.answer("a", Answer::Fail);
    for (wait, expected) in [(0, Closed), (10_000, Closed), (9000, Open)] {
        pause(wait).await;
        fixture.send("order").await;
        assert_eq!(state(&fixture), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_reload_keeps_the_state_of_an_unchanged_breaker_only() {
    let shared = |size| {
        format!(
            "- faultToleranceConfiguration: {{id: strict, requestVolumeThreshold: {size}}}\n{}",
            breaker("configuration: strict")
        )
    };
    let fixture = Fixture::running(&shared(1)).await;
    fixture.answer("a", Answer::Fail);
    fixture.send("order").await;
    fixture.deploy(&shared(1).replace("test:late", "test:other")).await;
    assert_eq!(state(&fixture), Open);
    fixture.deploy(&shared(2)).await;
    assert_eq!(state(&fixture), Closed);
}

#[tokio::test(start_paused = true)]
async fn behind_an_open_breaker_the_last_failure_is_the_one_that_opened_it() {
    let fixture = Fixture::running(&breaker("resilience4jConfiguration: {slidingWindowSize: 1}")).await;
    fixture.answer("a", Answer::Fail);
    fixture.result_of("1").await;
    let opened = fixture.engine.status().last_failure.unwrap();
    assert_eq!(fixture.result_of("2").await, "CallNotPermittedException");
    let status = fixture.engine.status();
    let refused = status.last_failure.unwrap();
    assert_eq!((refused.message.as_deref(), &refused.endpoint), (Some("a refused 1"), &opened.endpoint));
    assert!(refused.time > opened.time && refused.endpoint.is_some());
    assert_eq!((status.messages.failures, status.failed_messages), (2, 2));
}

#[tokio::test(start_paused = true)]
async fn a_breaker_that_slow_calls_opened_blames_no_earlier_failure() {
    let settings = "slidingWindowSize: 2, failureRateThreshold: 100, slowCallDurationThreshold: 1s";
    let fixture = Fixture::running(&breaker(&format!("resilience4jConfiguration: {{{settings}}}"))).await;
    for answer in [Answer::Fail, Answer::Slow(2000), Answer::Slow(2000)] {
        fixture.answer("a", answer);
        fixture.result_of("1").await;
    }
    assert_eq!(fixture.result_of("2").await, "CallNotPermittedException");
    assert!(fixture.engine.status().last_failure.unwrap().exception.ends_with("CallNotPermittedException"));
}

#[tokio::test(start_paused = true)]
async fn a_message_counts_as_failed_once_however_often_it_or_its_copies_fail() {
    let handler = "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2}}}\n";
    for (step, attempts) in [
        ("{to: 'test:a'}", 3),
        ("{circuitBreaker: {inheritErrorHandler: true, steps: [{to: 'test:a'}]}}", 3),
        ("{multicast: {steps: [{to: 'test:a'}, {to: 'test:a'}]}}", 6),
    ] {
        let fixture =
            Fixture::running(&format!("{handler}- from: {{uri: 'direct:in', steps: [{step}]}}")).await;
        assert_eq!(fixture.result_of("good").await, "ok");
        fixture.answer("a", Answer::Fail);
        fixture.result_of("1").await;
        fixture.result_of("2").await;
        let status = fixture.engine.status();
        assert_eq!((status.messages.failures, status.failed_messages), (2 * attempts, 2), "{step}");
    }
}
