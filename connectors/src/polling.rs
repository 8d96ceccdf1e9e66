//! When a consumer that polls, such as a folder's or a table's, looks for messages.

use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::Problem;
use sarban_engine::endpoint::{BoxFuture, ConsumerContext, Endpoint};
use sarban_engine::model::{Field, Kind};
use tokio::time::{Instant, sleep_until};

pub(crate) const OPTIONS: &[Field] = &[
    Field::new("initialDelay", Kind::Duration, "The wait before the first poll.").default("1s"),
    Field::new("delay", Kind::Duration, "The wait from the end of a poll to the next.").default("500ms"),
    Field::flag("greedy", "Polls again at once after a poll in which a message went through."),
    Field::new("repeatCount", Kind::Integer, "How many polls in all; 0 is without end.").default("0"),
    Field::new("maxMessagesPerPoll", Kind::Integer, "The most messages in a poll; 0 is no limit.")
        .default("0"),
];

/// What is polled. An error is the cause that status shows until the next poll goes well.
pub(crate) trait Source: Sync {
    type Session: Send;

    fn open(&self) -> BoxFuture<'_, Result<Self::Session, String>>;

    /// Takes up to `most` messages through the route, and tells whether any went through. It calls
    /// [`ConsumerContext::connected`] as soon as it knows what there is to take.
    fn poll<'a>(
        &'a self,
        session: &'a mut Self::Session,
        inlet: &'a ConsumerContext,
        most: usize,
    ) -> BoxFuture<'a, Result<bool, String>>;
}

pub(crate) struct Schedule {
    initial_delay: Duration,
    delay: Duration,
    greedy: bool,
    polls: u64,
    most_messages: usize,
}

impl Schedule {
    pub(crate) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let limit = |option| Ok(u64::try_from(endpoint.get::<i64>(option)?).ok().filter(|limit| *limit > 0));
        Ok(Self {
            initial_delay: endpoint.get("initialDelay")?,
            delay: endpoint.get("delay")?,
            greedy: endpoint.get("greedy")?,
            polls: limit("repeatCount")?.unwrap_or(u64::MAX),
            most_messages: limit("maxMessagesPerPoll")?.map_or(usize::MAX, |limit| limit as usize),
        })
    }

    /// A poll that fails is not counted, and is made again as soon as the source is back.
    pub(crate) async fn run(&self, source: &impl Source, inlet: &ConsumerContext) {
        let next = Mutex::new((Instant::now() + self.initial_delay, self.polls));
        let session = || async {
            let Some(mut session) = unless_stopping(inlet, source.open()).await.transpose()? else {
                return Ok::<(), String>(());
            };
            // If a poll is overdue it may be the one that failed, so only its success tells.
            if next.lock().0 > Instant::now() {
                inlet.connected();
            }
            loop {
                let (due, left) = *next.lock();
                if left == 0 || unless_stopping(inlet, sleep_until(due)).await.is_none() {
                    return Ok(());
                }
                let hurries = source.poll(&mut session, inlet, self.most_messages).await? && self.greedy;
                *next.lock() = (Instant::now() + if hurries { Duration::ZERO } else { self.delay }, left - 1);
            }
        };
        inlet.reconnecting(session).await;
    }
}

/// Gives up on `work` when the consumer must stop.
pub(crate) async fn unless_stopping<T>(inlet: &ConsumerContext, work: impl Future<Output = T>) -> Option<T> {
    tokio::select! {
        biased;
        () = inlet.stopping() => None,
        done = work => Some(done),
    }
}
