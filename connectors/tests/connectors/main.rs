//! The connectors under the real engine, on real sockets and folders.

#![allow(clippy::unwrap_used)]

mod file;
mod http_client;
mod https;
mod platform_http;
mod platform_http_lifecycle;
mod reference;
mod support;
mod wire;
