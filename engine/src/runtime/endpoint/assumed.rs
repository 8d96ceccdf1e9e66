//! A placeholder, during a check, for a connector that only a custom runner has.

use std::sync::Arc;

use super::{BoxFuture, Component, Consumer, ConsumerContext, Endpoint, Producer, Scheme};
use crate::model::Shape;
use crate::{Exception, Exchange, Problem};

static ANY_OPTIONS: Shape = Shape::new("SCHEME:PATH", "", &[]);
static SCHEME: Scheme = Scheme {
    names: &[],
    path_options: &[],
    producer: Some(&ANY_OPTIONS),
    consumer: Some(&ANY_OPTIONS),
    lenient: true,
    listens: false,
};

/// Accepts any URI. Its producer and consumer never run, because a check returns no plan.
pub(super) struct AssumedComponent;

impl Component for AssumedComponent {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Ok(Arc::new(Self))
    }

    fn consumer(&self, _: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(Self))
    }
}

impl Producer for AssumedComponent {
    fn send<'a>(&'a self, _: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(std::future::ready(Err(Exception::defect())))
    }
}

impl Consumer for AssumedComponent {
    fn run(self: Arc<Self>, _: ConsumerContext) -> BoxFuture<'static, ()> {
        Box::pin(std::future::ready(()))
    }
}
