//! The route model, and the loaders that make it from YAML, XML and Rust.
//!
//! The model is a tree of elements, each of a [`Shape`]. A shape is the one description of a step, language or other
//! construct. The loaders, the JSON Schema and the reference pages all read it. A connector describes its options
//! with a shape too.

pub(crate) mod catalogue;
pub(crate) mod definitions;
pub(crate) mod dsl;
mod element;
pub(crate) mod environment;
mod grammar;
pub(crate) mod items;
pub(crate) mod java_class;
mod older;
pub(crate) mod openapi;
pub(crate) mod properties;
mod read;
pub(crate) mod regex;
pub(crate) mod rust_bean;
mod shape;
pub(crate) mod syntax;
mod write;

pub(crate) use element::{Content, Element, SpannedText};
pub(crate) use grammar::Grammar;
pub(crate) use read::read;
pub use shape::{Field, Kind, Shape};
pub(crate) use shape::{is_listed, matches_name};
