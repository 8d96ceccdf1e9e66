//! The data format `yaml`, as SnakeYAML reads and writes it.

mod read;
mod scalar;
mod write;

use super::class::{self, Class};
use crate::convert::Charset;
use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller, text_of, with_body};
use crate::runtime::endpoint::{NoEffect, OptionSource};
use crate::{Exception, Exchange, Message, Problem, options};

const FAILURE: &str = "org.yaml.snakeyaml.error.YAMLException";
const CANNOT_CONSTRUCT: &str = "org.yaml.snakeyaml.constructor.ConstructorException";

options! {
    struct Options {
        class: Option<Class> = class::FIELD,
        is_pretty: bool = Field::flag("prettyFlow", "Gives each item between brackets a line of its own."),
        max_aliases: usize =
            Field::new("maxAliasesForCollections", Kind::Integer, "The most aliases of lists and maps in a document.")
                .default("50"),
        allows_any_tag: bool = Field::flag("allowAnyType", "Reads a map with the tag of a class as a plain map."),
        _loader: NoEffect =
            Field::new("useApplicationContextClassLoader", Kind::Flag, "Has no effect: there are no Java classes."),
    }
}

static SHAPE: Shape =
    Shape::new("yaml", "One YAML 1.1 document, as SnakeYAML reads and writes it.", &[Options::FIELDS]);

pub(super) struct Yaml;

impl DataFormat for Yaml {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Options::read(source)?))
    }
}

impl Marshaller for Options {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let yaml = write::document(&exchange.message.body, self.is_pretty)?;
        Ok(with_body(exchange, Charset::of(exchange).unwrap_or_default().try_encode(&yaml)?))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let text =
            text_of(exchange).map_err(|cause| Exception::new(FAILURE, cause.to_string()).caused_by(cause))?;
        let document = read::document(&text, self)?;
        match self.class.as_ref().and_then(|class| class.mismatch(&document)) {
            Some(wanted) => {
                Err(Exception::new(CANNOT_CONSTRUCT, format!("`unmarshalType` needs {wanted} here")))
            }
            None => Ok(with_body(exchange, document)),
        }
    }
}
