//! `stop`.

use super::{COMMON, StepKind};
use crate::model::Shape;
use crate::runtime::Action;

pub(super) static STOP: StepKind = StepKind::new(
    Shape::new("stop", "Ends the message's way with no failure, in the calling routes too.", &[COMMON]),
    |_, _| {
        Some(Action::instant(|exchange| {
            exchange.handling.stop();
            Ok(())
        }))
    },
);
