//! `validator:`, `rnc:` and `json-validator:`, which fail a message that does not fit a schema.
//!
//! They differ only in their [`Language`]. A schema and all that it refers to come from the Route's
//! files, and are compiled at load.

mod json;
mod rnc;
pub(crate) mod xsd;

use std::fmt::Write as _;
use std::sync::Arc;

use sarban_engine::convert::{Charset, document_text, to_json};
use sarban_engine::endpoint::{BoxFuture, Component, Endpoint, Producer, Scheme};
use sarban_engine::model::{Field, Kind, Shape};
use sarban_engine::syntax::MAX_BYTES;
use sarban_engine::{Exception, Exchange, Problem, Text, Value, options};

use crate::route_files::{RouteFile, RouteFiles};

/// The most validation errors that an exception lists, and the most characters of each.
const MAX_FAULTS: usize = 20;
const MAX_CHARACTERS: usize = 300;
/// The deepest nesting in a document. The parsers for XSD and JSON Schema have the same limit built in.
const MAX_DEPTH: usize = 128;
/// A larger document is validated on a blocking thread, so that it does not hold up other messages.
const MAX_INLINE_BYTES: usize = 64 << 10;

options! {
    struct ValidatorOptions {
        header_name: Option<Text> =
            Field::new("headerName", Kind::Text, "The header to validate, in place of the body."),
        fail_on_null_body: bool =
            Field::new("failOnNullBody", Kind::Flag, "Whether a message with no body fails.").default("true"),
        fail_on_null_header: bool =
            Field::new("failOnNullHeader", Kind::Flag, "Whether one without that header fails.").default("true"),
    }
}

const OPTIONS: &[&[Field]] = &[ValidatorOptions::FIELDS];
const LACKING: &str = "allowContextMapAll contentCache disabledDeserializationFeatures enabledDeserializationFeatures \
    errorHandler lazyStartProducer objectMapper resourceResolver resourceResolverFactory schemaFactory schemaLanguage \
    uriSchemaLoader useSharedSchema";

const fn scheme(names: &'static [&'static str], shape: &'static Shape) -> Scheme {
    Scheme {
        names,
        path_options: &["resourceUri"],
        producer: Some(shape),
        consumer: None,
        lenient: false,
        listens: false,
    }
}

pub(crate) const XSD: Language = Language {
    scheme: &scheme(
        &["validator", "validation"],
        &Shape::new("validator:FILE", "Fails a message that does not fit an XML Schema 1.0.", OPTIONS)
            .lacking(LACKING),
    ),
    compile: xsd::compile,
    exceptions: XML_EXCEPTIONS,
};

pub(crate) const RNC: Language = Language {
    scheme: &scheme(
        &["rnc"],
        &Shape::new(
            "rnc:FILE",
            "Fails a message that does not fit a RELAX NG schema in compact syntax.",
            OPTIONS,
        )
        .lacking(LACKING),
    ),
    compile: rnc::compile,
    exceptions: XML_EXCEPTIONS,
};

pub(crate) const JSON: Language = Language {
    scheme: &scheme(
        &["json-validator"],
        &Shape::new("json-validator:FILE", "Fails a message that does not fit a JSON Schema.", OPTIONS)
            .lacking(LACKING),
    ),
    compile: json::compile,
    exceptions: Exceptions {
        invalid: "org.apache.camel.component.jsonvalidator.JsonValidationException",
        no_body: "org.apache.camel.component.jsonvalidator.NoJsonBodyValidationException",
        no_header: "org.apache.camel.component.jsonvalidator.NoJsonHeaderValidationException",
    },
};

const XML_EXCEPTIONS: Exceptions = Exceptions {
    invalid: "org.apache.camel.support.processor.validation.SchemaValidationException",
    no_body: "org.apache.camel.support.processor.validation.NoXmlBodyValidationException",
    no_header: "org.apache.camel.support.processor.validation.NoXmlHeaderValidationException",
};

