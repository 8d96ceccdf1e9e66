//! The tests that JMS and RabbitMQ share, in addition to those for every store.

use std::process::Command;

use serde_json::{Value, json};

use crate::contract::await_letters;
use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::services::{HOST, PASSWORD, Service, USER, free_port};
use crate::store::{Outage, Store};

/// A store whose URIs end in an option, so that `&NAME=VALUE` adds one.
pub trait Broker: Store {
    fn service(&self) -> &Service;

    fn tls_port(&self) -> u16;

    /// The properties with some of the component's options replaced.
    fn properties_with(&self, options: &[(&str, &str)]) -> Vec<(String, String)> {
        let key = |option: &str| format!("camel.component.{}.{option}", self.name());
        let mut properties = self.properties();
        properties.retain(|(known, _)| options.iter().all(|(option, _)| key(option) != *known));
        properties.extend(options.iter().map(|(option, value)| (key(option), value.to_string())));
        properties
    }

    /// Starts a runner, and waits until its routes are connected.
    fn run(&self, routes: &[Value]) -> Runner {
        let runner = Runner::start(&json!(routes), &self.properties());
        runner.await_ready();
        runner
    }
}

impl<B: Broker> Outage for B {
    fn stop(&self) {
        self.service().stop();
    }

    fn start(&self) {
        self.service().up();
    }

    fn outage_cause(&self) -> String {
        format!("{}: Connection refused", self.service().address())
    }
}

pub fn login(scheme: &str, service: &Service) -> Vec<(String, String)> {
    let options =
        [("host", HOST), ("port", &service.port().to_string()), ("username", USER), ("password", PASSWORD)];
    options.map(|(option, value)| (format!("camel.component.{scheme}.{option}"), value.to_string())).into()
}

/// How many consumers `queue` gets. The crash scenarios get several, because one consumer would spend too
/// long waiting for the broker's disk.
pub fn consumers_of(queue: &str) -> usize {
    if queue.ends_with("_source") { 8 } else { 1 }
}

pub fn from(uri: &str, steps: &[Value]) -> Value {
    json!({"from": {"uri": uri, "steps": steps}})
}

/// A route that runs once, at its start.
pub fn once(steps: &[Value]) -> Value {
    from("timer:once?delay=0&repeatCount=1", steps)
}

pub fn set_body(simple: &str) -> Value {
    json!({"setBody": {"simple": simple}})
}

pub fn set_header(name: &str, simple: &str) -> Value {
    json!({"setHeader": {"name": name, "simple": simple}})
}

pub fn texts(store: &dyn Store, queue: &str, count: usize) -> Vec<String> {
    await_letters(store, queue, count).into_iter().map(|it| String::from_utf8(it.body).unwrap()).collect()
}

pub fn numbers(count: usize) -> Vec<Vec<u8>> {
    (0..count).map(|number| number.to_string().into()).collect()
}

/// Runs the steps once, and returns the type and message of the exception that they raise.
pub fn failure_of(steps: &[Value], properties: &[(String, String)]) -> String {
    let runner = Runner::start(&json!([once(steps)]), properties);
    runner.await_count("failed", 1);
    let failure = &runner.status()["lastFailure"];
    format!("{}: {}", failure["exception"].as_str().unwrap(), failure["message"].as_str().unwrap())
}

#[track_caller]
pub fn await_unready(runner: &Runner, cause: &str) {
    eventually(&format!("/readyz names `{cause}`"), || runner.get("/readyz").1.contains(cause));
}

#[track_caller]
pub fn assert_starts(text: &str, start: &str) {
    assert!(text.starts_with(start), "`{text}` should start with `{start}`");
}

/// `refused` and `unreached` are the exceptions for a wrong password and for a closed port.
pub fn a_failed_connection_says_why(broker: &dyn Broker, refused: &str, unreached: &str) {
    broker.create("guarded");
    let send = [set_body("a"), to(&broker.target("guarded"))];
    let wrong = broker.properties_with(&[("password", "not-the-password")]);
    let runner = Runner::start(&json!([consuming(broker, "guarded", &Value::Null, &send)]), &wrong);
    await_unready(&runner, "refused the login");
    assert!(!format!("{}{}", runner.log(), runner.status()).contains("not-the-password"));
    assert_eq!(
        failure_of(&send, &wrong),
        format!("{refused}: {} refused the login", broker.service().address())
    );

    let port = free_port().to_string();
    let closed = failure_of(&send, &broker.properties_with(&[("port", &port)]));
    assert_starts(&closed, &format!("{unreached}: cannot connect to {HOST}:{port}: Connection refused"));
}

