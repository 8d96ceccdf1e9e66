//! The names and namespaces of the elements and attributes that a stylesheet makes. Where XSLT leaves a prefix or the
//! order of declarations open, they are the JDK's.

use std::collections::HashSet;

use super::expressions::{in_scope, namespace};
use super::{Compiled, Compiler, XSLT, xslt_name};
use crate::language::xslt::builder::{local_part, prefix_of};
use crate::language::xslt::read::{Dom, attribute_name, element_name};
use crate::language::xslt::stylesheet::{Instruction, Name, Term};
use crate::language::xslt::{Dialect, java_order};
use crate::{Problem, Text};

type Binding<'d> = (&'d str, &'d str);

pub(in crate::language::xslt) fn is_qualified_name(name: &str) -> bool {
    let starts = |it| {
        matches!(it, 'A'..='Z' | '_' | 'a'..='z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{2ff}' | '\u{370}'..='\u{37d}')
            || matches!(it, '\u{37f}'..='\u{1fff}' | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}')
            || matches!(it, '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}')
            || matches!(it, '\u{10000}'..='\u{effff}')
    };
    let goes_on = |it| starts(it) || matches!(it, '-' | '.' | '0'..='9' | '·' | '\u{300}'..='\u{36f}');
    name.splitn(2, ':').all(|part| part.starts_with(starts) && part.chars().all(goes_on))
}

/// An attribute that has XSLT's namespace on a literal result element, and none on an element of XSLT.
pub(super) fn standard_attribute<'d>(element: Dom<'d>, name: &str) -> Option<&'d str> {
    if xslt_name(element).is_some() { element.attribute(name) } else { element.attribute((XSLT, name)) }
}

/// Whether `attribute`, on `element` or an ancestor, lists a prefix of `uri`.
fn lists(element: Dom, attribute: &str, uri: &str) -> bool {
    element.ancestors().any(|it| {
        let mut prefixes = standard_attribute(it, attribute).unwrap_or_default().split_whitespace();
        prefixes
            .any(|prefix| it.lookup_namespace_uri(Some(prefix).filter(|_| prefix != "#default")) == Some(uri))
    })
}

pub(super) fn is_extension(element: Dom) -> bool {
    element.tag_name().namespace().is_some_and(|uri| lists(element, "extension-element-prefixes", uri))
}

