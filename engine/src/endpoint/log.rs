//! `log:`, which writes chosen parts of the exchange as one line.

use std::sync::Arc;

use super::{BoxFuture, Component, Endpoint, Producer, Scheme};
use crate::logging::{Level, clipped, listed};
use crate::model::{Field, Kind, Shape};
use crate::{Exception, Exchange, Problem, Text, Value, convert};

static SCHEME: Scheme = Scheme {
    names: &["log"],
    path_options: &["loggerName"],
    producer: Some(
        &Shape::new(
            "log:NAME",
            "Logs the exchange. Headers with names like `Authorization` are masked.",
            &[&[
                Field::new("level", Kind::Text, "`TRACE`, `DEBUG`, `INFO`, `WARN`, `ERROR` or `OFF`.").default("INFO"),
                Field::flag("plain", "Logs the body alone."),
                Field::flag("showAll", "Switches on every `show` option."),
                Field::flag("showExchangeId", "Shows the exchange's id."),
                Field::flag("showRouteId", "Shows the route's id."),
                Field::flag("showExchangePattern", "Shows `InOnly` or `InOut`."),
                Field::flag("showProperties", "Shows the exchange's properties.").aliases(&["showAllProperties"]),
                Field::flag("showVariables", "Shows the variables."),
                Field::flag("showHeaders", "Shows the headers."),
                Field::new("showBodyType", Kind::Flag, "Shows the body's Java type.").default("true"),
                Field::new("showBody", Kind::Flag, "Shows the body.").default("true"),
                Field::flag("showException", "Shows the present exception."),
                Field::flag("showCaughtException", "Shows the exception that a handler or `doCatch` took."),
                Field::flag("showStackTrace", "Shows the causes of an exception that is shown."),
                Field::flag("multiline", "Puts a line break before each part."),
                Field::new("skipBodyLineSeparator", Kind::Flag, "Leaves out the body's line breaks.").default("true"),
                Field::new("maxChars", Kind::Integer, "The most characters of each part.").default("10000"),
            ]],
        )
        .lacking(
            "groupSize groupInterval groupDelay groupActiveOnly logMask marker style exchangeFormatter showFiles \
             showFuture showStreams showCachedStreams showRouteGroup sourceLocationLoggerName",
        ),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

type Show = fn(&Line, &Exchange) -> Option<String>;

/// The option that asks for each part, its label, and its text.
const PARTS: &[(&str, &str, Show)] = &[
    ("showExchangeId", "Id", |_, it| Some(it.id().into())),
    ("showRouteId", "RouteId", |_, it| it.route_id().map(Text::to_string)),
    ("showExchangePattern", "ExchangePattern", |_, it| Some(format!("{:?}", it.pattern))),
    ("showProperties", "Properties", |_, it| Some(listed(&it.properties()))),
    ("showVariables", "Variables", |_, it| Some(listed(&it.variables))),
    ("showHeaders", "Headers", |_, it| Some(listed(&it.message.headers))),
    ("showBodyType", "BodyType", |_, it| Some(type_of(&it.message.body).into())),
    ("showBody", "Body", |line, it| Some(line.body(it))),
    ("showException", "Exception", |line, it| it.exception.as_ref().map(|it| line.exception(it))),
    ("showCaughtException", "CaughtException", |line, it| {
        it.trail.caught.as_ref().map(|it| line.exception(it))
    }),
];

pub(super) struct Log;

impl Component for Log {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let all: bool = endpoint.get("showAll")?;
        let mut parts = Vec::new();
        for (option, label, show) in PARTS {
            parts.extend((endpoint.get::<bool>(option)? || all).then_some((*label, *show)));
        }
        Ok(Arc::new(Line {
            name: endpoint.required_path("a name")?.clone(),
            level: endpoint.get("level")?,
            parts: (!endpoint.get::<bool>("plain")?).then_some(parts),
            multiline: endpoint.get("multiline")?,
            causes: endpoint.get::<bool>("showStackTrace")? || all,
            joins_body_lines: endpoint.get("skipBodyLineSeparator")?,
            most: endpoint.get("maxChars")?,
        }))
    }
}

struct Line {
    name: Text,
    level: Level,
    /// Absent for the body alone.
    parts: Option<Vec<(&'static str, Show)>>,
    multiline: bool,
    causes: bool,
    joins_body_lines: bool,
    most: usize,
}

impl Line {
    fn text(&self, exchange: &Exchange) -> String {
        let Some(parts) = &self.parts else { return clipped(&self.body(exchange), self.most) };
        let shown = parts.iter().filter_map(|(label, show)| {
            let start = if self.multiline { "\n  " } else { "" };
            Some(format!("{start}{label}: {}", clipped(&show(self, exchange)?, self.most)))
        });
        format!("Exchange[{}]", Vec::from_iter(shown).join(if self.multiline { "" } else { ", " }))
    }

    fn body(&self, exchange: &Exchange) -> String {
        match convert::body_text(exchange) {
            Some(body) if self.joins_body_lines => body.replace(['\r', '\n'], ""),
            Some(body) => body.into(),
            None => "[Body is null]".into(),
        }
    }

    fn exception(&self, exception: &Exception) -> String {
        if self.causes { exception.trace() } else { exception.to_string() }
    }
}

fn type_of(body: &Value) -> &str {
    match body {
        Value::Null => "null",
        Value::Bool(_) => "Boolean",
        Value::Int(_) => "Integer",
        Value::Long(_) => "Long",
        Value::Double(_) => "Double",
        Value::Bytes(_) => "byte[]",
        Value::List(_) => "java.util.ArrayList",
        Value::Map(_) => "java.util.LinkedHashMap",
        Value::Exception(exception) => exception.kind().name(),
        _ => "String",
    }
}

impl Producer for Line {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        if self.level.is_enabled() {
            self.level.log(exchange.route_id().map(Text::as_str), Some(&self.name), &self.text(exchange));
        }
        Box::pin(std::future::ready(Ok(())))
    }
}