pub fn tls_needs_a_trusted_certificate(broker: &dyn Broker) {
    ["secure", "secured"].into_iter().for_each(|queue| broker.create(queue));
    broker.publish("secure", &[b"private".into()]);
    let routes = json!([consuming(broker, "secure", &Value::Null, &[to(&broker.target("secured"))])]);
    let port = broker.tls_port().to_string();
    let tls = [("port", port.as_str()), ("useSsl", "true"), ("trustedCertificates", "ca.crt")];
    await_unready(&Runner::start(&routes, &broker.properties_with(&tls[..2])), "invalid peer certificate");

    let authority = std::fs::read_to_string(broker.service().file("ca.crt")).unwrap();
    let (metadata, files) = (json!({"name": "secure"}), json!([{"configMapRef": {"name": "secure"}}]));
    let manifests = json!({"apiVersion": "v1", "kind": "List", "items": [
        {"apiVersion": "v1", "kind": "ConfigMap", "metadata": metadata, "data": {"ca.crt": authority}},
        {"apiVersion": "sarban.dev/v1alpha1", "kind": "Route", "metadata": metadata, "spec": {"routes": routes, "files": files}},
    ]});
    let _runner = Runner::start(&manifests, &broker.properties_with(&tls));
    assert_eq!(texts(broker, "secured", 1), ["private"]);
}

/// Three blocked consumers prefetch two messages each, and the broker keeps the rest.
pub fn consumers_run_side_by_side_and_hold_little(broker: &dyn Broker) {
    broker.create("crowd");
    broker.publish("crowd", &numbers(50));
    let uri = format!("{}&concurrentConsumers=3&prefetchCount=2", broker.source("crowd"));
    let runner = Runner::start(
        &json!([from(&uri, &[json!({"delay": {"constant": "3600000"}})])]),
        &broker.properties(),
    );
    runner.await_count("total", 3);
    eventually("the consumers have filled their buffers", || {
        let left = broker.take("crowd");
        assert!(left.len() >= 44, "only {} messages are left", left.len());
        broker.publish("crowd", &Vec::from_iter(left.iter().map(|it| it.body.clone())));
        left.len() == 44
    });
    assert_eq!(runner.count("total"), 3);
}

pub fn each_request_gets_its_own_reply(broker: &dyn Broker, name: &str, options: &str) {
    let [questions, server, answers] =
        ["questions", "server", "answers"].map(|role| format!("{name}_{role}"));
    [&questions, &server, &answers].into_iter().for_each(|queue| broker.create(queue));
    broker.publish(&questions, &numbers(40));
    let ask = [
        json!({"setProperty": {"name": "asked", "simple": "${bodyAs(String)}"}}),
        to(&format!("{}&exchangePattern=InOut{options}", broker.target(&server))),
        set_body("${exchangeProperty.asked} ${body} ${header.mood}"),
        to(&broker.target(&answers)),
    ];
    let crowd = |queue| format!("{}&concurrentConsumers=4&prefetchCount=1", broker.source(queue));
    let answer = [set_body("re ${bodyAs(String)}"), set_header("mood", "glad")];
    let runner = Runner::start(
        &json!([from(&crowd(&questions), &ask), from(&crowd(&server), &answer)]),
        &broker.properties(),
    );
    let expected = Vec::from_iter((0..40).map(|number| format!("{number} re {number} glad")));
    assert_eq!(texts(broker, &answers, 40), expected);
    assert_eq!(runner.count("failures"), 0);
}

/// `redirects` are steps that set headers naming another destination, and `strict` is the option that refuses
/// a null body.
pub fn a_null_body_becomes_a_dead_letter(broker: &dyn Broker, redirects: &[Value], strict: &str) {
    broker.create("nulls");
    let mut route = json!({"route": once(&[redirects, &[set_header("SarbanFailure", "forged"), throw("no\nbody")]].concat())});
    route["route"]["errorHandler"] =
        dead_letter_channel(&format!("{}{strict}", broker.target("nulls")), 0, "0");
    let _runner = Runner::start(&json!([route]), &broker.properties());
    let letter = await_letters(broker, "nulls", 1).remove(0);
    assert_eq!(letter.body, b"");
    assert_eq!(letter.record.unwrap().exceptions[0].message.as_deref(), Some("no\nbody"));
}

/// Exchanges messages with Camel, and returns the lines that `Queues.java` prints. `seen` is what Sarban adds
/// to each message that it sends back.
pub fn exchange_with_camel(broker: &dyn Broker, seen: &str) -> Vec<String> {
    ["to_sarban", "to_camel", "ask_sarban", "ask_camel"].into_iter().for_each(|queue| broker.create(queue));
    let routes = json!([
        from(
            &broker.source("to_sarban"),
            &[set_header("added-by.sarban", seen), to(&broker.target("to_camel"))]
        ),
        from(
            &broker.source("ask_sarban"),
            &[
                set_body("Sarban asks ${body}"),
                to(&broker.target("ask_camel")),
                set_body("Sarban heard <${body}>")
            ]
        ),
    ]);
    let runner = Runner::start(&routes, &broker.properties());
    runner.await_ready();
    let output = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/interop/camel"))
        .args([
            "queues",
            "Queues.java",
            broker.name(),
            HOST,
            &broker.service().port().to_string(),
            USER,
            PASSWORD,
        ])
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(runner.count("failures"), 0);
    printed.lines().map(String::from).collect()
}
