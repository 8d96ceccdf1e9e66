//! Sends the messages of a test: as a caller that waits for each, or as a durable source.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Mutex;
use tokio::task::JoinHandle;

use super::stubs::Seen;
use super::suite::Delivery;
use crate::base::observer::Observer;
use crate::base::receipt::Acknowledgement;
use crate::runtime::endpoint::PendingAcknowledgement;
use crate::{Engine, Exception, Exchange, Message, Text};

enum Sent {
    Replied(Box<Exchange>),
    Durable(JoinHandle<(Exchange, PendingAcknowledgement)>),
}

/// Sends each message, waits for the work that they leave behind, and returns their replies.
pub(super) async fn send_all(
    engine: &Engine,
    deliveries: &[Delivery],
    observer: Option<Arc<dyn Observer>>,
) -> Vec<Seen> {
    // The messages of a partition queue up for its lock, in the order in which they were sent.
    let mut partitions = HashMap::<(Text, u32), Arc<Mutex<()>>>::new();
    let mut sent = Vec::new();
    for delivery in deliveries {
        if !delivery.after.is_zero() {
            tokio::time::sleep(delivery.after).await;
        }
        let mut exchange =
            Exchange::new(Message { body: delivery.body.clone(), headers: delivery.headers.clone() });
        exchange.pattern = delivery.pattern;
        observer.iter().for_each(|observer| exchange.observers.add(observer.clone()));
        match delivery.partition.map(|partition| (partition, engine.route_consuming(&delivery.to.text))) {
            Some((partition, Some(route_id))) => {
                let partition = partitions.entry((route_id.clone(), partition)).or_default().clone();
                let engine = engine.clone();
                sent.push(Sent::Durable(tokio::spawn(async move {
                    let _turn = partition.lock().await;
                    let pending = engine.send_durably(&route_id, &mut exchange).await;
                    (exchange, pending)
                })));
                continue;
            }
            Some((_, None)) => {
                let message = format!("no route consumes {}", delivery.to.text);
                exchange.exception = Some(Exception::new("java.lang.IllegalArgumentException", message));
            }
            None => engine.send(&delivery.to.text, &mut exchange).await,
        }
        sent.push(Sent::Replied(Box::new(exchange)));
    }
    let mut ended = Vec::new();
    for message in sent {
        ended.push(match message {
            Sent::Replied(exchange) => (*exchange, None),
            Sent::Durable(task) => match task.await {
                Ok((exchange, pending)) => (exchange, Some(pending)),
                Err(error) => std::panic::resume_unwind(error.into_panic()),
            },
        });
    }
    engine.redriven().await;
    let mut replies = Vec::new();
    for (mut exchange, pending) in ended {
        if let Some(pending) = pending {
            acknowledge(pending, &mut exchange).await;
        }
        replies.push(Seen::reply(&exchange));
    }
    replies
}

/// Puts on `exchange` what its source is told, once the engine is idle. A message that still waits then, in a group
/// that nothing completes, is abandoned.
pub(crate) async fn acknowledge(pending: PendingAcknowledgement, exchange: &mut Exchange) {
    let result = tokio::time::timeout(Duration::from_millis(1), pending).await;
    let _ = result.unwrap_or(Acknowledgement::Abandoned).apply_to(exchange);
}
