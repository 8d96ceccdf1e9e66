//! Rewrites a schema's files into a form that uppsala reads correctly.
//!
//! uppsala reads imports only from disk, and each file only once. It resolves a group reference as soon as it
//! meets it, and silently drops the reference if the definition comes later or was imported by another file.
//! So each file that needs a group imports its own copy here. The rewritten files import nothing but these
//! copies.

use std::collections::HashSet;

use roxmltree::{NS_XML_URI, Node};
use sarban_engine::{Code, Problem};
use uppsala::XS_NAMESPACE;

use super::set::{Key, SchemaSet, Unit, at, children};
use super::simple::{Deferred, Reader};
use super::writer::Writer;

const MAX_FILES: usize = 10_000;
/// How deep groups may refer to groups. uppsala follows 16 imports.
const MAX_DEPTH: usize = 13;

type Attributes = Vec<(String, String)>;

#[derive(Default)]
pub(super) struct LaidOut {
    pub(super) main: String,
    /// The imported files, each as its name and its text.
    pub(super) others: Vec<(String, String)>,
    pub(super) deferred: Deferred,
}

pub(super) fn lay_out<'a>(set: &'a SchemaSet<'a>) -> Result<LaidOut, Problem> {
    let mut layout = Layout { set, result: LaidOut::default(), attribute_uses: 0 };
    let mut main = File::new(set.units[0], 0);
    for unit in &set.units {
        let stays = |node: &Node<'_, '_>| {
            ["element", "attribute", "simpleType", "complexType"].contains(&node.tag_name().name())
        };
        layout.import(&mut main, (*unit, unit.root), |layout, file| {
            children(unit.root).filter(stays).try_for_each(|node| layout.write(node, file))
        })?;
    }
    layout.result.main = layout.text_of(main);
    Ok(layout.result)
}

struct Layout<'a> {
    set: &'a SchemaSet<'a>,
    result: LaidOut,
    attribute_uses: usize,
}

/// A file that is being written, with the target namespace and the defaults of `unit`.
struct File<'a> {
    unit: Unit<'a>,
    depth: usize,
    imports: Writer,
    groups: HashSet<Key<'a>>,
    body: Writer,
}

impl<'a> File<'a> {
    fn new(unit: Unit<'a>, depth: usize) -> Self {
        Self { unit, depth, imports: Writer::default(), groups: HashSet::new(), body: Writer::default() }
    }
}

