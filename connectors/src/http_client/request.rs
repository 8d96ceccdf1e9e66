//! Turns a message into a request.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use bytes::Bytes;
use http::header::{
    AUTHORIZATION, CONNECTION, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, HOST, USER_AGENT,
};
use http::{HeaderMap, HeaderValue, Method};
use http_body_util::Full;
use percent_encoding::percent_decode_str;
use sarban_engine::convert::Charset;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Code, Exception, Exchange, Problem, Redactor, Text, Value, one_of};

use super::dynamic;
use super::options::{AuthenticationOptions, ConnectionOptions, LIBRARY_PREFIXES, RequestOptions};
use super::response::WAS_EMPTY;
use super::url::{Url, masked};
use crate::content_type::parameter;
use crate::form_fields::FormFields;
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::headers::{self, field_value, is_one_of};
use crate::http_wire::{METHOD, PATH, QUERY, RAW_QUERY, URI, body, compression, is_parent, method};

pub(super) type Request = http::Request<Full<Bytes>>;

/// Headers of a message that are never sent. They were meant for an earlier hop.
pub(super) const NEVER_SENT: &[&str] = &["accept-encoding", "proxy-authorization"];

/// The endpoint's settings for building requests.
pub(super) struct RequestRules {
    url: Url,
    method: Option<Method>,
    bridges: bool,
    get_with_body: bool,
    delete_with_body: bool,
    skips_headers: bool,
    skips_control_headers: bool,
    preserves_host: bool,
    closes: bool,
    host: Option<HeaderValue>,
    user_agent: Option<HeaderValue>,
    authorization: Option<HeaderValue>,
}

impl RequestRules {
    pub(super) fn own_server(&self) -> &super::url::Origin {
        &self.url.origin
    }

    /// The `Authorization` that the endpoint's own server gets, unless it logs in with OAuth2.
    pub(super) fn authorization(&self) -> Option<&HeaderValue> {
        self.authorization.as_ref()
    }

    pub(super) fn of(endpoint: &Endpoint<'_>, connection: &ConnectionOptions) -> Result<Self, Problem> {
        let options = RequestOptions::read(endpoint)?;
        Ok(Self {
            url: if dynamic::applies(endpoint)? {
                url_of(endpoint)?.root()
            } else {
                static_url_of(endpoint)?
            },
            method: options.http_method.as_deref().map(method).transpose()?,
            bridges: options.bridge_endpoint,
            get_with_body: options.get_with_body,
            delete_with_body: options.delete_with_body,
            skips_headers: options.skip_request_headers,
            skips_control_headers: options.skip_control_headers,
            preserves_host: options.preserve_host_header,
            closes: connection.connection_close,
            host: options.custom_host_header.as_deref().and_then(field_value),
            user_agent: field_value(&options.user_agent),
            authorization: authorization_of(endpoint)?,
        })
    }

    pub(super) fn build(
        &self,
        exchange: &Exchange,
        redactor: &Redactor,
    ) -> Result<(Url, Request), Exception> {
        let url = self.url(exchange, redactor)?;
        let method = self.method(exchange)?;
        let mut headers = self.headers(exchange, &url);
        let sends_body = match method {
            Method::GET => self.get_with_body,
            Method::DELETE => self.delete_with_body,
            _ => matches!(method, Method::POST | Method::PUT | Method::PATCH),
        };
        let mut content = Bytes::new();
        if sends_body {
            let content_type = content_type(exchange, self.bridges);
            content = body::encode(exchange, content_type.as_deref());
            let content_type =
                content_type.and_then(|it| headers::value_of(exchange, CONTENT_TYPE.as_str(), &it));
            headers.extend(content_type.map(|value| (CONTENT_TYPE, value)));
            content = self.packed(exchange, content, &mut headers);
            headers.insert(CONTENT_LENGTH, content.len().into());
        }
        let mut request = Request::new(Full::new(content));
        *request.uri_mut() =
            url.target().try_into().map_err(|error| illegal(format!("Invalid url: {error}")))?;
        *request.method_mut() = method;
        *request.headers_mut() = headers;
        Ok((url, request))
    }

    /// Compresses `content` if the message asks for gzip. A bridge does not, but it passes on a body that came
    /// compressed and has not changed.
    fn packed(&self, exchange: &Exchange, content: Bytes, headers: &mut HeaderMap) -> Bytes {
        let asked = exchange.message.headers.get(CONTENT_ENCODING.as_str()).and_then(Value::to_text);
        let skips = || exchange.property("CamelSkipGzipEncoding").is_some_and(|it| it.to_string() == "true");
        let (coding, content) = match asked {
            _ if exchange.message.body.is_null() => return content,
            Some(coding) if self.bridges || skips() => (coding, content),
            Some(coding) => (coding.clone(), compression::pack(&coding, content)),
            None => match compression::as_received(exchange, &content).filter(|_| self.bridges) {
                Some(received) => received,
                None => return content,
            },
        };
        // The header describes the body, so it goes along even under `skipRequestHeaders`.
        if let Some(coding) = field_value(&coding) {
            headers.entry(CONTENT_ENCODING).or_insert(coding);
        }
        content
    }

