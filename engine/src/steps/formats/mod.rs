//! The data formats that are part of every engine.

mod base64;
mod class;
mod jackson;
pub(crate) mod jackson_xml;
mod json;
mod xml;
mod xml_json;
mod yaml;

use crate::runtime::endpoint::Components;

pub(super) fn add_to(components: &mut Components) {
    components.add_data_format(json::Json);
    components.add_data_format(base64::Base64);
    components.add_data_format(jackson_xml::JacksonXml);
    components.add_data_format(xml_json::XmlJson);
    components.add_data_format(yaml::Yaml);
}
