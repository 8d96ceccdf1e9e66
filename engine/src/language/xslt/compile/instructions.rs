//! Compiles the content of templates.

use super::expressions::{expand_at, varies};
use super::modules::check_version;
use super::{Compiled, Compiler, XSLT, is_xslt, names, numbered, xslt_name};
use crate::language::xpath::functions::Function;
use crate::language::xslt::Dialect;
use crate::language::xslt::read::{Dom, element_name, is_blank, preserves_space};
use crate::language::xslt::run::sort_rule;
use crate::language::xslt::stylesheet::{
    Arguments, Binding, Body, Instruction, Level, Numbering, Sort, Term,
};
use crate::model::is_listed;
use crate::{Code, Problem, Text, one_of};

/// The instructions of XSLT 1.0, with their attributes.
pub(super) const INSTRUCTIONS: &[(&str, &str)] = &[
    ("apply-imports", ""),
    ("apply-templates", "select mode"),
    ("attribute", "name namespace"),
    ("call-template", "name"),
    ("choose", ""),
    ("comment", ""),
    ("copy", "use-attribute-sets"),
    ("copy-of", "select"),
    ("element", "name namespace use-attribute-sets"),
    ("fallback", ""),
    ("for-each", "select"),
    ("if", "test"),
    ("message", "terminate"),
    ("number", "level count from value format lang letter-value grouping-separator grouping-size"),
    ("processing-instruction", "name"),
    ("text", "disable-output-escaping"),
    ("value-of", "select disable-output-escaping"),
    ("variable", "name select"),
];
/// The other elements to which later versions add attributes.
const OTHERS: &[(&str, &str)] = &[
    ("key", "name match use"),
    ("param", "name select"),
    ("sort", "select lang data-type order case-order"),
    ("template", "match name priority mode"),
    ("with-param", "name select"),
    ("stylesheet", STYLESHEET),
    ("transform", STYLESHEET),
    (
        "output",
        "method version encoding omit-xml-declaration standalone doctype-public doctype-system \
         cdata-section-elements indent media-type",
    ),
];
const STYLESHEET: &str = "id version extension-element-prefixes exclude-result-prefixes";

pub(super) fn is_forwards_compatible(element: Dom) -> bool {
    let version = element.ancestors().find_map(|it| names::standard_attribute(it, "version"));
    version.is_some_and(|version| version.trim().parse::<f64>().is_ok_and(|number| number > 1.0))
}

/// The value of a test that is known at load, as that of `function-available` is.
fn known_value(test: &Term) -> Option<bool> {
    match test {
        Term::Call(Function::True, _) => Some(true),
        Term::Call(Function::False, _) => Some(false),
        Term::Call(Function::Not, arguments) => known_value(arguments.first()?).map(|value| !value),
        _ => None,
    }
}

fn always() -> Term {
    Term::Call(Function::True, Vec::new())
}

fn misplaced(element: Dom) -> Problem {
    Problem::invalid(format!("XSLT 1.0 has no `{}` in this place", element_name(element)))
}

impl<'d> Compiler<'d> {
    /// The JDK ignores an attribute that XSLT 1.0 lacks. Saxon would obey it, so its stylesheets must have none.
    pub(super) fn check_attributes(&self, element: Dom<'d>) -> Compiled<()> {
        if self.sheet.dialect == Dialect::Jdk {
            return Ok(());
        }
        for element in [element, element.document().root_element()] {
            let entry = INSTRUCTIONS.iter().chain(OTHERS).find(|(name, _)| is_xslt(element, name));
            let Some((name, known)) = entry else { continue };
            if let Some(other) =
                element.attributes().find(|it| it.namespace().is_none() && !is_listed(it.name(), known))
            {
                self.at.set(Some(element));
                let message = format!("`xsl:{name}` has no `{}` in XSLT 1.0", other.name());
                return Err(Problem::new(Code::Unsupported, message));
            }
        }
        Ok(())
    }

    pub(super) fn body(&mut self, parent: Dom<'d>) -> Compiled<Body> {
        let (outer, mut body, mut text) = (self.locals.len(), Vec::new(), String::new());
        // Texts that only a comment divides count as one.
        let end_text = |text: &mut String, body: &mut Body| {
            if !is_blank(text) || (!text.is_empty() && preserves_space(parent)) {
                body.push(Instruction::Text { text: text.as_str().into(), is_raw: false });
            }
            text.clear();
        };
        for child in parent.children() {
            if child.is_text() {
                text.push_str(child.text().unwrap_or_default());
            } else if child.is_element() {
                end_text(&mut text, &mut body);
                self.instruction(child, &mut body)?;
            }
        }
        end_text(&mut text, &mut body);
        self.locals.truncate(outer);
        Ok(body)
    }

