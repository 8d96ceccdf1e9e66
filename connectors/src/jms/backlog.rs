//! Asks Artemis how many messages a queue has. AMQP has no request for that, so other brokers cannot tell.

use std::sync::atomic::Ordering::Relaxed;

use fe2o3_amqp::types::messaging::{AmqpValue, ApplicationProperties, Body, Message, Properties};
use fe2o3_amqp::types::primitives::Value as Amqp;

use super::body::{self, Encoded};
use super::connection::Connection;
use super::destination::{Destination, DestinationKind};

const MANAGEMENT_ADDRESS: &str = "activemq.management";

pub(super) async fn count(connection: &Connection, queue: &Destination) -> Option<u64> {
    // It stays cleared unless an answer comes, so that a broker which refuses is asked only once.
    if queue.kind != DestinationKind::Queue || !connection.is_artemis.swap(false, Relaxed) {
        return None;
    }
    let mut replies = connection.reply_queue().await.ok()?;
    let reply_to = replies.source().as_ref()?.address.clone();
    // A fully qualified name is `ADDRESS::QUEUE`.
    let resource = format!("queue.{}", queue.name.rsplit("::").next()?);
    let question = ApplicationProperties::builder()
        .insert("_AMQ_ResourceName", resource)
        .insert("_AMQ_Attribute", "messageCount");
    let request = Message::builder()
        .properties(Properties { reply_to, ..Properties::default() })
        .application_properties(question.build())
        .body(Body::Value(AmqpValue(Amqp::String("[]".into()))))
        .build();
    let management = Destination { kind: DestinationKind::Queue, name: MANAGEMENT_ADDRESS.into() };
    connection.send(&management, request).await.ok()?;
    let (delivery, reply) = replies.recv::<Body<Encoded>>().await.ok()?.into_parts();
    replies.accept(delivery).await.ok()?;
    connection.keep_reply_queue(replies);
    // The answer is a JSON list of one number.
    let messages = body::read(reply.body, true, None).to_text()?.trim_matches(['[', ']']).parse().ok()?;
    connection.is_artemis.store(true, Relaxed);
    Some(messages)
}
