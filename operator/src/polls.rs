//! Polls each runner's `/status`, and notifies the controller when it changes.
//!
//! Each pod is polled by its own task, so a pod that hangs delays no other. The last report of a process that
//! has ended is kept until its counts are stored in the Route's status. Each request carries a [`Receipt`]
//! with the stored counts. A stopped runner waits for that before it exits, so its final counts survive even
//! if the operator restarts at the same time.

use std::collections::HashMap;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Limited};
use hyper_util::client::legacy::Client;
use hyper_util::client::legacy::connect::HttpConnector;
use hyper_util::rt::{TokioExecutor, TokioTimer};
use k8s_openapi::api::core::v1::Pod;
use kube::ResourceExt;
use kube::runtime::reflector::ObjectRef;
use parking_lot::Mutex;
use sarban_crds::{FullRunnerStatus, Receipt, Route, RouteStatus};

use crate::cache::{self, Cache, RouteKey};
use crate::names::ADMIN_PORT;
use crate::stored::Stored;

const INTERVAL: Duration = Duration::from_secs(1);
/// The interval for a pod that is starting, or that is terminating and about to report its final counts.
const SHORT_INTERVAL: Duration = Duration::from_millis(200);
/// A pod that is still unready after this many polls no longer counts as starting.
const STARTING_POLLS: u32 = 25;
const TIMEOUT: Duration = Duration::from_secs(3);
/// Polls that must fail in a row before a pod counts as unreachable.
const FAILURE_THRESHOLD: u32 = 3;
const MAX_RESPONSE_BYTES: usize = 1 << 20;
/// The maximum number of final reports kept for one Route while its status cannot be written.
const MAX_ENDED: usize = 256;

/// The latest status reported by one runner process.
#[derive(Clone, Debug)]
pub struct Report {
    pub pod: String,
    pub status: Arc<FullRunnerStatus>,
    /// Whether the process has ended.
    pub ended: bool,
}

/// The poll results for the pods of one Route.
#[derive(Clone, Debug, Default)]
pub struct PollResults {
    pub reports: Vec<Report>,
    /// The error for each unreachable pod, by pod name.
    pub unreachable: HashMap<String, String>,
}

impl PollResults {
    /// The status of the process that currently runs in `pod`.
    pub fn current(&self, pod: &str) -> Option<&FullRunnerStatus> {
        self.reports.iter().find(|report| report.pod == pod && !report.ended).map(|report| &*report.status)
    }

    /// Stores a poll's result. Returns whether anything changed.
    fn record(&mut self, pod: &str, status: FullRunnerStatus) -> bool {
        let changed = self.unreachable.remove(pod).is_some() || self.current(pod) != Some(&status);
        if changed {
            self.reports.retain(|report| report.status.instance != status.instance);
            self.end(pod);
            self.reports.push(Report { pod: pod.into(), status: status.into(), ended: false });
            self.reports.sort_by(|a, b| a.pod.cmp(&b.pod));
        }
        changed
    }

    /// Drops the reports of `pod`. Returns whether there were any.
    fn forget(&mut self, pod: &str) -> bool {
        let known = self.reports.len();
        self.reports.retain(|report| report.pod != pod);
        self.reports.len() < known
    }

    fn end(&mut self, pod: &str) {
        self.unreachable.remove(pod);
        self.reports.iter_mut().filter(|report| report.pod == pod).for_each(|report| report.ended = true);
        let mut ended = 0;
        self.reports.retain(|report| {
            ended += usize::from(report.ended);
            !report.ended || ended <= MAX_ENDED
        });
    }
}

pub struct Poller {
    http: Client<HttpConnector, String>,
    /// The pods being polled, each with the instance id of the process that last responded.
    polled: Mutex<HashMap<ObjectRef<Pod>, Option<String>>>,
    poll_results: Mutex<HashMap<RouteKey, PollResults>>,
}

impl Poller {
    pub fn new() -> Self {
        let http = Client::builder(TokioExecutor::new()).pool_timer(TokioTimer::new()).build_http();
        Self { http, polled: Mutex::default(), poll_results: Mutex::default() }
    }