/// The namespaces in scope, in the order in which the JDK goes through them.
fn scope_of(element: Dom<'_>) -> Vec<Binding<'_>> {
    let mut scope = Vec::from_iter(element.namespaces().map(|it| (it.name().unwrap_or_default(), it.uri())));
    scope.push(("xml", ""));
    java_order::as_hash_map(&mut scope, |binding| binding.0);
    scope.retain(|(prefix, _)| *prefix != "xml");
    scope
}

/// The URI that a literal element's prefix gets. `outer` is what the literal elements around it declare, from the nearest.
/// The JDK leaves out a declaration that repeats the outermost, even if one between them has changed the prefix.
fn uri_in_result<'d>((prefix, uri): Binding<'d>, outer: &[Binding<'d>]) -> &'d str {
    let mut uris = outer.iter().filter(|it| it.0 == prefix).map(|it| it.1);
    if uris.next_back() == Some(uri) { uris.find(|it| *it != uri).unwrap_or(uri) } else { uri }
}

/// Whether an element's attributes are all known at load, and differ. The JDK then writes them before its declarations.
fn has_known_attributes(body: &[Instruction]) -> bool {
    let mut names = HashSet::new();
    !may_add_attributes(body, true)
        && body.iter().all(|instruction| match instruction {
            Instruction::LiteralAttribute { name, .. } => names.insert(name),
            Instruction::Attribute(name, _) => {
                matches!(&**name, Name::Fixed { name, .. } if names.insert(name))
            }
            other => !matches!(other, Instruction::UseAttributeSet(_)),
        })
}

/// Whether an instruction before the first content may add an attribute. `is_own` leaves out the plain ones.
fn may_add_attributes(body: &[Instruction], is_own: bool) -> bool {
    let verdict = |instruction: &Instruction| match instruction {
        Instruction::Attribute(..) if !is_own => Some(true),
        Instruction::CallTemplate(..)
        | Instruction::ApplyTemplates { .. }
        | Instruction::Copy(..)
        | Instruction::CopyOf(_) => Some(true),
        Instruction::Choose(branches) => {
            branches.iter().any(|(_, body)| may_add_attributes(body, false)).then_some(true)
        }
        Instruction::ForEach { body, .. } => may_add_attributes(body, false).then_some(true),
        Instruction::Text { .. }
        | Instruction::ValueOf { .. }
        | Instruction::LiteralElement { .. }
        | Instruction::Element(..)
        | Instruction::Comment(_)
        | Instruction::Processing(..)
        | Instruction::Number(_) => Some(false),
        _ => None,
    };
    body.iter().find_map(verdict).unwrap_or(false)
}

impl<'d> Compiler<'d> {
    fn aliased(&self, name: &'d str, uri: Option<&'d str>) -> (Text, Binding<'d>) {
        let uri = uri.unwrap_or_default();
        match self.aliases.get(uri) {
            Some(alias @ ("", _)) => (local_part(name).into(), *alias),
            Some(alias) => (format!("{}:{}", alias.0, local_part(name)).into(), *alias),
            None => (name.into(), (prefix_of(name), uri)),
        }
    }

    /// What a literal result element declares, in the order in which the JDK finds it.
    fn declarations(&self, element: Dom<'d>) -> Vec<Binding<'d>> {
        let own = self.aliased(element_name(element), element.tag_name().namespace()).1;
        let attributes = element.attributes().filter(|it| it.namespace().is_some_and(|uri| uri != XSLT));
        let of_attributes = attributes.map(|it| self.aliased(attribute_name(element, it), it.namespace()).1);
        let root = element.document().root_element();
        let excludes_all = self.sheet.dialect == Dialect::Saxon
            && standard_attribute(root, "exclude-result-prefixes") == Some("#all");
        let is_copied = |(_, uri): &Binding| {
            let is_listed = ["exclude-result-prefixes", "extension-element-prefixes"]
                .iter()
                .any(|it| lists(element, it, uri));
            *uri != XSLT && !is_listed && !excludes_all && !self.aliases.contains_key(uri)
        };
        let mut all = Vec::<Binding>::new();
        for binding in
            [own].into_iter().chain(of_attributes).chain(scope_of(element).into_iter().filter(is_copied))
        {
            if binding.0 != "xml" && all.iter().all(|known| known.0 != binding.0) {
                all.push(binding);
            }
        }
        all
    }

    pub(super) fn literal_element(&mut self, element: Dom<'d>) -> Compiled<Instruction> {
        let is_literal = |it: &Dom| it.is_element() && xslt_name(*it).is_none();
        let outer =
            element.ancestors().skip(1).take_while(is_literal).filter(|_| self.sheet.dialect == Dialect::Jdk);
        let outer = Vec::from_iter(outer.flat_map(|it| self.declarations(it)));
        let (name, own) = self.aliased(element_name(element), element.tag_name().namespace());
        let uri = uri_in_result(own, &outer);
        let mut body = self.attribute_sets_of(element)?;
        for attribute in element.attributes().filter(|it| it.namespace() != Some(XSLT)) {
            let (name, uri) = match attribute.namespace() {
                None => (attribute.name().into(), ""),
                uri => {
                    let (name, binding) = self.aliased(attribute_name(element, attribute), uri);
                    (name, uri_in_result(binding, &outer))
                }
            };
            let value = self.value_template(element, attribute.value())?;
            body.push(Instruction::LiteralAttribute { name, uri: uri.into(), value });
        }
        body.extend(self.body(element)?);
        let as_texts =
            |binding: Binding<'d>| (Text::from(binding.0), Text::from(uri_in_result(binding, &outer)));
        // A prefix that was made up is declared only when its attribute is added.
        let is_written = |name: &str| {
            element.children().any(|child| child.attribute("name") == Some(name))
                || element.lookup_namespace_uri(Some(prefix_of(name))).is_some()
        };
        let mut declared = Vec::from_iter(self.declarations(element).into_iter().map(as_texts));
        for instruction in &body {
            if let Instruction::Attribute(name, _) = instruction
                && let Name::Fixed { name, uri: Term::Text(uri) } = &**name
                && !uri.is_empty()
                && !matches!(prefix_of(name), "" | "xml")
                && is_written(name)
                && declared.iter().all(|(known, _)| known != prefix_of(name))
            {
                declared.push((prefix_of(name).into(), uri.clone()));
            }
        }
        if let Some(parent) = element.parent_element().filter(|parent| xslt_name(*parent).is_none()) {
            let inherited = Vec::from_iter(self.declarations(parent).into_iter().map(as_texts));
            declared.retain(|binding| !inherited.contains(binding));
        }
        let namespaces = java_order::as_hashtable(declared, |binding| binding.0.as_str());
        let attributes_first = self.sheet.dialect == Dialect::Jdk && has_known_attributes(&body);
        Ok(Instruction::LiteralElement { name, uri: uri.into(), namespaces, attributes_first, body })
    }

    /// The name that an `xsl:element` or `xsl:attribute` gives.
    pub(super) fn name(&mut self, element: Dom<'d>, is_element: bool) -> Compiled<Name> {
        self.required(element, "name")?;
        let uri =
            element.has_attribute("namespace").then(|| self.template_in(element, "namespace")).transpose()?;
        let name = match self.template_in(element, "name")? {
            Term::Text(name) => name,
            name => return Ok(Name::Computed { name, uri, namespaces: in_scope(element) }),
        };
        if !is_qualified_name(&name) || name == "xmlns" || prefix_of(&name) == "xmlns" {
            return Err(Problem::invalid(format!(
                "`{name}` cannot be the name of an {}",
                element.tag_name().name()
            )));
        }
        let uri = match (uri, prefix_of(&name)) {
            (Some(Term::Text(uri)), "") if !uri.is_empty() && self.sheet.dialect == Dialect::Jdk => {
                let known =
                    scope_of(element).into_iter().find(|it| it.1 == uri && (is_element || !it.0.is_empty()));
                let name = match known {
                    Some(("", _)) => name,
                    Some((prefix, _)) => format!("{prefix}:{name}").into(),
                    None => {
                        self.generated_prefixes += 1;
                        format!("ns{}:{name}", self.generated_prefixes - 1).into()
                    }
                };
                return Ok(Name::Fixed { name, uri: Term::Text(uri) });
            }
            (Some(uri), _) => uri,
            (None, "") => Term::Text(
                element.lookup_namespace_uri(None).filter(|_| is_element).unwrap_or_default().into(),
            ),
            (None, prefix) => Term::Text(namespace(element, prefix)?.into()),
        };
        Ok(Name::Fixed { name, uri })
    }
}
