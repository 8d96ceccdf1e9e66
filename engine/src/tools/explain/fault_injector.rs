//! Drives a simulation: it makes the step fail, steers the message to that step, and records what happens.

use std::collections::HashMap;
use std::sync::Arc;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::Instant;

use super::step_path::StepPath;
use super::{ClauseMatch, Event, RoutePolicy, StepOutline, TimelineEntry};
use crate::base::observer::{self, Destination, Observer};
use crate::language::{Expression, Predicate};
use crate::model::Element;
use crate::runtime::endpoint::{EndpointUri, Producer, Stubs};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::steps::planning::Overrides;
use crate::tools::testing::UriPattern;
use crate::{Exception, Exchange, Place, Redactor, Text};

const MAX_ATTEMPTS: u32 = 1000;
/// Ends a simulation that loops without trying the failing step.
const MAX_TIMELINE_ENTRIES: usize = 20_000;

/// What fails.
#[derive(Clone)]
pub(super) enum Failing {
    /// The step's place, and the endpoint that it would have sent to.
    Step(Place, Option<Text>),
    Endpoint(Arc<UriPattern>),
}

pub(super) struct FaultInjector {
    failing: Failing,
    /// What each attempt throws. The last repeats.
    script: Vec<Option<Exception>>,
    path: StepPath,
    routes: HashMap<String, RoutePolicy>,
    /// The event to record when a step begins after a failure, by route id and step id. It covers the first step of
    /// each `doCatch` and `onFallback`, and the later targets of a failover.
    takeovers: HashMap<(String, String), Event>,
    redactor: Redactor,
    journal: Mutex<Journal>,
    pub(super) overflow: Notify,
}

#[derive(Default)]
pub(super) struct Journal {
    pub timeline: Vec<TimelineEntry>,
    pub attempts: u32,
    pub paused_ms: u64,
    /// How many of the attempts were probes.
    probing_attempts: u32,
    pause: Option<Pause>,
    began: Option<Instant>,
    last_judged: Option<Event>,
}

/// A pause that is under way. What its probes do is summed up, and not recorded.
struct Pause {
    began: Instant,
    probes: u32,
}

impl Journal {
    fn count_attempt(&mut self) {
        self.attempts += 1;
        self.probing_attempts += u32::from(self.pause.is_some());
    }
}

impl FaultInjector {
    pub(super) fn new(
        failing: Failing,
        script: Vec<Option<Exception>>,
        path: StepPath,
        routes: &[RoutePolicy],
        redactor: Redactor,
    ) -> Self {
        let mut takeovers = HashMap::new();
        for route in routes {
            for step in StepOutline::all(&route.steps) {
                let targets =
                    step.steps.iter().skip(1).filter(|_| step.fails_over()).map(|it| ("failover", it, it));
                let branch =
                    step.steps.first().filter(|_| step.is_recovery()).map(|first| (step.kind, step, first));
                for (by, owner, first) in targets.chain(branch) {
                    let key = (route.id.clone(), first.id.clone().unwrap_or_default());
                    takeovers.insert(key, Event::TakenOver { by, place: owner.place.clone() });
                }
            }
        }
        let routes = routes.iter().map(|route| (route.id.clone(), route.clone())).collect();
        Self {
            failing,
            script,
            path,
            routes,
            takeovers,
            redactor,
            journal: Mutex::default(),
            overflow: Notify::new(),
        }
    }

    pub(super) fn begin(&self) {
        self.journal.lock().began = Some(Instant::now());
    }

    pub(super) fn take_journal(&self) -> Journal {
        std::mem::take(&mut self.journal.lock())
    }

    fn note_probe(&self, route_id: &str, step_id: &str) {
        self.note(Event::Paused { route: route_id.into(), step: step_id.into() });
        self.journal.lock().pause.get_or_insert(Pause { began: Instant::now(), probes: 0 }).probes += 1;
    }

    /// Sums up the pause, if there is one, and returns how long it lasted.
    pub(super) fn end_pause(&self, last_probe_failed: bool) -> Option<u64> {
        let Pause { began, probes } = self.journal.lock().pause.take()?;
        let (count, paused_ms) = (probes - u32::from(!last_probe_failed), began.elapsed().as_millis() as u64);
        self.journal.lock().paused_ms += paused_ms;
        if count > 0 {
            self.note(Event::Probed { count });
        }
        Some(paused_ms)
    }

