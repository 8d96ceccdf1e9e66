//! The transactions that a message is in, and the connections that take part in them.
//!
//! A `transacted` step puts a [`Transaction`] on the exchange. A producer looks for one that covers it, and enlists
//! a connection the first time. The step commits or rolls back what has been enlisted. Each connection has a local
//! transaction of its own: there is no two-phase commit.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use super::Exchange;
use crate::base::receipt::{Acknowledgement, Receipt};
use crate::{Exception, Text};

/// What a transaction covers. Its transaction manager decides that.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum TransactionScope {
    /// Every endpoint that can take part.
    All,
    /// The database with that URL, or every database.
    Database(Option<Text>),
    /// JMS brokers.
    Broker,
}

impl TransactionScope {
    fn covers(&self, other: &Self) -> bool {
        matches!((self, other), (Self::All, _) | (Self::Database(None), Self::Database(_))) || self == other
    }
}

/// A connection that takes part in a transaction. Dropping it must roll back.
pub trait TransactionResource: Any + Send + Sync {
    /// Makes the work lasting. A failure fails the message.
    fn commit(&self) -> BoxFuture<'_, Result<(), Exception>>;

    /// Undoes the work.
    fn rollback(&self) -> BoxFuture<'_, ()>;

    /// Whether the work is lost, as with the connection. No step is then retried, but the whole transaction.
    fn is_broken(&self) -> bool;

    /// Resources with a lower number commit first. A failure rolls back those that have not committed.
    fn commit_order(&self) -> u8;
}

/// How a transaction stands to those around it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nesting {
    /// It takes what no outer transaction covers.
    Inside,
    /// It takes all that it covers.
    Separate,
    /// It is no transaction, and hides the outer ones from what it covers.
    Suspends,
}

/// How a transaction is begun.
#[derive(Clone)]
pub(crate) struct TransactionSettings {
    pub scope: TransactionScope,
    /// The level in SQL's words.
    pub isolation: Option<&'static str>,
    /// The name of the policy bean.
    pub policy: Option<Text>,
    /// Whether a consumer's options ask for the transaction, and not a step.
    pub is_of_consumer: bool,
}

/// The work of one message that commits or rolls back as one.
pub struct Transaction {
    pub(crate) settings: TransactionSettings,
    nesting: Nesting,
    outer: Option<Arc<Transaction>>,
    /// The serial number of the exchange that began it.
    owner: u64,
    state: Mutex<State>,
    /// How `pauseOnOutage` has it rolled back and repeated. The type is of a higher layer.
    pub(crate) repetition: OnceLock<Arc<dyn Any + Send + Sync>>,
}

#[derive(Default)]
struct State {
    phase: Phase,
    has_dead_letter: bool,
    resources: Vec<Arc<dyn TransactionResource>>,
    /// Settled as done by a commit.
    receipts: Vec<Receipt>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Open,
    /// Steps may still run in it, but it cannot commit.
    RollbackOnly,
    /// It was rolled back before its step ended.
    RolledBack,
    /// Its step has ended. A copy that has outlived the step is in no transaction.
    Ended,
}

impl Transaction {
    /// The isolation level that the policy asks for, in SQL's words.
    pub fn isolation(&self) -> Option<&'static str> {
        self.settings.isolation
    }

    /// The enlisted resource for which `is_wanted` holds, or else a new one from `make`, which must not block.
    pub fn enlist<R: TransactionResource>(
        &self,
        is_wanted: impl Fn(&R) -> bool,
        make: impl FnOnce() -> R,
    ) -> Result<Arc<R>, Exception> {
        let mut state = self.state.lock();
        if matches!(state.phase, Phase::RolledBack | Phase::Ended) {
            return Err(Self::unexpected_rollback());
        }
        let of_type =
            |it: &Arc<dyn TransactionResource>| (it.clone() as Arc<dyn Any + Send + Sync>).downcast().ok();
        let enlisted = state.resources.iter().filter_map(of_type).find(|it: &Arc<R>| is_wanted(it));
        Ok(enlisted.unwrap_or_else(|| {
            let resource = Arc::new(make());
            state.resources.push(resource.clone());
            resource
        }))
    }

    pub(crate) fn unexpected_rollback() -> Exception {
        Exception::new(
            "org.springframework.transaction.UnexpectedRollbackException",
            "the transaction is rolled back, because a part of it has failed or was marked for rollback",
        )
    }

    pub(crate) fn mark_rollback_only(&self) {
        let mut state = self.state.lock();
        if state.phase == Phase::Open {
            state.phase = Phase::RollbackOnly;
        }
    }

    pub(crate) fn can_commit(&self) -> bool {
        self.state.lock().phase == Phase::Open
    }

    pub(crate) fn has_resources(&self) -> bool {
        !self.state.lock().resources.is_empty()
    }

    pub(crate) fn is_broken(&self) -> bool {
        self.state.lock().resources.iter().any(|resource| resource.is_broken())
    }

    pub(crate) fn has_dead_letter(&self) -> bool {
        self.state.lock().has_dead_letter
    }

    /// Keeps `receipt` until the transaction ends. A rollback abandons it.
    pub(crate) fn hold(&self, receipt: Receipt) {
        self.state.lock().receipts.push(receipt);
    }

    fn take(&self, phase: Phase) -> (Vec<Arc<dyn TransactionResource>>, Vec<Receipt>) {
        let mut state = self.state.lock();
        state.phase = phase;
        (std::mem::take(&mut state.resources), std::mem::take(&mut state.receipts))
    }

    pub(crate) async fn commit(&self) -> Result<(), Exception> {
        let (mut resources, receipts) = self.take(Phase::Ended);
        // One that is known to fail goes first, so that no other commits without it.
        resources.sort_by_cached_key(|resource| (!resource.is_broken(), resource.commit_order()));
        let mut result = Ok(());
        for resource in resources {
            match result {
                Ok(()) => result = resource.commit().await,
                Err(_) => resource.rollback().await,
            }
        }
        if result.is_ok() {
            receipts.into_iter().for_each(|receipt| receipt.settle(Acknowledgement::Done));
        }
        result
    }

    pub(crate) async fn rollback(&self) {
        for resource in self.take(Phase::RolledBack).0 {
            resource.rollback().await;
        }
    }

    /// Drops what is still enlisted, which rolls it back.
    pub(crate) fn end(&self) {
        self.take(Phase::Ended);
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Transaction").finish_non_exhaustive()
    }
}

