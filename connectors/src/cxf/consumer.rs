//! Answers SOAP requests, and requests for the contract.

use std::sync::Arc;

use bytes::Bytes;
use http::header::{CONNECTION, CONTENT_TYPE, HOST};
use http::request::Parts;
use http::{HeaderValue, Method, StatusCode};
use http_body_util::Full;
use sarban_engine::endpoint::{BoxFuture, Outcome};
use sarban_engine::{Exception, Exchange, Message, Pattern, Problem, Text, Value};

use super::codec::{self, Codec, Content, Format};
use super::contract::Contract;
use super::envelope::{self, Envelope, Version};
use super::fault::{DeclaredFaults, Fault, GENERIC_REASON, RequestError};
use super::options::ConsumerOptions;
use super::xml::{self, Fragment, Name, elements};
use super::{OPERATION_NAME, OPERATION_NAMESPACE, SOAP_ACTION};
use crate::content_type::parameter;
use crate::http_wire::RESPONSE_CODE;
use crate::http_wire::body::{self, Size};
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::headers::{self, field_value, is_one_of};
use crate::platform_http::{Call, Protocol, Response, is_request_header};

/// The path of `address`. Its host and port are ignored, because the runner serves all routes on one port.
pub(super) fn path_of(address: &str) -> Result<String, Problem> {
    let path = match address.split_once("://") {
        Some(("http" | "https", rest)) => rest.find('/').map_or("/", |start| &rest[start..]),
        Some((transport, _)) => return Err(Problem::unsupported("SOAP transport", transport)),
        None => address,
    };
    match path.split_once(':') {
        Some((transport @ ("jms" | "camel" | "local"), _)) => {
            Err(Problem::unsupported("SOAP transport", transport))
        }
        _ => Ok(path.split('?').next().unwrap_or_default().into()),
    }
}

pub(super) struct SoapService {
    codec: Arc<Codec>,
    published_address: Option<Text>,
    mutes_exception: bool,
}

/// A valid request, ready for the route.
struct Request {
    /// The SOAP version of the request, which the reply uses too.
    version: Version,
    /// The index in [`Contract::operations`]. `None` without a contract, and in `RAW`.
    operation: Option<usize>,
    name: Option<Name>,
    content: Content,
}

impl Protocol for SoapService {
    fn answer<'a>(&'a self, call: Call<'a>) -> BoxFuture<'a, Response> {
        Box::pin(async move {
            let version = self.likely_version(call.head);
            if call.head.method == Method::GET {
                return self.describe(&call, version);
            }
            let content_type = header(call.head, CONTENT_TYPE.as_str()).unwrap_or_default();
            let action =
                parameter(&content_type, "action").map(Text::from).or(header(call.head, SOAP_ACTION));
            let read = self.codec.parse_envelope(call.body.clone(), {
                let content_type = content_type.clone();
                move |codec, bytes| read(codec, bytes, &content_type, &action.unwrap_or_default(), version)
            });
            let request = match read.await {
                Some(Ok(request)) => request,
                Some(Err((version, error))) => return self.refuse(error, version),
                None => return self.refuse(Fault::server(GENERIC_REASON), version),
            };

            let mut exchange = Exchange::new(Message::default());
            headers::receive(&call.head.headers, &mut exchange);
            cache_control::note(&mut exchange, Sender::Caller);
            if let Some(Name { namespace, local }) = request.name {
                exchange.message.headers.set(OPERATION_NAME, local);
                exchange.message.headers.set(OPERATION_NAMESPACE, namespace);
            } else if self.codec.format == Format::Raw {
                body::set_charset_from(&mut exchange, &content_type);
            }
            request.content.put_into(&mut exchange);
            exchange.pattern =
                if self.is_one_way(request.operation) { Pattern::InOnly } else { Pattern::InOut };
            let outcome = call.admission.process_request(&mut exchange).await;
            self.reply(&exchange, outcome, request.version, request.operation)
        })
    }

