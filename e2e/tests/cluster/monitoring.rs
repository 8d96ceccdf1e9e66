//! What a platform team sees: metrics as the chart's PodMonitors find them, traces, and `sarban status`.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::channel;
use std::time::Duration;

use serde_json::{Value, json};

use crate::collector::{Collector, summaries};
use crate::namespace::{Namespace, eventually, operator_namespace, run, text};
use crate::resources::{DEAD_BACKEND, dead_letters, failing_orders, reply, resource, route};

const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../charts/sarban");

/// The dead backend's URI without its options.
fn backend() -> &'static str {
    DEAD_BACKEND.split_once('?').unwrap().0
}

/// The chart's monitoring resources, as YAML.
fn rendered(switch: &str) -> String {
    let (namespace, on) = (operator_namespace(), format!("monitoring.{switch}.enabled=true"));
    let only = "--show-only=templates/monitoring.yaml";
    run(
        "helm",
        &["template", "sarban", CHART, "--kube-version=1.33.0", "-n", &namespace, "--set", &on, only],
        "",
    )
    .unwrap()
}

/// The metrics of the pods that a PodMonitor selects, from the port and path that it names.
fn scrape(monitor: &Value, namespace: &str) -> String {
    let labels = monitor["spec"]["selector"]["matchLabels"].as_object().unwrap().iter();
    let selector = Vec::from_iter(labels.map(|(key, value)| format!("{key}={}", text(value)))).join(",");
    let pods = run("kubectl", &["get", "pods", "-n", namespace, "-l", &selector, "-o", "json"], "").unwrap();
    let (pods, endpoint) = (pods.parse::<Value>().unwrap(), &monitor["spec"]["podMetricsEndpoints"][0]);
    let pages = pods["items"].as_array().unwrap().iter().map(|pod| {
        let mut ports = pod["spec"]["containers"][0]["ports"].as_array().unwrap().iter();
        let port = &ports.find(|port| port["name"] == endpoint["port"]).unwrap()["containerPort"];
        let (name, path) = (text(&pod["metadata"]["name"]), text(&endpoint["path"]));
        let page = format!("/api/v1/namespaces/{namespace}/pods/{name}:{port}/proxy{path}");
        // A pod may be starting or stopping.
        run("kubectl", &["get", "--raw", &page], "").unwrap_or_default() + "\n"
    });
    pages.collect()
}

fn metric_names(text: &str) -> BTreeSet<&str> {
    let words = text.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    words.filter(|word| word.starts_with("sarban_")).collect()
}

