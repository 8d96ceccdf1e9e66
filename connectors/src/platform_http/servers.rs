//! The consumers of Camel's other HTTP servers: `servlet`, `jetty`, `undertow` and `netty-http`. Each is a
//! `platform-http` consumer that describes a request as those servers do.

use std::sync::Arc;

use sarban_engine::endpoint::{Component, Consumer, Endpoint, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Code, Headers, Problem, Text};

use super::cors::CorsOptions;
use super::{Binding, ConsumerOptions, PlatformHttp};
use crate::http_wire::{PATH, URI};

const fn moot(name: &'static str) -> Field {
    Field::new(name, Kind::Text, "Has no effect: it tunes a Java server.")
}

/// Switches that are accepted with the one value that says what Sarban does anyway.
const FIXED: &[Field] = &[
    Field::flag("transferException", "Only false."),
    Field::flag("sessionSupport", "Only false."),
    Field::flag("ssl", "Only false."),
    Field::new("mapHttpMessageBody", Kind::Flag, "Only true.").default("true"),
    Field::new("mapHttpMessageHeaders", Kind::Flag, "Only true.").aliases(&["mapHeaders"]).default("true"),
    Field::new("mapHttpMessageFormUrlEncodedBody", Kind::Flag, "Only true.").default("true"),
];

const MOOT: &[Field] = &[
    moot("async"),
    moot("chunked"),
    moot("continuationTimeout"),
    moot("disableStreamCache"),
    moot("eagerCheckContentAvailable"),
    moot("logException"),
    moot("responseBufferSize"),
    Field::new("optionsEnabled", Kind::Flag, "Has no effect: OPTIONS is a method like any other."),
    Field::new("traceEnabled", Kind::Flag, "Has no effect: TRACE is a method like any other."),
];

const LACKING: &str = "accessLog accessLogReceiver allowedRoles attachmentMultipartBinding bridgeErrorHandler \
    chunkedMaxContentLength compression configuration decoders encoders enabledProtocols enableMultipartFilter \
    exceptionHandler exchangePattern fileNameExtWhitelist fileSizeThreshold filesLocation filterInitParameters \
    filters filtersRef handlers headerFilterStrategy host httpBinding httpBindingRef keyStoreFormat keyStoreResource \
    maxFileSize maxHeaderSize maxInitialLineLength multipartFilter needClientAuth nettyHttpBinding \
    nettySharedHttpServer passphrase path port protocol securityConfiguration securityOptions securityProvider \
    serverInitializerFactory sslContextParameters sslContextParametersRef sslHandler trustStoreResource \
    undertowHttpBinding urlDecodeHeaders";

/// The consumer of `jetty`, `undertow` and `netty-http`.
pub(crate) static WITH_ADDRESS: Shape = Shape::new(
    "jetty:http://HOST:PORT/PATH",
    "Answers HTTP requests as `platform-http` does, on the runner's port whatever the URI names.",
    &[
        ConsumerOptions::FIELDS,
        CorsOptions::FIELDS,
        FIXED,
        MOOT,
        &[
            moot("backlog"),
            moot("bossCount"),
            moot("bridgeEndpoint"),
            moot("enableJmx"),
            moot("idleTimeout"),
            moot("keepAlive"),
            moot("maxChunkSize"),
            moot("maxThreads"),
            moot("minThreads"),
            moot("nativeTransport"),
            moot("receiveBufferSize"),
            moot("reuseAddress"),
            moot("sendBufferSize"),
            moot("sendDateHeader"),
            moot("sendServerVersion"),
            moot("synchronous"),
            moot("tcpNoDelay"),
            moot("useContinuation"),
            moot("useStreaming"),
            moot("usingExecutorService"),
            moot("workerCount"),
        ],
    ],
)
.lacking(LACKING);

const MAPPING: &str = "mapping.contextPath";

