//! What a connector implements.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::{ConsumerContext, Endpoint, EndpointUri};
use crate::model::Shape;
use crate::runtime::letters::LetterStore;
use crate::{Exception, Exchange, Problem};

/// The URIs of one component.
#[derive(Debug)]
pub struct Scheme {
    /// The first is the usual one.
    pub names: &'static [&'static str],
    /// The options that may stand for the path under `parameters`, such as `timerName`.
    pub path_options: &'static [&'static str],
    /// The options after `to`; absent if it cannot be sent to.
    pub producer: Option<&'static Shape>,
    /// The options after `from`; absent if it cannot be consumed from.
    pub consumer: Option<&'static Shape>,
    /// Whether options that are not described are passed on, as an HTTP query is, and not refused.
    pub lenient: bool,
    /// Whether its consumers serve HTTP, so that the Route needs a Service.
    pub listens: bool,
}

/// Makes the producers and consumers of a scheme.
///
/// Making one checks its options and does no I/O, and there may be no runtime: `check` and the
/// operator make them too, and throw them away. The engine has already refused undescribed options,
/// and never asks for a role that the [`Scheme`] lacks.
pub trait Component: Send + Sync {
    fn scheme(&self) -> &'static Scheme;

    /// False if its producers only compute, so that a test runs them and needs no stub.
    fn reaches_outside(&self) -> bool {
        true
    }

    /// Whether an endpoint may be declared once under `beans`, as `{name: NAME, SCHEMEEndpoint: {OPTIONS}}`, and then
    /// be written `SCHEME:bean:NAME`. The component gets such an endpoint with an empty path and all its options.
    fn has_declared_endpoints(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        Err(Problem::invalid(format!("`{}` cannot be sent to", endpoint.uri().scheme())))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Err(Problem::invalid(format!("`{}` cannot be consumed from", endpoint.uri().scheme())))
    }

    /// Reads back the dead letters that the producer of `endpoint` writes. `None` if it keeps none, and a
    /// problem if it keeps them in a way that cannot be read.
    fn letter_store(&self, _endpoint: &Endpoint<'_>) -> Result<Option<Arc<dyn LetterStore>>, Problem> {
        Ok(None)
    }
}

/// Sends messages to one endpoint.
pub trait Producer: Send + Sync {
    /// Makes one attempt: retrying is the error handler's job. A timeout drops the future.
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>>;
}

/// Takes messages in from one endpoint.
pub trait Consumer: Send + Sync {
    /// Takes messages until `context` says to stop, then finishes those that it has taken and returns.
    ///
    /// The consumer counts as disconnected until it calls [`ConsumerContext::connected`]. In a reload, a consumer that
    /// replaces another is started before that one is told to stop. When a stopped route is started again, this is
    /// called again with a new context, perhaps before the earlier call has returned.
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()>;

    /// What no two routes may share, such as an HTTP method with its path.
    fn claims(&self) -> Vec<String> {
        Vec::new()
    }
}

/// Stands in for endpoints in a test.
pub trait Stubs: Send + Sync {
    /// Asked for each endpoint that is sent to, after its own component has checked the URI.
    /// `outside` is false for `direct`, `seda`, `log`, and by [`Component::reaches_outside`].
    fn producer(&self, uri: &EndpointUri, outside: bool) -> Option<Arc<dyn Producer>>;
}
