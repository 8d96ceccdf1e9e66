//! Calls an operation, and puts its result into the message or raises its fault.

use std::sync::Arc;

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_TYPE};
use http::{HeaderMap, HeaderName, StatusCode};
use sarban_engine::endpoint::{BoxFuture, Endpoint, Producer};
use sarban_engine::{Code, Exception, Exchange, Problem, Text, Value};

use super::codec::{self, Codec, Content, Format};
use super::contract::Contract;
use super::envelope::{self, Envelope, Version};
use super::fault::DeclaredFaults;
use super::options::ProducerOptions;
use super::xml::{self, Extractor, Fragment};
use super::{OPERATION_NAME, SOAP_ACTION};
use crate::content_type::parameter;
use crate::form_fields::FormFields;
use crate::http_client::Http;
use crate::http_client::post::Poster;
use crate::http_wire::cache_control::{self, Sender};
use crate::http_wire::headers::{self, field_value, is_one_of};
use crate::http_wire::{RESPONSE_CODE, body};

/// CXF's exception for a call that failed on the client's side, or whose response was not SOAP.
const CALL_FAILED: &str = "org.apache.cxf.interceptor.Fault";
const OVERRIDE_URL: &str = "CamelDestinationOverrideUrl";

/// Headers that describe one envelope. They are not copied from the message to a request, and are removed
/// after a response.
const ENVELOPE_HEADERS: &[&str] = &["content-encoding", "content-length", "content-type", SOAP_ACTION];

pub(super) struct SoapProducer {
    codec: Arc<Codec>,
    poster: Poster,
    default_operation: Option<Text>,
}

impl Producer for SoapProducer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.call(exchange))
    }
}

impl SoapProducer {
    pub(super) fn new(
        endpoint: &Endpoint<'_>,
        address: &str,
        codec: Arc<Codec>,
        client: &Http,
    ) -> Result<Self, Problem> {
        let options = ProducerOptions::read(endpoint)?;
        let default_operation = options.default_operation_name;
        if let Some(contract) = codec.contract.as_ref().filter(|contract| !contract.operations.is_empty()) {
            default_operation.as_ref().map(|name| operation_called(contract, name)).transpose()?;
            let namespace = options.default_operation_namespace.get()?;
            if let Some(other) = namespace.as_ref().filter(|it| **it != contract.namespace) {
                let problem = Problem::unknown("operation namespace", other, []);
                return Err(problem.help(format!("the port type's is `{}`", contract.namespace)));
            }
        }
        let (user, password) = (options.username, options.password);
        if user.is_none() && password.is_some() && !endpoint.may_hide() {
            return Err(Problem::new(Code::MissingOption, "`password` needs the option `username`"));
        }
        let login = user.as_deref().map(|user| (user, password.as_deref().unwrap_or_default()));
        let poster = client.poster(endpoint, address, login, options.max_response_size)?;
        Ok(Self { codec, poster, default_operation })
    }

    async fn call(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        let operation = self
            .operation(exchange)
            .map_err(|problem| Exception::new("java.lang.IllegalArgumentException", problem.to_string()))?;
        let (head, envelope) = self
            .request(exchange, operation)
            .map_err(|why| Exception::new(CALL_FAILED, format!("Marshalling Error: {why}")))?;
        self.codec.log("sent", &envelope);
        let other_address = header(exchange, OVERRIDE_URL);
        let response =
            self.poster.post(other_address.as_deref(), head, envelope).await.map_err(send_failure)?;

        let (head, envelope) = response.into_parts();
        let (status, content_type) =
            (head.status, head.headers.get(CONTENT_TYPE).map(headers::text).unwrap_or_default());
        let read = self.codec.parse_envelope(envelope, {
            let content_type = content_type.clone();
            move |codec, bytes| read(codec, bytes, &content_type, status, operation)
        });
        let content =
            read.await.ok_or_else(|| Exception::new(CALL_FAILED, "an internal error; see the log"))??;

        exchange.message.headers.retain(|name, _| !is_one_of(name, ENVELOPE_HEADERS));
        cache_control::receive_response(&head.headers, exchange, Sender::Server);
        let message = &mut exchange.message;
        message.headers.set(RESPONSE_CODE, i32::from(status.as_u16()));
        if self.codec.format == Format::Raw {
            body::set_charset_from(exchange, &content_type);
        } else {
            // These headers describe the envelope, and the body is now only its content.
            message.headers.retain(|name, _| !is_one_of(name, ENVELOPE_HEADERS));
        }
        content.put_into(exchange);
        Ok(())
    }

