//! The path from a route's start to one step, through the routes that it calls.

use super::{RoutePolicy, StepOutline};
use crate::Place;

#[derive(Clone, Default)]
pub(super) struct StepPath {
    /// The steps and branches that lead there, and then the step.
    pub along: Vec<Place>,
    /// The steps and branches that come before one of those, and are skipped.
    pub passed: Vec<Place>,
}

pub(super) struct Search<'a> {
    routes: &'a [RoutePolicy],
    is_goal: &'a dyn Fn(&StepOutline) -> bool,
    entered: Vec<&'a str>,
    path: StepPath,
}

/// A longer chain of calls is not followed.
const MAX_CALLS: usize = 64;

impl<'a> Search<'a> {
    /// Finds the first step that satisfies `is_goal` and that a message can reach without a failure.
    pub fn from(
        route: &'a RoutePolicy,
        routes: &'a [RoutePolicy],
        is_goal: &'a dyn Fn(&StepOutline) -> bool,
    ) -> Option<(&'a StepOutline, StepPath)> {
        let mut search = Self { routes, is_goal, entered: vec![&route.id], path: StepPath::default() };
        search.among(&route.steps, 0).map(|goal| (goal, search.path))
    }

    fn among(&mut self, steps: &'a [StepOutline], calls: usize) -> Option<&'a StepOutline> {
        let mut reachable = steps.iter().enumerate().filter(|(_, step)| !step.is_recovery());
        let (position, goal) =
            reachable.find_map(|(position, step)| Some((position, self.within(step, calls)?)))?;
        self.path.along.push(steps[position].place.clone());
        self.path.passed.extend(steps[..position].iter().map(|step| step.place.clone()));
        Some(goal)
    }

    fn within(&mut self, step: &'a StepOutline, calls: usize) -> Option<&'a StepOutline> {
        if (self.is_goal)(step) {
            return Some(step);
        }
        let inner = step.sends.iter().filter(|uri| uri.leads_to_route() && calls < MAX_CALLS);
        for route in Vec::from_iter(inner.filter_map(|uri| self.routes.iter().find(|it| it.is_fed_by(uri)))) {
            if !self.entered.contains(&route.id.as_str()) {
                self.entered.push(&route.id);
                if let Some(goal) = self.among(&route.steps, calls + 1) {
                    return Some(goal);
                }
            }
        }
        self.among(&step.steps, calls)
    }
}
