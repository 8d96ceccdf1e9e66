//! Takes one message from a queue, for `poll` and `pollEnrich`.

use std::sync::Arc;

use super::queue::{Queue, Queued};
use super::{Options, Queues};
use crate::Problem;
use crate::base::exchange::Settle;
use crate::base::receipt::{Acknowledgement, Origin, Receipt, ReceiptLink};
use crate::runtime::endpoint::{BoxFuture, Endpoint};
use crate::runtime::{PolledQueue, Taken};

pub(crate) struct PolledSeda(Arc<Queue>);

impl PolledSeda {
    pub fn new(endpoint: &Endpoint<'_>, queues: &Queues) -> Result<Self, Problem> {
        let (Options { size, .. }, queue) = (Options::read(endpoint)?, queues.of(endpoint)?);
        size.into_iter().for_each(|size| queue.set_size(size.get() as usize));
        Ok(Self(queue))
    }
}

impl PolledQueue for PolledSeda {
    fn take<'a>(&'a self, own: Option<&'a ReceiptLink>) -> BoxFuture<'a, Taken> {
        Box::pin(async move {
            let Queued { exchange, reply, mut receipt, .. } = self.0.next().await;
            // A message that takes its own copy would otherwise wait for itself.
            let is_awaited = |link: ReceiptLink| link.is_awaited() && !own.is_some_and(|own| own.is(&link));
            if let Some(unneeded) = receipt.take_if(|receipt| !is_awaited(receipt.link())) {
                unneeded.settle(Acknowledgement::Done);
            }
            let is_durable = receipt.is_some() && exchange.origin == Origin::Durable;
            if receipt.is_none() && reply.is_none() {
                return Taken::unawaited(exchange);
            }
            let (mut queued, link) = (exchange.clone(), receipt.as_ref().map(Receipt::link));
            let settle: Settle = Box::new(move |result| {
                let _ = result.clone().apply_to(&mut queued);
                // A sender that waits deals with a failure itself.
                let is_told = reply.is_some_and(|reply| reply.send(queued).is_ok());
                let is_done = is_told || (!is_durable && result != Acknowledgement::Abandoned);
                if let Some(receipt) = receipt {
                    receipt.settle(if is_done { Acknowledgement::Done } else { result });
                }
            });
            Taken { exchange, settle: Some(settle), link, is_durable }
        })
    }
}
