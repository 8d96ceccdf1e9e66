//! CORS: the headers that let a page from another origin call a route.

use http::header::{
    ACCESS_CONTROL_ALLOW_CREDENTIALS, ACCESS_CONTROL_ALLOW_HEADERS, ACCESS_CONTROL_ALLOW_METHODS,
    ACCESS_CONTROL_ALLOW_ORIGIN, ACCESS_CONTROL_EXPOSE_HEADERS, ACCESS_CONTROL_MAX_AGE,
    ACCESS_CONTROL_REQUEST_METHOD, ORIGIN, VARY,
};
use http::request::Parts;
use http::{HeaderMap, HeaderName, HeaderValue, Method};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Problem, Text, options};

use crate::http_wire::headers::field_value;
use crate::http_wire::items;

options! {
    pub(super) struct CorsOptions {
        enable_cors: bool =
            Field::flag("enableCORS", "Adds CORS headers to replies, and answers preflights without running the route.")
                .aliases(&["enableCors"]),
        allow_origin: Text = Field::new(
            "corsHeaders.Access-Control-Allow-Origin",
            Kind::Text,
            "The origins whose pages may call, apart by commas.",
        )
        .default("*"),
        allow_methods: Text =
            Field::new("corsHeaders.Access-Control-Allow-Methods", Kind::Text, "The methods that they may use.")
                .default("GET, HEAD, POST, PUT, DELETE, TRACE, OPTIONS, CONNECT, PATCH"),
        allow_headers: Text =
            Field::new("corsHeaders.Access-Control-Allow-Headers", Kind::Text, "The headers that they may send.").default(
                "Origin, Accept, X-Requested-With, Content-Type, Access-Control-Request-Method, \
                 Access-Control-Request-Headers",
            ),
        allow_credentials: Option<Text> = Field::new(
            "corsHeaders.Access-Control-Allow-Credentials",
            Kind::Text,
            "`true` lets them send cookies.",
        ),
        expose_headers: Option<Text> = Field::new(
            "corsHeaders.Access-Control-Expose-Headers",
            Kind::Text,
            "The headers of the reply that they may read.",
        ),
        max_age: Text = Field::new(
            "corsHeaders.Access-Control-Max-Age",
            Kind::Text,
            "The seconds for which a browser keeps the answer to a preflight.",
        )
        .default("3600"),
    }
}

pub(super) struct Cors {
    origins: Origins,
    /// The headers other than `Access-Control-Allow-Origin`.
    headers: [(HeaderName, Option<HeaderValue>); 5],
}

enum Origins {
    /// The same value for every caller.
    Fixed(HeaderValue),
    /// The caller's own origin. Browsers refuse `*` for a call with credentials.
    Any,
    /// The caller's own origin if it is one of these. The header cannot hold a list.
    OneOf(Vec<Text>),
}

impl Cors {
    pub(super) fn read(endpoint: &Endpoint<'_>) -> Result<Option<Self>, Problem> {
        let options = CorsOptions::read(endpoint)?;
        if !options.enable_cors {
            return Ok(None);
        }
        let has_credentials =
            options.allow_credentials.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let origins = match Vec::from_iter(items(&options.allow_origin))[..] {
            ["*"] if has_credentials => Origins::Any,
            [only] if let Some(value) = field_value(only) => Origins::Fixed(value),
            ref several => Origins::OneOf(several.iter().copied().map(Text::from).collect()),
        };
        let headers = [
            (ACCESS_CONTROL_ALLOW_METHODS, Some(options.allow_methods)),
            (ACCESS_CONTROL_ALLOW_HEADERS, Some(options.allow_headers)),
            (ACCESS_CONTROL_MAX_AGE, Some(options.max_age)),
            (ACCESS_CONTROL_ALLOW_CREDENTIALS, options.allow_credentials),
            (ACCESS_CONTROL_EXPOSE_HEADERS, options.expose_headers),
        ];
        Ok(Some(Self {
            origins,
            headers: headers.map(|(name, text)| (name, text.as_deref().and_then(field_value))),
        }))
    }

    /// Sets the headers on the `reply` to `request`. They replace those of the route or of a backend.
    pub(super) fn apply(&self, request: &Parts, reply: &mut HeaderMap) {
        let caller = request.headers.get(ORIGIN);
        let allowed = match &self.origins {
            Origins::Fixed(value) => Some(value.clone()),
            Origins::Any => caller.cloned().or(Some(HeaderValue::from_static("*"))),
            Origins::OneOf(origins) => {
                caller.filter(|it| origins.iter().any(|known| *it == known.as_str())).cloned()
            }
        };
        if !matches!(self.origins, Origins::Fixed(_)) {
            reply.append(VARY, HeaderValue::from_static("Origin"));
        }
        for (name, value) in [(ACCESS_CONTROL_ALLOW_ORIGIN, allowed)].iter().chain(&self.headers) {
            match value {
                Some(value) => _ = reply.insert(name, value.clone()),
                // A route may expose headers of its own, but not widen who may call.
                None if name == ACCESS_CONTROL_EXPOSE_HEADERS => {}
                None => _ = reply.remove(name),
            }
        }
    }
}

/// The method that `request` asks about, if it is a preflight.
pub(super) fn preflight_method(request: &Parts) -> Option<Method> {
    (request.method == Method::OPTIONS).then_some(())?;
    Method::from_bytes(request.headers.get(ACCESS_CONTROL_REQUEST_METHOD)?.as_bytes()).ok()
}
