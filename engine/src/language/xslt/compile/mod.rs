//! Compiles a stylesheet. This file has the top-level declarations.

mod expressions;
mod instructions;
mod modules;
mod names;

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::sync::OnceLock;

use bytes::Bytes;
pub(super) use expressions::{enquire, expand, varies};
use modules::{Declaration, Modules};
pub(super) use names::is_qualified_name;

use super::Dialect;
use super::decimal_format::Symbols;
use super::limits::on_large_stack;
use super::read::Dom;
use super::stylesheet::{
    Global, Instruction, Mode, PathPattern, Rule, SpaceRule, Stylesheet, Template, Term,
};
use crate::language::xpath::node::Axis;
use crate::language::xpath::term::Test;
use crate::{Code, Problem, Text};

const XSLT: &str = "http://www.w3.org/1999/XSL/Transform";

type Compiled<T> = Result<T, Problem>;

/// Compiles the stylesheet at `location` among `files`. A problem names its file and line.
pub(crate) fn compile(
    location: &str,
    files: &BTreeMap<Text, Bytes>,
    dialect: Dialect,
) -> Compiled<Stylesheet> {
    let work = || {
        let (main, texts) = modules::texts(location, files)?;
        let documents = texts.iter().map(|(name, text)| Ok((name, modules::parsed(name, text)?)));
        let documents = documents.collect::<Compiled<BTreeMap<_, _>>>()?;
        let declarations = Modules::declarations(&main, &documents)?;
        let mut compiler =
            Compiler { sheet: Stylesheet { dialect, ..Stylesheet::default() }, main, ..Compiler::default() };
        compiler.stylesheet(&declarations).map_err(|problem| match compiler.at.get() {
            Some(element) => located(problem, &compiler.file, element),
            None => problem,
        })?;
        let documents = Vec::from_iter(files.iter().map(|_| OnceLock::new()));
        Ok(Stylesheet { files: files.clone(), documents, ..compiler.sheet })
    };
    on_large_stack(work).map_err(Problem::invalid)?
}

fn located(problem: Problem, file: &str, element: Dom) -> Problem {
    problem.in_file(&format!("{file}:{}", element.document().text_pos_at(element.range().start).row))
}

/// The local name of an element of XSLT.
fn xslt_name(element: Dom<'_>) -> Option<&str> {
    (element.tag_name().namespace() == Some(XSLT)).then(|| element.tag_name().name())
}

fn is_xslt(element: Dom, name: &str) -> bool {
    xslt_name(element) == Some(name)
}

/// The number of `name`. A new name gets the next one.
fn numbered(names: &mut HashMap<Text, usize>, name: Text) -> usize {
    let next = names.len();
    *names.entry(name).or_insert(next)
}

/// An item that is on a circle of `uses`, if there is one.
fn in_circle(uses: &[Vec<usize>]) -> Option<usize> {
    let mut is_settled = vec![false; uses.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (item, used) in uses.iter().enumerate() {
            if !is_settled[item] && used.iter().all(|it| is_settled[*it]) {
                (is_settled[item], has_changed) = (true, true);
            }
        }
    }
    let next = |item: &usize| uses[*item].iter().copied().find(|it| !is_settled[*it]);
    std::iter::successors(is_settled.iter().position(|it| !it), next).nth(uses.len())
}

#[derive(Default)]
struct Compiler<'d> {
    sheet: Stylesheet,
    main: Text,
    /// The file and the element that a problem is reported at.
    file: Text,
    at: Cell<Option<Dom<'d>>>,
    /// The index and the precedence of the strongest declaration of each name.
    templates: HashMap<Text, (usize, usize)>,
    globals: HashMap<Text, (usize, usize)>,
    modes: HashMap<Text, usize>,
    attribute_sets: HashMap<Text, usize>,
    parameters: HashMap<Text, usize>,
    /// The prefix and URI that stand in for a URI of the stylesheet.
    aliases: HashMap<&'d str, (&'d str, &'d str)>,
    /// The variables in scope, and whether each is sure to be a fragment.
    locals: Vec<(Text, bool)>,
    /// The global variables that the present declaration reads.
    globals_read: Vec<usize>,
    memos: usize,
    generated_prefixes: usize,
}

