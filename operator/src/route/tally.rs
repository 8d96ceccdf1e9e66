//! Adds what the runners report to what the status already holds. Pure.
//!
//! Beside its totals, the status notes how much of them each living process gave. Only the growth
//! since then is added, and both are written at once. So totals never fall when a pod goes, and
//! nothing is added twice when the operator restarts.

use std::collections::{BTreeMap, BTreeSet};

use sarban_crds::conditions::STOPPED;
use sarban_crds::{Activity, BreakerStatus, MessageCounts, PodCounts, Receipt, RouteStatus, RunnerStatus};

use crate::polls::Heard;

/// How many blocked partitions and the like a status names.
const MAX_BLOCKED: usize = 20;

fn counted(status: &RouteStatus, instance: &str) -> MessageCounts {
    status.pods.iter().find(|pod| pod.instance == instance).map(|pod| pod.messages).unwrap_or_default()
}

/// Whether `status` holds every message that `answer` counts.
pub fn is_counted(status: &RouteStatus, answer: &RunnerStatus) -> bool {
    Receipt::Stored(status.pods.clone()).covers(answer)
}

/// Whether a runner has stopped, and waits for its last counts to be stored.
pub fn is_awaited(status: &RouteStatus, heard: &Heard) -> bool {
    heard.answers.iter().any(|answer| {
        answer.status.conditions.iter().any(|it| it.reason == STOPPED) && !is_counted(status, &answer.status)
    })
}

/// The counts and the latest failure, and each process's share. `exists` says whether a pod does.
pub fn add(before: &RouteStatus, heard: &Heard, exists: impl Fn(&str) -> bool) -> (Activity, Vec<PodCounts>) {
    let mut activity = before.activity.clone();
    let mut shares = Vec::new();
    for answer in &heard.answers {
        let (instance, reported) = (&answer.status.instance, &answer.status.activity);
        let counted = counted(before, instance);
        let messages = counted.combine(reported.messages, i64::max);
        activity.messages =
            activity.messages.combine(messages.combine(counted, i64::saturating_sub), i64::saturating_add);
        if messages != MessageCounts::default() {
            shares.push(PodCounts { name: answer.pod.clone(), instance: instance.clone(), messages });
        }
        let failures = activity.last_failure.take().into_iter().chain(reported.last_failure.clone());
        activity.last_failure = failures.max_by_key(|failure| failure.time.0);
        activity.last_exhausted_time =
            activity.last_exhausted_time.take().max(reported.last_exhausted_time.clone());
    }
    // A pod that has not answered yet may still run the process that gave its share.
    let unheard = |share: &&PodCounts| {
        exists(&share.name) && heard.answers.iter().all(|answer| answer.pod != share.name)
    };
    shares.extend(before.pods.iter().filter(unheard).cloned());
    shares.sort_by(|a, b| (&a.name, &a.instance).cmp(&(&b.name, &b.instance)));
    (activity, shares)
}

/// Each breaker in its worst state, since the earliest time that a pod has had it so.
pub fn breakers<'a>(answers: impl Iterator<Item = &'a RunnerStatus>) -> Vec<BreakerStatus> {
    let mut merged = BTreeMap::new();
    for breaker in answers.flat_map(|answer| &answer.activity.circuit_breakers) {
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

/// What is blocked in any pod, each once.
pub fn blocked<'a>(answers: impl Iterator<Item = &'a RunnerStatus>) -> Vec<String> {
    let all: BTreeSet<_> = answers.flat_map(|answer| &answer.activity.blocked).collect();
    all.into_iter().take(MAX_BLOCKED).cloned().collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;
    use crate::polls::Answer;

    /// Each answer is a pod, its process and that one's total.
    fn after(before: &RouteStatus, pods: &[&str], answers: &[(&str, &str, i64)]) -> RouteStatus {
        let answer = |&(pod, instance, total): &(&str, &str, i64)| {
            let status: RunnerStatus =
                from_value(json!({"instance": instance, "messages": {"total": total}})).unwrap();
            Answer { pod: pod.into(), status: status.into(), ended: false }
        };
        let heard = Heard { answers: answers.iter().map(answer).collect(), ..Default::default() };
        let (activity, pods) = add(before, &heard, |pod| pods.contains(&pod));
        RouteStatus { activity, pods, ..Default::default() }
    }

    #[test]
    fn totals_neither_fall_nor_double() {
        let mut status = RouteStatus::default();
        let mut step = |pods: &[&str], answers: &[(&str, &str, i64)]| {
            status = after(&status, pods, answers);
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
            "an answer is older than the status"
        );
        assert_eq!(step(&["a"], &[("a", "a2", 2)]), (12, 1), "a pod has gone");
        assert_eq!(step(&[], &[]), (12, 0));
    }

    #[test]
    fn a_breaker_shows_its_worst_state_and_how_many_pods_are_tripped() {
        let breaker = |state, open, second| json!({"id": "b", "routeId": "r", "state": state, "openReplicas": open, "since": format!("2030-01-01T00:00:0{second}Z")});
        let answers = [
            breaker("Closed", 0, 0),
            breaker("Open", 1, 5),
            breaker("HalfOpen", 1, 1),
            breaker("Open", 1, 3),
        ]
        .map(|breaker| from_value(json!({"circuitBreakers": [breaker]})).unwrap());
        assert_eq!(json!(breakers(answers.iter())), json!([breaker("Open", 3, 3)]));
    }
}
