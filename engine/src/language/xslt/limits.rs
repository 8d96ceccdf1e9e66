//! The limits on one transformation's time, memory and stack.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::failure;
use crate::Exception;

/// The most bytes of results, variables, keys and sort keys at one time, and of the output as text.
pub(super) const MAX_MEMORY: usize = 256 << 20;
/// The stack of a transformation's own thread. Only the part that is used takes memory.
const LARGE_STACK: usize = if cfg!(debug_assertions) { 256 << 20 } else { 64 << 20 };
/// What is kept free for the evaluation of one expression, whose depth has a limit of its own.
const STACK_RESERVE: usize = 4 << 20;
/// What a transformation may use of the caller's thread.
const BRIEF_STACK: usize = 128 << 10;
const BRIEF_TIME: Duration = Duration::from_millis(5);
const VISITS_BETWEEN_CHECKS: usize = 256;

pub(super) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name("xslt".into()).stack_size(LARGE_STACK);
        let running =
            thread.spawn_scoped(scope, work).map_err(|error| format!("no thread for XSLT: {error}"))?;
        running.join().map_err(|_| "a defect in Sarban's XSLT processor".to_owned())
    })
}

/// Sets its flag when it is dropped.
#[derive(Default)]
pub(super) struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }
}

impl Drop for Cancellation {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(super) struct Limits {
    /// Absent in a brief run on the caller's thread.
    cancelled: Option<Arc<AtomicBool>>,
    has_given_up: Cell<bool>,
    started: Instant,
    timeout: Duration,
    visits: Cell<usize>,
    stack_start: usize,
    stack_size: usize,
    /// The bytes of what lasts to the end, of the values in scope, and of the tree that is being built.
    kept: Cell<usize>,
    held: Cell<usize>,
    building: Cell<usize>,
}

fn stack_position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

pub(super) fn out_of_memory() -> Exception {
    failure(format!("the transformation passed its limit of {} MiB", MAX_MEMORY >> 20))
}

impl Limits {
    pub fn brief() -> Self {
        Self::new(BRIEF_TIME, BRIEF_STACK, None)
    }

    /// For a run inside [`on_large_stack`].
    pub fn full(timeout: Duration, cancelled: Arc<AtomicBool>) -> Self {
        Self::new(timeout, LARGE_STACK - STACK_RESERVE, Some(cancelled))
    }

    fn new(timeout: Duration, stack_size: usize, cancelled: Option<Arc<AtomicBool>>) -> Self {
        let (has_given_up, visits, kept, held, building) = Default::default();
        let (started, stack_start) = (Instant::now(), stack_position());
        Self {
            cancelled,
            has_given_up,
            started,
            timeout,
            visits,
            stack_start,
            stack_size,
            kept,
            held,
            building,
        }
    }

    pub fn is_brief(&self) -> bool {
        self.cancelled.is_none()
    }

    pub fn has_given_up(&self) -> bool {
        self.has_given_up.get()
    }

    /// Ends a run. A brief one is then started again with the full limits.
    pub fn give_up(&self, reason: impl Into<crate::Text>) -> Exception {
        self.has_given_up.set(true);
        failure(reason)
    }

    /// Counts work, and looks at the clock now and then.
    #[inline]
    pub fn spend(&self, visits: usize) -> Result<(), Exception> {
        self.visits.set(self.visits.get() + visits);
        if self.visits.get() < VISITS_BETWEEN_CHECKS { Ok(()) } else { self.check_time() }
    }

    fn check_time(&self) -> Result<(), Exception> {
        self.visits.set(0);
        let is_cancelled = self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
        if is_cancelled || self.started.elapsed() > self.timeout {
            return Err(
                self.give_up(format!("the transformation passed its `timeout` of {:?}", self.timeout))
            );
        }
        Ok(())
    }

    pub fn check_stack(&self) -> Result<(), Exception> {
        match stack_position().abs_diff(self.stack_start) > self.stack_size {
            true => Err(self.give_up("the transformation nests too deep for its stack")),
            false => Ok(()),
        }
    }

    #[inline]
    pub fn make_room(&self, bytes: usize) -> Result<(), Exception> {
        let used = self.kept.get() + self.held.get() + self.building.get();
        if used + bytes > MAX_MEMORY { Err(out_of_memory()) } else { Ok(()) }
    }

    /// Counts memory until the transformation ends.
    pub fn keep(&self, bytes: usize) -> Result<(), Exception> {
        self.kept.set(self.kept.get() + bytes);
        self.make_room(0)
    }

    /// Counts memory until [`Self::release_to`] is called with an earlier [`Self::held`].
    pub fn hold(&self, bytes: usize) -> Result<(), Exception> {
        self.held.set(self.held.get() + bytes);
        self.make_room(0)
    }

    pub fn held(&self) -> usize {
        self.held.get()
    }

    pub fn release_to(&self, held: usize) {
        self.held.set(held);
    }

    /// Notes the size of the tree that is being built.
    #[inline]
    pub fn built(&self, bytes: usize) -> Result<(), Exception> {
        let growth = bytes.saturating_sub(self.building.replace(bytes));
        self.spend(1 + growth / 1024)?;
        self.make_room(0)
    }

    /// Runs `build`, which builds another tree while the present one waits.
    pub fn aside<T>(&self, build: impl FnOnce() -> T) -> T {
        let (held, waiting) = (self.held.get(), self.building.take());
        self.held.set(held + waiting);
        let result = build();
        self.held.set(held);
        self.building.set(waiting);
        result
    }
}
