//! `language:`, which sets the body from an expression in its URI or in a file.

use std::sync::Arc;

use percent_encoding::percent_decode_str;

use crate::language::{Expression, LACKING, LANGUAGES, Language};
use crate::model::{Field, Kind, Shape, is_listed};
use crate::runtime::endpoint::{BoxFuture, Component, Endpoint, NoEffect, Producer, Scheme};
use crate::steps::beans::Beans;
use crate::{Code, Environment, Exception, Exchange, Problem, Text, Value, options};

pub(crate) const NAME: &str = "language";

options! {
    struct Options {
        script: Option<Text> = Field::new(
            "script",
            Kind::Text,
            "The expression, or `resource:classpath:FILE`, if the path has only the language.",
        )
        .aliases(&["resourceUri"]),
        transforms: bool = Field::new("transform", Kind::Flag, "If false, the value is dropped.").default("true"),
        result_type: Option<crate::convert::JavaType> =
            Field::new("resultType", Kind::Text, "The type that the value is converted to."),
        reads_header: bool = Field::flag("allowTemplateFromHeader", "Only `false`: a message is never run as code."),
        _cache: NoEffect = Field::new("contentCache", Kind::Flag, "Has no effect: the expression is compiled at load.")
            .aliases(&["cacheScript"]),
    }
}

static SCHEME: Scheme = Scheme {
    names: &[NAME],
    path_options: &["languageName"],
    producer: Some(
        &Shape::new(
            "language:LANGUAGE:EXPRESSION",
            "Sets the body to the value of an expression, or of the one in the file `resource:classpath:FILE`.",
            &[Options::FIELDS],
        )
        .lacking("binary allowContextMapAll"),
    ),
    consumer: None,
    lenient: false,
    listens: false,
};

/// Describes the scheme. The engine makes the producers itself, since an expression may call a bean.
pub(super) struct LanguageComponent;

impl Component for LanguageComponent {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }

    fn reaches_outside(&self) -> bool {
        false
    }
}

pub(crate) fn producer(endpoint: &Endpoint<'_>, beans: &Beans) -> Result<Arc<dyn Producer>, Problem> {
    let (options, environment) = (Options::read(endpoint)?, endpoint.environment());
    if endpoint.uri().is_from_message() || options.reads_header {
        let problem = Problem::new(Code::Unsupported, "an expression cannot come from a message");
        return Err(problem.help("write it out in a `to`, and choose among several with `choice`"));
    }
    let path = endpoint.required_path("a language")?;
    let (name, in_path) = path.split_once(':').unwrap_or((path, ""));
    let language = called(name)?;
    let in_path = percent_decode_str(&in_path.replace('+', " ")).decode_utf8_lossy().into_owned();
    let text = match (in_path.as_str(), options.script) {
        ("", Some(script)) => script,
        ("", None) => return Err(Problem::new(Code::MissingOption, "`language:` needs an expression")),
        (_, Some(_)) => return Err(Problem::new(Code::Duplicate, "the expression is given twice")),
        (text, None) => text.into(),
    };
    let is_file = ["resource:", "classpath:", "file:"].iter().any(|prefix| text.starts_with(prefix));
    let compile = |text| beans.compile(language, text, &environment.properties);
    let expression = match is_file {
        // Routes with hidden files are only checked, never run.
        true if environment.may_hide_file(&text) => Expression::constant(Value::Null),
        true => compile(Environment::text_file(&environment.files, &text)?.1.into())?,
        false => compile(text)?,
    };
    Ok(Arc::new(Evaluate {
        expression: expression.converted(options.result_type),
        transforms: options.transforms,
    }))
}

fn called(name: &str) -> Result<&'static Language, Problem> {
    let name = match name {
        "bean" => "method",
        "file" => "simple",
        other => other,
    };
    LANGUAGES.iter().copied().find(|it| it.shape.is_called(name)).ok_or_else(|| {
        match is_listed(name, LACKING) {
            true => Problem::unsupported("language", name),
            false => Problem::unknown("language", name, LANGUAGES.iter().map(|it| it.shape.name)),
        }
    })
}

struct Evaluate {
    expression: Expression,
    transforms: bool,
}

impl Producer for Evaluate {
    fn send<'a>(&'a self, exchange: &'a mut Exchange) -> BoxFuture<'a, Result<(), Exception>> {
        Box::pin(async move {
            let value = self.expression.evaluate(exchange)?;
            if self.transforms {
                exchange.message.body = value;
            }
            Ok(())
        })
    }
}
