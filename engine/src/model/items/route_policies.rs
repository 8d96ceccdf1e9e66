//! The beans of Camel's two throttling route policies. Each shape has the name of its class.

use crate::model::{Field, Kind, Shape};

pub(crate) static EXCEPTION_POLICY: Shape = Shape::new(
    "ThrottlingExceptionRoutePolicy",
    "Suspends a route's consumer after a number of failures.",
    &[&[
        Field::new("id", Kind::Text, "The bean's name."),
        Field::new("failureThreshold", Kind::Integer, "How many failures open the circuit.").default("50"),
        Field::new("failureWindow", Kind::Duration, "How long the last failure counts.").default("60s"),
        Field::new("halfOpenAfter", Kind::Duration, "How long the circuit stays open.").default("30s"),
        Field::new("exceptions", Kind::Texts, "The types that count, as the exception or as a cause."),
        Field::flag("keepOpen", "Keeps the route suspended from its start."),
        Field::new("halfOpenHandler", Kind::Text, "The bean that says whether the circuit may close."),
        Field::new("stateLoggingLevel", Kind::Text, "The level at which changes are logged.")
            .default("DEBUG"),
    ]],
);

pub(crate) static INFLIGHT_POLICY: Shape = Shape::new(
    "ThrottlingInflightRoutePolicy",
    "Suspends a route's consumer while too many messages are in flight.",
    &[&[
        Field::new("id", Kind::Text, "The bean's name."),
        Field::new("maxInflightExchanges", Kind::Integer, "Above this count, the route is suspended.")
            .default("1000"),
        Field::new("resumePercentOfMax", Kind::Integer, "At this share of the maximum, it resumes.")
            .default("70"),
        Field::new("scope", Kind::Text, "Whose messages count: `Route` or `Context`.").default("Route"),
        Field::new("loggingLevel", Kind::Text, "The level at which changes are logged.").default("INFO"),
    ]],
)
.lacking("logger");
