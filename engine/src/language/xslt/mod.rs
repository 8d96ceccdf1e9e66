//! XSLT 1.0 on the engine's XPath, with the results of the JDK's processor. No crate runs all of it correctly.
//!
//! [`compile`] turns the Route's files into a [`Stylesheet`] at load. For each message, `read` makes a `document`,
//! `run` builds the result as another, and `output` writes that as text. `json` takes the place of either end for `xj:`.

mod builder;
mod collation;
mod compile;
mod decimal_format;
mod document;
mod java_order;
mod json;
mod limits;
mod output;
mod read;
mod run;
mod stylesheet;

use std::sync::Arc;
use std::time::Duration;

use builder::Builder;
pub(crate) use compile::compile;
use limits::{Cancellation, Limits, MAX_MEMORY, on_large_stack};
pub(crate) use stylesheet::Stylesheet;

use crate::convert::Charset;
use crate::{Exception, Text, Value};

/// A larger input goes straight to a thread of its own.
const MAX_INLINE_BYTES: usize = 64 << 10;

/// Which of Camel's processors to follow where they differ on a stylesheet of version 1.0.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Dialect {
    #[default]
    Jdk,
    Saxon,
}

/// What the message and the result are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    XmlToText,
    /// The result is plain XML, whatever `xsl:output` says.
    XmlToDom,
    XmlToJson,
    JsonToText,
    JsonToDom,
}

/// One message's transformation. It has no effect but its outcome, so it can be started again.
pub(crate) struct Transformation {
    pub stylesheet: Arc<Stylesheet>,
    /// `None` stands for an empty document.
    pub input: Option<Text>,
    /// From [`Stylesheet::parameters`].
    pub parameters: Vec<Value>,
    pub direction: Direction,
    pub timeout: Duration,
}

pub(crate) struct Outcome {
    pub result: Result<String, Exception>,
    /// The last `xsl:message`.
    pub message: Option<String>,
}

pub(crate) fn failure(message: impl Into<Text>) -> Exception {
    Exception::new("javax.xml.transform.TransformerException", message)
}

impl Stylesheet {
    /// The values of the stylesheet's parameters. `look_up` gives null for one that is not set.
    pub fn parameters(&self, look_up: impl Fn(&str) -> Value) -> Vec<Value> {
        Vec::from_iter(
            self.globals.iter().map(|it| it.parameter.as_deref().map(&look_up).unwrap_or_default()),
        )
    }

    pub fn charset(&self) -> Charset {
        self.output.charset
    }
}

impl Transformation {
    /// Most transformations are short, and cost least on the caller's thread. This gives up, and returns `None`, as
    /// soon as one would hold up that thread or come near the end of its stack.
    pub fn run_briefly(&self) -> Option<Outcome> {
        // Entities can nest elements deeper than any part of the text does.
        if self.input.as_ref().is_some_and(|text| text.len() > MAX_INLINE_BYTES || text.contains("<!ENTITY"))
        {
            return None;
        }
        let limits = Limits::brief();
        let outcome = self.run_within(&limits);
        (!limits.has_given_up()).then_some(outcome)
    }

    /// Runs on a thread of its own, which stops if the future is dropped.
    pub async fn run(self) -> Outcome {
        let cancellation = Cancellation::default();
        let flag = cancellation.flag();
        let work = move || on_large_stack(|| self.run_within(&Limits::full(self.timeout, flag)));
        let outcome = tokio::task::spawn_blocking(work).await.unwrap_or_else(|error| Err(error.to_string()));
        outcome.unwrap_or_else(|reason| Outcome { result: Err(failure(reason)), message: None })
    }

    fn run_within(&self, limits: &Limits) -> Outcome {
        let (stylesheet, mut message) = (&*self.stylesheet, None);
        let source = match (&self.input, self.direction) {
            (None, _) => Ok(Builder::new(0).finish()),
            (Some(text), Direction::JsonToText | Direction::JsonToDom) => json::read(text),
            (Some(text), _) => read::read(text, 0, |element| stylesheet.strips(element)).map_err(|reason| {
                failure(format!("the input is not XML: {reason}"))
                    .caused_by(Exception::new("org.xml.sax.SAXParseException", reason))
            }),
        };
        let result =
            source.and_then(|source| run::run(stylesheet, &source, &self.parameters, limits, &mut message));
        let result = result.and_then(|result| match self.direction {
            Direction::XmlToText | Direction::JsonToText => output::write(&result, &stylesheet.output),
            Direction::XmlToDom | Direction::JsonToDom => output::write_plain(&result),
            Direction::XmlToJson => json::write(&result),
        });
        Outcome { result, message }
    }
}
