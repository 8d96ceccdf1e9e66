//! The one interface through which traces, `explain` and the replay of a dead letter follow a message.
//!
//! Observers are attached to an exchange, and every copy inherits them. An exchange without observers costs
//! one check per step.

use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use serde::Serialize;

use crate::{Exception, Exchange, Redactor, Text};

/// Follows one message and its copies. It is called on the threads that route messages, so it must never
/// block.
pub(crate) trait Observer: Send + Sync {
    fn notify(&self, _event: &Event<'_>, _exchange: &Exchange) {}

    /// The message enters `stage`. An observer that wants to know how the stage ends returns a scope.
    fn enter(self: Arc<Self>, _stage: &Stage<'_>, _exchange: &mut Exchange) -> Option<Box<dyn Scope>> {
        None
    }
}

/// One observer's view of one stage. It is dropped without `exit` if the stage is cancelled, as at a timeout.
pub(crate) trait Scope: Send {
    /// The observer that replaces the current one inside the stage, if any.
    fn inner(&self) -> Option<Arc<dyn Observer>> {
        None
    }

    /// Ends the stage. `failure` is set only for a failed send. Other stages leave their failure on the
    /// exchange.
    fn exit(self: Box<Self>, stage: &Stage<'_>, exchange: &mut Exchange, failure: Option<&Exception>);
}

/// A part of a message's processing that has a beginning and an end.
pub(crate) struct Stage<'a> {
    pub kind: StageKind<'a>,
    pub route_id: &'a Text,
    pub redactor: &'a Redactor,
}

#[derive(Clone, Copy)]
pub(crate) enum StageKind<'a> {
    /// A route runs for a message from its consumer.
    Receive { from: &'a Text },
    /// One attempt of a step.
    Attempt { step_id: &'a Text },
    /// An error handler tries a step again. The attempt is a stage inside this one.
    Redelivery { step_id: &'a Text, number: u32 },
    /// A send to an endpoint. `is_producer` is false for `direct:`, `seda:` and others that the engine serves itself.
    Send { uri: &'a Text, is_from_message: bool, is_producer: bool },
}

/// Something that happens to a message at one moment.
pub(crate) enum Event<'a> {
    /// The message has come to a step. The route's interceptors have not run yet.
    StepReached { route_id: &'a Text, step_id: &'a Text },
    /// An error handler has picked the clause at that position, or none. `reasons` gives one text for each clause.
    ClauseChosen {
        route_id: &'a Text,
        step_id: &'a Text,
        chosen: Option<usize>,
        reasons: &'a dyn Fn() -> Vec<String>,
    },
    /// An error handler begins to wait before a redelivery.
    RedeliveryDelayed(Duration),
    /// Under `pauseOnOutage`, the message begins to wait for its turn to probe.
    ProbeAwaited { route_id: &'a Text, step_id: &'a Text },
    /// The message has waited for `giveUpAfter`.
    OutageGivenUp,
    /// An error handler has stopped trying, and is about to send the message to `destination`.
    Exhausted { route_id: &'a Text, intent: Intent, destination: Option<Destination> },
    /// An error handler has ended the message and cleared its exception. If it sent the message to a dead
    /// letter endpoint or a clause, `failure_serial` identifies that [`Failure`](crate::Failure).
    Handled { failure_serial: Option<u64>, cause: &'a Exception },
    /// The message or a copy has ended with a failure that nothing handled, or with a rollback.
    Failed,
}

/// What an error handler is set to do once it stops trying. The result also depends on whether the dead letter
/// endpoint or the steps of the clause succeed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Intent {
    /// The route goes on after the failed step.
    Continue,
    /// A clause ends the message, and the caller sees no failure.
    Handle,
    /// The dead letter endpoint gets the message, and the caller sees no failure.
    DeadLetter,
    /// The caller gets the failure.
    Fail,
}

/// Where an error handler sends an exhausted message.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Destination {
    ClauseSteps,
    DeadLetterEndpoint,
}

static GLOBAL: OnceLock<Arc<dyn Observer>> = OnceLock::new();

/// Attaches `observer` to every message that a route of this process receives from now on. Only the first
/// call has an effect.
pub(crate) fn observe_globally(observer: Arc<dyn Observer>) {
    let _ = GLOBAL.set(observer);
}

/// The observers of one exchange.
#[derive(Clone, Default)]
pub(crate) struct Observers(Option<Arc<List>>);

#[derive(Clone, Default)]
struct List {
    all: Vec<Arc<dyn Observer>>,
    has_global: bool,
}

impl Observers {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn add(&mut self, observer: Arc<dyn Observer>) {
        self.list().all.push(observer);
    }

    #[inline]
    pub fn add_global(&mut self) {
        if let Some(global) = GLOBAL.get().filter(|_| !self.0.as_ref().is_some_and(|list| list.has_global)) {
            self.add(global.clone());
            self.list().has_global = true;
        }
    }

    fn list(&mut self) -> &mut List {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl fmt::Debug for Observers {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Observers").finish_non_exhaustive()
    }
}

/// A stage that an observed message is inside.
pub(crate) struct Entered<'a> {
    stage: Stage<'a>,
    outer: Observers,
    scopes: Vec<Box<dyn Scope>>,
}

impl Entered<'_> {
    pub fn exit(self, exchange: &mut Exchange, failure: Option<&Exception>) {
        self.scopes.into_iter().rev().for_each(|scope| scope.exit(&self.stage, exchange, failure));
        exchange.observers = self.outer;
    }
}

impl Exchange {
    #[inline]
    pub(crate) fn notify(&self, event: &Event<'_>) {
        if let Some(list) = &self.observers.0 {
            list.all.iter().for_each(|observer| observer.notify(event, self));
        }
    }

    /// Tells the observers that the message enters `stage`. `None` if the message has no observers.
    #[inline]
    pub(crate) fn enter_stage<'a>(&mut self, stage: Stage<'a>) -> Option<Box<Entered<'a>>> {
        let (outer, mut scopes) = (self.observers.0.clone()?, Vec::new());
        for (position, observer) in outer.all.iter().enumerate() {
            let Some(scope) = observer.clone().enter(&stage, self) else { continue };
            scope.inner().into_iter().for_each(|inner| self.observers.list().all[position] = inner);
            scopes.push(scope);
        }
        Some(Box::new(Entered { stage, outer: Observers(Some(outer)), scopes }))
    }
}
