//! `mock:`, an endpoint that takes every message and keeps none. Tests put their stubs in its place.

use std::sync::Arc;

use crate::model::Shape;
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use crate::{Exception, Exchange, Problem};

static SCHEME: Scheme = Scheme {
    names: &["mock"],
    path_options: &["name"],
    producer: Some(
        &Shape::new("mock:NAME", "Takes every message and keeps none. `sarban test` records its calls.", &[])
            .lacking(
                "expectedCount assertPeriod failFast log reportGroup retainFirst retainLast resultWaitTime",
            ),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

pub(super) struct Mock;

impl Component for Mock {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        endpoint.required_path("a name")?;
        Ok(Arc::new(Self))
    }
}

impl Producer for Mock {
    fn send<'a>(&'a self, _: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(std::future::ready(Ok(())))
    }
}
