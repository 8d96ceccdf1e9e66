//! `xslt:`, `xslt-saxon:` and `xj:`, which transform a message with a stylesheet among the Route's files.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use tokio::sync::Semaphore;

use crate::convert::{Charset, document_text, to_json};
use crate::language::xslt::{Dialect, Direction, Outcome, Stylesheet, Transformation, compile, failure};
use crate::language::{Expression, input};
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, NoEffect, Producer, Scheme};
use crate::{Code, Exception, Exchange, Problem, Text, Value, one_of, options};

/// How many long transformations one endpoint runs at a time. Short ones do not wait for them.
const MAX_THREADS: usize = 4;
const IDENTITY: &str = r#"<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/"><xsl:copy-of select="."/></xsl:template></xsl:stylesheet>"#;

options! {
    struct Options {
        output: Text = Field::new("output", Kind::Text, "The type of the new body: `string`, `bytes` or `DOM`.")
            .default("string"),
        source: Option<Text> = Field::new(
            "source",
            Kind::Text,
            "What to transform in place of the body: `header:NAME`, `property:NAME` or `variable:NAME`.",
        ),
        fails_on_null_body: bool = Field::new(
            "failOnNullBody",
            Kind::Flag,
            "If false, a message with no body is transformed as an empty document.",
        )
        .default("true"),
        timeout: Duration = Field::new("timeout", Kind::Duration, "How long one transformation may take. Camel lacks it.")
            .default("10s"),
        reads_header: bool = Field::flag("allowTemplateFromHeader", "Only `false`: a message is never run as code."),
        _cache: NoEffect = Field::new("contentCache", Kind::Flag, "Has no effect: the stylesheet is compiled at load."),
        _pool: NoEffect =
            Field::new("transformerCacheSize", Kind::Integer, "Has no effect: all messages share the stylesheet."),
        _stax: NoEffect = Field::new("allowStAX", Kind::Flag, "Has no effect: it chooses among Java's parsers."),
    }
}

const DIRECTION: &[Field] =
    &[Field::new("transformDirection", Kind::Text, "`XML2JSON` or `JSON2XML`. It is required.")];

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

static XSLT: Scheme = scheme(
    &["xslt", "xslt-saxon"],
    &Shape::new("xslt:FILE", "Transforms XML with an XSLT 1.0 stylesheet.", &[Options::FIELDS]),
);
static XJ: Scheme = scheme(
    &["xj"],
    &Shape::new(
        "xj:FILE",
        "Turns XML into JSON or back, through an XSLT 1.0 stylesheet, or through none with `xj:identity`.",
        &[DIRECTION, Options::FIELDS],
    ),
);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum XsltComponent {
    Xslt,
    Xj,
}

#[derive(Clone, Copy, PartialEq)]
enum Body {
    Text,
    Bytes,
    Dom,
}

impl Component for XsltComponent {
    fn scheme(&self) -> &'static Scheme {
        if *self == Self::Xj { &XJ } else { &XSLT }
    }

    fn reaches_outside(&self) -> bool {
        false
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (location, options) =
            (endpoint.required_path("the name of a stylesheet")?, Options::read(endpoint)?);
        if options.reads_header {
            let problem = Problem::new(Code::Unsupported, "a stylesheet cannot come from a message");
            return Err(problem
                .help("add it to the Route's `files`, and choose among several with `choice` or `toD`"));
        }
        let body =
            one_of(&options.output, &[("string", Body::Text), ("bytes", Body::Bytes), ("DOM", Body::Dom)])?;
        let reads_json = match self {
            Self::Xslt => None,
            Self::Xj => {
                let missing = || Problem::new(Code::MissingOption, "`xj:` needs `transformDirection`");
                let given = endpoint.optional::<Text>("transformDirection")?.ok_or_else(missing)?;
                Some(one_of(&given, &[("XML2JSON", false), ("JSON2XML", true)])?)
            }
        };
        let direction = match (reads_json, body) {
            (None, Body::Dom) => Direction::XmlToDom,
            (None, _) => Direction::XmlToText,
            (Some(true), Body::Dom) => Direction::JsonToDom,
            (Some(true), _) => Direction::JsonToText,
            (Some(false), Body::Dom) => return Err(Problem::invalid("JSON cannot be a `DOM`")),
            (Some(false), _) => Direction::XmlToJson,
        };
        let (environment, dialect) = (
            endpoint.environment(),
            if endpoint.uri().scheme() == "xslt" { Dialect::Jdk } else { Dialect::Saxon },
        );
        let compiled = match *self == Self::Xj && location.eq_ignore_ascii_case("identity") {
            true => {
                compile("identity", &BTreeMap::from([("identity".into(), Bytes::from(IDENTITY))]), dialect)
            }
            false => compile(location, &environment.files, dialect),
        };
        let stylesheet = match compiled {
            Err(problem) if problem.subject("file").is_some_and(|name| environment.may_hide_file(name)) => {
                None
            }
            compiled => Some(Arc::new(compiled?)),
        };
        let (input, threads) = (input(options.source.as_deref()), Semaphore::new(MAX_THREADS));
        Ok(Arc::new(Transformer { stylesheet, input, direction, body, options, threads }))
    }
}

