//! What one engine is given to run, whether it came from a bundle or from files.

use std::time::Duration;

use sarban_engine::{Definitions, Environment};

/// One Camel context, ready to be planned.
#[derive(Clone)]
pub struct Context {
    /// The Route's name.
    pub name: String,
    /// Covers the definitions, but not what the environment took from Secrets and ConfigMaps.
    pub revision: String,
    pub status_window: Duration,
    pub definitions: Definitions,
    pub environment: Environment,
}

impl Context {
    /// Whether both would treat every message alike.
    pub fn is_like(&self, other: &Self) -> bool {
        let (mine, theirs) = (&self.environment.properties, &other.environment.properties);
        self.revision == other.revision
            && self.environment.files == other.environment.files
            && mine.keys().chain(theirs.keys()).all(|key| mine.get(key) == theirs.get(key))
    }
}
