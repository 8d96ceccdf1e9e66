//! What a Route's pods are given, how many there are, and why they do not start.

use serde_json::{Value, json};

use crate::installation;
use crate::namespace::{Namespace, eventually, operator_namespace};
use crate::resources::{reply, resource, route};

#[test]
fn properties_and_files_are_mounted_and_only_the_runner_reads_a_secret() {
    let namespace = Namespace::new("mounts");
    namespace.kubectl("create configmap settings --from-literal=greeting=hello");
    // Call the API server, because its certificate can only be verified with a mounted file.
    let steps = json!([
        {"setHeader": {"name": "CamelHttpPath", "constant": "/livez"}},
        {"to": "https://kubernetes.default.svc?bridgeEndpoint=true&httpMethod=GET&trustedCertificates=ca.crt"},
        {"setBody": {"simple": "{{greeting}} {{password}} {{env:TEAM}} ${body}"}},
    ]);
    let spec = json!({
        "propertiesFrom": [{"configMapRef": {"name": "settings"}}, {"secretRef": {"name": "login"}}],
        "files": [{"configMapRef": {"name": "kube-root-ca.crt"}}],
        "pod": {"env": [{"name": "TEAM", "value": "sales"}]},
    });
    namespace.apply(&route("orders", steps, spec));
    eventually(true, || {
        let message = namespace.await_condition("sroute/orders", "Reconciling=True ReferenceNotFound");
        message.contains(r#"secret "login" not found"#)
    });

    namespace.kubectl("create secret generic login --from-literal=password=hunter2");
    namespace.await_reply("orders", "hello hunter2 sales ok");
    namespace.await_running("orders");
    let runner = &namespace.get("deployment/orders")["spec"]["template"]["spec"]["containers"][0];
    assert_eq!(
        runner["resources"],
        json!({"requests": {"cpu": "5m", "memory": "32Mi"}}),
        "as the chart's values say"
    );
    let operator = format!("--as=system:serviceaccount:{}:sarban", operator_namespace());
    let may = |verb, kind| namespace.try_kubectl(&["auth", "can-i", verb, kind, &operator], "").is_ok();
    assert_eq!([may("list", "pods"), may("list", "secrets"), may("get", "secrets")], [true, false, false]);

    // The operator cannot know that the Secret lacks this key.
    namespace.edit("sroute/orders", json!({"from": {"steps": reply("{{passphrase}}")}}));
    let message = namespace.await_condition("sroute/orders", "Stalled=True LoadFailed");
    assert!(message.contains("passphrase"), "{message}");
    assert_eq!(namespace.post("orders", "ping").as_deref(), Ok("hello hunter2 sales ok"));

    let fail = json!([{"throwException": {"exceptionType": "java.io.IOException", "message": "refused {{password}}"}}]);
    namespace.edit("sroute/orders", json!({"from": {"steps": fail}}));
    eventually(true, || namespace.post("orders", "ping").is_err());
    assert!(
        namespace
            .await_condition("sroute/orders", "MessagesFailing=True AttemptsFailed")
            .contains("refused xxxxxx")
    );
    eventually(true, || namespace.kubectl("get events --output=json").contains("refused xxxxxx"));
    for view in ["get sroute,configmaps,deployments,events --output=json", "logs deployment/orders"] {
        assert!(!namespace.kubectl(view).contains("hunter2"), "{view}");
    }
}

#[test]
fn kubectl_scale_and_suspend_set_the_number_of_pods_even_while_the_spec_is_invalid() {
    let namespace = Namespace::new("scale");
    let ready = || namespace.get("sroute/orders")["status"]["readyReplicas"].clone();
    namespace.apply(&route("orders", reply("pong"), json!({})));
    namespace.kubectl("scale sroute/orders --replicas=2");
    namespace.await_running("orders");
    assert_eq!(ready(), 2);
    let scale = namespace.get("sroute/orders --subresource=scale");
    assert_eq!(scale["status"], json!({"replicas": 2, "selector": "sarban.dev/route=orders"}));

    namespace.edit("sroute/orders", json!({"suspend": true, "mistake": true}));
    eventually(0, || namespace.pods("orders").len());
    namespace.edit("sroute/orders", json!({"suspend": null, "mistake": null}));
    namespace.await_running("orders");
    assert_eq!(ready(), 2);

    namespace.kubectl("scale sroute/orders --replicas=0");
    namespace.await_condition("sroute/orders", "Ready=True ScaledToZero");
    eventually(0, || namespace.pods("orders").len());
}

#[test]
fn ready_gives_the_real_cause_when_pods_cannot_start() {
    let namespace = Namespace::new("causes");
    namespace.apply(&route("homeless", reply(""), json!({"pod": {"nodeSelector": {"no-node": "has-this"}}})));
    namespace.apply(&route("refused", reply(""), json!({"pod": {"serviceAccountName": "absent"}})));
    namespace.apply(&route(
        "crashing",
        reply(""),
        json!({"pod": {"resources": {"limits": {"memory": "1Mi"}}}}),
    ));

    let unschedulable = namespace.await_condition("sroute/homeless", "Ready=False Unschedulable");
    assert!(unschedulable.contains("node affinity/selector"), "{unschedulable}");
    let refused = namespace.await_condition("sroute/refused", "Ready=False PodsRefused");
    assert!(refused.contains(r#"serviceaccount "absent" not found"#), "{refused}");
    // Runtimes differ in how far a container gets with so little memory.
    eventually(true, || {
        let row = namespace.kubectl("get sroute/crashing --output=wide");
        row.contains("CrashLoop") || row.contains("PodNotStarted")
    });
}

#[test]
fn a_route_that_does_not_listen_may_have_the_longest_name() {
    let namespace = Namespace::new("long-name");
    let name = ["a".repeat(126), "b".repeat(126)].join(".");
    namespace.apply(&resource(
        "Route",
        &name,
        json!({"from": {"uri": "timer:once?repeatCount=1", "steps": [{"log": "tick"}]}}),
    ));
    namespace.await_running(&name);
    eventually(1, || namespace.get(&format!("sroute/{name}"))["status"]["messages"]["total"].clone());
    eventually(true, || namespace.events(&name).iter().any(|it| it == "Normal Running"));
}

#[test]
fn an_image_of_ones_own_runs_and_is_trusted_to_provide_what_it_names() {
    let namespace = Namespace::new("own-image");
    let image_of =
        |deployment: Value| deployment["spec"]["template"]["spec"]["containers"][0]["image"].clone();
    // Use the operator's image as the custom one. It has no `ledger:` scheme.
    let image = image_of(installation::get("deployment/sarban"));
    namespace.apply(&route("orders", reply("pong"), json!({"pod": {"image": image}})));
    namespace.await_reply("orders", "pong");
    let pods = namespace.pods("orders");

    namespace.edit("sroute/orders", json!({"from": {"steps": [{"to": "ledger:main"}]}}));
    namespace.await_condition("sroute/orders", "Stalled=True InvalidSpec");
    namespace.edit("sroute/orders", json!({"pod": {"provides": {"schemes": ["ledger"]}}}));
    let message = namespace.await_condition("sroute/orders", "Stalled=True LoadFailed");
    assert!(message.contains("ledger"), "{message}");
    assert_eq!(namespace.pods("orders"), pods);

    namespace.edit("sroute/orders", json!({"pod": {"image": "localhost/absent:1"}}));
    namespace.await_condition("sroute/orders", "Ready=False ImageUnavailable");
    assert_eq!(image_of(namespace.get("deployment/orders")), "localhost/absent:1");
    assert_eq!(namespace.post("orders", "ping").as_deref(), Ok("pong"));
}

#[test]
fn a_runner_has_as_many_threads_as_its_cpu_limit() {
    let namespace = Namespace::new("threads");
    let resources = json!({"requests": {"cpu": "10m"}, "limits": {"cpu": "1"}});
    namespace.apply(&route("orders", reply("pong"), json!({"pod": {"resources": resources}})));
    namespace.await_running("orders");
    let log = namespace.kubectl("logs deployment/orders");
    let mut entries = log.lines().filter_map(|line| line.parse::<Value>().ok());
    let started = entries.find(|entry| entry["message"] == "started").expect(&log);
    assert_eq!(started["threads"], 1, "{started}");
}
