//! How many dead letters wait, and how many a redrive has recovered.

use std::collections::BTreeMap;

use k8s_openapi::jiff::Timestamp;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Counters, FullRunnerStatus};

/// The dead letters of a Route.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct DeadLetters {
    /// How many letters are in the stores that are counted: those with a redrive, and local folders.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waiting: Option<i64>,
    /// How many letters a redrive has delivered.
    #[serde(default)]
    pub recovered: i64,
}

/// How many letters one runner has counted in one store.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StoreCount {
    /// The store's name.
    pub store: String,
    /// It is the same in all runners that share the store.
    pub id: String,
    /// How many letters it holds.
    pub waiting: i64,
    /// When that number last changed.
    pub since: Timestamp,
}

impl StoreCount {
    pub fn new(store: String, id: String, waiting: i64, since: Timestamp) -> Self {
        Self { store, id, waiting, since }
    }
}

impl DeadLetters {
    /// The name under which a runner's counters have the recovered letters.
    pub const RECOVERED: &str = "recoveredLetters";

    /// Adds the `increases` of the runners' counters to `before`, and sums what `runners` have counted. A store that
    /// several of them share counts once, with its newest count. `None` if there is nothing to tell.
    pub fn next<'a>(
        before: Option<&Self>,
        increases: &Counters,
        runners: impl IntoIterator<Item = &'a FullRunnerStatus>,
    ) -> Option<Self> {
        let mut counts = Vec::from_iter(runners.into_iter().flat_map(|it| &it.extension.dead_letter_stores));
        counts.sort_by_key(|count| count.since);
        let mut newest = BTreeMap::new();
        newest.extend(counts.into_iter().map(|count| (&count.id, count.waiting)));
        let waiting = newest.into_values().reduce(i64::saturating_add);
        let increase = increases.get(Self::RECOVERED).copied().unwrap_or_default();
        let recovered = before.map_or(0, |it| it.recovered).saturating_add(increase);
        (waiting.is_some() || recovered > 0).then_some(Self { waiting, recovered })
    }
}
