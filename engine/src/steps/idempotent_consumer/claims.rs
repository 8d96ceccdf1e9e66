//! The keys that this process has claimed. They stand in front of a repository, so that a message can wait for
//! another with its key, and knows a claim of its own.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::{Semaphore, oneshot};
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use crate::base::exchange::Received;
use crate::base::receipt::{Acknowledgement, Receipt, ReceiptLink, Request, RequestSignal};
use crate::runtime::endpoint::{Claim, IdempotentRepository};
use crate::runtime::{Activity, ActivityGuard, Frame, StepState};
use crate::{Exception, Exchange, Text};

/// How long one claim waits for another message before it gives [`Answer::Busy`].
pub(super) const PATIENCE: Duration = Duration::from_millis(250);
/// How many duplicates may wait for their acknowledgement and not hold their sources back.
const MAX_WAITING_DUPLICATES: usize = 10_000;

pub(super) struct Claims {
    by_key: Mutex<HashMap<Text, Claimant>>,
    duplicates: Semaphore,
}

impl Default for Claims {
    fn default() -> Self {
        Self { by_key: Mutex::default(), duplicates: Semaphore::new(MAX_WAITING_DUPLICATES) }
    }
}

impl StepState for Claims {}

struct Claimant {
    message: Option<Arc<Received>>,
    outcome: ReceiptLink,
    ended: CancellationToken,
}

/// A key's place among the [`Claims`], until it is dropped.
pub(super) struct Entry(Arc<Claims>, Text);

impl Drop for Entry {
    fn drop(&mut self) {
        self.0.by_key.lock().remove(&self.1).into_iter().for_each(|claimant| claimant.ended.cancel());
    }
}

/// Makes the engine busy from the moment that an outcome is known, so that a stop cannot come before its key is stored.
/// Until then the engine may be idle, as while the message waits in a group.
struct BusyOnDrop(Arc<Activity>, Option<oneshot::Sender<ActivityGuard>>);

impl Drop for BusyOnDrop {
    fn drop(&mut self) {
        let _ = self.1.take().map(|sender| sender.send(self.0.begin()));
    }
}

pub(super) enum Answer {
    New(Entry),
    Duplicate,
    Busy,
    /// The message that has claimed the key waits in an open group. The token is cancelled when its claim ends.
    Grouped(CancellationToken),
}

#[derive(Clone)]
pub(super) struct Keys {
    pub claims: Arc<Claims>,
    pub repository: Arc<dyn IdempotentRepository>,
}

