//! `idempotentConsumer`.
//!
//! A key is claimed while its message is under way, and stored only when that has finished. A claim ends with the
//! process, so the redelivery after a crash is no duplicate. The outcome is gathered with receipts: the steps hold
//! one, and so does each copy that they make, and the transactions or the unit of work around them.

mod claims;
mod repository;

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use tokio::time::{Instant, timeout};
use tokio_util::sync::CancellationToken;

use self::claims::{Answer, Keys, PATIENCE};
use super::{COMMON, StepKind, expression, steps};
use crate::base::exchange::Transaction;
use crate::base::receipt::{Acknowledgement, Receipt};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor};
use crate::{Exception, Exchange, Text};

/// How long a message waits for another with its key.
const MAX_WAIT: Duration = Duration::from_secs(60);
/// After this long, a message that its source can send again goes on as a duplicate, and only its acknowledgement
/// waits. The other message may be in an open group of another replica.
const MAX_WAIT_IN_ROUTE: Duration = Duration::from_secs(2);

pub(super) static IDEMPOTENT_CONSUMER: StepKind = StepKind::new(
    Shape::new(
        "idempotentConsumer",
        "Runs its steps once for each key. The steps after it run either way.",
        &[
            &[
                expression("The key."),
                steps("Run if no message with this key has finished."),
                Field::new(
                    "idempotentRepository",
                    Kind::Text,
                    "The bean that keeps the keys. Without one, the step keeps the last 1,000 in memory.",
                )
                .aliases(&["messageIdRepositoryRef"]),
                Field::new("skipDuplicate", Kind::Flag, "If false, a duplicate runs the steps too.")
                    .default("true"),
                Field::new(
                    "removeOnFailure",
                    Kind::Flag,
                    "If false, the key of a message that failed is stored too.",
                )
                .default("true"),
                Field::new("eager", Kind::Flag, "If false, `removeOnFailure` has no effect.").default("true"),
                Field::flag(
                    "completionEager",
                    "Stores the key when the steps end, and not when the message does.",
                ),
            ],
            COMMON,
        ],
    ),
    |cx, id| {
        let (keys, key, steps) = (repository::plan(cx, id), cx.expression("expression"), cx.required_steps());
        Some(Action::waiting(IdempotentConsumer {
            keys: keys?,
            key: key?,
            key_calls_bean: cx.calls_bean("expression"),
            steps,
            skips_duplicate: cx.get("skipDuplicate"),
            stores_failed: cx.get::<bool>("eager") && !cx.get::<bool>("removeOnFailure"),
            completes_eagerly: cx.get("completionEager"),
        }))
    },
);

struct IdempotentConsumer {
    keys: Keys,
    key: Expression,
    key_calls_bean: bool,
    steps: Pipeline,
    skips_duplicate: bool,
    stores_failed: bool,
    completes_eagerly: bool,
}

/// Keeps a transaction from committing a key whose steps were cut off, as by a breaker's timeout.
struct DoomOnDrop<'a>(Option<&'a Transaction>);

impl Drop for DoomOnDrop<'_> {
    fn drop(&mut self) {
        self.0.into_iter().for_each(Transaction::mark_rollback_only);
    }
}

impl IdempotentConsumer {
    async fn run(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        let key = match self.key.evaluate_text(exchange) {
            Err(failure) if self.key_calls_bean && failure.is_a("java.lang.Exception") => None,
            key => key?,
        };
        let key = key.ok_or_else(|| {
            Exception::new(
                "org.apache.camel.processor.idempotent.NoMessageIdException",
                "the message has no key",
            )
        })?;
        let was_new = match self.keys.repository.transaction(exchange) {
            Some(transaction) => self.run_in(&transaction, &key, exchange, at).await?,
            None => self.run_claimed(&key, exchange, at).await?,
        };
        if was_new {
            return Ok(());
        }
        // The key of a dead letter was stored when it failed.
        let is_letter = self.stores_failed && exchange.replay().is_some();
        if !is_letter {
            exchange.set_property("CamelDuplicateMessage", true);
        }
        if is_letter || !self.skips_duplicate {
            self.steps.run(exchange, at).await;
        }
        Ok(())
    }

