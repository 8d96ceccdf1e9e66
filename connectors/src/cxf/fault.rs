//! Converts between SOAP faults and exceptions.

use indexmap::IndexMap;
use sarban_engine::{Exception, ExceptionType, Text, Value};

use super::contract::{Contract, DeclaredFault};
use super::envelope::Version;
use super::schema::{Schema, unwrap_json};
use super::xml::{self, Extractor, Fragment, Name, Node, child, elements, text_of};
use crate::kit::xml::escape_text;

pub(super) const SOAP_FAULT: &str = "org.apache.cxf.binding.soap.SoapFault";
pub(super) const GENERIC_REASON: &str = "Exchange processing failed";

/// The keys of an exception's details. They match the getters of CXF's `SoapFault`.
const CODE: &str = "faultCode";
const SUBCODE: &str = "subCode";
const ROLE: &str = "role";
const DETAIL_XML: &str = "detail";
const DETAIL_VALUE: &str = "faultInfo";

/// The standard codes, in SOAP 1.1 and in 1.2.
const STANDARD_CODES: [[&str; 2]; 4] =
    [["Client", "Sender"], ["Server", "Receiver"], ["VersionMismatch"; 2], ["MustUnderstand"; 2]];

/// The reason of a [`RequestError`] is cut to this length, because it may quote the request.
const MAX_REFUSAL_CHARACTERS: usize = 1000;

pub(super) struct Fault {
    code: Name,
    subcode: Option<Name>,
    pub(super) reason: String,
    role: Option<String>,
    /// The content of the `detail` element, as well-formed XML.
    detail: String,
}

/// Why a request is rejected before it reaches the route.
pub(super) struct RequestError {
    /// A standard fault code, by its SOAP 1.1 name.
    code: &'static str,
    pub(super) reason: String,
}

impl RequestError {
    pub(super) fn new(code: &'static str, reason: impl AsRef<str>) -> Self {
        Self { code, reason: format!("{:.MAX_REFUSAL_CHARACTERS$}", reason.as_ref()) }
    }

    pub(super) fn client(reason: impl AsRef<str>) -> Self {
        Self::new("Client", reason)
    }
}

impl From<RequestError> for Fault {
    fn from(error: RequestError) -> Self {
        Self { code: Name::new("", error.code), ..Self::server(error.reason) }
    }
}

impl Fault {
    pub(super) fn server(reason: impl Into<String>) -> Self {
        Self {
            code: Name::new("", "Server"),
            subcode: None,
            reason: reason.into(),
            role: None,
            detail: String::new(),
        }
    }

    /// Writes the fault as a whole envelope. In SOAP 1.2, a custom code becomes a subcode.
    pub(super) fn write(&self, version: Version, headers: &str) -> String {
        let is_ours = self.code.namespace.is_empty() || Version::of_namespace(&self.code.namespace).is_some();
        let class = self.code.local.split('.').next().unwrap_or_default();
        let standard = STANDARD_CODES.iter().find(|names| is_ours && names.contains(&class));
        let own = Some(&self.code).filter(|_| standard.is_none() || class != self.code.local);
        let [in_1_1, in_1_2] =
            standard.unwrap_or(&STANDARD_CODES[1]).map(|it| Name::new(version.namespace(), it));

        let mut out = String::from("<soap:Fault>");
        let text = |out: &mut String, tag: &str, attributes: &str, text: &str| {
            out.extend(["<", tag, attributes, ">"]);
            escape_text(out, text);
            out.extend(["</", tag, ">"]);
        };
        let code = |out: &mut String, tag: &str, name: &Name| {
            let mut declaration = String::new();
            let prefix = match name.namespace.as_str() {
                namespace if namespace == version.namespace() => "soap:",
                "" => "",
                namespace => {
                    xml::attribute(&mut declaration, "xmlns:ns1", namespace);
                    "ns1:"
                }
            };
            text(out, tag, &declaration, &format!("{prefix}{}", name.local));
        };
        let (role, detail) = match version {
            Version::V1_1 => {
                let dotted = standard.and(own).map(|own| Name::new(version.namespace(), &own.local));
                code(&mut out, "faultcode", dotted.as_ref().or(own).unwrap_or(&in_1_1));
                text(&mut out, "faultstring", "", &self.reason);
                ("faultactor", "detail")
            }
            Version::V1_2 => {
                out.push_str("<soap:Code>");
                code(&mut out, "soap:Value", &in_1_2);
                if let Some(subcode) = own.or(self.subcode.as_ref()) {
                    out.push_str("<soap:Subcode>");
                    code(&mut out, "soap:Value", subcode);
                    out.push_str("</soap:Subcode>");
                }
                out.push_str("</soap:Code><soap:Reason>");
                text(&mut out, "soap:Text", " xml:lang=\"en\"", &self.reason);
                out.push_str("</soap:Reason>");
                ("soap:Role", "soap:Detail")
            }
        };
        self.role.iter().for_each(|actor| text(&mut out, role, "", actor));
        if !self.detail.is_empty() {
            out.extend(["<", detail, ">", &self.detail, "</", detail, ">"]);
        }
        version.wrap(headers, &(out + "</soap:Fault>"))
    }
}

