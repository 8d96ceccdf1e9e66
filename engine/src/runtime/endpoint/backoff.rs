//! The waits between tries to reach a broker, or to get a message past a failure.

use std::time::Duration;

const FIRST: Duration = Duration::from_millis(100);
const LONGEST: Duration = Duration::from_secs(5);

/// Doubles from 0.1 s to 5 s. Up to a fifth is taken off at random, so that replicas drift apart.
#[derive(Clone, Copy, Debug, Default)]
pub struct Backoff {
    last: Duration,
}

impl Backoff {
    pub fn next_wait(&mut self) -> Duration {
        self.last = (self.last * 2).clamp(FIRST, LONGEST);
        self.last.mul_f64(1.0 - fastrand::f64() / 5.0)
    }
}
