//! Runs a copy of a message that nobody waits for, as a wire tap and a parallel `onCompletion` do.

use std::panic::AssertUnwindSafe;
use std::pin::pin;
use std::sync::Arc;

use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use tokio::sync::Semaphore;

use crate::base::exchange::UnitOfWork;
use crate::base::receipt::{Acknowledgement, holding};
use crate::runtime::{Frame, Route, end_unit};
use crate::{Exception, Exchange};

/// How many copies one step may have in the background.
const MAX_IN_BACKGROUND: usize = 1000;

/// The work that is done on each copy.
pub(super) trait CopyTask: Send + Sync + 'static {
    fn run_copy<'a>(&'a self, copy: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, ()>;
}

/// Limits the background copies of one step.
pub(super) struct Background(Arc<Semaphore>);

impl Background {
    pub fn new() -> Self {
        Self(Arc::new(Semaphore::new(MAX_IN_BACKGROUND)))
    }

    /// Runs `task` in the background. A durable source keeps the message until the copy has ended, whether or not it
    /// succeeds.
    ///
    /// At the limit, the caller runs the task itself. Waiting for a permit could deadlock a step that its own copies
    /// reach.
    pub async fn run(&self, task: Arc<impl CopyTask>, copy: Exchange, at: Frame<'_>) {
        let Ok(permit) = self.0.clone().try_acquire_owned() else { return run_copy(&*task, copy, at).await };
        let (receipt, at) = (copy.hold_receipt(), at.owned());
        tokio::spawn(async move {
            let work = async {
                run_copy(&*task, copy, at.frame()).await;
                Acknowledgement::Done
            };
            holding(receipt, pin!(work)).await;
            drop(permit);
        });
    }
}

/// Runs `task` in a unit of work of its own. A failure is counted, and goes no further.
pub(super) async fn run_copy(task: &impl CopyTask, mut copy: Exchange, at: Frame<'_>) {
    copy.unit = Some(UnitOfWork::begin(&copy.message, copy.pattern));
    let run = async {
        task.run_copy(&mut copy, at).await;
        end_unit(&mut copy, at).await;
    };
    // A panic must not drop the receipt, or the source would redeliver the message for ever.
    if AssertUnwindSafe(run).catch_unwind().await.is_err() {
        copy.exception = Some(Exception::defect());
    }
    Route::finish_unawaited(at, &copy);
}
