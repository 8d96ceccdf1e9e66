//! What the status shows while messages fail.

use serde_json::{Value, json};

use crate::namespace::{Namespace, condition, eventually, operator_namespace, run, text};
use crate::resources::{dead_letters, failing_orders, reply, route};

/// The counts after this many messages, each tried four times and dead-lettered.
fn dead_lettered(messages: u32) -> Value {
    json!({
        "total": messages, "failures": 4 * messages, "redeliveries": 3 * messages, "exhausted": messages,
        "handled": 0, "deadLettered": messages, "failed": 0, "dropped": 0,
    })
}

fn start_failing_orders(test: &str, replicas: u32) -> Namespace {
    let namespace = Namespace::new(test);
    namespace.apply(&dead_letters(3));
    namespace.apply(&failing_orders(replicas));
    namespace.await_running("orders");
    namespace
}

fn counts(namespace: &Namespace) -> Value {
    namespace.get("sroute/orders")["status"]["messages"].clone()
}

fn post_to_pod(namespace: &Namespace, pod: &str, messages: u32) {
    for _ in 0..messages {
        assert_eq!(namespace.post_to(&format!("pods/{pod}:8080"), "order").as_deref(), Ok("parked after 3"));
    }
}

#[test]
fn five_messages_to_a_dead_backend_show_in_the_status_and_leave_the_route_ready() {
    let namespace = start_failing_orders("dead-backend", 1);
    namespace.await_reply("orders", "parked after 3");
    for _ in 1..5 {
        assert_eq!(namespace.post("orders", "order").as_deref(), Ok("parked after 3"));
    }
    eventually(dead_lettered(5), || counts(&namespace));

    let failing = namespace.await_condition("sroute/orders", "MessagesFailing=True AttemptsFailed");
    assert!(
        failing.starts_with("20 attempts failed for 5 messages in the last 5m")
            && failing.contains("Connect"),
        "{failing}"
    );
    let exhausted =
        namespace.await_condition("sroute/orders", "RedeliveriesExhausted=True MessagesExhausted");
    assert!(exhausted.contains("5 dead-lettered"), "{exhausted}");
    assert_eq!(condition(&namespace.get("sroute/orders"), "Ready")["status"], "True");
    assert_eq!(namespace.kstatus("sroute/orders"), "Current");

    let table = namespace.kubectl("get sroute");
    let cells = Vec::from_iter(table.split_whitespace());
    assert_eq!(
        cells[..8],
        ["NAME", "READY", "REPLICAS", "MESSAGES", "FAILURES", "EXHAUSTED", "CIRCUIT", "AGE"]
    );
    assert_eq!(cells[8..11], ["HEALTH", "LAST-FAILURE", "BACKLOG"]);
    assert_eq!(cells[11..18], ["orders", "True", "1", "5", "20", "5", "None"]);
    assert_eq!(cells[19], "Failing");

    // The conditions clear when the status window has passed, with no other event.
    namespace.edit("sroute/orders", json!({"statusWindow": "25s"}));
    namespace.await_condition("sroute/orders", "MessagesFailing=False NoRecentFailures");
    namespace.await_condition("sroute/orders", "RedeliveriesExhausted=False NoRecentExhaustion");
    assert_eq!(namespace.get("sroute/orders")["status"]["health"], "Healthy");
    assert_eq!(counts(&namespace), dead_lettered(5));
}

#[test]
fn counts_are_the_sum_over_pods_and_outlast_pods_and_the_operator() {
    let namespace = start_failing_orders("sum", 2);
    let pods = namespace.pods("orders");
    post_to_pod(&namespace, &pods[0], 3);
    post_to_pod(&namespace, &pods[1], 2);
    eventually(dead_lettered(5), || counts(&namespace));
    assert_eq!(namespace.get("sroute/orders")["status"]["readyReplicas"], 2);

    // This message has not reached the status when its pod is told to stop.
    post_to_pod(&namespace, &pods[0], 1);
    namespace.kubectl(&format!("delete pod/{}", pods[0]));
    eventually(dead_lettered(6), || counts(&namespace));

    let operator = [
        "delete",
        "pods",
        "--selector=app.kubernetes.io/component=operator",
        "--namespace",
        &operator_namespace(),
    ];
    run("kubectl", &operator, "").unwrap();
    post_to_pod(&namespace, &pods[1], 1);
    eventually(dead_lettered(7), || counts(&namespace));

    namespace.edit("sroute/orders", json!({"suspend": true}));
    namespace.await_condition("sroute/orders", "Ready=True Suspended");
    assert_eq!(counts(&namespace), dead_lettered(7));
}

