//! What has failed within the status window. The totals only grow, so their increases are kept in short periods, and a
//! period is dropped when its last failure leaves the window.

use std::time::Duration;

use k8s_openapi::apimachinery::pkg::apis::meta::v1::Time;
use k8s_openapi::jiff::Timestamp;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::conditions::is_within;
use super::{Activity, MessageCounts};

/// What failed in one period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FailurePeriod {
    /// When the period began.
    pub since: Time,
    /// The time of its last failure.
    pub until: Time,
    /// Failed attempts.
    pub attempts: i64,
    /// Messages that failed for the first time.
    pub messages: i64,
    /// Exhausted messages that an onException clause handled or continued.
    pub handled: i64,
    /// Exhausted messages that the dead letter endpoint took.
    pub dead_lettered: i64,
    /// Exhausted messages whose error went back to the consumer.
    pub failed: i64,
    /// Exhausted messages that were lost.
    pub dropped: i64,
}

impl FailurePeriod {
    /// A window is kept as about this many periods.
    pub const PER_WINDOW: u32 = 10;
    /// The name of a runner's counter of the messages that have had a failed attempt.
    pub const FAILED_MESSAGES: &str = "failedMessages";

    /// Adds to `periods` what has failed since the totals were `before`, and drops those that have left the window.
    /// `new_messages` is the increase of [`Self::FAILED_MESSAGES`].
    pub fn update(
        periods: &mut Vec<Self>,
        before: MessageCounts,
        after: &Activity,
        new_messages: i64,
        window: Duration,
        now: Timestamp,
    ) {
        let new = after.messages.combine(before, i64::saturating_sub);
        let time = after.last_failure.iter().map(|it| &it.time).chain(&after.last_exhausted_time).max();
        if let Some(time) = time.filter(|_| new.failures > 0 || new.exhausted > 0 || new_messages > 0) {
            let MessageCounts { failures: attempts, handled, dead_lettered, failed, dropped, .. } = new;
            let (since, until, messages) = (time.clone(), time.clone(), new_messages);
            let period = Self { since, until, attempts, messages, handled, dead_lettered, failed, dropped };
            let current = periods.pop_if(|last| is_within(&last.since, window / Self::PER_WINDOW, time.0));
            periods.extend(Self::sum(current.iter().chain([&period])));
        }
        periods.retain(|period| is_within(&period.until, window, now));
    }

    /// One period that covers all of `periods`.
    pub(super) fn sum<'a>(periods: impl IntoIterator<Item = &'a Self>) -> Option<Self> {
        periods.into_iter().cloned().reduce(|a, b| Self {
            since: a.since.min(b.since),
            until: a.until.max(b.until),
            attempts: a.attempts.saturating_add(b.attempts),
            messages: a.messages.saturating_add(b.messages),
            handled: a.handled.saturating_add(b.handled),
            dead_lettered: a.dead_lettered.saturating_add(b.dead_lettered),
            failed: a.failed.saturating_add(b.failed),
            dropped: a.dropped.saturating_add(b.dropped),
        })
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;
    use crate::conditions::{DEFAULT_WINDOW, of_recent_messages};

    #[test]
    fn a_condition_counts_only_what_failed_within_the_window() {
        let (mut periods, mut activity) = (Vec::new(), Activity::default());
        // At `second`, so many more messages are tried three times and dead-lettered.
        let mut step = |second, messages: i64| {
            let (before, now) = (activity.messages, Timestamp::from_second(second).unwrap());
            if messages > 0 {
                let all = before.exhausted + messages;
                activity = from_value(json!({
                    "messages": {"total": 9999, "failures": 3 * all, "exhausted": all, "deadLettered": all},
                    "lastFailure": {"time": Time(now), "routeId": "a", "exception": "E"},
                    "lastExhaustedTime": Time(now),
                }))
                .unwrap();
            }
            FailurePeriod::update(&mut periods, before, &activity, messages, DEFAULT_WINDOW, now);
            let [failing, exhausted, _] = of_recent_messages(&activity, &periods, DEFAULT_WINDOW, now);
            (failing.message, exhausted.message, periods.len())
        };
        step(0, 100);
        assert_eq!(
            step(200, 2),
            (
                "306 attempts failed for 102 messages in the last 5m. The last was in route a: E".into(),
                "102 messages exhausted in the last 5m: 102 dead-lettered, 0 handled, 0 failed, 0 dropped"
                    .into(),
                2
            )
        );
        assert!(step(300, 0).0.starts_with("6 attempts failed for 2 messages in the last 5m."));
        assert_eq!(step(500, 0).2, 0);
        assert!(step(9000, 1).1.starts_with("1 message exhausted in the last 5m: 1 dead-lettered"));
        assert_eq!((9001..9999).map(|second| step(second, 1).2).max(), Some(11));
    }
}
