//! `direct:`, a call into another route of the same plan.

use std::sync::OnceLock;

use super::{BoxFuture, Component, Endpoint, Scheme};
use crate::model::{Field, Kind, Shape};
use crate::run::{Frame, Processed, Processor};
use crate::{Exception, Exchange, Problem, Text};

pub(crate) const NAME: &str = "direct";

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["name"],
    producer: Some(
        &Shape::new(
            "direct:NAME",
            "Calls the route that consumes the same name, in the same unit of work.",
            &[&[
                Field::new(
                    "failIfNoConsumers",
                    Kind::Flag,
                    "If false, a call that no route takes does nothing.",
                )
                .default("true"),
                Field::new(
                    "block",
                    Kind::Flag,
                    "Has no effect: all routes start at once, so none is waited for.",
                ),
                Field::new("timeout", Kind::Duration, "Has no effect, as `block`."),
            ]],
        )
        .lacking("synchronous"),
    ),
    consumer: Some(&Shape::new("direct:NAME", "Lets the other routes call this one.", &[])),
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine makes the calls itself.
pub(super) struct Direct;

impl Component for Direct {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }
}

pub(crate) struct Call {
    address: Text,
    needs_consumer: bool,
    route: OnceLock<Option<usize>>,
}

impl Call {
    pub fn new(endpoint: &Endpoint<'_>) -> Result<Self, Problem> {
        endpoint.required_path("a name")?;
        let (address, needs_consumer) = (endpoint.uri().address().into(), endpoint.get("failIfNoConsumers")?);
        Ok(Self { address, needs_consumer, route: OnceLock::new() })
    }
}

impl Processor for Call {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        match self.route.get_or_init(|| at.context.consumers.get(&self.address).copied()) {
            Some(route) => at.call_route(*route, exchange),
            None if self.needs_consumer => Box::pin(std::future::ready(Err(Exception::new(
                "org.apache.camel.component.direct.DirectConsumerNotAvailableException",
                format!("no route consumes {}", self.address),
            )))),
            None => Box::pin(std::future::ready(Ok(()))),
        }
    }
}
