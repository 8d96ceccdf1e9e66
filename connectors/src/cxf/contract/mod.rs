//! One port of a WSDL 1.1, as an endpoint needs it.
//!
//! The WSDL's [`files`] are gathered, the [`port`] is picked, and its [`operations`] are read.

mod files;
mod java;
mod operations;
mod port;

use roxmltree::Document;

use sarban_engine::{ExceptionType, Problem, Text};

use self::files::File;
pub(super) use self::files::Published;
use super::envelope::Version;
use super::options::CommonOptions;
use super::schema::{Arguments, Compiler, Element, Schema};
use super::xml::{Name, Node, elements};
use crate::route_files::RouteFiles;
use crate::validator::xsd::set::{at, parse_xml};
use crate::validator::{self, xsd};

const WSDL: &str = "http://schemas.xmlsoap.org/wsdl/";

pub(super) struct Contract {
    pub(super) version: Version,
    /// Whether any port at this address uses SOAP 1.2.
    pub(super) accepts_soap_1_2: bool,
    pub(super) address: Option<Text>,
    /// The namespace of the port type and its operations.
    pub(super) namespace: Text,
    pub(super) operations: Vec<Operation>,
    pub(super) schema: Schema,
    pub(super) validator: Option<validator::Schema>,
    /// The files to serve. The first is the WSDL itself.
    pub(super) published: Vec<Published>,
}

pub(super) struct Operation {
    pub(super) name: Text,
    pub(super) soap_action: Text,
    /// The WS-Addressing action, which some clients send in place of `soap_action`.
    pub(super) addressed_action: Option<Text>,
    is_rpc: bool,
    pub(super) input: Arguments,
    /// `None` for a one-way operation.
    pub(super) output: Option<Arguments>,
    /// The SOAP headers that its request is declared to have.
    pub(super) headers: Vec<Name>,
    pub(super) faults: Vec<DeclaredFault>,
}

pub(super) struct DeclaredFault {
    pub(super) name: Text,
    pub(super) detail: Element,
    /// The exception that a producer raises when it receives this fault.
    pub(super) exception: ExceptionType,
}

impl DeclaredFault {
    /// Finds the fault whose name matches the exception type `kind`, or else one of its supertypes.
    pub(super) fn of<'a>(faults: &[&'a Self], kind: &ExceptionType) -> Option<&'a Self> {
        // Skip built-in types. A WSDL generated from Java often declares a fault named `Exception`, and
        // matching that would reveal every failure to the caller.
        let mut custom = kind.ancestry().filter(|kind| ExceptionType::known(kind.name()).is_none());
        custom.find_map(|kind| {
            [java::class_name, java::stem].into_iter().find_map(|spelled| {
                let wanted = spelled(kind.simple_name());
                faults.iter().copied().find(|fault| {
                    [&fault.name, fault.exception.simple_name(), &fault.detail.name.local]
                        .into_iter()
                        .any(|name: &str| spelled(name) == wanted)
                })
            })
        })
    }
}

