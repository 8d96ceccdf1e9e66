//! The resources that the tests apply.

use serde_json::{Value, json};

/// Nothing listens there in a runner's pod, so each call is refused at once.
pub const DEAD_BACKEND: &str = "http://127.0.0.1:1/charge?bridgeEndpoint=true";

pub fn resource(kind: &str, name: &str, spec: Value) -> Value {
    json!({"apiVersion": "sarban.dev/v1alpha1", "kind": kind, "metadata": {"name": name}, "spec": spec})
}

/// Serves `/in` with these steps. `more` holds the rest of its spec.
pub fn route(name: &str, steps: Value, mut more: Value) -> Value {
    more["from"] = json!({"uri": "platform-http:/in", "steps": steps});
    resource("Route", name, more)
}

/// Steps that answer with a Simple expression.
pub fn reply(simple: &str) -> Value {
    json!([{"setBody": {"simple": simple}}])
}

pub fn dead_letters(redeliveries: u32) -> Value {
    let policy = json!({"maximumRedeliveries": redeliveries, "redeliveryDelay": "10ms"});
    let channel =
        json!({"deadLetterUri": "direct:park", "onRedeliveryRef": "note", "redeliveryPolicy": policy});
    // As in Camel, a dead letter no longer has the `CamelRedeliveryCounter` header, so copy it.
    let note = json!({"setHeader": {"name": "redeliveries", "simple": "${header.CamelRedeliveryCounter}"}});
    let beans = json!([{"name": "note", "steps": [note]}]);
    resource("ErrorHandler", "dead-letters", json!({"deadLetterChannel": channel, "beans": beans}))
}

/// The Route `orders`, which calls [`DEAD_BACKEND`] under [`dead_letters`] and answers "parked after N".
pub fn failing_orders(replicas: u32) -> Value {
    let park = json!({"uri": "direct:park", "steps": reply("parked after ${header.redeliveries}")});
    let spec = json!({"errorHandlerRef": "dead-letters", "replicas": replicas, "routes": [{"route": {"id": "park", "from": park}}]});
    route("orders", json!([{"to": DEAD_BACKEND}]), spec)
}
