//! What `aggregate` does for sources, stops, limits and dead letters.

use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::join_all;
use tokio::time::Instant;

use super::letters::{CHANNEL, fixture, replay};
use super::{Answer, Fixture, pause};
use crate::dsl::*;
use crate::letters::Replayed;
use crate::runtime::endpoint::Acknowledgement::{self, Abandoned, Done};
use crate::runtime::endpoint::PendingAcknowledgement;

const SECOND: Duration = Duration::from_secs(1);

/// The key is the body's first character.
pub(super) fn step(options: &str, steps: &str) -> String {
    format!(
        "{{aggregate: {{correlationExpression: {{simple: '${{body.substring(0, 1)}}'}}, \
         aggregationStrategy: String, {options}, steps: [{steps}]}}}}"
    )
}

/// The same step serves the source `test:in` and callers of `direct:in`.
pub(super) fn routes(steps: &str) -> String {
    format!(
        "- route: {{id: source, from: {{uri: 'test:in', steps: [{{to: 'direct:in'}}]}}}}\n\
         - route: {{id: groups, from: {{uri: 'direct:in', steps: [{steps}]}}}}"
    )
}

fn grouping(options: &str) -> String {
    routes(&step(options, "{to: 'test:backend'}"))
}

pub(super) async fn limited(key: &str, limit: &str, routes: &str) -> Fixture {
    let mut fixture = Fixture::new();
    fixture.environment.properties.set(format!("sarban.limits.{key}"), limit);
    fixture.deploy(routes).await;
    fixture
}

pub(super) async fn submit_all(fixture: &Fixture, bodies: &[&str]) -> Vec<PendingAcknowledgement> {
    let mut pending = Vec::new();
    for body in bodies {
        pending.push(fixture.submit(body).await);
    }
    pending
}

/// Fails the test if a message has not ended within an hour.
pub(super) async fn results(pending: Vec<PendingAcknowledgement>) -> Vec<Acknowledgement> {
    tokio::time::timeout(3600 * SECOND, join_all(pending)).await.expect("a message has not ended")
}

#[tokio::test(start_paused = true)]
async fn a_source_hears_of_its_message_when_the_group_and_its_copies_have_ended() {
    let queue = "\n- from: {uri: 'seda:q', steps: [{to: 'test:backend'}]}";
    let fixture = Fixture::running(&(routes(&step("completionSize: 2", "{to: 'seda:q'}")) + queue)).await;
    fixture.answer("backend", Answer::Slow(500));
    let (start, mut pending) = (Instant::now(), submit_all(&fixture, &["a1", "b1", "a2"]).await);
    let mut open = pending.remove(1);
    assert_eq!((results(pending).await, start.elapsed().as_millis()), (vec![Done, Done], 500));
    assert!(open.is_grouped() && (&mut open).now_or_never().is_none());
    let status = &fixture.engine.status().aggregations[0];
    assert_eq!((status.id.as_str(), status.open_groups, status.bytes), ("aggregate1", 1, 514));
}

#[tokio::test(start_paused = true)]
async fn a_failed_group_fails_its_messages_and_opens_its_key_again() {
    let fixture = Fixture::running(&grouping("completionSize: 2, closeCorrelationKeyOnCompletion: 9")).await;
    fixture.answer("backend", Answer::Fail);
    let failed = results(submit_all(&fixture, &["a1", "a2"]).await).await;
    assert!(failed.iter().all(Acknowledgement::is_message_failure), "{failed:?}");
    fixture.answer("backend", None);
    assert_eq!(results(submit_all(&fixture, &["a1", "a2"]).await).await, [Done, Done]);
    assert_eq!(fixture.result_of("a3").await, "ClosedCorrelationKeyException");
}

#[tokio::test(start_paused = true)]
async fn a_message_that_fails_after_it_has_joined_does_not_wait_for_its_group() {
    let steps = step("completionSize: 2", "{to: 'test:backend'}") + ", {to: 'test:after'}";
    let fixture = Fixture::running(&routes(&steps)).await;
    fixture.answer("after", Answer::Fail);
    let ended = tokio::time::timeout(SECOND, fixture.submit("a1")).await.unwrap();
    assert!(ended.await.is_message_failure());
}

#[tokio::test(start_paused = true)]
async fn a_message_of_a_lost_session_does_not_join_its_group_twice() {
    let fixture = Fixture::running(&grouping("completionSize: 3")).await;
    let mut pending = submit_all(&fixture, &["a1", "a2"]).await;
    drop(pending.remove(0));
    let again = submit_all(&fixture, &["a1", "a2", "a3"]).await;
    assert_eq!((results(pending).await, results(again).await), (vec![Abandoned], vec![Done; 3]));
    assert_eq!(fixture.bodies("backend"), ["a1a2a3"]);
}