    fn control(&self, exchange: &Exchange, name: &str) -> Option<Text> {
        exchange.message.headers.get(name).filter(|_| !self.skips_control_headers)?.to_text()
    }

    fn url(&self, exchange: &Exchange, redactor: &Redactor) -> Result<Url, Exception> {
        let path = self.control(exchange, PATH).unwrap_or_default();
        let mut url = match self.control(exchange, URI).filter(|_| !self.bridges) {
            None => self.url.clone(),
            Some(other) => Url::parse(&other).map_err(|why| {
                let (address, query) = other.split_at(other.find('?').unwrap_or(other.len()));
                illegal(format!(
                    "Invalid url: {}. It comes from the header {URI}, and {why}. To pass on a request from \
                     platform-http, set bridgeEndpoint=true; for another call, remove the CamelHttp* headers",
                    masked(&[address, &path, query].concat(), redactor)
                ))
            })?,
        };
        if has_parent_segment(&path) {
            return Err(illegal(format!(
                "the header {PATH} may not climb out of the endpoint's path with `..`, nor may a computed path"
            )));
        }
        url.push_path(&path);
        let query = self.control(exchange, RAW_QUERY).or_else(|| self.control(exchange, QUERY));
        if let Some(query) = query.as_ref().or(self.url.query()) {
            url.set_query(query);
        }
        Ok(url)
    }

    /// Whether the request counts as a query when its method is chosen. As in Camel, `CamelHttpRawQuery` does not
    /// count, and `CamelHttpUri` hides `CamelHttpQuery` even on a bridge.
    fn is_query(&self, exchange: &Exchange) -> bool {
        let in_header = self.control(exchange, URI).map(|uri| uri.contains('?'));
        in_header.unwrap_or_else(|| self.control(exchange, QUERY).is_some()) || self.url.query().is_some()
    }

    fn method(&self, exchange: &Exchange) -> Result<Method, Exception> {
        match (&self.method, self.control(exchange, METHOD)) {
            (Some(method), _) => Ok(method.clone()),
            (None, Some(name)) => {
                method(&name).map_err(|problem| illegal(format!("the header {METHOD}: {problem}")))
            }
            (None, None) if self.is_query(exchange) || has_no_body(exchange) => Ok(Method::GET),
            (None, None) => Ok(Method::POST),
        }
    }

    fn headers(&self, exchange: &Exchange, url: &Url) -> HeaderMap {
        let message = &exchange.message.headers;
        let query =
            message.get(QUERY).filter(|_| self.bridges).and_then(|query| query.to_text()).unwrap_or_default();
        let parameters = Vec::from_iter(form_urlencoded::parse(query.as_bytes()).map(|(name, _)| name));
        let fields = FormFields::of(exchange);
        let mut headers = headers::write(exchange, |name, value| {
            let stays = self.skips_headers
                || is_one_of(name, NEVER_SENT)
                || parameters.iter().any(|parameter| parameter.eq_ignore_ascii_case(name))
                || cache_control::stays(exchange, name, self.bridges.then_some(Sender::Caller));
            if stays { &[] } else { fields.without(name, value) }
        });
        let preserved = || field_value(&message.get("Host").filter(|_| self.preserves_host)?.to_text()?);
        let host =
            preserved().or_else(|| self.host.clone()).or_else(|| field_value(url.origin.authority.as_str()));
        headers.extend(host.map(|host| (HOST, host)));
        if let Some(user_agent) = &self.user_agent {
            headers.entry(USER_AGENT).or_insert_with(|| user_agent.clone());
        }
        // `CamelHttpUri` may name another server, which must not receive this endpoint's credentials.
        if let Some(authorization) = self.authorization.as_ref().filter(|_| url.origin == self.url.origin) {
            headers.insert(AUTHORIZATION, authorization.clone());
        }
        if self.closes {
            headers.insert(CONNECTION, HeaderValue::from_static("close"));
        }
        headers
    }
}

/// As in Camel, the empty body of an earlier response counts as none, and any other empty body as one.
fn has_no_body(exchange: &Exchange) -> bool {
    match &exchange.message.body {
        Value::Bytes(bytes) => bytes.is_empty() && exchange.internal_property(WAS_EMPTY).is_some(),
        body => body.is_null(),
    }
}

