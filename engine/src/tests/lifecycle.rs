use std::time::Duration;

use tokio::time::Instant;

use super::{Answer, Fixture, pause};
use crate::runtime::endpoint::{Acknowledgement, Origin, Outcome};

const MINUTE: Duration = Duration::from_secs(60);

#[tokio::test(start_paused = true)]
async fn a_reload_keeps_the_consumer_and_lets_a_message_finish_on_the_old_plan() {
    let route = |end| {
        format!(
            "- route: {{id: r, from: {{uri: 'test:in', steps: [{{to: 'test:slow'}}, {{to: 'test:{end}'}}]}}}}"
        )
    };
    let fixture = Fixture::running(&route("old")).await;
    fixture.answer("slow", Answer::Slow(100));
    let reload = async {
        pause(50).await;
        fixture.deploy(&route("new")).await;
        fixture.consume(Origin::Transient).await
    };
    assert_eq!(tokio::join!(fixture.consume(Origin::Transient), reload), (Outcome::Done, Outcome::Done));
    assert_eq!(
        (fixture.bodies("old").len(), fixture.bodies("new").len(), fixture.mocks.consumers.lock().len()),
        (1, 1, 1)
    );
    assert_eq!(fixture.engine.status().messages.total, 2);

    fixture.deploy(&route("new").replace("id: r", "id: renamed")).await;
    let replaced = fixture.mocks.consumers.lock()[0].clone();
    tokio::time::timeout(MINUTE, replaced.stopping()).await.unwrap();
    assert_eq!((fixture.mocks.consumers.lock().len(), fixture.engine.status().messages.total), (2, 2));
}

const QUEUED: &str = "
- from: {uri: 'direct:in', steps: [{delay: {constant: 100}}, {to: 'seda:work'}]}
- from: {uri: 'seda:work', steps: [{to: 'test:slow'}, {to: 'test:done'}]}";

#[tokio::test(start_paused = true)]
async fn stopping_finishes_what_is_under_way_and_what_that_queues() {
    for (timeout, abandoned) in [(MINUTE, 0), (Duration::from_millis(1500), 2)] {
        let fixture = Fixture::running(QUEUED).await;
        fixture.answer("slow", Answer::Slow(1000));
        let _replies = ["1", "2", "3"].map(|body| fixture.send(body));
        pause(1).await;
        assert_eq!(fixture.engine.stop(timeout).await, abandoned);
        assert_eq!(fixture.bodies("done").len(), 3 - abandoned);
    }
}

#[tokio::test(start_paused = true)]
async fn a_queue_whose_route_is_removed_is_still_emptied() {
    let fixture = Fixture::running(QUEUED).await;
    fixture.answer("slow", Answer::Slow(1000));
    futures_util::future::join_all(["1", "2", "3"].map(|body| fixture.send(body))).await;
    fixture.deploy("- from: {uri: 'direct:in', steps: [{stop: }]}").await;
    fixture.engine.idle().await;
    assert_eq!(fixture.bodies("done"), ["1", "2", "3"]);
}

#[tokio::test(start_paused = true)]
async fn a_retry_while_stopping_is_made_unless_the_policy_forbids_it() {
    for (allowed, attempts, ending) in [(true, 4, "IOException"), (false, 2, "RejectedExecutionException")] {
        let fixture = Fixture::running(&format!(
            "- errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {{maximumRedeliveries: 3, allowRedeliveryWhileStopping: {allowed}}}}}}}
- from: {{uri: 'direct:in', steps: [{{to: 'test:a'}}]}}"
        ))
        .await;
        fixture.answer("a", Answer::Fail);
        let reply = fixture.result_of("order");
        pause(1500).await;
        assert_eq!(fixture.engine.stop(MINUTE).await, 0);
        assert_eq!((fixture.bodies("a").len(), reply.await), (attempts, ending.into()));
    }
}

#[tokio::test(start_paused = true)]
async fn a_panic_fails_its_own_message_only() {
    let fixture = Fixture::running("- from: {uri: 'test:in', steps: [{to: 'test:a'}]}").await;
    fixture.answer("a", Answer::Panic);
    assert_eq!(fixture.consume(Origin::Durable).await, Outcome::Failed);
    fixture.answer("a", None);
    assert_eq!(fixture.consume(Origin::Durable).await, Outcome::Done);
}

#[tokio::test(start_paused = true)]
async fn a_message_marked_for_rollback_is_not_acknowledged() {
    let fixture =
        Fixture::running("- from: {uri: 'test:in', steps: [{rollback: {markRollbackOnly: true}}]}").await;
    assert_eq!(fixture.consume(Origin::Durable).await, Outcome::Failed);
}

fn throttled(limit: u32, other: &str) -> String {
    format!(
        "- route: {{id: t, from: {{uri: 'test:in', steps: [{{throttle: {{constant: {limit}, timePeriodMillis: 100s}}}}, {{to: 'test:a'}}]}}}}
- from: {{uri: 'direct:in', steps: [{{to: 'test:{other}'}}]}}"
    )
}

#[tokio::test(start_paused = true)]
async fn a_throttle_keeps_its_count_when_another_route_is_edited_and_not_when_it_is() {
    let (fixture, start) = (Fixture::running(&throttled(1, "x")).await, Instant::now());
    for routes in [throttled(1, "y"), throttled(2, "y"), throttled(2, "y")] {
        assert_eq!(fixture.consume(Origin::Transient).await, Outcome::Done);
        fixture.deploy(&routes).await;
    }
    assert_eq!(fixture.times("a", start), [0, 100_000, 100_000]);
}

#[tokio::test(start_paused = true)]
async fn a_durable_message_leaves_a_throttle_that_is_edited_and_stays_at_one_that_is_not() {
    for (limit, expected) in [(1, (Acknowledgement::Done, 100)), (2, (Acknowledgement::Abandoned, 1))] {
        let (fixture, start) = (Fixture::running(&throttled(1, "x")).await, Instant::now());
        assert_eq!(fixture.consume(Origin::Durable).await, Outcome::Done);
        let reload = async {
            pause(1000).await;
            fixture.deploy(&throttled(limit, "y")).await;
        };
        let (result, ()) = tokio::join!(async { fixture.submit("order").await.await }, reload);
        assert_eq!((result, start.elapsed().as_secs()), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_throttle_that_has_stopped_rejects_the_message_that_still_waits() {
    let (fixture, start) = (Fixture::running(&throttled(1, "x")).await, Instant::now());
    assert_eq!(fixture.consume(Origin::Transient).await, Outcome::Done);
    let stop = async {
        pause(1000).await;
        fixture.engine.stop_route("t").await.unwrap();
    };
    assert_eq!(tokio::join!(fixture.consume(Origin::Transient), stop).0, Outcome::Failed);
    let exception = fixture.engine.status().last_failure.unwrap().exception;
    assert_eq!(
        (exception.as_str(), start.elapsed().as_secs()),
        ("java.util.concurrent.RejectedExecutionException", 46)
    );
}
