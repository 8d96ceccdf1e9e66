//! `platform-http:`, routes that answer HTTP requests.
//!
//! A consumer is a [`Service`], which is registered in the server's [`router`] while it runs. The [`server`]
//! owns the connections. For each request it asks the router for the service, turns the [`request`] into an
//! exchange, runs the route, and writes the [`response`]. The `cxf` connector replaces those last three steps
//! by implementing `Protocol`.

mod cors;
mod media;
mod path;
#[cfg(feature = "cxf")]
mod protocol;
mod request;
mod response;
mod router;
mod server;
pub(crate) mod servers;
mod socket;
mod target;
mod upload;

use std::sync::Arc;

use http::Method;
use sarban_engine::endpoint::{BoxFuture, Component, Consumer, ConsumerContext, Endpoint, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Problem, Redactor, Text, options};
pub use server::HttpLimits;
pub(crate) use server::ServerState;

use self::cors::{Cors, CorsOptions};
use self::media::MediaTypes;
use self::path::Template;
#[cfg(feature = "cxf")]
pub(crate) use self::protocol::{Call, Protocol};
#[cfg(feature = "cxf")]
pub(crate) use self::response::{Response, is_request_header};
use self::router::EngineId;
use crate::HttpServer;
use crate::http_wire::body::Size;
use crate::http_wire::{items, method};

options! {
    struct ConsumerOptions {
        http_method_restrict: Option<Text> = Field::new(
            "httpMethodRestrict",
            Kind::Text,
            "The methods to take, apart by commas; all if absent. Others get 405.",
        ),
        match_on_uri_prefix: bool =
            Field::flag("matchOnUriPrefix", "Also takes every path below this one, as a path ending in `/*` does."),
        consumes: Option<MediaTypes> = Field::new(
            "consumes",
            Kind::Text,
            "The media types to take, apart by commas, such as `application/json,text/*`. Others get 415.",
        ),
        produces: Option<MediaTypes> = Field::new(
            "produces",
            Kind::Text,
            "The media types of replies, apart by commas. A caller who accepts none gets 406. The one chosen is \
             the `Content-Type` of a reply that has none.",
        ),
        mute_exception: bool =
            Field::new("muteException", Kind::Flag, "Answers a failure with an empty body, not with the exception.")
                .default("true"),
        populate_body_with_form: bool =
            Field::new("populateBodyWithForm", Kind::Flag, "Makes the body of a form a map of its fields.")
                .default("true"),
        use_body_handler: bool = Field::new(
            "useBodyHandler",
            Kind::Flag,
            "Splits a `multipart/form-data` body into its fields and uploads. With false it stays whole.",
        )
        .default("true"),
        return_http_request_headers: bool = Field::flag(
            "returnHttpRequestHeaders",
            "Lets replies carry the headers that belong to requests, such as `Accept` and `Authorization`.",
        ),
        max_request_size: Size =
            Field::new("maxRequestSize", Kind::Text, "The largest body, in bytes, KiB, MiB or GiB. More gets 413.")
                .default("16MiB"),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["platform-http"],
    path_options: &["path"],
    producer: None,
    consumer: Some(
        &Shape::new(
            "platform-http:/PATH",
            "Answers HTTP requests on the runner's port. `{name}` in the path matches a segment and becomes a header.",
            &[ConsumerOptions::FIELDS, CorsOptions::FIELDS],
        )
        .lacking(
            "bridgeErrorHandler cookieDomain cookieHttpOnly cookieMaxAge cookiePath cookieSameSite cookieSecure \
             exceptionHandler exchangePattern fileNameExtWhitelist handleWriteResponseError headerFilterStrategy \
             oauthProfile platformHttpEngine requestTimeout useCookieHandler useStreaming",
        ),
    ),
    lenient: false,
    listens: true,
};

#[derive(Clone)]
pub(crate) struct PlatformHttp {
    server: Arc<ServerState>,
    engine: EngineId,
}

impl PlatformHttp {
    pub(crate) fn new(server: &HttpServer) -> Self {
        Self { server: server.shared.clone(), engine: EngineId::new() }
    }
}

impl Component for PlatformHttp {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        Ok(Arc::new(self.service(endpoint, endpoint.required_path("a path")?)?))
    }
}

impl PlatformHttp {
    fn service(&self, endpoint: &Endpoint<'_>, path: &str) -> Result<Service, Problem> {
        let options = ConsumerOptions::read(endpoint)?;
        let methods = options.http_method_restrict.unwrap_or_default();
        Ok(Service {
            server: self.server.clone(),
            engine: self.engine,
            path: Template::parse(path, options.match_on_uri_prefix)?,
            methods: items(&methods).map(method).collect::<Result<_, _>>()?,
            consumes: options.consumes.unwrap_or_default(),
            produces: options.produces.unwrap_or_default(),
            max_body_size: options.max_request_size,
            cors: Cors::read(endpoint)?.map(Arc::new),
            binding: Binding::Http(HttpBinding {
                mutes_exception: options.mute_exception,
                form_as_body: options.populate_body_with_form,
                splits_multipart: options.use_body_handler,
                returns_request_headers: options.return_http_request_headers,
                redactor: endpoint.environment().properties.redactor(),
                own_segments: None,
            }),
        })
    }
}

/// The requests that one route takes, and how it answers them.
struct Service {
    server: Arc<ServerState>,
    engine: EngineId,
    path: Template,
    /// The accepted methods. Empty means all.
    methods: Vec<Method>,
    consumes: MediaTypes,
    produces: MediaTypes,
    max_body_size: Size,
    cors: Option<Arc<Cors>>,
    binding: Binding,
}

/// How requests are converted to messages, and messages to responses.
enum Binding {
    Http(HttpBinding),
    #[cfg(feature = "cxf")]
    Protocol(Box<dyn Protocol>),
}

/// The settings of a plain `platform-http` consumer.
struct HttpBinding {
    mutes_exception: bool,
    form_as_body: bool,
    splits_multipart: bool,
    returns_request_headers: bool,
    redactor: Redactor,
    /// For the consumers of [`servers`]: how many segments of a path `CamelHttpPath` leaves out.
    own_segments: Option<usize>,
}

impl Consumer for Service {
    fn run(self: Arc<Self>, context: ConsumerContext) -> BoxFuture<'static, ()> {
        let registration = router::register(self, context.clone());
        Box::pin(async move {
            context.stopping().await;
            registration.deregister().await;
        })
    }

    /// One claim for each combination of method, path and media types. Services with different claims can
    /// coexist, and the more specific one gets a request that matches both.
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
