//! Turns values into XML. An error names elements and keys, and quotes no value.

use indexmap::IndexMap;
use roxmltree::NS_XML_URI;
use sarban_engine::{Text, Value};

use super::{ANY_TYPE, Arguments, Complex, Element, Particle, SUBTYPE, Schema, TEXT, Term, Type, WILDCARD};
use crate::cxf::xml::{Fragment, MAX_DEPTH, Name, SCHEMA_INSTANCE, attribute};
use crate::kit::xml::escape_text;

type Map = IndexMap<Text, Value>;

/// Unwraps a list or map that a jq expression produced.
pub(crate) fn unwrap_json(value: &Value) -> &Value {
    match value {
        Value::Json(tree) => tree,
        other => other,
    }
}

impl Schema {
    /// Writes the content of the SOAP body. `body` is a list of the arguments, a map of them, or the only
    /// argument.
    pub(crate) fn write_arguments(&self, arguments: &Arguments, body: &Value) -> Result<String, String> {
        let (complex, mut out) = (&self.types[arguments.content], String::new());
        let mut values = self.name_arguments(complex, unwrap_json(body))?;
        if let Some(wrapper) = &arguments.wrapper {
            let kind = Type::Complex(arguments.content);
            return self.write(
                &Element { name: wrapper.clone(), kind, nillable: false, default: None },
                &values.into(),
            );
        }
        // The peer identifies the operation by this element, so it is written even if it is empty.
        if let Some((key, first)) = complex.fields.first()
            && matches!(first.element.kind, Type::Complex(_))
            && values.get(key).is_none_or(Value::is_null)
        {
            values.insert(key.clone(), Map::new().into());
        }
        Writer { schema: self, out: &mut out, namespace: "", depth: 0 }.children(complex, &values, "Body")?;
        Ok(out)
    }

    pub(crate) fn write(&self, element: &Element, value: &Value) -> Result<String, String> {
        let mut out = String::new();
        Writer { schema: self, out: &mut out, namespace: "", depth: 0 }.element(element, value)?;
        Ok(out)
    }

    fn name_arguments(&self, complex: &Complex, body: &Value) -> Result<Map, String> {
        let count = complex.fields.len();
        let only = complex.fields.first().filter(|_| count == 1);
        let as_only = |key: &Text| Ok(Map::from_iter([(key.clone(), body.clone())]));
        match (body, only) {
            _ if count == 0 => Ok(Map::new()),
            (Value::Null, _) => Ok(Map::new()),
            (Value::Map(values), Some((key, field))) => {
                let is_named = values.len() == 1
                    && values.contains_key(key)
                    && self.keys(&field.element).is_none_or(|own| !own.contains(&key.as_str()));
                if is_named { Ok(Map::clone(values)) } else { as_only(key) }
            }
            (Value::Map(values), None) => Ok(Map::clone(values)),
            (Value::List(items), Some((key, field)))
                if (field.repeats || matches!(field.element.kind, Type::Simple(it) if it.is_list))
                    && !matches!(&items[..], [item] if matches!(unwrap_json(item), Value::List(_))) =>
            {
                as_only(key)
            }
            (Value::List(items), _) if items.len() == count || items.is_empty() => {
                Ok(complex.fields.keys().cloned().zip(items.iter().cloned()).collect())
            }
            (Value::List(_), _) | (_, None) => {
                let actual = if let Value::List(items) = body { items.len() } else { 1 };
                let names = Vec::from_iter(complex.fields.keys().map(Text::as_str)).join(", ");
                Err(format!("expected the values [{names}], and the body has {actual}"))
            }
            (_, Some((key, _))) => as_only(key),
        }
    }
}

/// Writes the content of one element.
struct Writer<'a> {
    schema: &'a Schema,
    out: &'a mut String,
    /// The default namespace in scope. An element in another namespace declares a new default, so no element
    /// needs a prefix.
    namespace: &'a str,
    depth: usize,
}

/// The values that remain to be written: one slice for each field, and a last one for the wildcard.
struct Pending<'a>(Vec<&'a [Value]>);

