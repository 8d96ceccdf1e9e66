//! Fetches single messages for a step that polls.
//!
//! A subscription would prefetch messages that no step may ask for. The broker would take them back after its
//! `consumer_timeout`, and count a delivery against each.

use std::time::Duration;

use futures_util::future::BoxFuture;
use lapin::Channel;
use lapin::message::{BasicGetMessage, Delivery};
use lapin::options::BasicGetOptions;
use lapin::types::ShortString;

/// The wait after each queue has been found empty.
const INTERVAL: Duration = Duration::from_millis(50);

pub(super) struct Getter {
    channel: Channel,
    queues: Vec<ShortString>,
    /// The position of the queue that is asked next.
    turn: usize,
    /// The request under way. It outlives a call that is dropped, so that its message is not lost.
    request: Option<BoxFuture<'static, lapin::Result<Option<BasicGetMessage>>>>,
}

impl Getter {
    /// `queues` must not be empty.
    pub fn new(channel: &Channel, queues: &[ShortString]) -> Self {
        Self { channel: channel.clone(), queues: queues.to_vec(), turn: 0, request: None }
    }

    pub async fn next(&mut self) -> lapin::Result<(ShortString, Delivery)> {
        loop {
            for _ in 0..self.queues.len() {
                let queue = self.queues[self.turn].clone();
                let request = self.request.get_or_insert_with(|| {
                    let (channel, queue) = (self.channel.clone(), queue.clone());
                    Box::pin(async move { channel.basic_get(queue, BasicGetOptions::default()).await })
                });
                let answer = request.await;
                (self.request, self.turn) = (None, (self.turn + 1) % self.queues.len());
                if let Some(message) = answer? {
                    return Ok((queue, message.delivery));
                }
            }
            tokio::time::sleep(INTERVAL).await;
        }
    }
}
