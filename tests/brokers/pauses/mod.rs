//! `pauseOnOutage` and the backlog, with real sources.
//!
//! `SARBAN_PAUSE_MESSAGES` and `SARBAN_PAUSE_SECONDS` set the size of the first two tests, which print what they measure.

mod backend;
mod failures;
mod flow;

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use serde_json::json;

use self::backend::{Backend, UNAFFECTED};
use self::flow::{Flow, Kind, backlog, is_in_order, report};
use crate::aws::stores::{Buckets, Queues};
use crate::mqtt::mosquitto::Mosquitto;
use crate::queues::numbers;
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::store::Store;

const POISON: usize = 10;
const MAX_CALLS_IN_OUTAGE: usize = 100;

fn setting(name: &str, default: usize) -> usize {
    std::env::var(format!("SARBAN_PAUSE_{name}")).map_or(default, |text| text.parse().unwrap())
}

/// Every source, with all its messages. The backend goes down for each after a tenth of them.
fn outage_ahead(name: &str, delivery_limit: i32) -> (Flow, usize) {
    use Kind::*;
    let flow = Flow::new(name, &[Kafka, Artemis, Classic, Quorum(delivery_limit), Folder, Table]);
    let messages = setting("MESSAGES", 200);
    for (_, queue) in &flow.sources {
        flow.backend.lane(queue, |lane| {
            lane.poison = (0..POISON).map(|it| it * (messages / POISON) + it).collect();
            lane.down_at = Some(messages / 10);
        });
    }
    flow.publish(0, messages);
    (flow, messages)
}

/// Ends an outage that every source has been in since `began`, and checks all that comes of it.
fn end_outage(flow: &Flow, messages: usize, began: Instant, runners: Vec<Runner>) {
    std::thread::sleep(Duration::from_secs(setting("SECONDS", 2) as u64).saturating_sub(began.elapsed()));
    let (length, is_alone) = (began.elapsed(), runners.len() == 1);
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.end_outage()));
    for (kind, queue) in &flow.sources {
        let accepted = flow.await_accepted(queue, messages - POISON);
        assert!(
            is_in_order(*kind, &accepted) || (!is_alone && *kind != Kind::Kafka),
            "{queue}: {accepted:?}"
        );
    }
    let mut letters = vec![Vec::<usize>::new(); flow.sources.len()];
    let mut take_letters = || {
        for ((kind, queue), letters) in flow.sources.iter().zip(&mut letters) {
            letters.extend(flow.take_letters(*kind, queue));
        }
        letters.iter().all(|letters| BTreeSet::from_iter(letters).len() >= POISON)
    };
    eventually("the poison is dead-lettered", &mut take_letters);
    runners.into_iter().for_each(Runner::terminate);
    take_letters();
    for ((kind, queue), letters) in flow.sources.iter().zip(letters) {
        let is_ordered = is_in_order(*kind, &flow.await_accepted(queue, 0));
        flow.backend.lane(queue, |lane| {
            let twice = lane.accepted.len() + POISON - messages;
            report(&format!(
                "{queue}: down for {length:.0?} or more, calls {:?}, resumed after {:.2?}, {} letters, {twice} twice, in order: {is_ordered}",
                lane.refused,
                lane.resumed_after.unwrap(),
                letters.len(),
            ));
            assert_eq!(BTreeSet::from_iter(&letters), BTreeSet::from_iter(&lane.poison), "{queue}");
            assert!(lane.refused.values().all(|calls| *calls <= MAX_CALLS_IN_OUTAGE), "{queue}");
            assert!(!is_alone || (twice, letters.len()) == (0, POISON), "{queue}");
        });
    }
}

