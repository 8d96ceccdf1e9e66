//! Beans of Camel's data format classes, which become entries of `dataFormats`.

use super::class_of;
use crate::model::syntax::Node;
use crate::{Definitions, Diagnostics, Text};

/// An option's name and value.
type Implied = Option<(&'static str, &'static str)>;

/// Each class's simple name, its format, and the option that the class implies.
const CLASSES: &[(&str, &str, Implied)] = &[
    ("Base64DataFormat", "base64", None),
    ("CsvDataFormat", "csv", None),
    ("GsonDataFormat", "json", Some(("library", "Gson"))),
    ("GzipDataFormat", "gzipDeflater", None),
    ("GzipDeflaterDataFormat", "gzipDeflater", None),
    ("JacksonDataFormat", "json", None),
    ("JacksonXMLDataFormat", "jacksonXml", None),
    ("ListJacksonDataFormat", "json", Some(("useList", "true"))),
    ("SnakeYAMLDataFormat", "yaml", None),
    ("XmlJsonDataFormat", "xmljson", None),
    ("ZipDeflaterDataFormat", "zipDeflater", None),
    ("ZipFileDataFormat", "zipFile", None),
    ("ZipSplitter", "zipFile", Some(("usingIterator", "true"))),
];

impl Definitions {
    /// Adds the bean if it is a data format that has only properties, and returns whether it is.
    pub(super) fn add_format_bean(&mut self, bean: &Node, diagnostics: &mut Diagnostics) -> bool {
        let class = class_of(bean).filter(|class| class.starts_with("org.apache.camel."));
        let known =
            CLASSES.iter().find(|(name, ..)| class.and_then(|it| it.rsplit('.').next()) == Some(name));
        let mut keys = bean.as_map().unwrap_or_default().iter().map(|(key, _)| key.as_str());
        let is_plain = keys.all(|key| ["name", "type", "properties"].contains(&key));
        let Some(((_, format, implied), id)) = known.zip(bean.get("name")).filter(|_| is_plain) else {
            return false;
        };
        let implied = implied.map(|(key, value)| (Text::from(key), Node::text(&bean.place, value)));
        let properties = bean.get("properties").and_then(Node::as_map).unwrap_or_default().iter().cloned();
        let options = properties.chain(implied).chain([("id".into(), id.clone())]);
        self.add_data_format(format, &Node::map(&bean.place, options), diagnostics);
        true
    }
}
