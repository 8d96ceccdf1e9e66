//! The messages that wait at a Route's sources, and their sum over its pods.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What waits at the source of one route, as one runner sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct SourceBacklog {
    pub route_id: String,
    pub messages: i64,
    /// Whether all runners count the same messages, as in a queue. Otherwise each counts its own partitions.
    pub shared: bool,
}

impl SourceBacklog {
    pub fn new(route_id: String, messages: u64, shared: bool) -> Self {
        Self { route_id, messages: messages.try_into().unwrap_or(i64::MAX), shared }
    }

    /// The sum over the reports of all pods, in which a shared source counts once. `None` if no source can tell.
    pub fn total<'a>(reports: impl IntoIterator<Item = &'a Self>) -> Option<i64> {
        let mut routes = BTreeMap::<&str, i64>::new();
        for report in reports {
            let so_far = routes.entry(&report.route_id).or_default();
            *so_far = if report.shared {
                report.messages.max(*so_far)
            } else {
                so_far.saturating_add(report.messages)
            };
        }
        routes.into_values().reduce(i64::saturating_add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_queue_counts_once_and_partitions_add_up() {
        let reports = [("queue", 70, true), ("topic", 5, false), ("queue", 80, true), ("topic", 7, false)];
        let reports =
            reports.map(|(route, messages, shared)| SourceBacklog::new(route.into(), messages, shared));
        assert_eq!((SourceBacklog::total(&reports), SourceBacklog::total(&reports[..0])), (Some(92), None));
    }
}
