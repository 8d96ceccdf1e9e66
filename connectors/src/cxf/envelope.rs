//! The SOAP envelope, in versions 1.1 and 1.2.

use roxmltree::Document;
use sarban_engine::FromText;
use sarban_engine::convert::{Charset, document_text};

use super::fault::RequestError;
use super::xml::{Name, Node, elements};
use crate::content_type::{essence, parameter};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Version {
    V1_1,
    V1_2,
}

impl Version {
    pub(super) fn of_namespace(namespace: &str) -> Option<Self> {
        [Self::V1_1, Self::V1_2].into_iter().find(|version| version.namespace() == namespace)
    }

    pub(super) fn of_content_type(content_type: &str) -> Option<Self> {
        [Self::V1_1, Self::V1_2]
            .into_iter()
            .find(|it| essence(it.content_type()).eq_ignore_ascii_case(essence(content_type)))
    }

    pub(super) fn namespace(self) -> &'static str {
        match self {
            Self::V1_1 => "http://schemas.xmlsoap.org/soap/envelope/",
            Self::V1_2 => "http://www.w3.org/2003/05/soap-envelope",
        }
    }

    /// The namespace of this version's binding elements in a WSDL.
    pub(super) fn binding_namespace(self) -> &'static str {
        match self {
            Self::V1_1 => "http://schemas.xmlsoap.org/wsdl/soap/",
            Self::V1_2 => "http://schemas.xmlsoap.org/wsdl/soap12/",
        }
    }

    pub(super) fn content_type(self) -> &'static str {
        match self {
            Self::V1_1 => "text/xml;charset=utf-8",
            Self::V1_2 => "application/soap+xml; charset=UTF-8",
        }
    }

    /// Builds an envelope around `headers` and `body`, which are XML.
    pub(super) fn wrap(self, headers: &str, body: &str) -> String {
        let mut envelope = format!("<soap:Envelope xmlns:soap=\"{}\">", self.namespace());
        if !headers.is_empty() {
            envelope.extend(["<soap:Header>", headers, "</soap:Header>"]);
        }
        envelope.extend(["<soap:Body>", body, "</soap:Body></soap:Envelope>"]);
        envelope
    }
}

/// The text of an envelope, in the charset of its `Content-Type`, or else in the one that it declares itself.
pub(super) fn text(bytes: &[u8], content_type: &str) -> Result<String, String> {
    if essence(content_type).eq_ignore_ascii_case("multipart/related") {
        return Err("MTOM and attachments are not supported".into());
    }
    let text = match parameter(content_type, "charset") {
        Some(name) if name.eq_ignore_ascii_case("utf-8") => {
            str::from_utf8(bytes).map_err(|error| error.to_string())?.into()
        }
        // These two name no byte order, so they are left to `document_text`, which detects it.
        Some(name) if !["utf-16", "utf-32"].iter().any(|it| name.eq_ignore_ascii_case(it)) => {
            Charset::from_text(name).map_err(|problem| problem.message)?.decode(bytes).into_owned()
        }
        _ => document_text(bytes, None).map_err(|failure| failure.to_string())?.into(),
    };
    Ok(text)
}

pub(super) struct Envelope<'a> {
    pub(super) version: Version,
    header: Option<Node<'a>>,
    pub(super) body: Node<'a>,
}

impl<'a> Envelope<'a> {
    pub(super) fn open(document: &'a Document<'a>) -> Result<Self, RequestError> {
        let (root, name) = (document.root_element(), Name::of(document.root_element()));
        let version = match Version::of_namespace(&name.namespace) {
            Some(version) if name.local == "Envelope" => version,
            None if name.local == "Envelope" => {
                return Err(RequestError::new(
                    "VersionMismatch",
                    format!("\"{}\" is not a valid SOAP version.", name.namespace),
                ));
            }
            _ => {
                return Err(RequestError::client(format!("The root element {name} is not a SOAP envelope.")));
            }
        };
        let mut parts = elements(root).peekable();
        let mut next = |name| parts.next_if(|part| part.has_tag_name((version.namespace(), name)));
        match (next("Header"), next("Body"), next("Body")) {
            (header, Some(body), None) => Ok(Self { version, header, body }),
            _ => Err(RequestError::client("An envelope needs one Body, after at most one Header.")),
        }
    }

    pub(super) fn headers(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.header.into_iter().flat_map(elements)
    }

    /// The headers with `mustUnderstand` that are addressed to this receiver.
    pub(super) fn mandatory_headers(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let namespace = self.version.namespace();
        self.headers().filter(move |header| {
            let role = header.attribute((namespace, "actor")).or(header.attribute((namespace, "role")));
            matches!(header.attribute((namespace, "mustUnderstand")), Some("1" | "true"))
                && role.is_none_or(|it| {
                    it.is_empty() || it.ends_with("/next") || it.ends_with("/ultimateReceiver")
                })
        })
    }

    pub(super) fn fault(&self) -> Option<Node<'a>> {
        elements(self.body).next().filter(|first| first.has_tag_name((self.version.namespace(), "Fault")))
    }
}
