//! The `redrive` options that one run of the planner has met.

use std::sync::Arc;
use std::time::Duration;

use crate::runtime::endpoint::EndpointUri;
use crate::{Environment, ExceptionType, Place, Text};

#[derive(Clone)]
pub(crate) struct RedrivePolicy {
    /// The wait before each replay.
    pub waits: Vec<Duration>,
    /// Empty for all.
    pub exceptions: Vec<ExceptionType>,
    /// The least time from the start of one replay to that of the next.
    pub interval: Duration,
}

/// The `redrive` of the dead letter channel of one route.
pub(crate) struct WrittenRedrive {
    pub route_id: Text,
    /// The channel's `deadLetterUri`.
    pub uri: EndpointUri,
    pub environment: Arc<Environment>,
    pub place: Place,
    pub policy: RedrivePolicy,
}
