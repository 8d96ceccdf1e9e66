//! Runs one test: plans its routes with stubs, sends its messages, and enforces the limits.

use std::sync::Arc;
use std::time::Duration;

use tokio_util::sync::CancellationToken;

use super::clock::on_virtual_clock;
use super::compare::{differences, endpoint, list_endpoints};
use super::pauses::PauseLog;
use super::report::{Fault, Report};
use super::sender::send_all;
use super::stubs::{Journal, Seen, StubMaker};
use super::suite::{Routes, SpannedText, Test};
use super::wildcard::UriPattern;
use crate::runtime::endpoint::{Components, EndpointUri};
use crate::{Code, Definitions, Diagnostics, Engine, Environment, Place, Plan, Problem, Severity, Text};

/// A test that exceeds one of these limits fails, so no test can hang.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most calls that the stubs may get.
    pub calls: usize,
    /// The most time that may pass on the virtual clock.
    pub virtual_time: Duration,
    /// The most real time. It ends a loop that neither waits nor calls a stub.
    pub real_time: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            calls: 10_000,
            virtual_time: Duration::from_hours(30 * 24),
            real_time: Duration::from_secs(20),
        }
    }
}

/// Reads the files that a test's `load` names, and returns their definitions together with the test's own.
pub type Loader<'a> = &'a dyn Fn(&Load<'_>, &mut Diagnostics) -> (Definitions, Environment);

/// What a [`Loader`] is asked for.
pub struct Load<'a> {
    /// The paths under `load` as they are written, each with its place in the test file.
    pub paths: Vec<(Text, Place)>,
    /// Properties that override those of the loaded files. A later one overrides an earlier one.
    pub properties: Vec<(Text, Text)>,
    routes: &'a Routes,
}

impl Load<'_> {
    /// Adds the test's own routes. The loader does this, since they decide which shared resources are used.
    pub fn define(&self, definitions: &mut Definitions, diagnostics: &mut Diagnostics) {
        let Routes { items, sources, beans, exceptions, .. } = self.routes;
        exceptions.iter().for_each(|node| definitions.add_exceptions(node, diagnostics));
        beans.iter().for_each(|node| definitions.add_beans(node, diagnostics));
        items.iter().for_each(|node| definitions.add_items(node, diagnostics));
        sources.iter().for_each(|(name, content)| definitions.add_source(name, content, diagnostics));
    }
}

/// Runs route tests, with stubs in place of outside endpoints and on a virtual clock.
pub struct TestBench<'a> {
    /// The components that check each URI. Those that reach outside the process are never started or called.
    pub components: Components,
    /// Reads the files under a test's `load`. Without a loader, a test that has `load` fails.
    pub loader: Option<Loader<'a>>,
    /// Properties that override a test's own, which in turn override the loaded ones.
    pub properties: Vec<(Text, Text)>,
    /// The limits of each test.
    pub limits: Limits,
}

impl Default for TestBench<'_> {
    fn default() -> Self {
        Self {
            components: Components::standard(),
            loader: None,
            properties: Vec::new(),
            limits: Limits::default(),
        }
    }
}

impl TestBench<'_> {
    /// Runs `test` on a thread and a runtime of its own, and blocks until it ends.
    pub fn run(&self, test: &Test) -> Report {
        let mut diagnostics = test.load_diagnostics.clone();
        let mut faults = Vec::new();
        match self.load(test, &mut diagnostics).map(Run::on_own_thread) {
            Some(Ok((more, seen))) => {
                diagnostics.extend(more);
                faults = seen;
            }
            Some(Err(reason)) => faults.push(Fault::Unfinished(reason)),
            None => {}
        }
        let (errors, warnings): (Vec<_>, _) =
            diagnostics.into_iter().partition(|it| it.severity == Severity::Error);
        faults.extend(errors.into_iter().map(Fault::Mistake));
        Report { name: test.name.clone(), place: test.place.clone(), faults, warnings }
    }

    fn load(&self, test: &Test, diagnostics: &mut Diagnostics) -> Option<Run> {
        let load = Load {
            paths: test.load.iter().map(|path| (path.text.clone(), path.place.clone())).collect(),
            properties: [&test.routes.properties[..], &self.properties].concat(),
            routes: &test.routes,
        };
        let (mut definitions, mut environment) = <(Definitions, Environment)>::default();
        match (load.paths.first(), self.loader) {
            (None, _) => load.define(&mut definitions, diagnostics),
            (Some(_), Some(loader)) => (definitions, environment) = loader(&load, diagnostics),
            (Some((_, place)), None) => {
                diagnostics.error(
                    place,
                    Problem::new(Code::Unsupported, "this test bench has no loader for `load`"),
                );
            }
        }
        load.properties.into_iter().for_each(|(key, value)| environment.properties.set(key, value));
        let (components, limits) = (self.components.clone(), self.limits);
        (!diagnostics.has_errors()).then(|| Run {
            test: test.clone(),
            definitions,
            environment,
            components,
            limits,
        })
    }
}

struct Run {
    test: Test,
    definitions: Definitions,
    environment: Environment,
    components: Components,
    limits: Limits,
}

