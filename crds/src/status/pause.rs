//! The `Paused` condition, and the outages behind it.

use k8s_openapi::apimachinery::pkg::apis::meta::v1::{Condition, Time};
use k8s_openapi::jiff::Timestamp;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::conditions::{ConditionState, OUTAGE, PAUSED, REQUESTED, pluralize};

/// An endpoint that is down, and for which pauseOnOutage holds messages.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OutageStatus {
    /// The endpoint without credentials, or the step if it has no fixed one.
    pub endpoint: String,
    /// When the first pod paused for it.
    pub since: Time,
    /// In how many pods messages are held for it.
    pub paused_replicas: i32,
    /// The type of the exception with which a probe last failed.
    pub exception: String,
    /// The exception's message.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub message: String,
}

impl OutageStatus {
    /// An outage in one pod.
    pub fn new(endpoint: String, since: Time, exception: String, message: String) -> Self {
        Self { endpoint, since, paused_replicas: 1, exception, message }
    }

    fn describe(&self) -> String {
        let Self { endpoint, since, exception, message, .. } = self;
        let (pods, colon) =
            (pluralize(self.paused_replicas.into(), "pod"), if message.is_empty() { "" } else { ": " });
        format!(
            "Paused since {:.0} in {pods}, because {endpoint} is down: {exception}{colon}{message}",
            since.0
        )
    }
}

/// The `Paused` condition, with a line for each cause. `is_requested` tells whether `spec.paused` holds the consumers.
/// The time at which that began is taken from the `previous` conditions, so it outlives the pods.
pub fn of_pause(
    is_requested: bool,
    outages: &[OutageStatus],
    previous: &[Condition],
    now: Timestamp,
) -> ConditionState {
    let requested = is_requested.then(|| {
        let earlier = previous.iter().find(|it| it.type_ == PAUSED && it.reason == REQUESTED);
        let line = earlier.and_then(|it| it.message.lines().next());
        line.map_or_else(|| format!("Paused since {now:.0}, because spec.paused is set"), String::from)
    });
    let lines = Vec::from_iter(requested.into_iter().chain(outages.iter().map(OutageStatus::describe)));
    match lines.is_empty() {
        true => ConditionState::new(
            PAUSED,
            false,
            "NotPaused",
            "Neither spec.paused nor an outage holds the consumers",
        ),
        false => {
            ConditionState::new(PAUSED, true, if is_requested { REQUESTED } else { OUTAGE }, lines.join("\n"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conditions::stamp;

    #[test]
    fn it_says_since_when_and_why_and_a_request_keeps_its_time() {
        let at = |second| Timestamp::from_second(second).unwrap();
        let outage =
            [OutageStatus::new("http://billing".into(), Time(at(1)), "a.Refused".into(), "no".into())];
        let down =
            "Paused since 1970-01-01T00:00:01Z in 1 pod, because http://billing is down: a.Refused: no";
        let requested = "Paused since 1970-01-01T00:00:03Z, because spec.paused is set";
        let mut conditions = Vec::new();
        let mut step = |second, is_requested, outages: &[OutageStatus]| {
            conditions = stamp(
                [of_pause(is_requested, outages, &conditions, at(second))],
                &conditions,
                None,
                at(second),
            );
            format!("{} {}: {}", conditions[0].status, conditions[0].reason, conditions[0].message)
        };
        assert_eq!(step(2, false, &outage), format!("True Outage: {down}"));
        assert_eq!(step(3, true, &outage), format!("True Requested: {requested}\n{down}"));
        assert_eq!(step(4, true, &[]), format!("True Requested: {requested}"));
        assert!(step(5, false, &[]).starts_with("False NotPaused"));
    }
}
