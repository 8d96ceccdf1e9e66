//! What a consumer asks the broker about its queues. Each question has a channel of its own, since a refusal closes it.

use lapin::options::{BasicConsumeOptions, BasicQosOptions, QueueDeclareOptions};
use lapin::protocol::constants::REPLY_SUCCESS;
use lapin::types::{AMQPValue, FieldTable, ShortString};

use super::connection::Connection;

/// How many messages the queues have that no consumer holds.
pub(super) async fn count(connection: &Connection, queues: &[ShortString]) -> Option<u64> {
    let (channel, mut messages) = (connection.channel().await.ok()?, 0);
    for queue in queues {
        let options = QueueDeclareOptions::default().passive();
        let declared = channel.queue_declare(queue.clone(), options, FieldTable::default()).await;
        messages += u64::from(declared.ok()?.message_count());
    }
    channel.close(REPLY_SUCCESS, "".into()).await.ok()?;
    Some(messages)
}

/// Whether all are classic queues, which put a returned message back in its place and do not count that.
///
/// AMQP has no request for a queue's type. But the broker names the type when it refuses a consumer for an argument that
/// only streams take, and that needs no further permission.
pub(super) async fn are_classic(connection: &Connection, queues: &[ShortString]) -> bool {
    for queue in queues {
        let Ok(channel) = connection.channel().await else { return false };
        let mut arguments = FieldTable::default();
        arguments.insert("x-stream-offset".into(), AMQPValue::LongString("next".into()));
        let consumed = async {
            channel.basic_qos(1, BasicQosOptions::default()).await?;
            channel.basic_consume(queue.clone(), "".into(), BasicConsumeOptions::default(), arguments).await
        };
        if !consumed.await.is_err_and(|refusal| refusal.to_string().contains("type rabbit_classic_queue")) {
            return false;
        }
    }
    true
}
