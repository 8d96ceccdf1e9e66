//! The files of a schema, and the definitions that they refer to.

use std::collections::{BTreeSet, HashMap};

use roxmltree::{Document, Node, ParsingOptions};
use sarban_engine::syntax::{MAX_ATTRIBUTES, check_tags};
use sarban_engine::{Code, Problem};
use uppsala::XS_NAMESPACE;

use crate::route_files::{RouteFile, RouteFiles};

const MAX_DEPTH: usize = 100;
const BUILT_IN_TYPES: &str = "anySimpleType anyType anyURI base64Binary boolean byte date dateTime decimal double \
    duration ENTITIES ENTITY float gDay gMonth gMonthDay gYear gYearMonth hexBinary ID IDREF IDREFS int integer \
    language long Name NCName negativeInteger NMTOKEN NMTOKENS nonNegativeInteger nonPositiveInteger \
    normalizedString NOTATION positiveInteger QName short string time token unsignedByte unsignedInt \
    unsignedLong unsignedShort";

/// Returns `main` and every file that it imports or includes, each once with its target namespace. An
/// included file without one takes that of the file that includes it.
pub(super) fn gather(main: RouteFile, files: &RouteFiles) -> Result<Vec<(RouteFile, String)>, Problem> {
    let (mut gathered, mut waiting) = (Vec::<(RouteFile, String)>::new(), vec![(main, String::new())]);
    while let Some((file, inherited)) = waiting.pop() {
        let document = parse(&file)?;
        let namespace = document.root_element().attribute("targetNamespace").map_or(inherited, String::from);
        if gathered.iter().any(|(known, its)| known.name == file.name && *its == namespace) {
            continue;
        }
        for node in document.root_element().children() {
            let inherited = match node.tag_name().name() {
                "include" => namespace.clone(),
                "import" => String::new(),
                name @ ("redefine" | "override") => {
                    return Err(at(&file.name, node, Problem::unsupported("element", name)));
                }
                _ => continue,
            };
            if let Some(location) = node.attribute("schemaLocation") {
                waiting.push((
                    files.read(location).map_err(|problem| at(&file.name, node, problem))?,
                    inherited,
                ));
            }
        }
        drop(document);
        gathered.push((file, namespace));
    }
    Ok(gathered)
}

pub(super) fn parse(file: &RouteFile) -> Result<Document<'_>, Problem> {
    let document = parse_xml(file)?;
    if !document.root_element().has_tag_name((XS_NAMESPACE, "schema")) {
        let message = format!("the root element is not `schema` of {XS_NAMESPACE}");
        return Err(Problem::new(Code::Syntax, message).in_file(&file.name));
    }
    Ok(document)
}

/// Parses a schema or a WSDL. A DOCTYPE is allowed, because the W3C's own schemas have one, but external
/// entities are not read.
pub(crate) fn parse_xml(file: &RouteFile) -> Result<Document<'_>, Problem> {
    let refuse = |code, why: String| Problem::new(code, why).in_file(&file.name);
    check_tags(&file.text, MAX_DEPTH, MAX_ATTRIBUTES)
        .map_err(|excess| refuse(Code::Limit, excess.message))?;
    let document =
        Document::parse_with_options(&file.text, ParsingOptions { allow_dtd: true, ..Default::default() });
    let document = document.map_err(|error| refuse(Code::Syntax, error.to_string()))?;
    Ok(document)
}

pub(crate) fn at(file: &str, node: Node<'_, '_>, problem: Problem) -> Problem {
    problem.in_file(&format!("{file}, line {}", node.document().text_pos_at(node.range().start).row))
}

/// One file of a schema.
#[derive(Clone, Copy)]
pub(crate) struct Unit<'a> {
    pub(crate) name: &'a str,
    pub(crate) root: Node<'a, 'a>,
    pub(crate) namespace: &'a str,
}

/// Identifies a definition: its kind (`type`, `element`, `group` and so on), its namespace and its name.
pub(crate) type Key<'a> = (&'a str, &'a str, &'a str);

/// All files of a schema, the main one first. Every reference in them resolves.
pub(super) struct SchemaSet<'a> {
    pub(super) units: Vec<Unit<'a>>,
    pub(super) definitions: HashMap<Key<'a>, (Unit<'a>, Node<'a, 'a>)>,
    /// The definitions by the head of their substitution group.
    members: HashMap<Option<Key<'a>>, Vec<Key<'a>>>,
}