impl Keys {
    /// Claims `key` for `message`, which is inside the claims `around`. `outcome` will tell how it ends.
    pub async fn claim(
        &self,
        key: &Text,
        message: Option<Arc<Received>>,
        around: &[ReceiptLink],
        outcome: &ReceiptLink,
    ) -> Result<Answer, Exception> {
        let other = {
            let mut claims = self.claims.by_key.lock();
            match claims.get(key) {
                Some(other) => {
                    // The message would wait for itself. It fails as a whole if the first claim does.
                    let is_same =
                        message.as_ref().zip(other.message.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
                    if (is_same && other.outcome.is_sound()) || around.iter().any(|it| it.is(&other.outcome))
                    {
                        return Ok(Answer::Duplicate);
                    }
                    Some((other.ended.clone(), other.outcome.clone()))
                }
                None => {
                    let claimant =
                        Claimant { message, outcome: outcome.clone(), ended: CancellationToken::new() };
                    claims.insert(key.clone(), claimant);
                    None
                }
            }
        };
        if let Some((ended, outcome)) = other {
            let is_grouped =
                timeout(PATIENCE, ended.run_until_cancelled(outcome.parked())).await == Ok(Some(()));
            if is_grouped && outcome.is_sound() {
                return Ok(Answer::Grouped(ended));
            } else if is_grouped {
                // It has failed after it joined, so the group need not keep its claim.
                outcome.request(Request::Release);
                let _ = timeout(PATIENCE, ended.cancelled()).await;
            }
            return Ok(Answer::Busy);
        }
        let entry = Entry(self.claims.clone(), key.clone());
        match self.repository.claim(key).await? {
            Claim::New => Ok(Answer::New(entry)),
            Claim::Duplicate => Ok(Answer::Duplicate),
            Claim::Busy => {
                drop(entry);
                sleep(PATIENCE).await;
                Ok(Answer::Busy)
            }
        }
    }

    /// Asks the groups that hold the message with `key` to complete.
    pub fn flush_groups(&self, key: &Text) {
        let outcome = self.claims.by_key.lock().get(key).map(|claimant| claimant.outcome.clone());
        outcome.into_iter().for_each(|outcome| outcome.request(Request::Flush));
    }

    /// Keeps the `receipt` of a duplicate until the message that has claimed `key` has ended. That one may wait in a
    /// group for further messages, so the duplicate counts as grouped too.
    pub async fn hold_duplicate(self, key: Text, unused: ReceiptLink, mut receipt: Receipt) {
        let (signal, place) = (Arc::<RequestSignal>::default(), self.claims.duplicates.try_acquire());
        match place {
            Ok(_) => receipt.park(&signal),
            Err(_) => self.flush_groups(&key),
        }
        let leaving = async {
            loop {
                signal.raised().await;
                match receipt.requested() {
                    Request::None => {}
                    Request::Flush => self.flush_groups(&key),
                    Request::Release => return Acknowledgement::Done,
                    Request::Leave | Request::Withdraw => return Acknowledgement::Abandoned,
                }
            }
        };
        let mut outcome = Box::pin(self.outcome_of_other(&key, &unused));
        tokio::select! {
            biased;
            result = &mut outcome => receipt.settle(result),
            result = leaving => {
                receipt.settle(result);
                // It may be in the middle of a claim, which must be released.
                let _ = outcome.await;
            }
        }
    }

    /// Waits for the message that has claimed `key`. If that fails, the duplicate must come again.
    async fn outcome_of_other(&self, key: &Text, unused: &ReceiptLink) -> Acknowledgement {
        loop {
            match self.claim(key, None, &[], unused).await {
                Ok(Answer::Busy) => {}
                Ok(Answer::Grouped(ended)) => ended.cancelled().await,
                Ok(Answer::Duplicate) => return Acknowledgement::Done,
                Ok(Answer::New(_entry)) => {
                    // A failure has ended the claim too.
                    let _ = self.repository.release(key, false).await;
                    return Acknowledgement::Abandoned;
                }
                Err(_) => return Acknowledgement::Abandoned,
            }
        }
    }

    /// Ends the claim once its outcome is known. The message's source and a stopping engine wait for that.
    pub fn release_after(
        &self,
        (receipt, outcome): (&Receipt, oneshot::Receiver<Acknowledgement>),
        key: Text,
        entry: Option<Entry>,
        stores_failed: bool,
        exchange: &Exchange,
        at: Frame<'_>,
    ) {
        let source = exchange.receipt.as_ref().and_then(ReceiptLink::hold);
        let (repository, route) = (self.repository.clone(), at.route.id.clone());
        let (sender, busy) = oneshot::channel();
        receipt.keep_until_end(BusyOnDrop(at.context.shared.activity.clone(), Some(sender)));
        tokio::spawn(async move {
            let is_stored = outcome.await.is_ok_and(|outcome| super::is_stored(&outcome, stores_failed));
            let _busy = busy.await;
            // The work is done, so failing the message would only repeat it.
            if let Err(exception) = repository.release(&key, is_stored).await
                && is_stored
            {
                tracing::warn!(%route, "a key could not be stored, so a duplicate of its message will pass: {exception}");
            }
            drop(entry);
            source.into_iter().for_each(|receipt| receipt.settle(Acknowledgement::Done));
        });
    }
}
