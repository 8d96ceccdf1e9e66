//! `rollback`.

use super::{COMMON, StepKind};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;
use crate::{Exception, Problem, Text};

pub(super) static ROLLBACK: StepKind = StepKind::new(
    Shape::new(
        "rollback",
        "Fails the message with a `RollbackExchangeException`, which is never retried.",
        &[
            &[
                Field::new("message", Kind::Text, "The exception's message.").default("Intended rollback"),
                Field::flag(
                    "markRollbackOnly",
                    "Ends the route with no exception. The consumer does not acknowledge the message.",
                ),
                Field::flag(
                    "markRollbackOnlyLast",
                    "Rolls back only the innermost transaction. The route around it goes on.",
                ),
            ],
            COMMON,
        ],
    )
    .shorthand("message"),
    |cx, _| {
        let (message, marks): (Text, [bool; 2]) =
            (cx.get("message"), ["markRollbackOnly", "markRollbackOnlyLast"].map(|mark| cx.get(mark)));
        if marks == [true; 2] {
            cx.error(
                "markRollbackOnlyLast",
                Problem::invalid("give `markRollbackOnly` or `markRollbackOnlyLast`, not both"),
            );
        }
        Some(Action::instant(move |exchange| {
            match marks {
                [_, true] => exchange.handling.mark_rollback_only_last(),
                _ => exchange.handling.mark_rollback_only(),
            }
            match marks {
                [false, false] => {
                    Err(Exception::new("org.apache.camel.RollbackExchangeException", message.clone()))
                }
                _ => Ok(()),
            }
        }))
    },
);
