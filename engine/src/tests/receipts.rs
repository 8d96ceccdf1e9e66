//! When a durable source is told that its message is done.

use std::time::Duration;

use futures_util::FutureExt;
use proptest::prelude::*;
use tokio::time::Instant;

use super::{Answer, Fixture, pause};
use crate::endpoint::{Acknowledgement, Origin, Outcome};

const MINUTE: Duration = Duration::from_secs(60);
const WORKER: &str = "- from: {uri: 'seda:work', steps: [{to: 'test:copy'}]}";
const DEAD_LETTERS: &str = "- errorHandler: {deadLetterChannel: {deadLetterUri: 'test:dead'}}";

/// The options and steps of routes that each send one copy to `test:copy`, and end before that copy does.
const COPIES: [&str; 5] = [
    "from: {uri: 'test:in', steps: [{to: 'seda:work'}]}",
    "from: {uri: 'test:in', steps: [{wireTap: 'test:copy'}]}",
    "from: {uri: 'test:in', steps: [{wireTap: {uri: 'test:copy', copy: false}}]}",
    "onCompletion: {parallelProcessing: true, steps: [{to: 'test:copy'}]}, from: {uri: 'test:in', steps: [stop]}",
    "from: {uri: 'test:in', steps: [{multicast: {parallelProcessing: true, timeout: 10, steps: [{to: 'test:copy'}]}}]}",
];

async fn running(route: &str, more: &str) -> Fixture {
    Fixture::running(&format!("- route: {{id: r, {route}}}\n{WORKER}\n{more}")).await
}

fn cause(result: &Acknowledgement) -> Option<&str> {
    let Acknowledgement::Failed(Some(exception)) = result else { return None };
    exception.message().map(|text| text.as_str())
}

#[tokio::test(start_paused = true)]
async fn the_consumer_goes_on_while_a_copy_keeps_the_message_at_its_source() {
    for route in COPIES {
        let (fixture, start) = (running(route, "").await, Instant::now());
        fixture.answer("copy", Answer::Slow(1000));
        let pending = fixture.submit("order").await.now().expect_err(route);
        assert!(start.elapsed().as_millis() <= 10, "{route}");
        assert_eq!(fixture.engine.status().route_activity[0].unfinished, 1);
        assert_eq!((pending.await, start.elapsed().as_millis()), (Acknowledgement::Done, 1000), "{route}");
        assert_eq!(fixture.engine.status().route_activity[0].unfinished, 0);
    }
}

