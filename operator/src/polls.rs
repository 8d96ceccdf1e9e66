//! Asks each runner for its status, and says when the answer has changed.
//!
//! Every pod has a task of its own, so one that hangs delays no other. A process's last answer
//! outlives it, until its counts are safe in the Route's status. Each request carries a [`Receipt`],
//! for which a stopped runner waits, so its last counts outlast an operator that dies too.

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
use sarban_crds::{Receipt, Route, RouteStatus, RunnerStatus};

use crate::cache::{self, Cache, RouteKey};
use crate::names::ADMIN_PORT;
use crate::stored::Stored;

const INTERVAL: Duration = Duration::from_secs(1);
/// For a pod that is starting, or whose last counts are about to go.
const SHORT_INTERVAL: Duration = Duration::from_millis(200);
/// A pod that is still unready after so many is no longer taken to be starting.
const STARTING_POLLS: u32 = 25;
const TIMEOUT: Duration = Duration::from_secs(3);
/// Polls that must fail in a row before a pod counts as unreachable.
const PATIENCE: u32 = 3;
const LARGEST_REPLY: usize = 1 << 20;
/// Last answers kept for one Route while its status cannot be written.
const MAX_ENDED: usize = 256;

/// The latest answer of one runner process.
#[derive(Clone, Debug)]
pub struct Answer {
    pub pod: String,
    pub status: Arc<RunnerStatus>,
    /// The process is gone.
    pub ended: bool,
}

/// What is known of one Route's runners.
#[derive(Clone, Debug, Default)]
pub struct Heard {
    pub answers: Vec<Answer>,
    /// Why a pod does not answer, by its name.
    pub unreachable: HashMap<String, String>,
}

impl Heard {
    /// The answer of the process that runs in `pod` now.
    pub fn from(&self, pod: &str) -> Option<&RunnerStatus> {
        self.answers.iter().find(|answer| answer.pod == pod && !answer.ended).map(|answer| &*answer.status)
    }

    /// Returns whether that is news.
    fn record(&mut self, pod: &str, status: RunnerStatus) -> bool {
        let is_news = self.unreachable.remove(pod).is_some() || self.from(pod) != Some(&status);
        if is_news {
            self.answers.retain(|answer| answer.status.instance != status.instance);
            self.end(pod);
            self.answers.push(Answer { pod: pod.into(), status: status.into(), ended: false });
            self.answers.sort_by(|a, b| a.pod.cmp(&b.pod));
        }
        is_news
    }

    /// Returns whether anything was known of it.
    fn forget(&mut self, pod: &str) -> bool {
        let known = self.answers.len();
        self.answers.retain(|answer| answer.pod != pod);
        self.answers.len() < known
    }

    fn end(&mut self, pod: &str) {
        self.unreachable.remove(pod);
        self.answers.iter_mut().filter(|answer| answer.pod == pod).for_each(|answer| answer.ended = true);
        let mut ended = 0;
        self.answers.retain(|answer| {
            ended += usize::from(answer.ended);
            !answer.ended || ended <= MAX_ENDED
        });
    }
}

pub struct Polls {
    http: Client<HttpConnector, String>,
    /// The pods that have a task, and the process last heard in each.
    followed: Mutex<HashMap<ObjectRef<Pod>, Option<String>>>,
    heard: Mutex<HashMap<RouteKey, Heard>>,
}

impl Polls {
    pub fn new() -> Self {
        let http = Client::builder(TokioExecutor::new()).pool_timer(TokioTimer::new()).build_http();
        Self { http, followed: Mutex::default(), heard: Mutex::default() }
    }

    pub fn heard(&self, route: &RouteKey) -> Heard {
        self.heard.lock().get(route).cloned().unwrap_or_default()
    }

    pub fn forget_ended(&self, route: &RouteKey, is_counted: impl Fn(&RunnerStatus) -> bool) {
        let mut all = self.heard.lock();
        let Some(heard) = all.get_mut(route) else { return };
        heard.answers.retain(|answer| !(answer.ended && is_counted(&answer.status)));
        if heard.answers.is_empty() && heard.unreachable.is_empty() {
            all.remove(route);
        }
    }

    /// Polls `pod` for as long as it is in the cache, unless that is being done. `tell` hears of each change.
    pub fn follow(self: &Arc<Self>, pod: &Pod, cache: &Cache, tell: impl Fn(RouteKey) + Send + 'static) {
        let (key, name) = (ObjectRef::from_obj(pod), pod.name_any());
        let Some(route) = cache::owner(pod) else { return };
        match self.followed.lock().entry(key.clone()) {
            std::collections::hash_map::Entry::Occupied(_) => return,
            vacant => drop(vacant.or_default()),
        }
        let (polls, pods, routes) = (self.clone(), cache.pods.clone(), cache.routes.clone());
        let unlisted = cache.unlisted.clone();
        tokio::spawn(async move {
            let (mut failures, mut asked) = (0, 0_u32);
            while let Some(pod) = pods.get(&key) {
                let leaving = pod.metadata.deletion_timestamp.is_some();
                let phase = pod.status.as_ref().and_then(|status| status.phase.as_deref());
                let starting =
                    matches!(phase, Some("Pending" | "Running")) && asked < STARTING_POLLS && !is_ready(&pod);
                // Until the Routes are listed, each would seem gone, and its runners would not wait.
                let can_tell = !unlisted.includes(&pod.namespace().unwrap_or_default());
                if let Some(address) = address(&pod).filter(|_| can_tell) {
                    let receipt = receipt(&pod, routes.get(&route).as_deref());
                    let answer = polls.ask(address, &receipt).await;
                    let answer = answer.and_then(|it| polls.attribute(&key, leaving, it));
                    asked = asked.saturating_add(1);
                    failures = if answer.is_err() && !starting { failures + 1 } else { 0 };
                    let mut all = polls.heard.lock();
                    let heard = all.entry(route.clone()).or_default();
                    let is_news = match answer {
                        _ if receipt == Receipt::Unwanted => heard.forget(&name),
                        // The status may have dropped the pod's share by now, and would add it again.
                        _ if pods.get(&key).is_none() => false,
                        Ok(status) => heard.record(&name, status),
                        Err(why) => {
                            failures >= PATIENCE && heard.unreachable.insert(name.clone(), why).is_none()
                        }
                    };
                    if is_news {
                        tell(route.clone());
                    }
                }
                tokio::time::sleep(if leaving || starting { SHORT_INTERVAL } else { INTERVAL }).await;
            }
            polls.followed.lock().remove(&key);
            polls.heard.lock().entry(route.clone()).or_default().end(&name);
            if routes.get(&route).is_none() {
                polls.forget_ended(&route, |_| true);
            }
            tell(route);
        });
    }

