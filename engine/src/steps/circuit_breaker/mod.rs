//! `circuitBreaker`. [`settings`] reads the Resilience4j or MicroProfile options, [`circuit`] is the state machine,
//! and this file makes the call.

mod circuit;
mod settings;

use std::sync::Arc;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use tokio::sync::Semaphore;
use tokio::time::Instant;

use self::circuit::{Circuit, Permit};
use self::settings::Settings;
use super::do_try::EXCEPTION_HANDLED;
use super::{COMMON, StepKind, steps};
use crate::base::exchange::UnitOfWork;
use crate::model::items::{FAULT_TOLERANCE, RESILIENCE4J};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor, StepState, end_unit};
use crate::status::{BreakerState, BreakerStatus, Snapshot};
use crate::steps::PlanContext;
use crate::{Code, Exception, Exchange, Problem, Redactor, Text, Value};

static ON_FALLBACK: Shape = Shape::new(
    "onFallback",
    "What a breaker does in place of a call that failed or was refused.",
    &[&[steps("They get the message as it was before the breaker.")], COMMON],
)
.lacking("fallbackViaNetwork");

pub(super) static CIRCUIT_BREAKER: StepKind = StepKind {
    uses_handler_in_route: |cx| cx.get("inheritErrorHandler"),
    ..StepKind::new(
        Shape::new(
            "circuitBreaker",
            "Stops calling what keeps failing, and tries again later. Each replica has its own state.",
            &[
                &[
                    steps("The steps that the breaker protects."),
                    Field::new(
                        "onFallback",
                        Kind::One(&ON_FALLBACK),
                        "Runs when a call fails or is rejected. Without it, the breaker step fails.",
                    ),
                    Field::flag(
                        "inheritErrorHandler",
                        "Applies the route's error handler to the breaker as a whole. By default it does not apply.",
                    ),
                    Field::new("configuration", Kind::Text, "The id of shared settings.")
                        .aliases(&["configurationRef"]),
                    Field::new(
                        "resilience4jConfiguration",
                        Kind::One(&RESILIENCE4J),
                        "Settings, with Resilience4j's option names.",
                    ),
                    Field::new(
                        "faultToleranceConfiguration",
                        Kind::One(&FAULT_TOLERANCE),
                        "Settings, with MicroProfile's option names.",
                    ),
                ],
                COMMON,
            ],
        ),
        plan,
    )
};

fn plan(cx: PlanContext<'_>, id: &Text) -> Option<Action> {
    if cx.has_state::<Shared>(id) {
        let message = format!("this route has two breakers with the id `{id}`");
        cx.error("id", Problem::new(Code::Duplicate, message));
    }
    let shared = cx.state(id, Settings::plan(cx), |settings| Shared {
        id: id.clone(),
        route_id: cx.route_id.clone(),
        circuit: Mutex::new(Circuit::new(Instant::now())),
        last_failure: Mutex::default(),
        bulkhead: Semaphore::new(settings.bulkhead.map_or(0, |(limit, _)| limit as usize)),
        settings: settings.clone(),
    });
    let cx = cx.without_handler();
    let steps = cx.required_steps();
    let fallback = cx.child("onFallback").filter(|it| it.has("steps")).map(|it| it.steps("steps"));
    Some(Action::waiting(Breaker { shared, steps, fallback }))
}

/// The part of a breaker that outlives a reload. As in Camel, it also outlives a restart of its route.
struct Shared {
    id: Text,
    route_id: Text,
    settings: Settings,
    circuit: Mutex<Circuit>,
    /// The last call that counted as failed. Status shows it for the calls that are refused.
    last_failure: Mutex<Option<FailedCall>>,
    bulkhead: Semaphore,
}

#[derive(Clone)]
struct FailedCall {
    exception: Exception,
    endpoint: Option<Text>,
    /// From the time of the call, since the secrets may be rotated while the breaker is open.
    redactor: Redactor,
}

impl StepState for Shared {
    fn report(&self, snapshot: &mut Snapshot) {
        let mut circuit = self.circuit.lock();
        let state = circuit.state(&self.settings.rules, Instant::now());
        let (id, route_id) = (self.id.clone(), self.route_id.clone());
        snapshot.breakers.push(BreakerStatus { id, route_id, state, since: circuit.since });
    }
}

