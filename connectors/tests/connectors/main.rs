//! The connectors under the real engine, on real sockets and folders.

#![allow(clippy::unwrap_used)]

mod cron;
mod cxf;
mod file;
mod file_consumer;
mod http_api;
mod http_client;
mod http_delivery;
mod https;
#[cfg(feature = "kafka")]
mod kafka_check;
#[cfg(feature = "queues")]
mod kit;
mod platform_http;
mod platform_http_lifecycle;
#[cfg(all(feature = "jms", feature = "rabbitmq"))]
mod queue_options;
mod reference;
mod support;
mod validator;
mod wire;