    fn too_large(&self, head: &Parts, max: Size) -> Response {
        let fault =
            RequestError::client(format!("The envelope is over the limit of {max} (maxRequestSize)."));
        let mut response = self.refuse(fault, self.likely_version(head));
        response.headers_mut().insert(CONNECTION, HeaderValue::from_static("close"));
        response
    }
}

impl SoapService {
    pub(super) fn new(options: ConsumerOptions, codec: Arc<Codec>) -> Self {
        Self {
            codec,
            published_address: options.published_endpoint_url,
            mutes_exception: options.mute_exception,
        }
    }

    /// Guesses the SOAP version from the `Content-Type`, for use while the envelope has not been parsed.
    fn likely_version(&self, head: &Parts) -> Version {
        let announced = header(head, CONTENT_TYPE.as_str()).and_then(|it| Version::of_content_type(&it));
        announced
            .filter(|_| self.codec.contract.as_ref().is_none_or(|it| it.accepts_soap_1_2))
            .unwrap_or(Version::V1_1)
    }

    fn is_one_way(&self, operation: Option<usize>) -> bool {
        self.codec
            .contract
            .as_ref()
            .zip(operation)
            .is_some_and(|(it, position)| it.operations[position].output.is_none())
    }

    /// Answers `?wsdl`, `?wsdl=FILE` and `?xsd=FILE`.
    fn describe(&self, call: &Call<'_>, version: Version) -> Response {
        let mut query = form_urlencoded::parse(call.head.uri.query().unwrap_or_default().as_bytes());
        let Some((_, wanted)) = query.find(|(key, _)| is_one_of(key, &["wsdl", "xsd"])) else {
            return self.refuse(
                RequestError::client("A SOAP request is a POST. For the contract, add ?wsdl."),
                version,
            );
        };
        let mut files = self.codec.contract.iter().flat_map(|contract| &contract.published);
        let Some(file) = files.find(|file| wanted.is_empty() || file.name == *wanted) else {
            return response(StatusCode::NOT_FOUND, "text/plain", "the contract has no such file\n".into());
        };
        // Each proxy appends a value, so the first is the one that the client used.
        let first = |name| {
            header(call.head, name).map(|it| it.split(',').next().unwrap_or_default().trim().to_owned())
        };
        let scheme = first("x-forwarded-proto").filter(|it| it == "https").unwrap_or("http".into());
        let host = first("x-forwarded-host").or(first(HOST.as_str())).unwrap_or("localhost".into());
        let address =
            self.published_address.clone().unwrap_or(format!("{scheme}://{host}{}", call.path).into());
        response(StatusCode::OK, Version::V1_1.content_type(), file.at(&address).into())
    }

    fn refuse(&self, fault: impl Into<Fault>, version: Version) -> Response {
        let envelope = fault.into().write(version, "");
        self.codec.log("sent", envelope.as_bytes());
        response(StatusCode::INTERNAL_SERVER_ERROR, version.content_type(), envelope.into())
    }

    fn reply(
        &self,
        exchange: &Exchange,
        outcome: Outcome,
        version: Version,
        operation: Option<usize>,
    ) -> Response {
        let is_fault = outcome == Outcome::Failed
            || exchange.has_fault_body()
            || matches!(exchange.message.body, Value::Exception(_));
        let written = match is_fault {
            true => self.fault(exchange, version, operation).map(|envelope| {
                (StatusCode::INTERNAL_SERVER_ERROR, version.content_type().into(), envelope.into())
            }),
            false => self.result(exchange, version, operation),
        };
        let (status, content_type, envelope) = match written {
            Ok(written) => written,
            Err(why) => {
                let (route, why) =
                    (exchange.from_route_id().map_or("", Text::as_str), self.codec.redactor.redact(&why));
                tracing::error!(%route, "the reply does not fit the contract, so the caller gets a fault: {why}");
                let reason = if self.mutes_exception {
                    GENERIC_REASON.into()
                } else {
                    format!("Marshalling Error: {why}")
                };
                return self.refuse(Fault::server(reason), version);
            }
        };
        self.codec.log("sent", &envelope);
        let mut response = response(status, &content_type, envelope);
        // Send headers only on success: those of a failed route may hold internal data.
        if outcome == Outcome::Done {
            response.headers_mut().extend(headers::write(exchange, |name, value| {
                let stays = is_request_header(name)
                    || is_one_of(name, &[SOAP_ACTION, "content-encoding"])
                    || cache_control::stays(exchange, name, Some(Sender::BridgedServer));
                if stays { &[] } else { headers::each(value) }
            }));
        }
        response
    }

