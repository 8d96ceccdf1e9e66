//! Error handlers, `onException` clauses, and what can hold them.

use std::time::Duration;

use super::part::{Builder, Part, builders, setters};
use super::{Block, Expr, Options, Steps, Uri};

builders! {
    /// An `onException` clause.
    Clause,
}

/// An error handler, from [`dead_letter_channel`], [`default_error_handler`] or [`no_error_handler`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ErrorHandler {
    kind: &'static str,
    part: Part,
}

impl Builder for ErrorHandler {
    fn part(&mut self) -> &mut Part {
        &mut self.part
    }
}

/// Retries, then moves the message to `uri`.
#[track_caller]
pub fn dead_letter_channel(uri: impl Uri) -> ErrorHandler {
    ErrorHandler { kind: "deadLetterChannel", part: Part::new().with("deadLetterUri", uri) }
}

/// Retries, then gives the last exception to the caller.
#[track_caller]
pub fn default_error_handler() -> ErrorHandler {
    ErrorHandler { kind: "defaultErrorHandler", part: Part::new() }
}

/// Passes a failure to the calling route at once.
#[track_caller]
pub fn no_error_handler() -> ErrorHandler {
    ErrorHandler { kind: "noErrorHandler", part: Part::new() }
}

/// Begins an `onException` clause. `types` are full class names, separated by commas.
#[track_caller]
pub fn on_exception(types: &str) -> Clause {
    Clause(Part::new().with("exception", types))
}

impl ErrorHandler {
    setters! {
        pub fn dead_letter_handle_new_exception(bool) = "deadLetterHandleNewException";
        pub fn on_prepare_failure(&str) = "onPrepareFailureRef";
        pub fn retry_while(&str) = "retryWhileRef";
    }

    /// Sets `pauseOnOutage`, with these values for `probeInterval` and `giveUpAfter`.
    #[track_caller]
    pub fn pause_on_outage(self, probe_interval: Duration, give_up_after: Duration) -> Self {
        self.option("pauseOnOutage.probeInterval", probe_interval)
            .option("pauseOnOutage.giveUpAfter", give_up_after)
    }

    /// Sets the `redrive` of a dead letter channel, which replays a letter after each of these waits.
    #[track_caller]
    pub fn redrive(self, after: impl IntoIterator<Item = Duration>) -> Self {
        let waits = Vec::from_iter(after.into_iter().map(|wait| wait.as_millis().to_string()));
        self.option("redrive.after", waits.join(",").as_str())
    }

    /// The contents of an `errorHandler` item.
    #[track_caller]
    pub(super) fn into_item(self) -> Part {
        Part::new().with_child(self.kind, self.part)
    }
}

impl Clause {
    /// Makes the clause match only if `predicate` is true.
    #[track_caller]
    pub fn on_when(self, predicate: Expr) -> Self {
        self.with_child("onWhen", predicate)
    }

    /// If `predicate` is true, the failure is cleared, and the caller gets the message as the clause's steps
    /// leave it.
    #[track_caller]
    pub fn handled(self, predicate: impl Into<Expr>) -> Self {
        self.with_child("handled", predicate.into())
    }

    /// If `predicate` is true, the route continues after the failed step.
    #[track_caller]
    pub fn continued(self, predicate: impl Into<Expr>) -> Self {
        self.with_child("continued", predicate.into())
    }

    /// Retries as long as `predicate` is true, regardless of `maximumRedeliveries`.
    #[track_caller]
    pub fn retry_while(self, predicate: Expr) -> Self {
        self.with_child("retryWhile", predicate)
    }

    #[track_caller]
    fn with_child(self, option: &str, predicate: Expr) -> Self {
        Self(self.0.with_child(option, predicate.add_to(Part::new())))
    }
}

impl Steps for Clause {}

/// The redelivery options of error handlers and `onException` clauses. A hook such as `on_redelivery` takes
/// the name of a bean, or `name.method`.
pub trait Redelivery: Options {
    setters! {
        fn maximum_redeliveries(i32) = "redeliveryPolicy.maximumRedeliveries";
        fn redelivery_delay(Duration) = "redeliveryPolicy.redeliveryDelay";
        fn maximum_redelivery_delay(Duration) = "redeliveryPolicy.maximumRedeliveryDelay";
        fn respect_retry_after(bool) = "redeliveryPolicy.respectRetryAfter";
        fn delay_pattern(&str) = "redeliveryPolicy.delayPattern";
        fn use_original_message(bool) = "useOriginalMessage";
        fn use_original_body(bool) = "useOriginalBody";
        fn on_redelivery(&str) = "onRedeliveryRef";
        fn on_exception_occurred(&str) = "onExceptionOccurredRef";
    }

    /// Multiplies the delay by `multiplier` after each retry.
    #[track_caller]
    fn exponential_back_off(self, multiplier: f64) -> Self {
        self.option("redeliveryPolicy.useExponentialBackOff", true)
            .option("redeliveryPolicy.backOffMultiplier", multiplier)
    }

    /// Adds jitter: each delay randomly grows or shrinks by up to this fraction of itself.
    #[track_caller]
    fn collision_avoidance(self, share: f64) -> Self {
        self.option("redeliveryPolicy.useCollisionAvoidance", true)
            .option("redeliveryPolicy.collisionAvoidanceFactor", share)
    }
}

impl Redelivery for ErrorHandler {}
impl Redelivery for Clause {}

/// Error handling and interceptors, which can be added to a route, a configuration or a whole set of routes.
pub trait Policies: Builder {
    /// Sets the error handler.
    #[track_caller]
    fn error_handler(self, handler: ErrorHandler) -> Self {
        with_child(self, "errorHandler", handler.into_item())
    }

    /// Adds an `onException` clause, which [`on_exception`] begins.
    fn on_exception(self, clause: Clause) -> Self {
        with_child(self, "onException", clause.0)
    }

    /// Adds steps that run when a message has finished.
    #[track_caller]
    fn on_completion(self, build: impl FnOnce(Block) -> Block) -> Self {
        with_child(self, "onCompletion", build(Block(Part::new())).0)
    }

    /// Adds steps that run before each step of a route.
    #[track_caller]
    fn intercept(self, build: impl FnOnce(Block) -> Block) -> Self {
        with_child(self, "intercept", build(Block(Part::new())).0)
    }

    /// Adds steps that run when a message enters a route whose URI matches `pattern`: a URI, `prefix*` or a
    /// regular expression.
    #[track_caller]
    fn intercept_from(self, pattern: &str, build: impl FnOnce(Block) -> Block) -> Self {
        with_child(self, "interceptFrom", build(Block(Part::new().with("uri", pattern))).0)
    }

    /// Adds steps that run before each send to an endpoint that matches `pattern`: a URI, `prefix*` or a
    /// regular expression.
    #[track_caller]
    fn intercept_send_to_endpoint(self, pattern: &str, build: impl FnOnce(Block) -> Block) -> Self {
        with_child(self, "interceptSendToEndpoint", build(Block(Part::new().with("uri", pattern))).0)
    }
}

fn with_child<B: Builder>(mut parent: B, name: &str, child: Part) -> B {
    parent.part().add_child(name, child);
    parent
}