#[test]
fn an_outage_leaves_only_the_poison_as_dead_letters() {
    let (flow, messages) = outage_ahead("paused", 0);
    let runner = flow.start("only");
    flow.await_refusals("only", 4, |_| true);
    let began = Instant::now();
    for (kind, queue) in &flow.sources {
        let left = messages - messages / 10;
        // RabbitMQ does not count what a consumer holds. Some of the poison has gone too.
        let held = match kind {
            Kind::Classic => 2,
            Kind::Quorum(_) => 20,
            _ => 0,
        };
        let expected = left - held - POISON..=left - held;
        eventually(&format!("{queue} shows its backlog"), || {
            backlog(&runner, queue).is_some_and(|it| expected.contains(&it))
        });
    }
    let metrics = runner.get("/metrics").1;
    assert!(metrics.contains(r#"route_id="kafka_paused",shared="false"} "#), "{metrics}");
    assert_eq!((runner.get("/readyz").0, &runner.status()["blocked"]), (200, &json!(null)));
    end_outage(&flow, messages, began, vec![runner]);
}

#[test]
fn a_kill_a_reload_a_second_replica_and_flapping_make_no_dead_letter() {
    // Only the kill may use up a delivery.
    let (flow, messages) = outage_ahead("shaken", 1);
    for (_, queue) in &flow.sources {
        flow.backend
            .lane(queue, |lane| lane.flaps_at = [6, 4, 2].map(|tenths| messages * tenths / 10).into());
    }
    let killed = flow.start("killed");
    flow.await_refusals("killed", 5, |_| true);
    let began = Instant::now();
    killed.kill();

    let first = flow.start("first");
    flow.await_refusals("first", 4, |_| true);
    let revision = first.status()["revision"].clone();
    first.replace_routes(&flow.routes("first", 1));
    eventually("the routes are reloaded", || first.status()["revision"] != revision);

    let (joining, second) = (Instant::now(), flow.start("second"));
    flow.await_refusals("second", 1, |kind| kind == Kind::Kafka);
    report(&format!("the second replica had a partition {:.1?} after its start", joining.elapsed()));
    flow.await_refusals("second", 1, |kind| kind != Kind::Table);
    end_outage(&flow, messages, began, vec![first, second]);
}

#[test]
fn a_reload_in_an_outage_keeps_the_order() {
    use Kind::*;
    let flow = Flow::new("reloaded", &[Kafka, Artemis, Classic, Quorum(0), Folder, Table]);
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.down_at = Some(0)));
    flow.publish(0, 30);
    let runner = flow.start("before");
    flow.await_refusals("before", 4, |_| true);
    runner.replace_routes(&flow.routes("after", 1));
    flow.await_refusals("after", 4, |_| true);
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.end_outage()));
    for (kind, queue) in &flow.sources {
        let accepted = flow.await_accepted(queue, 30);
        assert!(is_in_order(*kind, &accepted), "{queue}: {accepted:?}");
    }
}

#[test]
fn a_message_that_alone_gets_503_is_a_dead_letter() {
    use Kind::*;
    // The name gives each queue several consumers.
    let mut flow = Flow::new("alone_source", &[Kafka, Artemis, Classic, Folder, Table]);
    // No message passes another in a folder or a table. The others must not need `giveUpAfter`, which is 15 minutes.
    flow.pause = |kind| match kind {
        Folder | Table => json!({"probeInterval": "1s", "giveUpAfter": "2s"}),
        _ => json!({"probeInterval": "1s"}),
    };
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.unavailable = Some(5)));
    let (runner, mut published) = (flow.start("only"), 0);
    runner.await_ready();
    let began = Instant::now();
    eventually("each source has a dead letter", || {
        flow.publish(published, published + 8);
        published += 8;
        std::thread::sleep(Duration::from_millis(200));
        runner.count("deadLettered") >= flow.sources.len()
    });
    report(&format!("the message that alone got 503 had left every source after {:.1?}", began.elapsed()));
    flow.sources.iter().for_each(|(_, queue)| drop(flow.await_accepted(queue, published - 1)));
    runner.terminate();
    for (kind, queue) in &flow.sources {
        assert_eq!(flow.take_letters(*kind, queue), [5], "{queue}");
    }
}

