//! Compiles expressions, attribute value templates and patterns.

use std::ops::RangeInclusive;

use super::instructions::INSTRUCTIONS;
use super::{Compiled, Compiler, XSLT};
use crate::language::simple::check_count;
use crate::language::xpath::functions::{FUNCTIONS, Function};
use crate::language::xpath::node::{Axis, XML_NAMESPACE};
use crate::language::xpath::parse::{self, Names, core_call};
use crate::language::xpath::term::{Operator, Test};
use crate::language::xslt::Dialect;
use crate::language::xslt::decimal_format::DecimalFormat;
use crate::language::xslt::read::Dom;
use crate::language::xslt::stylesheet::{Enquiry, Extension, Namespaces, PathPattern, Pattern, Step, Term};
use crate::{Code, Problem, Text};

const NODE_SET: &[&str] = &[
    "{http://exslt.org/common}node-set",
    "{http://xml.apache.org/xalan}nodeset",
    "{http://xml.apache.org/xalan/xsltc}nodeset",
];
const OBJECT_TYPE: &str = "{http://exslt.org/common}object-type";

/// How many arguments a function takes that XPath lacks, or that XSLT replaces.
fn arity(name: &str) -> Option<RangeInclusive<usize>> {
    Some(match name {
        "current" => 0..=0,
        "generate-id" => 0..=1,
        "id" | "unparsed-entity-uri" | "system-property" | "function-available" | "element-available" => {
            1..=1
        }
        "document" => 1..=2,
        "key" => 2..=2,
        "format-number" => 2..=3,
        _ if name == OBJECT_TYPE || NODE_SET.contains(&name) => 1..=1,
        _ => return None,
    })
}

pub(super) fn namespace<'d>(element: Dom<'d>, prefix: &str) -> Compiled<&'d str> {
    let uri = if prefix == "xml" { Some(XML_NAMESPACE) } else { element.lookup_namespace_uri(Some(prefix)) };
    uri.ok_or_else(|| {
        Problem::unknown("namespace prefix", prefix, element.namespaces().filter_map(|it| it.name()))
    })
}

pub(super) fn in_scope(element: Dom) -> Namespaces {
    let declared = element.namespaces().map(|it| (it.name().unwrap_or_default().into(), it.uri().into()));
    Vec::from_iter(declared.chain([("xml".into(), XML_NAMESPACE.into())]))
}

fn expanded(uri: &str, local: &str) -> Text {
    if uri.is_empty() { local.into() } else { format!("{{{uri}}}{local}").into() }
}

/// A name as `{uri}local`, or as it is if it has no prefix. `None` if the prefix is unknown.
pub(in crate::language::xslt) fn expand(name: &str, namespaces: &Namespaces) -> Option<Text> {
    let Some((prefix, local)) = name.trim().split_once(':') else { return Some(name.trim().into()) };
    namespaces.iter().find(|(known, _)| known == prefix).map(|(_, uri)| expanded(uri, local))
}

pub(super) fn expand_at(element: Dom, name: &str) -> Compiled<Text> {
    match name.trim().split_once(':') {
        Some((prefix, local)) => Ok(expanded(namespace(element, prefix)?, local)),
        None => Ok(name.trim().into()),
    }
}

/// The answer of `system-property`, `function-available` or `element-available`, as a constant. `None` for a
/// property that Sarban does not have, such as one of the JVM.
pub(in crate::language::xslt) fn enquire(
    enquiry: Enquiry,
    name: &str,
    namespaces: &Namespaces,
    dialect: Dialect,
) -> Option<Term> {
    let name = expand(name, namespaces).unwrap_or_default();
    let in_xslt = name.strip_prefix(&*expanded(XSLT, "")).unwrap_or_default();
    let is_available = match enquiry {
        Enquiry::Function if dialect == Dialect::Jdk && matches!(name.as_str(), "concat" | "lang") => false,
        Enquiry::Function => arity(&name).is_some() || FUNCTIONS.iter().any(|function| function.0 == name),
        Enquiry::Element => INSTRUCTIONS.iter().any(|(known, _)| *known == in_xslt),
        Enquiry::SystemProperty => {
            let known = [("version", "1.0"), ("vendor", "Sarban"), ("vendor-url", "")]
                .into_iter()
                .find(|(key, _)| *key == in_xslt);
            return known.map(|(_, value)| Term::Text(value.into()));
        }
    };
    Some(Term::Call(if is_available { Function::True } else { Function::False }, Vec::new()))
}

/// Whether a value depends on where in a transformation it is read.
pub(in crate::language::xslt) fn varies(extension: &Extension) -> bool {
    matches!(extension, Extension::Local(_) | Extension::Current)
}

struct Scope<'c, 'd> {
    compiler: &'c mut Compiler<'d>,
    element: Dom<'d>,
}

impl Names for Scope<'_, '_> {
    type Extension = Extension;

    fn namespace(&self, prefix: &str) -> Compiled<Text> {
        namespace(self.element, prefix).map(Text::from)
    }