#[tokio::test(start_paused = true)]
async fn a_transient_source_and_one_that_asks_for_it_do_not_wait_for_copies() {
    for route in COPIES {
        let fixture = running(route, "").await;
        let early = running(&format!("properties: {{sarban.acknowledgeEarly: true}}, {route}"), "").await;
        [&fixture, &early].iter().for_each(|fixture| fixture.answer("copy", Answer::Slow(1000)));
        let start = Instant::now();
        assert_eq!(fixture.consume(Origin::Transient).await, Outcome::Done);
        assert_eq!(early.consume(Origin::Durable).await, Outcome::Done);
        assert!(start.elapsed().as_millis() <= 20, "{route}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_queued_copy_that_fails_returns_the_message_and_a_tap_that_fails_does_not() {
    let tap_into_queue = "from: {uri: 'test:in', steps: [{wireTap: 'seda:work'}]}";
    for (route, returned) in
        [(COPIES[0], true), (COPIES[1], false), (COPIES[3], false), (tap_into_queue, false)]
    {
        for answer in [Answer::Fail, Answer::Panic] {
            let fixture = running(route, "").await;
            fixture.answer("copy", answer);
            let result = fixture.submit("order").await.await;
            assert_eq!((result.is_message_failure(), result.is_done()), (returned, !returned), "{route}");
            assert_eq!(fixture.engine.status().messages.failed, 1, "{route}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_queued_copy_is_done_once_it_is_dead_lettered_and_not_before() {
    let fixture = running(COPIES[0], DEAD_LETTERS).await;
    fixture.answer("copy", Answer::Fail);
    assert_eq!(fixture.submit("1").await.await, Acknowledgement::Done);
    fixture.answer("dead", Answer::Fail);
    let result = fixture.submit("2").await.await;
    assert_eq!((cause(&result), result.is_message_failure()), (Some("dead refused 2"), false));
    assert_eq!(fixture.engine.status().messages.dropped, 0);
}

#[tokio::test(start_paused = true)]
async fn a_failed_route_is_reported_only_after_its_copies_and_before_the_next_message() {
    let fixture =
        running("from: {uri: 'test:in', steps: [{wireTap: 'test:copy'}, {to: 'test:a'}]}", "").await;
    fixture.answer("copy", Answer::Slow(1000));
    fixture.answer("a", Answer::Fail);
    let start = Instant::now();
    let result = fixture.submit("order").await.now().ok().unwrap();
    assert_eq!((cause(&result), start.elapsed().as_millis()), (Some("a refused order"), 1000));
}

#[tokio::test(start_paused = true)]
async fn a_sender_that_gives_up_on_a_queue_does_not_send_the_message_back() {
    let send = "{to: 'seda:nobody?waitForTaskToComplete=Always&timeout=100'}";
    let full =
        "{circuitBreaker: {resilience4jConfiguration: {timeoutEnabled: true}, onFallback: {steps: [stop]},
        steps: [{to: 'seda:work?size=1&blockWhenFull=true'}]}}";
    let queued = "{to: 'seda:work'}";
    for steps in [send.to_owned(), format!("{queued}, {{delay: {{constant: 1}}}}, {queued}, {full}")] {
        let fixture = running(&format!("from: {{uri: 'test:in', steps: [{steps}]}}"), DEAD_LETTERS).await;
        fixture.answer("copy", Answer::Slow(5000));
        assert_eq!(fixture.submit("order").await.await, Acknowledgement::Done, "{steps}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_consumer_waits_at_the_limit_of_unfinished_messages_or_bytes() {
    let half = "x".repeat(1 << 19);
    for (key, limit, body) in [("unfinishedMessages", "2", "order"), ("unfinishedMiB", "1", &half)] {
        let mut fixture = Fixture::new();
        fixture.environment.properties.set(format!("sarban.limits.{key}"), limit);
        fixture.deploy(&format!("- route: {{{}}}\n{WORKER}", COPIES[0])).await;
        fixture.answer("copy", Answer::Slow(1000));
        let (start, mut admitted) = (Instant::now(), Vec::new());
        for _ in 0..4 {
            drop(fixture.submit(body).await);
            admitted.push(start.elapsed().as_millis());
        }
        assert_eq!(admitted, [0, 0, 1000, 2000], "{key}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_copy_that_nobody_consumes_keeps_its_message_until_the_engine_stops() {
    let fixture = Fixture::running("- from: {uri: 'test:in', steps: [{to: 'seda:nobody'}]}").await;
    let mut pending = fixture.submit("order").await;
    assert!(tokio::time::timeout(MINUTE, &mut pending).await.is_err());
    let blocked = "the messages of route route1: 1 wait for copies in `seda:` queues or wire taps, and none has ended for 30 s";
    assert_eq!(fixture.engine.status().routes[0].blocked, [blocked]);
    assert_eq!(fixture.engine.stop(MINUTE).await, 0);
    assert_eq!(pending.now_or_never(), Some(Acknowledgement::Abandoned));
}

#[tokio::test(start_paused = true)]
async fn a_consumer_that_must_stop_waits_45_seconds_for_a_copy() {
    let fixture = running(COPIES[0], "").await;
    fixture.answer("copy", Answer::Slow(3_600_000));
    let (pending, start) = (fixture.submit("order").await, Instant::now());
    fixture.engine.stop_route("r").await.unwrap();
    assert_eq!((pending.await, start.elapsed().as_secs()), (Acknowledgement::Abandoned, 45));
}

#[tokio::test(start_paused = true)]
async fn a_reload_sends_a_waiting_retry_back_to_its_durable_source() {
    let handler = "- errorHandler: {deadLetterChannel: {deadLetterUri: 'test:dead', redeliveryPolicy: {maximumRedeliveries: 5}}}";
    let split = "from: {uri: 'test:in', steps: [{split: {constant: 'a,b', parallelProcessing: true, steps: [{to: 'test:copy'}]}}]}";
    let asks = "from: {uri: 'test:in', steps: [{to: 'seda:work?waitForTaskToComplete=Always'}]}";
    let plain = "from: {uri: 'test:in', steps: [{to: 'test:copy'}]}";
    for route in [plain, COPIES[0], COPIES[1], COPIES[2], split, asks] {
        let (fixture, start) = (running(route, handler).await, Instant::now());
        fixture.answer("copy", Answer::Fail);
        let reload = async {
            pause(1500).await;
            fixture.deploy(&format!("- route: {{id: r, {route}}}\n{WORKER}")).await;
        };
        let (result, ()) = tokio::join!(async { fixture.submit("order").await.await }, reload);
        assert_eq!((result, start.elapsed().as_millis()), (Acknowledgement::Abandoned, 1500), "{route}");
        fixture.engine.idle().await;
        assert_eq!((fixture.bodies("dead").len(), start.elapsed().as_millis()), (0, 1500), "{route}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_later_part_that_fails_or_rolls_back_returns_the_message() {
    for (options, step) in [
        ("", "rollback: {markRollbackOnly: true}"),
        ("aggregationStrategy: UseLatest,", "rollback: {markRollbackOnly: true}"),
        ("aggregationStrategy: GroupedBody,", "to: 'test:copy'"),
        ("aggregationStrategy: String,", "to: 'test:copy'"),
    ] {
        let second = format!("{{filter: {{simple: \"${{body}} == 'b'\", steps: [{{{step}}}]}}}}");
        let route = format!(
            "from: {{uri: 'test:in', steps: [{{split: {{{options} tokenize: ',', steps: [{second}]}}}}]}}"
        );
        let fixture = running(&route, "").await;
        fixture.answer("copy", Answer::Fail);
        assert!(fixture.submit("a,c").await.await.is_done(), "{route}");
        assert!(fixture.submit("a,b,c").await.await.is_message_failure(), "{route}");
        assert_eq!(fixture.engine.status().messages.failed, 1, "{route}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_part_that_fails_after_the_timeout_is_counted() {
    let late = "{pipeline: {steps: [{delay: {constant: 100}}, {to: 'test:copy'}]}}";
    let route = format!(
        "from: {{uri: 'test:in', steps: [{{multicast: {{parallelProcessing: true, timeout: 10, steps: [{late}]}}}}]}}"
    );
    let fixture = running(&route, "").await;
    fixture.answer("copy", Answer::Fail);
    assert_eq!(fixture.submit("order").await.await, Acknowledgement::Done);
    assert_eq!(fixture.engine.status().messages.failed, 1);
}

#[tokio::test(start_paused = true)]
async fn a_reload_frees_a_sender_that_waits_for_room_in_a_queue() {
    let route = |queue| {
        format!("- from: {{uri: 'test:in', steps: [{{to: 'seda:{queue}?size=1&blockWhenFull=true'}}]}}")
    };
    let (fixture, start) = (Fixture::running(&route("wrok")).await, Instant::now());
    let queued = fixture.submit("first").await;
    let reload = async {
        pause(1000).await;
        fixture.deploy(&route("work")).await;
    };
    let (blocked, ()) = tokio::join!(async { fixture.submit("second").await.await }, reload);
    assert_eq!([blocked, queued.await], [Acknowledgement::Abandoned, Acknowledgement::Abandoned]);
    assert_eq!(start.elapsed().as_millis(), 1000);
}

#[tokio::test(start_paused = true)]
async fn a_dead_letter_that_fails_in_its_own_queue_returns_the_message() {
    let handler = "- errorHandler: {deadLetterChannel: {deadLetterUri: 'seda:work'}}";
    let fixture = running("from: {uri: 'test:in', steps: [{to: 'test:backend'}]}", handler).await;
    ["backend", "copy"].iter().for_each(|name| fixture.answer(name, Answer::Fail));
    let result = fixture.submit("order").await.await;
    assert!(!result.is_done() && !result.is_message_failure(), "{result}");
    assert_eq!(fixture.bodies("copy").len(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_stop_returns_a_waiting_retry_in_time_for_its_consumer_to_close() {
    let handler = "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: -1}}}";
    let (fixture, start) = (running(COPIES[0], handler).await, Instant::now());
    fixture.answer("copy", Answer::Fail);
    let pending = fixture.submit("order").await;
    assert_eq!(fixture.engine.stop(Duration::from_secs(20)).await, 0);
    assert_eq!((pending.await, start.elapsed().as_secs()), (Acknowledgement::Abandoned, 17));
}

#[tokio::test(start_paused = true)]
async fn a_lost_session_ends_the_waits_of_its_messages_and_of_no_later_one() {
    let handler = "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 5}}}
- route: {autoStartup: false, from: {uri: 'direct:off', steps: [stop]}}";
    let [plain, stopped] =
        ["test:copy", "direct:off"].map(|to| format!("from: {{uri: 'test:in', steps: [{{to: '{to}'}}]}}"));
    for route in [&plain, &stopped, COPIES[0], COPIES[1]] {
        let fixture = running(route, handler).await;
        fixture.answer("copy", Answer::Fail);
        let consumer = fixture.mocks.consumers.lock().last().cloned().unwrap();
        tokio::spawn(async move {
            let session = || async {
                pause(1500).await;
                Err("the channel was closed")
            };
            consumer.reconnecting(session).await;
        });
        // The second session begins after a backoff of about 100 ms.
        for (sent_after, waits) in [(0, 1500..=1500), (200, 1300..=1500)] {
            pause(sent_after).await;
            let start = Instant::now();
            assert_eq!(fixture.submit("order").await.await, Acknowledgement::Abandoned, "{route}");
            assert!(waits.contains(&start.elapsed().as_millis()), "{route}: {:?}", start.elapsed());
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_call_that_waits_for_a_stopped_route_goes_back_to_its_source_at_a_stop_or_a_reload() {
    let stopped = "- route: {autoStartup: false, from: {uri: 'direct:off', steps: [stop]}}";
    let completes = "onCompletion: {steps: [{to: 'direct:off'}]}, from: {uri: 'test:in', steps: [stop]}";
    let [call, tap] =
        ["to", "wireTap"].map(|step| format!("from: {{uri: 'test:in', steps: [{{{step}: 'direct:off'}}]}}"));
    for (route, reloads) in
        [&call, &tap, completes].into_iter().flat_map(|route| [(route, false), (route, true)])
    {
        let routes = format!("- route: {{id: r, {route}}}\n{stopped}\n{DEAD_LETTERS}");
        let (fixture, start) = (Fixture::running(&routes).await, Instant::now());
        let interrupt = async {
            pause(1000).await;
            match reloads {
                true => fixture.deploy(&routes.replace("autoStartup: false", "autoStartup: true")).await,
                false => assert_eq!(fixture.engine.stop(MINUTE).await, 0),
            }
        };
        let (result, ()) = tokio::join!(async { fixture.submit("order").await.await }, interrupt);
        assert_eq!((result, start.elapsed().as_millis()), (Acknowledgement::Abandoned, 1000), "{route}");
        assert_eq!(fixture.bodies("dead").len(), 0, "{route}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_tap_whose_retries_a_stop_cuts_short_returns_the_message() {
    let handler = "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 5, allowRedeliveryWhileStopping: false}}}";
    for route in [COPIES[1], "from: {uri: 'test:in', steps: [{wireTap: 'seda:work'}]}"] {
        let fixture = running(route, handler).await;
        fixture.answer("copy", Answer::Fail);
        let pending = fixture.submit("order").await;
        pause(1500).await;
        assert_eq!(fixture.engine.stop(MINUTE).await, 0);
        assert_eq!(pending.await, Acknowledgement::Abandoned, "{route}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_stop_counts_the_messages_that_are_lost_with_a_queue() {
    let fixture = Fixture::running("- from: {uri: 'test:in', steps: [{to: 'seda:nobody'}]}").await;
    assert_eq!(fixture.consume(Origin::Transient).await, Outcome::Done);
    assert_eq!(fixture.engine.stop(MINUTE).await, 1);
}

#[test]
fn a_setting_for_early_acknowledgement_that_would_do_nothing_is_a_warning() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set("sarban.acknowledge-early", "true");
    let route =
        "- route: {properties: {sarban.acknowledgeEarly: true}, from: {uri: 'seda:work', steps: [stop]}}";
    let warnings = fixture.check(route).to_string();
    for expected in ["unknown setting `sarban.acknowledge-early`", "has no effect on this route"] {
        assert!(warnings.contains(expected), "{warnings}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_reload_leaves_the_retries_of_a_transient_message_alone() {
    let routes = "- errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 3}}}
- from: {uri: 'test:in', steps: [{to: 'test:a'}]}";
    let fixture = Fixture::running(routes).await;
    fixture.answer("a", Answer::Fail);
    let reload = async {
        pause(1500).await;
        fixture.deploy(routes).await;
    };
    assert_eq!(tokio::join!(fixture.consume(Origin::Transient), reload).0, Outcome::Failed);
    assert_eq!(fixture.bodies("a").len(), 4);
}

/// Steps that make copies in every way. Each leaf waits, and then calls `test:leaf`.
fn steps() -> impl Strategy<Value = (String, usize)> {
    let leaf = (0..50_u32).prop_map(|wait| {
        (format!("{{pipeline: {{steps: [{{delay: {{constant: {wait}}}}}, {{to: 'test:leaf'}}]}}}}"), 1)
    });
    let call = prop::sample::select(
        &["{to: 'seda:leaf'}", "{wireTap: 'direct:leaf'}", "{wireTap: 'seda:leaf'}", "{to: 'seda:tap'}"][..],
    );
    prop_oneof![leaf, call.prop_map(|step| (step.to_owned(), 1))].prop_recursive(3, 12, 3, |inner| {
        (prop::collection::vec(inner, 1..4), 0..4).prop_map(|(steps, kind)| {
            let leaves: usize = steps.iter().map(|(_, leaves)| leaves).sum();
            let steps = Vec::from_iter(steps.into_iter().map(|(step, _)| step)).join(", ");
            match kind {
                0 => (format!("{{pipeline: {{steps: [{steps}]}}}}"), leaves),
                1 => (
                    format!("{{multicast: {{parallelProcessing: true, timeout: 5, steps: [{steps}]}}}}"),
                    leaves,
                ),
                2 => (format!("{{split: {{constant: 'a,b', steps: [{steps}]}}}}"), 2 * leaves),
                _ => (format!("{{circuitBreaker: {{steps: [{steps}]}}}}"), leaves),
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..crate::seeded() })]

    #[test]
    fn done_comes_only_after_the_last_copy_of_any_route((step, leaves) in steps(), cancel_after in prop::option::of(0..40_u64)) {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build().unwrap();
        runtime.block_on(async {
            let fixture = Fixture::running(&format!(
                "- from: {{uri: 'test:in', steps: [{step}]}}
- from: {{uri: 'seda:leaf', steps: [{{to: 'direct:leaf'}}]}}
- from: {{uri: 'seda:tap', steps: [{{delay: {{constant: 7}}}}, {{wireTap: 'seda:leaf'}}]}}
- from: {{uri: 'direct:leaf', steps: [{{delay: {{constant: 20}}}}, {{to: 'test:leaf'}}]}}"
            ))
            .await;
            let mut pending = fixture.submit("order").await;
            if let Some(wait) = cancel_after {
                pause(wait).await;
                fixture.engine.stop(Duration::ZERO).await;
            }
            let result = (&mut pending).await;
            let ended = fixture.bodies("leaf").len();
            assert_eq!(result.is_done(), ended == leaves, "{result:?} after {ended} of {leaves}");
            assert!(result.is_done() || cancel_after.is_some());
        });
    }
}
