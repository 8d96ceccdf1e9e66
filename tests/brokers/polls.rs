//! The guarantees of `pollEnrich`, whatever the store that it polls.

use serde_json::{Value, json};

use crate::contract::await_letters;
use crate::routes::{throw, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

/// Each tick of a timer polls one message. After the first two, the third tick fails and the fourth hangs until the
/// runner is killed. A second runner then gets all that the first has not delivered.
pub fn a_polled_message_stays_until_the_polling_one_has_ended(store: &dyn Store) {
    let bodies = Vec::from_iter((10..18).map(|number| number.to_string().into_bytes()));
    ["polled", "polled_out"].into_iter().for_each(|queue| store.create(queue));
    store.publish("polled", &bodies);
    let routes = |timer: &str, faults: &[Value]| {
        let poll = json!({"pollEnrich": {"constant": store.source("polled")}});
        let steps = [vec![poll], store.first_steps(), faults.to_vec(), vec![to(&store.target("polled_out"))]]
            .concat();
        json!([{"from": {"uri": format!("timer:tick?delay=0&period=10&includeMetadata=true{timer}"), "steps": steps}}])
    };
    let at = |tick: u32, steps: Value| json!({"filter": {"simple": format!("${{exchangeProperty.CamelTimerCounter}} == {tick}"), "steps": steps}});
    let faults = [
        at(3, json!([throw("no")])),
        at(4, json!([{"log": "it hangs"}, {"delay": {"constant": "3600000"}}])),
    ];
    let runner = Runner::start(&routes("&repeatCount=4", &faults), &store.properties());
    eventually("the fourth message hangs", || runner.log().contains("it hangs"));
    let mut arrived = Vec::from_iter(await_letters(store, "polled_out", 2).into_iter().map(|it| it.body));
    assert_eq!(arrived.len(), 2);
    runner.kill();

    let runner = Runner::start(&routes("", &[]), &store.properties());
    eventually("every message has arrived", || {
        arrived.extend(store.take("polled_out").into_iter().map(|it| it.body));
        bodies.iter().all(|body| arrived.contains(body))
    });
    // The next tick waits without end, and must not hold up the stop.
    runner.terminate();
    assert_eq!(store.unacknowledged("polled"), 0);
}
