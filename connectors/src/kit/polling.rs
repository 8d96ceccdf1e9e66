//! The schedule and the loop of a consumer that polls, such as that of a folder or a table.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use parking_lot::Mutex;
use sarban_engine::endpoint::{
    Acknowledgement, BoxFuture, ConsumerContext, NoEffect, PendingAcknowledgement,
};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exchange, Text, Value, options};
use tokio::time::{Instant, sleep_until, timeout_at};

use super::scheduler::{self, Scheduler};
use super::unless_stopping;

options! {
    /// Camel's options for when and how much to poll. Add [`Schedule::FIELDS`] to the consumer's shape.
    pub struct Schedule {
        initial_delay: Duration =
            Field::new("initialDelay", Kind::Duration, "The wait before the first poll.").default("1s"),
        delay: Duration =
            Field::new("delay", Kind::Duration, "The wait from the end of a poll to the next.").default("500ms"),
        // `Scheduler` also reads the next three.
        scheduler: Scheduler = scheduler::SCHEDULER,
        _cron: Option<Text> = scheduler::CRON,
        _zone: Option<Text> = scheduler::ZONE,
        _bean: Option<Text> = scheduler::BEAN,
        _trigger: NoEffect = scheduler::TRIGGER,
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

    /// Whether a poll makes one message of all that it finds, such as a list of rows.
    fn makes_one_message(&self) -> bool {
        false
    }

    /// For a source that keeps [`Unfinished`] messages in its session from one poll to the next. It acknowledges them
    /// as they end, and returns when none is left or at the `deadline`.
    fn acknowledge_until<'a>(
        &'a self,
        _session: &'a mut Self::Session,
        _context: &'a ConsumerContext,
        _deadline: Option<Instant>,
    ) -> BoxFuture<'a, Result<(), String>> {
        Box::pin(async { Ok(()) })
    }
}

impl Schedule {
    /// All of [`Self::FIELDS`] but the last, for a consumer whose `maxMessagesPerPoll` has another default.
    pub(crate) const TIMING_FIELDS: &'static [Field] = Self::FIELDS.split_at(Self::FIELDS.len() - 1).0;

    /// Polls `source` until the consumer must stop or `repeatCount` is reached.
    ///
    /// A failed poll does not count, and is repeated as soon as the source can be opened again. If a `poll` or a
    /// `pollEnrich` step runs the consumer, the source is polled only while that step waits.
    pub async fn run(&self, source: &impl PollSource, context: &ConsumerContext) {
        let positive = |limit: i64| u64::try_from(limit).ok().filter(|limit| *limit > 0);
        let max_polls = positive(self.repeat_count).unwrap_or(u64::MAX);
        let max_messages = positive(self.max_messages_per_poll).map_or(usize::MAX, |limit| limit as usize);
        if context.is_polled() {
            let max_messages = if source.makes_one_message() { max_messages } else { 1 };
            return context.reconnecting(|| self.serve_step(source, context, max_messages)).await;
        }
        let due_after = |delay: Duration| self.scheduler.next().unwrap_or_else(|| Instant::now() + delay);
        let next = Mutex::new((due_after(self.initial_delay), max_polls));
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
                source.acknowledge_until(&mut session, context, Some(due)).await?;
                if remaining == 0 || unless_stopping(context, sleep_until(due)).await.is_none() {
                    return source.acknowledge_until(&mut session, context, None).await;
                }
                let polls_again = source.poll(&mut session, context, max_messages).await? && self.greedy;
                *next.lock() =
                    (if polls_again { Instant::now() } else { due_after(self.delay) }, remaining - 1);
            }
        };
        context.reconnecting(session).await;
    }

    async fn serve_step(
        &self,
        source: &impl PollSource,
        context: &ConsumerContext,
        max_messages: usize,
    ) -> Result<(), String> {
        let Some(mut session) = unless_stopping(context, source.open()).await.transpose()? else {
            return Ok(());
        };
        while let Some(scan) = unless_stopping(context, context.next_scan(self.delay)).await {
            source.acknowledge_until(&mut session, context, Some(Instant::now())).await?;
            if let Some(scan) = scan {
                source.poll(&mut session, context, max_messages).await?;
                scan.finish();
            }
        }
        source.acknowledge_until(&mut session, context, None).await
    }
}

/// Sets Camel's properties for the message at `index` among the `size` messages of a poll.
pub(crate) fn set_batch_properties(exchange: &mut Exchange, index: usize, size: usize) {
    exchange.set_property("CamelBatchIndex", Value::integer(index as i64));
    exchange.set_property("CamelBatchSize", Value::integer(size as i64));
    exchange.set_property("CamelBatchComplete", index + 1 == size);
}

/// The messages that have been through the route, and whose results have not been taken yet.
///
/// They are still at the source. So either take all results before the poll ends, or have the next poll pass over
/// [these messages](Self::messages).
pub struct Unfinished<T>(Vec<(T, PendingAcknowledgement)>);

impl<T> Default for Unfinished<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Unfinished<T> {
    /// Each may hold an open file or a whole body, so there are never more than this many.
    const MAX: usize = 100;
    /// The same, counting those that wait in open groups of `aggregate` too.
    const MAX_WITH_GROUPED: usize = 500;

    /// Adds a message, with whatever the connector needs in order to acknowledge it.
    pub fn push(&mut self, message: T, pending: PendingAcknowledgement) {
        self.0.push((message, pending));
    }

    /// The messages, oldest first.
    pub fn messages(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(|(message, _)| message)
    }

    /// The messages that wait in open groups.
    #[cfg(feature = "sqs")]
    pub(crate) fn grouped(&self) -> impl Iterator<Item = &(T, PendingAcknowledgement)> {
        self.0.iter().filter(|(_, pending)| pending.is_grouped())
    }

    /// A message that has ended, with its result. It waits only while 100 messages are unfinished, or 500 if some are
    /// in open groups.
    pub async fn next_ready(&mut self) -> Option<(T, Acknowledgement)> {
        if self.0.len() >= Self::MAX_WITH_GROUPED {
            return self.next(None).await;
        }
        // Nothing wakes this when a copy joins a group, so it looks again from time to time.
        while self.0.len() >= Self::MAX
            && self.0.iter().filter(|(_, it)| !it.is_grouped()).count() >= Self::MAX
        {
            if let Some(ended) = self.next(Some(Instant::now() + Duration::from_millis(20))).await {
                return Some(ended);
            }
        }
        self.take_ended(&mut Context::from_waker(Waker::noop()))
    }

    /// Waits for a message to end. `None` if no message is left, or if none has ended by the `deadline`.
    ///
    /// Without a deadline no further message can come, so the groups of the oldest one are
    /// [flushed](PendingAcknowledgement::flush_groups).
    pub async fn next(&mut self, deadline: Option<Instant>) -> Option<(T, Acknowledgement)> {
        let (_, oldest) = self.0.first()?;
        if deadline.is_none() {
            oldest.flush_groups();
        }
        let ended = std::future::poll_fn(|task| self.take_ended(task).map_or(Poll::Pending, Poll::Ready));
        match deadline {
            Some(deadline) => timeout_at(deadline, ended).await.ok(),
            None => Some(ended.await),
        }
    }

    fn take_ended(&mut self, task: &mut Context<'_>) -> Option<(T, Acknowledgement)> {
        let (position, result) = self.0.iter_mut().enumerate().find_map(|(position, (_, pending))| {
            match Pin::new(pending).poll(task) {
                Poll::Ready(result) => Some((position, result)),
                Poll::Pending => None,
            }
        })?;
        Some((self.0.remove(position).0, result))
    }
}
