//! The guarantees that every consumer of a durable source must keep, whatever the store.

use std::collections::BTreeSet;
use std::time::Duration;

use serde_json::{Value, json};

use crate::routes::{consuming, control_bus, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::store::{Letter, Store};

/// How long to wait, so that a wrong acknowledgement would have reached the store.
const ACKNOWLEDGEMENT_WAIT: Duration = Duration::from_millis(1500);

pub fn holds_for(store: &dyn Store) {
    an_unfinished_message_stays_with_its_source(store);
    copies_finish_side_by_side_and_a_failed_one_comes_again(store);
    copies_that_outlast_a_shutdown_come_again(store);
    a_reload_reaches_a_message_that_waits_for_a_retry(store);
    a_suspended_or_stopped_route_takes_nothing(store);
    any_body_arrives_whole(store);
    crate::polls::a_polled_message_stays_until_the_polling_one_has_ended(store);
    an_outage_shows_and_passes(store);
}

/// Waits for `count` letters, and returns them sorted from shortest to longest.
pub fn await_letters(store: &dyn Store, queue: &str, count: usize) -> Vec<Letter> {
    let mut letters = Vec::new();
    eventually(&format!("{count} messages are in `{queue}`"), || {
        letters.extend(store.take(queue));
        letters.len() >= count
    });
    letters.sort_by(|one, other| (one.body.len(), &one.body).cmp(&(other.body.len(), &other.body)));
    letters
}

fn an_unfinished_message_stays_with_its_source(store: &dyn Store) {
    let note = |queue: &str| json!({"log": {"message": format!("reached <{queue}>")}});
    let hang = json!({"delay": {"constant": "3600000"}});
    let channel = |uri| dead_letter_channel(uri, 0, "0");
    // Each queue with its handler, its steps, and how often its message must be seen.
    let cases = [
        ("in_route", Value::Null, vec![note("in_route"), hang.clone()], 1),
        ("unhandled", Value::Null, vec![note("unhandled"), throw("no")], 2),
        ("in_dead_letter", channel("direct:slow"), vec![throw("no")], 1),
        ("copy_in_a_queue", Value::Null, vec![to("seda:stuck")], 1),
        ("copy_in_a_wire_tap", Value::Null, vec![json!({"wireTap": "direct:tapped"})], 1),
        ("dead_letter_fails", channel("direct:broken"), vec![throw("no")], 2),
    ];
    let mut routes = vec![
        json!({"from": {"uri": "seda:stuck", "steps": [note("copy_in_a_queue"), hang]}}),
        json!({"from": {"uri": "direct:tapped", "steps": [note("copy_in_a_wire_tap"), hang]}}),
        json!({"from": {"uri": "direct:slow", "steps": [note("in_dead_letter"), hang]}}),
        json!({"from": {"uri": "direct:broken", "steps": [note("dead_letter_fails"), throw("down")]}}),
    ];
    for (queue, handler, steps, _) in &cases {
        store.create(queue);
        store.publish(queue, &[queue.as_bytes().into()]);
        routes.push(consuming(store, queue, handler, steps));
    }
    let runner = Runner::start(&routes.into(), &store.properties());
    for (queue, _, _, times) in &cases {
        let seen = || runner.log().matches(&format!("reached <{queue}>")).count() >= *times;
        eventually(&format!("the message of `{queue}` was delivered {times} times"), seen);
    }
    std::thread::sleep(ACKNOWLEDGEMENT_WAIT);
    assert_eq!(runner.get("/readyz").0, 200, "failing messages must not make a runner unready");
    assert_eq!(runner.count("dropped"), 0);
    runner.kill();

    let queues = cases.map(|(queue, ..)| queue);
    store.create("rescued");
    let routes = queues.map(|queue| consuming(store, queue, &Value::Null, &[to(&store.target("rescued"))]));
    let runner = Runner::start(&json!(routes), &store.properties());
    let rescued = await_letters(store, "rescued", queues.len());
    let mut expected = queues;
    expected.sort_by_key(|queue| (queue.len(), *queue));
    assert_eq!(Vec::from_iter(rescued.iter().map(|it| String::from_utf8_lossy(&it.body))), expected);
    runner.terminate();
    assert_eq!(queues.map(|queue| store.unacknowledged(queue)), [0; 6]);
}

/// The queue's route starts only when all ten copies wait in it, so the consumer must have gone on without them.
fn copies_finish_side_by_side_and_a_failed_one_comes_again(store: &dyn Store) {
    let bodies = Vec::from_iter((0..10).map(|number| number.to_string().into_bytes()));
    ["queued", "dequeued"].into_iter().for_each(|queue| store.create(queue));
    store.publish("queued", &bodies);
    // The throttle lets only the first copy through to the failure.
    let once = json!({"throttle": {"constant": "1", "timePeriodMillis": "1h", "rejectExecution": true}});
    let fail_once = json!({"doTry": {
        "steps": [once, throw("the first copy fails")],
        "doCatch": [{"exception": "org.apache.camel.processor.ThrottlerRejectedExecutionException"}],
    }});
    let work = json!({"uri": "seda:work", "steps": [fail_once, to(&store.target("dequeued"))]});
    let routes = json!([
        consuming(store, "queued", &Value::Null, &[to("seda:work")]),
        {"route": {"id": "worker", "autoStartup": false, "from": work}},
        control_bus(),
    ]);
    let runner = Runner::start(&routes, &store.properties());
    runner.await_count("total", bodies.len());
    runner.control("start", "worker");
    let arrived = await_letters(store, "dequeued", bodies.len());
    assert!(arrived.iter().map(|letter| &letter.body).eq(&bodies), "{arrived:?}");
    assert_eq!(runner.count("failed"), 1);
    runner.terminate();
    assert_eq!(store.unacknowledged("queued"), 0);
}

/// The first three copies get through, and the rest are still in the queue when the shutdown timeout ends.
fn copies_that_outlast_a_shutdown_come_again(store: &dyn Store) {
    let bodies = Vec::from_iter((10..30).map(|number| number.to_string().into_bytes()));
    ["shut_down", "worked_off"].into_iter().for_each(|queue| store.create(queue));
    store.publish("shut_down", &bodies);
    let routes = |each_hour: &str| {
        let throttle = json!({"throttle": {"constant": each_hour, "timePeriodMillis": "1h"}});
        json!([
            consuming(store, "shut_down", &Value::Null, &[to("seda:work?blockWhenFull=true")]),
            {"from": {"uri": "seda:work", "steps": [throttle, to(&store.target("worked_off"))]}},
        ])
    };
    let mut runner =
        Runner::start_with(&[("SARBAN_SHUTDOWN_TIMEOUT", "1s")], &routes("3"), &store.properties());
    let mut arrived =
        BTreeSet::from_iter(await_letters(store, "worked_off", 3).into_iter().map(|it| it.body));
    runner.await_count("total", bodies.len());
    runner.signal("TERM");
    runner.await_exit();

    let runner = Runner::start(&routes("100"), &store.properties());
    eventually("every message has arrived", || {
        arrived.extend(store.take("worked_off").into_iter().map(|letter| letter.body));
        arrived.iter().eq(&bodies)
    });
    runner.terminate();
    assert_eq!(store.unacknowledged("shut_down"), 0);
}

fn a_reload_reaches_a_message_that_waits_for_a_retry(store: &dyn Store) {
    let bodies = [b"1".to_vec(), b"2".to_vec(), b"3".to_vec()];
    ["retried", "mended"].into_iter().for_each(|queue| store.create(queue));
    store.publish("retried", &bodies);
    let policy = json!({"maximumRedeliveries": -1, "redeliveryDelay": "100"});
    let forever = json!({"defaultErrorHandler": {"redeliveryPolicy": policy}});
    let routes = |step| json!([consuming(store, "retried", &forever, &[step])]);
    let runner = Runner::start(&routes(throw("the token is wrong")), &store.properties());
    runner.await_count("redeliveries", 1);

    runner.replace_routes(&routes(to(&store.target("mended"))));
    let arrived = await_letters(store, "mended", bodies.len());
    assert!(arrived.iter().map(|letter| &letter.body).eq(&bodies), "{arrived:?}");
    runner.terminate();
    assert_eq!(store.unacknowledged("retried"), 0);
}

fn a_suspended_or_stopped_route_takes_nothing(store: &dyn Store) {
    ["controlled", "released"].into_iter().for_each(|queue| store.create(queue));
    let routes = json!([
        consuming(store, "controlled", &Value::Null, &[to(&store.target("released"))]),
        control_bus()
    ]);
    let runner = Runner::start(&routes, &store.properties());
    runner.await_ready();
    for (halt, go_on) in [("suspend", "resume"), ("stop", "start")] {
        runner.control(halt, "controlled");
        store.publish("controlled", &[halt.into()]);
        std::thread::sleep(ACKNOWLEDGEMENT_WAIT);
        assert_eq!((store.take("released").len(), runner.get("/readyz").0), (0, 200), "after `{halt}`");
        runner.control(go_on, "controlled");
        assert_eq!(await_letters(store, "released", 1)[0].body, halt.as_bytes());
    }
    runner.terminate();
    assert_eq!(store.unacknowledged("controlled"), 0);
}

fn any_body_arrives_whole(store: &dyn Store) {
    const ERROR_MESSAGE: &str = "one\r\ntwo\n\tthree: 100% \"ungültig\" ✗";
    let mut random = fastrand::Rng::with_seed(5);
    let huge = Vec::from_iter((0..store.huge_bytes()).map(|_| random.u8(..)));
    let bodies = [Vec::new(), b"\xff\xfe\x00caf\xe9\r\n".into(), "plain text, größer\n".into(), huge];
    ["good", "passed", "bad", "dead"].into_iter().for_each(|queue| store.create(queue));
    store.publish("good", &bodies);
    store.publish("bad", &bodies);
    let routes = json!([
        consuming(store, "good", &Value::Null, &[to(&store.target("passed"))]),
        consuming(store, "bad", &dead_letter_channel(&store.target("dead"), 2, "1"), &[throw(ERROR_MESSAGE)]),
    ]);
    let runner = Runner::start(&routes, &store.properties());
    let [passed, dead] = ["passed", "dead"].map(|queue| await_letters(store, queue, bodies.len()));
    runner.await_count("deadLettered", bodies.len());
    runner.terminate();

    for letters in [&passed, &dead] {
        let sizes = Vec::from_iter(letters.iter().map(|letter| letter.body.len()));
        assert!(letters.iter().map(|letter| &letter.body).eq(&bodies), "other bodies, of {sizes:?} bytes");
    }
    assert!(passed.iter().all(|letter| letter.record.is_none()), "only a dead letter has a record");
    for letter in &dead {
        let record = letter.record.as_ref().expect("a dead letter should have a failure record");
        assert_eq!((record.format_version, &*record.route_id, record.attempts), (1, "bad", 3));
        assert_eq!(record.exceptions[0].kind, "java.io.IOException");
        assert_eq!(record.exceptions[0].message.as_deref(), Some(ERROR_MESSAGE));
        assert!(record.source.as_ref().is_some_and(|source| source.contains("bad")), "{record:?}");
    }
    assert_eq!(["good", "bad"].map(|queue| store.unacknowledged(queue)), [0, 0]);
}

fn an_outage_shows_and_passes(store: &dyn Store) {
    ["patient", "served"].into_iter().for_each(|queue| store.create(queue));
    let routes = json!([consuming(store, "patient", &Value::Null, &[to(&store.target("served"))])]);
    let early = Runner::start(&routes, &store.properties());
    early.await_ready();

    store.stop();
    let late = Runner::start(&routes, &store.properties());
    for runner in [&early, &late] {
        eventually(&format!("/readyz fails and names `{}`", store.outage_cause()), || {
            let (code, cause) = runner.get("/readyz");
            code == 503 && cause.contains(&store.outage_cause())
        });
        assert_eq!(runner.get("/healthz").0, 200, "an outage must not restart the pod");
    }

    store.start();
    late.await_ready();
    late.terminate();
    early.await_ready();
    store.publish("patient", &[b"after the outage".into()]);
    assert_eq!(await_letters(store, "served", 1)[0].body, b"after the outage");
    early.terminate();
}
