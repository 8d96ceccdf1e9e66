//! The keys that this process has claimed. They stand in front of a repository, so that a message can wait for
//! another with its key, and knows a claim of its own.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use crate::base::exchange::Received;
use crate::base::receipt::{Acknowledgement, Receipt, ReceiptLink};
use crate::runtime::endpoint::{Claim, IdempotentRepository};
use crate::runtime::{Activity, ActivityGuard, Frame, StepState};
use crate::{Exception, Exchange, Text};

/// How long one claim waits for another message before it gives [`Answer::Busy`].
const PATIENCE: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(super) struct Claims(Mutex<HashMap<Text, Claimant>>);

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
        self.0.0.lock().remove(&self.1).into_iter().for_each(|claimant| claimant.ended.cancel());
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
        let other_ended = {
            let mut claims = self.claims.0.lock();
            match claims.get(key) {
                Some(other) => {
                    // The message would wait for itself. It fails as a whole if the first claim does.
                    let is_same =
                        message.as_ref().zip(other.message.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
                    if (is_same && other.outcome.is_sound()) || around.iter().any(|it| it.is(&other.outcome))
                    {
                        return Ok(Answer::Duplicate);
                    }
                    Some(other.ended.clone())
                }
                None => {
                    let claimant =
                        Claimant { message, outcome: outcome.clone(), ended: CancellationToken::new() };
                    claims.insert(key.clone(), claimant);
                    None
                }
            }
        };
        if let Some(ended) = other_ended {
            let _ = timeout(PATIENCE, ended.cancelled()).await;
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

    /// Waits for the message that has claimed `key`. If that fails, the duplicate must come again.
    pub async fn outcome_of_other(self, key: Text, unused: ReceiptLink) -> Acknowledgement {
        loop {
            match self.claim(&key, None, &[], &unused).await {
                Ok(Answer::Busy) => {}
                Ok(Answer::Duplicate) => return Acknowledgement::Done,
                Ok(Answer::New(_entry)) => {
                    // A failure has ended the claim too.
                    let _ = self.repository.release(&key, false).await;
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
