//! Logs a call in with an OAuth2 token.

use std::sync::Arc;
use std::time::Duration;

use http::StatusCode;
use http::header::AUTHORIZATION;
use parking_lot::Mutex;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Exception, Problem, Text, options};

use super::client::{Client, Limits};
use super::echo::Credentials;
use super::options::AuthenticationOptions;
use super::post::Poster;
use super::request::Request;
use super::response::Response;
use crate::http_wire::headers::field_value;
use crate::oauth::{Grant, MAX_RESPONSE, TokenSource};

/// The most tokens that are kept although no endpoint uses them at the moment.
const MAX_UNUSED_TOKENS: usize = 1000;

options! {
    pub(super) struct OAuthOptions {
        token_endpoint: Option<Text> = Field::new(
            "oauth2TokenEndpoint",
            Kind::Text,
            "The URL that gives OAuth2 tokens for client credentials.",
        ),
        client_id: Option<Text> = Field::new("oauth2ClientId", Kind::Text, "The client's id."),
        client_secret: Option<Text> = Field::new(
            "oauth2ClientSecret",
            Kind::Text,
            "The client's secret. Write `RAW(...)` around one with `&`, `+` or `%`.",
        ),
        scope: Option<Text> = Field::new("oauth2Scope", Kind::Text, "The scopes to ask for, apart by spaces."),
        resource_indicator: Option<Text> =
            Field::new("oauth2ResourceIndicator", Kind::Text, "The `resource` to ask for."),
        body_authentication: bool = Field::flag(
            "oauth2BodyAuthentication",
            "Sends the id and the secret in the form, not as basic authentication.",
        ),
        cache_tokens: bool =
            Field::flag("oauth2CacheTokens", "Keeps a token until it expires. Without it each call fetches one."),
        default_expiry_seconds: u32 = Field::new(
            "oauth2CachedTokensDefaultExpirySeconds",
            Kind::Integer,
            "How long a token lasts that comes without `expires_in`.",
        )
        .default("3600"),
        expiration_margin_seconds: u32 = Field::new(
            "oauth2CachedTokensExpirationMarginSeconds",
            Kind::Integer,
            "How long before its expiry a token is replaced.",
        )
        .default("5"),
    }
}

/// Endpoints that agree on these share their tokens.
struct SourceKey {
    url: Text,
    grant: Grant,
    limits: Limits,
    client: Arc<Client>,
}

impl PartialEq for SourceKey {
    fn eq(&self, other: &Self) -> bool {
        (&self.url, &self.grant, &self.limits) == (&other.url, &other.grant, &other.limits)
            && Arc::ptr_eq(&self.client, &other.client)
    }
}

/// The token sources of one engine, oldest first. A source outlives its endpoints while it has a token, because
/// `toD` may make an endpoint for each call.
#[derive(Default)]
pub(super) struct TokenSources(Mutex<Vec<(SourceKey, Arc<TokenSource>)>>);

impl TokenSources {
    fn get_or_create(&self, key: SourceKey) -> Result<Arc<TokenSource>, Problem> {
        let (mut sources, mut unused) = (self.0.lock(), 0);
        if let Some((_, source)) = sources.iter().find(|(known, _)| *known == key) {
            return Ok(source.clone());
        }
        sources.retain(|(_, source)| {
            Arc::strong_count(source) > 1 || {
                unused += 1;
                unused <= MAX_UNUSED_TOKENS && source.cached().is_some()
            }
        });
        let poster = Poster::new(&key.url, key.client.clone(), key.limits.clone()).map_err(|why| {
            Problem::invalid(format!("option `oauth2TokenEndpoint`: the URL is not valid: {why}"))
        })?;
        let source = Arc::new(TokenSource::new(poster, key.grant.clone()));
        sources.push((key, source.clone()));
        Ok(source)
    }
}

pub(super) struct Bearer {
    source: Arc<TokenSource>,
    caches: bool,
    repeats: bool,
}

impl Bearer {
    /// Tokens are fetched with the endpoint's own `client` and time limits.
    pub(super) fn read(
        endpoint: &Endpoint<'_>,
        sources: &TokenSources,
        client: &Arc<Client>,
        limits: &Limits,
    ) -> Result<Option<Self>, Problem> {
        let options = OAuthOptions::read(endpoint)?;
        let missing = |option| match endpoint.may_hide() {
            true => Ok(None),
            false => Err(Problem::new(Code::MissingOption, format!("OAuth2 needs the option `{option}`"))),
        };
        let (url, id, secret) = match (options.token_endpoint, options.client_id, options.client_secret) {
            (Some(url), Some(id), Some(secret)) => (url, id, secret),
            (None, None, None) => return Ok(None),
            (None, ..) => return missing("oauth2TokenEndpoint"),
            (_, None, _) => return missing("oauth2ClientId"),
            (.., None) => return missing("oauth2ClientSecret"),
        };
        let other = AuthenticationOptions::read(endpoint)?;
        if other.auth_username.is_some() || other.auth_bearer_token.is_some() {
            return Err(Problem::invalid(
                "OAuth2 cannot be used together with `authUsername` or `authBearerToken`",
            ));
        }
        let grant = Grant {
            resource: options.resource_indicator,
            authenticates_in_body: options.body_authentication,
            default_lifetime: Duration::from_secs(options.default_expiry_seconds.into()),
            margin: Duration::from_secs(options.expiration_margin_seconds.into()),
            ..Grant::new(id, secret, options.scope)
        };
        let key = SourceKey { url, grant, limits: limits.with_body(MAX_RESPONSE), client: client.clone() };
        Ok(Some(Self {
            source: sources.get_or_create(key)?,
            caches: options.cache_tokens,
            repeats: limits.repeats,
        }))
    }

    /// Has `send` make the request with a token. If the server refuses a cached one, it is made once more with a
    /// new one. That is safe for every method, since 401 says that the request was not carried out.
    pub(super) async fn call<F: Future<Output = Result<Response, Exception>>>(
        &self,
        request: &Request,
        sent: &mut Credentials<'_>,
        send: impl Fn(Request) -> F,
    ) -> Result<Response, Exception> {
        let mut is_first = true;
        loop {
            let token = if self.caches { self.source.token().await } else { self.source.fetch().await }?;
            let mut request = request.clone();
            if let Some(login) = field_value(&format!("Bearer {}", token.value)) {
                request.headers_mut().insert(AUTHORIZATION, login);
            }
            sent.add_token(token.value.clone());
            let response = send(request).await?;
            if response.status() == StatusCode::UNAUTHORIZED && self.caches && std::mem::take(&mut is_first) {
                self.source.discard(&token);
                if self.repeats {
                    continue;
                }
            }
            return Ok(response);
        }
    }
}
