//! A changed expectation fails its test, whatever the kind of field; one that is left out does not.

use sarban_engine::testing::{Fault, Report, TestBench};
use serde_json::{Value as Json, json};

use crate::{as_json, faults, tests_of};

const SUITE: &str = r#"
observe: {headers: ["*"], properties: [CamelExceptionCaught, tenant]}
tests:
- name: every kind of field
  routes:
  - errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 250}}}
  - from:
      uri: direct:in
      steps: [{setProperty: {name: tenant, constant: acme}}, {to: "mock:audit"}, {to: "mock:billing"}]
  stubs:
    mock:billing:
    - {body: paid, headers: {receipt: 7}}
    - throw: ["java.io.IOException: down", "java.net.ConnectException: refused"]
  send:
  - {to: "direct:in", body: first, headers: {id: 1}}
  - {to: "direct:in", after: 40}
  expect:
    calls:
    - {to: "mock:audit", after: 0, body: first, headers: {id: 1}, properties: {tenant: acme}}
    - {to: "mock:billing", body: first, headers: {ID: "1"}, properties: {tenant: acme}}
    - {to: "mock:audit", after: 40, body: null, properties: {tenant: acme}}
    - {to: "mock:billing", body: null, properties: {tenant: acme}}
    - to: mock:billing
      after: 250
      headers: {CamelRedelivered: true, CamelRedeliveryCounter: 1, CamelRedeliveryMaxCounter: 1}
      properties: {tenant: acme, CamelExceptionCaught: "java.io.IOException: down"}
    replies:
    - {body: paid, headers: {id: 1, receipt: 7}}
    - headers: {CamelRedelivered: true, CamelRedeliveryCounter: 1, CamelRedeliveryMaxCounter: 1}
      exception: ["java.io.IOException: down", "java.net.ConnectException: refused"]
"#;

/// Sets what `path` names below `expect`, or removes it.
fn run_changed(order: &str, path: &str, new: Option<Json>) -> Report {
    let mut suite = as_json(SUITE);
    suite["tests"][0]["order"] = order.into();
    let pointer = format!("/tests/0/expect/{path}");
    let (parent, key) = pointer.rsplit_once('/').expect("a pointer has a slash");
    match (suite.pointer_mut(parent), key.parse::<usize>(), new) {
        (Some(Json::Array(list)), Ok(index), Some(new)) => list.insert(index, new),
        (Some(Json::Array(list)), Ok(index), None) => drop(list.remove(index)),
        (Some(Json::Object(map)), _, Some(new)) => drop(map.insert(key.into(), new)),
        (Some(Json::Object(map)), _, None) => assert!(map.remove(key).is_some(), "{path}"),
        _ => panic!("{path} is not in the suite"),
    }
    TestBench::default().run(&tests_of("t", &suite.to_string())[0])
}

#[test]
fn a_changed_expectation_fails_and_is_named() {
    let (io, refused) = ("java.io.IOException: down", "java.net.ConnectException: refused");
    let changes = [
        ("calls/0/to", Some(json!("mock:other")), "the calls differ"),
        ("calls/4", None, "the calls differ"),
        ("calls/5", Some(json!({"to": "mock:billing"})), "the calls differ"),
        ("calls", Some(json!([])), "the calls differ"),
        ("calls/0/body", Some(json!("First")), "call 1 (mock:audit): body"),
        ("calls/0/body", Some(Json::Null), "call 1 (mock:audit): body"),
        ("calls/2/body", Some(json!("null")), "call 3 (mock:audit): body"),
        ("calls/0/after", Some(json!(1)), "call 1 (mock:audit): after"),
        ("calls/4/after", Some(json!(251)), "call 5 (mock:billing): after"),
        ("calls/0/headers/id", Some(json!("01")), "call 1 (mock:audit): header id"),
        ("calls/0/headers/id", None, "call 1 (mock:audit): header id"),
        ("calls/0/headers/more", Some(json!(1)), "call 1 (mock:audit): header more"),
        ("calls/0/properties/tenant", Some(json!("other")), "call 1 (mock:audit): property tenant"),
        ("calls/0/properties/tenant", None, "call 1 (mock:audit): property tenant"),
        ("calls/0/properties/more", Some(json!(1)), "call 1 (mock:audit): property more"),
        ("calls/4/properties/CamelExceptionCaught", Some(json!(refused)), "call 5 (mock:billing): property"),
        ("calls/4/properties/CamelExceptionCaught", None, "call 5 (mock:billing): property"),
        ("replies/1", None, "the number of replies"),
        ("replies/2", Some(json!({})), "the number of replies"),
        ("replies/0/body", Some(json!("first")), "reply 1: body"),
        ("replies/0/headers/receipt", Some(json!(8)), "reply 1: header receipt"),
        ("replies/0/headers/receipt", None, "reply 1: header receipt"),
        ("replies/0/properties", Some(json!({"tenant": "other"})), "reply 1: property tenant"),
        ("replies/0/exception", Some(json!(io)), "reply 1: exception"),
        ("replies/1/exception", None, "reply 2: exception"),
        ("replies/1/exception", Some(json!("java.lang.Exception")), "reply 2: exception"),
        ("replies/1/exception", Some(json!("java.io.IOException: dow")), "reply 2: exception"),
        ("replies/1/exception", Some(json!([io])), "reply 2: exception"),
        ("replies/1/exception", Some(json!([refused, io])), "reply 2: exception"),
        ("replies/1/exception/2", Some(json!(io)), "reply 2: exception"),
    ];
    for order in ["strict", "any"] {
        for (path, new, subject) in changes.clone() {
            let report = run_changed(order, path, new);
            let named =
                matches!(&report.faults[..], [Fault::Difference(it)] if it.subject.starts_with(subject));
            assert!(named, "{order} {path}: {}", faults(&report));
        }
    }
}

#[test]
fn what_is_left_out_is_not_checked() {
    let changes = [
        ("calls", None),
        ("replies", None),
        ("calls/0/to", None),
        ("calls/0/to", Some(json!("mock:a*"))),
        ("calls/0/body", None),
        ("calls/4/after", None),
        ("replies/1/exception", Some(json!("java.io.IOException"))),
        ("replies/1/exception", Some(json!(["java.io.IOException", "java.net.ConnectException"]))),
    ];
    for (path, new) in changes {
        assert_eq!(faults(&run_changed("strict", path, new)), "", "{path}");
    }
}

#[test]
fn only_order_any_frees_the_order() {
    let calls = as_json(SUITE)["tests"][0]["expect"]["calls"].as_array().unwrap().clone();
    let reversed = Json::from_iter(calls.into_iter().rev());
    assert!(!run_changed("strict", "calls", Some(reversed.clone())).passed());
    assert_eq!(faults(&run_changed("any", "calls", Some(reversed))), "");
}

#[test]
fn a_difference_shows_its_line_and_both_values() {
    let changed = SUITE.replace("{body: paid, headers: {id", "{body: \"due\\n\", headers: {id");
    let report = TestBench::default().run(&tests_of("t.test.yaml", &changed)[0]);
    assert_eq!(
        faults(&report),
        "t.test.yaml:28:8: reply 1: body\n  expected: \"due\\n\"\n  actual:   \"paid\""
    );
}
