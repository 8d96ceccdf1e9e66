//! `jetty:`, `undertow:` and `netty-http:`, which Camel has as servers and as clients.

use std::sync::Arc;

use sarban_engine::endpoint::{BoxFuture, Component, Consumer, Endpoint, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Exception, Exchange, Problem};

use super::call::send_restoring;
use super::{Rest, http_producer, text};
use crate::http_wire::URI;
use crate::platform_http::servers::WITH_ADDRESS;

const TUNING: &str = "Has no effect: it tunes a Java client.";

static PRODUCER: Shape = Shape::new(
    "jetty:http://HOST[:PORT][/PATH]",
    "Calls a server as `http` does, and takes its options too. Any others are the query.",
    &[&[
        Field::new("requestTimeout", Kind::Duration, "The longest time for a whole call; 0 is no limit.")
            .aliases(&["httpClient.timeout"]),
        Field::new("keepAlive", Kind::Flag, "If false, each connection serves one call.").default("true"),
        Field::flag("disconnect", "Each connection serves one call."),
        Field::flag("ssl", "Calls with TLS, even if the URL begins with `http://`."),
        text("chunked", TUNING),
        text("disableStreamCache", TUNING),
        text("httpClientMaxThreads", TUNING),
        text("httpClientMinThreads", TUNING),
        text("lazyChannelCreation", TUNING),
        text("producerPoolEnabled", TUNING),
        text("producerPoolMaxIdle", TUNING),
        text("producerPoolMinIdle", TUNING),
        text("receiveBufferSize", TUNING),
        text("reuseAddress", TUNING).aliases(&["reuseAddresses"]),
        text("sendBufferSize", TUNING),
        text("synchronous", TUNING),
        text("tcpNoDelay", TUNING),
        text("useRelativePath", TUNING),
        text("useStreaming", TUNING),
        text("workerCount", TUNING),
        text("matchOnUriPrefix", "Has no effect on a call."),
    ]],
)
.lacking(
    "clientInitializerFactory configuration decoders enabledProtocols encoders hostnameVerification \
     httpBinding httpBindingRef jettyBinding jettyBindingRef keyStoreFormat keyStoreResource \
     nettyHttpBinding options passphrase producerPoolMaxTotal producerPoolMaxWait reuseChannel securityProvider \
     sslContextParametersRef sslHandler sync transferExchange trustStoreResource undertowHttpBinding \
     unixDomainSocketPath urlRewrite httpClientParameters lazyStartProducer",
);

static SCHEME: Scheme = Scheme {
    names: &["jetty", "undertow", "netty-http", "netty4-http"],
    path_options: &["httpUri", "httpURI"],
    producer: Some(&PRODUCER),
    consumer: Some(&WITH_ADDRESS),
    lenient: true,
    listens: true,
};

pub(super) struct Servers(pub(super) Rest);

impl Component for Servers {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        self.0.server.at_address(endpoint)
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (mut uri, url) = (endpoint.uri().clone(), endpoint.required_path("a URL")?.as_str());
        let (protocol, address) = url.split_once("://").unwrap_or(("http", url));
        if !["http", "https"].contains(&protocol) {
            return Err(Problem::unsupported("protocol", protocol).help("use `http://` or `https://`"));
        }
        uri.set_path(format!("{}://{address}", if endpoint.get("ssl")? { "https" } else { protocol }));
        uri.remove_options(|name| endpoint.undescribed().all(|(passed_on, _)| passed_on != name));
        endpoint.given("requestTimeout")?.into_iter().for_each(|limit| uri.push_option("callTimeout", limit));
        if endpoint.get("disconnect")? || !endpoint.get::<bool>("keepAlive")? {
            uri.push_option("connectionClose", "true");
        }
        let http = http_producer(&self.0.client, &uri, endpoint)?;
        let failure = match uri.scheme().as_str() {
            "jetty" => return Ok(http),
            "netty-http" => Some("org.apache.camel.component.netty.http.NettyHttpOperationFailedException"),
            "netty4-http" => Some("org.apache.camel.component.netty4.http.NettyHttpOperationFailedException"),
            _ => None,
        };
        Ok(Arc::new(Client { http, failure }))
    }
}

/// The clients of Undertow and Netty, which take no address from `CamelHttpUri`.
struct Client {
    http: Arc<dyn Producer>,
    /// What an error status raises, if not `HttpOperationFailedException`.
    failure: Option<&'static str>,
}

impl Producer for Client {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let earlier = vec![(URI, exchange.message.headers.remove(URI))];
            send_restoring(&*self.http, exchange, earlier).await.map_err(|raised| {
                let Some(kind) = self.failure.filter(|_| raised.detail("statusCode").is_some()) else {
                    return raised;
                };
                let own =
                    Exception::new(kind, format!("Netty {}", raised.message().cloned().unwrap_or_default()))
                        .with_detail("contentAsString", raised.detail("responseBody").cloned());
                raised.details().iter().fold(own, |own, (name, value)| own.with_detail(name, value.clone()))
            })
        })
    }
}
