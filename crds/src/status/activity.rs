use k8s_openapi::apimachinery::pkg::apis::meta::v1::Time;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What has happened to messages, in one runner or in all the pods of a Route.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Activity {
    /// Counts over all pods. They never fall when a pod or the operator restarts.
    #[serde(default)]
    #[schemars(!default, with = "Option<MessageCounts>")]
    pub messages: MessageCounts,
    /// The latest failed attempt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_failure: Option<Failure>,
    /// When an error handler last stopped trying.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_exhausted_time: Option<Time>,
    /// Every circuit breaker of the routes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub circuit_breakers: Vec<BreakerStatus>,
    /// What a failing message currently blocks, such as its partition, each with the reason.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub blocked: Vec<String>,
}

/// Counts of messages and of attempts to deliver them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct MessageCounts {
    /// Messages received by a consumer.
    pub total: i64,
    /// Failed attempts.
    pub failures: i64,
    /// Attempts after the first.
    pub redeliveries: i64,
    /// Messages on which the error handler stopped trying. Each is then handled, deadLettered, failed
    /// or dropped.
    pub exhausted: i64,
    /// Exhausted messages that an onException clause handled or continued.
    pub handled: i64,
    /// Exhausted messages that the dead letter endpoint took.
    pub dead_lettered: i64,
    /// Exhausted messages whose error went back to the consumer.
    pub failed: i64,
    /// Exhausted messages that were lost, because the dead letter endpoint failed too and that error was
    /// ignored.
    pub dropped: i64,
}

impl MessageCounts {
    /// Combines each count with the same count of `other`.
    pub fn combine(self, other: Self, with: impl Fn(i64, i64) -> i64) -> Self {
        Self {
            total: with(self.total, other.total),
            failures: with(self.failures, other.failures),
            redeliveries: with(self.redeliveries, other.redeliveries),
            exhausted: with(self.exhausted, other.exhausted),
            handled: with(self.handled, other.handled),
            dead_lettered: with(self.dead_lettered, other.dead_lettered),
            failed: with(self.failed, other.failed),
            dropped: with(self.dropped, other.dropped),
        }
    }
}

/// A failed attempt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    /// When it failed.
    pub time: Time,
    /// The route in which it failed.
    pub route_id: String,
    /// The endpoint that was being called, without credentials.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub endpoint: Option<String>,
    /// The exception's type.
    pub exception: String,
    /// The exception's message.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub message: String,
}

/// A circuit breaker. Each pod has its own copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct BreakerStatus {
    /// The id of the `circuitBreaker` step.
    pub id: String,
    /// The route that holds it.
    pub route_id: String,
    /// Its worst state in any pod: Closed, HalfOpen or Open.
    pub state: BreakerState,
    /// In how many pods it is open or half open.
    pub open_replicas: i32,
    /// When it entered that state.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub since: Option<Time>,
}

/// The states of a circuit breaker, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
pub enum BreakerState {
    Closed,
    HalfOpen,
    Open,
}
