//! The limits on the work and the memory of one run of a template.

use std::fmt::{self, Display, Write};

use sarban_engine::Exception;

pub(super) const MAX_STEPS: usize = 5_000_000;
/// A run of more steps moves to a blocking thread.
pub(super) const MAX_INLINE_STEPS: usize = 20_000;
/// How many bytes of text count as one step when they are read or written.
const BYTES_PER_STEP: usize = 256;
/// The most bytes in the result, and in any text that the template builds.
const MAX_BYTES: usize = 64 << 20;
/// How deep blocks, includes and calls may nest while they run.
const MAX_DEPTH: usize = 200;

pub(super) struct Budget {
    used: usize,
    limit: usize,
    depth: usize,
}

pub(super) fn over_limit(what: impl Display) -> Exception {
    Exception::new("java.lang.IllegalStateException", format!("the template passed its limit of {what}"))
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { used: 0, limit, depth: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.used > self.limit
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exception> {
        self.used = self.used.saturating_add(steps);
        if self.is_spent() { Err(over_limit(format_args!("{} steps", self.limit))) } else { Ok(()) }
    }

    /// Pays for a text of that many bytes.
    pub fn spend_on_text(&mut self, bytes: usize) -> Result<(), Exception> {
        if bytes > MAX_BYTES {
            return Err(too_long());
        }
        self.spend(bytes / BYTES_PER_STEP)
    }

    /// Begins a nested part. After a failure the run ends, so [`Self::leave`] need not follow.
    pub fn enter(&mut self) -> Result<(), Exception> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(over_limit(format_args!("{MAX_DEPTH} levels")))
        } else {
            self.spend(1)
        }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Appends `value` to `out`.
    pub fn write(&mut self, out: &mut String, value: impl Display) -> Result<(), Exception> {
        let mut writer = Limited { out, budget: self, failure: None };
        // Only the writer fails, and it keeps the cause.
        let _ = write!(writer, "{value}");
        writer.failure.map_or(Ok(()), Err)
    }
}

fn too_long() -> Exception {
    over_limit(format_args!("{} MiB of text", MAX_BYTES >> 20))
}

struct Limited<'a> {
    out: &'a mut String,
    budget: &'a mut Budget,
    failure: Option<Exception>,
}

impl Write for Limited<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let paid = match self.out.len() + text.len() > MAX_BYTES {
            true => Err(too_long()),
            false => self.budget.spend(1 + text.len() / BYTES_PER_STEP),
        };
        paid.map(|()| self.out.push_str(text)).map_err(|failure| {
            self.failure = Some(failure);
            fmt::Error
        })
    }
}