impl<'a> SchemaSet<'a> {
    /// Indexes the definitions and checks every reference, because uppsala ignores an unresolved one and
    /// would accept invalid documents.
    pub(super) fn new(units: Vec<Unit<'a>>) -> Result<Self, Problem> {
        let mut definitions = HashMap::new();
        for unit in &units {
            for (key @ (kind, _, name), node) in unit.definitions() {
                if definitions.insert(key, (*unit, node)).is_some() {
                    return Err(at(
                        unit.name,
                        node,
                        Problem::new(Code::Duplicate, format!("the {kind} `{name}` is defined twice")),
                    ));
                }
            }
        }
        for (unit, node) in units.iter().flat_map(|unit| parts(unit.root).map(move |node| (unit, node))) {
            if let name @ ("assert" | "assertion" | "alternative" | "openContent") = node.tag_name().name() {
                return Err(at(unit.name, node, Problem::unsupported("XML Schema 1.1 element", name)));
            }
            let restricts_content =
                node.ancestors().nth(2).is_some_and(|it| it.tag_name().name() == "simpleContent");
            if restricts_content && node.has_attribute("value") {
                let problem = Problem::unsupported("facet in `simpleContent`,", node.tag_name().name());
                return Err(at(unit.name, node, problem.help("extend a simple type that has the facet")));
            }
            let is_unknown = |key: &Key<'_>| {
                let is_built_in =
                    key.1 == XS_NAMESPACE && BUILT_IN_TYPES.split(' ').any(|name| name == key.2);
                !is_built_in && !definitions.contains_key(key)
            };
            if let Some((kind, namespace, name)) =
                node.attributes().flat_map(|it| unit.references(node, it.name())).find(is_unknown)
            {
                let known =
                    definitions.keys().filter(|key| (key.0, key.1) == (kind, namespace)).map(|key| key.2);
                return Err(at(unit.name, node, Problem::unknown(kind, name, known)));
            }
        }
        let mut members = HashMap::<_, Vec<_>>::new();
        for (key, (unit, node)) in &definitions {
            members.entry(unit.references(*node, "substitutionGroup").pop()).or_default().push(*key);
        }
        Ok(Self { units, definitions, members })
    }

    /// `head` and all members of its substitution group, direct or indirect.
    pub(super) fn substitutes(&self, head: Key<'a>) -> BTreeSet<Key<'a>> {
        let (mut members, mut waiting) = (BTreeSet::new(), vec![head]);
        while let Some(key) = waiting.pop() {
            if members.insert(key) {
                waiting.extend(self.members.get(&Some(key)).into_iter().flatten());
            }
        }
        members
    }
}

/// The kind of definition that `attribute` refers to, if it is a reference. For `ref`, that is the name of
/// `node` itself.
fn kind_of<'a>(attribute: &str, node: Node<'a, 'a>) -> Option<&'a str> {
    match attribute {
        "ref" => Some(node.tag_name().name()),
        "substitutionGroup" => Some("element"),
        "type" | "base" | "itemType" | "memberTypes" => Some("type"),
        _ => None,
    }
}

impl<'a> Unit<'a> {
    /// The file's top-level definitions, which are the ones that can be referred to.
    pub(crate) fn definitions(self) -> impl Iterator<Item = (Key<'a>, Node<'a, 'a>)> {
        self.root.children().filter_map(move |node| {
            let kind = if node.tag_name().name().ends_with("Type") { "type" } else { node.tag_name().name() };
            Some(((kind, self.namespace, node.attribute("name")?), node))
        })
    }

    /// The definitions that an attribute of `node` refers to.
    pub(crate) fn references(self, node: Node<'a, 'a>, attribute: &str) -> Vec<Key<'a>> {
        let Some((kind, names)) = kind_of(attribute, node).zip(node.attribute(attribute)) else {
            return Vec::new();
        };
        let adopted = if self.root.has_attribute("targetNamespace") { "" } else { self.namespace };
        let key = |name: &'a str| match name.split_once(':') {
            Some(("xml", name)) => (kind, roxmltree::NS_XML_URI, name),
            Some((prefix, name)) => (kind, node.lookup_namespace_uri(Some(prefix)).unwrap_or(prefix), name),
            None => (kind, node.lookup_namespace_uri(None).unwrap_or(adopted), name),
        };
        names.split_whitespace().map(key).collect()
    }
}

/// The child elements of `node`, without annotations.
pub(crate) fn children<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(|child| child.is_element() && child.tag_name().name() != "annotation")
}

/// `node` and all elements below it, without annotations.
fn parts<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_annotation = |node: Node<'_, '_>| node.has_tag_name((XS_NAMESPACE, "annotation"));
    node.descendants().filter(move |node| node.is_element() && !node.ancestors().any(is_annotation))
}
