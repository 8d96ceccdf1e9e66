//! Leader election with a Lease, so that only one replica reconciles at a time.
//!
//! Every write carries the `resourceVersion` that was read, so two candidates cannot both win. A candidate
//! measures on its own clock how long the Lease has gone unrenewed, so clock skew does not matter. A Lease
//! does not fence off the old leader, so the leader stops by itself [`RENEW_DEADLINE`] after its last renewal,
//! before another can start. The kube-lease-manager crate gives none of these three guarantees.

use std::time::Duration;

use k8s_openapi::api::coordination::v1::{Lease, LeaseSpec};
use k8s_openapi::api::core::v1::Pod;
use k8s_openapi::apimachinery::pkg::apis::meta::v1::MicroTime;
use k8s_openapi::jiff::Timestamp;
use kube::api::{ListParams, ObjectMeta, PostParams};
use kube::{Api, Client};
use tokio::time::{Instant, sleep, timeout, timeout_at};

const RETRY_PERIOD: Duration = Duration::from_secs(2);
const RENEW_DEADLINE: Duration = Duration::from_secs(10);
const LEASE_DURATION: Duration = Duration::from_secs(15);

/// Selects operator pods from a chart version without leader election. They reconcile without the Lease.
const LEGACY_OPERATOR_PODS: &str =
    "app.kubernetes.io/name=sarban,app.kubernetes.io/component=operator,!sarban.dev/elected";

pub struct Candidate {
    leases: Api<Lease>,
    pods: Api<Pod>,
    lease: String,
    identity: String,
    /// The Lease's spec as last read, and when this replica first saw that spec.
    observed: (LeaseSpec, Instant),
}

impl Candidate {
    pub fn new(client: &Client, lease: &str) -> Self {
        Self {
            leases: Api::default_namespaced(client.clone()),
            pods: Api::default_namespaced(client.clone()),
            lease: lease.into(),
            // In a pod `HOSTNAME` is the pod's name, so a restarted container regains its Lease at once.
            identity: std::env::var("HOSTNAME").unwrap_or_else(|_| format!("{:016x}", fastrand::u64(..))),
            observed: (LeaseSpec::default(), Instant::now()),
        }
    }

    /// Waits for the Lease, then runs `work` until it ends or the Lease is lost.
    pub async fn lead(&mut self, work: impl Future<Output = ()>) {
        tracing::info!(lease = self.lease, "standing by");
        let mut renewed = Instant::now();
        while timeout_at(renewed + RENEW_DEADLINE, self.acquire()).await != Ok(Some(true)) {
            sleep(RETRY_PERIOD).await;
            renewed = Instant::now();
        }
        tracing::info!(lease = self.lease, "leading");
        let hold = async {
            loop {
                let attempt = async {
                    sleep(RETRY_PERIOD).await;
                    (Instant::now(), self.acquire().await)
                };
                match timeout_at(renewed + RENEW_DEADLINE, attempt).await {
                    Ok((start, Some(true))) => renewed = start,
                    Ok((_, None)) => {}
                    Ok((_, Some(false))) | Err(_) => return,
                }
            }
        };
        tokio::select! {
            biased;
            () = hold => {}
            () = work => {}
        }
    }

    /// Acquires or renews the Lease. Returns whether this replica holds it, or `None` if the request failed.
    async fn acquire(&mut self) -> Option<bool> {
        match self.try_acquire().await {
            Ok(holds) => Some(holds),
            Err(kube::Error::Api(status)) if status.code == 409 => None,
            Err(error) => {
                tracing::warn!(lease = self.lease, %error, "cannot claim the Lease; trying again");
                None
            }
        }
    }