/// A compiled schema: a function from a document to its validation errors, each with its location. It may
/// stop after [`MAX_FAULTS`] + 1 errors.
pub(crate) type Schema = Arc<dyn Fn(&str) -> Vec<String> + Send + Sync>;

pub(crate) struct Language {
    scheme: &'static Scheme,
    compile: fn(RouteFile, &RouteFiles) -> Result<Schema, Problem>,
    exceptions: Exceptions,
}

#[derive(Clone, Copy)]
struct Exceptions {
    invalid: &'static str,
    no_body: &'static str,
    no_header: &'static str,
}

impl Component for Language {
    fn scheme(&self) -> &'static Scheme {
        self.scheme
    }

    fn reaches_outside(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let location = endpoint.required_path("the name of a schema")?;
        let ValidatorOptions { header_name: header, fail_on_null_body, fail_on_null_header } =
            ValidatorOptions::read(endpoint)?;
        let schema = match RouteFiles::if_visible(location, endpoint) {
            Some(files) => (self.compile)(files.read(location)?, &files)?,
            None => Arc::new(|_: &str| vec!["the schema was not loaded".into()]),
        };
        let needs_document = if header.is_some() { fail_on_null_header } else { fail_on_null_body };
        Ok(Arc::new(Validator {
            location: location.clone(),
            schema,
            header,
            needs_document,
            exceptions: self.exceptions,
        }))
    }
}

struct Validator {
    location: Text,
    schema: Schema,
    header: Option<Text>,
    needs_document: bool,
    exceptions: Exceptions,
}

impl Validator {
    async fn validate(&self, exchange: &Exchange) -> Result<(), Exception> {
        let value = match &self.header {
            Some(header) => exchange.message.headers.get(header).unwrap_or(&Value::Null),
            None => &exchange.message.body,
        };
        let document: Text = match (value, &self.header, Charset::of(exchange)) {
            (Value::Null, ..) if !self.needs_document => return Ok(()),
            (Value::Null, None, _) => {
                return Err(Exception::new(self.exceptions.no_body, "The message has no body to validate"));
            }
            (Value::Null, Some(header), _) => {
                return Err(Exception::new(
                    self.exceptions.no_header,
                    format!("The message has no header {header} to validate"),
                ));
            }
            (Value::Bytes(bytes), _, charset) => {
                document_text(bytes, charset).map_err(|failure| self.invalid(&[failure.to_string()]))?.into()
            }
            (Value::Map(_) | Value::List(_), ..) => String::from_utf8_lossy(&to_json(value, false)?).into(),
            (other, ..) => other.to_text().unwrap_or_default(),
        };
        if document.len() > MAX_BYTES {
            return Err(self.invalid(&[format!("the document is over the limit of {} MiB", MAX_BYTES >> 20)]));
        }
        let (is_short, schema) = (document.len() <= MAX_INLINE_BYTES, self.schema.clone());
        let check = move || schema(document.trim_start_matches('\u{feff}'));
        let faults = match is_short {
            true => check(),
            false => tokio::task::spawn_blocking(check).await.unwrap_or_else(|error| vec![error.to_string()]),
        };
        if faults.is_empty() { Ok(()) } else { Err(self.invalid(&faults)) }
    }

    fn invalid(&self, faults: &[String]) -> Exception {
        let listed = faults.iter().take(MAX_FAULTS).map(|fault| format!("{fault:.MAX_CHARACTERS$}"));
        let listed = Vec::from_iter(listed);
        let mut message = format!("Validation failed for: {}", self.location);
        for fault in
            listed.iter().map(String::as_str).chain((faults.len() > MAX_FAULTS).then_some("and more"))
        {
            let _ = write!(message, "\n{fault}");
        }
        Exception::new(self.exceptions.invalid, message)
            .with_detail("errors", Vec::from_iter(listed.into_iter().map(Value::from)))
    }
}

impl Producer for Validator {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.validate(exchange))
    }
}
