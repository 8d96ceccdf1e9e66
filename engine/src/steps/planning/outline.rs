//! A route's steps and error handling, as they stand after planning. All text is redacted.

use serde::{Serialize, Serializer};

use crate::runtime::endpoint::EndpointUri;
use crate::{ExceptionType, Place};

pub(crate) fn as_text<S: Serializer>(place: &Place, out: S) -> Result<S::Ok, S::Error> {
    out.collect_str(place)
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RoutePolicy {
    pub id: String,
    /// Absent if a hidden value has a part in it.
    pub from: Option<String>,
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    pub configurations: Vec<String>,
    pub handler: HandlerPolicy,
    /// The context's first, then those of its configurations, then its own.
    pub clauses: Vec<ClausePolicy>,
    pub steps: Vec<StepOutline>,
    #[serde(skip)]
    pub(crate) consumes: Option<EndpointUri>,
    /// Where it names its configurations, if it does and gets no handler from them or of its own.
    #[serde(skip)]
    pub(crate) picks_without_handler: Option<Place>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HandlerPolicy {
    /// `deadLetterChannel`, `defaultErrorHandler` or `noErrorHandler`.
    pub kind: &'static str,
    /// The resource or scope that it comes from.
    pub origin: String,
    /// Where it is written; or the route's place, if it is the default.
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    pub dead_letter: Option<String>,
    pub retries: Retries,
    /// `message` or `body`, if the original one is handed over.
    pub restores: Option<&'static str>,
    #[serde(skip)]
    pub(crate) dead_letter_uri: Option<EndpointUri>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ClausePolicy {
    pub exceptions: Vec<String>,
    /// The resource or scope that it comes from.
    pub origin: String,
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    /// These three are predicates as they were written.
    pub on_when: Option<String>,
    pub handled: Option<String>,
    pub continued: Option<String>,
    pub retries: Retries,
    pub restores: Option<&'static str>,
    /// Absent if the handler's dead letter endpoint gets the message.
    pub steps: Option<Vec<StepOutline>>,
    #[serde(skip)]
    pub(crate) is_routes_own: bool,
}

/// How a step is tried again that fails in the same way each time.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Retries {
    /// Absent if there is none, or if `retry_while` decides.
    pub limit: Option<u64>,
    pub retry_while: Option<String>,
    /// The first ten at most.
    pub waits_ms: Vec<u64>,
    /// Absent without a limit, or if that is over a million.
    pub total_ms: Option<u64>,
    /// The share by which each wait may be longer or shorter.
    pub jitter: Option<f64>,
    /// Whether its owner says anything about retries.
    #[serde(skip)]
    pub(crate) is_stated: bool,
    /// Whether the waits stay at zero, however many there are.
    #[serde(skip)]
    pub(crate) never_waits: bool,
    /// Where a multiplier stands that has no effect.
    #[serde(skip)]
    pub(crate) idle_multiplier: Option<Place>,
}

/// A step, or a branch of one such as `when` or `doCatch`.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StepOutline {
    pub kind: &'static str,
    /// Absent for a branch.
    pub id: Option<String>,
    /// Its URI, bean, expression or exception types.
    pub detail: Option<String>,
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    /// Whether the route's handler stands around it.
    pub guarded: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<StepOutline>,
    #[serde(skip)]
    pub(crate) sends: Vec<EndpointUri>,
    /// The names of the options that were written.
    #[serde(skip)]
    pub(crate) given: Vec<&'static str>,
    #[serde(skip)]
    pub(crate) catches: Vec<ExceptionType>,
}

impl RoutePolicy {
    pub(crate) fn without_steps(place: &Place, handler: HandlerPolicy, clauses: Vec<ClausePolicy>) -> Self {
        let (id, from, configurations, steps, consumes, picks_without_handler) = Default::default();
        Self {
            id,
            from,
            place: place.clone(),
            configurations,
            handler,
            clauses,
            steps,
            consumes,
            picks_without_handler,
        }
    }

    /// Whether a message sent to `uri` arrives here.
    pub(crate) fn is_fed_by(&self, uri: &EndpointUri) -> bool {
        self.consumes.as_ref().is_some_and(|from| from.shares_destination(uri))
    }
}

impl Retries {
    pub fn are_none(&self) -> bool {
        self.limit == Some(0)
    }
}

impl StepOutline {
    /// Each of `steps`, followed by all that stands inside it.
    pub fn all(steps: &[Self]) -> Box<dyn Iterator<Item = &Self> + '_> {
        Box::new(steps.iter().flat_map(|step| std::iter::once(step).chain(Self::all(&step.steps))))
    }

    /// Whether it is a branch that runs only after a failure.
    pub fn is_recovery(&self) -> bool {
        ["doCatch", "onFallback"].contains(&self.kind)
    }

    pub fn fails_over(&self) -> bool {
        self.has("failoverLoadBalancer")
    }

    pub(crate) fn has(&self, option: &str) -> bool {
        self.given.contains(&option)
    }
}
