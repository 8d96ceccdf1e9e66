//! `stream:out` and `stream:err`, which print the body. `stdin` has the consumer.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;

use crate::convert::{self, Charset};
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Component, Consumer, Endpoint, Producer, Scheme};
use crate::{Exception, Exchange, Problem, Value, options};

options! {
    struct Options {
        ends_line: bool = Field::new("appendNewLine", Kind::Flag, "Writes a line break after the body.").default("true"),
        encoding: Option<Charset> = Field::new("encoding", Kind::Text, "The charset of a body of text. If absent, UTF-8."),
        delay: Duration = Field::new("delay", Kind::Duration, "The wait before each write.").default("0"),
    }
}

static SCHEME: Scheme = Scheme {
    names: &["stream"],
    path_options: &["kind"],
    producer: Some(
        &Shape::new(
            "stream:out",
            "Writes the body to standard output, or as `stream:err` to standard error. Nothing in it is masked.",
            &[Options::FIELDS],
        )
        .lacking("fileName autoCloseCount closeOnDone readTimeout"),
    ),
    consumer: Some(&super::stdin::SHAPE),
    lenient: false,
    listens: false,
};

pub(super) struct Stream;

impl Component for Stream {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn consumer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Consumer>, Problem> {
        super::stdin::consumer(endpoint)
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let write: Writer = match endpoint.required_path("`out` or `err`")?.as_str() {
            "out" => |bytes| write_whole(io::stdout().lock(), bytes),
            "err" => |bytes| write_whole(io::stderr().lock(), bytes),
            kind @ ("file" | "header" | "url") => {
                return Err(Problem::unsupported("stream", kind).help("use `file:` or `http:`"));
            }
            other => return Err(Problem::unknown("stream", other, ["out", "err"])),
        };
        Ok(Arc::new(Printer { write, options: Options::read(endpoint)? }))
    }
}

type Writer = fn(&[u8]) -> io::Result<()>;

pub(super) fn write_whole(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes)?;
    stream.flush()
}

struct Printer {
    write: Writer,
    options: Options,
}

impl Producer for Printer {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            if !self.options.delay.is_zero() {
                tokio::time::sleep(self.options.delay).await;
            }
            let end = if self.options.ends_line { "\n" } else { "" };
            let bytes = match &exchange.message.body {
                Value::Null => return Ok(()),
                Value::Bytes(bytes) => [&bytes[..], end.as_bytes()].concat(),
                _ => {
                    let text = convert::body_text(exchange).unwrap_or_default();
                    self.options.encoding.unwrap_or_default().encode(&format!("{text}{end}")).to_vec()
                }
            };
            // A full pipe blocks the writer, which must not hold up other messages.
            let write = self.write;
            let written = tokio::task::spawn_blocking(move || write(&bytes)).await;
            written
                .map_err(|_| Exception::defect())?
                .map_err(|error| Exception::new("java.io.IOException", error.to_string()))
        })
    }
}
