//! A breaker's settings, written with Resilience4j's or MicroProfile's options. Each set has its own defaults.

use std::num::NonZeroU32;
use std::time::Duration;

use super::circuit::{Rules, Window};
use crate::model::Element;
use crate::model::items::{FAULT_TOLERANCE, RESILIENCE4J};
use crate::steps::PlanContext;
use crate::{ExceptionType, FromText, Problem, Text, one_of};

/// The most calls or seconds in a window.
const MAX_IN_WINDOW: u32 = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Settings {
    pub rules: Rules,
    pub timeout: Option<Duration>,
    /// The most concurrent calls, and how long a call waits for a free slot.
    pub bulkhead: Option<(u32, Duration)>,
    pub recorded: Vec<ExceptionType>,
    pub ignored: Vec<ExceptionType>,
    pub refusal_fails: bool,
    pub timeout_type: &'static str,
    pub bulkhead_type: &'static str,
}

/// The breaker's own settings, which override the shared ones that it refers to.
#[derive(Clone, Copy)]
struct Layers<'a> {
    own: PlanContext<'a>,
    shared: Option<PlanContext<'a>>,
}

impl<'a> Layers<'a> {
    fn having(self, name: &str) -> PlanContext<'a> {
        self.shared.filter(|_| !self.own.has(name)).unwrap_or(self.own)
    }

    fn get<T: FromText + Default>(self, name: &str) -> T {
        self.having(name).get(name)
    }

    fn count(self, name: &str) -> u32 {
        match self.having(name).optional::<NonZeroU32>(name).map_or(1, NonZeroU32::get) {
            count @ ..=MAX_IN_WINDOW => count,
            _ => self
                .having(name)
                .refuse(name, Problem::invalid(format!("`{name}` is over the limit of {MAX_IN_WINDOW}")))
                .unwrap_or(1),
        }
    }

    fn percent(self, name: &str) -> f64 {
        let percent = self.get(name);
        if !(1.0..=100.0).contains(&percent) {
            self.having(name)
                .error(name, Problem::invalid(format!("`{name}` is a percentage, from 1 to 100")));
        }
        percent
    }
}

impl Settings {
    pub fn plan(breaker: PlanContext<'_>) -> Self {
        let names_microprofile = breaker
            .given::<Text>("configuration")
            .is_some_and(|id| breaker.shared(&id, &FAULT_TOLERANCE).is_some());
        let microprofile = names_microprofile || breaker.has(FAULT_TOLERANCE.name);
        if microprofile && breaker.has(RESILIENCE4J.name) {
            breaker.error(
                RESILIENCE4J.name,
                Problem::invalid("a breaker's settings must all be in one spelling"),
            );
        }
        let shape = if microprofile { &FAULT_TOLERANCE } else { &RESILIENCE4J };
        let unwritten = Element::empty(shape);
        let own = breaker.child(shape.name).unwrap_or(breaker.at(&unwritten));
        let layers = Layers { own, shared: breaker.referenced("configuration", shape) };
        if microprofile { Self::microprofile(layers) } else { Self::resilience4j(layers) }
    }

    fn resilience4j(layers: Layers<'_>) -> Self {
        let size = layers.count("slidingWindowSize");
        let seconds = |name| layers.get::<Seconds>(name).0;
        Self {
            rules: Rules {
                window: if layers.get::<TimeBased>("slidingWindowType").0 {
                    Window::Seconds(size)
                } else {
                    Window::Calls(size)
                },
                min_calls: layers.count("minimumNumberOfCalls"),
                failure_rate: layers.percent("failureRateThreshold"),
                slow: Some((layers.percent("slowCallRateThreshold"), seconds("slowCallDurationThreshold"))),
                open_for: seconds("waitDurationInOpenState"),
                trial_calls: layers.count("permittedNumberOfCallsInHalfOpenState"),
                strict_trials: false,
                half_opens_automatically: layers.get("automaticTransitionFromOpenToHalfOpenEnabled"),
            },
            timeout: timeout(layers),
            bulkhead: bulkhead(layers, layers.get("bulkheadMaxWaitDuration")),
            recorded: layers.having("recordException").exception_types("recordException"),
            ignored: layers.having("ignoreException").exception_types("ignoreException"),
            refusal_fails: layers.get("throwExceptionWhenHalfOpenOrOpenState"),
            timeout_type: "java.util.concurrent.TimeoutException",
            bulkhead_type: "io.github.resilience4j.bulkhead.BulkheadFullException",
        }
    }

    fn microprofile(layers: Layers<'_>) -> Self {
        let volume = layers.count("requestVolumeThreshold");
        Self {
            rules: Rules {
                window: Window::Calls(volume),
                min_calls: volume,
                failure_rate: layers.percent("failureRatio"),
                slow: None,
                open_for: layers.get("delay"),
                trial_calls: layers.count("successThreshold"),
                strict_trials: true,
                half_opens_automatically: false,
            },
            timeout: timeout(layers),
            bulkhead: bulkhead(layers, Duration::ZERO),
            recorded: Vec::new(),
            ignored: Vec::new(),
            refusal_fails: true,
            timeout_type: "org.eclipse.microprofile.faulttolerance.exceptions.TimeoutException",
            bulkhead_type: "org.eclipse.microprofile.faulttolerance.exceptions.BulkheadException",
        }
    }
}

fn timeout(layers: Layers<'_>) -> Option<Duration> {
    layers.get::<bool>("timeoutEnabled").then_some(layers.get("timeoutDuration"))
}

fn bulkhead(layers: Layers<'_>, timeout: Duration) -> Option<(u32, Duration)> {
    layers.get::<bool>("bulkheadEnabled").then_some((layers.count("bulkheadMaxConcurrentCalls"), timeout))
}

/// A duration in which a number with no unit means seconds.
#[derive(Default)]
struct Seconds(Duration);

impl FromText for Seconds {
    fn from_text(text: &str) -> Result<Self, Problem> {
        u32::from_text(text)
            .map(|seconds| Duration::from_secs(seconds.into()))
            .or_else(|_| Duration::from_text(text))
            .map(Self)
    }
}

#[derive(Clone, Default)]
struct TimeBased(bool);

impl FromText for TimeBased {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("COUNT_BASED", Self(false)), ("TIME_BASED", Self(true))])
    }
}
