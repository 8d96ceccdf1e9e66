//! `dynamicRouter`.

use std::time::Duration;

use futures_util::future::BoxFuture;
use tokio::time::Instant;

use super::recipients::{self, Recipients};
use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor};
use crate::{Exception, Exchange, Text};

/// How often the expression may name endpoints for one message.
const MAX_ROUNDS: usize = 10_000;
/// How long a message is still routed once its route has begun to stop.
const STOP_GRACE: Duration = Duration::from_secs(5);

pub(super) static DYNAMIC_ROUTER: StepKind = StepKind::new(
    Shape::new(
        "dynamicRouter",
        "Sends the message through the endpoints that an expression names, and asks it again until it names none.",
        &[
            &[
                expression(
                    "The next URIs, as a list or as text. The property `CamelSlipEndpoint` has the last one.",
                ),
                Field::new("uriDelimiter", Kind::Text, "The separator between the URIs in a text.")
                    .default(","),
            ],
            recipients::OPTIONS,
            COMMON,
        ],
    ),
    |cx, id| {
        let (delimiter, recipients): (Text, _) = (cx.get("uriDelimiter"), Recipients::plan(cx, id));
        let next = cx.expression("expression")?;
        recipients.check(cx, "expression", &next, Some(&delimiter));
        Some(Action::waiting(DynamicRouter { next, delimiter, recipients }))
    },
);

struct DynamicRouter {
    next: Expression,
    delimiter: Text,
    recipients: Recipients,
}

impl Processor for DynamicRouter {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            exchange.set_property("CamelSlipEndpoint", None::<Text>);
            let (is_constant, mut stopping_since) = (self.next.as_constant().is_some(), None);
            for round in 0.. {
                let next = self.next.evaluate(exchange)?;
                if recipients::uris(&next, Some(&self.delimiter)).is_empty() || exchange.exception.is_some() {
                    break;
                }
                if round == MAX_ROUNDS {
                    let message =
                        format!("the router still names endpoints at its limit of {MAX_ROUNDS} rounds");
                    return Err(Exception::new("java.lang.IllegalStateException", message));
                }
                if at.is_stopping() && stopping_since.get_or_insert_with(Instant::now).elapsed() >= STOP_GRACE
                {
                    return Err(match exchange.recallable() {
                        Some(source) => source.recall_after(async {}).await,
                        None => Exception::new(
                            "java.util.concurrent.RejectedExecutionException",
                            "the router was stopped",
                        ),
                    });
                }
                for stop in self.recipients.in_value(&next, is_constant, Some(&self.delimiter), at) {
                    let stop = stop?;
                    exchange.set_property("CamelSlipEndpoint", stop.uri);
                    stop.send.run_as_part(exchange, at).await;
                    // Camel continues with a copy here, so the handler sees a remaining failure once more.
                    exchange.handling.reopen();
                    if !exchange.continues() {
                        return Ok(());
                    }
                }
                tokio::task::consume_budget().await;
            }
            Ok(())
        })
    }
}
