//! A Pipe that `sarban import` has made a Route.

use serde_json::{Value, json};

use crate::namespace::{Namespace, eventually, run};

#[test]
fn an_imported_pipe_runs_its_kamelets_and_keeps_its_dead_letters() {
    let namespace = Namespace::new("pipe");
    let sarban = format!("{}/debug/sarban", std::env::var("CARGO_TARGET_DIR").expect("make sets it"));
    let imported =
        run(&sarban, &["import", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cluster/pipe.yaml")], "");
    namespace.try_kubectl(&["apply", "-f", "-"], &imported.unwrap()).unwrap();
    namespace.await_running("orders");
    namespace.await_reply("orders", "billed ping");
    (0..3).for_each(|_| drop(namespace.post("orders", "bad").unwrap()));

    let status = || namespace.get("sroute/orders")["status"].take();
    eventually(json!([4, 3, 3]), || {
        let counts = status()["messages"].take();
        json!([counts["total"], counts["redeliveries"], counts["deadLettered"]])
    });
    assert_eq!(status()["lastFailure"]["routeId"], "orders.billing-sink");

    let list = ["dead-letters", "list", "-o", "json", "--route", "orders", "-n", &namespace.0];
    let list: Value = run(&sarban, &list, "").unwrap().parse().unwrap();
    let record = &list["letters"][0]["record"];
    assert_eq!(
        json!([list["total"], record["routeId"], record["step"]]),
        json!([3, "orders.billing-sink", "accept"])
    );
}
