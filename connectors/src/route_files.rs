//! Looks up files among the Route's `files`. Schemas, WSDLs and SQL are never read from anywhere else.

use std::collections::BTreeMap;

use bytes::Bytes;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Environment, Problem, Text};

/// The Route's files by name. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct RouteFiles(BTreeMap<Text, Bytes>);

/// One of the files, as text.
pub(crate) struct RouteFile {
    pub(crate) name: Text,
    pub(crate) text: String,
}

impl RouteFiles {
    /// Returns `None` in a check that cannot see the file at `location`. The caller then skips what needs the
    /// file.
    pub(crate) fn if_visible(location: &str, endpoint: &Endpoint<'_>) -> Option<Self> {
        let environment = endpoint.environment();
        (!environment.may_hide_file(location)).then(|| Self(environment.files.clone()))
    }

    pub(crate) fn read(&self, location: &str) -> Result<RouteFile, Problem> {
        Environment::text_file(&self.0, location).map(|(name, text)| RouteFile { name, text })
    }
}