impl Exchange {
    /// The transaction in which an endpoint of that scope is to work, if any. [`TransactionScope::All`] asks for the
    /// innermost one, whatever it covers. A dead letter is in none, so that no rollback takes it away.
    pub fn transaction(&self, scope: &TransactionScope) -> Option<Arc<Transaction>> {
        match scope {
            TransactionScope::All => {
                self.frames().next().filter(|it| it.nesting != Nesting::Suspends).cloned()
            }
            scope => self.transaction_covering(scope),
        }
    }

    pub(crate) fn transaction_covering(&self, scope: &TransactionScope) -> Option<Arc<Transaction>> {
        let mut found = None;
        for frame in self.frames().filter(|frame| frame.settings.scope.covers(scope)) {
            match frame.nesting {
                Nesting::Inside => found = Some(frame),
                Nesting::Separate => return Some(frame.clone()),
                Nesting::Suspends => break,
            }
        }
        found.cloned()
    }

    fn frames(&self) -> impl Iterator<Item = &Arc<Transaction>> {
        let all = std::iter::successors(self.transactions.as_ref(), |frame| frame.outer.as_ref());
        all.filter(|frame| frame.state.lock().phase != Phase::Ended)
    }

    /// The transactions that the message is in, innermost first. Those that are suspended are among them.
    pub(crate) fn open_transactions(&self) -> impl Iterator<Item = &Arc<Transaction>> {
        self.frames().filter(|frame| frame.nesting != Nesting::Suspends)
    }

    /// Whether the message is inside a `transacted` step.
    pub(crate) fn is_transacted(&self) -> bool {
        self.open_transactions().any(|transaction| !transaction.settings.is_of_consumer)
    }

    pub(crate) fn has_broken_transaction(&self) -> bool {
        self.open_transactions().any(|transaction| transaction.is_broken())
    }

    pub(crate) fn begin_transaction(
        &mut self,
        settings: TransactionSettings,
        nesting: Nesting,
    ) -> Arc<Transaction> {
        let (outer, owner, state) = (self.transactions.take(), self.serial, Mutex::default());
        let transaction = Transaction { settings, nesting, outer, owner, state, repetition: OnceLock::new() };
        self.transactions.insert(Arc::new(transaction)).clone()
    }

    pub(crate) fn leave_transaction(&mut self, transaction: &Transaction) {
        self.transactions.clone_from(&transaction.outer);
    }

    /// Takes a failed message out of its transactions, and returns them. What the failure dooms is rolled back at
    /// once, so that a dead letter waits neither for its locks nor for its connection.
    ///
    /// A dead letter channel dooms all that this exchange has begun, and a clause the innermost one.
    pub(crate) async fn leave_transactions_after_failure(
        &mut self,
        is_for_channel: bool,
    ) -> Option<Arc<Transaction>> {
        let reach = if is_for_channel { usize::MAX } else { usize::from(!self.handling.is_in_try()) };
        for (position, transaction) in Vec::from_iter(self.open_transactions().cloned()).iter().enumerate() {
            transaction.state.lock().has_dead_letter |= is_for_channel;
            if position < reach && transaction.owner == self.serial {
                transaction.rollback().await;
            }
        }
        self.transactions.take()
    }
}
