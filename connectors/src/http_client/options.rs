//! The options of `http:` and `https:`.

use std::num::NonZeroU32;
use std::time::Duration;

use sarban_engine::endpoint::Scheme;
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::{Text, options};

use super::bearer::OAuthOptions;
use super::proxy::ProxyOptions;
use super::response::Statuses;
use super::upload::UploadOptions;
use crate::http_wire::body::Size;
use crate::kit::tls::Trust;
use crate::store_options::StoreOptions;

pub(super) static SCHEME: Scheme = Scheme {
    names: &["http", "https"],
    path_options: &["httpUri"],
    producer: Some(
        &Shape::new(
            "http://HOST[:PORT][/PATH]",
            "Calls a server, and makes its response the message. Options not listed here are the query.",
            &[
                RequestOptions::FIELDS,
                ResponseOptions::FIELDS,
                UploadOptions::FIELDS,
                CallOptions::FIELDS,
                AuthenticationOptions::FIELDS,
                OAuthOptions::FIELDS,
                ProxyOptions::FIELDS,
                Trust::FIELDS,
                StoreOptions::FIELDS,
                ConnectionOptions::FIELDS,
            ],
        )
        .lacking(
            "authDomain authHost clearExpiredCookies clientBuilder clientConnectionManager \
             contentTypeCharsetEnabled cookieHandler cookieStore disableStreamCache \
             headerFilterStrategy hostnameVerificationPolicy httpActivityListener httpClient httpClientConfigurer \
             httpClientOptions httpConnectionOptions httpContext lazyStartProducer logHttpActivity \
             proxyAuthDomain proxyAuthNtHost \
             transferException useSystemProperties x509HostnameVerifier",
        ),
    ),
    consumer: None,
    lenient: true,
    listens: false,
};

/// The prefixes of the options that Camel passes to its HTTP library. They must not end up in the query.
pub(super) const LIBRARY_PREFIXES: [&str; 2] = ["httpClient.", "httpConnection."];

options! {
    pub(super) struct RequestOptions {
        pub http_method: Option<Text> = Field::new(
            "httpMethod",
            Kind::Text,
            "The method, in place of the header `CamelHttpMethod`. With neither it is POST for a body and no \
             query, and else GET.",
        ),
        pub bridge_endpoint: bool = Field::flag(
            "bridgeEndpoint",
            "Passes on a request from `platform-http`: ignores `CamelHttpUri`, and does not repeat query \
             parameters as headers.",
        ),
        pub get_with_body: bool = Field::flag("getWithBody", "Sends the body with GET."),
        pub delete_with_body: bool = Field::flag("deleteWithBody", "Sends the body with DELETE."),
        pub skip_request_headers: bool =
            Field::flag("skipRequestHeaders", "Sends none of the message's headers but `Content-Type`."),
        pub skip_control_headers: bool =
            Field::flag("skipControlHeaders", "Lets no `CamelHttp` header change the URL or the method."),
        pub preserve_host_header: bool =
            Field::flag("preserveHostHeader", "Sends the message's `Host` header, not the server's name."),
        pub custom_host_header: Option<Text> =
            Field::new("customHostHeader", Kind::Text, "The `Host` header to send."),
        pub user_agent: Text =
            Field::new("userAgent", Kind::Text, "The `User-Agent` header, where the message has none.")
                .default("Sarban"),
    }
}