/// The `Content-Type` to send. That of a text which names no charset gets the exchange's, if it has one. As in
/// Camel, a text that is to be compressed stays UTF-8.
fn content_type(exchange: &Exchange, bridges: bool) -> Option<Text> {
    const CHARSET: &str = "CamelCharsetName";
    let message = &exchange.message;
    let content_type = body::content_type(exchange).filter(|_| !message.body.is_null())?;
    let is_unlabelled =
        matches!(message.body, Value::Text(_)) && parameter(&content_type, "charset").is_none();
    let coding = message.headers.get(CONTENT_ENCODING.as_str()).and_then(Value::to_text);
    if is_unlabelled
        && (bridges || !coding.is_some_and(|coding| compression::is_gzip(&coding)))
        && Charset::of(exchange).is_some()
        && let Some(name) = message.headers.get(CHARSET).cloned().or_else(|| exchange.property(CHARSET))
    {
        return Some(format!("{content_type}; charset={name}").into());
    }
    Some(content_type)
}

/// Whether `path` has a `..` segment. Before resolving `..`, some servers decode `%2F`, treat `\` as `/`, or
/// strip a `;` suffix, so all of these count as separators.
fn has_parent_segment(path: &str) -> bool {
    percent_decode_str(path).decode_utf8_lossy().split(['/', '\\', ';']).any(is_parent)
}

pub(super) fn illegal(message: String) -> Exception {
    Exception::new("java.lang.IllegalArgumentException", message)
}

/// The URL before the options of `endpoint`.
pub(super) fn url_of(endpoint: &Endpoint<'_>) -> Result<Url, Problem> {
    let (scheme, address) =
        (endpoint.uri().scheme().trim_end_matches('4'), endpoint.required_path("a host")?);
    // `httpUri` under `parameters` often holds a whole URL.
    let is_whole = address.starts_with("http://") || address.starts_with("https://");
    let url = Url::parse(&if is_whole { address.to_string() } else { format!("{scheme}://{address}") });
    url.map_err(|why| Problem::invalid(format!("the URL is not valid: {why}")))
}

/// The query of `url`, followed by the options that are not the connector's own.
pub(super) fn query_of<'a>(
    endpoint: &Endpoint<'_>,
    url: &Url,
    options: impl Iterator<Item = &'a (Text, Text)>,
) -> Result<String, Problem> {
    let mut query = form_urlencoded::Serializer::new(url.query().map(Text::to_string).unwrap_or_default());
    for (name, value) in options {
        if LIBRARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
            return Err(Problem::unsupported(&format!("`{}` option", endpoint.uri().scheme()), name));
        }
        query.append_pair(name, value);
    }
    Ok(query.finish())
}

/// The whole URL of an endpoint that is read as under `to`.
fn static_url_of(endpoint: &Endpoint<'_>) -> Result<Url, Problem> {
    let mut url = url_of(endpoint)?;
    url.normalize_path();
    if endpoint.uri().is_from_message() && has_parent_segment(url.path()) {
        return Err(Problem::invalid("the path of a URL that is made from a message may not hold `..`"));
    }
    url.set_query(&query_of(endpoint, &url, endpoint.undescribed())?);
    Ok(url)
}

fn authorization_of(endpoint: &Endpoint<'_>) -> Result<Option<HeaderValue>, Problem> {
    let options = AuthenticationOptions::read(endpoint)?;
    if !options.authentication_preemptive {
        return Err(Problem::unsupported("option", "authenticationPreemptive=false")
            .help("remove it: credentials go with the first request, so that no call is repeated unseen"));
    }
    let (user, password, token) = (options.auth_username, options.auth_password, options.auth_bearer_token);
    let is_basic = match options.auth_method {
        Some(method) => one_of(&method, &[("Basic", true), ("Bearer", false)])?,
        None if user.is_some() && token.is_some() => {
            return Err(Problem::invalid("both `authUsername` and `authBearerToken` are set")
                .help("choose with authMethod=Basic or authMethod=Bearer"));
        }
        None if token.is_some() => false,
        None if user.is_some() || password.is_some() => true,
        None => return Ok(None),
    };
    let credentials = match (is_basic, user, token) {
        (true, Some(user), _) => basic(&user, &password.unwrap_or_default()),
        (false, _, Some(token)) => format!("Bearer {}", token.trim()),
        _ if endpoint.may_hide() => return Ok(None),
        _ => {
            let option = if is_basic { "authUsername" } else { "authBearerToken" };
            return Err(Problem::new(
                Code::MissingOption,
                format!("authentication needs the option `{option}`"),
            ));
        }
    };
    Ok(field_value(&credentials))
}

pub(super) fn basic(user: &str, password: &str) -> String {
    format!("Basic {}", BASE64_STANDARD.encode(format!("{user}:{password}")))
}
