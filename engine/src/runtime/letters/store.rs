//! What a connector implements so that its dead letters can be listed, replayed and purged.

use futures_util::future::BoxFuture;

use super::Letter;
use crate::Exception;

/// What a [`Cursor`] is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Letters are only listed.
    Read,
    /// Letters may also be claimed and removed.
    Remove,
}

/// The topic, queue, folder or table that an endpoint writes to. Making one does no I/O.
pub trait LetterStore: Send + Sync {
    /// The name that users see, such as `kafka:orders.dead`.
    fn name(&self) -> String;

    /// What distinguishes this store from another with the same name, such as its server. It is never shown.
    fn location(&self) -> String;

    /// Whether every successful send is stored. If not, a letter whose replay fails again is kept, since the new dead
    /// letter may not have been stored.
    fn keeps_every_letter(&self) -> bool {
        true
    }

    /// Opens a cursor before the first letter. A store that does not exist yet is read as empty.
    fn open(&self, access: Access) -> BoxFuture<'_, Result<Box<dyn Cursor>, Exception>>;
}

/// One pass over a store, in bounded memory. Even if the pass fails or is dropped, only the letters that were
/// explicitly removed are gone.
pub trait Cursor: Send {
    /// Reads the next letter, and releases the claim on the previous one. Letters that arrived after the pass began
    /// may or may not be returned.
    fn next(&mut self) -> BoxFuture<'_, Result<Option<Letter>, Exception>>;

    /// Locks the current letter against other cursors. False if another cursor has claimed it, or if it is gone.
    fn claim(&mut self) -> BoxFuture<'_, Result<bool, Exception>>;

    /// Removes the claimed letter. It must never remove another letter that has since taken the same position.
    fn remove(&mut self) -> BoxFuture<'_, Result<(), Exception>>;

    /// Ends the pass. It returns when the store has confirmed every removal, and the remaining letters can be read
    /// again.
    fn close(self: Box<Self>) -> BoxFuture<'static, Result<(), Exception>> {
        Box::pin(std::future::ready(Ok(())))
    }
}
