//! OAuth2 client credentials, against a token endpoint and an API that both check what they are given.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tokio::task::JoinSet;

use super::redirects::redirect;
use super::*;
use crate::support::{Routes, assert_target_refused};
use crate::wire::{Backend, response};

const LOGIN: &str = "oauth2ClientId=shop&oauth2ClientSecret=RAW(s3cret&+)";
const CACHE: &str = "&oauth2CacheTokens=true";

struct Service {
    tokens: Server,
    api: Server,
    /// Tokens are numbered from 0. The API refuses those below this number.
    first_valid: Arc<AtomicUsize>,
}

impl Service {
    /// `more` is added to the JSON of each token.
    async fn start(more: &'static str) -> Self {
        let (issued, first_valid) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(0)));
        let tokens = Server::start(move |request| {
            let login = request.header("authorization").unwrap_or_default();
            if login == "Basic c2hvcDpzM2NyZXQmKw=="
                || request.text().contains("=shop&client_secret=s3cret%26%2B")
            {
                let number = issued.fetch_add(1, Relaxed);
                return response("200 OK", &[], format!(r#"{{"access_token": "issued-{number}"{more}}}"#));
            }
            let refusal = format!(
                r#"{{"error": "invalid_client", "error_description": "{login} {}"}}"#,
                request.text()
            );
            response("401 Unauthorized", &[], refusal)
        })
        .await;
        let lowest = first_valid.clone();
        let api = Server::start(move |request| {
            let login = request.header("authorization").unwrap_or_default();
            let number = login.strip_prefix("Bearer issued-").map(|number| number.parse::<usize>().unwrap());
            let echo = format!("X-Seen: {login}");
            match path_of(request).strip_prefix("/to/") {
                _ if number < Some(lowest.load(Relaxed)) => response("401 Unauthorized", &[&echo], &login),
                Some(address) => redirect("307", &format!("http://{address}/")),
                None => response("200 OK", &[&echo], number.unwrap().to_string()),
            }
        })
        .await;
        Self { tokens, api, first_valid }
    }

    fn uri(&self, path: &str, options: &str) -> String {
        self.api.url(&format!("{path}?{LOGIN}&oauth2TokenEndpoint={}{options}", self.tokens.url("/token")))
    }
}

async fn at_once(count: usize, routes: &Arc<Routes>, uri: impl Fn(usize) -> String) -> Vec<Exchange> {
    let calls = (0..count).map(|index| {
        let (routes, uri) = (routes.clone(), uri(index));
        async move { routes.send(&uri, "b", &[]).await }
    });
    JoinSet::from_iter(calls).join_all().await
}

/// All that a log or a dead letter could show of the exchange.
pub(super) fn everything(exchange: &Exchange) -> String {
    let details = exchange.exception.iter().flat_map(|it| it.details().iter());
    let values =
        String::from_iter(exchange.message.headers.iter().chain(details).map(|(_, it)| it.to_string()));
    values + &result(exchange)
}

#[tokio::test]
async fn the_grant_has_the_login_the_scope_and_the_resource() {
    let (routes, service) = (Routes::none().await, Service::start("").await);
    let sent =
        routes.send(&service.uri("/", "&oauth2Scope=read write"), "b", &[("Authorization", "theirs")]).await;
    assert_eq!(result(&sent), "0");
    assert_eq!(service.tokens.last().text(), "grant_type=client_credentials&scope=read+write");
    assert_eq!(service.api.last().line, "POST / HTTP/1.1");

    let options = "&oauth2BodyAuthentication=true&oauth2ResourceIndicator=urn:a";
    assert_eq!(result(&routes.send(&service.uri("/", options), "b", &[]).await), "1");
    let request = service.tokens.last();
    assert!(request.text().ends_with("&resource=urn%3Aa") && request.header("authorization").is_none());
}

