//! The error-handling state of an exchange: whether routing continues, and whether an error handler may still
//! act.
//!
//! As in Camel, the states below change independently of each other, and routes can observe how each is
//! passed to a copy and merged back. Only the methods of [`Handling`] change them.

use std::sync::Arc;

use super::Failure;
use crate::{Headers, Text, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Handling {
    routing: Routing,
    transaction: Transaction,
    recovery: Recovery,
    verdict: Verdict,
    try_scope: TryScope,
    loss: Loss,
    /// The routes whose dead letter endpoint or clause is running, outermost first.
    failed_routes: Vec<Text>,
    /// The failure of the innermost of `failed_routes`.
    failure: Option<Arc<Failure>>,
    /// The headers that the message had when it failed, without those that a step has set since.
    left_over: Headers,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Routing {
    #[default]
    Active,
    /// A `stop` has ended the message, in the calling routes too.
    Stopped,
    /// A Java `Error` that nothing catches has ended the message. No handler, `doFinally` or `onCompletion` runs.
    Aborted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Transaction {
    #[default]
    Open,
    /// The message is not retried and not acknowledged.
    RollbackOnly,
    /// The same, until the innermost transaction has ended.
    RollbackOnlyLast,
}

/// Whether an error handler may act on the exception that the exchange has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Recovery {
    #[default]
    Open,
    /// The exception came from a split or multicast whose parts have already been retried.
    PartsExhausted,
    /// A handler has finished with this exchange, so the handlers of the calling routes leave it alone.
    Concluded { parts_exhausted: bool },
}

/// What an error handler decided about a failure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Verdict {
    #[default]
    Undecided,
    /// The message ends, and its caller sees no failure.
    Handled,
    /// The caller gets the failure.
    Unhandled,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum TryScope {
    #[default]
    Route,
    /// Inside a `doTry` or a circuit breaker, directly or in a called route. There, the parts of a split get
    /// no error handler.
    Try,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Loss {
    #[default]
    None,
    /// The message was lost, because a failure of its dead letter endpoint was swallowed. Metrics have not
    /// counted the loss yet.
    Uncounted,
}

/// The state that [`Handling::begin_completion`] saves and [`Handling::end_completion`] restores.
pub(crate) struct SavedState(Routing, Transaction, Recovery, Verdict);

impl Recovery {
    fn new(concluded: bool, parts_exhausted: bool) -> Self {
        match (concluded, parts_exhausted) {
            (true, _) => Self::Concluded { parts_exhausted },
            (false, true) => Self::PartsExhausted,
            (false, false) => Self::Open,
        }
    }

    fn is_concluded(self) -> bool {
        matches!(self, Self::Concluded { .. })
    }

    fn are_parts_exhausted(self) -> bool {
        matches!(self, Self::PartsExhausted | Self::Concluded { parts_exhausted: true })
    }
}

impl Verdict {
    fn or(self, other: Self) -> Self {
        if self == Self::Undecided { other } else { self }
    }
}

impl Handling {
    pub fn is_stopped(&self) -> bool {
        self.routing != Routing::Active
    }

    pub fn is_aborted(&self) -> bool {
        self.routing == Routing::Aborted
    }

    pub fn abort(&mut self) {
        self.routing = Routing::Aborted;
    }

    pub fn stop(&mut self) {
        self.routing = Routing::Stopped;
    }

    pub fn is_rollback_only(&self) -> bool {
        self.transaction != Transaction::Open
    }

    pub fn mark_rollback_only(&mut self) {
        self.transaction = Transaction::RollbackOnly;
    }

    /// Clears the rollback mark, and returns whether it was set.
    pub fn take_rollback_only(&mut self) -> bool {
        std::mem::take(&mut self.transaction) != Transaction::Open
    }

    pub fn mark_rollback_only_last(&mut self) {
        self.transaction = Transaction::RollbackOnlyLast;
    }

    /// Clears the rollback mark if it is only for the innermost transaction, and returns whether it was.
    pub fn take_rollback_only_last(&mut self) -> bool {
        self.transaction == Transaction::RollbackOnlyLast && self.take_rollback_only()
    }

    /// Lets a handler act on a failed commit, though the message had stopped or its failure was handled.
    pub fn fail_anew(&mut self) {
        (self.routing, self.recovery, self.verdict) = Default::default();
    }

    pub fn is_in_try(&self) -> bool {
        self.try_scope == TryScope::Try
    }

    pub fn enter_try(&mut self) {
        self.try_scope = TryScope::Try;
    }

    /// As in Camel, leaving an inner block also ends the scope of an outer one.
    pub fn leave_try(&mut self) {
        self.try_scope = TryScope::Route;
    }

    /// Whether an error handler may act on an exception.
    pub fn is_open(&self) -> bool {
        self.recovery == Recovery::Open && !self.is_aborted()
    }

    /// Records that the parts of a split were already retried, so that the whole message is not retried too.
    pub fn exhaust_parts(&mut self) {
        self.recovery = Recovery::new(self.recovery.is_concluded(), true);
    }

    /// Undoes [`Self::exhaust_parts`], when the parts' failure was caught or no handler had retried them.
    pub fn forget_exhausted_parts(&mut self) {
        self.recovery = Recovery::new(self.recovery.is_concluded(), false);
    }

    /// Lets a handler act again after one has concluded. Every copy of an exchange starts reopened.
    pub fn reopen(&mut self) {
        self.recovery = Recovery::new(false, self.recovery.are_parts_exhausted());
    }

    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Records that a handler has finished with the exchange. An earlier verdict is kept. Returns the verdict
    /// in effect.
    pub fn conclude(&mut self, verdict: Verdict) -> Verdict {
        self.recovery = Recovery::new(true, self.recovery.are_parts_exhausted());
        self.verdict = self.verdict.or(verdict);
        self.verdict
    }

    /// Records that a clause's steps failed, or that a handler re-entered itself. This overrides any earlier
    /// verdict.
    pub fn fail_in_handler(&mut self) {
        self.verdict = Verdict::Unhandled;
    }

    /// Clears the verdict after the dead letter endpoint failed, since one reached inside that endpoint no
    /// longer applies.
    pub fn withdraw_verdict(&mut self) {
        self.verdict = Verdict::Undecided;
    }

    pub fn note_loss(&mut self) {
        self.loss = Loss::Uncounted;
    }

    /// Whether the message was lost and has not been counted yet. Returns true only once.
    pub fn take_loss(&mut self) -> bool {
        std::mem::take(&mut self.loss) == Loss::Uncounted
    }

    /// The failure that a dead letter endpoint or a clause's steps are now handling.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_deref()
    }

    /// The routes whose dead letter endpoint or clause is running.
    pub fn failed_routes(&self) -> &[Text] {
        &self.failed_routes
    }

    /// Records that the message enters a dead letter endpoint or a clause. Returns the outer failure, to pass
    /// to [`Self::leave_handler`].
    pub fn enter_handler(&mut self, failure: Failure) -> Option<Arc<Failure>> {
        self.failed_routes.push(failure.route_id.clone());
        self.failure.replace(Arc::new(failure))
    }

    pub fn leave_handler(&mut self, outer: Option<Arc<Failure>>) {
        self.failed_routes.pop();
        self.failure = outer;
    }

    /// Notes the headers of a message whose handling begins. Returns those of the outer failure, to put back when it
    /// ends.
    pub fn replace_left_over(&mut self, headers: Headers) -> Headers {
        std::mem::replace(&mut self.left_over, headers)
    }

    /// Whether the message already had this header when it failed.
    pub fn is_left_over(&self, name: &str, value: &Value) -> bool {
        self.left_over.get(name) == Some(value)
    }

    /// Notes that a step sets a header, which is then no longer left over, even if its value is the same.
    #[inline]
    pub fn note_header_set(&mut self, name: &str) {
        if !self.left_over.is_empty() {
            self.left_over.remove(name);
        }
    }

    /// Prepares a copy that nobody waits for, so that its failures are handled and counted separately from
    /// the original's.
    pub fn detach(&mut self) {
        self.failed_routes.clear();
    }

    /// Saves and clears the state in which the message ended, so that the steps of `onCompletion` can run.
    pub fn begin_completion(&mut self) -> SavedState {
        let saved = SavedState(self.routing, self.transaction, self.recovery, self.verdict);
        (self.routing, self.transaction, self.verdict) = Default::default();
        self.forget_exhausted_parts();
        saved
    }

    /// Restores the saved state. It takes precedence over whatever happened in the steps of `onCompletion`.
    pub fn end_completion(&mut self, SavedState(routing, transaction, recovery, verdict): SavedState) {
        if !self.is_aborted() {
            self.routing = routing;
        }
        (self.transaction, self.verdict) = (transaction, verdict.or(self.verdict));
        let concluded = self.recovery.is_concluded() || recovery.is_concluded();
        self.recovery = Recovery::new(concluded, recovery.are_parts_exhausted());
    }

    /// With `shareUnitOfWork`, applies the handler's verdict on a failed part to the whole message.
    pub fn share_failure_of(&mut self, part: &Self) {
        self.verdict = part.verdict.or(self.verdict);
        self.recovery = Recovery::new(part.recovery.is_concluded(), self.recovery.are_parts_exhausted());
    }

    /// Merges the final state of a copy back into the original.
    pub fn adopt(&mut self, copy: &Self) {
        (self.routing, self.transaction) = (copy.routing, copy.transaction);
        (self.recovery, self.verdict) = (copy.recovery, copy.verdict);
        if copy.is_in_try() {
            self.enter_try();
        }
        if copy.loss == Loss::Uncounted {
            self.note_loss();
        }
    }
}