    /// Runs the steps if the key is new, and returns whether it was.
    async fn run_claimed(
        &self,
        key: &Text,
        exchange: &mut Exchange,
        at: Frame<'_>,
    ) -> Result<bool, Exception> {
        let (receipt, outcome) = Receipt::issue(at.route.id.clone(), true, CancellationToken::new());
        let (link, began) = (receipt.link(), Instant::now());
        let entry = loop {
            let is_grouped =
                match self.keys.claim(key, exchange.as_received(), &exchange.claims, &link).await? {
                    Answer::New(entry) => break entry,
                    Answer::Duplicate => return Ok(false),
                    _ if began.elapsed() >= MAX_WAIT => {
                        let message = format!(
                            "a message with the same key is still under way after {} s",
                            MAX_WAIT.as_secs()
                        );
                        return Err(Exception::new("org.apache.camel.ExchangeTimedOutException", message));
                    }
                    Answer::Busy => false,
                    // A letter is removed when its replay ends, so it must know the other's outcome.
                    Answer::Grouped(ended) if exchange.replay().is_some() => {
                        self.keys.flush_groups(key);
                        let _ = timeout(PATIENCE, ended.cancelled()).await;
                        false
                    }
                    Answer::Grouped(_) => true,
                };
            let has_source = exchange.recallable().is_some();
            if is_grouped || (has_source && self.skips_duplicate && began.elapsed() >= MAX_WAIT_IN_ROUTE) {
                if has_source && let Some(receipt) = exchange.hold_receipt() {
                    tokio::spawn(self.keys.clone().hold_duplicate(key.clone(), link, receipt));
                }
                return Ok(false);
            }
        };
        self.keys.release_after(
            (&receipt, outcome),
            key.clone(),
            Some(entry),
            self.stores_failed,
            exchange,
            at,
        );
        self.run_steps(&receipt, exchange, at).await;
        self.hand_on(receipt, exchange);
        Ok(true)
    }

    /// Like [`Self::run_claimed`], for a key that commits with `transaction`.
    async fn run_in(
        &self,
        transaction: &Arc<Transaction>,
        key: &Text,
        exchange: &mut Exchange,
        at: Frame<'_>,
    ) -> Result<bool, Exception> {
        if !self.keys.repository.store_in(transaction, key, true).await? {
            return Ok(false);
        }
        let mut guard = DoomOnDrop(Some(transaction));
        let (receipt, outcome) = Receipt::issue(at.route.id.clone(), true, CancellationToken::new());
        self.run_steps(&receipt, exchange, at).await;
        let has_work_elsewhere = exchange
            .open_transactions()
            .any(|other| !Arc::ptr_eq(other, transaction) && other.has_resources());
        let is_final = self.stores_failed || (!exchange.has_failed() && receipt.link().is_sound());
        // Work that ends after this commit could still fail, so the key is then stored after that work.
        let is_stored_later = !receipt.is_only_holder() || has_work_elsewhere;
        if (is_stored_later || !is_final) && transaction.can_commit() && !transaction.is_broken() {
            if let Err(exception) = self.keys.repository.store_in(transaction, key, false).await {
                exchange.exception.get_or_insert(exception);
                return Ok(true);
            }
            if is_final {
                self.keys.release_after(
                    (&receipt, outcome),
                    key.clone(),
                    None,
                    self.stores_failed,
                    exchange,
                    at,
                );
                self.hand_on(receipt, exchange);
            }
        }
        guard.0 = None;
        Ok(true)
    }

    async fn run_steps(&self, receipt: &Receipt, exchange: &mut Exchange, at: Frame<'_>) {
        exchange.claims.push(receipt.link());
        self.steps.run(exchange, at).await;
        exchange.claims.pop();
    }

    /// Settles the receipt of the steps, after it has given one to what may still undo or fail their work.
    fn hand_on(&self, receipt: Receipt, exchange: &Exchange) {
        let link = receipt.link();
        if !exchange.has_failed() && link.is_sound() {
            let mut is_in_transaction = false;
            for transaction in exchange.open_transactions() {
                link.hold().into_iter().for_each(|receipt| transaction.hold(receipt));
                is_in_transaction = true;
            }
            if let Some(unit) =
                exchange.unit.as_ref().filter(|_| !is_in_transaction && !self.completes_eagerly)
            {
                link.hold().into_iter().for_each(|receipt| unit.settle_at_end(receipt));
            }
        }
        receipt.settle(exchange.outcome());
    }
}

impl Processor for IdempotentConsumer {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(self.run(exchange, at))
    }
}

/// Whether the key is stored after this outcome. One whose source must send the message again never stores it.
fn is_stored(outcome: &Acknowledgement, stores_failed: bool) -> bool {
    outcome.is_done() || (stores_failed && outcome.is_message_failure())
}
