//! The receipts of the messages in one group.

use std::sync::Arc;

use crate::Exchange;
use crate::base::receipt::{Acknowledgement, Origin, Receipt, ReceiptLink, Request, RequestSignal};

/// Dropping it sends the messages back to their sources.
#[derive(Default)]
pub(super) struct Members {
    receipts: Vec<(Receipt, Origin)>,
    /// Of the `idempotentConsumer` steps around this one, which store their keys only when the group has ended. Each has
    /// the link of its message.
    claims: Vec<(Receipt, Option<ReceiptLink>)>,
    /// Whether the group has a message that no source would deliver again, such as an HTTP caller's.
    has_only_copy: bool,
}

impl Members {
    pub fn add(&mut self, message: &Exchange, signal: Option<&Arc<RequestSignal>>) {
        self.has_only_copy |= message.recallable().is_none();
        for mut claim in message.claims.iter().filter_map(ReceiptLink::hold) {
            signal.into_iter().for_each(|signal| claim.park(signal));
            self.claims.push((claim, message.receipt.clone()));
        }
        // The parts of a split need only one receipt.
        let is_held = |link: &&ReceiptLink| {
            self.receipts
                .last()
                .is_some_and(|(last, origin)| last.link().is(link) && *origin == message.origin)
        };
        let Some(mut receipt) =
            message.receipt.as_ref().filter(|link| !is_held(link)).and_then(ReceiptLink::hold)
        else {
            return;
        };
        signal.into_iter().for_each(|signal| receipt.park(signal));
        self.receipts.push((receipt, message.origin));
    }

    pub fn is_empty(&self) -> bool {
        self.receipts.is_empty() && self.claims.is_empty()
    }

    pub fn links(&self) -> Vec<ReceiptLink> {
        self.receipts.iter().map(|(receipt, _)| receipt.link()).collect()
    }

    /// Whether the group can be dropped with no loss.
    pub fn all_come_again(&self) -> bool {
        !self.has_only_copy
    }

    /// `Durable` if the group's failure can go back to a source.
    pub fn origin(&self) -> Origin {
        let is_durable = self.receipts.iter().any(|(_, origin)| *origin == Origin::Durable);
        if is_durable { Origin::Durable } else { Origin::Transient }
    }

    pub fn park(&mut self, signal: &Arc<RequestSignal>) {
        self.all().for_each(|receipt| receipt.park(signal));
    }

    pub fn unpark(&mut self) {
        self.all().for_each(Receipt::unpark);
    }

    fn all(&mut self) -> impl Iterator<Item = &mut Receipt> {
        let claims = self.claims.iter_mut().map(|(claim, _)| claim);
        self.receipts.iter_mut().map(|(receipt, _)| receipt).chain(claims)
    }

    /// Frees the keys of the messages with that request, since their sources wait for the claims to end.
    fn abandon_claims(&mut self, request: Request) {
        self.claims.retain(|(_, message)| message.as_ref().is_none_or(|it| it.requested() != request));
    }

    /// Lets go of the messages that have failed elsewhere, and returns the strongest request of the others. As in
    /// Camel, what a failed message has added to the group stays there.
    pub fn request(&mut self) -> Request {
        // The group's result would change nothing for a claim that has failed.
        let failed = self.claims.extract_if(.., |(claim, _)| !claim.link().is_sound());
        failed.for_each(|(claim, _)| claim.settle(Acknowledgement::Done));
        self.abandon_claims(Request::Release);
        let is_awaited = self.claims.iter().any(|(claim, _)| claim.requested() == Request::Flush);
        let mut strongest = if is_awaited { Request::Flush } else { Request::None };
        let failed = self.receipts.extract_if(.., |(receipt, _)| {
            let request = receipt.requested();
            strongest = if request == Request::Release { strongest } else { strongest.max(request) };
            request == Request::Release
        });
        failed.for_each(|(receipt, _)| receipt.settle(Acknowledgement::Done));
        strongest
    }

    /// Sends the messages with that request back to their sources, although the group stays.
    pub fn give_back(&mut self, request: Request) {
        self.abandon_claims(request);
        self.receipts.retain(|(receipt, _)| receipt.requested() != request);
    }

    /// As for any copy of a wire tap, a failure reaches its source only during a stop.
    pub fn settle(self, result: &Acknowledgement, is_stopping: bool) {
        self.claims.into_iter().for_each(|(claim, _)| claim.settle(result.clone()));
        for (receipt, origin) in self.receipts {
            receipt.settle(match (result, origin) {
                (Acknowledgement::Failed(_), Origin::Transient) if is_stopping => Acknowledgement::Abandoned,
                (Acknowledgement::Failed(_), Origin::Transient) => Acknowledgement::Done,
                _ => result.clone(),
            });
        }
    }
}
