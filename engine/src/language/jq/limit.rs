//! The limits that halt a jq run. `try` cannot catch a halt, so a program cannot continue past a limit.

use jaq_core::Exn;
use jaq_json::Val;

use crate::language::MAX_TEXT;

pub(super) const MAX_TICKS: usize = 1_000_000;
pub(super) const MAX_STACK: usize = 512 << 10;
/// A run may build this many times the size of its input, in addition to [`MAX_TEXT`].
pub(super) const INPUT_SIZE_FACTOR: usize = 16;
/// How deep a value may nest. `jaq` recurses to compare, write and drop a value.
pub(super) const MAX_VALUE_DEPTH: usize = 500;

#[derive(Clone, Copy)]
pub(super) enum Limit {
    Iterations,
    Stack,
    Memory,
    Nesting,
}

impl Limit {
    pub(super) fn halt<'a>(self) -> Exn<'a, Val> {
        Exn::halt(self as i32)
    }

    pub(super) fn of_halt(halt: Exn<'_, Val>) -> Option<Self> {
        let code = halt.get_halt().ok()?;
        [Self::Iterations, Self::Stack, Self::Memory, Self::Nesting].into_iter().find(|it| *it as i32 == code)
    }

    pub(super) fn reason(self) -> String {
        let limit = match self {
            Self::Iterations => format!("{MAX_TICKS} rounds"),
            Self::Stack => format!("{} KiB of stack", MAX_STACK >> 10),
            Self::Memory => {
                format!("{} MiB, and {INPUT_SIZE_FACTOR} times its input, for what it builds", MAX_TEXT >> 20)
            }
            Self::Nesting => format!("{MAX_VALUE_DEPTH} levels in a value"),
        };
        format!("the program passed its limit of {limit}")
    }
}