    pub(super) fn binding(&mut self, element: Dom<'d>) -> Compiled<Binding> {
        if let Some(select) = self.optional_expression(element, "select")? {
            return Ok(Binding::Select(select));
        }
        let body = self.body(element)?;
        Ok(if body.is_empty() {
            Binding::Select(Term::Text(Text::default()))
        } else {
            Binding::Content(body)
        })
    }

    pub(super) fn used_sets(&self, element: Dom<'d>, names: Option<&str>) -> Compiled<Vec<usize>> {
        self.at.set(Some(element));
        let set = |name| {
            let missing =
                || Problem::missing("attribute set", name, self.attribute_sets.keys().map(Text::as_str));
            self.attribute_sets.get(&expand_at(element, name)?).copied().ok_or_else(missing)
        };
        names.unwrap_or_default().split_whitespace().map(set).collect()
    }

    pub(super) fn attribute_sets_of(&self, element: Dom<'d>) -> Compiled<Body> {
        let sets = self.used_sets(element, names::standard_attribute(element, "use-attribute-sets"))?;
        Ok(Vec::from_iter(sets.into_iter().map(Instruction::UseAttributeSet)))
    }

    pub(super) fn instruction(&mut self, element: Dom<'d>, body: &mut Body) -> Compiled<()> {
        self.at.set(Some(element));
        self.check_attributes(element)?;
        element.attribute((XSLT, "version")).map(check_version).transpose()?;
        let is_set = |attribute| element.attribute(attribute) == Some("yes");
        let is_below = |name| element.parent().is_some_and(|parent| is_xslt(parent, name));
        body.push(match xslt_name(element) {
            None if names::is_extension(element) => self.fallback(element)?,
            None => self.literal_element(element)?,
            Some("text") => {
                let text =
                    String::from_iter(element.children().filter(Dom::is_text).filter_map(|it| it.text()));
                if let Some(child) = element.first_element_child() {
                    return Err(misplaced(child));
                }
                Instruction::Text { text: text.into(), is_raw: is_set("disable-output-escaping") }
            }
            Some("value-of") => Instruction::ValueOf {
                select: self.expression(element, "select")?,
                is_raw: is_set("disable-output-escaping"),
            },
            Some("element") => {
                let (name, mut content) = (self.name(element, true)?, self.attribute_sets_of(element)?);
                content.extend(self.body(element)?);
                Instruction::Element(Box::new(name), content)
            }
            Some("attribute") => {
                Instruction::Attribute(Box::new(self.name(element, false)?), self.body(element)?)
            }
            Some("comment") => Instruction::Comment(self.body(element)?),
            Some("processing-instruction") => {
                self.required(element, "name")?;
                Instruction::Processing(self.template_in(element, "name")?, self.body(element)?)
            }
            Some("copy") => Instruction::Copy(self.attribute_sets_of(element)?, self.body(element)?),
            Some("copy-of") => Instruction::CopyOf(self.expression(element, "select")?),
            Some("if") => self.branches([element])?,
            Some("choose") => {
                self.only(element, "when otherwise")?;
                self.branches(element.children().filter(Dom::is_element))?
            }
            Some("for-each") => Instruction::ForEach {
                select: self.expression(element, "select")?,
                sorts: self.sorts(element)?,
                body: self.body(element)?,
            },
            Some("apply-templates") => {
                self.only(element, "sort with-param")?;
                Instruction::ApplyTemplates {
                    select: self.optional_expression(element, "select")?,
                    mode: self.mode(element)?,
                    sorts: self.sorts(element)?,
                    arguments: self.arguments(element)?,
                }
            }
            Some("apply-imports") => self.only(element, "").map(|()| Instruction::ApplyImports)?,
            Some("call-template") => {
                self.only(element, "with-param")?;
                let name = self.name_in(element, "name")?;
                let missing = || Problem::missing("template", &name, self.templates.keys().map(Text::as_str));
                let (template, _) = *self.templates.get(&name).ok_or_else(missing)?;
                Instruction::CallTemplate(template, self.arguments(element)?)
            }
            Some(kind @ ("variable" | "param")) => {
                let (name, value) = (self.name_in(element, "name")?, self.binding(element)?);
                self.locals.push((name.clone(), kind == "variable" && matches!(value, Binding::Content(_))));
                Instruction::Variable((kind == "param").then(|| numbered(&mut self.parameters, name)), value)
            }
            Some("number") => Instruction::Number(Box::new(self.numbering(element)?)),
            Some("message") => {
                Instruction::Message { terminates: is_set("terminate"), body: self.body(element)? }
            }
            Some("fallback") => return Ok(()),
            Some("sort") if is_below("for-each") => return Ok(()),
            Some(_) if self.sheet.dialect == Dialect::Jdk && is_forwards_compatible(element) => {
                self.fallback(element)?
            }
            Some(_) => return Err(misplaced(element)),
        });
        Ok(())
    }