    fn note(&self, event: Event) {
        let mut journal = self.journal.lock();
        if journal.pause.is_some() {
            return;
        }
        if journal.timeline.len() >= MAX_TIMELINE_ENTRIES {
            return self.overflow.notify_one();
        }
        let at_ms = journal.began.map_or(0, |began| began.elapsed().as_millis() as u64);
        journal.timeline.push(TimelineEntry { at_ms, event });
    }

    /// `schedule` has the time of each replay, or the reason why there is none.
    pub(super) fn note_redrive(&self, schedule: Result<Vec<std::time::Duration>, String>) {
        match schedule {
            Ok(times) => self.journal.lock().timeline.extend(times.iter().enumerate().map(|(index, at)| {
                let event = Event::Redriven { number: index + 1, of: times.len() };
                TimelineEntry { at_ms: at.as_millis() as u64, event }
            })),
            Err(reason) => self.note(Event::NotRedriven { reason: self.redactor.redact(&reason).into() }),
        }
    }

    fn note_step(&self, route_id: &str, step_id: &str) {
        let has_failed = self.journal.lock().attempts > 0;
        if let Some(event) = self.takeovers.get(&(route_id.into(), step_id.into())).filter(|_| has_failed) {
            self.note(event.clone());
        }
    }

    /// `reasons` has one entry for each clause of the route.
    fn note_choice(&self, route_id: &str, step_id: &str, chosen: Option<usize>, reasons: Vec<String>) {
        let Some(RoutePolicy { handler, clauses, .. }) = self.routes.get(route_id) else { return };
        let clauses = clauses.iter().zip(reasons).enumerate().map(|(index, (clause, reason))| ClauseMatch {
            exceptions: clause.exceptions.clone(),
            origin: clause.origin.clone(),
            place: clause.place.clone(),
            wins: chosen == Some(index),
            reason,
        });
        let judged = Event::Judged {
            route: route_id.into(),
            step: step_id.into(),
            handler: handler.kind,
            origin: handler.origin.clone(),
            place: handler.place.clone(),
            clauses: clauses.collect(),
        };
        if self.journal.lock().last_judged.replace(judged.clone()).as_ref() != Some(&judged) {
            self.note(judged);
        }
    }

    pub(super) fn shown(&self, exception: Option<&Exception>) -> Vec<String> {
        let chain = exception.into_iter().flat_map(Exception::chain);
        chain.map(|link| self.redactor.redact(&link.to_string()).into_owned()).collect()
    }

    async fn attempt(&self) -> Processed {
        let earlier = self.journal.lock().attempts;
        if earlier - self.journal.lock().probing_attempts >= MAX_ATTEMPTS {
            self.overflow.notify_one();
            return std::future::pending().await;
        }
        self.journal.lock().count_attempt();
        let thrown = self.script.get(earlier as usize).or(self.script.last()).and_then(Option::as_ref);
        let ended = if thrown.is_none() { self.end_pause(false) } else { None };
        self.note(Event::Attempt { number: earlier + 1, exception: self.shown(thrown) });
        ended.into_iter().for_each(|paused_ms| self.note(Event::Resumed { paused_ms }));
        thrown.map_or(Ok(()), |exception| Err(exception.new_occurrence()))
    }
}

