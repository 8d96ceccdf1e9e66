//! When a consumer counts the messages that wait at its source.

use std::pin::pin;
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::ConsumerContext;
use sarban_engine::status::Backlog;
use tokio::time::{Instant, sleep_until, timeout};

const FIRST_DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_secs(5);
/// The wait after a count is this many times as long as the count took, up to [`LONGEST_INTERVAL`].
const REST_FACTOR: u32 = 20;
/// It is also the wait after a count that has failed.
const LONGEST_INTERVAL: Duration = Duration::from_secs(60);
const TIME_LIMIT: Duration = Duration::from_secs(10);

/// Reports the backlog of a source that all replicas share. It asks for a count every 5 s, and less often if counting
/// is slow or fails.
pub struct BacklogMeter {
    due: Mutex<Instant>,
}

impl Default for BacklogMeter {
    fn default() -> Self {
        Self { due: Mutex::new(Instant::now() + FIRST_DELAY) }
    }
}

impl BacklogMeter {
    /// Reports a count that cost nothing, as when a poll has seen every message. It puts off the next count.
    pub fn set(&self, context: &ConsumerContext, messages: usize) {
        context.set_backlog(Some(Backlog::shared(messages as u64)));
        self.put_off();
    }

    /// Makes the next count due in 5 s.
    pub fn put_off(&self) {
        *self.due.lock() = Instant::now() + INTERVAL;
    }

    /// Resolves when the next count is due. It never does for a consumer that a step polls.
    pub async fn due(&self, context: &ConsumerContext) {
        if context.is_polled() {
            std::future::pending::<()>().await;
        }
        loop {
            let due = *self.due.lock();
            if due <= Instant::now() {
                return;
            }
            sleep_until(due).await;
        }
    }

    /// Reports the result of `count`, which is `None` if it has failed.
    pub async fn measure(&self, context: &ConsumerContext, count: impl Future<Output = Option<u64>>) {
        let began = Instant::now();
        let messages = count.await;
        context.set_backlog(messages.map(Backlog::shared));
        let rest = messages.map_or(LONGEST_INTERVAL, |_| began.elapsed() * REST_FACTOR);
        *self.due.lock() = Instant::now() + rest.clamp(INTERVAL, LONGEST_INTERVAL);
    }

    /// Runs `work`, and meanwhile `count` whenever that is due. A count that takes over 10 s has failed.
    pub async fn during<T, F: Future<Output = Option<u64>>>(
        &self,
        context: &ConsumerContext,
        mut count: impl FnMut() -> F,
        work: impl Future<Output = T>,
    ) -> T {
        let mut work = pin!(work);
        loop {
            tokio::select! {
                biased;
                output = &mut work => return output,
                () = self.due(context) => {}
            }
            let counting = timeout(TIME_LIMIT, count());
            let mut measuring = pin!(self.measure(context, async { counting.await.ok().flatten() }));
            tokio::select! {
                () = &mut measuring => {}
                output = &mut work => {
                    // Short polls would otherwise cut off every count.
                    super::unless_stopping(context, measuring).await;
                    return output;
                }
            }
        }
    }
}
