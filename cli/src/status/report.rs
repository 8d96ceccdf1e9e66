//! Summarizes a Route's status as a [`Report`], which is also the format of `-o json`.

use kube::ResourceExt;
use kube::api::DynamicObject;
use sarban_crds::FullRouteStatus;
use sarban_crds::conditions::{
    CIRCUIT_OPEN, MESSAGES_FAILING, READY, REDELIVERIES_EXHAUSTED, SOURCE_DEGRADED,
};
use serde::{Deserialize, Serialize};

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub enum Health {
    NotReady,
    /// The Route runs, but its messages fail.
    Failing,
    Progressing,
    Healthy,
    /// The Route is suspended or scaled to zero.
    Stopped,
}

#[derive(Serialize)]
pub struct Report {
    pub namespace: String,
    pub name: String,
    pub health: Health,
    /// The reason of the condition that decided `health`.
    pub reason: String,
    pub message: String,
    pub status: FullRouteStatus,
}

impl Report {
    pub fn of(route: &DynamicObject) -> Self {
        let status = route.data.get("status").map(FullRouteStatus::deserialize).transpose();
        let (health, reason, message) = match &status {
            Ok(status) => assess(status.as_ref(), route.metadata.generation),
            Err(error) => (Health::NotReady, "UnreadableStatus".into(), error.to_string()),
        };
        let (namespace, name) = (route.namespace().unwrap_or_default(), route.name_any());
        Self { namespace, name, health, reason, message, status: status.ok().flatten().unwrap_or_default() }
    }

    pub fn fails(&self) -> bool {
        self.health <= Health::Failing
    }
}

fn assess(status: Option<&FullRouteStatus>, generation: Option<i64>) -> (Health, String, String) {
    let current = status.filter(|status| status.observed_generation == generation);
    let find = |kind| current?.conditions.iter().find(|condition| condition.type_ == kind);
    let Some(ready) = find(READY) else {
        let message = "The operator has not seen this version of the Route yet";
        return (Health::Progressing, "NotObserved".into(), message.into());
    };
    let failing = [CIRCUIT_OPEN, MESSAGES_FAILING, REDELIVERIES_EXHAUSTED, SOURCE_DEGRADED]
        .into_iter()
        .find_map(|kind| find(kind).filter(|condition| condition.status == "True"));
    let (health, decisive) = match (ready.status.as_str(), failing) {
        ("False", _) => (Health::NotReady, ready),
        ("True", _) if ["Suspended", "ScaledToZero"].contains(&ready.reason.as_str()) => {
            (Health::Stopped, ready)
        }
        (_, Some(failing)) => (Health::Failing, failing),
        ("True", None) => (Health::Healthy, ready),
        (_, None) => (Health::Progressing, ready),
    };
    // Show `CircuitOpen`, because the reason `Open` alone is unclear.
    let subject = if decisive.type_ == CIRCUIT_OPEN { "Circuit" } else { "" };
    (health, format!("{subject}{}", decisive.reason), decisive.message.clone())
}

#[cfg(test)]
pub(super) mod tests {
    use serde_json::{Value, json};

    use super::*;

    /// `conditions` are like `Ready=True:Running`, and all have the `message`.
    pub fn report(name: &str, conditions: &str, message: &str) -> Report {
        let conditions = conditions.split(' ').map(|condition| {
            let parts = Vec::from_iter(condition.split(['=', ':']));
            json!({"type": parts[0], "status": parts[1], "reason": parts[2], "message": message,
                "lastTransitionTime": "2026-01-02T03:04:05Z"})
        });
        let messages = json!({"total": 7, "failures": 3, "exhausted": 1, "deadLettered": 1});
        let status = json!({"observedGeneration": 2, "replicas": 2, "readyReplicas": 1, "messages": messages,
            "conditions": Vec::from_iter(conditions)});
        with_status(name, status)
    }

    fn with_status(name: &str, status: Value) -> Report {
        let route =
            json!({"metadata": {"name": name, "namespace": "shop", "generation": 2}, "status": status});
        Report::of(&serde_json::from_value(route).unwrap())
    }

    #[test]
    fn the_worst_condition_decides() {
        for (conditions, health, reason) in [
            ("Ready=False:CrashLoop CircuitOpen=True:Open", Health::NotReady, "CrashLoop"),
            (
                "Ready=True:Running MessagesFailing=True:Blocked CircuitOpen=True:Open",
                Health::Failing,
                "CircuitOpen",
            ),
            ("Ready=True:Running SourceDegraded=True:MessagesMissed", Health::Failing, "MessagesMissed"),
            ("Ready=Unknown:Progressing MessagesFailing=True:Blocked", Health::Failing, "Blocked"),
            ("Ready=Unknown:Progressing", Health::Progressing, "Progressing"),
            ("Ready=True:Running MessagesFailing=False:NoRecentFailures", Health::Healthy, "Running"),
            ("Ready=True:Suspended MessagesFailing=True:AttemptsFailed", Health::Stopped, "Suspended"),
        ] {
            let report = report("orders", conditions, "");
            assert_eq!((report.health, report.reason.as_str()), (health, reason), "{conditions}");
        }
    }

    #[test]
    fn a_status_that_is_stale_or_damaged_is_never_healthy() {
        let mut stale = report("orders", "Ready=True:Running", "").status;
        stale.observed_generation = Some(1);
        assert_eq!(with_status("orders", json!(stale)).reason, "NotObserved");
        assert_eq!(with_status("orders", json!({"conditions": 5})).reason, "UnreadableStatus");
    }
}
