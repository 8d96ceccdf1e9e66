//! Compiles the elements that a contract uses, and all types that they refer to, into a [`Schema`].

use std::collections::{HashMap, HashSet};

use roxmltree::{NS_XML_URI, NodeId};
use sarban_engine::{Code, Problem, Text};
use uppsala::XS_NAMESPACE;

use super::{ANY_TYPE, Arguments, Attribute, Complex, Element, Field, Particle, Schema, Simple, Term, Type};
use crate::cxf::lacking;
use crate::cxf::xml::{Name, Node, child};
use crate::validator::xsd::set::{Key, Unit, at, children};

const SOAP_ENCODING: &str = "http://schemas.xmlsoap.org/soap/encoding/";

/// The deepest chain of derived types or nested groups. The limit also stops circular definitions.
const MAX_DEPTH: usize = 64;
/// The most particles in all types together. Groups that each use the next one twice would otherwise grow
/// exponentially.
const MAX_PARTICLES: usize = 500_000;

/// A node of a schema, with the file that it is in.
type SchemaNode<'a> = (Unit<'a>, Node<'a>);

/// What a part of a WSDL's message refers to.
pub(crate) enum Part {
    Element(Name),
    Typed { name: Text, kind: Name },
}

pub(crate) struct Compiler<'a> {
    definitions: HashMap<Key<'a>, SchemaNode<'a>>,
    /// The complex types by their base, and the elements by the head of their substitution group.
    derived: HashMap<Key<'a>, Vec<SchemaNode<'a>>>,
    schema: Schema,
    positions: HashMap<(&'a str, &'a str, NodeId), usize>,
    /// The complex types that have an index in the schema, but are not compiled yet.
    waiting: Vec<(usize, SchemaNode<'a>)>,
    particles: usize,
}

impl<'a> Compiler<'a> {
    /// If two definitions have the same name, the first wins, because WSDLs often repeat a shared schema.
    pub(crate) fn new(units: &[Unit<'a>]) -> Self {
        let (mut definitions, mut derived) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for (unit, (key, node)) in units.iter().flat_map(|unit| unit.definitions().map(|it| (*unit, it))) {
            if definitions.contains_key(&key) {
                continue;
            }
            definitions.insert(key, (unit, node));
            let base = derivation(node).map(|derivation| unit.references(derivation, "base"));
            for parent in base.unwrap_or_else(|| unit.references(node, "substitutionGroup")) {
                derived.entry(parent).or_default().push((unit, node));
            }
        }
        let any_type = Complex {
            particles: vec![Particle { is_required: false, max: usize::MAX, term: Term::Wildcard }],
            text: Some(Simple::STRING),
            has_wildcard: true,
            ..Complex::default()
        };
        let schema = Schema { types: vec![any_type], named: HashMap::new() };
        Self { definitions, derived, schema, positions: HashMap::new(), waiting: Vec::new(), particles: 0 }
    }

    pub(crate) fn finish(self) -> Schema {
        self.schema
    }

    pub(crate) fn element(&mut self, part: &Part) -> Result<Element, Problem> {
        let element = match part {
            Part::Element(name) => self.declared(self.find(("element", &name.namespace, &name.local))?)?,
            Part::Typed { name, kind } => {
                let kind = self.named_type(("type", &kind.namespace, &kind.local))?;
                Element { name: Name::new("", name), kind, nillable: false, default: None }
            }
        };
        while let Some((position, source)) = self.waiting.pop() {
            let mut complex = Complex { is_abstract: is_set(source.1, "abstract"), ..Complex::default() };
            complex.name = source.1.attribute("name").map(|name| Name::new(source.0.namespace, name));
            self.content(source, &mut complex, 0)?;
            // If an attribute and an element have the same name, the attribute's key gets the prefix `@`.
            let attributes = std::mem::take(&mut complex.attributes).into_iter();
            complex.attributes = attributes
                .map(|(key, it)| (if complex.has_key(&key) { format!("@{key}").into() } else { key }, it))
                .collect();
            if let Some(name) = &complex.name {
                self.schema.named.insert(name.clone(), position);
                for derived in self.derived_from((
                    "type",
                    source.0.namespace,
                    source.1.attribute("name").unwrap_or_default(),
                )) {
                    self.complex(derived);
                }
            }
            self.schema.types[position] = complex;
        }
        Ok(element)
    }

    /// Makes each of `parts` one argument.
    pub(crate) fn parts(&mut self, wrapper: Option<Name>, parts: Vec<Element>) -> Arguments {
        let mut complex = Complex::default();
        for element in parts {
            let term = Term::Field(add_field(&mut complex, element, false));
            complex.particles.push(Particle { is_required: true, max: 1, term });
        }
        self.schema.types.push(complex);
        Arguments { wrapper, content: self.schema.types.len() - 1 }
    }

    /// If the only part is a wrapper element by the rules of JAX-WS, makes each of its children one argument.
    pub(crate) fn unwrapped(&self, parts: &[Element]) -> Option<Arguments> {
        let [Element { name, kind: Type::Complex(content), nillable: false, .. }] = parts else {
            return None;
        };
        let complex = &self.schema.types[*content];
        let is_flat = |particle: &Particle| match &particle.term {
            Term::Sequence(inner) => {
                particle.max == 1 && inner.iter().all(|it| matches!(it.term, Term::Field(_)))
            }
            _ => false,
        };
        (complex.attributes.is_empty() && complex.text.is_none() && complex.particles.iter().all(is_flat))
            .then(|| Arguments { wrapper: Some(name.clone()), content: *content })
    }

    /// The names of the complex types in `namespace`. An anonymous type has the name of its element.
    pub(crate) fn type_names(&self, namespace: &str) -> impl Iterator<Item = &'a str> {
        let is_complex =
            |node: Node<'_>| node.tag_name().name() == "complexType" || child(node, "complexType").is_some();
        self.definitions
            .iter()
            .filter(move |(key, (_, node))| key.1 == namespace && is_complex(*node))
            .map(|(key, _)| key.2)
    }

