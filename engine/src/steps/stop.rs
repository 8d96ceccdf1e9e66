//! `stop`.

use super::{COMMON, StepKind};
use crate::model::Shape;
use crate::runtime::Action;

pub(super) static STOP: StepKind = StepKind::new(
    Shape::new(
        "stop",
        "Stops routing the message, in the calling routes too. This is not a failure.",
        &[COMMON],
    ),
    |_, _| {
        Some(Action::instant(|exchange| {
            exchange.handling.stop();
            Ok(())
        }))
    },
);
