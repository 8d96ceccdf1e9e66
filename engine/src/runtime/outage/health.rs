//! What the calls of one endpoint say about it: whether it is down, and when it may be called next.
//!
//! Nothing here waits or reads a clock, so each rule can be tested alone.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use tokio::time::Instant;

/// The wait before the first probe. It doubles with each probe, up to `probeInterval`.
const FIRST_PROBE_DELAY: Duration = Duration::from_millis(250);
/// A probe that takes longer no longer holds up the next one.
const LONGEST_PROBE: Duration = Duration::from_secs(60);
/// How long a pause lasts with no message left to probe, so that it outlives a reload or a rebalance.
const UNATTENDED_PAUSE: Duration = Duration::from_secs(5);
/// After a pause, calls begin this far apart. The gap halves every [`RAMP_UP_STEP`], until [`RAMP_UP`] is over.
const FIRST_GAP: Duration = Duration::from_millis(100);
const RAMP_UP_STEP: Duration = Duration::from_millis(500);
const RAMP_UP: Duration = Duration::from_secs(5);
/// How far a ramp-up may fall behind and then catch up, since a timer cannot wait for less than 1 ms.
const TIMER_SLACK: Duration = Duration::from_millis(2);
/// So many successes of other messages, with no other failure among them, show that a failure is a message's own.
const CONVINCING_SUCCESSES: u32 = 5;
/// So many failures of one message while the endpoint is up, over at least `probeInterval`, show that too.
const CONVINCING_FAILURES: u32 = 3;

/// The durations of `pauseOnOutage`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    pub probe_interval: Duration,
    pub give_up_after: Duration,
}

#[derive(Default)]
pub(super) struct Health {
    /// Whether a message has begun to fail since the last success.
    is_down: bool,
    /// How many messages have begun to fail. The success of a call that began before the last of them did says nothing
    /// about the present.
    pub generation: u64,
    /// The counters of the failing messages for which a success counts now.
    success_counters: Vec<Arc<AtomicU32>>,
    last_give_up: Option<Instant>,
    phase: Phase,
}

#[derive(Default)]
enum Phase {
    #[default]
    Open,
    Paused {
        next_probe: Instant,
        delay: Duration,
        probe_interval: Duration,
    },
    RampingUp {
        began: Instant,
        next_call: Instant,
    },
}

/// The failures of one message at one endpoint.
#[derive(Default)]
pub(super) struct Failures {
    has_begun: bool,
    /// The successes of other messages since this one failed at an endpoint that was up.
    successes: Arc<AtomicU32>,
    /// The generation in which `successes` is counted.
    counted_in: Option<u64>,
    /// Whether `successes` was convincing before the last attempt began. An attempt that began earlier may have
    /// failed because of an outage that has ended since.
    was_convincing: bool,
    lone: Option<LoneFailures>,
    waiting_since: Option<Instant>,
    own_delay: Duration,
}

/// A message's repeated failures while the endpoint counts as up.
#[derive(Clone, Copy)]
struct LoneFailures {
    generation: u64,
    since: Instant,
    count: u32,
}

/// What becomes of a message that has used up its redeliveries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Decision {
    /// It waits that long, and then for its turn to call the endpoint.
    RetryAfter(Duration),
    OwnFailure,
    GiveUp,
}

impl Failures {
    pub fn begin_attempt(&mut self) {
        self.was_convincing = self.is_convincing();
    }

    fn is_convincing(&self) -> bool {
        self.successes.load(Relaxed) >= CONVINCING_SUCCESSES
    }
}

impl Health {
    pub fn is_paused(&self) -> bool {
        matches!(self.phase, Phase::Paused { .. })
    }

    /// Whether nothing here needs to be kept, given that no message fails or waits.
    pub fn is_over(&self, now: Instant) -> bool {
        match self.phase {
            Phase::Open => true,
            Phase::Paused { next_probe, .. } => now >= next_probe + UNATTENDED_PAUSE,
            Phase::RampingUp { began, .. } => now >= began + RAMP_UP,
        }
    }

