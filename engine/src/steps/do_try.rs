//! `doTry`, with `doCatch` and `doFinally`.

use futures_util::future::BoxFuture;

use super::{COMMON, StepKind, steps};
use crate::language::Predicate;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Pipeline, Processed, Processor};
use crate::{Code, Exception, ExceptionType, Exchange, Problem, Value};

/// True while a `doCatch` or a fallback has the failure.
pub(super) const EXCEPTION_HANDLED: &str = "CamelExceptionHandled";

static DO_CATCH: Shape = Shape::new(
    "doCatch",
    "Catches a failure of a `doTry`. The first clause that matches wins, not the closest.",
    &[
        &[
            Field::new(
                "exception",
                Kind::Texts,
                "The exception types that it catches, also among the causes.",
            )
            .required(),
            Field::new("onWhen", Kind::SubExpression, "Catches the failure only if this holds."),
            Field::new(
                "handled",
                Kind::SubExpression,
                "As in Camel 2: if this is false, the failure is raised again after `steps`.",
            ),
            steps("Run with the failure cleared."),
        ],
        COMMON,
    ],
);

static DO_FINALLY: Shape =
    Shape::new("doFinally", "The end of a `doTry`.", &[&[steps("Run after a failure too.")], COMMON]);

pub(super) static DO_TRY: StepKind = StepKind {
    uses_handler_in_route: |_| false,
    intercepted: false,
    ..StepKind::new(
        Shape::new(
            "doTry",
            "Handles the failures of its steps itself. The route's error handler does not apply to them.",
            &[
                &[
                    steps("The steps to try."),
                    Field::new("doCatch", Kind::Many(&DO_CATCH), "The clauses, in order."),
                    Field::new("doFinally", Kind::One(&DO_FINALLY), "Runs at the end."),
                ],
                COMMON,
            ],
        ),
        |cx, _| {
            let cx = cx.without_handler();
            if !cx.has("doCatch") && !cx.has("doFinally") {
                cx.error(
                    "steps",
                    Problem::new(Code::MissingOption, "`doTry` needs `doCatch` or `doFinally`"),
                );
            }
            let steps = cx.required_steps();
            let catches = cx.children("doCatch").map(|catch| Catch {
                kinds: catch.exception_types("exception"),
                when: catch.predicate("onWhen"),
                handled: catch.predicate("handled"),
                steps: catch.steps("steps"),
            });
            let (catches, finally) = (catches.collect(), cx.child("doFinally").map(|it| it.steps("steps")));
            Some(Action::waiting(Try { steps, catches, finally: finally.unwrap_or_default() }))
        },
    )
};

struct Try {
    steps: Pipeline,
    catches: Vec<Catch>,
    finally: Pipeline,
}

struct Catch {
    kinds: Vec<ExceptionType>,
    when: Option<Predicate>,
    handled: Option<Predicate>,
    steps: Pipeline,
}

impl Catch {
    /// As in Camel, `onWhen` is asked for each match in the chain of causes. If it fails, it counts as false, and its
    /// failure is the one that the later clauses see.
    fn takes(&self, exception: &Exception, exchange: &mut Exchange) -> bool {
        let mut matches =
            exception.chain().flat_map(|link| self.kinds.iter().filter(|it| link.kind().is_a(it)));
        matches.any(|_| {
            self.when.as_ref().map_or(Ok(true), |when| when.matches(exchange)).unwrap_or_else(|failure| {
                exchange.exception = Some(failure.into_catchable());
                false
            })
        })
    }
}

impl Processor for Try {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let outer = exchange.property(EXCEPTION_HANDLED);
            exchange.set_property(EXCEPTION_HANDLED, Value::Null);
            exchange.handling.enter_try();
            self.steps.run(exchange, at).await;
            if exchange.exception.is_some() && !exchange.handling.is_stopped() {
                exchange.trail.failure_route = Some(at.route.id.clone());
                if let Err(exception) = self.catch(exchange, at).await {
                    exchange.exception = Some(exception);
                }
            }
            if !exchange.handling.is_stopped() {
                self.finish(exchange, at).await;
            }
            exchange.handling.leave_try();
            exchange.set_property(EXCEPTION_HANDLED, outer);
            Ok(())
        })
    }
}

impl Try {
    async fn catch(&self, exchange: &mut Exchange, at: Frame<'_>) -> Processed {
        for catch in &self.catches {
            let Some(exception) = exchange.exception.clone() else { break };
            if !catch.takes(&exception, exchange) {
                continue;
            }
            let rollback = exchange.handling.take_rollback_only();
            exchange.trail.note_first_failure();
            (exchange.trail.caught, exchange.exception) = (Some(exception.clone()), None);
            exchange.set_property(EXCEPTION_HANDLED, true);
            exchange.handling.enter_try();
            exchange.handling.forget_exhausted_parts();
            let is_handled = catch.handled.as_ref().map_or(Ok(true), |handled| handled.matches(exchange))?;
            catch.steps.run(exchange, at).await;
            if !is_handled {
                exchange.exception.get_or_insert_with(|| exception.clone());
            }
            exchange.handling.forget_exhausted_parts();
            // `doCatch` can see a rollback, but cannot undo it.
            if rollback {
                exchange.handling.mark_rollback_only();
            }
            if rollback && exception.is_a("org.apache.camel.RollbackExchangeException") {
                return Err(exception);
            }
            break;
        }
        Ok(())
    }

    /// Runs `doFinally`. A failure from before it takes precedence over one inside it.
    async fn finish(&self, exchange: &mut Exchange, at: Frame<'_>) {
        let pending = exchange.exception.take();
        if pending.is_some() {
            exchange.trail.caught.clone_from(&pending);
            exchange.trail.note_first_failure();
        }
        exchange.handling.enter_try();
        self.finally.run(exchange, at).await;
        if exchange.handling.is_aborted() {
            return;
        }
        if pending.is_some() {
            exchange.trail.caught.clone_from(&pending);
            exchange.exception = pending;
        } else {
            (exchange.trail.failure_endpoint, exchange.trail.failure_route) = (None, None);
        }
    }
}
