//! What a consumer gets from the engine: permits for its messages, the signals to pause and stop, and its status.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use parking_lot::{Mutex, RwLock};
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::unfinished::Unfinished;
use super::{Admission, Backoff, EndpointUri, Handover};
use crate::base::logging::clipped;
use crate::runtime::{Context, Route, may_hand_off};
use crate::status::{Backlog, IncidentKind};

/// How long a session must have lasted for the delay before the next one to start anew.
const STABLE_SESSION: Duration = Duration::from_secs(10);

/// How many messages may wait behind a `seda:` queue or a wire tap during an outage. One is not enough to tell an outage
/// from a bad message.
const UNFINISHED_IN_OUTAGE: usize = 8;

/// Why a consumer that has reported nothing yet counts as disconnected.
pub(crate) const STARTING: &str = "it is starting";

/// A consumer's handle on its route. After a reload it refers to the new version of the route.
#[derive(Clone)]
pub struct ConsumerContext(Arc<Inner>);

type PauseListener = Box<dyn FnMut(bool) + Send>;

struct Inner {
    target: RwLock<(Arc<Context>, Arc<Route>)>,
    unfinished: Arc<Unfinished>,
    is_paused: AtomicBool,
    /// Whether a route policy has suspended the route.
    is_suspended: AtomicBool,
    is_held: AtomicBool,
    outage_holds: AtomicUsize,
    pause_listener: Mutex<Option<PauseListener>>,
    stop: CancellationToken,
    /// Cancelled when a session of [`ConsumerContext::reconnecting`] fails, and replaced before the next one.
    /// It is also cancelled when a stop is nearly out of time.
    session_lost: Mutex<CancellationToken>,
    disconnected: Mutex<Option<String>>,
    blocked: Mutex<BTreeMap<String, String>>,
    backlog: Mutex<Option<Backlog>>,
    /// Present if the messages go to a step that polls.
    handover: Option<Arc<Handover>>,
}

impl ConsumerContext {
    pub(crate) fn new(context: &Arc<Context>, route: &Arc<Route>) -> Self {
        Self::with_handover(context, route, None)
    }

    pub(crate) fn with_handover(
        context: &Arc<Context>,
        route: &Arc<Route>,
        handover: Option<Arc<Handover>>,
    ) -> Self {
        Self(Arc::new(Inner {
            target: RwLock::new((context.clone(), route.clone())),
            unfinished: Arc::default(),
            is_paused: AtomicBool::new(false),
            is_suspended: AtomicBool::new(false),
            is_held: AtomicBool::new(false),
            outage_holds: AtomicUsize::new(0),
            pause_listener: Mutex::default(),
            stop: CancellationToken::new(),
            session_lost: Mutex::new(context.shared.stop_overdue.child_token()),
            disconnected: Mutex::new(Some(STARTING.into())),
            blocked: Mutex::default(),
            backlog: Mutex::default(),
            handover,
        }))
    }

    /// Waits until the route may take another message. Call it before reading the message's body.
    ///
    /// It waits while the route is paused, while the engine has too many messages under way, and while too many of
    /// this consumer's messages wait for their copies. It does not end when the consumer must stop, so await it
    /// together with [`Self::stopping`].
    pub async fn admit(&self) -> Admission {
        if let Some(handover) = self.handover() {
            // It takes no permit, since the messages that wait for it may hold them all.
            Box::pin(handover.admit()).await;
            return self.admission_without_permit();
        }
        let permits = self.0.target.read().0.shared.permits.clone();
        loop {
            if !self.may_take_more() {
                Box::pin(self.until(Self::may_take_more)).await;
            }
            let permit = permits.clone().acquire_owned().await.ok();
            if !self.is_paused() {
                let busy = self.0.target.read().0.shared.activity.begin();
                return Admission { consumer: self.clone(), _permit: permit, _busy: busy };
            }
        }
    }

    fn may_take_more(&self) -> bool {
        let unfinished = &self.0.unfinished;
        !self.is_paused()
            && !self.0.is_held.load(Ordering::SeqCst)
            && (unfinished.count() < UNFINISHED_IN_OUTAGE || !self.is_in_outage())
            && (unfinished.count() == 0 || unfinished.is_below(self.0.target.read().0.limits))
    }

    async fn until(&self, holds: impl Fn(&Self) -> bool) {
        loop {
            let changed = self.0.unfinished.changed.notified();
            if holds(self) {
                return;
            }
            changed.await;
        }
    }

    /// Whether the route is paused. If the sender cannot wait, as with an HTTP caller, the consumer should then
    /// reject its message.
    pub fn is_paused(&self) -> bool {
        self.is_paused_on_request() || self.0.is_suspended.load(Ordering::SeqCst)
    }

    /// Resolves when the route is paused.
    pub async fn paused(&self) {
        self.until(Self::is_paused).await;
    }