    fn find(&self, key @ (category, namespace, name): Key<'_>) -> Result<SchemaNode<'a>, Problem> {
        // Shortens the lifetime of the map's keys to that of `key`, so that the lookup compiles.
        let definitions: &HashMap<Key<'_>, SchemaNode<'a>> = &self.definitions;
        definitions.get(&key).copied().ok_or_else(|| match namespace {
            SOAP_ENCODING => lacking(format_args!("SOAP encoding, as in `soapenc:{name}`")),
            _ => {
                let known = self.definitions.keys().filter(|it| (it.0, it.1) == (category, namespace));
                let problem = Problem::unknown(category, name, known.map(|it| it.2));
                let help = problem.help.clone();
                problem.help(
                    help.unwrap_or_else(|| format!("no schema here has it in the namespace `{namespace}`")),
                )
            }
        })
    }

    /// The definition that the node's `attribute` refers to, or `None` if it has no such attribute.
    fn follow(
        &self,
        (unit, node): SchemaNode<'a>,
        attribute: &str,
    ) -> Result<Option<SchemaNode<'a>>, Problem> {
        let definition = unit.references(node, attribute).pop().map(|key| self.find(key));
        definition.transpose().map_err(|problem| at(unit.name, node, problem))
    }

    fn derived_from(&self, key: Key<'a>) -> Vec<SchemaNode<'a>> {
        self.derived.get(&key).cloned().unwrap_or_default()
    }

    /// The element that an `xs:element` with a name declares.
    fn declared(&mut self, source @ (_, node): SchemaNode<'a>) -> Result<Element, Problem> {
        self.count(source)?;
        Ok(Element {
            name: name_of(source, "elementFormDefault"),
            kind: self.type_of(source, 0)?.unwrap_or(ANY_TYPE),
            nillable: is_set(node, "nillable"),
            default: default_of(node),
        })
    }

    /// The type of an element or an attribute, if it has one.
    fn type_of(
        &mut self,
        source @ (unit, node): SchemaNode<'a>,
        depth: usize,
    ) -> Result<Option<Type>, Problem> {
        within_depth(source, depth)?;
        if let Some(key) = unit.references(node, "type").pop() {
            self.named_type(key).map(Some).map_err(|problem| at(unit.name, node, problem))
        } else if let Some(inner) = child(node, "complexType") {
            Ok(Some(self.complex((unit, inner))))
        } else if let Some(inner) = child(node, "simpleType") {
            Ok(Some(Type::Simple(self.simple((unit, inner), 0)?)))
        } else {
            self.follow(source, "substitutionGroup")?.map_or(Ok(None), |head| self.type_of(head, depth + 1))
        }
    }

    fn named_type(&mut self, key: Key<'_>) -> Result<Type, Problem> {
        if let Some(built_in) = built_in(key) {
            return Ok(built_in);
        }
        match self.find(key)? {
            source if source.1.tag_name().name() == "complexType" => Ok(self.complex(source)),
            source => self.simple(source, 0).map(Type::Simple),
        }
    }

    /// Reserves an index for a complex type and queues it for compiling, so that recursive types need no
    /// recursion.
    fn complex(&mut self, source @ (unit, node): SchemaNode<'a>) -> Type {
        Type::Complex(*self.positions.entry((unit.name, unit.namespace, node.id())).or_insert_with(|| {
            self.waiting.push((self.schema.types.len(), source));
            self.schema.types.push(Complex::default());
            self.schema.types.len() - 1
        }))
    }

    /// Resolves a simple type to its built-in base. A union is treated as a string.
    fn simple(&self, source @ (unit, node): SchemaNode<'a>, depth: usize) -> Result<Simple, Problem> {
        within_depth(source, depth)?;
        let (derivation, attribute) = match (child(node, "restriction"), child(node, "list")) {
            (Some(restriction), _) => (restriction, "base"),
            (_, Some(list)) => (list, "itemType"),
            _ => return Ok(Simple::STRING),
        };
        let base = match unit.references(derivation, attribute).pop().and_then(built_in) {
            Some(Type::Simple(base)) => base,
            Some(Type::Complex(_)) => Simple::STRING,
            None => {
                let inner = child(derivation, "simpleType").map(|inner| (unit, inner));
                let base = self.follow((unit, derivation), attribute)?.or(inner);
                base.map_or(Ok(Simple::STRING), |base| self.simple(base, depth + 1))?
            }
        };
        Ok(if attribute == "itemType" { base.list() } else { base })
    }

    /// Adds the inherited content of an `xs:complexType` to `into`, and then its own.
    fn content(
        &mut self,
        source @ (unit, node): SchemaNode<'a>,
        into: &mut Complex,
        depth: usize,
    ) -> Result<(), Problem> {
        within_depth(source, depth)?;
        let derivation = derivation(node);
        if let Some(derivation) = derivation
            && let Some(key) = unit.references(derivation, "base").pop()
        {
            match built_in(key) {
                Some(Type::Simple(text)) => into.text = Some(text),
                Some(Type::Complex(_)) => {}
                None => match self.find(key).map_err(|problem| at(unit.name, derivation, problem))? {
                    base if base.1.tag_name().name() == "simpleType" => {
                        into.text = Some(self.simple(base, 0)?)
                    }
                    base => {
                        into.ancestors.push(Name::new(key.1, key.2));
                        self.content(base, into, depth + 1)?;
                    }
                },
            }
            // A restriction repeats the elements that it keeps, so the inherited ones are dropped.
            if derivation.tag_name().name() == "restriction" {
                (into.fields, into.particles, into.has_wildcard) = Default::default();
            }
        }
        if is_set(node, "mixed") || child(node, "complexContent").is_some_and(|it| is_set(it, "mixed")) {
            into.text = Some(Simple::STRING);
        }
        let holder = derivation.unwrap_or(node);
        for inner in children(holder) {
            let particle = self.particle((unit, inner), into, false, 0)?;
            into.particles.extend(particle);
        }
        self.attributes((unit, holder), into, 0)
    }

    fn attributes(
        &mut self,
        source @ (unit, holder): SchemaNode<'a>,
        into: &mut Complex,
        depth: usize,
    ) -> Result<(), Problem> {
        within_depth(source, depth)?;
        for node in children(holder).filter(|node| node.tag_name().name().starts_with("attribute")) {
            self.count((unit, node))?;
            let (name, kind, declaration) = match unit.references(node, "ref").pop() {
                Some((_, NS_XML_URI, name)) => (Name::new(NS_XML_URI, name), None, node),
                _ => {
                    let target = self.follow((unit, node), "ref")?.unwrap_or((unit, node));
                    if node.tag_name().name() == "attributeGroup" {
                        self.attributes(target, into, depth + 1)?;
                        continue;
                    }
                    (name_of(target, "attributeFormDefault"), self.type_of(target, 0)?, target.1)
                }
            };
            let kind = if let Some(Type::Simple(kind)) = kind { kind } else { Simple::STRING };
            let is_taken = into.attributes.get(&name.local).is_some_and(|other| other.name != name);
            let key = if is_taken { name.to_string().into() } else { name.local.clone() };
            if node.attribute("use") == Some("prohibited") {
                into.attributes.shift_remove(&key);
            } else {
                let is_fixed = node.has_attribute("fixed") || declaration.has_attribute("fixed");
                let default = default_of(node).or_else(|| default_of(declaration));
                into.attributes.insert(key, Attribute { name, kind, default, is_fixed });
            }
        }
        Ok(())
    }

    /// Compiles a particle. Returns `None` if the node is not one, or has `maxOccurs="0"`.
    fn particle(
        &mut self,
        source @ (unit, node): SchemaNode<'a>,
        into: &mut Complex,
        in_repeat: bool,
        depth: usize,
    ) -> Result<Option<Particle>, Problem> {
        within_depth(source, depth)?;
        self.count(source)?;
        let max = node.attribute("maxOccurs").map_or(1, |max| max.trim().parse().unwrap_or(usize::MAX));
        let repeats = in_repeat || max > 1;
        // A .NET `DataSet` embeds its own schema, through a reference to `xs:schema`. It is treated as a
        // wildcard.
        let is_schema = unit.references(node, "ref").pop().is_some_and(|key| key.1 == XS_NAMESPACE);
        let term = match node.tag_name().name() {
            _ if max == 0 => return Ok(None),
            name if name == "any" || is_schema => {
                into.has_wildcard = true;
                Term::Wildcard
            }
            "element" => match self.follow(source, "ref")? {
                None => Term::Field(add_field(into, self.declared(source)?, repeats)),
                Some(head) => self.substitutes(head, into, repeats)?,
            },
            "sequence" | "all" => Term::Sequence(self.particles_in(source, into, repeats, depth)?),
            "choice" => Term::Choice(self.particles_in(source, into, repeats, depth)?),
            "group" => {
                let group = self.follow(source, "ref")?.unwrap_or(source);
                let mut inner = self.particles_in(group, into, repeats, depth)?;
                match inner.pop() {
                    Some(only) => only.term,
                    None => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(Particle {
            is_required: node.attribute("minOccurs").is_none_or(|it| it.trim() != "0"),
            max,
            term,
        }))
    }

    fn particles_in(
        &mut self,
        (unit, group): SchemaNode<'a>,
        into: &mut Complex,
        repeats: bool,
        depth: usize,
    ) -> Result<Vec<Particle>, Problem> {
        let inner = children(group).map(|inner| self.particle((unit, inner), into, repeats, depth + 1));
        let particles = inner.filter_map(Result::transpose).collect::<Result<Vec<_>, _>>()?;
        if group.tag_name().name() == "sequence" {
            let mut seen = HashSet::new();
            for particle in &particles {
                if let Term::Field(position) = particle.term {
                    into.fields[position].repeats |= !seen.insert(position);
                }
            }
        }
        Ok(particles)
    }

    /// The term for a reference to `head`: that element, or a choice among the members of its substitution
    /// group.
    fn substitutes(
        &mut self,
        head: SchemaNode<'a>,
        into: &mut Complex,
        repeats: bool,
    ) -> Result<Term, Problem> {
        let (mut members, mut waiting, mut seen) = (Vec::new(), vec![head], HashSet::new());
        while let Some(source @ (unit, node)) = waiting.pop() {
            if !seen.insert((unit.namespace, node.attribute("name"))) {
                return Err(at(unit.name, node, Problem::invalid("this is in its own substitution group")));
            }
            let element = self.declared(source)?;
            if !is_set(node, "abstract") {
                members.push(Term::Field(add_field(into, element, repeats)));
            }
            waiting.extend(self.derived_from((
                "element",
                unit.namespace,
                node.attribute("name").unwrap_or_default(),
            )));
        }
        Ok(match <[Term; 1]>::try_from(members) {
            Ok([only]) => only,
            Err(members) => Term::Choice(
                members.into_iter().map(|term| Particle { is_required: true, max: 1, term }).collect(),
            ),
        })
    }

    fn count(&mut self, (unit, node): SchemaNode<'a>) -> Result<(), Problem> {
        self.particles += 1;
        if self.particles > MAX_PARTICLES {
            let message =
                format!("the types are over the limit of {MAX_PARTICLES} elements, attributes and groups");
            return Err(at(unit.name, node, Problem::new(Code::Limit, message)));
        }
        Ok(())
    }
}

/// Adds a field and returns its index. Its key is the element's local name, or the qualified name if another
/// namespace already uses that key.
fn add_field(complex: &mut Complex, element: Element, repeats: bool) -> usize {
    let is_taken = complex.fields.get(&element.name.local).is_some_and(|it| it.element.name != element.name);
    let key = if is_taken { element.name.to_string().into() } else { element.name.local.clone() };
    let entry = complex.fields.entry(key);
    let position = entry.index();
    entry.or_insert(Field { element, repeats }).repeats |= repeats;
    position
}

fn built_in((_, namespace, name): Key<'_>) -> Option<Type> {
    match (namespace, name) {
        (XS_NAMESPACE, "anyType") => Some(ANY_TYPE),
        (XS_NAMESPACE, _) => Simple::built_in(name).map(Type::Simple),
        _ => None,
    }
}

/// The `xs:extension` or `xs:restriction` of a complex type.
fn derivation(complex: Node<'_>) -> Option<Node<'_>> {
    children(child(complex, "complexContent").or(child(complex, "simpleContent"))?).next()
}

fn name_of((unit, node): SchemaNode<'_>, default_form: &str) -> Name {
    let form = node.attribute("form").or(unit.root.attribute(default_form));
    let is_qualified = node.parent() == Some(unit.root) || form == Some("qualified");
    Name::new(if is_qualified { unit.namespace } else { "" }, node.attribute("name").unwrap_or_default())
}

fn default_of(node: Node<'_>) -> Option<Text> {
    node.attribute("default").or(node.attribute("fixed")).map(Text::from)
}

fn is_set(node: Node<'_>, flag: &str) -> bool {
    matches!(node.attribute(flag), Some("true" | "1"))
}

fn within_depth((unit, node): SchemaNode<'_>, depth: usize) -> Result<(), Problem> {
    if depth > MAX_DEPTH {
        let message = format!("this refers to itself, or is over the limit of {MAX_DEPTH} levels");
        return Err(at(unit.name, node, Problem::new(Code::Limit, message)));
    }
    Ok(())
}
