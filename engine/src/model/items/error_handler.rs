//! Error handlers and `onException` clauses.

use super::{COMMON, POLICY};
use crate::Text;
use crate::model::{Element, Field, Kind, Shape};

static SHARED_WITH_CLAUSES: &[Field] = &[
    Field::new("redeliveryPolicyRef", Kind::Text, "The id of a shared redelivery policy."),
    Field::flag(
        "useOriginalMessage",
        "Gives the dead letter endpoint or the clause's steps the body and headers that the unit of work began with.",
    ),
    Field::flag(
        "useOriginalBody",
        "Like `useOriginalMessage`, but restores only the body and keeps the current headers.",
    ),
    Field::new("onExceptionOccurredRef", Kind::Text, "A bean that runs after each failed attempt."),
    Field::new("onRedeliveryRef", Kind::Text, "A bean that runs before each retry."),
];

pub(crate) static PAUSE_ON_OUTAGE: Shape = Shape::new(
    "pauseOnOutage",
    "Keeps messages at their source while an endpoint is down, and lets one at a time probe it.",
    &[&[
        Field::new(
            "exceptions",
            Kind::Texts,
            "The exception types that mean an outage. By default: no connection, a timeout, an open breaker, and the HTTP \
             statuses 429, 502, 503 and 504.",
        ),
        Field::new("probeInterval", Kind::Duration, "The longest wait between two probes.").default("5s"),
        Field::new(
            "giveUpAfter",
            Kind::Duration,
            "After this long, the probing message counts as exhausted, and the next one probes.",
        )
        .default("15m"),
    ]],
);

static REDRIVE: Shape = Shape::new(
    "redrive",
    "Replays dead letters from their store on a schedule.",
    &[&[
        Field::new(
            "after",
            Kind::Texts,
            "The wait before each replay, counted from the failure before it. After the last one the letter stays. By \
             default: 1m, 10m and 1h.",
        ),
        Field::new(
            "exceptions",
            Kind::Texts,
            "The exception types whose letters are replayed. By default: all.",
        ),
        Field::new("rate", Kind::Number, "The most replays per second, for each replica and store.")
            .default("10"),
    ]],
);

static RETRYING: &[Field] = &[
    Field::new("redeliveryPolicy", Kind::One(&POLICY), "How to retry. Without a policy, nothing is retried."),
    Field::new(
        "pauseOnOutage",
        Kind::One(&PAUSE_ON_OUTAGE),
        "Pauses the consumer when the retries are used up and the failure looks like an outage. `{}` takes the defaults.",
    ),
    Field::new(
        "retryWhileRef",
        Kind::Text,
        "A bean that is called with a copy of the message. Retries continue while it returns `true` or sets the body to `true`.",
    ),
    Field::new(
        "onPrepareFailureRef",
        Kind::Text,
        "A bean that runs when retries have ended, before the message goes to the dead letter endpoint or a clause's steps.",
    ),
    Field::new("logName", Kind::Text, "Shown as the `logger` of the handler's log lines."),
];

static ID: &[Field] = &[Field::new("id", Kind::Text, "Its name, for `errorHandlerRef`.")];

const LACKING: &str = "executorServiceRef loggerRef level";

pub(crate) static DEAD_LETTER_CHANNEL: Shape = Shape::new(
    "deadLetterChannel",
    "Retries, then moves the message to an endpoint. The caller sees no failure.",
    &[
        &[
            Field::new("deadLetterUri", Kind::Text, "Where the message goes.").required(),
            Field::new(
                "deadLetterHandleNewException",
                Kind::Flag,
                "Whether a failure of that endpoint is swallowed, which loses the message. By default it is not swallowed for \
                 an HTTP caller, or for a message that can stay with its broker or folder.",
            ),
            Field::new("redrive", Kind::One(&REDRIVE), "Replays the dead letters on a schedule. `{}` takes the defaults."),
        ],
        RETRYING,
        SHARED_WITH_CLAUSES,
        ID,
    ],
)
.shorthand("deadLetterUri")
.lacking(LACKING);

pub(crate) static DEFAULT_HANDLER: Shape = Shape::new(
    "defaultErrorHandler",
    "Retries, then gives the last exception to the caller.",
    &[RETRYING, SHARED_WITH_CLAUSES, ID],
)
.lacking(LACKING);

pub(crate) static NO_HANDLER: Shape =
    Shape::new("noErrorHandler", "Passes a failure to the calling route at once. No clause applies.", &[ID]);

pub(crate) static HANDLER_REF: Shape = Shape::new(
    "refErrorHandler",
    "Refers to another error handler by its id.",
    &[&[Field::new("ref", Kind::Text, "The id of the error handler.").required()]],
)
.shorthand("ref");

pub(crate) static ERROR_HANDLER: Shape = Shape::new(
    "errorHandler",
    "Holds exactly one handler. A route uses the first that exists of its own, its configuration's, the context's and the default handler.",
    &[
        &[
            Field::new("deadLetterChannel", Kind::One(&DEAD_LETTER_CHANNEL), "Moves the message to an endpoint."),
            Field::new("defaultErrorHandler", Kind::One(&DEFAULT_HANDLER), "Passes the failure to the caller after any retries.").aliases(&["log", "springTransactionErrorHandler"]),
            Field::new("noErrorHandler", Kind::One(&NO_HANDLER), "Leaves the failure to the calling route.").aliases(&["none"]),
            Field::new("refErrorHandler", Kind::One(&HANDLER_REF), "Uses another handler.").aliases(&["ref"]),
        ],
        ID,
    ],
)
.lacking("jtaTransactionErrorHandler");

pub(crate) static ON_EXCEPTION: Shape = Shape::new(
    "onException",
    "Says what to do about some types of exception. The closest match among the exception and its causes wins.",
    &[
        &[
            Field::new(
                "exception",
                Kind::Texts,
                "The exception types that the clause matches, including their subtypes.",
            )
            .required(),
            Field::new("onWhen", Kind::SubExpression, "The clause matches only if this is true."),
            Field::new(
                "handled",
                Kind::SubExpression,
                "If true, the failure is cleared, and the caller gets the message as `steps` leave it.",
            ),
            Field::new(
                "continued",
                Kind::SubExpression,
                "If true, the route continues after the failed step.",
            ),
            Field::new(
                "retryWhile",
                Kind::SubExpression,
                "Retries as long as this is true, regardless of `maximumRedeliveries`.",
            ),
            Field::new(
                "redeliveryPolicy",
                Kind::One(&POLICY),
                "How to retry. Without a policy, a clause with steps does not retry.",
            ),
            Field::new(
                "steps",
                Kind::Steps,
                "Steps that run instead of the dead letter endpoint. No error handler applies to them.",
            ),
        ],
        SHARED_WITH_CLAUSES,
        COMMON,
    ],
);

/// The id of an error handler, which may be on the `errorHandler` or on the handler inside it.
pub(crate) fn handler_id(holder: &Element) -> Option<&Text> {
    let inner = ["deadLetterChannel", "defaultErrorHandler", "noErrorHandler"].map(|kind| holder.child(kind));
    std::iter::once(holder).chain(inner.into_iter().flatten()).find_map(|it| it.text("id")).map(|id| &id.text)
}
