//! Records that are unfinished at a stop or a reload.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::SHARED as BROKER;
use super::broker::text_of;
use crate::routes::{consuming, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

#[test]
fn a_stop_commits_no_record_whose_copy_is_still_in_seda() {
    ["sd", "sd_out"].iter().for_each(|topic| BROKER.create(topic));
    let bodies = Vec::from_iter((0..1000).map(|number| number.to_string()));
    BROKER.write_to("sd", 0, &bodies);
    let start = |variables, delay: &str| {
        let work = json!({"from": {"uri": "seda:work", "steps": [{"delay": {"constant": delay}}, to("kafka:sd_out")]}});
        let routes =
            json!([consuming(&*BROKER, "sd", &Value::Null, &[to("seda:work?blockWhenFull=true")]), work]);
        Runner::start_with(variables, &routes, &BROKER.properties())
    };

    // The copies need far longer than the runner has for its stop.
    let mut slow = start(&[("SARBAN_SHUTDOWN_TIMEOUT", "1s")], "100");
    slow.await_count("total", 400);
    let mut arrived = BROKER.await_records("sd_out", 3);
    slow.signal("TERM");
    slow.await_exit();
    arrived.extend(BROKER.read("sd_out"));
    let committed = BROKER.committed("sd")[0] as usize;
    assert!((1..=arrived.len()).contains(&committed), "{committed} committed, {} arrived", arrived.len());

    let _fast = start(&[], "0");
    eventually("all is committed", || BROKER.unacknowledged("sd") == 0);
    arrived.extend(BROKER.read("sd_out"));
    assert_eq!(
        BTreeSet::from_iter(arrived.iter().map(text_of)),
        BTreeSet::from_iter(bodies.iter().map(String::as_str))
    );
}

#[test]
fn a_reload_reaches_a_record_that_waits_for_a_retry() {
    ["rl", "rl_out"].iter().for_each(|topic| BROKER.create(topic));
    BROKER.write_to("rl", 0, &["a", "b", "c"]);
    let refuse = json!({"setHeader": {"name": "CamelHttpResponseCode", "constant": "401"}});
    let check =
        json!({"filter": {"simple": "${header.Authorization} != 'Bearer new-token'", "steps": [refuse]}});
    let backend = Runner::start(&json!([{"from": {"uri": "platform-http:/charge", "steps": [check]}}]), &[]);
    let routes = |token: &str| {
        let policy = json!({"maximumRedeliveries": -1, "redeliveryDelay": "100"});
        let charge = to(&format!("http://{}/charge?authBearerToken={token}", backend.routes_address()));
        let handler = json!({"defaultErrorHandler": {"redeliveryPolicy": policy}});
        json!([consuming(&*BROKER, "rl", &handler, &[charge, to("kafka:rl_out?partitionKey=0")])])
    };

    let runner = Runner::start(&routes("old-token"), &BROKER.properties());
    runner.await_count("redeliveries", 2);
    runner.replace_routes(&routes("new-token"));
    assert_eq!(Vec::from_iter(BROKER.await_records("rl_out", 3).iter().map(text_of)), ["a", "b", "c"]);
    runner.terminate();
    assert_eq!(BROKER.unacknowledged("rl"), 0);
}
