//! `pauseOnOutage` as it is written.

use std::time::Duration;

use crate::runtime::outage::Timing;
use crate::steps::PlanContext;
use crate::{Exception, ExceptionType, Problem};

pub(super) struct PauseOnOutage {
    /// Empty for the default.
    exceptions: Vec<ExceptionType>,
    pub timing: Timing,
}

impl PauseOnOutage {
    pub fn plan(cx: PlanContext<'_>) -> Self {
        let positive = |option| {
            if cx.given::<Duration>(option).is_some_and(|it| it.is_zero()) {
                cx.error(option, Problem::invalid("expected a duration above 0"));
            }
            cx.get::<Duration>(option).min(crate::LONGEST_WAIT)
        };
        let timing =
            Timing { probe_interval: positive("probeInterval"), give_up_after: positive("giveUpAfter") };
        Self { exceptions: cx.exception_types("exceptions"), timing }
    }

    pub fn matches(&self, exception: &Exception) -> bool {
        match self.exceptions.is_empty() {
            true => exception.is_outage(),
            false => exception.involves(&self.exceptions),
        }
    }
}
