//! Keeps open groups in memory, each with the receipts of its messages.
//!
//! A group that waits for more messages must never wait for a source that waits for the group. So where a limit is
//! reached, here or at the source, a group is waited for only if its time is nearly up. Otherwise it is completed early.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::Notify;
use tokio::time::{Instant, sleep, timeout_at};
use tokio_util::task::AbortOnDropHandle;

use super::open_groups::{OpenGroup, OpenGroups};
use super::outbox::{Completed, Keeper};
use super::rules::{CONSUMER, FORCE, Progress};
use super::{Aggregate, GROUPED_MIB, OPEN_GROUPS, Shared};
use crate::base::receipt::{Acknowledgement, Request, RequestSignal};
use crate::runtime::{Frame, OwnedFrame, Processed, StepState};
use crate::status::Snapshot;
use crate::{Exchange, LONGEST_WAIT, Text};

/// How long a source is held back for a group to time out.
const MAX_WAIT: Duration = Duration::from_secs(30);
/// How long a stop waits for groups under `completeAllOnStop`, and for messages that keep coming.
const MAX_WAIT_AT_STOP: Duration = Duration::from_secs(10);
/// A stop deals with the open groups when no message has come for this long.
const QUIET_TIME: Duration = Duration::from_millis(100);
/// About what a message in a group costs besides its body and headers, here and in its consumer.
const MESSAGE_BYTES: usize = 512;

pub(super) struct Memory {
    inner: Arc<Inner>,
    timer: Mutex<Option<AbortOnDropHandle<()>>>,
}

struct Inner {
    shared: Shared,
    state: Mutex<State>,
    requests: Arc<RequestSignal>,
    /// Wakes the timer, when there is a new first deadline.
    rescheduled: Notify,
    /// Wakes the messages that wait for room.
    freed: Notify,
}

#[derive(Default)]
struct State {
    groups: OpenGroups,
    is_running: bool,
    /// Whether a task runs [`Inner::close`].
    is_closing: bool,
    arrivals: u64,
}

impl Memory {
    pub fn new(shared: Shared) -> Self {
        let (state, requests, rescheduled, freed) = Default::default();
        Self {
            inner: Arc::new(Inner { shared, state, requests, rescheduled, freed }),
            timer: Mutex::default(),
        }
    }

    pub fn shared(&self) -> &Shared {
        &self.inner.shared
    }

    pub fn complete_all(&self, step: &Arc<Aggregate>, at: Frame<'_>) {
        self.inner.complete_all(&mut self.inner.state.lock(), step, at);
    }

    pub async fn add(
        &self,
        step: &Arc<Aggregate>,
        key: &Text,
        message: &Exchange,
        at: Frame<'_>,
    ) -> Processed {
        let (inner, limit) = (&self.inner, Instant::now() + MAX_WAIT);
        loop {
            let freed = inner.freed.notified();
            {
                let mut state = inner.state.lock();
                // A group with a message that comes again must be gone before that message joins.
                if inner.requests.take() {
                    inner.serve_requests(&mut state, step, at, None);
                }
                if message.receipt.as_ref().is_some_and(|link| link.requested() == Request::Withdraw) {
                    return Ok(());
                }
                inner.shared.keys.lock().ensure_open(key)?;
                if inner.make_room(&mut state, step, key, limit, at) {
                    state.arrivals += 1;
                    let joined = inner.join(&mut state, step, key, message, at);
                    inner.close_unless_running(&mut state, step, at);
                    return joined;
                }
            }
            let _ = timeout_at(limit, freed).await;
        }
    }
}

impl Inner {
    /// Whether a message may join. If not, it must wait for a group that times out before `limit`.
    fn make_room(
        &self,
        state: &mut State,
        step: &Arc<Aggregate>,
        key: &Text,
        limit: Instant,
        at: Frame<'_>,
    ) -> bool {
        loop {
            let exceeded = match &state.groups {
                groups if groups.bytes() >= step.limits.bytes => GROUPED_MIB,
                groups if groups.len() >= step.limits.groups && !groups.has(key) => OPEN_GROUPS,
                _ => return true,
            };
            if Instant::now() < limit
                && state.groups.next_deadline().is_some_and(|deadline| deadline <= limit)
            {
                return false;
            }
            let Some(oldest) = state.groups.take_oldest() else { return true };
            self.shared.note_early_completion(&format!("its open groups are at the limit {exceeded}"));
            self.complete(oldest, FORCE, step, at);
        }
    }

