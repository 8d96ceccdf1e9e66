//! Dead letters that the last release wrote are put back in a real store, where today's binary lists and replays them.
//!
//! If `SARBAN_RECORD_WITH` names a binary, that one first writes them again. See `tests/released/README.md`.

mod stores;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};

use serde_json::{Value, json};
use tempfile::TempDir;

use self::stores::{Folder, RawStore};
use crate::jms_client::Artemis;
use crate::kafka::broker::Broker;
use crate::rabbitmq_client::RabbitMq;
use crate::runner::eventually;
use crate::tables::Tables;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released");
const TEXT: &str = "two crêpes\n";
const BYTES: &[u8] = b"\x00\xff\xfe not UTF-8";
const HEADERS: &str = "String Zoë 100%, Integer 3, Long 1250, Double 0.5, Boolean true";

#[test]
fn letters_in_a_folder_are_replayed() {
    check("folder", || Folder);
}

#[test]
fn letters_in_kafka_are_replayed() {
    check("kafka", Broker::new);
}

#[test]
fn letters_in_rabbitmq_are_replayed() {
    check("rabbitmq", RabbitMq::start);
}

#[test]
fn letters_in_a_jms_queue_are_replayed() {
    check("jms", Artemis::start);
}

#[test]
fn letters_in_a_table_are_replayed() {
    check("postgres", Tables::new);
}

fn check<S: RawStore>(name: &str, start: fn() -> S) {
    let file = format!("{FIXTURES}/written/{name}.json");
    if let Some(binary) = std::env::var_os("SARBAN_RECORD_WITH") {
        fs::write(&file, format!("{:#}\n", record(binary.as_ref(), &start()))).unwrap();
    }
    let written: Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    let store = start();
    let sarban = Sarban::new(env!("CARGO_BIN_EXE_sarban").as_ref(), &store);
    store.restore(sarban.folder.path(), written["stored"].as_array().unwrap());

    let letters = sarban.letters();
    assert_eq!(letters.len(), 2, "{letters:#?}");
    for (letter, (order, replays)) in letters.iter().zip([("bytes", 0), ("text", 1)]) {
        let record = &letter["record"];
        // Today's record may have more fields.
        for (field, value) in written["records"][order].as_object().unwrap() {
            assert_eq!(&record[field], value, "`{field}` of the letter `{order}`");
        }
        let cause = json!([{"type": "java.io.IOException", "message": "Zoë's bank is down"}]);
        assert_eq!((&record["exceptions"], &record["step"]), (&cause, &json!("bill")));
        assert_eq!((&record["attempts"], &record["replays"]), (&json!(3), &json!(replays)));
        assert_eq!((&letter["id"], &letter["into"]), (&record["id"], &json!("orders")));
        assert_eq!([&letter["damage"], &letter["difference"], &letter["obstacle"]], [&Value::Null; 3]);
    }

    assert_eq!(sarban.dead_letters(&["replay", "--all"], "up")["removed"], 2);
    let arrived = sarban.folder.path().join("arrived");
    for (order, body, body_type) in [("text", TEXT.as_bytes(), "String"), ("bytes", BYTES, "byte[]")] {
        assert_eq!(fs::read(arrived.join(format!("{order}.body"))).unwrap(), body);
        let types = fs::read_to_string(arrived.join(format!("{order}.types"))).unwrap();
        assert_eq!(types, format!("{body_type}, {HEADERS}"));
    }
    assert_eq!(sarban.letters().len(), 0);
}

/// Has `binary` fail three orders, purge one, and replay another in vain. Returns what the store then holds,
/// and the failure records as that binary lists them.
fn record(binary: &Path, store: &impl RawStore) -> Value {
    let sarban = Sarban::new(binary, store);
    let inbox = sarban.folder.path().join("in");
    fs::create_dir(&inbox).unwrap();
    for (order, body) in [("bytes", BYTES), ("purged", b"unwanted"), ("text", TEXT.as_bytes())] {
        fs::write(inbox.join(order), body).unwrap();
    }
    let mut run = sarban.command(&["run", "--host=127.0.0.1", "--port=0", "--admin-port=0"], "down");
    let runner = KillOnDrop(run.spawn().unwrap());
    eventually("all three orders have failed", || sarban.letters().len() == 3);
    drop(runner);

    let ids = Vec::from_iter(sarban.letters().iter().map(|it| it["id"].as_str().unwrap().to_owned()));
    assert_eq!(sarban.dead_letters(&["purge", "--yes", "--id", &ids[1]], "down")["removed"], 1);
    assert_eq!(sarban.dead_letters(&["replay", "--id", &ids[2]], "down")["returned"], 1);
    let [bytes, text] = sarban.letters().try_into().unwrap();
    json!({
        "records": {"bytes": bytes["record"], "text": text["record"]},
        "stored": store.dump(sarban.folder.path()),
    })
}

/// A binary that works on `letters.camel.yaml` and an empty store, in a folder of its own.
struct Sarban {
    binary: PathBuf,
    folder: TempDir,
    properties: Vec<(String, String)>,
}

impl Sarban {
    fn new(binary: &Path, store: &impl RawStore) -> Self {
        let folder = TempDir::new().unwrap();
        Self { binary: binary.into(), properties: store.prepare(folder.path()), folder }
    }

    /// `billing` is `up` or `down`.
    fn command(&self, arguments: &[&str], billing: &str) -> Command {
        let mut command = Command::new(&self.binary);
        command.current_dir(&self.folder).args(arguments).arg(format!("{FIXTURES}/letters.camel.yaml"));
        command.arg(format!("--property=billing={billing}"));
        command.args(self.properties.iter().map(|(key, value)| format!("--property={key}={value}")));
        command
    }

    fn dead_letters(&self, arguments: &[&str], billing: &str) -> Value {
        let arguments = [&["dead-letters"], arguments, &["--output=json"]].concat();
        let output = self.command(&arguments, billing).output().unwrap();
        serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| panic!("{arguments:?}: {}", String::from_utf8_lossy(&output.stderr)))
    }

    /// Sorted by the header `order`.
    fn letters(&self) -> Vec<Value> {
        let mut letters = self.dead_letters(&["list"], "down")["letters"].as_array().unwrap().clone();
        letters.sort_by_key(|letter| letter["record"]["arrival"]["headers"]["order"].to_string());
        letters
    }
}

struct KillOnDrop(Child);

impl Drop for KillOnDrop {
    fn drop(&mut self) {
        // Both fail only if the process has ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