    fn variable(&mut self, written: &str) -> Compiled<Term> {
        let (name, Compiler { locals, globals, globals_read, .. }) =
            (expand_at(self.element, written)?, &mut *self.compiler);
        if let Some(slot) = locals.iter().rposition(|(known, _)| *known == name) {
            return Ok(Term::Variable(Extension::Local(slot)));
        }
        let known = locals.iter().map(|(known, _)| known).chain(globals.keys()).map(Text::as_str);
        let (index, _) = globals.get(&name).ok_or_else(|| Problem::missing("variable", written, known))?;
        globals_read.push(*index);
        Ok(Term::Variable(Extension::Global(*index)))
    }

    fn call(&mut self, written: &str, mut arguments: Vec<Term>) -> Compiled<Term> {
        let name = expand_at(self.element, written)?;
        let Some(arity) = arity(&name) else {
            if written.contains(':') {
                let problem = Problem::new(
                    Code::Unsupported,
                    format!("Sarban lacks the extension function `{written}`"),
                );
                return Err(problem
                    .help("compute the value before this step, and pass it as a header to an `xsl:param`"));
            }
            return match self.sibling_count(&name, &mut arguments) {
                Some(count) => Ok(count),
                None => core_call(&name, arguments, true),
            };
        };
        check_count(written, &arity, arguments.len())?;
        let (namespaces, sheet) = (in_scope(self.element), &self.compiler.sheet);
        let extension = match (name.as_str(), &arguments[..]) {
            ("current", _) => return Ok(Term::Variable(Extension::Current)),
            ("id", _) => Extension::Id,
            ("generate-id", []) => return Ok(Term::Extension(Extension::GenerateId, vec![Term::Context])),
            ("generate-id", _) => Extension::GenerateId,
            ("unparsed-entity-uri", _) => Extension::UnparsedEntityUri,
            ("document", _) => Extension::Document(self.compiler.file.clone()),
            ("key", [Term::Text(key), _]) => {
                let missing = || Problem::missing("key", key, sheet.key_names.keys().map(Text::as_str));
                Extension::Key(
                    Vec::new(),
                    Some(*sheet.key_names.get(&expand_at(self.element, key)?).ok_or_else(missing)?),
                )
            }
            ("key", _) => Extension::Key(namespaces, None),
            ("format-number", [_, pattern, name @ ..]) => {
                let symbols = match name {
                    [] => sheet.symbols.get(""),
                    [Term::Text(name)] => sheet.symbols.get(&expand_at(self.element, name)?),
                    _ => None,
                };
                let format = if let (Term::Text(pattern), Some(symbols)) = (pattern, symbols) {
                    DecimalFormat::new(pattern, symbols).map(Box::new)
                } else {
                    None
                };
                Extension::FormatNumber(namespaces, format)
            }
            ("system-property" | "function-available" | "element-available", _) => {
                let enquiry = match name.as_str() {
                    "system-property" => Enquiry::SystemProperty,
                    "function-available" => Enquiry::Function,
                    _ => Enquiry::Element,
                };
                if let [Term::Text(asked)] = &arguments[..]
                    && let Some(answer) = enquire(enquiry, asked, &namespaces, sheet.dialect)
                {
                    return Ok(answer);
                }
                Extension::Enquiry(enquiry, namespaces)
            }
            (OBJECT_TYPE, _) => Extension::ObjectType,
            _ => Extension::NodeSet,
        };
        Ok(Term::Extension(extension, arguments))
    }

    fn check_start(&self, start: &Term) -> Compiled<()> {
        let Compiler { sheet, locals, .. } = &*self.compiler;
        match start {
            Term::Variable(Extension::Local(slot)) if sheet.dialect == Dialect::Jdk && locals[*slot].1 => {
                let message =
                    format!("`${}` is a result tree fragment, where a path needs nodes", locals[*slot].0);
                Err(Problem::invalid(message)
                    .help("pass it to `node-set`, of the namespace http://exslt.org/common"))
            }
            _ => Ok(()),
        }
    }

    fn descendants_lack_text(&self) -> bool {
        self.compiler.sheet.dialect == Dialect::Jdk
    }

    fn absolute_path(&mut self, path: Term) -> Term {
        if path.uses(&varies) {
            path
        } else {
            Term::Extension(Extension::Remembered(self.compiler.memo()), vec![path])
        }
    }
}

impl Scope<'_, '_> {
    /// `count(preceding-sibling::a)` is how stylesheets find a node's position, and would cost a walk for each node.
    fn sibling_count(&mut self, name: &str, arguments: &mut [Term]) -> Option<Term> {
        let [path] = arguments else { return None };
        let is_plain = name == "count" && !path.uses(&varies);
        let Term::Path(start, predicates, steps) = path else { return None };
        let is_one_step =
            is_plain && matches!(**start, Term::Context) && predicates.is_empty() && steps.len() == 1;
        let step = steps.pop_if(|step| {
            is_one_step
                && matches!(step.axis, Axis::PrecedingSibling | Axis::FollowingSibling)
                && step.ignores_positions()
        })?;
        Some(Term::Extension(Extension::CountSiblings(Box::new(step), self.compiler.memo()), Vec::new()))
    }
}

