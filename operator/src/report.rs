//! Tells the cluster: one [`State`] becomes the conditions that kstatus reads, and their transitions
//! become Events.

use k8s_openapi::apimachinery::pkg::apis::meta::v1::Condition;
use kube::api::{Patch, PatchParams};
use kube::runtime::events::{Event, EventType, Recorder};
use kube::{Api, Client, Resource, ResourceExt};
use sarban_crds::conditions::{READY, RECONCILING, STALLED, Verdict};
use serde::Serialize;
use serde_json::json;

use crate::controller::Retry;
use crate::names::FIELD_MANAGER;
use crate::stored::{Kind, Stored};

/// The API server's limit for an Event's note, in bytes.
const LONGEST_NOTE: usize = 1024;

/// Where a resource stands, with a reason and a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    Ready(&'static str, String),
    /// On its way, and nothing is wrong.
    Progressing(String),
    /// Something is wrong that may mend without an edit.
    Waiting(&'static str, String),
    /// Nothing will change until somebody acts.
    Stalled(&'static str, String),
}

impl State {
    /// Adds a line to the message, if there is one.
    pub fn and(mut self, line: Option<String>) -> Self {
        let (Self::Ready(_, message)
        | Self::Progressing(message)
        | Self::Waiting(_, message)
        | Self::Stalled(_, message)) = &mut self;
        message.extend(line.map(|line| format!("\n{line}")));
        self
    }

    pub fn with_warnings(self, warnings: Option<&str>) -> Self {
        let shown = warnings.filter(|_| matches!(self, Self::Ready(..)));
        self.and(shown.map(|warnings| format!("Warning: {warnings}")))
    }

    pub fn verdicts(self) -> Vec<Verdict> {
        let (holds, also, reason, message) = match self {
            Self::Ready(reason, message) => (Some(true), None, reason, message),
            Self::Progressing(message) => (None, Some(RECONCILING), "Progressing", message),
            Self::Waiting(reason, message) => (Some(false), Some(RECONCILING), reason, message),
            Self::Stalled(reason, message) => (Some(false), Some(STALLED), reason, message),
        };
        let also = also.map(|kind| Verdict::new(kind, true, reason, message.clone()));
        [Verdict { kind: READY, holds, reason, message }].into_iter().chain(also).collect()
    }
}

pub struct Reporter {
    client: Client,
    recorder: Recorder,
}

impl Reporter {
    pub fn new(client: Client) -> Self {
        Self { recorder: Recorder::new(client.clone(), "sarban.dev/operator".into()), client }
    }

    /// Writes `status`, whose conditions go from `before` to `after`.
    ///
    /// Returns false if the object has changed since it was cached. Counts build on the stored
    /// ones, so that write must not happen; the change itself brings the next reconcile.
    pub async fn write<K: Kind>(
        &self,
        object: &Stored<K>,
        status: &(impl Serialize + Sync),
        before: &[Condition],
        after: &[Condition],
    ) -> Result<bool, Retry> {
        let (name, namespace) = (object.name_any(), object.namespace().unwrap_or_default());
        let patch = Patch::Apply(json!({
            "apiVersion": K::api_version(&()),
            "kind": K::kind(&()),
            "metadata": {"name": name, "resourceVersion": object.metadata.resource_version},
            "status": status,
        }));
        let api = Api::<Stored<K>>::namespaced(self.client.clone(), &namespace);
        match api.patch_status(&name, &PatchParams::apply(FIELD_MANAGER).force(), &patch).await {
            Ok(_) => {}
            Err(kube::Error::Api(refusal)) if refusal.is_conflict() || refusal.is_not_found() => {
                return Ok(false);
            }
            Err(error) => return Err(Retry::WriteStatus(error.into())),
        }
        for event in events(before, after) {
            tracing::info!(kind = %K::kind(&()), namespace, name, reason = event.reason, "{}", event.note.as_deref().unwrap_or_default());
            if let Err(error) = self.recorder.publish(&event, &object.object_ref(&())).await {
                tracing::warn!(namespace, name, %error, "cannot publish an Event");
            }
        }
        Ok(true)
    }
}

/// An Event for each transition. `Reconciling` and `Stalled` would only repeat `Ready`.
fn events(before: &[Condition], after: &[Condition]) -> Vec<Event> {
    let event = |condition: &Condition| {
        let old = before.iter().find(|old| old.type_ == condition.type_);
        let (changed, is_bad) = match condition.type_.as_str() {
            RECONCILING | STALLED => return None,
            READY => (old.is_none_or(|old| old.reason != condition.reason), condition.status == "False"),
            _ => (old.map_or("False", |old| &old.status) != condition.status, condition.status == "True"),
        };
        changed.then(|| Event {
            type_: if is_bad { EventType::Warning } else { EventType::Normal },
            reason: condition.reason.clone(),
            note: Some(condition.message[..condition.message.floor_char_boundary(LONGEST_NOTE)].into()),
            action: condition.type_.clone(),
            secondary: None,
        })
    };
    after.iter().filter_map(event).collect()
}

/// Puts conditions in one order, since the API server may return them in another.
pub fn sort(conditions: &mut [Condition]) {
    conditions.sort_by(|a, b| (a.type_ != READY, &a.type_).cmp(&(b.type_ != READY, &b.type_)));
}

#[cfg(test)]
mod tests {
    use k8s_openapi::jiff::Timestamp;
    use sarban_crds::conditions::{CIRCUIT_OPEN, stamp};

    use super::*;

    fn conditions(state: State, open: bool, circuit: &'static str) -> Vec<Condition> {
        let verdicts =
            state.verdicts().into_iter().chain([Verdict::new(CIRCUIT_OPEN, open, circuit, "€".repeat(400))]);
        stamp(verdicts, &[], None, Timestamp::UNIX_EPOCH)
    }

    #[test]
    fn only_transitions_become_events() {
        let running = || State::Ready("Running", String::new());
        let history = [
            vec![],
            conditions(running(), false, "Closed"),
            conditions(running(), true, "Open"),
            conditions(running(), true, "HalfOpen"),
            conditions(State::Stalled("InvalidSpec", String::new()), false, "Closed"),
        ];
        let events: Vec<_> = history.windows(2).flat_map(|pair| events(&pair[0], &pair[1])).collect();
        let seen: Vec<_> = events.iter().map(|event| format!("{:?} {}", event.type_, event.reason)).collect();
        assert_eq!(seen, ["Normal Running", "Warning Open", "Warning InvalidSpec", "Normal Closed"]);
        assert_eq!(events[1].note.as_ref().unwrap().len(), 1023);
    }
}
