//! The top layer: what checks, explains, tests, traces and describes routes. Nothing below depends on it.

mod check;
pub mod explain;
mod lints;
pub mod reference;
pub mod testing;
pub mod trace;
