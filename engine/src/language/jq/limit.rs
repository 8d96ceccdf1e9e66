//! Why a run is halted. No `try` catches a halt, so a program cannot go on past a limit.

use jaq_core::Exn;
use jaq_json::Val;

use crate::language::MAX_TEXT;

pub(super) const MAX_TICKS: usize = 1_000_000;
pub(super) const MAX_STACK: usize = 512 << 10;
/// A run may build this many times the weight of its input, on top of [`MAX_TEXT`].
pub(super) const TIMES_INPUT: usize = 16;
/// `jaq` recurses to compare, write and drop a value.
pub(super) const MAX_LEVELS: usize = 500;

#[derive(Clone, Copy)]
pub(super) enum Limit {
    Rounds,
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
        [Self::Rounds, Self::Stack, Self::Memory, Self::Nesting].into_iter().find(|it| *it as i32 == code)
    }

    pub(super) fn reason(self) -> String {
        let limit = match self {
            Self::Rounds => format!("{MAX_TICKS} rounds"),
            Self::Stack => format!("{} KiB of stack", MAX_STACK >> 10),
            Self::Memory => {
                format!("{} MiB, and {TIMES_INPUT} times its input, for what it builds", MAX_TEXT >> 20)
            }
            Self::Nesting => format!("{MAX_LEVELS} levels in a value"),
        };
        format!("the program passed its limit of {limit}")
    }
}
