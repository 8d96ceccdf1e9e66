//! The redelivery policy: how often to try again, how long to wait, and what to log.

use std::sync::Arc;
use std::time::Duration;

use crate::base::logging::Level;
use crate::model::items::{POLICY, POLICY_PROFILE};
use crate::steps::PlanContext;
use crate::{FromText, LONGEST_WAIT, Problem};

/// A redelivery policy. In a clause's policy, a field that is `None` is inherited from the handler's.
///
/// As in Camel, a clause inherits `maximumRedeliveries`, `delayPattern` and the flags that are off by default. The
/// other options start from their defaults.
#[derive(Clone, Debug, Default)]
pub(super) struct Policy {
    /// `maximumRedeliveries`. A negative value means no limit.
    pub limit: Option<i64>,
    pub first_delay: Duration,
    pub exponential: Option<bool>,
    pub multiplier: f64,
    pub max_delay: Duration,
    pub respects_retry_after: Option<bool>,
    pub jitters: Option<bool>,
    pub jitter_share: f64,
    pub pattern: Option<DelayPattern>,
    pub while_stopping: bool,
    pub detaches: Option<bool>,
    pub log: Logging,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Logging {
    /// `Off` if attempts are not logged.
    pub attempts: Level,
    pub attempt_interval: u32,
    pub attempt_causes: Option<bool>,
    /// `Off` if exhausted messages are not logged.
    pub exhausted: Level,
    pub causes: bool,
    pub handled: Option<bool>,
    pub continued: Option<bool>,
    pub new_exception: bool,
    pub history: Option<bool>,
    pub body: Option<bool>,
}

/// What is known when an attempt has failed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FailedAttempt {
    /// Failed attempts so far, this one included.
    pub failures: u32,
    pub previous_delay: Duration,
    /// The answer of `retryWhile`, if there is one.
    pub retry_while: Option<bool>,
    /// The message's own `CamelRedeliveryDelay`.
    pub own_delay: Option<Duration>,
    /// A random number from -1 to 1.
    pub random: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Next {
    RedeliverAfter(Duration),
    Exhausted,
}

impl Policy {
    /// The policy in `redeliveryPolicy` or behind `redeliveryPolicyRef`, if either is given.
    pub fn of_owner(owner: PlanContext<'_>) -> Option<Self> {
        match (owner.child("redeliveryPolicy"), owner.referenced("redeliveryPolicyRef", &POLICY_PROFILE)) {
            (Some(_), Some(_)) => owner.refuse(
                "redeliveryPolicyRef",
                Problem::invalid("give `redeliveryPolicy` or `redeliveryPolicyRef`, not both"),
            ),
            (Some(inline), None) => Some(Self::plan(inline)),
            // A shared policy is complete, and inherits nothing.
            (None, Some(shared)) => Some(Self::plan(shared).over(&Self::all_off())),
            (None, None) => None,
        }
    }

    pub fn standard(parent: PlanContext<'_>) -> Self {
        Self::plan(parent.at(&crate::model::Element::empty(&POLICY)))
    }

    fn plan(cx: PlanContext<'_>) -> Self {
        let level = |switch, level| if cx.get(switch) { cx.get(level) } else { Level::Off };
        let jitter_share = cx.get("collisionAvoidanceFactor");
        if !(0.0..=1.0).contains(&jitter_share) {
            cx.error("collisionAvoidanceFactor", Problem::invalid("expected a share from 0 to 1"));
        }
        Self {
            limit: cx.get::<bool>("disableRedelivery").then_some(0).or(cx.given("maximumRedeliveries")),
            first_delay: cx.get("redeliveryDelay"),
            exponential: cx.given("useExponentialBackOff"),
            multiplier: cx.get("backOffMultiplier"),
            max_delay: cx.get("maximumRedeliveryDelay"),
            respects_retry_after: cx.given("respectRetryAfter"),
            jitters: cx.given("useCollisionAvoidance"),
            jitter_share,
            pattern: cx.given("delayPattern"),
            while_stopping: cx.get("allowRedeliveryWhileStopping"),
            detaches: cx.given("asyncDelayedRedelivery"),
            log: Logging {
                attempts: level("logRetryAttempted", "retryAttemptedLogLevel"),
                attempt_interval: cx.get("retryAttemptedLogInterval"),
                attempt_causes: cx.given("logRetryStackTrace"),
                exhausted: level("logExhausted", "retriesExhaustedLogLevel"),
                causes: cx.get("logStackTrace"),
                handled: cx.given("logHandled"),
                continued: cx.given("logContinued"),
                new_exception: cx.get("logNewException"),
                history: cx.given("logExhaustedMessageHistory"),
                body: cx.given("logExhaustedMessageBody"),
            },
        }
    }

    fn all_off() -> Self {
        let off = Some(false);
        let log = Logging {
            attempt_causes: off,
            handled: off,
            continued: off,
            history: off,
            body: off,
            ..Logging::default()
        };
        Self {
            limit: Some(0),
            exponential: off,
            respects_retry_after: off,
            jitters: off,
            detaches: off,
            pattern: Some(DelayPattern::default()),
            log,
            ..Self::default()
        }
    }

    /// This policy, with its unset fields taken from `parent`.
    pub fn over(&self, parent: &Self) -> Self {
        Self {
            limit: self.limit.or(parent.limit),
            exponential: self.exponential.or(parent.exponential),
            respects_retry_after: self.respects_retry_after.or(parent.respects_retry_after),
            jitters: self.jitters.or(parent.jitters),
            detaches: self.detaches.or(parent.detaches),
            pattern: self.pattern.clone().or_else(|| parent.pattern.clone()),
            log: Logging {
                attempt_causes: self.log.attempt_causes.or(parent.log.attempt_causes),
                handled: self.log.handled.or(parent.log.handled),
                continued: self.log.continued.or(parent.log.continued),
                history: self.log.history.or(parent.log.history),
                body: self.log.body.or(parent.log.body),
                ..self.log
            },
            ..*self
        }
    }