    /// Stores a status as if `pod` had been polled.
    #[cfg(test)]
    pub fn inject(&self, route: RouteKey, pod: &str, status: FullRunnerStatus) {
        self.poll_results.lock().entry(route).or_default().record(pod, status);
    }

    pub fn poll_results(&self, route: &RouteKey) -> PollResults {
        self.poll_results.lock().get(route).cloned().unwrap_or_default()
    }

    pub fn forget_ended(&self, route: &RouteKey, is_counted: impl Fn(&FullRunnerStatus) -> bool) {
        let mut all = self.poll_results.lock();
        let Some(poll_results) = all.get_mut(route) else { return };
        poll_results.reports.retain(|report| !(report.ended && is_counted(&report.status)));
        if poll_results.reports.is_empty() && poll_results.unreachable.is_empty() {
            all.remove(route);
        }
    }

    /// Starts polling `pod`, unless it is already polled, until it leaves the cache. Calls `notify` on each
    /// change.
    pub fn start_polling(
        self: &Arc<Self>,
        pod: &Pod,
        cache: &Cache,
        notify: impl Fn(RouteKey) + Send + 'static,
    ) {
        let (key, name) = (ObjectRef::from_obj(pod), pod.name_any());
        let Some(route) = cache::owner(pod) else { return };
        match self.polled.lock().entry(key.clone()) {
            std::collections::hash_map::Entry::Occupied(_) => return,
            vacant => drop(vacant.or_default()),
        }
        let (poller, pods, routes) = (self.clone(), cache.pods.clone(), cache.routes.clone());
        let pending_lists = cache.pending_lists.clone();
        tokio::spawn(async move {
            let (mut failures, mut attempts) = (0, 0_u32);
            while let Some(pod) = pods.get(&key) {
                let terminating = pod.metadata.deletion_timestamp.is_some();
                let phase = pod.status.as_ref().and_then(|status| status.phase.as_deref());
                let starting = matches!(phase, Some("Pending" | "Running"))
                    && attempts < STARTING_POLLS
                    && !is_ready(&pod);
                // Before the initial list every Route would look deleted, and the receipt would tell its
                // runners to exit without waiting.
                let has_synced = !pending_lists.includes(&pod.namespace().unwrap_or_default());
                if let Some(address) = address(&pod).filter(|_| has_synced) {
                    let receipt = receipt(&pod, routes.get(&route).as_deref());
                    let report = poller.fetch_status(address, &receipt).await;
                    let report = report.and_then(|it| poller.verify_instance(&key, terminating, it));
                    attempts = attempts.saturating_add(1);
                    failures = if report.is_err() && !starting { failures + 1 } else { 0 };
                    let mut all = poller.poll_results.lock();
                    let poll_results = all.entry(route.clone()).or_default();
                    let changed = match report {
                        _ if receipt == Receipt::Unwanted => poll_results.forget(&name),
                        // A deleted pod may have left `status.pods`, and would be counted twice.
                        _ if pods.get(&key).is_none() => false,
                        Ok(status) => poll_results.record(&name, status),
                        Err(error) => {
                            failures >= FAILURE_THRESHOLD
                                && poll_results.unreachable.insert(name.clone(), error).is_none()
                        }
                    };
                    if changed {
                        notify(route.clone());
                    }
                }
                tokio::time::sleep(if terminating || starting { SHORT_INTERVAL } else { INTERVAL }).await;
            }
            poller.polled.lock().remove(&key);
            poller.poll_results.lock().entry(route.clone()).or_default().end(&name);
            if routes.get(&route).is_none() {
                poller.forget_ended(&route, |_| true);
            }
            notify(route);
        });
    }

    /// Rejects a response from the wrong process. A pod's IP address can be reused before the API server
    /// shows that the pod is gone, and the new pod's counts must not be added to this Route.
    fn verify_instance(
        &self,
        pod: &ObjectRef<Pod>,
        terminating: bool,
        status: FullRunnerStatus,
    ) -> Result<FullRunnerStatus, String> {
        let mut polled = self.polled.lock();
        let known = polled.get(pod).and_then(Option::as_ref);
        if known != Some(&status.instance) {
            if (terminating && known.is_some())
                || polled.values().flatten().any(|other| *other == status.instance)
            {
                return Err("another pod answers at its address".into());
            }
            polled.insert(pod.clone(), Some(status.instance.clone()));
        }
        Ok(status)
    }

