//! Beans take the place of the Java code that Camel calls. A bean is a list of steps, a JavaScript module or a Rust
//! value.
//!
//! [`Beans`] holds the beans of one plan by name, and finds the [`Method`] that a route refers to. Every method is
//! then called in the same way, whatever it is written in.

mod arguments;
mod limits;
mod method;
mod operand;

use std::collections::HashMap;
use std::sync::Arc;

pub(crate) use method::{Method, OnNull};
pub(crate) use operand::{Operand, for_null};

use self::method::Code;
use super::Planning;
use crate::language::script::{Module, Scripts};
use crate::language::script_call::{Limits, ScriptError};
use crate::language::{BeanCalls, Expression, JS, Language, METHOD, Source};
use crate::model::items::{BEAN, without_sigil};
use crate::model::java_class::ClassReference;
use crate::model::{Element, SpannedText};
use crate::{Bean, Code as DiagnosticCode, ExceptionTypes, Place, Position, Problem, Properties, Text};

enum Entry {
    /// A position among the context's pipelines.
    Steps(usize),
    Script(Module),
    Rust(Bean),
    /// A bean that a check only assumes to exist, or whose mistake has been reported. Any method name is accepted.
    Unavailable,
}

/// The beans of one plan.
pub(crate) struct Beans {
    entries: HashMap<Text, Entry>,
    /// The name and the class of each bean that is declared with a Java class.
    classes: Vec<(Text, Text)>,
    scripts: Scripts,
    exceptions: Arc<ExceptionTypes>,
}

/// The default method names of a bean that has several methods.
const DEFAULT_METHODS: [&str; 2] = ["process", "default"];

impl Default for Beans {
    fn default() -> Self {
        Self::new(Limits::default(), &ExceptionTypes::default(), &Properties::default())
    }
}

impl Beans {
    fn new(limits: Limits, exceptions: &ExceptionTypes, properties: &Properties) -> Self {
        Self {
            entries: HashMap::new(),
            classes: Vec::new(),
            scripts: Scripts::new(limits, exceptions, properties),
            exceptions: Arc::new(exceptions.clone()),
        }
    }

    /// Reads every bean. Beans made of steps are planned later, in the same order.
    pub fn read_all(planning: &Planning<'_>) -> Self {
        let (definitions, properties) = (planning.definitions, &planning.environment.properties);
        let mut beans = Self::new(limits::read(planning), &planning.exceptions, properties);
        for (position, bean) in definitions.all(&BEAN).enumerate() {
            let name = bean.text("name").map(|name| name.text.clone()).unwrap_or_default();
            let entry = beans.read(planning, bean, &name, position).unwrap_or(Entry::Unavailable);
            beans.add(planning, name, &bean.place, entry);
        }
        for (name, bean) in &definitions.rust_beans {
            beans.add(planning, name.text.clone(), &name.place, Entry::Rust(bean.clone()));
        }
        for name in planning.assumed().iter().flat_map(|assumed| &assumed.beans) {
            beans.entries.entry(name.clone()).or_insert(Entry::Unavailable);
        }
        for (name, class) in &definitions.java_beans {
            beans.classes.push((name.clone(), class.text.trim_start_matches("#class:").into()));
            beans.entries.entry(name.clone()).or_insert_with(|| {
                let message =
                    format!("the bean `{name}` is of the Java class `{}`, which cannot run here", class.text);
                let help = format!(
                    "add a Sarban bean of the same name under `beans`: {{name: {name}, javascript: ...}}"
                );
                planning.error(&class.place, Problem::new(DiagnosticCode::Unsupported, message).help(help));
                Entry::Unavailable
            });
        }
        beans
    }

    fn add(&mut self, planning: &Planning<'_>, name: Text, place: &Place, entry: Entry) {
        if self.entries.insert(name.clone(), entry).is_some() {
            let message = format!("there are two beans called `{name}`");
            planning.error(place, Problem::new(DiagnosticCode::Duplicate, message));
        }
    }

