//! Adds the counts that runners report to the totals in a Route's status. These are pure functions.
//!
//! Besides the totals, `status.pods` holds the counts last read from each running process. Only the increase
//! since then is added, and both are written together. So the totals never fall when a pod is deleted, and
//! nothing is counted twice when the operator restarts.

use std::collections::{BTreeMap, BTreeSet};

use sarban_crds::conditions::STOPPED;
use sarban_crds::{
    Activity, BreakerStatus, Counters, FullRouteStatus, FullRunnerStatus, MessageCounts, PodCounters,
    PodCounts, Receipt, RouteStatus,
};

use crate::polls::PollResults;

/// The maximum length of `status.blocked`.
const MAX_BLOCKED: usize = 20;

fn counted(status: &RouteStatus, instance: &str) -> MessageCounts {
    status.pods.iter().find(|pod| pod.instance == instance).map(|pod| pod.messages).unwrap_or_default()
}

/// Whether `status` already includes all the counts in `report`.
pub fn is_counted(status: &FullRouteStatus, report: &FullRunnerStatus) -> bool {
    Receipt::Stored(status.pods.clone()).covers(report)
        && report
            .extension
            .counters
            .iter()
            .all(|(name, count)| stored_counter(status, &report.instance, name) >= *count)
}

fn stored_counter(status: &FullRouteStatus, instance: &str, name: &str) -> i64 {
    let pod = status.extension.pod_counters.iter().find(|pod| pod.instance == instance);
    pod.and_then(|pod| pod.counters.get(name)).copied().unwrap_or_default()
}

/// Whether a runner has stopped, and waits for its last counts to be stored.
pub fn is_awaited(status: &FullRouteStatus, poll_results: &PollResults) -> bool {
    poll_results.reports.iter().any(|report| {
        report.status.conditions.iter().any(|it| it.reason == STOPPED) && !is_counted(status, &report.status)
    })
}

/// Returns the new totals with the latest failure, and the counts of each process. `exists` tells whether a
/// pod still exists.
pub fn add(
    before: &RouteStatus,
    poll_results: &PollResults,
    exists: impl Fn(&str) -> bool,
) -> (Activity, Vec<PodCounts>) {
    let mut activity = before.activity.clone();
    let mut pod_counts = Vec::new();
    for report in &poll_results.reports {
        let (instance, reported) = (&report.status.instance, &report.status.activity);
        let counted = counted(before, instance);
        let messages = counted.combine(reported.messages, i64::max);
        activity.messages =
            activity.messages.combine(messages.combine(counted, i64::saturating_sub), i64::saturating_add);
        if messages != MessageCounts::default() {
            pod_counts.push(PodCounts { name: report.pod.clone(), instance: instance.clone(), messages });
        }
        let failures = activity.last_failure.take().into_iter().chain(reported.last_failure.clone());
        activity.last_failure = failures.max_by_key(|failure| failure.time.0);
        activity.last_exhausted_time =
            activity.last_exhausted_time.take().max(reported.last_exhausted_time.clone());
    }
    // Keep the entry of a pod that has not been polled yet, because the same process may still run there.
    let is_unpolled = |counts: &&PodCounts| {
        exists(&counts.name) && poll_results.reports.iter().all(|report| report.pod != counts.name)
    };
    pod_counts.extend(before.pods.iter().filter(is_unpolled).cloned());
    pod_counts.sort_by(|a, b| (&a.name, &a.instance).cmp(&(&b.name, &b.instance)));
    (activity, pod_counts)
}

/// Like [`add`], for the runners' named counters. Returns how much each has grown over all pods since `before`, and
/// the counters of each process.
pub fn add_counters(
    before: &FullRouteStatus,
    poll_results: &PollResults,
    exists: impl Fn(&str) -> bool,
) -> (Counters, Vec<PodCounters>) {
    let (mut increases, mut pods) = (Counters::new(), Vec::new());
    for report in &poll_results.reports {
        let instance = &report.status.instance;
        let stored = before.extension.pod_counters.iter().find(|pod| pod.instance == *instance);
        let mut counters = stored.map(|pod| pod.counters.clone()).unwrap_or_default();
        for (name, &count) in &report.status.extension.counters {
            let increase = count.saturating_sub(stored_counter(before, instance, name));
            if increase > 0 {
                let sum = increases.entry(name.clone()).or_default();
                *sum = sum.saturating_add(increase);
                counters.insert(name.clone(), count);
            }
        }
        if !counters.is_empty() {
            pods.push(PodCounters::new(report.pod.clone(), instance.clone(), counters));
        }
    }
    let is_unpolled = |pod: &&PodCounters| {
        exists(&pod.name) && poll_results.reports.iter().all(|report| report.pod != pod.name)
    };
    pods.extend(before.extension.pod_counters.iter().filter(is_unpolled).cloned());
    pods.sort_by(|a, b| (&a.name, &a.instance).cmp(&(&b.name, &b.instance)));
    (increases, pods)
}

