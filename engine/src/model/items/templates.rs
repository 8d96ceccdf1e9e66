//! Route templates, and the routes that are made from them.

use super::{FROM, POLICIES, ROUTE};
use crate::model::{Field, Kind, Shape};

pub(crate) static ROUTE_TEMPLATE: Shape = Shape::new(
    "routeTemplate",
    "A route with parameters. A `templatedRoute` or a `kamelet:` endpoint makes a route from it.",
    &[
        &[
            Field::new("id", Kind::Text, "The name that its uses refer to.").required(),
            Field::new("description", Kind::Text, "Documentation only.").aliases(&["note"]),
            Field::new("parameters", Kind::Many(&TEMPLATE_PARAMETER), "The values that a use gives.")
                .aliases(&["templateParameter"]),
            Field::new("beans", Kind::Many(&TEMPLATE_BEAN), "Beans of which each use gets its own.")
                .aliases(&["templateBean"]),
            Field::new("route", Kind::One(&ROUTE), "The route."),
            Field::new("from", Kind::One(&FROM), "The endpoint and the steps, in place of `route`."),
            Field::new("steps", Kind::Steps, "More steps, after those of `from`."),
        ],
        POLICIES,
    ],
);

static TEMPLATE_PARAMETER: Shape = Shape::new(
    "templateParameter",
    "A parameter of a route template, which reads it as `{{name}}`.",
    &[&[
        Field::new("name", Kind::Text, "Its name.").required(),
        Field::new("defaultValue", Kind::Text, "Its value if a use gives none."),
        Field::new("required", Kind::Flag, "Whether a use must give it, if it has no default.")
            .default("true"),
        Field::flag("secret", "Masks its value in status, logs and failure records."),
        Field::new("description", Kind::Text, "Documentation only."),
    ]],
)
.shorthand("name");

/// Describes a local bean. The loader keeps each as a node, which is read once for each use of the template.
static TEMPLATE_BEAN: Shape = Shape::new(
    "templateBean",
    "A bean of one route that is made from a template. `{{name}}` refers to it.",
    &[&[
        Field::new("name", Kind::Text, "Its name within the template.").required(),
        Field::new(
            "steps",
            Kind::Steps,
            "The steps that a call runs. They may use the template's parameters.",
        ),
        Field::new("javascript", Kind::Text, "A module, whose exported functions are its methods."),
        Field::new("javascriptFile", Kind::Text, "The name of such a module among the Route's `files`."),
        Field::new("type", Kind::Text, "One of the Java classes that a top-level bean may have."),
        Field::new("properties", Kind::Pairs, "The properties of that class."),
    ]],
);

pub(crate) static TEMPLATED_ROUTE: Shape = Shape::new(
    "templatedRoute",
    "Makes a route from a route template.",
    &[&[
        Field::new("routeTemplateRef", Kind::Text, "The template's id.").required(),
        Field::new("routeId", Kind::Text, "The route's id."),
        Field::new(
            "prefixId",
            Kind::Text,
            "Has no effect: the id of a step need only be unique in its route.",
        ),
        Field::new("group", Kind::Text, "Documentation only."),
        Field::new(
            "parameters",
            Kind::Many(&TEMPLATED_ROUTE_PARAMETER),
            "The values of the template's parameters.",
        )
        .aliases(&["parameter"]),
        Field::new("beans", Kind::Many(&TEMPLATE_BEAN), "Beans of this route alone.").aliases(&["bean"]),
    ]],
);

static TEMPLATED_ROUTE_PARAMETER: Shape = Shape::new(
    "templatedRouteParameter",
    "The value of one parameter.",
    &[&[
        Field::new("name", Kind::Text, "The parameter's name.").required(),
        Field::new("value", Kind::Text, "Its value.").required(),
    ]],
);
