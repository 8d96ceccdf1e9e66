//! The options of `aggregate`.

use crate::model::{Field, Kind, Shape};
use crate::steps::{COMMON, StepKind, aggregation, steps};

pub(in crate::steps) static AGGREGATE: StepKind = StepKind::new(
    Shape::new(
        "aggregate",
        "Joins the messages that have the same key into a group, and runs its steps on each group that is complete. \
     The message itself goes on to the next step.",
        &[
            &[
                Field::new("correlationExpression", Kind::SubExpression, "The key.").required(),
                steps("Run on each complete group."),
            ],
            aggregation::OPTION,
            &[
                Field::flag("groupExchanges", "As in Camel 2: the strategy is `GroupedExchange`."),
                Field::new(
                    "completionSize",
                    Kind::Integer,
                    "A group is complete when it has this many messages.",
                ),
                Field::new(
                    "completionSizeExpression",
                    Kind::SubExpression,
                    "That size, unless it is null or 0.",
                ),
                Field::new(
                    "completionPredicate",
                    Kind::SubExpression,
                    "A group is complete when this holds for it.",
                ),
                Field::flag(
                    "eagerCheckCompletion",
                    "The predicate and the size expression see the new message, and not the group.",
                ),
                Field::new(
                    "completionTimeout",
                    Kind::Duration,
                    "A group is complete when no message has joined it for this long.",
                ),
                Field::new(
                    "completionTimeoutExpression",
                    Kind::SubExpression,
                    "That time in ms, from the new message, unless it is null or 0.",
                ),
                Field::new("completionInterval", Kind::Duration, "All groups are completed this often."),
                Field::new(
                    "completionTimeoutCheckerInterval",
                    Kind::Duration,
                    "How often a repository is asked for groups that are due. In memory, times are exact.",
                )
                .default("1s"),
                Field::flag(
                    "completionFromBatchConsumer",
                    "The groups of a poll are complete when `CamelBatchSize` messages have come.",
                ),
                Field::flag("completionOnNewCorrelationGroup", "A new group completes all others."),
                Field::flag("forceCompletionOnStop", "A stop completes the open groups."),
                Field::flag(
                    "completeAllOnStop",
                    "A stop waits up to 10 s for the groups to time out, and then completes them.",
                ),
                Field::flag(
                    "discardOnCompletionTimeout",
                    "A group that times out is dropped, with its messages.",
                ),
                Field::flag(
                    "discardOnAggregationFailure",
                    "If the strategy fails, the message and its group are dropped.",
                ),
                Field::flag(
                    "ignoreInvalidCorrelationKeys",
                    "A message with no key goes on, and does not fail.",
                ),
                Field::new(
                    "closeCorrelationKeyOnCompletion",
                    Kind::Integer,
                    "Remembers this many keys of completed groups, in each replica, and fails a message that has one. 0 is 100000.",
                ),
                Field::flag("parallelProcessing", "Up to 10 complete groups run at once, in place of one."),
                crate::model::items::EXECUTOR,
                Field::new(
                    "aggregationRepository",
                    Kind::Text,
                    "The bean that keeps the open groups. By default they are in memory.",
                )
                .aliases(&["aggregationRepositoryRef"]),
            ],
            COMMON,
        ],
    ),
    super::plan,
);
