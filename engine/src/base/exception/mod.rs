//! Exceptions keep their Java names and ancestry, because existing routes match on them.

mod known;
mod rust;
mod types;

use std::fmt::{self, Display};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use types::{ExceptionType, ExceptionTypes};

use crate::{Attributes, Problem, Text, Value};

/// A chain is cut here, so that a loop which keeps wrapping its failure cannot grow without end.
const MAX_CAUSES: usize = 64;

/// A failure with its type, message and cause. Two are equal only if they are the same occurrence.
#[derive(Clone, Debug)]
pub struct Exception(Arc<Occurrence>);

#[derive(Debug)]
struct Occurrence {
    kind: ExceptionType,
    message: Option<Text>,
    cause: Option<Exception>,
    details: Attributes,
    counted: AtomicBool,
    dead_letter_failure: AtomicBool,
}

impl Exception {
    /// An exception of a type that the engine knows. Any other name extends `java.lang.Exception`.
    pub fn new(type_name: &str, message: impl Into<Text>) -> Self {
        Self::of(ExceptionType::named(type_name), Some(message.into()))
    }

    pub fn of(kind: ExceptionType, message: Option<Text>) -> Self {
        Self(Arc::new(Occurrence {
            kind,
            message,
            cause: None,
            details: Attributes::default(),
            counted: AtomicBool::new(false),
            dead_letter_failure: AtomicBool::new(false),
        }))
    }

    /// Stands for a panic, which is a fault of the engine or of a connector.
    pub(crate) fn defect() -> Self {
        Self::new("java.lang.IllegalStateException", "an internal error ended this message; see the log")
    }

    /// For a message that was abandoned midway, and that its source must deliver again.
    pub(crate) fn abandoned() -> Self {
        let abandoned =
            Self::new("java.util.concurrent.RejectedExecutionException", "it was abandoned before it ended");
        // As with a failing dead letter endpoint, the message is not at fault.
        abandoned.mark_as_dead_letter_failure();
        abandoned
    }

    /// For a URI that was made from a message and turns out to be wrong.
    pub(crate) fn bad_endpoint(problem: Problem) -> Self {
        let no_component = problem.subject("scheme").or(problem.subject("component")).is_some();
        let kind = if no_component { "NoSuchEndpointException" } else { "ResolveEndpointFailedException" };
        Self::new(&format!("org.apache.camel.{kind}"), problem.to_string())
    }

    /// Java's errors travel inside an exception, so that a clause for `Exception` takes them too.
    pub(crate) fn into_catchable(self) -> Self {
        if self.is_a("java.lang.Exception") {
            return self;
        }
        Self::new("org.apache.camel.CamelExecutionException", self.to_string()).caused_by(self)
    }

    pub fn is_a(&self, type_name: &str) -> bool {
        self.kind().ancestry().any(|kind| kind.name() == type_name)
    }

    /// Whether this exception or one of its causes is of one of those types.
    pub fn involves(&self, kinds: &[ExceptionType]) -> bool {
        self.chain().any(|exception| kinds.iter().any(|kind| exception.kind().is_a(kind)))
    }

    #[must_use]
    pub fn caused_by(self, cause: Exception) -> Self {
        let too_long = cause.chain().count() >= MAX_CAUSES;
        let cause = if too_long { cause.chain().last().cloned() } else { Some(cause) };
        self.changed(|occurrence| occurrence.cause = cause)
    }

    /// Adds what Java offers through a getter: `statusCode` serves `${exception.statusCode}`.
    #[must_use]
    pub fn with_detail(self, name: &str, value: impl Into<Value>) -> Self {
        self.changed(|occurrence| occurrence.details.set(name, value))
    }

    fn changed(self, change: impl FnOnce(&mut Occurrence)) -> Self {
        let mut occurrence = Arc::try_unwrap(self.0).unwrap_or_else(|shared| Occurrence {
            kind: shared.kind.clone(),
            message: shared.message.clone(),
            cause: shared.cause.clone(),
            details: shared.details.clone(),
            counted: AtomicBool::new(false),
            dead_letter_failure: AtomicBool::new(false),
        });
        change(&mut occurrence);
        Self(Arc::new(occurrence))
    }

    pub fn kind(&self) -> &ExceptionType {
        &self.0.kind
    }

    pub fn message(&self) -> Option<&Text> {
        self.0.message.as_ref()
    }

    pub fn cause(&self) -> Option<&Exception> {
        self.0.cause.as_ref()
    }

    pub fn detail(&self, name: &str) -> Option<&Value> {
        self.0.details.get(name)
    }

    pub fn details(&self) -> &Attributes {
        &self.0.details
    }

    /// The same failure as a new occurrence, which is counted by itself.
    pub(crate) fn again(&self) -> Self {
        self.clone().changed(|occurrence| occurrence.cause = self.cause().map(Self::again))
    }

    /// Gives each type in the chain the parent that `types` declare. Rust code knows only its name.
    pub(crate) fn placed_in(self, types: &ExceptionTypes) -> Self {
        let declared = |link: &Self| {
            types.find(link.kind().name()).filter(|it| !it.ancestry().eq(link.kind().ancestry()))
        };
        if self.chain().all(|link| declared(link).is_none()) {
            return self;
        }
        let (kind, cause) = (declared(&self), self.cause().map(|cause| cause.clone().placed_in(types)));
        self.changed(|occurrence| {
            occurrence.kind = kind.unwrap_or_else(|| occurrence.kind.clone());
            occurrence.cause = cause;
        })
    }

    /// This exception, then its causes.
    pub fn chain(&self) -> impl Iterator<Item = &Exception> {
        std::iter::successors(Some(self), |exception| exception.cause())
    }

    /// The chain as Java prints a stack trace. There are no frames to show.
    pub fn trace(&self) -> String {
        Vec::from_iter(self.chain().map(ToString::to_string)).join("\nCaused by: ")
    }

    /// Notes that this is the failure of a dead letter endpoint, or of the steps of a clause. It is
    /// kept on the exception, since that alone comes back from every kind of copy.
    pub(crate) fn mark_as_dead_letter_failure(&self) {
        self.0.dead_letter_failure.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_dead_letter_failure(&self) -> bool {
        self.chain().any(|exception| exception.0.dead_letter_failure.load(Ordering::Relaxed))
    }

    /// True once for each failed attempt, however many steps the failure then passes or is wrapped by.
    pub(crate) fn claim_count(&self) -> bool {
        !self.chain().any(|exception| exception.0.counted.swap(true, Ordering::Relaxed))
    }
}

impl PartialEq for Exception {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Display for Exception {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.message() {
            Some(message) => write!(out, "{}: {message}", self.kind().name()),
            None => out.write_str(self.kind().name()),
        }
    }
}

impl std::error::Error for Exception {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause().map(|cause| cause as _)
    }
}
