//! The `Paused` condition, for an outage and for `spec.paused`.

use std::io::BufReader;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use crate::gitops::health;
use crate::namespace::{Namespace, condition, eventually, run, text};
use crate::resources::{reply, resource, route};

/// Every version of the Route `orders` from now on, each with the time at which it arrived.
struct Watch {
    kubectl: Child,
    versions: Arc<Mutex<Vec<(SystemTime, Value)>>>,
}

impl Watch {
    fn start(namespace: &Namespace) -> Self {
        let arguments = ["get", "sroute/orders", "--watch", "--output=json", "--namespace", &namespace.0];
        let mut kubectl = Command::new("kubectl").args(arguments).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(kubectl.stdout.take().unwrap());
        let watch = Self { kubectl, versions: Arc::default() };
        let versions = watch.versions.clone();
        std::thread::spawn(move || {
            for version in serde_json::Deserializer::from_reader(output).into_iter().map_while(Result::ok) {
                versions.lock().unwrap().push((SystemTime::now(), version));
            }
        });
        eventually(false, || watch.versions.lock().unwrap().is_empty());
        watch
    }

    /// The values that a condition's status has had, in order.
    fn statuses(&self, kind: &str) -> Vec<String> {
        let versions = self.versions.lock().unwrap();
        let mut all =
            Vec::from_iter(versions.iter().map(|(_, it)| text(&condition(it, kind)["status"]).to_owned()));
        all.dedup();
        all
    }

    fn first_paused(&self) -> SystemTime {
        let versions = self.versions.lock().unwrap();
        versions.iter().find(|(_, it)| condition(it, "Paused")["status"] == "True").unwrap().0
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.kubectl.kill();
        let _ = self.kubectl.wait();
    }
}

fn sarban(namespace: &Namespace, line: &str) -> Result<String, String> {
    let sarban = format!("{}/debug/sarban", std::env::var("CARGO_TARGET_DIR").expect("make sets it"));
    run(&sarban, &Vec::from_iter(line.split(' ').chain(["-n", &namespace.0])), "")
}

/// When the runner logged that it pauses.
fn pause_time(namespace: &Namespace) -> SystemTime {
    let log = namespace.kubectl("logs deployment/orders");
    let entry: Value = log.lines().find(|line| line.contains("pausing, since")).unwrap().parse().unwrap();
    let seconds = run("date", &["--date", text(&entry["time"]), "+%s.%N"], "").unwrap();
    SystemTime::UNIX_EPOCH + Duration::from_secs_f64(seconds.parse().unwrap())
}

/// It measures a delay, so no other test may run beside it.
mod alone {
    use super::*;

