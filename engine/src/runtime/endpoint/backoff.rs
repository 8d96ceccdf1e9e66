//! The delays between attempts to reach a broker, or to process a message that has failed.

use std::time::Duration;

const FIRST: Duration = Duration::from_millis(100);
const LONGEST: Duration = Duration::from_secs(5);

/// A delay that doubles from 0.1 s to 5 s. Each is shortened by up to a fifth at random, so that replicas do not
/// retry in step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Backoff {
    last: Duration,
}

impl Backoff {
    /// The delay before the next attempt. Start again from [`Backoff::default`] after a success.
    pub fn next_wait(&mut self) -> Duration {
        self.last = (self.last * 2).clamp(FIRST, LONGEST);
        self.last.mul_f64(1.0 - fastrand::f64() / 5.0)
    }
}
