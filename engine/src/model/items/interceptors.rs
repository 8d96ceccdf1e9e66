//! The three interceptors, and `onCompletion`.

use super::{COMMON, steps};
use crate::model::{Field, Kind, Shape};

static WHAT: &[Field] = &[
    steps("The steps to run. The route's error handler applies to them."),
    Field::new("onWhen", Kind::SubExpression, "Runs only if this is true.").aliases(&["when"]),
];

pub(crate) static INTERCEPT: Shape =
    Shape::new("intercept", "Runs before each step of a route.", &[WHAT, COMMON]);

pub(crate) static INTERCEPT_FROM: Shape = Shape::new(
    "interceptFrom",
    "Runs as a message enters a route.",
    &[
        &[Field::new("uri", Kind::Text, "Only for routes from this URI, `prefix*` or regular expression.")],
        WHAT,
        COMMON,
    ],
);

pub(crate) static INTERCEPT_SEND: Shape = Shape::new(
    "interceptSendToEndpoint",
    "Runs before a send. As in Camel, it applies to every route even if only one route declares it, and at most one applies to each endpoint.",
    &[
        &[
            Field::new("uri", Kind::Text, "A URI, `prefix*` or regular expression.").required(),
            Field::flag("skipSendToOriginalEndpoint", "Runs in place of the send."),
            Field::new("afterUri", Kind::Text, "An endpoint that gets the message after the send."),
        ],
        WHAT,
        COMMON,
    ],
);

pub(crate) static ON_COMPLETION: Shape = Shape::new(
    "onCompletion",
    "Runs when a message has ended. A handled or dead-lettered failure counts as success. It runs once for each route that the message entered and that has it. A route's own `onCompletion` clauses replace the shared ones.",
    &[
        &[
            steps("The steps to run."),
            Field::new("onWhen", Kind::SubExpression, "Runs only if this is true."),
            Field::flag("onCompleteOnly", "Runs only after success."),
            Field::flag("onFailureOnly", "Runs only after a failure."),
            Field::new(
                "mode",
                Kind::Text,
                "`AfterConsumer` runs on a copy when the unit of work ends. `BeforeConsumer` runs as the route ends, and can change the reply.",
            )
            .default("AfterConsumer"),
            Field::flag("parallelProcessing", "Runs on a copy in the background, so that the reply does not wait."),
            super::EXECUTOR,
            Field::flag("useOriginalMessage", "Runs on the message that the unit of work began with."),
        ],
        COMMON,
    ],
);
