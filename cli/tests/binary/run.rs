//! `sarban run`: serving, counting, reloading and stopping.

use std::thread;

use serde_json::json;

use crate::harness::{Backend, Folder, condition, eventually, request, resource, serving};

const CALL_BACKEND: &str = "{to: '{{backend}}?bridgeEndpoint=true'}";

fn reply(text: &str) -> String {
    format!("{{setBody: {{constant: '{text}'}}}}")
}

fn dead_letters(redeliveries: u32) -> String {
    let policy = format!("{{maximumRedeliveries: {redeliveries}, redeliveryDelay: 1}}");
    let spec = format!("deadLetterChannel: {{deadLetterUri: 'log:dead', redeliveryPolicy: {policy}}}");
    resource("ErrorHandler", "dead-letters", &spec)
}

#[test]
fn failures_are_counted_in_status_and_metrics_and_fail_no_probe() {
    let route = serving("orders", CALL_BACKEND) + "  errorHandlerRef: dead-letters\n";
    let folder = Folder::with(&[("orders.yaml", &route), ("handler.yaml", &dead_letters(3))]);
    let sarban = folder.start(&format!("run . -p backend={}", Backend::new().always(500)));
    assert_eq!(condition(&sarban.status(), "MessagesFailing"), "False NoRecentFailures");
    (0..5).for_each(|_| drop(sarban.post("/orders", "")));

    let status = sarban.status();
    assert_eq!(
        status["messages"],
        json!({"total": 5, "failures": 20, "redeliveries": 15, "exhausted": 5,
               "handled": 0, "deadLettered": 5, "failed": 0, "dropped": 0})
    );
    assert_eq!(status["routes"], json!([{"id": "orders", "errorHandler": "dead-letters"}]));
    assert_eq!(status["lastFailure"]["exception"], "org.apache.camel.http.base.HttpOperationFailedException");
    assert_eq!(
        ["Ready", "MessagesFailing", "RedeliveriesExhausted"].map(|kind| condition(&status, kind)),
        ["True Running", "True AttemptsFailed", "True MessagesExhausted"]
    );
    assert_eq!(["/healthz", "/readyz", "/other"].map(|path| sarban.admin(path).0), [200, 200, 404]);

    let metrics = sarban.admin("/metrics").1;
    for line in [
        r#"sarban_messages_total{route="orders",route_id="orders"} 5"#,
        r#"sarban_failures_total{route="orders",route_id="orders"} 20"#,
        r#"sarban_redeliveries_total{route="orders",route_id="orders"} 15"#,
        r#"sarban_exhausted_total{route="orders",route_id="orders",outcome="dead_lettered"} 5"#,
        r#"sarban_messages_under_way{route="orders"} 0"#,
    ] {
        assert!(metrics.lines().any(|it| it == line), "no {line} in\n{metrics}");
    }

    folder.write("handler.yaml", &dead_letters(1));
    sarban.status_when("the edited handler", |now| now["revision"] != status["revision"]);
    sarban.post("/orders", "");
    assert_eq!(sarban.status()["messages"]["failures"], 22);
}