    /// Resolves when the route is not paused.
    pub async fn resumed(&self) {
        self.until(|this| !this.is_paused()).await;
    }

    /// Whether one of the consumer's messages waits for an endpoint that is down, under `pauseOnOutage`. That can last
    /// long, so the consumer should return the messages that it has fetched ahead.
    pub fn is_in_outage(&self) -> bool {
        self.0.outage_holds.load(Ordering::SeqCst) > 0
    }

    /// Resolves when [`Self::is_in_outage`] holds.
    pub async fn in_outage(&self) {
        self.until(Self::is_in_outage).await;
    }

    /// Whether the consumer may take nothing for a long time: it [is paused](Self::is_paused), or [in an
    /// outage](Self::is_in_outage).
    pub fn is_on_hold(&self) -> bool {
        self.is_paused() || self.is_in_outage()
    }

    /// Resolves when [`Self::is_on_hold`] holds.
    pub async fn on_hold(&self) {
        self.until(Self::is_on_hold).await;
    }

    /// Resolves when [`Self::admit`] would wait for nothing but the engine's limit on messages under way.
    pub async fn has_room(&self) {
        self.until(Self::may_take_more).await;
    }

    /// Reports how many messages wait at the source. `None` says that it cannot tell.
    pub fn set_backlog(&self, backlog: Option<Backlog>) {
        *self.0.backlog.lock() = backlog;
    }

    /// What [`Self::set_backlog`] was last given. It is `None` while the consumer is disconnected.
    pub fn backlog(&self) -> Option<Backlog> {
        let is_connected = self.0.disconnected.lock().is_none();
        self.0.backlog.lock().filter(|_| is_connected)
    }

    /// Resolves when the consumer must take no more messages.
    pub async fn stopping(&self) {
        self.0.stop.cancelled().await;
    }

    /// Reports that the consumer is taking messages, which makes its route ready.
    pub fn connected(&self) {
        *self.0.disconnected.lock() = None;
    }

    /// Reports that the consumer cannot take messages. The Route becomes not ready, and its status shows `cause`.
    pub fn disconnected(&self, cause: impl Display) {
        let cause = self.target().0.redactor.redact(&cause.to_string()).into_owned();
        *self.0.disconnected.lock() = Some(cause);
    }

    /// Runs `session` repeatedly, until it returns `Ok` or the consumer must stop. After an error, status shows the
    /// cause, and the next session starts after a growing delay. The delay starts anew only after a session that
    /// connected and lasted 10 s.
    ///
    /// The messages of a failed session cannot be acknowledged. So those that wait, as for a retry, are abandoned.
    pub async fn reconnecting<E: Display, F>(&self, mut session: impl FnMut() -> F)
    where
        F: Future<Output = Result<(), E>>,
    {
        let (mut backoff, mut started) = (Backoff::default(), Instant::now());
        while let Err(cause) = session().await.map_err(|cause| cause.to_string()) {
            self.session_lost().cancel();
            let before = self.disconnection();
            self.disconnected(cause);
            if before.is_none() && started.elapsed() >= STABLE_SESSION {
                backoff = Backoff::default();
            }
            if let Some(cause) = self.disconnection().filter(|now| Some(now) != before.as_ref()) {
                tracing::warn!(route = %self.route().id, "the consumer is disconnected, and keeps trying: {cause}");
            }
            if tokio::time::timeout(backoff.next_wait(), self.stopping()).await.is_ok() {
                return;
            }
            *self.0.session_lost.lock() = self.target().0.shared.stop_overdue.child_token();
            started = Instant::now();
        }
    }

    /// Reports that a failing message blocks `what`, such as a partition. A `reason` of `None` clears the report.
    pub fn blocked(&self, what: impl Display, reason: Option<&str>) {
        let redactor = self.target().0.redactor.clone();
        let what = redactor.redact(&what.to_string()).into_owned();
        match reason {
            Some(reason) => self.0.blocked.lock().insert(what, clipped(&redactor.redact(reason), 200)),
            None => self.0.blocked.lock().remove(&what),
        };
    }

    /// Reports a fault of the source that fails no message. It is logged, counted and shown in status, and the
    /// route stays ready.
    pub fn report(&self, kind: IncidentKind, message: impl Display) {
        let (context, route) = self.target();
        let message = clipped(&context.redactor.redact(&message.to_string()), 500);
        if route.meter.incidents.add(kind, &message) {
            tracing::warn!(route = %route.id, "{message}");
        }
    }
}

/// For the engine.
impl ConsumerContext {
    pub(crate) fn blockages(&self) -> Vec<String> {
        let stall = self
            .0
            .unfinished
            .stall()
            .filter(|_| !self.is_in_outage())
            .map(|stall| format!("the messages of route {}: {stall}", self.route().id));
        self.0.blocked.lock().iter().map(|(what, reason)| format!("{what}: {reason}")).chain(stall).collect()
    }

