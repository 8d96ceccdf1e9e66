//! The beans that an endpoint takes options from, such as the data source in `dataSource=#orders`.

use super::EndpointUri;
use crate::model::definitions::{BEAN_SETTINGS, CONNECTION, LINKS};
use crate::model::items::without_sigil;
use crate::model::{Shape, is_listed, matches_name};
use crate::{Properties, Text};

/// With [`CONNECTION`], the options that belong to one server and must not be tried on another.
const LOGIN: &str = "port vhost useSsl username password";

/// An option that names a bean.
pub(crate) struct Link {
    pub option: &'static str,
    /// What such a bean is called in a message.
    pub description: &'static str,
    pub bean: Text,
    pub is_in_uri: bool,
}

impl Link {
    /// The links of an endpoint, from its URI or else from its component's properties.
    pub fn all(uri: &EndpointUri, shape: &Shape, properties: &Properties) -> Vec<Self> {
        let link = |(option, description): (&'static str, &'static str)| {
            shape.field(option)?;
            let in_uri = uri.options().iter().rfind(|(written, _)| matches_name(written, option, &[]));
            let of_component = || {
                let prefix = component_prefix(uri);
                let is_link =
                    |key: &&Text| key.strip_prefix(&prefix).is_some_and(|it| matches_name(it, option, &[]));
                properties.lookup(properties.keys().find(is_link)?).ok()?
            };
            let bean = in_uri.map(|(_, value)| value.clone()).or_else(of_component)?;
            Some(Self { option, description, bean: without_sigil(&bean).into(), is_in_uri: in_uri.is_some() })
        };
        LINKS.into_iter().filter_map(link).collect()
    }

    pub fn exists(&self, properties: &Properties) -> bool {
        properties.get(&format!("{BEAN_SETTINGS}{}", self.bean)).is_some()
    }

    pub fn prefix(&self) -> String {
        format!("{BEAN_SETTINGS}{}.", self.bean)
    }

    /// Whether this bean alone decides `option`, even if it does not set it.
    fn decides(&self, option: &str) -> bool {
        match self.option {
            "sslContextParameters" => {
                option.to_lowercase().contains("store") || option == "trustedCertificates"
            }
            _ => is_listed(option, CONNECTION) || is_listed(option, LOGIN),
        }
    }
}

/// The schemes whose path names a data source. They share the settings of `sql`.
const JDBC: [&str; 2] = ["jdbc", "spring-jdbc"];

/// The settings of a bean. One whose value is hidden from a check is left out.
pub(super) fn settings_of(reference: &str, properties: &Properties) -> Option<Vec<(Text, Text)>> {
    let bean = format!("{BEAN_SETTINGS}{}", without_sigil(reference));
    let setting = |key: &Text| {
        let name = key.strip_prefix(&bean)?.strip_prefix('.')?;
        Some((name.into(), properties.lookup(key).ok()??))
    };
    properties.get(&bean).map(|_| properties.keys().filter_map(setting).collect())
}

pub(crate) fn component_prefix(uri: &EndpointUri) -> String {
    let scheme = uri.scheme().as_str();
    format!("camel.component.{}.", if JDBC.contains(&scheme) { "sql" } else { scheme })
}

/// `uri` with the option `dataSource`, if its path names one.
pub(crate) fn with_data_source(uri: &EndpointUri) -> Option<EndpointUri> {
    let name =
        Some(uri.path().clone()).filter(|name| JDBC.contains(&uri.scheme().as_str()) && !name.is_empty())?;
    let mut uri = uri.clone();
    uri.push_option("dataSource", name);
    Some(uri)
}

/// The prefixes of the properties that may give `option`, in order: those of the beans that the URI names, of the
/// component, and of the beans that the component names.
pub(super) fn prefixes(
    uri: &EndpointUri,
    shape: &Shape,
    properties: &Properties,
    option: &str,
) -> Vec<String> {
    let links = Link::all(uri, shape, properties).into_iter().filter(|link| link.exists(properties));
    let (own, shared): (Vec<_>, Vec<_>) = links.partition(|link| link.is_in_uri);
    let mut prefixes = Vec::from_iter(own.iter().map(Link::prefix));
    if !own.iter().any(|link| link.decides(option)) {
        prefixes.push(component_prefix(uri));
        prefixes.extend(shared.iter().map(Link::prefix));
    }
    prefixes
}
