//! The failure for which a message is being sent to a dead letter endpoint or to the steps of a clause.

use std::time::SystemTime;

use crate::{Exception, Message, Pattern, Redactor, Text, Value};

/// Why a message is being sent to a dead letter endpoint or to the steps of a clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    pub route_id: Text,
    pub step_id: Text,
    /// With credentials masked.
    pub endpoint: Option<Text>,
    pub exception: Exception,
    pub attempts: u32,
    pub time: SystemTime,
    pub(crate) serial: u64,
    pub(crate) context_name: Option<Text>,
    /// The message as the consumer took it in.
    pub(crate) first: Option<(Message, Pattern)>,
    pub(crate) redactor: Redactor,
}

impl Failure {
    /// Unique among processes, and safe as a file name.
    pub fn id(&self) -> Text {
        super::id_of(self.serial)
    }

    pub(crate) fn began_with(&self, body: &Value) -> bool {
        self.first.as_ref().is_some_and(|(first, _)| first.body == *body)
    }
}
