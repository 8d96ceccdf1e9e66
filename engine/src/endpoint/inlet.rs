//! The door through which a consumer hands messages to its route.

use crate::Exchange;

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
pub struct Inlet {}

/// Room for one message. While it is held, a stopping engine waits.
pub struct Admission {}

impl Inlet {
    /// Waits until the engine has room for another message. Ask before reading a message's body.
    pub async fn admit(&self) -> Admission {
        Admission {}
    }

    /// Resolves when the consumer must take no more messages.
    pub async fn stopping(&self) {}

    pub fn connected(&self) {}

    /// Makes the Route not ready, and says why.
    pub fn disconnected(&self, _cause: impl std::fmt::Display) {}
}

impl Admission {
    /// Runs the route. Dropping the future abandons the message midway, so a consumer whose caller
    /// may hang up runs this in a task of its own.
    pub async fn process(&self, _exchange: &mut Exchange, _origin: Origin) -> Outcome {
        Outcome::Failed
    }
}
