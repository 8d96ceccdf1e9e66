//! The data formats that are part of every engine.

mod json;

pub(super) use json::Json;
