//! The fields of a status that were added after the first release. A new field goes here.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{RouteStatus, RunnerStatus};
use crate::Extended;

/// A Route's status with all its fields.
pub type FullRouteStatus = Extended<RouteStatus, RouteStatusExtension>;
/// A runner's reply to `GET /status` with all its fields.
pub type FullRunnerStatus = Extended<RunnerStatus, RunnerStatusExtension>;

/// Counts by name that never fall while a process lives, and that [`MessageCounts`](super::MessageCounts) lacks.
pub type Counters = BTreeMap<String, i64>;

/// The fields of a Route's status that [`RouteStatus`] lacks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RouteStatusExtension {
    /// Further counts last read from each pod. They serve the same purpose as `pods`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pod_counters: Vec<PodCounters>,
    /// How many dead letters are waiting, and how many a redrive has recovered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dead_letters: Option<super::DeadLetters>,
}

/// The fields of a runner's status that [`RunnerStatus`] lacks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunnerStatusExtension {
    /// Those that are zero may be left out.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub counters: Counters,
    /// The sums for this runner alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dead_letters: Option<super::DeadLetters>,
    /// The dead letter stores that it has counted.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dead_letter_stores: Vec<super::StoreCount>,
}

/// Further counts of one runner process.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct PodCounters {
    /// The pod's name.
    pub name: String,
    /// The id of the process in that pod.
    pub instance: String,
    /// Its counts when they were last added.
    pub counters: Counters,
}

impl PodCounters {
    pub fn new(name: String, instance: String, counters: Counters) -> Self {
        Self { name, instance, counters }
    }
}
