//! The sticky and the topic balancer of `loadBalance`.

use std::collections::HashMap;
use std::sync::Arc;

use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use super::PlanContext;
use crate::language::Expression;
use crate::runtime::{Action, Frame, Processed, Processor, Step, StepState};
use crate::{Exchange, Text};

/// As in Camel, keys are hashed into so many groups, which bounds the table.
const GROUPS: i32 = 64 * 1024;

/// The target of each group of keys that has been seen.
#[derive(Default)]
struct Assignments(Mutex<HashMap<i32, usize>>);

impl StepState for Assignments {}

struct Sticky {
    targets: Vec<Step>,
    key: Expression,
    assignments: Arc<Assignments>,
}

pub(super) fn sticky(balancer: PlanContext<'_>, id: &Text, targets: Vec<Step>) -> Option<Action> {
    let assignments =
        balancer.state(id, (balancer.resolved_options(), targets.len()), |_| Assignments::default());
    Some(Action::waiting(Sticky { targets, key: balancer.expression("correlationExpression")?, assignments }))
}

impl Processor for Sticky {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let key = self.key.evaluate_text(exchange)?.unwrap_or_default();
            let hash =
                key.encode_utf16().fold(0_i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
            let chosen = {
                let mut assignments = self.assignments.0.lock();
                let next = assignments.len() % self.targets.len().max(1);
                *assignments.entry(hash % GROUPS).or_insert(next)
            };
            if let Some(target) = self.targets.get(chosen) {
                target.run(exchange, at).await;
            }
            Ok(())
        })
    }
}

pub(super) struct Topic(pub Vec<Step>);

impl Processor for Topic {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            for target in &self.0 {
                let mut copy = exchange.duplicate();
                target.run(&mut copy, at).await;
                if copy.handling.is_aborted() {
                    exchange.adopt(copy);
                    break;
                }
                if copy.handling.is_rollback_only() && copy.source_can_resend() {
                    exchange.handling.mark_rollback_only();
                }
                if let Some(failure) = copy.exception {
                    exchange.exception = Some(failure);
                    break;
                }
            }
            Ok(())
        })
    }
}
