//! `setExchangePattern`.

use super::{COMMON, StepKind};
use crate::Pattern;
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

pub(super) static SET_EXCHANGE_PATTERN: StepKind = StepKind::new(
    Shape::new(
        "setExchangePattern",
        "Says whether later sends wait for a reply.",
        &[&[Field::new("pattern", Kind::Text, "`InOnly` or `InOut`.").required()], COMMON],
    )
    .shorthand("pattern"),
    |cx, _| {
        let pattern: Pattern = cx.given("pattern")?;
        Some(Action::instant(move |exchange| {
            exchange.pattern = pattern;
            Ok(())
        }))
    },
);
