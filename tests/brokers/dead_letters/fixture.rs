//! A test fixture: manifests, a backend that is down until it is started, and the real `sarban dead-letters`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::queues::{from, set_body};
use crate::routes::{consuming, to};
use crate::runner::Runner;
use crate::store::Store;

pub struct Fixture {
    folder: TempDir,
    properties: Vec<(String, String)>,
}

pub struct CommandOutput {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Fixture {
    /// Creates a fixture with no routes, whose backend is down.
    pub fn new(properties: Vec<(String, String)>) -> Self {
        Self { folder: TempDir::new().unwrap(), properties }
    }

    /// Creates a fixture with a route from `queue` to the backend, whose dead letters go to the URI `dead`.
    pub fn consuming(store: &dyn Store, queue: &str, dead: &str) -> Self {
        let fixture = Self::new(store.properties());
        fixture.write(&json!([consuming(store, queue, &channel(dead), &fixture.steps())]));
        fixture
    }

    /// Like [`Self::consuming`], but the route has no consumer, so only replays reach it.
    pub fn sending_to(store: &dyn Store, dead: &str) -> Self {
        let fixture = Self::new(store.properties());
        fixture.write(&json!([{"errorHandler": channel(dead)}, from("direct:in", &fixture.steps())]));
        fixture
    }

    fn steps(&self) -> [Value; 2] {
        [set_body("<${body}>"), self.to_backend()]
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, manifests: &Value) {
        fs::write(self.path("routes.yaml"), format!("{manifests:#}")).unwrap();
    }

    pub fn to_backend(&self) -> Value {
        let options = "autoCreate=false&forceWrites=false&fileName=${exchangeId}";
        to(&format!("file:{}?{options}", self.path("backend").display()))
    }

    /// Runs the routes until `count` messages have become dead letters.
    pub fn fail(&self, count: usize) {
        let routes = serde_json::from_slice(&fs::read(self.path("routes.yaml")).unwrap()).unwrap();
        let runner = Runner::start(&routes, &self.properties);
        runner.await_count("exhausted", count);
        runner.terminate();
    }

    pub fn start_backend(&self) {
        fs::create_dir(self.path("backend")).unwrap();
    }

    /// The bodies that the backend has received, sorted.
    pub fn arrived(&self) -> Vec<String> {
        let files = fs::read_dir(self.path("backend")).unwrap().map(Result::unwrap);
        let whole = files.filter(|file| !file.file_name().to_string_lossy().starts_with('.'));
        let mut bodies = Vec::from_iter(whole.map(|file| fs::read_to_string(file.path()).unwrap()));
        bodies.sort();
        bodies
    }

    /// Starts `sarban dead-letters` with the arguments in `line`, which is split at spaces.
    pub fn start(&self, line: &str) -> Child {
        Command::new(env!("CARGO_BIN_EXE_sarban"))
            .arg("dead-letters")
            .args(line.split(' '))
            .arg(self.path("routes.yaml"))
            .args(self.properties.iter().flat_map(|(key, value)| ["-p".into(), format!("{key}={value}")]))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    pub fn answer(&self, line: &str, input: &str) -> CommandOutput {
        let mut child = self.start(line);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        CommandOutput::of(child)
    }

    pub fn run(&self, line: &str) -> CommandOutput {
        self.answer(line, "")
    }

    #[track_caller]
    pub fn json(&self, line: &str, code: i32) -> Value {
        let output = self.run(&format!("{line} -o json"));
        assert_eq!(output.code, code, "{line}: {}{}", output.err, output.out);
        serde_json::from_str(&output.out).unwrap_or_else(|error| panic!("{line}: {error}: {}", output.err))
    }

    #[track_caller]
    pub fn letters(&self) -> Vec<Value> {
        let list = self.json("list --limit 1000", 0);
        let letters = list["letters"].as_array().unwrap();
        assert_eq!(list["total"], letters.len());
        letters.clone()
    }
}

impl CommandOutput {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// Asserts the exit code, and that each of `texts` appears on standard output or standard error.
    #[track_caller]
    pub fn assert(&self, code: i32, texts: &[&str]) {
        let all = format!("{}{}", self.err, self.out);
        assert!(self.code == code && texts.iter().all(|text| all.contains(text)), "{}: {all}", self.code);
    }
}

fn channel(uri: &str) -> Value {
    json!({"deadLetterChannel": {"deadLetterUri": uri, "useOriginalMessage": true}})
}

pub fn id_of(letter: &Value) -> &str {
    letter["id"].as_str().unwrap()
}
