//! `kamelet`. Before steps are planned, its name is replaced with the address of the Kamelet's route.

use super::{COMMON, StepKind, steps};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

pub(super) static KAMELET: StepKind = StepKind::new(
    Shape::new(
        "kamelet",
        "Calls a Kamelet or a route template.",
        &[
            &[
                Field::new("name", Kind::Text, "What follows `kamelet:` in the endpoint's URI.").required(),
                Field::new("parameters", Kind::Pairs, "The Kamelet's parameters, besides those in `name`."),
                steps("Run each time the Kamelet sends to `kamelet:sink`. Without them, the steps that follow are."),
            ],
            COMMON,
        ],
    )
    .shorthand("name"),
    |cx, _| Some(Action::waiting(cx.target("name")?)),
);
