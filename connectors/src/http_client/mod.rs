//! `http:` and `https:`, which call a server.
//!
//! A producer builds a [`request`] from the endpoint and the message. The [`client`] sends it exactly once,
//! on a connection from the [`pool`], and the [`response`] becomes the message. [`failure`] maps network
//! errors to exceptions. The `cxf` connector uses the same client through `post`.

mod client;
mod failure;
pub(crate) mod options;
mod pool;
pub(crate) mod post;
mod request;
mod response;
mod url;

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use sarban_engine::{Exception, Exchange, Problem, Redactor};

use self::client::{Client, Limits, Settings};
use self::options::{ConnectionOptions, ResponseOptions};
use self::request::RequestRules;
use self::response::ResponseRules;
use crate::kit::ClientCache;
use crate::kit::tls::Trust;

#[derive(Default)]
pub(crate) struct Http {
    clients: ClientCache<Settings, Client>,
}

impl Http {
    fn client(&self, endpoint: &Endpoint<'_>, options: &ConnectionOptions) -> Result<Arc<Client>, Problem> {
        Ok(self.clients.get_or_create(Settings::new(options, Trust::read(endpoint)?), Client::new))
    }
}

impl Component for Http {
    fn scheme(&self) -> &'static Scheme {
        &options::SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (response, connection) = (ResponseOptions::read(endpoint)?, ConnectionOptions::read(endpoint)?);
        Ok(Arc::new(HttpProducer {
            request: RequestRules::of(endpoint, &connection)?,
            limits: Limits::new(&connection, response.max_response_size),
            response: ResponseRules::new(response),
            client: self.client(endpoint, &connection)?,
            redactor: endpoint.environment().properties.redactor(),
        }))
    }
}

struct HttpProducer {
    request: RequestRules,
    response: ResponseRules,
    limits: Limits,
    client: Arc<Client>,
    redactor: Redactor,
}

impl Producer for HttpProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let (url, request) = self.request.build(exchange, &self.redactor)?;
            let response = self.client.call(&url.origin, request, &self.limits).await;
            let response = response.map_err(|failure| failure.into_exception(&url.origin))?;
            self.response.apply(response, exchange, &url, &self.redactor)
        })
    }
}
