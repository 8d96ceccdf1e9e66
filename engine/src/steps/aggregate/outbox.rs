//! Runs the steps on completed groups, in order and in the background, and then tells whoever keeps their messages.

use std::collections::VecDeque;
use std::pin::pin;
use std::sync::Arc;

use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};

use super::group::Group;
use super::members::Members;
use super::rules::TIMEOUT;
use super::stored::Lease;
use super::{Aggregate, Groups};
use crate::base::receipt::{Acknowledgement, Origin, Receipt, ReceiptLink, Request, RequestSignal};
use crate::runtime::{ActivityGuard, Frame, OwnedFrame, Route, run_continuation};
use crate::{Exchange, Text};

/// As in Camel's default thread pool.
const PARALLEL_WORKERS: usize = 10;
/// No message joins a group while this many completed ones wait for a worker.
const MAX_WAITING: usize = 100;

pub(super) struct Completed {
    pub group: Group,
    pub reason: Text,
    pub bytes: usize,
    pub keeper: Keeper,
}

/// Who keeps the messages of a group until it has ended.
pub(super) enum Keeper {
    Sources(Members),
    Repository(Lease),
}

pub(super) struct Outbox {
    max_workers: usize,
    queue: Mutex<Queue>,
    taken: Notify,
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<(Completed, Arc<Aggregate>, OwnedFrame)>,
    bytes: usize,
    workers: usize,
}

impl Outbox {
    pub fn new(is_parallel: bool) -> Self {
        Self {
            max_workers: if is_parallel { PARALLEL_WORKERS } else { 1 },
            queue: Mutex::default(),
            taken: Notify::new(),
        }
    }

    pub fn has_room(&self, step: &Aggregate) -> bool {
        let queue = self.queue.lock();
        queue.waiting.len() < MAX_WAITING && queue.bytes < step.limits.bytes
    }

    /// Holds a message back while too many groups wait. One that stems from a group of this step passes, since the
    /// others wait for that group.
    pub async fn wait_for_room(&self, step: &Aggregate, message: &Exchange, at: Frame<'_>) {
        loop {
            let taken = self.taken.notified();
            if self.has_room(step) || message.internal_property(&step.mark()).is_some() {
                return;
            }
            let recalled =
                async { message.recallable()?.recall_after(at.context.replaced.cancelled()).await };
            tokio::select! {
                biased;
                () = taken => {}
                Some(never) = recalled => never,
            }
        }
    }

    pub fn push(&self, step: &Arc<Aggregate>, completed: Completed, at: Frame<'_>) {
        step.shared().keys.lock().close(&completed.group.key);
        let mut queue = self.queue.lock();
        queue.bytes += completed.bytes;
        queue.waiting.push_back((completed, step.clone(), at.owned()));
        if queue.workers < self.max_workers {
            queue.workers += 1;
            let owner = step.clone();
            tokio::spawn(async move {
                while let Some((completed, step, at)) = owner.shared().outbox.next() {
                    // In a task of its own, so that a panic cannot end the worker.
                    let _ = tokio::spawn(step.run(completed, at)).await;
                }
            });
        }
    }

    /// `None` ends the worker.
    fn next(&self) -> Option<(Completed, Arc<Aggregate>, OwnedFrame)> {
        let mut queue = self.queue.lock();
        let next = queue.waiting.pop_front();
        match &next {
            Some((completed, ..)) => queue.bytes -= completed.bytes,
            None => queue.workers -= 1,
        }
        self.taken.notify_waiters();
        next
    }
}

impl Aggregate {
    /// The internal property of this step's groups, and of all that stems from them.
    fn mark(&self) -> String {
        format!("aggregate.{}.{}", self.shared().route_id, self.shared().step_id)
    }

