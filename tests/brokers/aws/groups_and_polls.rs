//! Buckets and queues in front of `aggregate`, and behind `pollEnrich`.

use serde_json::{Value, json};

use super::stores::{Buckets, Queues};
use crate::aggregate::{aggregate, beans, members};
use crate::contract::await_letters;
use crate::queues::{from, numbers, once, set_body};
use crate::routes::to;
use crate::runner::{Runner, eventually};
use crate::store::Store;

#[test]
fn a_message_that_outlasts_its_visibility_timeout_joins_its_group_once() {
    let queues = Queues::new();
    ["outlasting", "outlasting_out"].into_iter().for_each(|queue| queues.create(queue));
    queues.call("outlasting", "SendMessage", json!({"MessageBody": "1"}));
    // With no timeout at all, each poll gets the message again until it is hidden for its group.
    let uri =
        format!("aws2-sqs:{}?initialDelay=0&delay=50&visibilityTimeout=0", queues.0.bucket("outlasting"));
    let step = aggregate(json!({"completionSize": 2}), &[to(&queues.target("outlasting_out"))]);
    let runner = Runner::start(&json!([beans(Value::Null), from(&uri, &[step])]), &queues.properties());
    eventually("the message is hidden", || {
        let answer = queues.call("outlasting", "GetQueueAttributes", json!({"AttributeNames": ["All"]}));
        runner.count("total") > 0 && answer["Attributes"]["ApproximateNumberOfMessagesNotVisible"] == "1"
    });
    queues.call("outlasting", "SendMessage", json!({"MessageBody": "2"}));
    assert_eq!(members(&await_letters(&queues, "outlasting_out", 1)), [1, 2]);
    eventually("both are deleted", || queues.unacknowledged("outlasting") == 0);
}

#[test]
fn a_group_does_not_wait_for_what_a_fifo_queue_keeps_back() {
    let queues = Queues::new();
    queues.create("fifo_out");
    let uri = format!("aws2-sqs:{}?autoCreateQueue=true", queues.0.bucket("grouped.fifo"));
    let send = to(&format!("{uri}&messageGroupIdStrategy=useConstant"));
    let step = aggregate(json!({"completionSize": 9}), &[to(&queues.target("fifo_out"))]);
    let routes = json!([
        beans(Value::Null),
        once(&[
            json!({"loop": {"constant": "2", "steps": [set_body("${exchangeProperty.CamelLoopIndex}"), send]}})
        ]),
        from(&format!("{uri}&initialDelay=0&delay=50"), &[step]),
    ]);
    let _runner = Runner::start(&routes, &queues.properties());
    assert_eq!(members(&await_letters(&queues, "fifo_out", 2)), [0, 1]);
}

#[test]
fn polls_take_the_objects_in_order_and_look_one_up_again_and_again() {
    let buckets = Buckets::new();
    buckets.create("ordered");
    buckets.publish("ordered", &numbers(4));
    let poll = |uri: String| json!({"poll": {"uri": uri, "timeout": 0}});
    let (all, table) = (buckets.bucket("ordered"), buckets.filled("table", &[("rates", "7")]));
    let steps = [
        poll(format!("aws2-s3:{all}")),
        json!({"setProperty": {"name": "seen", "simple": "${exchangeProperty.seen}${bodyAs(String)}"}}),
        poll(format!("aws2-s3:{table}?fileName=rates&deleteAfterRead=false")),
        json!({"log": "${exchangeProperty.seen} at ${bodyAs(String)}"}),
    ];
    let routes = json!([once(&[json!({"loop": {"constant": "4", "steps": steps}})])]);
    let runner = Runner::start(&routes, &buckets.properties());
    eventually("the last is logged", || runner.log().contains("0123 at 7"));
    eventually("all are deleted", || buckets.moto.keys(&all).is_empty());
}
