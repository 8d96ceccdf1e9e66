//! `ThrottlingExceptionRoutePolicy`: a circuit that suspends a route's consumer after a number of failures.

use std::any::Any;
use std::sync::{Arc, Weak};
use std::time::{Duration, SystemTime};

use parking_lot::Mutex;
use tokio::time::Instant;

use super::Planned;
use crate::base::logging::{Level, clipped};
use crate::runtime::{ConsumerPolicy, Controller, Frame, Processor, Route, StepState, UnitId};
use crate::status::Outage;
use crate::steps::PlanContext;
use crate::steps::beans::Method;
use crate::steps::planning::outline::{Throttling, ThrottlingPolicy};
use crate::{ExceptionType, Exchange, LONGEST_WAIT, Message, Text};

/// The least time between two calls of a half-open handler, so that `halfOpenAfter: 0` does not take a whole core.
const MIN_CHECK_INTERVAL: Duration = Duration::from_millis(10);

/// The policy in one route of one plan.
struct ExceptionPolicy {
    circuit: Arc<Circuit>,
    /// Empty for all.
    exceptions: Vec<ExceptionType>,
    half_open_handler: Option<Method>,
}

/// What the routes of one bean share. It outlives a reload while the bean's options stay the same.
struct Circuit {
    name: Text,
    threshold: u32,
    window: Duration,
    half_open_after: Duration,
    /// Under `keepOpen`, when the circuit was made.
    kept_open_since: Option<SystemTime>,
    level: Level,
    state: Mutex<State>,
}

/// As in Camel, only closing the circuit resets the count. Neither time nor a success does.
#[derive(Default)]
struct State {
    failures: u32,
    last_failure: Option<Failure>,
    phase: Phase,
}

/// Its text is redacted.
struct Failure {
    time: Instant,
    exception: Text,
    message: Option<String>,
}

#[derive(Default)]
enum Phase {
    #[default]
    Closed,
    /// Only the route whose message opened the circuit is suspended.
    Open {
        route_id: Text,
        since: SystemTime,
    },
    HalfOpen,
}

pub(super) fn plan(bean: PlanContext<'_>, name: &Text) -> Planned {
    let keeps_open: bool = bean.get("keepOpen");
    let made = Circuit {
        name: name.clone(),
        threshold: bean.get("failureThreshold"),
        window: bean.get("failureWindow"),
        half_open_after: bean.get::<Duration>("halfOpenAfter").min(LONGEST_WAIT),
        kept_open_since: keeps_open.then(SystemTime::now),
        level: bean.get("stateLoggingLevel"),
        state: Mutex::default(),
    };
    let policy = ExceptionPolicy {
        circuit: bean.shared_state(name, bean.resolved_options(), |_| made),
        exceptions: bean.exception_types("exceptions"),
        half_open_handler: bean.method("halfOpenHandler", None, "isReadyToBeClosed", Method::for_step),
    };
    let throttling = Throttling::Exceptions {
        failure_threshold: policy.circuit.threshold,
        half_open_after_ms: policy.circuit.half_open_after.as_millis() as u64,
        keep_open: keeps_open,
    };
    (Arc::new(policy), ThrottlingPolicy { name: name.to_string(), throttling })
}

impl StepState for Circuit {}

impl ConsumerPolicy for ExceptionPolicy {
    fn leave(&self, at: Frame<'_>, _: UnitId, exchange: Option<&Exchange>) {
        let circuit = &self.circuit;
        let Some(exchange) = exchange.filter(|_| circuit.kept_open_since.is_none()) else { return };
        let thrown = exchange.exception.as_ref();
        let counted = thrown.filter(|it| self.exceptions.is_empty() || it.involves(&self.exceptions));
        let failure = counted.map(|exception| Failure {
            time: Instant::now(),
            exception: exception.kind().name().clone(),
            message: exception.message().map(|text| clipped(&at.context.redactor.redact(text), 400)),
        });
        if circuit.note_end(&at.route.id, failure) {
            at.context.controller.upgrade().iter().for_each(|it| it.apply_policies(&at.route.id));
            let (circuit, controller) = (Arc::downgrade(circuit), at.context.controller.clone());
            tokio::spawn(keep_open(circuit, self.circuit.half_open_after, controller, at.route.id.clone()));
        }
    }

    fn suspends(&self, route_id: &Text) -> bool {
        self.circuit.kept_open_since.is_some() || self.circuit.state.lock().open_since(route_id).is_some()
    }

