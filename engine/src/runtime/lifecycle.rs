//! The life cycle of a step that keeps state between messages, such as a breaker or a throttle.

use std::any::{Any, TypeId};
use std::sync::Arc;

use parking_lot::Mutex;

use crate::Text;
use crate::status::Snapshot;

/// What a step keeps between messages. It outlives a reload as long as the step's settings stay the same.
///
/// The state is made during planning, when there may be no async runtime, and `check` discards it without starting
/// it. Otherwise the calls come in the order `start`, `drain`, `stop`, and again from `start` if the route is
/// restarted. None of them may block. A message can still reach a stopped step, as when a dead letter is replayed
/// into a stopped route.
pub(crate) trait StepState: Any + Send + Sync {
    /// The step's route starts, or a reload has added the step to a route that runs.
    fn start(&self) {}

    /// The route or the engine is stopping, or a reload has changed or removed the step. Messages that are under way
    /// may still come. A step that holds messages back should now let them go.
    fn drain(&self) {}

    /// The last message has ended, or the time to wait for it is over.
    fn stop(&self) {}

    /// Adds the step's entry to the engine's status.
    fn report(&self, _snapshot: &mut Snapshot) {}
}

/// Identifies the state of one step, in this plan and across reloads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct StateKey {
    pub route_id: Text,
    pub step_id: Text,
    pub kind: TypeId,
    /// 0, unless earlier steps of the route have the same id and kind.
    pub occurrence: usize,
}

/// A step's state with its current phase. It is stopped at the latest when the last plan that uses it is dropped.
pub(crate) struct ManagedState {
    pub key: StateKey,
    settings: Box<dyn Any + Send + Sync>,
    state: Arc<dyn StepState>,
    phase: Mutex<Phase>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Stopped,
    Started,
    Draining,
}

impl ManagedState {
    pub fn new(key: StateKey, settings: impl Any + Send + Sync, state: Arc<dyn StepState>) -> Self {
        Self { key, settings: Box::new(settings), state, phase: Mutex::new(Phase::Stopped) }
    }

    /// The state, if it is of that type and was made for those settings.
    pub fn if_made_for<S: StepState, K: Any + PartialEq>(&self, settings: &K) -> Option<Arc<S>> {
        self.settings.downcast_ref::<K>().filter(|own| *own == settings)?;
        (self.state.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    pub fn start(&self) {
        self.advance(Phase::Draining, Phase::Stopped, |state| state.stop());
        self.advance(Phase::Stopped, Phase::Started, |state| state.start());
    }

    pub fn drain(&self) {
        self.advance(Phase::Started, Phase::Draining, |state| state.drain());
    }

    pub fn stop(&self) {
        self.drain();
        self.advance(Phase::Draining, Phase::Stopped, |state| state.stop());
    }

    pub fn report(&self, snapshot: &mut Snapshot) {
        self.state.report(snapshot);
    }

    fn advance(&self, from: Phase, to: Phase, call: impl FnOnce(&dyn StepState)) {
        let mut phase = self.phase.lock();
        if *phase == from {
            *phase = to;
            call(&*self.state);
        }
    }
}

impl Drop for ManagedState {
    fn drop(&mut self) {
        self.stop();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Default)]
    struct Calls(Mutex<Vec<&'static str>>);

    impl StepState for Calls {
        fn start(&self) {
            self.0.lock().push("start");
        }

        fn drain(&self) {
            self.0.lock().push("drain");
        }

        fn stop(&self) {
            self.0.lock().push("stop");
        }
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_step_sees_whole_cycles_in_order(acts in proptest::collection::vec(0..3_usize, 0..20)) {
            let calls = Arc::new(Calls::default());
            let key = StateKey { route_id: "r".into(), step_id: "s".into(), kind: TypeId::of::<Calls>(), occurrence: 0 };
            let managed = ManagedState::new(key, (), calls.clone());
            acts.iter().for_each(|act| [ManagedState::start, ManagedState::drain, ManagedState::stop][*act](&managed));
            drop(managed);
            let calls = calls.0.lock();
            assert!(calls.chunks(3).all(|cycle| cycle == ["start", "drain", "stop"]), "{calls:?}");
            assert_eq!(calls.is_empty(), !acts.contains(&0));
        }
    }
}
