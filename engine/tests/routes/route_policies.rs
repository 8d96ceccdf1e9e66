//! What a recording cannot show of the throttling route policies: status, reloads, stopping and refusals.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use sarban_engine::endpoint::{BoxFuture, Components, EndpointUri, Producer, Stubs};
use sarban_engine::status::RouteState;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exception, Exchange, Message};
use tokio::time::sleep;

const ROUTES: &str = "
- beans:
  - name: policy
    type: org.apache.camel.throttling.ThrottlingExceptionRoutePolicy
    properties: {failureThreshold: 1, failureWindow: 1s, halfOpenAfter: 1m}
- route: {id: a, routePolicyRef: policy, from: {uri: 'seda:in', steps: [{to: 'mock:a'}]}}
";

/// Counts its calls, and fails for the body `bad`.
#[derive(Clone, Default)]
struct Backend(Arc<AtomicUsize>);

impl Stubs for Backend {
    fn producer(&self, _: &EndpointUri, outside: bool) -> Option<Arc<dyn Producer>> {
        outside.then(|| Arc::new(self.clone()) as _)
    }
}

impl Producer for Backend {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        self.0.fetch_add(1, Ordering::SeqCst);
        let is_bad = exchange.message.body.to_text().as_deref() == Some("bad");
        Box::pin(
            async move { if is_bad { Err(Exception::new("java.io.IOException", "down")) } else { Ok(()) } },
        )
    }
}

async fn deploy(engine: &Engine, routes: &str) {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes", routes, &mut diagnostics);
    let plan = engine.plan(&definitions, &Environment::default(), &mut diagnostics);
    engine.deploy(plan.unwrap_or_else(|| panic!("{diagnostics}"))).await;
    sleep(Duration::from_millis(1)).await;
}

/// An engine whose route is suspended with two messages in its queue, and a count of the backend's calls.
async fn suspended(routes: &str) -> (Engine, impl Fn() -> usize + use<>) {
    let backend = Backend::default();
    let engine = Engine::new(Components::standard()).stubbed(Arc::new(backend.clone()));
    deploy(&engine, routes).await;
    for body in ["bad", "good", "good"] {
        engine.send("seda:in", &mut Exchange::new(Message::new(body))).await;
    }
    sleep(Duration::from_secs(10)).await;
    assert_eq!(backend.0.load(Ordering::SeqCst), 1);
    (engine, move || backend.0.load(Ordering::SeqCst))
}

#[tokio::test(start_paused = true)]
async fn status_says_why_a_route_is_suspended_and_starting_it_does_not_end_that() {
    let (engine, calls) = suspended(ROUTES).await;
    engine.start_route("a").await.unwrap();
    let status = engine.status();
    let [outage] = &status.outages[..] else { panic!("{:?}", status.outages) };
    assert_eq!(
        [&*outage.subject(), &outage.exception],
        ["route a (route policy policy)", "java.io.IOException"]
    );
    assert_eq!(outage.message.as_deref(), Some("down; suspended at the failure threshold of 1"));
    assert_eq!(status.route_activity[0].state, RouteState::Started);
    sleep(Duration::from_secs(49)).await;
    assert_eq!(calls(), 1);
    sleep(Duration::from_secs(2)).await;
    assert_eq!((calls(), engine.status().outages.len()), (3, 0));
}

#[tokio::test(start_paused = true)]
async fn a_policy_does_not_resume_a_route_that_was_paused_meanwhile() {
    let (engine, calls) = suspended(ROUTES).await;
    engine.pause_route("a").await.unwrap();
    sleep(Duration::from_mins(5)).await;
    assert_eq!(calls(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_reload_keeps_the_circuit_unless_it_changes_or_removes_the_policy() {
    let (engine, calls) = suspended(ROUTES).await;
    deploy(&engine, &ROUTES.replace("mock:a", "mock:b")).await;
    assert_eq!((calls(), engine.status().outages.len()), (1, 1));
    sleep(Duration::from_secs(51)).await;
    assert_eq!(calls(), 3);
    for changed in [ROUTES.replace("1m", "2m"), ROUTES.replace("routePolicyRef: policy,", "")] {
        let (engine, calls) = suspended(ROUTES).await;
        deploy(&engine, &changed).await;
        assert_eq!((calls(), engine.status().outages.len()), (3, 0), "{changed}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_handler_that_fails_keeps_the_circuit_open_and_a_reload_can_mend_it() {
    let routes =
        ROUTES.replace("1m", "1m, halfOpenHandler: '#ready'") + "- beans: [{name: ready, steps: [STEP]}]";
    let (engine, calls) =
        suspended(&routes.replace("STEP", "{throwException: {exceptionType: java.io.IOException}}")).await;
    sleep(Duration::from_mins(5)).await;
    deploy(&engine, &routes.replace("STEP", "{setBody: {constant: 'true'}}")).await;
    assert_eq!(calls(), 1);
    sleep(Duration::from_mins(1)).await;
    assert_eq!(calls(), 3);
}

#[tokio::test(start_paused = true)]
async fn the_queue_of_a_suspended_route_is_worked_off_at_a_stop_and_when_the_route_is_removed() {
    let (engine, calls) = suspended(ROUTES).await;
    assert_eq!((engine.stop(Duration::from_secs(5)).await, calls()), (0, 3));
    let (engine, calls) = suspended(ROUTES).await;
    deploy(&engine, "- from: {uri: 'direct:other', steps: [stop]}").await;
    assert_eq!(calls(), 3);
}

#[test]
fn other_policies_and_wrong_options_are_refused_by_name() {
    let inflight = |options| {
        let routes = ROUTES.replace("ThrottlingException", "ThrottlingInflight");
        routes.replace("failureThreshold: 1, failureWindow: 1s, halfOpenAfter: 1m", options)
    };
    let cron = "routepolicy.quartz.CronScheduledRoutePolicy";
    for (routes, expected) in [
        (
            ROUTES.replace("throttling.ThrottlingExceptionRoutePolicy", cron),
            "policy `CronScheduledRoutePolicy`",
        ),
        (ROUTES.replace("Ref: policy", "Ref: 'policy, polcy'"), "unknown route policy `polcy`"),
        (ROUTES.replace("failureWindow", "window"), "`window`"),
        (ROUTES.replace("1m", "1m, halfOpenHandler: absent"), "unknown bean `absent`"),
        (ROUTES.replace("    properties", "    constructors: {0: 1}\n    properties"), "no constructor"),
        (inflight("resumePercentOfMax: 101"), "from 0 to 100"),
        (inflight("scope: World"), "World"),
        (inflight("logger: mine"), "`logger`"),
    ] {
        let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
        definitions.add_source("routes", &routes, &mut diagnostics);
        Engine::new(Components::standard()).check(&definitions, &Environment::default(), &mut diagnostics);
        assert!(
            diagnostics.has_errors() && diagnostics.to_string().contains(expected),
            "{expected}: {diagnostics}"
        );
    }
}
