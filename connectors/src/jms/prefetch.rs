//! Releases the messages that a link has fetched ahead, and fetches again later. A release counts as no delivery, and
//! the link stays attached, so it keeps its message groups.

use std::time::Duration;

use fe2o3_amqp::Receiver;
use fe2o3_amqp::link::RecvError;
use fe2o3_amqp::link::delivery::DeliveryInfo;
use fe2o3_amqp::link::receiver::CreditMode;
use fe2o3_amqp::types::messaging::Body;
use futures_util::FutureExt as _;
use tokio::task::unconstrained;
use tokio::time::timeout;

use super::body::Encoded;

/// After this long without a message, the broker is taken to have no more.
const QUIET_TIME: Duration = Duration::from_millis(100);

pub(super) async fn release(receiver: &mut Receiver) -> Result<(), String> {
    receiver.set_credit_mode(CreditMode::Manual);
    // The library refuses to read a message without credit, so they are read before that is withdrawn.
    let mut fetched = Vec::new();
    while receiver.credit() > 0
        && let Ok(delivery) = timeout(QUIET_TIME, next(receiver)).await
    {
        fetched.push(delivery?);
    }
    receiver.set_credit(0).await.map_err(|error| error.to_string())?;
    // Some brokers put each one at the head of the queue.
    for delivery in fetched.into_iter().rev() {
        receiver.release(delivery).await.map_err(|error| error.to_string())?;
    }
    Ok(())
}

pub(super) async fn resume(receiver: &mut Receiver, prefetch: u16) -> Result<(), String> {
    // A message that was on its way when the credit was withdrawn would come before the released ones.
    for _ in 0..prefetch {
        receiver.set_credit(1).await.map_err(|error| error.to_string())?;
        let Some(late) = unconstrained(next(receiver)).now_or_never() else { break };
        receiver.release(late?).await.map_err(|error| error.to_string())?;
    }
    receiver.set_credit_mode(CreditMode::Auto(prefetch.into()));
    receiver.set_credit(prefetch.into()).await.map_err(|error| error.to_string())
}

async fn next(receiver: &mut Receiver) -> Result<DeliveryInfo, String> {
    match receiver.recv::<Body<Encoded>>().await {
        Ok(delivery) => Ok(delivery.into_parts().0),
        Err(RecvError::MessageDecode(damaged)) => Ok(damaged.info),
        Err(error) => Err(error.to_string()),
    }
}
