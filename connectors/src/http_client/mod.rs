//! `http:` and `https:`, which call a server.
//!
//! A producer builds a [`request`] from the endpoint and the message. The [`caller`] adds a [`bearer`] token
//! and follows a [`redirect`]. The [`client`] sends each request on a connection from the [`pool`], perhaps
//! through a [`proxy`], and the [`response`] becomes the message. [`failure`] maps network errors to
//! exceptions, and [`echo`] masks a credential that the server quotes. The `cxf` connector and the token fetch
//! use the same client through [`post`].

mod bearer;
mod caller;
mod client;
mod dynamic;
mod echo;
mod failure;
pub(crate) mod options;
mod pool;
pub(crate) mod post;
pub(crate) mod proxy;
#[cfg(feature = "aws")]
pub(crate) mod raw;
mod redirect;
mod request;
mod response;
mod upload;
mod url;

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use sarban_engine::{Exception, Exchange, Problem, Redactor};

use self::bearer::TokenSources;
use self::caller::Caller;
use self::client::{Client, Settings};
use self::options::{ConnectionOptions, ResponseOptions};
use self::proxy::Proxy;
use self::request::RequestRules;
use self::response::ResponseRules;
use self::upload::UploadRules;
use crate::kit::ClientCache;
use crate::kit::tls::Trust;
use crate::store_options;

#[derive(Default)]
pub(crate) struct Http {
    clients: ClientCache<Settings, Client>,
    tokens: TokenSources,
}

impl Http {
    fn client(&self, endpoint: &Endpoint<'_>, options: &ConnectionOptions) -> Result<Arc<Client>, Problem> {
        let trust = Trust::read(endpoint)?;
        let (stores, proxy) = (store_options::read(endpoint)?, Proxy::read(endpoint)?);
        // In the operator's check, an option that seems to be missing may be in a Secret.
        if !endpoint.may_hide() {
            stores.check(&trust, "keyStoreLocation")?;
        }
        let settings = Settings::new(options, trust).with_stores(stores).with_proxy(proxy);
        Ok(self.clients.get_or_create(settings, Client::new))
    }
}

impl Component for Http {
    fn scheme(&self) -> &'static Scheme {
        &options::SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (response, connection) = (ResponseOptions::read(endpoint)?, ConnectionOptions::read(endpoint)?);
        let request = RequestRules::of(endpoint, &connection)?;
        let producer = HttpProducer {
            caller: Caller::new(self, endpoint, &request, &connection, response.max_response_size)?,
            request,
            upload: UploadRules::read(endpoint)?,
            response: ResponseRules::new(response).bridging(endpoint.get("bridgeEndpoint")?),
            redactor: endpoint.environment().properties.redactor(),
        };
        dynamic::wrap(endpoint, producer)
    }
}

struct HttpProducer {
    request: RequestRules,
    response: ResponseRules,
    upload: UploadRules,
    caller: Caller,
    redactor: Redactor,
}

impl Producer for HttpProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let (url, request) =
                self.upload.with_form(exchange, |exchange| self.request.build(exchange, &self.redactor))?;
            let response = self.caller.call(&url.origin, request).await?;
            self.response.apply(response, exchange, &url, &self.redactor)
        })
    }
}
