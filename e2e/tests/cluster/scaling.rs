//! Scaling by autoscalers and users. Pods that are removed finish their messages first.

use serde_json::json;

use crate::namespace::{Namespace, eventually};
use crate::resources::{reply, route};

#[test]
fn an_autoscaler_owns_replicas_and_a_later_apply_leaves_them() {
    let namespace = Namespace::new("autoscaler");
    let sync = |answer| {
        let orders = route("orders", reply(answer), json!({})).to_string();
        namespace.try_kubectl(&["apply", "--server-side", "-f", "-"], &orders).unwrap();
    };
    sync("old");
    // An autoscaler enforces `minReplicas` even without metrics.
    namespace.apply(&json!({
        "apiVersion": "autoscaling/v2", "kind": "HorizontalPodAutoscaler", "metadata": {"name": "orders"},
        "spec": {
            "scaleTargetRef": {"apiVersion": "sarban.dev/v1alpha1", "kind": "Route", "name": "orders"},
            "minReplicas": 2, "maxReplicas": 3,
        },
    }));
    eventually(2, || namespace.get("sroute/orders")["status"]["readyReplicas"].clone());
    let pods = namespace.pods("orders");

    sync("new");
    namespace.await_running("orders");
    let orders = namespace.get("sroute/orders");
    assert_eq!(orders["spec"]["replicas"], 2);
    assert_eq!(orders["metadata"]["generation"], 3, "made, scaled once, and edited");
    assert_eq!(namespace.pods("orders"), pods);
}

#[test]
fn suspend_and_zero_replicas_let_messages_finish_and_count_them() {
    let namespace = Namespace::new("drain");
    // The delay is longer than the runner's shutdown delay, so the message must be drained.
    let slow =
        json!([{"log": "taken"}, {"delay": {"constant": "8000"}}, {"setBody": {"constant": "finished"}}]);
    let cases = [
        ("suspended", json!({"suspend": true}), "Suspended"),
        ("zero", json!({"replicas": 0}), "ScaledToZero"),
    ];
    std::thread::scope(|threads| {
        for (name, stop, reason) in cases {
            let (namespace, slow, object) = (&namespace, slow.clone(), format!("sroute/{name}"));
            threads.spawn(move || {
                namespace.apply(&route(name, slow, json!({})));
                namespace.await_running(name);
                let pod = namespace.pods(name).remove(0);
                let target = format!("pods/{pod}:8080");
                let request = threads.spawn(move || namespace.post_to(&target, "order"));
                eventually(true, || namespace.kubectl(&format!("logs {pod}")).contains("taken"));
                namespace.edit(&object, stop);
                namespace.await_condition(&object, &format!("Ready=True {reason}"));
                assert_eq!(request.join().unwrap().as_deref(), Ok("finished"));
                assert_eq!(namespace.get(&object)["status"]["messages"]["total"], 1);
            });
        }
    });
}
