//! Keeps groups in a repository, which replicas share. A message is safe once its group is stored, so no receipt is
//! held.
//!
//! A change succeeds only on the version that was read, so no lock is held while a strategy runs. A completed group
//! stays stored under a lease, which its replica renews. If that ends, any replica takes the group over.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use parking_lot::Mutex;
use sha2::{Digest, Sha256};
use tokio_util::sync::{CancellationToken, DropGuard};
use tokio_util::task::AbortOnDropHandle;

use super::group::Group;
use super::outbox::{Completed, Keeper};
use super::repository::Repository;
use super::rules::{CONSUMER, FORCE, Progress};
use super::{Aggregate, GROUPED_MIB, Groups, Shared};
use crate::base::receipt::Acknowledgement;
use crate::runtime::endpoint::{AggregationStore, GroupSelection, StoredGroup};
use crate::runtime::{Frame, OwnedFrame, Processed, StepState};
use crate::status::Snapshot;
use crate::{Exception, Exchange, Text};

/// How often a message tries to join a group that other replicas keep changing.
const MAX_CONFLICTS: u64 = 200;
const MAX_KEY_BYTES: usize = 200;
/// How many groups are claimed at once.
const CLAIMED_AT_ONCE: usize = 20;
const KEY_LOCKS: usize = 64;

pub(super) struct Stored {
    inner: Arc<Inner>,
    /// Messages of one key take turns in this replica, so that only other replicas cause conflicts.
    turns: [tokio::sync::Mutex<()>; KEY_LOCKS],
    hasher: RandomState,
    polling: Mutex<Option<DropGuard>>,
}

struct Inner {
    shared: Shared,
    /// Of all replicas, at the last poll.
    open_groups: AtomicUsize,
}

/// This replica's hold on a completed group. Dropping it leaves the group to be recovered.
pub(super) struct Lease {
    store: Arc<dyn AggregationStore>,
    id: Text,
    version: i64,
    pub deliveries: i64,
    _renewing: AbortOnDropHandle<()>,
}

impl Lease {
    fn new(repository: &Repository, stored: &StoredGroup) -> Self {
        let (store, id, version, lease) =
            (repository.store.clone(), stored.id.clone(), stored.version, repository.lease);
        let renewing = tokio::spawn(async move {
            loop {
                tokio::time::sleep(lease / 4).await;
                // If it keeps failing, the group is delivered twice.
                let _ = store.renew(&id, version, lease).await;
            }
        });
        let (store, id, deliveries) = (repository.store.clone(), stored.id.clone(), stored.deliveries);
        Self { store, id, version, deliveries, _renewing: AbortOnDropHandle::new(renewing) }
    }

    pub async fn end(self, result: &Acknowledgement) {
        if result.is_done()
            && let Err(failure) = self.store.remove(&self.id, self.version).await
        {
            tracing::warn!(
                "a finished group could not be removed from its repository, and will come again: {failure}"
            );
        }
    }
}

/// The key as a store has it. One that a database could not index is replaced by its digest.
fn stored_key(key: &Text) -> Text {
    const DIGEST: &str = "sha256:";
    if key.len() <= MAX_KEY_BYTES && !key.contains(char::is_control) && !key.starts_with(DIGEST) {
        return key.clone();
    }
    let digits = String::from_iter(Sha256::digest(key.as_bytes()).iter().map(|byte| format!("{byte:02x}")));
    format!("{DIGEST}{digits}").into()
}

impl Stored {
    pub fn new(shared: Shared) -> Self {
        Self {
            inner: Arc::new(Inner { shared, open_groups: AtomicUsize::new(0) }),
            turns: std::array::from_fn(|_| tokio::sync::Mutex::default()),
            hasher: RandomState::new(),
            polling: Mutex::default(),
        }
    }

    pub fn shared(&self) -> &Shared {
        &self.inner.shared
    }