    /// Fails if `parent` has a child element other than these of XSLT.
    fn only(&self, parent: Dom<'d>, names: &str) -> Compiled<()> {
        for child in parent.children().filter(Dom::is_element) {
            self.check_attributes(child)?;
            if !xslt_name(child).is_some_and(|name| is_listed(name, names)) {
                self.at.set(Some(child));
                return Err(misplaced(child));
            }
        }
        Ok(())
    }

    fn fallback(&mut self, element: Dom<'d>) -> Compiled<Instruction> {
        let mut body = Vec::new();
        for fallback in element.children().filter(|child| is_xslt(*child, "fallback")) {
            body.push(Instruction::Choose(vec![(always(), self.body(fallback)?)]));
        }
        if body.is_empty() {
            let message = format!("Sarban lacks the instruction `{}`", element_name(element));
            return Err(
                Problem::new(Code::Unsupported, message).help("remove it, or give it an `xsl:fallback`")
            );
        }
        Ok(Instruction::Choose(vec![(always(), body)]))
    }

    /// A branch that can never run is not compiled, so that `function-available` can guard what Sarban lacks.
    fn branches(&mut self, elements: impl IntoIterator<Item = Dom<'d>>) -> Compiled<Instruction> {
        let mut branches = Vec::new();
        for element in elements {
            let test =
                if is_xslt(element, "otherwise") { always() } else { self.expression(element, "test")? };
            let known = known_value(&test);
            if known != Some(false) {
                branches.push((test, self.body(element)?));
            }
            if known == Some(true) {
                break;
            }
        }
        Ok(Instruction::Choose(branches))
    }

    fn arguments(&mut self, call: Dom<'d>) -> Compiled<Arguments> {
        let argument = |element| {
            let name = self.name_in(element, "name")?;
            Ok((numbered(&mut self.parameters, name), self.binding(element)?))
        };
        call.children().filter(|child| is_xslt(*child, "with-param")).map(argument).collect()
    }

    fn sorts(&mut self, parent: Dom<'d>) -> Compiled<Vec<Sort>> {
        let sort = |element| {
            let sort = Sort {
                select: self.optional_expression(element, "select")?.unwrap_or(Term::Context),
                data_type: self.template_in(element, "data-type")?,
                order: self.template_in(element, "order")?,
                case_order: self.template_in(element, "case-order")?,
                language: self.template_in(element, "lang")?,
            };
            let settings = [&sort.data_type, &sort.order, &sort.case_order, &sort.language];
            sort_rule(
                settings.map(|it| if let Term::Text(text) = it { text.as_str() } else { "" }),
                self.sheet.dialect,
            )?;
            Ok(sort)
        };
        parent.children().filter(|child| is_xslt(*child, "sort")).map(sort).collect()
    }

    fn numbering(&mut self, element: Dom<'d>) -> Compiled<Numbering> {
        let mut pattern = |name| element.has_attribute(name).then(|| self.pattern(element, name)).transpose();
        let (count, from) = (pattern("count")?, pattern("from")?);
        let reads_locals = count.iter().chain(&from).flatten().any(|path| {
            let predicates = path.steps.iter().flat_map(|step| &step.predicates);
            predicates.map(|it| &it.term).chain([&path.start]).any(|term| term.uses(&varies))
        });
        let levels = [("single", Level::Single), ("multiple", Level::Multiple), ("any", Level::Any)];
        Ok(Numbering {
            value: self.optional_expression(element, "value")?,
            level: one_of(element.attribute("level").unwrap_or("single"), &levels)?,
            memo: (!reads_locals).then(|| self.memo()),
            count,
            from,
            format: self.template_in(element, "format")?,
            letter_value: self.template_in(element, "letter-value")?,
            grouping_separator: self.template_in(element, "grouping-separator")?,
            grouping_size: self.template_in(element, "grouping-size")?,
        })
    }
}
