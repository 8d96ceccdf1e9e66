//! Runs scenarios side by side in one runner, injects faults, and checks at the end that nothing was lost.

use std::fmt::{self, Display};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::backend::{Backend, Body, Delivery, Fate, PARTS};
use super::camel;
use super::faults::Fault;
use super::scenario::Scenario;
use super::stores::{Kind, Stores};
use crate::dead_letters::fixture::Fixture;
use crate::queues::from;
use crate::routes::to;
use crate::runner::{Runner, eventually};

/// The longest wait for a state that makes a fault more telling, but that may never come.
const SETUP_TIMEOUT: Duration = Duration::from_secs(8);
/// Time for the runner to act on what has just happened, as by committing offsets or by sending letters.
const REACTION_TIME: Duration = Duration::from_millis(400);
/// Letters are replayed once nothing new has arrived for this long.
const QUIET_TIME: Duration = Duration::from_secs(1);
/// What the error handler logs when it cannot store a letter.
const LETTER_FAILED: &str = "handing it over failed too";

pub struct Round<'a> {
    pub backend: Backend,
    stores: &'a mut Stores,
    scenarios: &'a [Scenario],
    properties: Vec<(String, String)>,
    runner: Runner,
    /// The logs of the runners that have ended, and the output of the replays.
    log: String,
    reloads: usize,
    /// How often a scenario has met a fault, and how often it had a call hanging then.
    faults_met: usize,
    faults_met_in_a_call: usize,
}

/// What one scenario has failed to deliver.
pub struct Loss {
    pub scenario: usize,
    pub missing: Vec<Delivery>,
    /// More than 0 suggests that the messages are stuck, and not lost.
    pub left_at_source: usize,
    description: String,
}

#[derive(Default)]
pub struct Totals {
    messages: usize,
    deliveries: usize,
    /// The repeated deliveries of the messages that the backend never refused, and of those that it did.
    duplicates: usize,
    duplicates_of_refused: usize,
    replayed: usize,
    failed_in_taps: usize,
    lost: usize,
    faults_met: usize,
    faults_met_in_a_call: usize,
    moved_by_broker: usize,
}

impl<'a> Round<'a> {
    pub fn start(
        stores: &'a mut Stores,
        scenarios: &'a [Scenario],
        extra_properties: &[(&str, &str)],
    ) -> Self {
        stores.each(|kind, store| {
            for scenario in scenarios {
                if scenario.source == kind {
                    store.create(&scenario.source_queue());
                }
                if scenario.handler.letters().is_some_and(|letters| letters.store == kind) {
                    store.create(&scenario.letter_queue());
                }
            }
        });
        let (backend, mut properties) = (Backend::start(), stores.properties());
        properties.extend(extra_properties.iter().map(|(key, value)| (key.to_string(), value.to_string())));
        let runner = Runner::start(&routes(scenarios, stores, &backend, 0), &properties);
        runner.await_ready();
        let log = String::new();
        Self {
            backend,
            stores,
            scenarios,
            properties,
            runner,
            log,
            reloads: 0,
            faults_met: 0,
            faults_met_in_a_call: 0,
        }
    }

    /// Publishes a message for each fate that `batch` gives for a scenario.
    pub fn publish(&mut self, batch: impl Fn(&Scenario) -> Vec<Fate> + Sync) {
        let (backend, scenarios) = (&self.backend, self.scenarios);
        self.stores.each(|kind, store| {
            for scenario in scenarios.iter().filter(|scenario| scenario.source == kind) {
                store.publish(&scenario.source_queue(), &backend.expect(scenario.number, &batch(scenario)));
            }
        });
    }

    /// Waits until each kind of source has a message in a call, so that the next fault meets work under way.
    pub fn await_hanging_calls(&self) {
        within(SETUP_TIMEOUT, || {
            let state = self.backend.state();
            let hangs = |kind| {
                self.scenarios.iter().any(|it| it.source == kind && state.hanging.contains(&it.number))
            };
            self.scenarios.iter().all(|scenario| hangs(scenario.source))
        });
        thread::sleep(REACTION_TIME);
    }

    /// Begins the fault, answers the calls that hang, and ends the fault.
    pub fn inject(&mut self, fault: Fault) {
        self.faults_met += self.scenarios.len();
        self.faults_met_in_a_call += self.backend.state().hanging.len();
        let release = || {
            self.backend.release();
            thread::sleep(REACTION_TIME);
        };
        match fault {
            Fault::Kill => {
                self.runner.signal("KILL");
                self.replace_runner();
            }
            Fault::Stop | Fault::HurriedStop => {
                self.runner.signal("TERM");
                thread::sleep(REACTION_TIME);
                match fault {
                    Fault::Stop => self.backend.release(),
                    _ => self.runner.signal("TERM"),
                }
                self.replace_runner();
            }
            Fault::Reload | Fault::RemoveRoutes => {
                if matches!(fault, Fault::RemoveRoutes) {
                    self.reload(&json!([from("direct:unused", &[to("log:unused")])]));
                }
                self.reloads += 1;
                self.reload(&self.routes());
            }
            Fault::Cut(kind) | Fault::Restart(kind) if !self.stores.has(kind) => release(),
            Fault::Cut(kind) => self.stores.cut(kind, release),
            Fault::Restart(kind) => self.stores.restart(kind, release),
        }
    }