    pub async fn add(
        &self,
        step: &Arc<Aggregate>,
        repository: &Repository,
        key: &Text,
        message: &Exchange,
        at: Frame<'_>,
    ) -> Processed {
        let _turn = self.turns[self.hasher.hash_one(key) as usize % KEY_LOCKS].lock().await;
        for conflicts in 1..=MAX_CONFLICTS {
            if self.try_add(step, repository, key, message, at).await? {
                return Ok(());
            }
            tokio::time::sleep(Duration::from_millis(fastrand::u64(..=conflicts))).await;
        }
        let message = format!(
            "other replicas have changed the group {MAX_CONFLICTS} times while this message tried to join"
        );
        Err(Exception::new("org.apache.camel.CamelExchangeException", message))
    }

    /// Returns false if another replica has changed the group meanwhile.
    async fn try_add(
        &self,
        step: &Arc<Aggregate>,
        repository: &Repository,
        key: &Text,
        message: &Exchange,
        at: Frame<'_>,
    ) -> Result<bool, Exception> {
        let (shared, rules, store, stored_as) =
            (self.shared(), &step.rules, &repository.store, stored_key(key));
        shared.keys.lock().ensure_open(key)?;
        let found = store.open_group(&stored_as).await?;
        let mut group = found.as_ref().map(|it| Group::decode(&it.data)).transpose()?;
        let (is_new, mut stored) = (found.is_none(), found.unwrap_or_default());
        let ends_batch = rules.from_batch && shared.keys.lock().ends_batch(message);
        let joined = rules.join(&mut group, key, message, ends_batch)?;
        let Some(group) = group else { return Ok(true) };
        stored.data = group.encode()?;
        let (reason, due_in) = match joined.progress {
            Progress::Discarded => {
                let is_removed = store.remove(&stored.id, stored.version).await?;
                if is_removed {
                    shared.keys.lock().close(key);
                }
                return Ok(is_removed);
            }
            Progress::Complete(reason) => (Some(reason), Some(repository.lease)),
            Progress::Open(_) if stored.data.len() >= step.limits.bytes => {
                shared.note_early_completion(&format!("it is over the limit {GROUPED_MIB}"));
                (Some(FORCE), Some(repository.lease))
            }
            Progress::Open(timeout) => {
                (None, timeout.or(rules.interval.filter(|_| is_new).map(|it| shared.until_next_tick(it))))
            }
        };
        if is_new {
            stored.id = message.child().id();
        }
        (stored.completed_by, stored.deliveries) = (reason.map(Text::from), reason.is_some().into());
        if !store.save(&stored_as, &stored, due_in).await? {
            return Ok(false);
        }
        stored.version += 1;
        let lease = reason.map(|reason| (reason, Lease::new(repository, &stored)));
        if rules.from_batch {
            shared.keys.lock().add_to_batch(key, message);
        }
        // The message is stored, so a failure from here on must not make it join again.
        if joined.completes_others {
            warn_if_failed(shared, complete_others(step, repository, &stored.id, at).await);
        }
        if let Some((reason, lease)) = lease {
            let completed = Completed {
                group,
                reason: reason.into(),
                bytes: stored.data.len(),
                keeper: Keeper::Repository(lease),
            };
            shared.outbox.push(step, completed, at);
        }
        if ends_batch {
            let batch = shared.keys.lock().take_batch();
            for other in batch.iter().filter(|other| *other != key).map(stored_key) {
                warn_if_failed(
                    shared,
                    claim(step, repository, GroupSelection::Key(&other), CONSUMER, at).await.map(drop),
                );
            }
        }
        Ok(true)
    }
}

fn warn_if_failed(shared: &Shared, result: Processed) {
    if let Err(failure) = result {
        tracing::warn!(route = %shared.route_id, "{} could not complete its open groups: {failure}", shared.step_id);
    }
}