    pub fn note_failure(&mut self, failures: &mut Failures, now: Instant) {
        let was_up = !self.is_down;
        if !std::mem::replace(&mut failures.has_begun, true) {
            self.is_down = true;
            self.generation += 1;
            self.success_counters.clear();
        } else if was_up {
            let first = LoneFailures { generation: self.generation, since: now, count: 0 };
            let lone = failures.lone.filter(|it| it.generation == self.generation).unwrap_or(first);
            failures.lone = Some(LoneFailures { count: lone.count + 1, ..lone });
        }
        if was_up && failures.counted_in != Some(self.generation) && !failures.is_convincing() {
            failures.successes.store(0, Relaxed);
            failures.counted_in = Some(self.generation);
            self.success_counters.push(failures.successes.clone());
        }
    }

    /// Notes the success of a call that began in `generation`. Returns whether that ends a pause.
    pub fn note_success(&mut self, generation: u64, is_probe: bool, now: Instant) -> bool {
        if generation != self.generation && !is_probe {
            return false;
        }
        (self.is_down, self.last_give_up) = (false, None);
        self.success_counters.retain(|counter| counter.fetch_add(1, Relaxed) + 1 < CONVINCING_SUCCESSES);
        let was_paused = self.is_paused();
        if was_paused {
            self.phase = Phase::RampingUp { began: now, next_call: now + FIRST_GAP };
        }
        was_paused
    }

    /// Decides on a message whose last failure has been noted. It begins a pause if the endpoint is down.
    pub fn decide(&mut self, failures: &mut Failures, timing: Timing, now: Instant) -> Decision {
        let Timing { probe_interval, give_up_after } = timing;
        let fails_alone = failures.lone.is_some_and(|lone| {
            lone.generation == self.generation
                && lone.count >= CONVINCING_FAILURES
                && now >= lone.since + probe_interval
        });
        if failures.was_convincing || fails_alone {
            // The endpoint was never down, so there is no reason to spare it.
            if matches!(self.phase, Phase::RampingUp { .. }) {
                self.phase = Phase::Open;
            }
            return Decision::OwnFailure;
        }
        let waiting_since = *failures.waiting_since.get_or_insert(now);
        if now >= self.last_give_up.map_or(waiting_since, |last| last.max(waiting_since)) + give_up_after {
            self.last_give_up = Some(now);
            if let Phase::Paused { next_probe, .. } = &mut self.phase {
                *next_probe = now;
            }
            return Decision::GiveUp;
        }
        if !self.is_down {
            failures.own_delay = longer(failures.own_delay, probe_interval);
            return Decision::RetryAfter(failures.own_delay);
        }
        if !self.is_paused() {
            let delay = longer(Duration::ZERO, probe_interval);
            self.phase = Phase::Paused { next_probe: now + delay, delay, probe_interval };
        }
        Decision::RetryAfter(Duration::ZERO)
    }

    /// Begins a call, and returns whether it is a probe. The error is the time before which no call may begin.
    pub fn begin_call(&mut self, now: Instant) -> Result<bool, Instant> {
        match &mut self.phase {
            Phase::Paused { next_probe, .. } if now < *next_probe => Err(*next_probe),
            Phase::Paused { next_probe, .. } => {
                *next_probe = now + LONGEST_PROBE;
                Ok(true)
            }
            Phase::RampingUp { began, next_call } if now < *began + RAMP_UP => {
                if now < *next_call {
                    return Err(*next_call);
                }
                let gap = FIRST_GAP / 2_u32.pow((now - *began).div_duration_f32(RAMP_UP_STEP) as u32);
                *next_call = if now > *next_call + TIMER_SLACK { now } else { *next_call } + gap;
                Ok(false)
            }
            Phase::Open | Phase::RampingUp { .. } => Ok(false),
        }
    }

    /// Schedules the next probe, unless this one has ended the pause.
    pub fn end_probe(&mut self, began: Instant) {
        if let Phase::Paused { next_probe, delay, probe_interval } = &mut self.phase {
            *delay = longer(*delay, *probe_interval);
            *next_probe = began + *delay;
        }
    }
}

fn longer(delay: Duration, probe_interval: Duration) -> Duration {
    (delay * 2).max(FIRST_PROBE_DELAY).min(probe_interval)
}
