//! Expression languages. Each compiles its text once, at load, into an [`Expression`] or a [`Predicate`]. So
//! nothing is parsed per message, and message data is never run as code.
//!
//! [`LANGUAGES`] lists the languages with their options.

mod code;
mod cursor;
mod expression;
mod groovy;
mod jq;
mod jsonpath;
mod lookup;
mod parts;
#[cfg_attr(not(feature = "javascript"), path = "script/absent.rs")]
pub(crate) mod script;
pub(crate) mod script_call;
mod simple;
#[cfg(test)]
mod tests;
mod tokenize;
mod xpath;
#[cfg(feature = "xslt")]
pub(crate) mod xslt;

pub(crate) use code::{JS, METHOD};
pub use expression::{Expression, Predicate};
pub(crate) use groovy::{GROOVY, GroovyScript};
#[cfg(feature = "xslt")]
pub(crate) use lookup::input;
pub use parts::Parts;
pub use simple::JavaMethod;
pub(crate) use simple::exception_getters;

pub use crate::model::regex::{JavaRegex, NamePattern};

use crate::base::text_limit::{MAX_TEXT, within_limit};
use crate::convert::JavaType;
use crate::model::{Field, Kind, Shape};
use crate::{Code, Exception, ExceptionTypes, FromText, Problem, Properties, Text};

/// Every language that Sarban has.
pub static LANGUAGES: &[&Language] = &[
    &simple::SIMPLE,
    &lookup::CONSTANT,
    &lookup::HEADER,
    &lookup::EXCHANGE_PROPERTY,
    &lookup::VARIABLE,
    &tokenize::TOKENIZE,
    &jsonpath::JSONPATH,
    &xpath::XPATH,
    &jq::JQ,
    &groovy::GROOVY,
    &code::JS,
    &code::METHOD,
];

/// The names of Camel's languages that Sarban lacks, separated by spaces.
pub const LACKING: &str = "csimple datasonnet hl7terser jactl java joor language mvel ognl \
    python ref spel wasm xquery xtokenize";

/// How deep brackets, functions and conditions may nest in one expression.
const MAX_DEPTH: usize = 32;

type Compile<T> = fn(&Source) -> Result<T, Problem>;

/// A language: the options that it takes, and how to compile them.
pub struct Language {
    /// The language's name and options.
    pub shape: Shape,
    expression: Compile<Expression>,
    /// `None` if a predicate just evaluates the expression and tests whether the value counts as true.
    predicate: Option<Compile<Predicate>>,
}

impl Language {
    /// Compiles `source` into an expression.
    pub fn expression(&self, source: &Source) -> Result<Expression, Problem> {
        (self.expression)(source)
    }

    /// Compiles `source` into a condition.
    pub fn predicate(&self, source: &Source) -> Result<Predicate, Problem> {
        match self.predicate {
            Some(compile) => compile(source),
            None => self.expression(source).map(Predicate::from),
        }
    }

    /// Like [`Self::expression`], but Simple may call `beans`.
    pub(crate) fn expression_with(
        &self,
        source: &Source,
        beans: Option<&dyn BeanCalls>,
    ) -> Result<Expression, Problem> {
        if std::ptr::eq(self, &simple::SIMPLE) {
            simple::compile(source, beans)
        } else {
            self.expression(source)
        }
    }

    /// Like [`Self::predicate`], but Simple may call `beans`.
    pub(crate) fn predicate_with(
        &self,
        source: &Source,
        beans: Option<&dyn BeanCalls>,
    ) -> Result<Predicate, Problem> {
        if std::ptr::eq(self, &simple::SIMPLE) {
            simple::condition(source, beans)
        } else {
            self.predicate(source)
        }
    }
}

/// The beans of a plan, which are defined in a layer above, for Simple's `${bean:...}`.
pub(crate) trait BeanCalls {
    /// Compiles a call. `method` may have arguments.
    fn call(&self, bean: &str, method: Option<&str>, properties: &Properties) -> Result<Expression, Problem>;
}

/// An expression as it was written.
pub struct Source<'a> {
    /// The options that were given, by the name of their field, with placeholders resolved.
    pub options: &'a [(&'static str, Text)],
    /// XML namespaces by prefix.
    pub namespaces: &'a [(Text, Text)],
    /// The properties that `${properties:...}` reads.
    pub properties: &'a Properties,
    /// The exception types that the expression may name.
    pub exceptions: &'a ExceptionTypes,
}

