//! JavaScript, for beans and the `js` language.
//!
//! A script is checked at load without being run ([`check`]). Its calls go to the threads of a
//! [`pool`], so that one which never ends holds up no other message. Each thread has an [`instance`]
//! of the interpreter, in which `prelude.js` builds the `exchange` that scripts see, and [`values`]
//! carries data across.

mod check;
mod instance;
mod pool;
mod values;

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;

use self::pool::Pool;
use crate::language::script_call::{Call, Limits, Returned, ScriptError};
use crate::{Exception, ExceptionTypes, Properties, Text};

/// What has to be known to run the scripts of one plan.
struct Setting {
    limits: Limits,
    exceptions: ExceptionTypes,
    properties: Properties,
}

/// The scripts of one plan. Its threads end when the last [`Function`] is dropped.
pub(crate) struct Scripts {
    pool: Arc<Pool>,
    /// A shared clause is planned once for each route, and its expressions are checked once.
    expressions: Mutex<HashMap<Text, Function>>,
}

struct Source {
    /// What a stack trace calls it.
    name: Text,
    text: String,
}

#[derive(Clone)]
pub(crate) struct Module {
    pool: Arc<Pool>,
    source: Arc<Source>,
    exports: Vec<Text>,
}

/// One function that a module exports.
#[derive(Clone)]
pub(crate) struct Function {
    pool: Arc<Pool>,
    source: Arc<Source>,
    name: Text,
}

impl Scripts {
    /// Starts no thread.
    pub fn new(limits: Limits, exceptions: &ExceptionTypes, properties: &Properties) -> Self {
        let setting = Setting { limits, exceptions: exceptions.clone(), properties: properties.clone() };
        Self { pool: Arc::new(Pool::new(setting)), expressions: Mutex::default() }
    }

    pub fn module(&self, name: &str, text: &str) -> Result<Module, ScriptError> {
        let exports = check::exports(name, text)?;
        let source = Arc::new(Source { name: name.into(), text: text.into() });
        Ok(Module { pool: self.pool.clone(), source, exports })
    }

    /// The value is that of an expression, or of the last of several statements, or what they return.
    pub fn expression(&self, text: &str) -> Result<Function, ScriptError> {
        if let Some(known) = self.expressions.lock().get(text) {
            return Ok(known.clone());
        }
        let function = |body: String| self.module("js", &format!("export default () => {body}"));
        let module = function(format!("({text}\n)")).or_else(|_| {
            let block = function(format!("{{{text}\n}}"))?;
            let returns = check::exports("js", text).is_err();
            if returns { Ok(block) } else { function(format!("eval({})", serde_json::Value::from(text))) }
        })?;
        let function = module.function("default");
        self.expressions.lock().insert(text.into(), function.clone());
        Ok(function)
    }
}

impl Module {
    pub fn exports(&self) -> &[Text] {
        &self.exports
    }

    pub fn function(&self, name: &str) -> Function {
        Function { pool: self.pool.clone(), source: self.source.clone(), name: name.into() }
    }

    /// Runs the module's top level now, so that its failure is found at load.
    pub fn start(&self) -> Result<(), Exception> {
        self.pool.submit(self.source.clone(), None, Call::default()).wait().1.map(drop)
    }
}

impl Function {
    pub async fn call(&self, call: Call) -> (Call, Result<Returned, Exception>) {
        self.pool.submit(self.source.clone(), Some(self.name.clone()), call).finished().await
    }

    /// For where the engine cannot await. Other tasks move off this thread if the script is slow.
    pub fn call_blocking(&self, call: Call) -> (Call, Result<Returned, Exception>) {
        self.pool.submit(self.source.clone(), Some(self.name.clone()), call).wait()
    }
}
