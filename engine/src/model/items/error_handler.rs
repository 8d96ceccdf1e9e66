//! Error handlers and `onException` clauses.

use super::{COMMON, POLICY};
use crate::Text;
use crate::model::{Element, Field, Kind, Shape};

static SHARED_WITH_CLAUSES: &[Field] = &[
    Field::new("redeliveryPolicyRef", Kind::Text, "The id of a shared policy."),
    Field::flag("useOriginalMessage", "Hands over the body and headers that the unit of work began with."),
    Field::flag(
        "useOriginalBody",
        "Hands over the body that the unit of work began with, and the present headers.",
    ),
    Field::new("onExceptionOccurredRef", Kind::Text, "A bean that runs after each failed attempt."),
    Field::new("onRedeliveryRef", Kind::Text, "A bean that runs before each retry."),
];

static RETRYING: &[Field] = &[
    Field::new("redeliveryPolicy", Kind::One(&POLICY), "Without one, nothing is retried."),
    Field::new(
        "retryWhileRef",
        Kind::Text,
        "A bean that sees a copy of the message. Retries go on while it returns `true`, or leaves that as the body.",
    ),
    Field::new("onPrepareFailureRef", Kind::Text, "A bean that runs before the message is handed over."),
];

static ID: &[Field] = &[Field::new("id", Kind::Text, "Its name, for `errorHandlerRef`.")];

const LACKING: &str = "executorServiceRef loggerRef logName level";

pub(crate) static DEAD_LETTER_CHANNEL: Shape = Shape::new(
    "deadLetterChannel",
    "Retries, then moves the message to an endpoint. The caller sees no failure.",
    &[
        &[
            Field::new("deadLetterUri", Kind::Text, "Where the message goes.").required(),
            Field::new(
                "deadLetterHandleNewException",
                Kind::Flag,
                "Whether a failure of that endpoint is swallowed, which loses the message. Unless given, it is for a \
                 waiting caller, and is not for a message that can stay with its broker or folder.",
            ),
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
    "Stands for the handler with that id.",
    &[&[Field::new("ref", Kind::Text, "The id.").required()]],
)
.shorthand("ref");

pub(crate) static ERROR_HANDLER: Shape = Shape::new(
    "errorHandler",
    "Holds exactly one handler. A route has its own, else its configuration's, else the context's, else the default.",
    &[
        &[
            Field::new("deadLetterChannel", Kind::One(&DEAD_LETTER_CHANNEL), "Moves the message to an endpoint."),
            Field::new("defaultErrorHandler", Kind::One(&DEFAULT_HANDLER), "Fails the caller."),
            Field::new("noErrorHandler", Kind::One(&NO_HANDLER), "Leaves the failure to the calling route."),
            Field::new("refErrorHandler", Kind::One(&HANDLER_REF), "Uses another handler."),
        ],
        ID,
    ],
)
.lacking("jtaTransactionErrorHandler springTransactionErrorHandler transactionErrorHandler");

pub(crate) static ON_EXCEPTION: Shape = Shape::new(
    "onException",
    "Says what to do about some types of exception. The closest match among the exception and its causes wins.",
    &[
        &[
            Field::new("exception", Kind::Texts, "The types that it takes, with their subtypes.").required(),
            Field::new("onWhen", Kind::SubExpression, "Takes the failure only if this holds."),
            Field::new(
                "handled",
                Kind::SubExpression,
                "If this holds, the caller gets what `steps` leave, and no failure.",
            ),
            Field::new(
                "continued",
                Kind::SubExpression,
                "If this holds, the route goes on after the failed step.",
            ),
            Field::new(
                "retryWhile",
                Kind::SubExpression,
                "Retries as long as this holds, whatever the limit.",
            ),
            Field::new(
                "redeliveryPolicy",
                Kind::One(&POLICY),
                "Without one, a clause with steps does not retry.",
            ),
            Field::new(
                "steps",
                Kind::Steps,
                "Run in place of the dead letter endpoint. No handler stands around them.",
            ),
        ],
        SHARED_WITH_CLAUSES,
        COMMON,
    ],
);

/// The id may stand on `errorHandler`, or on the handler inside it.
pub(crate) fn handler_id(holder: &Element) -> Option<&Text> {
    let inner = ["deadLetterChannel", "defaultErrorHandler", "noErrorHandler"].map(|kind| holder.child(kind));
    std::iter::once(holder).chain(inner.into_iter().flatten()).find_map(|it| it.text("id")).map(|id| &id.text)
}
