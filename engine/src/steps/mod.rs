//! The steps, the error handlers, the beans and the built-in components.
//!
//! Each step is one [`StepKind`]: its shape, and the function that plans it with a [`PlanContext`]. To add a step,
//! write its kind and list it in [`STEPS`].

mod aggregation;
mod background;
pub(crate) mod beans;
mod branch;
mod breaker;
mod completion;
pub(crate) mod components;
mod convert_body;
mod delay;
mod enrich;
mod fan_out;
mod fault;
mod formats;
mod grammar;
pub(crate) mod handler;
mod interceptors;
mod load_balance;
mod marshal;
mod message;
mod multicast;
pub(crate) mod planning;
mod recipient_list;
mod recipients;
mod rollback;
mod routing_slip;
mod send;
mod split;
mod stop;
mod throttle;
mod throw_exception;
mod to_dynamic;
mod try_catch;
mod validate;
mod wire_tap;

pub(crate) use completion::OnCompletion;
pub(crate) use interceptors::{
    intercepted_patterns, plan_intercept, plan_intercept_from, plan_send_interceptors,
};
pub(crate) use planning::{PlanContext, Planning};

use crate::Text;
use crate::model::items::{COMMON, steps};
use crate::model::{Field, Kind, Shape};
use crate::runtime::Action;

pub(crate) static STEPS: &[&StepKind] = &[
    &send::BEAN,
    &branch::CHOICE,
    &breaker::CIRCUIT_BREAKER,
    &convert_body::CONVERT_BODY_TO,
    &delay::DELAY,
    &try_catch::DO_TRY,
    &enrich::ENRICH,
    &branch::FILTER,
    &load_balance::LOAD_BALANCE,
    &message::LOG,
    &branch::LOOP,
    &marshal::MARSHAL,
    &multicast::MULTICAST,
    &branch::PIPELINE,
    &send::PROCESS,
    &recipient_list::RECIPIENT_LIST,
    &message::REMOVE_HEADER,
    &message::REMOVE_HEADERS,
    &message::REMOVE_PROPERTIES,
    &message::REMOVE_PROPERTY,
    &message::REMOVE_VARIABLE,
    &rollback::ROLLBACK,
    &routing_slip::ROUTING_SLIP,
    &message::SET_BODY,
    &message::SET_EXCHANGE_PATTERN,
    &fault::SET_FAULT_BODY,
    &message::SET_HEADER,
    &message::SET_HEADERS,
    &message::SET_PROPERTY,
    &message::SET_VARIABLE,
    &message::SET_VARIABLES,
    &split::SPLIT,
    &branch::STEP,
    &stop::STOP,
    &throttle::THROTTLE,
    &throw_exception::THROW_EXCEPTION,
    &send::TO,
    &to_dynamic::TO_D,
    &message::TRANSFORM,
    &marshal::UNMARSHAL,
    &validate::VALIDATE,
    &wire_tap::WIRE_TAP,
];

const LACKING: &str = "aggregate claimCheck convertHeaderTo convertVariableTo dynamicRouter idempotentConsumer \
    inOnly inOut kamelet pausable policy poll pollEnrich resequence resumable saga sample script serviceCall \
    sort threads tokenizer transacted transformDataType";

/// The clauses that belong inside one kind of step, with that step.
const CLAUSES: &[(&str, &str)] = &[
    ("doCatch doFinally", "doTry"),
    ("when otherwise", "choice"),
    ("onFallback", "circuitBreaker"),
    ("onException onCompletion intercept interceptFrom interceptSendToEndpoint", "route"),
];

const fn expression(doc: &'static str) -> Field {
    Field::new("expression", Kind::Expression, doc).required()
}

/// Plans a step, given its id. `None` means that a mistake was reported, or a value is hidden.
type Plan = fn(PlanContext<'_>, &Text) -> Option<Action>;

pub(crate) struct StepKind {
    pub shape: Shape,
    pub plan: Plan,
    /// Whether the error handler applies to the step when it is written directly in a route. For a nested step, the
    /// enclosing step decides.
    pub guarded_in_route: fn(PlanContext<'_>) -> bool,
    pub intercepted: bool,
}

impl StepKind {
    const fn new(shape: Shape, plan: Plan) -> Self {
        Self { shape, plan, guarded_in_route: |_| true, intercepted: true }
    }
}

pub(crate) fn called(name: &str) -> Option<&'static StepKind> {
    STEPS.iter().copied().find(|kind| kind.shape.is_called(name))
}

/// Whether `name` is a branch of a step, such as `when` or `doCatch`.
pub(crate) fn is_branch(name: &str) -> bool {
    CLAUSES.iter().any(|(clauses, owner)| *owner != "route" && clauses.split(' ').any(|it| it == name))
}
