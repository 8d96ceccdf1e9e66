//! Steps that set, remove or log a part of the exchange.

use super::{COMMON, StepKind, expression};
use crate::base::logging::Level;
use crate::language::{METHOD, NamePattern};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Processed};
use crate::steps::PlanContext;
use crate::steps::beans::Method;
use crate::{Exchange, Pattern, Problem, Text, Value};

static BODY: &[Field] = &[expression("The new body.")];
static NAME: &[Field] =
    &[Field::new("name", Kind::Text, "Its name.").aliases(&["headerName", "propertyName"]).required()];
static VALUE: &[Field] = &[expression("Its value.")];
static PATTERNS: &[Field] = &[
    Field::new("pattern", Kind::Text, "A name, `prefix*` or regular expression, in any letter case.")
        .required(),
    Field::new("excludePattern", Kind::Text, "The names to keep, in the same form."),
];

pub(super) static SET_BODY: StepKind =
    StepKind::new(Shape::new("setBody", "Replaces the body.", &[BODY, COMMON]), set_body);

pub(super) static TRANSFORM: StepKind = StepKind::new(
    Shape::new("transform", "Replaces the body, as `setBody` does.", &[BODY, COMMON])
        .lacking("fromType toType"),
    set_body,
);

fn set_body(cx: PlanContext<'_>, _: &Text) -> Option<Action> {
    // Call a bean's method as a step and not as an expression, so that it may also set the reply's headers.
    let language = cx.element.child("expression").map(|language| cx.at(language));
    if let Some(call) = language.filter(|it| it.element.is(&METHOD.shape) && !it.has("resultType")) {
        return call.method("ref", Some("method"), "evaluate", Method::for_step).map(Action::waiting);
    }
    let body = cx.expression("expression")?;
    Some(Action::instant(move |exchange| {
        exchange.message.body = body.evaluate(exchange)?;
        Ok(())
    }))
}

pub(super) static SET_HEADER: StepKind = StepKind::new(
    Shape::new("setHeader", "Sets a header. Its name may hold Simple.", &[NAME, VALUE, COMMON]),
    |cx, _| assignment(cx, put_header).map(Action::instant),
);

pub(super) static SET_HEADERS: StepKind = StepKind::new(
    Shape::new(
        "setHeaders",
        "Sets headers, one after another.",
        &[
            &[Field::new("headers", Kind::Many(&SET_HEADER.shape), "The headers.")
                .aliases(&["setHeader"])
                .required()],
            COMMON,
        ],
    ),
    |cx, _| assignments(cx, "headers", put_header),
);

pub(super) static SET_PROPERTY: StepKind = StepKind::new(
    Shape::new("setProperty", "Sets an exchange property.", &[NAME, VALUE, COMMON]),
    |cx, _| assignment(cx, Exchange::set_property).map(Action::instant),
);

pub(super) static SET_VARIABLE: StepKind = StepKind::new(
    Shape::new("setVariable", "Sets a variable of the exchange.", &[NAME, VALUE, COMMON]),
    |cx, _| assignment(own_variable(cx, "name"), put_variable).map(Action::instant),
);

pub(super) static SET_VARIABLES: StepKind = StepKind::new(
    Shape::new(
        "setVariables",
        "Sets variables, one after another.",
        &[
            &[Field::new("variables", Kind::Many(&SET_VARIABLE.shape), "The variables.")
                .aliases(&["setVariable"])
                .required()],
            COMMON,
        ],
    ),
    |cx, _| {
        for variable in cx.children("variables") {
            own_variable(variable, "name");
        }
        assignments(cx, "variables", put_variable)
    },
);

type Put = fn(&mut Exchange, Text, Value);

fn put_header(exchange: &mut Exchange, name: Text, value: Value) {
    exchange.message.headers.set(name, value);
}

fn put_variable(exchange: &mut Exchange, name: Text, value: Value) {
    exchange.variables.set(name, value);
}

/// Refuses a variable that would be shared between messages.
pub(super) fn own_variable<'a>(cx: PlanContext<'a>, option: &str) -> PlanContext<'a> {
    let name = cx.given::<Text>(option).unwrap_or_default();
    if let Some((store @ ("global" | "route" | "group"), _)) = name.split_once(':') {
        cx.error(option, Problem::unsupported("variable repository", store));
    }
    cx
}

