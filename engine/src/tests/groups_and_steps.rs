//! Where the groups of `aggregate` meet `idempotentConsumer` and `pollEnrich`.

use std::time::Duration;

use tokio::time::{Instant, timeout};

use super::aggregate::{limited, results, routes, step, submit_all};
use super::letters::{CHANNEL, fixture, replay};
use super::{Answer, Fixture, pause};
use crate::letters::Replayed;
use crate::runtime::endpoint::Acknowledgement::{Abandoned, Done};

const SECOND: Duration = Duration::from_secs(1);

fn pairs() -> String {
    step("completionSize: 2", "{to: 'test:backend'}")
}

fn once(options: &str, steps: &str) -> String {
    format!("{{idempotentConsumer: {{simple: '${{body}}', {options} steps: [{steps}]}}}}")
}

#[tokio::test(start_paused = true)]
async fn duplicates_of_a_grouped_message_do_not_keep_out_the_rest_of_its_group() {
    for (answer, of_duplicates) in [(None, Done), (Some(Answer::Fail), Abandoned)] {
        let fixture = limited("unfinishedMessages", "2", &routes(&once("", &pairs()))).await;
        fixture.answer("backend", answer);
        let start = Instant::now();
        let pending = timeout(SECOND, submit_all(&fixture, &["a1"; 5])).await.unwrap();
        assert_eq!(fixture.result_of("a1").await, "ok");
        let _last = timeout(SECOND, fixture.submit("a2")).await.unwrap();
        assert_eq!(results(pending).await[1..], vec![of_duplicates; 4]);
        assert!(start.elapsed() < SECOND);
        assert_eq!(fixture.bodies("backend"), ["a1a2"]);
    }
}

#[tokio::test(start_paused = true)]
async fn the_source_of_a_duplicate_can_flush_the_group_or_leave() {
    let fixture = Fixture::running(&routes(&once("", &pairs()))).await;
    fixture.send("a1").await;
    let leaving = fixture.submit("a1").await;
    leaving.leave_groups();
    assert_eq!(results(vec![leaving]).await, [Abandoned]);
    let full = fixture.submit("a1").await;
    full.flush_groups();
    assert_eq!((results(vec![full]).await, fixture.bodies("backend")), (vec![Done], vec!["a1".into()]));
}

#[tokio::test(start_paused = true)]
async fn a_message_that_fails_after_it_has_joined_frees_its_source_and_its_key() {
    for options in ["", "completionEager: true,"] {
        let fixture = Fixture::running(&routes(&(once(options, &pairs()) + ", {to: 'test:after'}"))).await;
        fixture.answer("after", Answer::Fail);
        assert!(timeout(SECOND, fixture.submit("a1")).await.unwrap().await.is_message_failure());
        fixture.answer("after", None);
        assert_eq!(results(submit_all(&fixture, &["a1"]).await).await, [Done]);
    }

    let fixture = Fixture::running(&routes(&once("", &(pairs() + ", {to: 'test:after'}")))).await;
    fixture.answer("after", Answer::Fail);
    assert_eq!(fixture.result_of("a1").await, "IOException");
    fixture.answer("after", None);
    assert_eq!(timeout(SECOND, fixture.result_of("a1")).await.unwrap(), "ok");
    assert_eq!(fixture.bodies("after"), ["a1", "a1"]);
}

#[tokio::test(start_paused = true)]
async fn a_letter_whose_key_is_in_an_open_group_replays() {
    let steps =
        once("", &format!("{{to: 'test:backend'}}, {}", step("completionSize: 9", "{to: 'test:group'}")));
    let (fixture, folder) =
        fixture(&format!("{CHANNEL}- from: {{uri: 'direct:in', steps: [{steps}]}}")).await;
    fixture.send("a1").await;
    let letter = folder.take();
    fixture.answer("backend", None);
    fixture.send("a1").await;
    assert_eq!(replay(&fixture, &letter).await, Replayed::Delivered);
    assert_eq!(fixture.bodies("group"), ["a1"]);
}

#[tokio::test(start_paused = true)]
async fn the_source_of_a_polled_message_knows_of_its_group() {
    let routes = |timeout: &str| {
        format!(
            "- route: {{id: source, from: {{uri: 'test:in', steps: [{{to: 'seda:q'}}]}}}}\n\
             - route: {{id: groups, from: {{uri: 'direct:in', steps: [{{poll: {{uri: 'seda:q', timeout: {timeout}}}}}, {}]}}}}",
            step("id: pairs, completionSize: 2", "{to: 'test:backend'}")
        )
    };
    let fixture = Fixture::running(&routes("1s")).await;
    for (body, reloads) in [("a1", false), ("b1", true)] {
        let pending = fixture.submit(body).await;
        fixture.send("own").await;
        pause(1).await;
        assert!(pending.is_grouped());
        match reloads {
            true => fixture.deploy(&routes("2s")).await,
            false => pending.flush_groups(),
        }
        assert_eq!(results(vec![pending]).await, [Done]);
    }
    assert_eq!(fixture.bodies("backend"), ["a1", "b1"]);
}

#[tokio::test(start_paused = true)]
async fn a_polled_queue_keeps_what_is_sent_before_the_first_poll() {
    let fixture = Fixture::running("- from: {uri: 'direct:in', steps: [{poll: 'seda:q'}]}").await;
    fixture.engine.send("seda:q", &mut crate::Exchange::new(crate::Message::new("early"))).await;
    assert_eq!(fixture.send("own").await.message.body, "early".into());
}