#[test]
fn an_open_breaker_is_named() {
    let settings = "{minimumNumberOfCalls: 2, slidingWindowSize: 2}";
    let step = format!(
        "{{circuitBreaker: {{id: billing, resilience4jConfiguration: {settings}, steps: [{CALL_BACKEND}]}}}}"
    );
    let folder = Folder::with(&[("orders.yaml", &serving("orders", &step))]);
    let sarban = folder.start(&format!("run . -p backend={}", Backend::new().always(500)));
    assert_eq!(condition(&sarban.status(), "CircuitOpen"), "False Closed");
    assert_eq!([0; 2].map(|_| sarban.post("/orders", "").0), [500; 2]);

    let status = sarban.status();
    assert_eq!(condition(&status, "CircuitOpen"), "True Open");
    let breaker = &status["circuitBreakers"][0];
    assert_eq!((&breaker["id"], &breaker["openReplicas"]), (&json!("billing"), &json!(1)));
    assert!(sarban.admin("/metrics").1.contains(r#"breaker="billing",state="open"} 1"#));
}

#[test]
fn an_edit_is_loaded_in_place_and_a_broken_one_changes_nothing() {
    let folder = Folder::with(&[("a.yaml", &serving("a", &reply("one")))]);
    let sarban = folder.start("run .");
    assert_eq!(sarban.post("/a", ""), (200, "one".into()));
    folder.write("a.yaml", &serving("a", &reply("two")));
    sarban.await_reply("/a", "two");
    let good = sarban.status();

    folder.write("a.yaml", &serving("a", "{setBdy: {constant: three}}"));
    let broken = sarban.status_when("the refusal", |status| status["loadError"].is_string());
    assert!(broken["loadError"].as_str().unwrap().contains("a.yaml:6:"), "{broken}");
    assert_eq!(
        (&broken["revision"], condition(&broken, "Ready")),
        (&good["revision"], "True Running".into())
    );
    assert_eq!(sarban.post("/a", ""), (200, "two".into()));
    assert!(sarban.admin("/metrics").1.contains("sarban_last_load_refused 1"));

    folder.write("a.yaml", &serving("a", &reply("two")));
    sarban.status_when("the refusal to clear", |status| status["loadError"].is_null());
}

#[test]
fn routes_come_and_go_behind_one_port_and_counts_never_fall() {
    let folder =
        Folder::with(&[("a.yaml", &serving("a", &reply("a"))), ("b.yaml", &serving("b", &reply("b")))]);
    let sarban = folder.start("run .");
    assert_eq!([sarban.post("/a", "").1, sarban.post("/b", "").1], ["a", "b"]);

    std::fs::remove_file(folder.path("b.yaml")).unwrap();
    let status = sarban.status_when("the removal", |status| status["routes"] == json!([{"id": "a"}]));
    assert_eq!(status["messages"]["total"], 2);
    eventually("its path to go", || (sarban.post("/b", "").0 == 404).then_some(()));

    let xml = "<route><from uri='platform-http:/c'/><setBody><constant>c</constant></setBody></route>";
    folder.write("new/c.xml", xml);
    sarban.await_reply("/c", "c");
}

#[test]
fn sigterm_turns_it_unready_and_lets_a_message_finish() {
    let (folder, backend) = (Folder::with(&[("a.yaml", &serving("a", CALL_BACKEND))]), Backend::new());
    let mut sarban = folder.start(&format!("run . -p backend={}", backend.url));
    let port = sarban.port();
    let client = thread::spawn(move || request(port, "GET", "/a", ""));
    let call = backend.next_call();

    sarban.terminate();
    sarban.status_when("the drain", |status| condition(status, "Ready") == "False Draining");
    assert_eq!(["/readyz", "/healthz"].map(|path| sarban.admin(path).0), [503, 200]);
    call.answer(200, "late");
    assert_eq!(client.join().unwrap(), Some((200, "late".into())));
    assert_eq!(sarban.exit_code(), Some(0));
}

#[test]
fn a_message_that_outlasts_the_timeout_is_reported() {
    let (folder, backend) = (Folder::with(&[("a.yaml", &serving("a", CALL_BACKEND))]), Backend::new());
    let mut sarban = folder.start(&format!("run . -p backend={} --shutdown-timeout 100ms", backend.url));
    let port = sarban.port();
    thread::spawn(move || request(port, "GET", "/a", ""));
    let _unanswered = backend.next_call();
    sarban.terminate();
    assert_eq!(sarban.exit_code(), Some(1));
    assert!(sarban.log().contains("stopped with messages still under way: 1"));
}

#[test]
fn a_body_cannot_forge_a_log_entry() {
    let sarban = Folder::with(&[("a.yaml", &serving("a", "{log: 'got ${body}'}"))]).start("run .");
    sarban.post("/a", "x\n2030-01-01T00:00:00.000Z ERROR forged");
    assert!(sarban.log().contains("got x\n  | 2030-01-01T00:00:00.000Z ERROR forged\n"));
}

#[test]
fn what_cannot_start_says_why() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = taken.local_addr().unwrap().port();
    let folder = Folder::with(&[
        ("a.yaml", &serving("a", &reply("a"))),
        ("twin.yaml", &serving("twin", &reply("b")).replace("/twin", "/a")),
        ("typo.yaml", &serving("typo", "{lg: x}")),
        ("handler.yaml", &dead_letters(1)),
    ]);
    for (arguments, expected) in [
        ("typo.yaml --port 0 --admin-port 0", "did you mean `log`?"),
        ("a.yaml twin.yaml --port 0 --admin-port 0", "`a` already consumes"),
        ("handler.yaml --port 0 --admin-port 0", "no Route or Camel file"),
        (&format!("a.yaml --port {taken} --admin-port 0"), "choose another port with --port"),
        (&format!("a.yaml --port 0 --admin-port {taken}"), "choose another port with --admin-port"),
    ] {
        let finished = folder.sarban(&format!("run {arguments}"));
        assert!(finished.code == 1 && finished.stderr.contains(expected), "{arguments}: {}", finished.stderr);
    }
}

#[test]
fn the_environment_sets_the_limits_for_callers() {
    use std::io::{Read, Write};
    let folder = Folder::with(&[("a.yaml", &serving("a", "{setBody: {constant: ok}}"))]);
    let limits = [("SARBAN_HTTP_CONNECTIONS", "1"), ("SARBAN_HTTP_STALL_TIMEOUT", "200ms")];
    let running = folder.start_with(&limits, "run a.yaml");
    let mut stalled = std::net::TcpStream::connect(("127.0.0.1", running.port())).unwrap();
    stalled.write_all(b"POST /a HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf").unwrap();
    // This client is accepted only after the first has timed out.
    assert_eq!(running.post("/a", ""), (200, "ok".into()));
    stalled.set_nonblocking(true).unwrap();
    let mut status = [0; 12];
    stalled.read_exact(&mut status).unwrap();
    assert_eq!(&status, b"HTTP/1.1 408");
}

#[test]
fn the_control_bus_starts_suspends_and_stops_an_http_route() {
    let routes = format!(
        "- route: {{id: orders, autoStartup: false, from: {{uri: 'platform-http:/orders', steps: [{}]}}}}
- route:
    id: control
    from: {{uri: 'platform-http:/control', steps: [{{toD: 'controlbus:route?routeId=orders&action=${{body}}'}}]}}",
        reply("served")
    );
    let folder = Folder::with(&[("routes.camel.yaml", &routes)]);
    let sarban = folder.start("run .");
    for (action, code, state) in [
        ("status", 404, "Stopped"),
        ("start", 200, "Started"),
        ("suspend", 503, "Suspended"),
        ("resume", 200, "Started"),
        ("stop", 404, "Stopped"),
        ("start", 200, "Started"),
    ] {
        sarban.post("/control", action);
        assert_eq!((sarban.post("/orders", "").0, sarban.admin("/readyz").0), (code, 200), "after {action}");
        let expected = json!({"id": "orders", "state": state, "underWay": 0, "unfinished": 0});
        assert_eq!(sarban.status()["routeStates"][1], expected);
        let metric = format!("route_id=\"orders\"}} {}", u8::from(code == 200));
        let metrics = sarban.admin("/metrics").1;
        assert!(
            metrics.lines().any(|it| it.starts_with("sarban_route_started") && it.ends_with(&metric)),
            "{metrics}"
        );
    }
}