    fn routes(&self) -> Value {
        routes(self.scenarios, self.stores, &self.backend, self.reloads)
    }

    fn replace_runner(&mut self) {
        self.runner.await_exit();
        self.backend.release();
        self.log += &self.runner.log();
        self.runner = Runner::start(&self.routes(), &self.properties);
    }

    fn reload(&self, routes: &Value) {
        let old = self.runner.status()["revision"].clone();
        let has_loaded = || self.runner.status()["revision"] != old;
        self.runner.replace_routes(routes);
        // A reload that stops consumers may wait for the calls that hang.
        within(4 * REACTION_TIME, has_loaded);
        self.backend.release();
        eventually("the routes are reloaded", has_loaded);
    }

    /// Checks the invariant by ending all failures: what is still at its source then arrives, and so does what is in
    /// a letter, through a replay. Anything else is missing after `timeout` without progress.
    pub fn finish(mut self, timeout: Duration, totals: &mut Totals) -> Vec<Loss> {
        self.backend.heal();
        let arrived = |round: &Self| round.backend.state().deliveries.len();
        let mut progressed = Instant::now();
        let incomplete = loop {
            let before = arrived(&self);
            if within(QUIET_TIME, || arrived(&self) > before) {
                progressed = Instant::now();
                continue;
            }
            let log = self.log.clone() + &self.runner.log();
            let incomplete =
                Vec::from_iter(self.scenarios.iter().filter(|it| !self.missing(it, &log).is_empty()));
            if incomplete.is_empty() || progressed.elapsed() > timeout {
                break incomplete;
            }
            totals.moved_by_broker += self.return_from_brokers_dead_letter_queue();
            totals.replayed += self.replay(&incomplete);
            if arrived(&self) > before {
                progressed = Instant::now();
            }
        };
        self.runner.signal("TERM");
        self.runner.await_exit();
        self.log += &self.runner.log();
        let losses = Vec::from_iter(incomplete.into_iter().map(|scenario| self.loss(scenario)));
        self.count(&losses, totals);
        losses
    }

    /// The deliveries of a scenario that have not happened.
    fn undelivered(&self, scenario: &Scenario) -> Vec<Delivery> {
        let (state, calls, scenario) = (self.backend.state(), scenario.taps().len(), scenario.number);
        let messages = 0..state.fates[&scenario].len();
        let calls = messages.flat_map(|message| (0..calls).map(move |call| (message, call)));
        let all = calls.flat_map(|(message, call)| {
            (0..PARTS).map(move |part| Delivery { scenario, message, call, part })
        });
        all.filter(|delivery| !state.deliveries.contains_key(delivery)).collect()
    }

    /// The deliveries that `docs/delivery.md` promises, and that have not happened. It has one exception: a tap's
    /// copy that fails is given up, if there is no store for its letter or the store fails too.
    fn missing(&self, scenario: &Scenario, log: &str) -> Vec<Delivery> {
        let (mut missing, taps) = (self.undelivered(scenario), scenario.taps());
        if scenario.handler.letters().is_none()
            || lines_of(scenario, log).any(|line| line.contains(LETTER_FAILED))
        {
            let state = self.backend.state();
            missing.retain(|it| {
                let refusing_tap =
                    state.refusals.get(&(it.scenario, it.message)).and_then(|call| taps[*call]);
                refusing_tap.is_none() || refusing_tap != taps[it.call]
            });
        }
        missing
    }

    /// Artemis moves a message to `DLQ` after ten failed deliveries, so the source still has it. This puts those
    /// back into their queues.
    fn return_from_brokers_dead_letter_queue(&self) -> usize {
        if !self.stores.has(Kind::Jms) {
            return 0;
        }
        let artemis = self.stores.get(Kind::Jms);
        let messages = artemis.take("DLQ");
        for message in &messages {
            let number = serde_json::from_slice::<Body>(&message.body).unwrap().scenario;
            if let Some(scenario) = self.scenarios.iter().find(|scenario| scenario.number == number) {
                artemis.publish(&scenario.source_queue(), std::slice::from_ref(&message.body));
            }
        }
        messages.len()
    }

