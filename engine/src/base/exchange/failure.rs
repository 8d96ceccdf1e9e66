//! The failure for which a message is being sent to a dead letter endpoint or to the steps of a clause.

use std::time::SystemTime;

use crate::{Exception, Message, Pattern, Redactor, Text, Value};

/// Why a message is being sent to a dead letter endpoint or to the steps of a clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The id of the route in which the step failed.
    pub route_id: Text,
    /// The id of the step that failed.
    pub step_id: Text,
    /// The URI of the endpoint that was called last, with credentials masked.
    pub endpoint: Option<Text>,
    /// The exception that the error handler is acting on.
    pub exception: Exception,
    /// How many times the step was tried, including the first attempt.
    pub attempts: u32,
    /// When the error handler stopped retrying.
    pub time: SystemTime,
    pub(crate) serial: u64,
    pub(crate) context_name: Option<Text>,
    /// The message as the consumer received it.
    pub(crate) first: Option<(Message, Pattern)>,
    pub(crate) redactor: Redactor,
}

impl Failure {
    /// An id for this failure. It is unique across processes, and safe as a file name.
    pub fn id(&self) -> Text {
        super::id_of(self.serial)
    }

    pub(crate) fn is_original_body(&self, body: &Value) -> bool {
        self.first.as_ref().is_some_and(|(first, _)| first.body == *body)
    }
}