    pub fn limit(&self) -> i64 {
        self.limit.unwrap_or(0)
    }

    pub fn after_failure(&self, attempt: FailedAttempt) -> Next {
        let within_limit = self.limit() < 0 || i64::from(attempt.failures) <= self.limit();
        if !attempt.retry_while.unwrap_or(within_limit) {
            return Next::Exhausted;
        }
        Next::RedeliverAfter(attempt.own_delay.unwrap_or_else(|| self.delay(attempt)).min(LONGEST_WAIT))
    }

    /// The wait before a retry whose own delay is `delay`, given what the failed response asks for. It is not what the
    /// next delay grows from.
    pub fn respecting(&self, asked: Option<Duration>, delay: Duration) -> Duration {
        let longest = if self.max_delay.is_zero() { LONGEST_WAIT } else { self.max_delay.min(LONGEST_WAIT) };
        delay.max(asked.unwrap_or_default().min(longest))
    }

    /// Each delay is computed from the previous one, so a clause that is chosen midway continues from that delay.
    fn delay(&self, attempt: FailedAttempt) -> Duration {
        if let Some(DelayPattern(stages)) = self.pattern.as_ref().filter(|pattern| !pattern.0.is_empty()) {
            let reached = stages.iter().take_while(|(from, _)| *from <= attempt.failures);
            return reached.last().map_or(Duration::ZERO, |(_, delay)| *delay);
        }
        let mut millis = match attempt.previous_delay.as_millis() as u64 as f64 {
            0.0 => self.first_delay.as_millis() as u64 as f64,
            previous if self.exponential == Some(true) && self.multiplier > 1.0 => {
                (previous * self.multiplier).round()
            }
            previous => previous,
        }
        .min(LONGEST_WAIT.as_millis() as f64);
        if self.jitters == Some(true) {
            millis += (millis * self.jitter_share * attempt.random).trunc();
        }
        let delay = Duration::from_millis(millis as u64);
        if self.max_delay.is_zero() { delay } else { delay.min(self.max_delay) }
    }
}

/// `delayPattern`: pairs of a retry's number and the delay that applies from that retry on.
#[derive(Clone, Debug, Default)]
pub(super) struct DelayPattern(Arc<[(u32, Duration)]>);

impl FromText for DelayPattern {
    fn from_text(text: &str) -> Result<Self, Problem> {
        let stages = text.split(';').filter(|stage| !stage.trim().is_empty()).map(|stage| {
            let (from, delay) = stage.split_once(':').ok_or_else(|| {
                Problem::invalid(format!("expected retry:delay, such as 5:1000, found `{stage}`"))
            })?;
            Ok((u32::from_text(from)?, Duration::from_text(delay)?))
        });
        stages.collect::<Result<_, _>>().map(Self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The delays before the first `retries` retries.
    fn waits(policy: &Policy, random: f64, retries: u32) -> Vec<Duration> {
        let mut attempt = FailedAttempt { random, ..FailedAttempt::default() };
        let next = |failures| {
            let Next::RedeliverAfter(delay) = policy.after_failure(FailedAttempt { failures, ..attempt })
            else {
                return None;
            };
            attempt.previous_delay = delay;
            Some(delay)
        };
        (1..=retries).map_while(next).collect()
    }

    fn exponential(first: u64, multiplier: f64, max_delay: u64) -> Policy {
        let (first_delay, max_delay) = (Duration::from_millis(first), Duration::from_millis(max_delay));
        Policy {
            limit: Some(-1),
            first_delay,
            exponential: Some(true),
            multiplier,
            max_delay,
            ..Policy::default()
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn back_off_never_falls_overflows_or_passes_its_ceiling(
            first in any::<u64>(), shift in 0..64, multiplier in prop_oneof![0.0..10.0, Just(f64::MAX)], max_delay in 0..200_000u64,
        ) {
            let policy = exponential(first >> shift, multiplier, max_delay);
            let waits = waits(&policy, 0.0, 300);
            prop_assert_eq!(waits.len(), 300);
            prop_assert!(waits.is_sorted());
            let longest = if max_delay == 0 { LONGEST_WAIT } else { policy.max_delay };
            prop_assert!(waits[299] <= longest);
            let last = FailedAttempt { failures: u32::MAX, previous_delay: Duration::MAX, ..FailedAttempt::default() };
            prop_assert!(matches!(policy.after_failure(last), Next::RedeliverAfter(delay) if delay <= LONGEST_WAIT));
        }

        #[test]
        fn doubling_gives_powers_of_two_up_to_the_limit(first in 1..1000u64, limit in 0..20u32) {
            let policy = Policy { limit: Some(limit.into()), ..exponential(first, 2.0, 0) };
            let expected = Vec::from_iter((0..limit).map(|retry| Duration::from_millis(first << retry)));
            prop_assert_eq!(waits(&policy, 0.0, 100), expected);
        }

        #[test]
        fn jitter_stays_within_its_share(first in 1..1_000_000u64, share in 0.0..=1.0, random in -1.0..=1.0) {
            let policy = Policy { jitters: Some(true), jitter_share: share, ..exponential(first, 2.0, 0) };
            let moved = waits(&policy, random, 1)[0].as_millis() as f64 - first as f64;
            prop_assert!(moved.abs() <= first as f64 * share);
            prop_assert!((moved - first as f64 * share * random).abs() < 1.0);
        }
    }
}
