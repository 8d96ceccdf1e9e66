//! The built-in Kamelets of the brokers. Each connector's tests give the URIs.

use serde_json::{Value, json};

use crate::dead_letters::fixture::Fixture;
use crate::queues::numbers;
use crate::routes::dead_letter_channel;
use crate::runner::Runner;
use crate::store::Store;

const QUEUE: &str = "kamelet_in";
pub const DEAD: &str = "kamelet_dead";

/// `source` consumes [`QUEUE`], `first_steps` take the payload out of its message, and `dead` adds to [`DEAD`].
pub fn a_source_keeps_unfinished_messages_and_its_letters_replay(
    store: &dyn Store,
    source: &str,
    first_steps: &[Value],
    dead: &str,
) {
    [QUEUE, DEAD].into_iter().for_each(|queue| store.create(queue));
    store.publish(QUEUE, &numbers(3));
    let fixture = Fixture::new(store.properties());
    let wrap = json!({"to": {"uri": "kamelet:set-body-action", "parameters": {"value": "<${body}>"}}});
    let steps = [first_steps, &[wrap, fixture.to_backend()]].concat();
    let routes = |redeliveries| {
        let handler = dead_letter_channel(dead, redeliveries, "1h");
        json!([{"route": {"id": "orders", "errorHandler": handler, "from": {"uri": source, "steps": steps}}}])
    };

    let waiting = Runner::start(&routes(1), &store.properties());
    waiting.await_count("failures", 1);
    waiting.terminate();

    fixture.write(&routes(0));
    fixture.fail(3);
    assert_eq!(fixture.letters().len(), 3);
    fixture.start_backend();
    assert_eq!(fixture.json("replay --all", 0)["removed"], 3);
    assert_eq!(fixture.arrived(), ["<0>", "<1>", "<2>"]);
    assert_eq!(store.unacknowledged(QUEUE), 0);
}
