//! A circuit breaker's settings, in Resilience4j's form and in MicroProfile's.

use crate::model::{Field, Kind, Shape};

static BOTH: &[Field] = &[
    Field::new("id", Kind::Text, "Its name, for a breaker's `configuration`."),
    Field::flag("timeoutEnabled", "Cancels a call that takes too long, and counts it as failed."),
    Field::new("timeoutDuration", Kind::Duration, "How long a call may take, with `timeoutEnabled`.")
        .default("1s"),
    Field::flag("bulkheadEnabled", "Limits the number of concurrent calls."),
];

pub(crate) static RESILIENCE4J: Shape = Shape::new(
    "resilience4jConfiguration",
    "A breaker's settings under Resilience4j's names. Their defaults also apply to a breaker that has no settings.",
    &[
        BOTH,
        &[
            Field::new("failureRateThreshold", Kind::Number, "The breaker opens at this percentage of failed calls.").default("50"),
            Field::new("slowCallRateThreshold", Kind::Number, "The breaker opens at this percentage of slow calls.").default("100"),
            Field::new("slowCallDurationThreshold", Kind::Duration, "How long a call may take before it counts as slow. A bare number is seconds.").default("60"),
            Field::new("slidingWindowType", Kind::Text, "`COUNT_BASED` or `TIME_BASED`.").default("COUNT_BASED"),
            Field::new("slidingWindowSize", Kind::Integer, "How many calls or seconds the rates are computed over, up to 100000.").default("100"),
            Field::new("minimumNumberOfCalls", Kind::Integer, "How many calls are needed before the rates are computed.").default("100"),
            Field::new("waitDurationInOpenState", Kind::Duration, "How long the breaker stays open. A bare number is seconds.").default("60"),
            Field::new("permittedNumberOfCallsInHalfOpenState", Kind::Integer, "How many trial calls decide whether a half-open breaker closes.").default("10"),
            Field::flag("automaticTransitionFromOpenToHalfOpenEnabled", "The breaker becomes half open when the wait ends, without needing a call."),
            Field::new(
                "throwExceptionWhenHalfOpenOrOpenState",
                Kind::Flag,
                "With no fallback, a refused call fails with `CallNotPermittedException`. If false, the block is skipped.",
            )
            .default("true"),
            Field::new("recordException", Kind::Texts, "Only these types count as failures. Others are swallowed.").aliases(&["recordExceptions"]),
            Field::new("ignoreException", Kind::Texts, "These types are swallowed, and do not count.").aliases(&["ignoreExceptions"]),
            Field::new("bulkheadMaxConcurrentCalls", Kind::Integer, "The most concurrent calls that the bulkhead allows.").default("25"),
            Field::new("bulkheadMaxWaitDuration", Kind::Duration, "How long a call waits for the bulkhead.").default("0"),
            Field::new("writableStackTraceEnabled", Kind::Flag, "Has no effect: exceptions have no stack frames."),
        ],
    ],
)
.lacking("circuitBreaker config timeoutExecutorService timeoutCancelRunningFuture micrometerEnabled bulkheadFairCallHandlingEnabled");

pub(crate) static FAULT_TOLERANCE: Shape = Shape::new(
    "faultToleranceConfiguration",
    "A breaker's settings under MicroProfile's names.",
    &[
        BOTH,
        &[
            Field::new("requestVolumeThreshold", Kind::Integer, "How many calls the failure ratio is computed over, up to 100000.").default("20"),
            Field::new("failureRatio", Kind::Number, "The breaker opens at this percentage of failed calls.").default("50"),
            Field::new("delay", Kind::Duration, "How long the breaker stays open.").default("5s"),
            Field::new("successThreshold", Kind::Integer, "How many successful trial calls close the breaker. One failure opens it again.").default("1"),
            Field::new("bulkheadMaxConcurrentCalls", Kind::Integer, "The most concurrent calls that the bulkhead allows.").default("10"),
            Field::new("bulkheadWaitingTaskQueue", Kind::Integer, "Has no effect: as in Camel, a call over the limit is refused at once."),
            Field::new("timeoutPoolSize", Kind::Integer, "Has no effect: a timeout needs no thread."),
        ],
    ],
)
.lacking("typedGuard circuitBreaker threadOffloadExecutorService timeoutScheduledExecutorService bulkheadExecutorService");
