//! `spec.paused` and the `Paused` condition, in `sarban run` and in `sarban runner`.

use sarban_crds::bundle::{Bundle, Kind, Resource};
use serde_json::{Value as Json, json};

use crate::harness::{Folder, Running, resource};

fn paused(status: &Json) -> &Json {
    status["conditions"].as_array().unwrap().iter().find(|it| it["type"] == "Paused").unwrap()
}

fn await_reason(running: &Running, reason: &str) -> Json {
    running.status_when(reason, |status| paused(status)["reason"] == reason)
}

#[track_caller]
fn assert_metric(running: &Running, line: &str) {
    let metrics = running.admin("/metrics").1;
    assert!(metrics.lines().any(|it| it.starts_with(line)), "{line} is not in\n{metrics}");
}

#[test]
fn a_pod_starts_paused_stays_ready_and_follows_its_file_with_no_reload() {
    let spec = json!({"from": {"uri": "platform-http:/in", "steps": [{"setBody": {"constant": "taken"}}]}});
    let bundle = Bundle::assemble(&Resource::new(Kind::Route, "orders", &spec), []).to_json();
    let folder = Folder::with(&[("bundle/bundle.json", &bundle), ("bundle/paused", "true")]);
    let runner = folder.start("runner --bundle bundle/bundle.json --mounts . --log-format json");
    assert_eq!((runner.post("/in", "").0, runner.admin("/readyz").0), (503, 200));
    assert_metric(&runner, r#"sarban_paused{route="orders",reason="requested"} 1"#);

    folder.write("bundle/paused", "false");
    await_reason(&runner, "NotPaused");
    assert_eq!(runner.post("/in", "").1, "taken");
    assert_metric(&runner, r#"sarban_loads_total{result="applied"} 1"#);

    folder.write("bundle/bundle.json", "damaged");
    folder.write("bundle/paused", "true");
    await_reason(&runner, "Requested");
    assert_eq!((runner.post("/in", "").0, runner.admin("/readyz").0), (503, 200));
}

#[test]
fn a_local_route_takes_no_file_until_it_is_resumed_and_then_shows_an_outage() {
    let manifests = |paused: &str| {
        let spec = format!(
            "paused: {paused}
  routes:
    - errorHandler: {{defaultErrorHandler: {{pauseOnOutage: {{}}}}}}
    - route: {{id: orders, from: {{uri: 'file:in?delay=10&initialDelay=0', steps: [{{to: 'http://127.0.0.1:1/charge'}}]}}}}"
        );
        resource("Route", "orders", &spec)
    };
    let folder = Folder::with(&[("route.yaml", &manifests("soon")), ("in/order", "1")]);
    assert!(folder.sarban("check route.yaml").stdout.contains("expected a boolean"));
    folder.write("route.yaml", &manifests("true"));
    let running = folder.start("run route.yaml");
    assert_eq!(await_reason(&running, "Requested")["messages"]["total"], 0);

    folder.write("route.yaml", &manifests("false"));
    let status = await_reason(&running, "Outage");
    let message = paused(&status)["message"].as_str().unwrap();
    assert!(
        message.contains("because http://127.0.0.1:1/charge is down") && message.contains("Connect"),
        "{message}"
    );
    assert_eq!(running.admin("/readyz").0, 200);
    assert_metric(&running, r#"sarban_paused{route="orders",reason="outage"} 1"#);
    assert_metric(
        &running,
        r#"sarban_outage_duration_seconds{route="orders",endpoint="http://127.0.0.1:1/charge"} "#,
    );
    assert_metric(&running, r#"sarban_failed_messages_total{route="orders",route_id="orders"} 1"#);
}
