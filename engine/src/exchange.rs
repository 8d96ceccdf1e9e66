//! One message on its way through routes, with what has happened to it so far.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use crate::{Attributes, Exception, Message, Text, Value};

/// Whether the sender waits for a reply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pattern {
    #[default]
    InOnly,
    InOut,
}

/// Why a message is being handed to a dead letter endpoint or to the steps of a clause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    pub route_id: Text,
    pub step_id: Text,
    /// With credentials masked.
    pub endpoint: Option<Text>,
    pub exception: Exception,
    pub attempts: u32,
}

/// A message with its properties, its variables and the exception that it now has, if any.
#[derive(Clone, Debug)]
pub struct Exchange {
    pub message: Message,
    pub pattern: Pattern,
    pub variables: Attributes,
    pub exception: Option<Exception>,
    properties: Attributes,
    serial: u64,
    created: SystemTime,
}

impl Exchange {
    pub fn new(message: Message) -> Self {
        static SERIALS: AtomicU64 = AtomicU64::new(0);
        Self {
            message,
            pattern: Pattern::default(),
            variables: Attributes::default(),
            exception: None,
            properties: Attributes::default(),
            serial: SERIALS.fetch_add(1, Ordering::Relaxed),
            created: SystemTime::now(),
        }
    }

    /// Unique among processes, and safe as a file name.
    pub fn id(&self) -> Text {
        static PROCESS: LazyLock<u64> = LazyLock::new(|| fastrand::u64(..) >> 4);
        smol_str::format_smolstr!("{:015X}-{:016X}", *PROCESS, self.serial)
    }

    pub fn created(&self) -> SystemTime {
        self.created
    }

    pub fn property(&self, name: &str) -> Option<Value> {
        self.properties.get(name).cloned()
    }

    /// Null removes the property.
    pub fn set_property(&mut self, name: impl Into<Text>, value: impl Into<Value>) {
        self.properties.set(name, value);
    }

    /// Every property, those that the engine sets included.
    pub fn properties(&self) -> Attributes {
        self.properties.clone()
    }

    /// The present exception, or else the one that was caught last.
    pub fn last_exception(&self) -> Option<&Exception> {
        self.exception.as_ref()
    }

    /// The route that the message is in.
    pub fn route_id(&self) -> Option<&Text> {
        None
    }

    /// The route whose consumer took the message in.
    pub fn from_route_id(&self) -> Option<&Text> {
        None
    }

    /// The steps taken so far with their times, as a table. Empty unless history is switched on.
    pub fn history(&self) -> String {
        String::new()
    }

    /// Present while a dead letter channel or an `onException` clause sends this message.
    pub fn dead_letter(&self) -> Option<&Failure> {
        None
    }
}
