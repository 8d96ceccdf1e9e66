//! An HTTP proxy. A plain request is handed to it whole, and one with TLS goes through a tunnel.

use bytes::Bytes;
use http::header::{HOST, PROXY_AUTHORIZATION};
use http::{HeaderValue, Method, Uri};
use http_body_util::Full;
use hyper_util::rt::TokioIo;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Problem, Text, options};
use tokio::net::TcpStream;

use super::failure::Failure;
use super::pool::http1;
use super::request::{Request, basic};
use super::url::{Origin, Url};
use crate::http_wire::headers::field_value;

options! {
    pub(crate) struct ProxyOptions {
        proxy_host: Option<Text> = Field::new("proxyHost", Kind::Text, "The HTTP proxy that calls go through.")
            .aliases(&["proxyAuthHost"]),
        proxy_port: Option<u32> = Field::new("proxyPort", Kind::Integer, "Its port.").aliases(&["proxyAuthPort"]),
        proxy_auth_username: Option<Text> = Field::new("proxyAuthUsername", Kind::Text, "The user for the proxy."),
        proxy_auth_password: Option<Text> = Field::new("proxyAuthPassword", Kind::Text, "That user's password."),
        proxy_auth_method: Text = Field::new("proxyAuthMethod", Kind::Text, "It can only be `Basic`.").default("Basic"),
        proxy_auth_scheme: Text =
            Field::new("proxyAuthScheme", Kind::Text, "How the proxy itself is reached. It can only be `http`.")
                .default("http"),
        non_proxy_hosts: Option<Text> = Field::new(
            "nonProxyHosts",
            Kind::Text,
            "The hosts to call without the proxy, apart by commas, such as `localhost,*.svc,10.*`.",
        ),
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Proxy {
    pub(super) address: Origin,
    authorization: Option<HeaderValue>,
    /// The patterns of `nonProxyHosts`, in lower case.
    exempt: Vec<String>,
}

impl Proxy {
    pub(super) fn read(endpoint: &Endpoint<'_>) -> Result<Option<Self>, Problem> {
        let options = ProxyOptions::read(endpoint)?;
        for (option, value, only) in [
            ("`proxyAuthMethod`", &options.proxy_auth_method, "Basic"),
            ("`proxyAuthScheme`", &options.proxy_auth_scheme, "http"),
        ] {
            if !value.eq_ignore_ascii_case(only) {
                return Err(Problem::unsupported(option, value).help(format!("use `{only}`")));
            }
        }
        let missing = |option| match endpoint.may_hide() {
            true => Ok(None),
            false => Err(Problem::new(Code::MissingOption, format!("the proxy needs the option `{option}`"))),
        };
        let (user, password) = (options.proxy_auth_username, options.proxy_auth_password);
        let (host, port) = match (options.proxy_host, options.proxy_port) {
            // An empty host lets one set of properties serve places with and without a proxy.
            (Some(host), _) if host.is_empty() => return Ok(None),
            (None, None) if user.is_none() && password.is_none() => return Ok(None),
            (None, _) => return missing("proxyHost"),
            (_, None) => return missing("proxyPort"),
            _ if user.is_none() && password.is_some() => return missing("proxyAuthUsername"),
            (Some(host), Some(port)) => (host, port),
        };
        let address =
            Url::parse(&format!("http://{host}:{port}")).ok().filter(|_| !host.contains(['/', '?', '#']));
        let address = address.ok_or_else(|| {
            Problem::invalid("the proxy's address is not valid")
                .help("give a bare host in `proxyHost`, and a number up to 65535 in `proxyPort`")
        })?;
        let exempt = options.non_proxy_hosts.unwrap_or_default().to_ascii_lowercase();
        Ok(Some(Self {
            address: address.origin,
            authorization: user.and_then(|user| field_value(&basic(&user, &password.unwrap_or_default()))),
            exempt: exempt.split([',', '|']).map(|pattern| pattern.trim().to_owned()).collect(),
        }))
    }

    pub(super) fn serves(&self, server: &Origin) -> bool {
        let host = server.host().to_ascii_lowercase();
        !self.exempt.iter().any(|pattern| matches(pattern, &host))
    }

    /// Makes `request` one that the proxy passes on to `server`, without TLS.
    pub(super) fn address_to(&self, server: &Origin, request: &mut Request) {
        let mut parts = request.uri().clone().into_parts();
        (parts.scheme, parts.authority) = (Some(http::uri::Scheme::HTTP), Some(server.authority.clone()));
        if let Ok(absolute) = Uri::from_parts(parts) {
            *request.uri_mut() = absolute;
        }
        self.log_in(request);
    }

    fn log_in(&self, request: &mut Request) {
        if let Some(login) = &self.authorization {
            request.headers_mut().insert(PROXY_AUTHORIZATION, login.clone());
        }
    }

    /// Asks the proxy, at the other end of `stream`, to connect it with `server`.
    pub(super) async fn open_tunnel(&self, stream: &mut TcpStream, server: &Origin) -> Result<(), Failure> {
        let (mut request, target) = (Request::new(Full::default()), server.host_and_port());
        *request.method_mut() = Method::CONNECT;
        *request.uri_mut() = target.parse().unwrap_or_default();
        request.headers_mut().extend(field_value(&target).map(|host| (HOST, host)));
        self.log_in(&mut request);
        let broken = |error| self.blame(Failure::Head(error));
        let (mut sender, driver) =
            http1().handshake::<_, Full<Bytes>>(TokioIo::new(stream)).await.map_err(broken)?;
        // hyper may read past the response, but nothing follows it: in TLS the client speaks first.
        let mut response = std::pin::pin!(sender.send_request(request));
        let early = tokio::select! {
            biased;
            response = &mut response => Some(response),
            _ = driver => None,
        };
        let response = match early {
            Some(response) => response,
            None => response.await,
        };
        let (mut head, _) = response.map_err(broken)?.into_parts();
        if head.status.is_success() {
            return Ok(());
        }
        // TLS has not vouched for this answer, so only its status may pass for the server's.
        head.headers.clear();
        Err(Failure::TunnelRefused(Box::new(head)))
    }

    /// Marks `failure` as one of the proxy, so that its exception does not name the server.
    pub(super) fn blame(&self, failure: Failure) -> Failure {
        Failure::Proxy(Box::new((failure, self.address.clone())))
    }
}

/// Whether `host` matches `pattern`, in which `*` stands for any text.
fn matches(pattern: &str, host: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == host };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = host.strip_prefix(first).and_then(|host| host.strip_suffix(last));
    between
        .and_then(|text| middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1)))
        .is_some()
}
