//! Receipts, which decide when the source of a message may forget it.
//!
//! A consumer's message gets one [`Receipt`]. Each copy that can outlive the route, such as one in a `seda:` queue,
//! takes another from the [`ReceiptLink`] on its exchange. The source is told the result when the last of them ends.
//! A receipt that is dropped before it is settled makes the source deliver the message again, so a panic or a
//! cancelled task cannot lose it.

mod parking;
mod sources;

use std::any::Any;
use std::fmt::{self, Display};
use std::sync::Arc;

use parking_lot::Mutex;
use tokio::sync::{Notify, oneshot};
use tokio_util::sync::CancellationToken;

use self::parking::Parking;
pub(crate) use self::parking::{Request, RequestSignal};
use crate::{Exception, Text};

/// Whether a message that is not acknowledged stays with its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The source keeps nothing, as with an HTTP caller or a timer. It does not wait for copies of the message.
    Transient,
    /// The message stays with its broker, folder or table. If the dead letter endpoint fails, the message fails.
    Durable,
}

/// What a source is told when a message and all its copies have ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[must_use = "only a message that is done may be acknowledged"]
pub enum Acknowledgement {
    /// Each copy finished, or its failure was handled or dead-lettered. The source may forget the message.
    Done,
    /// The message or a copy failed, and no error handler took the failure. A rollback has no exception.
    Failed(Option<Exception>),
    /// The message or a copy was abandoned before it ended. The source must deliver it again.
    Abandoned,
}

impl Acknowledgement {
    /// Whether the source may forget the message.
    pub fn is_done(&self) -> bool {
        matches!(self, Self::Done)
    }

    /// Whether the message itself may be at fault, so that the source's rules for bad messages apply.
    ///
    /// It is false for an abandoned message, and for one whose dead letter endpoint failed. Those must come again.
    pub fn is_message_failure(&self) -> bool {
        matches!(self, Self::Failed(cause) if !cause.as_ref().is_some_and(Exception::is_dead_letter_failure))
    }

    /// Combines the results of two copies. One that makes the source deliver again outranks a message
    /// failure, which outranks `Done`.
    fn merge(&mut self, other: Self) {
        let rank = |it: &Self| match it {
            Self::Done => 0,
            _ if it.is_message_failure() => 1,
            _ => 2,
        };
        if rank(&other) > rank(self) {
            *self = other;
        }
    }
}

/// Says what happened, for a log line or for status. Secrets are not masked.
impl Display for Acknowledgement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Done => out.write_str("it is done"),
            Self::Failed(Some(exception)) => exception.fmt(out),
            Self::Failed(None) => out.write_str("it was marked for rollback"),
            Self::Abandoned => out.write_str("it was abandoned before it ended"),
        }
    }
}

/// Keeps the source waiting until it is settled or dropped.
#[must_use = "a receipt that is dropped sends the message back to its source"]
pub(crate) struct Receipt {
    link: ReceiptLink,
    result: Acknowledgement,
    is_parked: bool,
    /// Other receipts that get the same result.
    others: Vec<Receipt>,
}

/// An exchange's handle to the receipts of its message. Unlike a receipt, it does not keep the source
/// waiting.
#[derive(Clone)]
pub(crate) struct ReceiptLink(Arc<Shared>);

struct Shared {
    state: Mutex<State>,
    recalled: Notify,
    parked: Notify,
    left: Notify,
    route_id: Text,
    copies_hold: bool,
    /// False if the receipts serve only the messages that this one polls.
    has_source: bool,
    /// Cancelled when the consumer can no longer acknowledge the message, or is about to be ended.
    session_lost: CancellationToken,
}

type Dependent = Box<dyn FnOnce(Acknowledgement) + Send>;

struct State {
    holders: usize,
    result: Acknowledgement,
    is_recalled: bool,
    may_be_recalled: bool,
    /// See [`ReceiptLink::leave`].
    is_leaving: bool,
    /// For a group of `aggregate`: the messages in it.
    members: Vec<ReceiptLink>,
    parking: Parking,
    /// Taken when the last holder ends.
    source: Option<oneshot::Sender<Acknowledgement>>,
    guard: Option<Box<dyn Any + Send>>,
    /// The sources of the messages that this one has polled.
    dependents: Vec<Dependent>,
    /// A failure that only the dependents are told.
    dependents_result: Acknowledgement,
}

impl Receipt {
    /// Creates the first receipt of a message, and the channel on which its source gets the result.
    pub fn issue(
        route_id: Text,
        copies_hold: bool,
        session_lost: CancellationToken,
    ) -> (Self, oneshot::Receiver<Acknowledgement>) {
        let (source, result) = oneshot::channel();
        (Self::first(route_id, copies_hold, session_lost, Some(source)), result)
    }

