//! Runs work on a virtual clock, which jumps to the next timer whenever all tasks are idle.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tokio_util::sync::CancellationToken;

const STACK_BYTES: usize = 8 << 20;
/// How long cancelled work has to return its partial result.
const GRACE: Duration = Duration::from_secs(2);

/// Runs `work` on a new thread, and blocks until it ends. The calling thread measures real time, which a paused
/// runtime cannot. After `real_time` the token is cancelled, and if `work` has not returned within [`GRACE`], the
/// result is `None`.
pub(crate) fn on_virtual_clock<T: Send + 'static>(
    real_time: Duration,
    work: impl AsyncFnOnce(CancellationToken) -> T + Send + 'static,
) -> Result<Option<T>, String> {
    let (overdue, (sender, receiver)) = (CancellationToken::new(), mpsc::channel());
    let told = overdue.clone();
    let run = move || {
        // Random load balancing and collision avoidance then choose the same on every run.
        fastrand::seed(0);
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build();
        sender.send(runtime.map(|runtime| runtime.block_on(work(told)))).ok();
    };
    let cannot_start = |error| format!("the run could not start: {error}");
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).map_err(cannot_start)?;
    let ending = receiver.recv_timeout(real_time).or_else(|_| {
        overdue.cancel();
        receiver.recv_timeout(GRACE)
    });
    match ending {
        Ok(ending) => ending.map(Some).map_err(cannot_start),
        Err(RecvTimeoutError::Timeout) => Ok(None),
        Err(RecvTimeoutError::Disconnected) => Err("the engine panicked".to_owned()),
    }
}
