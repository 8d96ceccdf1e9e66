//! Applying, editing and deleting.

use serde_json::json;

use crate::namespace::{Namespace, eventually, text};
use crate::resources::{dead_letters, failing_orders, reply, resource, route};

#[test]
fn the_three_resources_can_be_applied_in_any_order() {
    let clause = json!({"exception": ["java.io.IOException"], "handled": {"constant": "true"}, "steps": reply("mended ${body}")});
    let throw = json!([{"throwException": {"exceptionType": "java.io.IOException", "message": "down"}}]);
    let resources = [
        resource("ErrorHandler", "dead-letters", json!({"deadLetterChannel": {"deadLetterUri": "log:dead"}})),
        resource("RouteConfiguration", "mend-io", json!({"onException": [clause]})),
        route("orders", throw, json!({"errorHandlerRef": "dead-letters", "routeConfigurationId": "mend-*"})),
    ];
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let namespaces = orders.map(|order| {
        let namespace = Namespace::new(&format!("order-{}{}{}", order[0], order[1], order[2]));
        order.iter().for_each(|index| namespace.apply(&resources[*index]));
        namespace
    });
    for namespace in &namespaces {
        namespace.await_running("orders");
        namespace.await_reply("orders", "mended ping");
        assert_eq!(namespace.kstatus("sroute/orders"), "Current");
        assert_eq!(
            namespace.get("sroute/orders")["status"]["routes"],
            json!([{"id": "orders", "configurations": ["mend-io"], "errorHandler": "dead-letters"}])
        );
        for policy in ["shandler/dead-letters", "srconfig/mend-io"] {
            namespace.await_condition(policy, "Ready=True Valid");
            eventually(json!(["orders"]), || namespace.get(policy)["status"]["routes"].clone());
        }
    }
}

#[test]
fn editing_the_handler_changes_the_route_and_a_broken_edit_does_not() {
    let namespace = Namespace::new("edit-handler");
    namespace.apply(&dead_letters(1));
    namespace.apply(&failing_orders(1));
    namespace.await_running("orders");
    namespace.await_reply("orders", "parked after 1");
    let pods = namespace.pods("orders");

    namespace.apply(&dead_letters(2));
    namespace.await_reply("orders", "parked after 2");
    namespace.await_running("orders");
    let bundle = || namespace.get("configmap/orders-bundle")["data"].clone();
    let good = bundle();

    let broken =
        json!({"deadLetterChannel": {"redeliveryPolicy": {"maximumRedeliveries": 5, "redeliveryDelays": 1}}});
    namespace.edit("shandler/dead-letters", broken);
    for object in ["shandler/dead-letters", "sroute/orders"] {
        let message = namespace.await_condition(object, "Stalled=True InvalidSpec");
        assert!(
            message.starts_with("ErrorHandler/dead-letters: spec.deadLetterChannel.redeliveryPolicy"),
            "{message}"
        );
        assert!(message.contains("did you mean `redeliveryDelay`?"), "{message}");
    }
    assert_eq!(bundle(), good);
    assert_eq!(namespace.post("orders", "ping").as_deref(), Ok("parked after 2"));

    namespace.edit(
        "shandler/dead-letters",
        json!({"deadLetterChannel": {"redeliveryPolicy": {"redeliveryDelays": null}}}),
    );
    namespace.await_reply("orders", "parked after 5");
    namespace.await_running("orders");
    assert_eq!(namespace.pods("orders"), pods, "every edit was loaded in place");
}

#[test]
fn editing_a_configuration_reaches_every_route_that_uses_it() {
    let namespace = Namespace::new("edit-configuration");
    let configuration = |answer| {
        let clause = json!({"exception": ["java.lang.Exception"], "handled": {"constant": "true"}, "steps": reply(answer)});
        resource("RouteConfiguration", "everyone", json!({"default": true, "onException": [clause]}))
    };
    let throw = json!([{"throwException": {"exceptionType": "java.io.IOException", "message": "down"}}]);
    for name in ["a", "b"] {
        namespace.apply(&route(name, throw.clone(), json!({})));
    }
    for answer in ["first", "second"] {
        namespace.apply(&configuration(answer));
        namespace.await_reply("a", answer);
        namespace.await_reply("b", answer);
    }
    assert_eq!(namespace.get("srconfig/everyone")["status"]["routes"], json!(["a", "b"]));
    namespace.kubectl("delete sroute/a");
    eventually(json!(["b"]), || namespace.get("srconfig/everyone")["status"]["routes"].clone());
}

#[test]
fn a_route_keeps_its_objects_as_they_should_be_and_takes_them_along_when_deleted() {
    let namespace = Namespace::new("ownership");
    let owned = |kinds| namespace.kubectl(&format!("get {kinds} --selector=sarban.dev/route --output=name"));
    let orders = route("orders", reply("pong"), json!({}));
    namespace.apply(&orders);
    namespace.await_running("orders");
    let all = "configmap/orders-bundle\ndeployment.apps/orders\nservice/orders";
    assert_eq!(owned("configmaps,deployments,services"), all);

    namespace.kubectl("delete service/orders");
    namespace.edit("deployment/orders", json!({"revisionHistoryLimit": 7}));
    eventually(all, || owned("configmaps,deployments,services"));
    eventually(1, || namespace.get("deployment/orders")["spec"]["revisionHistoryLimit"].clone());

    namespace.edit("sroute/orders", json!({"from": {"uri": "direct:in"}}));
    eventually("", || owned("services"));
    namespace.apply(&orders);
    namespace.await_reply("orders", "pong");

    namespace.kubectl("delete sroute/orders");
    eventually("", || owned("configmaps,deployments,replicasets,services,pods"));
}

#[test]
fn an_idle_route_is_not_written_to() {
    let namespace = Namespace::new("idle");
    namespace.apply(&route("orders", reply("pong"), json!({})));
    namespace.await_running("orders");
    let version = || text(&namespace.get("sroute/orders")["metadata"]["resourceVersion"]).to_owned();
    let before = version();
    // Longer than the operator ever delays a write of counts.
    std::thread::sleep(std::time::Duration::from_secs(12));
    assert_eq!(version(), before);
}
