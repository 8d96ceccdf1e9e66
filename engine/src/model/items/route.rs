//! Routes and route configurations.

use super::{ERROR_HANDLER, INTERCEPT, INTERCEPT_FROM, INTERCEPT_SEND, ON_COMPLETION, ON_EXCEPTION};
use crate::model::{Field, Kind, Shape};

pub(crate) static FROM: Shape = Shape::new(
    "from",
    "The endpoint that a route consumes. At the top of a file, it is a route by itself.",
    &[
        &[
            Field::new("uri", Kind::Text, "The endpoint.").required(),
            Field::new("parameters", Kind::Pairs, "Options of the endpoint, besides those in `uri`."),
            Field::new("steps", Kind::Steps, "What happens to each message."),
            Field::new("id", Kind::Text, "Documentation only."),
            Field::new("description", Kind::Text, "Documentation only.").aliases(&["note"]),
        ],
        POLICIES,
    ],
)
.shorthand("uri")
.lacking("variableReceive");

pub(crate) static ROUTE: Shape = Shape::new(
    "route",
    "Takes messages from one endpoint through steps.",
    &[
        &[
            Field::new("id", Kind::Text, "Its name in status and logs: `route1` and so on, unless given."),
            Field::new("from", Kind::One(&FROM), "The endpoint and the steps.").required(),
            Field::new("steps", Kind::Steps, "More steps, after those of `from`."),
            Field::new(
                "routeConfigurationId",
                Kind::Text,
                "Selects route configurations by id, `prefix*` or regular expression, separated by commas.",
            ),
            Field::new(
                "autoStartup",
                Kind::Flag,
                "If false, the route takes no messages until `controlbus:` starts it.",
            )
            .default("true"),
            Field::new(
                "properties",
                Kind::Pairs,
                "Properties of this route alone. They win over those of the same name outside it.",
            ),
            Field::flag("messageHistory", "Records the steps that a message takes, for `${messageHistory}`."),
            Field::flag("trace", "Logs the message as it comes to each step."),
            Field::new(
                "startupOrder",
                Kind::Integer,
                "Consumers start in this order. Routes without it count from 1000.",
            ),
            Field::new(
                "routePolicyRef",
                Kind::Text,
                "Beans of Camel's throttling route policies, separated by commas.",
            )
            .aliases(&["routePolicy"]),
            Field::new("nodePrefixId", Kind::Text, "Goes before the id of each of its steps."),
            Field::new("streamCache", Kind::Flag, "Has no effect: a body can always be read again.")
                .aliases(&["streamCaching"]),
            Field::new("description", Kind::Text, "Documentation only.").aliases(&["note"]),
            Field::new("group", Kind::Text, "Documentation only."),
        ],
        OWN_HANDLER,
        POLICIES,
    ],
)
.lacking(
    "logMask delayer shutdownRoute shutdownRunningTask \
     inputType outputType routeProperty",
);

/// What a context, a configuration and a route can each hold.
pub(crate) static POLICIES: &[Field] = &[
    Field::new("onException", Kind::Many(&ON_EXCEPTION), "Clauses for types of exception."),
    Field::new("onCompletion", Kind::Many(&ON_COMPLETION), "Steps for when a message has ended."),
    Field::new("intercept", Kind::Many(&INTERCEPT), "Steps that run before each step."),
    Field::new("interceptFrom", Kind::Many(&INTERCEPT_FROM), "Steps that run as a message enters a route."),
    Field::new("interceptSendToEndpoint", Kind::Many(&INTERCEPT_SEND), "Steps that run before a send."),
];

/// What a configuration and a route can each hold.
pub(crate) static OWN_HANDLER: &[Field] = &[
    Field::new("errorHandler", Kind::One(&ERROR_HANDLER), "The error handler."),
    Field::new("errorHandlerRef", Kind::Text, "The id of the error handler."),
    Field::new(
        "precondition",
        Kind::Text,
        "A Simple predicate, evaluated once at load. If it is false, the route or configuration is skipped.",
    ),
];

pub(crate) static CONFIGURATION: Shape = Shape::new(
    "routeConfiguration",
    "Error handling that routes share. One with no id applies to the routes that have no `routeConfigurationId`.",
    &[
        &[
            Field::new("id", Kind::Text, "The id that a route's `routeConfigurationId` selects."),
            Field::new("name", Kind::Text, "Its name in status, if that differs from its id."),
            Field::new("description", Kind::Text, "Documentation only."),
        ],
        OWN_HANDLER,
        POLICIES,
    ],
);
