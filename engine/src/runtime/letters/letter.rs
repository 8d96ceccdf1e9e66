//! A dead letter as it was read back.

use sha2::{Digest, Sha256};

use crate::base::failure_record::Arrival;
use crate::{Exchange, FailureRecord, Message, Problem};

/// A message in a [`LetterStore`](super::LetterStore).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Letter {
    /// That of its record, or else one that is made from its place in the store.
    pub id: String,
    /// As the store's own consumer would read it.
    pub message: Message,
    pub record: Option<FailureRecord>,
    /// Why its record could not be read.
    pub damage: Option<String>,
    /// When the store got it, in milliseconds since 1970.
    pub stored_at: Option<i64>,
    /// Why the message itself could not be read. Such a letter is listed, and never replayed.
    pub unreadable: Option<String>,
}

impl Letter {
    /// `key` tells it from the store's other letters, and is the same whenever it is read.
    pub fn new(key: &[u8], message: Message, record: Option<Result<FailureRecord, Problem>>) -> Self {
        let damage = record.as_ref().and_then(|record| record.as_ref().err()).map(ToString::to_string);
        let record = record.and_then(Result::ok);
        let of_key = || Sha256::digest(key).iter().take(10).map(|byte| format!("{byte:02x}")).collect();
        let id = record.as_ref().map_or_else(of_key, |record| record.id.clone());
        Self { id, message, record, damage, stored_at: None, unreadable: None }
    }

    /// Whether the body is known to be another than the route took in.
    pub fn has_changed_body(&self) -> bool {
        self.record.as_ref().is_some_and(|record| {
            !record.original_body
                || record.arrival.as_ref().is_some_and(|it| it.body(&self.message.body).is_none())
        })
    }

    /// How a replay differs from the message that first came in, if it does or may.
    pub fn difference(&self) -> Option<String> {
        if self.has_changed_body() {
            return Some("only a changed body was kept".into());
        }
        match self.record.as_ref().map(|record| &record.arrival) {
            None => Some(Arrival::FOREIGN.into()),
            Some(None) => Some(Arrival::NO_HEADERS.into()),
            Some(Some(arrival)) => arrival.difference(&self.message.headers),
        }
    }

    /// What a replay sends into the route.
    pub fn restored(&self) -> Exchange {
        match self.record.as_ref().and_then(|record| record.arrival.as_ref()) {
            Some(arrival) => arrival.restore(&self.message),
            None => Exchange::new(self.message.clone()),
        }
    }
}
