//! `transacted` and `policy`, which run steps in a transaction. [`policy`] reads the beans that say how.

pub(crate) mod policy;

use std::sync::Arc;

use futures_util::future::BoxFuture;

use self::policy::{Policy, Propagation};
use super::{COMMON, PlanContext, StepKind, steps};
use crate::base::exchange::{Nesting, Transaction, TransactionScope, Verdict};
use crate::model::{Content, Element, Field, Kind, Shape};
use crate::runtime::endpoint::{EndpointUri, Producer};
use crate::runtime::outage::Repetition;
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor, Step};
use crate::{Exception, Exchange, Message, Text};

const WRAPPER: &str = "org.apache.camel.RuntimeCamelException";

pub(super) static TRANSACTED: StepKind = StepKind { intercepted: false, ..StepKind::new(
    Shape::new(
        "transacted",
        "Runs the whole route in a transaction: its SQL statements and JMS sends commit or roll back together.",
        &[
            &[
                Field::new(
                    "ref",
                    Kind::Text,
                    "A `SpringTransactionPolicy` bean, or a propagation such as `PROPAGATION_REQUIRES_NEW`.",
                ),
                steps("The steps. Directly in a route, the route's other steps are among them."),
            ],
            COMMON,
        ],
    )
    .shorthand("ref"),
    plan,
)};

pub(super) static POLICY: StepKind = StepKind::new(
    Shape::new(
        "policy",
        "Runs its steps in a transaction.",
        &[
            &[
                Field::new(
                    "ref",
                    Kind::Text,
                    "A `SpringTransactionPolicy` bean, or a propagation such as `PROPAGATION_REQUIRED`.",
                )
                .required(),
                steps("The steps."),
            ],
            COMMON,
        ],
    )
    .shorthand("ref"),
    plan,
);

fn plan(cx: PlanContext<'_>, _: &Text) -> Option<Action> {
    let (policy, steps) = (Policy::of_step(cx), cx.steps("steps"));
    Some(Transacted::action(cx, policy?, steps))
}

/// The steps of a route, inside a transaction if the options of its consumer ask for one.
pub(crate) fn under_consumer(from: PlanContext<'_>, uri: Option<&EndpointUri>, steps: Pipeline) -> Pipeline {
    let Some(policy) = uri.and_then(|uri| Policy::of_consumer(from, uri)) else { return steps };
    let step = Step::inner("(transaction)".into(), Transacted::action(from, policy, steps));
    Pipeline(vec![Step { uses_handler: true, ..step }])
}

/// Whether `transacted` is directly among the steps of a route or its `from`.
pub(crate) fn is_in(route: &Element) -> bool {
    route.children("steps").any(|step| step.is(&TRANSACTED.shape))
}

/// Whether a `rollback` step is written anywhere inside `element`.
pub(super) fn holds_rollback(element: &Element) -> bool {
    element.entries.iter().any(|(_, content)| {
        matches!(content, Content::Element(inner) if inner.is(&super::rollback::ROLLBACK.shape) || holds_rollback(inner))
    })
}

struct Transacted {
    policy: Policy,
    steps: Pipeline,
    /// A test's stubs for `transaction:commit` and `transaction:rollback`.
    on_commit: Option<Arc<dyn Producer>>,
    on_rollback: Option<Arc<dyn Producer>>,
}

/// Ends the transaction also when the message is abandoned midway.
struct EndOnDrop(Arc<Transaction>);

impl Drop for EndOnDrop {
    fn drop(&mut self) {
        self.0.end();
    }
}

impl Transacted {
    fn action(cx: PlanContext<'_>, policy: Policy, steps: Pipeline) -> Action {
        let stub =
            |uri| cx.planning.endpoints.stubs.as_ref()?.producer(&EndpointUri::parse(uri).ok()?, false);
        let (on_commit, on_rollback) = (stub("transaction:commit"), stub("transaction:rollback"));
        Action::waiting(Self { policy, steps, on_commit, on_rollback })
    }

    async fn run(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let settings = &self.policy.settings;
        let current = match self.policy.propagation {
            Propagation::Required => exchange.transaction_covering(&settings.scope),
            _ => exchange.transaction(&settings.scope),
        };
        let refusal =
            |text| Exception::new("org.springframework.transaction.IllegalTransactionStateException", text);
        match (self.policy.propagation, current) {
            (Propagation::Mandatory, None) => {
                return Err(refusal("the policy needs a transaction, and there is none"));
            }
            (Propagation::Never, Some(_)) => {
                return Err(refusal("the policy forbids a transaction, and there is one"));
            }
            (Propagation::Required, None) => return self.in_new(Nesting::Inside, exchange, at).await,
            (Propagation::RequiresNew, _) => return self.in_new(Nesting::Separate, exchange, at).await,
            (Propagation::NotSupported, _) => {
                let suspension = EndOnDrop(exchange.begin_transaction(settings.clone(), Nesting::Suspends));
                self.steps.run(exchange, at).await;
                exchange.leave_transaction(&suspension.0);
            }
            (_, None) => self.steps.run(exchange, at).await,
            (_, Some(joined)) => {
                self.steps.run(exchange, at).await;
                // As in Camel, a policy that is already in force adds nothing.
                if settings.policy.is_some() && settings.policy == joined.settings.policy {
                    return Ok(());
                }
                if must_roll_back(exchange) {
                    joined.mark_rollback_only();
                }
            }
        }
        leave(exchange, false);
        Ok(())
    }

