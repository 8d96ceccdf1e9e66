//! `log:`, which writes chosen parts of the exchange as one line.

use std::sync::Arc;

use super::throughput::{self, GroupOptions};
use crate::base::logging::{Level, clipped, listed};
use crate::base::mask::mask_named_values;
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, NoEffect, Producer, Scheme};
use crate::{Exception, Exchange, FromText, Problem, Text, Value, convert, one_of, options};

options! {
    struct Options {
        level: Level = Field::new("level", Kind::Text, "`TRACE`, `DEBUG`, `INFO`, `WARN`, `ERROR` or `OFF`.").default("INFO"),
        plain: bool = Field::flag("plain", "Logs the body alone."),
        all: bool = Field::flag("showAll", "Switches on every `show` option."),
        exchange_id: bool = Field::flag("showExchangeId", "Shows the exchange's id."),
        route_id: bool = Field::flag("showRouteId", "Shows the route's id."),
        pattern: bool = Field::flag("showExchangePattern", "Shows `InOnly` or `InOut`."),
        properties: bool = Field::flag("showProperties", "Shows the exchange's properties.").aliases(&["showAllProperties"]),
        variables: bool = Field::flag("showVariables", "Shows the variables."),
        headers: bool = Field::flag("showHeaders", "Shows the headers."),
        body_type: bool = Field::new("showBodyType", Kind::Flag, "Shows the body's Java type.").default("true"),
        body: bool = Field::new("showBody", Kind::Flag, "Shows the body.").default("true"),
        exception: bool = Field::flag("showException", "Shows the current exception."),
        caught_exception: bool = Field::flag("showCaughtException", "Shows the exception that a handler or `doCatch` took."),
        causes: bool = Field::flag("showStackTrace", "Shows the causes of an exception that is shown."),
        multiline: bool = Field::flag("multiline", "Puts a line break before each part."),
        joins_body_lines: bool = Field::new("skipBodyLineSeparator", Kind::Flag, "Leaves out the body's line breaks.").default("true"),
        max_chars: usize = Field::new("maxChars", Kind::Integer, "The most characters of each part; 0 means no limit.").default("10000"),
        style: Style = Field::new("style", Kind::Text, "`Default`; `Tab` puts a tab before each part, and `Fixed` also pads its label.")
            .default("Default"),
        masks: bool = Field::flag("logMask", "Masks the value after a name like `password`, in `name=value`, JSON and XML."),
        _streams: NoEffect = Field::new("showStreams", Kind::Flag, NO_STREAMS),
        _cached_streams: NoEffect = Field::new("showCachedStreams", Kind::Flag, NO_STREAMS),
        _files: NoEffect = Field::new("showFiles", Kind::Flag, NO_STREAMS),
        _future: NoEffect = Field::new("showFuture", Kind::Flag, NO_STREAMS),
        _out: NoEffect = Field::new("showOut", Kind::Flag, "Has no effect: there is one message, and no OUT message beside it."),
        _marker: NoEffect = Field::new("marker", Kind::Text, "Has no effect: markers belong to Java's logging."),
        _location: NoEffect = Field::new("sourceLocationLoggerName", Kind::Flag, "Has no effect: each line names its route."),
    }
}

const NO_STREAMS: &str =
    "Has no effect: a body is always in memory, and `showBody` decides whether it is shown.";

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Default,
    Tab,
    Fixed,
}

impl FromText for Style {
    fn from_text(text: &str) -> Result<Self, Problem> {
        one_of(text, &[("Default", Self::Default), ("Tab", Self::Tab), ("Fixed", Self::Fixed)])
    }
}

static SCHEME: Scheme = Scheme {
    names: &["log"],
    path_options: &["loggerName"],
    producer: Some(
        &Shape::new(
            "log:NAME",
            "Logs the exchange. Headers with names like `Authorization` are masked.",
            &[Options::FIELDS, GroupOptions::FIELDS],
        )
        .lacking("exchangeFormatter showRouteGroup"),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

type Show = fn(&Line, &Exchange) -> Option<String>;

impl Options {
    /// The label and the text of each part that is asked for.
    fn parts(&self) -> Vec<(&'static str, Show)> {
        let parts: [(bool, &str, Show); 10] = [
            (self.exchange_id, "Id", |_, it| Some(it.id().into())),
            (self.route_id, "RouteId", |_, it| it.route_id().map(Text::to_string)),
            (self.pattern, "ExchangePattern", |_, it| Some(format!("{:?}", it.pattern))),
            (self.properties, "Properties", |_, it| Some(listed(&it.properties()))),
            (self.variables, "Variables", |_, it| Some(listed(&it.variables))),
            (self.headers, "Headers", |_, it| Some(listed(&it.message.headers))),
            (self.body_type, "BodyType", |_, it| Some(type_of(&it.message.body).into())),
            (self.body, "Body", |line, it| Some(line.body(it))),
            (self.exception, "Exception", |line, it| it.exception.as_ref().map(|it| line.exception(it))),
            (self.caught_exception, "CaughtException", |line, it| {
                it.trail.caught.as_ref().map(|it| line.exception(it))
            }),
        ];
        parts
            .into_iter()
            .filter(|(is_shown, ..)| *is_shown || self.all)
            .map(|(_, label, show)| (label, show))
            .collect()
    }
}

pub(super) struct Log;

impl Component for Log {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn producer(&self, endpoint: &Endpoint<'_>) -> Result<Arc<dyn Producer>, Problem> {
        let (options, name) = (Options::read(endpoint)?, endpoint.required_path("a name")?);
        if let Some(counter) = throughput::producer(endpoint, name, options.level)? {
            return Ok(counter);
        }
        Ok(Arc::new(Line { name: name.clone(), parts: (!options.plain).then(|| options.parts()), options }))
    }
}

struct Line {
    name: Text,
    /// `None` under `plain`, which logs only the body.
    parts: Option<Vec<(&'static str, Show)>>,
    options: Options,
}

impl Line {
    fn text(&self, exchange: &Exchange) -> String {
        let Some(parts) = &self.parts else { return self.shown(self.body(exchange)) };
        let Options { multiline, style, .. } = self.options;
        let shown = parts.iter().filter_map(|(label, show)| {
            let (start, text) = (if multiline { "\n" } else { "" }, self.shown(show(self, exchange)?));
            Some(match style {
                Style::Default if multiline => format!("{start}  {label}: {text}"),
                Style::Default => format!("{label}: {text}"),
                Style::Tab => format!("{start}\t{label}: {text}"),
                Style::Fixed => format!("{start}\t{label:<20}{text}"),
            })
        });
        let joint = if multiline || style != Style::Default { "" } else { ", " };
        format!("Exchange[{}]", Vec::from_iter(shown).join(joint))
    }

    fn shown(&self, part: String) -> String {
        let part = if self.options.masks { mask_named_values(&part) } else { part };
        if self.options.max_chars == 0 { part } else { clipped(&part, self.options.max_chars) }
    }

    fn body(&self, exchange: &Exchange) -> String {
        match convert::body_text(exchange) {
            Some(body) if self.options.joins_body_lines => body.replace(['\r', '\n'], ""),
            Some(body) => body.into(),
            None => "[Body is null]".into(),
        }
    }

    fn exception(&self, exception: &Exception) -> String {
        if self.options.causes || self.options.all { exception.trace() } else { exception.to_string() }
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
        if self.options.level.is_enabled() {
            self.options.level.log(
                exchange.route_id().map(Text::as_str),
                Some(&self.name),
                &self.text(exchange),
            );
        }
        Box::pin(std::future::ready(Ok(())))
    }
}
