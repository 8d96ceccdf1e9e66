//! Sends a message as a durable source does, for route tests and `explain`, in which no such consumer runs.

use super::Engine;
use crate::runtime::endpoint::{EndpointUri, PendingAcknowledgement};
use crate::{Exchange, Text};

impl Engine {
    /// The id of the route that consumes `uri`. A started route is preferred.
    pub(crate) fn route_consuming(&self, uri: &str) -> Option<Text> {
        let (context, uri) = (self.controller.context()?, EndpointUri::parse(uri).ok()?);
        let names = [uri.to_string(), uri.address()];
        let routes = names.iter().flat_map(|name| context.consumers_of(name));
        routes.min_by_key(|route| !route.is_started()).map(|route| route.id.clone())
    }

    /// Waits until the route takes messages, and runs it for one that its source keeps until it is acknowledged.
    pub(crate) async fn send_durably(
        &self,
        route_id: &str,
        exchange: &mut Exchange,
    ) -> PendingAcknowledgement {
        loop {
            let started = self.controller.shared.route_started.notified();
            let Some(consumer) = self.controller.stand_in_consumer(route_id) else {
                started.await;
                continue;
            };
            let admission = tokio::select! {
                biased;
                () = consumer.stopping() => continue,
                admission = consumer.admit() => admission,
            };
            return admission.submit(exchange).await;
        }
    }
}
