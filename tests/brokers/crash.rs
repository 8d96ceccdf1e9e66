//! Numbered messages flow while processes and stores fail. One message in ten always fails, and every number
//! must arrive at the target or at the dead letter endpoint. Each scenario prints its count of duplicates.

use std::cell::Cell;
use std::fs;
use std::io::Write;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::routes::{consuming, dead_letter_channel, throw, to};
use crate::runner::{Runner, eventually};
use crate::store::{Letter, Store};

const KILLS: usize = 5;

/// The runner gets SIGKILL five times, each time while messages are waiting.
pub fn kills_lose_nothing(store: &dyn Store) {
    let messages = store.crash_messages();
    let flow = Flow::new(store, "kills");
    let routes = flow.routes(&dead_letter_channel(&store.target(&flow.dead), 1, "1"));
    flow.publish(messages);
    for kill in 0..KILLS {
        let runner = Runner::start(&routes, &store.properties());
        runner.await_count("total", messages / 20 + messages / 270 * kill);
        runner.kill();
    }
    let runner = Runner::start(&routes, &store.properties());
    let arrivals = flow.finish(runner, || store.take(&flow.dead));
    assert_eq!(arrivals.good_but_dead(), 0);
}

/// The store stops and starts, the dead letter endpoint is down for a while, and a second runner
/// joins and leaves.
pub fn outages_lose_nothing(store: &dyn Store) {
    let messages = store.crash_messages();
    let (flow, dead) = (Flow::new(store, "outages"), DeadLetterFolder::new());
    let routes = flow.routes(&dead_letter_channel(&dead.uri(), 1, "1"));
    flow.publish(messages / 2);
    let runner = Runner::start(&routes, &store.properties());

    runner.await_count("total", messages / 20);
    store.stop();
    eventually("the runner has noticed the outage", || runner.get("/readyz").0 == 503);
    store.start();
    runner.await_ready();

    let failed = runner.count("failed");
    dead.lead_to("obstacle");
    flow.publish(messages / 10);
    runner.await_count("failed", failed + 2);
    std::thread::sleep(Duration::from_secs(1));
    dead.lead_to("letters");

    let second = Runner::start(&routes, &store.properties());
    eventually("the second runner has a share of the messages", || {
        flow.publish(20);
        std::thread::sleep(Duration::from_millis(100));
        second.count("total") >= 20
    });
    flow.publish(messages.saturating_sub(flow.published.get()).max(messages / 10));
    second.terminate();

    assert_eq!(runner.count("dropped"), 0);
    flow.finish(runner, || dead.take());
}

/// SIGTERM comes while messages wait for a redelivery.
pub fn a_stop_during_retries_loses_nothing(store: &dyn Store) {
    let flow = Flow::new(store, "stop");
    let routes = |delay| flow.routes(&dead_letter_channel(&store.target(&flow.dead), 3, delay));
    flow.publish(200);
    let runner = Runner::start(&routes("700ms"), &store.properties());
    runner.await_count("failures", 1);
    runner.terminate();

    let runner = Runner::start(&routes("1"), &store.properties());
    let arrivals = flow.finish(runner, || store.take(&flow.dead));
    assert_eq!((arrivals.good_but_dead(), arrivals.duplicates()), (0, 0));
}

/// The three queues of a scenario, and how many numbers went into the first.
struct Flow<'a> {
    store: &'a dyn Store,
    scenario: &'static str,
    source: String,
    target: String,
    dead: String,
    published: Cell<usize>,
}

impl<'a> Flow<'a> {
    fn new(store: &'a dyn Store, scenario: &'static str) -> Self {
        let [source, target, dead] = ["source", "target", "dead"].map(|role| format!("{scenario}_{role}"));
        [&source, &target, &dead].into_iter().for_each(|queue| store.create(queue));
        Self { store, scenario, source, target, dead, published: Cell::new(0) }
    }

    fn routes(&self, handler: &Value) -> Value {
        let refuse =
            json!({"filter": {"simple": "${bodyAs(String)} endsWith '0'", "steps": [throw("refused")]}});
        json!([consuming(self.store, &self.source, handler, &[refuse, to(&self.store.target(&self.target))])])
    }

    fn publish(&self, count: usize) {
        let first = self.published.replace(self.published.get() + count);
        let bodies = Vec::from_iter((first..first + count).map(|number| number.to_string().into_bytes()));
        self.store.publish(&self.source, &bodies);
    }

    /// Waits for every number, then stops the last runner and reports.
    fn finish(&self, runner: Runner, take_dead: impl Fn() -> Vec<Letter>) -> Arrivals {
        let mut arrivals = Arrivals(vec![Arrival::default(); self.published.get()]);
        eventually("every number has arrived", || {
            std::thread::sleep(Duration::from_millis(100));
            arrivals.add(self.store.take(&self.target), take_dead());
            arrivals.0.iter().all(|arrival| arrival.target + arrival.dead > 0)
        });
        runner.terminate();
        arrivals.add(self.store.take(&self.target), take_dead());
        assert!(
            arrivals.0.iter().step_by(10).all(|arrival| arrival.target == 0),
            "a refused number got through"
        );

        let (name, scenario, sent) = (self.store.name(), self.scenario, arrivals.0.len());
        let (duplicates, diverted) = (arrivals.duplicates(), arrivals.good_but_dead());
        // Write to standard error directly, because the test harness shows `eprintln!` only for a failed
        // test.
        let report = format!(
            "{name}, {scenario}: {sent} sent, none lost, {duplicates} duplicates, {diverted} good ones dead-lettered\n"
        );
        std::io::stderr().write_all(report.as_bytes()).unwrap();
        arrivals
    }
}

/// How often each number arrived, and where.
struct Arrivals(Vec<Arrival>);

#[derive(Clone, Default)]
struct Arrival {
    target: usize,
    dead: usize,
}

impl Arrivals {
    fn add(&mut self, target: Vec<Letter>, dead: Vec<Letter>) {
        let number = |letter: &Letter| String::from_utf8_lossy(&letter.body).parse::<usize>().unwrap();
        target.iter().for_each(|letter| self.0[number(letter)].target += 1);
        dead.iter().for_each(|letter| self.0[number(letter)].dead += 1);
        assert!(dead.iter().all(|letter| letter.record.is_some()), "a dead letter has no failure record");
    }

    fn duplicates(&self) -> usize {
        self.0.iter().map(|arrival| arrival.target + arrival.dead - 1).sum()
    }

    /// How many valid numbers became dead letters because the target was unreachable.
    fn good_but_dead(&self) -> usize {
        self.0.iter().enumerate().filter(|(number, arrival)| number % 10 != 0 && arrival.dead > 0).count()
    }
}

/// A dead letter folder that can fail independently of the store. It is a symbolic link, which an outage
/// points at a plain file.
struct DeadLetterFolder(TempDir);

impl DeadLetterFolder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::create_dir(folder.0.path().join("letters")).unwrap();
        fs::write(folder.0.path().join("obstacle"), "").unwrap();
        folder.lead_to("letters");
        folder
    }

    fn uri(&self) -> String {
        format!("file:{}/link", self.0.path().display())
    }

    fn lead_to(&self, name: &str) {
        std::os::unix::fs::symlink(name, self.0.path().join("next")).unwrap();
        fs::rename(self.0.path().join("next"), self.0.path().join("link")).unwrap();
    }

    fn take(&self) -> Vec<Letter> {
        crate::folders::take_from(&self.0.path().join("letters"))
    }
}
