//! Hurries a new bundle into running pods.
//!
//! The kubelet refreshes a pod's volumes about once a minute, and at once when the pod changes. It
//! may then not have seen the new ConfigMap yet, so a pod that stays behind is nudged again.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use k8s_openapi::api::core::v1::Pod;
use k8s_openapi::jiff::Timestamp;
use kube::api::{Patch, PatchParams};
use kube::{Api, Client, ResourceExt};
use serde_json::json;

use super::health::{Runner, Wanted};
use crate::names::{FIELD_MANAGER, NUDGE};

/// The wait after a first nudge. It doubles each time.
const FIRST_WAIT: Duration = Duration::from_secs(1);
/// By then the kubelet's own refresh has come.
const MOST_NUDGES: u32 = 7;

/// For each pod and the revision that it lacks: how often it was nudged, and when the next is due.
#[derive(Default)]
pub struct Nudges(HashMap<(String, String), (u32, Instant)>);

impl Nudges {
    /// Returns when to call again.
    pub async fn send(
        &mut self,
        client: &Client,
        wanted: &Wanted<'_>,
        runners: &[Runner<'_>],
    ) -> Option<Duration> {
        let mut earlier = std::mem::take(&mut self.0);
        for runner in runners.iter().filter(|runner| runner.is_behind(wanted)) {
            let key = (runner.pod.name_any(), wanted.revision.to_owned());
            let (mut count, mut due) = earlier.remove(&key).unwrap_or((0, Instant::now()));
            if count < MOST_NUDGES && due <= Instant::now() {
                nudge(client, runner.pod).await;
                (count, due) = (count + 1, Instant::now() + FIRST_WAIT * (1 << count));
            }
            self.0.insert(key, (count, due));
        }
        let pending = self.0.values().filter(|(count, _)| *count < MOST_NUDGES);
        pending.map(|(_, due)| due.saturating_duration_since(Instant::now())).min()
    }
}

async fn nudge(client: &Client, pod: &Pod) {
    let api = Api::<Pod>::namespaced(client.clone(), &pod.namespace().unwrap_or_default());
    let params = PatchParams { field_manager: Some(FIELD_MANAGER.into()), ..Default::default() };
    let patch = Patch::Merge(json!({"metadata": {"annotations": {NUDGE: Timestamp::now().to_string()}}}));
    if let Err(error) = api.patch_metadata(&pod.name_any(), &params, &patch).await {
        tracing::warn!(pod = pod.name_any(), %error, "cannot hurry the new bundle; it will take about a minute");
    }
}
