//! `recipientList`.

use std::borrow::Cow;

use futures_util::future::BoxFuture;

use super::aggregation::{self, Strategy};
use super::fan_out::{self, FanOut};
use super::multicast::number;
use super::recipients::{self, Recipients};
use super::{COMMON, StepKind, expression};
use crate::language::Expression;
use crate::model::{Field, Kind, Shape};
use crate::runtime::{Action, Frame, Processed, Processor, Step};
use crate::{Exception, Exchange, Text, Value};

pub(super) static RECIPIENT_LIST: StepKind = StepKind::new(
    Shape::new(
        "recipientList",
        "Gives a copy of the message to each endpoint of a list, and goes on with the last reply.",
        &[
            &[
                expression("The URIs, as a list or as text."),
                Field::new(
                    "delimiter",
                    Kind::Text,
                    "The separator between the URIs in a text; `false` turns splitting off.",
                )
                .default(","),
            ],
            aggregation::OPTION,
            fan_out::OPTIONS,
            recipients::OPTIONS,
            COMMON,
        ],
    ),
    |cx, id| {
        let fan_out = FanOut::plan(cx, Strategy::plan(cx).unwrap_or(Strategy::Latest));
        let (delimiter, recipients): (Text, _) = (cx.get("delimiter"), Recipients::plan(cx, id));
        let list = cx.expression("expression")?;
        recipients.check(cx, "expression", &list, Some(&delimiter));
        let (evaluation, calls_bean) = (evaluation(id, list.clone()), cx.calls_bean("expression"));
        Some(Action::waiting(RecipientList { list, evaluation, calls_bean, delimiter, recipients, fan_out }))
    },
);

struct RecipientList {
    list: Expression,
    evaluation: Step,
    calls_bean: bool,
    delimiter: Text,
    recipients: Recipients,
    fan_out: FanOut,
}

/// Holds the list between a retry of its expression and the sends.
const EVALUATED: &str = "CamelEvaluateExpressionResult";

/// Evaluates the list again after a failure. As in Camel, the route's handler applies to this even inside `doTry`.
fn evaluation(id: &Text, list: Expression) -> Step {
    let action = Action::instant(move |exchange| {
        exchange.set_property(EVALUATED, list.evaluate(exchange)?);
        Ok(())
    });
    Step { uses_handler: true, ..Step::inner(id.clone(), action) }
}

impl RecipientList {
    /// The value of the list. `None` if the message has ended, or has a failure on it.
    async fn evaluate(&self, exchange: &mut Exchange, at: Frame<'_>) -> Result<Option<Value>, Exception> {
        let mut list = Value::Null;
        if exchange.exception.is_none() {
            match self.list.evaluate(exchange) {
                Ok(value) => list = value,
                Err(failure) if at.route.handler.is_none() || !exchange.handling.is_open() => {
                    return Err(failure);
                }
                Err(failure) => exchange.exception = Some(failure.into_catchable()),
            }
        }
        if exchange.exception.is_some() {
            Box::pin(self.evaluation.run(exchange, at)).await;
            list = exchange.property(EVALUATED).unwrap_or_default();
            exchange.set_property(EVALUATED, Value::Null);
            if !exchange.continues() {
                return Ok(None);
            }
        }
        if !list.is_null() {
            return Ok(Some(list));
        }
        // Camel asks once more if it has no list, as after `continued`. A bean's failure then gets no handler.
        self.list.evaluate(exchange).map(Some).inspect_err(|_| {
            if self.calls_bean {
                exchange.handling.exhaust_parts();
            }
        })
    }
}

impl Processor for RecipientList {
    fn process<'a>(&'a self, exchange: &'a mut Exchange, at: Frame<'a>) -> BoxFuture<'a, Processed> {
        Box::pin(async move {
            let Some(list) = self.evaluate(exchange, at).await? else { return Ok(()) };
            let is_constant = self.list.as_constant().is_some();
            let listed = self.recipients.in_value(&list, is_constant, Some(&self.delimiter), at);
            let recipients = listed.collect::<Result<Vec<_>, _>>()?;
            let (mut new_child, count) = (self.fan_out.template(exchange), recipients.len());
            let parts = recipients.into_iter().enumerate().map(move |(index, recipient)| {
                let mut part = new_child();
                number(&mut part, index, count);
                part.trail.to_endpoint = Some(recipient.uri.clone());
                part.set_property("CamelRecipientListEndpoint", recipient.uri);
                (Cow::Owned(recipient.send), part)
            });
            self.fan_out.run(parts, exchange, at).await;
            Ok(())
        })
    }
}
