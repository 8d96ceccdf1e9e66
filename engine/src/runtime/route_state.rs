//! Whether a route takes messages.

use std::sync::atomic::{AtomicU8, Ordering};

use crate::status::RouteState;

/// A route's state, which only the [`Controller`](super::Controller) writes.
///
/// A reload keeps the cell while the route's id, endpoint and `autoStartup` stay the same. Otherwise the new route
/// gets a new cell, and the old one keeps its value, so that the old plan's messages can still finish.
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