impl<'d> Compiler<'d> {
    fn optional(&self, element: Dom<'d>, name: &str) -> Option<&'d str> {
        self.at.set(Some(element));
        element.attribute(name)
    }

    fn required(&self, element: Dom<'d>, name: &str) -> Compiled<&'d str> {
        self.optional(element, name).ok_or_else(|| {
            Problem::new(Code::MissingOption, format!("`xsl:{}` needs `{name}`", element.tag_name().name()))
        })
    }

    fn enter(&mut self, declaration: &Declaration<'d>) -> Dom<'d> {
        self.file = declaration.file.clone();
        self.at.set(Some(declaration.element));
        declaration.element
    }

    fn stylesheet(&mut self, declarations: &[Declaration<'d>]) -> Compiled<()> {
        numbered(&mut self.modes, Text::default());
        self.sheet.symbols.insert(Text::default(), Symbols::default());
        self.sheet.output.is_saxon = self.sheet.dialect == Dialect::Saxon;
        let (mut templates, mut globals, mut spaces) = (Vec::new(), Vec::new(), Vec::new());
        for declaration in declarations {
            let element = self.enter(declaration);
            self.check_attributes(element)?;
            match xslt_name(element) {
                None if element.parent_element().is_none() => templates.push(declaration),
                None => {}
                Some("template") => {
                    if element.has_attribute("name") {
                        let name = self.name_in(element, "name")?;
                        declare(&mut self.templates, name, templates.len(), declaration)?;
                    }
                    templates.push(declaration);
                }
                Some("variable" | "param") => {
                    let name = self.name_in(element, "name")?;
                    declare(&mut self.globals, name, globals.len(), declaration)?;
                    globals.push(declaration);
                }
                Some(kind @ ("strip-space" | "preserve-space")) => {
                    for name in self.required(element, "elements")?.split_whitespace() {
                        spaces.push((
                            declaration.precedence,
                            self.space_rule(element, name, kind == "strip-space")?,
                        ));
                    }
                }
                Some(kind) => self.note(kind, element)?,
            }
        }
        spaces
            .sort_by_key(|(precedence, rule)| (*precedence, rule.local.is_some(), rule.namespace.is_some()));
        self.sheet.spaces = Vec::from_iter(spaces.into_iter().rev().map(|(_, rule)| rule));
        self.keys_and_attribute_sets(declarations)?;
        self.globals(&globals)?;
        self.templates(&templates)
    }

    /// Takes in the declarations that expressions and instructions refer to.
    fn note(&mut self, kind: &str, element: Dom<'d>) -> Compiled<()> {
        match kind {
            "key" => {
                let name = self.name_in(element, "name")?;
                numbered(&mut self.sheet.key_names, name);
            }
            "attribute-set" => {
                let name = self.name_in(element, "name")?;
                numbered(&mut self.attribute_sets, name);
            }
            "namespace-alias" => {
                let binding = |attribute| match self.required(element, attribute)? {
                    "#default" => Ok(("", element.lookup_namespace_uri(None).unwrap_or_default())),
                    prefix => expressions::namespace(element, prefix).map(|uri| (prefix, uri)),
                };
                let (from, to) = (binding("stylesheet-prefix")?, binding("result-prefix")?);
                self.aliases.insert(from.1, to);
            }
            "decimal-format" => {
                let name = if element.has_attribute("name") {
                    self.name_in(element, "name")?
                } else {
                    Text::default()
                };
                self.sheet.symbols.insert(name, symbols(element)?);
            }
            "output" => self.sheet.output.merge(element)?,
            // A later 1.x may have declarations of its own.
            _ if self.sheet.dialect == Dialect::Jdk && instructions::is_forwards_compatible(element) => {}
            _ => {
                return Err(Problem::invalid(format!("`xsl:{kind}` is not a top-level element of XSLT 1.0")));
            }
        }
        Ok(())
    }

    fn space_rule(&self, element: Dom<'d>, name: &str, strips: bool) -> Compiled<SpaceRule> {
        let (namespace, local) = match name.split_once(':') {
            Some((prefix, local)) => (Some(expressions::namespace(element, prefix)?.into()), local),
            None => ((name != "*").then(Text::default), name),
        };
        Ok(SpaceRule { namespace, local: (local != "*").then(|| local.into()), strips })
    }

    fn keys_and_attribute_sets(&mut self, declarations: &[Declaration<'d>]) -> Compiled<()> {
        self.sheet.keys.resize_with(self.sheet.key_names.len(), Vec::new);
        self.sheet.attribute_sets.resize_with(self.attribute_sets.len(), Vec::new);
        let (mut uses, mut places) = (vec![Vec::new(); self.attribute_sets.len()], HashMap::new());
        let mut declarations = Vec::from_iter(declarations);
        // In the JDK, an attribute of an included or imported set replaces that of the main file's set.
        declarations.sort_by_key(|it| self.sheet.dialect == Dialect::Jdk && *it.file != self.main);
        for declaration in declarations {
            let element = self.enter(declaration);
            if is_xslt(element, "key") {
                let key = self.sheet.key_names[&self.name_in(element, "name")?];
                let definition = (self.pattern(element, "match")?, self.expression(element, "use")?);
                self.sheet.keys[key].push(definition);
            } else if is_xslt(element, "attribute-set") {
                let set = self.attribute_sets[&self.name_in(element, "name")?];
                let used = self.used_sets(element, element.attribute("use-attribute-sets"))?;
                uses[set].extend(&used);
                places.insert(set, declaration);
                let body = used.into_iter().map(Instruction::UseAttributeSet).chain(self.body(element)?);
                self.sheet.attribute_sets[set].extend(body);
            }
        }
        in_circle(&uses).map_or(Ok(()), |set| {
            self.enter(places[&set]);
            Err(Problem::invalid("the attribute set uses itself"))
        })
    }

    fn globals(&mut self, declarations: &[&Declaration<'d>]) -> Compiled<()> {
        let mut uses = Vec::new();
        for declaration in declarations {
            let element = self.enter(declaration);
            self.globals_read.clear();
            let parameter = Some(self.name_in(element, "name")?).filter(|_| is_xslt(element, "param"));
            let value = self.binding(element)?;
            self.sheet.globals.push(Global { parameter, value });
            uses.push(self.globals_read.clone());
        }
        in_circle(&uses).map_or(Ok(()), |global| {
            self.enter(declarations[global]);
            Err(Problem::invalid("the variable depends on itself"))
        })
    }

    fn templates(&mut self, declarations: &[&Declaration<'d>]) -> Compiled<()> {
        let mut rules = HashMap::<usize, Vec<Rule>>::new();
        for (template, declaration) in declarations.iter().enumerate() {
            let (element, precedence) = (self.enter(declaration), declaration.precedence);
            let mut body = Vec::new();
            if is_xslt(element, "template") {
                if element.has_attribute("match") || !element.has_attribute("name") {
                    let number = |text: &str| {
                        text.trim().parse().map_err(|_| Problem::invalid("`priority` is not a number"))
                    };
                    let given = element.attribute("priority").map(number).transpose()?;
                    let rules = rules.entry(self.mode(element)?).or_default();
                    let patterns = self.pattern(element, "match")?;
                    // The JDK gives all alternatives of a pattern the priority of the weakest.
                    let weakest = patterns.iter().map(default_priority).reduce(f64::min);
                    let given = given.or(weakest.filter(|_| self.sheet.dialect == Dialect::Jdk));
                    for pattern in patterns {
                        let priority = given.unwrap_or_else(|| default_priority(&pattern));
                        rules.push(Rule { pattern, template, precedence, priority });
                    }
                }
                body = self.body(element)?;
            } else {
                let pattern = PathPattern { start: Term::Root, steps: Vec::new() };
                rules.entry(0).or_default().push(Rule { pattern, template, precedence, priority: 0.5 });
                self.instruction(element, &mut body)?;
            }
            self.sheet.templates.push(Template { body, imports: declaration.lowest_import..precedence });
        }
        let modes = (0..self.modes.len()).map(|mode| indexed(rules.remove(&mode).unwrap_or_default()));
        self.sheet.modes = Vec::from_iter(modes);
        Ok(())
    }

    fn mode(&mut self, element: Dom<'d>) -> Compiled<usize> {
        let name =
            if element.has_attribute("mode") { self.name_in(element, "mode")? } else { Text::default() };
        Ok(numbered(&mut self.modes, name))
    }
}

fn declare(
    names: &mut HashMap<Text, (usize, usize)>,
    name: Text,
    index: usize,
    at: &Declaration,
) -> Compiled<()> {
    match names.insert(name.clone(), (index, at.precedence)) {
        Some((_, precedence)) if precedence == at.precedence => {
            Err(Problem::new(Code::Duplicate, format!("`{name}` is declared twice")))
        }
        _ => Ok(()),
    }
}

fn symbols(element: Dom) -> Compiled<Symbols> {
    let default = Symbols::default();
    let symbol = |name: &str, default: char| match element.attribute(name) {
        Some(text) => text.parse().map_err(|_| Problem::invalid(format!("`{name}` must be one character"))),
        None => Ok(default),
    };
    Ok(Symbols {
        decimal: symbol("decimal-separator", default.decimal)?,
        grouping: symbol("grouping-separator", default.grouping)?,
        minus: symbol("minus-sign", default.minus)?,
        percent: symbol("percent", default.percent)?,
        per_mille: symbol("per-mille", default.per_mille)?,
        zero: symbol("zero-digit", default.zero)?,
        digit: symbol("digit", default.digit)?,
        separator: symbol("pattern-separator", default.separator)?,
        infinity: element.attribute("infinity").map_or(default.infinity, Into::into),
        not_a_number: element.attribute("NaN").map_or(default.not_a_number, Into::into),
    })
}

fn default_priority(pattern: &PathPattern) -> f64 {
    match (&pattern.start, &pattern.steps[..]) {
        (Term::Context, [step]) if step.predicates.is_empty() && step.axis != Axis::Descendant => {
            match step.test {
                Test::Name { local: Some(_), .. } | Test::Instruction(_) => 0.0,
                Test::Name { namespace: Some(_), .. } => -0.25,
                _ => -0.5,
            }
        }
        _ => 0.5,
    }
}

/// Of rules that are equally strong, the last in the stylesheet comes first.
fn indexed(mut rules: Vec<Rule>) -> Mode {
    rules.sort_by(|a, b| a.precedence.cmp(&b.precedence).then(a.priority.total_cmp(&b.priority)));
    rules.reverse();
    let mut mode = Mode::default();
    for (index, rule) in rules.iter().enumerate() {
        if let Some(Test::Name { local: Some(local), .. }) = rule.pattern.steps.last().map(|step| &step.test)
        {
            mode.by_local_name.entry(local.clone()).or_insert_with(|| mode.for_any_name.clone()).push(index);
        } else {
            mode.by_local_name.values_mut().chain([&mut mode.for_any_name]).for_each(|list| list.push(index));
        }
    }
    Mode { rules, ..mode }
}
