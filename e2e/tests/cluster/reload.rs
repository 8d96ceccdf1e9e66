//! Edits take effect in running pods, without failing a request or losing a count.

use serde_json::{Value, json};

use crate::namespace::{Namespace, eventually};
use crate::resources::{DEAD_BACKEND, reply, route};

fn set_key(namespace: &Namespace, kind: &str, key: &str, value: &str) {
    let data = if kind == "Secret" { "stringData" } else { "data" };
    namespace
        .apply(&json!({"apiVersion": "v1", "kind": kind, "metadata": {"name": key}, data: {key: value}}));
}

/// The process in each of the Route's pods, which changes if a pod or its container is replaced.
fn processes(namespace: &Namespace) -> String {
    namespace.kubectl("get pods --selector=sarban.dev/route=orders --output=jsonpath={..containerID}")
}

#[test]
fn an_edit_to_a_secret_or_config_map_triggers_a_refresh_of_the_running_pod() {
    let namespace = Namespace::new("rotate");
    set_key(&namespace, "Secret", "token", "t1");
    set_key(&namespace, "ConfigMap", "greeting", "g1");
    let sources = json!([{"secretRef": {"name": "token"}}, {"configMapRef": {"name": "greeting"}}]);
    namespace.apply(&route("orders", reply("{{greeting}} {{token}}"), json!({"propertiesFrom": sources})));
    namespace.await_running("orders");
    let (pod, before) = (format!("pod/{}", namespace.pods("orders")[0]), processes(&namespace));
    let mounts_hash = || namespace.get(&pod)["metadata"]["annotations"]["sarban.dev/mounted"].clone();
    eventually(true, || mounts_hash().is_string());

    for (kind, key, value, answer) in
        [("Secret", "token", "t2", "g1 t2"), ("ConfigMap", "greeting", "g2", "g2 t2")]
    {
        let earlier = mounts_hash();
        set_key(&namespace, kind, key, value);
        // The annotation shows that the operator triggered the refresh. The kubelet alone would take a
        // minute.
        eventually(true, || mounts_hash() != earlier);
        namespace.await_reply("orders", answer);
    }
    assert_eq!(processes(&namespace), before);
}

#[test]
fn an_edit_spares_other_consumers_and_breakers_and_a_label_changes_nothing() {
    let namespace = Namespace::new("spared");
    let policy = json!({"slidingWindowSize": 1, "minimumNumberOfCalls": 1, "waitDurationInOpenState": "1h"});
    let breaker =
        json!({"id": "charge", "resilience4jConfiguration": policy, "steps": [{"to": DEAD_BACKEND}]});
    // A timer that was started anew would fire again.
    let once = json!({"uri": "timer:once?repeatCount=1&delay=0", "steps": [{"circuitBreaker": breaker}]});
    let orders =
        |answer| route("orders", reply(answer), json!({"routes": [{"route": {"id": "once", "from": once}}]}));
    namespace.apply(&orders("old"));
    namespace.await_running("orders");
    namespace.await_condition("sroute/orders", "CircuitOpen=True Open");
    let status = || namespace.get("sroute/orders")["status"].clone();
    let (before, breakers) = (processes(&namespace), status()["circuitBreakers"].clone());

    namespace.apply(&orders("new"));
    namespace.await_running("orders");
    assert_eq!(namespace.post("orders", "ping").as_deref(), Ok("new"));
    assert_eq!(status()["circuitBreakers"], breakers);

    let children = "get deployment/orders configmap/orders-bundle service/orders";
    let versions =
        || namespace.kubectl(&format!("{children} --output=jsonpath={{..metadata.resourceVersion}}"));
    let unlabelled = versions();
    namespace.kubectl("label sroute/orders team=sales");
    namespace.kubectl("annotate sroute/orders note=moved");
    // Once this edit, which affects no owned object, is observed, the operator has seen the labels too.
    namespace.edit("sroute/orders", json!({"statusWindow": "1m"}));
    namespace.await_running("orders");
    assert_eq!((versions(), processes(&namespace)), (unlabelled, before));

    namespace.edit("sroute/orders", json!({"suspend": true}));
    namespace.await_condition("sroute/orders", "Ready=True Suspended");
    assert_eq!(status()["messages"]["total"], 2, "one tick and one request");
}

mod alone {
    use super::*;
    use crate::installation::{self, Installation, leader};
    use crate::resources::resource;

    fn total(namespace: &Namespace) -> Value {
        namespace.get("sroute/orders")["status"]["messages"]["total"].clone()
    }