impl<'d> Compiler<'d> {
    pub(super) fn memo(&mut self) -> usize {
        self.memos += 1;
        self.memos
    }

    pub(super) fn name_in(&self, element: Dom<'d>, attribute: &str) -> Compiled<Text> {
        expand_at(element, self.required(element, attribute)?)
    }

    fn parse(&mut self, element: Dom<'d>, text: &str) -> Compiled<Term> {
        self.at.set(Some(element));
        parse::term(text, &mut Scope { compiler: self, element })
    }

    pub(super) fn expression(&mut self, element: Dom<'d>, attribute: &str) -> Compiled<Term> {
        self.parse(element, self.required(element, attribute)?)
    }

    pub(super) fn optional_expression(
        &mut self,
        element: Dom<'d>,
        attribute: &str,
    ) -> Compiled<Option<Term>> {
        element.attribute(attribute).map(|text| self.parse(element, text)).transpose()
    }

    /// The attribute value template in `attribute`, which is empty if it is absent.
    pub(super) fn template_in(&mut self, element: Dom<'d>, attribute: &str) -> Compiled<Term> {
        self.value_template(element, element.attribute(attribute).unwrap_or_default())
    }

    /// Gives a [`Term::Text`] only if the template has no expression.
    pub(super) fn value_template(&mut self, element: Dom<'d>, text: &str) -> Compiled<Term> {
        self.at.set(Some(element));
        let (mut parts, mut literal, mut rest) = (Vec::new(), String::new(), text);
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            literal.push_str(&rest[..at]);
            if let Some(after) = after.strip_prefix(brace) {
                literal.push_str(brace);
                rest = after;
                continue;
            }
            let mut quote = None;
            let end = after.find(|it| {
                if matches!(it, '"' | '\'') && quote.is_none_or(|open| open == it) {
                    quote = quote.xor(Some(it));
                }
                it == '}' && quote.is_none()
            });
            let Some(end) = end.filter(|_| brace == "{") else {
                return Err(
                    Problem::new(Code::Syntax, format!("`{brace}` has no partner")).help("write it twice")
                );
            };
            parts.extend((!literal.is_empty()).then(|| Term::Text(std::mem::take(&mut literal).into())));
            parts.push(self.parse(element, &after[..end])?);
            rest = &after[end + 1..];
        }
        literal.push_str(rest);
        if parts.is_empty() {
            return Ok(Term::Text(literal.into()));
        }
        parts.extend((!literal.is_empty()).then(|| Term::Text(literal.into())));
        Ok(Term::Call(if parts.len() == 1 { Function::ToText } else { Function::Concat }, parts))
    }

    pub(super) fn pattern(&mut self, element: Dom<'d>, attribute: &str) -> Compiled<Pattern> {
        let mut pattern = Vec::new();
        alternatives(self.expression(element, attribute)?, &mut pattern).map(|()| pattern).ok_or_else(|| {
            Problem::new(Code::Syntax, format!("`{attribute}` is not a pattern"))
                .help("a pattern has only child and attribute steps, `//` and `|`")
        })
    }
}

/// A pattern is parsed as an expression. `None` if that is more than a pattern may be.
fn alternatives(term: Term, pattern: &mut Pattern) -> Option<()> {
    let is_start =
        |term: &Term| matches!(term, Term::Root | Term::Extension(Extension::Id | Extension::Key(..), _));
    // The parser writes `//` with the descendant axes.
    let is_allowed = |step: &Step| match step.axis {
        Axis::Child | Axis::Attribute => true,
        Axis::Descendant => step.ignores_positions(),
        Axis::DescendantOrSelf => {
            matches!(step.test, Test::AnyNode | Test::NotText) && step.predicates.is_empty()
        }
        _ => false,
    };
    match term {
        Term::Chain(first, others) => {
            alternatives(*first, pattern)?;
            for (operator, term) in others {
                (operator == Operator::Union).then(|| alternatives(term, pattern))??;
            }
        }
        Term::Extension(Extension::Remembered(_), mut path) => alternatives(path.pop()?, pattern)?,
        Term::Path(start, predicates, mut steps) if predicates.is_empty() && steps.iter().all(is_allowed) => {
            // In a pattern, `a//node()` matches text in the JDK too.
            steps
                .iter_mut()
                .filter(|it| matches!(it.test, Test::NotText))
                .for_each(|it| it.test = Test::AnyNode);
            (is_start(&start) || matches!(*start, Term::Context))
                .then(|| pattern.push(PathPattern { start: *start, steps }))?;
        }
        start if is_start(&start) => pattern.push(PathPattern { start, steps: Vec::new() }),
        _ => return None,
    }
    Some(())
}