    async fn in_new(&self, nesting: Nesting, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let guard = match Repetition::of(exchange, at) {
            Some(repetition) => Box::pin(self.run_repeating(&repetition, nesting, exchange, at)).await,
            None => {
                let guard = self.begin(nesting, exchange);
                self.steps.run(exchange, at).await;
                guard
            }
        };
        let transaction = &guard.0;
        exchange.leave_transaction(transaction);
        // Camel commits what a dead letter has done so far, and a replay would then do it again.
        let is_dead_letter = transaction.has_dead_letter() && exchange.handling.verdict() == Verdict::Handled;
        if must_roll_back(exchange) || is_dead_letter {
            let is_broken = transaction.is_broken();
            self.roll_back(transaction).await;
            if !self.policy.settings.is_of_consumer {
                leave(exchange, is_broken);
            } else if is_broken {
                exchange.handling.forget_exhausted_parts();
            }
            return Ok(());
        }
        let committed = self.commit(transaction).await;
        if committed.is_err() {
            exchange.handling.fail_anew();
        }
        committed
    }

    fn begin(&self, nesting: Nesting, exchange: &mut Exchange) -> EndOnDrop {
        EndOnDrop(exchange.begin_transaction(self.policy.settings.clone(), nesting))
    }

    /// Runs the steps in a new transaction, and again in another whenever one of them must wait for an outage.
    async fn run_repeating(
        &self,
        repetition: &Arc<Repetition>,
        nesting: Nesting,
        exchange: &mut Exchange,
        at: Frame<'_>,
    ) -> EndOnDrop {
        let (before, mut attempt_at) = (exchange.clone(), at);
        loop {
            let guard = self.begin(nesting, exchange);
            let Some(interruption) = repetition.run(&guard.0, self.steps.run(exchange, attempt_at)).await
            else {
                return guard;
            };
            self.roll_back(&guard.0).await;
            drop(guard);
            exchange.clone_from(&before);
            repetition.wait(interruption, exchange, at).await;
            attempt_at = at.retrying(exchange);
        }
    }

    async fn commit(&self, transaction: &Transaction) -> Processed {
        if !transaction.can_commit() {
            self.roll_back(transaction).await;
            return Err(Transaction::unexpected_rollback());
        }
        let committed = async {
            call(self.on_commit.as_deref()).await?;
            transaction.commit().await
        };
        committed.await.map_err(|cause| {
            Exception::new(
                "org.springframework.transaction.TransactionSystemException",
                "the commit has failed",
            )
            .caused_by(cause)
        })
    }

    async fn roll_back(&self, transaction: &Transaction) {
        transaction.rollback().await;
        // The message already has the failure that counts.
        let _ = call(self.on_rollback.as_deref()).await;
    }
}

async fn call(stub: Option<&dyn Producer>) -> Processed {
    let Some(stub) = stub else { return Ok(()) };
    stub.send(&mut Box::new(Exchange::new(Message::default()))).await
}

fn must_roll_back(exchange: &Exchange) -> bool {
    exchange.exception.is_some() || exchange.handling.is_rollback_only()
}

/// Leaves the exchange as Camel does after a transaction. `is_broken` says that no handler has seen the failure,
/// since only a new transaction can mend it.
fn leave(exchange: &mut Exchange, is_broken: bool) {
    if exchange.handling.take_rollback_only_last() {
        exchange.exception = None;
        return exchange.handling.reopen();
    }
    if exchange.handling.is_aborted() {
        return;
    }
    let Some(cause) = exchange.exception.take() else { return };
    exchange.exception = Some(if cause.is_a(WRAPPER) { cause } else { wrapped(cause) });
    if is_broken {
        exchange.handling.forget_exhausted_parts();
    } else if exchange.awaits_handler() && !exchange.has_broken_transaction() {
        exchange.handling.conclude(Verdict::Unhandled);
    }
}

/// The wrapper stands for the same failure, so it is not counted again.
fn wrapped(cause: Exception) -> Exception {
    let (is_of_letter, is_counted) = (cause.is_dead_letter_failure(), !cause.claim_count());
    let wrapper = Exception::new(WRAPPER, cause.to_string()).caused_by(cause);
    if is_of_letter {
        wrapper.mark_as_dead_letter_failure();
    }
    if is_counted {
        wrapper.claim_count();
    }
    wrapper
}

/// As in Camel, a part that ends in a failure dooms the transaction, whatever a strategy makes of the failure.
pub(super) fn note_end_of_part(part: &Exchange, whole: &Exchange) {
    if must_roll_back(part)
        && !whole.handling.is_in_try()
        && whole.is_transacted()
        && let Some(transaction) = whole.transaction(&TransactionScope::All)
    {
        transaction.mark_rollback_only();
    }
}

impl Processor for Transacted {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(self.run(exchange, at))
    }
}
