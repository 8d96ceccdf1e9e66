//! The real `sarban run`, as a process that a test can watch, stop and kill.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

/// Only a test that is going to fail waits this long.
const TEST_TIMEOUT: Duration = Duration::from_secs(180);
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// A running `sarban run`. Dropping it kills the process, and prints the end of its log if the test is
/// failing.
pub struct Runner {
    process: Child,
    folder: TempDir,
    admin_address: String,
}

impl Runner {
    /// Starts a runner, and waits until `routes`, a list of Camel YAML items, are loaded. They may not be
    /// connected yet.
    pub fn start(routes: &Value, properties: &[(String, String)]) -> Self {
        Self::start_with(&[], routes, properties)
    }

    pub fn start_with(variables: &[(&str, &str)], routes: &Value, properties: &[(String, String)]) -> Self {
        let folder = TempDir::new().unwrap();
        let routes_file = folder.path().join("routes.camel.yaml");
        fs::write(&routes_file, format!("{routes:#}")).unwrap();
        let log = File::create(folder.path().join("log")).unwrap();
        let process = Command::new(env!("CARGO_BIN_EXE_sarban"))
            .args(["run", "--port", "0", "--admin-port", "0"])
            .arg(routes_file)
            .args(properties.iter().flat_map(|(key, value)| ["-p".into(), format!("{key}={value}")]))
            .envs(variables.iter().copied())
            .stdin(Stdio::null())
            .stdout(log.try_clone().unwrap())
            .stderr(log)
            .spawn()
            .unwrap();
        let mut runner = Self { process, folder, admin_address: String::new() };
        eventually("the runner has loaded its routes", || {
            assert_eq!(runner.process.try_wait().unwrap(), None, "the runner has ended");
            let log = runner.log();
            let address = log.split_once("probes are on http://").and_then(|(_, rest)| rest.split_once('\n'));
            address.map(|(address, _)| runner.admin_address = address.trim().into()).is_some()
        });
        runner
    }

    pub fn log(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.folder.path().join("log")).unwrap()).into()
    }

    /// The status code and the body of a page on the admin port.
    pub fn get(&self, path: &str) -> (u16, String) {
        get(&self.admin_address, path)
    }

    /// Runs a `controlbus:` action. The routes must include [`control_bus`](crate::routes::control_bus).
    pub fn control(&self, action: &str, route_id: &str) {
        let (code, body) = get(&self.routes_address(), &format!("/control?action={action}&route={route_id}"));
        assert!((200..300).contains(&code), "{code} {body}");
    }

    /// Where its HTTP routes listen.
    pub fn routes_address(&self) -> String {
        let address =
            || Some(self.log().split_once("routes are on http://")?.1.split_once('\n')?.0.trim().to_owned());
        eventually("the routes listen", || address().is_some());
        address().unwrap()
    }

    pub fn status(&self) -> Value {
        serde_json::from_str(&self.get("/status").1).unwrap()
    }

    /// One of `status.messages`, such as `total`.
    pub fn count(&self, name: &str) -> usize {
        self.status()["messages"][name].as_u64().unwrap() as usize
    }

    pub fn await_count(&self, name: &str, least: usize) {
        eventually(&format!("`{name}` is at least {least}"), || self.count(name) >= least);
    }

    pub fn await_ready(&self) {
        eventually("the runner is ready", || self.get("/readyz").0 == 200);
    }

    /// Sends SIGKILL.
    pub fn kill(self) {
        drop(self);
    }

    /// Sends SIGTERM, and checks by the exit code that the runner drained within its shutdown timeout.
    pub fn terminate(mut self) {
        self.signal("TERM");
        assert!(self.await_exit(), "the runner did not drain");
    }

    /// Sends a signal such as `TERM`, and does not wait for its effect.
    pub fn signal(&self, name: &str) {
        let command = format!("kill -{name} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &command]).status().unwrap().success());
    }

    /// Waits until the process has ended, and returns whether it succeeded.
    pub fn await_exit(&mut self) -> bool {
        eventually("the runner has ended", || self.process.try_wait().unwrap().is_some());
        self.process.wait().unwrap().success()
    }

    /// Replaces the file of routes in one step, and does not wait for the reload.
    pub fn replace_routes(&self, routes: &Value) {
        let next = self.folder.path().join(".next");
        fs::write(&next, format!("{routes:#}")).unwrap();
        fs::rename(next, self.folder.path().join("routes.camel.yaml")).unwrap();
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        // Both fail only if the process has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
        if std::thread::panicking() {
            let log = self.log();
            let lines = Vec::from_iter(log.lines());
            eprintln!("the runner's log ends:");
            lines[lines.len().saturating_sub(40)..].iter().for_each(|line| eprintln!("  {line:.400}"));
        }
    }
}

/// Polls `holds` until it is true, and fails the test if that takes too long.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + TEST_TIMEOUT;
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain until {what}");
        std::thread::sleep(POLL_INTERVAL);
    }
}

fn get(address: &str, path: &str) -> (u16, String) {
    let mut stream = TcpStream::connect(address).expect("the runner should be alive");
    stream.set_read_timeout(Some(TEST_TIMEOUT)).unwrap();
    stream.write_all(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes()).unwrap();
    let mut response = String::new();
    stream.read_to_string(&mut response).unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    (head.split(' ').nth(1).unwrap().parse().unwrap(), body.into())
}