    /// Selects the operation, as an index in [`Contract::operations`]. `None` without a contract, and in
    /// `RAW` if no operation is named.
    fn operation(&self, exchange: &Exchange) -> Result<Option<usize>, Problem> {
        let Some(contract) = self.codec.contract.as_ref().filter(|it| !it.operations.is_empty()) else {
            return Ok(None);
        };
        if let Some(name) = header(exchange, OPERATION_NAME).or_else(|| self.default_operation.clone()) {
            return operation_called(contract, &name).map(Some);
        }
        let candidates = match self.codec.format {
            Format::Raw => return Ok(None),
            Format::Payload if contract.operations.len() > 1 => {
                let payload = codec::payload(exchange).map_err(Problem::invalid)?;
                contract.operations_for(Fragment::check(&payload).map_err(Problem::invalid)?.first.as_ref())
            }
            _ => Vec::from_iter(0..contract.operations.len()),
        };
        match candidates[..] {
            [only] => Ok(Some(only)),
            _ => Err(Problem::invalid(format!(
                "the operation is not known: set the header {OPERATION_NAME} or the option defaultOperationName"
            ))),
        }
    }

    fn request(&self, exchange: &Exchange, operation: Option<usize>) -> Result<(HeaderMap, Bytes), String> {
        let contract = self.codec.contract.as_ref();
        let operation = contract.zip(operation).map(|(contract, position)| &contract.operations[position]);
        let version = contract.map_or(Version::V1_1, |contract| contract.version);
        let (content_type, envelope) = match self.codec.format {
            Format::Raw => codec::raw(exchange, version),
            _ => (
                version.content_type().into(),
                self.codec.envelope(exchange, version, operation.map(|it| &it.input))?,
            ),
        };
        let action = operation.map(|it| it.soap_action.clone()).or_else(|| header(exchange, SOAP_ACTION));
        let action = action.unwrap_or_default().replace(['"', '\\'], "");

        let fields = FormFields::of(exchange);
        let mut head = headers::write(exchange, |name, value| {
            let stays = is_one_of(name, ENVELOPE_HEADERS) || cache_control::stays(exchange, name, None);
            if stays { &[] } else { fields.without(name, value) }
        });
        let mut set = |name, value: &str| field_value(value).map(|value| head.insert(name, value));
        set(ACCEPT, "*/*");
        set(CONTENT_TYPE, &content_type);
        if Version::of_content_type(&content_type) != Some(Version::V1_2) {
            set(HeaderName::from_static(SOAP_ACTION), &format!("\"{action}\""));
        } else if !action.is_empty() && parameter(&content_type, "action").is_none() {
            set(CONTENT_TYPE, &format!("{content_type}; action=\"{action}\""));
        }
        Ok((head, envelope))
    }
}

/// Parses a response. A SOAP fault is raised whatever the HTTP status is.
fn read(
    codec: &Codec,
    bytes: Bytes,
    content_type: &str,
    status: StatusCode,
    operation: Option<usize>,
) -> Result<Content, Exception> {
    let text = envelope::text(&bytes, content_type);
    let document = text.as_deref().map_err(String::clone).and_then(xml::parse);
    let envelope =
        document.as_ref().map_err(String::clone).and_then(|it| Envelope::open(it).map_err(|it| it.reason));
    let contract = codec.contract.as_ref();
    if let Some(fault) = envelope.as_ref().ok().and_then(Envelope::fault) {
        let exception =
            DeclaredFaults::by(contract, operation).exception(fault, &Extractor::new(fault.document()));
        return Err(exception.with_detail("statusCode", i32::from(status.as_u16())));
    }
    if !status.is_success() {
        let reason = status.canonical_reason().unwrap_or_default();
        let message = format!("HTTP response '{}: {reason}', with no SOAP fault", status.as_u16());
        let cause = Exception::new("org.apache.cxf.transport.http.HTTPException", message);
        return Err(send_failure(cause.with_detail("responseCode", i32::from(status.as_u16())))
            .with_detail("statusCode", i32::from(status.as_u16())));
    }
    let output =
        contract.zip(operation).map(|(contract, position)| contract.operations[position].output.as_ref());
    let body = match output {
        _ if codec.format == Format::Raw => bytes.into(),
        Some(None) => Value::Null,
        None if bytes.is_empty() => Value::Null,
        _ => {
            let content = envelope.and_then(|envelope| codec.content(&envelope, output.flatten()));
            return content
                .map_err(|why| Exception::new(CALL_FAILED, format!("Unmarshalling Error: {why:.1000}")));
        }
    };
    Ok(Content { body, soap_headers: Vec::new() })
}

fn send_failure(cause: Exception) -> Exception {
    let message = format!("Could not send Message: {}", cause.message().map_or("", Text::as_str));
    Exception::new(CALL_FAILED, message).caused_by(cause)
}

fn operation_called(contract: &Contract, name: &str) -> Result<usize, Problem> {
    let names = || contract.operations.iter().map(|operation| operation.name.as_str());
    names().position(|known| known == name).ok_or_else(|| Problem::unknown("operation", name, names()))
}

fn header(exchange: &Exchange, name: &str) -> Option<Text> {
    exchange.message.headers.get(name)?.to_text()
}
