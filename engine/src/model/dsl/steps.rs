//! The builder methods that add steps.

use std::time::Duration;

use futures_util::future::BoxFuture;

use super::blocks::{Aggregate, Block, Choice, CircuitBreaker, Failover, FanOut, Try};
use super::part::{Builder, Part, Setting};
use super::{Expr, Uri, constant};
use crate::{Bean, Exception, Exchange, Reply};

macro_rules! steps {
    (with_expression $($method:ident = $step:literal,)*) => {$(
        #[doc = concat!("The step `", $step, "`.")]
        #[track_caller]
        fn $method(self, expression: Expr) -> Self {
            add(self, $step, expression.add_to(Part::new()))
        }
    )*};
    (with_name $($method:ident = $step:literal,)*) => {$(
        #[doc = concat!("The step `", $step, "`.")]
        #[track_caller]
        fn $method(self, name: &str, value: Expr) -> Self {
            add(self, $step, value.add_to(Part::new().with("name", name)))
        }
    )*};
    (with_text $($method:ident($kind:ty) = $step:literal $option:literal,)*) => {$(
        #[doc = concat!("The step `", $step, "`, with its `", $option, "`.")]
        #[track_caller]
        fn $method(self, value: $kind) -> Self {
            add(self, $step, Part::new().with($option, value))
        }
    )*};
    (with_block $($method:ident($block:ident) = $step:literal,)*) => {$(
        #[doc = concat!("The step `", $step, "`.")]
        #[track_caller]
        fn $method(self, build: impl FnOnce($block) -> $block) -> Self {
            add(self, $step, build($block(Part::new())).0)
        }
    )*};
    (with_both $($method:ident($block:ident) = $step:literal,)*) => {$(
        #[doc = concat!("The step `", $step, "`.")]
        #[track_caller]
        fn $method(self, expression: Expr, build: impl FnOnce($block) -> $block) -> Self {
            add(self, $step, build($block(expression.add_to(Part::new()))).0)
        }
    )*};
}

fn add<B: Builder>(mut parent: B, name: &str, step: Part) -> B {
    parent.part().add_step(name, step);
    parent
}

/// A builder that holds a list of steps. Each method appends one step, except [`Steps::with`].
pub trait Steps: Builder {
    steps! { with_expression
        set_body = "setBody", transform = "transform", validate = "validate", routing_slip = "routingSlip",
        recipient_list = "recipientList", enrich = "enrich", throttle = "throttle",
        set_fault_body = "setFaultBody", script = "script",
        poll_enrich = "pollEnrich", dynamic_router = "dynamicRouter",
    }

    steps! { with_name set_header = "setHeader", set_property = "setProperty", set_variable = "setVariable", }

    steps! { with_text
        to(impl Uri) = "to" "uri",
        to_d(impl Uri) = "toD" "uri",
        wire_tap(impl Uri) = "wireTap" "uri",
        log(&str) = "log" "message",
        convert_body_to(&str) = "convertBodyTo" "type",
        remove_header(&str) = "removeHeader" "name",
        remove_headers(&str) = "removeHeaders" "pattern",
        remove_property(&str) = "removeProperty" "name",
        rollback(&str) = "rollback" "message",
        poll(impl Uri) = "poll" "uri",
        claim_check(&str) = "claimCheck" "operation",
        threads(u32) = "threads" "poolSize",
        sample(Duration) = "sample" "samplePeriod",
    }

    steps! { with_block
        choice(Choice) = "choice", do_try(Try) = "doTry", circuit_breaker(CircuitBreaker) = "circuitBreaker",
        multicast(FanOut) = "multicast", pipeline(Block) = "pipeline",
    }

    steps! { with_both split(FanOut) = "split", filter(Block) = "filter", repeat(Block) = "loop", }

    /// The step `aggregate`, with its `correlationExpression`.
    #[track_caller]
    fn aggregate(self, key: Expr, build: impl FnOnce(Aggregate) -> Aggregate) -> Self {
        let step = Part::new().with_child("correlationExpression", key.add_to(Part::new()));
        add(self, "aggregate", build(Aggregate(step)).0)
    }

    steps! { with_both idempotent_consumer(Block) = "idempotentConsumer", }

    /// Runs the whole route in a transaction. `.with("ref", NAME)` names a policy.
    #[track_caller]
    fn transacted(self) -> Self {
        add(self, "transacted", Part::new())
    }

