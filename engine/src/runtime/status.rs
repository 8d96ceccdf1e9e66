//! What an engine reports about its messages, breakers and consumers. All text is redacted.

use std::time::SystemTime;

use crate::Text;

/// The engine at one moment.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Snapshot {
    /// Over every route that this engine has ever run.
    pub messages: Counts,
    pub under_way: usize,
    pub last_failure: Option<LastFailure>,
    pub last_exhausted: Option<SystemTime>,
    pub breakers: Vec<BreakerStatus>,
    pub routes: Vec<RouteStatus>,
    /// The state of each of `routes`, in the same order.
    pub route_activity: Vec<RouteActivity>,
}

/// Whether a route takes messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RouteState {
    /// It takes messages.
    Started,
    /// Its consumer stays connected and takes nothing. Camel calls this suspended.
    Paused,
    /// Its consumer has been told to stop, and messages are still under way.
    Stopping,
    /// It has no consumer.
    Stopped,
}

impl RouteState {
    /// Camel's name for the state.
    pub fn name(self) -> &'static str {
        match self {
            Self::Started => "Started",
            Self::Paused => "Suspended",
            Self::Stopping => "Stopping",
            Self::Stopped => "Stopped",
        }
    }

    pub(crate) fn is_running(self) -> bool {
        matches!(self, Self::Started | Self::Paused)
    }
}

/// What one route is doing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RouteActivity {
    /// The route's id.
    pub id: Text,
    /// Whether it takes messages.
    pub state: RouteState,
    /// How many messages are in the route.
    pub under_way: usize,
    /// How many have left it, and are not acknowledged yet because a copy is still under way.
    pub unfinished: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Messages taken in by a consumer.
    pub total: u64,
    /// Failed attempts.
    pub failures: u64,
    /// Attempts after the first.
    pub redeliveries: u64,
    /// An `onException` clause handled the failure or continued.
    pub handled: u64,
    /// The dead letter endpoint took the message.
    pub dead_lettered: u64,
    /// The failure went back to the consumer.
    pub failed: u64,
    /// The dead letter endpoint failed too, and that was swallowed.
    pub dropped: u64,
}

impl Counts {
    /// Messages on which the error handler stopped trying.
    pub fn exhausted(&self) -> u64 {
        self.handled + self.dead_lettered + self.failed + self.dropped
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LastFailure {
    pub time: SystemTime,
    pub route_id: Text,
    pub endpoint: Option<String>,
    pub exception: Text,
    pub message: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BreakerState {
    Closed,
    Open,
    HalfOpen,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BreakerStatus {
    pub id: Text,
    pub route_id: Text,
    pub state: BreakerState,
    pub since: SystemTime,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RouteStatus {
    pub outline: RouteOutline,
    pub messages: Counts,
    /// Why the route's consumer takes no messages, while it does not.
    pub disconnected: Option<String>,
    /// What failing messages hold up, such as a partition, each with the reason.
    pub blocked: Vec<String>,
}

/// What a set of definitions resolves to.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub routes: Vec<RouteOutline>,
    /// Whether a route serves HTTP.
    pub listens: bool,
    /// What its consumers cannot share with those of another engine, such as HTTP paths.
    pub claims: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RouteOutline {
    pub id: Text,
    /// The consumer's URI; absent if a hidden property is part of it.
    pub from: Option<String>,
    pub configurations: Vec<Text>,
    /// The handler's id, if it has one.
    pub error_handler: Option<Text>,
}
