//! The everyday part of Groovy: statements, closures, and the usual methods of text, numbers, lists and maps.
//!
//! No crate reads Groovy, and JavaScript's numbers, truth and equality are not Groovy's, so this is an interpreter.
//!
//! - `parse` makes the tree of `ast`, and refuses each class, method and variable that is not known.
//! - `run` evaluates the tree, within limits on steps, memory and stack.
//! - `library` has the methods and classes, and `number` the arithmetic.

mod ast;
mod library;
mod number;
mod parse;
mod run;

use self::ast::Program;
use self::library::Patterns;
use self::run::{Access, Run};
use super::{COMMON, Expression, Language, RESULT_TYPE, Source};
use crate::model::Shape;
use crate::{Exception, ExceptionTypes, Exchange, Problem, Properties, Value};

pub(crate) static GROOVY: Language = Language {
    shape: Shape::new(
        "groovy",
        "Groovy without Java's classes. Only in `script`, `setBody` and `transform` may it change the message.",
        &[COMMON, RESULT_TYPE],
    )
    .shorthand("expression"),
    expression,
    predicate: None,
};

fn expression(source: &Source) -> Result<Expression, Problem> {
    let script = GroovyScript::compile(source.text()?, source.exceptions, source.properties, false)?;
    let expression = Expression::from_fn(move |exchange| Run::script(&script, Access::Read(exchange), true));
    Ok(expression.converted(source.result_type()?))
}

/// A compiled script.
pub(crate) struct GroovyScript {
    program: Program,
    patterns: Patterns,
    maps_are_objects: bool,
}

impl GroovyScript {
    /// Compiles a script that may change the message.
    pub fn new(text: &str, exceptions: &ExceptionTypes, properties: &Properties) -> Result<Self, Problem> {
        Self::compile(text, exceptions, properties, true)
    }

    fn compile(
        text: &str,
        exceptions: &ExceptionTypes,
        properties: &Properties,
        may_change: bool,
    ) -> Result<Self, Problem> {
        Ok(Self {
            program: parse::program(text, exceptions, may_change)?,
            patterns: Patterns::default(),
            maps_are_objects: properties.maps_are_objects,
        })
    }

    /// Runs the script, and gives the value of its last statement.
    pub fn evaluate(&self, exchange: &mut Exchange) -> Result<Value, Exception> {
        Run::script(self, Access::Write(exchange), true)
    }

    /// Runs the script for what it does.
    pub fn run(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        Run::script(self, Access::Write(exchange), false).map(drop)
    }
}