struct Transformer {
    /// Absent in a check that cannot see all of its files.
    stylesheet: Option<Arc<Stylesheet>>,
    input: Expression,
    direction: Direction,
    body: Body,
    options: Options,
    threads: Semaphore,
}

/// A variable outranks a header, and a header a property. Unlike elsewhere, the case of a header's name counts.
fn parameter(name: &str, exchange: &Exchange) -> Value {
    let headers = &exchange.message.headers;
    let header = || headers.get(name).filter(|_| headers.iter().any(|(known, _)| known == name));
    let is_set = |value: &&Value| !matches!(value, Value::Null);
    let value = exchange.variables.get(name).filter(is_set).or_else(|| header().filter(is_set));
    value.cloned().or_else(|| exchange.property(name)).unwrap_or_default()
}

impl Transformer {
    fn document(&self, exchange: &Exchange) -> Result<Option<Text>, Exception> {
        let reads_json = matches!(self.direction, Direction::JsonToText | Direction::JsonToDom);
        let unfit = |reason| Exception::new("org.apache.camel.ExpectedBodyTypeException", reason);
        let text: Text = match self.input.evaluate(exchange)? {
            Value::Null if self.options.fails_on_null_body => {
                return Err(unfit("The message has no body to transform"));
            }
            Value::Null => return Ok(None),
            Value::Bytes(bytes) => document_text(&bytes, Charset::of(exchange))
                .map_err(|cause| failure(format!("the input cannot be read: {cause}")).caused_by(cause))?
                .into(),
            value @ (Value::Map(_) | Value::List(_) | Value::Json(_) | Value::Lazy(_)) if reads_json => {
                String::from_utf8_lossy(&to_json(&value, false)?).into()
            }
            value @ (Value::Text(_) | Value::Nodes(_)) => value.to_text().unwrap_or_default(),
            _ => return Err(unfit("The body is neither text nor bytes")),
        };
        Ok(Some(if let Some(rest) = text.strip_prefix('\u{feff}') { rest.into() } else { text }))
    }

    async fn transform(&self, exchange: &mut Exchange) -> Result<(), Exception> {
        let stylesheet = self.stylesheet.as_ref().ok_or_else(|| failure("the stylesheet was not loaded"))?;
        let transformation = Transformation {
            stylesheet: stylesheet.clone(),
            input: self.document(exchange)?,
            parameters: stylesheet.parameters(|name| parameter(name, exchange)),
            direction: self.direction,
            timeout: self.options.timeout,
        };
        let Outcome { result, message } = match transformation.run_briefly() {
            Some(outcome) => outcome,
            None => {
                let _permit = self.threads.acquire().await;
                transformation.run().await
            }
        };
        if let Some(message) = message {
            exchange.set_property("CamelXsltWarning", Value::Exception(failure(message)));
        }
        let text = result
            .inspect_err(|error| exchange.set_property("CamelXsltError", Value::Exception(error.clone())))?;
        exchange.message.body = match self.body {
            Body::Bytes if self.direction == Direction::XmlToJson => Value::Bytes(text.into()),
            Body::Bytes => Value::Bytes(stylesheet.charset().encode(&text)),
            Body::Text | Body::Dom => text.into(),
        };
        Ok(())
    }
}

impl Producer for Transformer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(self.transform(exchange))
    }
}
