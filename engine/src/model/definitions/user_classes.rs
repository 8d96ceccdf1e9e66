//! Finds out whether routes read documents into classes of their own, for which maps then stand.

use super::Definitions;
use crate::model::java_class::is_users_class;
use crate::model::syntax::Node;
use crate::model::{Content, Element, is_listed};

impl Definitions {
    /// Whether some data format or REST operation names a class of the user's.
    pub(crate) fn names_users_class(&self) -> bool {
        self.elements().any(in_element)
            || self.named_formats().values().any(|(_, options)| in_format(options))
    }
}

fn in_format(options: &Node) -> bool {
    let mut entries = options.as_map().unwrap_or_default().iter();
    entries.any(|(key, value)| value.as_text().is_some_and(|class| in_option(key, class)))
}

fn in_option(key: &str, class: &str) -> bool {
    is_listed(key, "unmarshalType unmarshalTypeName") && is_users_class(class)
}

fn in_element(element: &Element) -> bool {
    element.entries.iter().any(|(field, content)| match content {
        Content::Element(child) => in_element(child),
        Content::DataFormat(_, options) => in_format(options),
        Content::Pair(key, value) => in_option(key, &value.text),
        Content::Text(class) if field.name == "type" && element.shape.field("outType").is_some() => {
            is_users_class(&class.text)
        }
        Content::Text(uri) if field.name == "uri" && uri.text.starts_with("dataformat:") => {
            let mut options = uri.text.split(['?', '&']).filter_map(|option| option.split_once('='));
            options.any(|(key, class)| in_option(key, class))
        }
        _ => false,
    })
}
