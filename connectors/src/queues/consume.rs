//! Takes messages from a broker, runs the route, and only then tells the broker how it went.
//!
//! An endpoint has one connection. On it each of its concurrent consumers has a [`Subscription`] and
//! handles one message at a time, so the broker's order and its message groups are kept.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::try_join_all;
use sarban_engine::endpoint::{Backoff, BoxFuture, Consumer, ConsumerContext, Endpoint, Origin, Outcome};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Exception, Exchange, Message, Pattern, Problem, Text};
use tokio::sync::Semaphore;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::{Connection, PATIENCE, bounded, charset};

pub(crate) const OPTIONS: &[Field] = &[
    Field::new("concurrentConsumers", Kind::Integer, "How many messages are handled at once, up to 1000.")
        .default("1"),
    Field::new("maxConcurrentConsumers", Kind::Integer, "If greater, that many run from the start."),
    Field::new("prefetchCount", Kind::Integer, "How many messages each consumer holds at most.")
        .default("20"),
    Field::flag("disableReplyTo", "Sends no reply to a message that asks for one."),
];

/// How much a consuming endpoint takes on.
pub(crate) struct Appetite {
    pub consumers: usize,
    pub prefetch: u16,
    pub replies: bool,
}

impl Appetite {
    pub(crate) fn of(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        let count = |name| bounded::<usize>(endpoint, name, 1..=1000);
        Ok(Self {
            consumers: count("concurrentConsumers")?.max(count("maxConcurrentConsumers")?).unwrap_or(1),
            prefetch: bounded(endpoint, "prefetchCount", 1..=65535)?.unwrap_or(1),
            replies: !endpoint.get::<bool>("disableReplyTo")?,
        })
    }
}

/// What the broker is told about a message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Settlement {
    /// It may forget the message.
    Accept,
    /// The delivery failed, and its own rules for that apply.
    Fail,
    /// It must deliver the message again.
    Release,
}

/// What is done about a failure that no error handler took.
pub(crate) struct OnFailure {
    /// How often the whole route is run for one delivery, and the wait in between.
    pub attempts: u32,
    pub delay: Duration,
    pub then: Settlement,
    /// Whether `then` also holds for a [counted](Delivery::is_counted) message, which may be lost by it.
    pub may_use_up_deliveries: bool,
}

pub(crate) struct Delivery {
    pub message: Message,
    /// The name that came with the body.
    pub charset: Option<Text>,
    /// For the failure record.
    pub source: Text,
    pub wants_reply: bool,
    /// Whether the broker counts even a release, and drops the message after too many.
    pub is_counted: bool,
}

/// A connection with its subscriptions.
type Subscribed<S> = (Arc<<S as Source>::Connection>, Vec<<S as Source>::Subscription>);

/// What one `from` consumes.
pub(crate) trait Source: Send + Sync + 'static {
    type Connection: Connection;
    type Subscription: Subscription;

    /// Opens a connection, and on it one subscription for each concurrent consumer.
    fn subscribe(&self) -> impl Future<Output = Result<Subscribed<Self>, Exception>> + Send;
}

pub(crate) trait Subscription: Send + 'static {
    /// What it takes to answer and to settle a delivery.
    type Receipt: Send + Sync;

    fn next(&mut self) -> impl Future<Output = Result<(Delivery, Self::Receipt), Exception>> + Send;

    fn reply(
        &mut self,
        receipt: &Self::Receipt,
        exchange: &Exchange,
    ) -> impl Future<Output = Result<(), Exception>> + Send;

    fn settle(
        &mut self,
        receipt: Self::Receipt,
        settlement: Settlement,
    ) -> impl Future<Output = Result<(), Exception>> + Send;

    /// Returns when the broker has every settlement.
    fn close(self) -> impl Future<Output = ()> + Send;
}

pub(crate) struct Listener<S> {
    pub source: S,
    /// The endpoint, for status.
    pub name: String,
    pub consumers: usize,
    pub on_failure: OnFailure,
}

impl<S: Source> Consumer for Listener<S> {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(async move {
            let turns = Arc::new(Semaphore::new(self.consumers));
            let run = Run { listener: &*self, inlet, turns, abandoned: CancellationToken::new() };
            let _abandon_on_drop = run.abandoned.clone().drop_guard();
            run.inlet.reconnecting(|| run.session()).await;
            let _all_done = run.turns.acquire_many(self.consumers as u32).await;
        })
    }
}

struct Run<'a, S> {
    listener: &'a Listener<S>,
    inlet: ConsumerContext,
    /// A message whose connection is lost still finishes its route. It keeps its turn meanwhile, so
    /// that its redelivery does not run beside it.
    turns: Arc<Semaphore>,
    abandoned: CancellationToken,
}