impl<'a> Layout<'a> {
    /// Makes `file` import a new file for `definition`. `fill` writes the new file's content.
    fn import(
        &mut self,
        file: &mut File<'a>,
        (unit, definition): (Unit<'a>, Node<'a, 'a>),
        fill: impl FnOnce(&mut Self, &mut File<'a>) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        if file.depth > MAX_DEPTH || self.result.others.len() >= MAX_FILES {
            let message = format!(
                "this refers to itself, or groups are used over the limit of {MAX_DEPTH} levels or {MAX_FILES} times"
            );
            let problem =
                Problem::new(Code::Limit, message).help("give an element inside the group a named type");
            return Err(at(unit.name, definition, problem));
        }
        let mut imported = File::new(unit, file.depth + 1);
        fill(self, &mut imported)?;
        let name = format!("{}.xsd", self.result.others.len());
        file.imports.empty("import", &[("schemaLocation", &name)]);
        self.result.others.push((name, self.text_of(imported)));
        Ok(())
    }

    fn text_of(&self, file: File<'a>) -> String {
        let mut attributes = self.attributes(file.unit, file.unit.root);
        attributes.retain(|(name, _)| name != "targetNamespace");
        attributes.push(("xmlns:xs".into(), XS_NAMESPACE.into()));
        let namespaces = self.set.units.iter().map(|unit| unit.namespace).enumerate();
        let namespaces = namespaces.filter(|(_, namespace)| !["", NS_XML_URI].contains(namespace));
        attributes
            .extend(namespaces.map(|(index, namespace)| (format!("xmlns:file{index}"), namespace.into())));
        attributes.extend(
            (!file.unit.namespace.is_empty()).then(|| ("targetNamespace".into(), file.unit.namespace.into())),
        );
        let mut out = Writer::default();
        out.open("schema", &attributes);
        out.0.extend([file.imports.0, file.body.0]);
        out.close("schema");
        out.0
    }

    fn write(&mut self, node: Node<'a, 'a>, file: &mut File<'a>) -> Result<(), Problem> {
        let (unit, name) = (file.unit, node.tag_name().name());
        let mut attributes = self.attributes(unit, node);
        let referred = |attribute| {
            let key = unit.references(node, attribute).pop()?;
            Some((key, *self.set.definitions.get(&key)?))
        };
        let (target, head) = (referred("ref"), referred("substitutionGroup"));
        match (name, target) {
            ("simpleType", _) => {
                let simple = Reader::new(self.set).definition(unit, node)?;
                return simple.write(node.attribute("name"), &mut self.result.deferred, &mut file.body);
            }
            ("attribute", None) => return self.write_attribute((unit, node), node, attributes, file),
            ("attribute", Some((key, definition))) => {
                return self.write_attribute_use(node, key, definition, file);
            }
            ("group" | "attributeGroup", Some((key, definition))) if file.groups.insert(key) => {
                self.import(file, definition, |layout, file| layout.write(definition.1, file))?;
            }
            ("element", Some((key, _))) => {
                let members = self.set.substitutes(key);
                // uppsala looks for the head of a substitution group in the member's own namespace.
                if members.iter().any(|member| member.1 != key.1) {
                    attributes.retain(|(name, _)| name.ends_with("Occurs"));
                    file.body.open("choice", &attributes);
                    members
                        .into_iter()
                        .for_each(|member| file.body.empty("element", &[("ref", self.qualified(member))]));
                    file.body.close("choice");
                    return Ok(());
                }
            }
            ("element", None) if !node.has_attribute("type") && children(node).next().is_none() => {
                let inherited = head.and_then(|(_, (unit, head))| unit.references(head, "type").pop());
                attributes.extend(inherited.map(|key| ("type".into(), self.qualified(key))));
            }
            _ => {}
        }
        // uppsala ignores a group that is a direct child of a derivation, so wrap it in a sequence.
        let is_bare = name == "group" && node.parent().is_some_and(|parent| parent.has_attribute("base"));
        if is_bare {
            file.body.open("sequence", &Attributes::new());
        }
        file.body.open(name, &attributes);
        children(node).try_for_each(|child| self.write(child, file))?;
        file.body.close(name);
        if is_bare {
            file.body.close("sequence");
        }
        Ok(())
    }

    /// Writes an attribute. A fixed value becomes an enumeration, because uppsala checks only the latter.
    fn write_attribute(
        &mut self,
        (unit, declaration): (Unit<'a>, Node<'a, 'a>),
        usage: Node<'a, 'a>,
        mut attributes: Attributes,
        file: &mut File<'a>,
    ) -> Result<(), Problem> {
        let fixed =
            usage.attribute("fixed").or(declaration.attribute("fixed")).map(|value| ("enumeration", value));
        let simple = Reader::new(self.set).of_attribute(unit, declaration)?.restricted(fixed.as_slice());
        attributes.retain(|(name, _)| name != "type" && name != "fixed");
        file.body.open("attribute", &attributes);
        simple.write(None, &mut self.result.deferred, &mut file.body)?;
        file.body.close("attribute");
        Ok(())
    }

    /// Writes a reference to an attribute as a group of that one attribute, because uppsala would ignore the
    /// attribute's type.
    fn write_attribute_use(
        &mut self,
        usage: Node<'a, 'a>,
        (kind, namespace, name): Key<'a>,
        declaration: (Unit<'a>, Node<'a, 'a>),
        file: &mut File<'a>,
    ) -> Result<(), Problem> {
        self.attribute_uses += 1;
        let group = format!("sarban-use-{}", self.attribute_uses);
        file.body.empty("attributeGroup", &[("ref", self.qualified((kind, namespace, &group)))]);
        self.import(file, declaration, |layout, file| {
            let attributes = [
                ("name", name),
                ("form", "qualified"),
                ("use", usage.attribute("use").unwrap_or("optional")),
            ];
            file.body.open("attributeGroup", &[("name", &group)]);
            layout.write_attribute(
                declaration,
                usage,
                attributes.map(|(name, value)| (name.into(), value.into())).into(),
                file,
            )?;
            file.body.close("attributeGroup");
            Ok(())
        })
    }

    /// The attributes of `node`, with references rewritten to the generated prefixes. Its own prefixes stay
    /// declared, because the XPaths of keys use them.
    fn attributes(&self, unit: Unit<'a>, node: Node<'a, 'a>) -> Attributes {
        let is_new = |it: &&roxmltree::Namespace<'_>| {
            node.parent_element()
                .is_none_or(|parent| parent.lookup_namespace_uri(it.name()) != Some(it.uri()))
        };
        let prefixes = node
            .namespaces()
            .filter(is_new)
            .filter_map(|it| Some((it.name().filter(|name| *name != "xs")?, it.uri())));
        let mut attributes =
            Vec::from_iter(prefixes.map(|(prefix, namespace)| (format!("xmlns:{prefix}"), namespace.into())));
        for it in node.attributes().filter(|it| it.namespace().is_none()) {
            let value =
                unit.references(node, it.name()).pop().map_or(it.value().into(), |key| self.qualified(key));
            attributes.push((it.name().into(), value));
        }
        attributes
    }

    fn qualified(&self, (_, namespace, name): Key<'_>) -> String {
        match (namespace, self.set.units.iter().position(|unit| unit.namespace == namespace)) {
            (XS_NAMESPACE, _) => format!("xs:{name}"),
            (NS_XML_URI, _) => format!("xml:{name}"),
            ("", _) | (_, None) => name.into(),
            (_, Some(index)) => format!("file{index}:{name}"),
        }
    }
}