    /// A Route that posts to `orders` over keep-alive connections, never retries, and logs each outcome.
    fn caller() -> Value {
        let call = json!([
            {"setBody": {"constant": "order"}},
            {"log": "sending"},
            {"to": "http://orders/in?httpMethod=POST"},
            {"log": "answered ${body}."},
        ]);
        let timer =
            |name| json!({"route": {"from": {"uri": format!("timer:{name}?period=40"), "steps": call}}});
        resource("Route", "caller", json!({"routes": [timer("a"), timer("b")]}))
    }

    #[test]
    fn under_load_edits_a_rotation_a_roll_and_a_lost_leader_fail_no_request_and_miss_no_count() {
        let namespace = Namespace::new("steady");
        let log = || namespace.kubectl("logs deployment/caller");
        let await_answer = |answer: &str| eventually(true, || log().contains(&format!("answered {answer}.")));
        set_key(&namespace, "Secret", "token", "old");
        let spec = json!({"replicas": 2, "properties": {"edit": 0}, "propertiesFrom": [{"secretRef": {"name": "token"}}]});
        namespace.apply(&route("orders", reply("{{edit}} {{token}}"), spec));
        namespace.await_running("orders");
        let first = processes(&namespace);
        // The Service becomes reachable a moment after its pods are ready, so probe it before starting the
        // caller.
        let probe = json!({"uri": "timer:probe?period=200", "steps": [{"to": "http://orders/absent"}]});
        namespace.apply(&resource("Route", "caller", json!({"from": probe})));
        eventually(true, || {
            namespace.get("sroute/caller")["status"]["lastFailure"].to_string().contains("404")
        });
        namespace.apply(&caller());
        await_answer("0 old");

        for edit in 1..=20 {
            namespace.edit("sroute/orders", json!({"properties": {"edit": edit}}));
            await_answer(&format!("{edit} old"));
        }
        set_key(&namespace, "Secret", "token", "new");
        await_answer("20 new");
        assert_eq!(processes(&namespace), first);

        // Delete the leader in the middle of the rollout, while the final counts of old pods are not yet
        // stored.
        let old_pods = namespace.pods("orders");
        namespace.edit("sroute/orders", json!({"pod": {"labels": {"rolled": "yes"}}}));
        eventually(true, || {
            !namespace.kubectl("get pods --output=jsonpath={..deletionTimestamp}").is_empty()
        });
        let lost = leader();
        installation::kubectl(&format!("delete pod/{lost} --force --grace-period=0")).unwrap();
        namespace.await_running("orders");
        eventually(false, || namespace.pods("orders").iter().any(|pod| old_pods.contains(pod)));
        assert_ne!(leader(), lost);

        let silent = json!({"uri": "direct:silent", "steps": [{"log": "never"}]});
        namespace.apply(&resource("Route", "caller", json!({"from": silent})));
        namespace.await_running("caller");
        namespace.edit("sroute/orders", json!({"suspend": true}));
        namespace.await_condition("sroute/orders", "Ready=True Suspended");
        let log = log();
        let [sent, answered] = ["\"sending\"", "\"answered "].map(|words| log.matches(words).count());
        let last_error = log.lines().rfind(|line| line.contains("ERROR"));
        assert_eq!(answered, sent, "{last_error:?}");
        assert_eq!(total(&namespace), sent);
        println!("{sent} requests were sent, answered and counted");
    }

    #[test]
    fn a_stopped_pod_keeps_its_last_counts_until_an_operator_is_back() {
        let namespace = Namespace::new("hand-over");
        namespace.apply(&route("orders", reply("pong"), json!({})));
        namespace.await_running("orders");
        let pod = namespace.pods("orders").remove(0);
        let absent = Installation::with(&["--set", "replicas=0"]);
        eventually(Ok(String::new()), || installation::kubectl("get pods --output=name"));
        for _ in 0..3 {
            assert_eq!(namespace.post_to(&format!("pods/{pod}:8080"), "ping").as_deref(), Ok("pong"));
        }
        namespace.kubectl(&format!("delete pod/{pod} --wait=false"));
        let status = format!("get --raw /api/v1/namespaces/{}/pods/{pod}:9090/proxy/status", namespace.0);
        eventually(true, || namespace.kubectl(&status).contains("Stopped"));
        assert_eq!(total(&namespace), 0);

        drop(absent);
        eventually(false, || namespace.pods("orders").contains(&pod));
        assert_eq!(total(&namespace), 3);
    }
}
