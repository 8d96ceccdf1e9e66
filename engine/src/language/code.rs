//! The languages that run a user's code. They need a plan's beans, so the planner compiles them.

use super::{COMMON, Expression, ID, Language, RESULT_TYPE, Source, TRIM};
use crate::Problem;
use crate::model::{Field, Kind, Shape};

pub(crate) static METHOD: Language = Language {
    shape: Shape::new(
        "method",
        "The result of a bean's method. Only in `setBody` and `transform` may the method change the message.",
        &[
            &[
                Field::new("ref", Kind::Text, "The bean's name, or `name.method`.").aliases(&["bean"]),
                Field::new(
                    "beanType",
                    Kind::Text,
                    "In place of `ref`: the Java class that the bean stands for.",
                ),
                Field::new("method", Kind::Text, "The method, with any arguments: `total(${body}, 2)`."),
                ID,
                TRIM,
            ],
            RESULT_TYPE,
        ],
    )
    .shorthand("ref")
    .lacking("scope validate"),
    expression: needs_a_plan,
    predicate: None,
};

pub(crate) static JS: Language = Language {
    shape: Shape::new(
        "js",
        "JavaScript, which reads `body`, `headers`, `properties`, `variables`, `exception` and `exchange`.",
        &[COMMON, RESULT_TYPE],
    )
    .aliases(&["javaScript"])
    .shorthand("expression"),
    expression: needs_a_plan,
    predicate: None,
};

fn needs_a_plan(_: &Source<'_>) -> Result<Expression, Problem> {
    Err(Problem::invalid("this language can be used only in a route"))
}
