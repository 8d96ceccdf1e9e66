//! Loads, checks and runs Apache Camel routes.
//!
//! A route travels one road: text becomes [`syntax`] nodes, these become the [`model`] in
//! [`Definitions`], the [`Engine`] resolves those into a checked [`Plan`], and then runs it.
//!
//! ```
//! use sarban_engine::endpoint::Components;
//! use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exchange, Message};
//!
//! # #[tokio::main] async fn main() {
//! let (mut definitions, mut found) = (Definitions::default(), Diagnostics::default());
//! let routes = "- from: {uri: 'direct:greet', steps: [{setBody: {simple: 'Hello, ${body}'}}]}";
//! definitions.add_source("routes.yaml", routes, &mut found);
//!
//! let engine = Engine::new(Components::standard());
//! let Some(plan) = engine.plan(&definitions, &Environment::default(), &mut found) else { panic!("{found}") };
//! engine.deploy(plan).await;
//!
//! let mut exchange = Exchange::new(Message::new("world"));
//! engine.send("direct:greet", &mut exchange).await;
//! assert_eq!(exchange.message.body, "Hello, world".into());
//! # }
//! ```

mod beans;
pub mod convert;
mod definitions;
mod deprecated;
mod diagnostic;
pub mod dsl;
pub mod endpoint;
mod engine;
mod environment;
mod exception;
mod exchange;
pub mod explain;
mod failure_record;
mod handler;
pub mod language;
pub mod letters;
mod logging;
mod message;
pub mod model;
mod parse;
mod plan;
mod properties;
mod redact;
pub mod reference;
mod run;
#[cfg_attr(not(feature = "javascript"), path = "script/absent.rs")]
mod script;
pub mod status;
mod steps;
pub mod syntax;
pub mod testing;
pub mod trace;
mod traps;
mod value;

pub use beans::{Bean, Reply};
pub use definitions::{Definitions, Exported, Provided, References};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Place, Position, Problem, Severity, nearest};
pub use engine::Engine;
pub use environment::Environment;
pub use exception::{Exception, ExceptionType, ExceptionTypes};
pub use exchange::{Exchange, Failure, Pattern};
pub use failure_record::{FailureRecord, RecordedException};
pub use message::{Attributes, Headers, Message, Table};
pub use parse::{FromText, LONGEST_WAIT, one_of};
pub use plan::Plan;
pub use properties::{Properties, Unresolved};
pub use redact::{Redactor, names_credential};
pub use value::{Text, Value};

/// Property tests try the same inputs in every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() }
}

#[cfg(test)]
mod tests;
