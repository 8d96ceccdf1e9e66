//! The top layer: what checks, explains, tests, traces and describes routes. Nothing below depends on it.

mod check;
pub mod explain;
mod lints;
mod pause_lints;
pub mod reference;
mod suggestions;
pub mod testing;
pub mod trace;
