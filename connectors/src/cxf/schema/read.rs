//! Turns XML into values.

use indexmap::IndexMap;
use sarban_engine::{Text, Value};
use uppsala::XS_NAMESPACE;

use super::{ANY_TYPE, Arguments, Complex, Element, SUBTYPE, Schema, Simple, TEXT, Type, WILDCARD};
use crate::cxf::xml::{Extractor, Name, Node, SCHEMA_INSTANCE, elements, text_of};

impl Schema {
    /// Reads the arguments in a SOAP body as a list. A missing argument is null.
    pub(crate) fn read_arguments(
        &self,
        arguments: &Arguments,
        body: Node<'_>,
        extractor: &Extractor,
    ) -> Result<Value, String> {
        let mut holder = body;
        if let Some(wrapper) = &arguments.wrapper {
            let mut children = elements(body);
            holder = children
                .next()
                .filter(|it| wrapper.is_name_of(*it))
                .ok_or_else(|| format!("expected {wrapper}"))?;
            if let Some(other) = children.next() {
                return Err(format!("unexpected element {} after {wrapper}", Name::of(other)));
            }
        }
        let complex = &self.types[arguments.content];
        let mut values = self.read_content(complex, holder, extractor)?;
        Ok(Vec::from_iter(complex.fields.keys().map(|key| values.swap_remove(key).unwrap_or_default()))
            .into())
    }

    /// Reads `node` as a value. The parser's depth limit bounds the recursion.
    pub(crate) fn read(
        &self,
        element: &Element,
        node: Node<'_>,
        extractor: &Extractor,
    ) -> Result<Value, String> {
        if matches!(node.attribute((SCHEMA_INSTANCE, "nil")), Some("true" | "1")) {
            return Ok(Value::Null);
        }
        let here = |why: String| format!("element `{}`: {why}", element.name.local);
        let kind = self.actual_type(element.kind, node).map_err(here)?;
        match kind {
            Type::Simple(simple) => {
                if let Some(inner) = elements(node).next() {
                    return Err(here(format!("unexpected element {}", Name::of(inner))));
                }
                let text = text_of(node);
                simple
                    .read(element.default.as_deref().filter(|_| text.is_empty()).unwrap_or(&text))
                    .map_err(here)
            }
            ANY_TYPE if elements(node).next().is_none() => Ok(text_of(node).into()),
            Type::Complex(position) => {
                let complex = &self.types[position];
                let mut values = self.read_content(complex, node, extractor)?;
                if let Some(name) = complex.name.as_ref().filter(|_| kind != element.kind) {
                    let is_shared = self.named.keys().any(|other| other.local == name.local && other != name);
                    let name = if is_shared { name.to_string().into() } else { name.local.clone() };
                    values.shift_insert(0, SUBTYPE.into(), name.into());
                }
                Ok(values.into())
            }
        }
    }

    /// The type that `xsi:type` names, if the declared type is complex. Otherwise the declared type.
    fn actual_type(&self, declared: Type, node: Node<'_>) -> Result<Type, String> {
        let (Type::Complex(base), Some(written)) = (declared, node.attribute((SCHEMA_INSTANCE, "type")))
        else {
            return Ok(declared);
        };
        let name = Name::resolve(written, node);
        let named = self.named.get(&name).copied();
        if declared == ANY_TYPE {
            let simple = Simple::built_in(&name.local).filter(|_| name.namespace == XS_NAMESPACE);
            return Ok(simple.map(Type::Simple).or(named.map(Type::Complex)).unwrap_or(ANY_TYPE));
        }
        let fitting = named.filter(|it| *it == base || self.types[*it].extends(&self.types[base]));
        fitting.map(Type::Complex).ok_or_else(|| format!("the type {name} cannot stand here"))
    }

    fn read_content(
        &self,
        complex: &Complex,
        node: Node<'_>,
        extractor: &Extractor,
    ) -> Result<IndexMap<Text, Value>, String> {
        let here = |why: String| format!("element `{}`: {why}", node.tag_name().name());
        let mut values = IndexMap::new();
        for (key, attribute) in &complex.attributes {
            let Name { namespace, local } = &attribute.name;
            let written = node
                .attributes()
                .find(|it| it.name() == local && it.namespace().unwrap_or_default() == namespace);
            if let Some(text) = written.map(|it| it.value()).or(attribute.default.as_deref()) {
                let value =
                    attribute.kind.read(text).map_err(|why| here(format!("attribute `{local}`: {why}")))?;
                values.insert(key.clone(), value);
            }
        }
        let (mut children, mut others) = (vec![Vec::new(); complex.fields.len()], Vec::new());
        for inner in elements(node) {
            let at =
                |key: &str| complex.fields.get_full(key).filter(|(.., it)| it.element.name.is_name_of(inner));
            let field = at(inner.tag_name().name()).or_else(|| at(&Name::of(inner).to_string()));
            match field.filter(|(position, _, field)| field.repeats || children[*position].is_empty()) {
                Some((position, _, field)) => {
                    children[position].push(self.read(&field.element, inner, extractor)?)
                }
                None if complex.has_wildcard => others.push(Value::from(extractor.extract(inner)?)),
                None if field.is_some() => {
                    return Err(here(format!("{} may occur only once", Name::of(inner))));
                }
                None => {
                    let expected =
                        Vec::from_iter(complex.fields.values().map(|it| it.element.name.to_string()));
                    let expected = if expected.is_empty() { "none".into() } else { expected.join(", ") };
                    return Err(here(format!("unexpected element {}; expected {expected}", Name::of(inner))));
                }
            }
        }
        for ((key, field), mut children) in complex.fields.iter().zip(children) {
            let value = if field.repeats { Some(children.into()) } else { children.pop() };
            values.extend(value.map(|value| (key.clone(), value)));
        }
        if !others.is_empty() {
            values.insert(WILDCARD.into(), others.into());
        }
        if let Some(simple) = complex.text {
            let text = text_of(node);
            // White space between child elements is only indentation.
            if complex.particles.is_empty() || !text.trim().is_empty() {
                values.insert(TEXT.into(), simple.read(&text).map_err(here)?);
            }
        }
        Ok(values)
    }
}