options! {
    pub(super) struct ResponseOptions {
        pub throw_exception_on_failure: bool = Field::new(
            "throwExceptionOnFailure",
            Kind::Flag,
            "Raises `HttpOperationFailedException` for a status outside `okStatusCodeRange`.",
        )
        .default("true"),
        pub ok_status_code_range: Statuses =
            Field::new("okStatusCodeRange", Kind::Text, "The statuses of success, such as `200-204,209,301-304`.")
                .default("200-299"),
        pub copy_headers: bool =
            Field::new("copyHeaders", Kind::Flag, "Keeps the message's headers beside those of the response.")
                .default("true"),
        pub skip_response_headers: bool =
            Field::flag("skipResponseHeaders", "Takes none of the response's headers."),
        pub ignore_response_body: bool = Field::flag("ignoreResponseBody", "Leaves the message without a body."),
        pub max_response_size: Size = Field::new(
            "maxResponseSize",
            Kind::Text,
            "The largest body, in bytes, KiB, MiB or GiB. More raises `ContentTooLongException`.",
        )
        .default("16MiB"),
    }
}

options! {
    pub(super) struct CallOptions {
        pub follow_redirects: bool = Field::flag(
            "followRedirects",
            "Follows up to 50 redirects. Credentials do not go along to another server.",
        ),
        pub automatic_retries_disabled: bool = Field::flag(
            "automaticRetriesDisabled",
            "Repeats no request: neither an idempotent one whose kept connection had closed, nor one whose cached \
             token got 401.",
        ),
    }
}

options! {
    pub(super) struct AuthenticationOptions {
        pub auth_username: Option<Text> =
            Field::new("authUsername", Kind::Text, "The user for basic authentication."),
        pub auth_password: Option<Text> = Field::new(
            "authPassword",
            Kind::Text,
            "The user's password. Write `RAW(...)` around one with `&`, `+` or `%`.",
        ),
        pub auth_bearer_token: Option<Text> =
            Field::new("authBearerToken", Kind::Text, "The token for bearer authentication."),
        pub auth_method: Option<Text> =
            Field::new("authMethod", Kind::Text, "`Basic` or `Bearer`. Needed only where both are set up."),
        pub authentication_preemptive: bool = Field::new(
            "authenticationPreemptive",
            Kind::Flag,
            "Sends the credentials without waiting to be asked. It can only be true.",
        )
        .default("true"),
    }
}

options! {
    /// The options that `cxf` producers have too.
    pub(crate) struct ConnectionOptions {
        pub connect_timeout: Duration = Field::new(
            "connectTimeout",
            Kind::Duration,
            "The longest wait for a new connection, with TLS; 0 is no limit.",
        )
        .aliases(&["httpClient.connectTimeout"])
        .default("3m"),
        pub response_timeout: Duration = Field::new(
            "responseTimeout",
            Kind::Duration,
            "The longest wait for the response to begin, and then for each part of it; 0 is no limit.",
        )
        .aliases(&[
            "soTimeout",
            "socketTimeout",
            "httpClient.responseTimeout",
            "httpClient.socketTimeout",
            "httpConnection.soTimeout",
        ])
        .default("3m"),
        pub call_timeout: Option<Duration> = Field::new(
            "callTimeout",
            Kind::Duration,
            "The longest time for a whole call, with its waits; 0 is no limit. Without it, the response's body may \
             take `responseTimeout` and 1 s for each 16 KiB.",
        ),
        pub connection_time_to_live: Duration = Field::new(
            "connectionTimeToLive",
            Kind::Duration,
            "The age from which a connection takes no further call, so that calls follow DNS; 0 is no limit.",
        )
        .default("1m"),
        pub connection_request_timeout: Duration = Field::new(
            "connectionRequestTimeout",
            Kind::Duration,
            "The longest wait for a turn while all connections are busy; 0 is no limit.",
        )
        .aliases(&["httpClient.connectionRequestTimeout"])
        .default("3m"),
        pub connections_per_route: NonZeroU32 =
            Field::new("connectionsPerRoute", Kind::Integer, "The most calls at once to one host and port.")
                .default("20"),
        pub max_total_connections: NonZeroU32 =
            Field::new("maxTotalConnections", Kind::Integer, "The most calls at once to all servers.")
                .default("200"),
        pub connection_close: bool = Field::flag("connectionClose", "Uses each connection for one call."),
    }
}
