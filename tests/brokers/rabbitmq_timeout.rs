//! Channels that RabbitMQ closes because of its `consumer_timeout`.

use lapin::options::QueuePurgeOptions;
use lapin::types::AMQPValue;
use serde_json::json;

use crate::queues::{Broker, from, numbers};
use crate::rabbitmq::table;
use crate::rabbitmq_client::RabbitMq;
use crate::routes::to;
use crate::runner::eventually;
use crate::services::Service;
use crate::store::Store;

const SHORT_TIMEOUT: &str =
    "SERVER_ADDITIONAL_ERL_ARGS='-rabbit consumer_timeout 4000 -rabbit channel_tick_interval 250'";

#[test]
fn a_closed_channel_ends_its_hold_and_lowers_a_prefetch_that_was_too_high() {
    let rabbitmq = RabbitMq(Service::start_with_files("rabbitmq", &[("env.conf", SHORT_TIMEOUT)]));
    for queue in ["held", "slow"] {
        rabbitmq.declare(queue, table([("x-queue-type", AMQPValue::LongString("quorum".into()))]));
    }
    rabbitmq.create("passed");
    rabbitmq.publish("held", &[b"BAD".into()]);
    rabbitmq.publish("slow", &numbers(24));
    let uri = |queue| format!("rabbitmq:default?queues={queue}&autoDeclare=false&maximumRetryAttempts=1");
    let validate = json!({"validate": {"simple": "${bodyAs(String)} == 'good'"}});
    let held = rabbitmq.run(&[from(&uri("held"), &[validate, to(&rabbitmq.target("passed"))])]);
    let steps = [json!({"delay": {"constant": "500"}}), json!({"log": "got <${body}>"})];
    let slow = rabbitmq.run(&[from(&uri("slow"), &steps)]);

    // A purge reaches the failing message only between two subscriptions.
    eventually("the channel was closed", || held.log().contains("timed out"));
    eventually("the failing message is taken away", || {
        rabbitmq.on_channel(async |channel| {
            channel.queue_purge("held".into(), QueuePurgeOptions::default()).await
        }) == 1
    });
    rabbitmq.publish("held", &vec![b"good".to_vec(); 5]);
    assert_eq!(crate::queues::texts(&rabbitmq, "passed", 5), ["good"; 5]);
    assert!(!held.log().contains("prefetchCount"), "{}", held.log());

    eventually("all are routed", || (0..24).all(|number| slow.log().contains(&format!("got <{number}>"))));
    assert!(slow.log().contains("prefetchCount is now"), "{}", slow.log());
    // Each closed channel repeats the one message that was under way.
    assert!(slow.count("total") <= 26, "{}", slow.log());
}
