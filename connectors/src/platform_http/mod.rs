//! `platform-http:`, routes that answer HTTP requests.
//!
//! A consumer is a [`Service`], which it enters in the server's [`router`] while it runs. The
//! [`server`] owns the connections. It asks the router for each request's service, turns the
//! [`request`] into an exchange, runs the route, and writes the [`response`]. Another connector
//! takes over those last three by serving a [`Protocol`].

mod media;
mod path;
#[cfg(feature = "cxf")]
mod protocol;
mod request;
mod response;
mod router;
mod server;
mod socket;

use std::sync::Arc;

use http::Method;
use sarban_engine::endpoint::{BoxFuture, Component, Consumer, ConsumerContext, Endpoint, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Problem, Redactor, Text};
pub use server::HttpLimits;
pub(crate) use server::Shared;

use self::media::MediaTypes;
use self::path::Template;
#[cfg(feature = "cxf")]
pub(crate) use self::protocol::{Call, Protocol};
#[cfg(feature = "cxf")]
pub(crate) use self::response::{Response, is_of_requests};
use self::router::Tenant;
use crate::HttpServer;
use crate::http_wire::body::Size;
use crate::http_wire::{items, method};

static SCHEME: Scheme = Scheme {
    names: &["platform-http"],
    path_options: &["path"],
    producer: None,
    consumer: Some(
        &Shape::new(
            "platform-http:/PATH",
            "Answers HTTP requests on the runner's port. `{name}` in the path matches a segment and becomes a header.",
            &[&[
                Field::new(
                    "httpMethodRestrict",
                    Kind::Text,
                    "The methods to take, apart by commas; all if absent. Others get 405.",
                ),
                Field::flag("matchOnUriPrefix", "Also takes every path below this one, as a path ending in `/*` does."),
                Field::new(
                    "consumes",
                    Kind::Text,
                    "The media types to take, apart by commas, such as `application/json,text/*`. Others get 415.",
                ),
                Field::new(
                    "produces",
                    Kind::Text,
                    "The media types of replies, apart by commas. A caller who accepts none gets 406. The one \
                     chosen is the `Content-Type` of a reply that has none.",
                ),
                Field::new("muteException", Kind::Flag, "Answers a failure with an empty body, not with the exception.")
                    .default("true"),
                Field::new("populateBodyWithForm", Kind::Flag, "Makes the body of a form a map of its fields.")
                    .default("true"),
                Field::flag(
                    "returnHttpRequestHeaders",
                    "Lets replies carry the headers that belong to requests, such as `Accept` and `Authorization`.",
                ),
                Field::new("maxRequestSize", Kind::Text, "The largest body, in bytes, KiB, MiB or GiB. More gets 413.")
                    .default("16MiB"),
            ]],
        )
        .lacking(
            "bridgeErrorHandler cookieDomain cookieHttpOnly cookieMaxAge cookiePath cookieSameSite cookieSecure \
             exceptionHandler exchangePattern fileNameExtWhitelist handleWriteResponseError headerFilterStrategy \
             oauthProfile platformHttpEngine requestTimeout useBodyHandler useCookieHandler useStreaming",
        ),
    ),
    lenient: false,
    listens: true,
};

#[derive(Clone)]
pub(crate) struct PlatformHttp {
    server: Arc<Shared>,
    tenant: Tenant,
}

impl PlatformHttp {
    pub(crate) fn new(server: &HttpServer) -> Self {
        Self { server: server.shared.clone(), tenant: Tenant::new() }
    }
}

impl Component for PlatformHttp {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let methods = endpoint.optional::<Text>("httpMethodRestrict")?.unwrap_or_default();
        Ok(Arc::new(Service {
            server: self.server.clone(),
            tenant: self.tenant,
            path: Template::parse(endpoint.required_path("a path")?, endpoint.get("matchOnUriPrefix")?)?,
            methods: items(&methods).map(method).collect::<Result<_, _>>()?,
            consumes: endpoint.optional("consumes")?.unwrap_or_default(),
            produces: endpoint.optional("produces")?.unwrap_or_default(),
            most_body: endpoint.get("maxRequestSize")?,
            speech: Speech::Plain(Plain {
                mutes_exception: endpoint.get("muteException")?,
                form_as_body: endpoint.get("populateBodyWithForm")?,
                returns_request_headers: endpoint.get("returnHttpRequestHeaders")?,
                redactor: endpoint.environment().properties.redactor(),
            }),
        }))
    }
}

/// The requests that one route takes, and how it answers them.
struct Service {
    server: Arc<Shared>,
    tenant: Tenant,
    path: Template,
    /// Empty for all.
    methods: Vec<Method>,
    consumes: MediaTypes,
    produces: MediaTypes,
    most_body: Size,
    speech: Speech,
}

/// How requests become messages, and messages replies.
enum Speech {
    Plain(Plain),
    #[cfg(feature = "cxf")]
    Protocol(Box<dyn Protocol>),
}

/// The options of `platform-http` itself.
struct Plain {
    mutes_exception: bool,
    form_as_body: bool,
    returns_request_headers: bool,
    redactor: Redactor,
}

impl Consumer for Service {
    fn run(self: Arc<Self>, inlet: ConsumerContext) -> BoxFuture<'static, ()> {
        let entry = router::enter(self, inlet.clone());
        Box::pin(async move {
            inlet.stopping().await;
            entry.leave().await;
        })
    }

    /// Services that differ in any of these can be told apart, the more exact one going first.
    fn claims(&self) -> Vec<String> {
        fn phrases<T: AsRef<str>>(items: &[T], phrase: impl Fn(&str) -> String) -> Vec<String> {
            if items.is_empty() {
                vec![String::new()]
            } else {
                items.iter().map(|it| phrase(it.as_ref())).collect()
            }
        }
        let mut claims = phrases(&self.methods, |method| format!("{method} "));
        for endings in [
            vec![self.path.to_string()],
            phrases(&self.consumes, |media| format!(" taking {media}")),
            phrases(&self.produces, |media| format!(" giving {media}")),
        ] {
            claims = claims
                .iter()
                .flat_map(|claim| endings.iter().map(move |end| format!("{claim}{end}")))
                .collect();
        }
        claims.sort_unstable();
        claims.dedup();
        claims
    }
}
