//! The `rest:` producer. It fills in its path and query from the message, and passes them to an `http` producer
//! in the `CamelHttp` headers.

use std::sync::Arc;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use sarban_engine::endpoint::{BoxFuture, Endpoint, EndpointUri, Producer};
use sarban_engine::model::{Field, Kind};
use sarban_engine::{Code, Exception, Exchange, Problem, Text, Value, convert, one_of, options};

use super::{http_options, http_producer, text};
use crate::http_client::Http;
use crate::http_wire::headers::each;
use crate::http_wire::{CONTENT_TYPE, METHOD, PATH, QUERY, RAW_QUERY, RESPONSE_CODE, URI, body, method};

/// What is escaped in a value, so that it stays one segment of the path.
const NOT_IN_SEGMENT: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b',')
    .remove(b':')
    .remove(b'@');

options! {
    pub(super) struct CallOptions {
        host: Option<Text> = text("host", "The server, as `HOST:PORT` or a URL. By default that of `restConfiguration`."),
        query: Option<Text> =
            text("queryParameters", "The query. A value may be `{name}`, or `{name?}` to be left out if there is none."),
        consumes: Option<Text> = text("consumes", "The `Accept` header, where the message has none."),
        produces: Option<Text> = text("produces", "The `Content-Type` header, where the message has none."),
        binding_mode: Text =
            text("bindingMode", "`json` or `auto` sends a map or a list as JSON. By default that of `restConfiguration`.")
                .default("off"),
        out_type: Option<Text> = text("outType", "With any class here, binding also reads a JSON response into maps and lists."),
        skips_errors: bool =
            Field::new("skipBindingOnErrorCode", Kind::Flag, "Does not read a response whose status is 300 or more.")
                .default("true"),
    }
}

pub(super) struct Call {
    http: Arc<dyn Producer>,
    method: Text,
    path: String,
    query: Vec<(Text, Text)>,
    binds: bool,
    options: CallOptions,
}

impl Call {
    pub(super) fn new(
        client: &Http,
        endpoint: &Endpoint<'_>,
        verb: &str,
        path: &str,
    ) -> Result<Self, Problem> {
        let options = CallOptions::read(endpoint)?;
        let host = match &options.host {
            Some(host) => host.as_str(),
            // The operator's check cannot see a host that is in a Secret, and never sends.
            None if endpoint.may_hide() => "hidden.invalid",
            None => {
                let problem = Problem::new(Code::MissingOption, "a REST call needs the option `host`");
                return Err(problem.help("set it on the endpoint, or in `restConfiguration`"));
            }
        };
        let mut uri = EndpointUri::parse(if host.starts_with("https:") { "https:" } else { "http:" })?;
        uri.set_path(host);
        let written = form_urlencoded::parse(options.query.as_deref().unwrap_or_default().as_bytes());
        let mut query = Vec::from_iter(written.map(|(name, value)| (Text::from(name), Text::from(value))));
        let shape = http_options(client);
        for (name, value) in endpoint.undescribed() {
            let is_refused =
                name.starts_with("httpClient.") || shape.lacking.split_whitespace().any(|it| it == name);
            if shape.field(name).is_some() || is_refused {
                uri.push_option(name.clone(), value.clone());
            } else {
                query.push((name.clone(), value.clone()));
            }
        }
        let binds = match options.binding_mode.to_lowercase().as_str() {
            mode @ ("xml" | "json_xml") => {
                return Err(Problem::unsupported("binding mode", mode).help("use `json` or `off`"));
            }
            mode => one_of(mode, &[("off", false), ("json", true), ("auto", true)])?,
        };
        let (http, method) = (http_producer(client, &uri, endpoint)?, method(verb)?.as_str().into());
        Ok(Self { http, method, path: path.into(), query, binds, options })
    }

