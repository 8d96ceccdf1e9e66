//! The state machine of one breaker: closed, open or half open. The caller passes in the time, and nothing here
//! waits.

use std::collections::VecDeque;
use std::time::{Duration, SystemTime};

use tokio::time::Instant;

use crate::status::BreakerState;

/// When a breaker opens and closes.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rules {
    pub window: Window,
    /// The rates are evaluated only once the window has this many calls.
    pub min_calls: u32,
    /// The percentage of failed calls that opens the breaker.
    pub failure_rate: f64,
    /// The percentage of slow calls that opens the breaker, and the duration above which a call is slow.
    pub slow: Option<(f64, Duration)>,
    pub open_for: Duration,
    pub trial_calls: u32,
    /// Whether a single failed trial call reopens the breaker. Otherwise the rates of all trial calls decide.
    pub strict_trials: bool,
    /// Whether an open breaker becomes half open as soon as its wait is over. Otherwise the next call triggers that.
    pub half_opens_automatically: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Window {
    Calls(u32),
    Seconds(u32),
}

#[derive(Clone, Copy, Default)]
struct CallCounts {
    calls: u32,
    failed: u32,
    slow: u32,
}

/// Permission for one call. The call's result is ignored if the breaker has changed state since.
#[derive(Clone, Copy)]
pub(super) struct Permit {
    /// The circuit's generation when the permit was given.
    generation: u64,
}

pub(super) struct Circuit {
    state: BreakerState,
    /// Increases with each change of state.
    generation: u64,
    entered: Instant,
    pub since: SystemTime,
    /// The sliding window: one numbered bucket for each call, or for each second that had calls.
    buckets: VecDeque<(u64, CallCounts)>,
    sum: CallCounts,
    trials_begun: u32,
    /// Whether it opened with no failed call, because calls were slow.
    pub is_open_for_slowness: bool,
}

impl Circuit {
    pub fn new(now: Instant) -> Self {
        Self::entering(BreakerState::Closed, 0, now)
    }

    fn entering(state: BreakerState, generation: u64, now: Instant) -> Self {
        Self {
            state,
            generation,
            entered: now,
            since: SystemTime::now(),
            buckets: VecDeque::new(),
            sum: CallCounts::default(),
            trials_begun: 0,
            is_open_for_slowness: false,
        }
    }

    fn enter(&mut self, state: BreakerState, now: Instant) {
        *self = Self::entering(state, self.generation + 1, now);
    }

    pub fn state(&mut self, rules: &Rules, now: Instant) -> BreakerState {
        if rules.half_opens_automatically {
            self.half_open_if_due(rules, now);
        }
        self.state
    }

    fn half_open_if_due(&mut self, rules: &Rules, now: Instant) {
        if self.state == BreakerState::Open && now - self.entered >= rules.open_for {
            self.enter(BreakerState::HalfOpen, now);
        }
    }

    pub fn admit(&mut self, rules: &Rules, now: Instant) -> Option<Permit> {
        self.half_open_if_due(rules, now);
        match self.state {
            BreakerState::Closed => {}
            BreakerState::HalfOpen if self.trials_begun < rules.trial_calls => self.trials_begun += 1,
            _ => return None,
        }
        Some(Permit { generation: self.generation })
    }

    /// Returns a permit without recording a result. In the half-open state this frees a trial call.
    pub fn release(&mut self, permit: Permit) {
        if permit.generation == self.generation {
            self.trials_begun = self.trials_begun.saturating_sub(1);
        }
    }

    pub fn record(&mut self, rules: &Rules, permit: Permit, failed: bool, took: Duration, now: Instant) {
        if permit.generation != self.generation {
            return;
        }
        let on_trial = self.state == BreakerState::HalfOpen;
        let window = if on_trial { Window::Calls(rules.trial_calls) } else { rules.window };
        let slow = rules.slow.is_some_and(|(_, threshold)| took > threshold);
        self.add(window, CallCounts { calls: 1, failed: failed.into(), slow: slow.into() }, now);
        let enough = match window {
            Window::Calls(size) if on_trial && rules.strict_trials => failed || self.sum.calls >= size,
            Window::Calls(size) => self.sum.calls >= size.min(rules.min_calls),
            Window::Seconds(_) => self.sum.calls >= rules.min_calls,
        };
        let reaches = |count: u32, rate: f64| f64::from(count) * 100.0 >= rate * f64::from(self.sum.calls);
        let is_bad = reaches(self.sum.failed, rules.failure_rate)
            || rules.slow.is_some_and(|(rate, _)| reaches(self.sum.slow, rate))
            || (on_trial && rules.strict_trials && failed);
        if enough && is_bad {
            let has_failed_calls = self.sum.failed > 0;
            self.enter(BreakerState::Open, now);
            self.is_open_for_slowness = !has_failed_calls;
        } else if enough && on_trial {
            self.enter(BreakerState::Closed, now);
        }
    }

    fn add(&mut self, window: Window, call: CallCounts, now: Instant) {
        let (number, size) = match window {
            Window::Calls(size) => (self.buckets.back().map_or(0, |(last, _)| last + 1), size),
            Window::Seconds(size) => ((now - self.entered).as_secs(), size),
        };
        while let Some((_, old)) = self.buckets.pop_front_if(|(old, _)| *old + u64::from(size) <= number) {
            self.sum = self.sum.with(old, u32::saturating_sub);
        }
        match self.buckets.back_mut().filter(|(last, _)| *last == number) {
            Some((_, bucket)) => *bucket = bucket.with(call, u32::saturating_add),
            None => self.buckets.push_back((number, call)),
        }
        self.sum = self.sum.with(call, u32::saturating_add);
    }
}

impl CallCounts {
    fn with(self, other: Self, combine: fn(u32, u32) -> u32) -> Self {
        Self {
            calls: combine(self.calls, other.calls),
            failed: combine(self.failed, other.failed),
            slow: combine(self.slow, other.slow),
        }
    }
}
