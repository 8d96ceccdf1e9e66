//! The shapes of the top-level items of a Camel file. The shapes of steps and languages are beside their
//! code.

mod beans;
mod breaker;
mod error_handler;
mod interceptors;
mod redelivery;
mod rest;
mod route;
mod route_policies;
mod step;
mod templates;

pub(crate) use beans::*;
pub(crate) use breaker::*;
pub(crate) use error_handler::*;
pub(crate) use interceptors::*;
pub(crate) use redelivery::*;
pub(crate) use rest::*;
pub(crate) use route::*;
pub(crate) use route_policies::*;
pub(crate) use step::*;
pub(crate) use templates::*;

use super::{Field, Kind, Shape};

/// The thread pool of a step that has `parallelProcessing`.
pub(crate) const EXECUTOR: Field = Field::new(
    "executorService",
    Kind::Text,
    "Switches `parallelProcessing` on. The pool that it names is not used.",
)
.aliases(&["executorServiceRef"]);

/// The items that are allowed at the top level of a Camel file.
pub(crate) static ITEMS: &[&Shape] = &[
    &ROUTE,
    &FROM,
    &ROUTE_TEMPLATE,
    &TEMPLATED_ROUTE,
    &REST,
    &REST_CONFIGURATION,
    &CONFIGURATION,
    &ERROR_HANDLER,
    &ON_EXCEPTION,
    &POLICY_PROFILE,
    &NAMED_ENDPOINT,
    &ON_COMPLETION,
    &INTERCEPT,
    &INTERCEPT_FROM,
    &INTERCEPT_SEND,
    &RESILIENCE4J,
    &FAULT_TOLERANCE,
];
