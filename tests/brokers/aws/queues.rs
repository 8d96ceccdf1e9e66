//! The producer of SQS, the headers of its messages, and its Kamelets.

use serde_json::{Value, json};

use super::operations::assert_results;
use super::stores::Queues;
use crate::contract::await_letters;
use crate::queues::{from, once, set_body, set_header};
use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::store::Store;

#[test]
fn headers_travel_as_attributes_with_their_types() {
    let queues = Queues::new();
    let (queue, fifo) = (queues.0.bucket("typed"), queues.0.bucket("ordered.fifo"));
    let number = json!({"setHeader": {"name": "count", "simple": {"expression": "7", "resultType": "int"}}});
    let sink = format!("kamelet:aws-sqs-sink?queueNameOrArn={queue}&region=us-east-1&autoCreateQueue=true");
    let to_fifo = to(&format!("aws2-sqs:{fifo}?autoCreateQueue=true&messageGroupIdStrategy=useConstant"));
    let send = [
        set_body("größe"),
        number,
        set_header("CamelOwn", "a"),
        to(&sink),
        json!({"loop": {"constant": "2", "steps": [to_fifo]}}),
    ];
    let log = |text: &str| json!({"log": {"message": text}});
    let shown = log("got ${body} ${header.count.class.simpleName} ${header.CamelAwsSqsMessageAttributes}");
    let routes = json!([
        once(&send),
        from(
            &format!(
                "aws2-sqs:{queue}?autoCreateQueue=true&initialDelay=0&delay=100&messageAttributeNames=All"
            ),
            &[shown]
        ),
        from(
            &format!(
                "kamelet:aws-sqs-source?queueNameOrArn={fifo}&region=us-east-1&autoCreateQueue=true&delay=100"
            ),
            &[log("in order")]
        ),
    ]);
    let runner = Runner::start(&routes, &queues.properties());
    eventually("all have arrived", || {
        runner.log().contains("got ") && runner.log().matches("in order").count() == 2
    });
    assert!(runner.log().contains("got größe Integer {count=7}"), "{}", runner.log());
}

#[test]
fn a_message_stays_hidden_while_it_is_under_way() {
    let queues = Queues::new();
    queues.create("slow");
    queues.publish("slow", &[b"a".into()]);
    let hang = json!({"delay": {"constant": "3600000"}});
    let runner =
        Runner::start(&json!([consuming(&queues, "slow", &Value::Null, &[hang])]), &queues.properties());
    let hidden = || {
        queues.call("slow", "GetQueueAttributes", json!({"AttributeNames": ["All"]}))["Attributes"]["ApproximateNumberOfMessagesNotVisible"]
            == "1"
    };
    eventually("the message is taken", hidden);
    std::thread::sleep(std::time::Duration::from_secs(3));
    // The one consumer is busy, so only a renewal can hide the message once its two seconds are over.
    eventually("it is hidden still", hidden);
    runner.kill();
    eventually("it shows again", || !hidden());
}

#[test]
fn a_dead_letter_has_its_record_and_a_missing_queue_is_named() {
    let queues = Queues::new();
    ["letters", "passed_on"].into_iter().for_each(|queue| queues.create(queue));
    let uri = format!("aws2-sqs:{}", queues.0.bucket("letters"));
    let routes =
        json!([{"errorHandler": dead_letter_channel(&uri, 0, "0")}, once(&[set_body("a"), throw("no")])]);
    Runner::start(&routes, &queues.properties()).await_count("deadLettered", 1);
    let received = queues.call(
        "letters",
        "ReceiveMessage",
        json!({"MessageAttributeNames": ["All"], "VisibilityTimeout": 0}),
    );
    let record =
        received["Messages"][0]["MessageAttributes"]["SarbanFailure"]["StringValue"].as_str().unwrap();
    assert_eq!(
        sarban_engine::FailureRecord::from_header(record).unwrap().exceptions[0].kind,
        "java.io.IOException"
    );

    let steps = [set_body("record: ${header.SarbanFailure}"), to(&queues.target("passed_on"))];
    let routes = json!([from(&format!("{uri}?initialDelay=0&messageAttributeNames=All"), &steps)]);
    let _runner = Runner::start(&routes, &queues.properties());
    assert_eq!(await_letters(&queues, "passed_on", 1)[0].body, b"record: ");

    let missing = vec![set_body("a"), to(&format!("{uri}-missing"))];
    let shown = "${exception.class.simpleName} ${exception.statusCode}";
    assert_results(&queues.properties(), vec![(missing, shown, "QueueDoesNotExistException 400")]);
}