/// A call under way. If it is dropped with no result recorded, its permit is returned.
struct Call<'a> {
    shared: &'a Shared,
    permit: Option<Permit>,
    began: Instant,
}

impl Call<'_> {
    fn record_result(mut self, failed: bool) {
        if let Some(permit) = self.permit.take() {
            let now = Instant::now();
            self.shared.circuit.lock().record(
                &self.shared.settings.rules,
                permit,
                failed,
                now - self.began,
                now,
            );
        }
    }
}

impl Drop for Call<'_> {
    fn drop(&mut self) {
        self.permit.into_iter().for_each(|permit| self.shared.circuit.lock().release(permit));
    }
}

struct Breaker {
    shared: Arc<Shared>,
    steps: Pipeline,
    fallback: Option<Pipeline>,
}

/// Why a call gave no result.
enum CallError {
    Refused,
    BulkheadFull(Exception),
    TimedOut(Exception),
    /// The steps failed with this.
    Failed(Exception),
}

impl Processor for Breaker {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            exchange.handling.enter_try();
            let processed = self.guard(exchange, at).await;
            exchange.handling.leave_try();
            processed
        })
    }
}

impl Breaker {
    async fn guard(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let (Shared { settings, circuit, .. }, began) = (&*self.shared, Instant::now());
        let permit = circuit.lock().admit(&settings.rules, began);
        let call = Call { shared: &self.shared, permit, began };
        let mut endpoint = None;
        let result = if permit.is_some() {
            self.call(exchange, &mut endpoint, at).await
        } else {
            Err(CallError::Refused)
        };
        if exchange.handling.is_aborted() {
            return Ok(());
        }
        let thrown = match &result {
            Err(CallError::Failed(exception)) => Some(unchecked(exception.clone())),
            Err(CallError::BulkheadFull(exception) | CallError::TimedOut(exception)) => {
                Some(exception.clone())
            }
            Ok(()) | Err(CallError::Refused) => None,
        };
        let ignored = thrown.as_ref().is_some_and(|it| it.involves(&settings.ignored));
        let unrecorded = thrown
            .as_ref()
            .is_some_and(|it| !settings.recorded.is_empty() && !it.involves(&settings.recorded));
        if ignored {
            drop(call);
            set_property(exchange, "CamelCircuitBreakerResponseIgnored", true);
        } else {
            if let Err(CallError::Failed(cause) | CallError::BulkheadFull(cause) | CallError::TimedOut(cause)) =
                &result
                && !unrecorded
            {
                let (exception, redactor) = (cause.clone(), at.context.redactor.clone());
                *self.shared.last_failure.lock() = Some(FailedCall { exception, endpoint, redactor });
            }
            call.record_result(result.is_err() && !unrecorded);
        }
        if ignored || unrecorded {
            set_property(exchange, "CamelCircuitBreakerResponseShortCircuited", false);
        }
        let state = match circuit.lock().state(&settings.rules, Instant::now()) {
            BreakerState::Closed => "CLOSED",
            BreakerState::Open => "OPEN",
            BreakerState::HalfOpen => "HALF_OPEN",
        };
        set_property(exchange, "CamelCircuitBreakerState", state);
        let error = result.err().filter(|_| !ignored && !unrecorded);
        set_property(exchange, "CamelCircuitBreakerSuccessfulExecution", error.is_none() && !ignored);
        set_property(
            exchange,
            "CamelCircuitBreakerResponseFromFallback",
            error.is_some() && self.fallback.is_some(),
        );
        match (error, &self.fallback) {
            (None, _) => Ok(()),
            (Some(error), None) => self.propagate(error, thrown, state, exchange, at),
            (Some(error), Some(fallback)) => {
                set_property(exchange, "CamelCircuitBreakerResponseShortCircuited", true);
                exchange.set_property(EXCEPTION_HANDLED, true);
                exchange.trail.note_first_failure();
                exchange.trail.caught =
                    if let CallError::Failed(exception) = error { Some(exception) } else { None };
                exchange.handling.forget_exhausted_parts();
                fallback.run(exchange, at).await;
                Ok(())
            }
        }
    }

