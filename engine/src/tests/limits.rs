use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use tokio::time::Instant;

use super::{Answer, Fixture};
use crate::Exception;

/// A step inside as many other steps as the loader allows.
fn deeply_nested(step: &str) -> String {
    (0..31).fold(step.into(), |inner, level| match level % 3 {
        0 => format!("{{split: {{simple: '${{body}}', steps: [{inner}]}}}}"),
        1 => format!("{{circuitBreaker: {{steps: [{inner}]}}}}"),
        _ => format!("{{doTry: {{steps: [{inner}], doFinally: {{}}}}}}"),
    })
}

#[tokio::test(flavor = "multi_thread", worker_threads = 1)]
async fn endless_recursion_fails_the_message_and_not_the_process() {
    for routes in [
        "- from: {uri: 'direct:in', steps: [{to: 'direct:in'}]}".into(),
        "- beans: [{name: b, steps: [{bean: b}]}]\n- from: {uri: 'direct:in', steps: [{bean: b}]}".into(),
        format!("- from: {{uri: 'direct:in', steps: [{}]}}", deeply_nested("{to: 'direct:in'}")),
    ] {
        let exception = Fixture::running(&routes).await.send("order").await.exception.unwrap();
        assert!(exception.chain().any(|it| it.is_a("java.lang.StackOverflowError")), "{}", exception.trace());
    }
}

#[tokio::test]
async fn recursion_below_the_limit_comes_back_with_its_result() {
    let fixture = Fixture::running(
        "- from: {uri: 'direct:in', steps: [{filter: {simple: '${body.length()} < 1000', steps: [{setBody: {simple: '${body}x'}}, {to: 'direct:in'}]}}]}",
    )
    .await;
    assert_eq!(fixture.send("").await.message.body, "x".repeat(1000).into());
}

/// The runtime has one thread, so the test could not continue if the route's loop never yielded.
#[tokio::test]
async fn endless_rounds_let_other_messages_run() {
    for (handler, step) in [
        ("noErrorHandler: {}", "{loadBalance: {failover: {roundRobin: true}, steps: [{to: 'test:a'}]}}"),
        (
            "defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: -1, redeliveryDelay: 0}}",
            "{to: 'test:a'}",
        ),
    ] {
        let fixture = Fixture::running(&format!(
            "- errorHandler: {{{handler}}}\n- from: {{uri: 'direct:in', steps: [{step}]}}"
        ))
        .await;
        fixture.answer("a", Answer::Fail);
        let ending = fixture.result_of("order");
        while fixture.bodies("a").len() < 20_000 {
            super::pause(10).await;
        }
        fixture.answer("a", None);
        assert_eq!(ending.await, "ok");
    }
}

#[test]
fn steps_nest_up_to_their_limit() {
    let check = |step| {
        Fixture::new()
            .check(&format!("- from: {{uri: 'direct:in', steps: [{}]}}", deeply_nested(step)))
            .to_string()
    };
    assert_eq!(check("{stop: }"), "");
    assert!(check("{step: {steps: [{stop: }]}}").contains("nested over the limit of 32 levels"));
    let xml = format!("<route>{}{}</route>", "<step>".repeat(5000), "</step>".repeat(5000));
    assert!(Fixture::new().check(&xml).to_string().contains("nesting is over the limit of 120 levels"));
}

const ASIDE: &str = "
- errorHandler:
    defaultErrorHandler:
      redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 1000, asyncDelayedRedelivery: true}
- from: {uri: 'direct:in', steps: [{to: 'seda:work'}]}
- from: {uri: 'seda:work', steps: [{to: 'test:a'}]}";

#[tokio::test(start_paused = true)]
async fn waiting_retries_let_others_pass_up_to_their_limit() {
    for (limit, expected) in [("2", "a b c"), ("1", "a b")] {
        let mut fixture = Fixture::new();
        fixture.environment.properties.set("sarban.limits.waitingRetries", limit);
        fixture.deploy(ASIDE).await;
        fixture.answer("a", Answer::Fail);
        for body in ["a", "b", "c", "d"] {
            fixture.send(body).await;
        }
        super::pause(500).await;
        assert_eq!(fixture.bodies("a").join(" "), expected);
        assert_eq!(fixture.engine.stop(Duration::from_secs(60)).await, 0);
        assert_eq!(fixture.bodies("a").len(), 8);
    }
}