    /// The path with its values. The names that it takes are added to `used`.
    fn path<'a>(&'a self, exchange: &Exchange, used: &mut Vec<&'a str>) -> Result<String, Exception> {
        let (mut path, mut rest) = (String::new(), self.path.as_str());
        while let Some((before, (name, after))) =
            rest.split_once('{').and_then(|(before, inside)| Some((before, inside.split_once('}')?)))
        {
            let value = value_of(exchange, name).and_then(Value::to_text).ok_or_else(|| missing(name))?;
            path.push_str(before);
            path.extend(utf8_percent_encode(&value, NOT_IN_SEGMENT));
            used.push(name);
            rest = after;
        }
        Ok(path + rest)
    }

    fn query<'a>(&'a self, exchange: &Exchange, used: &mut Vec<&'a str>) -> Result<String, Exception> {
        let mut query = form_urlencoded::Serializer::new(String::new());
        for (key, written) in &self.query {
            let Some(inside) = written.strip_prefix('{').and_then(|it| it.strip_suffix('}')) else {
                query.append_pair(key, written);
                continue;
            };
            let name = inside.trim_end_matches('?');
            match value_of(exchange, name) {
                Some(value) => {
                    _ = query.extend_pairs(each(value).iter().map(|it| (key.as_str(), it.to_string())))
                }
                None if name == inside => return Err(missing(name)),
                None => {}
            }
            used.push(name);
        }
        Ok(query.finish())
    }

    /// Makes the message the request. Returns the headers that it has replaced or taken out.
    fn prepare(&self, exchange: &mut Exchange) -> Result<Vec<(&str, Option<Value>)>, Exception> {
        let mut hidden = vec![URI, RAW_QUERY, PATH, QUERY, METHOD];
        let (path, query) = (self.path(exchange, &mut hidden)?, self.query(exchange, &mut hidden)?);
        let message = &mut exchange.message;
        if self.binds && !matches!(message.body, Value::Null | Value::Text(_) | Value::Bytes(_)) {
            message.body = convert::to_json(&message.body, false)?.into();
            message.headers.set(CONTENT_TYPE, "application/json");
        }
        for (name, default) in [(CONTENT_TYPE, &self.options.produces), ("Accept", &self.options.consumes)] {
            if let (None, Some(default)) = (message.headers.get(name), default) {
                message.headers.set(name, default.clone());
            }
        }
        let query =
            if self.query.is_empty() { message.headers.get(QUERY).cloned() } else { Some(query.into()) };
        let earlier = hidden.into_iter().map(|name| (name, message.headers.remove(name))).collect();
        message.headers.set(METHOD, self.method.clone());
        message.headers.set(PATH, path);
        query.into_iter().for_each(|query| message.headers.set(QUERY, query));
        Ok(earlier)
    }

    fn read_response(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        let status = exchange.message.headers.get(RESPONSE_CODE).and_then(Value::to_integer);
        let is_skipped = self.options.skips_errors && status.is_some_and(|status| status >= 300);
        let is_json = body::content_type(exchange).is_none_or(|it| it.to_lowercase().contains("json"));
        if self.binds && self.options.out_type.is_some() && is_json && !is_skipped {
            let text = convert::body_text(exchange).filter(|text| !text.trim().is_empty());
            exchange.message.body = text.map(|text| convert::from_json(text.as_bytes())).transpose()?.into();
        }
        Ok(())
    }
}

impl Producer for Call {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let earlier = self.prepare(exchange)?;
            send_restoring(&*self.http, exchange, earlier).await?;
            self.read_response(exchange)
        })
    }
}

/// Sends, and then gives the headers their `earlier` values again, also if a timeout drops the future.
pub(super) async fn send_restoring(
    producer: &dyn Producer,
    exchange: &mut Exchange,
    earlier: Vec<(&str, Option<Value>)>,
) -> Result<(), Exception> {
    struct Restore<'a>(&'a mut Exchange, Vec<(&'a str, Option<Value>)>);

    impl Drop for Restore<'_> {
        fn drop(&mut self) {
            // In reverse, because a name that was taken out twice had its value only the first time.
            for (name, value) in self.1.drain(..).rev() {
                match value {
                    Some(value) => self.0.message.headers.set(name, value),
                    None => _ = self.0.message.headers.remove(name),
                }
            }
        }
    }

    let restore = Restore(exchange, earlier);
    producer.send(&mut *restore.0).await
}

fn value_of<'a>(exchange: &'a Exchange, name: &str) -> Option<&'a Value> {
    exchange.message.headers.get(name).filter(|it| !it.is_null()).or_else(|| exchange.variables.get(name))
}

fn missing(name: &str) -> Exception {
    Exception::new(
        "java.lang.IllegalArgumentException",
        format!("no header or variable gives `{{{name}}}` a value"),
    )
}
