//! Where `idempotentConsumer` keeps its keys outside the process.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::Transaction;
use crate::{Exception, Exchange, Text};

/// The settings of a `JdbcMessageIdRepository` bean, besides its data source.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KeyTable {
    /// The name of the bean.
    pub bean: Text,
    /// The name of the table.
    pub table: Text,
    /// What tells the keys of this repository from others in the table.
    pub processor: Text,
    /// Whether a table that is absent is created.
    pub creates_table: bool,
}

/// The answer to a claim of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The key is new, and no other process gets it until the claim ends.
    New,
    /// A message with this key has finished.
    Duplicate,
    /// Another process has claimed the key, and has not finished.
    Busy,
}

/// The keys of the messages that have finished.
///
/// A claim must end with its process, and leave no trace. The engine makes one claim at a time for each key, except
/// in transactions.
pub trait IdempotentRepository: Send + Sync {
    /// Claims a key, until [`Self::release`].
    fn claim<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Result<Claim, Exception>>;

    /// Ends the claim, if there is one. With `is_finished`, it stores the key first.
    fn release<'a>(&'a self, key: &'a str, is_finished: bool) -> BoxFuture<'a, Result<(), Exception>>;

    /// The transaction of `exchange` that keys can commit with, if any.
    fn transaction(&self, _exchange: &Exchange) -> Option<Arc<Transaction>> {
        None
    }

    /// Adds the key in `transaction`, or takes it out again, and returns whether that changed anything. It waits for
    /// another transaction that has added the same key.
    fn store_in<'a>(
        &'a self,
        _transaction: &'a Transaction,
        _key: &'a str,
        _is_present: bool,
    ) -> BoxFuture<'a, Result<bool, Exception>> {
        let refusal = Exception::new("java.lang.UnsupportedOperationException", "it has no transactions");
        Box::pin(std::future::ready(Err(refusal)))
    }
}
