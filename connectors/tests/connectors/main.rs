//! The connectors under the real engine, on real sockets and folders.

#![allow(clippy::unwrap_used)]

#[cfg(all(feature = "jms", feature = "kafka", feature = "rabbitmq"))]
mod catalogue;
mod cron;
mod cxf;
#[cfg(feature = "kafka")]
mod dead_letter_loops;
mod file;
mod file_consumer;
mod file_schedule;
mod gateway;
mod http_api;
mod http_bridge;
mod http_client;
mod http_delivery;
mod http_encodings;
mod http_recorded;
mod http_urls;
mod https;
#[cfg(feature = "queues")]
mod kit;
#[cfg(feature = "netty")]
mod netty;
mod platform_http;
mod platform_http_lifecycle;
#[cfg(all(feature = "jms", feature = "rabbitmq"))]
mod quartz;
mod queue_options;
mod reference;
mod rest;
#[cfg(all(feature = "jms", feature = "rabbitmq", feature = "sql", feature = "kafka"))]
mod settings_beans;
mod support;
mod validator;
mod wire;
