//! The pieces of Camel YAML that the shared tests build their routes from.

use serde_json::{Value, json};

use crate::store::Store;

/// A route that consumes `queue` and is named after it. `handler` may be null.
pub fn consuming(store: &dyn Store, queue: &str, handler: &Value, steps: &[Value]) -> Value {
    let steps = [&store.first_steps(), steps].concat();
    let mut route = json!({"id": queue, "from": {"uri": store.source(queue), "steps": steps}});
    if !handler.is_null() {
        route["errorHandler"] = handler.clone();
    }
    json!({"route": route})
}

pub fn dead_letter_channel(uri: &str, redeliveries: u32, delay: &str) -> Value {
    let policy = json!({"maximumRedeliveries": redeliveries, "redeliveryDelay": delay});
    json!({"deadLetterChannel": {"deadLetterUri": uri, "redeliveryPolicy": policy}})
}

pub fn to(uri: &str) -> Value {
    json!({"to": {"uri": uri}})
}

pub fn throw(message: &str) -> Value {
    json!({"throwException": {"exceptionType": "java.io.IOException", "message": message}})
}

/// Serves [`Runner::control`](crate::runner::Runner::control).
pub fn control_bus() -> Value {
    let command = json!({"toD": "controlbus:route?routeId=${header.route}&action=${header.action}"});
    json!({"from": {"uri": "platform-http:/control", "steps": [command]}})
}
