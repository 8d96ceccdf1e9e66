//! The route model: a tree of [`Element`]s, each of a [`Shape`].
//!
//! A shape is the one description of a step, language or other construct. The YAML and XML loaders,
//! the JSON Schema and the reference page all read it.

mod shape;

pub(crate) use shape::is_listed;
pub use shape::{Field, Kind, Shape};