    async fn fetch_status(&self, address: SocketAddr, receipt: &Receipt) -> Result<FullRunnerStatus, String> {
        let exchange = async {
            let request = hyper::Request::get(format!("http://{address}/status"))
                .header(Receipt::HEADER, serde_json::to_string(receipt)?);
            let reply = self.http.request(request.body(String::new())?).await?;
            if !reply.status().is_success() {
                return Err(format!("it answers {}", reply.status()).into());
            }
            Limited::new(reply.into_body(), MAX_RESPONSE_BYTES).collect().await
        };
        let body = tokio::time::timeout(TIMEOUT, exchange).await.map_err(|_| "it does not answer in time")?;
        let body = body.map_err(|error| root_cause(&*error))?.to_bytes();
        serde_json::from_slice(&body).map_err(|error| format!("its status cannot be read: {error}"))
    }
}

fn receipt(pod: &Pod, route: Option<&Stored<Route>>) -> Receipt {
    // A pod that began terminating before the Route was created belongs to an earlier Route of the same name.
    let stopped_at = pod.metadata.deletion_timestamp.as_ref().map(|deadline| {
        deadline.0.as_second() - pod.metadata.deletion_grace_period_seconds.unwrap_or_default()
    });
    let is_owner = |route: &&Stored<Route>| {
        let created_at = route.metadata.creation_timestamp.as_ref().map(|time| time.0.as_second());
        route.metadata.deletion_timestamp.is_none() && stopped_at.is_none_or(|it| Some(it) > created_at)
    };
    let Some(route) = route.filter(is_owner) else { return Receipt::Unwanted };
    let mut pod_counts = route.status::<RouteStatus>().pods;
    pod_counts.retain(|counts| Some(&counts.name) == pod.metadata.name.as_ref());
    Receipt::Stored(pod_counts)
}

pub fn is_ready(pod: &Pod) -> bool {
    let mut conditions = pod.status.iter().flat_map(|status| status.conditions.iter().flatten());
    conditions.any(|it| it.type_ == "Ready" && it.status == "True")
}

fn root_cause(error: &dyn std::error::Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}

/// The address of the runner's admin port, if the pod is running.
fn address(pod: &Pod) -> Option<SocketAddr> {
    let status = pod.status.as_ref().filter(|status| status.phase.as_deref() == Some("Running"))?;
    let ip: IpAddr = status.pod_ip.as_ref()?.parse().ok()?;
    Some(SocketAddr::new(ip, ADMIN_PORT))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(instance: &str) -> FullRunnerStatus {
        let mut status = FullRunnerStatus::default();
        status.instance = instance.into();
        status
    }

    #[test]
    fn a_pod_gives_no_counts_to_a_later_route_of_the_same_name() {
        use serde_json::{from_value, json};
        let terminating_since_ten =
            json!({"deletionTimestamp": "2030-01-01T00:01:10Z", "deletionGracePeriodSeconds": 60});
        let pod = from_value(json!({"metadata": terminating_since_ten})).unwrap();
        let created_at = |second| {
            from_value(json!({"metadata": {"creationTimestamp": format!("2030-01-01T00:00:{second}Z")}}))
                .unwrap()
        };
        assert_eq!(receipt(&pod, Some(&created_at("05"))), Receipt::Stored(Vec::new()));
        assert_eq!(receipt(&pod, Some(&created_at("11"))), Receipt::Unwanted);
        assert_eq!(receipt(&pod, None), Receipt::Unwanted);
    }

    #[test]
    fn the_last_report_of_a_restarted_container_is_kept() {
        let mut poll_results = PollResults::default();
        assert_eq!(
            ["first", "first", "second"].map(|it| poll_results.record("pod", report(it))),
            [true, false, true]
        );
        let kept: Vec<_> =
            poll_results.reports.iter().map(|it| (it.status.instance.as_str(), it.ended)).collect();
        assert_eq!(kept, [("first", true), ("second", false)]);
        assert_eq!(poll_results.current("pod"), Some(&report("second")));
    }
}
