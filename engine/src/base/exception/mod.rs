//! Exceptions keep their Java names and ancestry, because existing routes match on them.

mod getters;
mod known;
mod outage;
mod rust;
mod types;

use std::fmt::{self, Display};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use types::{ExceptionType, ExceptionTypes};

use crate::{Attributes, Problem, Text, Value};

/// The longest chain of causes, so that a loop which keeps wrapping its failure cannot grow without bound.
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
    /// See [`Exception::with_outage`].
    is_outage: Option<bool>,
    counted: AtomicBool,
    dead_letter_failure: AtomicBool,
}

impl Exception {
    /// An exception of a type that the engine knows. Any other name extends `java.lang.Exception`.
    pub fn new(type_name: &str, message: impl Into<Text>) -> Self {
        Self::of(ExceptionType::named(type_name), Some(message.into()))
    }

    /// An exception of a type that has already been resolved, with an optional message.
    pub fn of(kind: ExceptionType, message: Option<Text>) -> Self {
        Self(Arc::new(Occurrence {
            kind,
            message,
            cause: None,
            details: Attributes::default(),
            is_outage: None,
            counted: AtomicBool::new(false),
            dead_letter_failure: AtomicBool::new(false),
        }))
    }

    /// The exception that reports a panic or other bug in the engine or in a connector.
    pub(crate) fn defect() -> Self {
        Self::new("java.lang.IllegalStateException", "an internal error ended this message; see the log")
    }

    /// The exception for a message that was abandoned midway, and that its source must deliver again.
    pub(crate) fn abandoned() -> Self {
        let abandoned =
            Self::new("java.util.concurrent.RejectedExecutionException", "it was abandoned before it ended");
        // As with a failing dead letter endpoint, the message is not at fault.
        abandoned.mark_as_dead_letter_failure();
        abandoned
    }

    /// The exception for an invalid URI that was built from message data.
    pub(crate) fn bad_endpoint(problem: Problem) -> Self {
        let no_component = problem.subject("scheme").or(problem.subject("component")).is_some();
        let kind = if no_component { "NoSuchEndpointException" } else { "ResolveEndpointFailedException" };
        Self::new(&format!("org.apache.camel.{kind}"), problem.to_string())
    }

    /// Wraps a Java `Error` in an exception, so that a clause for `java.lang.Exception` catches it too.
    pub(crate) fn into_catchable(self) -> Self {
        if self.is_a("java.lang.Exception") {
            return self;
        }
        Self::new("org.apache.camel.CamelExecutionException", self.to_string()).caused_by(self)
    }

    /// Whether this exception has the type with that full name, or a subtype of it. Causes are not checked.
    pub fn is_a(&self, type_name: &str) -> bool {
        self.kind().ancestry().any(|kind| kind.name() == type_name)
    }

    /// Whether this exception or one of its causes is of one of those types.
    pub fn involves(&self, kinds: &[ExceptionType]) -> bool {
        self.chain().any(|exception| kinds.iter().any(|kind| exception.kind().is_a(kind)))
    }

    /// Sets the cause. If `cause` already has a chain of 64 exceptions, only its root cause is kept.
    #[must_use]
    pub fn caused_by(self, cause: Exception) -> Self {
        let too_long = cause.chain().count() >= MAX_CAUSES;
        let cause = if too_long { cause.chain().last().cloned() } else { Some(cause) };
        self.modified(|occurrence| occurrence.cause = cause)
    }

    /// Adds a value that Java exposes through a getter. For example, `statusCode` is read by
    /// `${exception.statusCode}`.
    #[must_use]
    pub fn with_detail(self, name: &str, value: impl Into<Value>) -> Self {
        self.modified(|occurrence| occurrence.details.set(name, value))
    }

    fn modified(self, change: impl FnOnce(&mut Occurrence)) -> Self {
        let mut occurrence = Arc::try_unwrap(self.0).unwrap_or_else(|shared| Occurrence {
            kind: shared.kind.clone(),
            message: shared.message.clone(),
            cause: shared.cause.clone(),
            details: shared.details.clone(),
            is_outage: shared.is_outage,
            counted: AtomicBool::new(false),
            dead_letter_failure: AtomicBool::new(false),
        });
        change(&mut occurrence);
        Self(Arc::new(occurrence))
    }

    /// The Java class of the exception.
    pub fn kind(&self) -> &ExceptionType {
        &self.0.kind
    }

    /// The text that Java's `getMessage` would return.
    pub fn message(&self) -> Option<&Text> {
        self.0.message.as_ref()
    }

    /// The direct cause. [`Self::chain`] gives all causes.
    pub fn cause(&self) -> Option<&Exception> {
        self.0.cause.as_ref()
    }

    /// The value that [`Self::with_detail`] added under `name`.
    pub fn detail(&self, name: &str) -> Option<&Value> {
        self.0.details.get(name)
    }

    /// Every value that [`Self::with_detail`] added.
    pub fn details(&self) -> &Attributes {
        &self.0.details
    }

    /// A copy that is a separate occurrence, so that metrics count it separately.
    pub(crate) fn new_occurrence(&self) -> Self {
        self.clone().modified(|occurrence| occurrence.cause = self.cause().map(Self::new_occurrence))
    }

    /// Replaces each type in the chain with the one of the same name in `types`. Rust beans raise exceptions
    /// by name, so theirs lack the parents that the routes declare.
    pub(crate) fn with_declared_types(self, types: &ExceptionTypes) -> Self {
        let declared = |link: &Self| {
            types.find(link.kind().name()).filter(|it| !it.ancestry().eq(link.kind().ancestry()))
        };
        if self.chain().all(|link| declared(link).is_none()) {
            return self;
        }
        let (kind, cause) =
            (declared(&self), self.cause().map(|cause| cause.clone().with_declared_types(types)));
        self.modified(|occurrence| {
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

    /// Marks this as the failure of a dead letter endpoint or of a clause's steps. The mark is stored on the
    /// exception, because only the exception is passed back from every kind of exchange copy.
    pub(crate) fn mark_as_dead_letter_failure(&self) {
        self.0.dead_letter_failure.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_dead_letter_failure(&self) -> bool {
        self.chain().any(|exception| exception.0.dead_letter_failure.load(Ordering::Relaxed))
    }

    /// Returns true only on the first call for a failed attempt, so that metrics count the failure once,
    /// however many steps propagate or wrap it.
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