    fn join(
        &self,
        state: &mut State,
        step: &Arc<Aggregate>,
        key: &Text,
        message: &Exchange,
        at: Frame<'_>,
    ) -> Processed {
        let (rules, first_deadline) = (&step.rules, state.groups.next_deadline());
        // Making room may have closed the key.
        self.shared.keys.lock().ensure_open(key)?;
        let ends_batch = rules.from_batch && self.shared.keys.lock().ends_batch(message);
        let mut open = state.groups.take(key).unwrap_or_default();
        let joined = match rules.join(&mut open.group, key, message, ends_batch) {
            Ok(joined) => joined,
            Err(failure) => {
                if open.group.is_some() {
                    state.groups.put(key, open);
                }
                return Err(failure);
            }
        };
        if joined.completes_others {
            self.complete_all(state, step, at);
        }
        if rules.from_batch {
            self.shared.keys.lock().add_to_batch(key, message);
        }
        open.bytes += message.message.estimated_bytes() + MESSAGE_BYTES;
        match joined.progress {
            Progress::Open(timeout) => {
                open.members.add(message, Some(&self.requests));
                let wait = timeout.or(rules
                    .interval
                    .filter(|_| open.deadline.is_none())
                    .map(|it| self.shared.until_next_tick(it)));
                open.deadline = wait.map(|wait| Instant::now() + wait).or(open.deadline);
                open.busy = (at.context.is_stubbed && open.deadline.is_some())
                    .then(|| at.context.shared.activity.begin());
                if open.deadline.is_some_and(|own| first_deadline.is_none_or(|first| own < first)) {
                    self.rescheduled.notify_one();
                }
                state.groups.put(key, open);
            }
            Progress::Complete(CONSUMER) => {
                open.members.add(message, None);
                state.groups.put(key, open);
                let batch = self.shared.keys.lock().take_batch();
                for open in batch.iter().filter_map(|key| state.groups.take(key)) {
                    self.complete(open, CONSUMER, step, at);
                }
            }
            Progress::Complete(reason) => {
                open.members.add(message, None);
                self.complete(open, reason, step, at);
            }
            Progress::Discarded => {
                open.group.iter().for_each(|_| self.shared.keys.lock().close(key));
                open.members.settle(&Acknowledgement::Done, false);
                self.freed.notify_waiters();
            }
        }
        Ok(())
    }

    fn complete(&self, open: OpenGroup, reason: &str, step: &Arc<Aggregate>, at: Frame<'_>) {
        let OpenGroup { group, mut members, bytes, .. } = open;
        members.unpark();
        if let Some(group) = group {
            let completed =
                Completed { group, reason: reason.into(), bytes, keeper: Keeper::Sources(members) };
            self.shared.outbox.push(step, completed, at);
        }
        self.freed.notify_waiters();
    }

    fn complete_all(&self, state: &mut State, step: &Arc<Aggregate>, at: Frame<'_>) {
        while let Some(open) = state.groups.take_oldest() {
            self.complete(open, FORCE, step, at);
        }
    }

