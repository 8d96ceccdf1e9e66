//! `bean` and `process`, the steps that call a bean.

use super::{COMMON, PlanContext, StepKind};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::steps::beans::{Method, missing_ref};

const REF: Field = Field::new("ref", Kind::Text, "The bean's name, or `name.method`.");

pub(super) static BEAN: StepKind = StepKind::new(
    Shape::new(
        "bean",
        "Calls a bean. What it returns becomes the body. The error handler sees it as one step.",
        &[
            &[
                REF,
                Field::new(
                    "beanType",
                    Kind::Text,
                    "In place of `ref`: the Java class that the bean stands for.",
                ),
                Field::new("method", Kind::Text, "The method, with any arguments: `total(${body}, 2)`."),
            ],
            COMMON,
        ],
    )
    .shorthand("ref")
    .lacking("scope"),
    |cx, _| method(cx, "process").map(Action::waiting),
);

pub(super) static PROCESS: StepKind = StepKind::new(
    Shape::new("process", "Calls a bean, as `bean` does.", &[&[REF.required()], COMMON]).shorthand("ref"),
    |cx, _| cx.method("ref", None, "process", Method::for_step).map(Action::waiting),
);

/// The method of the bean that `ref` names, or else of the one that stands for `beanType`.
pub(super) fn method(cx: PlanContext<'_>, default_method: &str) -> Option<Method> {
    let Some(option) = ["ref", "beanType"].into_iter().find(|option| cx.has(option)) else {
        return cx.refuse("ref", missing_ref(cx.element.shape.name));
    };
    cx.method(option, Some("method"), default_method, Method::for_step)
}
