//! The Java methods that Simple knows, for a connector whose templates call them too.

use super::Pattern;
use super::methods::{self, Call, Method};
use crate::language::Expression;
use crate::{Exception, Exchange, Value};

/// A method of text, numbers, lists, maps or exceptions that does not change its receiver.
#[derive(Clone, Copy)]
pub struct JavaMethod(&'static Method);

impl JavaMethod {
    /// The method with that name and number of arguments. A getter is named without its `get` or `is`, as in `empty`.
    pub fn find(name: &str, arguments: usize) -> Option<Self> {
        methods::find(name).filter(|method| method.takes(arguments)).map(Self)
    }

    /// Calls the method. It gives `None` if the type of `receiver` has no such method.
    pub fn call(
        self,
        receiver: &Value,
        arguments: &[Value],
        exchange: &Exchange,
    ) -> Result<Option<Value>, Exception> {
        let arguments = Vec::from_iter(arguments.iter().cloned().map(Expression::constant));
        let pattern = arguments.first().filter(|_| self.0.takes_pattern()).cloned().map(Pattern::Computed);
        self.0.call(receiver, &Call { arguments: &arguments, pattern: pattern.as_ref(), exchange })
    }
}
