//! Turns a message into a request.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use bytes::Bytes;
use http::header::{AUTHORIZATION, CONNECTION, CONTENT_LENGTH, CONTENT_TYPE, HOST, USER_AGENT};
use http::{HeaderMap, HeaderValue, Method};
use http_body_util::Full;
use percent_encoding::percent_decode_str;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Code, Exception, Exchange, Problem, Redactor, Text, one_of};

use super::options::{AuthenticationOptions, ConnectionOptions, LIBRARY_PREFIXES, RequestOptions};
use super::url::{Url, masked};
use crate::http_wire::headers::{self, field_value, is_one_of};
use crate::http_wire::{METHOD, PATH, QUERY, RAW_QUERY, URI, body, is_parent, method};

pub(super) type Request = http::Request<Full<Bytes>>;

/// Headers that are never sent, because this client neither decompresses responses nor uses a proxy.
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

    pub(super) fn of(endpoint: &Endpoint<'_>, connection: &ConnectionOptions) -> Result<Self, Problem> {
        let options = RequestOptions::read(endpoint)?;
        Ok(Self {
            url: url_of(endpoint)?,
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
        let method = self.method(exchange, &url)?;
        let mut headers = self.headers(exchange, &url);
        let sends_body = match method {
            Method::GET => self.get_with_body,
            Method::DELETE => self.delete_with_body,
            _ => matches!(method, Method::POST | Method::PUT | Method::PATCH),
        };
        let mut content = Bytes::new();
        if sends_body {
            let content_type = body::content_type(exchange);
            content = body::encode(exchange, content_type.as_deref());
            headers.extend(content_type.as_deref().and_then(field_value).map(|value| (CONTENT_TYPE, value)));
            headers.insert(CONTENT_LENGTH, content.len().into());
        }
        let mut request = Request::new(Full::new(content));
        *request.uri_mut() =
            url.target().try_into().map_err(|error| illegal(format!("Invalid url: {error}")))?;
        *request.method_mut() = method;
        *request.headers_mut() = headers;
        Ok((url, request))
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
                "the header {PATH} may not climb out of the endpoint's path with `..`"
            )));
        }
        url.push_path(&path);
        let query = self.control(exchange, RAW_QUERY).or_else(|| self.control(exchange, QUERY));
        if let Some(query) = query.as_ref().filter(|query| !query.is_empty()).or(self.url.query()) {
            url.set_query(query);
        }
        Ok(url)
    }

    fn method(&self, exchange: &Exchange, url: &Url) -> Result<Method, Exception> {
        match (&self.method, self.control(exchange, METHOD)) {
            (Some(method), _) => Ok(method.clone()),
            (None, Some(name)) => {
                method(&name).map_err(|problem| illegal(format!("the header {METHOD}: {problem}")))
            }
            (None, None) if url.query().is_some() || exchange.message.body.is_null() => Ok(Method::GET),
            (None, None) => Ok(Method::POST),
        }
    }

    fn headers(&self, exchange: &Exchange, url: &Url) -> HeaderMap {
        let message = &exchange.message.headers;
        let query =
            message.get(QUERY).filter(|_| self.bridges).and_then(|query| query.to_text()).unwrap_or_default();
        let parameters = Vec::from_iter(form_urlencoded::parse(query.as_bytes()).map(|(name, _)| name));
        let mut headers = headers::write(message, |name, _| {
            !self.skips_headers
                && !is_one_of(name, NEVER_SENT)
                && !parameters.iter().any(|parameter| parameter.eq_ignore_ascii_case(name))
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

/// Whether `path` has a `..` segment. Before resolving `..`, some servers decode `%2F`, treat `\` as `/`, or
/// strip a `;` suffix, so all of these count as separators.
fn has_parent_segment(path: &str) -> bool {
    percent_decode_str(path).decode_utf8_lossy().split(['/', '\\', ';']).any(is_parent)
}

pub(super) fn illegal(message: String) -> Exception {
    Exception::new("java.lang.IllegalArgumentException", message)
}

fn url_of(endpoint: &Endpoint<'_>) -> Result<Url, Problem> {
    let (scheme, address) = (endpoint.uri().scheme(), endpoint.required_path("a host")?);
    // `httpUri` under `parameters` often holds a whole URL.
    let is_whole = address.starts_with("http://") || address.starts_with("https://");
    let url = Url::parse(&if is_whole { address.to_string() } else { format!("{scheme}://{address}") });
    let mut url = url.map_err(|why| Problem::invalid(format!("the URL is not valid: {why}")))?;
    let mut query = form_urlencoded::Serializer::new(url.query().map(Text::to_string).unwrap_or_default());
    for (name, value) in endpoint.undescribed() {
        if LIBRARY_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
            return Err(Problem::unsupported(&format!("`{scheme}` option"), name));
        }
        query.append_pair(name, value);
    }
    url.set_query(&query.finish());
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
        _ if endpoint.environment().properties.may_hide() => return Ok(None),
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
