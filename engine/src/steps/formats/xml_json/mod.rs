//! Camel 2's data format `xmljson`, which marshals XML as JSON and unmarshals JSON as XML.
//!
//! The mapping is handwritten because no crate has the conventions of json-lib.

mod to_json;
mod to_xml;

use super::xml::{self, checked_name};
use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller, text_of, with_body};
use crate::runtime::endpoint::{NoEffect, OptionSource};
use crate::{Exception, Exchange, FromText, Message, Problem, Text, Value, convert, one_of, options};

options! {
    struct Options {
        keeps_root: bool = Field::flag("forceTopLevelObject", "Keeps the root element's name, as the JSON's only key."),
        trims: bool = Field::flag("trimSpaces", "Drops white space around the XML's values."),
        skips_white_space: bool =
            Field::flag("skipWhitespace", "Makes an array of children that have one name, even if there is just one."),
        skips_namespaces: bool = Field::flag("skipNamespaces", "Leaves `@xmlns` keys out of the JSON."),
        removes_prefixes: bool = Field::flag("removeNamespacePrefixes", "Leaves prefixes out of the JSON's keys."),
        root_name: Option<Text> = Field::new("rootName", Kind::Text, "The root element, in place of `o` or `arrayName`."),
        array_name: Text = Field::new("arrayName", Kind::Text, "The root element for an array.").default("a"),
        item_name: Text = Field::new("elementName", Kind::Text, "The element for an item of an array.").default("e"),
        expanded: Option<Text> = Field::new(
            "expandableProperties",
            Kind::Texts,
            "The keys whose arrays become repeated elements of that name, separated by spaces.",
        ),
        hints: Hints = Field::new(
            "typeHints",
            Kind::Text,
            "`YES` writes types in the attributes `type` and `class`, and `WITH_PREFIX` in `json_type` and `json_class`.",
        )
        .default("NO"),
        _encoding: Option<Utf8> = Field::new("encoding", Kind::Text, "Only `UTF-8`."),
        _lenient: NoEffect = Field::new("namespaceLenient", Kind::Flag, "Has no effect: a key may always have a prefix."),
    }
}

static SHAPE: Shape = Shape::new(
    "xmljson",
    "Camel 2's mapping. It marshals XML as JSON, and unmarshals JSON as XML.",
    &[Options::FIELDS],
);

#[derive(Clone, Copy, PartialEq)]
enum Hints {
    No,
    Plain,
    Prefixed,
}

impl FromText for Hints {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("NO", Self::No), ("YES", Self::Plain), ("WITH_PREFIX", Self::Prefixed)])
    }
}

impl Hints {
    /// The name of the attribute for `json_class`, `json_type` or `json_null`.
    fn attribute(self, prefixed: &'static str) -> &'static str {
        if self == Self::Plain { prefixed.trim_start_matches("json_") } else { prefixed }
    }
}

#[derive(Clone)]
struct Utf8;

impl FromText for Utf8 {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("UTF-8", Self)])
            .map_err(|it| it.help("write the result in another charset with `convertBodyTo`"))
    }
}

pub(super) struct XmlJson;

impl DataFormat for XmlJson {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        let options = Options::read(source)?;
        for name in options.root_name.iter().chain([&options.array_name, &options.item_name]) {
            checked_name(name).map_err(Problem::invalid)?;
        }
        Ok(Box::new(options))
    }
}

impl Marshaller for Options {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let text = text_of(exchange).map_err(|it| failure(it.to_string()))?;
        let json = self.json_of(xml::parse(&text).map_err(failure)?.root_element())?;
        Ok(with_body(exchange, convert::to_json(&json, false)?))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let json =
            convert::json_in(&exchange.message.body, exchange).map_err(|it| failure(it.to_string()))?;
        if !matches!(json, Value::Map(_) | Value::List(_) | Value::Null) {
            return Err(failure("the JSON is neither an object nor an array".into()));
        }
        Ok(with_body(exchange, self.xml_of(&json).map_err(failure)?))
    }
}

fn failure(reason: String) -> Exception {
    Exception::new("net.sf.json.JSONException", reason)
}