/// Completes every open group but the one with the id `except`.
pub(super) async fn complete_others(
    step: &Arc<Aggregate>,
    repository: &Repository,
    except: &str,
    at: Frame<'_>,
) -> Processed {
    // Groups that other replicas open meanwhile must not keep this going.
    for _ in 0..repository.store.count_open().await?.div_ceil(CLAIMED_AT_ONCE) {
        claim(step, repository, GroupSelection::OpenExcept(except), FORCE, at).await?;
    }
    Ok(())
}

/// Claims some groups, and queues them for the steps. Returns how many there were.
async fn claim(
    step: &Arc<Aggregate>,
    repository: &Repository,
    selection: GroupSelection<'_>,
    reason: &str,
    at: Frame<'_>,
) -> Result<usize, Exception> {
    let claimed = repository.store.claim(selection, reason, repository.lease, CLAIMED_AT_ONCE).await?;
    for stored in &claimed {
        match Group::decode(&stored.data) {
            Ok(group) => {
                let (reason, lease) =
                    (stored.completed_by.clone().unwrap_or_default(), Lease::new(repository, stored));
                let completed =
                    Completed { group, reason, bytes: stored.data.len(), keeper: Keeper::Repository(lease) };
                step.shared().outbox.push(step, completed, at);
            }
            Err(failure) => {
                at.route.meter.failed(&failure, None, &at.context.redactor);
                tracing::warn!(route = %at.route.id, "the group {} stays in `{}`: {failure}", stored.id, repository.name);
            }
        }
    }
    Ok(claimed.len())
}

impl Inner {
    /// The latest plan, unless it only serves a command such as `sarban dead-letters`.
    fn active(&self) -> Option<(Arc<Aggregate>, OwnedFrame)> {
        self.shared.deployed().filter(|(_, at)| !at.frame().context.is_passive.load(Ordering::Relaxed))
    }

    /// Takes the groups that have timed out or were left unfinished, until `stop` is cancelled.
    async fn keep_polling(self: Arc<Self>, stop: CancellationToken) {
        let mut was_failing = false;
        while let Some((step, at)) = self.active() {
            let Groups::Stored(_, repository) = &step.groups else { return };
            let (polled, interval) =
                (self.poll(&step, repository, &stop, at.frame()).await, repository.poll_interval);
            if let Err(failure) = &polled
                && !was_failing
            {
                at.frame().route.meter.failed(failure, None, &at.frame().context.redactor);
                tracing::warn!(route = %self.shared.route_id, "the repository `{}` cannot be polled: {failure}", repository.name);
            }
            was_failing = polled.is_err();
            drop((step, at));
            if tokio::time::timeout(interval, stop.cancelled()).await.is_ok() {
                return;
            }
        }
    }

    async fn poll(
        &self,
        step: &Arc<Aggregate>,
        repository: &Repository,
        stop: &CancellationToken,
        at: Frame<'_>,
    ) -> Processed {
        let reason = step.rules.timer_reason();
        while self.shared.outbox.has_room(step)
            && !stop.is_cancelled()
            && claim(step, repository, GroupSelection::Due, reason, at).await? == CLAIMED_AT_ONCE
        {}
        self.open_groups.store(repository.store.count_open().await?, Ordering::Relaxed);
        Ok(())
    }
}

impl StepState for Stored {
    fn start(&self) {
        let stop = CancellationToken::new();
        tokio::spawn(self.inner.clone().keep_polling(stop.clone()));
        *self.polling.lock() = Some(stop.drop_guard());
    }

    fn drain(&self) {
        *self.polling.lock() = None;
        let Some((step, at)) = self.inner.active() else { return };
        if step.rules.forces_on_stop || step.rules.completes_on_stop {
            tokio::spawn(async move { warn_if_failed(step.shared(), step.complete_all(at.frame()).await) });
        }
    }

    fn report(&self, snapshot: &mut Snapshot) {
        snapshot.aggregations.push(self.shared().status(self.inner.open_groups.load(Ordering::Relaxed), 0));
    }
}
