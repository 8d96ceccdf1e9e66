//! Receives messages from a broker, runs the route, and only then settles each message.
//!
//! An endpoint has one connection. Each of its concurrent consumers has a [`Subscription`] on that connection
//! and handles one message at a time, which preserves the broker's order and its message groups.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::try_join_all;
use sarban_engine::endpoint::{Backoff, BoxFuture, Consumer, ConsumerContext, Origin, Outcome};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Exchange, Pattern, Text, options};
use tokio::sync::Semaphore;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::{BROKER_TIMEOUT, Connection, Delivery, QueueSource, Settlement, Subscription};
use crate::content_type::set_charset_if_bytes;
use crate::kit::unless_stopping;
use crate::option_types::Bounded;

options! {
    /// The options that queue consumers share. Add [`Self::FIELDS`] to the consumer's shape.
    pub struct ConsumerOptions {
        concurrent_consumers: Bounded<usize, 1, 1000> =
            Field::new("concurrentConsumers", Kind::Integer, "How many messages are handled at once, up to 1000.")
                .default("1"),
        max_concurrent_consumers: Bounded<usize, 1, 1000> =
            Field::new("maxConcurrentConsumers", Kind::Integer, "If greater, that many run from the start."),
        prefetch_count: Bounded<u16, 1, 65535> =
            Field::new("prefetchCount", Kind::Integer, "How many messages each consumer holds at most.")
                .default("20"),
        disable_reply_to: bool = Field::flag("disableReplyTo", "Sends no reply to a message that asks for one."),
    }
}

impl ConsumerOptions {
    /// How many subscriptions to open.
    pub fn consumers(&self) -> usize {
        self.concurrent_consumers.0.max(self.max_concurrent_consumers.0).unwrap_or(1)
    }

    /// How many unsettled messages the broker may send to each subscription.
    pub fn prefetch(&self) -> u16 {
        self.prefetch_count.0.unwrap_or(1)
    }

    /// Whether to reply to a message that asks for a reply.
    pub fn replies(&self) -> bool {
        !self.disable_reply_to
    }
}

/// What to do when the route fails and no error handler handles the failure.
#[non_exhaustive]
pub struct FailurePolicy {
    /// How many times the whole route is run for one delivery.
    pub attempts: u32,
    /// The wait between those attempts.
    pub delay: Duration,
    /// What the broker is told after the last attempt.
    pub settlement: Settlement,
    /// Whether a message with a [delivery limit](Delivery::has_delivery_limit) may be released, at the risk
    /// that the broker drops it. If false, the consumer keeps the message and runs the route again.
    pub may_use_up_deliveries: bool,
}

impl FailurePolicy {
    /// Creates a policy that settles a delivery with `settlement` after one failed attempt.
    pub fn new(settlement: Settlement) -> Self {
        Self { attempts: 1, delay: Duration::ZERO, settlement, may_use_up_deliveries: true }
    }
}

/// A [`Consumer`] that runs the route for each delivery, and then settles the delivery with the broker.
///
/// It also sends replies, reconnects with a backoff, and reports the connection's state in the Route's status.
pub struct QueueConsumer<S> {
    source: S,
    name: String,
    consumers: usize,
    on_failure: FailurePolicy,
}

impl<S: QueueSource> QueueConsumer<S> {
    /// Creates a consumer of `source`, which must open `consumers` subscriptions.
    ///
    /// `name` identifies the queue in the Route's status.
    pub fn new(name: impl Into<String>, source: S, consumers: usize, on_failure: FailurePolicy) -> Self {
        Self { source, name: name.into(), consumers, on_failure }
    }
}

impl<S: QueueSource> Consumer for QueueConsumer<S> {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move {
            let slots = Arc::new(Semaphore::new(self.consumers));
            let run =
                RunningConsumer { consumer: &*self, context, slots, abandoned: CancellationToken::new() };
            let _abandon_on_drop = run.abandoned.clone().drop_guard();
            run.context.reconnecting(|| run.session()).await;
            let _all_done = run.slots.acquire_many(self.consumers as u32).await;
        })
    }
}

struct RunningConsumer<'a, S> {
    consumer: &'a QueueConsumer<S>,
    context: ConsumerContext,
    /// One permit for each concurrent consumer. A message whose connection is lost still finishes its route,
    /// and keeps its permit until then, so that its redelivery does not run at the same time.
    slots: Arc<Semaphore>,
    abandoned: CancellationToken,
}