static SERVLET: Scheme = Scheme {
    names: &["servlet"],
    path_options: &["contextPath"],
    producer: None,
    consumer: Some(
        &Shape::new(
            "servlet:/PATH",
            "Answers HTTP requests as `platform-http` does.",
            &[
                &[
                    Field::new(
                        MAPPING,
                        Kind::Text,
                        "The path that the servlet was mapped to, such as `/camel/*`.",
                    )
                    .default("/"),
                    Field::new("servletName", Kind::Text, "Has no effect: all routes share one server."),
                ],
                ConsumerOptions::FIELDS,
                CorsOptions::FIELDS,
                FIXED,
                MOOT,
            ],
        )
        .lacking(LACKING),
    ),
    lenient: false,
    listens: true,
};

pub(crate) struct Servlet(pub(crate) PlatformHttp);

impl Component for Servlet {
    fn scheme(&self) -> &'static Scheme {
        &SERVLET
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        let mapping = endpoint.get::<Text>(MAPPING)?;
        self.0.like_servlet(endpoint, mapping.trim_end_matches(['*', '/']), endpoint.uri().path())
    }
}

impl PlatformHttp {
    /// The consumer for a URI such as `jetty:http://0.0.0.0:8080/orders`.
    pub(crate) fn at_address(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        refuse_undescribed(endpoint, &WITH_ADDRESS)?;
        let url = endpoint.required_path("a URL")?.as_str();
        let (protocol, address) = url.split_once("://").unwrap_or(("http", url));
        if !protocol.eq_ignore_ascii_case("http") {
            let problem = Problem::new(Code::Unsupported, format!("Sarban does not serve `{protocol}://`"));
            return Err(problem.help("use `http://`, and end TLS at an Ingress or a mesh"));
        }
        self.like_servlet(endpoint, "", address.split_once('/').unwrap_or_default().1)
    }

    fn like_servlet(
        &self,
        endpoint: &Endpoint<'_>,
        mapping: &str,
        path: &str,
    ) -> Result<Arc<dyn Consumer>, Problem> {
        for field in FIXED {
            let value = endpoint.get::<bool>(field.name)?.to_string();
            if Some(value.as_str()) != field.default {
                return Err(
                    Problem::unsupported("option", &format!("{}={value}", field.name)).help("remove it")
                );
            }
        }
        let whole = format!("{mapping}/{path}");
        let mut service = self.service(endpoint, &whole)?;
        // As in Camel, a path with parameters is not taken off, since no request begins with it as it is written.
        let own = if path.contains('{') { mapping } else { whole.trim_end_matches('*') };
        match &mut service.binding {
            Binding::Http(binding) => {
                binding.own_segments = Some(own.split('/').filter(|it| !it.is_empty()).count());
                if endpoint.given("populateBodyWithForm")?.is_none() {
                    binding.form_as_body = endpoint.uri().scheme() == "undertow";
                }
            }
            #[cfg(feature = "cxf")]
            Binding::Protocol(_) => {}
        }
        Ok(Arc::new(service))
    }
}

/// For the consumer of a scheme that is lenient for the sake of its producer's query.
pub(crate) fn refuse_undescribed(endpoint: &Endpoint<'_>, shape: &Shape) -> Result<(), Problem> {
    let Some((name, _)) = endpoint.undescribed().next() else { return Ok(()) };
    let what = format!("`{}` option", endpoint.uri().scheme());
    Err(Problem::unknown(&what, name, shape.fields().map(|field| field.name)))
}

/// Takes the consumer's own segments off `CamelHttpPath`, and the query off `CamelHttpUri` and `CamelHttpUrl`.
pub(super) fn describe(path: &str, own_segments: usize, headers: &mut Headers) {
    let below = path.match_indices('/').nth(own_segments).map_or("", |(start, _)| &path[start..]);
    headers.set(PATH, below);
    for name in [URI, "CamelHttpUrl"] {
        let whole = headers.get(name).and_then(|it| it.to_text()).unwrap_or_default();
        headers.set(name, whole.split('?').next());
    }
}
