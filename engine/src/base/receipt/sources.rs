//! What a message that waits for an outage must know of its sources: which they are, and when one wants it back.

use super::{Receipt, ReceiptLink};

impl Receipt {
    /// Makes this the receipt of a group with those messages.
    pub fn set_members(&self, members: Vec<ReceiptLink>) {
        self.link.0.state.lock().members = members;
    }
}

impl ReceiptLink {
    /// The received messages that this one stands for: the members of a group, or else itself.
    pub fn received(&self) -> Vec<Self> {
        match &self.0.state.lock().members[..] {
            [] => vec![self.clone()],
            members => members.iter().flat_map(Self::received).collect(),
        }
    }

    /// Says that the consumer is giving the message up, so that it must not wait for an outage any longer.
    pub fn leave(&self) {
        self.0.state.lock().is_leaving = true;
        self.0.left.notify_waiters();
    }

    /// Resolves after [`Self::leave`].
    pub async fn left(&self) {
        let left = self.0.left.notified();
        let is_leaving = self.0.state.lock().is_leaving;
        if !is_leaving {
            left.await;
        }
    }
}