/// The faults that an operation may answer with.
pub(super) struct DeclaredFaults<'a> {
    faults: Vec<&'a DeclaredFault>,
    schema: Option<&'a Schema>,
}

impl<'a> DeclaredFaults<'a> {
    pub(super) fn by(contract: Option<&'a Contract>, operation: Option<usize>) -> Self {
        let faults = contract.map(|it| it.faults(operation.map(|position| &it.operations[position])));
        Self { faults: faults.unwrap_or_default(), schema: contract.map(|contract| &contract.schema) }
    }

    /// Converts a received `Fault` element into an exception. It accepts both SOAP versions, and tolerates
    /// missing parts.
    pub(super) fn exception(&self, fault: Node<'_>, extractor: &Extractor) -> Exception {
        let find = |paths: &[&[&str]]| {
            paths.iter().find_map(|path| path.iter().try_fold(fault, |at, name| child(at, name)))
        };
        let code =
            |paths: &[&[&str]]| find(paths).map(|node| Name::resolve(&text_of(node), node).to_string());
        let detail = find(&[&["detail"], &["Detail"]]);
        let declared = detail.into_iter().flat_map(elements).find_map(|node| {
            let declared = self.faults.iter().find(|it| it.detail.name.is_name_of(node))?;
            // If the detail does not match its schema, the fault is still raised, without `faultInfo`.
            Some((declared.exception.clone(), self.schema?.read(&declared.detail, node, extractor).ok()))
        });
        let (kind, value) = declared.unwrap_or_else(|| (ExceptionType::named(SOAP_FAULT), None));
        let reason =
            Text::from(find(&[&["faultstring"], &["Reason", "Text"]]).map(text_of).unwrap_or_default());
        Exception::of(kind, Some(reason.clone()))
            .with_detail("reason", reason)
            .with_detail(CODE, code(&[&["faultcode"], &["Code", "Value"]]))
            .with_detail(SUBCODE, code(&[&["Code", "Subcode", "Value"]]))
            .with_detail(ROLE, find(&[&["faultactor"], &["Role"]]).map(text_of))
            .with_detail(DETAIL_XML, detail.and_then(|detail| extractor.extract_children(detail).ok()))
            .with_detail(DETAIL_VALUE, value)
    }