const ID: Field = Field::new("id", Kind::Text, "A name for the expression. It has no effect.");
const TRIM: Field =
    Field::new("trim", Kind::Flag, "Drops white space around the expression's own text.").default("true");
const COMMON: &[Field] = &[Field::new("expression", Kind::Text, "The expression."), ID, TRIM];
const RESULT_TYPE: &[Field] =
    &[Field::new("resultType", Kind::Text, "The type that the result is converted to.")];
const SOURCE: &[Field] = &[Field::new(
    "source",
    Kind::Text,
    "What to read instead of the body: `header:NAME`, `property:NAME` or `variable:NAME`.",
)];

impl Source<'_> {
    pub(crate) fn given(&self, name: &str) -> Option<&str> {
        self.options.iter().find(|(given, _)| *given == name).map(|(_, value)| value.as_str())
    }

    fn option<T: FromText>(&self, name: &str) -> Result<Option<T>, Problem> {
        let named = |problem: Problem| problem.of_option(name);
        self.given(name).map(T::from_text).transpose().map_err(named)
    }

    fn flag(&self, name: &str) -> Result<bool, Problem> {
        Ok(self.option(name)?.unwrap_or(false))
    }

    pub(crate) fn text(&self) -> Result<&str, Problem> {
        let text = self.given("expression").unwrap_or_default();
        Ok(if self.option("trim")?.unwrap_or(true) { text.trim() } else { text })
    }

    pub(crate) fn result_type(&self) -> Result<Option<JavaType>, Problem> {
        self.option("resultType")
    }

    /// What the language reads: the body, or what `source` names.
    fn input(&self) -> Expression {
        lookup::input(self.given("source"))
    }

    fn simple(&self, text: &str) -> Result<Expression, Problem> {
        simple::Parser::new(text, self.properties, self.exceptions).template(text)
    }
}

/// Compiles a Simple template: text with `${...}` in it, as in log messages, `toD` and file names.
pub fn simple_template(text: &str, properties: &Properties) -> Result<Expression, Problem> {
    simple_template_with(text, properties, None)
}

/// Like [`simple_template`], but the template may call `beans`.
pub(crate) fn simple_template_with(
    text: &str,
    properties: &Properties,
    beans: Option<&dyn BeanCalls>,
) -> Result<Expression, Problem> {
    simple::Parser::new(text, properties, &ExceptionTypes::default()).with_beans(beans).template(text)
}

/// Compiles a condition in Simple.
pub fn simple_predicate(text: &str, properties: &Properties) -> Result<Predicate, Problem> {
    simple::Parser::new(text, properties, &ExceptionTypes::default()).predicate(text)
}

/// Adds the position of `part` to the problem's message, unless it has one. `part` must be a slice of
/// `whole`.
fn with_position(mut problem: Problem, whole: &str, part: &str) -> Problem {
    const PLACE: &str = " of the expression";
    let before = part.as_ptr().addr().checked_sub(whole.as_ptr().addr()).and_then(|end| whole.get(..end));
    if let Some(before) = before.filter(|_| !problem.message.ends_with(PLACE)) {
        problem.message += &format!(" at character {}{PLACE}", before.chars().count() + 1);
    }
    problem
}

fn syntax(message: impl Into<String>) -> Problem {
    Problem::new(Code::Syntax, message)
}

fn too_deep() -> Problem {
    Problem::new(Code::Limit, format!("the nesting passes the limit of {MAX_DEPTH}"))
}

/// Limits the nodes that one JSONPath or XPath evaluation visits, since nested searches multiply the work.
#[derive(Default)]
struct VisitBudget(std::cell::Cell<usize>);

impl VisitBudget {
    const MAX_VISITS: usize = 20_000_000;

    fn spend(&self, visits: usize) -> Result<(), Exception> {
        self.0.set(self.0.get().saturating_add(visits));
        if self.0.get() <= Self::MAX_VISITS {
            return Ok(());
        }
        let message = format!("the search passed its limit of {} visits to a node", Self::MAX_VISITS);
        Err(Exception::new("java.lang.IllegalStateException", message))
    }
}

fn illegal_argument(message: impl Into<Text>) -> Exception {
    Exception::new("java.lang.IllegalArgumentException", message)
}