    fn result(
        &self,
        exchange: &Exchange,
        version: Version,
        operation: Option<usize>,
    ) -> Result<(StatusCode, Text, Bytes), String> {
        if self.is_one_way(operation) {
            return Ok((StatusCode::ACCEPTED, version.content_type().into(), Bytes::new()));
        }
        let output = self
            .codec
            .contract
            .as_ref()
            .zip(operation)
            .and_then(|(it, at)| it.operations[at].output.as_ref());
        let (content_type, envelope) = match self.codec.format {
            Format::Raw => codec::raw(exchange, version),
            _ => (version.content_type().into(), self.codec.envelope(exchange, version, output)?),
        };
        // Only an error status is taken from the header. An HTTP call in the route leaves its own status
        // there, and a 204 would drop the envelope.
        let chosen = exchange.message.headers.get(RESPONSE_CODE).and_then(Value::to_integer);
        let chosen = chosen.and_then(|code| StatusCode::from_u16(code.try_into().ok()?).ok());
        let chosen = chosen.filter(|it| self.codec.format != Format::Pojo && it.as_u16() >= 400);
        let usual = if envelope.is_empty() { StatusCode::ACCEPTED } else { StatusCode::OK };
        Ok((chosen.unwrap_or(usual), content_type, envelope))
    }

    fn fault(
        &self,
        exchange: &Exchange,
        version: Version,
        operation: Option<usize>,
    ) -> Result<String, String> {
        let (declared, headers) =
            (DeclaredFaults::by(self.codec.contract.as_ref(), operation), codec::soap_headers(exchange)?);
        let told =
            |exception: &Exception| Fault::server(exception.message().map_or(GENERIC_REASON, Text::as_str));
        let thrown = exchange.exception.as_ref().filter(|_| !exchange.has_fault_body());
        let mut fault = match (thrown, &exchange.message.body) {
            (Some(thrown), _) => match declared.of_exception(thrown)? {
                Some(fault) => fault,
                None if self.mutes_exception => Fault::server(GENERIC_REASON),
                None => told(thrown),
            },
            (None, Value::Exception(chosen)) => {
                declared.of_exception(chosen)?.unwrap_or_else(|| told(chosen))
            }
            (None, body) if exchange.has_fault_body() => {
                if let Some(envelope) = envelope_from_xml(body, version, &headers) {
                    return Ok(envelope);
                }
                declared.of_body(body, exchange.last_exception())?
            }
            // The exchange has no exception, so it was marked for rollback.
            (None, _) => Fault::server(GENERIC_REASON),
        };
        fault.reason = self.codec.redactor.redact(&fault.reason).into_owned();
        Ok(fault.write(version, &headers))
    }
}

/// The envelope for a `Fault` or an `Envelope` that the route wrote as XML.
fn envelope_from_xml(body: &Value, version: Version, headers: &str) -> Option<String> {
    let text = body.to_text()?;
    let Fragment { text, first } = Fragment::check(&text).ok()?;
    match first.filter(|first| Version::of_namespace(&first.namespace).is_some())?.local.as_str() {
        "Envelope" => Some(text.into()),
        _ => Some(version.wrap(headers, text)),
    }
}