    /// Runs steps in a transaction. `policy` is a bean, or a propagation such as `PROPAGATION_REQUIRES_NEW`.
    #[track_caller]
    fn policy(self, policy: &str, build: impl FnOnce(Block) -> Block) -> Self {
        add(self, "policy", build(Block(Part::new().with("ref", policy))).0)
    }

    /// Runs a closure, as [`Bean::method`] describes.
    #[track_caller]
    fn process<R: Reply>(
        self,
        process: impl Fn(&mut Exchange) -> Result<R, Exception> + Send + Sync + 'static,
    ) -> Self {
        add(self, "process", Part::for_closure(Bean::new().method("process", process)))
    }

    /// Runs an async closure, as [`Bean::async_method`] describes.
    #[track_caller]
    fn process_async<R: Reply>(
        self,
        process: impl for<'a> Fn(&'a mut Exchange) -> BoxFuture<'a, Result<R, Exception>> + Send + Sync + 'static,
    ) -> Self {
        add(self, "process", Part::for_closure(Bean::new().async_method("process", process)))
    }

    /// Calls a method of a bean, whether the bean is written in Rust, in JavaScript or as steps.
    #[track_caller]
    fn bean(self, bean: &str, method: &str) -> Self {
        add(self, "bean", Part::new().with("ref", bean).with("method", method))
    }

    /// Throws an exception of the type with that full name. `message` may contain Simple's `${...}`.
    #[track_caller]
    fn throw_exception(self, type_name: &str, message: &str) -> Self {
        add(self, "throwException", Part::new().with("exceptionType", type_name).with("message", message))
    }

    /// Pauses the message for `wait`.
    #[track_caller]
    fn delay(self, wait: Duration) -> Self {
        add(self, "delay", constant(wait.as_millis().to_string()).add_to(Part::new()))
    }

    /// The step `marshal`, with the data format of that name and its options.
    #[track_caller]
    fn marshal(self, format: &str, options: &[(&str, &str)]) -> Self {
        add(self, "marshal", Part::new().with_child(format, Part::with_all(options)))
    }

    /// The step `unmarshal`, with the data format of that name and its options.
    #[track_caller]
    fn unmarshal(self, format: &str, options: &[(&str, &str)]) -> Self {
        add(self, "unmarshal", Part::new().with_child(format, Part::with_all(options)))
    }

    /// The step `marshal`, with `json`.
    #[track_caller]
    fn marshal_json(self) -> Self {
        self.marshal("json", &[])
    }

    /// The step `unmarshal`, with `json`.
    #[track_caller]
    fn unmarshal_json(self) -> Self {
        self.unmarshal("json", &[])
    }

    /// Ends the routing of the message, in the calling routes too.
    #[track_caller]
    fn stop(self) -> Self {
        add(self, "stop", Part::new())
    }

    /// `loadBalance` with failover. Each step is one target.
    #[track_caller]
    fn failover(self, build: impl FnOnce(Failover) -> Failover) -> Self {
        add(
            self,
            "loadBalance",
            build(Failover(Part::new().with_child("failoverLoadBalancer", Part::new()))).0,
        )
    }

    /// `loadBalance` that gives all messages with one `key` to the same target. Each step is one target.
    #[track_caller]
    fn sticky(self, key: Expr, build: impl FnOnce(Block) -> Block) -> Self {
        let balancer = Part::new().with_child("correlationExpression", key.add_to(Part::new()));
        add(self, "loadBalance", build(Block(Part::new().with_child("stickyLoadBalancer", balancer))).0)
    }

    /// `loadBalance` that gives a copy to every target. Each step is one target.
    #[track_caller]
    fn topic(self, build: impl FnOnce(Block) -> Block) -> Self {
        add(self, "loadBalance", build(Block(Part::new().with_child("topicLoadBalancer", Part::new()))).0)
    }

    /// Any step, by the name that YAML gives it.
    #[track_caller]
    fn step(self, name: &str, build: impl FnOnce(Block) -> Block) -> Self {
        add(self, name, build(Block(Part::new())).0)
    }

    /// Sets an option of the step that was added last, such as its `id`.
    #[track_caller]
    fn with(mut self, option: &str, value: impl Setting) -> Self {
        self.part().last_step_or_self().set(option, value);
        self
    }
}
