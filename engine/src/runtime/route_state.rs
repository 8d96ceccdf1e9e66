//! Whether a route takes messages.

use std::sync::atomic::{AtomicU8, Ordering};

use crate::status::RouteState;

/// Only the [`Controller`](super::Controller) writes it. A reload keeps it while the route's id, endpoint and
/// `autoStartup` stay the same. Otherwise the old plan keeps the old one, so that its messages can still finish.
#[derive(Default)]
pub(crate) struct StateCell(AtomicU8);

const STATES: [RouteState; 4] =
    [RouteState::Stopped, RouteState::Started, RouteState::Paused, RouteState::Stopping];

impl StateCell {
    #[inline]
    pub fn get(&self) -> RouteState {
        STATES[usize::from(self.0.load(Ordering::Acquire)) % STATES.len()]
    }

    pub(super) fn set(&self, state: RouteState) {
        self.0.store(STATES.iter().position(|it| *it == state).unwrap_or_default() as u8, Ordering::Release);
    }
}
