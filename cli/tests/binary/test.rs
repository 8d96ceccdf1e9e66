//! `sarban test`.

use std::net::TcpListener;

use serde_json::{Value as Json, json};

use crate::harness::{Folder, resource, serving};

/// The first block of the manual's page in that language.
fn from_manual(language: &str) -> &'static str {
    let page = include_str!("../../../docs/testing.md");
    page.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
}

fn orders(delay: u32) -> Folder {
    let route = "errorHandlerRef: dead-letters
  properties: {billing.url: 'http://billing/charge'}
  from: {uri: 'platform-http:/orders', steps: [{to: '{{billing.url}}'}]}";
    let handler = format!(
        "deadLetterChannel:
    deadLetterUri: mock:parked
    redeliveryPolicy: {{maximumRedeliveries: 1, redeliveryDelay: {delay}}}"
    );
    Folder::with(&[
        ("orders.yaml", &resource("Route", "orders", route)),
        ("dead-letters.yaml", &resource("ErrorHandler", "dead-letters", &handler)),
        ("orders.test.yaml", from_manual("yaml")),
    ])
}

#[test]
fn the_manuals_example_passes_and_fails_as_it_shows() {
    let passing = orders(500).sarban("test .");
    assert_eq!((passing.code, passing.stdout.as_str()), (0, "1 passed, 0 failed\n"), "{}", passing.stderr);
    let failing = orders(1000).sarban("test orders.test.yaml");
    let shown = format!("$ sarban test orders.test.yaml\n{}", failing.stdout);
    assert_eq!((failing.code, shown.as_str()), (1, from_manual("console")));
}

#[test]
fn a_test_may_bring_its_own_route_for_a_loaded_handler() {
    let folder = orders(500);
    let test = "tests:
- name: the policy alone
  load: [../dead-letters.yaml]
  routes:
  - route: {errorHandlerRef: dead-letters, from: {uri: 'direct:in', steps: [{to: 'http:billing'}]}}
  stubs: {'http://billing': [{throw: java.io.IOException}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [{to: 'http:billing'}, {after: 500}, {to: 'mock:parked'}]}";
    folder.write("policy/alone.test.yaml", test);
    assert_eq!(folder.sarban("test policy").stdout, "1 passed, 0 failed\n");
}

#[test]
fn an_endpoint_with_no_stub_is_recorded_and_never_reached() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    let test = format!(
        "tests:
- name: outside
  load: [route.yaml]
  send: [{{to: 'platform-http:/in', body: x}}]
  expect: {{calls: [{{to: '{url}', body: x}}, {{to: 'file:out'}}], replies: [{{body: x}}]}}"
    );
    let route = serving("in", &format!("{{to: '{url}'}}, {{to: 'file:out'}}"));
    let folder = Folder::with(&[("route.yaml", &route), ("a.test.yaml", &test)]);
    assert_eq!(folder.sarban("test a.test.yaml").stdout, "1 passed, 0 failed\n");
    assert!(listener.accept().is_err() && !folder.path("out").exists());
}

#[test]
fn given_properties_override_a_tests_own_which_override_a_routes() {
    let route = "properties: {a: route, b: route, c: route, d: route}
  from: {uri: 'timer:tick', steps: [{setBody: {constant: '{{a}} {{b}} {{c}} {{d}}'}}]}";
    let test = "tests:
- name: properties
  load: [route.yaml]
  properties: {b: test, c: test, d: test}
  send: [{to: 'timer:tick'}]
  expect: {replies: [{body: route test file flag}]}";
    let route = resource("Route", "tick", route);
    let folder = Folder::with(&[("route.yaml", &route), ("a.test.yaml", test), ("given", "c=file\nd=file")]);
    assert_eq!(folder.sarban("test . --properties given -p d=flag").stdout, "1 passed, 0 failed\n");
}

const MIXED: &str = r#"tests:
- {name: Quiet, expect: {calls: []}}
- name: "<b> & \"loud\" \e[2J"
  send: [{to: "mock:a", body: "]]></failure>"}]
  expect: {replies: [{body: other}]}
