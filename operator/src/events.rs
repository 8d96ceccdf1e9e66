//! Publishes a Kubernetes Event for each transition of a condition.
//!
//! kube's `Recorder` is not used, for three reasons. It prefixes an Event's name with the object's full name,
//! which can exceed the length limit. It treats an Event with a new note as a repeat of the old one. And it
//! keeps whole Events in memory.

use std::collections::HashMap;
use std::time::Duration;

use k8s_openapi::api::events::v1::{Event, EventSeries};
use k8s_openapi::apimachinery::pkg::apis::meta::v1::{Condition, MicroTime};
use k8s_openapi::jiff::Timestamp;
use kube::api::{ObjectMeta, Patch, PatchParams, PostParams};
use kube::{Api, Client, Resource, ResourceExt};
use parking_lot::Mutex;
use sarban_crds::conditions::{OUTAGE, PAUSED, READY, RECONCILING, STALLED};
use serde_json::json;
use tokio::time::Instant;

use crate::names;
use crate::stored::{Kind, Stored};

const CONTROLLER: &str = "sarban.dev/operator";
/// The API server's limit for an Event's note, in bytes.
const MAX_NOTE_BYTES: usize = 1024;
/// An Event that repeats within this time increments the count of the first, instead of being created again.
const SERIES_WINDOW: Duration = Duration::from_secs(360);

struct Series {
    /// The name of the Event that holds the count.
    name: String,
    count: i32,
    last: Instant,
}

pub struct Events {
    client: Client,
    /// Keyed by a hash of the object and of the Event's action, reason and note.
    recent: Mutex<HashMap<String, Series>>,
}

impl Events {
    pub fn new(client: Client) -> Self {
        Self { client, recent: Mutex::default() }
    }

    /// Publishes the transitions from `before` to `after`. A failure is only logged, because the status has
    /// the same information.
    pub async fn publish<K: Kind>(&self, object: &Stored<K>, before: &[Condition], after: &[Condition]) {
        let (name, namespace) = (object.name_any(), object.namespace().unwrap_or_default());
        let api = Api::<Event>::namespaced(self.client.clone(), &namespace);
        for event in of_transitions(object, before, after) {
            tracing::info!(kind = %K::kind(&()), namespace, name, reason = event.reason, "{}", event.note.as_deref().unwrap_or_default());
            if let Err(error) = self.record(&api, event).await {
                tracing::warn!(namespace, name, %error, "cannot publish an Event");
            }
        }
    }

    async fn record(&self, api: &Api<Event>, event: Event) -> kube::Result<()> {
        let key = names::hash(
            json!([event.regarding, event.action, event.reason, event.note]).to_string().as_bytes(),
        );
        let earlier = {
            let mut recent = self.recent.lock();
            recent.retain(|_, series| series.last.elapsed() < SERIES_WINDOW);
            recent.remove(&key)
        };
        let (name, count) = match earlier {
            Some(Series { name, count, .. }) => {
                let count = count.saturating_add(1);
                let series = EventSeries { count, last_observed_time: MicroTime(Timestamp::now()) };
                api.patch(&name, &PatchParams::default(), &Patch::Merge(json!({"series": series}))).await?;
                (name, count)
            }
            None => (api.create(&PostParams::default(), &event).await?.name_any(), 1),
        };
        self.recent.lock().insert(key, Series { name, count, last: Instant::now() });
        Ok(())
    }
}

/// `Reconciling` and `Stalled` get no Event, because it would repeat the one for `Ready`.
fn of_transitions<K: Kind>(object: &Stored<K>, before: &[Condition], after: &[Condition]) -> Vec<Event> {
    let event = |condition: &Condition| {
        let old = before.iter().find(|old| old.type_ == condition.type_);
        let (changed, is_bad) = match condition.type_.as_str() {
            RECONCILING | STALLED => return None,
            READY => (old.is_none_or(|old| old.reason != condition.reason), condition.status == "False"),
            PAUSED if condition.status == "True" => {
                (old.is_none_or(|old| old.reason != condition.reason), condition.reason == OUTAGE)
            }
            _ => (old.map_or("False", |old| &old.status) != condition.status, condition.status == "True"),
        };
        changed.then(|| Event {
            metadata: ObjectMeta {
                name: Some(format!("{}.{:x}", names::short(&object.name_any()), fastrand::u64(..))),
                ..Default::default()
            },
            regarding: Some(object.object_ref(&())),
            type_: Some(String::from(if is_bad { "Warning" } else { "Normal" })),
            action: Some(condition.type_.clone()),
            reason: Some(condition.reason.clone()),
            note: Some(condition.message[..condition.message.floor_char_boundary(MAX_NOTE_BYTES)].into()),
            event_time: Some(MicroTime(Timestamp::now())),
            reporting_controller: Some(CONTROLLER.into()),
            reporting_instance: Some(std::env::var("HOSTNAME").unwrap_or_else(|_| CONTROLLER.into())),
            ..Default::default()
        })
    };
    after.iter().filter_map(event).collect()
}

#[cfg(test)]
mod tests {
    use sarban_crds::Route;
    use sarban_crds::conditions::{CIRCUIT_OPEN, ConditionState, stamp};

    use super::*;
    use crate::report::State;

    fn conditions(state: State, open: bool, circuit: &'static str) -> Vec<Condition> {
        let condition_states = state.condition_states().into_iter().chain([ConditionState::new(
            CIRCUIT_OPEN,
            open,
            circuit,
            "€".repeat(400),
        )]);
        stamp(condition_states, &[], None, Timestamp::UNIX_EPOCH)
    }

    #[test]
    fn only_transitions_become_events_and_those_fit_the_api_servers_limits() {
        let running = || State::Ready("Running", String::new());
        let history = [
            vec![],
            conditions(running(), false, "Closed"),
            conditions(running(), true, "Open"),
            conditions(running(), true, "HalfOpen"),
            conditions(State::Stalled("InvalidSpec", String::new()), false, "Closed"),
        ];
        let route: Stored<Route> =
            serde_json::from_value(json!({"metadata": {"name": "a".repeat(253)}})).unwrap();
        let events: Vec<_> =
            history.windows(2).flat_map(|pair| of_transitions(&route, &pair[0], &pair[1])).collect();
        let seen: Vec<_> = events
            .iter()
            .map(|event| format!("{} {}", event.type_.as_ref().unwrap(), event.reason.as_ref().unwrap()))
            .collect();
        assert_eq!(seen, ["Normal Running", "Warning Open", "Warning InvalidSpec", "Normal Closed"]);
        assert_eq!(events[1].note.as_ref().unwrap().len(), 1023);
        assert!(events.iter().all(|event| event.name_any().len() <= 253));
    }
}