#[tokio::test(start_paused = true)]
async fn a_group_with_a_callers_message_outlives_a_source_that_leaves() {
    let fixture = Fixture::running(&grouping("completionSize: 3")).await;
    fixture.send("a1").await;
    let leaving = fixture.submit("a2").await;
    leaving.leave_groups();
    assert_eq!(results(vec![leaving]).await, [Abandoned]);
    assert_eq!(results(submit_all(&fixture, &["a3"]).await).await, [Done]);
    assert_eq!(fixture.bodies("backend"), ["a1a2a3"]);
}

#[tokio::test(start_paused = true)]
async fn a_stop_gives_back_what_comes_again_and_completes_the_rest() {
    for (options, result, sent, millis) in [
        ("completionTimeout: 5s", Abandoned, vec!["b1"], vec![100]),
        ("completionTimeout: 5s, forceCompletionOnStop: true", Done, vec!["a1", "b1"], vec![100, 100]),
        ("completionTimeout: 5s, completeAllOnStop: true", Done, vec!["a1", "b1"], vec![5000, 5000]),
        ("completionTimeout: 1h, completeAllOnStop: true", Done, vec!["a1", "b1"], vec![100, 100]),
    ] {
        let (fixture, start) = (Fixture::running(&grouping(options)).await, Instant::now());
        let pending = fixture.submit("a1").await;
        fixture.send("b1").await;
        assert_eq!(tokio::join!(fixture.engine.stop(30 * SECOND), pending), (0, result), "{options}");
        assert_eq!(fixture.bodies("backend"), sent, "{options}");
        assert_eq!(fixture.times("backend", start), millis, "{options}");
    }
}

#[tokio::test(start_paused = true)]
async fn groups_outlive_a_reload_unless_their_step_changes() {
    let fixture = Fixture::running(&grouping("completionTimeout: 1s")).await;
    let kept = submit_all(&fixture, &["a1"]).await;
    fixture.deploy(&routes(&step("completionTimeout: 1s", "{to: 'test:new'}"))).await;
    assert_eq!((results(kept).await, fixture.bodies("new")), (vec![Done], vec!["a1".into()]));

    let returned = submit_all(&fixture, &["a2"]).await;
    fixture.send("b1").await;
    fixture.deploy(&grouping("completionTimeout: 2s")).await;
    assert_eq!(results(returned).await, [Abandoned]);
    fixture.engine.idle().await;
    assert_eq!(fixture.bodies("new"), ["a1", "b1"]);
}

#[tokio::test(start_paused = true)]
async fn a_group_may_be_larger_than_the_limit_on_unfinished_messages() {
    let fixture = limited("unfinishedMessages", "2", &grouping("completionSize: 5")).await;
    let pending = tokio::time::timeout(SECOND, submit_all(&fixture, &["a"; 5])).await.unwrap();
    assert_eq!((results(pending).await, fixture.bodies("backend")), (vec![Done; 5], vec!["aaaaa".into()]));
}

