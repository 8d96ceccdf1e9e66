//! Gives each stateful step its state: the running state if the step is unchanged, or else a new one.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::PlanContext;
use crate::Text;
use crate::model::{Content, Element, Kind};
use crate::runtime::{Context, ManagedState, StateKey, StepState};

#[derive(Default)]
pub(crate) struct StepStates {
    /// The states of the deployed plan.
    running: HashMap<StateKey, Arc<ManagedState>>,
    /// How many states have been asked for, by route id, step id and type.
    counts: RefCell<HashMap<(Text, Text, TypeId), usize>>,
    planned: RefCell<Vec<Arc<ManagedState>>>,
    /// The states that steps share, by name and type.
    shared: RefCell<HashMap<(Text, TypeId), Arc<dyn Any + Send + Sync>>>,
}

impl StepStates {
    /// For a plan that is to replace `deployed`.
    pub fn after(deployed: Option<&Context>) -> Self {
        let running =
            deployed.into_iter().flat_map(Context::all_states).map(|it| (it.key.clone(), it.clone()));
        Self { running: running.collect(), ..Self::default() }
    }

    /// The states that were asked for since the last call.
    pub fn take_planned(&self) -> Vec<Arc<ManagedState>> {
        self.planned.take()
    }
}

impl PlanContext<'_> {
    /// The state of the step with that id. The running state is reused if it was made for equal `settings`. Otherwise
    /// `make` makes a new one.
    pub fn state<S: StepState, K: Any + PartialEq + Send + Sync>(
        self,
        step_id: &Text,
        settings: K,
        make: impl FnOnce(&K) -> S,
    ) -> Arc<S> {
        let (states, route_id, step_id) = (&self.planning.states, self.route_id.clone(), step_id.clone());
        let mut counts = states.counts.borrow_mut();
        let count = counts.entry((route_id.clone(), step_id.clone(), TypeId::of::<S>())).or_default();
        let key = StateKey {
            route_id,
            step_id,
            kind: TypeId::of::<S>(),
            occurrence: std::mem::replace(count, *count + 1),
        };
        let running = states.running.get(&key).and_then(|it| Some((it.if_made_for(&settings)?, it.clone())));
        let (state, managed) = running.unwrap_or_else(|| {
            let state = Arc::new(make(&settings));
            (state.clone(), Arc::new(ManagedState::new(key, settings, state)))
        });
        states.planned.borrow_mut().push(managed);
        state
    }

    /// Like [`Self::state`], for the state of a bean: all steps that ask for `name` get the same one.
    pub fn shared_state<S: StepState, K: Any + PartialEq + Send + Sync>(
        self,
        name: &Text,
        settings: K,
        make: impl FnOnce(&K) -> S,
    ) -> Arc<S> {
        let (shared, key) = (&self.planning.states.shared, (name.clone(), TypeId::of::<S>()));
        if let Some(state) = shared.borrow().get(&key).and_then(|state| state.clone().downcast().ok()) {
            return state;
        }
        let state =
            PlanContext::new(self.planning, self.element, &Text::default()).state(name, settings, make);
        shared.borrow_mut().insert(key, state.clone());
        state
    }

    /// Whether an earlier step of this route has asked for state of that type under that id.
    pub fn has_state<S: StepState>(self, step_id: &Text) -> bool {
        self.planning.states.counts.borrow().contains_key(&(
            self.route_id.clone(),
            step_id.clone(),
            TypeId::of::<S>(),
        ))
    }

    /// The step's options with their placeholders resolved, for use as the settings of [`Self::state`]. Nested steps,
    /// `description` and `note` are left out.
    pub fn resolved_options(self) -> Vec<(&'static str, Text)> {
        let mut options = Vec::new();
        self.add_options(self.element, &mut options);
        options
    }

    fn add_options(self, element: &Element, options: &mut Vec<(&'static str, Text)>) {
        let mut entries = Vec::from_iter(&element.entries);
        entries.retain(|(field, _)| {
            !matches!(field.kind, Kind::Steps) && !["description", "note"].contains(&field.name)
        });
        entries.sort_by_key(|(field, _)| field.name);
        for (field, content) in entries {
            match content {
                Content::Text(written) => {
                    options.extend(self.resolve(written).map(|text| (field.name, text)))
                }
                Content::Pair(key, written) => {
                    options.extend(
                        self.resolve(written).map(|text| (field.name, format!("{key}={text}").into())),
                    );
                }
                Content::Element(inner) => {
                    options.push((field.name, inner.shape.name.into()));
                    self.add_options(inner, options);
                }
                Content::DataFormat(name, node) => {
                    options.push((field.name, format!("{name}{}", node.to_json()).into()))
                }
                Content::Unread(_) => {}
            }
        }
    }
}
