//! Reads the properties that limit scripts.

use std::time::Duration;

use crate::Problem;
use crate::language::script_call::{Limits, MEMORY, TIME};
use crate::steps::Planning;

pub(super) fn read(planning: &Planning<'_>) -> Limits {
    let mut limits = Limits::default();
    match planning.setting::<Duration>(TIME) {
        Some((time, place)) if time.is_zero() => {
            planning.error(&place, Problem::invalid("expected a time above 0"))
        }
        time => limits.time = time.map_or(limits.time, |(time, _)| time),
    }
    match planning.setting::<u32>(MEMORY) {
        Some((0, place)) => planning.error(&place, Problem::invalid("expected at least 1")),
        memory => limits.memory = memory.map_or(limits.memory, |(mebibytes, _)| (mebibytes as usize) << 20),
    }
    limits
}
