//! Pausing, resuming, stopping and starting one route. The recorded cases hold what Camel does for `controlbus:`.

use std::time::Duration;

use tokio::time::{Instant, timeout};

use super::{Answer, Fixture, pause};
use crate::endpoint::{Origin, Outcome};
use crate::status::RouteState::{self, Paused, Started, Stopped, Stopping};
use crate::{Code, Severity};

const MINUTE: Duration = Duration::from_secs(60);
const TWO: &str = "
- route: {id: a, from: {uri: 'direct:in', steps: [{to: 'test:a'}]}}
- route: {id: b, from: {uri: 'test:in', steps: [{to: 'test:b'}]}}";

fn states(fixture: &Fixture) -> Vec<(RouteState, usize)> {
    fixture.engine.status().route_activity.iter().map(|it| (it.state, it.under_way)).collect()
}

#[tokio::test(start_paused = true)]
async fn a_paused_route_keeps_its_consumer_and_admits_nothing_while_the_others_go_on() {
    let fixture = Fixture::running(TWO).await;
    fixture.engine.pause_route("b").await.unwrap();
    let mut consuming = Box::pin(fixture.consume(Origin::Durable));
    assert!(timeout(MINUTE, &mut consuming).await.is_err());
    assert_eq!(
        (fixture.result_of("1").await.as_str(), states(&fixture)),
        ("ok", vec![(Started, 0), (Paused, 0)])
    );
    fixture.engine.resume_route("b").await.unwrap();
    assert_eq!((consuming.await, fixture.mocks.consumers.lock().len()), (Outcome::Done, 1));
}

#[tokio::test(start_paused = true)]
async fn a_stop_waits_for_the_messages_of_its_own_route_only() {
    let (fixture, start) = (Fixture::running(TWO).await, Instant::now());
    fixture.answer("a", Answer::Slow(9000));
    fixture.answer("b", Answer::Slow(1000));
    let _other = fixture.send("1");
    let stop = async {
        pause(100).await;
        fixture.engine.stop_route("b").await.unwrap();
        start.elapsed().as_millis()
    };
    let meanwhile = async {
        pause(500).await;
        states(&fixture)
    };
    let (outcome, stopped_at, meanwhile) = tokio::join!(fixture.consume(Origin::Durable), stop, meanwhile);
    assert_eq!(
        (outcome, stopped_at / 100, meanwhile),
        (Outcome::Done, 10, vec![(Started, 1), (Stopping, 1)])
    );
    assert_eq!(states(&fixture), [(Started, 1), (Stopped, 0)]);
    assert_eq!(fixture.engine.status().routes[1].disconnected, None);
    fixture.engine.start_route("b").await.unwrap();
    assert_eq!(
        (fixture.consume(Origin::Durable).await, fixture.mocks.consumers.lock().len()),
        (Outcome::Done, 2)
    );
}