    fn read(&self, planning: &Planning<'_>, bean: &Element, name: &str, position: usize) -> Option<Entry> {
        let refuse = |place: &Place, problem| {
            planning.error(place, problem);
            None
        };
        let module = match (bean.has("steps"), bean.text("javascript"), bean.text("javascriptFile")) {
            (true, None, None) => return Some(Entry::Steps(position)),
            (false, Some(inline), None) => match self.scripts.module(name, &inline.text) {
                Ok(module) => module,
                Err(error) => return refuse(&error.place_within(inline), error.problem()),
            },
            (false, None, Some(file)) => {
                let (file_name, text) = planning.file(file)?;
                match self.scripts.module(&file_name, &text) {
                    Ok(module) => module,
                    Err(error) => return refuse(&error.place_in_file(&file_name), error.problem()),
                }
            }
            _ => {
                let message = "a bean needs exactly one of `steps`, `javascript` and `javascriptFile`";
                return refuse(&bean.place, Problem::new(DiagnosticCode::MissingOption, message));
            }
        };
        if module.exports().is_empty() {
            let problem = Problem::invalid(format!("the script of `{name}` exports nothing"));
            return refuse(&bean.place, problem.help("write `export function process(exchange) {...}`"));
        }
        match planning.may_run_scripts().then(|| module.start()) {
            Some(Err(failure)) => refuse(
                &bean.place,
                Problem::invalid(format!("the script of `{name}` fails as it starts: {failure}")),
            ),
            _ => Some(Entry::Script(module)),
        }
    }

    pub fn has(&self, reference: &str) -> bool {
        self.entries.contains_key(self.split(reference).0)
    }

    /// Finds a method. `reference` is a bean's name, or `name.method`. `method` may have arguments, as in
    /// `total(${body}, 2)`. If no method is named, it takes the bean's only one, or else the one called `default_name`.
    pub fn method(
        &self,
        reference: &str,
        method: Option<&str>,
        default_name: &str,
        properties: &Properties,
    ) -> Result<Method, Problem> {
        let (name, in_reference) = self.split(reference);
        let entry = self.entries.get(name);
        let entry = entry.ok_or_else(|| match ClassReference::parse(reference) {
            Some(class) => class.without_bean(),
            None => Problem::unknown("bean", name, self.written_names()),
        })?;
        let (wanted, arguments) = match method.or(in_reference) {
            Some(written) => arguments::read(written, properties).map(|(name, all)| (Some(name), all))?,
            None => (None, Vec::new()),
        };
        let code = match entry {
            Entry::Unavailable => Code::Unavailable,
            Entry::Steps(position) if wanted.is_none() => Code::Steps(*position),
            Entry::Steps(_) => {
                let problem =
                    Problem::invalid(format!("the bean `{name}` is a list of steps, so it has no methods"));
                return Err(problem.help("leave the method out, or write the bean in JavaScript"));
            }
            Entry::Script(module) => {
                Code::Script(module.function(choose(name, module.exports(), wanted, default_name)?))
            }
            Entry::Rust(_) if !arguments.is_empty() => {
                return Err(Problem::invalid(format!(
                    "the bean `{name}` is written in Rust, and takes no arguments"
                )));
            }
            Entry::Rust(bean) => bean
                .find(choose(name, &bean.method_names(), wanted, default_name)?)
                .map_or(Code::Unavailable, Code::Rust),
        };
        Ok(self.with_code(code, arguments))
    }

    /// The method `name` of a script or a Rust bean, if it has one.
    pub fn exported(&self, reference: &str, name: &str, properties: &Properties) -> Option<Method> {
        let method = self.method(self.split(reference).0, Some(name), name, properties).ok();
        method.filter(|method| !matches!(method.code, Code::Unavailable))
    }

    /// The expression, if `language` is one of those that run a user's code.
    pub fn expression(
        &self,
        language: &Language,
        source: &Source<'_>,
    ) -> Option<Result<Expression, Problem>> {
        let method = if std::ptr::eq(language, &METHOD) {
            let class = source.given("beanType").map(|class| format!("#class:{}", class.trim()));
            source.given("ref").or(class.as_deref()).ok_or_else(|| missing_ref("method")).and_then(
                |reference| self.method(reference, source.given("method"), "evaluate", source.properties),
            )
        } else if std::ptr::eq(language, &JS) {
            source.text().and_then(|text| self.script(text))
        } else {
            return None;
        };
        Some(method.and_then(|method| Ok(method.into_expression()?.converted(source.result_type()?))))
    }

    /// Compiles `text` in a language with no other option. As under Camel's `language:`, only a constant is not trimmed.
    pub fn compile(
        &self,
        language: &Language,
        text: Text,
        properties: &Properties,
    ) -> Result<Expression, Problem> {
        let options = [
            (language.shape.shorthand.unwrap_or("expression"), text),
            ("trim", (language.shape.name != "constant").to_string().into()),
        ];
        let source = Source { options: &options, namespaces: &[], properties, exceptions: &self.exceptions };
        self.expression(language, &source).unwrap_or_else(|| language.expression_with(&source, Some(self)))
    }

