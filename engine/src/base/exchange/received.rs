//! A message as its consumer received it, which its dead letters record for a replay.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Polls;
use crate::{Attributes, FailureRecord, Message, Pattern, Text};

/// How many bytes of one message all its failure records hold together. Without this limit, a split whose parts all
/// fail would store the whole message once for each part.
const MAX_RECORDED_BYTES: usize = 64 << 20;

/// A message as its consumer received it, with its location in the source. Split parts and copies share it.
#[derive(Debug)]
pub(crate) struct Received {
    pub source: Option<Text>,
    pub message: Message,
    pub pattern: Pattern,
    /// These two are empty unless the message was taken from a `seda:` queue.
    pub properties: Attributes,
    pub variables: Attributes,
    /// Present if the message is a replayed dead letter.
    pub replay: Option<Box<Replay>>,
    pub polls: Polls,
    /// If the message is a completed group, the id of its `aggregate` step.
    pub aggregate: Option<Text>,
    id: OnceLock<u64>,
    /// The serial number of the first failure that got a record.
    first_recorded: OnceLock<u64>,
    recorded_bytes: AtomicUsize,
}

/// The dead letter that a replayed message was made from.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    /// The dead letter's failure record. Its `original_body` says whether the replay began with the received body.
    pub earlier: Option<FailureRecord>,
    /// Whether another route has since taken the message from a `seda:` queue.
    pub is_passed_on: bool,
}

impl Received {
    pub fn new(
        source: Option<Text>,
        message: Message,
        pattern: Pattern,
        replay: Option<Box<Replay>>,
    ) -> Self {
        let (properties, variables) = Default::default();
        Self {
            source,
            message,
            pattern,
            properties,
            variables,
            replay,
            polls: Polls::default(),
            aggregate: None,
            id: OnceLock::new(),
            first_recorded: OnceLock::new(),
            recorded_bytes: AtomicUsize::new(0),
        }
    }

    /// An id that all dead letters of this message share. It is unique across processes.
    pub fn id(&self) -> Text {
        super::id_of(*self.id.get_or_init(super::next_serial))
    }

    /// Whether the failure with this serial number is the message's first to get a record.
    pub fn is_first_recorded(&self, failure: u64) -> bool {
        *self.first_recorded.get_or_init(|| failure) == failure
    }

    /// Counts one more record that holds the message. False if that would pass the limit.
    pub fn reserve_record(&self) -> bool {
        let values = self.properties.iter().chain(self.variables.iter());
        let bytes =
            self.message.estimated_bytes() + values.map(|(_, value)| value.estimated_bytes()).sum::<usize>();
        self.reserve_bytes(bytes)
    }

    /// Counts bytes that a record holds. False if that would pass the limit.
    pub fn reserve_bytes(&self, bytes: usize) -> bool {
        let before = self.recorded_bytes.fetch_add(bytes, Ordering::Relaxed);
        before.saturating_add(bytes) <= MAX_RECORDED_BYTES
    }
}