    /// Creates the first receipt of a message whose own source does not wait, and which may poll one that does.
    pub fn without_source(route_id: Text, copies_hold: bool) -> Self {
        Self::first(route_id, copies_hold, CancellationToken::new(), None)
    }

    fn first(
        route_id: Text,
        copies_hold: bool,
        session_lost: CancellationToken,
        source: Option<oneshot::Sender<Acknowledgement>>,
    ) -> Self {
        let has_source = source.is_some();
        let state = State {
            holders: 1,
            result: Acknowledgement::Done,
            is_recalled: false,
            may_be_recalled: true,
            is_leaving: false,
            members: Vec::new(),
            parking: Parking::default(),
            source,
            guard: None,
            dependents: Vec::new(),
            dependents_result: Acknowledgement::Done,
        };
        let link = ReceiptLink(Arc::new(Shared {
            state: Mutex::new(state),
            recalled: Notify::new(),
            parked: Notify::new(),
            left: Notify::new(),
            route_id,
            copies_hold,
            has_source,
            session_lost,
        }));
        Self { link, result: Acknowledgement::Abandoned, is_parked: false, others: Vec::new() }
    }

    pub fn link(&self) -> ReceiptLink {
        self.link.clone()
    }

    pub fn is_only_holder(&self) -> bool {
        self.link.0.state.lock().holders == 1
    }

    /// Keeps `guard` until the last holder ends.
    pub fn keep_until_end(&self, guard: impl Any + Send) {
        self.link.0.state.lock().guard = Some(Box::new(guard));
    }

    /// For a group with a message that no source would deliver again.
    pub fn forbid_recall(&self) {
        self.link.0.state.lock().may_be_recalled = false;
    }

    /// Makes `other` end with this receipt, and in the same way.
    pub fn together_with(mut self, other: Self) -> Self {
        self.others.push(other);
        self
    }

    pub fn settle(mut self, result: Acknowledgement) {
        self.others.drain(..).for_each(|other| other.settle(result.clone()));
        self.result = result;
    }

    /// Runs `work`, or drops it midway and gives `None` once the message is [recalled](ReceiptLink::recall_after).
    pub async fn unless_recalled<T>(&self, work: impl Future<Output = T> + Unpin) -> Option<T> {
        let shared = &self.link.0;
        let recalled = shared.recalled.notified();
        if shared.state.lock().is_recalled {
            return None;
        }
        tokio::select! {
            biased;
            () = recalled => None,
            result = work => Some(result),
        }
    }
}

impl Drop for Receipt {
    fn drop(&mut self) {
        let mut state = self.link.0.state.lock();
        state.unpark(&mut self.is_parked);
        if self.result == Acknowledgement::Abandoned {
            state.parking.request(Request::Withdraw);
        }
        state.result.merge(std::mem::replace(&mut self.result, Acknowledgement::Done));
        state.holders -= 1;
        if state.holders > 0 {
            return;
        }
        let (source, result, guard) = (state.source.take(), state.result.clone(), state.guard.take());
        let (dependents, mut theirs) = (std::mem::take(&mut state.dependents), result.clone());
        theirs.merge(state.dependents_result.clone());
        drop(state);
        drop(guard);
        dependents.into_iter().for_each(|dependent| dependent(theirs.clone()));
        // A consumer that has lost its connection no longer listens.
        let _ = source.map(|source| source.send(result));
    }
}

impl ReceiptLink {
    /// The route whose consumer received the message.
    pub fn route_id(&self) -> &Text {
        &self.0.route_id
    }

    /// False if the user asked for the acknowledgement as soon as the route ends.
    pub fn copies_hold(&self) -> bool {
        self.0.copies_hold
    }

    pub fn has_source(&self) -> bool {
        self.0.has_source
    }

    /// Whether any source waits for the result: the message's own, or that of a message which it has polled.
    pub fn is_awaited(&self) -> bool {
        self.0.has_source || !self.0.state.lock().dependents.is_empty()
    }

    /// Whether both belong to one message.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Calls `dependent` with the result when the last holder ends, or now if it has.
    pub fn at_end(&self, dependent: Dependent) {
        let mut state = self.0.state.lock();
        if state.holders > 0 {
            return state.dependents.push(dependent);
        }
        let result = state.result.clone();
        drop(state);
        dependent(result);
    }

    pub fn fail_dependents(&self, result: Acknowledgement) {
        self.0.state.lock().dependents_result.merge(result);
    }

