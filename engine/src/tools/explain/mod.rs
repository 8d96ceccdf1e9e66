//! Describes the error handling of routes, and simulates failures.

mod explanation;
mod fault_injector;
mod simulation;
mod step_path;

pub use explanation::{ClauseMatch, Event, Explanation, TimelineEntry};
pub use simulation::Question;

pub use crate::base::observer::Intent;
pub use crate::steps::planning::outline::{
    ClausePolicy, HandlerPolicy, PausePolicy, Retries, RoutePolicy, StepOutline,
};
