//! Selects an endpoint's port, and refuses a port whose policy requires an unsupported feature.

use sarban_engine::{Code, Problem};

use super::{Wsdl, java, name_of, wsdl_children};
use crate::cxf::envelope::Version;
use crate::cxf::lacking;
use crate::cxf::options::CommonOptions;
use crate::cxf::xml::{Name, Node, elements};

/// A port with a SOAP binding.
pub(super) struct Port<'a> {
    service: Node<'a>,
    node: Node<'a>,
    /// Its `soap:address`.
    pub(super) address: Node<'a>,
    pub(super) binding: Node<'a>,
    pub(super) port_type: Node<'a>,
    pub(super) version: Version,
}

pub(super) fn all(wsdl: Wsdl<'_>) -> Result<Vec<Port<'_>>, Problem> {
    let (mut declared, mut ports) = (Vec::new(), Vec::new());
    for (service, node) in
        wsdl.all("service").flat_map(|it| wsdl_children(it, "port").map(move |port| (it, port)))
    {
        declared.push((service, node, wsdl.follow(node, "binding", "binding")?));
    }
    // The WSDL of an industry standard often has no service, because each vendor adds its own. Its bindings
    // are then treated as ports.
    if declared.is_empty() {
        declared.extend(wsdl.all("binding").map(|binding| (binding, binding, binding)));
    }
    for (service, node, binding) in declared {
        let version = [Version::V1_1, Version::V1_2].into_iter().find(|version| {
            elements(binding).any(|it| it.has_tag_name((version.binding_namespace(), "binding")))
        });
        if let Some(version) = version {
            let address = elements(node).find(|it| it.tag_name().name() == "address").unwrap_or(node);
            let port_type = wsdl.follow(binding, "type", "portType")?;
            ports.push(Port { service, node, address, binding, port_type, version });
        }
    }
    Ok(ports)
}

/// Selects a port by `serviceName`, `portName` and the service class. Ports of one port type differ only in
/// SOAP version or address, so the first of them is taken.
pub(super) fn pick<'p, 'a>(
    ports: &'p [Port<'a>],
    options: &CommonOptions,
    class: &str,
) -> Result<&'p Port<'a>, Problem> {
    let mut left = Vec::from_iter(ports);
    type Part<'a> = fn(&Port<'a>) -> Node<'a>;
    let named: [(_, _, Part<'a>); 2] = [
        (&options.service_name, "SOAP service", |port| port.service),
        (&options.port_name, "SOAP port", |port| port.node),
    ];
    for (option, what, node) in named {
        if let Some(written) = option {
            let (wanted, known) =
                (Name::parse(written), Vec::from_iter(left.iter().map(|it| name_of(node(it)))));
            left.retain(|port| name_of(node(port)).matches(&wanted));
            if left.is_empty() {
                let known = Vec::from_iter(known.iter().map(Name::to_string)).join(", ");
                return Err(Problem::unknown(what, written, []).help(format!("it has [{known}]")));
            }
        }
    }
    let is_of_class = |port: &&Port<'_>| java::class_name(&name_of(port.port_type).local) == class;
    if left.iter().any(is_of_class) {
        left.retain(is_of_class);
    }
    match left[..] {
        [] => Err(Problem::invalid("it has no port with a SOAP binding")),
        [first, ..] if left.iter().all(|port| port.port_type == first.port_type) => Ok(first),
        _ => {
            let names =
                left.iter().map(|it| format!("{} of {}", name_of(it.node).local, name_of(it.service).local));
            let help =
                format!("pick one with `portName` or `serviceName`: {}", Vec::from_iter(names).join(", "));
            Err(Problem::new(Code::MissingOption, "its ports have different operations").help(help))
        }
    }
}

impl<'a> Port<'a> {
    /// Refuses a port that requires an extension such as WS-Security. The peer would rely on it, so it cannot
    /// be ignored.
    pub(super) fn refuse_extensions(&self, wsdl: Wsdl<'a>) -> Result<(), Problem> {
        let attached = || self.binding.descendants().chain(self.node.descendants());
        let wanted = Vec::from_iter(attached().filter_map(|node| node.attribute("URI")?.strip_prefix('#')));
        let policies = wsdl.documents.iter().flat_map(|document| elements(document.root_element()));
        let referred =
            policies.filter(|it| it.attributes().any(|id| id.name() == "Id" && wanted.contains(&id.value())));
        for node in attached().chain(referred.flat_map(|policy| policy.descendants())) {
            let has = |node: Node<'_>, flag: &str, value| {
                node.attributes().any(|it| it.name() == flag && it.value() == value)
            };
            let (namespace, name) = (node.tag_name().namespace().unwrap_or_default(), node.tag_name().name());
            let extension = match name {
                _ if node.ancestors().any(|it| has(it, "Optional", "true")) => continue,
                "AsymmetricBinding" | "SymmetricBinding" | "SignedParts" | "EncryptedParts" => "WS-Security",
                _ if name.ends_with("SupportingTokens") => "WS-Security",
                "OptimizedMimeSerialization" => "MTOM",
                "multipartRelated" => "SOAP with attachments",
                "RMAssertion" => "WS-ReliableMessaging",
                "Addressing" if namespace.contains("addressing") => "WS-Addressing",
                "UsingAddressing" if has(node, "required", "true") || node.parent() != Some(self.binding) => {
                    "WS-Addressing"
                }
                "binding" if node.attribute("transport").is_some_and(|it| it.contains("jms")) => {
                    "SOAP over JMS"
                }
                _ => continue,
            };
            let help = "with dataFormat=RAW, envelopes pass through as they are";
            return Err(wsdl.at(node, lacking(extension).help(help)));
        }
        Ok(())
    }
}
