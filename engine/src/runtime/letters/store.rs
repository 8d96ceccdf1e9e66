//! What a connector implements so that its dead letters can be listed, replayed and purged.

use futures_util::future::BoxFuture;

use super::Letter;
use crate::Exception;

/// What a [`Cursor`] is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Letters may also be claimed and removed.
    Remove,
}

/// The topic, queue, folder or table that an endpoint writes to. Making one does no I/O.
pub trait LetterStore: Send + Sync {
    /// What users call it, such as `kafka:orders.dead`.
    fn name(&self) -> String;

    /// Whatever else tells it from a store of the same name, such as its server. It is never shown.
    fn location(&self) -> String;

    /// False if a send can succeed and store nothing. A letter that fails again then stays, since its
    /// successor may not exist.
    fn keeps_every_letter(&self) -> bool {
        true
    }

    /// A store that nothing has created yet is empty.
    fn open(&self, access: Access) -> BoxFuture<'_, Result<Box<dyn Cursor>, Exception>>;
}

/// One pass over a store, in bounded memory. However it ends, only what was removed is gone.
pub trait Cursor: Send {
    /// Moves on, and gives up the claim on the letter before. Letters that came after the pass began
    /// may or may not be met.
    fn next(&mut self) -> BoxFuture<'_, Result<Option<Letter>, Exception>>;

    /// Keeps other cursors from the present letter. False if another has it, or if it is gone.
    fn claim(&mut self) -> BoxFuture<'_, Result<bool, Exception>>;

    /// Removes the letter that was claimed, but never one that has taken its place since.
    fn remove(&mut self) -> BoxFuture<'_, Result<(), Exception>>;

    /// Returns when the store knows of every removal, and offers the other letters again.
    fn close(self: Box<Self>) -> BoxFuture<'static, Result<(), Exception>> {
        Box::pin(std::future::ready(Ok(())))
    }
}