impl<S: Source> Run<'_, S> {
    async fn session(&self) -> Result<(), Text> {
        let cause = |exception: Exception| exception.message().cloned().unwrap_or_default();
        let Some(subscribed) = self.unless_stopping(self.listener.source.subscribe()).await else {
            return Ok(());
        };
        let (connection, subscriptions) = subscribed.map_err(cause)?;
        self.inlet.connected();
        let consumers =
            try_join_all(subscriptions.into_iter().enumerate().map(|(index, it)| self.consume(index, it)));
        let ended = tokio::select! {
            ended = consumers => ended.map(drop),
            exception = connection.lost() => Err(exception),
        };
        let _ = timeout(PATIENCE, connection.close()).await;
        ended.map_err(cause)
    }

    async fn consume(&self, index: usize, mut subscription: S::Subscription) -> Result<(), Exception> {
        let mut backoff = Backoff::default();
        while let Some(next) = self.unless_stopping(subscription.next()).await {
            let (delivery, receipt) = next?;
            let settlement = loop {
                let (settlement, exchange) = self.handle(&delivery).await;
                let Some(exchange) = exchange else { break settlement };
                if settlement == Settlement::Release {
                    self.pause(index, &exchange, backoff.next_wait()).await;
                    if self.holds(&delivery, &exchange) {
                        continue;
                    }
                } else {
                    backoff = Backoff::default();
                }
                if delivery.wants_reply && settlement == Settlement::Accept && exchange.exception.is_none() {
                    self.reply(&mut subscription, &receipt, &exchange).await;
                }
                break settlement;
            };
            subscription.settle(receipt, settlement).await?;
        }
        let _ = timeout(PATIENCE, subscription.close()).await;
        Ok(())
    }

    /// Whether to run the route again here, because a release would bring the message closer to its loss.
    fn holds(&self, delivery: &Delivery, failed: &Exchange) -> bool {
        delivery.is_counted
            && (failed.dead_letter_failed() || !self.listener.on_failure.may_use_up_deliveries)
    }

    /// Gives the last attempt's exchange too, unless a stop came first.
    async fn handle(&self, delivery: &Delivery) -> (Settlement, Option<Exchange>) {
        let OnFailure { attempts, delay, then, .. } = self.listener.on_failure;
        let mut attempt = 1;
        loop {
            let Some((outcome, exchange)) = self.attempt(delivery).await else {
                return (Settlement::Release, None);
            };
            if outcome == Outcome::Done {
                return (Settlement::Accept, Some(exchange));
            }
            // Neither an outage of the dead letter endpoint nor a stop is the message's fault.
            if exchange.dead_letter_failed() || self.unless_stopping(async {}).await.is_none() {
                return (Settlement::Release, Some(exchange));
            }
            if attempt >= attempts {
                return (then, Some(exchange));
            }
            self.unless_stopping(tokio::time::sleep(delay)).await;
            attempt += 1;
        }
    }

    async fn attempt(&self, delivery: &Delivery) -> Option<(Outcome, Exchange)> {
        let room = async { (self.turns.clone().acquire_owned().await, self.inlet.admit().await) };
        let (turn, admission) = self.unless_stopping(room).await?;
        let mut exchange = Exchange::new(delivery.message.clone());
        exchange.pattern = if delivery.wants_reply { Pattern::InOut } else { Pattern::InOnly };
        charset::note(&mut exchange, delivery.charset.as_deref());
        exchange.set_source(delivery.source.clone());
        let drops = self.listener.on_failure.then == Settlement::Accept;
        let origin = if drops { Origin::Transient } else { Origin::Durable };
        let route = self.abandoned.clone().run_until_cancelled_owned(async move {
            let _turn = turn;
            (admission.process(&mut exchange, origin).await, exchange)
        });
        tokio::spawn(route).await.ok()?
    }

    /// The route has done its work, so a requester that has left is no reason to do it again.
    async fn reply(
        &self,
        subscription: &mut S::Subscription,
        receipt: &<S::Subscription as Subscription>::Receipt,
        exchange: &Exchange,
    ) {
        let cause = match timeout(PATIENCE, subscription.reply(receipt, exchange)).await {
            Ok(Ok(())) => return,
            Ok(Err(exception)) => exception.to_string(),
            Err(_) => "the broker did not confirm it".into(),
        };
        let route = exchange.from_route_id().map_or("", Text::as_str);
        tracing::warn!(route, exchange = %exchange.id(), "the reply was not sent: {}", cause.escape_debug());
    }

    /// A released message comes back at once, so without this it would spin.
    async fn pause(&self, index: usize, exchange: &Exchange, wait: Duration) {
        struct Shown<'a>(&'a ConsumerContext, String);
        impl Drop for Shown<'_> {
            fn drop(&mut self) {
                self.0.blocked(&self.1, None);
            }
        }
        let shown = Shown(&self.inlet, format!("{}, consumer {}", self.listener.name, index + 1));
        let reason = exchange.exception.as_ref().map_or("marked for rollback".into(), Exception::to_string);
        self.inlet.blocked(&shown.1, Some(&reason));
        self.unless_stopping(tokio::time::sleep(wait)).await;
    }

    async fn unless_stopping<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        tokio::select! {
            biased;
            () = self.inlet.stopping() => None,
            done = work => Some(done),
        }
    }
}
