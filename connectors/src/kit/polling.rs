//! The schedule and the loop of a consumer that polls, such as that of a folder or a table.

use std::collections::VecDeque;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::{Acknowledgement, BoxFuture, ConsumerContext, PendingAcknowledgement};
use sarban_engine::model::{Field, Kind};
use sarban_engine::options;
use tokio::time::{Instant, sleep_until};

use super::unless_stopping;

options! {
    /// Camel's options for when and how much to poll. Add [`Schedule::FIELDS`] to the consumer's shape.
    pub struct Schedule {
        initial_delay: Duration =
            Field::new("initialDelay", Kind::Duration, "The wait before the first poll.").default("1s"),
        delay: Duration =
            Field::new("delay", Kind::Duration, "The wait from the end of a poll to the next.").default("500ms"),
        greedy: bool = Field::flag("greedy", "Polls again at once after a poll in which a message went through."),
        repeat_count: i64 =
            Field::new("repeatCount", Kind::Integer, "How many polls in all; 0 is without end.").default("0"),
        max_messages_per_poll: i64 =
            Field::new("maxMessagesPerPoll", Kind::Integer, "The most messages in a poll; 0 is no limit.")
                .default("0"),
    }
}

/// Something that is polled for messages, such as a folder or a table.
///
/// An error marks the consumer as disconnected, and its text is shown in the Route's status. The session is
/// then dropped, and opened again after a backoff.
pub trait PollSource: Sync {
    /// The state that is kept between polls, such as a connection.
    type Session: Send;

    /// Connects to the source.
    fn open(&self) -> BoxFuture<'_, Result<Self::Session, String>>;

    /// Sends up to `max_messages` messages through the route, and returns whether any of them succeeded.
    ///
    /// It must call [`ConsumerContext::connected`] as soon as it has listed the available messages.
    fn poll<'a>(
        &'a self,
        session: &'a mut Self::Session,
        context: &'a ConsumerContext,
        max_messages: usize,
    ) -> BoxFuture<'a, Result<bool, String>>;
}

impl Schedule {
    /// Polls `source` until the consumer must stop or `repeatCount` is reached.
    ///
    /// A failed poll does not count, and is repeated as soon as the source can be opened again.
    pub async fn run(&self, source: &impl PollSource, context: &ConsumerContext) {
        let positive = |limit: i64| u64::try_from(limit).ok().filter(|limit| *limit > 0);
        let max_polls = positive(self.repeat_count).unwrap_or(u64::MAX);
        let max_messages = positive(self.max_messages_per_poll).map_or(usize::MAX, |limit| limit as usize);
        let next = Mutex::new((Instant::now() + self.initial_delay, max_polls));
        let session = || async {
            let Some(mut session) = unless_stopping(context, source.open()).await.transpose()? else {
                return Ok::<(), String>(());
            };
            // An overdue poll may be the one that failed. In that case, stay disconnected until it succeeds.
            if next.lock().0 > Instant::now() {
                context.connected();
            }
            loop {
                let (due, remaining) = *next.lock();
                if remaining == 0 || unless_stopping(context, sleep_until(due)).await.is_none() {
                    return Ok(());
                }
                let polls_again = source.poll(&mut session, context, max_messages).await? && self.greedy;
                *next.lock() =
                    (Instant::now() + if polls_again { Duration::ZERO } else { self.delay }, remaining - 1);
            }
        };
        context.reconnecting(session).await;
    }
}

/// The messages of one poll that have been through the route, and whose results have not been taken yet.
///
/// Results come out in the order in which the messages were added. Take them all before the poll ends, or the next
/// poll would find the same messages.
pub struct Unfinished<T>(VecDeque<(T, PendingAcknowledgement)>);

impl<T> Default for Unfinished<T> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<T> Unfinished<T> {
    /// Each may hold an open file or a whole body, so there are never more than this many.
    const MAX: usize = 100;

    /// Adds a message, with whatever the connector needs in order to acknowledge it.
    pub fn push(&mut self, message: T, pending: PendingAcknowledgement) {
        self.0.push_back((message, pending));
    }

    /// The oldest message with its result, if that is known. It waits only while 100 messages are unfinished.
    pub async fn next_ready(&mut self) -> Option<(T, Acknowledgement)> {
        if self.0.len() >= Self::MAX {
            return self.next().await;
        }
        let Poll::Ready(result) =
            Pin::new(&mut self.0.front_mut()?.1).poll(&mut Context::from_waker(Waker::noop()))
        else {
            return None;
        };
        self.0.pop_front().map(|(message, _)| (message, result))
    }

    /// Waits for the result of the oldest message.
    pub async fn next(&mut self) -> Option<(T, Acknowledgement)> {
        let (message, pending) = self.0.pop_front()?;
        Some((message, pending.await))
    }
}
