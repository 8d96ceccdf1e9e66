//! The endpoints that one step polls. Their consumers start at the first poll, and outlive a reload.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;
use parking_lot::Mutex;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use crate::base::receipt::{Acknowledgement, Receipt, ReceiptLink, Request, RequestSignal};
use crate::runtime::endpoint::{ConsumerContext, EndpointUri, Producer};
use crate::runtime::{Frame, PollTarget, PolledConsumer, PolledQueue, StepState, Taken};
use crate::{Environment, Exception, Exchange, Message, Problem};

/// How long a message may still wait once its step has begun to stop, or a reload has replaced its route.
const STOP_GRACE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Sources {
    /// The least recently used is first.
    open: Mutex<IndexMap<EndpointUri, (Arc<Environment>, Source)>>,
    draining: Mutex<CancellationToken>,
}

#[derive(Clone)]
pub(super) enum Source {
    /// With the URI that the consumer was made for.
    Consumer(Arc<PolledConsumer>, Arc<EndpointUri>),
    Queue(Arc<dyn PolledQueue>),
    Request(Arc<dyn Producer>),
    Stub(Arc<dyn Producer>),
}

impl StepState for Sources {
    fn start(&self) {
        *self.draining.lock() = CancellationToken::new();
    }

    fn drain(&self) {
        self.draining.lock().cancel();
        self.open.lock().clear();
    }
}

impl Sources {
    /// The source of `uri`. Up to `capacity` stay open.
    pub fn open(&self, uri: &EndpointUri, capacity: usize, at: Frame<'_>) -> Result<Source, Problem> {
        let (environment, mut open) = (&at.route.environment, self.open.lock());
        let source = match open.shift_remove(uri) {
            Some((made_in, source)) if Arc::ptr_eq(&made_in, environment) => source,
            earlier => match (at.context.resolver.poll_target(uri, environment)?, earlier) {
                (PollTarget::Consumer(new), Some((made_in, Source::Consumer(running, made_for))))
                    if *made_for == new.uri && made_in.agrees_on(new.uri.scheme(), environment) =>
                {
                    Source::Consumer(running, made_for)
                }
                (PollTarget::Consumer(new), _) => {
                    Source::Consumer(PolledConsumer::start(new.consumer, at), Arc::new(new.uri))
                }
                (PollTarget::Queue(queue), _) => Source::Queue(queue.into()),
                (PollTarget::Request(producer), _) => Source::Request(producer),
                (PollTarget::Stub(producer), _) => Source::Stub(producer),
            },
        };
        if !self.draining.lock().is_cancelled() {
            open.insert(uri.clone(), (environment.clone(), source.clone()));
        }
        if open.len() > capacity {
            open.shift_remove_index(0);
        }
        Ok(source)
    }

    /// Makes the `source` of a polled message count it as grouped once the `polling` message is in an open group. That
    /// group is flushed when the source cannot go on without its message, or when another step takes this one's place.
    pub fn follow_into_groups(&self, mut source: Receipt, polling: ReceiptLink, at: Frame<'_>) {
        let (draining, stopping) = (self.draining.lock().clone(), at.context.shared.stopping.clone());
        let (sender, ended) = tokio::sync::oneshot::channel();
        polling.at_end(Box::new(move |_| _ = sender.send(())));
        tokio::spawn(async move {
            let follow = async {
                polling.parked().await;
                let signal = Arc::<RequestSignal>::default();
                source.park(&signal);
                let is_wanted_back = async {
                    while matches!(source.requested(), Request::None | Request::Withdraw) {
                        signal.raised().await;
                    }
                };
                draining.run_until_cancelled(is_wanted_back).await;
                // A stop has its own rules for open groups.
                if !stopping.is_cancelled() {
                    polling.request(Request::Flush);
                }
                std::future::pending().await
            };
            tokio::select! {
                biased;
                _ = ended => {}
                () = follow => {}
            }
            source.settle(Acknowledgement::Done);
        });
    }

    /// Resolves with an exception when the step has stopped, so that a waiting message fails. A message from a durable
    /// source goes back to that instead, also at a reload.
    pub async fn interruption(&self, exchange: &Exchange, at: Frame<'_>) -> Exception {
        let draining = self.draining.lock().clone();
        let Some(source) = exchange.recallable() else {
            draining.cancelled().await;
            tokio::time::sleep(STOP_GRACE).await;
            return Exception::new("java.util.concurrent.RejectedExecutionException", "the poll was stopped");
        };
        let interrupted = async {
            draining.run_until_cancelled(at.context.replaced.cancelled()).await;
            tokio::time::sleep(STOP_GRACE).await;
        };
        source.recall_after(interrupted).await
    }
}

impl Source {
    /// Waits for one message. No `timeout` means without end.
    pub async fn take(
        &self,
        uri: &EndpointUri,
        timeout: Option<Duration>,
        exchange: &Exchange,
        at: Frame<'_>,
    ) -> Result<Option<Taken>, Exception> {
        let failure = |text: String| Exception::new("org.apache.camel.CamelExchangeException", text);
        let (producer, is_stub) = match self {
            Self::Consumer(consumer, _) => {
                let mut outage = Outage { uri, exchange, at, shown: None };
                let deadline = timeout.map(|timeout| Instant::now() + timeout);
                let taken = consumer.take(deadline, |cause| outage.report(cause)).await;
                // Only an address that the message has chosen can be that message's fault.
                return taken.map_err(|cause| {
                    failure(format!("cannot poll {}: {cause}", uri.shown_address()))
                        .with_outage(!uri.is_from_message())
                });
            }
            Self::Queue(queue) => return Ok(within(timeout, queue.take(exchange.receipt.as_ref())).await),
            Self::Request(producer) => (producer, false),
            Self::Stub(producer) => (producer, true),
        };
        let mut reply = Exchange::new(Message::default());
        // As in Camel, a request with a timeout of 0 has no limit of its own.
        let timeout = timeout.filter(|timeout| is_stub || !timeout.is_zero());
        let sent = match within(timeout, producer.send(&mut reply)).await {
            None if is_stub => return Ok(None),
            None => Err(Exception::new("java.net.SocketTimeoutException", "Read timed out")),
            Some(sent) => sent,
        };
        sent.map_err(|cause| failure(format!("cannot poll {}", uri.shown_address())).caused_by(cause))?;
        let is_empty = is_stub && reply.message == Message::default();
        Ok((!is_empty).then_some(Taken::unawaited(reply)))
    }
}

async fn within<T>(timeout: Option<Duration>, work: impl Future<Output = T>) -> Option<T> {
    match timeout {
        Some(timeout) => tokio::time::timeout(timeout, work).await.ok(),
        None => Some(work.await),
    }
}

/// Shows the consumer of a waiting message as blocked while the polled source is down.
struct Outage<'a> {
    uri: &'a EndpointUri,
    exchange: &'a Exchange,
    at: Frame<'a>,
    shown: Option<ConsumerContext>,
}

impl Outage<'_> {
    fn report(&mut self, cause: Option<&str>) {
        if cause.is_some() && self.shown.is_none() {
            let route_id = self.exchange.receipt.as_ref().map_or(&self.at.route.id, ReceiptLink::route_id);
            self.shown = self.at.context.controller.upgrade().and_then(|it| it.consumer(route_id));
        }
        if let Some(consumer) = &self.shown {
            consumer.blocked(format_args!("the poll of {}", self.uri.shown_address()), cause);
        }
    }
}

impl Drop for Outage<'_> {
    fn drop(&mut self) {
        self.report(None);
    }
}