#[test]
fn every_metric_that_the_alerts_and_the_dashboard_name_is_exported() {
    let namespace = Namespace::new("metrics");
    let breaker = json!({"circuitBreaker": {"steps": reply("pong")}});
    namespace.apply(&route("orders", json!([breaker]), json!({})));
    namespace.apply(&route("lost", reply("never"), json!({"errorHandlerRef": "absent"})));
    // Some series exist only for an outage, a source with a backlog and a store of dead letters.
    let held = json!({"routes": [
        {"errorHandler": {"deadLetterChannel": {"deadLetterUri": "file:/tmp/dead", "pauseOnOutage": {}}}},
        {"from": {"uri": "timer:once?repeatCount=1", "steps": [reply("order")[0], {"to": "file:/tmp/in"}]}},
        {"from": {"uri": "file:/tmp/in", "steps": [{"to": backend()}]}},
    ]});
    namespace.apply(&resource("Route", "held", held));
    namespace.await_running("orders");
    namespace.await_reply("orders", "pong");
    namespace.await_condition("sroute/lost", "Ready=False ReferenceNotFound");

    let as_json = ["patch", "--local", "--type=merge", "--patch={}", "--output=json", "--filename=-"];
    let monitors = run("kubectl", &as_json, &rendered("podMonitor")).unwrap();
    let monitors =
        Vec::from_iter(serde_json::Deserializer::from_str(&monitors).into_iter::<Value>().flatten());
    let [of_operator, of_runners] = &monitors[..] else { panic!("{monitors:?}") };
    let operator = || scrape(of_operator, &operator_namespace());
    for (name, reason, ready) in [("orders", "Running", 1), ("lost", "ReferenceNotFound", 0)] {
        let labels = format!(r#"kind="Route",namespace="{}",name="{name}",reason="{reason}""#, namespace.0);
        eventually(true, || operator().contains(&format!("sarban_resource_ready{{{labels}}} {ready}\n")));
    }
    eventually(1, || operator().matches("\nsarban_operator_leader 1\n").count());

    for user in [rendered("alerts"), rendered("dashboard")] {
        let named = metric_names(&user);
        assert!(named.len() > 5, "{user}");
        eventually(Vec::<&str>::new(), || {
            let page = operator() + &scrape(of_runners, &namespace.0);
            let samples = Vec::from_iter(page.lines().filter(|line| !line.starts_with('#'))).join("\n");
            let exported = metric_names(&samples);
            Vec::from_iter(named.iter().copied().filter(|name| !exported.contains(name)))
        });
    }

    namespace.kubectl("delete sroute/lost");
    eventually(false, || operator().contains(&format!(r#"namespace="{}",name="lost""#, namespace.0)));
}

#[test]
fn a_pod_sends_a_span_for_each_attempt() {
    let host = std::env::var("SARBAN_NODE_IP").expect("the address at which pods reach this machine");
    let (namespace, collector) = (Namespace::new("traces"), Collector::on(&host));
    let mut orders = failing_orders(1);
    orders["spec"]["pod"] = json!({"env": [
        {"name": "OTEL_EXPORTER_OTLP_ENDPOINT", "value": collector.url},
        {"name": "OTEL_BSP_SCHEDULE_DELAY", "value": "100"},
    ]});
    namespace.apply(&dead_letters(2));
    namespace.apply(&orders);
    namespace.await_running("orders");
    namespace.await_reply("orders", "parked after 2");

    let spans = collector.take(5);
    let attempt = |number| format!("orders Client to {} #{number} !", backend());
    let seen = summaries(&spans);
    assert!((0..3).all(|index| seen[index].starts_with(&attempt(index + 1))), "{seen:#?}");
    assert_eq!(seen[3..], ["orders Internal to direct://park #1", "orders Server from platform-http:///in"]);
}

#[test]
fn kubectl_sarban_status_shows_what_fails_first_and_follows_changes() {
    let namespace = Namespace::new("status");
    namespace.apply(&route("asleep", reply("never"), json!({"suspend": true})));
    namespace.apply(&dead_letters(2));
    namespace.apply(&failing_orders(1));
    namespace.apply(&route("unhandled", reply("never"), json!({"errorHandlerRef": "absent"})));
    namespace.await_running("orders");
    namespace.await_reply("orders", "parked after 2");
    namespace.await_condition("sroute/orders", "MessagesFailing=True AttemptsFailed");

    let plugins = tempfile::tempdir().unwrap();
    let sarban = format!("{}/debug/sarban", std::env::var("CARGO_TARGET_DIR").expect("make sets it"));
    std::os::unix::fs::symlink(sarban, plugins.path().join("kubectl-sarban")).unwrap();
    let command = |line: &str| {
        let mut command = Command::new("kubectl");
        command.env("PATH", format!("{}:{}", plugins.path().display(), std::env::var("PATH").unwrap()));
        command.args(["sarban", "status", "-n", &namespace.0]).args(line.split_whitespace());
        command
    };
    let status = |line| {
        let output = command(line).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let healths = |json: &str| {
        let document = json.parse::<Value>().unwrap();
        let own = document["routes"].as_array().unwrap().iter().filter(|it| it["namespace"] == *namespace.0);
        Vec::from_iter(own.map(|it| format!("{} {}", text(&it["name"]), text(&it["health"])))).join(", ")
    };

    let (code, table) = status("");
    let names = Vec::from_iter(table.lines().filter_map(|line| line.split_whitespace().next()));
    assert_eq!(
        (code, &names[..]),
        (1, &["ROUTE", "unhandled", "orders", "asleep", "unhandled:", "orders:"][..])
    );
    assert_eq!(healths(&status("-A --failing -o json").1), "unhandled NotReady, orders Failing");
    let (code, detail) = status("orders");
    assert!(code == 1 && detail.contains("Last failure:") && detail.contains(backend()), "{detail}");
    assert_eq!(status("asleep").0, 0);
    let missing = format!("error: there is no Route `nope` in the namespace {}\n", namespace.0);
    assert_eq!(status("nope"), (1, missing));

    let mut watch = command("--watch -o json").stdout(Stdio::piped()).spawn().unwrap();
    let (output, (sender, lines)) = (BufReader::new(watch.stdout.take().unwrap()), channel());
    std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
    let comes = |wanted| {
        std::iter::from_fn(|| lines.recv_timeout(Duration::from_secs(60)).ok())
            .any(|it| healths(&it) == wanted)
    };
    let before = comes("unhandled NotReady, orders Failing, asleep Stopped");
    namespace.kubectl("delete sroute/unhandled");
    let after = comes("orders Failing, asleep Stopped");
    watch.kill().unwrap();
    watch.wait().unwrap();
    assert_eq!((before, after), (true, true));
}
