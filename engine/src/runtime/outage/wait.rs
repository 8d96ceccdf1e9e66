//! How a message waits for an endpoint: it holds its consumer, and goes back to its source at a stop or a reload.

use std::collections::BTreeSet;

use futures_util::StreamExt as _;
use futures_util::stream::FuturesUnordered;

use crate::Exchange;
use crate::base::receipt::ReceiptLink;
use crate::runtime::endpoint::{ConsumerContext, OutageHold};
use crate::runtime::{Context, Frame};

pub(super) struct Waiting {
    /// The message itself, or the members of a group.
    received: Vec<ReceiptLink>,
    /// The consumers that received them, unless they have been told to stop.
    consumers: Vec<ConsumerContext>,
    /// Whether one of them has been told so.
    has_stopped: bool,
    _holds: Vec<OutageHold>,
}

impl Waiting {
    pub fn begin(exchange: &Exchange, at: Frame<'_>, holds_consumer: bool) -> Self {
        let received = exchange.recallable().map(ReceiptLink::received).unwrap_or_default();
        let (mut consumers, mut has_stopped) = (Vec::new(), false);
        for route_id in BTreeSet::from_iter(received.iter().map(ReceiptLink::route_id)) {
            match at.context.controller.upgrade().and_then(|it| it.consumer(route_id)) {
                Some(consumer) => consumers.push(consumer),
                // A test runs its routes without their consumers.
                None => {
                    has_stopped |=
                        at.context.routes.iter().any(|it| it.id == *route_id && !it.state.get().is_running());
                }
            }
        }
        let held = consumers.iter().filter(|_| holds_consumer);
        Self {
            _holds: held.map(ConsumerContext::hold_for_outage).collect(),
            received,
            consumers,
            has_stopped,
        }
    }

    /// Runs `wait`, unless the message must go back to its source first. In that case it never returns.
    pub async fn unless_recalled<T>(
        &self,
        wait: impl Future<Output = T>,
        exchange: &Exchange,
        at: Frame<'_>,
    ) -> T {
        let Some(source) = exchange.recallable() else { return wait.await };
        let interrupted = async {
            let mut stops = FuturesUnordered::new();
            for consumer in &self.consumers {
                stops.push(consumer.stopping());
            }
            let mut leaves = FuturesUnordered::new();
            for link in &self.received {
                leaves.push(link.left());
            }
            tokio::select! {
                () = async {}, if self.has_stopped => {}
                Some(()) = stops.next() => {}
                Some(()) = leaves.next() => {}
                () = at.context.replaced.cancelled() => {}
                () = at.context.shared.stopping.cancelled() => {}
            }
        };
        tokio::select! {
            biased;
            result = wait => result,
            never = source.recall_after(interrupted) => never,
        }
    }
}

/// Whether a consumer of this message is held by an outage, and would keep the message while it waits.
pub(crate) fn is_behind_outage(exchange: &Exchange, at: Frame<'_>) -> bool {
    exchange.can_wait_at_source()
        && Waiting::begin(exchange, at, false).consumers.iter().any(ConsumerContext::is_in_outage)
}

impl Context {
    /// Whether any route has `pauseOnOutage`.
    pub(crate) fn pauses_on_outage(&self) -> bool {
        self.routes.iter().any(|route| route.pauses_on_outage)
    }
}