impl<S: QueueSource> RunningConsumer<'_, S> {
    async fn session(&self) -> Result<(), Text> {
        let cause = |exception: Exception| exception.message().cloned().unwrap_or_default();
        let Some(subscribed) = unless_stopping(&self.context, self.consumer.source.subscribe()).await else {
            return Ok(());
        };
        let (connection, subscriptions) = subscribed.map_err(cause)?;
        self.context.connected();
        let consumers =
            try_join_all(subscriptions.into_iter().enumerate().map(|(index, it)| self.consume(index, it)));
        let ended = tokio::select! {
            ended = consumers => ended.map(drop),
            exception = connection.lost() => Err(exception),
        };
        let _ = timeout(BROKER_TIMEOUT, connection.close()).await;
        ended.map_err(cause)
    }

    async fn consume(&self, index: usize, mut subscription: S::Subscription) -> Result<(), Exception> {
        let mut backoff = Backoff::default();
        while let Some(next) = unless_stopping(&self.context, subscription.next()).await {
            let (delivery, tag) = next?;
            let settlement = loop {
                let (settlement, exchange) = self.handle(&delivery).await;
                let Some(exchange) = exchange else { break settlement };
                if settlement == Settlement::Release {
                    self.back_off(index, &exchange, backoff.next_wait()).await;
                    if self.retries_locally(&delivery, &exchange) {
                        continue;
                    }
                } else {
                    backoff = Backoff::default();
                }
                if delivery.wants_reply && settlement == Settlement::Accept && exchange.exception.is_none() {
                    self.reply(&mut subscription, &tag, &exchange).await;
                }
                break settlement;
            };
            subscription.settle(tag, settlement).await?;
        }
        let _ = timeout(BROKER_TIMEOUT, subscription.close()).await;
        Ok(())
    }

    /// Whether to run the route again without releasing the message, because a release would count against
    /// its delivery limit.
    fn retries_locally(&self, delivery: &Delivery, failed: &Exchange) -> bool {
        delivery.has_delivery_limit
            && (failed.dead_letter_failed() || !self.consumer.on_failure.may_use_up_deliveries)
    }

    /// Runs the route until it succeeds or the attempts are used up. The exchange is that of the last
    /// attempt, or `None` if the consumer was stopped before an attempt.
    async fn handle(&self, delivery: &Delivery) -> (Settlement, Option<Exchange>) {
        let FailurePolicy { attempts, delay, settlement, .. } = self.consumer.on_failure;
        let mut attempt = 1;
        loop {
            let Some((outcome, exchange)) = self.attempt(delivery).await else {
                return (Settlement::Release, None);
            };
            if outcome == Outcome::Done {
                return (Settlement::Accept, Some(exchange));
            }
            // Release the message: it is not to blame for a dead letter outage or for a stop.
            if exchange.dead_letter_failed() || unless_stopping(&self.context, async {}).await.is_none() {
                return (Settlement::Release, Some(exchange));
            }
            if attempt >= attempts {
                return (settlement, Some(exchange));
            }
            unless_stopping(&self.context, tokio::time::sleep(delay)).await;
            attempt += 1;
        }
    }

    async fn attempt(&self, delivery: &Delivery) -> Option<(Outcome, Exchange)> {
        let admit = async { (self.slots.clone().acquire_owned().await, self.context.admit().await) };
        let (slot, admission) = unless_stopping(&self.context, admit).await?;
        let mut exchange = Exchange::new(delivery.message.clone());
        exchange.pattern = if delivery.wants_reply { Pattern::InOut } else { Pattern::InOnly };
        set_charset_if_bytes(&mut exchange, delivery.charset.as_deref());
        exchange.set_source(delivery.source.clone());
        let drops = self.consumer.on_failure.settlement == Settlement::Accept;
        let origin = if drops { Origin::Transient } else { Origin::Durable };
        let route = self.abandoned.clone().run_until_cancelled_owned(async move {
            let _slot = slot;
            (admission.process(&mut exchange, origin).await, exchange)
        });
        tokio::spawn(route).await.ok()?
    }

    /// Sends the reply. A failure is only logged: the route has succeeded, and must not run again because the
    /// requester has left.
    async fn reply(
        &self,
        subscription: &mut S::Subscription,
        tag: &<S::Subscription as Subscription>::Tag,
        exchange: &Exchange,
    ) {
        let cause = match timeout(BROKER_TIMEOUT, subscription.reply(tag, exchange)).await {
            Ok(Ok(())) => return,
            Ok(Err(exception)) => exception.to_string(),
            Err(_) => "the broker did not confirm it".into(),
        };
        let route = exchange.from_route_id().map_or("", Text::as_str);
        tracing::warn!(route, exchange = %exchange.id(), "the reply was not sent: {}", cause.escape_debug());
    }

    /// Waits before a release, and reports the consumer as blocked meanwhile. The broker redelivers a
    /// released message at once, so the consumer would otherwise spin.
    async fn back_off(&self, index: usize, exchange: &Exchange, wait: Duration) {
        struct BlockedGuard<'a>(&'a ConsumerContext, String);
        impl Drop for BlockedGuard<'_> {
            fn drop(&mut self) {
                self.0.blocked(&self.1, None);
            }
        }
        let guard = BlockedGuard(&self.context, format!("{}, consumer {}", self.consumer.name, index + 1));
        let reason = exchange.exception.as_ref().map_or("marked for rollback".into(), Exception::to_string);
        self.context.blocked(&guard.1, Some(&reason));
        unless_stopping(&self.context, tokio::time::sleep(wait)).await;
    }
}