impl Run {
    fn on_own_thread(self) -> Result<(Diagnostics, Vec<Fault>), String> {
        let limits = self.limits;
        let ending = on_virtual_clock(limits.real_time, async move |overdue| {
            let mut diagnostics = Diagnostics::default();
            let faults = self.execute(&overdue, &mut diagnostics).await;
            (diagnostics, faults)
        });
        ending?.ok_or_else(|| endless(&limits.real()))
    }

    async fn execute(mut self, overdue: &CancellationToken, diagnostics: &mut Diagnostics) -> Vec<Fault> {
        let journal = self.prepare(diagnostics);
        let Some((engine, plan)) = self.plan(&journal, diagnostics) else { return Vec::new() };
        let limits = self.limits;
        engine.simulate_stores(&plan);
        engine.deploy(plan).await;
        let pauses = PauseLog::new();
        let observer = self.test.expect.pauses.as_ref().map(|_| pauses.clone() as _);
        let ending = tokio::select! {
            biased;
            () = journal.overflowed() => Err(format!("{} calls", limits.calls)),
            () = overdue.cancelled() => Err(limits.real()),
            never = pauses.watch(&engine), if self.test.expect.pauses.is_some() => match never {},
            replies = send_all(&engine, &self.test.send, observer) => Ok(replies),
            () = tokio::time::sleep(limits.virtual_time) => {
                Err(format!("{} h on the virtual clock", limits.virtual_time.as_secs() / 3600))
            }
        };
        pauses.read_status(&engine);
        let calls = journal.take_calls();
        let faults = match ending {
            Ok(replies) => self.compare(&calls, &replies, &pauses),
            Err(limit) => {
                let calls = list_endpoints(calls.iter().map(endpoint));
                let calls = self.environment.properties.redactor().redact(&calls).into_owned();
                vec![Fault::Unfinished(format!("{}\n  so far: {calls}", endless(&limit)))]
            }
        };
        // With a misspelt stub the endpoint just succeeds, which is hard to notice.
        for (index, (uri, _)) in self.test.stubs.iter().enumerate() {
            if !faults.is_empty() && !journal.was_called(index) {
                diagnostics.warn(&uri.place, Problem::new(Code::Suspicious, "this stub was never called"));
            }
        }
        faults
    }

    /// Fills in the placeholders of the test's URIs, checks them, and sets up the stubs.
    fn prepare(&mut self, diagnostics: &mut Diagnostics) -> Arc<Journal> {
        let properties = &self.environment.properties;
        let mut resolve = |uri: &mut SpannedText, check: fn(&str) -> Result<(), Problem>| {
            let checked = match properties.resolve(&uri.text) {
                Ok(text) => check(&text).map(|()| uri.text = text),
                Err(_) => Err(Problem::new(Code::MissingProperty, format!("`{}` has no value", uri.text))),
            };
            checked.unwrap_or_else(|problem| diagnostics.error(&uri.place, problem));
        };
        let Test { stubs, send, expect, .. } = &mut self.test;
        let expected =
            expect.calls.iter_mut().flat_map(|(_, calls)| calls).filter_map(|call| call.to.as_mut());
        let paused = expect.pauses.iter_mut().flat_map(|(_, pauses)| pauses).filter_map(|it| it.to.as_mut());
        for uri in stubs.iter_mut().map(|(uri, _)| uri).chain(expected).chain(paused) {
            resolve(uri, |text| UriPattern::parse(text).map(drop));
        }
        for delivery in send {
            resolve(&mut delivery.to, |text| EndpointUri::parse(text).map(drop));
        }
        let script = |(uri, answers): &(SpannedText, Vec<_>)| {
            Some((UriPattern::parse(&uri.text).ok()?, answers.clone()))
        };
        Journal::new(stubs.iter().filter_map(script).collect(), self.limits.calls)
    }

    fn plan(&self, journal: &Arc<Journal>, diagnostics: &mut Diagnostics) -> Option<(Engine, Plan)> {
        let stubs = StubMaker::new(journal.clone());
        let engine = Engine::new(self.components.clone()).stubbed(Arc::new(stubs.clone()));
        let plan = engine.plan(&self.definitions, &self.environment, diagnostics);
        if plan.is_none() && !diagnostics.has_errors() {
            let problem =
                Problem::new(Code::MissingProperty, "the routes need a value that only a Secret has");
            diagnostics.error(&self.test.place, problem.help("give it under the test's `properties`"));
        }
        stubs.learn(plan.as_ref()?.exception_types());
        Some((engine, plan?))
    }

    fn compare(&self, calls: &[Seen], replies: &[Seen], pauses: &PauseLog) -> Vec<Fault> {
        let mut differences = differences(&self.test.expect, calls, replies);
        let expected_pauses = self.test.expect.pauses.as_ref();
        differences.extend(expected_pauses.and_then(|(place, expected)| pauses.difference(place, expected)));
        let redactor = self.environment.properties.redactor();
        for text in differences.iter_mut().flat_map(|it| [&mut it.subject, &mut it.expected, &mut it.actual])
        {
            *text = redactor.redact(text).into_owned();
        }
        differences.into_iter().map(Fault::Difference).collect()
    }
}

impl Limits {
    fn real(&self) -> String {
        format!("{} s of real time", self.real_time.as_secs_f64())
    }
}

fn endless(limit: &str) -> String {
    format!("the test did not end within its limit of {limit}; look for retries or a loop without end")
}
