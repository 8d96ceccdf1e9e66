//! Expands simple types down to the built-in ones.
//!
//! uppsala checks facets on a built-in type, but does not follow a restriction of a user's type, and has no
//! unions. So a restriction is written with the facets of all its bases. Lists and unions are [`Deferred`].

use roxmltree::Node;
use sarban_engine::{Code, Problem};
use uppsala::{ValidationError, XS_NAMESPACE, XsdValidator};

use super::set::{Key, SchemaSet, Unit, at, children};
use super::writer::Writer;
use crate::kit::xml::escape_text;

/// How many types one simple type may be made of.
const MAX_PARTS: usize = 100;
const LENGTHS: [&str; 3] = ["length", "minLength", "maxLength"];
/// The built-in types whose length is counted in characters, which need not be ASCII.
const TEXTS: [&str; 10] =
    ["string", "normalizedString", "token", "anyURI", "Name", "NCName", "NMTOKEN", "ID", "IDREF", "ENTITY"];
const ANY_CHARACTER: &str = r"[\s\S]";

pub(super) struct Simple<'a> {
    variety: Variety<'a>,
    facets: Vec<(&'a str, String)>,
}

enum Variety<'a> {
    BuiltIn(&'a str),
    List(Box<Simple<'a>>),
    Union(Vec<Simple<'a>>),
}

/// Reads one simple type.
pub(super) struct Reader<'a> {
    set: &'a SchemaSet<'a>,
    parts: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(set: &'a SchemaSet<'a>) -> Self {
        Self { set, parts: 0 }
    }

    /// Reads the `simpleType` element `node`.
    pub(super) fn definition(&mut self, unit: Unit<'a>, node: Node<'a, 'a>) -> Result<Simple<'a>, Problem> {
        let refuse = |code, why: &str| at(unit.name, node, Problem::new(code, why));
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(refuse(
                Code::Limit,
                &format!("this type is made of itself, or of over {MAX_PARTS} others"),
            ));
        }
        let derivation = children(node).next().filter(|_| node.tag_name().name() == "simpleType");
        let derivation = derivation.ok_or_else(|| refuse(Code::Syntax, "a simple type is expected here"))?;
        let mut parts = self.types_in(unit, derivation)?;
        let variety = match (derivation.tag_name().name(), parts.pop()) {
            ("union", Some(last)) => Variety::Union(parts.into_iter().chain([last]).collect()),
            ("list", Some(item)) if parts.is_empty() => Variety::List(Box::new(item)),
            ("restriction", Some(base)) if parts.is_empty() => {
                let facets = children(derivation)
                    .filter_map(|it| Some((it.tag_name().name(), it.attribute("value")?)));
                return Ok(base.restricted(&Vec::from_iter(facets)));
            }
            _ => {
                return Err(refuse(
                    Code::Syntax,
                    "expected a `restriction` or `list` of one type, or a `union`",
                ));
            }
        };
        Ok(Simple { variety, facets: Vec::new() })
    }

    /// The type of an `attribute`.
    pub(super) fn of_attribute(&mut self, unit: Unit<'a>, node: Node<'a, 'a>) -> Result<Simple<'a>, Problem> {
        Ok(self.types_in(unit, node)?.pop().unwrap_or_else(|| Simple::built_in("string")))
    }

    /// The types that `node` refers to, followed by those that it defines inline.
    fn types_in(&mut self, unit: Unit<'a>, node: Node<'a, 'a>) -> Result<Vec<Simple<'a>>, Problem> {
        let named = node.attributes().flat_map(|it| unit.references(node, it.name()));
        let mut types = named.map(|key| self.named(key)).collect::<Result<Vec<_>, _>>()?;
        for inline in children(node).filter(|it| it.tag_name().name() == "simpleType") {
            types.push(self.definition(unit, inline)?);
        }
        Ok(types)
    }

    fn named(&mut self, key: Key<'a>) -> Result<Simple<'a>, Problem> {
        match self.set.definitions.get(&key).filter(|_| key.1 != XS_NAMESPACE) {
            Some(&(unit, node)) => self.definition(unit, node),
            None => Ok(Simple::built_in(key.2)),
        }
    }
}

impl<'a> Simple<'a> {
    fn built_in(name: &'a str) -> Self {
        Self { variety: Variety::BuiltIn(name), facets: Vec::new() }
    }

    /// Applies one restriction. Its patterns are alternatives, and are added to those of the base. Any other
    /// facet replaces the base's.
    pub(super) fn restricted(mut self, facets: &[(&'a str, &str)]) -> Self {
        self.facets.retain(|(old, _)| *old == "pattern" || facets.iter().all(|(new, _)| new != old));
        let (patterns, others): (Vec<_>, Vec<_>) = facets.iter().partition(|(name, _)| *name == "pattern");
        self.facets.extend(others.into_iter().map(|&(name, value)| (name, value.into())));
        if !patterns.is_empty() {
            self.facets
                .push(("pattern", Vec::from_iter(patterns.into_iter().map(|&(_, regex)| regex)).join("|")));
        }
        self
    }

    pub(super) fn write(
        &self,
        name: Option<&str>,
        deferred: &mut Deferred,
        out: &mut Writer,
    ) -> Result<(), Problem> {
        match self.variety {
            Variety::BuiltIn(base) => write_restriction(name, base, self.facets.iter(), out),
            _ => {
                deferred.0.push(self.check()?);
                let mark = ("enumeration", format!("{MARK}{}", deferred.0.len() - 1));
                write_restriction(name, "string", [&mark].into_iter(), out);
            }
        }
        Ok(())
    }

    fn check(&self) -> Result<Check, Problem> {
        let facets = |lengths| self.facets.iter().filter(move |(name, _)| LENGTHS.contains(name) == lengths);
        Ok(match &self.variety {
            Variety::BuiltIn(base) => Check::Value(Probe::new(base, self.facets.iter())?),
            Variety::List(item) => Check::List {
                item: Box::new(item.check()?),
                length: Probe::new("string", facets(true))?,
                text: Probe::new("token", facets(false))?,
            },
            Variety::Union(members) => Check::Union {
                members: members.iter().map(Self::check).collect::<Result<_, _>>()?,
                text: Probe::new("token", facets(false))?,
            },
        })
    }
}

fn write_restriction<'a>(
    name: Option<&str>,
    base: &str,
    facets: impl Iterator<Item = &'a (&'a str, String)>,
    out: &mut Writer,
) {
    out.open("simpleType", name.map(|name| ("name", name)).as_slice());
    out.open("restriction", &[("base", format!("xs:{base}"))]);
    for (facet, value) in facets {
        match length_as_pattern(facet, value).filter(|_| TEXTS.contains(&base)) {
            Some(pattern) => out.empty("pattern", &[("value", pattern)]),
            None => out.empty(facet, &[("value", value)]),
        }
    }
    out.close("restriction");
    out.close("simpleType");
}

/// Turns a length facet into a pattern, because uppsala measures lengths in bytes but matches patterns by
/// characters.
fn length_as_pattern(facet: &str, value: &str) -> Option<String> {
    let length = value.trim().parse::<usize>().ok()?;
    let count = match facet {
        "length" => length.to_string(),
        "minLength" => format!("{length},"),
        "maxLength" => format!("0,{length}"),
        _ => return None,
    };
    Some(format!("{ANY_CHARACTER}{{{count}}}"))
}

/// Rewords an error about a pattern from [`length_as_pattern`] in terms of the original length facet.
fn as_length_fault(message: &str) -> Option<String> {
    let (value, pattern) = message.strip_prefix("Value '")?.rsplit_once("' does not match pattern '")?;
    let count = pattern.strip_prefix(ANY_CHARACTER)?.strip_prefix('{')?.strip_suffix("}'")?;
    let fault = match count.split_once(',') {
        None => format!("does not match length {count}"),
        Some((min, "")) => format!("is less than minLength {min}"),
        Some(("0", max)) => format!("exceeds maxLength {max}"),
        Some(_) => return None,
    };
    Some(format!("Value length {} {fault}", value.chars().count()))
}

/// The prefix of the marker that a deferred type has as its only allowed value. No real document is likely to
/// hold it.
const MARK: &str = "sarban-deferred-type-";

/// The types that this module checks itself. uppsala sees each as an enumeration of one marker, so it reports
/// every value as an error. That error names the value and the marker, which identifies the type.
#[derive(Default)]
pub(super) struct Deferred(Vec<Check>);

impl Deferred {
    /// Checks an error from uppsala again. Returns `None` if it is about a value that its deferred type
    /// allows.
    pub(super) fn settle(&self, mut fault: ValidationError) -> Option<ValidationError> {
        let read = || {
            let rest = fault.message.strip_prefix('\'')?.strip_suffix("\"]")?;
            let (value, number) = rest.rsplit_once("' is not one of the allowed values: [\"")?;
            Some((value, self.0.get(number.strip_prefix(MARK)?.parse::<usize>().ok()?)?))
        };
        match read() {
            Some((value, check)) if check.allows(value) => return None,
            Some((value, _)) => fault.message = format!("'{value}' is not a value of its list or union type"),
            None => fault.message = as_length_fault(&fault.message).unwrap_or(fault.message),
        }
        Some(fault)
    }
}

enum Check {
    Value(Probe),
    List { item: Box<Check>, length: Probe, text: Probe },
    Union { members: Vec<Check>, text: Probe },
}

impl Check {
    fn allows(&self, value: &str) -> bool {
        match self {
            Self::Value(probe) => probe.allows(value),
            Self::List { item, length, text } => {
                let mut items = value.split_ascii_whitespace();
                // Check the list's length on a string that has one letter for each item.
                text.allows(value)
                    && length.allows(&"x".repeat(items.clone().count()))
                    && items.all(|it| item.allows(it))
            }
            Self::Union { members, text } => text.allows(value) && members.iter().any(|it| it.allows(value)),
        }
    }
}

/// A schema with one element, used to have uppsala validate a single value.
struct Probe(Box<XsdValidator>);

impl Probe {
    fn new<'a>(base: &str, facets: impl Iterator<Item = &'a (&'a str, String)>) -> Result<Self, Problem> {
        let mut out = Writer::default();
        out.open("schema", &[("xmlns:xs", XS_NAMESPACE)]);
        out.open("element", &[("name", "value")]);
        write_restriction(None, base, facets, &mut out);
        out.close("element");
        out.close("schema");
        let validator = uppsala::parse(&out.0).and_then(|schema| XsdValidator::from_schema(&schema));
        validator.map(|it| Self(Box::new(it))).map_err(|error| Problem::invalid(error.to_string()))
    }

    fn allows(&self, value: &str) -> bool {
        let mut document = String::from("<value>");
        escape_text(&mut document, value);
        document.push_str("</value>");
        uppsala::parse(&document).is_ok_and(|it| self.0.validate(&it).is_empty())
    }
}
