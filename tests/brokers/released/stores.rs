//! Copies a store's content to JSON and back with plain clients, so that none of today's code shapes the letters.

use std::fs;
use std::path::Path;

use fe2o3_amqp::types::messaging::message::__private::{Deserializable, Serializable};
use lapin::BasicProperties;
use lapin::types::{AMQPValue, FieldTable};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use rdkafka::admin::{AdminClient, AdminOptions, NewTopic, TopicReplication};
use rdkafka::message::{Header, Headers, OwnedHeaders, OwnedMessage};
use rdkafka::producer::FutureRecord;
use rdkafka::{ClientConfig, Message};
use serde_json::{Value, json};
use tokio::runtime::Runtime;

use crate::jms_client::Artemis;
use crate::kafka::broker::{Broker, PARTITIONS};
use crate::rabbitmq_client::RabbitMq;
use crate::store::Store;
use crate::tables::Tables;

/// The name of the folder, topic, queue or table.
const DEAD: &str = "dead";
const KAFKA_TOPICS: [&str; 2] = [DEAD, "dead.sarban-marks"];

/// In each method, `folder` is the one in which the binary runs.
pub trait RawStore {
    /// Creates the empty store. Returns the properties that lead there, with its URI as `dead`.
    fn prepare(&self, folder: &Path) -> Vec<(String, String)>;

    fn dump(&self, folder: &Path) -> Vec<Value>;

    fn restore(&self, folder: &Path, stored: &[Value]);
}

/// Bytes are saved with percent-encoding, which leaves the text in them readable.
fn encode(bytes: &[u8]) -> String {
    const ESCAPED: &AsciiSet = &CONTROLS.add(b'%');
    percent_encode(bytes, ESCAPED).to_string()
}

fn decode(text: &Value) -> Vec<u8> {
    percent_decode_str(text.as_str().unwrap()).collect()
}

fn properties(store: &impl Store) -> Vec<(String, String)> {
    [store.properties(), vec![("dead".into(), store.target(DEAD))]].concat()
}

pub struct Folder;

impl RawStore for Folder {
    fn prepare(&self, folder: &Path) -> Vec<(String, String)> {
        fs::create_dir(folder.join(DEAD)).unwrap();
        vec![("dead".into(), format!("file:{DEAD}"))]
    }

    fn dump(&self, folder: &Path) -> Vec<Value> {
        let to_json = |file: fs::DirEntry| {
            let content = encode(&fs::read(file.path()).unwrap());
            json!({"name": file.file_name().to_str(), "content": content})
        };
        fs::read_dir(folder.join(DEAD)).unwrap().map(Result::unwrap).map(to_json).collect()
    }

    fn restore(&self, folder: &Path, stored: &[Value]) {
        for file in stored {
            let path = folder.join(DEAD).join(file["name"].as_str().unwrap());
            fs::write(path, decode(&file["content"])).unwrap();
        }
    }
}

impl RawStore for Broker {
    /// A mark names its letter's timestamp, so the records keep their old ones. Retention must not delete them.
    fn prepare(&self, _: &Path) -> Vec<(String, String)> {
        let admin: AdminClient<_> =
            ClientConfig::new().set("bootstrap.servers", self.service.address()).create().unwrap();
        let topics = KAFKA_TOPICS.map(|name| {
            NewTopic::new(name, PARTITIONS, TopicReplication::Fixed(1)).set("retention.ms", "-1")
        });
        let created = Runtime::new().unwrap().block_on(admin.create_topics(&topics, &AdminOptions::new()));
        assert!(created.unwrap().iter().all(Result::is_ok));
        // Reading waits until each partition has its leader.
        assert!(KAFKA_TOPICS.iter().all(|topic| self.read(topic).is_empty()));
        properties(self)
    }

    fn dump(&self, _: &Path) -> Vec<Value> {
        let to_json = |record: OwnedMessage| {
            let headers = record.headers().into_iter().flat_map(Headers::iter);
            json!({
                "topic": record.topic(),
                "partition": record.partition(),
                "timestamp": record.timestamp().to_millis(),
                "key": record.key().map(encode),
                "value": record.payload().map(encode),
                "headers": Value::from_iter(headers.map(|it| (it.key, it.value.map(encode)))),
            })
        };
        KAFKA_TOPICS.iter().flat_map(|topic| self.read(topic)).map(to_json).collect()
    }

