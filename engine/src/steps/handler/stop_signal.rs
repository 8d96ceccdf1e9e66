//! Tells the retries of one route that the route is stopping, for `allowRedeliveryWhileStopping: false`.

use parking_lot::Mutex;
use tokio_util::sync::CancellationToken;

use crate::runtime::StepState;

#[derive(Default)]
pub(super) struct StopSignal(Mutex<CancellationToken>);

impl StopSignal {
    /// A token that is cancelled when the route begins to stop. A restart of the route makes a new one.
    pub fn token(&self) -> CancellationToken {
        self.0.lock().clone()
    }
}

impl StepState for StopSignal {
    fn start(&self) {
        *self.0.lock() = CancellationToken::new();
    }

    fn drain(&self) {
        self.0.lock().cancel();
    }
}
