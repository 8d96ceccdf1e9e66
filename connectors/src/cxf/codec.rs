//! What consumers and producers share: an endpoint's contract, and the conversion of bodies in the three data
//! formats.

use std::sync::Arc;

use bytes::Bytes;
use sarban_engine::convert::{Charset, body_text};
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Code, Exchange, FromText, Problem, Redactor, Text, Value, one_of};

use super::contract::Contract;
use super::envelope::{self, Envelope, Version};
use super::lacking;
use super::options::CommonOptions;
use super::schema::{Arguments, unwrap_json};
use super::xml::{self, Extractor, Fragment, elements};
use crate::content_type::essence;
use crate::http_wire::body;
use crate::http_wire::headers::each;
use crate::route_files::RouteFiles;

/// The message headers that hold the received SOAP headers and those to send next, each as a list of XML
/// texts. They are separate so that a request's credentials are not echoed or forwarded by accident.
const HEADERS_IN: &str = "SarbanSoapHeadersIn";
const HEADERS_OUT: &str = "SarbanSoapHeadersOut";

/// A larger envelope is parsed on a blocking thread, so that it does not hold up other messages.
const MAX_INLINE_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Pojo,
    Payload,
    Raw,
}

impl FromText for Format {
    fn from_text(text: &str) -> Result<Self, Problem> {
        if text.eq_ignore_ascii_case("CXF_MESSAGE") {
            return Err(Problem::unsupported("data format", text));
        }
        one_of(
            text,
            &[("POJO", Self::Pojo), ("PAYLOAD", Self::Payload), ("RAW", Self::Raw), ("MESSAGE", Self::Raw)],
        )
    }
}

pub(super) struct Codec {
    pub(super) format: Format,
    /// Always present for `POJO`, except in a check that cannot see the WSDL.
    pub(super) contract: Option<Contract>,
    /// The WSDL's name, in a check that cannot see the file.
    pub(super) hidden_wsdl: Option<Text>,
    pub(super) redactor: Redactor,
    /// How many bytes of each envelope to log, if any.
    log_limit: Option<u32>,
}

/// The parts of a received envelope that go into the message.
pub(super) struct Content {
    pub(super) body: Value,
    pub(super) soap_headers: Vec<Value>,
}

impl Content {
    pub(super) fn put_into(self, exchange: &mut Exchange) {
        exchange.message.body = self.body;
        if self.soap_headers.is_empty() {
            exchange.message.headers.remove(HEADERS_IN);
        } else {
            exchange.message.headers.set(HEADERS_IN, self.soap_headers);
        }
        exchange.message.headers.remove(HEADERS_OUT);
    }
}

impl Codec {
    pub(super) fn of(endpoint: &Endpoint<'_>, options: &CommonOptions) -> Result<Arc<Self>, Problem> {
        if options.mtom_enabled {
            return Err(lacking("MTOM").help("remove `mtomEnabled`"));
        }
        let (format, wsdl) = (options.data_format, options.wsdl_url.clone());
        let contract = match &wsdl {
            Some(wsdl) => RouteFiles::if_visible(wsdl, endpoint)
                .map(|files| Contract::load(wsdl, &files, options, format == Format::Raw))
                .transpose()?,
            None => refuse_without_wsdl(options).map(|()| None)?,
        };
        Ok(Arc::new(Self {
            format,
            hidden_wsdl: wsdl.filter(|_| contract.is_none()),
            contract,
            redactor: endpoint.environment().properties.redactor(),
            log_limit: options.logging_feature_enabled.then_some(options.logging_size_limit),
        }))
    }

