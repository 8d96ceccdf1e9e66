//! Sarban on a real API server and kubelet, driven through `kubectl`. Run these with `make e2e`.

mod bad_input;
mod failures;
mod lifecycle;
mod namespace;
mod pods;
mod resources;