    fn describe(&self, route_id: &Text) -> Option<Outage> {
        let Circuit { name, kept_open_since, .. } = &*self.circuit;
        let state = self.circuit.state.lock();
        let since = kept_open_since.or(state.open_since(route_id))?;
        let (exception, message) = match &state.last_failure {
            Some(Failure { exception, message, .. }) => {
                let text = message.as_ref().map(|text| format!("{text}; ")).unwrap_or_default();
                (
                    exception.clone(),
                    format!("{text}suspended at the failure threshold of {}", self.circuit.threshold),
                )
            }
            None => ("ThrottlingExceptionRoutePolicy".into(), "suspended by keepOpen".into()),
        };
        Some(Outage::of_policy(name, route_id, since, exception, message))
    }
}

impl State {
    fn open_since(&self, wanted: &Text) -> Option<SystemTime> {
        match &self.phase {
            Phase::Open { route_id, since } if route_id == wanted => Some(*since),
            _ => None,
        }
    }
}

impl Circuit {
    /// Notes that a message has ended. Returns whether that opens the circuit.
    fn note_end(&self, route_id: &Text, failure: Option<Failure>) -> bool {
        let mut state = self.state.lock();
        if failure.is_some() {
            (state.failures, state.last_failure) = (state.failures.saturating_add(1), failure);
        }
        let is_exceeded = state.failures >= self.threshold
            && state.last_failure.as_ref().is_some_and(|last| last.time.elapsed() <= self.window);
        match state.phase {
            Phase::Closed | Phase::HalfOpen if is_exceeded => {
                state.phase = Phase::Open { route_id: route_id.clone(), since: SystemTime::now() };
                self.log(route_id, "is open, and suspends the route");
                return true;
            }
            Phase::HalfOpen => {
                *state = State::default();
                self.log(route_id, "is closed");
            }
            Phase::Closed | Phase::Open { .. } => {}
        }
        false
    }

    fn log(&self, route_id: &Text, change: &str) {
        if self.level.is_enabled() {
            self.level.log(Some(route_id), None, &format!("the route policy `{}` {change}", self.name));
        }
    }

    fn policy_in<'a>(self: &Arc<Self>, route: &'a Route) -> Option<&'a ExceptionPolicy> {
        let mut all =
            route.policies.iter().filter_map(|it| (&**it as &dyn Any).downcast_ref::<ExceptionPolicy>());
        all.find(|policy| Arc::ptr_eq(&policy.circuit, self))
    }

    /// Half-opens the circuit, or closes it if its handler agrees. Returns false if it stays open.
    ///
    /// The handler is taken from the deployed plan, since a reload may have changed its code.
    async fn try_resume(self: &Arc<Self>, controller: &Controller, route_id: &Text) -> bool {
        let deployed = controller.context().zip(controller.route(route_id));
        let handler = deployed.as_ref().and_then(|(context, route)| {
            Some((self.policy_in(route)?.half_open_handler.as_ref()?, Frame::new(context, route)))
        });
        match handler {
            Some((_, at)) if at.is_stopping() || !at.route.state.get().is_running() => return false,
            Some((handler, at)) => {
                if !is_ready(handler, at).await {
                    return false;
                }
                *self.state.lock() = State::default();
                self.log(route_id, "is closed, and resumes the route");
            }
            None => {
                self.state.lock().phase = Phase::HalfOpen;
                self.log(route_id, "is half open, and resumes the route");
            }
        }
        controller.apply_policies(route_id);
        true
    }
}

/// Runs from the opening of a circuit until its route resumes, or until no plan has the circuit.
async fn keep_open(
    circuit: Weak<Circuit>,
    mut delay: Duration,
    controller: Weak<Controller>,
    route_id: Text,
) {
    loop {
        tokio::time::sleep(delay).await;
        let Some((circuit, controller)) = circuit.upgrade().zip(controller.upgrade()) else { return };
        if circuit.try_resume(&controller, &route_id).await {
            return;
        }
        delay = delay.max(MIN_CHECK_INTERVAL);
    }
}

/// Asks the handler, which returns `true` or leaves it as the body. A failure counts as `false`.
async fn is_ready(handler: &Method, at: Frame<'_>) -> bool {
    let mut exchange = Box::new(Exchange::new(Message::default()));
    let thrown = handler.process(&mut exchange, at).await.err();
    if let Some(failure) = thrown.or_else(|| exchange.exception.take()) {
        let failure = clipped(&at.context.redactor.redact(&failure.to_string()), 500);
        tracing::warn!(route = %at.route.id, "the route stays suspended, since its half-open handler failed: {failure}");
        return false;
    }
    exchange.message.body.to_text().is_some_and(|answer| answer.trim().eq_ignore_ascii_case("true"))
}
