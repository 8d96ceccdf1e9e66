//! Finds what a URI or a schema names among the Route's `files`. Nothing is read from anywhere else.

use std::collections::BTreeMap;

use bytes::Bytes;
use sarban_engine::endpoint::Endpoint;
use sarban_engine::{Problem, Text};

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct RouteFiles(BTreeMap<Text, Bytes>);

/// One of the files, as text.
pub(crate) struct RouteFile {
    pub(crate) name: Text,
    pub(crate) text: String,
}

impl RouteFiles {
    /// `None` in a check that cannot see the file at `location`, which it must then pass over.
    pub(crate) fn holding(location: &str, endpoint: &Endpoint<'_>) -> Option<Self> {
        let environment = endpoint.environment();
        let files = Self(environment.files.clone());
        (files.0.contains_key(last_part(location)) || !environment.properties.may_hide()).then_some(files)
    }

    /// A ConfigMap has no folders, so `classpath:xsd/order.xsd` and a URL that ends so are `order.xsd`.
    pub(crate) fn read(&self, location: &str) -> Result<RouteFile, Problem> {
        let wanted = last_part(location);
        let Some((name, bytes)) = self.0.get_key_value(wanted) else {
            let problem = Problem::unknown("file", wanted, self.0.keys().map(Text::as_str));
            return Err(match problem.help {
                Some(_) => problem,
                None => problem.help("add it to a ConfigMap under the Route's `files`; nothing is fetched"),
            });
        };
        let text = sarban_engine::syntax::decode(bytes).map_err(|problem| within(name, problem))?;
        Ok(RouteFile { name: name.clone(), text })
    }
}

/// Says which file a problem is in.
pub(crate) fn within(name: &str, mut problem: Problem) -> Problem {
    problem.message = format!("{name}: {}", problem.message);
    problem
}

fn last_part(location: &str) -> &str {
    location.trim().rsplit(['/', '\\', ':']).next().unwrap_or_default()
}
