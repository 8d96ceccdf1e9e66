//! Exchanges that join a group of `aggregate`, and those that stand for a whole group.

use std::sync::Arc;

use super::{Exchange, Handling, Origin};
use crate::Text;

impl Exchange {
    /// A child that outlives this exchange in a group, and shares neither its source, its transactions nor its error handling.
    pub(crate) fn for_group(&self) -> Self {
        Self {
            handling: Handling::default(),
            origin: Origin::Transient,
            has_caller: false,
            receipt: None,
            received: None,
            transactions: None,
            claims: Vec::new(),
            ..self.child()
        }
    }

    /// Saves the completed group as the message that was received, so that its dead letter is replayed into the steps
    /// of that `aggregate`.
    pub(crate) fn note_completed_group(&mut self, route_id: &Text, step_id: &Text) {
        self.note_taken_from_queue(false);
        if let Some(received) = self.received.as_mut().and_then(Arc::get_mut) {
            received.aggregate = Some(step_id.clone());
        }
        self.waiting_route_id = Some(route_id.clone());
    }
}
