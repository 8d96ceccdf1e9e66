//! Loads, checks and runs Apache Camel routes.

mod diagnostic;
pub mod endpoint;
mod environment;
mod exception;
mod exchange;
mod message;
pub mod model;
mod parse;
mod properties;
mod redact;
pub mod status;
pub mod syntax;
mod value;

pub use diagnostic::{Code, Diagnostic, Diagnostics, Place, Position, Problem, Severity, nearest};
pub use environment::Environment;
pub use exception::{Exception, ExceptionType, ExceptionTypes};
pub use exchange::{Exchange, Failure, Pattern};
pub use message::{Attributes, Headers, Message, Table};
pub use parse::{FromText, LONGEST_WAIT, one_of};
pub use properties::{Properties, Unresolved};
pub use redact::Redactor;
pub use value::{Text, Value};