#[tokio::test(start_paused = true)]
async fn a_limit_completes_a_group_early_unless_it_times_out_soon() {
    let large = &*"a".repeat(600 << 10);
    for (key, bodies) in [
        ("openGroups", ["a", "a", "b"]),
        ("groupedMiB", [large, large, "b"]),
        ("unfinishedMiB", [large, large, "b"]),
    ] {
        for (options, millis, early) in
            [("completionSize: 9", 0, 1), ("completionTimeout: 1h", 0, 1), ("completionTimeout: 5s", 5000, 0)]
        {
            let (fixture, start) = (limited(key, "1", &grouping(options)).await, Instant::now());
            let mut pending = tokio::time::timeout(60 * SECOND, submit_all(&fixture, &bodies)).await.unwrap();
            assert_eq!(start.elapsed().as_millis(), millis, "{key} {options}");
            let _open = pending.pop();
            assert_eq!(results(pending).await, [Done, Done], "{key} {options}");
            assert_eq!(fixture.engine.status().aggregations[0].completed_early, early, "{key} {options}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn requests_of_a_source_reach_a_group_of_groups() {
    let inner = step("completionSize: 9", "{to: 'test:backend'}");
    let fixture = Fixture::running(&routes(&step("completionSize: 1", &inner))).await;
    let pending = submit_all(&fixture, &["a1", "b1"]).await;
    pause(1000).await;
    assert!(pending.iter().all(PendingAcknowledgement::is_grouped));
    pending[0].flush_groups();
    pending[1].leave_groups();
    assert_eq!(
        (results(pending).await, fixture.bodies("backend")),
        (vec![Done, Abandoned], vec!["a1".into()])
    );
}

#[tokio::test(start_paused = true)]
async fn slow_steps_hold_senders_back_but_not_their_own_groups() {
    let again = "{to: 'test:backend'}, {filter: {simple: \"${body} == 'a'\", steps: [{setBody: {constant: b}}, {to: 'direct:in'}]}}";
    let fixture = Fixture::running(&routes(&step("completionSize: 1", again))).await;
    fixture.answer("backend", Answer::Slow(1000));
    let start = Instant::now();
    for _ in 0..110 {
        fixture.send("a").await;
    }
    assert!(start.elapsed() >= 9 * SECOND);
    tokio::time::timeout(3600 * SECOND, fixture.engine.idle()).await.unwrap();
    assert_eq!(fixture.bodies("backend").len(), 220);
}

#[tokio::test(start_paused = true)]
async fn the_letter_of_a_group_replays_into_the_steps_of_the_group() {
    let steps =
        "{setBody: {simple: '${exchangeProperty.CamelAggregatedSize}:${body}'}}, {to: 'test:backend'}";
    let route = |id: &str| {
        let step = step(&format!("id: {id}, completionSize: 2"), steps).replace("String", "GroupedBody");
        format!(
            "{CHANNEL}- route: {{id: groups, from: {{uri: 'test:in', steps: [{{to: 'test:before'}}, {step}]}}}}"
        )
    };
    let (fixture, folder) = fixture(&route("pairs")).await;
    assert_eq!(results(submit_all(&fixture, &["a1", "a2"]).await).await, [Done, Done]);
    assert!(matches!(replay(&fixture, &folder.take()).await, Replayed::Returned(_)));
    let letter = folder.take();
    assert_eq!(letter.difference(), None);

    fixture.answer("backend", None);
    assert_eq!(replay(&fixture, &letter).await, Replayed::Delivered);
    assert_eq!(fixture.bodies("backend"), ["2:[a1, a2]"; 3]);
    assert_eq!(fixture.bodies("before"), ["a1", "a2"]);

    fixture.deploy(&route("renamed")).await;
    let replayed = replay(&fixture, &letter).await;
    assert!(matches!(&replayed, Replayed::Failed(cause) if cause.contains("`pairs`")), "{replayed:?}");
}

#[tokio::test(start_paused = true)]
async fn a_replayed_message_keeps_its_letter_if_its_group_fails() {
    let steps = format!(
        "{{to: 'test:backend'}}, {{doTry: {{steps: [{}], doFinally: {{steps: [{{log: a}}]}}}}}}",
        step("completionSize: 9", "{to: 'test:group'}")
    );
    let (fixture, folder) =
        fixture(&format!("{CHANNEL}- from: {{uri: 'direct:in', steps: [{steps}]}}")).await;
    fixture.send("a1").await;
    let letter = folder.take();
    fixture.answer("backend", None);
    fixture.answer("group", Answer::Fail);
    fixture.send("a2").await;
    assert!(matches!(replay(&fixture, &letter).await, Replayed::Failed(_)));
    fixture.answer("group", None);
    assert_eq!(replay(&fixture, &letter).await, Replayed::Delivered);
    assert_eq!(fixture.bodies("group"), ["a2a1", "a1"]);
}

#[tokio::test(start_paused = true)]
async fn an_idempotent_consumer_stores_a_key_only_when_the_group_has_ended() {
    let inner = step("completionSize: 2", "{to: 'test:backend'}");
    let fixture = Fixture::running(&routes(&format!(
        "{{idempotentConsumer: {{simple: '${{body}}', steps: [{inner}]}}}}"
    )))
    .await;
    for answer in [Some(Answer::Fail), None, None] {
        fixture.answer("backend", answer);
        results(submit_all(&fixture, &["a1", "a2"]).await).await;
        fixture.engine.idle().await;
    }
    assert_eq!(fixture.bodies("backend"), ["a1a2"; 2]);
}

#[tokio::test(start_paused = true)]
async fn the_rust_dsl_has_the_step() {
    let route = from(direct("in")).aggregate(constant("all"), |group| {
        let group = group.aggregation_strategy("String").completion_timeout(SECOND);
        group.completion_predicate(simple("${body} == 'end'")).eager_check_completion(true).to("test:backend")
    });
    let fixture = Fixture::new();
    fixture.engine.start(Routes::new().route(route), &fixture.environment).await.unwrap();
    for body in ["a", "end", "b"] {
        fixture.send(body).await;
    }
    pause(1001).await;
    assert_eq!(fixture.bodies("backend"), ["aend", "b"]);
}
