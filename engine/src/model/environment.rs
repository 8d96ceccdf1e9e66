//! What routes are given besides their own text.

use std::collections::BTreeMap;

use bytes::Bytes;

use crate::{Problem, Properties, Text};

/// The properties and files that routes may refer to.
#[derive(Clone, Default)]
pub struct Environment {
    /// The name of the Route resource, for failure records.
    pub name: Option<Text>,
    pub properties: Properties,
    /// Schemas, contracts and certificates, by file name.
    pub files: BTreeMap<Text, Bytes>,
}

impl Environment {
    /// The name and the text of one of `files`. A ConfigMap has no folders, so `classpath:xsd/order.xsd`
    /// and a URL that ends so are `order.xsd`. Nothing is read from anywhere else.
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
        // However its lines end, a comment in a query or a grammar must end with its line.
        Ok((name.clone(), text.replace("\r\n", "\n").replace('\r', "\n")))
    }

    /// Whether this is a check that cannot see the file at `location`, which it must then pass over.
    pub fn may_hide_file(&self, location: &str) -> bool {
        self.properties.hidden_files && !self.files.contains_key(last_part(location))
    }

    /// Whether an endpoint of that scheme would be set up the same from both.
    pub(crate) fn agrees_on(&self, scheme: &str, other: &Self) -> bool {
        let prefix = format!("camel.component.{scheme}.");
        let settings = |properties: &Properties| {
            let keys = properties.keys().filter(|key| key.starts_with(&prefix));
            Vec::from_iter(keys.map(|key| (key.clone(), properties.lookup(key))))
        };
        self.files == other.files && settings(&self.properties) == settings(&other.properties)
    }
}

fn last_part(location: &str) -> &str {
    location.trim().rsplit(['/', '\\', ':']).next().unwrap_or_default()
}