    /// Returns when the steps have ended. Copies of the group may still be under way.
    async fn run(self: Arc<Self>, Completed { group, reason, mut keeper, .. }: Completed, owned: OwnedFrame) {
        let (at, key) = (owned.frame(), group.key.clone());
        let mut exchange = self.rules.finish(group, &reason);
        let mut may_recall = true;
        match &mut keeper {
            Keeper::Sources(members) => {
                may_recall = members.all_come_again();
                if members.request() == Request::Withdraw && may_recall {
                    return self.shared().keys.lock().reopen(&key);
                }
                if members.is_empty() {
                    self.route(&mut exchange, &reason, None, at).await;
                    return drop(Route::finish(at, &exchange));
                }
                exchange.origin = members.origin();
            }
            Keeper::Repository(_) => exchange.origin = Origin::Durable,
        }
        let (receipt, mut result) =
            Receipt::issue(at.route.id.clone(), true, at.context.shared.stop_overdue.child_token());
        if !may_recall {
            receipt.forbid_recall();
        }
        if let Keeper::Sources(members) = &keeper
            && at.context.pauses_on_outage()
        {
            receipt.set_members(members.links());
        }
        let link = receipt.link();
        exchange.receipt = Some(link.clone());
        let deliveries = if let Keeper::Repository(lease) = &keeper { Some(lease.deliveries) } else { None };
        let ended = receipt.unless_recalled(pin!(self.route(&mut exchange, &reason, deliveries, at))).await;
        let ended = ended.map_or(Acknowledgement::Abandoned, |()| Route::finish(at, &exchange));
        let has_failed = !ended.is_done();
        receipt.settle(ended);
        if has_failed {
            link.request(Request::Release);
        }
        let stopping = at.context.shared.stopping.clone();
        let known = result.try_recv().ok();
        // A copy may wait in another group for ever, and the engine is idle meanwhile.
        let busy = (!link.is_parked()).then(|| at.context.shared.activity.begin());
        let is_known = known.is_some();
        let conclude = async move {
            let result = match known {
                Some(result) => result,
                None => after_copies(result, &link, &mut keeper, busy).await,
            };
            match keeper {
                Keeper::Sources(members) => {
                    if !result.is_done() {
                        self.shared().keys.lock().reopen(&key);
                    }
                    members.settle(&result, stopping.is_cancelled());
                }
                Keeper::Repository(lease) => lease.end(&result).await,
            }
        };
        if is_known { conclude.await } else { drop(tokio::spawn(conclude)) }
    }

    /// `deliveries` is how often a repository has handed this group over.
    async fn route(&self, exchange: &mut Exchange, reason: &str, deliveries: Option<i64>, at: Frame<'_>) {
        let rules = &self.rules;
        rules.pack(exchange).await;
        if reason == TIMEOUT {
            if let Some(hook) = &rules.on_timeout {
                hook.call_back(exchange, at).await;
            }
            if rules.discards_on_timeout {
                return;
            }
        }
        if let Some(hook) = rules.on_completion.as_ref().filter(|_| exchange.exception.is_none()) {
            hook.call_back(exchange, at).await;
        }
        // The group is not complete without its hooks, so it goes back to its keeper.
        if exchange.exception.is_some() {
            return;
        }
        exchange.set_internal_property(self.mark(), true);
        exchange.note_completed_group(&at.route.id, &self.shared().step_id);
        if let (Groups::Stored(_, repository), Some(deliveries @ 2..)) = (&self.groups, deliveries) {
            if repository.is_exhausted(deliveries) {
                return repository.send_dead_letter(&self.shared().step_id, deliveries, exchange, at).await;
            }
            repository.mark_as_recovered(deliveries, exchange);
            at.route.meter.redelivered();
        }
        run_continuation(&self.steps, exchange, at).await;
    }
}

/// Waits for the copies of a group. If one joins a further group, the members wait for other messages again, and the
/// requests of their sources are passed on to that group.
async fn after_copies(
    mut result: oneshot::Receiver<Acknowledgement>,
    link: &ReceiptLink,
    keeper: &mut Keeper,
    busy: Option<ActivityGuard>,
) -> Acknowledgement {
    let pass_requests_on = async {
        link.parked().await;
        drop(busy);
        let Keeper::Sources(members) = keeper else { return std::future::pending().await };
        let signal = Arc::<RequestSignal>::default();
        members.park(&signal);
        loop {
            signal.raised().await;
            match members.request() {
                request @ (Request::Leave | Request::Withdraw) if !members.all_come_again() => {
                    members.give_back(request)
                }
                request => link.request(request),
            }
        }
    };
    tokio::select! {
        biased;
        result = &mut result => result.unwrap_or(Acknowledgement::Abandoned),
        never = pass_requests_on => never,
    }
}
