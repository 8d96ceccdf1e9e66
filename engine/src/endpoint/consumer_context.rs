//! The door through which a consumer hands messages to its route.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use parking_lot::{Mutex, RwLock};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio_util::sync::CancellationToken;

use super::Backoff;
use crate::Exchange;
use crate::run::{Busy, Context, Frame, Route};

/// What becomes of a message that its consumer does not acknowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is gone: a caller waits for the result, or nobody does.
    Transient,
    /// It stays with its broker or folder. A failing dead letter endpoint then fails the message.
    Durable,
}

/// How a message ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "a message that failed must not be acknowledged"]
pub enum Outcome {
    /// The route finished, a clause handled the failure, or the dead letter endpoint took it.
    Done,
    /// The exchange has an exception, or was marked for rollback.
    Failed,
}

/// A consumer's handle on its route. It follows reloads.
#[derive(Clone)]
pub struct ConsumerContext(Arc<Door>);

struct Door {
    behind: RwLock<(Arc<Context>, Arc<Route>)>,
    room: Arc<Semaphore>,
    stop: CancellationToken,
    disconnected: Mutex<Option<String>>,
    blocked: Mutex<BTreeMap<String, String>>,
}

/// Room for one message. While it is held, a stopping engine waits.
pub struct Admission {
    inlet: ConsumerContext,
    _room: Option<OwnedSemaphorePermit>,
    _busy: Busy,
}

impl ConsumerContext {
    pub(crate) fn new(context: &Arc<Context>, route: &Arc<Route>, room: &Arc<Semaphore>) -> Self {
        Self(Arc::new(Door {
            behind: RwLock::new((context.clone(), route.clone())),
            room: room.clone(),
            stop: CancellationToken::new(),
            disconnected: Mutex::new(Some("it is starting".into())),
            blocked: Mutex::default(),
        }))
    }

    /// Waits until the engine has room for another message. Ask before reading a message's body.
    pub async fn admit(&self) -> Admission {
        let room = self.0.room.clone().acquire_owned().await.ok();
        let busy = self.0.behind.read().0.activity.begin();
        Admission { inlet: self.clone(), _room: room, _busy: busy }
    }

    /// Resolves when the consumer must take no more messages.
    pub async fn stopping(&self) {
        self.0.stop.cancelled().await;
    }

    pub fn connected(&self) {
        *self.0.disconnected.lock() = None;
    }

    /// Makes the Route not ready, and says why.
    pub fn disconnected(&self, cause: impl Display) {
        let cause = self.behind().0.redactor.redact(&cause.to_string()).into_owned();
        *self.0.disconnected.lock() = Some(cause);
    }

    /// Runs `session` until one ends well or the consumer must stop. After one that fails, the cause
    /// shows in status, and the next starts after a growing wait.
    pub async fn reconnecting<E: Display, F>(&self, mut session: impl FnMut() -> F)
    where
        F: Future<Output = Result<(), E>>,
    {
        let mut backoff = Backoff::default();
        while let Err(cause) = session().await.map_err(|cause| cause.to_string()) {
            let before = self.disconnection();
            self.disconnected(cause);
            if before.is_none() {
                backoff = Backoff::default();
            }
            if let Some(cause) = self.disconnection().filter(|now| Some(now) != before.as_ref()) {
                tracing::warn!(route = %self.behind().1.id, "the consumer is disconnected, and keeps trying: {cause}");
            }
            if tokio::time::timeout(backoff.next_wait(), self.stopping()).await.is_ok() {
                return;
            }
        }
    }

    /// Says that a failing message holds up `what`, such as a partition; or with `None`, no longer.
    pub fn blocked(&self, what: impl Display, reason: Option<&str>) {
        let redactor = self.behind().0.redactor.clone();
        let what = redactor.redact(&what.to_string()).into_owned();
        match reason {
            Some(reason) => {
                self.0.blocked.lock().insert(what, crate::logging::clipped(&redactor.redact(reason), 200))
            }
            None => self.0.blocked.lock().remove(&what),
        };
    }

    pub(crate) fn blockages(&self) -> Vec<String> {
        self.0.blocked.lock().iter().map(|(what, reason)| format!("{what}: {reason}")).collect()
    }

    pub(crate) fn disconnection(&self) -> Option<String> {
        self.0.disconnected.lock().clone()
    }

    pub(crate) fn behind(&self) -> (Arc<Context>, Arc<Route>) {
        self.0.behind.read().clone()
    }

    pub(crate) fn lead_to(&self, context: &Arc<Context>, route: &Arc<Route>) {
        *self.0.behind.write() = (context.clone(), route.clone());
    }

    pub(crate) fn stop(&self) {
        self.0.stop.cancel();
    }
}

impl Admission {
    /// Runs the route. Dropping the future abandons the message midway, so a consumer whose caller
    /// may hang up runs this in a task of its own.
    pub async fn process(&self, exchange: &mut Exchange, origin: Origin) -> Outcome {
        let (context, route) = self.inlet.behind();
        let at = Frame::new(&context, &route);
        exchange.origin = origin;
        Route::take_in(at, exchange).await;
        Route::settle(at, exchange)
    }
}
