//! Redelivery policies.

use crate::model::{Field, Kind, Shape};

static OPTIONS: &[Field] = &[
    Field::new("id", Kind::Text, "Its name, for `redeliveryPolicyRef`."),
    Field::new(
        "maximumRedeliveries",
        Kind::Integer,
        "How many attempts follow the first. A negative number means no limit.",
    )
    .default("0"),
    Field::flag("disableRedelivery", "Forces `maximumRedeliveries` to 0."),
    Field::new(
        "redeliveryDelay",
        Kind::Duration,
        "The delay before the first retry. The header `CamelRedeliveryDelay` overrides it.",
    )
    .default("1s")
    .aliases(&["redeliverDelay", "initialRedeliveryDelay"]),
    Field::flag("useExponentialBackOff", "Multiplies the delay by `backOffMultiplier` after each retry."),
    Field::new("backOffMultiplier", Kind::Number, "The factor of `useExponentialBackOff`.").default("2"),
    Field::new("maximumRedeliveryDelay", Kind::Duration, "The longest delay. 0 means no limit.")
        .default("60s"),
    Field::flag(
        "respectRetryAfter",
        "Waits at least as long as the failed response's `Retry-After` header asks, up to `maximumRedeliveryDelay`.",
    ),
    Field::flag("useCollisionAvoidance", "Adds jitter: each delay grows or shrinks by a random fraction."),
    Field::new(
        "collisionAvoidanceFactor",
        Kind::Number,
        "The largest jitter, as a fraction of the delay from 0 to 1.",
    )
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
        "While a message waits for a retry, its `seda:` consumer takes the next one. A delay never blocks a thread, with or without this.",
    ),
    Field::new("logRetryAttempted", Kind::Flag, "Logs each failed attempt.").default("true"),
    Field::new("retryAttemptedLogLevel", Kind::Text, "The log level for `logRetryAttempted`.")
        .default("DEBUG"),
    Field::new("retryAttemptedLogInterval", Kind::Integer, "Logs only every Nth failed attempt.")
        .default("1"),
    Field::flag("logRetryStackTrace", "Adds the exception's causes when a failed attempt is logged."),
    Field::new("logExhausted", Kind::Flag, "Logs a message whose retries are exhausted.").default("true"),
    Field::new("retriesExhaustedLogLevel", Kind::Text, "The log level for `logExhausted`.").default("ERROR"),
    Field::new(
        "logStackTrace",
        Kind::Flag,
        "Adds the exception's causes when an exhausted message is logged.",
    )
    .default("true"),
    Field::flag("logHandled", "Also logs an exhausted message that is handled or dead-lettered."),
    Field::flag("logContinued", "Also logs an exhausted message that is continued."),
    Field::new("logNewException", Kind::Flag, "Warns when the dead letter endpoint or a clause fails.")
        .default("true"),
    Field::flag(
        "logExhaustedMessageHistory",
        "Adds the steps taken, with their times, when an exhausted message is logged.",
    ),
    Field::flag(
        "logExhaustedMessageBody",
        "With `logExhaustedMessageHistory`, also adds the body and the headers.",
    ),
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
