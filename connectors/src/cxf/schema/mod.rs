//! The parts of a WSDL's schemas that are needed to convert values: names, types and repetition.
//!
//! [`compile`] builds a [`Schema`] from the types that the operations use. With it, [`read`] turns XML into
//! maps, lists and [`simple`] values, and [`write`] turns those into XML. As in JAXB, neither checks for
//! missing elements or facets: that is the validator's job.

mod compile;
mod read;
mod simple;
mod write;

use std::collections::HashMap;

pub(super) use compile::{Compiler, Part};
use indexmap::IndexMap;
use sarban_engine::Text;
pub(super) use write::unwrap_json;

use self::simple::Simple;
use super::xml::Name;

/// Special map keys, for text content, wildcard content and `xsi:type`. The first two are JAXB's names.
const TEXT: &str = "value";
const WILDCARD: &str = "any";
const SUBTYPE: &str = "@type";

/// `xs:anyType`, which is the first complex type of every schema.
const ANY_TYPE: Type = Type::Complex(0);

pub(super) struct Schema {
    types: Vec<Complex>,
    /// The indexes of the named types, for resolving `xsi:type`.
    named: HashMap<Name, usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Simple(Simple),
    /// An index in [`Schema::types`], because types may be recursive.
    Complex(usize),
}

#[derive(Clone)]
pub(super) struct Element {
    pub(super) name: Name,
    kind: Type,
    nillable: bool,
    /// The value of the element when it is empty.
    default: Option<Text>,
}

/// The parts of an operation's input or output. They are the fields of one complex type.
pub(super) struct Arguments {
    /// The element that wraps the arguments. Without one, they are direct children of the SOAP body.
    wrapper: Option<Name>,
    content: usize,
}

/// A complex type, with all that it inherits.
#[derive(Default)]
struct Complex {
    name: Option<Name>,
    ancestors: Vec<Name>,
    /// Attributes and fields are indexed by their keys in a message's map.
    attributes: IndexMap<Text, Attribute>,
    fields: IndexMap<Text, Field>,
    /// The order in which the fields are written.
    particles: Vec<Particle>,
    /// The type of its own text, if it has any.
    text: Option<Simple>,
    has_wildcard: bool,
    is_abstract: bool,
}

struct Attribute {
    name: Name,
    kind: Simple,
    default: Option<Text>,
    is_fixed: bool,
}

struct Field {
    element: Element,
    /// Whether the element can repeat, which makes its value a list.
    repeats: bool,
}

struct Particle {
    is_required: bool,
    /// `maxOccurs`, which is at least 1.
    max: usize,
    term: Term,
}

enum Term {
    /// An index in [`Complex::fields`].
    Field(usize),
    Wildcard,
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
}

impl Complex {
    fn has_key(&self, key: &str) -> bool {
        self.fields.contains_key(key)
            || self.attributes.contains_key(key)
            || key == SUBTYPE
            || (key == TEXT && self.text.is_some())
            || (key == WILDCARD && self.has_wildcard)
    }

    fn extends(&self, base: &Self) -> bool {
        base.name.as_ref().is_some_and(|base| self.ancestors.contains(base))
    }
}

impl Schema {
    /// The first element in the SOAP body, by which a request finds its operation.
    pub(super) fn first_element<'a>(&'a self, arguments: &'a Arguments) -> Option<&'a Name> {
        let first_part = || Some(&self.types[arguments.content].fields.first()?.1.element.name);
        arguments.wrapper.as_ref().or_else(first_part)
    }

    /// The keys that a map for `element` may have. `None` if its type is simple.
    pub(super) fn keys(&self, element: &Element) -> Option<Vec<&str>> {
        let Type::Complex(position) = element.kind else { return None };
        let complex = &self.types[position];
        let declared = complex.attributes.keys().chain(complex.fields.keys()).map(Text::as_str);
        Some(
            declared
                .chain([TEXT, WILDCARD, SUBTYPE].into_iter().filter(|key| complex.has_key(key)))
                .collect(),
        )
    }
}
