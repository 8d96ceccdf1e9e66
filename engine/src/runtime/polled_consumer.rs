//! The endpoints that `poll` and `pollEnrich` take messages from, and the consumers that run for them.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use tokio::time::{Instant, timeout_at};

use super::endpoint::{Consumer, ConsumerContext, Handover, Offer, Producer, STARTING};
use super::{Activity, ActivityGuard, Frame, RouteConsumer};
use crate::Exchange;
use crate::base::exchange::Settle;
use crate::base::receipt::ReceiptLink;

/// How long a connected broker has to deliver a message that it holds, even if the step's timeout is shorter.
const MIN_BROKER_WAIT: Duration = Duration::from_millis(100);
/// How long after its timeout a step still waits for the consumer to connect, or to finish a scan.
const MAX_OVERTIME: Duration = Duration::from_secs(10);
/// How often a step that waits looks at the consumer's connection, before and after its timeout.
const CHECK_INTERVALS: [Duration; 2] = [Duration::from_secs(1), Duration::from_millis(10)];

pub(crate) enum PollTarget {
    Consumer(RouteConsumer),
    Queue(Box<dyn PolledQueue>),
    /// An HTTP endpoint, which is called with an empty message.
    Request(Arc<dyn Producer>),
    /// Stands in for a source in a test. An empty reply means that there is no message.
    Stub(Arc<dyn Producer>),
}

/// A queue inside the engine.
pub(crate) trait PolledQueue: Send + Sync {
    /// Waits for a message, for the one that has the receipt `own`. Dropping the future loses no message.
    fn take<'a>(&'a self, own: Option<&'a ReceiptLink>) -> BoxFuture<'a, Taken>;
}

pub(crate) struct Taken {
    pub exchange: Exchange,
    /// `None` if no source waits for the result.
    pub settle: Option<Settle>,
    /// Through this, the source learns that the polling message waits in a group, and asks for it back.
    pub link: Option<ReceiptLink>,
    /// Whether the source delivers it again after a failure.
    pub is_durable: bool,
}

impl Taken {
    /// A message whose result no source waits for.
    pub fn unawaited(exchange: Exchange) -> Self {
        Self { exchange, settle: None, link: None, is_durable: false }
    }
}

/// A consumer that runs for a step. It is stopped when this is dropped, which waits for the messages that it gave.
pub(crate) struct PolledConsumer {
    context: ConsumerContext,
    handover: Arc<Handover>,
    activity: Arc<Activity>,
    /// Shared with the consumer's task, so that a stopping engine waits for its last acknowledgements.
    closing: Arc<OnceLock<ActivityGuard>>,
}

impl PolledConsumer {
    pub fn start(consumer: Arc<dyn Consumer>, at: Frame<'_>) -> Arc<Self> {
        let (handover, closing) = (Arc::<Handover>::default(), Arc::<OnceLock<_>>::default());
        let context = ConsumerContext::with_handover(at.context, at.route, Some(handover.clone()));
        let (running, watched, kept) = (consumer.run(context.clone()), context.clone(), closing.clone());
        tokio::spawn(async move {
            tokio::select! {
                ended = AssertUnwindSafe(running).catch_unwind() => if ended.is_err() {
                    watched.disconnected("an internal error ended the consumer; see the log");
                },
                () = follow_reloads(&watched) => {}
            }
            drop(kept);
        });
        Arc::new(Self { context, handover, activity: at.context.shared.activity.clone(), closing })
    }

    /// Waits for a message until `deadline`. It is an error if the source could not be asked by then. Meanwhile
    /// `report` gets the cause of an outage, and `None` after it.
    pub async fn take(
        self: &Arc<Self>,
        deadline: Option<Instant>,
        mut report: impl FnMut(Option<&str>),
    ) -> Result<Option<Taken>, String> {
        let (wait, mut connected_at) = (self.handover.begin_wait(), None);
        loop {
            let changed = self.handover.changed.notified();
            if let Some(offer) = wait.take() {
                return Ok(Some(self.taken(offer)));
            }
            let (now, outage) = (Instant::now(), self.context.disconnection());
            connected_at = connected_at.or(Some(now)).filter(|_| outage.is_none());
            let cause = outage.filter(|cause| cause != STARTING);
            report(cause.as_deref());
            let wake_at = match deadline {
                Some(deadline) if deadline <= now => {
                    let has_waited = || connected_at.is_some_and(|since| now >= since + MIN_BROKER_WAIT);
                    if let Some(cause) = cause {
                        return Err(cause);
                    } else if wait.has_had_scan().unwrap_or_else(has_waited) {
                        return Ok(None);
                    } else if now >= deadline + MAX_OVERTIME {
                        return Err(format!(
                            "it gave no answer {} s after the timeout",
                            MAX_OVERTIME.as_secs()
                        ));
                    }
                    now + CHECK_INTERVALS[1]
                }
                Some(deadline) => deadline.min(now + CHECK_INTERVALS[0]),
                None => now + CHECK_INTERVALS[0],
            };
            let _ = timeout_at(wake_at, changed).await;
        }
    }

    fn taken(self: &Arc<Self>, Offer { exchange, source }: Offer) -> Taken {
        let Some((result, link)) = source else { return Taken::unawaited(exchange) };
        let consumer = self.clone();
        let settle: Settle = Box::new(move |ended| {
            // A consumer that has lost its connection no longer listens.
            let _ = result.send(ended);
            consumer.handover.note_result();
        });
        Taken { exchange, settle: Some(settle), link: Some(link), is_durable: true }
    }
}

impl Drop for PolledConsumer {
    fn drop(&mut self) {
        let _ = self.closing.set(self.activity.begin());
        self.handover.close();
        self.context.stop();
    }
}

/// Moves `consumer` to each new plan, so that it does not keep an old one in memory. It never returns.
async fn follow_reloads(consumer: &ConsumerContext) {
    loop {
        let (context, route) = consumer.target();
        context.replaced.cancelled().await;
        let Some(next) = context.controller.upgrade().and_then(|controller| controller.context()) else {
            return std::future::pending().await;
        };
        consumer.retarget(&next, next.routes.iter().find(|it| it.id == route.id).unwrap_or(&next.caller));
    }
}