    /// Does what the sources ask for. With `stop_limit` the step itself stops, and waits for no group beyond that time.
    fn serve_requests(
        &self,
        state: &mut State,
        step: &Arc<Aggregate>,
        at: Frame<'_>,
        stop_limit: Option<Instant>,
    ) {
        let (rules, now) = (&step.rules, Instant::now());
        for key in state.groups.keys() {
            let Some(mut open) = state.groups.take(&key) else { continue };
            let deadline = open.deadline;
            let ends_by = |limit: Instant| now < limit && deadline.is_some_and(|deadline| deadline <= limit);
            loop {
                match open.members.request().max(stop_limit.map_or(Request::None, |_| Request::Leave)) {
                    Request::None | Request::Release => state.groups.put(&key, open),
                    // The stop waits until messages have ceased to come.
                    Request::Flush | Request::Leave if state.is_closing && stop_limit.is_none() => {
                        state.groups.put(&key, open)
                    }
                    Request::Flush if ends_by(now + MAX_WAIT) => state.groups.put(&key, open),
                    Request::Flush => {
                        self.shared.note_early_completion("the source of a message could deliver no more");
                        self.complete(open, FORCE, step, at);
                    }
                    Request::Leave if rules.forces_on_stop => self.complete(open, FORCE, step, at),
                    Request::Leave if rules.completes_on_stop => {
                        match ends_by(stop_limit.unwrap_or(now + MAX_WAIT_AT_STOP)) {
                            true => state.groups.put(&key, open),
                            false => self.complete(open, FORCE, step, at),
                        }
                    }
                    // Dropping the group makes its messages come again, as part of a new batch.
                    Request::Leave | Request::Withdraw if open.members.all_come_again() => {
                        self.shared.keys.lock().take_batch();
                        self.freed.notify_waiters();
                    }
                    Request::Leave if stop_limit.is_some() => self.complete(open, FORCE, step, at),
                    request => {
                        open.members.give_back(request);
                        continue;
                    }
                }
                break;
            }
        }
    }

    async fn run_timer(self: Arc<Self>) {
        loop {
            let deadline =
                self.state.lock().groups.next_deadline().unwrap_or_else(|| Instant::now() + LONGEST_WAIT);
            tokio::select! {
                biased;
                () = self.requests.raised() => {}
                () = self.rescheduled.notified() => {}
                () = tokio::time::sleep_until(deadline) => {}
            }
            let Some((step, at)) = self.shared.deployed() else { return };
            let mut state = self.state.lock();
            if self.requests.take() {
                self.serve_requests(&mut state, &step, at.frame(), None);
            }
            while let Some(open) = state.groups.take_due() {
                self.complete(open, step.rules.timer_reason(), &step, at.frame());
            }
        }
    }

    fn close_unless_running(self: &Arc<Self>, state: &mut State, step: &Arc<Aggregate>, at: Frame<'_>) {
        if !state.is_running && !state.is_closing && !state.groups.is_empty() {
            state.is_closing = true;
            tokio::spawn(self.clone().close(step.clone(), at.owned(), state.arrivals));
        }
    }

    /// Empties a step that has stopped. It first lets the messages that are under way join their groups.
    async fn close(self: Arc<Self>, step: Arc<Aggregate>, at: OwnedFrame, mut arrivals: u64) {
        let limit = Instant::now() + MAX_WAIT_AT_STOP;
        loop {
            sleep(QUIET_TIME).await;
            let mut state = self.state.lock();
            let is_quiet = std::mem::replace(&mut arrivals, state.arrivals) == state.arrivals;
            let is_overdue = at.frame().context.shared.stop_overdue.is_cancelled();
            let limit = if is_overdue { Instant::now() } else { limit };
            if !state.is_running && (is_quiet || Instant::now() >= limit) {
                self.serve_requests(&mut state, &step, at.frame(), Some(limit));
            }
            if state.is_running || state.groups.is_empty() {
                state.is_closing = false;
                return self.serve_requests(&mut state, &step, at.frame(), None);
            }
        }
    }
}

impl StepState for Memory {
    fn start(&self) {
        self.inner.state.lock().is_running = true;
        *self.timer.lock() = Some(AbortOnDropHandle::new(tokio::spawn(self.inner.clone().run_timer())));
    }

    fn drain(&self) {
        let deployed = self.inner.shared.deployed();
        let mut state = self.inner.state.lock();
        state.is_running = false;
        if let Some((step, at)) = &deployed {
            self.inner.close_unless_running(&mut state, step, at.frame());
        }
    }

    fn stop(&self) {
        *self.timer.lock() = None;
    }

    fn report(&self, snapshot: &mut Snapshot) {
        let state = self.inner.state.lock();
        snapshot.aggregations.push(self.inner.shared.status(state.groups.len(), state.groups.bytes()));
    }
}