    #[test]
    fn an_outage_shows_within_two_seconds_and_clears_while_the_route_stays_ready() {
        let namespace = Namespace::new("outage");
        let billing = |code| {
            let steps = json!([{"setHeader": {"name": "CamelHttpResponseCode", "constant": code}}, {"setBody": {"constant": "charged"}}]);
            route("billing", steps, json!({}))
        };
        namespace.apply(&billing("503"));
        let channel = json!({"deadLetterUri": "file:/tmp/dead", "pauseOnOutage": {"probeInterval": "1s"}});
        namespace.apply(&resource("ErrorHandler", "dead-letters", json!({"deadLetterChannel": channel})));
        // A folder is a durable source. The HTTP route fills it.
        let charge = json!({"id": "charge", "from": {"uri": "file:/tmp/in?delay=100", "steps": [{"to": "http://billing/in"}]}});
        let spec = json!({"errorHandlerRef": "dead-letters", "routes": [{"route": charge}]});
        namespace.apply(&route("orders", json!([{"to": "file:/tmp/in?tempPrefix=."}]), spec));
        namespace.await_running("billing");
        namespace.await_running("orders");

        let watch = Watch::start(&namespace);
        namespace.await_reply("orders", "ping");
        let message = namespace.await_condition("sroute/orders", "Paused=True Outage");
        assert!(
            message.starts_with("Paused since 2") && message.contains("because http://billing/in is down: "),
            "{message}"
        );
        eventually(["False", "True"], || watch.statuses("Paused"));
        let delay = watch.first_paused().duration_since(pause_time(&namespace)).unwrap_or_default();
        eprintln!("Paused turned True after {delay:?}");
        assert!(delay < Duration::from_secs(2), "{delay:?}");
        assert_eq!(health(&namespace.get("sroute/orders")), "Current Healthy");
        assert!(namespace.kubectl("get sroute/orders").contains(" Paused "));
        assert!(sarban(&namespace, "status --failing").is_err());

        namespace.apply(&billing("200"));
        eventually(["False", "True", "False"], || watch.statuses("Paused"));
        assert_eq!(watch.statuses("Ready"), ["True"]);
        let failing = namespace.await_condition("sroute/orders", "MessagesFailing=True AttemptsFailed");
        assert!(failing.contains("failed for 1 message in the last 5m"), "{failing}");
        assert_eq!(namespace.get("sroute/orders")["status"]["messages"]["exhausted"], 0);
        eventually(true, || {
            let events = namespace.events("orders");
            ["Warning Outage", "Normal NotPaused"].iter().all(|event| events.iter().any(|it| it == event))
        });
    }
}

#[test]
fn a_paused_route_keeps_its_pods_and_takes_nothing_while_dead_letters_can_be_replayed() {
    let namespace = Namespace::new("paused");
    let channel = json!({"deadLetterUri": "file:/tmp/dead"});
    namespace.apply(&resource("ErrorHandler", "dead-letters", json!({"deadLetterChannel": channel})));
    let steps = json!([{"validate": {"simple": "${body} != '{{refused}}'"}}, reply("taken")[0]]);
    let spec = json!({"errorHandlerRef": "dead-letters", "properties": {"refused": "bad"}});
    namespace.apply(&route("orders", steps, spec));
    namespace.await_running("orders");
    namespace.await_reply("orders", "taken");
    namespace.post("orders", "bad").unwrap();
    let (first, watch) = (namespace.pods("orders").remove(0), Watch::start(&namespace));
    let takes = |pod: &str| namespace.post_to(&format!("pods/{pod}:8080"), "ping").is_ok();

    assert_eq!(sarban(&namespace, "pause orders").as_deref(), Ok("orders: paused"));
    assert!(!takes(&first));
    assert_eq!(health(&namespace.get("sroute/orders")), "Current Suspended");
    assert!(sarban(&namespace, "status").unwrap().contains("because spec.paused is set"));
    assert_eq!(sarban(&namespace, "resume orders").as_deref(), Ok("orders: resumed"));
    assert!(takes(&first));
    eventually(["False", "True", "False"], || watch.statuses("Paused"));
    assert_eq!(watch.statuses("Ready"), ["True"]);
    assert_eq!(namespace.kubectl(&format!("logs {first}")).matches("loaded orders").count(), 1);

    namespace.edit("sroute/orders", json!({"paused": true, "properties": {"refused": "none"}}));
    namespace.await_running("orders");
    namespace.await_condition("sroute/orders", "Paused=True Requested");
    let replayed = sarban(&namespace, "dead-letters replay --route orders --all");
    assert!(replayed.is_ok(), "{replayed:?}");

    namespace.edit("sroute/orders", json!({"replicas": 2}));
    namespace.await_running("orders");
    let pods = namespace.pods("orders");
    assert!(pods.contains(&first) && pods.len() == 2 && !pods.iter().any(|pod| takes(pod)), "{pods:?}");

    namespace.edit("sroute/orders", json!({"mistake": true}));
    assert_eq!(sarban(&namespace, "resume orders").as_deref(), Ok("orders: resumed"));
    assert!(pods.iter().all(|pod| takes(pod)));
    assert!(sarban(&namespace, "pause absent").unwrap_err().contains("not found"));
}