#[tokio::test(start_paused = true)]
async fn consumers_take_no_more_than_the_limit_which_a_reload_changes() {
    let mut fixture = Fixture::new();
    let mut held = Vec::new();
    for (limit, given_back, room) in [(None, 0, 10_000), (Some("10002"), 0, 2), (Some("3"), 10_001, 2)] {
        limit
            .into_iter()
            .for_each(|limit| fixture.environment.properties.set("sarban.limits.messages", limit));
        fixture.deploy("- from: {uri: 'test:in', steps: [{to: 'test:a'}]}").await;
        super::pause(1).await;
        held.truncate(held.len() - given_back);
        let (consumer, before) = (fixture.mocks.consumers.lock()[0].clone(), held.len());
        while let Ok(admission) = tokio::time::timeout(Duration::from_secs(1), consumer.admit()).await {
            held.push(admission);
        }
        assert_eq!(held.len() - before, room);
    }
    fixture.environment.properties.set("sarban.limits.mesages", "1");
    assert!(fixture.check("[]").to_string().contains("did you mean `sarban.limits.messages`?"));
}

#[tokio::test(start_paused = true)]
async fn ten_parts_run_at_once_and_the_next_waits() {
    let split = "{split: {tokenize: ',', parallelProcessing: true, steps: [{to: 'test:a'}]}}";
    let fixture = Fixture::running(&format!("- from: {{uri: 'direct:in', steps: [{split}]}}")).await;
    fixture.answer("a", Answer::Slow(100));
    let start = Instant::now();
    assert_eq!(fixture.result_of(&["x"; 11].join(",")).await, "ok");
    assert_eq!(fixture.times("a", start), [[0; 10].as_slice(), &[100]].concat());
}

#[tokio::test(start_paused = true)]
async fn past_a_thousand_copies_in_the_background_the_sender_does_the_work() {
    let completion = "- onCompletion: {parallelProcessing: true, steps: [{to: 'test:a'}]}";
    for (before, step) in [("", "{wireTap: 'test:a'}"), (completion, "{to: 'test:b'}")] {
        let fixture =
            Fixture::running(&format!("{before}\n- from: {{uri: 'direct:in', steps: [{step}]}}")).await;
        fixture.answer("a", Answer::Slow(100));
        let start = Instant::now();
        for (messages, millis) in [(1000, 0), (1, 100)] {
            for _ in 0..messages {
                fixture.send("order").await;
            }
            assert_eq!(start.elapsed().as_millis(), millis, "{step}");
        }
        assert_eq!(fixture.bodies("a").len(), 1001);
    }
}

#[tokio::test]
async fn an_endpoint_past_the_cache_size_is_made_again_when_needed() {
    for (option, names, all_are_kept) in
        [("", 1000, true), ("", 1001, false), (", cacheSize: 1001", 1001, true)]
    {
        let step = format!("{{toD: {{uri: 'test:${{body}}'{option}}}}}");
        let fixture = Fixture::running(&format!("- from: {{uri: 'direct:in', steps: [{step}]}}")).await;
        for name in (0..names).chain(0..names) {
            assert_eq!(fixture.result_of(&name.to_string()).await, "ok");
        }
        assert_eq!(fixture.mocks.calls.lock().len(), 2 * names);
        assert_eq!(fixture.mocks.producers_made.load(Relaxed) == names, all_are_kept, "{names}{option}");
    }
}

#[test]
fn a_chain_past_64_exceptions_keeps_its_two_ends() {
    let chain = |length: usize| {
        let links = (1..=length).map(|at| Exception::new("java.io.IOException", at.to_string()));
        let last = links.reduce(|cause, next| next.caused_by(cause)).unwrap();
        Vec::from_iter(last.chain().map(|it| it.message().unwrap().to_string()))
    };
    assert_eq!(chain(64).len(), 64);
    assert_eq!(chain(65), ["65", "1"]);
}
