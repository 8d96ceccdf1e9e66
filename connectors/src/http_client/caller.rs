//! Takes a request to its last response: logs in with a token, and follows redirects.

use std::sync::Arc;

use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Exception, Problem, Redactor};

use super::Http;
use super::bearer::Bearer;
use super::client::{Client, Limits};
use super::failure::Failure;
use super::options::{CallOptions, ConnectionOptions};
use super::redirect::{Redirects, is_same_server};
use super::request::Request;
use super::response::Response;
use super::url::Origin;
use crate::http_wire::body::Size;

pub(super) struct Caller {
    client: Arc<Client>,
    /// The same client without a certificate, for a server that a redirect names.
    anonymous: Arc<Client>,
    limits: Limits,
    /// The endpoint's own server, which alone gets its token.
    own_server: Origin,
    bearer: Option<Bearer>,
    follows_redirects: bool,
    redactor: Redactor,
}

impl Caller {
    pub(super) fn new(
        http: &Http,
        endpoint: &Endpoint<'_>,
        own_server: &Origin,
        connection: &ConnectionOptions,
        max_response_size: Size,
    ) -> Result<Self, Problem> {
        let (options, client) = (CallOptions::read(endpoint)?, http.client(endpoint, connection)?);
        let mut limits = Limits::new(connection, max_response_size);
        limits.repeats = !options.automatic_retries_disabled;
        Ok(Self {
            bearer: Bearer::read(endpoint, &http.tokens, &client, &limits)?,
            anonymous: http.clients.get_or_create(client.settings().without_certificate(), Client::new),
            client,
            limits,
            own_server: own_server.clone(),
            follows_redirects: options.follow_redirects,
            redactor: endpoint.environment().properties.redactor(),
        })
    }

    pub(super) async fn call(&self, server: &Origin, request: Request) -> Result<Response, Exception> {
        if self.bearer.is_none() && !self.follows_redirects {
            return self.send(&self.client, server, request).await;
        }
        // Boxed, so that these steps do not enlarge the future of every call.
        let call = Box::pin(self.call_in_steps(server.clone(), request));
        match self.limits.call {
            Some(time_limit) => tokio::time::timeout(time_limit, call)
                .await
                .map_err(|_| Failure::CallTimeout.into_exception(server))?,
            None => call.await,
        }
    }

    async fn call_in_steps(&self, mut server: Origin, mut request: Request) -> Result<Response, Exception> {
        let mut bearer = self.bearer.as_ref().filter(|_| is_same_server(&server, &self.own_server));
        let (mut client, mut redirects) = (&self.client, Redirects::new(&self.redactor));
        loop {
            let response = match bearer {
                Some(bearer) => bearer.call(&request, |request| self.send(client, &server, request)).await?,
                None => self.send(client, &server, request.clone()).await?,
            };
            let next = match self.follows_redirects {
                true => redirects.follow(&server, &mut request, &response)?,
                false => None,
            };
            let Some(next) = next else { return Ok(response) };
            // Credentials stay behind for good, or the other server could choose a call to be made with them.
            if !is_same_server(&server, &next) {
                (bearer, client) = (None, &self.anonymous);
            }
            server = next;
        }
    }

    async fn send(
        &self,
        client: &Arc<Client>,
        server: &Origin,
        request: Request,
    ) -> Result<Response, Exception> {
        client.call(server, request, &self.limits).await.map_err(|failure| failure.into_exception(server))
    }
}
