//! What a connector implements to keep the groups of `aggregate`.

use std::time::Duration;

use futures_util::future::BoxFuture;

use crate::{Exception, Text};

/// One group as a store keeps it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StoredGroup {
    /// Unique among all groups, open or completed.
    pub id: Text,
    /// Counts its changes. It is 0 for a group that is not stored yet.
    pub version: i64,
    /// What completed it. `None` while it is open.
    pub completed_by: Option<Text>,
    /// How often it was handed to the steps of `aggregate`.
    pub deliveries: i64,
    /// Its content, which only the engine reads.
    pub data: Vec<u8>,
}

/// Which groups to [claim](AggregationStore::claim).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum GroupSelection<'a> {
    /// Those that are due: an open one has timed out, and the lease of a completed one has ended.
    Due,
    /// The open one of this key.
    Key(&'a str),
    /// The open ones, except the one with this id.
    OpenExcept(&'a str),
}

type Reply<'a, T> = BoxFuture<'a, Result<T, Exception>>;

/// Keeps groups for any number of replicas. Each call is atomic, and times are by the store's own clock.
///
/// A key has at most one open group. It is printable, and at most 200 bytes long.
pub trait AggregationStore: Send + Sync {
    /// The open group of `key`.
    fn open_group<'a>(&'a self, key: &'a str) -> Reply<'a, Option<StoredGroup>>;

    /// Stores `group` with the next version, due after `due_in` or else when it was before. Returns false, and changes
    /// nothing, if another version is stored, or if the group is new and `key` has an open one.
    fn save<'a>(&'a self, key: &'a str, group: &'a StoredGroup, due_in: Option<Duration>) -> Reply<'a, bool>;

    /// Hands up to `limit` groups to this caller alone, oldest first. Each gets the next version and one more delivery,
    /// and is due after `lease`. One that was open is now completed by `reason`.
    fn claim<'a>(
        &'a self,
        selection: GroupSelection<'a>,
        reason: &'a str,
        lease: Duration,
        limit: usize,
    ) -> Reply<'a, Vec<StoredGroup>>;

    /// Makes the group due after `lease`, if it still has that version.
    fn renew<'a>(&'a self, id: &'a str, version: i64, lease: Duration) -> Reply<'a, ()>;

    /// Removes the group if it still has that version, and returns whether it did.
    fn remove<'a>(&'a self, id: &'a str, version: i64) -> Reply<'a, bool>;

    /// How many groups are open.
    fn count_open(&self) -> Reply<'_, usize>;
}