#[test]
fn another_replica_gets_what_is_neither_locked_nor_counted_on_its_return() {
    let flow =
        Flow::new("returned", &[Kind::Artemis, Kind::Classic, Kind::Quorum(0), Kind::Folder, Kind::Table]);
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.down_at = Some(0)));
    flow.publish(0, 10);
    let cut_off = flow.start("cut_off");
    flow.await_refusals("cut_off", 4, |_| true);
    let other = flow.start(UNAFFECTED);
    assert_eq!(BTreeSet::from_iter(flow.await_accepted("artemis_returned", 9)), (1..10).collect());
    assert_eq!(flow.await_accepted("classic_returned", 8).len(), 8);
    assert_eq!(flow.await_accepted("folder_returned", 9), Vec::from_iter(1..10));
    other.terminate();
    for queue in ["quorum_returned", "table_returned"] {
        assert!(flow.await_accepted(queue, 0).is_empty(), "{queue}");
    }
    flow.sources.iter().for_each(|(_, queue)| flow.backend.lane(queue, |lane| lane.end_outage()));
    flow.sources.iter().for_each(|(_, queue)| drop(flow.await_accepted(queue, 10)));
    assert_eq!(cut_off.count("deadLettered"), 0);
}

#[test]
fn a_suspended_route_counts_its_backlog_and_resumes_in_order() {
    use Kind::*;
    let flow = Flow::new("suspended", &[Kafka, Artemis, Classic, Folder, Table]);
    let runner = flow.start("only");
    runner.await_ready();
    flow.sources.iter().for_each(|(_, queue)| runner.control("suspend", queue));
    for (first, end) in [(0, 10), (10, 40)] {
        flow.publish(first, end);
        for (kind, queue) in &flow.sources {
            let expected = Some(end - usize::from(*kind == Classic));
            eventually(&format!("{queue} has a backlog of {end}"), || backlog(&runner, queue) == expected);
        }
    }
    flow.sources.iter().for_each(|(_, queue)| runner.control("resume", queue));
    for (kind, queue) in &flow.sources {
        let accepted = flow.await_accepted(queue, 40);
        assert!(is_in_order(*kind, &accepted), "{queue}: {accepted:?}");
        eventually(&format!("{queue} has no backlog"), || backlog(&runner, queue) == Some(0));
    }
}

#[test]
fn a_wait_outlasts_a_visibility_timeout_and_a_keep_alive_interval() {
    let (sqs, bucket) = (Queues::new(), Buckets::new());
    let (mqtt, backend) = (Mosquitto::start("paho-mqtt5", rumqttc_v5::QoS::AtLeastOnce), Backend::start());
    // A second consumer of SQS would get a message that shows again.
    let sqs_uri = format!("aws2-sqs:{}?visibilityTimeout=6&concurrentConsumers=2", sqs.0.bucket("held_sqs"));
    let sources: [(&dyn Store, _, _); 3] = [
        (&sqs, "held_sqs", &sqs_uri),
        (&mqtt, "held_mqtt", &(mqtt.source("held_mqtt") + "&keepAliveInterval=4")),
        (&bucket, "held_bucket", &bucket.source("held_bucket")),
    ];
    let (mut routes, mut properties) = (Vec::new(), Vec::new());
    for (store, queue, uri) in sources {
        store.create(queue);
        store.publish(queue, &numbers(1));
        backend.lane(queue, |lane| lane.down_at = Some(0));
        let steps = [
            json!({"setBody": {"constant": "0"}}),
            json!({"removeHeaders": {"pattern": "*"}}),
            to(&format!("http://{}/{queue}/only", backend.address)),
        ];
        routes.push(json!({"route": {
            "id": queue,
            "errorHandler": {"defaultErrorHandler": {"pauseOnOutage": {"probeInterval": "1s"}}},
            "from": {"uri": uri, "steps": steps},
        }}));
        properties.extend(store.properties());
    }
    let runner = Runner::start(&json!(routes), &properties);
    // Ten probes take over 8 s.
    for (_, queue, _) in sources {
        eventually("the message has waited", || backend.refusals(queue, "only") > 10);
    }
    for queue in ["held_sqs", "held_bucket"] {
        eventually(&format!("{queue} shows its backlog"), || backlog(&runner, queue) == Some(1));
    }
    for (_, queue, _) in sources {
        backend.lane(queue, |lane| lane.end_outage());
        eventually("the message has arrived", || backend.lane(queue, |lane| lane.accepted == [0]));
    }
    assert_eq!(runner.count("total"), sources.len());
}
