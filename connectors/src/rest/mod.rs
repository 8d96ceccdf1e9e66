//! The schemes that run on the `platform-http` server and the `http` client: `rest`, [`openapi`] and the
//! [`servers`] that are also clients.

mod call;
mod openapi;
mod servers;

use std::sync::Arc;

use sarban_engine::endpoint::{Component, Components, Consumer, Endpoint, EndpointUri, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Code, Problem, Text};

use self::call::{Call, CallOptions};
use crate::http_client::Http;
use crate::platform_http::PlatformHttp;
use crate::platform_http::servers::refuse_undescribed;

pub(crate) fn add_to(components: &mut Components, server: &PlatformHttp) {
    let rest = Rest { server: server.clone(), client: Arc::default() };
    components.add(rest.clone());
    components.add(openapi::RestOpenApi(rest.clone()));
    components.add(servers::Servers(rest));
}

const fn text(name: &'static str, doc: &'static str) -> Field {
    Field::new(name, Kind::Text, doc)
}

const ONE_IMPLEMENTATION: &str = "Has no effect: there is one server and one client.";

const SHARED: &[Field] = &[
    text("method", "The method, where the URI has none."),
    text("path", "The path, where the URI has none."),
    text("uriTemplate", "The end of the path, where the URI has none."),
    text("contextPath", "A prefix for a consumer's path. By default that of `restConfiguration`."),
    text("inType", "Documentation only."),
    text("description", "Documentation only."),
    text("consumerComponentName", ONE_IMPLEMENTATION).aliases(&["componentName"]),
    text("producerComponentName", ONE_IMPLEMENTATION),
];

const LACKING: &str = "apiDoc bridgeErrorHandler exceptionHandler exchangePattern routeId";

static CONSUMER: Shape = Shape::new(
    "rest:METHOD:PATH[:TEMPLATE]",
    "Answers HTTP requests as `platform-http` does. Bodies are not bound.",
    &[
        &[
            text("consumes", "The media types to take. Others get 415."),
            text("produces", "The media types of replies."),
            text("outType", "Documentation only."),
        ],
        SHARED,
    ],
)
.lacking(LACKING);

static PRODUCER: Shape = Shape::new(
    "rest:METHOD:PATH[:TEMPLATE]",
    "Calls a server. `{name}` takes the value of a header or variable. The options of `http` apply too, and any \
     others are the query.",
    &[CallOptions::FIELDS, SHARED],
)
.lacking(LACKING);

static SCHEME: Scheme = Scheme {
    names: &["rest"],
    path_options: &[],
    producer: Some(&PRODUCER),
    consumer: Some(&CONSUMER),
    lenient: true,
    listens: true,
};

#[derive(Clone)]
struct Rest {
    server: PlatformHttp,
    client: Arc<Http>,
}

impl Component for Rest {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (method, path) = method_and_path(endpoint)?;
        Ok(Arc::new(Call::new(&self.client, endpoint, &method, &path)?))
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        refuse_undescribed(endpoint, &CONSUMER)?;
        let (method, path) = method_and_path(endpoint)?;
        let mut uri = EndpointUri::parse("platform-http:/")?;
        uri.set_path(joined(&endpoint.given("contextPath")?.unwrap_or_default(), &path));
        uri.push_option("httpMethodRestrict", method);
        for name in ["consumes", "produces"] {
            endpoint.given(name)?.into_iter().for_each(|value| uri.push_option(name, value));
        }
        let shape = self.server.scheme().consumer.unwrap_or(&CONSUMER);
        self.server.consumer(&Endpoint::new(&uri, shape, false, endpoint.environment())?)
    }
}

fn method_and_path(endpoint: &Endpoint<'_>) -> Result<(Text, String), Problem> {
    let mut parts = endpoint.uri().path().splitn(3, ':').map(Text::from);
    let mut next = |option| match parts.next().filter(|part| !part.is_empty()) {
        Some(part) => Ok(part),
        None => endpoint.given(option).map(Option::unwrap_or_default),
    };
    let (method, path, template) = (next("method")?, next("path")?, next("uriTemplate")?);
    if method.is_empty() {
        let problem = Problem::new(Code::MissingOption, "`rest:` needs a method and a path");
        return Err(problem.help("write rest:get:/orders/{id}"));
    }
    Ok((method, joined(&path, &template)))
}

/// Joins two parts of a path, with one slash before each.
fn joined(first: &str, second: &str) -> String {
    let parts = [first, second].map(|part| part.trim_matches('/'));
    format!("/{}", Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("/"))
}

/// The `http` producer for `uri`, whatever its scheme.
fn http_producer(
    client: &Http,
    uri: &EndpointUri,
    like: &Endpoint<'_>,
) -> Result<Arc<dyn Producer>, Problem> {
    let endpoint = Endpoint::new(uri, http_options(client), true, like.environment());
    endpoint.and_then(|endpoint| client.producer(&endpoint)).map_err(|problem| match problem.code {
        Code::Unsupported if problem.help.is_none() => problem.help("use the options of `http` in its place"),
        _ => problem,
    })
}

fn http_options(client: &Http) -> &'static Shape {
    client.scheme().producer.unwrap_or(&PRODUCER)
}
