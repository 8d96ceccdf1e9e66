//! The data format `json`.

use std::sync::Arc;

use super::class::Class;
use super::jackson::{self, Jackson, MISMATCH};
use crate::convert::{Layout, json_in, json_text};
use crate::model::{Field, Kind, Shape};
use crate::runtime::data_format::{DataFormat, Marshaller, with_body};
use crate::runtime::endpoint::OptionSource;
use crate::{Exception, Exchange, FromText, Message, Problem, Value, one_of, options};

const CONTENT_TYPE: &str = "application/json";

options! {
    struct Options {
        library: Library = Field::new("library", Kind::Text, "`Jackson` or `Gson`.").default("Jackson"),
    }
}

static SHAPE: Shape = Shape::new(
    "json",
    "JSON, read and written as Jackson or Gson does. Objects are maps.",
    &[Options::FIELDS, jackson::Options::FIELDS],
)
.lacking(jackson::LACKING);

/// The libraries whose results are imitated.
#[derive(Clone, Copy)]
enum Library {
    Jackson,
    Gson,
}

impl FromText for Library {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("Jackson", Self::Jackson), ("Gson", Self::Gson)]).map_err(|_| {
            Problem::unsupported("JSON library", text)
                .help("use `Jackson`, if its JSON will do for the receiver")
        })
    }
}

pub(super) struct Json;

impl DataFormat for Json {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn marshaller(&self, source: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        let (library, mut settings) = (Options::read(source)?.library, Jackson::read(source)?);
        Ok(match library {
            Library::Jackson => Box::new(AsJackson(settings)),
            Library::Gson => {
                settings.omit_nulls();
                Box::new(AsGson(settings))
            }
        })
    }
}

struct AsJackson(Jackson);

impl Marshaller for AsJackson {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let layout = if self.0.is_pretty { Layout::Spaces } else { Layout::Compact };
        let json = json_text(&self.0.prepared(&exchange.message.body), layout)?;
        Ok(self.0.written(exchange, json, CONTENT_TYPE))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        Ok(with_body(exchange, self.0.fitted(json_in(&exchange.message.body, exchange)?, MISMATCH)?))
    }
}

struct AsGson(Jackson);

impl Marshaller for AsGson {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let layout = if self.0.is_pretty { Layout::Gson } else { Layout::Compact };
        let mut json = json_text(&self.0.prepared(&exchange.message.body), layout)?;
        // These occur only inside strings.
        for unsafe_in_html in ['<', '>', '&', '=', '\'', '\u{2028}', '\u{2029}'] {
            json = json.replace(unsafe_in_html, &format!("\\u{:04x}", u32::from(unsafe_in_html)));
        }
        Ok(self.0.written(exchange, json, CONTENT_TYPE))
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        const MALFORMED: &str = "com.google.gson.JsonSyntaxException";
        let mut document = match json_in(&exchange.message.body, exchange) {
            // There is no content.
            Err(failure) if failure.is_a(MISMATCH) => Value::Null,
            read => {
                read.map_err(|it| Exception::new(MALFORMED, it.message().cloned().unwrap_or_default()))?
            }
        };
        // The fields of a class have types of their own.
        if !self.0.class.as_ref().is_some_and(Class::is_own) {
            make_doubles(&mut document);
        }
        Ok(with_body(exchange, self.0.fitted(document, MALFORMED)?))
    }
}

/// Gson reads every number as a `Double`. One that would lose digits stays as it is.
fn make_doubles(value: &mut Value) {
    match value {
        Value::Int(number) => *value = Value::Double(f64::from(*number)),
        Value::Long(number) if number.unsigned_abs() <= 1 << 53 => *value = Value::Double(*number as f64),
        Value::List(items) => Arc::make_mut(items).iter_mut().for_each(make_doubles),
        Value::Map(entries) => Arc::make_mut(entries).values_mut().for_each(make_doubles),
        _ => {}
    }
}