#[tokio::test(start_paused = true)]
async fn a_reload_keeps_the_state_of_a_route_unless_its_endpoint_or_auto_startup_changes() {
    let fixture = Fixture::running(TWO).await;
    fixture.engine.stop_route("a").await.unwrap();
    fixture.engine.pause_route("b").await.unwrap();
    fixture.deploy(&TWO.replace("test:a", "test:c").replace("test:b", "test:c")).await;
    assert_eq!(
        (states(&fixture), fixture.mocks.consumers.lock().len()),
        (vec![(Stopped, 0), (Paused, 0)], 1)
    );
    fixture
        .deploy(&TWO.replace("direct:in", "direct:other").replace("id: b", "id: b, autoStartup: false"))
        .await;
    assert_eq!(states(&fixture), [(Started, 0), (Stopped, 0)]);
    let consumer = fixture.mocks.consumers.lock()[0].clone();
    timeout(MINUTE, consumer.stopping()).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_message_on_the_old_plan_still_reaches_a_route_that_the_new_plan_does_not_start() {
    let routes = "- from: {uri: 'direct:in', steps: [{delay: {constant: 100}}, {to: 'direct:b'}]}
- route: {id: b, from: {uri: 'direct:b', steps: [{to: 'test:b'}]}}";
    let fixture = Fixture::running(routes).await;
    let reply = fixture.result_of("1");
    pause(50).await;
    fixture.deploy(&routes.replace("id: b", "id: b, autoStartup: false")).await;
    assert_eq!((reply.await.as_str(), fixture.bodies("b").len()), ("ok", 1));
}

#[tokio::test(start_paused = true)]
async fn a_route_that_stops_or_restarts_itself_does_not_wait_for_itself() {
    for (action, state) in [("stop", Stopped), ("suspend", Paused), ("restart", Started)] {
        let steps =
            format!("[{{to: 'controlbus:route?routeId=current&action={action}'}}, {{to: 'test:after'}}]");
        let (fixture, start) =
            (Fixture::running(&format!("- from: {{uri: 'test:in', steps: {steps}}}")).await, Instant::now());
        assert_eq!(
            (fixture.consume(Origin::Durable).await, fixture.times("after", start)),
            (Outcome::Done, vec![0])
        );
        fixture.engine.idle().await;
        assert_eq!(states(&fixture), [(state, 0)]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_timer_does_not_make_up_for_the_ticks_of_a_pause() {
    let (fixture, start) = (
        Fixture::running("- route: {id: t, from: {uri: 'timer:t?fixedRate=true', steps: [{to: 'test:a'}]}}")
            .await,
        Instant::now(),
    );
    pause(1500).await;
    fixture.engine.pause_route("t").await.unwrap();
    pause(5000).await;
    fixture.engine.resume_route("t").await.unwrap();
    pause(1200).await;
    assert_eq!(fixture.times("a", start), [1000, 6500, 7500]);
}

#[tokio::test(start_paused = true)]
async fn stopping_one_route_ends_the_retries_that_may_not_go_on_in_it_alone() {
    let fixture = Fixture::running(&format!(
        "- errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {{maximumRedeliveries: 3, allowRedeliveryWhileStopping: false}}}}}}{TWO}"
    ))
    .await;
    fixture.answer("a", Answer::Fail);
    for (stopped, ending) in [("b", "IOException"), ("a", "RejectedExecutionException")] {
        let reply = fixture.result_of("order");
        pause(1500).await;
        fixture.engine.stop_route(stopped).await.unwrap();
        assert_eq!(reply.await, ending);
    }
    fixture.engine.start_route("a").await.unwrap();
    assert_eq!(fixture.result_of("order").await, "IOException");
}

#[tokio::test(start_paused = true)]
async fn an_action_that_cannot_be_done_says_why() {
    let fixture = Fixture::running(&format!(
        "{TWO}\n- route: {{id: c, autoStartup: false, from: {{uri: 'direct:in', steps: [stop]}}}}"
    ))
    .await;
    assert_eq!(
        fixture.engine.start_route("c").await.unwrap_err().message,
        "the route `a` already consumes direct:in"
    );
    assert_eq!(fixture.engine.stop_route("d").await.unwrap_err().message, "unknown route `d`");
    fixture.engine.stop(MINUTE).await;
    assert_eq!(
        fixture.engine.start_route("b").await.unwrap_err().message,
        "the route `b` cannot start while the engine stops"
    );
}

#[tokio::test(start_paused = true)]
async fn a_route_that_does_not_start_by_itself_changes_no_id_and_stops_no_other_by_its_mistakes() {
    let routes = "- route: {autoStartup: false, from: {uri: 'direct:off', steps: [stop]}}
- route: {autoStartup: false, from: {uri: 'seda:{{host}}', steps: [stop]}}
- from: {uri: 'direct:in', steps: [stop]}";
    let fixture = Fixture::running(routes).await;
    let ids = Vec::from_iter(fixture.engine.status().route_activity.into_iter().map(|it| (it.id, it.state)));
    assert_eq!(ids, [("route1".into(), Started), ("route2".into(), Stopped)]);
    let warnings =
        Vec::from_iter(fixture.check(routes).into_iter().map(|it| (it.severity, it.problem.message)));
    assert_eq!(
        warnings,
        [(Severity::Warning, "property `host` has no value, so this route cannot be started".into())]
    );
}

#[tokio::test(start_paused = true)]
async fn a_mistake_in_a_route_that_was_started_by_command_refuses_the_reload() {
    let good = "- route: {id: r, autoStartup: false, from: {uri: 'direct:r', steps: [{to: 'log:r'}]}}";
    for broken in
        [good.replace("log:r", "log:r?nope=1"), good.replace("id: r,", "id: r, errorHandlerRef: nope,")]
    {
        let fixture = Fixture::running(good).await;
        let is_refused = || {
            let (definitions, mut diagnostics) = Fixture::load(&broken);
            fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).is_none()
        };
        assert!(!is_refused(), "{broken}");
        fixture.engine.start_route("r").await.unwrap();
        assert!(is_refused(), "{broken}");
    }
}

#[test]
fn a_command_is_checked_at_load() {
    for (uri, code, message) in [
        ("route?routeId=ordrs&action=stop", Code::Suspicious, "no route has the id `ordrs`"),
        ("route?routeId=orders", Code::MissingOption, "needs the option `action`"),
        ("route?routeId=orders&action=stats", Code::Unsupported, "action `stats`"),
        ("route?routeId=orders&action=halt", Code::InvalidValue, "found `halt`"),
        ("language:simple", Code::Unsupported, "command `language`"),
    ] {
        let routes = format!(
            "- route: {{id: orders, from: {{uri: 'direct:in', steps: [{{to: 'controlbus:{uri}'}}]}}}}"
        );
        let problems = Vec::from_iter(Fixture::new().check(&routes).into_iter().map(|it| it.problem));
        assert!(
            matches!(&problems[..], [it] if it.code == code && it.message.contains(message)),
            "{problems:?}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_copy_that_stops_the_route_of_its_source_does_not_wait_for_itself() {
    let routes = "- route: {id: a, from: {uri: 'test:in', steps: [{to: 'seda:work'}]}}
- from: {uri: 'seda:work', steps: [{to: 'controlbus:route?routeId=a&action=stop'}]}";
    let (fixture, start) = (Fixture::running(routes).await, Instant::now());
    assert_eq!((fixture.consume(Origin::Durable).await, start.elapsed().as_secs()), (Outcome::Done, 0));
}

const NO_RETRY_WHILE_STOPPING: &str = "- errorHandler:
    defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 3, allowRedeliveryWhileStopping: false}}";

#[tokio::test(start_paused = true)]
async fn a_stop_that_ends_after_a_reload_leaves_the_new_route_alone() {
    let fixture = Fixture::running(&format!("{NO_RETRY_WHILE_STOPPING}{TWO}")).await;
    fixture.answer("b", Answer::Slow(1000));
    let reload = async {
        pause(100).await;
        fixture.deploy(&format!("{NO_RETRY_WHILE_STOPPING}{}", TWO.replace("test:in", "test:other"))).await;
    };
    let _ = tokio::join!(fixture.consume(Origin::Transient), fixture.engine.stop_route("b"), reload);
    fixture.answer("b", Answer::Fail);
    assert_eq!((fixture.consume(Origin::Transient).await, fixture.bodies("b").len()), (Outcome::Failed, 5));
}

#[tokio::test(start_paused = true)]
async fn a_reload_that_removes_a_route_is_no_stop_for_its_retries() {
    let fixture = Fixture::running(&format!("{NO_RETRY_WHILE_STOPPING}{TWO}")).await;
    fixture.answer("a", Answer::Fail);
    let reply = fixture.result_of("order");
    pause(1500).await;
    fixture.deploy("- from: {uri: 'direct:other', steps: [stop]}").await;
    assert_eq!((reply.await.as_str(), fixture.bodies("a").len()), ("IOException", 4));
}

#[test]
fn a_hidden_value_in_a_route_that_does_not_start_by_itself_keeps_no_plan_from_being_made() {
    let mut fixture = Fixture::new();
    fixture.environment.properties.allow_hidden();
    let off = "- route: {autoStartup: false, from: {uri: 'timer:{{secret}}', steps: [stop]}}";
    let (definitions, mut diagnostics) = Fixture::load(&format!("{off}{TWO}"));
    let plan = fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).unwrap();
    assert_eq!(plan.outline().routes.len(), 2);
}
