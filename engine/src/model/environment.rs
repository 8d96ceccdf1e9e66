//! The properties and files that are supplied with routes.

use std::collections::BTreeMap;

use bytes::Bytes;

use super::definitions::BEAN_SETTINGS;
use crate::{Problem, Properties, Text};

/// The properties and files that routes may refer to.
#[derive(Clone, Default)]
pub struct Environment {
    /// The name of the Route resource, for failure records.
    pub name: Option<Text>,
    /// The values of `{{placeholders}}`, and settings such as `camel.component.*`.
    pub properties: Properties,
    /// Schemas, contracts and certificates, by file name.
    pub files: BTreeMap<Text, Bytes>,
}

impl Environment {
    /// Looks up `location` in `files`, and returns the file's name and text.
    ///
    /// A ConfigMap has no folders, so only the last segment counts: `classpath:xsd/order.xsd` and a URL that
    /// ends in `/order.xsd` both mean `order.xsd`. Nothing is read from disk or from the network.
    pub fn text_file(files: &BTreeMap<Text, Bytes>, location: &str) -> Result<(Text, String), Problem> {
        let wanted = last_part(location);
        let Some((name, bytes)) = files.get_key_value(wanted) else {
            let problem = Problem::unknown("file", wanted, files.keys().map(Text::as_str));
            return Err(match problem.help {
                Some(_) => problem,
                None => problem.help("add it to a ConfigMap under the Route's `files`; nothing is fetched"),
            });
        };
        let text = crate::model::syntax::decode(bytes).map_err(|problem| problem.in_file(name))?;
        // Normalize line endings, so that a line comment in a query or a grammar always ends with its line.
        Ok((name.clone(), text.replace("\r\n", "\n").replace('\r', "\n")))
    }

    /// The name among a Route's files that `location` stands for.
    #[cfg(feature = "xslt")]
    pub(crate) fn file_name(location: &str) -> &str {
        last_part(location)
    }

    /// Whether the file at `location` is absent here but may exist when the routes run. A check must then
    /// skip it instead of reporting it.
    pub fn may_hide_file(&self, location: &str) -> bool {
        self.properties.hidden_files && !self.files.contains_key(last_part(location))
    }

    /// Whether both environments give an endpoint of `scheme` the same files and component settings.
    pub(crate) fn agrees_on(&self, scheme: &str, other: &Self) -> bool {
        let prefix = format!("camel.component.{scheme}.");
        // The other components may take options from beans.
        let has_links = !["direct", "seda", "timer", "cron", "file", "platform-http"].contains(&scheme);
        let is_linked = |key: &str| has_links && key.starts_with(BEAN_SETTINGS);
        let settings = |properties: &Properties| {
            let keys = properties.keys().filter(|key| key.starts_with(&prefix) || is_linked(key));
            Vec::from_iter(keys.map(|key| (key.clone(), properties.lookup(key))))
        };
        self.files == other.files && settings(&self.properties) == settings(&other.properties)
    }
}

pub(super) fn last_part(location: &str) -> &str {
    location.trim().rsplit(['/', '\\', ':']).next().unwrap_or_default()
}