    /// Whether the source has not been told the result yet, and would deliver the message again.
    pub fn is_recallable(&self) -> bool {
        let state = self.0.state.lock();
        state.holders > 0 && state.may_be_recalled
    }

    /// Whether the result is still open, and no holder has failed so far.
    pub fn is_sound(&self) -> bool {
        let state = self.0.state.lock();
        state.holders > 0 && state.result.is_done()
    }

    /// False once the source has been told the result.
    pub fn is_held(&self) -> bool {
        self.0.state.lock().holders > 0
    }

    /// A receipt for a copy. `None` if copies do not hold one, or if the source has been told already.
    pub fn hold(&self) -> Option<Receipt> {
        let mut state = self.0.state.lock();
        (self.0.copies_hold && state.holders > 0).then(|| {
            state.holders += 1;
            Receipt {
                link: self.clone(),
                result: Acknowledgement::Abandoned,
                is_parked: false,
                others: Vec::new(),
            }
        })
    }

    /// For a message that waits. Once `interruption` resolves or the consumer has lost its session, it abandons the
    /// message and every copy that holds a receipt, so that the source delivers it again.
    ///
    /// It never returns. The caller must be running inside [`Receipt::unless_recalled`], which drops the
    /// caller's future.
    pub async fn recall_after<T>(&self, interruption: impl Future) -> T {
        self.0.session_lost.run_until_cancelled(interruption).await;
        {
            let mut state = self.0.state.lock();
            state.is_recalled = true;
            state.parking.request(Request::Withdraw);
            state.result.merge(Acknowledgement::Abandoned);
        }
        self.0.recalled.notify_waiters();
        std::future::pending().await
    }
}

impl fmt::Debug for ReceiptLink {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ReceiptLink").finish_non_exhaustive()
    }
}

/// Runs `work`, and settles `receipt`, if there is one, with its result.
pub(crate) async fn holding(receipt: Option<Receipt>, work: impl Future<Output = Acknowledgement> + Unpin) {
    let Some(receipt) = receipt else { return drop(work.await) };
    if let Some(result) = receipt.unless_recalled(work).await {
        receipt.settle(result);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Act {
        Copy,
        Finish,
        Fail,
        Drop,
    }

    fn acts() -> impl Strategy<Value = Vec<(Act, usize)>> {
        let act = prop_oneof![5 => Just(Act::Copy), 5 => Just(Act::Finish), 1 => Just(Act::Fail), 1 => Just(Act::Drop)];
        prop::collection::vec((act, 0..100_usize), 0..40)
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_source_hears_done_only_after_every_holder_has_finished(acts in acts()) {
            let (first, mut source) = Receipt::issue("r".into(), true, CancellationToken::new());
            let (link, mut holders, mut seen) = (first.link(), vec![first], Vec::new());
            for (act, which) in acts.into_iter().chain(std::iter::repeat((Act::Finish, 0))) {
                prop_assert!(source.try_recv().is_err(), "told while {} holders live", holders.len());
                let which = which % holders.len();
                match act {
                    Act::Copy => holders.push(holders[which].link().hold().unwrap()),
                    Act::Finish => holders.remove(which).settle(Acknowledgement::Done),
                    Act::Fail => holders.remove(which).settle(Acknowledgement::Failed(None)),
                    Act::Drop => drop(holders.remove(which)),
                }
                seen.push(act);
                if holders.is_empty() {
                    break;
                }
            }
            let expected = match (seen.contains(&Act::Drop), seen.contains(&Act::Fail)) {
                (true, _) => Acknowledgement::Abandoned,
                (false, true) => Acknowledgement::Failed(None),
                (false, false) => Acknowledgement::Done,
            };
            prop_assert_eq!(source.try_recv(), Ok(expected));
            prop_assert!(link.hold().is_none());
        }
    }

    #[test]
    fn a_failed_dead_letter_endpoint_outranks_the_failure_of_another_copy() {
        let (first, mut source) = Receipt::issue("r".into(), true, CancellationToken::new());
        let (own, outage) = (Exception::new("a.Bad", "bad"), Exception::new("java.io.IOException", "down"));
        outage.mark_as_dead_letter_failure();
        let copies = [own.clone(), outage.clone(), own].map(|cause| (first.link().hold().unwrap(), cause));
        copies.into_iter().for_each(|(copy, cause)| copy.settle(Acknowledgement::Failed(Some(cause))));
        first.settle(Acknowledgement::Done);
        let result = source.try_recv().unwrap();
        assert_eq!((result.is_message_failure(), result), (false, Acknowledgement::Failed(Some(outage))));
    }
}
