//! Error handling.
//!
//! The decisions are pure: [`clause::choose`] picks the `onException` clause, and
//! [`policy::Policy::after_failure`] says whether to try again and when. [`recover`] is the loop that
//! acts on them, [`conclude`] hands an exhausted message over, and [`report`] writes the log.

mod clause;
mod conclude;
mod describe;
mod plan;
mod policy;
mod recover;
mod report;
mod stop_signal;

pub(crate) use clause::{Clause, Owner};

use self::policy::Policy;
use self::stop_signal::StopSignal;
use crate::language::Predicate;
use crate::runtime::Target;
use crate::steps::beans::Method;

/// The default handler or the dead letter channel of one route, with the clauses that apply there.
#[derive(Default)]
pub(crate) struct Handler {
    policy: Policy,
    dead_letter: Option<DeadLetter>,
    /// The route's own first.
    clauses: Vec<Clause>,
    retry_while: Option<RetryWhile>,
    restores: Restores,
    hooks: Hooks,
    before_hand_over: Option<Method>,
    may_redeliver: bool,
    /// Present if a policy allows no redelivery while the route stops.
    stop_signal: Option<std::sync::Arc<StopSignal>>,
}

struct DeadLetter {
    target: Target,
    /// `deadLetterHandleNewException`, if it was given.
    swallows_own_failure: Option<bool>,
}

/// Replaces the limit on redeliveries.
enum RetryWhile {
    Predicate(Predicate),
    /// A bean that returns `true` or `false`, or leaves it as the body.
    Bean(Method),
}

/// What is put back as it was when the unit of work began, before the message is handed over.
#[derive(Clone, Copy, Default)]
enum Restores {
    #[default]
    Nothing,
    Body,
    Message,
}

#[derive(Default)]
struct Hooks {
    after_failure: Option<Method>,
    before_redelivery: Option<Method>,
}

impl Handler {
    /// Whether a step's message must be kept as the step first saw it.
    pub fn may_redeliver(&self) -> bool {
        self.may_redeliver
    }

    pub fn logs_history(&self) -> bool {
        let policies = self.clauses.iter().filter_map(|clause| clause.policy.as_ref());
        policies.chain([&self.policy]).any(|policy| policy.log.history == Some(true))
    }

    /// Camel's handler writes no redelivery headers when it has nothing to do but pass a failure on.
    fn marks_messages(&self) -> bool {
        self.may_redeliver
            || self.dead_letter.is_some()
            || !self.clauses.is_empty()
            || self.before_hand_over.is_some()
    }
}
