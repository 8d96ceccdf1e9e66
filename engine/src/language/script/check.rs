//! Checks a module's syntax and lists its exports without running it, because the operator checks every
//! user's scripts in its own process.

use rquickjs::{Context, Ctx, Filter, Module, Runtime};

use crate::Text;
use crate::language::script_call::ScriptError;

const MAX_MEMORY: usize = 64 << 20;
/// The stack limit for the parser, which recurses on the calling thread's stack.
const MAX_STACK: usize = 768 << 10;

/// The names that the module exports, or its first syntax error.
pub(super) fn exports(name: &str, text: &str) -> Result<Vec<Text>, ScriptError> {
    let plain = |error: rquickjs::Error| ScriptError { message: error.to_string(), line: None };
    let runtime = Runtime::new().map_err(plain)?;
    runtime.set_memory_limit(MAX_MEMORY);
    runtime.set_max_stack_size(MAX_STACK);
    Context::full(&runtime).map_err(plain)?.with(|ctx| {
        linked_exports(&ctx, name, text).map_err(|error| match ctx.catch().as_exception() {
            Some(thrown) => ScriptError {
                message: with_import_hint(thrown.message().unwrap_or_default()),
                line: thrown.stack().and_then(|stack| line_in(&stack, name)),
            },
            None => plain(error),
        })
    })
}

/// Lists a module's exports. They are known only after linking, which also runs the module, so a `throw` is
/// put before its first statement.
fn linked_exports(ctx: &Ctx<'_>, name: &str, text: &str) -> rquickjs::Result<Vec<Text>> {
    let (module, _) = Module::declare(ctx.clone(), name, format!("throw 0;{text}"))?.eval()?;
    module.namespace()?.own_keys::<String>(Filter::new().string()).map(|key| key.map(Text::from)).collect()
}

fn with_import_hint(message: String) -> String {
    match message.starts_with("could not load module") {
        true => format!("{message}: a script cannot import"),
        false => message,
    }
}

/// The line of the innermost frame that is in the module `name`.
pub(super) fn line_in(stack: &str, name: &str) -> Option<usize> {
    let (_, after) = stack.split_once(&format!("{name}:"))?;
    after.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}
