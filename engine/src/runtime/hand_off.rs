//! `threads`: a message goes on in a task of its own, and its consumer takes the next one.

use std::cell::Cell;
use std::future::poll_fn;
use std::task::Poll;

use futures_util::future::BoxFuture;

use super::{Context, Route, detach_retry};
use crate::Message;

/// The consumers that do not wait for such a message, as in Camel. `seda:` does not either.
const SCHEMES: [&str; 6] = ["file", "ftp", "ftps", "sftp", "aws2-s3", "minio"];

tokio::task_local! {
    static HANDED_OFF: Cell<Option<Message>>;
}

/// Whether the consumer of `route` must run its messages with [`run_until_handed_off`].
pub(crate) fn may_hand_off(context: &Context, route: &Route) -> bool {
    context.has_threads && route.from.split(':').next().is_some_and(|scheme| SCHEMES.contains(&scheme))
}

/// Lets the consumer go on, if it is one that does.
pub(crate) async fn hand_off(message: &Message) {
    let _ = HANDED_OFF.try_with(|slot| slot.set(Some(message.clone())));
    detach_retry();
    tokio::task::yield_now().await;
}

/// Returns the result of `work`. `Err` has the message if it was handed off first, and the caller must then go on
/// polling `work`.
pub(crate) async fn run_until_handed_off<T>(work: &mut BoxFuture<'static, T>) -> Result<T, Message> {
    let running = poll_fn(|task| match work.as_mut().poll(task) {
        Poll::Ready(result) => Poll::Ready(Ok(result)),
        Poll::Pending => {
            HANDED_OFF.with(Cell::take).map_or(Poll::Pending, |message| Poll::Ready(Err(message)))
        }
    });
    HANDED_OFF.scope(Cell::new(None), running).await
}