/// Merges each circuit breaker across pods: its worst state, and the earliest time that a pod entered that
/// state.
pub fn breakers<'a>(reports: impl Iterator<Item = &'a FullRunnerStatus>) -> Vec<BreakerStatus> {
    let mut merged = BTreeMap::new();
    for breaker in reports.flat_map(|report| &report.activity.circuit_breakers) {
        let merge = |all: &mut BreakerStatus| {
            all.open_replicas = all.open_replicas.saturating_add(breaker.open_replicas);
            if breaker.state > all.state || (breaker.state == all.state && breaker.since < all.since) {
                (all.state, all.since) = (breaker.state, breaker.since.clone());
            }
        };
        merged.entry((&breaker.route_id, &breaker.id)).and_modify(merge).or_insert_with(|| breaker.clone());
    }
    merged.into_values().collect()
}

/// What is blocked in any pod, without duplicates.
pub fn blocked<'a>(reports: impl Iterator<Item = &'a FullRunnerStatus>) -> Vec<String> {
    let all: BTreeSet<_> = reports.flat_map(|report| &report.activity.blocked).collect();
    all.into_iter().take(MAX_BLOCKED).cloned().collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;
    use crate::polls::Report;

    /// Each report is a pod name, an instance id and that instance's total.
    fn after(before: &RouteStatus, pods: &[&str], reports: &[(&str, &str, i64)]) -> RouteStatus {
        let report = |&(pod, instance, total): &(&str, &str, i64)| {
            let status: FullRunnerStatus =
                from_value(json!({"instance": instance, "messages": {"total": total}})).unwrap();
            Report { pod: pod.into(), status: status.into(), ended: false }
        };
        let poll_results =
            PollResults { reports: reports.iter().map(report).collect(), ..Default::default() };
        let (activity, pods) = add(before, &poll_results, |pod| pods.contains(&pod));
        RouteStatus { activity, pods, ..Default::default() }
    }

    #[test]
    fn totals_neither_fall_nor_double() {
        let mut status = RouteStatus::default();
        let mut step = |pods: &[&str], reports: &[(&str, &str, i64)]| {
            status = after(&status, pods, reports);
            (status.activity.messages.total, status.pods.len())
        };
        assert_eq!(step(&["a", "b"], &[("a", "a1", 3), ("b", "b1", 4)]), (7, 2));
        assert_eq!(step(&["a", "b"], &[]), (7, 2), "the operator has restarted");
        assert_eq!(step(&["a", "b"], &[("a", "a1", 5), ("b", "b1", 4)]), (9, 2));
        assert_eq!(
            step(&["a", "b"], &[("a", "a1", 6), ("a", "a2", 1), ("b", "b1", 4)]),
            (11, 3),
            "a container has restarted"
        );
        assert_eq!(
            step(&["a", "b"], &[("a", "a2", 1), ("b", "b1", 2)]),
            (11, 2),
            "a report is older than the status"
        );
        assert_eq!(step(&["a"], &[("a", "a2", 2)]), (12, 1), "a pod has gone");
        assert_eq!(step(&[], &[]), (12, 0));
    }

    #[test]
    fn a_named_counter_adds_only_what_is_new() {
        let mut status = FullRouteStatus::default();
        let mut step = |reports: &[(&str, i64)]| {
            let report = |&(instance, count): &(&str, i64)| {
                let status = from_value(json!({"instance": instance, "counters": {"n": count}})).unwrap();
                Report { pod: instance[..1].into(), status, ended: false }
            };
            let polled = PollResults { reports: reports.iter().map(report).collect(), ..Default::default() };
            let (increases, pods) = add_counters(&status, &polled, |_| true);
            status.extension.pod_counters = pods;
            increases.get("n").copied()
        };
        assert_eq!(step(&[("a1", 3), ("b1", 4)]), Some(7));
        assert_eq!(step(&[]), None, "the operator has restarted");
        assert_eq!(step(&[("a1", 5), ("b1", 2)]), Some(2), "a report is older than the status");
        assert_eq!(step(&[("a2", 1), ("b1", 4)]), Some(1), "a container has restarted");
    }

    #[test]
    fn a_breaker_shows_its_worst_state_and_how_many_pods_are_tripped() {
        let breaker = |state, open, second| json!({"id": "b", "routeId": "r", "state": state, "openReplicas": open, "since": format!("2030-01-01T00:00:0{second}Z")});
        let reports = [
            breaker("Closed", 0, 0),
            breaker("Open", 1, 5),
            breaker("HalfOpen", 1, 1),
            breaker("Open", 1, 3),
        ]
        .map(|breaker| from_value(json!({"circuitBreakers": [breaker]})).unwrap());
        assert_eq!(json!(breakers(reports.iter())), json!([breaker("Open", 3, 3)]));
    }
}