impl Observer for FaultInjector {
    fn notify(&self, event: &observer::Event<'_>, _: &Exchange) {
        match *event {
            observer::Event::StepReached { route_id, step_id } => self.note_step(route_id, step_id),
            observer::Event::ClauseChosen { route_id, step_id, chosen, reasons } => {
                self.note_choice(route_id, step_id, chosen, reasons());
            }
            observer::Event::RedeliveryDelayed(delay) => {
                self.end_pause(true);
                self.note(Event::Waited { wait_ms: delay.as_millis() as u64 })
            }
            observer::Event::ProbeAwaited { route_id, step_id } => self.note_probe(route_id, step_id),
            observer::Event::OutageGivenUp => {
                self.end_pause(true).into_iter().for_each(|paused_ms| self.note(Event::GaveUp { paused_ms }));
            }
            observer::Event::Exhausted { route_id, intent, destination } => {
                self.end_pause(true);
                let route = self
                    .routes
                    .get(route_id.as_str())
                    .filter(|_| destination == Some(Destination::DeadLetterEndpoint));
                self.note(Event::Exhausted {
                    route: route_id.to_string(),
                    intent,
                    clause_steps: destination == Some(Destination::ClauseSteps),
                    dead_letter: route.and_then(|route| route.handler.dead_letter.clone()),
                });
            }
            observer::Event::Handled { .. } | observer::Event::Failed => {}
        }
    }
}

impl FaultInjector {
    fn skips(&self, step: &Element) -> bool {
        self.path.passed.contains(&step.place)
    }

    fn leads_through(&self, element: &Element) -> bool {
        self.path.along.contains(&element.place)
    }
}

impl Overrides for FaultInjector {
    fn action(self: Arc<Self>, step: &Element, action: Action) -> Option<Action> {
        match &self.failing {
            _ if self.skips(step) => None,
            Failing::Step(place, _) if *place == step.place => {
                Some(Action::waiting(FailingStep(self, action)))
            }
            _ => Some(action),
        }
    }

    fn takes_first_target(&self, step: &Element) -> bool {
        self.leads_through(step)
    }

    fn completes_at_once(&self, step: &Element) -> bool {
        self.leads_through(step)
    }

    /// Replaces the condition of a branch or a loop on the path.
    fn predicate(&self, holder: &Element) -> Option<Predicate> {
        match holder.shape.name {
            "when" if self.skips(holder) => Some(Predicate::constant(false)),
            "when" | "filter" if self.leads_through(holder) => Some(Predicate::constant(true)),
            "loop" if self.leads_through(holder) => {
                Some(Predicate::from_fn(|exchange| Ok(exchange.property("CamelLoopIndex").is_none())))
            }
            _ => None,
        }
    }

    /// Makes a split on the path give one part, a loop run once, and gives an `idempotentConsumer` a key.
    fn expression(&self, holder: &Element) -> Option<Expression> {
        let repeats = ["split", "loop", "idempotentConsumer"].contains(&holder.shape.name)
            && self.leads_through(holder);
        repeats.then(|| Expression::constant("1".into()))
    }
}

struct FailingStep(Arc<FaultInjector>, Action);

impl Processor for FailingStep {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            if let Failing::Step(_, endpoint @ Some(_)) = &self.0.failing {
                exchange.trail.to_endpoint.clone_from(endpoint);
            }
            self.0.attempt().await?;
            match &self.1 {
                Action::Instant(action) => action(exchange),
                Action::Waiting(processor) => processor.process(exchange, at).await,
            }
        })
    }
}

pub(super) struct SimulatedEndpoints {
    pub injector: Arc<FaultInjector>,
    pub replies: Vec<(UriPattern, Text)>,
}

impl Stubs for SimulatedEndpoints {
    fn producer(&self, uri: &EndpointUri, outside: bool) -> Option<Arc<dyn Producer>> {
        let injector = self.injector.clone();
        let fails = matches!(&injector.failing, Failing::Endpoint(pattern) if pattern.matches(uri));
        let address = injector.redactor.redact(&uri.shown_address()).into();
        let reply =
            self.replies.iter().find(|(pattern, _)| pattern.matches(uri)).map(|(_, body)| body.clone());
        let is_shown = outside || uri.scheme() == "transaction";
        (fails || is_shown).then(|| Arc::new(Stub { injector, address, fails, reply }) as _)
    }
}

struct Stub {
    injector: Arc<FaultInjector>,
    address: Text,
    fails: bool,
    reply: Option<Text>,
}

impl Producer for Stub {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Processed> {
        if self.fails {
            return Box::pin(self.injector.attempt());
        }
        self.injector.note(Event::Sent { to: self.address.to_string() });
        self.reply.iter().for_each(|reply| exchange.message.body = reply.clone().into());
        Box::pin(std::future::ready(Ok(())))
    }
}