    /// A pod's address passes to another pod before the API server shows that. An answer from there
    /// would add a stranger's counts.
    fn attribute(
        &self,
        pod: &ObjectRef<Pod>,
        leaving: bool,
        status: RunnerStatus,
    ) -> Result<RunnerStatus, String> {
        let mut followed = self.followed.lock();
        let known = followed.get(pod).and_then(Option::as_ref);
        if known != Some(&status.instance) {
            if (leaving && known.is_some())
                || followed.values().flatten().any(|other| *other == status.instance)
            {
                return Err("another pod answers at its address".into());
            }
            followed.insert(pod.clone(), Some(status.instance.clone()));
        }
        Ok(status)
    }

    async fn ask(&self, address: SocketAddr, receipt: &Receipt) -> Result<RunnerStatus, String> {
        let exchange = async {
            let request = hyper::Request::get(format!("http://{address}/status"))
                .header(Receipt::HEADER, serde_json::to_string(receipt)?);
            let reply = self.http.request(request.body(String::new())?).await?;
            if !reply.status().is_success() {
                return Err(format!("it answers {}", reply.status()).into());
            }
            Limited::new(reply.into_body(), LARGEST_REPLY).collect().await
        };
        let body = tokio::time::timeout(TIMEOUT, exchange).await.map_err(|_| "it does not answer in time")?;
        let body = body.map_err(|error| root_cause(&*error))?.to_bytes();
        serde_json::from_slice(&body).map_err(|error| format!("its status cannot be read: {error}"))
    }
}

fn receipt(pod: &Pod, route: Option<&Stored<Route>>) -> Receipt {
    // A pod that was told to stop before the Route was made served an earlier one of the same name.
    let stopped_at = pod.metadata.deletion_timestamp.as_ref().map(|deadline| {
        deadline.0.as_second() - pod.metadata.deletion_grace_period_seconds.unwrap_or_default()
    });
    let is_its = |route: &&Stored<Route>| {
        let made_at = route.metadata.creation_timestamp.as_ref().map(|time| time.0.as_second());
        route.metadata.deletion_timestamp.is_none() && stopped_at.is_none_or(|it| Some(it) > made_at)
    };
    let Some(route) = route.filter(is_its) else { return Receipt::Unwanted };
    let mut shares = route.status::<RouteStatus>().pods;
    shares.retain(|share| Some(&share.name) == pod.metadata.name.as_ref());
    Receipt::Stored(shares)
}

pub fn is_ready(pod: &Pod) -> bool {
    let mut conditions = pod.status.iter().flat_map(|status| status.conditions.iter().flatten());
    conditions.any(|it| it.type_ == "Ready" && it.status == "True")
}

fn root_cause(error: &dyn std::error::Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}

/// Where the pod's runner answers, while it runs.
fn address(pod: &Pod) -> Option<SocketAddr> {
    let status = pod.status.as_ref().filter(|status| status.phase.as_deref() == Some("Running"))?;
    let ip: IpAddr = status.pod_ip.as_ref()?.parse().ok()?;
    Some(SocketAddr::new(ip, ADMIN_PORT))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(instance: &str) -> RunnerStatus {
        RunnerStatus { instance: instance.into(), ..Default::default() }
    }

    #[test]
    fn a_pod_gives_no_counts_to_a_later_route_of_the_same_name() {
        use serde_json::{from_value, json};
        let told_at_ten =
            json!({"deletionTimestamp": "2030-01-01T00:01:10Z", "deletionGracePeriodSeconds": 60});
        let pod = from_value(json!({"metadata": told_at_ten})).unwrap();
        let made_at = |second| {
            from_value(json!({"metadata": {"creationTimestamp": format!("2030-01-01T00:00:{second}Z")}}))
                .unwrap()
        };
        assert_eq!(receipt(&pod, Some(&made_at("05"))), Receipt::Stored(Vec::new()));
        assert_eq!(receipt(&pod, Some(&made_at("11"))), Receipt::Unwanted);
        assert_eq!(receipt(&pod, None), Receipt::Unwanted);
    }

    #[test]
    fn the_last_answer_of_a_restarted_container_is_kept() {
        let mut heard = Heard::default();
        assert_eq!(
            ["first", "first", "second"].map(|it| heard.record("pod", answer(it))),
            [true, false, true]
        );
        let kept: Vec<_> = heard.answers.iter().map(|it| (it.status.instance.as_str(), it.ended)).collect();
        assert_eq!(kept, [("first", true), ("second", false)]);
        assert_eq!(heard.from("pod"), Some(&answer("second")));
    }
}