    /// The text of a `js` expression as a method, which may change the message.
    pub fn script(&self, text: &str) -> Result<Method, Problem> {
        let function = self.scripts.expression(text).map_err(|error| error.problem())?;
        Ok(self.with_code(Code::Script(function), Vec::new()))
    }

    fn with_code(&self, code: Code, arguments: Vec<Expression>) -> Method {
        Method { code, arguments: arguments.into(), exceptions: self.exceptions.clone() }
    }

    /// Splits a reference into bean and method. A bean's name may contain dots, so the whole reference is tried
    /// first.
    pub fn split<'a>(&'a self, reference: &'a str) -> (&'a str, Option<&'a str>) {
        let reference = without_sigil(reference);
        let head = reference.split('(').next().unwrap_or_default();
        let parts = head.rsplit_once("::").or(head.rsplit_once('.'));
        match parts
            .filter(|(name, _)| !self.entries.contains_key(reference) && self.entries.contains_key(*name))
        {
            Some((name, method)) => (name, Some(&reference[head.len() - method.len()..])),
            None if self.entries.contains_key(reference) => (reference, None),
            None => self.by_class(reference).unwrap_or((reference, None)),
        }
    }

    /// The bean that stands for a Java class: one that is declared with it, or else one that is named after it.
    fn by_class<'a>(&'a self, reference: &'a str) -> Option<(&'a str, Option<&'a str>)> {
        let reference = ClassReference::parse(reference).filter(|it| it.construction.is_empty())?;
        let declared =
            self.classes.iter().find(|(_, class)| class == reference.class).map(|it| it.0.as_str());
        let short = reference.bean_name();
        let is_other_class = self.classes.iter().any(|(name, _)| *name == short);
        let names = [declared, Some(reference.class), (!is_other_class).then_some(short.as_str())];
        let (name, _) = names.into_iter().flatten().find_map(|name| self.entries.get_key_value(name))?;
        Some((name.as_str(), reference.method))
    }

    /// The bean names to suggest. Closures of the Rust DSL are left out, since their names are generated.
    fn written_names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(Text::as_str).filter(|name| !name.starts_with(crate::model::dsl::CLOSURE))
    }
}

impl BeanCalls for Beans {
    fn call(&self, bean: &str, method: Option<&str>, properties: &Properties) -> Result<Expression, Problem> {
        self.method(bean, method, "evaluate", properties)?.into_expression()
    }
}

/// The error for a step or language that has neither `ref` nor `beanType`.
pub(super) fn missing_ref(caller: &str) -> Problem {
    Problem::new(DiagnosticCode::MissingOption, format!("`{caller}` needs `ref`"))
}

fn choose<'a>(
    bean: &str,
    known: &'a [Text],
    wanted: Option<&str>,
    default_name: &str,
) -> Result<&'a str, Problem> {
    let find = |wanted: &str| known.iter().map(Text::as_str).find(|name| *name == wanted);
    match (wanted, known) {
        (Some(wanted), _) => find(wanted).ok_or_else(|| {
            Problem::unknown(&format!("`{bean}` method"), wanted, known.iter().map(Text::as_str))
        }),
        (None, [only]) => Ok(only),
        (None, _) => std::iter::once(default_name).chain(DEFAULT_METHODS).find_map(find).ok_or_else(|| {
            let problem =
                Problem::new(DiagnosticCode::MissingOption, format!("the bean `{bean}` has several methods"));
            problem.help(format!("name one of: {}", known.join(", ")))
        }),
    }
}

impl ScriptError {
    fn problem(&self) -> Problem {
        let line = self.line.map(|line| format!(" in line {line}")).unwrap_or_default();
        Problem::new(DiagnosticCode::Syntax, format!("invalid JavaScript{line}: {}", self.message))
    }

    fn place_in_file(&self, name: &str) -> Place {
        Place::new(name).at(Position { line: self.line.unwrap_or(1), column: 1 })
    }

    /// The place of the error in the YAML file. A script of several lines begins on the line below its key.
    fn place_within(&self, script: &SpannedText) -> Place {
        match script.place.position.zip(self.line).filter(|_| script.text.contains('\n')) {
            Some((key, line)) => {
                script.place.clone().at(Position { line: key.line + line, column: key.column + 2 })
            }
            None => script.place.clone(),
        }
    }
}
