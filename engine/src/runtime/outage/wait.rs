//! How a message waits for an endpoint: it holds its consumer, and goes back to its source at a stop or a reload.

use crate::Exchange;
use crate::runtime::Frame;
use crate::runtime::endpoint::{ConsumerContext, OutageHold};

pub(super) struct Waiting {
    /// The consumer that received the message, unless it has been told to stop.
    consumer: Option<ConsumerContext>,
    _hold: Option<OutageHold>,
}

impl Waiting {
    pub fn begin(exchange: &Exchange, at: Frame<'_>, holds_consumer: bool) -> Self {
        let consumer = || at.context.controller.upgrade()?.consumer(exchange.recallable()?.route_id());
        let consumer = consumer();
        let hold = consumer.as_ref().filter(|_| holds_consumer).map(ConsumerContext::hold_for_outage);
        Self { consumer, _hold: hold }
    }

    /// Runs `wait`, unless the message must go back to its source first. In that case it never returns.
    pub async fn unless_recalled<T>(
        &self,
        wait: impl Future<Output = T>,
        exchange: &Exchange,
        at: Frame<'_>,
    ) -> T {
        let Some(source) = exchange.recallable() else { return wait.await };
        let consumer_stops = async {
            let receiving = at.context.routes.iter().find(|route| route.id == *source.route_id());
            match &self.consumer {
                Some(consumer) => consumer.stopping().await,
                None if receiving.is_some_and(|route| !route.state.get().is_running()) => {}
                // A test runs its routes without their consumers.
                None => std::future::pending().await,
            }
        };
        let interrupted = async {
            tokio::select! {
                () = consumer_stops => {}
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
