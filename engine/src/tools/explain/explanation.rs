//! What became of one failure. All text is redacted.

use serde::Serialize;

use super::Intent;
use crate::Place;
use crate::steps::planning::outline::as_text;

#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Explanation {
    /// The route that the message entered.
    pub route: String,
    pub from: String,
    /// The step or endpoint that fails.
    pub at: String,
    /// Whether the message had to be led to the step, past the steps before it.
    pub steered: bool,
    pub timeline: Vec<Moment>,
    pub attempts: u32,
    /// The sum of the handlers' waits.
    pub waited_ms: u64,
    /// Whether it was broken off after 1,000 attempts. What follows here is then empty.
    pub endless: bool,
    /// The endpoints that got the message after the last attempt.
    pub destinations: Vec<String>,
    /// The exception that the caller gets, and then its causes.
    pub failure: Vec<String>,
    /// Whether the consumer would acknowledge the message.
    pub acknowledged: bool,
    pub reply: Option<String>,
    /// The header `CamelHttpResponseCode` of the reply.
    pub response_code: Option<i64>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Moment {
    pub at_ms: u64,
    #[serde(flatten)]
    pub event: Event,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "camelCase", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum Event {
    /// An attempt failed with this exception and its causes, or succeeded if there is none.
    Attempt {
        number: u32,
        exception: Vec<String>,
    },
    /// A handler took the failure. It is left out while the decision stays the same.
    Judged {
        route: String,
        step: String,
        handler: &'static str,
        origin: String,
        #[serde(serialize_with = "as_text")]
        place: Place,
        clauses: Vec<Weighed>,
    },
    Waited {
        wait_ms: u64,
    },
    /// A handler stopped trying. Either the clause's steps or the dead letter endpoint may get the message.
    Exhausted {
        route: String,
        intent: Intent,
        clause_steps: bool,
        dead_letter: Option<String>,
    },
    /// A `doCatch`, an `onFallback` or the next target of a failover took over.
    TakenOver {
        by: &'static str,
        #[serde(serialize_with = "as_text")]
        place: Place,
    },
    Sent {
        to: String,
    },
}

/// How one clause fared.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Weighed {
    pub exceptions: Vec<String>,
    pub origin: String,
    #[serde(serialize_with = "as_text")]
    pub place: Place,
    pub wins: bool,
    pub reason: String,
}