    /// Converts a `SoapFault` or a declared exception into a fault, also if one of Camel's exceptions wraps
    /// it. Returns `None` for any other exception, which must not be revealed to the caller.
    pub(super) fn of_exception(&self, exception: &Exception) -> Result<Option<Fault>, String> {
        let Some((exception, declared)) = self.recognize(exception) else { return Ok(None) };
        let fallback = declared.map_or(GENERIC_REASON, |declared| &declared.name);
        let mut fault = Fault::server(exception.message().map_or(fallback, Text::as_str));
        let text =
            |name| exception.detail(name).and_then(Value::to_text).filter(|_| exception.is_a(SOAP_FAULT));
        let code = |name| match text(name).map(|code| Name::parse(code.trim_start_matches("soap:"))) {
            Some(code) if !xml::is_name(&code.local) => {
                Err(format!("`{name}` is not a name or `{{namespace}}name`"))
            }
            code => Ok(code),
        };
        (fault.code, fault.subcode) = (code(CODE)?.unwrap_or(fault.code), code(SUBCODE)?);
        fault.role = text(ROLE).map(String::from);
        fault.detail = match (text(DETAIL_XML), declared.zip(self.schema)) {
            (Some(xml), _) => {
                Fragment::check(&xml).map_err(|why| format!("`{DETAIL_XML}`: {why}"))?.text.into()
            }
            (None, Some((declared, schema))) => {
                schema.write(&declared.detail, &detail_of(exception, declared, schema))?
            }
            (None, None) => String::new(),
        };
        Ok(Some(fault))
    }

    /// Converts the body that `setFaultBody` set into a fault. `caught` is the exception that the route
    /// handled, if any.
    pub(super) fn of_body(&self, body: &Value, caught: Option<&Exception>) -> Result<Fault, String> {
        let caught = caught
            .and_then(|it| self.recognize(it))
            .and_then(|(exception, declared)| Some((exception, declared?)));
        // The caught exception's message is revealed only in the fault that is declared for that exception.
        let with_detail = |declared: Option<&DeclaredFault>, detail| {
            let told =
                caught.filter(|(_, its)| declared.is_some_and(|declared| std::ptr::eq(*its, declared)));
            let reason = told.and_then(|(exception, _)| exception.message()).or(declared.map(|it| &it.name));
            Fault { detail, ..Fault::server(reason.map_or(GENERIC_REASON, Text::as_str)) }
        };
        let mut candidates =
            caught.map(|(_, declared)| declared).into_iter().chain(self.faults.iter().copied());
        if let Value::Map(values) = unwrap_json(body) {
            let schema = self.schema.ok_or("a map needs a WSDL")?;
            let declared = candidates.find(|it| {
                schema
                    .keys(&it.detail)
                    .is_some_and(|keys| values.keys().all(|key| keys.contains(&key.as_str())))
            });
            let declared = declared.ok_or("the map's keys fit no fault that the operation declares")?;
            return Ok(with_detail(Some(declared), schema.write(&declared.detail, body)?));
        }
        let text = body.to_text().unwrap_or(GENERIC_REASON.into());
        Ok(match Fragment::check(&text) {
            Ok(Fragment { text, first: Some(first) }) => {
                with_detail(candidates.find(|it| it.detail.name == first), text.into())
            }
            _ => Fault::server(text),
        })
    }

    fn recognize<'e>(&self, exception: &'e Exception) -> Option<(&'e Exception, Option<&'a DeclaredFault>)> {
        for exception in exception.chain() {
            let declared = DeclaredFault::of(&self.faults, exception.kind());
            if declared.is_some() || exception.is_a(SOAP_FAULT) {
                return Some((exception, declared));
            } else if !exception.kind().name().starts_with("org.apache.camel.") {
                break;
            }
        }
        None
    }
}

/// The value of the fault's detail: the exception's `faultInfo`, or else those of its details that match a
/// field of the fault's element.
fn detail_of(exception: &Exception, declared: &DeclaredFault, schema: &Schema) -> Value {
    let detail = |name: &str| exception.detail(name).filter(|value| !value.is_null()).cloned();
    let message = || exception.message().cloned().map(Value::from);
    detail(DETAIL_VALUE).unwrap_or_else(|| match schema.keys(&declared.detail) {
        None => detail("value").or_else(message).unwrap_or("".into()),
        Some(keys) => {
            let value = |key: &str| detail(key).or_else(|| message().filter(|_| key == "message"));
            IndexMap::from_iter(keys.into_iter().filter_map(|key| Some((Text::from(key), value(key)?))))
                .into()
        }
    })
}
