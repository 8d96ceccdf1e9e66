//! `sample`.

use std::time::Duration;

use parking_lot::Mutex;
use tokio::time::Instant;

use super::{COMMON, StepKind};
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, StepState};

pub(super) static SAMPLE: StepKind = StepKind::new(
    Shape::new(
        "sample",
        "Lets some messages pass, counted in each replica. It stops the others, which are then acknowledged.",
        &[
            &[
                Field::new("samplePeriod", Kind::Duration, "One message passes in each period.")
                    .default("1s"),
                Field::new(
                    "messageFrequency",
                    Kind::Integer,
                    "If over 0, the last of every so many passes instead.",
                )
                .default("0"),
            ],
            COMMON,
        ],
    ),
    |cx, id| {
        let (period, frequency): (Duration, u64) = (cx.get("samplePeriod"), cx.get("messageFrequency"));
        let state = cx.state(id, (period, frequency), |_| State::default());
        Some(Action::non_atomic(move |exchange| {
            let (count, last_passed) = &mut *state.0.lock();
            *count += 1;
            let passes = match frequency {
                0 => last_passed.is_none_or(|last| last.elapsed() >= period),
                _ => count.is_multiple_of(frequency),
            };
            match passes {
                true => *last_passed = Some(Instant::now()),
                false => exchange.handling.stop(),
            }
            Ok(())
        }))
    },
);

/// How many messages have come, and when one last passed.
#[derive(Default)]
struct State(Mutex<(u64, Option<Instant>)>);

impl StepState for State {}