    /// Runs `sarban dead-letters replay` for each scenario that has a store, and returns how many letters it delivered.
    fn replay(&mut self, scenarios: &[&Scenario]) -> usize {
        let with_letters = scenarios.iter().filter(|scenario| scenario.handler.letters().is_some());
        let fixtures = with_letters.map(|scenario| {
            let fixture = Fixture::new(self.properties.clone());
            fixture.write(&routes(std::slice::from_ref(*scenario), self.stores, &self.backend, 0));
            (scenario.name(), fixture)
        });
        let outputs = thread::scope(|scope| {
            let replay = |(name, fixture): (String, Fixture)| {
                scope.spawn(move || (name, fixture.run("replay --all -o json")))
            };
            Vec::from_iter(Vec::from_iter(fixtures.map(replay)).into_iter().map(|it| it.join().unwrap()))
        });
        let mut delivered = 0;
        for (name, output) in outputs {
            let outcome: Value = serde_json::from_str(&output.out).unwrap_or_default();
            delivered += outcome["removed"].as_u64().unwrap_or(0) as usize;
            self.log += &format!("[route={name}_replay] {outcome} {}\n", output.err.replace('\n', " "));
        }
        delivered
    }

    fn loss(&self, scenario: &Scenario) -> Loss {
        let mut lines = Vec::from_iter(lines_of(scenario, &self.log).map(|line| format!("  {line:.600}")));
        lines.dedup();
        let log = lines[lines.len().saturating_sub(20)..].join("\n");
        let routes = routes(std::slice::from_ref(scenario), self.stores, &self.backend, 0);
        let refusals = self.backend.state().refusals.clone().into_iter();
        let mut refused = Vec::from_iter(
            refusals.filter(|(key, _)| key.0 == scenario.number).map(|(key, call)| (key.1, call)),
        );
        refused.sort_unstable();
        Loss {
            scenario: scenario.number,
            missing: self.missing(scenario, &self.log),
            left_at_source: self.stores.get(scenario.source).unacknowledged(&scenario.source_queue()),
            description: format!(
                "refused, as (message, call): {refused:?}\n{scenario:?}\nroutes: {routes}\nits log ends:\n{log}"
            ),
        }
    }

    fn count(&self, losses: &[Loss], totals: &mut Totals) {
        let lost: usize = losses.iter().map(|loss| loss.missing.len()).sum();
        totals.lost += lost;
        totals.failed_in_taps +=
            self.scenarios.iter().map(|it| self.undelivered(it).len()).sum::<usize>() - lost;
        totals.faults_met += self.faults_met;
        totals.faults_met_in_a_call += self.faults_met_in_a_call;
        let state = self.backend.state();
        totals.messages += state.fates.values().map(Vec::len).sum::<usize>();
        totals.deliveries += state.deliveries.len();
        for (delivery, times) in &state.deliveries {
            match state.refusals.contains_key(&(delivery.scenario, delivery.message)) {
                true => totals.duplicates_of_refused += times - 1,
                false => totals.duplicates += times - 1,
            }
        }
    }
}

fn routes(scenarios: &[Scenario], stores: &Stores, backend: &Backend, version: usize) -> Value {
    scenarios.iter().flat_map(|scenario| camel::items(scenario, stores, &backend.address, version)).collect()
}

fn lines_of<'a>(scenario: &Scenario, log: &'a str) -> impl Iterator<Item = &'a str> {
    let mark = format!("route={}_", scenario.name());
    log.lines().filter(move |line| line.contains(&mark))
}

/// Polls `holds` until it is true or the time is over, and returns its last answer.
fn within(time: Duration, holds: impl Fn() -> bool) -> bool {
    let deadline = Instant::now() + time;
    while !holds() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(20));
    }
    holds()
}

impl Display for Loss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let missing = Vec::from_iter(self.missing.iter().map(|it| (it.message, it.call, it.part)));
        writeln!(out, "scenario {} never delivered, as (message, call, part): {missing:?}", self.scenario)?;
        write!(out, "messages left at its source: {}\n{}", self.left_at_source, self.description)
    }
}

impl Display for Totals {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "{} messages made {} deliveries, and {} were lost",
            self.messages, self.deliveries, self.lost
        )?;
        writeln!(out, "  duplicates of messages that the backend never refused: {}", self.duplicates)?;
        writeln!(out, "  duplicates of messages that it refused: {}", self.duplicates_of_refused)?;
        writeln!(out, "  deliveries given up because a tap's copy failed: {}", self.failed_in_taps)?;
        writeln!(
            out,
            "  letters replayed: {}; messages taken from Artemis's DLQ: {}",
            self.replayed, self.moved_by_broker
        )?;
        write!(
            out,
            "  faults that met a scenario in a call: {} of {}",
            self.faults_met_in_a_call, self.faults_met
        )
    }
}
