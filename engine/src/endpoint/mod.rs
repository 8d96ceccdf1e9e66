//! Endpoints: URIs, the traits that connectors implement, and the in-process components.

mod backoff;
pub(crate) mod bean;
mod component;
mod components;
mod consumer_context;
pub(crate) mod declared;
pub(crate) mod direct;
mod log;
mod mock;
mod options;
pub(crate) mod seda;
mod timer;
mod typed_options;
mod unseen;
mod uri;

pub use backoff::Backoff;
pub use component::{Component, Consumer, Producer, Scheme, Stubs};
pub use components::Components;
pub use consumer_context::{Admission, ConsumerContext, Origin, Outcome};
pub use futures_util::future::BoxFuture;
pub use options::Endpoint;
pub use typed_options::{FromOption, Given, NoEffect, OptionSource, Template};
pub use uri::EndpointUri;

#[allow(deprecated)]
pub use crate::deprecated::Inlet;