    async fn try_acquire(&mut self) -> kube::Result<bool> {
        let stored = self.leases.get_opt(&self.lease).await?;
        let (metadata, spec) = match stored {
            Some(lease) => (Some(lease.metadata), lease.spec.unwrap_or_default()),
            // The holder of a deleted Lease may still be reconciling, so keep its last known spec.
            None => (None, self.observed.0.clone()),
        };
        if spec != self.observed.0 {
            self.observed = (spec.clone(), Instant::now());
        }
        let Some(acquired) = acquired(&spec, self.observed.1.elapsed(), &self.identity, Timestamp::now())
        else {
            return Ok(false);
        };
        if spec.holder_identity != acquired.holder_identity && self.is_legacy_operator_running().await? {
            return Ok(false);
        }
        let (spec, params) = (Some(acquired), PostParams::default());
        let written = match metadata {
            Some(metadata) => self.leases.replace(&self.lease, &params, &Lease { metadata, spec }).await?,
            None => {
                let metadata = ObjectMeta { name: Some(self.lease.clone()), ..Default::default() };
                self.leases.create(&params, &Lease { metadata, spec }).await?
            }
        };
        self.observed = (written.spec.unwrap_or_default(), Instant::now());
        Ok(true)
    }

    /// Whether an operator without leader election still runs. It and this one would undo each other's work.
    async fn is_legacy_operator_running(&self) -> kube::Result<bool> {
        let running = ListParams::default().labels(LEGACY_OPERATOR_PODS).fields("status.phase=Running");
        Ok(!self.pods.list_metadata(&running).await?.items.is_empty())
    }

    /// Frees the Lease if this replica holds it, so that the next need not wait for it to expire.
    pub async fn release(&self) {
        let free = async {
            let mut lease = self.leases.get(&self.lease).await?;
            let holder = &mut lease.spec.get_or_insert_default().holder_identity;
            if holder.take().as_ref() == Some(&self.identity) {
                self.leases.replace(&self.lease, &PostParams::default(), &lease).await?;
            }
            Ok::<_, kube::Error>(())
        };
        if let Ok(Err(error)) = timeout(RETRY_PERIOD, free).await {
            tracing::warn!(lease = self.lease, %error, "cannot free the Lease");
        }
    }
}

/// The spec with which `identity` takes or renews the Lease. `None` if another replica holds it and it has
/// not expired.
fn acquired(lease: &LeaseSpec, unchanged_for: Duration, identity: &str, now: Timestamp) -> Option<LeaseSpec> {
    let mut acquired = lease.clone();
    match lease.holder_identity.as_deref() {
        Some(holder) if holder == identity => {}
        Some(holder) if !holder.is_empty() && unchanged_for < LEASE_DURATION => return None,
        _ => {
            acquired.holder_identity = Some(identity.into());
            acquired.acquire_time = Some(MicroTime(now));
            acquired.lease_transitions =
                Some(lease.lease_transitions.map_or(0, |count| count.saturating_add(1)));
        }
    }
    acquired.renew_time = Some(MicroTime(now));
    acquired.lease_duration_seconds = LEASE_DURATION.as_secs().try_into().ok();
    Some(acquired)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lease_is_taken_only_when_free_or_expired_on_the_local_clock() {
        let acquire =
            |lease: &_, unchanged_for, identity| acquired(lease, unchanged_for, identity, Timestamp::MAX);
        let holder =
            |lease: Option<LeaseSpec>| lease.and_then(|it| it.holder_identity.zip(it.lease_transitions));
        let held = acquired(&LeaseSpec::default(), Duration::ZERO, "a", Timestamp::UNIX_EPOCH).unwrap();
        assert_eq!(holder(acquire(&held, Duration::ZERO, "a")), Some(("a".into(), 0)));
        assert_eq!(holder(acquire(&held, RENEW_DEADLINE + RETRY_PERIOD, "b")), None);
        assert_eq!(holder(acquire(&held, LEASE_DURATION, "b")), Some(("b".into(), 1)));
        let freed = LeaseSpec { holder_identity: None, ..held };
        assert_eq!(holder(acquire(&freed, Duration::ZERO, "b")), Some(("b".into(), 1)));
    }
}