    /// Logs a received envelope, and parses it with `read`. Returns `None` if `read` panicked on a blocking
    /// thread.
    pub(super) async fn parse_envelope<T: Send + 'static>(
        self: &Arc<Self>,
        envelope: Bytes,
        read: impl FnOnce(&Self, Bytes) -> T + Send + 'static,
    ) -> Option<T> {
        self.log("received", &envelope);
        if envelope.len() <= MAX_INLINE_BYTES {
            return Some(read(self, envelope));
        }
        let codec = self.clone();
        tokio::task::spawn_blocking(move || read(&codec, envelope)).await.ok()
    }

    /// Extracts the body and the SOAP headers, for `POJO` and `PAYLOAD`. `arguments` describes the
    /// operation's arguments, if the operation is known.
    pub(super) fn content(
        &self,
        envelope: &Envelope<'_>,
        arguments: Option<&Arguments>,
    ) -> Result<Content, String> {
        let extractor = Extractor::new(envelope.body.document());
        self.validate(envelope.body, &extractor)?;
        let body = match self.contract.as_ref().zip(arguments).filter(|_| self.format == Format::Pojo) {
            Some((contract, arguments)) => {
                contract.schema.read_arguments(arguments, envelope.body, &extractor)?
            }
            None => Some(extractor.extract_children(envelope.body)?).filter(|xml| !xml.is_empty()).into(),
        };
        let soap_headers = envelope.headers().map(|header| extractor.extract(header).map(Value::from));
        Ok(Content { body, soap_headers: soap_headers.collect::<Result<_, _>>()? })
    }

    /// The envelope for a message in `POJO` or `PAYLOAD`.
    pub(super) fn envelope(
        &self,
        exchange: &Exchange,
        version: Version,
        arguments: Option<&Arguments>,
    ) -> Result<Bytes, String> {
        let headers = soap_headers(exchange)?;
        let envelope = match self.contract.as_ref().zip(arguments).filter(|_| self.format == Format::Pojo) {
            Some((contract, arguments)) => {
                version.wrap(&headers, &contract.schema.write_arguments(arguments, &exchange.message.body)?)
            }
            None => match Fragment::check(&payload(exchange)?)? {
                Fragment { first: Some(first), .. }
                    if first.local == "Envelope" && Version::of_namespace(&first.namespace).is_some() =>
                {
                    return Err("the body is a whole envelope, which needs dataFormat=RAW".into());
                }
                fragment => version.wrap(&headers, fragment.text),
            },
        };
        if self.contract.as_ref().is_some_and(|contract| contract.validator.is_some()) {
            let document = xml::parse(&envelope)?;
            let written = Envelope::open(&document).map_err(|fault| fault.reason)?;
            if written.fault().is_none() {
                self.validate(written.body, &Extractor::new(&document))?;
            }
        }
        Ok(envelope.into())
    }

    fn validate(&self, body: xml::Node<'_>, extractor: &Extractor) -> Result<(), String> {
        let Some(validator) = self.contract.as_ref().and_then(|it| it.validator.as_ref()) else {
            return Ok(());
        };
        for element in elements(body) {
            if let Some(first) = validator(&extractor.extract(element)?).into_iter().next() {
                return Err(first);
            }
        }
        Ok(())
    }

    /// Logs an envelope if `loggingFeatureEnabled` is set. `what` is `received` or `sent`.
    pub(super) fn log(&self, what: &str, envelope: &[u8]) {
        if let Some(max) = self.log_limit {
            // Redact before truncating: the redactor would not recognize a secret that was cut in two.
            let text = String::from_utf8_lossy(envelope);
            let text = self.redactor.redact(&text);
            tracing::info!("SOAP {what}: {}", &text[..text.floor_char_boundary(max as usize)]);
        }
    }
}

fn refuse_without_wsdl(options: &CommonOptions) -> Result<(), Problem> {
    let mut needing = (options.data_format == Format::Pojo).then_some("the data format POJO");
    let picks_port = options.service_name.is_some() || options.port_name.is_some();
    needing = needing.or(picks_port.then_some("a service's or a port's name"));
    needing = needing.or(options.schema_validation_enabled.get()?.then_some("validation"));
    let Some(needing) = needing else { return Ok(()) };
    let help = match options.service_class.get()? {
        Some(_) => {
            "a Java class cannot be the contract here: save the running service's ?wsdl among the Route's `files`"
        }
        None => "name a WSDL among the Route's `files`",
    };
    Err(Problem::new(Code::MissingOption, format!("`cxf` needs `wsdlURL` for {needing}")).help(help))
}

/// The body as XML text. If the exchange names no charset, bytes are decoded by their XML declaration.
pub(super) fn payload(exchange: &Exchange) -> Result<Text, String> {
    match &exchange.message.body {
        Value::Bytes(bytes) if Charset::of(exchange).is_none() => envelope::text(bytes, "").map(Text::from),
        _ => Ok(body_text(exchange).unwrap_or_default()),
    }
}

/// The `Content-Type` and the bytes to send in `RAW`. The message's own type is used if it is a SOAP type,
/// and otherwise that of `version`.
pub(super) fn raw(exchange: &Exchange, version: Version) -> (Text, Bytes) {
    let is_soap = |it: &Text| Version::of_content_type(it).is_some() || essence(it).starts_with("multipart/");
    if let Some(own) = body::content_type(exchange).filter(is_soap) {
        let bytes = match body::charset(&own) {
            Some(_) => body::encode(exchange, Some(&own)),
            None => sarban_engine::convert::body_bytes(exchange).unwrap_or_default(),
        };
        return (own, bytes);
    }
    // The default type declares UTF-8, so bytes in another encoding, as from a file or a queue, are recoded.
    let bytes = body::encode(exchange, Some(version.content_type()));
    let recoded = str::from_utf8(&bytes).err().and_then(|_| payload(exchange).ok());
    let recoded = recoded.map(|text| Bytes::copy_from_slice(xml::without_declaration(&text).as_bytes()));
    (version.content_type().into(), recoded.unwrap_or(bytes))
}

/// The SOAP headers that the route wants sent, as XML.
pub(super) fn soap_headers(exchange: &Exchange) -> Result<String, String> {
    let headers = exchange.message.headers.get(HEADERS_OUT).map_or(&[][..], |it| each(unwrap_json(it)));
    let checked =
        headers.iter().filter_map(Value::to_text).map(|text| Ok(Fragment::check(&text)?.text.to_owned()));
    checked.collect::<Result<_, String>>().map_err(|why| format!("the header {HEADERS_OUT}: {why}"))
}
