//! Says what routes do about failures, before one happens.
//!
//! [`Engine::policies`](crate::Engine::policies) describes each route as the planner resolves it.
//! [`Engine::explain`](crate::Engine::explain) simulates one failure on the real engine, with a virtual clock and with
//! stubs for the outside. If the message would not reach the failing step, it is led there.

mod explanation;
mod fault_injector;
mod simulation;
mod step_path;

pub use explanation::{Event, Explanation, Moment, Weighed};
pub use simulation::Question;

pub use crate::base::observer::Intent;
pub use crate::steps::planning::outline::{ClausePolicy, HandlerPolicy, Retries, RoutePolicy, StepOutline};
