//! `kamelet:`. The planner makes a route for each use, and gives it an address `kamelet:NAME/ID` that works as a
//! `direct:` address does.

use super::direct::{self, Call};
use crate::model::{Field, Kind, Shape};
use crate::runtime::endpoint::{Component, Endpoint, KAMELET, Scheme};
use crate::{Code, Problem};

/// The options that are read when the Kamelet's route is made.
static OPTIONS: &[Field] = &[
    Field::flag(
        "noErrorHandler",
        "Passes a failure inside the Kamelet to the caller's error handler at once.",
    ),
    Field::new("routeId", Kind::Text, "The id of the Kamelet's route, in place of `ID`."),
    Field::new("templateId", Kind::Text, "The Kamelet, in place of `NAME`."),
    Field::new("location", Kind::Text, "Has no effect: a Kamelet is built in, or is among the routes."),
];

static SCHEME: Scheme = Scheme {
    names: &[KAMELET],
    path_options: &[],
    producer: Some(&Shape::new(
        "kamelet:NAME[/ID]",
        "Calls a Kamelet or a route template. Any other option is one of its parameters.",
        &[OPTIONS, direct::OPTIONS],
    )),
    consumer: Some(&Shape::new(
        "kamelet:NAME[/ID]",
        "Takes what a Kamelet sends to `kamelet:sink`. Any other option is one of its parameters.",
        &[OPTIONS],
    )),
    lenient: true,
    listens: false,
};

/// Describes the scheme. The engine makes the calls itself.
pub(super) struct Kamelet;

impl Component for Kamelet {
    fn scheme(&self) -> &'static Scheme {
        &SCHEME
    }
}

pub(crate) fn call(endpoint: &Endpoint<'_>) -> Result<Call, Problem> {
    match endpoint.uri().path().contains('/') && endpoint.undescribed().next().is_none() {
        true => Call::new(endpoint),
        false => Err(computed_uri()),
    }
}

pub(crate) fn computed_uri() -> Problem {
    Problem::new(Code::Unsupported, "a Kamelet and its parameters cannot be chosen by an expression")
        .help("use `to` with fixed parameters, and pass the rest in headers")
}
