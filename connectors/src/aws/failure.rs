//! The ways in which a call fails, and the exceptions of the AWS SDK for them.

use std::fmt::{self, Display};

use bytes::Bytes;
use http::Response;
use indexmap::IndexMap;
use sarban_engine::{Exception, Text, Value};

use super::xml;

const MAX_MESSAGE_CHARACTERS: usize = 500;

pub(crate) enum Failure {
    /// No whole answer came. It holds the exception of the HTTP client.
    Network(Exception),
    Refused(Box<Refusal>),
    /// The message, the settings or the answer is not valid, or there are no keys.
    Other(Exception),
}

/// An answer that is not a success.
pub(crate) struct Refusal {
    pub status: u16,
    /// Such as `NoSuchKey`. It is empty if the answer has no body.
    pub code: String,
    pub message: String,
    pub request_id: Option<Text>,
}

impl Refusal {
    /// Only the code and the message are kept, since the rest of the body may quote the signed request. `token` is
    /// masked in them.
    pub(crate) fn of(response: &Response<Bytes>, token: Option<&str>) -> Box<Self> {
        let header = |name: &str| response.headers().get(name)?.to_str().ok();
        let in_json = serde_json::from_slice::<serde_json::Value>(response.body()).unwrap_or_default();
        let in_xml = xml::parse(response.body()).ok();
        let field = |element: &str, key: &str| {
            let node =
                in_xml.as_ref().and_then(|it| it.descendants().find(|node| node.has_tag_name(element)));
            let text = node.and_then(|node| node.text()).or(in_json[key].as_str()).unwrap_or_default();
            let text =
                token.filter(|it| !it.is_empty()).map_or(text.into(), |token| text.replace(token, "xxxxxx"));
            String::from_iter(text.chars().take(MAX_MESSAGE_CHARACTERS))
        };
        let mut message = field("Message", "message");
        if message.is_empty() {
            message = response.status().canonical_reason().unwrap_or_default().into();
        }
        if let Some(region) = header("x-amz-bucket-region").filter(|_| response.status().is_redirection()) {
            message = format!("{message} The bucket is in the region {region}.");
        }
        Box::new(Self {
            status: response.status().as_u16(),
            code: field("Code", "__type").rsplit('#').next().unwrap_or_default().into(),
            message,
            request_id: header("x-amz-request-id").or(header("x-amzn-requestid")).map(Text::from),
        })
    }

    /// An exception with `statusCode`, and with the code and the message in a map under `details`.
    pub(crate) fn exception(
        &self,
        kind: &str,
        text: String,
        [details, code, message]: [&str; 3],
    ) -> Exception {
        let map =
            [(code, &self.code), (message, &self.message)].map(|(key, it)| (key.into(), it.as_str().into()));
        // AWS asks for a retry after 500, and some of its services throttle with 400.
        let is_outage = matches!(self.status, 429 | 500 | 502..=504)
            || self.code.contains("Throttl")
            || self.code == "RequestTimeout";
        Exception::new(kind, text)
            .with_outage(is_outage)
            .with_detail("statusCode", i32::from(self.status))
            .with_detail("requestId", self.request_id.clone())
            .with_detail(details, IndexMap::<Text, Value>::from(map))
    }
}

impl Failure {
    pub(crate) fn status(&self) -> Option<u16> {
        if let Self::Refused(refusal) = self { Some(refusal.status) } else { None }
    }

    /// Whether the server is at fault, and not the one object or message that the call was about.
    pub(crate) fn is_outage(&self) -> bool {
        matches!(self, Self::Network(_)) || self.status().is_some_and(|status| status >= 500 || status == 429)
    }

    pub(crate) fn has_code(&self, code: &str) -> bool {
        matches!(self, Self::Refused(refusal) if refusal.code == code)
    }

    /// `service` is the name in the SDK's classes, such as `S3`.
    pub(crate) fn into_sdk_exception(self, service: &str) -> Exception {
        let refusal = match self {
            Self::Network(cause) => {
                let why = cause.message().cloned().unwrap_or_default();
                return client_exception(format!("Unable to execute HTTP request: {why}")).caused_by(cause);
            }
            Self::Refused(refusal) => refusal,
            Self::Other(exception) => return exception,
        };
        let class = match refusal.code.as_str() {
            code @ ("NoSuchKey" | "NoSuchBucket") if service == "S3" => code,
            code @ "QueueDoesNotExist" if service == "Sqs" => code,
            _ => service,
        };
        let kind =
            format!("software.amazon.awssdk.services.{}.model.{class}Exception", service.to_lowercase());
        let text = format!("{} (Service: {service}, Status Code: {})", refusal.message, refusal.status);
        refusal.exception(&kind, text, ["awsErrorDetails", "errorCode", "errorMessage"])
    }
}

impl From<Exception> for Failure {
    fn from(exception: Exception) -> Self {
        Self::Other(exception)
    }
}

/// The cause, for the Route's status.
impl Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(it) => {
                write!(out, "{} ({})", it.message, format!("{} {}", it.status, it.code).trim_end())
            }
            Self::Network(it) | Self::Other(it) => out.write_str(it.message().map_or("", Text::as_str)),
        }
    }
}

pub(crate) fn client_exception(message: impl Into<Text>) -> Exception {
    Exception::new("software.amazon.awssdk.core.exception.SdkClientException", message)
}
