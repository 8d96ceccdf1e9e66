//! The test bench itself: stubs, limits, and mistakes in a test file.

use std::time::Duration;

use sarban_engine::testing::{Limits, TestBench};

use crate::{faults, tests_of};

fn faults_of(bench: &TestBench<'_>, text: &str) -> Vec<String> {
    tests_of("t", text).iter().map(|test| faults(&bench.run(test))).collect()
}

#[test]
fn stubs_are_chosen_by_precision_and_throw_declared_types() {
    let suite = r#"
tests:
- name: stubs
  properties: {special: "mock:special"}
  exceptions: [{name: com.acme.Flaky, extends: java.io.IOException}]
  routes:
  - onException:
      exception: [java.io.IOException]
      handled: {constant: "true"}
      steps: [{setBody: {simple: "${exception.statusCode}"}}]
  - from: {uri: "timer:never", steps: [{toD: "${body}"}]}
  - from: {uri: "direct:real", steps: [{setBody: {constant: real}}]}
  - from: {uri: "direct:replaced", steps: [{setBody: {constant: real}}]}
  stubs:
    "mock:*": [{body: first}, {body: later}]
    "{{special}}": [{throw: com.acme.Flaky, details: {statusCode: 503}}]
    "direct:replaced": [{body: stub}]
  send:
  - {to: "timer:never", body: "mock:a"}
  - {to: "timer:never", body: "mock:a"}
  - {to: "timer:never", body: "mock:a"}
  - {to: "timer:never", body: "mock:b"}
  - {to: "timer:never", body: "mock:special"}
  - {to: "timer:never", body: "direct:real"}
  - {to: "timer:never", body: "direct:replaced", after: 1h}
  expect:
    calls: [{to: "mock:a"}, {}, {}, {to: "mock:b"}, {to: "{{special}}"}, {to: "direct:replaced", after: 1h}]
    replies: [{body: first}, {body: later}, {body: later}, {body: first}, {body: 503}, {body: real}, {body: stub}]
"#;
    assert_eq!(faults_of(&TestBench::default(), suite), [""]);
}

#[test]
fn a_test_without_end_fails_at_a_limit() {
    let run = |step: &str, delay: &str, limits: Limits| {
        let suite = format!(
            r#"
tests:
- name: endless
  routes:
  - errorHandler: {{defaultErrorHandler: {{redeliveryPolicy: {{maximumRedeliveries: -1, redeliveryDelay: {delay}}}}}}}
  - from: {{uri: "direct:in", steps: [{step}]}}
  stubs: {{"mock:a": [{{throw: java.io.IOException}}]}}
  send: [{{to: "direct:in"}}]
  expect: {{replies: [{{}}]}}"#
        );
        faults_of(&TestBench { limits, ..TestBench::default() }, &suite).concat()
    };
    let (call, throw) =
        ("{to: 'mock:a'}", "{throwException: {exceptionType: java.io.IOException, message: down}}");
    let calls = run(call, "0", Limits::default());
    assert!(calls.contains("limit of 10000 calls") && calls.ends_with("mock:a (10000 times)"), "{calls}");
    let hours = run(throw, "1m", Limits { virtual_time: Duration::from_hours(2), ..Limits::default() });
    assert!(hours.contains("limit of 2 h on the virtual clock"), "{hours}");
    let spin = run(throw, "0", Limits { real_time: Duration::from_millis(200), ..Limits::default() });
    assert!(spin.contains("limit of 0.2 s of real time"), "{spin}");
}

#[test]
fn a_mistake_fails_its_own_test_and_says_where() {
    let suite = r#"tests:
- {name: sound, expect: {calls: []}}
- {name: typo, expect: {call: []}}
- {name: nothing expected}
- {name: unquoted, stubs: {"mock:a": [{throw: {java.io.IOException: down}}]}, expect: {}}
- {name: no type, stubs: {"mock:a": [{throw: it is down}]}, expect: {}}
- {name: no scheme, stubs: {billing: []}, expect: {}}
- {name: no target, send: [{after: soon}], expect: {}}
- {name: a step, routes: [{from: {uri: "direct:a", steps: [{tO: "mock:a"}]}}], expect: {}}
"#;
    let faults = faults_of(&TestBench::default(), suite);
    let expected = [
        "t:3:25: unknown key `call`; did you mean `calls`?",
        "t:4:3: `expect` is missing",
        "t:5:40: expected a single value, found a map; put quotes around",
        "t:6:39: `it is down` is not an exception type",
        "t:7:29: `billing` is not an endpoint URI",
        "t:8:29: expected a duration such as 500, 500ms, 2s or 1m30s, found `soon`\nt:8:28: `to` is missing",
        "t:9:61: unknown step `tO`",
    ];
    assert_eq!((faults.len(), faults[0].as_str()), (8, ""));
    for (faults, expected) in faults[1..].iter().zip(expected) {
        assert!(faults.starts_with(expected), "{faults}");
    }
}

#[test]
fn a_file_without_readable_tests_fails() {
    for (text, fault) in [
        ("", "t: the file has no tests"),
        ("tests: []", "t: the file has no tests"),
        ("test: []", "t:1:1: unknown key `test`; did you mean `tests`?"),
        ("tests: 3", "t:1:1: expected a list, found a single value"),
        ("tests: [", "t:2:1: invalid YAML"),
    ] {
        let faults = faults_of(&TestBench::default(), text);
        assert!(faults.len() == 1 && faults[0].starts_with(fault), "{faults:?}");
    }
}
