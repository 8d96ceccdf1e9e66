//! What the tools say about `pauseOnOutage`: route tests, `explain`, warnings and suggestions.

use sarban_engine::endpoint::Components;
use sarban_engine::explain::{Event, Explanation, Question};
use sarban_engine::testing::TestBench;
use sarban_engine::{Code, Definitions, Diagnostics, Engine, Environment};

use crate::durable_source::idle_source;
use crate::{faults, tests_of};

const PAUSING: &str = "{deadLetterChannel: {deadLetterUri: 'mock:dead', pauseOnOutage: {}}}";

fn load(routes: &str) -> (Engine, Definitions) {
    let (mut definitions, mut diagnostics) = (Definitions::default(), Diagnostics::default());
    definitions.add_source("routes", routes, &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{diagnostics}");
    let mut components = Components::standard();
    components.add(idle_source());
    (Engine::new(components), definitions)
}

fn route(from: &str, step: &str) -> String {
    format!("- from: {{uri: '{from}', steps: [{step}]}}\n")
}

fn explain(handler: &str, from: &str, failures: Option<usize>) -> Explanation {
    let (engine, definitions) =
        load(&format!("- errorHandler: {handler}\n{}", route(from, "{to: 'mock:a'}")));
    let mut question = Question::default();
    question.route = "route1".into();
    question.attempts = vec![vec!["java.net.ConnectException".into()]; failures.unwrap_or(1)];
    question.attempts.extend(failures.map(|_| Vec::new()));
    engine.explain(&definitions, &Environment::default(), &question).expect("an explanation")
}

fn events(explanation: &Explanation) -> Vec<Event> {
    explanation.timeline.iter().map(|entry| entry.event.clone()).collect()
}

#[test]
fn explain_sums_up_the_probes_and_shows_how_the_pause_ends() {
    let given_up = explain(PAUSING, "source:in", None);
    let paused = Event::Paused { route: "route1".into(), step: "to1".into() };
    assert_eq!(
        events(&given_up)[2..5],
        [paused, Event::Probed { count: 184 }, Event::GaveUp { paused_ms: 902_750 }]
    );
    assert_eq!((given_up.attempts, given_up.timeline.len(), given_up.acknowledged), (185, 7, true));
    assert_eq!(given_up.destinations, ["mock:dead"]);

    let resumed = explain(PAUSING, "source:in", Some(3));
    let success = Event::Attempt { number: 4, exception: Vec::new() };
    assert_eq!(
        events(&resumed)[3..6],
        [Event::Probed { count: 2 }, success, Event::Resumed { paused_ms: 1750 }]
    );

    let long = explain(&PAUSING.replace("{}", "{giveUpAfter: 2h}"), "source:in", None);
    assert!(long.attempts > 1000 && !long.endless);
    let from_timer = explain(PAUSING, "timer:in", None);
    assert_eq!((from_timer.attempts, from_timer.paused_ms), (1, 0));
}

#[test]
fn check_warns_where_a_pause_can_have_no_effect() {
    let (send, breaker) = ("{to: 'mock:a'}", "{circuitBreaker: {steps: [{to: 'mock:a'}]}}");
    let (durable, timer) = (route("source:in", send), route("timer:in", send));
    let called = |from| route(from, "{to: 'direct:a'}") + &route("direct:a", send);
    let endless = PAUSING.replace("pauseOn", "redeliveryPolicy: {maximumRedeliveries: -1}, pauseOn");
    let named = PAUSING.replace("deadLetterUri", "id: shared, deadLetterUri");
    let continues = "- onException: {exception: java.lang.Exception, continued: {constant: 'true'}}\n";
    let inheriting = breaker.replace("steps", "inheritErrorHandler: true, steps");
    for (handler, routes, warns) in [
        (PAUSING, durable.clone(), false),
        (PAUSING, timer.clone(), true),
        (PAUSING, format!("{timer}{durable}"), false),
        (&named, timer.clone(), false),
        (PAUSING, called("timer:in"), true),
        (PAUSING, called("source:in"), false),
        (PAUSING, route("direct:a", send), false),
        (&endless, durable.clone(), true),
        (PAUSING, format!("{continues}{durable}"), true),
        (PAUSING, route("source:in", breaker), true),
        (PAUSING, route("source:in", &inheriting), false),
    ] {
        let (engine, definitions) = load(&format!("- errorHandler: {handler}\n{routes}"));
        let mut diagnostics = Diagnostics::default();
        engine.check(&definitions, &Environment::default(), &mut diagnostics);
        let codes = Vec::from_iter(diagnostics.into_iter().map(|it| it.problem.code));
        assert_eq!(codes, Vec::from_iter(warns.then_some(Code::PauseWithoutEffect)), "{handler}\n{routes}");
    }
}

#[test]
fn a_pause_is_suggested_only_behind_a_durable_source() {
    let plain = PAUSING.replace(", pauseOnOutage: {}", "");
    for (handler, from, count) in [(&*plain, "source:", 1), (&plain, "timer:", 0), (PAUSING, "source:", 0)] {
        let routes = ["a", "b"].map(|name| route(&format!("{from}{name}"), "{to: 'mock:a'}")).concat();
        let (engine, definitions) = load(&format!("- errorHandler: {handler}\n{routes}"));
        let suggestions = engine.suggestions(&definitions, &Environment::default());
        assert_eq!(suggestions.into_iter().count(), count, "{handler} {from}");
    }
}

#[test]
fn a_wrong_expectation_of_a_pause_fails_its_test() {
    let faults_of = |message: &str, expect: &str| {
        let text = format!(
            "tests: [{{name: t, routes: [{{errorHandler: {PAUSING}}}, {{from: {{uri: 'direct:in', steps: [{{to: 'mock:a'}}]}}}}],
               stubs: {{'mock:a': [{{throw: java.net.ConnectException, times: 1}}]}},
               send: [{{to: 'direct:in', {message}}}], expect: {expect}}}]"
        );
        faults(&TestBench::default().run(&tests_of("t", &text)[0]))
    };
    assert_eq!(faults_of("durable: true", "{pauses: [{to: 'mock:*', from: 0, until: 250}]}"), "");
    for pauses in ["[]", "[{until: 1s}]", "[{from: 1}]", "[{to: 'mock:b'}]", "[{}, {}]"] {
        let faults = faults_of("durable: true", &format!("{{pauses: {pauses}}}"));
        assert!(faults.ends_with("a from 0 ms until 250 ms"), "{pauses}: {faults}");
    }
    assert!(faults_of("durable: true", "{calls: [{at: 0, times: 2}]}").contains("call 2 (mock:a): at"));
    assert!(faults_of("durable: true", "{calls: [{times: 10001}]}").contains("over the limit"));
    assert!(faults_of("partition: 1", "{}").contains("add `durable: true`"));
}
