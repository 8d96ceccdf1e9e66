//! Takes a request to its last response: logs in with a token, and follows redirects.

use std::sync::Arc;

use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Exception, Problem, Redactor, Text};

use super::Http;
use super::bearer::Bearer;
use super::client::{Client, Limits};
use super::echo::{self, Credentials};
use super::failure::Failure;
use super::options::{CallOptions, ConnectionOptions};
use super::redirect::{Redirects, is_same_server};
use super::request::{Request, RequestRules};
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
    /// The secret part of the endpoint's fixed `Authorization`.
    login: Option<Text>,
    bearer: Option<Bearer>,
    follows_redirects: bool,
    redactor: Redactor,
}

impl Caller {
    pub(super) fn new(
        http: &Http,
        endpoint: &Endpoint<'_>,
        rules: &RequestRules,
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
            own_server: rules.own_server().clone(),
            login: rules.authorization().and_then(echo::secret_of),
            follows_redirects: options.follow_redirects,
            redactor: endpoint.environment().properties.redactor(),
        })
    }

    pub(super) async fn call(&self, server: &Origin, request: Request) -> Result<Response, Exception> {
        let mut sent = Credentials::new(self.login.as_ref());
        let result = match self.bearer.is_none() && !self.follows_redirects {
            true => self.send(&self.client, server, request).await,
            // Boxed, so that these steps do not enlarge the future of every call.
            false => Box::pin(self.call_in_time(server, request, &mut sent)).await,
        };
        result.map(|response| sent.mask_response(response)).map_err(|failure| sent.mask_exception(failure))
    }

    async fn call_in_time(
        &self,
        server: &Origin,
        request: Request,
        sent: &mut Credentials<'_>,
    ) -> Result<Response, Exception> {
        let call = self.call_in_steps(server.clone(), request, sent);
        match self.limits.call {
            Some(time_limit) => tokio::time::timeout(time_limit, call)
                .await
                .map_err(|_| Failure::CallTimeout.into_exception(server))?,
            None => call.await,
        }
    }

    async fn call_in_steps(
        &self,
        mut server: Origin,
        mut request: Request,
        sent: &mut Credentials<'_>,
    ) -> Result<Response, Exception> {
        let mut bearer = self.bearer.as_ref().filter(|_| is_same_server(&server, &self.own_server));
        let (mut client, mut redirects) = (&self.client, Redirects::new(&self.redactor));
        loop {
            let response = match bearer {
                Some(bearer) => {
                    bearer.call(&request, sent, |request| self.send(client, &server, request)).await?
                }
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
                sent.mask_target(&mut request);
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
