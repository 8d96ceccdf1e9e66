//! Redelivery policies.

use crate::model::{Field, Kind, Shape};

static OPTIONS: &[Field] = &[
    Field::new("id", Kind::Text, "Its name, for `redeliveryPolicyRef`."),
    Field::new("maximumRedeliveries", Kind::Integer, "Attempts after the first; negative is without end.")
        .default("0"),
    Field::flag("disableRedelivery", "Forces `maximumRedeliveries` to 0."),
    Field::new(
        "redeliveryDelay",
        Kind::Duration,
        "The first wait. The header `CamelRedeliveryDelay` overrides it.",
    )
    .default("1s")
    .aliases(&["redeliverDelay", "initialRedeliveryDelay"]),
    Field::flag("useExponentialBackOff", "Multiplies the wait each time."),
    Field::new("backOffMultiplier", Kind::Number, "The factor of `useExponentialBackOff`.").default("2"),
    Field::new("maximumRedeliveryDelay", Kind::Duration, "The longest wait; 0 is no ceiling.").default("60s"),
    Field::flag("useCollisionAvoidance", "Adds a random share to each wait, or takes it off."),
    Field::new("collisionAvoidanceFactor", Kind::Number, "The largest such share, from 0 to 1.")
        .default("0.15"),
    Field::new(
        "delayPattern",
        Kind::Text,
        "`5:1000;10:5000` waits 1 s from retry 5 and 5 s from 10. It replaces the other delay options.",
    ),
    Field::new(
        "allowRedeliveryWhileStopping",
        Kind::Flag,
        "If false, a retry that is due after stopping began fails with `RejectedExecutionException`.",
    )
    .default("true"),
    Field::flag(
        "asyncDelayedRedelivery",
        "A message that waits lets its `seda:` consumer take the next. No wait ever holds a thread.",
    ),
    Field::new("logRetryAttempted", Kind::Flag, "Logs each failed attempt.").default("true"),
    Field::new("retryAttemptedLogLevel", Kind::Text, "The level of those lines.").default("DEBUG"),
    Field::new("retryAttemptedLogInterval", Kind::Integer, "Logs only every so many attempts.").default("1"),
    Field::flag("logRetryStackTrace", "Adds the exception's causes to those lines."),
    Field::new("logExhausted", Kind::Flag, "Logs a message on which the handler stops trying.")
        .default("true"),
    Field::new("retriesExhaustedLogLevel", Kind::Text, "The level of that line.").default("ERROR"),
    Field::new("logStackTrace", Kind::Flag, "Adds the exception's causes to that line.").default("true"),
    Field::flag("logHandled", "Writes that line for a handled or dead-lettered message too."),
    Field::flag("logContinued", "Writes that line for a continued message too."),
    Field::new("logNewException", Kind::Flag, "Warns when the dead letter endpoint or a clause fails.")
        .default("true"),
    Field::flag("logExhaustedMessageHistory", "Adds the steps taken, with their times."),
    Field::flag("logExhaustedMessageBody", "With the history, adds the body and the headers."),
];

pub(crate) static POLICY: Shape =
    Shape::new("redeliveryPolicy", "How a failed step is tried again.", &[OPTIONS])
        .lacking("exchangeFormatterRef");

pub(crate) static POLICY_PROFILE: Shape = Shape::new(
    "redeliveryPolicyProfile",
    "A redelivery policy that handlers and clauses share by its id.",
    &[OPTIONS],
)
.lacking("exchangeFormatterRef");