impl Contract {
    /// Compiles the WSDL at `location`. With `is_raw` the route handles envelopes itself, so unsupported
    /// operations are not an error.
    pub(super) fn load(
        location: &str,
        files: &RouteFiles,
        options: &CommonOptions,
        is_raw: bool,
    ) -> Result<Self, Problem> {
        let files = files::gather(location, files)?;
        let documents = files.iter().map(|file| parse_xml(&file.source)).collect::<Result<Vec<_>, _>>()?;
        let (wsdl, units) = (Wsdl { files: &files, documents: &documents }, files::units(&files, &documents));
        let class = options.service_class.get()?.clone().unwrap_or_default();
        let (package, class) = class.rsplit_once('.').map_or((None, class.as_str()), |it| (Some(it.0), it.1));
        let ports = port::all(wsdl)?;
        let port = port::pick(&ports, options, class).map_err(|it| it.in_file(&files[0].source.name))?;

        let mut compiler = Compiler::new(&units);
        let operations = operations::read(wsdl, port, package, &mut compiler);
        let operations = if is_raw { operations.unwrap_or_default() } else { operations? };
        let validator = match *options.schema_validation_enabled.get()? {
            true if is_raw || units.is_empty() || operations.iter().any(|it| it.is_rpc) => {
                return Err(Problem::invalid(
                    "`schemaValidationEnabled` needs the document style, and POJO or PAYLOAD",
                ));
            }
            true => Some(xsd::compile_units(&files[0].source.name, units.clone())?),
            false => None,
        };

        let location = |port: &port::Port<'_>| port.address.attribute("location").map(Text::from);
        let served = Vec::from_iter(
            ports.iter().filter(|it| it.port_type == port.port_type && location(it) == location(port)),
        );
        let published = files.iter().zip(&documents).map(|(file, document)| {
            let here = served.iter().filter(|port| std::ptr::eq(port.address.document(), document));
            Published::new(
                file,
                &files,
                here.filter_map(|it| Some(it.address.attribute_node("location")?.range_value())),
            )
        });
        Ok(Self {
            version: port.version,
            accepts_soap_1_2: served.iter().any(|port| port.version == Version::V1_2),
            address: location(port),
            namespace: name_of(port.port_type).namespace,
            operations,
            schema: compiler.finish(),
            validator,
            published: published.collect(),
        })
    }

    /// The faults of `operation`, or those of all operations if it is `None`.
    pub(super) fn faults<'a>(&'a self, operation: Option<&'a Operation>) -> Vec<&'a DeclaredFault> {
        operation
            .map_or(&self.operations[..], std::slice::from_ref)
            .iter()
            .flat_map(|it| &it.faults)
            .collect()
    }

    /// The indexes of the operations whose request starts with the element `first`, or is empty if that is
    /// `None`.
    pub(super) fn operations_for(&self, first: Option<&Name>) -> Vec<usize> {
        let takes = |index: &usize| self.schema.first_element(&self.operations[*index].input) == first;
        (0..self.operations.len()).filter(takes).collect()
    }
}

/// The definitions of a WSDL and of those that it imports.
#[derive(Clone, Copy)]
struct Wsdl<'a> {
    files: &'a [File],
    documents: &'a [Document<'a>],
}

impl<'a> Wsdl<'a> {
    fn all(self, tag: &'static str) -> impl Iterator<Item = Node<'a>> + Clone {
        let everything = self.documents.iter().flat_map(|document| document.root_element().children());
        everything.filter(move |node| node.has_tag_name((WSDL, tag)))
    }

    /// Finds the definition that an attribute of `node` refers to. If no namespace matches, the local name
    /// alone is enough, since WSDLs often omit the prefix.
    fn follow(self, node: Node<'a>, attribute: &str, tag: &'static str) -> Result<Node<'a>, Problem> {
        let wanted = Name::resolve(node.attribute(attribute).unwrap_or_default(), node);
        let mut same_name = self.all(tag).filter(|it| it.attribute("name") == Some(&wanted.local));
        same_name.clone().find(|it| name_of(*it) == wanted).or_else(|| same_name.next()).ok_or_else(|| {
            self.at(
                node,
                Problem::unknown(tag, &wanted.local, self.all(tag).filter_map(|it| it.attribute("name"))),
            )
        })
    }

    /// Adds the file and the line of `node` to `problem`.
    fn at(self, node: Node<'a>, problem: Problem) -> Problem {
        let position = self.documents.iter().position(|document| std::ptr::eq(document, node.document()));
        at(&self.files[position.unwrap_or_default()].source.name, node, problem)
    }
}

/// The name that a part of a WSDL declares.
fn name_of(node: Node<'_>) -> Name {
    let namespace = node.document().root_element().attribute("targetNamespace");
    Name::new(namespace.unwrap_or_default(), node.attribute("name").unwrap_or_default())
}

/// The child elements called `name` in the WSDL namespace.
fn wsdl_children<'a>(parent: Node<'a>, name: &'static str) -> impl Iterator<Item = Node<'a>> {
    elements(parent).filter(move |node| node.has_tag_name((WSDL, name)))
}
