//! The stub for a build without the feature `javascript`. It rejects every script at load.

use std::convert::Infallible;

use crate::language::script_call::{Call, Limits, Returned, ScriptError};
use crate::{Exception, ExceptionTypes, Properties, Text};

pub(crate) struct Scripts;

#[derive(Clone)]
pub(crate) enum Module {}

#[derive(Clone)]
pub(crate) struct Function(Infallible);

impl Scripts {
    pub fn new(_: Limits, _: &ExceptionTypes, _: &Properties) -> Self {
        Self
    }

    pub fn module(&self, _: &str, _: &str) -> Result<Module, ScriptError> {
        Err(unavailable())
    }

    pub fn expression(&self, _: &str) -> Result<Function, ScriptError> {
        Err(unavailable())
    }
}

fn unavailable() -> ScriptError {
    ScriptError { message: "this program was built without the feature `javascript`".into(), line: None }
}

impl Module {
    pub fn exports(&self) -> &[Text] {
        match *self {}
    }

    pub fn function(&self, _: &str) -> Function {
        match *self {}
    }

    pub fn start(&self) -> Result<(), Exception> {
        match *self {}
    }
}

impl Function {
    pub async fn call(&self, _: Call) -> (Call, Result<Returned, Exception>) {
        match self.0 {}
    }

    pub fn call_blocking(&self, _: Call) -> (Call, Result<Returned, Exception>) {
        match self.0 {}
    }
}
