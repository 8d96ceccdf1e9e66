//! The steps that hold other steps.

use std::time::Duration;

use super::part::{Part, builders, setters};
use super::{Expr, Options, Steps};

builders! {
    /// A list of steps.
    Block,
    /// The branches of a `choice`.
    Choice,
    /// The steps of a `doTry`, and then its clauses.
    Try,
    /// The call that a breaker guards, with its settings and its fallback.
    CircuitBreaker,
    /// The steps of a `split`, or the branches of a `multicast`.
    FanOut,
    /// When the groups of an `aggregate` are complete, and the steps that they then go through.
    Aggregate,
    /// The targets of a failover, in order.
    Failover,
}

impl Steps for Aggregate {}
impl Steps for Block {}
impl Steps for Try {}
impl Steps for CircuitBreaker {}
impl Steps for FanOut {}
impl Steps for Failover {}

impl Aggregate {
    setters! {
        pub fn aggregation_strategy(&str) = "aggregationStrategy";
        pub fn aggregation_repository(&str) = "aggregationRepository";
        pub fn completion_size(u32) = "completionSize";
        pub fn completion_timeout(Duration) = "completionTimeout";
        pub fn completion_interval(Duration) = "completionInterval";
        pub fn completion_from_batch_consumer(bool) = "completionFromBatchConsumer";
        pub fn eager_check_completion(bool) = "eagerCheckCompletion";
        pub fn force_completion_on_stop(bool) = "forceCompletionOnStop";
        pub fn parallel_processing(bool) = "parallelProcessing";
    }

    /// Sets `completionPredicate`.
    #[track_caller]
    pub fn completion_predicate(self, predicate: Expr) -> Self {
        Self(self.0.with_child("completionPredicate", predicate.add_to(Part::new())))
    }

    /// Sets `completionSizeExpression`.
    #[track_caller]
    pub fn completion_size_expression(self, size: Expr) -> Self {
        Self(self.0.with_child("completionSizeExpression", size.add_to(Part::new())))
    }

    /// Sets `completionTimeoutExpression`.
    #[track_caller]
    pub fn completion_timeout_expression(self, millis: Expr) -> Self {
        Self(self.0.with_child("completionTimeoutExpression", millis.add_to(Part::new())))
    }
}

impl Block {
    /// Sets the expression of a step that was added with [`Steps::step`].
    pub fn expression(self, expression: Expr) -> Self {
        Self(expression.add_to(self.0))
    }

    /// Makes a `doCatch`, an `onCompletion` or an interceptor run only if `predicate` is true.
    #[track_caller]
    pub fn on_when(self, predicate: Expr) -> Self {
        Self(self.0.with_child("onWhen", predicate.add_to(Part::new())))
    }
}

impl Choice {
    /// Adds a branch. The first branch whose predicate is true runs.
    #[track_caller]
    pub fn when(self, predicate: Expr, build: impl FnOnce(Block) -> Block) -> Self {
        Self(self.0.with_child("when", build(Block(predicate.add_to(Part::new()))).0))
    }

    /// Adds the branch that runs if no `when` matches.
    #[track_caller]
    pub fn otherwise(self, build: impl FnOnce(Block) -> Block) -> Self {
        Self(self.0.with_child("otherwise", build(Block(Part::new())).0))
    }
}

impl Try {
    /// Adds a `doCatch` clause. `types` are full class names, separated by commas.
    #[track_caller]
    pub fn do_catch(self, types: &str, build: impl FnOnce(Block) -> Block) -> Self {
        Self(self.0.with_child("doCatch", build(Block(Part::new().with("exception", types))).0))
    }

    /// Adds the steps that run last, whether or not there was a failure.
    #[track_caller]
    pub fn do_finally(self, build: impl FnOnce(Block) -> Block) -> Self {
        Self(self.0.with_child("doFinally", build(Block(Part::new())).0))
    }
}

impl CircuitBreaker {
    setters! {
        pub fn inherit_error_handler(bool) = "inheritErrorHandler";
        pub fn failure_rate_threshold(f64) = "resilience4jConfiguration.failureRateThreshold";
        pub fn sliding_window_size(u32) = "resilience4jConfiguration.slidingWindowSize";
        pub fn minimum_number_of_calls(u32) = "resilience4jConfiguration.minimumNumberOfCalls";
        pub fn wait_duration_in_open_state(Duration) = "resilience4jConfiguration.waitDurationInOpenState";
    }

    /// Fails a call that takes longer than `timeout`.
    #[track_caller]
    pub fn timeout(self, timeout: Duration) -> Self {
        self.option("resilience4jConfiguration.timeoutEnabled", true)
            .option("resilience4jConfiguration.timeoutDuration", timeout)
    }

    /// Adds the steps that run when the call fails or the breaker rejects it.
    #[track_caller]
    pub fn on_fallback(self, build: impl FnOnce(Block) -> Block) -> Self {
        Self(self.0.with_child("onFallback", build(Block(Part::new())).0))
    }
}

impl FanOut {
    setters! {
        pub fn aggregation_strategy(&str) = "aggregationStrategy";
        pub fn stop_on_exception(bool) = "stopOnException";
        pub fn share_unit_of_work(bool) = "shareUnitOfWork";
        pub fn parallel_processing(bool) = "parallelProcessing";
        pub fn streaming(bool) = "streaming";
    }
}

impl Failover {
    setters! {
        pub fn exception(&str) = "failoverLoadBalancer.exception";
        pub fn round_robin(bool) = "failoverLoadBalancer.roundRobin";
        pub fn maximum_failover_attempts(i32) = "failoverLoadBalancer.maximumFailoverAttempts";
        pub fn inherit_error_handler(bool) = "inheritErrorHandler";
    }
}