#[test]
fn killed_runners_make_counts_neither_fall_nor_double() {
    let namespace = Namespace::new("killed");
    // With this shutdown delay a runner keeps running after SIGTERM, until the kubelet's SIGKILL.
    let slow_shutdown = json!({"env": [{"name": "SARBAN_SHUTDOWN_DELAY", "value": "50s"}]});
    namespace.apply(&route("orders", reply("pong"), json!({"replicas": 2, "pod": slow_shutdown})));
    namespace.await_running("orders");
    let killed = namespace.pods("orders");
    let post = |pod: &String| {
        assert_eq!(namespace.post_to(&format!("pods/{pod}:8080"), "ping").as_deref(), Ok("pong"));
    };
    let mut highest = 0;
    let mut total = |sent: u64| {
        let seen = counts(&namespace)["total"].as_u64().unwrap_or_default();
        assert!((highest..=sent).contains(&seen), "{seen} after {highest}, of {sent} sent");
        highest = seen;
        seen
    };
    killed.iter().cycle().take(4).for_each(post);
    eventually(4_u64, || total(4));

    // The counts of these two messages may be lost. The first Pod object is removed after its process ends,
    // and the second before.
    killed.iter().for_each(post);
    namespace.kubectl(&format!("delete pod/{} --grace-period=1 --wait=false", killed[0]));
    namespace.kubectl(&format!("delete pod/{} --grace-period=0 --force", killed[1]));
    eventually((false, json!(2)), || {
        total(6);
        let remains = namespace.pods("orders").iter().any(|pod| killed.contains(pod));
        (remains, namespace.get("deployment/orders")["status"]["readyReplicas"].clone())
    });

    let successors = namespace.pods("orders");
    successors.iter().for_each(post);
    eventually(successors, || {
        total(8);
        let route = namespace.get("sroute/orders");
        let entries = route["status"]["pods"].as_array().into_iter().flatten();
        Vec::from_iter(entries.map(|entry| text(&entry["name"]).to_owned()))
    });
    assert!(total(8) >= 6, "the four that were stored, and the successors' two");
}

#[test]
fn a_breaker_opens_is_named_and_clears_when_its_backend_recovers() {
    let namespace = Namespace::new("breaker");
    let billing = |code| {
        let steps = json!([{"setHeader": {"name": "CamelHttpResponseCode", "constant": code}}, {"setBody": {"constant": "charged"}}]);
        route("billing", steps, json!({}))
    };
    let breaker = json!({
        "id": "charge",
        "resilience4jConfiguration": {
            "slidingWindowSize": 2, "minimumNumberOfCalls": 2,
            "permittedNumberOfCallsInHalfOpenState": 1, "waitDurationInOpenState": "5s",
        },
        "steps": [{"to": "http://billing?bridgeEndpoint=true"}],
        "onFallback": {"steps": reply("later")},
    });
    namespace.apply(&billing("200"));
    namespace.await_reply("billing", "charged");
    namespace.apply(&route("orders", json!([{"circuitBreaker": breaker}]), json!({})));
    namespace.await_reply("orders", "charged");
    namespace.await_condition("sroute/orders", "CircuitOpen=False Closed");

    namespace.apply(&billing("503"));
    namespace.await_running("billing");
    for _ in 0..2 {
        assert_eq!(namespace.post("orders", "order").as_deref(), Ok("later"));
    }
    let message = namespace.await_condition("sroute/orders", "CircuitOpen=True Open");
    assert_eq!(message, "Breaker charge of route orders is open in 1 pod");
    let orders = namespace.get("sroute/orders");
    assert_eq!(orders["status"]["circuitBreakers"][0]["state"], "Open");
    assert_eq!(condition(&orders, "Ready")["status"], "True");

    namespace.apply(&billing("200"));
    namespace.await_reply("orders", "charged");
    namespace.await_condition("sroute/orders", "CircuitOpen=False Closed");
    eventually(true, || {
        ["Warning Open", "Normal Closed"]
            .iter()
            .all(|event| namespace.events("orders").iter().any(|it| it == event))
    });
}
