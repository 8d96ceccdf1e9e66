//! The input of one engine, whether it came from a bundle or from files.

use std::time::Duration;

use sarban_engine::{Definitions, Environment};

/// One Camel context, ready to be planned.
#[derive(Clone)]
pub struct Context {
    /// The Route's name.
    pub name: String,
    /// A hash of the definitions. It does not cover values from Secrets and ConfigMaps.
    pub revision: String,
    pub status_window: Duration,
    pub definitions: Definitions,
    pub environment: Environment,
}

impl Context {
    /// Whether both contexts have the same revision, files and properties, and so behave the same.
    pub fn is_like(&self, other: &Self) -> bool {
        let (mine, theirs) = (&self.environment.properties, &other.environment.properties);
        self.revision == other.revision
            && self.environment.files == other.environment.files
            && mine.keys().chain(theirs.keys()).all(|key| mine.get(key) == theirs.get(key))
    }
}