    pub(crate) fn disconnection(&self) -> Option<String> {
        self.0.disconnected.lock().clone()
    }

    /// Takes a consumer that has reported nothing yet to be connected. One that was paused from its start may not have
    /// polled its source, and resuming it must not make its route unready.
    pub(crate) fn end_starting(&self) {
        self.0.disconnected.lock().take_if(|cause| cause == STARTING);
    }

    pub(super) fn handover(&self) -> Option<&Arc<Handover>> {
        self.0.handover.as_ref()
    }

    pub(super) fn admission_without_permit(&self) -> Admission {
        let busy = self.0.target.read().0.shared.activity.begin();
        Admission { consumer: self.clone(), _permit: None, _busy: busy }
    }

    pub(super) fn may_hand_off(&self) -> bool {
        let (context, route) = &*self.0.target.read();
        may_hand_off(context, route)
    }

    pub(super) fn session_lost(&self) -> CancellationToken {
        self.0.session_lost.lock().clone()
    }

    pub(super) fn unfinished(&self) -> &Arc<Unfinished> {
        &self.0.unfinished
    }

    /// How many messages have left the route while a copy is still under way.
    pub(crate) fn unfinished_count(&self) -> usize {
        self.0.unfinished.count()
    }

    /// The route that messages now go to, with its context.
    pub(crate) fn target(&self) -> (Arc<Context>, Arc<Route>) {
        self.0.target.read().clone()
    }

    pub(super) fn with_route<T>(&self, read: impl FnOnce(&Route) -> T) -> T {
        read(&self.0.target.read().1)
    }

    pub(crate) fn route(&self) -> Arc<Route> {
        self.0.target.read().1.clone()
    }

    pub(crate) fn retarget(&self, context: &Arc<Context>, route: &Arc<Route>) {
        let before = std::mem::replace(&mut *self.0.target.write(), (context.clone(), route.clone()));
        drop(before);
        // The new plan may have higher limits.
        self.0.unfinished.changed.notify_waiters();
    }

    /// Admits no message while `work` runs.
    pub(crate) fn holding_admissions<T>(&self, work: impl FnOnce() -> T) -> T {
        self.0.is_held.store(true, Ordering::SeqCst);
        let result = work();
        self.0.is_held.store(false, Ordering::SeqCst);
        self.0.unfinished.changed.notify_waiters();
        result
    }

    pub(crate) fn hold_for_outage(&self) -> OutageHold {
        self.0.outage_holds.fetch_add(1, Ordering::SeqCst);
        self.0.unfinished.changed.notify_waiters();
        OutageHold(self.clone())
    }

    pub(crate) fn set_paused(&self, is_paused: bool) {
        let mut listener = self.0.pause_listener.lock();
        self.0.is_paused.store(is_paused, Ordering::SeqCst);
        listener.iter_mut().for_each(|listener| listener(is_paused));
        drop(listener);
        self.apply_policies();
    }

    /// Like [`Self::is_paused`], without the suspensions of route policies.
    pub(crate) fn is_paused_on_request(&self) -> bool {
        self.0.is_paused.load(Ordering::SeqCst)
    }

    /// Suspends or resumes the consumer, as its route's policies say. While the engine stops, a `seda:` consumer is
    /// not suspended, since nothing else keeps what is in its queue.
    pub(crate) fn apply_policies(&self) {
        let (context, route) = self.target();
        // Of two calls at once, the later one must store the later answer.
        let _in_order = self.0.pause_listener.lock();
        let must_drain = context.shared.stopping.is_cancelled()
            && EndpointUri::parse(&route.from).is_ok_and(|uri| uri.is_queue());
        let is_suspended = self.0.handover.is_none() && !must_drain && route.is_suspended();
        self.0.is_suspended.store(is_suspended, Ordering::SeqCst);
        self.0.unfinished.changed.notify_waiters();
    }

    /// Calls `listener` now, and inside each later call of [`Self::set_paused`]. `None` removes the current listener.
    pub(crate) fn listen_for_pause(&self, mut listener: Option<PauseListener>) {
        let mut slot = self.0.pause_listener.lock();
        listener.iter_mut().for_each(|listener| listener(self.is_paused_on_request()));
        *slot = listener;
    }

    pub(crate) fn stop(&self) {
        self.0.stop.cancel();
    }
}

/// Marks a consumer as being in an outage, until it is dropped.
pub(crate) struct OutageHold(ConsumerContext);

impl Drop for OutageHold {
    fn drop(&mut self) {
        self.0.0.outage_holds.fetch_sub(1, Ordering::SeqCst);
        self.0.0.unfinished.changed.notify_waiters();
    }
}