/// Parses a request. An error comes with the SOAP version for its fault, which is `likely` if the envelope
/// could not be read.
fn read(
    codec: &Codec,
    bytes: Bytes,
    content_type: &str,
    action: &str,
    likely: Version,
) -> Result<Request, (Version, RequestError)> {
    if codec.format == Format::Raw {
        let content = Content { body: bytes.into(), soap_headers: Vec::new() };
        return Ok(Request { version: likely, operation: None, name: None, content });
    }
    let unreadable = |why| (likely, RequestError::client(format!("Error reading XMLStreamReader: {why}")));
    let text = envelope::text(&bytes, content_type).map_err(unreadable)?;
    let document = xml::parse(&text).map_err(unreadable)?;
    let envelope = Envelope::open(&document).map_err(|fault| (likely, fault))?;
    let (version, contract) = (envelope.version, codec.contract.as_ref());
    if version == Version::V1_2 && contract.is_some_and(|contract| !contract.accepts_soap_1_2) {
        let reason = "A SOAP 1.2 message is not valid when sent to a SOAP 1.1 only endpoint.";
        return Err((Version::V1_1, RequestError::new("VersionMismatch", reason)));
    }

    let refuse = |error| (version, error);
    let first = elements(envelope.body).next().map(Name::of);
    let position = contract
        .map(|it| dispatch(it, first.as_ref(), action.trim_matches('"')))
        .transpose()
        .map_err(refuse)?;
    let operation = contract.zip(position).map(|(contract, position)| &contract.operations[position]);
    let is_declared =
        |header| operation.is_some_and(|it| it.headers.iter().any(|name| name.is_name_of(header)));
    if let Some(header) = envelope.mandatory_headers().find(|header| !is_declared(*header)) {
        let reason = format!("MustUnderstand headers: [{}] are not understood.", Name::of(header));
        return Err(refuse(RequestError::new("MustUnderstand", reason)));
    }
    let content = codec.content(&envelope, operation.map(|operation| &operation.input));
    let content =
        content.map_err(|why| refuse(RequestError::client(format!("Unmarshalling Error: {why}"))))?;
    let name =
        contract.zip(operation).map(|(contract, operation)| Name::new(&contract.namespace, &operation.name));
    Ok(Request { version, operation: position, name: name.or(first), content })
}

/// Finds the operation. As in CXF, the body's first element selects it. The SOAP action only chooses among
/// operations with the same element, and must match if it is given.
fn dispatch(contract: &Contract, first: Option<&Name>, action: &str) -> Result<usize, RequestError> {
    let candidates = contract.operations_for(first);
    let has_action = |position: &usize| {
        let operation = &contract.operations[*position];
        operation.soap_action == action || operation.addressed_action.as_deref() == Some(action)
    };
    match (candidates.iter().copied().find(has_action), candidates.first(), first) {
        (Some(position), ..) => Ok(position),
        (None, Some(position), _) if action.is_empty() => Ok(*position),
        (None, Some(_), _) => Err(RequestError::new(
            "Server",
            format!("The given SOAPAction {action} does not match an operation."),
        )),
        (None, None, Some(first)) => Err(RequestError::client(format!(
            "Message part {first} was not recognized.  (Does it exist in service WSDL?)"
        ))),
        (None, None, None) => Err(RequestError::client("The Body is empty, and no operation takes that.")),
    }
}

fn header(head: &Parts, name: &str) -> Option<Text> {
    head.headers.get(name).map(headers::text)
}

fn response(status: StatusCode, content_type: &str, body: Bytes) -> Response {
    let content_type = field_value(content_type).filter(|_| !body.is_empty());
    let mut response = Response::new(Full::new(body));
    *response.status_mut() = status;
    response.headers_mut().extend(content_type.map(|value| (CONTENT_TYPE, value)));
    response
}
