//! Collects the files of a contract from the Route's files, and serves them with their imports rewritten to
//! point at this service.

use std::ops::Range;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use roxmltree::{Document, NS_XML_URI, NodeId};
use sarban_engine::{Code, Problem, Text};
use uppsala::XS_NAMESPACE;

use super::WSDL;
use crate::cxf::lacking;
use crate::cxf::xml::{Node, elements, without_declaration};
use crate::kit::xml::escape_attribute;
use crate::route_files::{RouteFile, RouteFiles};
use crate::validator::xsd::set::{Unit, at, parse_xml};

/// Standard namespaces. WSDLs often import their schemas by URL, but no file is needed for them.
const WELL_KNOWN: &[&str] = &[NS_XML_URI, XS_NAMESPACE, WSDL, "http://schemas.xmlsoap.org/soap/encoding/"];

/// A WSDL or a schema.
pub(super) struct File {
    pub(super) source: RouteFile,
    is_schema: bool,
    links: Vec<Import>,
}

/// An `import` or an `include`.
struct Import {
    node: NodeId,
    /// The byte range of its location attribute's value.
    location: Range<usize>,
    /// The index of the imported file in the result of [`gather`].
    target: usize,
}

/// Returns the WSDL at `location`, followed by each file that it imports directly or indirectly, once.
pub(super) fn gather(location: &str, route_files: &RouteFiles) -> Result<Vec<File>, Problem> {
    let unread = |source| File { source, is_schema: false, links: Vec::new() };
    let mut files = vec![unread(route_files.read(location)?)];
    let mut next = 0;
    while let Some(File { source, .. }) = files.get(next) {
        let document = parse_xml(source)?;
        let root = document.root_element();
        let is_schema = root.has_tag_name((XS_NAMESPACE, "schema"));
        if root.has_tag_name(("http://www.w3.org/ns/wsdl", "description")) {
            return Err(lacking("WSDL 2.0").in_file(&source.name));
        } else if !root.has_tag_name((WSDL, "definitions")) && (next == 0 || !is_schema) {
            let message = format!("the root element is not `definitions` of {WSDL}");
            return Err(Problem::new(Code::Syntax, message).in_file(&source.name));
        }
        let (mut links, mut discovered) = (Vec::new(), Vec::<RouteFile>::new());
        for node in schemas(root).chain((!is_schema).then_some(root)).flat_map(elements) {
            let here = |problem| at(&source.name, node, problem);
            let location = match node.tag_name().name() {
                "import" | "include" => {
                    node.attribute_node("schemaLocation").or(node.attribute_node("location"))
                }
                name @ ("redefine" | "override") => return Err(here(lacking(format_args!("`xs:{name}`")))),
                _ => None,
            };
            let Some(location) = location else { continue };
            let target = match route_files.read(location.value()) {
                Err(_) if node.attribute("namespace").is_some_and(|it| WELL_KNOWN.contains(&it)) => continue,
                read => read.map_err(here)?,
            };
            let known = files
                .iter()
                .map(|file| &file.source)
                .chain(&discovered)
                .position(|it| it.name == target.name);
            let position = known.unwrap_or(files.len() + discovered.len());
            discovered.extend(known.is_none().then_some(target));
            links.push(Import { node: node.id(), location: location.range_value(), target: position });
        }
        drop(document);
        (files[next].is_schema, files[next].links) = (is_schema, links);
        files.extend(discovered.into_iter().map(unread));
        next += 1;
    }
    Ok(files)
}

/// The root of a schema's file, or the schemas in a WSDL's `types`.
fn schemas(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let inline = elements(root).filter(|node| node.has_tag_name((WSDL, "types"))).flat_map(elements);
    std::iter::once(root).chain(inline).filter(|node| node.has_tag_name((XS_NAMESPACE, "schema")))
}

/// Lists every schema. An included schema without a target namespace is listed once for each namespace that
/// includes it.
pub(super) fn units<'a>(files: &'a [File], documents: &'a [Document<'a>]) -> Vec<Unit<'a>> {
    let mut waiting = Vec::new();
    for (index, file) in files.iter().enumerate().filter(|(_, file)| !file.is_schema) {
        let imported = file.links.iter().filter(|link| {
            documents[index].get_node(link.node).is_some_and(|node| node.has_tag_name((WSDL, "import")))
        });
        let imported = imported.map(|link| link.target).filter(|target| files[*target].is_schema);
        for index in std::iter::once(index).chain(imported) {
            waiting.extend(schemas(documents[index].root_element()).map(|root| (index, root, "")));
        }
    }
    waiting.reverse();
    let mut units = Vec::<Unit<'a>>::new();
    while let Some((index, root, inherited)) = waiting.pop() {
        let namespace = root.attribute("targetNamespace").unwrap_or(inherited);
        if units.iter().any(|unit| unit.root == root && unit.namespace == namespace) {
            continue;
        }
        units.push(Unit { name: &files[index].source.name, root, namespace });
        for link in files[index].links.iter().filter(|link| files[link.target].is_schema) {
            if let Some(node) =
                documents[index].get_node(link.node).filter(|node| node.parent() == Some(root))
            {
                let inherited = if node.tag_name().name() == "include" { namespace } else { "" };
                waiting.push((link.target, documents[link.target].root_element(), inherited));
            }
        }
    }
    units
}

/// A file as it is served.
pub(crate) struct Published {
    pub(crate) name: Text,
    /// The file's text, split at each place where the service's address is inserted.
    pieces: Vec<String>,
}

impl Published {
    /// `addresses` are the byte ranges in `file` that hold the addresses of the served ports.
    pub(super) fn new(file: &File, files: &[File], addresses: impl Iterator<Item = Range<usize>>) -> Self {
        let links = file.links.iter().map(|link| {
            let target = &files[link.target];
            let name =
                utf8_percent_encode(&target.source.name, NON_ALPHANUMERIC).to_string().replace("%2E", ".");
            (link.location.clone(), format!("?{}={name}", if target.is_schema { "xsd" } else { "wsdl" }))
        });
        let mut gaps = Vec::from_iter(links.chain(addresses.map(|range| (range, String::new()))));
        gaps.sort_by_key(|(range, _)| range.start);
        // Whatever the file's encoding was, it is served in UTF-8.
        let text = &file.source.text;
        let (mut pieces, mut done) = (Vec::new(), text.len() - without_declaration(text).len());
        let mut piece = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        for (range, query) in gaps {
            if let Some(between) = text.get(done..range.start) {
                pieces.push(std::mem::replace(&mut piece, query) + between);
                done = range.end;
            }
        }
        pieces.push(piece + text.get(done..).unwrap_or_default());
        Self { name: file.source.name.clone(), pieces }
    }

    pub(crate) fn at(&self, address: &str) -> String {
        let mut escaped = String::new();
        escape_attribute(&mut escaped, address);
        self.pieces.join(&escaped)
    }
}