fn assignment(
    cx: PlanContext<'_>,
    put: Put,
) -> Option<impl Fn(&mut Exchange) -> Processed + Send + Sync + use<>> {
    let (name, value) = cx.template("name").zip(cx.expression("expression"))?;
    Some(move |exchange: &mut Exchange| {
        let (name, value) = (name.evaluate_text(exchange)?, value.evaluate(exchange)?);
        put(exchange, name.unwrap_or_default(), value);
        Ok(())
    })
}

fn assignments(cx: PlanContext<'_>, list: &'static str, put: Put) -> Option<Action> {
    let all = Vec::from_iter(cx.children(list).filter_map(|one| assignment(one, put)));
    Some(Action::piecemeal(move |exchange| all.iter().try_for_each(|assign| assign(exchange))))
}

pub(super) static REMOVE_HEADER: StepKind = StepKind::new(
    Shape::new("removeHeader", "Removes a header.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(cx, |exchange, name| drop(exchange.message.headers.remove(name))),
);

pub(super) static REMOVE_PROPERTY: StepKind = StepKind::new(
    Shape::new("removeProperty", "Removes an exchange property.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(cx, |exchange, name| exchange.set_property(name.clone(), Value::Null)),
);

pub(super) static REMOVE_VARIABLE: StepKind = StepKind::new(
    Shape::new("removeVariable", "Removes a variable.", &[NAME, COMMON]).shorthand("name"),
    |cx, _| removal(own_variable(cx, "name"), |exchange, name| drop(exchange.variables.remove(name))),
);

fn removal(cx: PlanContext<'_>, remove: fn(&mut Exchange, &Text)) -> Option<Action> {
    let name: Text = cx.given("name")?;
    Some(Action::instant(move |exchange| {
        remove(exchange, &name);
        Ok(())
    }))
}

pub(super) static REMOVE_HEADERS: StepKind = StepKind::new(
    Shape::new("removeHeaders", "Removes the headers that match.", &[PATTERNS, COMMON]).shorthand("pattern"),
    |cx, _| {
        let goes = selection(cx)?;
        Some(Action::instant(move |exchange| {
            exchange.message.headers.retain(|name, _| !goes(name));
            Ok(())
        }))
    },
);

pub(super) static REMOVE_PROPERTIES: StepKind = StepKind::new(
    Shape::new("removeProperties", "Removes the exchange properties that match.", &[PATTERNS, COMMON])
        .shorthand("pattern"),
    |cx, _| {
        let goes = selection(cx)?;
        Some(Action::instant(move |exchange| {
            for (name, _) in exchange.properties().iter().filter(|(name, _)| goes(name)) {
                exchange.set_property(name.clone(), Value::Null);
            }
            Ok(())
        }))
    },
);

fn selection(cx: PlanContext<'_>) -> Option<impl Fn(&str) -> bool + Send + Sync + use<>> {
    let pattern = |option| cx.given::<Text>(option).map(|text| NamePattern::new(&text));
    let (kept, chosen) = (pattern("excludePattern"), pattern("pattern")?);
    Some(move |name: &str| chosen.matches(name) && !kept.as_ref().is_some_and(|kept| kept.matches(name)))
}

pub(super) static SET_EXCHANGE_PATTERN: StepKind = StepKind::new(
    Shape::new(
        "setExchangePattern",
        "Says whether later sends wait for a reply.",
        &[&[Field::new("pattern", Kind::Text, "`InOnly` or `InOut`.").required()], COMMON],
    )
    .shorthand("pattern"),
    |cx, _| {
        let pattern: Pattern = cx.given("pattern")?;
        Some(Action::instant(move |exchange| {
            exchange.pattern = pattern;
            Ok(())
        }))
    },
);

pub(super) static LOG: StepKind = StepKind::new(
    Shape::new(
        "log",
        "Writes a line to the log.",
        &[
            &[
                Field::new("message", Kind::Text, "The line, with Simple.").required(),
                Field::new("loggingLevel", Kind::Text, "`TRACE`, `DEBUG`, `INFO`, `WARN`, `ERROR` or `OFF`.")
                    .default("INFO"),
                Field::new("logName", Kind::Text, "Shown as the line's `logger`."),
            ],
            COMMON,
        ],
    )
    .shorthand("message")
    .lacking("marker logger logLanguage"),
    |cx, _| {
        let (level, logger): (Level, Option<Text>) = (cx.get("loggingLevel"), cx.given("logName"));
        let message = cx.template("message")?;
        Some(Action::instant(move |exchange| {
            if level.is_enabled() {
                let line = message.evaluate_text(exchange)?.unwrap_or_default();
                level.log(exchange.route_id().map(Text::as_str), logger.as_deref(), &line);
            }
            Ok(())
        }))
    },
);
