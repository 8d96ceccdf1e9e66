//! `setHeader`, `setHeaders`, `setOutHeader`, `setProperty`, `setVariable` and `setVariables`.

use super::{COMMON, StepKind, expression};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Processed};
use crate::steps::PlanContext;
use crate::{Code, Exchange, Message, Problem, Text, Value};

pub(super) static NAME: &[Field] =
    &[Field::new("name", Kind::Text, "Its name.").aliases(&["headerName", "propertyName"]).required()];
static VALUE: &[Field] = &[expression("Its value.")];

pub(super) static SET_HEADER: StepKind = StepKind::new(
    Shape::new("setHeader", "Sets a header. Its name may hold Simple.", &[NAME, VALUE, COMMON]),
    |cx, _| header_assignment(cx).map(Action::instant),
);

pub(super) static SET_OUT_HEADER: StepKind = StepKind::new(
    Shape::new(
        "setOutHeader",
        "As in Camel 2, begins a new message that has no body and only this header.",
        &[NAME, VALUE, COMMON],
    ),
    |cx, _| {
        let problem =
            Problem::new(Code::Suspicious, "as in Camel 2, this step drops the body and all other headers");
        cx.warn_in_check("name", problem.help("use `setHeader` to keep them"));
        let put: Put = |exchange, name, value| {
            exchange.message = Message::default();
            put_header(exchange, name, value);
        };
        assignment(cx, put).map(Action::instant)
    },
);

pub(super) fn header_assignment(
    cx: PlanContext<'_>,
) -> Option<impl Fn(&mut Exchange) -> Processed + Send + Sync + use<>> {
    if cx.element.text("name").is_some_and(|name| name.text.trim() == "kafka.TOPIC") {
        let problem =
            Problem::new(Code::Suspicious, "only Camel 2 lets `kafka.TOPIC` choose the topic of a send");
        cx.warn_at(&cx.element.place_of("name"), problem.help("for that, set `CamelKafkaOverrideTopic`"));
    }
    assignment(cx, put_header)
}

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
    exchange.handling.note_header_set(&name);
    exchange.set_header_for_route(name, value);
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
    Some(Action::non_atomic(move |exchange| all.iter().try_for_each(|assign| assign(exchange))))
}