impl<'a> Pending<'a> {
    /// How many of the term's fields still have a value to write.
    fn count(&self, term: &Term) -> usize {
        match term {
            Term::Field(position) => usize::from(!self.0[*position].is_empty()),
            Term::Wildcard => usize::from(self.0.last().is_some_and(|it| !it.is_empty())),
            Term::Sequence(inner) | Term::Choice(inner) => inner.iter().map(|it| self.count(&it.term)).sum(),
        }
    }

    fn take(&mut self, position: usize) -> &'a Value {
        self.0[position].split_off_first().unwrap_or(&Value::Null)
    }
}

impl Writer<'_> {
    fn element(&mut self, element: &Element, value: &Value) -> Result<(), String> {
        let Name { namespace, local } = &element.name;
        let here = |why: String| format!("element `{local}`: {why}");
        if self.depth == MAX_DEPTH {
            return Err(here(format!("nesting is over the limit of {MAX_DEPTH} levels")));
        }
        self.out.extend(["<", local]);
        if namespace != self.namespace {
            attribute(self.out, "xmlns", namespace);
        }
        let mut inner = Writer { schema: self.schema, out: self.out, namespace, depth: self.depth + 1 };
        match (element.kind, unwrap_json(value)) {
            (_, Value::Null) if element.nillable => {
                attribute(inner.out, "xmlns:xsi", SCHEMA_INSTANCE);
                inner.out.push_str(" xsi:nil=\"true\">");
            }
            (_, Value::Null) => return Err(here("it is not nillable".into())),
            (Type::Simple(simple), value) => {
                inner.out.push('>');
                escape_text(inner.out, &simple.write(value).map_err(here)?);
            }
            (Type::Complex(position), Value::Map(values)) => inner.complex(position, values, local)?,
            (Type::Complex(position), text) if self.schema.types[position].text.is_some() => {
                inner.complex(position, &Map::from_iter([(TEXT.into(), text.clone())]), local)?;
            }
            (Type::Complex(_), _) => return Err(here("expected a map".into())),
        }
        self.out.extend(["</", local, ">"]);
        Ok(())
    }

    /// Writes from inside the start tag of the element `local` up to its end tag.
    fn complex(&mut self, declared: usize, values: &Map, local: &str) -> Result<(), String> {
        let here = |why: String| format!("element `{local}`: {why}");
        let complex = match values.get(SUBTYPE).and_then(Value::to_text) {
            Some(subtype) => self.subtype(declared, &subtype).map_err(here)?,
            None => &self.schema.types[declared],
        };
        if complex.is_abstract {
            return Err(here(format!("its type is abstract, so it needs the key `{SUBTYPE}`")));
        }
        for (index, (key, declared)) in complex.attributes.iter().enumerate() {
            let text = match values.get(key).filter(|value| !value.is_null()) {
                Some(value) => {
                    declared.kind.write(value).map_err(|why| here(format!("attribute `{key}`: {why}")))?
                }
                None if declared.is_fixed => declared.default.as_deref().unwrap_or_default().into(),
                None => continue,
            };
            let prefix = match declared.name.namespace.as_str() {
                "" => String::new(),
                NS_XML_URI => "xml:".into(),
                namespace => {
                    attribute(self.out, &format!("xmlns:a{index}"), namespace);
                    format!("a{index}:")
                }
            };
            attribute(self.out, &(prefix + &declared.name.local), &text);
        }
        self.out.push('>');
        if let Some((simple, value)) = complex.text.zip(values.get(TEXT).filter(|value| !value.is_null())) {
            escape_text(self.out, &simple.write(value).map_err(here)?);
        }
        self.children(complex, values, local)
    }

    fn children(&mut self, complex: &Complex, values: &Map, local: &str) -> Result<(), String> {
        let here = |why: String| format!("element `{local}`: {why}");
        if let Some(key) = values.keys().find(|key| !complex.has_key(key)) {
            let known =
                Vec::from_iter(complex.attributes.keys().chain(complex.fields.keys()).map(Text::as_str));
            return Err(here(format!("it has no `{key:.100}`, only [{}]", known.join(", "))));
        }
        let each = |key: &str, repeats: bool, nillable: bool| match values.get(key).map(unwrap_json) {
            Some(Value::List(items)) if repeats => &items[..],
            Some(value) if !value.is_null() || (nillable && !repeats) => std::slice::from_ref(value),
            _ => &[],
        };
        let fields = complex.fields.iter().map(|(key, it)| each(key, it.repeats, it.element.nillable));
        let others = if complex.has_wildcard { each(WILDCARD, true, false) } else { &[] };
        let mut pending = Pending(fields.chain([others]).collect());
        complex.particles.iter().try_for_each(|particle| self.particle(complex, particle, &mut pending))?;
        match pending.0.iter().position(|left| left.iter().any(|value| !value.is_null())) {
            Some(position) => {
                let key = complex.fields.get_index(position).map_or(WILDCARD, |(key, _)| key);
                Err(here(format!("`{key}` has too many values, or another choice excludes it")))
            }
            None => Ok(()),
        }
    }

    /// Writes the occurrences of `particle`. Each repetition consumes a pending value, so the loop ends.
    fn particle(
        &mut self,
        complex: &Complex,
        particle: &Particle,
        pending: &mut Pending<'_>,
    ) -> Result<(), String> {
        for occurrence in 0..particle.max {
            let has_value = pending.count(&particle.term) > 0;
            if !has_value && (occurrence > 0 || !particle.is_required) {
                break;
            }
            match &particle.term {
                Term::Field(position) => {
                    let element = &complex.fields[*position].element;
                    if has_value || element.nillable {
                        self.element(element, pending.take(*position))?;
                    }
                }
                Term::Wildcard if has_value => self.wildcard_content(pending.take(complex.fields.len()))?,
                Term::Sequence(inner) => {
                    inner.iter().try_for_each(|it| self.particle(complex, it, pending))?
                }
                Term::Choice(inner) if has_value => {
                    if let Some(best) = inner.iter().rev().max_by_key(|it| pending.count(&it.term)) {
                        self.particle(complex, best, pending)?;
                    }
                }
                Term::Wildcard | Term::Choice(_) => {}
            }
        }
        Ok(())
    }

    /// Writes XML that the route supplied for a wildcard. If it has no namespace, `xmlns=""` keeps it from
    /// inheriting the enclosing one.
    fn wildcard_content(&mut self, value: &Value) -> Result<(), String> {
        let text = value.to_text().unwrap_or_default();
        let fragment = Fragment::check(&text).map_err(|why| format!("`{WILDCARD}`: {why}"))?;
        let unqualified =
            fragment.first.filter(|first| first.namespace.is_empty() && !self.namespace.is_empty());
        match unqualified.and_then(|first| {
            fragment.text.strip_prefix('<')?.strip_prefix(first.local.as_str()).zip(Some(first))
        }) {
            Some((rest, first)) if !rest.split('>').next().is_some_and(|tag| tag.contains("xmlns=")) => {
                self.out.extend(["<", &first.local, " xmlns=\"\"", rest]);
            }
            _ => self.out.push_str(fragment.text),
        }
        Ok(())
    }
}

impl<'a> Writer<'a> {
    /// Finds the type, and writes its `xsi:type`.
    fn subtype(&mut self, declared: usize, written: &str) -> Result<&'a Complex, String> {
        let (schema, wanted) = (self.schema, Name::parse(written));
        let fits = |position: usize| {
            position == declared
                || Type::Complex(declared) == ANY_TYPE
                || schema.types[position].extends(&schema.types[declared])
        };
        let candidates =
            schema.named.iter().filter(|(name, position)| name.matches(&wanted) && fits(**position));
        let (name, position) = candidates
            .min_by_key(|(_, position)| **position)
            .ok_or_else(|| format!("`{SUBTYPE}` names no type that can stand here"))?;
        attribute(self.out, "xmlns:xsi", SCHEMA_INSTANCE);
        if name.namespace == self.namespace || name.namespace.is_empty() {
            attribute(self.out, "xsi:type", &name.local);
        } else {
            attribute(self.out, "xmlns:t", &name.namespace);
            attribute(self.out, "xsi:type", &format!("t:{}", name.local));
        }
        Ok(&schema.types[*position])
    }
}
