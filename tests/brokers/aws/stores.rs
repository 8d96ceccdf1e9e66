//! Buckets and queues as stores.

use std::cell::Cell;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD as BASE64;
use sarban_engine::FailureRecord;
use serde_json::{Value, json};

use super::moto::{Moto, encode};
use crate::queues::set_body;
use crate::store::{Letter, Outage, Store};

/// moto needs several milliseconds for a call, and a message takes seven calls.
const CRASH_MESSAGES: usize = 200;

/// Each queue is a bucket.
pub struct Buckets {
    pub moto: Moto,
    published: Cell<usize>,
}

impl Buckets {
    pub fn new() -> Self {
        Self { moto: Moto::shared(), published: Cell::new(0) }
    }

    pub fn bucket(&self, queue: &str) -> String {
        self.moto.name_of(queue)
    }

    /// Creates a bucket with these keys and bodies, and returns its name.
    pub fn filled(&self, queue: &str, objects: &[(&str, &str)]) -> String {
        self.create(queue);
        objects.iter().for_each(|(key, body)| self.moto.put(&self.bucket(queue), key, body.as_bytes()));
        self.bucket(queue)
    }
}

impl Store for Buckets {
    fn name(&self) -> &'static str {
        "s3"
    }

    fn properties(&self) -> Vec<(String, String)> {
        self.moto.properties("aws2-s3")
    }

    fn create(&self, queue: &str) {
        self.moto.s3(&format!("PUT /{}", self.bucket(queue)), &[], b"");
    }

    fn source(&self, queue: &str) -> String {
        format!("aws2-s3:{}?initialDelay=0&delay=200&maxMessagesPerPoll=0", self.bucket(queue))
    }

    fn target(&self, queue: &str) -> String {
        format!("aws2-s3:{}?keyName=${{exchangeId}}", self.bucket(queue))
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        for body in bodies {
            let number = self.published.replace(self.published.get() + 1);
            self.moto.put(&self.bucket(queue), &format!("{number:06}"), body);
        }
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        let line = format!("PUT /{}/recorded", self.bucket(queue));
        self.moto.s3(&line, &[("x-amz-meta-sarban-failure", &encode(record))], body);
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        let bucket = self.bucket(queue);
        let remove = |key: &str| {
            let object = self.moto.get(&bucket, key);
            self.moto.s3(&format!("DELETE /{bucket}/{}", encode(key)), &[], b"");
            object
        };
        let take = |key: String| {
            let object = remove(&key);
            let record =
                match ["failure", "failure-id"].map(|it| object.header(&format!("x-amz-meta-sarban-{it}"))) {
                    [Some(record), _] => Some(FailureRecord::from_header(record)),
                    [None, Some(id)] => {
                        Some(FailureRecord::from_json(&remove(&format!(".sarban-failure-{id}.json")).text()))
                    }
                    [None, None] => None,
                };
            Letter { record: record.map(Result::unwrap), body: object.body }
        };
        self.moto.keys(&bucket).into_iter().filter(|key| !key.starts_with('.')).map(take).collect()
    }

    fn crash_messages(&self) -> usize {
        CRASH_MESSAGES
    }
}

impl Outage for Buckets {
    fn stop(&self) {
        self.moto.proxy.cut();
    }

    fn start(&self) {
        self.moto.proxy.mend();
    }

    fn outage_cause(&self) -> String {
        self.moto.proxy.address()
    }
}

/// Sources are queues. A body of SQS is text and is never empty, so the payload travels in an attribute, and targets
/// are buckets that `minio:` writes to.
pub struct Queues(pub Buckets);

impl Queues {
    pub fn new() -> Self {
        Self(Buckets::new())
    }

    pub fn call(&self, queue: &str, action: &str, mut parameters: Value) -> Value {
        parameters["QueueUrl"] =
            format!("{}/123456789012/{}", self.0.moto.url(), self.0.bucket(queue)).into();
        self.0.moto.sqs(action, &parameters)
    }
}

impl Store for Queues {
    fn name(&self) -> &'static str {
        "sqs"
    }

    fn properties(&self) -> Vec<(String, String)> {
        ["aws2-sqs", "minio"].iter().flat_map(|scheme| self.0.moto.properties(scheme)).collect()
    }

    fn create(&self, queue: &str) {
        self.0.create(queue);
        self.0.moto.sqs("CreateQueue", &json!({"QueueName": self.0.bucket(queue)}));
    }

    fn source(&self, queue: &str) -> String {
        // Where a test counts duplicates, a renewal that comes late on a busy machine must not cause one.
        let seconds =
            if ["stop_source", "queued", "retried", "good", "bad"].contains(&queue) { 8 } else { 2 };
        format!(
            "aws2-sqs:{}?initialDelay=0&delay=200&maxMessagesPerPoll=100&messageAttributeNames=All\
             &visibilityTimeout={seconds}&extendMessageVisibility=true",
            self.0.bucket(queue)
        )
    }

    fn first_steps(&self) -> Vec<Value> {
        let has_payload =
            json!({"simple": "${header.payload} != null", "steps": [set_body("${header.payload}")]});
        vec![
            json!({"setBody": {"constant": ""}}),
            json!({"filter": has_payload}),
            json!({"removeHeader": "payload"}),
        ]
    }

    fn target(&self, queue: &str) -> String {
        format!("minio:{}?keyName=${{exchangeId}}", self.0.bucket(queue))
    }

    fn publish(&self, queue: &str, bodies: &[Vec<u8>]) {
        for batch in bodies.chunks(10) {
            let entries = batch.iter().enumerate().map(|(id, body)| {
                let payload = json!({"payload": {"DataType": "Binary", "BinaryValue": BASE64.encode(body)}});
                let attributes = if body.is_empty() { json!({}) } else { payload };
                json!({"Id": id.to_string(), "MessageBody": "-", "MessageAttributes": attributes})
            });
            self.call(queue, "SendMessageBatch", json!({"Entries": Vec::from_iter(entries)}));
        }
    }

    fn publish_with_record(&self, queue: &str, body: &[u8], record: &str) {
        self.0.publish_with_record(queue, body, record);
    }

    fn take(&self, queue: &str) -> Vec<Letter> {
        self.0.take(queue)
    }

    fn unacknowledged(&self, queue: &str) -> usize {
        let attributes =
            &self.call(queue, "GetQueueAttributes", json!({"AttributeNames": ["All"]}))["Attributes"];
        let count = |name: &str| attributes[name].as_str().unwrap().parse::<usize>().unwrap();
        count("ApproximateNumberOfMessages") + count("ApproximateNumberOfMessagesNotVisible")
    }

    fn huge_bytes(&self) -> usize {
        100 << 10
    }

    fn crash_messages(&self) -> usize {
        CRASH_MESSAGES
    }
}

impl Outage for Queues {
    fn stop(&self) {
        self.0.stop();
    }

    fn start(&self) {
        self.0.start();
    }

    fn outage_cause(&self) -> String {
        self.0.outage_cause()
    }
}
