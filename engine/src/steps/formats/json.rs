//! The data format `json`.

use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller};
use crate::runtime::endpoint::{NoEffect, OptionSource};
use crate::{Exception, Exchange, FromText, Message, Problem, Value, convert, options};

options! {
    struct Options {
        is_pretty: bool = Field::flag("prettyPrint", "Writes with line breaks and indentation."),
        sets_content_type: bool =
            Field::new("contentTypeHeader", Kind::Flag, "Sets `Content-Type` after writing.").default("true"),
        _library: Option<Jackson> = Field::new("library", Kind::Text, "Only `Jackson`."),
        class: Option<PlainClass> =
            Field::new("unmarshalType", Kind::Text, "Only a `java.util` map or list, `java.lang.Object`, or Jackson's `JsonNode`.").aliases(&["unmarshalTypeName"]),
        needs_list: bool = Field::flag("useList", "Reading fails unless the document is an array."),
        _id: NoEffect = Field::new("id", Kind::Text, "Only documents the route."),
    }
}

static SHAPE: Shape =
    Shape::new("json", "JSON, read and written as Jackson does. Objects are maps.", &[Options::FIELDS]).lacking(
        "include jsonView objectMapper useDefaultObjectMapper allowJmsType collectionType moduleClassNames \
         moduleRefs enableFeatures disableFeatures allowUnmarshallType timezone namingStrategy dateFormatPattern",
    );

/// The only library whose output is imitated.
struct Jackson;

impl FromText for Jackson {
    fn from_text(text: &str) -> Result<Self, Problem> {
        text.eq_ignore_ascii_case("Jackson")
            .then_some(Self)
            .ok_or_else(|| Problem::unsupported("JSON library", text))
    }
}

/// A class that Jackson reads into maps and lists, as this format always does.
struct PlainClass {
    /// Whether it is a `JsonNode`, whose text is JSON.
    is_node: bool,
}

impl FromText for PlainClass {
    fn from_text(class: &str) -> Result<Self, Problem> {
        let is_node = class == "com.fasterxml.jackson.databind.JsonNode";
        if is_node || class.starts_with("java.util.") || class == "java.lang.Object" {
            return Ok(Self { is_node });
        }
        let problem = Problem::invalid(format!("the Java class `{class}` cannot be made here"));
        Err(problem.help("leave it out, and read the map with `${body[name]}`"))
    }
}

pub(crate) struct Json;

impl DataFormat for Json {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, options: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Options::read(options)?))
    }
}

impl Marshaller for Options {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let body = convert::to_json(&exchange.message.body, self.is_pretty)?.into();
        let mut headers = exchange.message.headers.clone();
        if self.sets_content_type {
            headers.set("Content-Type", "application/json");
        }
        Ok(Message { body, headers })
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let body = convert::json_in(&exchange.message.body, exchange)?;
        if self.needs_list && !matches!(body, Value::List(_) | Value::Null) {
            let mismatch = "com.fasterxml.jackson.databind.exc.MismatchedInputException";
            return Err(Exception::new(mismatch, "`useList` needs a JSON array"));
        }
        let body =
            if self.class.as_ref().is_some_and(|class| class.is_node) { body.into_json() } else { body };
        Ok(Message { body, headers: exchange.message.headers.clone() })
    }
}