    /// Each partition is written in its order, so the records get the offsets that they had.
    fn restore(&self, _: &Path, stored: &[Value]) {
        for saved in stored {
            let mut headers = OwnedHeaders::new();
            for (key, value) in saved["headers"].as_object().unwrap() {
                headers = headers.insert(Header { key, value: Some(&decode(value)) });
            }
            let key = saved["key"].is_string().then(|| decode(&saved["key"]));
            self.write([FutureRecord {
                topic: saved["topic"].as_str().unwrap(),
                partition: Some(saved["partition"].as_i64().unwrap() as i32),
                timestamp: saved["timestamp"].as_i64(),
                key: key.as_deref(),
                payload: Some(&decode(&saved["value"])[..]),
                headers: Some(headers),
            }]);
        }
    }
}

impl RawStore for RabbitMq {
    fn prepare(&self, _: &Path) -> Vec<(String, String)> {
        self.create(DEAD);
        properties(self)
    }

    /// A header of text is saved as a string, and any other with the name of its AMQP type.
    fn dump(&self, _: &Path) -> Vec<Value> {
        let header = |value: &AMQPValue| match value {
            AMQPValue::LongString(text) => json!(encode(text.as_bytes())),
            other => json!(other),
        };
        let to_json = |delivery: lapin::message::Delivery| {
            let headers = delivery.properties.headers().as_ref().unwrap().inner();
            let headers =
                Value::from_iter(headers.iter().map(|(name, value)| (name.as_str(), header(value))));
            let mut properties = json!(delivery.properties);
            properties["headers"] = Value::Null;
            json!({"properties": properties, "headers": headers, "body": encode(&delivery.data)})
        };
        self.drain(DEAD).into_iter().map(to_json).collect()
    }

    fn restore(&self, _: &Path, stored: &[Value]) {
        for saved in stored {
            let mut headers = FieldTable::default();
            for (name, value) in saved["headers"].as_object().unwrap() {
                let value = match value {
                    Value::String(_) => AMQPValue::LongString(decode(value).into()),
                    other => serde_json::from_value(other.clone()).unwrap(),
                };
                headers.insert(name.as_str().into(), value);
            }
            let properties: BasicProperties = serde_json::from_value(saved["properties"].clone()).unwrap();
            self.send("", DEAD, &[decode(&saved["body"])], &properties.with_headers(headers));
        }
    }
}

impl RawStore for Artemis {
    fn prepare(&self, _: &Path) -> Vec<(String, String)> {
        self.create(DEAD);
        properties(self)
    }

    /// Each message is saved in the encoding of AMQP 1.0.
    fn dump(&self, _: &Path) -> Vec<Value> {
        let to_json = |message| json!(encode(&serde_amqp::to_vec(&Serializable(message)).unwrap()));
        self.drain(DEAD).into_iter().map(to_json).collect()
    }

    fn restore(&self, _: &Path, stored: &[Value]) {
        let from_json = |saved| serde_amqp::from_slice::<Deserializable<_>>(&decode(saved)).unwrap().0;
        self.send(DEAD, stored.iter().map(from_json).collect());
    }
}

impl RawStore for Tables {
    fn prepare(&self, _: &Path) -> Vec<(String, String)> {
        self.create(DEAD);
        properties(self)
    }

    fn dump(&self, _: &Path) -> Vec<Value> {
        let rows = self.texts(&format!("select to_json({DEAD})::text from {DEAD}"));
        rows.iter().map(|row| serde_json::from_str(row).unwrap()).collect()
    }

    fn restore(&self, _: &Path, stored: &[Value]) {
        let rows = format!("json_populate_recordset(null::{DEAD}, $1::text::json)");
        self.query(&format!("insert into {DEAD} select * from {rows}"), &[&json!(stored).to_string()]);
    }
}