#[tokio::test]
async fn many_calls_to_many_paths_share_one_fetch() {
    let (routes, service) = (Arc::new(Routes::none().await), Service::start(r#", "expires_in": 600"#).await);
    let uri = |index| service.uri(&format!("/{index}"), CACHE);
    for expected in ["0", "1"] {
        for sent in at_once(30, &routes, uri).await {
            assert_eq!(result(&sent), expected);
        }
        service.first_valid.fetch_add(1, Relaxed);
    }
    assert_eq!(service.tokens.requests().len(), 2);
}

#[tokio::test]
async fn a_token_is_kept_until_the_margin_before_its_expiry() {
    let routes = Routes::none().await;
    for (lifetime, options, second) in [
        (r#", "expires_in": 600"#, CACHE, "0"),
        (r#", "expires_in": 1e300"#, CACHE, "0"),
        ("", CACHE, "0"),
        (r#", "expires_in": 600"#, "", "1"),
        (r#", "expires_in": "5""#, CACHE, "1"),
        (
            r#", "expires_in": 600"#,
            "&oauth2CacheTokens=true&oauth2CachedTokensExpirationMarginSeconds=600",
            "1",
        ),
        ("", "&oauth2CacheTokens=true&oauth2CachedTokensDefaultExpirySeconds=0", "1"),
    ] {
        let service = Service::start(lifetime).await;
        for expected in ["0", second] {
            assert_eq!(
                result(&routes.send(&service.uri("/", options), "b", &[]).await),
                expected,
                "{lifetime} {options}"
            );
        }
    }
}

#[tokio::test]
async fn a_refused_token_is_replaced_once_and_never_shown() {
    let (routes, service) = (Routes::none().await, Service::start("").await);
    let accepted = routes.send(&service.uri("/", CACHE), "b", &[]).await;
    service.first_valid.store(100, Relaxed);
    let refused = routes.send(&service.uri("/", CACHE), "b", &[]).await;
    assert_fails(&refused, "HttpOperationFailedException", "statusCode: 401");
    assert_eq!([service.tokens.requests().len(), service.api.requests().len()], [2, 3]);
    for shown in [&accepted, &refused].map(everything) {
        assert!(
            shown.contains("Bearer xxxx") && !shown.contains("issued") && !shown.contains("s3cret"),
            "{shown}"
        );
    }
    routes.send(&service.uri("/", "&oauth2CacheTokens=true&automaticRetriesDisabled=true"), "b", &[]).await;
    assert_eq!(service.api.requests().len(), 4);
}

#[tokio::test]
async fn a_wrong_secret_shows_its_cause_but_not_itself() {
    let (routes, service) = (Routes::none().await, Service::start("").await);
    for options in ["", "&oauth2BodyAuthentication=true"] {
        let sent = routes.send(&service.uri("/", options).replace("s3cret", "wr0ng"), "b", &[]).await;
        let cause = format!(
            "No OAuth2 token from {}: it answered with status 401: invalid_client",
            service.tokens.address
        );
        assert_fails(&sent, "ClientProtocolException", &cause);
        assert!(
            !everything(&sent).contains("wr0ng") && !everything(&sent).contains("c2hvcDp"),
            "{}",
            everything(&sent)
        );
    }
    assert_eq!(service.api.requests().len(), 0);
}

#[tokio::test]
async fn a_broken_token_endpoint_fails_the_call_within_its_limits() {
    let (routes, api, (_kept, closed)) = (Arc::new(Routes::none().await), Backend::ok().await, closed_port());
    let uri =
        |tokens: &str, options| api.url(&format!("?{LOGIN}{CACHE}&oauth2TokenEndpoint={tokens}{options}"));
    let sent = routes.send(&uri(&format!("http://{closed}"), ""), "b", &[]).await;
    assert_fails(&sent, "HttpHostConnectException", &format!("No OAuth2 token from {closed}: Connect to"));
    for (answer, exception, cause) in [
        ("<html>".to_owned(), "ClientProtocolException", "not JSON with an `access_token`"),
        (
            r#"{"access_token": "a\r\nb"}"#.to_owned(),
            "ClientProtocolException",
            "not JSON with an `access_token`",
        ),
        (" ".repeat(2 << 20), "ContentTooLongException", "over the limit of 1 MiB"),
    ] {
        let tokens = Backend::answering(response("200 OK", &[], answer)).await;
        assert_fails(&routes.send(&uri(&tokens.url(""), ""), "b", &[]).await, exception, cause);
    }
    let silent = Backend::gated().await;
    for sent in at_once(20, &routes, |_| uri(&silent.url(""), "&responseTimeout=300ms")).await {
        assert_fails(&sent, "SocketTimeoutException", "No OAuth2 token from");
    }
    assert!(silent.connections() < 20 && api.requests().is_empty());
}

#[tokio::test]
async fn the_token_goes_only_to_the_endpoints_own_server() {
    let (routes, service, other) = (Routes::none().await, Service::start("").await, Backend::ok().await);
    let redirected = service.uri(&format!("/to/{}", other.address), "&followRedirects=true");
    assert_eq!(result(&routes.send(&redirected, "b", &[]).await), "fine");
    assert_eq!(
        result(&routes.send(&service.uri("/", ""), "b", &[("CamelHttpUri", &other.url("/"))]).await),
        "fine"
    );
    assert_eq!(Vec::from_iter(other.requests().iter().map(|it| it.header("authorization"))), [None, None]);
}

#[test]
fn an_incomplete_login_is_refused_at_load() {
    for (options, why) in [
        ("", "needs the option `oauth2TokenEndpoint`"),
        ("&oauth2TokenEndpoint=login", "does not begin with http"),
        ("&oauth2TokenEndpoint=http://login&authUsername=u", "cannot be used together"),
    ] {
        assert!(!assert_target_refused(&format!("http://host?{LOGIN}{options}"), why).contains("s3cret"));
    }
}

#[tokio::test]
async fn a_token_may_follow_a_byte_order_mark() {
    let tokens = Backend::answering(response("200 OK", &[], "\u{FEFF}{\"access_token\": \"marked\"}")).await;
    let (routes, api) = (Routes::none().await, Backend::ok().await);
    routes.send(&api.url(&format!("?{LOGIN}&oauth2TokenEndpoint={}", tokens.url(""))), "b", &[]).await;
    assert_eq!(api.last().header("authorization").unwrap(), "Bearer marked");
}