- {name: lost, load: [absent.yaml], expect: {}}
"#;

#[test]
fn junit_keeps_text_as_text() {
    let folder = Folder::with(&[("a&b.test.yaml", MIXED), ("broken.test.yaml", "tests: [")]);
    let finished = folder.sarban("test a&b.test.yaml broken.test.yaml --junit report.xml");
    assert!(finished.stdout.ends_with("1 passed, 3 failed\n") && !finished.stdout.contains('\x1b'));
    let xml = std::fs::read_to_string(folder.path("report.xml")).unwrap();
    let report = roxmltree::Document::parse(&xml).unwrap();
    let all = |tag| report.descendants().filter(move |node| node.has_tag_name(tag));
    let values = |tag, name| Vec::from_iter(all(tag).filter_map(|node| node.attribute(name)));
    assert_eq!(values("testsuite", "name"), ["a&b.test.yaml", "broken.test.yaml"]);
    assert_eq!(
        (values("testsuite", "tests"), values("testsuite", "failures")),
        (vec!["3", "1"], vec!["2", "1"])
    );
    assert_eq!(values("testcase", "name")[..2], ["Quiet", "<b> & \"loud\" \u{fffd}[2J"]);
    assert!(all("failure").next().unwrap().text().unwrap().ends_with("actual:   \"]]></failure>\""));
}

#[test]
fn json_gives_each_fault_with_its_place() {
    let finished = Folder::with(&[("a.test.yaml", MIXED)]).sarban("test a.test.yaml -o json");
    let report: Json = serde_json::from_str(&finished.stdout).unwrap();
    assert_eq!((finished.code, &report["passed"], &report["failed"]), (1, &json!(1), &json!(2)));
    let (difference, mistake) = (&report["tests"][1]["faults"][0], &report["tests"][2]["faults"][0]);
    assert_eq!([&difference["message"], &difference["line"]], [&json!("reply 1: body"), &json!(5)]);
    assert!(mistake["message"].as_str().unwrap().starts_with("cannot read absent.yaml"), "{mistake}");
}

#[test]
fn a_filter_picks_by_name_and_finding_no_test_is_a_usage_error() {
    let folder = Folder::with(&[("a.test.yaml", MIXED), ("empty/notes.txt", ""), ("bad/b.test.yaml", "[")]);
    let filtered = folder.sarban("test a.test.yaml --filter QUI");
    assert_eq!((filtered.code, filtered.stdout.as_str()), (0, "1 passed, 0 failed\n"));
    assert!(folder.sarban("test . --filter QUI").stdout.ends_with("1 passed, 1 failed\n"));
    for call in ["a.test.yaml --filter nothing", "empty", "absent", "a.test.yaml --junit absent/report.xml"] {
        let finished = folder.sarban(&format!("test {call}"));
        assert!(finished.code == 2 && finished.stderr.starts_with("error: "), "{call}: {}", finished.stderr);
    }
}

#[test]
fn a_validator_is_not_stubbed_under_either_scheme() {
    let schema = "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='n' type='int'/></schema>";
    let test = "tests:
- name: only a number passes
  load: [routes.camel.yaml]
  send: [{to: 'direct:in', body: <n>1</n>}, {to: 'direct:in', body: <n>x</n>}]
  expect:
    calls: [{to: 'mock:valid', body: <n>1</n>}]
    replies: [{}, {exception: org.apache.camel.support.processor.validation.SchemaValidationException}]";
    for scheme in ["validator", "validation"] {
        let routes = format!("- from: {{uri: 'direct:in', steps: [to: '{scheme}:n.xsd', to: 'mock:valid']}}");
        let folder =
            Folder::with(&[("n.xsd", schema), ("routes.camel.yaml", &routes), ("a.test.yaml", test)]);
        assert_eq!(folder.sarban("test a.test.yaml").stdout, "1 passed, 0 failed\n");
    }
}
