//! The builders of the Rust DSL. They make the nodes that YAML would give.

mod blocks;
mod expression;
pub(crate) mod part;
mod policies;
mod routes;
mod steps;
mod uri;

pub use blocks::{Aggregate, Block, Choice, CircuitBreaker, Failover, FanOut, Try};
pub use expression::*;
pub(crate) use part::CLOSURE;
pub use part::{Options, Setting};
pub use policies::*;
pub use routes::{Configuration, Route, Routes, configuration, default_configuration, from};
pub use steps::Steps;
pub use uri::*;