    /// Runs the steps on a copy of the exchange, and adopts the copy if they succeed. If they fail, `endpoint` is set to
    /// the one that they last called.
    async fn call(
        &self,
        exchange: &mut Exchange,
        endpoint: &mut Option<Text>,
        at: Frame<'_>,
    ) -> Result<(), CallError> {
        let Shared { id, settings, bulkhead, .. } = &*self.shared;
        let _bulkhead_permit = match settings.bulkhead {
            Some((limit, timeout)) => {
                Some(tokio::time::timeout(timeout, bulkhead.acquire()).await.map_err(|_| {
                    let full = Exception::new(
                        settings.bulkhead_type,
                        format!("the bulkhead of `{id}` is at its limit of {limit} calls"),
                    );
                    at.note_failure(&full, exchange);
                    CallError::BulkheadFull(full)
                })?)
            }
            None => None,
        };
        let mut copy = exchange.child();
        copy.unit = Some(UnitOfWork::begin(&copy.message, copy.pattern));
        match settings.timeout {
            Some(timeout) if tokio::time::timeout(timeout, self.steps.run(&mut copy, at)).await.is_err() => {
                let late = Exception::new(
                    settings.timeout_type,
                    format!("`{id}` gave no result within {} ms", timeout.as_millis()),
                );
                at.note_failure(&late, &copy);
                *endpoint = copy.trail.to_endpoint.take();
                return Err(CallError::TimedOut(late));
            }
            Some(_) => {}
            None => self.steps.run(&mut copy, at).await,
        }
        end_unit(&mut copy, at).await;
        match copy.exception.take_if(|_| !copy.handling.is_aborted()) {
            Some(exception) => {
                *endpoint = copy.trail.to_endpoint.take();
                return Err(CallError::Failed(exception));
            }
            None => exchange.adopt(copy),
        }
        Ok(())
    }

    fn propagate(
        &self,
        error: CallError,
        thrown: Option<Exception>,
        state: &str,
        exchange: &mut Exchange,
        at: Frame<'_>,
    ) -> Processed {
        let timed_out = matches!(error, CallError::TimedOut(_));
        set_property(exchange, "CamelCircuitBreakerResponseShortCircuited", !timed_out);
        set_property(
            exchange,
            if timed_out {
                "CamelCircuitBreakerResponseTimedOut"
            } else {
                "CamelCircuitBreakerResponseRejected"
            },
            true,
        );
        match thrown {
            Some(thrown) => Err(thrown),
            // Camel would skip the block and go on, as if the call had been made.
            None if self.shared.settings.refusal_fails => Err(self.refusal(state, exchange, at)),
            None => Ok(()),
        }
    }

    /// The exception of a refused call. It is counted as a failed attempt with the cause that opened the breaker, which
    /// tells more than the refusal does.
    fn refusal(&self, state: &str, exchange: &Exchange, at: Frame<'_>) -> Exception {
        let Shared { id, circuit, last_failure, .. } = &*self.shared;
        let refusal = Exception::new(
            "io.github.resilience4j.circuitbreaker.CallNotPermittedException",
            format!("CircuitBreaker '{id}' is {state} and does not permit further calls"),
        );
        let has_cause = !circuit.lock().is_open_for_slowness;
        let cause = last_failure.lock().clone().filter(|_| has_cause);
        if let Some(cause) = cause.filter(|_| refusal.claim_count()) {
            at.route.meter.failed(&cause.exception, cause.endpoint.as_ref(), &cause.redactor);
            at.note_failed_message(exchange);
        }
        refusal
    }
}

fn set_property(exchange: &mut Exchange, property: &'static str, value: impl Into<Value>) {
    exchange.set_property(Text::new_static(property), value);
}

/// Wraps a checked exception in a `RuntimeCamelException`, as Camel's breaker does.
fn unchecked(exception: Exception) -> Exception {
    if exception.is_a("java.lang.RuntimeException") {
        return exception;
    }
    Exception::new("org.apache.camel.RuntimeCamelException", exception.to_string()).caused_by(exception)
}
