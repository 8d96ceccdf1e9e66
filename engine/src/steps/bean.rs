//! `bean` and `process`, the steps that call a bean.

use super::{COMMON, StepKind};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::steps::beans::Method;

static BEAN_REF: &[Field] = &[Field::new("ref", Kind::Text, "The bean's name, or `name.method`.").required()];

pub(super) static BEAN: StepKind = StepKind::new(
    Shape::new(
        "bean",
        "Calls a bean. What it returns becomes the body. The error handler sees it as one step.",
        &[
            BEAN_REF,
            &[Field::new("method", Kind::Text, "The method, with any arguments: `total(${body}, 2)`.")],
            COMMON,
        ],
    )
    .shorthand("ref")
    .lacking("beanType scope"),
    |cx, _| cx.method("ref", Some("method"), "process", Method::for_step).map(Action::waiting),
);

pub(super) static PROCESS: StepKind = StepKind::new(
    Shape::new("process", "Calls a bean, as `bean` does.", &[BEAN_REF, COMMON]).shorthand("ref"),
    |cx, _| cx.method("ref", None, "process", Method::for_step).map(Action::waiting),
);
